"""The two booms, and their drilling. Most holes come from the items that need them."""

import math
from collections.abc import Sequence

from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.twin_boom import jigs
from lpda_cad.constructions.twin_boom.arrangement import Arrangement
from lpda_cad.constructions.twin_boom.layout import BOOMS, EDGE, GROUNDED, LIGAMENT, LIVE, Layout
from lpda_cad.parts.field import Conducts
from lpda_cad.parts.geometry import ORIGIN, Frame, dot
from lpda_cad.parts.kinds import SIDES, Bar, Hole
from lpda_cad.parts.kit import Check, Item, Supply, item
from lpda_cad.parts.stock import LARGEST_TWIST
from lpda_solver.parameters import Parameter, Slide, Spread
from lpda_solver.pieces import MastJoint

_SPACER_HOLES = 0.2  # their tolerance; one spacer enters both booms
_DRAIN, _DRAIN_PLAY = 2.5, 2.0  # its size, and the tolerance on its place
TITLES = {GROUNDED: "Grounded boom", LIVE: "Live boom"}
_FAR_ENDS = {GROUNDED: "Mast end", LIVE: "Rear end"}
_CUTTING = (
    "Cut the two booms and all the half elements to length. Square and deburr the ends. On each "
    "boom, mark one end as the datum"
)
_SIDE_A = " and scribe a line along it as side A."
_SIDE_A_OF_AN_ANGLE = (
    ". Look at that end, holding it as a letter L: the gap side is underneath. Scribe a line along "
    "the outside of the upright leg, as side A."
)


def booms(layout: Arrangement) -> Feature:
    units = layout.spec.units
    holes = {boom: [hole for host, hole in layout.holes if host == boom] for boom in BOOMS}
    within = units.within(min(layout.tolerance, layout.tolerances["stub"]))
    lengths = [Check(f"{TITLES[b]}, length", units.text(layout.length(b)), within) for b in BOOMS]
    cutting = _CUTTING + (_SIDE_A_OF_AN_ANGLE if layout.spec.angle else _SIDE_A)
    rear = layout.rear(LIVE)
    made = Feature(
        [_boom(layout, boom, holes[boom]) for boom in BOOMS],
        steps=[cutting],
        checks=lengths,
        pieces=[MastJoint(GROUNDED)],
        motions=[
            (Parameter("gap"), Spread(BOOMS)),
            (Parameter("stub"), Slide((rear, -layout.stub if layout.shorted else rear), way=-1)),
            (Parameter("overhang"), Slide((layout.front, layout.front))),
        ],
    )
    return made + jigs.jigs(layout, holes) + _opening(layout, holes[LIVE])


def _boom(layout: Arrangement, name: str, holes: Sequence[Hole]) -> Item:
    units = layout.spec.units
    bar = Bar(
        layout.spec.boom,
        layout.length(name),
        _drains(layout, name, holes),
        ends=("DATUM: feed end", _FAR_ENDS[name]),
        faces=("outer side", "gap side"),
    )
    drain = "" if layout.spec.angle else f" A drain may be {units.within(_DRAIN_PLAY)} out."
    notes = (
        f"Hold the E holes to {units.within(layout.tolerances['position'])}, and the S holes to "
        f"{units.within(_SPACER_HOLES)}, since each spacer is fixed to both booms.{drain}",
        "The gap side faces the other boom.",
    )
    halves = tuple(seat.half(name) for seat in layout.seats)
    return item(
        name, TITLES[name], bar, layout.frame(name), notes=notes, carries=halves, field=Conducts()
    )


def _drains(layout: Layout, boom: str, holes: Sequence[Hole]) -> tuple[Hole, ...]:
    """Returns a drain underneath, as near the closed front as is clear. The rear has its plug."""
    if layout.spec.angle:
        return ()
    frame = layout.frame(boom)
    side = next(
        side
        for side, out in SIDES.items()
        if dot(Frame(ORIGIN, frame.x, frame.z).place(out), layout.down) > 0.5
    )

    def room(at: float) -> float:
        return min(abs(at - hole.position) - (hole.diameter + _DRAIN) / 2 for hole in holes)

    places = range(math.ceil(_DRAIN + EDGE), int(layout.length(LIVE)))
    at = next((at for at in places if room(at) >= _DRAIN_PLAY + LIGAMENT), None)
    at = at or max(places, key=room)
    return (Hole("W", at, side, _DRAIN, "drain"),)


def _opening(layout: Layout, holes: Sequence[Hole]) -> Feature:
    limit = layout.spec.units.text(LARGEST_TWIST)
    steps = [
        "Take the jigs off. Drill any hole in the table that had no guide. Open each pilot that is "
        f"under size, but never with a twist drill over {limit}: it will snatch and tear the wall."
    ]
    tools = []
    if any(hole.reamed for hole in holes):
        steps.append(
            "Take each larger hole to just under size with a step drill. Ream or file it by hand "
            "until its element slides in. If a tool's point would touch the far wall, grind it off."
        )
        tools = [Supply("Stub step drill, and a taper reamer or a half-round file", "1 each")]
    fit = Check("Each element in its hole, deburred", "slides in", "no shake")
    if not layout.spec.soldered:
        fit = Check("In each E hole, deburred: its element, or else its screw", "slides in", "-")
    return Feature(steps=steps, checks=[fit], supplies=tools)
