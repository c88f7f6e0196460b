"""Reads sizes that are given as one list after another, such as "Length (cm): 98, 88.2, 79.4"."""

import re
from dataclasses import dataclass, field

from lpda_cad.design.quantities import unit_length
from lpda_cad.importers.cells import Table, is_blank, is_figure
from lpda_cad.importers.found import Unreadable
from lpda_cad.importers.headings import BARE_D, PLACES, column, names_an_array
from lpda_cad.importers.pasted import split_at_blanks

_WIDEST = 4000  # characters
_MOST_LABEL_WORDS = 12


@dataclass
class _Series:
    label: str
    lines: dict[int, list[str]] = field(default_factory=dict)  # its cells, by line number
    start: int = 0  # the label's line

    @property
    def cells(self) -> list[str]:
        rows = list(self.lines.values())
        counted = len(rows) > 1 and all(row[:-1] == [str(n)] for n, row in enumerate(rows, 1))
        cells = [cell for row in rows for cell in (row[1:] if counted else row)]
        unit = re.search(r"[a-z]+$", cells[-1])  # one at the end stands for them all
        if unit and unit_length(unit[0]) and not re.search("[a-z\"']", "".join(cells[:-1])):
            cells[:-1] = (f"{cell} {unit[0]}" if is_figure(cell) else cell for cell in cells[:-1])
        return cells


def series(text: str) -> Table | None:
    """Returns the lists as the columns of a table. A list of spacings may be one short."""
    lists = _lists(text)
    heads = [one.label for one in lists]
    if not names_an_array(heads):
        return None
    columns = [one.cells for one in lists]
    count = max(map(len, columns))
    for n, (head, cells) in enumerate(zip(heads, columns, strict=True)):
        own = column(n, head)
        if len(cells) == count - 1 and own and own.meaning in (*PLACES, BARE_D):
            cells.insert(0, "-")
        elif len(cells) != count:
            raise Unreadable(
                f'line {lists[n].start}: "{head}" lists {len(cells)} sizes, and another list has '
                f"{count}. Give one for each element, or one fewer for the spacings."
            )
    records = [(lists[0].start, list(cells)) for cells in zip(*columns, strict=True)]
    return Table(heads, records, frozenset(n for one in lists for n in (one.start, *one.lines)))


def _lists(text: str) -> list[_Series]:
    """Returns the lists that name a size or number the elements, up to any that comes again."""
    found: list[_Series] = []
    current, folded = None, False
    for number, line in enumerate(text.split("\n"), 1):
        unquoted = line[:_WIDEST].replace('"', "") if '",' in line else line[:_WIDEST]
        label, cells = _labelled(unquoted)
        earlier = next((one for one in found[:20] if one.lines and one.label == label), None)
        if earlier and _is_numbering([*earlier.cells, *cells]):
            folded = True  # the numbering goes on, so the lists that follow do too
        if earlier and folded:
            current = earlier
        elif earlier and column(0, label):
            break
        elif label:
            found.append(current := _Series(label, start=number))
        if cells and current:
            current.lines[number] = cells
    lists = (one for one in found if one.lines and len(one.cells) > 1)
    return [one for one in lists if column(0, one.label) or _is_numbering(one.cells)]


def _is_numbering(cells: list[str]) -> bool:
    return any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))


def _labelled(line: str) -> tuple[str, list[str]]:
    """Splits a line into its label and the list of figures that ends it."""
    line = line.strip(" \t|;,")
    if role := re.fullmatch(r"(?i)(role|type)\W+(.*)", line):
        return role[1], re.split(r"[\s,;|]+", role[2])
    starts = [0, *(gap.end() for gap in re.finditer(r"[\s:=;,|]+", line))]
    for start in starts[:_MOST_LABEL_WORDS]:
        cells = _split(line[start:])
        if any(map(is_figure, cells)) and all(is_figure(c) or is_blank(c) for c in cells):
            return line[:start].strip(" \t:=;,|"), cells
    return line.strip(":")[:200], []


def _split(figures: str) -> list[str]:
    """Splits a list. A comma with no space after it is decimal, unless nothing else parts it."""
    for apart in (r"\t", ";", r"\|", ", "):
        if re.search(apart, figures):
            return [cell.strip() for cell in re.split(apart, figures)]
    cells = split_at_blanks(figures)
    return figures.split(",") if len(cells) == 1 and figures.count(",") > 1 else cells
