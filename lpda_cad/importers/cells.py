"""Reads the sizes in the cells of an element list."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from lpda_cad.design import quantities
from lpda_cad.design.quantities import FOOT, INCH
from lpda_cad.importers.headings import Column

Record = tuple[int, list[str]]  # its line in the file, and its cells
UNIT_NAMES = {1.0: "mm", 10.0: "cm", 1000.0: "metres", INCH: "inches", FOOT: "feet"}
_BLANK = re.compile(r"|[-*_.]+|n/?a|none|null|nan|#n/a")
_GROUPED = r"(?<![\d.,])[1-9]\d{0,2}%s\d{3}(?![\d.,])"  # thousands, or three decimals
_TWO_UNITS = re.compile(r"(.*?\S) ?(?:[(\[](.*)[)\]]|(?<=[a-z\"'])/(.*))")
_AGREE = 0.02  # between one size in two units, beyond the rounding of the second


@dataclass(frozen=True)
class Table:
    """The cells that were found in a file, however it lays them out."""

    heads: list[str]
    records: list[Record]  # below the headings, but for blank ones
    read: frozenset[int] = frozenset()  # the other lines that it was made from


def is_blank(cell: str) -> bool:
    return bool(_BLANK.fullmatch(quantities.tidy(cell)))


def is_figure(cell: str) -> bool:
    """Tells whether a cell starts as a number does, and has no word but a unit."""
    if not re.match(r"[-+−#'=~≈]?[.,]?\d|[¼-¾⅐-⅞]", cell):
        return False
    words = re.findall(r"[^\W\d_]{3,}", re.sub(r"\(.*", "", cell[:200]))
    return all(quantities.unit_length(word) or word.lower() == "awg" for word in words)


def cell_of(record: Record, column: Column) -> str:
    _, cells = record
    return cells[column.index] if column.index < len(cells) else ""


def _marks_thousands(cells: Sequence[str]) -> bool:
    """Tells whether cells such as 1.040 stand beside whole hundreds, and no other decimals."""
    figures = [cell for cell in cells if is_figure(cell)]
    marked = [cell for cell in figures if re.search(r"\d[.,]\d", cell)]
    hundreds = any(re.match(r"\d{3}(?![\d.,])", cell) for cell in figures)
    return hundreds and all(re.match(r"[1-9]\d?[.,]\d{3}(?![\d.,])", cell) for cell in marked)


class Sizes:
    """A reader of cells as millimetres. `unit` is for a number with none in its cell or heading."""

    def __init__(self, records: Sequence[Record], columns: Sequence[Column], unit: float | None):
        self._unit = unit
        cells = {column.index: [cell_of(r, column) for r in records] for column in columns}
        self._thousands = {index for index, own in cells.items() if _marks_thousands(own)}
        every = " ".join(filter(is_figure, (cell_of(r, c) for r in records for c in columns)))
        # One comma that cannot be a thousands mark shows that they are all decimal commas.
        ungrouped = re.sub(_GROUPED % ",", "", re.sub(r"[\d,]+\.\d+", "", every))
        self._commas = bool(re.search(r"\d,\d", ungrouped))

    def size(self, record: Record, column: Column) -> float | None:
        """Returns a cell's size, or None if it is blank or cannot be read."""
        try:
            return self._read(cell_of(record, column), column)
        except ValueError:
            return None

    def down(self, records: Sequence[Record], column: Column) -> list[float]:
        """Returns the sizes down a column, with 0 where there is none."""
        return [self.size(record, column) or 0 for record in records]

    def problems(self, records: Sequence[Record], column: Column, required: bool) -> list[str]:
        found = []
        for record in records:
            cell = cell_of(record, column)
            try:
                if self._read(cell, column) is None and required:
                    raise ValueError("this cell has no size. Fill it in, or delete the row.")
            except quantities.MissingUnit:
                has = "two units" if column.units else "no unit that is known"
                found.append(
                    f'the column "{column.heading}" has {has}. Give its heading or each cell one '
                    "of mm, cm, m, in and ft, or give --units."
                )
            except ValueError as error:
                found.append(f'line {record[0]}, {column.heading} = "{cell}": {error}')
        return found

    def units(self, records: Sequence[Record], column: Column) -> list[str]:
        """Names the units that a column's sizes were read in."""
        names = []
        for record in (record for record in records if self.size(record, column)):
            text, unit = self._first_size(cell_of(record, column), column)
            written = re.findall(r"[a-z]+|[\"']", re.sub(r"\de[-+]?\d", "", text))
            if re.search("#|awg|no", text) or (column.gauge and text.isdigit()):
                names.append("AWG")
            else:
                units = map(quantities.unit_length, written) if written else [unit]
                names += [UNIT_NAMES[one] for one in units if one]
        return list(dict.fromkeys(names))

    def _first_size(self, cell: str, column: Column) -> tuple[str, float | None]:
        """Returns a cell's first size, and the unit for it if it has none."""
        text = quantities.tidy(cell).lstrip("'=~≈ ").rstrip("*† ")
        if both := _TWO_UNITS.fullmatch(text):
            return both[1], next(iter(column.units), self._unit)
        return text, column.units[0] if len(column.units) == 1 else self._unit

    def _read(self, cell: str, column: Column) -> float | None:
        if is_blank(cell):
            return None
        if column.meaning == "length" and (halves := re.fullmatch(r"2 ?[x×] ?(.+)", cell)):
            return 2 * self._size(*self._first_size(halves[1], column), column)
        size = self._size(*self._first_size(cell, column), column)
        both = _TWO_UNITS.fullmatch(quantities.tidy(cell))
        if both and re.search(r"\d", second := both[2] or both[3] or ""):
            other = self._size(second, column.units[1] if len(column.units) > 1 else None, column)
            whole = float(re.sub(r"[^\d]", "", second)[:12]) or 1  # its last digit is 1 in this
            if abs(other - size) > _AGREE * abs(size) + abs(other) / whole:
                raise ValueError("its two sizes differ. Keep only the one that is right.")
        return column.factor * size

    def _size(self, text: str, unit: float | None, column: Column) -> float:
        if column.index in self._thousands:
            text = re.sub(r"^(\d+)[.,](?=\d{3})", r"\1", text)
        if self._commas and re.search(_GROUPED % r"\.", text):
            raise ValueError(
                "other cells have decimal commas, so this point could mark thousands. Use one "
                "decimal mark throughout."
            )
        if self._commas and "." not in text:
            text = text.replace(",", ".")
        if column.meaning == "diameter" and re.fullmatch(r"[345]\d{4}", text):
            raise ValueError(f"this is a date as a day number, {quantities.DATE_CURE}")
        if column.gauge and text.isdigit():
            text += " awg"
        if column.meaning in ("length", "diameter"):
            return quantities.length(text, unit)
        return 0.0 if quantities.is_nothing(text) else quantities.distance(text, unit)
