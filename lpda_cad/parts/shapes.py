"""Solid shapes as plain data, from which `solids` makes both exact models and meshes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lpda_cad.parts.geometry import HOME, Frame, Vec, X, Y, Z, along, dot, times, toward, unit
from lpda_solver.vectors import Span as Span
from lpda_solver.vectors import either_side as either_side

Corner = tuple[float, float] | tuple[float, float, float]  # u, v and an optional radius
Polygon = tuple[Corner, ...]


@dataclass(frozen=True)
class Cylinder:
    start: Vec
    end: Vec
    radius: float


@dataclass(frozen=True)
class Prism:
    """An outline in the frame's XY plane, raised along its Z."""

    corners: Polygon
    height: float
    frame: Frame = HOME


@dataclass(frozen=True)
class Cord:
    """A round rod bent through `points`, with bends of centre-line radius `bend`."""

    points: tuple[Vec, ...]
    radius: float
    bend: float


@dataclass(frozen=True)
class Lettering:
    """A text to engrave, centred on the frame's origin, `depth` either side of its XY plane."""

    text: str
    height: float
    max_width: float
    frame: Frame
    depth: float = 0.6


@dataclass(frozen=True)
class Join:
    shapes: tuple["Shape", ...]


@dataclass(frozen=True)
class Cut:
    base: "Shape"
    tools: tuple["Shape", ...]


Shape = Cylinder | Prism | Cord | Lettering | Join | Cut


def join(*shapes: Shape) -> Shape:
    return Join(shapes) if len(shapes) > 1 else shapes[0]


def cut(base: Shape, *tools: Shape) -> Shape:
    return Cut(base, tools) if tools else base


def rectangle(u: Span, v: Span, radius: float = 0.0) -> Polygon:
    return (u[0], v[0], radius), (u[1], v[0], radius), (u[1], v[1], radius), (u[0], v[1], radius)


def hexagon(x: float, y: float, across_flats: float) -> list[tuple[float, float]]:
    radius = across_flats / math.sqrt(3)
    turns = (math.radians(60 * n) for n in range(6))
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]


def box(x: Span, y: Span, z: Span) -> Prism:
    return prism_z(rectangle(x, y), z)


def prism_z(xy: Iterable[Corner], z: Span) -> Prism:
    return Prism(tuple(xy), abs(z[1] - z[0]), Frame((0, 0, min(z))))


def prism_x(yz: Iterable[Corner], x: Span) -> Prism:
    return Prism(tuple(yz), abs(x[1] - x[0]), Frame((min(x), 0, 0), Y, X))


def prism_y(xz: Iterable[Corner], y: Span) -> Prism:
    return Prism(tuple(xz), abs(y[1] - y[0]), Frame((0, max(y), 0), X, times(Y, -1)))


def cylinder_z(x: float, y: float, diameter: float, z: Span) -> Cylinder:
    """Returns an upright cylinder."""
    return Cylinder((x, y, z[0]), (x, y, z[1]), diameter / 2)


def engraving(text: str, at: Vec, height: float, max_width: float, reading: Vec = X) -> Lettering:
    """Returns lettering on a top face."""
    return Lettering(text, height, max_width, Frame(at, reading, Z))


@dataclass(frozen=True)
class Bend:
    """The arc that takes the place of a corner. A sharp corner has no centre."""

    start: Vec
    middle: Vec
    end: Vec
    centre: Vec | None = None


def outline_bends(corners: Sequence[Corner]) -> list[Bend]:
    points = [(corner[0], corner[1], 0.0) for corner in corners]
    return [
        _bend(points[n - 1], points[n], points[(n + 1) % len(points)], (*corner, 0.0)[2])
        for n, corner in enumerate(corners)
    ]


def cord_bends(cord: Cord) -> list[Bend]:
    first, last = cord.points[0], cord.points[-1]
    turns = zip(cord.points, cord.points[1:], cord.points[2:], strict=False)
    bends = [_bend(*turn, cord.bend) for turn in turns]
    return [Bend(first, first, first), *bends, Bend(last, last, last)]


def _bend(before: Vec, corner: Vec, after: Vec, radius: float) -> Bend:
    back, ahead = toward(corner, before), toward(corner, after)
    half = math.acos(max(-1.0, min(1.0, dot(back, ahead)))) / 2
    if radius <= 0 or half > math.pi / 2 - 1e-6:
        return Bend(corner, corner, corner)
    inward = unit(along(back, ahead))
    reach, depth = radius / math.tan(half), radius / math.sin(half)
    start, end = along(corner, back, reach), along(corner, ahead, reach)
    return Bend(start, along(corner, inward, depth - radius), end, along(corner, inward, depth))
