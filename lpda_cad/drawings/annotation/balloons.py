"""Balloons, and the marks that show where sections and details are taken."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import shapely

from lpda_cad.drawings.annotation.room import Room
from lpda_cad.drawings.drafting.lettering import HEADING, HEIGHT, PITCH, width
from lpda_cad.drawings.drafting.marks import (
    Arc,
    Box,
    Mark,
    Point,
    Stroke,
    Text,
    arrowhead,
    terminator,
)
from lpda_cad.parts.geometry import Vec
from lpda_cad.parts.views import CallOut

_RADIUS = 3.6  # of a balloon
_CROSSING = 18.0  # what crossing a line or a part costs, as millimetres of leader
_ARROW, _OVERRUN = 6.0, 4.0  # of a cutting plane
_KEPT_CLEAR = 22.0  # beyond its ends, so that no other plane's letter is taken for its own
_NEAR = 12.0  # places within this of the nearest are tried first, which is quicker
_LEAST_CIRCLE = 4.0  # round a detail
_SPOKES = np.array(
    [
        reach * np.exp(1j * math.radians(turn + 7.5))
        for reach in (*range(5, 30, 3), *range(30, 130, 7))
        for turn in range(0, 360, 15)
    ]
)


def _nearby(
    anchors: Sequence[Point], size: Point, room: Room, least: float = 0
) -> tuple[Point, Point]:
    """The middle of the nearest clear place for something this large, and the anchor that it is
    nearest to."""
    spokes = _SPOKES[abs(_SPOKES) >= least]
    cost, spot, anchor = _best(anchors, spokes[abs(spokes) < least + _NEAR], size, room)
    if cost > least + _NEAR:
        cost, spot, anchor = _best(anchors, spokes, size, room)
    room.crowded |= math.isinf(cost)
    return spot, anchor


def _best(
    anchors: Sequence[Point], spokes: Any, size: Point, room: Room
) -> tuple[float, Point, Point]:
    width, height = size
    starts = np.repeat([complex(*anchor) for anchor in anchors], len(spokes))
    spots = starts + np.tile(spokes, len(anchors))
    # A place within the view's own box costs no more paper.
    beyond = np.maximum.reduce(
        [
            room.box.left - spots.real,
            spots.real - room.box.right,
            room.box.bottom - spots.imag,
            spots.imag - room.box.top,
        ]
    )
    costs = abs(spots - starts) + np.maximum(0, beyond + _RADIUS)
    boxes = shapely.box(
        spots.real - width / 2,
        spots.imag - height / 2,
        spots.real + width / 2,
        spots.imag + height / 2,
    )
    costs[room.parts.query(boxes, predicate="intersects")[0]] = np.inf
    best, lowest = int(costs.argmin()), np.inf
    for n in np.argsort(costs, kind="stable").tolist():
        if costs[n] >= lowest:
            break
        line = [(starts[n].real, starts[n].imag), (spots[n].real, spots[n].imag)]
        if room.free_for_text(Box(*boxes[n].bounds)) and room.free_for_line(line):
            crossed = (
                room.crossings(line)
                + len(room.parts.query(shapely.linestrings(line), "crosses")) / 3
            )
            if costs[n] + _CROSSING * crossed < lowest:
                best, lowest = n, costs[n] + _CROSSING * crossed
    return lowest, _point(spots[best]), _point(starts[best])


def balloon(
    numbers: Sequence[int], anchors: Sequence[Point], on_edge: bool, room: Room
) -> list[Mark]:
    """Several numbers share one leader, in balloons that touch."""
    across = 2 * _RADIUS * len(numbers)
    (x, y), anchor = _nearby(anchors, (across + 1, 2 * _RADIUS + 1), room, across / 2 + 5)
    centres = [(x - across / 2 + _RADIUS * (2 * n + 1), y) for n in range(len(numbers))]
    marks: list[Mark] = []
    for number, (u, v) in zip(numbers, centres, strict=True):
        marks.append(Arc((u, v), _RADIUS, "DIMENSIONS"))
        marks.append(Text(str(number), (u, v - HEIGHT / 2 + 0.1), align="centre"))
    u, v = nearest = min(centres, key=lambda centre: math.dist(centre, anchor))
    share = _RADIUS / math.dist(nearest, anchor)
    rim = u + (anchor[0] - u) * share, v + (anchor[1] - v) * share
    room.add_text(Box(x - across / 2, y - _RADIUS, x + across / 2, y + _RADIUS))
    room.add_line([anchor, rim])
    return [*marks, Stroke([anchor, rim], "DIMENSIONS"), terminator(rim, anchor, on_edge)]


def call_out_lines(
    call_out: CallOut, flat: Callable[[Vec], Point], room: Room
) -> tuple[list[Mark], list[Point]]:
    """A cutting plane with its arrows, or a circle; and the points that its letters go by."""
    corners = np.array([complex(*flat(corner)) for corner in call_out.window])
    middle = corners.mean()
    if not call_out.seen_from:
        radius = max(_LEAST_CIRCLE, float(abs(np.diff(corners))[0]) / 2)
        ring = [
            _point(middle + radius * np.exp(1j * turn)) for turn in np.linspace(0, math.tau, 17)
        ]
        room.add_line(ring)
        return [Arc(_point(middle), radius, "CUTTING")], [ring[2]]
    out = complex(*flat(call_out.seen_from))
    out /= abs(out)
    middle += out * ((corners - middle) / out).real.max()
    half = abs(((corners - middle) / out).imag).max() + _OVERRUN
    ends = [middle + way * 1j * out * half for way in (1, -1)]
    marks: list[Mark] = [Stroke([*map(_point, ends)], "CUTTING")]
    room.add_line([*map(_point, ends)])
    for end in ends:
        tail, inward = _point(end + out * _ARROW), _point(end + (middle - end) / half * 2.5)
        marks += [
            Stroke([tail, _point(end)], "DIMENSIONS"),
            Stroke([_point(end), inward], "FRAME"),
            arrowhead(tail, _point(end)),
        ]
        room.add_line([tail, _point(end)])
    beyond = [middle + (end - middle) * (1 + _KEPT_CLEAR / half) for end in ends]
    room.promised[call_out] = shapely.LineString([*map(_point, beyond)])
    return marks, sorted(map(_point, ends), key=lambda point: -point[1])


def call_out_letters(call_out: CallOut, points: Sequence[Point], room: Room) -> list[Mark]:
    """The first has its sheet under it."""
    marks: list[Mark] = []
    kept = room.promised.pop(call_out, None)
    for where, point in zip((call_out.where, ""), points, strict=False):
        across = max(width(call_out.letter, HEADING), width(where)) + 1
        up = HEADING + 2 + (PITCH if where else 0)
        (x, y), _ = _nearby([point], (across, up), room)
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
        room.promised[call_out] = kept
    return marks


def _point(at: complex) -> Point:
    return float(at.real), float(at.imag)
