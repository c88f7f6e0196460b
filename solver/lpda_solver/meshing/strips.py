"""Meshes level strips as rows of quadrilaterals: spines along X, and the teeth on their edges.

Charge crowds on a strip's edges, so each has a row of narrow cells. Even so, the mesh acts as if
each edge lay a ninth of that cell further in, so the edge is moved out by as much. Three cells
then give a lone strip its exact capacitance, which is that of a wire half as thick as it is wide.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from lpda_solver.meshing.grading import CellSizes, graded
from lpda_solver.meshing.joints import SAME_STATION, JointError
from lpda_solver.meshing.mesh import Indices, Mesher
from lpda_solver.meshing.polygons import HAIR
from lpda_solver.meshing.rods import half_side
from lpda_solver.pieces import Block, Rod, Strip
from lpda_solver.strip_line import thickness_as_width
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span, either_side

_EDGE = 0.12  # of a strip's width, which its edge cell takes
_OUTSET = 1 / 9  # of that cell
_ROOM = 0.8  # of the clear space beside a tooth's root, which it and its neighbour may grow into
_AT_A_JOINT = 0.7  # of a spine's width; the length of the cells where a current turns
_AT_A_FEED = 0.2  # of that width; half the middle cell, where the current spreads from a point
_ASKEW = 0.01  # mm, by which a tooth or a rod may be out of line


def _across(width: float, shares: Sequence[float], fineness: int) -> Floats:
    """Returns the lines across a strip, from its centre. Between its edge cells, they are at these
    `shares` of the way."""
    edge = _EDGE * width / fineness**2
    rim = width / 2 + _OUTSET * edge - edge * np.arange(fineness + 1) ** 2  # from the edge inward
    return np.concatenate([-rim, np.interp(shares, (0, 1), (-rim[-1], rim[-1])), rim[::-1]])


def _evenly(cells: int) -> list[float]:
    return [n / cells for n in range(1, cells)]


def _width_of(tooth: Strip, end: int) -> float:
    """Returns the width of the foil that stands for a tooth, at its root (0) or its tip (1)."""
    return tooth.widths[end] + thickness_as_width(tooth.widths[end], tooth.thickness)


class Spine:
    """The grid of a strip along X. It stands for a thick strip by a wider one, on the face that is
    nearest to its `twin`, since that is where the charge is."""

    def __init__(
        self, strip: Strip, twin: Strip | None, teeth: Sequence[Strip], sizes: CellSizes
    ) -> None:
        self.strip, self._teeth, self._sizes = strip, teeth, sizes
        (self._y, self.level), gap = strip.axis, math.inf
        if twin:
            apart = twin.axis[1] - self.level
            self.level += math.copysign(strip.thickness / 2, apart)
            gap = abs(apart) - (strip.thickness + twin.thickness) / 2
        self.width = strip.widths[0] + thickness_as_width(strip.widths[0], strip.thickness, gap)
        self.roots = {tooth.name: self._root(tooth) for tooth in teeth}
        self.points: Indices = np.zeros((0, 0), np.int64)  # by station, and by line in rising Y
        self.stations: list[float] = []

    @property
    def axis(self) -> complex:
        """Its place, as Y + j Z."""
        return complex(self._y, self.level)

    def longest(self, x: Floats | float) -> Floats:
        """Returns the longest cell at each X. It is longer by a long tooth, and behind one."""
        teeth = sorted(self._teeth, key=lambda tooth: -tooth.start[0])
        dipoles = np.maximum.accumulate([0.0, *(2 * self._reach(tooth) for tooth in teeth)])
        places = np.negative([self.strip.end[0], *(tooth.start[0] for tooth in teeth)])
        return self._sizes.beside(np.interp(-x, places, dipoles))

    def _reach(self, tooth: Strip) -> float:
        return abs(tooth.end[1] - self._y)

    def _root(self, tooth: Strip) -> list[float]:
        """Returns the stations that a tooth needs, which keep clear of its neighbours'."""
        (x, y, z), half, (rear, front) = tooth.start, tooth.widths[0] / 2, self.strip.x
        on_edge = abs(abs(y - self._y) - self.strip.widths[0] / 2) < _ASKEW
        square = abs(z - self.strip.axis[1]) + abs(tooth.end[0] - x) < _ASKEW
        if not (on_edge and square and self._reach(tooth) > self.width / 2):
            fix = "Start it on that edge, and point it outward along Y"
            raise JointError(tooth.name, f"is not a tooth of {self.strip.name}", fix)
        others = (one for one in self._teeth if abs(one.start[0] - x) > _ASKEW)
        clear = [(abs(one.start[0] - x) - one.widths[0] / 2 - half) / 2 for one in others]
        if min(clear, default=1) <= 0 or x - half < rear - _ASKEW or x + half > front + _ASKEW:
            fix = "Keep each root on its spine, and clear of the next"
            raise JointError(tooth.name, f"has no room on {self.strip.name}", fix)
        fineness, most = self._sizes.fineness, half + _ROOM * min(clear, default=math.inf)
        half = min(most, _across(_width_of(tooth, 0), (), fineness)[-1])
        cells = max(fineness, math.ceil(max(tooth.widths) / float(self.longest(x)) - 0.7))
        return list(np.linspace(max(rear, x - half), min(front, x + half), cells + 1).tolist())

    def lay(
        self, mesher: Mesher, strip: Strip, stations: Sequence[float], ridge: float, feed: float
    ) -> None:
        """Adds its cells, with lines `ridge` from its centre if it has room for them. If not, its
        middle cell narrows near the X of the `feed`."""
        (rear, front), fineness = strip.x, self._sizes.fineness
        self.stations = [x for x in stations if rear - SAME_STATION <= x <= front + SAME_STATION]
        ys = _across(self.width, _evenly(fineness), fineness)
        inner, rows = ys[-1 - fineness], []
        if 0 < ridge < inner / 2:
            ys = np.union1d(ys[np.abs(ys) > 1.5 * ridge], either_side(ridge))
        for x in self.stations:
            if len(ys) == 4:
                away = abs(x - feed) / self.width
                half = np.interp(away, (2 * _AT_A_FEED, 1), (_AT_A_FEED * self.width, inner))
                ys[1:3] = either_side(float(half))
            rows.append(mesher.add([(x, self._y + y, self.level) for y in ys]))
        for first, second in pairwise(rows):
            mesher.strip(first, second)
        self.points = np.array(rows)

    def station(self, x: float) -> int:
        return int(np.abs(np.subtract(self.stations, x)).argmin())

    def add_tooth(self, mesher: Mesher, tooth: Strip) -> None:
        """Meshes a tooth. Little charge gathers at its root, so its edge cells close up there."""
        way, fineness = math.copysign(1, tooth.end[1] - self._y), self._sizes.fineness
        first, last = (self.station(self.roots[tooth.name][end]) for end in (0, -1))
        row = self.points[first : last + 1, -1 if way > 0 else 0].tolist()
        xs = np.array(self.stations[first : last + 1])
        shares = ((xs[1:-1] - xs[0]) / np.ptp(xs)).tolist()
        root, tip = (
            tooth.start[0] + _across(_width_of(tooth, n), shares, fineness) for n in (0, 1)
        )
        edge = _EDGE * min(tooth.widths[1], self._reach(tooth)) / fineness**2
        start = abs(mesher.at(row)[0, 1] - self._y)
        end = self._reach(tooth) + (_width_of(tooth, 1) - tooth.widths[1]) / 2 + _OUTSET * edge
        fine = [(start, max(tooth.widths[0], self.width / 4) / fineness), (end - edge, 4 * edge)]
        marks = start, max(end - edge, (start + end) / 2)
        rows = [[*row[:1] * fineness, *row, *row[-1:] * fineness]]
        for out in (*graded(marks, float(self.longest(tooth.start[0])), fine)[1:], end):
            xs = root + (tip - root) * (out - start) / (end - start)
            rows.append(mesher.add([(x, self._y + way * out, self.level) for x in xs]))
        for one, other in pairwise(rows):
            mesher.strip(one, other)

    def add_ridge(self, mesher: Mesher, rod: Rod) -> None:
        """Meshes a rod that lies along it as a square ridge. Beyond either end, the rod runs on."""
        (rear, front), half = sorted(point[0] for point in rod.path), half_side(rod)
        (_, y, z), up = rod.path[0], math.copysign(1, rod.path[0][2] - self.strip.axis[1])
        lifted = abs(z - self.strip.axis[1]) - self.strip.thickness / 2 - rod.radius
        askew = np.ptp(rod.path, axis=0)[1:].max() + abs(y - self._y) + abs(lifted)
        if len(rod.path) > 2 or askew > _ASKEW:
            fix = "Lay it straight along the middle of one face"
            raise JointError(rod.name, f"does not lie on {self.strip.name}", fix)
        first, last = self.station(rear), self.station(front)
        ys = mesher.at(self.points[0])[:, 1] - y
        side, top = (
            1 + int(np.abs(ys[1 : len(ys) // 2] + half).argmin()),
            z + up * (2 * half - rod.radius),
        )

        def corners(x: float, height: float) -> list[int]:
            return mesher.add([(x, y - half, height), (x, y + half, height)])

        arches = [
            [row[side], *corners(self.stations[n], top), row[-1 - side]]
            for n, row in enumerate(self.points[first : last + 1].tolist(), first)
        ]
        for one, other in pairwise(arches):
            mesher.band(one, other)
        for loop, station, end in ((arches[0], first, rear), (arches[-1], last, front)):
            loops, start = [loop], self.stations[station]
            if abs(end - start) > rod.radius:
                fine = [(start, 2 * rod.radius), (end, rod.radius)]
                xs = graded((start, end), float(self._sizes.beside(math.inf)), fine)
                for x in xs[1:] if start < end else xs[-2::-1]:
                    left, right = corners(x, top - up * 2 * half)
                    loops.append([left, *corners(x, top), right])
            for one, other in pairwise(loops):
                mesher.ring(one, other)
            mesher.polygon(loops[-1])


def stations(spines: Sequence[Spine], joints: Sequence[float], sizes: CellSizes) -> list[float]:
    """Returns the X of each row of points, which all the spines share so that their cells face.

    `joints` are the other places that need one. Cells are short there, and at each tooth.
    """
    roots, ends = footprints(spines), [x for spine in spines for x in spine.strip.x]
    marks = sorted({x for spine in spines for root in spine.roots.values() for x in root})
    for x in (*ends, *joints):
        if min(ends) <= x <= max(ends) and all(abs(x - known) > SAME_STATION for known in marks):
            marks.append(x)
    width = min(spine.width for spine in spines) / sizes.fineness
    fine = [(x, _AT_A_JOINT * width) for x in (*joints, *(sum(root) / 2 for root in roots))]
    every = graded(marks, spines[0].longest, [*fine, (max(ends), width / 4)])
    return [x for x in every if x in marks or not any(a + HAIR < x < b - HAIR for a, b in roots)]


def add_wall(mesher: Mesher, block: Block, spines: Mapping[str, Spine]) -> None:
    """Meshes a block between two spines by its front face, which is all that their line sees."""
    rows = (spines[name].points[spines[name].station(block.x[1])] for name in block.touches)
    first, second = (row.tolist() for row in rows)
    mesher.strip(first, second)


def footprints(spines: Sequence[Spine]) -> list[Span]:
    """Returns the range of X that each tooth takes."""
    return [(root[0], root[-1]) for spine in spines for root in spine.roots.values()]
