"""The notes that give the sizes of a part's holes."""

from collections.abc import Iterable, Mapping, Sized
from itertools import combinations
from typing import TypeVar

from lpda_cad.design.units import Units
from lpda_cad.parts.geometry import Vec
from lpda_cad.parts.kinds import Hole, PlateHole
from lpda_cad.parts.views import Leader

AnyHole = TypeVar("AnyHole", Hole, PlateHole)
_ALIKE = 1.3  # two sizes in a smaller ratio than this cannot be told apart by eye


def hole_notes(rims: Mapping[AnyHole, Vec], units: Units) -> list[Leader] | None:
    """Returns a leader for each size of hole, given a point on the rim of each hole.

    It returns None if a reader could not tell which holes a leader stands for.
    """
    groups: dict[tuple[float, bool], list[AnyHole]] = {}
    for hole in rims:
        tapped = isinstance(hole, PlateHole) and hole.tapped
        groups.setdefault((hole.diameter, tapped), []).append(hole)
    if ambiguous([(size, holes) for (size, _), holes in groups.items()]):
        return None
    leaders = []
    for (size, _), holes in groups.items():
        hole = max(holes, key=lambda hole: sum(rims[hole]))
        purposes = ",\n".join(dict.fromkeys(one.purpose for one in holes))
        text = f"{counted(holes)}Ø{units.figure(size, fine=True)} ({hole.drill}),\n{purposes}"
        leaders.append(Leader(rims[hole], text))
    return leaders


def ambiguous(groups: Iterable[tuple[float, Sized]]) -> bool:
    """Returns whether two sizes look alike, where each has one leader for several features."""
    sizes = (size for size, features in groups if len(features) > 1)
    return any(max(pair) < _ALIKE * min(pair) for pair in combinations(sizes, 2))


def counted(features: Sized) -> str:
    """Returns the start of a note that stands for several features, such as "4 x "."""
    return f"{len(features)} x " if len(features) > 1 else ""
