"""Ordinary twist drills, and the fewest of them that will make an antenna's holes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from lpda_cad.design.quantities import INCH, size_name
from lpda_cad.parts.kinds import Bar, Hole, LipHole, Plate, PlateHole
from lpda_cad.parts.kit import Item

AnyHole = Hole | PlateHole | LipHole
H = TypeVar("H", Hole, PlateHole, LipHole)

LARGEST_TWIST = 6.5  # drill that is safe in thin tube
LARGEST_DRILL = 13.0  # in an ordinary set, and that an ordinary chuck takes
_NUMBER_DRILLS = {"0.07 in": "No. 50"}  # for 2-56, which no fraction suits
_HAIR = 1e-6


def drill_step(metric: bool) -> float:
    """Returns the step between the drills of an ordinary set."""
    return 0.5 if metric else INCH / 64


def drill_for(size: float, metric: bool) -> float:
    """Returns the smallest drill of an ordinary set that passes `size`."""
    return drill_step(metric) * math.ceil(size / drill_step(metric) - _HAIR)


def nearest_drill(size: float, metric: bool) -> float:
    return drill_step(metric) * round(size / drill_step(metric))


def drill_name(size: float) -> str:
    """Names a drill as it is sold."""
    name = size_name(size)
    return f"{_NUMBER_DRILLS[name]} ({name})" if name in _NUMBER_DRILLS else name


def holes_in(item: Item) -> list[AnyHole]:
    """Returns the holes that are drilled in each of an item's parts."""
    body = item.body
    if isinstance(body, Plate) and not body.profiled:
        return [*body.holes, *(body.lip.holes if body.lip else ())]
    if not isinstance(body, Bar):
        return []
    drill, _ = body.tapped
    return [*body.holes, *([Hole("", 0, "A", drill, "end screw")] if drill else [])]


def drill_sizes(items: Iterable[Item]) -> list[float]:
    return sorted({round(hole.diameter, 6) for item in items for hole in holes_in(item)})


def sharing_drills(items: Sequence[Item], metric: bool) -> list[Item]:
    """Returns the items with each hole that has some `spare` opened to an ordinary drill.

    The holes are taken in order of their largest size. Each uses a drill that is already needed,
    if one is in its range. A new drill is the largest in range, since that serves the most others
    (the greedy rule for piercing intervals, which gives the fewest). A hole with no ordinary drill
    in its range shares another's if it can, or else keeps a size of its own.
    """
    holes = [hole for item in items for hole in holes_in(item)]
    exact = {hole.diameter for hole in holes if not hole.spare}
    ranges = {(hole.diameter, hole.spare) for hole in holes if hole.spare}
    groups: dict[float, list[tuple[float, float]]] = {size: [] for size in exact}
    odd = {one for one in ranges if drill_for(one[0], metric) > sum(one) + _HAIR}
    for least, spare in (*sorted(odd, reverse=True), *sorted(ranges - odd, key=sum)):
        fitting = [size for size in groups if least - _HAIR <= size <= least + spare + _HAIR]
        size = drill_step(metric) * math.floor((least + spare + _HAIR) / drill_step(metric))
        if (least, spare) in odd and not fitting:
            exact.add(size := least)
        groups.setdefault(min(fitting, default=size), []).append((least, spare))
    sizes = {}
    for size, own in groups.items():
        for one in own:  # a new drill is then made no larger than its holes need
            sizes[one] = size if size in exact else drill_for(max(own)[0], metric)
    return [_opened(item, sizes) for item in items]


def _opened(item: Item, sizes: Mapping[tuple[float, float], float]) -> Item:
    def opened(holes: tuple[H, ...]) -> tuple[H, ...]:
        return tuple(
            replace(hole, diameter=sizes[hole.diameter, hole.spare]) if hole.spare else hole
            for hole in holes
        )

    body = item.body
    if isinstance(body, Bar):
        return replace(item, body=replace(body, holes=opened(body.holes)))
    if isinstance(body, Plate):
        lip = body.lip and replace(body.lip, holes=opened(body.lip.holes))
        return replace(item, body=replace(body, holes=opened(body.holes), lip=lip))
    return item
