"""Settles which of a table's columns and rows are its elements, and how they are to be read."""

from collections.abc import Sequence
from dataclasses import replace

from lpda_cad.errors import listed, numbered
from lpda_cad.importers.cells import Record, Sizes, Table
from lpda_cad.importers.found import Unreadable
from lpda_cad.importers.headings import BARE_D, DISTANCE, PLACES, TIP_WIDTH, WIDTH, Column
from lpda_cad.importers.readings import MEANINGS, Reading, best_fitting, readings, with_halves
from lpda_cad.importers.rows import Rows
from lpda_solver.array import MAX_ELEMENTS

_SAME = 0.02  # between one size in two columns
_MOST_PROBLEMS, _WIDEST_HEADING = 20, 60


class Sheet:
    """A table of elements. `unit` is for numbers that have none. If the user `named` the columns,
    they are believed whatever array they give. Raises Unreadable for cells that cannot be read."""

    def __init__(
        self, table: Table, columns: list[Column], unit: float | None, named: bool
    ) -> None:
        self.table, self._columns, self._named = table, columns, named
        lengths = self.of("length") or [
            replace(next(one for one in columns if one.also_length), meaning="length")
        ]
        self.length, *self._other_lengths = sorted(
            lengths, key=lambda one: (not one.whole, one.piece, one.factor)
        )
        places = [c for c in columns if c.meaning in PLACES and c.index != self.length.index]
        bare = [replace(one, meaning=DISTANCE) for one in self.of(BARE_D)]
        self.places = [one for one in places if not one.also_length] or places or bare
        self.sizes = Sizes(table.records, [c for c in columns if c.meaning != "role"], unit)
        self.rows = Rows(table.records, columns, self.length, self.places, self.sizes)
        if (count := len(self.rows.sure) + len(self.rows.doubtful)) > MAX_ELEMENTS:
            raise Unreadable(f"has {count} rows, and the limit is {MAX_ELEMENTS} elements.")
        self._check_cells(self.rows.sure or self.rows.doubtful)
        self.elements = next(filter(self._rows_fit, self.rows.selections()), self.rows.sure)

    def of(self, meaning: str) -> list[Column]:
        return [one for one in self._columns if one.meaning == meaning]

    def readings(self, records: Sequence[Record]) -> list[Reading]:
        roles = list(map(self.rows.role, records))
        every = readings(records, self.sizes, self.length, self.places, roles)
        return [one for one in every if one.as_headed or not self._named]

    def differ(self, one: Column, other: Column, records: Sequence[Record]) -> bool:
        pairs = ((self.sizes.size(row, one), self.sizes.size(row, other)) for row in records)
        return any(a and b and abs(a / b - 1) > _SAME / 2 for a, b in pairs)

    def _rows_fit(self, records: Sequence[Record]) -> bool:
        """Tells whether, in some reading, each doubtful row here carries on from the others."""
        lengths = self.sizes.down([r for r in records if r in self.rows.doubtful], self.length)
        shapes = (one.shape for one in self.readings(records) if not one.shape.impossible)
        return any(all(map(shape.continues, lengths)) for shape in shapes)

    def _check_cells(self, records: Sequence[Record]) -> None:
        for number, cells in records:
            if any(cells[len(self.table.heads) :]):
                raise Unreadable(
                    f"line {number}: has more cells than the heading row. If that is from "
                    "decimal commas, save it with semicolons between the cells."
                )
        lengths = self.sizes.problems(records, self.length, required=True)
        places = [self.sizes.problems(records, one, required=False) for one in self.places]
        _refuse(*lengths, *(places[0] if all(places) else ()))
        for other in self._other_lengths:
            to_cut = other.piece and (self.length.whole or not self.length.piece)
            if not to_cut and self.differ(self.length, other, records):
                raise Unreadable(
                    f"{self.name(self.length.index)} and {self.name(other.index)} give different "
                    f"lengths. Say which to take: {self.option()} for the first, or "
                    f"{self.option(length=other)}. If it is one list folded in two, put the second "
                    "part under the first."
                )
        self.places = [one for one, faults in zip(self.places, places, strict=True) if not faults]

    def reading(self, longest_wave: float | None, hinted: bool) -> Reading:
        """Returns the one reading that fits. Raises Unreadable if two do, or none can. `hinted` is
        whether a remark speaks of half elements."""
        if len(self.elements) < 2:
            count = f"{len(self.elements)} element{'s' * (not self.elements)}"
            raise Unreadable(f"holds {count}, and the least is 2. Check that it is the right file.")
        every = self.readings(self.elements)
        said = self.length.whole or self.length.factor > 1 or self._other_lengths or self._named
        fitting = best_fitting(every if said else with_halves(every, longest_wave, hinted))
        headed = sorted((one for one in every if one.as_headed), key=lambda one: one.shape.scatter)
        if len(fitting) > 1:
            raise Unreadable(self._question(fitting))
        if not (fitting or headed):
            _refuse(*self._why_no_reading())
        best = (fitting or headed)[0]
        if best.shape.impossible and not self._named:
            raise Unreadable(
                f"is no log-periodic as it reads: {best.shape.impossible}. "
                f"{' '.join(self.read_as(best))} Check the headings and their units. If they are "
                f"right, give {self.option(best)}."
            )
        return best

    def _question(self, fitting: Sequence[Reading]) -> str:
        ways = (
            f"{self.option(one)}, for a rear element of {one.shape.rows[0].length:.5g} mm and "
            f"{one.shape.rows[-1].position:.5g} mm from there to the front one"
            for one in fitting
        )
        return f"fits a log-periodic in more than one way. Say which: {'; or '.join(ways)}."

    def _why_no_reading(self) -> list[str]:
        place = self.places[0]
        name = self.name(place.index)
        if place.meaning == "spacing":
            empty = [n for n, cells in self.elements if not self.sizes.size((n, cells), place)]
            where = f", and has none on {numbered('line', empty)}" if empty else ""
            return [
                f"{name} needs a size above zero in all rows but the first or last{where}. Keep "
                "one antenna, with a row for each element."
            ]
        return self.sizes.problems(self.elements, place, required=True) or [
            f"its lengths run in order, but {name} does not, nor does it fit as the spaces between "
            "them. Check that column for a slip."
        ]

    def option(self, reading: Reading | None = None, length: Column | None = None) -> str:
        """Returns the --columns that asks for this reading, or else for the first columns."""
        names = ["-"] * len(self.table.heads)
        for one in (
            *self.of("diameter")[:1],
            *self.of(WIDTH),
            *self.of(TIP_WIDTH),
            *self.of("role"),
        ):
            names[one.index] = "radius" if one.factor > 1 else one.meaning
        length = length or self.length
        half = length.factor > 1 or (reading and reading.doubled)
        names[length.index] = "half length" if half else "length"
        if reading:
            names[reading.place.index] = reading.how
        else:
            nearest = min(self.places, key=lambda c: abs(c.index - length.index - 0.5))
            names[nearest.index] = nearest.meaning
        return f'--columns "{",".join(names)}"'

    def diameter_column(self, reading: Reading) -> Column | None:
        """Returns the column of diameters. One headed D is that, unless it has the spacings."""
        bare = [replace(one, meaning="diameter") for one in self.of(BARE_D)]
        for column in self.of("diameter") or bare:
            sizes = [self.sizes.size(record, column) for record in self.elements]
            spaced = (
                any(size and abs(size - step) < _SAME * step for size in sizes)
                for step in reading.shape.spacings
            )
            if column.index == reading.place.index or (column in bare and all(spaced)):
                continue
            problems = self.sizes.problems(self.elements, column, required=False)
            for (number, _), row, size in zip(self.elements, reading.rows, sizes, strict=True):
                if size and size > row.length / 2:
                    problems.append(
                        f"line {number}: a diameter of {size:g} mm cannot go with a length of "
                        f"{row.length:g} mm. Check the units."
                    )
            _refuse(*problems)
            return column
        return None

    def width_columns(self, reading: Reading) -> list[Column]:
        """Returns the columns of flat elements' widths: at the root, and then any at the tip."""
        found = [*self.of(WIDTH)[:1], *self.of(TIP_WIDTH)[:1]]
        for column in found:
            problems = self.sizes.problems(self.elements, column, required=column is found[0])
            for record, row in zip(self.elements, reading.rows, strict=True):
                if (size := self.sizes.size(record, column)) and size > row.length:
                    problems.append(
                        f"line {record[0]}: a width of {size:g} mm cannot go with a length of "
                        f"{row.length:g} mm. Check the units."
                    )
            _refuse(*problems)
        return found

    def name(self, index: int) -> str:
        """Returns a column's heading in quotes, or its number if that does not tell it apart."""
        heads = self.table.heads
        if heads[index] and heads.count(heads[index]) == 1:
            return f'"{" ".join(heads[index].split())[:_WIDEST_HEADING]}"'
        return f"Column {index + 1}"

    def sentence(self, column: Column, what: str) -> str:
        units = self.sizes.units(self.elements, column)
        return f"{self.name(column.index)} is {what}{f', in {listed(units)}' if units else ''}."

    def read_as(self, reading: Reading) -> list[str]:
        half = self.length.factor > 1 or reading.doubled
        length = "half of each element" if half else "the length from tip to tip"
        place = MEANINGS[reading.how]
        return [self.sentence(self.length, length), self.sentence(reading.place, place)]


def _refuse(*problems: str) -> None:
    if problems:
        raise Unreadable(*list(dict.fromkeys(problems))[:_MOST_PROBLEMS])
