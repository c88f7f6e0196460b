"""Meshes the tubes along X, which share their stations so that anything can bridge them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise, product

import numpy as np
import shapely

from lpda_solver.meshing.facets import facets
from lpda_solver.meshing.grading import CellSizes, graded
from lpda_solver.meshing.joints import SAME_STATION, JointError
from lpda_solver.meshing.mesh import Indices, Loop, Mesher
from lpda_solver.meshing.polygons import triangles
from lpda_solver.meshing.section import Outline
from lpda_solver.pieces import Tube
from lpda_solver.vectors import Vec


class TubeMesh:
    """A tube with open ends: a loop of points at each station along X, and bays of cells between.

    Its `outline` is in Y + j Z. Facet n runs from corner n to the next.
    """

    def __init__(
        self, mesher: Mesher, tube: Tube, outline: Outline, stations: Sequence[float]
    ) -> None:
        self.mesher, self.outline, self.stations = mesher, outline, np.array(stations)
        self.tube, self.axis = tube, complex(*tube.axis)
        self.loops = [mesher.add([(x, p.real, p.imag) for p in outline]) for x in stations]
        self.section = shapely.Polygon(np.c_[outline.real, outline.imag])
        self._cells: dict[tuple[int, int], int] = {}  # by bay and facet, once it is closed
        self._holes: set[tuple[int, int]] = set()
        self._sleeves: dict[int, TubeMesh] = {}  # by the bays that they cover

    def station(self, x: float) -> int:
        return int(np.abs(self.stations - x).argmin())

    def face(self, way: complex) -> Indices:
        """Returns the corners that a flat plate would touch, if it came from this direction."""
        out = (self.outline * way.conjugate()).real
        return np.flatnonzero(out > out.max() - 1e-6)

    def cell(self, at: Vec) -> int:
        """Returns the nearest cell, which is a sleeve's where one covers the tube."""
        bay = int(np.clip(np.searchsorted(self.stations, at[0]) - 1, 0, len(self.stations) - 2))
        if bay in self._sleeves:
            return self._sleeves[bay].cell(at)
        middles = (self.outline + np.roll(self.outline, -1)) / 2
        return self._cells[bay, int(np.abs(middles - complex(*at[1:])).round(6).argmin())]

    def seam(self, corner: int, start: float, end: float) -> list[int]:
        """Returns the points along one corner, between two stations."""
        loops = self.loops[self.station(start) : self.station(end) + 1]
        return [loop[corner] for loop in loops]

    def hole(self, start: float, end: float, first: int, last: int) -> Loop:
        """Cuts a hole between two stations, from one corner round to another. Returns its rim."""
        sides = len(self.outline)
        corners = [(first + n) % sides for n in range((last - first) % sides + 1)]
        rear, front = self.station(start), self.station(end)
        self._holes.update(product(range(rear, front), corners[:-1]))
        return [
            *(self.loops[rear][corner] for corner in corners[:-1]),
            *self.seam(last, start, end)[:-1],
            *(self.loops[front][corner] for corner in corners[:0:-1]),
            *self.seam(first, start, end)[:0:-1],
        ]

    def fit_sleeve(self, sleeve: "TubeMesh") -> None:
        """Leaves out the bays that a sleeve covers, and joins the two by a ring at each end."""
        name, own = sleeve.tube.name, self.tube.name
        ends = np.intersect1d(self.stations, sleeve.stations)
        if len(ends) < 2:
            fix = f"Put it between X = {self.tube.x[0]:.1f} and {self.tube.x[1]:.1f} mm"
            raise JointError(name, f"covers none of {own}", fix)
        if not sleeve.section.contains_properly(self.section):
            fix = f"Centre it on that tube, with a bore that takes {self.tube.size:g} mm"
            raise JointError(name, f"does not surround {own}", fix)
        self._sleeves |= dict.fromkeys(range(self.station(ends[0]), self.station(ends[-1])), sleeve)
        ring = triangles(shapely.Polygon(sleeve.section.exterior, [self.section.exterior]))
        for x in ends[[0, -1]]:
            both = [*self.loops[self.station(x)], *sleeve.loops[sleeve.station(x)]]
            points = {self.mesher.points[n][1:]: n for n in both}
            for triangle in ring:
                self.mesher.polygon([points[corner] for corner in triangle])

    def close(self) -> None:
        """Adds the cells, but for those in holes and under sleeves."""
        for bay, (rear, front) in enumerate(pairwise(self.loops)):
            for facet in range(len(rear)):
                if (bay, facet) not in self._holes and bay not in self._sleeves:
                    after = (facet + 1) % len(rear)
                    corners = rear[facet], rear[after], front[after], front[facet]
                    self._cells[bay, facet] = self.mesher.polygon(corners)


def mesh_tubes(
    mesher: Mesher,
    tubes: Mapping[str, Tube],
    marks: Iterable[float],
    dipoles: Sequence[tuple[float, float]],
    sizes: CellSizes,
) -> dict[str, TubeMesh]:
    """Lays out the tubes, from the top down, with a station at each of `marks`. `dipoles` are the X
    and the length of those that they carry. They are left to be closed once their holes are cut."""
    ends = {x: tube.size / 4 / sizes.fineness for tube in tubes.values() for x in tube.x}
    stations: list[float] = []
    for x in (*sorted(ends), *marks):
        if all(abs(x - known) > SAME_STATION for known in stations):
            stations.append(x)
    places, lengths = np.array(sorted(dipoles) or [(0, 0)]).T
    stations = graded(
        stations, lambda x: sizes.beside(np.interp(x, places, lengths)), list(ends.items())
    )
    found = {}
    for tube in sorted(tubes.values(), key=lambda tube: -tube.axis[1]):
        outline = _outline(tube, tubes, sizes.fineness) + complex(*tube.axis)
        rear, front = (int(np.abs(np.array(stations) - x).argmin()) for x in tube.x)
        found[tube.name] = TubeMesh(mesher, tube, outline, stations[rear : front + 1])
    for one, other in combinations(sorted(found.values(), key=lambda t: not t.tube.touches), 2):
        beside = len(np.intersect1d(one.stations, other.stations)) > 1
        if beside and one.section.exterior.intersects(other.section.exterior):
            fix = "Choose a size of tube that clears it, or move one of them"
            raise JointError(one.tube.name, f"runs into {other.tube.name}", fix)
    return found


def _outline(tube: Tube, tubes: Mapping[str, Tube], fineness: int) -> Outline:
    """Returns the facets about a tube's own axis. A sleeve's are those of a tube of its section
    beneath it, enlarged, so that the step between the two is true however thin it is."""
    for host in map(tubes.__getitem__, tube.touches):
        if host.section == tube.section and host.size < tube.size:
            return _outline(host, tubes, fineness) * (tube.size / host.size)
    outline = facets(tube.section, tube.size, tube.wall, _spacing(tube, tubes.values()), fineness)
    return -outline if tube.inverted else outline


def _spacing(tube: Tube, tubes: Iterable[Tube]) -> float:
    """Returns the distance to the twin that a tube faces across a gap, or 0 if it has none."""
    (y, z), down = tube.axis, -1 if tube.inverted else 1
    for other in tubes:
        alike = (other.section, other.size, other.axis[0]) == (tube.section, tube.size, y)
        spacing = down * (z - other.axis[1])
        if alike and other.inverted != tube.inverted and spacing > tube.size:
            return spacing
    return 0.0
