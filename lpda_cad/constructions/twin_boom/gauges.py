"""Printed gauges: for setting each element, for the gap, and for the printer's own clearance."""

from collections.abc import Sequence

from lpda_cad.constructions.printing import WALL
from lpda_cad.constructions.twin_boom.joints import Seat
from lpda_cad.constructions.twin_boom.layout import LIVE, Layout
from lpda_cad.parts.kinds import SIDES
from lpda_cad.parts.kit import Tool
from lpda_cad.parts.shapes import (
    Corner,
    Shape,
    about,
    box,
    cut,
    join,
    label,
    prism_x,
    prism_y,
    prism_z,
    rectangle,
)
from lpda_cad.parts.space import Frame

_THICK = 3.0
_LABEL_STRIP = 7.0
_CLEARANCES = (0.0, 0.1, 0.2, 0.3, 0.4)


def element_gauge(layout: Layout, seat: Seat, seats: Sequence[Seat]) -> Tool:
    """A cradle for the boom with a grooved arm at right angles. The tip goes against its stop.

    An element longer than the bed gets an open arm, and is set by a mark scribed on it.
    """
    printer, units = layout.spec.printer, layout.spec.units
    cradle = layout.half + printer.clearance
    groove = seat.element.diameter / 2 + printer.clearance
    axis, wall = WALL + cradle, cradle + WALL
    beside = (
        abs(other.position - seat.position) - other.element.diameter / 2 - 1.5
        for other in seats
        if other is not seat
    )
    arm = groove + WALL
    foot = max(arm, min(20.0, seat.position - 2, *beside))
    tip = seat.element.length / 2
    stopped = tip + _THICK + wall <= printer.longest
    reach = tip if stopped else seat.inner + 10 * ((printer.longest - wall - seat.inner) // 10)
    end = reach + _THICK * stopped
    mark = "" if stopped else f" MARK {units.text(reach - seat.inner).upper()}"
    # The gauge's own X runs along the element, from the boom's axis.
    shape = cut(
        join(
            box(about(wall), about(foot), (0, axis)),
            box((0, end), about(arm), (0, axis)),
            box((wall, end), (0, arm + _LABEL_STRIP), (0, WALL)),
            *([box((reach, end), about(arm), (0, axis + groove))] if stopped else []),
        ),
        prism_y(_trough(cradle, axis, layout.spec.round), about(foot + 1)),
        prism_x(_trough(groove, axis), (0, reach + (not stopped))),
        label(
            f"E{seat.element.number}{mark}",
            ((wall + end) / 2, arm + _LABEL_STRIP / 2, WALL),
            4.0,
            end - wall - 1,
        ),
    )
    how = (
        "the tip goes against the stop"
        if stopped
        else f"scribe the element {units.text(reach - seat.inner)} from its inner end and set the "
        "mark at the end of the arm"
    )
    out = SIDES[seat.side]
    return Tool(
        f"gauge-element-{seat.element.number}",
        f"Sets element {seat.element.number} on either boom; {how}",
        printer.part("element gauge", shape, end + wall, foot + max(foot, arm + _LABEL_STRIP)),
        Frame((seat.position, 0, -axis), out).within(layout.frame(LIVE)),
    )


def _trough(radius: float, axis: float, curved: bool = True) -> tuple[Corner, ...]:
    floor, rim = axis - radius, axis + 2 * radius
    return (
        (-radius, floor, radius * curved),
        (radius, floor, radius * curved),
        (radius, rim),
        (-radius, rim),
    )


def gap_gauge(layout: Layout) -> Tool:
    """Its two blades are as wide as the gap may be at least and at most."""
    handle, blade = 22.0, layout.half + 8
    go, no = about(layout.gap_tolerance, layout.gap)
    wide = max(7.0, no / 2 + 3)
    shape = cut(
        join(
            box(about(handle), about(wide), (0, _THICK)),
            box((-handle - blade, 0), about(go / 2), (0, _THICK)),
            box((0, handle + blade), about(no / 2), (0, _THICK)),
        ),
        label("GO", (-handle + 9, 0, _THICK), 6, 14),
        label("NO", (handle - 9, 0, _THICK), 6, 14),
    )
    units = layout.spec.units
    return Tool(
        "gauge-gap",
        f"Gap gauge, used on edge; check with calipers that GO is {units.text(go, fine=True)} wide "
        f"and NO is {units.text(no, fine=True)}",
        layout.spec.printer.part("gap gauge", shape, 2 * (handle + blade), 2 * wide),
    )


def coupon(layout: Layout) -> Tool:
    """A hole for the boom at each clearance, in as many rows as the bed needs."""
    printer = layout.spec.printer
    pitch = max(14.0, 2 * (layout.half + _CLEARANCES[-1]) + WALL)
    columns = max(1, min(len(_CLEARANCES), int((printer.longest - WALL) // pitch)))
    rows = -(-len(_CLEARANCES) // columns)
    length, width = columns * pitch + WALL, rows * (pitch + _LABEL_STRIP) + WALL
    holes: list[Shape] = []
    for n, clearance in enumerate(_CLEARANCES):
        x = WALL / 2 + (n % columns + 0.5) * pitch
        y = WALL / 2 + n // columns * (pitch + _LABEL_STRIP) + _LABEL_STRIP
        half = layout.half + clearance
        outline = rectangle(about(half, x), about(half, y + pitch / 2), half * layout.spec.round)
        holes += [
            prism_z(outline, (-1, 2 * _THICK)),
            label(f"{clearance:.1f}", (x, y - _LABEL_STRIP / 2, _THICK), 4, pitch - 2),
        ]
    return Tool(
        "coupon",
        "Print this first: set print.clearance to the smallest hole, in mm, that slides over the "
        "boom",
        printer.part(
            "coupon", cut(box((0, length), (0, width), (0, _THICK)), *holes), length, width
        ),
    )
