"""The cable's run to the shield plate: through the grounded boom, or under it from a choke."""

import math
from collections.abc import Sequence

from lpda_cad.constructions.fitting import Fitting
from lpda_cad.constructions.twin_boom.feed.sizes import FeedSizes
from lpda_cad.parts.kinds import Bought, Wire
from lpda_cad.parts.kit import Item, item
from lpda_cad.parts.shapes import Cord, cut, post
from lpda_cad.parts.space import Frame, Vec, X, Z, along
from lpda_cad.parts.stock import Cable, material
from lpda_cad.parts.views import Balloon

COAX, FERRITE = "coax", "ferrite"
_BEADS, _BEAD = 4, 25.0  # ferrite sleeves, and the length of each
_WEAVE, _BEND = 0.55, 3.0  # the radius of a bend inside the boom and outside, in cable diameters


def _coax(cable: Cable, path: Sequence[Vec], bend: float, stripped: float) -> Item:
    wire = Wire(
        f"{cable.name} coax, {cable.impedance:g} ohm",
        material("cable"),
        Cord(tuple(path), cable.diameter / 2, bend * cable.diameter),
        allowance=stripped,
        beyond="plus the run to the radio",
    )
    return item(COAX, "Coax", wire)


def inside(sizes: FeedSizes, stripped: float) -> Fitting:
    """The boom round it makes the cable its own balun."""
    tail, *bends, _ = sizes.route.inside
    path = (tail, *bends, sizes.on_cable(sizes.face))
    return Fitting(
        items=(_coax(sizes.layout.spec.cable, path, _WEAVE, stripped),),
        balloons=(Balloon(along(tail, X, 5), COAX, "below"),),
        steps=(
            "Before the coax has a connector, push its radio end in through the shield plate and "
            "out at the mast end. Pull it through until a hand's length is left at the front.",
        ),
    )


def outside(sizes: FeedSizes, end: float, stripped: float) -> Fitting:
    """It drops away at element 1. `end` is the X at which its jacket stops."""
    spec = sizes.layout.spec
    size, mix = spec.cable.diameter, 43 if spec.goal.low < 250 else 61
    past_bend, bore = (_BEND + 1) * size, math.ceil(size + 0.3)
    start, level = sizes.ramp
    ramp = ((start, sizes.y, sizes.z_outside), sizes.on_cable(level)) if sizes.rise else ()
    corner = (min(0.0, (start if ramp else end) - past_bend), sizes.y, sizes.z_outside)
    sleeve = Bought(
        f"mix {mix} ferrite sleeve, {bore} mm bore, {_BEAD:g} mm long",
        material("ferrite"),
        cut(post(0, 0, 2 * size + 4, (-_BEAD, 0)), post(0, 0, bore, (-_BEAD - 1, 1))),
    )
    tops = [along(corner, Z, -past_bend - n * (_BEAD + 0.5)) for n in range(_BEADS)]
    tail = along(tops[-1], Z, -_BEAD - 15)
    then = "Fit its plug, and plug it in" if spec.socket else "Push it through the shield plate"
    return Fitting(
        items=(
            _coax(spec.cable, (tail, corner, *ramp, sizes.on_cable(end)), _BEND, stripped),
            item(FERRITE, "Choke", sleeve, *map(Frame, tops)),
        ),
        balloons=(
            Balloon(along(tops[1], Z, -_BEAD / 2), FERRITE, "left"),
            Balloon(along(tail, Z, 5), COAX, "right"),
        ),
        steps=(
            f"Slide the {_BEADS} ferrite sleeves onto the coax, while its end is bare. {then}.",
        ),
    )


TAPING = Fitting(
    steps=(
        "Tape the coax under the grounded boom at each spacer, never in the gap, and let it drop "
        "away where the assembly drawing shows. Tape the ferrite sleeves just below the bend. They "
        "are the choke that keeps current off the cable.",
    )
)
