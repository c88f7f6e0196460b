"""Points, directions and frames, in millimetres."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from lpda_solver.vectors import Vec as Vec
from lpda_solver.vectors import cross as cross
from lpda_solver.vectors import dot as dot

ORIGIN: Vec = (0.0, 0.0, 0.0)
X: Vec = (1.0, 0.0, 0.0)
Y: Vec = (0.0, 1.0, 0.0)
Z: Vec = (0.0, 0.0, 1.0)


class XYZ(NamedTuple):
    """A Vec whose coordinates have names."""

    x: float
    y: float
    z: float


class Stretch(NamedTuple):
    """A range of X."""

    rear: float
    front: float

    @property
    def length(self) -> float:
        return self.front - self.rear


def along(start: Vec, direction: Vec, distance: float = 1.0) -> XYZ:
    (x, y, z), (u, v, w) = start, direction
    return XYZ(x + u * distance, y + v * distance, z + w * distance)


def times(vector: Vec, factor: float) -> XYZ:
    return along(ORIGIN, vector, factor)


def unit(vector: Vec) -> XYZ:
    return times(vector, 1 / math.hypot(*vector))


def toward(start: Vec, end: Vec) -> XYZ:
    return unit(along(end, start, -1))


def between(start: Vec, end: Vec, share: float = 0.5) -> XYZ:
    return along(start, along(end, start, -1), share)


def path_length(points: Iterable[Sequence[float]]) -> float:
    return sum(math.dist(*run) for run in pairwise(points))


def square_to(direction: Vec) -> Vec:
    """Returns a unit vector at right angles to `direction`: an axis, if `direction` is one."""
    return unit(cross(Z if abs(direction[2]) < 0.9 else X, direction))


@dataclass(frozen=True)
class Frame:
    """Where a part's own origin and axes lie."""

    origin: Vec = ORIGIN
    x: Vec = X
    z: Vec = Z

    @property
    def y(self) -> Vec:
        return cross(self.z, self.x)

    def place(self, point: Vec) -> XYZ:
        a, b, c = point
        o, x, y, z = self.origin, self.x, self.y, self.z
        return XYZ(
            o[0] + x[0] * a + y[0] * b + z[0] * c,
            o[1] + x[1] * a + y[1] * b + z[1] * c,
            o[2] + x[2] * a + y[2] * b + z[2] * c,
        )

    def within(self, parent: "Frame") -> "Frame":
        """Returns this frame, given in the parent's axes, as the parent's own parent sees it."""
        turn = Frame(ORIGIN, parent.x, parent.z)
        return Frame(parent.place(self.origin), turn.place(self.x), turn.place(self.z))

    def seen_from(self, other: "Frame") -> "Frame":
        """Returns this frame in the other's own axes."""

        def turned(vector: Vec) -> Vec:
            return dot(vector, other.x), dot(vector, other.y), dot(vector, other.z)

        return Frame(turned(along(self.origin, other.origin, -1)), turned(self.x), turned(self.z))


REARWARD, RIGHTWARD, DOWN = times(X, -1), times(Y, -1), times(Z, -1)
HOME = Frame()
TURNED = Frame(z=DOWN)  # over, about X
