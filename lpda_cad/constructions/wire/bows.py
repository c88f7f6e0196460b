"""The Telerana's frame: four poles bowed up from a hub, a front spreader, and two edge cords."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from lpda_cad.constructions.wire.web import EGG
from lpda_cad.design.quantities import INCH
from lpda_cad.parts.geometry import XYZ, between
from lpda_solver.array import Array, Element
from lpda_solver.roots import bisect

HUB = 9 * INCH  # from its centre to its edge, where a pole's bow starts
TIE = 3 * INCH  # from each end of the feeder to its pole's tip
DROP = 30.0  # from the wires down to the poles' tips
_RISE = 0.2  # of a pole's length
CLAMP = 25.0  # from the front pole's tip to the spreader
_SPREADER = 14.75 / 11.48  # its length over the last element's, as published
_BOWED = 13.75 / 14.75  # its chord over its length
_PAST_CHEEKS = 25.0  # so that the balun clears the front spreader's clamp
BEHIND_BALUN = 20.0  # from the front connector to the balun
_LEAST_TAIL, _LEAST_LEAD = 100.0, 35.0  # of cord beyond a tip, and of feeder before the balun


def _angle(too_small: Callable[[float], bool]) -> float:
    return bisect(too_small, 1e-3, 1.5, steps=40)[0]


# The radians that a pole bends through, and that each half of the spreader does.
POLE_ANGLE = _angle(lambda angle: (1 - math.cos(angle)) / angle < _RISE)
SPREADER_ANGLE = _angle(lambda angle: math.sin(angle) / angle > _BOWED)


def arc(length: float, angle: float) -> tuple[float, float]:
    """Returns how far a rod runs on, L sin(a) / a, and aside, L (1 - cos(a)) / a, if bent by a."""
    return length * math.sin(angle) / angle, length * (1 - math.cos(angle)) / angle


@dataclass(frozen=True)
class Bows:
    array: Array
    pole: float

    @property
    def reach(self) -> float:
        """The distance from the hub's centre to a pole's tip, in plan."""
        run, _ = arc(self.pole, POLE_ANGLE)
        return HUB + run

    @property
    def hub(self) -> XYZ:
        x = self.reach - self.array.feeder.termination.length - TIE
        _, rise = arc(self.pole, POLE_ANGLE)
        return XYZ(x, 0.0, -DROP - rise)

    @property
    def front(self) -> float:
        return self.hub.x + self.reach

    @property
    def lead(self) -> float:
        return self.front - TIE - _PAST_CHEEKS - self.array.span

    @property
    def connector(self) -> float:
        """The X of the front connector."""
        return self.array.span + self.array.feeder.lead - BEHIND_BALUN

    @property
    def spreader(self) -> float:
        return _SPREADER * self.array.last.length

    @property
    def side_tip(self) -> XYZ:
        """The left pole's tip, from which an edge cord runs to the spreader's tip."""
        return XYZ(self.hub.x, self.reach, 0.0)

    @property
    def spreader_tip(self) -> XYZ:
        wide, ahead = arc(self.spreader / 2, SPREADER_ANGLE)
        return XYZ(self.front + CLAMP + ahead, wide, 0.0)

    def tie(self, element: Element) -> XYZ:
        """Returns the point where an element's left tail meets the edge cord."""
        start, end = self.side_tip, self.spreader_tip
        x = self.reach * element.position / self.array.span
        return between(start, end, x / (end.x - start.x))

    def tail(self, element: Element) -> float:
        return math.dist((element.position, 0, 0), self.tie(element)) - element.length / 2 - EGG

    def sweep(self, element: Element) -> float:
        x, y, _ = self.tie(element)
        return math.degrees(math.atan2(x - element.position, y))

    @property
    def fits(self) -> bool:
        tails = map(self.tail, self.array.elements)
        return self.lead >= _LEAST_LEAD and all(tail >= _LEAST_TAIL for tail in tails)


def shortest_pole(array: Array) -> float:
    """Returns the shortest pole that the array fits, rounded up to a whole inch."""
    inches = math.ceil(max(array.span / 2 - HUB, array.first.length / 4) / INCH)
    while not Bows(array, inches * INCH).fits:
        inches += 1 + inches // 400
    return inches * INCH
