"""The plane geometry of a polygon with rounded corners, in either winding."""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

from lpda_cad.parts.geometry import Vec
from lpda_cad.parts.shapes import Bend, Polygon, outline_bends

_STEP = math.radians(2)  # between the points of a traced arc, which then loses 0.02 % of its area


class Vertex(NamedTuple):
    """A corner of a polygon, sharp or rounded."""

    point: Vec  # where its two edges meet, or would if it were sharp
    radius: float  # 0 if it is sharp
    turn: float  # radians, anticlockwise, from the edge before it to the edge after it
    bend: Bend

    def level_with(self, axis: int) -> list[Vec]:
        """Returns the ends of its arc that share its X (axis 0) or its Y (axis 1)."""
        own = self.point[axis]
        return [end for end in (self.bend.start, self.bend.end) if abs(end[axis] - own) < 1e-6]

    @property
    def is_virtual(self) -> bool:
        """Whether it is rounded on a slanting edge, so that no metal shows its X or its Y."""
        return not (self.level_with(0) and self.level_with(1))


def vertices(polygon: Polygon) -> list[Vertex]:
    """Returns each corner, with its turn and the arc that rounds it."""
    points, found = [complex(*corner[:2]) for corner in polygon], []
    for n, (corner, bend) in enumerate(zip(polygon, outline_bends(polygon), strict=True)):
        before, after = points[n] - points[n - 1], points[(n + 1) % len(points)] - points[n]
        turn = after * before.conjugate()
        radius = (*corner, 0.0)[2] if bend.centre else 0.0
        found.append(Vertex((corner[0], corner[1], 0.0), radius, cmath.phase(turn), bend))
    return found


def traced(polygon: Polygon, step: float = _STEP) -> list[tuple[float, float]]:
    """Returns points round the polygon, which follow its arcs in chords of `step` radians."""
    points = []
    for vertex in vertices(polygon):
        start = complex(*vertex.bend.start[:2])
        points.append(start)
        if vertex.bend.centre:
            centre, steps = complex(*vertex.bend.centre[:2]), math.ceil(abs(vertex.turn) / step)
            turns = (vertex.turn * n / steps for n in range(1, steps + 1))
            points += [centre + (start - centre) * cmath.rect(1, turn) for turn in turns]
    return [(point.real, point.imag) for point in points]


def area_and_centroid(polygon: Polygon) -> tuple[float, float, float]:
    """Returns the area, and the centroid's X and Y, by the shoelace formula.

    With c = x v - y u for each side from (x, y) to (u, v), the area is |sum c| / 2, and the
    centroid's X is sum (x + u) c / (3 sum c).
    """
    points = traced(polygon)
    sides = [(x * v - y * u, x + u, y + v) for (x, y), (u, v) in pairwise([*points, points[0]])]
    twice = sum(c for c, _, _ in sides)
    across, up = sum(c * x for c, x, _ in sides), sum(c * y for c, _, y in sides)
    return abs(twice) / 2, across / (3 * twice), up / (3 * twice)
