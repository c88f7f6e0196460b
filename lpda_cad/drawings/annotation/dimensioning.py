"""Finds a place for each dimension: the nearest level, and a spot on it where its text is clear."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import shapely

from lpda_cad.drawings.annotation.room import Room
from lpda_cad.drawings.drafting.lettering import HEIGHT, width
from lpda_cad.drawings.drafting.marks import (
    ARROW,
    OVERSHOOT,
    Box,
    Mark,
    PlacedDimension,
    Point,
    Stroke,
)
from lpda_cad.parts.geometry import Vec
from lpda_cad.parts.views import Dimension

TEXT_GAP = 1.4  # from the dimension line to the baseline
LEVEL = 7.0  # between dimension lines
_FAR = 1000.0


@dataclass(frozen=True)
class Pending:
    """A dimension yet to be placed. `along` is the way that it measures, and `out` is across."""

    dimension: Dimension
    ends: tuple[Point, Point]
    shown: str  # its text with the value filled in

    @property
    def vertical(self) -> bool:
        return self.dimension.edge in ("left", "right")

    @property
    def sign(self) -> int:
        return 1 if self.dimension.edge in ("above", "right") else -1

    @property
    def span(self) -> tuple[float, float]:
        low, high = sorted(end[self.vertical] for end in self.ends)
        return low, high

    def point(self, along: float, out: float) -> Point:
        return (out, along) if self.vertical else (along, out)

    def box(self, along: tuple[float, float], out: tuple[float, float]) -> Box:
        return Box(*self.point(along[0], min(out)), *self.point(along[1], max(out)))

    def extension_lines(self, level: float) -> list[list[Point]]:
        reach = level + self.sign * OVERSHOOT
        return [[end, self.point(end[self.vertical], reach)] for end in self.ends]


class Strip(NamedTuple):
    """The room that a placed dimension keeps from others on its edge."""

    box: Box
    level: float
    datum: Vec


def reserve(pending: Pending, room: Room) -> None:
    """Keeps text off the way that a dimension's extension lines will take."""
    lines = pending.extension_lines(pending.sign * _FAR + pending.ends[0][not pending.vertical])
    room.reserved[pending] = shapely.MultiLineString(lines)


def place(pending: Pending, room: Room, taken: list[Strip]) -> list[Mark]:
    """Draws a dimension at the first clear level. `taken` has those already on its edge."""
    del room.reserved[pending]
    (low, high), datum = pending.span, pending.dimension.end
    arrows = 2 * ARROW if high - low < 2 * ARROW + 2 else 0.0
    up = -1 if pending.vertical else 1  # the text's side of the line
    # Levels that a near one tries, before its text may go outside its extension lines.
    patience = 40 if high - low > width(pending.shown) + 2 else 8

    def free(level: float, start: float, end: float) -> bool:
        if any(_strip(pending, level, start, end).overlaps(other.box) for other in taken):
            return False
        return room.free_for_line([pending.point(start, level), pending.point(end, level)])

    for tried, level in enumerate(_levels(pending, room)):
        if any((one.level - level) * pending.sign > 0 for one in taken if one.datum == datum):
            continue  # those from one datum stack up in order
        if not free(level, low - arrows, high + arrows) or _along_a_part(pending, level, room):
            continue
        reach = 12 * (tried - patience) if pending.dimension.near else 12 * tried + 15
        for middle, first, last in _text_spots(pending, arrows, reach):
            text = pending.box((first, last), (level + up * 0.6, level + up * (TEXT_GAP + HEIGHT)))
            start, end = min(low - arrows, first), max(high + arrows, 2 * middle - first)
            if not (room.free_for_text(text) and free(level, start, end)):
                continue
            taken.append(Strip(_strip(pending, level, start, end), level, datum))
            room.add_text(text)
            line = [pending.point(start, level), pending.point(end, level)]
            for points in (line, *pending.extension_lines(level)):
                room.add_line(points)
            at = pending.point(middle, level + up * (TEXT_GAP + HEIGHT / 2))
            words, fine = pending.dimension.text, pending.dimension.fine
            mark = PlacedDimension(*pending.ends, level, pending.vertical, words, at, fine)
            if low < middle < high:
                return [mark]
            nearer = pending.point(low if middle < low else high, level)
            return [mark, Stroke([nearer, line[int(middle > low)]], "DIMENSIONS")]
    raise AssertionError("the levels never run out")


def _strip(pending: Pending, level: float, start: float, end: float) -> Box:
    """Returns the room that a dimension line keeps from others. They may meet end to end."""
    return pending.box((start + 0.01, end - 0.01), (level - LEVEL / 2, level + LEVEL / 2))


def _levels(pending: Pending, room: Room) -> Iterator[float]:
    across = not pending.vertical
    if pending.dimension.near:
        first = max(pending.sign * end[across] for end in pending.ends) + 5.5
    else:
        first = pending.sign * room.view[across + 2 * (pending.sign > 0)] + 8
    return (pending.sign * (first + n * LEVEL / 4) for n in count())


def _text_spots(
    pending: Pending, arrows: float, reach: float
) -> Iterator[tuple[float, float, float]]:
    """Yields places for the text's middle, each with the stretch that the text then needs.

    Those between the extension lines come first, if it fits there.
    """
    low, high = pending.span
    length = width(pending.shown)
    spare = (high - low - length) / 2 - 1
    for step in range(0, int(min(spare, 60)) + 1, 2) if spare >= 0 else ():
        for shift in dict.fromkeys((step, -step)):
            middle = (low + high) / 2 + shift
            yield middle, middle - length / 2, middle + length / 2
    # LibreCAD pushes text that is longer than its dimension onward, wherever the file puts it.
    push = (length + high - low) / 2 + 1 if length > high - low else 0.0
    after, before = high + arrows / 2 + 1.5, low - arrows / 2 - 1.5 - length - push
    for step in range(0, int(reach), 3):
        for first in (after + step, *([before - step + 12] if step >= 12 else [])):
            yield first + length / 2, first, first + length + push


def _along_a_part(pending: Pending, level: float, room: Room) -> bool:
    if not pending.dimension.near:
        return False
    low, high = pending.span
    band = shapely.box(*pending.box((low, high), (level - 1, level + 1)))
    overlaps = shapely.intersection(band, room.parts.geometries[room.parts.query(band)])
    sizes = (Box(*part.bounds) for part in overlaps if not part.is_empty)
    return any((box.height if pending.vertical else box.width) > (high - low) / 3 for box in sizes)
