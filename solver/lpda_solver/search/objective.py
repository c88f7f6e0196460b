"""What a search asks of a design, and how it ranks two of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from lpda_solver.array import Array, Goal
from lpda_solver.search.scope import AMPLE, Found, Scope, weighed
from lpda_solver.search.trust_region import Merit
from lpda_solver.search.variables import changes
from lpda_solver.sweep import Floats, vswr_of

PENALTY = 1.5  # a tenth of a decibel missed costs as much as 15 % more span
_OVERLONG = 100.0  # margin, for each share of goal.length: 1 % counts as a decibel
_ROUNDED = 0.001  # of goal.length, which is kept back


def _free(array: Array, length: float) -> float:
    return 0.0


@dataclass(frozen=True)
class Objective:
    """What a search minimises, while it keeps `spare` margin on every part of the goal."""

    goal: Goal
    spare: float
    cost: Callable[[Array, float], float] = _free  # about 1, and never negative
    decibel: float | None = None  # the cost of each that the gain lacks, if it may lack any
    back: float | None = None  # and of a unit of margin on the front-to-back, likewise
    home: Array | None = None  # a design to stay near
    change: float = 0.0  # the cost of a unit of `changes` from there

    @property
    def is_plain(self) -> bool:
        """Whether it asks only that the goal be met."""
        return self.cost is _free and not (self.decibel or self.home)

    @property
    def merit(self) -> Merit:
        return Merit((self.decibel or 0.0, self.back or 0.0, PENALTY, PENALTY), self.spare)

    def of(self, array: Array, found: Found, scope: Scope) -> float:
        """Returns a design's merit, which is better when less."""
        kinds = self.kinds([*weighed(np.array(found.worst)[:, None], self.goal)])
        margins = [*(kind.min() for kind in kinds), self.room(found.length)]
        return self.merit.of(self.cost(array, found.length) + self.away(array, scope), margins)

    def away(self, array: Array, scope: Scope) -> float:
        return self.change * changes(array, self.home, scope) if self.home else 0.0

    def kinds(self, margins: Sequence[Floats]) -> tuple[Floats, Floats, Floats]:
        """Sorts the margins on each figure, or their rates: the gain's, the front-to-back's, and
        all that must be met. Those are missed alike, so that none is given up for another."""
        needed = [one for one, must in zip(margins, self._needed, strict=True) if must]
        return margins[0], margins[2], np.concatenate(needed, axis=-1)

    @property
    def _needed(self) -> tuple[bool, bool, bool]:
        return not self.decibel, True, not self.back

    def room(self, length: float) -> float:
        """Returns the margin on length. It has the `spare` built in, since length is exact."""
        if not self.goal.length:
            return AMPLE
        return _OVERLONG * (1 - _ROUNDED - length / self.goal.length) + self.spare

    def least_margin(self, found: Found) -> float:
        """Returns the least margin on what must be met, which is negative if any is missed."""
        if self.goal.length and found.length > self.goal.length:
            return min(float(self._figures(found).min()), 1 - found.length / self.goal.length)
        return float(self._figures(found).min())

    def _figures(self, found: Found) -> Floats:
        return np.where(self._needed, weighed(np.array(found.worst), self.goal), AMPLE)

    def standing(self, found: Found, safety: float = 0.0) -> str:
        """Says in which figure a design falls furthest short of this `safety`, or else its gain."""
        (loss, reflection, back), mhz = np.minimum(found.worst, (np.inf, 0.99, np.inf)), found.mhz
        if self.goal.length and found.length > self.goal.length:
            return f"it is {found.length:.0f} mm long"
        margins = self._figures(found)
        gain = f"to {-loss:.2f}" if loss < 0 else "under 0"  # the depth of a null means nothing
        return [
            f"the gain falls {gain} dBi at {mhz[0]:.4g} MHz",
            f"the VSWR reaches {vswr_of(np.array(reflection)):.2f} at {mhz[1]:.4g} MHz",
            f"the front-to-back falls to {-20 * np.log10(back):.1f} dB at {mhz[2]:.4g} MHz",
        ][int(np.argmin(margins)) if min(margins) < safety else 0]
