"""Metal as triangles, and a builder that joins pieces of it edge to edge."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lpda_solver.array import Termination
from lpda_solver.pieces import Board
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Vec

Indices = NDArray[np.int64]
Triangle = tuple[int, int, int]
Loop = Sequence[int]  # points, in order round a closed outline


@dataclass(frozen=True)
class Link:
    """A path of no length between two cells: a capacitor, or a wire if it has no capacitance."""

    start: int
    end: int
    picofarads: float = math.inf
    load: Termination | None = None  # in series: a resistor, or a stub of its own impedance


@dataclass(frozen=True, eq=False)
class Surface:
    """A cell is a run of triangles, each sharing an edge with the next, with one charge density.

    One current is solved for between each pair of cells that touch. So a quadrilateral costs less
    than its two triangles would, and a ring round a thin tube costs only one unknown.
    """

    points: Floats
    triangles: Indices
    cells: Indices  # of each triangle, never falling
    source: tuple[tuple[int, int], ...]  # one volt drives current from cell to cell, at each pair
    links: tuple[Link, ...] = ()
    resistances: Floats | float = 0.0  # of each triangle at 1 MHz, in ohms a square
    board: Board | None = None

    @property
    def cell_count(self) -> int:
        return int(self.cells[-1]) + 1

    @property
    def corners(self) -> Floats:
        return self.points[self.triangles]

    @property
    def areas(self) -> Floats:
        a, b, c = self.corners.transpose(1, 0, 2)
        return np.asarray(np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2)


class Mesher:
    """A builder of a Surface. Its pieces conduct only along edges whose points they share."""

    def __init__(self) -> None:
        self.points: list[Vec] = []
        self.links: list[Link] = []
        self.source: list[tuple[int, int]] = []
        self._cells: list[list[Triangle]] = []

    def add(self, points: ArrayLike) -> list[int]:
        first = len(self.points)
        self.points += map(tuple, np.asarray(points, float).tolist())
        return list(range(first, len(self.points)))

    def at(self, points: Iterable[int]) -> Floats:
        return np.array([self.points[point] for point in points])

    @property
    def cell_count(self) -> int:
        return len(self._cells)

    def middle(self, cell: int) -> Floats:
        return np.asarray(self.at(np.ravel(self._cells[cell])).mean(axis=0))

    def polygon(self, corners: Loop) -> int:
        """Adds a convex polygon as one cell, and returns that."""
        return self._cell([(corners[0], b, c) for b, c in pairwise(corners[1:])])

    def strip(self, first: Sequence[int], second: Sequence[int]) -> list[int]:
        """Adds quadrilaterals between two rows of as many points, and returns their cells. Where a
        row repeats a point, the cell is a triangle."""
        rungs = zip(first, second, strict=True)
        return [self.polygon([*dict.fromkeys((a, b, c, d))]) for (a, d), (b, c) in pairwise(rungs)]

    def ring(self, first: Loop, second: Loop) -> int:
        """Adds one cell between two loops, for a rod whose current is the same all round."""
        return self.band([*first, first[0]], [*second, second[0]])

    def band(self, first: Sequence[int], second: Sequence[int]) -> int:
        """Adds one cell between two rows of as many points."""
        triangles = []
        for (a, d), (b, c) in pairwise(zip(first, second, strict=True)):
            triangles += [(a, c, d), (a, b, c)]
        return self._cell(triangles)

    def loft(self, first: Loop, second: Loop) -> None:
        """Adds triangles between any two loops, with the least total length of rungs."""
        start = int(np.linalg.norm(self.at(second) - self.at(first[:1]), axis=1).argmin())
        turned = [*second[start:], *second[: start + 1]]
        closed = [*first, first[0]]
        _, triangles = min(self._lacing(closed, turned), self._lacing(closed, turned[::-1]))
        for triangle in triangles:
            self._cell([triangle])

    def _lacing(self, first: Loop, second: Loop) -> tuple[float, list[Triangle]]:
        """Returns the least total length of rungs between two rows, and the triangles for it."""
        rungs = np.linalg.norm(self.at(first)[:, None] - self.at(second), axis=2).round(6).tolist()
        last, other_last = len(first) - 1, len(second) - 1
        best: dict[tuple[int, int], tuple[float, list[Triangle]]] = {(0, 0): (0.0, [])}
        for i in range(last + 1):
            for j in range(other_last + 1):
                if (i, j) in ((last, 0), (0, other_last)):  # one loop would close by itself
                    continue
                ways = []
                for before, point in (((i - 1, j), first[i - 1]), ((i, j - 1), second[j - 1])):
                    if before in best:
                        length, found = best[before]
                        ways.append((length + rungs[i][j], [*found, (point, first[i], second[j])]))
                if ways:
                    best[i, j] = min(ways, key=lambda way: round(way[0], 4))
        return best[last, other_last]

    def _cell(self, triangles: list[Triangle]) -> int:
        self._cells.append(triangles)
        return len(self._cells) - 1

    def surface(self) -> Surface:
        return Surface(
            np.array(self.points),
            np.array([triangle for cell in self._cells for triangle in cell], np.int64),
            np.array([n for n, cell in enumerate(self._cells) for _ in cell], np.int64),
            tuple(self.source),
            tuple(self.links),
        )
