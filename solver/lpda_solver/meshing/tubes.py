"""Meshes the tubes along X, which share their stations so that anything can bridge them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from lpda_solver.meshing.facets import facets
from lpda_solver.meshing.grading import CellSizes, graded
from lpda_solver.meshing.mesh import Indices, Loop, Mesher
from lpda_solver.meshing.section import Outline
from lpda_solver.pieces import Tube
from lpda_solver.vectors import Vec

SAME_STATION = 0.25  # two marks nearer than this share one


class TubeMesh:
    """A tube with open ends: a loop of points at each station, with bays of cells between."""

    def __init__(
        self, mesher: Mesher, tube: Tube, outline: Outline, stations: Sequence[float]
    ) -> None:
        """`outline` is in Y + j Z, and `stations` are rising X."""
        self.mesher, self.outline, self.stations = mesher, outline, np.array(stations)
        self.tube, self.axis = tube, complex(*tube.axis)
        self.loops = [mesher.add([(x, p.real, p.imag) for p in outline]) for x in stations]
        self.cells: dict[tuple[int, int], int] = {}  # by bay and facet, once it is closed
        self._holes: set[tuple[int, int]] = set()

    def station(self, x: float) -> int:
        return int(np.abs(self.stations - x).argmin())

    def corner(self, near: complex) -> int:
        return int(np.abs(self.outline - near).round(6).argmin())

    def facet(self, near: complex) -> int:
        """Returns the nearest facet. Facet n runs from corner n to the next."""
        middles = (self.outline + np.roll(self.outline, -1)) / 2
        return int(np.abs(middles - near).round(6).argmin())

    def face(self, way: complex) -> Indices:
        """Returns the corners that a flat plate would touch, if it came from this direction."""
        out = (self.outline * way.conjugate()).real
        return np.flatnonzero(out > out.max() - 1e-6)

    def cell(self, at: Vec) -> int:
        x, y, z = at
        bay = np.clip(np.searchsorted(self.stations, x) - 1, 0, len(self.stations) - 2)
        return self.cells[int(bay), self.facet(complex(y, z))]

    def seam(self, corner: int, start: float, end: float) -> list[int]:
        """Returns the points along one corner, between two stations."""
        loops = self.loops[self.station(start) : self.station(end) + 1]
        return [loop[corner] for loop in loops]

    def hole(self, start: float, end: float, first: int, last: int) -> Loop:
        """Leaves out what lies between two stations and from one corner round to another. Returns
        its rim."""
        sides = len(self.outline)
        corners = [(first + n) % sides for n in range((last - first) % sides + 1)]
        rear, front = self.station(start), self.station(end)
        self._holes |= {(bay, facet) for bay in range(rear, front) for facet in corners[:-1]}
        return [
            *(self.loops[rear][corner] for corner in corners[:-1]),
            *self.seam(last, start, end)[:-1],
            *(self.loops[front][corner] for corner in corners[:0:-1]),
            *self.seam(first, start, end)[:0:-1],
        ]

    def wear(self, sleeve: "TubeMesh") -> None:
        """Leaves out the bays that a closed sleeve covers, and joins its ends to what is left."""
        rear, front = (
            max(self.stations[0], sleeve.stations[0]),
            min(self.stations[-1], sleeve.stations[-1]),
        )
        middles = (self.outline + np.roll(self.outline, -1)) / 2
        for bay in range(self.station(rear), self.station(front)):
            for facet, middle in enumerate(middles):
                self._holes.add((bay, facet))
                self.cells[bay, facet] = sleeve.cell(
                    (self.stations[bay + 1], middle.real, middle.imag)
                )
        for x in (rear, front):
            self.mesher.loft(self.loops[self.station(x)], sleeve.loops[sleeve.station(x)])

    def close(self) -> None:
        """Meshes all but the holes."""
        for bay, (rear, front) in enumerate(pairwise(self.loops)):
            for facet in range(len(rear)):
                if (bay, facet) not in self._holes:
                    after = (facet + 1) % len(rear)
                    corners = rear[facet], rear[after], front[after], front[facet]
                    self.cells[bay, facet] = self.mesher.polygon(corners)


def mesh_tubes(
    mesher: Mesher,
    tubes: Sequence[Tube],
    marks: Iterable[float],
    dipoles: Sequence[tuple[float, float]],
    sizes: CellSizes,
) -> dict[str, TubeMesh]:
    """Lays out the tubes, from the top down, with a station at each of `marks`. `dipoles` are the X
    and the length of those that they carry. They are left to be closed once their holes are cut."""
    ends = {x: tube.size / 4 / sizes.fineness for tube in tubes for x in tube.x}
    stations: list[float] = []
    for x in (*sorted(ends), *marks):
        if all(abs(x - known) > SAME_STATION for known in stations):
            stations.append(x)
    places, lengths = np.array(sorted(dipoles) or [(0, 0)]).T
    stations = graded(
        stations, lambda x: sizes.beside(np.interp(x, places, lengths)), list(ends.items())
    )
    found = {}
    for tube in sorted(tubes, key=lambda tube: -tube.axis[1]):
        outline = facets(tube.section, tube.size, tube.wall, _spacing(tube, tubes), sizes.fineness)
        outline = (-outline if tube.inverted else outline) + complex(*tube.axis)
        rear, front = (int(np.abs(np.array(stations) - x).argmin()) for x in tube.x)
        found[tube.name] = TubeMesh(mesher, tube, outline, stations[rear : front + 1])
    return found


def _spacing(tube: Tube, tubes: Sequence[Tube]) -> float:
    """Returns the distance to the twin that a tube faces across a gap, or 0 if it has none."""
    (y, z), down = tube.axis, -1 if tube.inverted else 1
    for other in tubes:
        alike = (other.section, other.size, other.axis[0]) == (tube.section, tube.size, y)
        spacing = down * (z - other.axis[1])
        if alike and other.inverted != tube.inverted and spacing > tube.size:
            return spacing
    return 0.0
