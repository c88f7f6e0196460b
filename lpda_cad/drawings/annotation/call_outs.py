"""The marks that show where sections and details are taken."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import shapely

from lpda_cad.drawings.annotation.balloons import nearby
from lpda_cad.drawings.annotation.room import Room
from lpda_cad.drawings.drafting.lettering import HEADING, PITCH, width
from lpda_cad.drawings.drafting.marks import (
    Arc,
    Box,
    Mark,
    Point,
    Stroke,
    Text,
    arrowhead,
    as_point,
)
from lpda_cad.parts.geometry import Vec
from lpda_cad.parts.views import CallOut

_ARROW, _OVERRUN = 6.0, 4.0  # of a cutting plane
_KEPT_CLEAR = 22.0  # beyond its ends, so that no other plane's letter is taken for its own
_LEAST_CIRCLE = 4.0  # round a detail


def lines(
    call_out: CallOut, flat: Callable[[Vec], Point], room: Room
) -> tuple[list[Mark], list[Point]]:
    """Returns a cutting plane with its arrows, or a circle, and the points for its letters."""
    corners = np.array([complex(*flat(corner)) for corner in call_out.window])
    middle = corners.mean()
    if not call_out.seen_from:
        radius = max(_LEAST_CIRCLE, float(abs(np.diff(corners))[0]) / 2)
        ring = [*map(as_point, middle + radius * np.exp(1j * np.linspace(0, math.tau, 17)))]
        room.add_line(ring)
        return [Arc(as_point(middle), radius, "CUTTING")], [ring[2]]
    out = complex(*flat(call_out.seen_from))
    out /= abs(out)
    middle += out * ((corners - middle) / out).real.max()
    half = abs(((corners - middle) / out).imag).max() + _OVERRUN
    ends = [middle + way * 1j * out * half for way in (1, -1)]
    marks: list[Mark] = [Stroke([*map(as_point, ends)], "CUTTING")]
    room.add_line([*map(as_point, ends)])
    for end in ends:
        tail, inward = as_point(end + out * _ARROW), as_point(end + (middle - end) / half * 2.5)
        marks += [
            Stroke([tail, as_point(end)], "DIMENSIONS"),
            Stroke([as_point(end), inward], "FRAME"),
            arrowhead(tail, as_point(end)),
        ]
        room.add_line([tail, as_point(end)])
    beyond = [middle + (end - middle) * (1 + _KEPT_CLEAR / half) for end in ends]
    room.reserved[call_out] = shapely.LineString([*map(as_point, beyond)])
    return marks, sorted(map(as_point, ends), key=lambda point: -point[1])


def letters(call_out: CallOut, points: Sequence[Point], room: Room) -> list[Mark]:
    """Draws a call-out's letter by each point, with the number of its sheet under the first."""
    marks: list[Mark] = []
    kept = room.reserved.pop(call_out, None)
    for where, point in zip((call_out.where, ""), points, strict=False):
        across = max(width(call_out.letter, HEADING), width(where)) + 1
        up = HEADING + 2 + (PITCH if where else 0)
        (x, y), _ = nearby([point], (across, up), room)
        box = Box(x - across / 2, y - up / 2, x + across / 2, y + up / 2)
        marks.append(Text(call_out.letter, (x, box.top - HEADING - 0.7), HEADING, "centre"))
        marks += [Text(where, (x, box.bottom + 1.3), align="centre")] if where else []
        room.add_text(box)
        edge = box.grown(0.6)
        near = min(max(point[0], edge.left), edge.right), min(max(point[1], edge.bottom), edge.top)
        if math.dist(point, near) > 3:
            marks.append(Stroke([point, near], "DIMENSIONS"))
            room.add_line([point, near])
    if kept:
        room.reserved[call_out] = kept
    return marks
