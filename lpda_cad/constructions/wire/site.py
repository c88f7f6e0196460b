"""Where a hung array's tower, stays and anchors stand. The tower's foot is the origin."""

import math
from dataclasses import dataclass, replace
from itertools import count

from lpda_cad.constructions.wire.tension import DROOP
from lpda_cad.constructions.wire.web import EGG, along_arm, direction
from lpda_cad.design.quantities import FOOT
from lpda_cad.errors import bound, refuse
from lpda_cad.parts.geometry import ORIGIN, XYZ, Frame, Vec, X, along, toward
from lpda_solver.array import Array
from lpda_solver.wire.model import NecWire

HEADROOM = 2500.0  # under any wire, since the tips carry high voltage
BRIDLE = 400.0  # from a connector to where its stay starts, at least
_PAST_THE_STUB = 150.0  # for the rear bridle
_HALYARD = 600.0  # from the tower to the rear bridle
_SHORTEST_STAY = 2000.0  # that a site must have room for
_USUAL, _FLATTEST = 30, 10  # degrees of slope
_USEFUL_HEIGHT = 0.42  # of a wavelength; much lower, and the beam goes up and not out
_ON_THE_GROUND = 300.0  # a wire that hangs lower than this is refused
_STRAIGHT = 10.0  # degrees of sweep


def rear_bridle(array: Array) -> float:
    return max(BRIDLE, array.feeder.termination.length + _PAST_THE_STUB)


def standoff(array: Array) -> float:
    """Returns the distance from the top of the tower to element 1."""
    return _HALYARD + rear_bridle(array)


@dataclass(frozen=True)
class Stay:
    """A wire and its rope, pulled into one line from `root`, on the feeder, to an anchor."""

    name: str
    root: XYZ
    reach: float  # of the wire, with its insulator
    anchor: XYZ

    @property
    def start(self) -> XYZ:
        """The point where the wire ends and the rope starts."""
        return along(self.root, toward(self.root, self.anchor), self.reach)

    @property
    def length(self) -> float:
        return math.dist(self.root, self.anchor) - self.reach

    @property
    def lowest(self) -> float:
        """The wire's least height. At a share t of the span, it sags 4 DROOP span t (1 - t)."""
        span = math.dist(self.root, self.anchor)
        share = self.reach / span
        return min(self.root.z, self.start.z - 4 * DROOP * span * share * (1 - share))


@dataclass(frozen=True)
class Site:
    tower: float
    slope: int
    place: Frame  # the array's own
    stays: tuple[Stay, ...]

    @classmethod
    def plan(
        cls, array: Array, tower: float | None, radius: float | None, wave: float, key: str
    ) -> "Site":
        """Returns the usual slope, or less if that keeps the wires out of reach.

        `key` is the design key that set `tower`, for a refusal.
        """
        furthest = max(math.hypot(*along_arm(e, 1)) for e in array.elements)
        least = standoff(array) + furthest + _SHORTEST_STAY
        if radius and radius < least:
            wider = bound("construction.site_radius", "least", f"{least / 1000 + 0.05:.1f} m")
            raise refuse("construction.site_radius", "the wires do not fit on the site.", wider)

        # Wires that point straight out never meet the ground, so they need room to hang flat.
        usual = least * (2 if array.first.sweep >= _STRAIGHT else 4)

        def site(height: float, slope: int) -> "Site":
            place = _place(array, height, slope)
            return cls(height, slope, place, _stays(array, place, radius or usual))

        def lowest_tower(slope: int) -> float:
            return next(n * FOOT for n in count(8) if site(n * FOOT, slope).lowest >= HEADROOM)

        height = tower or max(lowest_tower(_USUAL), FOOT * math.ceil(_USEFUL_HEIGHT * wave / FOOT))
        for slope in range(_USUAL, _FLATTEST - 1, -1):
            if (found := site(height, slope)).lowest >= HEADROOM:
                return found
        if found.lowest > _ON_THE_GROUND:
            return found
        higher = bound(key, "least", f"{lowest_tower(_FLATTEST) / 1000 + 0.05:.1f} m")
        raise refuse(key, "the wires would lie on the ground.", higher, "construction.site_radius")

    @property
    def lowest(self) -> float:
        return min(stay.lowest for stay in self.stays)

    def in_array(self, point: Vec) -> Vec:
        """Returns a point of the site in the array's own axes."""
        return Frame(point).seen_from(self.place).origin

    def drooping(self, half: NecWire) -> NecWire:
        """Turns a half element, given in the array's own axes, to lie along its stay."""
        root, tip = self.place.place(half.start), self.place.place(half.end)
        own_side = (stay for stay in self.stays if stay.anchor.y * tip.y > 0)
        stay = min(own_side, key=lambda stay: math.dist(stay.root, root))
        end = along(root, toward(stay.root, stay.anchor), math.dist(root, tip))
        return replace(half, end=self.in_array(end))


def _place(array: Array, tower: float, slope: int) -> Frame:
    sine, cosine = math.sin(math.radians(slope)), math.cos(math.radians(slope))
    down_the_slope = (cosine, 0.0, -sine)
    origin = along((0, 0, tower), down_the_slope, standoff(array))
    return Frame(origin, down_the_slope, (sine, 0, cosine))


def _stays(array: Array, place: Frame, radius: float) -> tuple[Stay, ...]:
    """Returns the stays, each anchored where its wire points, or as near as the site allows."""
    turn = replace(place, origin=ORIGIN)
    runs = [("Front", array.span, X, array.feeder.lead)]
    for e in array.elements:
        for side, sign in (("left", 1), ("right", -1)):
            runs.append((f"{e.number} {side}", e.position, direction(e, sign), e.length / 2 + EGG))
    stays = []
    for name, x, heading, reach in runs:
        root, way = place.place((x, 0, 0)), turn.place(heading)
        a, b = way.x**2 + way.y**2, root.x * way.x
        to_edge = (math.sqrt(b**2 + a * (radius**2 - root.x**2)) - b) / a
        to_ground = max(root.z, 1) / -way.z if way.z < 0 else math.inf
        end = along(root, way, min(to_ground, to_edge))
        stays.append(Stay(name, root, reach, XYZ(end.x, end.y, 0)))
    return tuple(stays)
