"""What a search may vary, and what it needs to know of the way that the antenna will be built."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from lpda_solver.array import WIRE, Array, Band, Goal, Termination, Unsolvable
from lpda_solver.backend import Backend
from lpda_solver.backends import backend_for, is_practical
from lpda_solver.feeder import FeederLine, Limits
from lpda_solver.methods import chart, table
from lpda_solver.methods.table import Row
from lpda_solver.parameters import Tolerances
from lpda_solver.problem import Problem
from lpda_solver.sweep import Floats
from lpda_solver.tolerance import figure_limits
from lpda_solver.wire.model import Model

# A draft's band is wider by these ratios. The bottom is less sure, since the short sets it.
_LOWER, _HIGHER = 1.02, 1.008
AMPLE = 9.0  # the margin on what the goal does not ask for


@dataclass(frozen=True)
class Recipe:
    """Inputs of the chart method that fix an array completely."""

    tau: float
    sigma: float
    longest: float
    count: int
    termination: Termination
    impedance: float | None = None  # of the feeder; None leaves it to the method

    def rounded(self) -> "Recipe":
        """Returns the recipe to the decimals that a design file gives."""
        sizes = round(self.tau, 4), round(self.sigma, 4), round(self.longest, 1)
        ending = replace(self.termination, length=round(self.termination.length, 1))
        return Recipe(*sizes, self.count, ending, self.impedance and round(self.impedance, 1))


@dataclass(frozen=True)
class Listing:
    """Inputs of the table method: every element has its own length and place."""

    rows: tuple[Row, ...]
    termination: Termination
    impedance: float | None = None

    @classmethod
    def of(cls, array: Array, decimals: int = 1) -> "Listing":
        """Returns an array as a design file gives it: to 0.1 ohm, and to these decimals of a mm.
        Spacings are rounded, and not positions, so that one which has not changed stays so."""
        bays = (round(b.position - a.position, decimals) for a, b in pairwise(array.elements))
        rows = []
        for element, position in zip(array.elements, accumulate(bays, initial=0.0), strict=True):
            length, tubes = round(element.length, decimals), element.tubes
            if tubes:
                tubes = (*tubes[:-1], (length / 2, tubes[-1][1]))
            section = element.diameter, element.role, tubes, element.flare
            rows.append(Row(length, round(position, 1), *section))
        ending = array.feeder.termination
        ending = replace(ending, length=round(ending.length, decimals))
        return cls(tuple(rows), ending, round(array.feeder.impedance, 1))


class Built(NamedTuple):
    """What a search needs to know of an array's parts."""

    problem: Problem
    length: float  # of the whole antenna
    tolerances: Tolerances  # the tightest, at which it is judged
    troubles: int  # how many warnings its parts bring


@dataclass(frozen=True, kw_only=True)
class Scope(Limits):
    line: FeederLine
    sizes: Sequence[float]  # of element stock
    shaped: Callable[[Array], Array]  # as the construction changes it
    model: Callable[[Array], Model]  # of the antenna as it would be built
    fits: Callable[[Array], bool]
    built: Callable[[Array], Built | None]  # None if it is refused
    truest: str  # the model that gives its verdict
    closest: float  # the tightest tolerance on a length

    @property
    def decimals(self) -> int:
        """The decimals of a millimetre to which its sizes are worth giving."""
        return 0 if self.closest >= 1 else 1

    def array(self, goal: Goal, recipe: Recipe | Listing) -> Array:
        line = replace(self.line, termination=recipe.termination)
        keys: dict[str, Any]
        solve: Callable[..., Array]
        if isinstance(recipe, Listing):
            solve, keys = table.solve, {"elements": recipe.rows}
        else:
            solve = chart.solve
            keys = {key: getattr(recipe, key) for key in ("tau", "sigma", "longest", "count")}
        return self.shaped(solve(goal, line, self.sizes, feeder_impedance=recipe.impedance, **keys))

    def backend(self, array: Array, name: str) -> Backend | None:
        """Returns the named model of an array, unless it is refused or too large for that."""
        if not (built := self.built(array)):
            return None
        problem, wires = built.problem, built.problem.wires
        if name != self.truest and wires:
            goal = self.drafted_goal(problem.goal)
            problem = replace(problem, goal=goal, wires=lambda by: self.drafted(wires(by)))
        backend = backend_for(name, problem)
        return backend if is_practical(backend) else None

    def drafted_goal(self, goal: Goal) -> Goal:
        """Widens each band for a draft, since the truest model will move its edges a little."""
        pairs = pairwise(goal.bands)
        if self.truest == WIRE or any(a.high * _LOWER * _HIGHER >= b.low for a, b in pairs):
            return goal
        return replace(
            goal, bands=tuple(Band(b.low / _LOWER, b.high * _HIGHER) for b in goal.bands)
        )

    def drafted(self, model: Model) -> Model:
        return model if self.truest == WIRE else model.damped()

    def nearest_impedance(self, wanted: float) -> float:
        return self.gauged(max(self.impedances[0], min(wanted, self.impedances[1])))

    def gauged(self, impedance: float) -> float:
        """Returns the nearest impedance whose gap is a whole number of steps."""
        if not (step := self.gap_step):
            return impedance
        return self.line.impedance_at(step * max(1, round(self.line.gap_for(impedance) / step)))

    def buildable(self, goal: Goal, recipe: Recipe | Listing) -> bool:
        try:
            return self.fits(self.array(goal, recipe))
        except Unsolvable:
            return False


@dataclass(frozen=True)
class Found:
    """A design that has been solved, as it stands at the worst of its tightest tolerances."""

    recipe: Recipe | Listing
    worst: tuple[float, ...]  # of each of the `figures`
    mhz: tuple[float, ...]  # where each is worst
    length: float
    verified: bool  # in its truest model, and not only drafted


Keep = Callable[[Found], None]  # takes each design that beats the last


def weighed(values: Floats, goal: Goal) -> Floats:
    """Returns the margins on gain, match and front-to-back, from the `figures` at each frequency.

    A margin of 1 is a decibel of gain, 0.1 of reflection coefficient, or about 6 dB of
    front-to-back, which a user would miss about equally.
    """
    margins = np.full(np.shape(values), AMPLE)
    for n, (most, weight) in enumerate(zip(figure_limits(goal), weights(goal), strict=True)):
        if weight:
            margins[n] = weight * (most - values[n])
    return margins


def weights(goal: Goal) -> Floats:
    """Returns the margin for a unit of each of the `figures`, which is 0 if it has no goal."""
    most = figure_limits(goal)
    return np.where(np.isfinite(most), [1, 10, 1.5 / most[2]], 0.0)
