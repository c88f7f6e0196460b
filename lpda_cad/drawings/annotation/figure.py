"""One view with all its dimensions, leaders, balloons and caption."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import get_args

import shapely

from lpda_cad.design.units import TIE_BREAK, Units
from lpda_cad.drawings.annotation import balloons, call_outs, dimensioning, leaders
from lpda_cad.drawings.annotation.dimensioning import Pending
from lpda_cad.drawings.annotation.room import Room
from lpda_cad.drawings.drafting.lettering import HEADING, width, wrap
from lpda_cad.drawings.drafting.linework import Linework
from lpda_cad.drawings.drafting.marks import Block, Box, Mark, Stroke, Text, arrowhead
from lpda_cad.parts.geometry import along, dot
from lpda_cad.parts.views import Balloon, Dimension, Edge, Leader, View

_CAPTION = 2.8
_EACH = 5.0  # of a picture's length for a balloon; a smaller one should grow, and not try again
_TRIES = 4  # each starts with the leader that was blocked in the last
_ON_EDGE = 0.35  # on paper


def figure(
    view: View, work: Linework, scale: float, units: Units, items: Mapping[str, tuple[str, int]]
) -> Block:
    """Draws a view with the model's origin on the block's, which is how views line up.

    `items` gives the name and number of the item that an item's or a part's name belongs to.
    """
    small = view.fit and max(work.box.width, work.box.height) * scale < _EACH * len(view.leaders)
    for _ in range(1 if small else _TRIES):
        block, blocked = _attempt(view, work, scale, units, items)
        if not blocked or block.crowded:
            break
        view = replace(view, leaders=list(dict.fromkeys([*blocked, *view.leaders])))
    return replace(block, crowded=True) if blocked else block


def _attempt(
    view: View, work: Linework, scale: float, units: Units, items: Mapping[str, tuple[str, int]]
) -> tuple[Block, list[Leader | Balloon]]:
    """Returns the figure, and the first leader that had to cross another, if one did."""
    marks, flat = work.marks(scale), partial(work.flat, scale=scale)
    scaled = partial(shapely.transform, transformation=lambda points: points * scale)
    room = Room(list(scaled(work.hulls)), Box(*(edge * scale for edge in work.box)))
    if view.call_outs and not (view.hidden_lines or view.section):
        room.outlines = scaled(work.outlines)
    for mark in marks:
        if isinstance(mark, Stroke) and mark.layer in ("CENTRE", "BREAK", "DIMENSIONS"):
            room.add_line(mark.points)
    pending = [_pending(one, work, scale, units) for one in dict.fromkeys(view.dimensions)]
    for edge in dict.fromkeys(label.edge for label in view.labels):
        own = [(flat(label.point), label.text) for label in view.labels if label.edge == edge]
        marks += leaders.row(own, edge, room)
    for one in pending:
        dimensioning.reserve(one, room)
    marks += call_outs.marks(view.call_outs, flat, room)

    blocked: list[Leader | Balloon] = []
    for note in view.leaders:
        if isinstance(note, Balloon):
            numbers = [items[name][1] for name in (note.item, *note.others)]
            anchors, seen = work.anchors(items[note.item][0], scale)
            marks += balloons.balloon(numbers, anchors, seen, room)
        else:
            anchor = work.nearest(note.item, note.point, scale) if note.item else flat(note.point)
            on_edge = scaled(work.outlines).distance(shapely.Point(anchor)) < _ON_EDGE
            beside = note.beside and leaders.tag(note.text, anchor, scaled(work.outlines), room)
            marks += beside or leaders.leader(note.text, anchor, note.edge, on_edge, room)
        if room.tangled and not blocked:
            blocked.append(note)
    taken: dict[Edge, list[dimensioning.Strip]] = {edge: [] for edge in get_args(Edge)}
    for one in sorted(pending, key=lambda one: (not one.dimension.near, one.span[1] - one.span[0])):
        marks += dimensioning.place(one, room, taken[one.dimension.edge])

    if view.heading:
        marks += _heading(view.heading, room)
    letters = tuple(call_out.letter for call_out in view.call_outs if call_out.where)
    return Block(marks + _caption(view, room), room.box, room.crowded, letters), blocked


def _pending(dimension: Dimension, work: Linework, scale: float, units: Units) -> Pending:
    start, end = work.flat(dimension.start, scale), work.flat(dimension.end, scale)
    upright = dimension.edge in ("left", "right")
    way = work.view.look.up if upright else work.view.look.right
    true = dot(along(dimension.end, dimension.start, -1), way)
    shown = dimension.text.replace("<>", units.figure(abs(true), dimension.fine))
    broken = abs((end[upright] - start[upright]) / scale - true) > 1e-6
    if broken or work.view.fit:  # so the sheet's scale does not give its size
        dimension = replace(dimension, text=shown)
    (x, y), nudge = end, math.copysign(TIE_BREAK * scale, true)
    return Pending(dimension, (start, (x, y + nudge) if upright else (x + nudge, y)), shown)


def _caption(view: View, room: Room) -> list[Mark]:
    if not view.title:
        return []
    title = f"{view.title} (not to scale)" if view.fit and not view.scene else view.title
    middle, top = (room.view.left + room.view.right) / 2, room.box.bottom - 1
    marks: list[Mark] = []
    for n, line in enumerate(wrap(title.upper(), max(room.box.width, 56), _CAPTION), 1):
        marks.append(caption := Text(line, (middle, top - n * 1.6 * _CAPTION), _CAPTION, "centre"))
        room.add_text(caption.box)
    return marks


def _heading(words: str, room: Room) -> list[Mark]:
    """Draws an arrow to the right with its words above it, under the front of the view."""
    right, y = room.view.right, room.view.bottom
    left = right - width(words, HEADING) - 4
    while not room.free_for_text(box := Box(left, y - 2, right, y + 2 + HEADING).grown(1)):
        y -= 2
    room.add_text(box)
    return [
        Text(words, (left, y + 2), HEADING),
        Stroke([(left, y), (right - 4, y)], "OUTLINE"),
        arrowhead((left, y), (right, y), 6),
    ]
