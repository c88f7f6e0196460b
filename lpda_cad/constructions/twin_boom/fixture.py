"""The soldering fixture. It holds one boom and all its half elements, and stands the heat.

The boom lies in plywood cradles. A comb of aluminium flat is screwed to each side of them, with a
hole for every element on that side. Solder does not wet the combs, and they slide off afterwards.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.twin_boom.arrangement import Arrangement
from lpda_cad.constructions.twin_boom.joints import Seat
from lpda_cad.constructions.twin_boom.layout import LIVE, Layout
from lpda_cad.parts.geometry import RIGHTWARD, Frame, X, Y
from lpda_cad.parts.kinds import Plate, PlateHole, Side, numbered
from lpda_cad.parts.kit import Item, Supply, item
from lpda_cad.parts.shapes import either_side, rectangle
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import ISOMETRIC, Drawing, Leader, View

_COMB, _CRADLE = 3.0, 9.0  # thick
_UNDER = 22.0  # from the bench to the boom, for the flame and the gauge
_EDGE = 5.0  # of comb above the fattest element
_END = 12.0  # of comb beyond its last hole
_PLAY = 0.1  # of the boom in a cradle, on each side
_OUT, _FURTHEST = 0.6, 250.0  # of the shortest half element, where the combs stand
_SQUARE = 0.2  # a hole further out than this would tilt its element
_TWIST = 100.0  # of wire, on each side of a comb
_SCREW_HOLE, _SCREW_HEIGHTS = 3.2, (6.0, 16.0)


@dataclass(frozen=True)
class Fixture:
    """The fixture's sizes. Heights are from the bench, with the boom's gap side down."""

    layout: Layout

    @property
    def axis(self) -> float:
        return _UNDER + self.layout.half

    @property
    def inside(self) -> float:
        """The distance from the boom's axis to each comb."""
        tip = min(element.length for element in self.layout.array.elements) / 2
        return math.floor(max(self.layout.half + 1, min(_OUT * tip, tip - _COMB - 2, _FURTHEST)))

    @property
    def outside(self) -> float:
        return self.inside + _COMB

    @property
    def top(self) -> float:
        """The height of the combs above the boom's axis."""
        return math.ceil(max(e.diameter for e in self.layout.array.elements) / 2 + _EDGE)


def fixture(layout: Arrangement, gauge: Item) -> Feature:
    """Returns the fixture. Its cradles stand where the spacers will, where the boom is clear."""
    sizes, seats = Fixture(layout), layout.seats
    places = sorted(round(layout.front - x) for x in layout.spacers)
    if len(places) < 2:
        places.append(round(layout.length(LIVE) - _CRADLE / 2))
    combs = [_comb(sizes, side, seats, places) for side in ("A", "B")]
    tools = [*combs, _cradles(sizes, places)]
    return Feature(
        tools=tools,
        drawings=[_drawing(seats, tools, gauge)],
        supplies=[
            Supply("3 x 20 mm wood screw, for the fixture", str(5 * len(places))),
            Supply("Large washer, to hold the boom in a cradle", str(len(places))),
            Supply("Soft iron binding wire", f"{math.ceil(4 * len(seats) * _TWIST / 1000) + 1} m"),
        ],
    )


def _comb(sizes: Fixture, side: Side, seats: Sequence[Seat], cradles: Sequence[float]) -> Item:
    """Returns the comb for one side. Its own X starts level with the boom's datum end."""
    own = [seat for seat in seats if seat.side == side]
    holes = [
        PlateHole(s.hole.label, s.position, sizes.axis, s.hole.diameter, s.hole.purpose)
        for s in reversed(own)
    ]
    screws = product(cradles, _SCREW_HEIGHTS)
    holes += numbered(*((x, y, _SCREW_HOLE, "wood screw") for x, y in screws))
    length = math.ceil(max(*cradles, *(seat.position for seat in seats)) + _END)
    plate = Plate.rectangle(
        material("aluminium"), _COMB, length, sizes.axis + sizes.top, tuple(holes)
    )
    y = sizes.outside if side == "A" else -sizes.inside
    place = Frame((0, y, -sizes.axis), X, RIGHTWARD).within(sizes.layout.frame(LIVE))
    notes = (
        "Its left end goes level with the boom's datum end. Hold each element hole to "
        f"{sizes.layout.spec.units.within(_SQUARE)} of the booms' own, which the jigs drill alike. "
        "Try each boom in it dry.",
    )
    return item(f"comb-{side.lower()}", f"Comb for side {side}", plate, place, notes=notes)


def _cradles(sizes: Fixture, places: Sequence[float]) -> Item:
    half, frame = sizes.layout.half, sizes.layout.frame(LIVE)
    # The top is just under the boom's, so that a washer screwed down beside the notch holds it.
    height = sizes.axis + half - 0.5
    near, far = either_side(half + _PLAY, sizes.inside)
    notch = ((far, height), (far, _UNDER), (near, _UNDER), (near, height))
    *right, top_left = rectangle((0, 2 * sizes.inside), (0, height))
    plate = Plate(material("plywood"), _CRADLE, (*right, *notch, top_left))
    frames = (
        Frame((x - _CRADLE / 2, -sizes.inside, -sizes.axis), Y, X).within(frame) for x in places
    )
    return item("cradle", "Cradle", plate, *frames)


def _drawing(seats: Sequence[Seat], tools: Sequence[Item], gauge: Item) -> Drawing:
    names = tuple(tool.name for tool in tools)
    shown = (LIVE, *(seat.half(LIVE) for seat in seats), *names, gauge.name)
    notes = [
        "Stand the cradles on a flat bench, and screw a comb to each side. It serves both booms.",
        "Lay the boom in, gap side down, with its holes facing the combs'. Hold it in each cradle "
        "with a screw and a washer.",
        "Soak the cradles, and keep the flame off them.",
    ]
    named = [Leader(gauge.parts[0].frame.place((0, 30, 0)), "Gauge", item=gauge.name)]
    view = View("With the live boom in it", ISOMETRIC, leaders=named, items=shown, fit=(0.22, 0.3))
    return Drawing("fixture", "Soldering fixture", [view], notes, beside=names)
