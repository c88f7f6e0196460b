"""Says how long cells may be, and how they shrink toward the places where charge crowds."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from lpda_solver.sweep import Floats

_CELLS_A_WAVE = 20  # at the top of the band
_FEWEST_A_WAVE = 10  # by rods so long that little of that frequency reaches them
_CELLS_A_DIPOLE = 14  # from tip to tip, between those two limits
_GROWTH = 1.0  # of a cell's length, for each millimetre away from a finer place


@dataclass(frozen=True)
class CellSizes:
    shortest_wave: float  # mm
    fineness: int  # 2 halves their length, and gives tubes more facets

    def beside(self, dipole: Floats | float) -> Floats:
        """Returns the longest cell on or near a dipole of this length, tip to tip."""
        least, most = (self.shortest_wave / n for n in (_CELLS_A_WAVE, _FEWEST_A_WAVE))
        return np.asarray(np.clip(dipole / _CELLS_A_DIPOLE, least, most) / self.fineness)

    @property
    def longest(self) -> float:
        """The longest cell anywhere else."""
        return float(self.beside(0.0))


def graded(
    marks: Iterable[float],
    longest: Callable[[Floats], Floats] | float,
    fine: Sequence[tuple[float, float]],
) -> list[float]:
    """Returns the marks with more between them. Cells are about `longest` at most, and shrink
    toward the `fine` places, which are pairs of position and cell length."""
    ordered = sorted(marks)
    found = ordered[:1]
    for start, end in pairwise(ordered):
        x = start + (end - start) * (1 - np.cos(np.linspace(0, math.pi, 200))) / 2
        most = longest(x) if callable(longest) else np.full_like(x, longest)
        sizes = np.min([most, *(size + _GROWTH * abs(x - at) for at, size in fine)], axis=0)
        cells = np.append(0, np.cumsum(np.diff(x) * 2 / (sizes[1:] + sizes[:-1])))
        count = max(1, math.ceil(cells[-1] - 0.25))
        found += [*np.interp(np.linspace(0, cells[-1], count + 1)[1:-1], cells, x).tolist(), end]
    return found
