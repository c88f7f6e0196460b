"""Tables and numbered notes, as rows that can be split between columns and sheets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from lpda_cad.drawings.drafting.lettering import HEADING, HEIGHT, PITCH, printed_width, width, wrap
from lpda_cad.drawings.drafting.marks import Block, Box, Mark, Stroke, Text
from lpda_cad.parts.views import Notes, Table

_PAD = 1.3  # each side of a cell
_TIGHT = 3.6  # between lines, at least
_LEAST_ROW = 4.7  # high, which keeps the letters clear of the rules
_TITLE = 6.0
WrappedRow = Sequence[Sequence[str]]  # the lines of each cell


@dataclass(frozen=True)
class Flow:
    """A table or some notes, wrapped to a width."""

    title: str
    widths: Sequence[float]
    head: WrappedRow | None  # notes have none, and no rules either
    rows: Sequence[WrappedRow]
    pitch: float  # between lines

    def _height(self, row: WrappedRow) -> float:
        return self.pitch * max(map(len, row)) + max(
            0.8 if self.head else 1.2, _LEAST_ROW - self.pitch
        )

    @property
    def tallest_row(self) -> float:
        return max(map(self._height, self.rows), default=0)

    @property
    def _heading(self) -> float:
        return _TITLE if self.title else 0.0

    @property
    def _all_rows(self) -> list[WrappedRow]:
        return [self.head, *self.rows] if self.head else list(self.rows)

    def split(self, height: float) -> tuple["Flow", "Flow"]:
        """Returns the rows that fit in `height`, at least one, and then the rest."""
        bottoms = accumulate(map(self._height, self._all_rows))
        fitting = sum(self._heading + bottom <= height for bottom in bottoms)
        count = max(1, fitting - bool(self.head))
        title = self.title and self.title.removesuffix(", continued") + ", continued"
        first, rest = self.rows[:count], self.rows[count:]
        return replace(self, rows=first), replace(self, title=title, rows=rest)

    @property
    def box(self) -> Box:
        """Its bounds, without any title that is wider."""
        return Box(0, -self._heading - sum(map(self._height, self._all_rows)), sum(self.widths), 0)

    @cached_property
    def block(self) -> Block:
        lefts = list(accumulate(self.widths, initial=0.0))
        tops = [-y for y in accumulate(map(self._height, self._all_rows), initial=self._heading)]
        title = Text(self.title.upper(), (0, -HEADING), HEADING)
        marks: list[Mark] = [title] if self.title else []
        figures = [
            all(re.fullmatch(r"[-\d.()]*", line) for row in self.rows for line in row[n])
            for n in range(len(self.widths))
        ]
        for row, top in zip(self._all_rows, tops, strict=False):
            for column, cell in enumerate(row):
                right = figures[column] and bool(self.head)
                x = lefts[column + 1] - _PAD if right else lefts[column] + _PAD
                for n, line in enumerate(cell):
                    if line:
                        at = (x, top - 1 - HEIGHT - n * self.pitch)
                        marks.append(Text(line, at, align="right" if right else "left"))
        if self.head:
            marks += (Stroke([(0, y), (lefts[-1], y)], "TABLES") for y in tops[2:])
            marks += (Stroke([(x, tops[1]), (x, tops[-1])], "TABLES") for x in lefts)
            marks += (Stroke([(x, tops[0]), (x, tops[1])], "TABLES") for x in lefts[1:-1])
            marks.append(Stroke(Box(0, tops[1], lefts[-1], tops[0]).corners, "OUTLINE", True))
        return Block(marks, Box(0, tops[-1], max(lefts[-1], title.box.right), 0))


def flow(source: Table | Notes, room: float, first: int = 1, tight: bool = False) -> Flow:
    """Wraps to `room`, or as near to it as the longest words allow. Notes count from `first`.

    What is only ever a PDF may be `tight`, with no room for a CAD program's larger lettering.
    """
    measure, pitch = (printed_width, _TIGHT) if tight else (width, PITCH)
    if isinstance(source, Notes):
        room = min(room, 12 + max((measure(line, HEIGHT) for line in source.lines), default=0))
        numbered = enumerate(source.lines, first)
        notes = [
            ([f"{n}."], wrap(line, room - 8 - 2 * _PAD, HEIGHT, measure)) for n, line in numbered
        ]
        return Flow(source.title, (8, room - 8), None, notes, pitch)

    columns = [set(column) for column in zip(source.heads, *source.rows, strict=True)]

    def lines(cell: str, limit: float) -> list[str]:
        return wrap(cell, limit, HEIGHT, measure)

    def widths(limit: float) -> list[float]:
        return [
            max(measure(line, HEIGHT) for cell in column for line in lines(cell, limit)) + 2 * _PAD
            for column in columns
        ]

    limit = max(widths(room))
    while sum(sizes := widths(limit)) > room and limit > min(30, room / 3.5):
        limit -= max(2.0, (sum(sizes) - room) / len(sizes))
    head, *rows = ([lines(cell, limit) for cell in row] for row in (source.heads, *source.rows))
    return Flow(source.title, sizes, head, rows, pitch)
