"""Finds the element list in a file, and gives its columns their meanings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lpda_cad.design.quantities import FOOT, INCH
from lpda_cad.errors import listed
from lpda_cad.importers.cells import Table, is_blank, is_figure
from lpda_cad.importers.delimited import delimited
from lpda_cad.importers.found import Unreadable
from lpda_cad.importers.headings import Column, column, names_an_array, units_in
from lpda_cad.importers.pasted import aligned, unheaded
from lpda_cad.importers.printouts import printout
from lpda_cad.importers.series import series
from lpda_solver.array import MAX_ELEMENTS

_MOST_LINES = 20_000
_NAMES = (
    "length, half length, position, spacing, distance (for either of those), diameter, radius, "
    'width, tip width and role, with "-" for a column to pass over'
)


def find_table(text: str, names: Sequence[str]) -> tuple[Table, list[Column]]:
    """Returns the first table whose headings name an array. With `names`, its headings may be in
    any words, or missing."""
    text = re.sub(r"(\*\*|__|`)(?=[^\s*_])([^\n*`]{1,200}?)\1", r"\2", text)  # Markdown's emphasis
    text = re.sub("[─━═┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬]", "", re.sub("[│┃║]", "|", text))  # a drawn frame
    text = text.rstrip(" \t\n,;")  # a spreadsheet may save its empty rows
    if text.count("\n") > _MOST_LINES:
        raise Unreadable(f"has over {_MOST_LINES} lines, and the limit is {MAX_ELEMENTS} elements.")
    blocks = []
    for table in _tables(text):
        if names_an_array(table.heads):
            blocks = [_trimmed(table)]
            break
        if _is_a_block(table):
            blocks.append(_trimmed(table))
    if names and blocks:
        return _named(blocks, names)
    if not blocks or not names_an_array(blocks[0].heads):
        raise Unreadable(_why_no_headings(text, blocks))
    table = _feet_with_inches(blocks[0])
    return table, [one for n, head in enumerate(table.heads) if (one := column(n, head[:200]))]


def _tables(text: str) -> Iterator[Table]:
    yield from delimited(text)
    yield from aligned(text)
    yield from filter(None, (read(text) for read in (printout, series, unheaded)))


def _is_a_block(table: Table) -> bool:
    """Tells whether a table starts with two rows that are cleanly split into figures."""
    rows = [cells for _, cells in table.records[:2]]
    clean = all(is_figure(c) or is_blank(c) or not re.match(r"\d", c) for row in rows for c in row)
    return len(rows) == 2 and clean and sum(is_figure(c) for row in rows for c in row) >= 3


def _trimmed(table: Table) -> Table:
    """Gives a table a heading, if only an empty one, for each column up to its last filled one."""
    if any(table.heads):  # a row with more cells than that is a fault
        rows = [table.heads, *(cells[: len(table.heads)] for _, cells in table.records)]
    else:
        rows = [cells for _, cells in table.records[:2]]
    width = max(n for cells in rows for n, cell in enumerate(cells, 1) if cell)
    return replace(table, heads=[*table.heads, *[""] * width][:width])


def _why_no_headings(text: str, blocks: Sequence[Table]) -> str:
    for number, line in enumerate(text.split("\n", 50)[:50], 1):
        if names_an_array(line[:400].split()) and not re.search("[,;\t|]|[=:] *\\d", line):
            return (
                f"has no heading row that matches its rows. Line {number} names its columns, but "
                "the rows do not split into as many cells. Put a tab or a semicolon between the "
                "cells, and a dash in each that is empty."
            )
    why = "has no heading row that names a length and a position or spacing"
    if not blocks:
        return (
            f"{why}, above a row for each element. Add one, with commas, semicolons or tabs "
            "between, such as: length (cm), position (cm), diameter (in)"
        )
    (number, cells), width = blocks[0].records[0], len(blocks[0].heads)
    first = listed(f'"{cell[:20]}"' for cell in cells[:width][:12])
    return (
        f"{why}. Its figures start on line {number}, with {first}. Name those {width} columns in "
        f"order with --columns, with commas between, and a unit after each size, such as length "
        f"mm. The names are {_NAMES}."
    )


def _named(blocks: Sequence[Table], names: Sequence[str]) -> tuple[Table, list[Column]]:
    table = next((one for one in blocks if len(one.heads) == len(names)), None)
    if not table:
        raise Unreadable(
            f"has {len(blocks[0].heads)} columns, and --columns names {len(names)}. Name each in "
            f"order. The names are {_NAMES}."
        )
    columns = []
    for n, (name, head) in enumerate(zip(names, table.heads, strict=True)):
        if own := column(n, name):
            own_heading = column(n, head[:200])
            units = own.units or units_in(head[:200])
            gauge = own.gauge or bool(own_heading and own_heading.gauge)
            columns.append(replace(own, heading=head or name, units=units, gauge=gauge))
        elif not is_blank(name) and name.lower() not in ("skip", "ignore", "element", "name"):
            raise Unreadable(f'--columns has "{name}", which is not known. The names are {_NAMES}.')
    if not names_an_array(list(names)):
        raise Unreadable("--columns must name a length, and a position or a spacing. Add them.")
    return table, columns


def _feet_with_inches(table: Table) -> Table:
    """Joins a column of whole feet and the column of inches after it, which has only its unit for
    a heading, or the same heading."""
    for n in range(len(table.heads) - 1):
        feet, inches = table.heads[n : n + 2]
        own, other = column(n, feet[:200]), column(n, inches[:200])
        if not own or own.units != (FOOT,) or units_in(inches[:200]) != (INCH,):
            continue
        both = (cells[n : n + 2] for _, cells in table.records if len(cells) > n + 1)
        pairs = {(a, b) for a, b in both if is_figure(a) and is_figure(b)}
        over = all(a.isdigit() and re.match(r"(\d|1[01])?(\D|$)", b) for a, b in pairs)
        if pairs and over and (not other or other.meaning == own.meaning):
            records = [
                (number, [*cells[:n], f"{cells[n]} ft {cells[n + 1]} in", "", *cells[n + 2 :]])
                if tuple(cells[n : n + 2]) in pairs
                else (number, cells)
                for number, cells in table.records
            ]
            heads = [*table.heads[: n + 1], "", *table.heads[n + 2 :]]
            table = replace(table, heads=heads, records=records)
    return table
