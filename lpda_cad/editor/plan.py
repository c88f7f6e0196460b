"""The coordinates of the editor's plan. `templates/editor/design.html` draws it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from lpda_cad.antenna.result import Antenna
from lpda_cad.parts.bulk import cord_path
from lpda_cad.parts.kinds import Bar, Wire
from lpda_solver.pieces import Strip

_WIDE, _TALL = 560.0, 330.0  # the most that the antenna takes
_LETTER = 8.0  # wide, roughly
_APART = 15.0  # between upright labels
Point = tuple[float, float]


@dataclass(frozen=True)
class Mark:
    """A dimension on the plan: its figure, and the stretch of X that it measures."""

    text: str
    start: float
    end: float


@dataclass(frozen=True)
class Label:
    """An element's length, written upright from `foot`, with a leader from there to its tip."""

    text: str
    foot: Point
    tip: Point


@dataclass(frozen=True)
class Plan:
    box: tuple[float, float, float, float]  # left, top, right, bottom
    parts: list[tuple[str, float, bool]]  # each one's path and thickness, and whether it is rope
    pinned: list[str]
    lengths: list[Label]
    stations: list[Point]  # each element's X, and where its extension line starts
    spacings: list[Mark]
    level: bool  # the spacings have room to be written level
    span: Mark


def plan(antenna: Antenna, pinned: Antenna | None) -> Plan:
    """Returns the antenna as seen from above, with the feed end on the right."""
    units, own, elements = antenna.units, list(_lines(antenna)), antenna.array.elements
    others = list(_lines(pinned)) if pinned else []
    xs, ys = zip(*(point for points, *_ in (*own, *others) for point in points), strict=True)
    scale = min(_WIDE / (max(xs) - min(xs)), _TALL / (max(ys) - min(ys)))
    box = min(xs) * scale, -max(ys) * scale, max(xs) * scale, -min(ys) * scale

    def path(points: list[Point]) -> str:
        return "M" + " ".join(f"{x * scale:.1f},{-y * scale:.1f}" for x, y in points)

    lengths, stations, spacings = [], [], []
    for element in elements:
        sweep, x, half = math.radians(element.sweep), element.position * scale, element.length / 2
        tip = x + half * math.sin(sweep) * scale, -half * math.cos(sweep) * scale
        lengths.append(Label(units.figure(element.length), tip, tip))
        stations.append((x, 0.0 if element.sweep else -tip[1]))
    for (start, _), (end, _) in pairwise(stations):
        text = units.figure((end - start) / scale) if end - start >= _APART else ""
        spacings.append(Mark(text, start, end))
    swept = any(element.sweep for element in elements)
    return Plan(
        box,
        [(path(points), round(max(1.2, size * scale), 1), rope) for points, size, rope in own],
        [path(points) for points, *_ in others],
        _in_a_row(lengths, box[1]) if swept else _thinned(lengths),
        stations,
        spacings,
        all(one.text and _LETTER * len(one.text) + 4 < one.end - one.start for one in spacings),
        Mark(units.text(antenna.array.span), 0, antenna.array.span * scale),
    )


def _thinned(labels: list[Label]) -> list[Label]:
    """Leaves out each label that would touch the one before."""
    kept = labels[:1]
    for label in labels[1:]:
        if label.foot[0] - kept[-1].foot[0] >= _APART:
            kept.append(label)
    return kept


def _in_a_row(labels: list[Label], top: float) -> list[Label]:
    """Stands the labels side by side above everything, since swept arms run under their tips."""
    labels = labels[:: math.ceil(len(labels) * _APART / _WIDE)]
    middle = sum(label.tip[0] for label in labels) / len(labels)
    ordered = sorted(labels, key=lambda label: label.tip[0])
    pitch = max(1.3 * _APART, (ordered[-1].tip[0] - ordered[0].tip[0]) / (len(labels) - 1))
    start = middle - pitch * (len(labels) - 1) / 2
    return [replace(one, foot=(start + n * pitch, top)) for n, one in enumerate(ordered)]


def _lines(antenna: Antenna) -> Iterator[tuple[list[Point], float, bool]]:
    """Yields each bar's, strip's and wire's points from element 1, its size, and if it is rope."""
    for item in antenna.kit.items:
        body, field = item.body, item.field if isinstance(item.field, tuple) else ()
        for strip in (piece for piece in field if isinstance(piece, Strip)):
            yield [strip.start[:2], strip.end[:2]], sum(strip.widths) / 2, False
        if isinstance(body, Bar):
            points, size = [(0.0, 0.0, 0.0), (body.length, 0.0, 0.0)], body.stock.width
        elif isinstance(body, Wire) and not item.group:
            points, size = cord_path(body.shape), 2 * body.shape.radius
        else:
            continue
        for part in item.parts:
            placed = [(p.x - antenna.kit.origin, p.y) for p in map(part.frame.place, points)]
            yield placed, size, body.material.name == "polyester"
