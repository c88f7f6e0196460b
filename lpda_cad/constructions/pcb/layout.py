"""Where things are on the board."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lpda_cad.constructions.flat.cable import Downlead
from lpda_cad.constructions.flat.comb import GROUNDED, Comb
from lpda_cad.design.units import Units
from lpda_cad.parts.shapes import Polygon, Span, either_side
from lpda_solver.pieces import Board

FOIL = 0.035  # one ounce of copper
RING, CLEAR = 0.25, 0.3  # of copper round a hole; and from copper to other copper or to an edge
LAND: Span = (4.0, 7.0)  # for an edge socket's two legs, along X and Y
BEHIND_A_SHORT = 0.8  # of strip
_MARGIN = 3.0  # thicknesses of board beyond the elements, which hold nearly all their field
_LEAST_MARGIN = 3.0
_MOUNT = 14.0  # of bare board at the rear, with the two screw holes
_SCREWS = 15.0  # from the centre line
_CORNER = 2.0  # radius


class Nose(NamedTuple):
    """The sizes of the feed, along X from where the lead crosses the board."""

    hole: float  # for the centre conductor; 0 if the feed is a socket
    beyond: float  # to the end of the live strip
    short: float  # back to the end of the grounded strip
    needed: float  # back to the last element

    @classmethod
    def of(cls, downlead: Downlead, socket: bool) -> "Nose":
        if socket:
            return cls(0.0, 0.0, 0.0, LAND[0] + 1)
        hole = math.ceil(10 * downlead.cable.centre + 2 - 1e-6) / 10
        pad = hole / 2 + RING
        return cls(hole, pad, pad + CLEAR, pad + CLEAR + 1)


@dataclass(frozen=True)
class Layout:
    comb: Comb
    board: Board
    downlead: Downlead
    nose: Nose
    units: Units

    @property
    def shorted(self) -> bool:
        return self.comb.array.feeder.termination.kind == "short"

    def ends(self, name: str) -> Span:
        """Returns the range of X of a comb's strip."""
        comb, nose = self.comb, self.nose
        front = comb.feed - nose.short if name == GROUNDED else comb.feed + nose.beyond
        return comb.rear - BEHIND_A_SHORT * self.shorted, front

    @property
    def margin(self) -> float:
        return max(_MARGIN * self.comb.gap, _LEAST_MARGIN)

    @property
    def back(self) -> float:
        """The X of the board's rear edge."""
        return min(self.comb.rear, -self.comb.array.first.tip_width / 2) - _MOUNT

    @property
    def edge(self) -> float:
        """The X of its front edge. A socket sits on that."""
        return self.comb.feed + self.nose.beyond + (self.margin if self.nose.hole else CLEAR)

    @property
    def screws(self) -> list[tuple[float, float]]:
        apart = min(_SCREWS, self.half_width(self.back) - _MOUNT / 2)
        return [(self.back + _MOUNT / 2, y) for y in either_side(max(apart, _MOUNT / 3))]

    @cached_property
    def _side(self) -> tuple[float, float, float]:
        """The side's Y at X = 0 and its slope, which clear every tip; and its greatest Y."""
        array = self.comb.array
        slope = min(0.0, (array.last.length - array.first.length) / 2 / array.span)
        tips = [e.length / 2 - slope * (e.position + e.tip_width / 2) for e in array.elements]
        tips.append(max(LAND[1], self.comb.width) / 2 - slope * self.edge)
        most = max(e.length for e in array.elements) / 2 + self.margin
        return max(tips) + self.margin * math.hypot(1, slope), slope, max(most, _MOUNT * 2 / 3)

    def half_width(self, x: float) -> float:
        start, slope, most = self._side
        return min(start + slope * x, most)

    @property
    def outline(self) -> Polygon:
        """The board, anticlockwise: parallel at the rear, and then tapering with the elements."""
        start, slope, most = self._side
        knee = (most - start) / slope if slope else math.inf
        bends = [knee] if self.back + 2 * _CORNER < knee < self.edge - 2 * _CORNER else []
        side = [(x, self.half_width(x), _CORNER) for x in (self.back, *bends, self.edge)]
        return (*((x, -y, radius) for x, y, radius in side), *reversed(side))

    @property
    def size(self) -> Span:
        return self.edge - self.back, 2 * self.half_width(self.back)
