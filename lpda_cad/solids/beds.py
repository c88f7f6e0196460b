"""Lays printed parts out on as few beds as will hold them."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

_EDGE = 5.0  # of the bed, for a skirt
_APART = 4.0


class Footprint(NamedTuple):
    name: str
    length: float  # along its own X
    width: float


class Spot(NamedTuple):
    name: str
    x: float  # of its own origin
    y: float
    turned: bool  # by a quarter, anticlockwise


class _Space(NamedTuple):
    x: float
    y: float
    length: float
    width: float


def lay_out(parts: Iterable[Footprint], bed: tuple[float, float]) -> list[list[Spot]]:
    """Returns the spots on each bed. The largest part goes first, in the smallest space for it."""
    length, width = (side - 2 * _EDGE + _APART for side in bed)
    beds: list[tuple[list[Spot], list[_Space]]] = []
    for part in sorted(parts, key=lambda part: -part.length * part.width):
        if not any(_place(part, *one) for one in beds):
            beds.append(([], [_Space(_EDGE, _EDGE, length, width)]))
            placed = _place(part, *beds[-1])
            assert placed, f"{part.name} is larger than the bed"
    return [spots for spots, _ in beds]


def _place(part: Footprint, spots: list[Spot], spaces: list[_Space]) -> bool:
    ways = ((part.length, part.width, False), (part.width, part.length, True))
    smallest_first = sorted(spaces, key=lambda space: space.length * space.width)
    for space, (across, up, turned) in product(smallest_first, ways):
        long, wide = across + _APART, up + _APART
        if long <= space.length + 0.01 and wide <= space.width + 0.01:
            spots.append(Spot(part.name, space.x + across if turned else space.x, space.y, turned))
            spaces.remove(space)
            spaces.append(_Space(space.x + long, space.y, space.length - long, wide))
            spaces.append(_Space(space.x, space.y + wide, space.length, space.width - wide))
            return True
    return False
