"""The coordinates of the editor's plan. `templates/editor/design.html` draws it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from lpda_cad.antenna.result import Antenna
from lpda_cad.parts.bulk import cord_path
from lpda_cad.parts.kinds import Bar, Wire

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
    level: float = 0.0


@dataclass(frozen=True)
class Plan:
    box: tuple[float, float, float, float]  # left, top, right, bottom
    parts: list[tuple[str, float]]  # each one's path and thickness
    pinned: list[str]
    lengths: list[Mark]  # at each element's tip
    stations: list[Point]  # each element's X, and where its extension line starts
    spacings: list[Mark]
    span: Mark


def plan(antenna: Antenna, pinned: Antenna | None) -> Plan:
    """Returns the antenna as seen from above, with the feed end on the right."""
    units, own = antenna.units, list(_lines(antenna))
    others = list(_lines(pinned)) if pinned else []
    xs, ys = zip(*(point for points, _ in (*own, *others) for point in points), strict=True)
    scale = min(_WIDE / (max(xs) - min(xs)), _TALL / (max(ys) - min(ys)))

    def path(points: list[Point]) -> str:
        return "M" + " ".join(f"{x * scale:.1f},{-y * scale:.1f}" for x, y in points)

    lengths: list[Mark] = []
    spacings: list[Mark] = []
    stations: list[Point] = []
    for element in antenna.array.elements:
        sweep, x, half = math.radians(element.sweep), element.position * scale, element.length / 2
        tip, out = x + half * math.sin(sweep) * scale, half * math.cos(sweep) * scale
        if not lengths or abs(tip - lengths[-1].start) >= _APART:
            lengths.append(Mark(units.figure(element.length), tip, tip, -out))
        if stations:
            text = units.figure((x - stations[-1][0]) / scale)
            fits = x - stations[-1][0] >= _APART
            spacings.append(Mark(text if fits else "", stations[-1][0], x, _LETTER * len(text)))
        stations.append((x, 0.0 if element.sweep else out))
    return Plan(
        (min(xs) * scale, -max(ys) * scale, max(xs) * scale, -min(ys) * scale),
        [(path(points), round(max(1.2, size * scale), 1)) for points, size in own],
        [path(points) for points, _ in others],
        lengths,
        stations,
        spacings,
        Mark(units.text(antenna.array.span), 0, antenna.array.span * scale),
    )


def _lines(antenna: Antenna) -> Iterator[tuple[list[Point], float]]:
    """Yields each bar's and wire's points and thickness, with element 1 at X = 0."""
    for item in antenna.kit.items:
        body = item.body
        if isinstance(body, Bar):
            points, size = [(0.0, 0.0, 0.0), (body.length, 0.0, 0.0)], body.stock.width
        elif isinstance(body, Wire) and not item.group:
            points, size = cord_path(body.shape), 2 * body.shape.radius
        else:
            continue
        for part in item.parts:
            yield [(p.x - antenna.kit.origin, p.y) for p in map(part.frame.place, points)], size
