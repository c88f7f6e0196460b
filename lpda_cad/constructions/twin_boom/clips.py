"""Printed clips that hold the gap.

A spacer slides on from the side. A thin web stands in the gap, a jaw lies over each boom, and a
peg enters a hole in each, so that nothing can slide. A nylon cable tie closes the open side.
"""

import math

from lpda_cad.constructions.fitting import Fitting
from lpda_cad.constructions.printing import WALL
from lpda_cad.constructions.twin_boom import spacing
from lpda_cad.constructions.twin_boom.layout import Layout, in_both
from lpda_cad.parts.kinds import Bought, Hole
from lpda_cad.parts.kit import item
from lpda_cad.parts.shapes import Corner, Shape, about, box, cut, join, prism_y, prism_z
from lpda_cad.parts.space import Frame, X, Y, times, unit
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import (
    PLAN,
    SIDE,
    Balloon,
    Drawing,
    Look,
    Measure,
    Notes,
    Remark,
    View,
)
from lpda_solver.wire.model import Shunt

LENGTH = 7.0  # along the boom
WEB = 2.0  # of it stands in the gap
PEG_HOLE = 3.0
PEG_REACH = 0.5  # into the bore
_TIE_WIDTH, _TIE_THICKNESS, _GROOVE = 3.6, 1.1, 0.5


def places(layout: Layout) -> list[float]:
    """The X of each spacer's web and pegs."""
    centres = spacing.centres(layout, LENGTH, 16 * layout.spec.boom.size)
    return [centre + (LENGTH - WEB) / 2 for centre in centres]


def shunts(layout: Layout) -> list[Shunt]:
    """The web, and a fifth more for the jaws."""
    picofarads = 1.2 * spacing.picofarads(layout, layout.spec.printer.material, WEB)
    return [Shunt(x, picofarads) for x in places(layout)]


def overall_height(layout: Layout) -> float:
    """From between the booms to the outside of a tie."""
    return _outside(layout)[1] + _TIE_THICKNESS


def spacers(layout: Layout) -> Fitting:
    xs = places(layout)
    # A spacer's own X points to its back, Y is up, and Z runs rearward from the web's face.
    frames = [Frame((x + WEB / 2, 0, 0), times(Y, -1), times(X, -1)) for x in xs]
    back, top = _outside(layout)
    body = layout.spec.printer.part("spacer", _shape(layout), 2 * top, back + layout.half)
    girth = 4 * top + 2 * (back + layout.half)
    tie = Bought(
        f"{_TIE_WIDTH:g} x {50 * math.ceil(girth / 50 + 0.6)} mm black (UV-proof) nylon cable tie",
        material("nylon"),
        _tie(layout),
    )
    holes = (
        Hole(f"S{n}", layout.front - x, "A", PEG_HOLE, f"spacer {n}", through=not layout.spec.angle)
        for n, x in enumerate(xs, 1)
    )
    middle = xs[-1] + WEB / 2 - LENGTH / 2
    own = Fitting(
        items=(item("spacer", "Gap spacer", body, *frames), item("tie", "Cable tie", tie, *frames)),
        holes=in_both(*holes),
        balloons=(
            Balloon((xs[0] + WEB / 2 - LENGTH, 0, -top), "spacer", "below"),
            Balloon((middle, 0, -top - _TIE_THICKNESS), "tie", "below"),
        ),
        drawings=(_drawing(layout, len(xs)),),
        steps=(
            "With the metal cold, slide each spacer on from the side, web toward the feed end, "
            "until its pegs are home in a pair of S holes. Pull a cable tie round it and both "
            "booms until its jaws close; never use wire. Then take out the shims.",
        ),
    )
    detail = spacing.gap_detail(
        layout,
        xs[0] - 0.45 * WEB,
        ("spacer", "tie"),
        Remark((0, -layout.half, 0), "Spacer: its web\nsets the gap", "left"),
        Remark((0, -layout.half, layout.height), "Peg", "left"),
        Remark((0, -layout.half / 4, top + _TIE_THICKNESS / 2), "Cable tie", "left"),
    )
    return detail + own


def _outside(layout: Layout) -> tuple[float, float]:
    """From the spacer's middle to its back, and to its top."""
    clearance = layout.spec.printer.clearance
    return layout.half + clearance + WALL, layout.height + layout.half + 2 * clearance + WALL


def _open_box(left: float, right: float, bottom: float, top: float, radius: float) -> list[Corner]:
    """A rectangle with its right-hand corners rounded."""
    return [(left, bottom), (right, bottom, radius), (right, top, radius), (left, top)]


def _reaches(layout: Layout) -> tuple[float, float]:
    """How far the jaws and the web reach past the middle. Round booms need less."""
    return (0, -layout.half / 2) if layout.spec.round else (1 - layout.half, 1 - layout.half)


def _shape(layout: Layout) -> Shape:
    half, clearance, web = layout.half, layout.spec.printer.clearance, layout.gap / 2
    (back, top), (jaw, tongue) = _outside(layout), _reaches(layout)
    seat, inside, far = half + clearance, top - WALL, -2 * half
    outer, inner = (back, seat) if layout.spec.round else (WALL, 0)
    # The seats are set outward by the clearance, so that the web is exactly the gap.
    block = join(
        prism_z(_open_box(jaw, back, -top, top, outer), (0, LENGTH)),
        box((tongue, 1), about(web), (0, WEB)),
    )
    hollows = (
        prism_z(_open_box(far, seat, web, inside, inner), (-1, LENGTH + 1)),
        prism_z(_open_box(far, seat, -inside, -web, inner), (-1, LENGTH + 1)),
        box((far, seat), about(inside - seat), (WEB, LENGTH + 1)),
    )
    low, high = about(_TIE_WIDTH / 2 + 0.1, LENGTH / 2)
    floor, rise = back - _GROOVE, 1.25 * (_GROOVE + 0.1)
    groove = ((floor, low), (back + 0.1, low - rise), (back + 0.1, high + rise), (floor, high))
    # The grounded angle's upright leg is on the far side, so its peg is long.
    tips = (-half if layout.spec.angle else layout.bore - PEG_REACH, layout.bore - PEG_REACH)
    pegs = (
        box((tip, seat + 0.5), about(WEB / 2, z), (0, WEB))
        for tip, z in zip(tips, about(layout.height), strict=True)
    )
    return join(cut(block, *hollows, prism_y(groove, about(top))), *pegs)


def _tie(layout: Layout) -> Shape:
    back, top = _outside(layout)
    z = about(_TIE_WIDTH / 2, LENGTH / 2)

    def loop(out: float) -> list[Corner]:
        near, far = layout.half + out, back + out
        front, rear = (near, far) if layout.spec.round else (1 + out, WALL + out)
        return [
            (-near, -top - out, front),
            (far, -top - out, rear),
            (far, top + out, rear),
            (-near, top + out, front),
        ]

    return cut(prism_z(loop(_TIE_THICKNESS), z), prism_z(loop(0.02), (0, LENGTH)))


def _drawing(layout: Layout, count: int) -> Drawing:
    half, z, web = layout.half, layout.height, layout.gap / 2
    (back, top), (jaw, tongue) = _outside(layout), _reaches(layout)
    tip, inside = layout.bore - PEG_REACH, top - WALL
    seat = half + layout.spec.printer.clearance
    radius = layout.spec.units.figure(seat, fine=True)
    seats = Remark((seat * 0.707, seat * 0.293 - inside, 0), f"Seats R{radius}", "right")
    face = View(
        "Face",
        PLAN,
        measures=(
            Measure((tongue, -web, 0), (tongue, web, 0), "left", spacing.gap_text(layout), True),
            Measure((jaw, -inside, 0), (jaw, inside, 0), "left", fine=True),
            Measure((jaw, -top, 0), (jaw, top, 0), "left"),
            Measure((tip, -z, 0), (tip, z, 0), "right", "<> pegs", fine=True),
            Measure((jaw, top, 0), (back, top - back, 0), "above"),
            Measure((tongue, web, 0), (back, top - back, 0), "above"),
            Measure((tip, -z - WEB / 2, 0), (back, back - top, 0), "below"),
        ),
        remarks=(
            *[seats] * layout.spec.round,
            Remark((seat, z + WEB / 2, 0), f"Pegs {layout.spec.units.figure(WEB)} square", "right"),
        ),
    )
    edge = View(
        "Edge",
        SIDE,
        measures=(
            Measure((tongue, 0, 0), (tongue, 0, WEB), "left"),
            Measure((back, 0, 0), (back, 0, LENGTH), "right"),
        ),
        hidden_lines=True,
    )
    notes = Notes(
        "Notes",
        (
            f"Print {count} from print/spacer.stl, solid, with the web on the bed.",
            "Measure the web with calipers and file it to size: it sets the gap.",
            "Do not thicken the web. Plastic in the gap spoils the match.",
        ),
    )
    views = (face, edge, View("Isometric", Look(unit((1, -1, 0)), unit((1, 1, 2)), None)))
    return Drawing("spacer", "Gap spacer", views, (notes,), item="spacer")
