"""Reads an element list as it is saved or pasted, and accounts for each of its columns and rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from lpda_cad.errors import numbered
from lpda_cad.importers import stated
from lpda_cad.importers.cells import Record, cell_of
from lpda_cad.importers.found import Imported
from lpda_cad.importers.headings import Column, speaks_of_halves
from lpda_cad.importers.languages import in_english
from lpda_cad.importers.readings import MEANINGS, POSITION, TO_NEXT, Reading
from lpda_cad.importers.shape import Shape
from lpda_cad.importers.sheet import Sheet
from lpda_cad.importers.tables import find_table
from lpda_solver.array import as_round
from lpda_solver.methods.table import Row

_MOST_QUOTED, _WIDEST_QUOTE = 30, 60
_MOST_REMARKS = 1000
_A_BOARD = re.compile(r"(?i)\b(fr-?4|pcb|printed|substrate|permittivity|rogers)\b")
_MICROWAVE = 100.0  # mm; a rear element that is shorter is rare


def read_table(text: str, unit: float | None, names: Sequence[str] = ()) -> Imported:
    """Reads a list, with `unit` for numbers that have none, and the user's `names` for columns."""
    sheet = Sheet(*find_table(text, names), unit or stated.unit(text), named=bool(names))
    lines = (line for n, line in enumerate(text.split("\n"), 1) if n not in sheet.table.read)
    remarks = islice(filter(str.strip, lines), _MOST_REMARKS)
    hinted = any(map(speaks_of_halves, (sheet.length.heading, *remarks)))
    reading = sheet.reading(stated.longest_wave(text), hinted)
    diameter, rows = sheet.diameter_column(reading), list(reading.rows)
    # Beside a width, a thickness is that of the sheet.
    round_ones = diameter and "thick" not in in_english(diameter.heading.lower())
    if widths := [] if round_ones else sheet.width_columns(reading):
        diameter = None
        rows = [
            _flat(row, sheet, record, widths)
            for row, record in zip(rows, sheet.elements, strict=True)
        ]
    if diameter:
        sizes = (sheet.sizes.size(record, diameter) for record in sheet.elements)
        rows = [replace(row, diameter=size) for row, size in zip(rows, sizes, strict=True)]
    found = stated.with_remarks(
        Imported(rows, notes=[*_columns(sheet, reading, diameter, widths)]), text
    )
    found.printed = bool(_A_BOARD.search(text))
    found.warnings += [*_against_the_heading(sheet, reading), *_disagreements(sheet, reading)]
    found.warnings += _assumptions(sheet, reading)
    sized = [row.diameter for row in found.rows]
    if any(sized) and not all(sized):
        found.warnings.append(
            "some elements have no diameter, so theirs will be picked from stock."
        )
    for number, cells in filter(sheet.rows.is_called_a_summary, sheet.elements):
        quoted = _quoted(" ".join(cells))
        found.warnings.append(f"line {number}, {quoted}, carries on the taper, so is an element.")
    _report_unused_lines(text, sheet, found)
    _report_spare_spacing(text, sheet, reading, found)
    found.warnings += Shape(found.rows).slips
    return found


def _flat(row: Row, sheet: Sheet, record: Record, widths: Sequence[Column]) -> Row:
    root, tip = (sheet.sizes.size(record, column) for column in (widths[0], widths[-1]))
    assert root
    diameter, flare = as_round(root, tip or root)
    return replace(row, diameter=diameter, flare=flare)


def _columns(
    sheet: Sheet, reading: Reading, diameter: Column | None, widths: Sequence[Column]
) -> Iterator[str]:
    """Yields a sentence for each column."""
    yield from sheet.read_as(reading)
    used = {sheet.length.index, reading.place.index}
    if diameter:
        used.add(diameter.index)
        yield sheet.sentence(diameter, "the radius" if diameter.factor > 1 else "the diameter")
    for own, what in zip(widths, ("the width", "the width at the tips"), strict=False):
        used.add(own.index)
        yield sheet.sentence(own, what)
    for own in sheet.of("role"):
        used.add(own.index)
        yield f"{sheet.name(own.index)} is the role."
    for index in sorted(set(range(len(sheet.table.heads))) - used):
        if any(any(cells[index : index + 1]) for _, cells in sheet.elements):
            yield f"{sheet.name(index)} is not used as a size."


def _against_the_heading(sheet: Sheet, reading: Reading) -> Iterator[str]:
    length = sheet.name(sheet.length.index)
    if reading.doubled or not reading.as_headed:
        what = f"{sheet.name(reading.place.index)} is taken as {MEANINGS[reading.how]}"
        if reading.doubled:
            what = f"{length} is taken as half of each element"
        headed = (r for r in sheet.readings(sheet.elements) if r.as_headed)
        plain = next((one for one in headed if one.place == reading.place), None)
        undo = f" To take it as headed, give {sheet.option(plain)}." if plain else ""
        yield f"{what}, since only that fits a log-periodic.{undo}"
    elif sheet.length.piece and not sheet.length.whole:
        how = "half of each element" if sheet.length.factor > 1 else "each element from tip to tip"
        yield f'{length} is taken as {how}. If those are rods to cut, add a column "tip to tip".'


def _assumptions(sheet: Sheet, reading: Reading) -> Iterator[str]:
    """Yields a warning for each way in which the sizes could mean something a little different."""
    if re.search(r"(?i)\b(edge|clear|inside|face)", reading.place.heading):
        yield (
            f"{sheet.name(reading.place.index)} is taken between the elements' centres. If it is "
            "between their sides, add a diameter to each."
        )
    cells = [cell_of(record, sheet.length) for record in sheet.elements]
    grouped = all(re.match(r"\d\d?\.\d{3}(?!\d)", cell) for cell in cells)
    if grouped and reading.shape.rows[0].length < _MICROWAVE:
        yield f"the point in {cells[0]} is taken as decimal. If it marks thousands, remove it."


def _disagreements(sheet: Sheet, reading: Reading) -> Iterator[str]:
    """Yields a warning for each column that is not used, and gives other sizes than one that is."""
    every, pairs = sheet.readings(sheet.elements), []
    for other in sheet.places:
        own = [one for one in every if one.place == other]
        if own and not any(map(replace(reading, doubled=False).agrees, own)):
            pairs.append((other, reading.place))
    for other in (diameters := sheet.of("diameter"))[1:]:
        if sheet.differ(diameters[0], other, sheet.elements):
            pairs.append((other, diameters[0]))
    for other, used in pairs:
        yield (
            f"{sheet.name(other.index)} does not agree with {sheet.name(used.index)}, which is "
            "used. To use the other, name the columns with --columns."
        )


def _quoted(text: str) -> str:
    text = " ".join(text.replace("|", " ").split())
    return f'"{text if len(text) <= _WIDEST_QUOTE else text[: _WIDEST_QUOTE - 3] + "..."}"'


def _report_unused_lines(text: str, sheet: Sheet, found: Imported) -> None:
    """Names each line with a number that is no element. Those that could be one get a warning."""
    table, records = sheet.table, dict(sheet.table.records)
    taken = table.read | {number for number, _ in sheet.elements}
    taken |= {number for number, cells in table.records if cells == table.heads}
    lines = enumerate(text.split("\n"), 1)
    rest = {n: line[:400] for n, line in lines if n not in taken and re.search(r"\d", line)}
    rows = {number for number, _ in sheet.rows.second_table}
    rows |= {n for n, line in rest.items() if n not in records and _is_a_row(line)}
    if len(rows) > 1:
        rest = {number: line for number, line in rest.items() if number not in rows}
        found.warnings.append(
            f"{numbered('line', sorted(rows))} hold more figures, which are left out. If they are "
            "another antenna, import a copy of the file that has only that one."
        )
    ending = found.termination
    for number, line in list(rest.items())[:_MOST_QUOTED]:
        cells = records.get(number, [""])
        unread = "(?i)stub" if ending else "(?i)term|stub"
        if re.match(unread, cells[0]) and not (ending and ending.length):
            found.warnings.append(
                f"line {number}, {_quoted(line)}, does not say how the feeder ends, and is left "
                "out. Set array.termination and array.stub."
            )
        elif number in rows or sheet.rows.could_be_an_element((number, cells)):
            found.warnings.append(
                f"line {number}, {_quoted(line)}, is left out, as it is unlike the elements' rows. "
                "If it is one, number it and lay it out like them."
            )
        else:
            found.notes.append(f"Line {number} is no element: {_quoted(line)}.")
    if more := list(rest)[_MOST_QUOTED:]:
        found.warnings.append(f"numbers are also left out on {numbered('line', more)}.")


def _report_spare_spacing(text: str, sheet: Sheet, reading: Reading, found: Imported) -> None:
    """Notes a spacing beyond the end element, as calculators print. It is a warning if a line that
    is no heading or remark stands there, since that may be an element whose length is mistyped."""
    end, step = (sheet.elements[-1], 1) if reading.how == TO_NEXT else (sheet.elements[0], -1)
    if reading.how == POSITION or not sheet.sizes.size(end, reading.place):
        return
    spare = f'spacing "{cell_of(end, reading.place)}" on line {end[0]} leads to no element'
    beyond = dict(enumerate(text.split("\n"), 1)).get(end[0] + step, "")[:400]
    if re.search(r"[\w?]", beyond) and not re.search(r"[^\W\d]{3}", beyond):
        found.warnings.append(f"the {spare}. If {_quoted(beyond)} is one, correct its length.")
    else:
        found.notes.append(f"The {spare}, and is not used.")


def _is_a_row(line: str) -> bool:
    """Tells whether a line outside the table is mostly figures, and no sentence or setting."""
    figures = re.findall(r"(?<![\w.])\d[\d.]*", line)
    words = re.findall(r"[^\W\d]{3,}", line)
    return len(figures) >= 2 and len(words) <= 1 and not re.search(r"(?i)[=:]|hz", line)
