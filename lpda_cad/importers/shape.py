"""How nearly some elements make a log-periodic array.

In one, each element is tau times as long as the one behind, and the spacing ahead of an element is
2 sigma times its length (Carrel 1961). So sigma is about the same in every bay.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from statistics import fmean, median, pstdev

from lpda_cad.errors import numbered
from lpda_solver.methods.table import Row, rear_first

# Published arrays have a sigma from 0.02 to about 0.2, and Carrel's charts end at 0.22.
USUAL_SIGMA, _LEAST_SIGMA, _MOST_SIGMA = 0.22, 0.018, 0.3
_NEVER_UNDER, _NEVER_OVER = 0.008, 0.45
_LEAST_TAU, _MOST_TAU = 0.5, 0.998
_LONGEST = (10.0, 200_000.0)  # mm; half a wave at beyond 10 GHz, and at under 1 MHz
_STEEPEST = 0.1  # between two neighbours
_GROWING = 1.5  # from the rear bay to the front one
_ODD_SIGMA, _ODD_TAU = 1.7, 1.12  # between one bay and the others
_FATTEST, _THINNEST = 6.0, 0.2  # an element in diameters, and a diameter in mm


class Shape:
    """The tau and sigma of the driven elements, or of them all if too few are driven."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rear_first(rows)
        driven = [row for row in self.rows if row.role == "driven"]
        self._cell = driven if len(driven) > 1 else self.rows
        bays = list(pairwise(self._cell))
        self.spacings = [front.position - rear.position for rear, front in bays]
        self._sigmas = [(b.position - a.position) / (2 * a.length) for a, b in bays]
        self._taus = [front.length / rear.length for rear, front in bays]
        self.sigma = median(self._sigmas)
        self.tau = math.exp(fmean(map(math.log, self._taus)))

    @cached_property
    def scatter(self) -> float:
        """The standard deviation of ln sigma over the bays: 0 in a true log-periodic."""
        return pstdev(map(math.log, self._sigmas)) if min(self._sigmas) > 0 else math.inf

    @property
    def plausible(self) -> bool:
        return not self.impossible and _LEAST_SIGMA <= self.sigma <= _MOST_SIGMA

    @cached_property
    def impossible(self) -> str:
        """The reason that no log-periodic is like this array, or else an empty string."""
        steps, longest = self.spacings, max(row.length for row in self.rows)
        if min(steps) <= 0:
            return "two elements have the same position"
        if not _LONGEST[0] <= longest <= _LONGEST[1]:
            return f"the longest element is {longest:.6g} mm long"
        if not all(_STEEPEST < tau < 1 / _STEEPEST for tau in self._taus):
            return "one element is over ten times as long as its neighbour"
        growing = all(a < b for a, b in pairwise(steps)) and steps[-1] > _GROWING * steps[0]
        if growing and len(steps) > 2:
            return "the spacings grow as the elements get shorter"
        if not _NEVER_UNDER <= self.sigma <= _NEVER_OVER:
            return self._sigma_in_words
        return ""

    @property
    def _sigma_in_words(self) -> str:
        return (
            f"sigma, the spacing over twice the length, is {self.sigma:.2g}, and it is usually "
            f"from 0.02 to {USUAL_SIGMA:g}"
        )

    @property
    def doubts(self) -> list[str]:
        """A phrase for each thing that is unusual in the array as a whole."""
        if self.impossible:
            return [self.impossible]
        found = []
        if not _LEAST_SIGMA <= self.sigma <= USUAL_SIGMA * 1.05:
            found.append(self._sigma_in_words)
        if not _LEAST_TAU <= self.tau <= _MOST_TAU:
            found.append(f"each element is {self.tau:.3g} times as long as the one behind")
        for number, row in enumerate(self.rows, 1):
            if (
                row.diameter
                and not row.flare
                and not _THINNEST <= row.diameter <= row.length / _FATTEST
            ):
                sizes = f"{row.diameter:.3g} mm thick and {row.length:.4g} mm long"
                return [*found, f"element {number} is {sizes}"]
        return found

    def continues(self, length: float) -> bool:
        """Tells whether the element of this length keeps to the others' taper and spacing."""
        own = {n for n, bay in enumerate(pairwise(self._cell)) if length in (e.length for e in bay)}
        return not any(self._is_odd(n, own) for n in own)

    @property
    def slips(self) -> list[str]:
        """A warning of bays so unlike the others that a size may be mistyped, or an empty list."""
        first = self.rows.index(self._cell[0]) + 1
        odd = [first + n for n in range(len(self._taus)) if self._is_odd(n, {n})]
        if self.impossible or not odd:
            return []
        return [
            f"the taper or the spacing changes abruptly ahead of {numbered('element', odd)}. Check "
            "for a slip, a missing row, or a reflector or director that is not called one."
        ]

    def _is_odd(self, bay: int, apart: set[int]) -> bool:
        others = [n for n in range(len(self._taus)) if n not in apart]
        if not others:
            return False
        for figures, most in ((self._sigmas, _ODD_SIGMA), (self._taus, _ODD_TAU)):
            usual = median(figures[n] for n in others)
            if not usual / most <= figures[bay] <= usual * most:
                return True
        return False
