"""What a sheet is made of, in millimetres on paper."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from lpda_cad.drawings.drafting.lettering import DESCENT, HEIGHT, width

Point = tuple[float, float]
ARROW = 2.5  # length
OVERSHOOT = 1.5  # of an extension line, past the dimension line
DOT = 0.25  # the radius of a circle that its own thick line fills
ALIGNMENTS = {"left": 0, "centre": 0.5, "right": 1}  # the share of a text before its point


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Sequence[float]]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def joined(self, *others: "Box") -> "Box":
        left, bottom, right, top = zip(self, *others, strict=True)
        return Box(min(left), min(bottom), max(right), max(top))

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right - 1e-6
            and other.left < self.right - 1e-6
            and self.bottom < other.top - 1e-6
            and other.bottom < self.top - 1e-6
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left + 1e-6
            and self.bottom <= other.bottom + 1e-6
            and other.right <= self.right + 1e-6
            and other.top <= self.top + 1e-6
        )


@dataclass(frozen=True)
class Stroke:
    points: Sequence[Point]
    layer: str
    closed: bool = False


@dataclass(frozen=True)
class Arc:
    """An arc that runs anticlockwise between two angles in degrees. A full turn is a circle."""

    centre: Point
    radius: float
    layer: str
    start: float = 0.0
    end: float = 360.0


@dataclass(frozen=True)
class Fill:
    """A solid triangle."""

    points: Sequence[Point]
    layer: str


@dataclass(frozen=True)
class Text:
    text: str
    at: Point  # on the baseline
    height: float = HEIGHT
    align: Literal["left", "centre", "right"] = "left"
    upright: bool = False  # reads from the right of the sheet

    @property
    def box(self) -> Box:
        length = width(self.text, self.height)
        start = -length * ALIGNMENTS[self.align]
        box = Box(start, -DESCENT * self.height, start + length, self.height)
        if self.upright:
            box = Box(-box.top, box.left, -box.bottom, box.right)
        return box.moved(*self.at)


@dataclass(frozen=True)
class Hatch:
    loops: Sequence[Sequence[Point]]
    angle: float


@dataclass(frozen=True)
class PlacedDimension:
    start: Point
    end: Point
    level: float  # of the dimension line: its Y, or its X if vertical
    vertical: bool
    text: str
    text_at: Point  # the middle of the text
    fine: bool


Ink = Stroke | Arc | Fill | Text  # what a pen can draw as it stands
Mark = Ink | Hatch | PlacedDimension


@dataclass(frozen=True)
class Block:
    """A set of marks that is placed on a sheet as one."""

    marks: Sequence[Mark]
    box: Box
    crowded: bool = False  # some of its text had no clear place
    call_outs: tuple[str, ...] = ()  # the letters of the views that other sheets take from it


def as_point(at: complex) -> Point:
    return float(at.real), float(at.imag)


def arrowhead(tail: Point, tip: Point, length: float = ARROW) -> Fill:
    x, y = ((a - b) / math.dist(tail, tip) * length for a, b in zip(tail, tip, strict=True))
    u, v = tip[0] + x, tip[1] + y
    return Fill([tip, (u - y / 6, v + x / 6), (u + y / 6, v - x / 6)], "DIMENSIONS")


def terminator(tail: Point, tip: Point, on_edge: bool) -> Mark:
    """Returns a leader's end: an arrow on an edge, or a dot inside an outline."""
    return arrowhead(tail, tip, 2.0) if on_edge else Arc(tip, DOT, "FRAME")


def moved(marks: Iterable[Mark], right: float, up: float) -> list[Mark]:
    def to(point: Point) -> Point:
        return point[0] + right, point[1] + up

    def one(mark: Mark) -> Mark:
        match mark:
            case Stroke(points, layer, closed):
                return Stroke([*map(to, points)], layer, closed)
            case Fill(points, layer):
                return Fill([*map(to, points)], layer)
            case Arc():
                return replace(mark, centre=to(mark.centre))
            case Text():
                return replace(mark, at=to(mark.at))
            case Hatch(loops, angle):
                return Hatch([[*map(to, loop)] for loop in loops], angle)
            case PlacedDimension(start, end, level, vertical, text, text_at, fine):
                level += right if vertical else up
                return PlacedDimension(to(start), to(end), level, vertical, text, to(text_at), fine)

    return [*map(one, marks)]
