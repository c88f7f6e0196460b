"""Finds the tables in a file whose cells are split by tabs, semicolons, commas or bars."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import zip_longest

from lpda_cad.importers.cells import Record, Table, is_figure
from lpda_cad.importers.headings import names_an_array

_MOST_BLOCKS, _MOST_HEADING_LINES = 50, 12
_RULE = re.compile(r"(?::?-+:?)?")  # a cell of the line under a Markdown table's headings
_SENTENCE = re.compile(r"[=:] *\d|\d *: *[a-z]+ +\d")  # as in a printout


def delimited(text: str) -> Iterator[Table]:
    """Yields a table for each block of figures, with the headings above it if it has any."""
    for delimiter in ("\t", ";", "|", ","):
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error:
            continue
        records = [row for row in rows if not all(map(_RULE.fullmatch, row[1]))]
        if delimiter == "|":
            records = [(n, cells[not cells[0] :]) for n, cells in records]
        figures = [len(cells) > 1 and any(map(is_figure, cells[:200])) for _, cells in records]
        starts = [n for n, own in enumerate(figures) if own and not (n and figures[n - 1])]
        for start in starts[:_MOST_BLOCKS]:
            first = next((n for n in range(start, 0, -1) if figures[n - 1]), 0)
            above = records[max(first, start - _MOST_HEADING_LINES) : start]
            above = [one for one in above if not _SENTENCE.search(" ".join(one[1])[:400])]
            heads, lines = _headings(above, len(records[start][1]))
            yield Table(heads, records[start:], frozenset(number for number, _ in lines))


def _headings(above: Sequence[Record], width: int) -> tuple[list[str], Sequence[Record]]:
    """Returns the headings that these lines give a row of so many cells, and the lines used."""
    for count in range(2, len(above) + 1):
        # A copied web page breaks the line inside a cell, so its cells run on to the next line.
        rows = [cells for _, cells in above[-count:]]
        heads = reduce(lambda a, b: [*a[:-1], f"{a[-1]} {b[0]}", *b[1:]], rows)
        if len(heads) == width and len(rows[0]) > 1 and names_an_array(heads):
            return heads, above[-count:]
    # Otherwise they are stacked. A line with only its first cell is a title.
    lines = [(number, cells) for number, cells in above if any(cells[1:])]
    for count in range(1, len(lines) + 1):
        more = count < len(lines) and _goes_with(lines[-count - 1], lines[-count])
        if not more and names_an_array(heads := _stacked(lines[-count:])):
            return heads, lines[-count:]
    return _stacked(lines[-1:]), lines[-1:]


def _goes_with(upper: Record, lower: Record) -> bool:
    """Tells whether a line is the top of the headings below it, as "Half" is over "length"."""
    words = max(len(cell.split()) for cell in upper[1])
    return upper[0] == lower[0] - 1 and len(upper[1]) == len(lower[1]) and words <= 3


def _stacked(lines: Sequence[Record]) -> list[str]:
    stacks = zip_longest(*(cells for _, cells in lines), fillvalue="")
    return [" ".join(stack).strip() for stack in stacks]
