"""Estimates a body's volume and centre, near enough for its load, without a solid modeller."""

import math
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from lpda_cad.parts.geometry import ORIGIN, Vec, along, between, times, toward
from lpda_cad.parts.kinds import Bar, Body, Plate
from lpda_cad.parts.outlines import area_and_centroid
from lpda_cad.parts.shapes import Cord, Cut, Cylinder, Join, Prism, Shape, cord_bends, outline_bends


class Bulk(NamedTuple):
    volume: float  # mm3
    middle: Vec
    points: tuple[Vec, ...]  # enough of them to give its bounding box

    @property
    def spans(self) -> list[tuple[float, float]]:
        return [(min(values), max(values)) for values in zip(*self.points, strict=True)]


def bulk(body: Body) -> Bulk:
    if isinstance(body, Bar):
        sides = (-body.stock.size / 2, body.stock.size / 2)
        corners = tuple(product((0, body.length), sides, sides))
        return Bulk(body.stock.area * body.length, (body.length / 2, 0, 0), corners)
    if isinstance(body, Plate) and not body.is_plain:
        return _shaped_plate(body)
    return _of(body.shape)


def _shaped_plate(plate: Plate) -> Bulk:
    """Weighs a plate by its true outline, since a disc or an L is far from its bounding box."""
    gone = [*map(area_and_centroid, plate.cutouts)]
    gone += [(math.pi * hole.diameter**2 / 4, hole.x, hole.y) for hole in plate.holes]
    faces = [area_and_centroid(plate.outline), *((-area, x, y) for area, x, y in gone)]
    pieces = [Bulk(area * plate.thickness, (x, y, plate.thickness / 2), ()) for area, x, y in faces]
    if plate.lip:
        pieces.append(_of(plate.lip_shape(plate.lip)))
    return _sum(pieces)._replace(points=_of(plate.shape).points)


def cord_path(cord: Cord) -> list[Vec]:
    points = (point for bend in cord_bends(cord) for point in (bend.start, bend.middle, bend.end))
    return list(dict.fromkeys(points))


@lru_cache(maxsize=4096)  # each try at a boom weighs the same small parts again
def _of(shape: Shape) -> Bulk:
    match shape:
        case Cylinder(start, end, radius):
            return _rod(start, end, radius)
        case Cord():
            runs = (run for run in pairwise(cord_path(shape)) if math.dist(*run) > 1e-6)
            return _sum([_rod(*run, shape.radius) for run in runs])
        case Prism():
            return _prism(shape)
        case Join(shapes):
            return _sum([*map(_of, shapes)])
        case Cut(base, tools):
            whole = _of(base)
            gone = sum(_within(_of(tool), whole) for tool in tools)
            return whole._replace(volume=max(whole.volume - gone, whole.volume / 20))
    return Bulk(0, ORIGIN, (ORIGIN,))  # lettering


def _rod(start: Vec, end: Vec, radius: float) -> Bulk:
    x, y, z = (radius * math.sqrt(max(0, 1 - share**2)) for share in toward(start, end))
    points = tuple(along(point, (x, y, z), way) for point in (start, end) for way in (1, -1))
    return Bulk(math.pi * radius**2 * math.dist(start, end), between(start, end), points)


def _prism(prism: Prism) -> Bulk:
    outline = [p for b in outline_bends(prism.corners) for p in (b.start, b.middle, b.end)]
    sides = pairwise([*outline, *outline[:1]])
    area = abs(sum(x * v - y * u for (x, y, _), (u, v, _) in sides)) / 2
    points = tuple(prism.frame.place((x, y, z)) for x, y, _ in outline for z in (0, prism.height))
    x, y, z = ((min(values) + max(values)) / 2 for values in zip(*points, strict=True))
    return Bulk(area * prism.height, (x, y, z), points)


def _sum(pieces: list[Bulk]) -> Bulk:
    volume, moment = sum(piece.volume for piece in pieces), ORIGIN
    for piece in pieces:
        moment = along(moment, piece.middle, piece.volume)
    return Bulk(volume, times(moment, 1 / volume), tuple(p for one in pieces for p in one.points))


def _within(tool: Bulk, base: Bulk) -> float:
    """Returns the tool's volume, scaled by how much of its box is in the base's."""
    volume = tool.volume
    for (low, high), (least, most) in zip(tool.spans, base.spans, strict=True):
        volume *= max(0, min(high, most) - max(low, least)) / max(high - low, 1e-9)
    return volume
