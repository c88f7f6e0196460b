"""What a search may vary, and what it needs to know of the way that the antenna will be built."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lpda_solver.array import Array, Goal, Termination, Unsolvable
from lpda_solver.feeder import Line
from lpda_solver.methods import chart
from lpda_solver.sweep import Floats, Sweep
from lpda_solver.wire.model import Model

Progress = Callable[[str], None]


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
        """As a design file gives it."""
        return Recipe(
            round(self.tau, 4),
            round(self.sigma, 4),
            round(self.longest, 1),
            self.count,
            replace(self.termination, length=round(self.termination.length, 1)),
            self.impedance and round(self.impedance, 1),
        )


@dataclass(frozen=True)
class Workshop:
    line: Line
    sizes: Sequence[float]  # of element stock
    model: Callable[[Array], Model]  # of the antenna as it would be built
    fits: Callable[[Array], bool]
    impedances: tuple[float, float]  # the least and the greatest of a feeder that can be built
    stubs: tuple[float, float]  # the shortest and the longest termination
    least_room: float = 0.0  # clear feeder between elements 2 and 3
    shorted_only: bool = False

    def array(self, goal: Goal, recipe: Recipe) -> Array:
        return chart.solve(
            goal,
            replace(self.line, termination=recipe.termination),
            self.sizes,
            tau=recipe.tau,
            sigma=recipe.sigma,
            longest=recipe.longest,
            count=recipe.count,
            feeder_impedance=recipe.impedance,
        )

    def nearest_impedance(self, wanted: float) -> float:
        return max(self.impedances[0], min(wanted, self.impedances[1]))

    def buildable(self, goal: Goal, recipe: Recipe) -> bool:
        try:
            return self.fits(self.array(goal, recipe))
        except Unsolvable:
            return False


@dataclass(frozen=True)
class Found:
    recipe: Recipe
    span: float
    margin: float  # negative if it misses the goal

    def beats(self, other: "Found | None") -> bool:
        """The shorter of two that meet the goal, or else the one that comes nearer."""
        if other and min(self.margin, other.margin) >= 0:
            return self.span < other.span
        return not other or self.margin > other.margin


def margins(sweep: Sweep, goal: Goal) -> Floats:
    """Every margin at every frequency, each weighted to count like a decibel of gain."""
    found = [sweep.gain - goal.gain]
    if goal.vswr:
        found.append(10 * ((goal.vswr - 1) / (goal.vswr + 1) - np.abs(sweep.reflection)))
    if goal.front_to_back is not None:
        found.append(1.5 * (1 - 10 ** ((goal.front_to_back - sweep.front_to_back) / 20)))
    return np.concatenate(found)
