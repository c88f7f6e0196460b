"""The one loop that improves a design: it minimises an objective under constraints.

The problem is to minimise f(x) while every margin c_i(x) is at least `spare`. It is solved as the
exact penalty function f + penalty * max(0, spare - min c), inside a trust region (Nocedal and
Wright, Numerical Optimization, 2nd edition, chapters 4 and 17). A cheap model proposes each step,
and the region grows or shrinks by how well the model foretold what the step would gain.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np
from scipy.optimize import linprog

from lpda_solver.jacobian import jacobian
from lpda_solver.sweep import Floats

Point = TypeVar("Point")
Step = TypeVar("Step")
Bounds = tuple[Floats, Floats]  # the least and the most of each variable
Sampler = Callable[[Floats], "Sample"]
_AFTER_FAILURE = 0.4  # of the radius, when a step's design cannot be judged at all


@dataclass(frozen=True)
class Merit:
    """How a missed constraint is weighed against the objective. The least merit is the best."""

    penalty: float  # for each unit of margin that is lacking
    spare: float  # the margin that is asked for, against rounding and what the model cannot see

    def of(self, objective: float, margin: float) -> float:
        return float(objective + self.penalty * max(0.0, self.spare - margin))


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """How the radius follows the ratio of a step's actual gain to its predicted gain."""

    shrink: float  # multiplies the radius after a refused step, or one whose ratio is under `poor`
    grow: float  # multiplies it after a step whose ratio is over `good`
    first: float = 1.0  # the radius at the start
    poor: float = 0.0
    good: float = 0.0
    largest: float = math.inf
    smallest: float = 0.0  # the search ends under this radius
    least_gain: float = 0.0  # a step that gains no more is refused
    # These shape each linear program:
    worthwhile: float = -math.inf  # the least predicted gain for which a step is tried
    restraint: float = 0.0  # the cost of a whole step in a variable, so that none moves for nothing
    overshoot: float = 0.0  # more margin that each step aims for, since the constraints curve


class TrustRegion(ABC, Generic[Point, Step]):
    """A search in progress. A subclass supplies the cheap model and the true one."""

    def __init__(self, start: Point, schedule: Schedule) -> None:
        self.here, self.radius, self._schedule = start, schedule.first, schedule
        self.settled = False

    @abstractmethod
    def merit(self, point: Point) -> float: ...

    @abstractmethod
    def propose(self) -> tuple[Step, float] | None:
        """Returns the cheap model's best step and its gain, or None if none is worth taking."""

    @abstractmethod
    def attempt(self, step: Step) -> Point | None:
        """Returns where a step leads in the true model, or None if that is plainly no good."""

    def iterate(self) -> Point | None:
        """Tries one step, keeps it if it gains, and returns the point that it tried."""
        if not (proposal := self.propose()):
            self.settled = True
            return None
        (step, predicted), plan = proposal, self._schedule
        if (trial := self.attempt(step)) is None:
            self.radius *= _AFTER_FAILURE
            return None
        gain = self.merit(self.here) - self.merit(trial)
        if gain > plan.least_gain:
            self.here = trial
        if gain <= plan.least_gain or gain < plan.poor * predicted:
            self.radius *= plan.shrink
        elif gain > plan.good * predicted:
            self.radius = min(plan.largest, plan.grow * self.radius)
        self.settled = self.radius < plan.smallest
        return trial


@dataclass(frozen=True)
class Sample:
    """The objective and the margins at one x, whose variables are scaled so that 1 is a fair step.

    `nearby` gives the same `values` at a slightly different x. It holds fixed whatever would make
    them jump, such as a wire's segments or the frequencies that are watched.
    """

    x: Floats
    values: Floats  # the objective, which is never negative, and then each margin
    nearby: Callable[[Floats], Floats]
    nudge: float  # the step in each variable for finite differences

    @cached_property
    def jacobian(self) -> Floats:
        return jacobian(self.nearby, self.x, self.values, np.full(len(self.x), self.nudge))


class LinearSearch(TrustRegion[Sample, Floats]):
    """Successive linear programming, which copes with the jumps that stock sizes make."""

    def __init__(
        self, sample: Sampler, x: Floats, bounds: Bounds, merit: Merit, schedule: Schedule
    ) -> None:
        super().__init__(sample(np.clip(x, *bounds)), schedule)
        self._sample, self._bounds, self._merit = sample, bounds, merit

    def run(self, steps: int) -> list[Sample]:
        """Returns the start and each better point that is reached from it, in order."""
        trail = [self.here]
        for _ in range(steps):
            if self.iterate() is self.here:
                trail.append(self.here)
            if self.settled or self.merit(self.here) == 0:
                break
        return trail

    def merit(self, point: Sample) -> float:
        return self._merit.of(point.values[0], point.values[1:].min())

    def attempt(self, step: Floats) -> Sample:
        return self._sample(self.here.x + step)

    def propose(self) -> tuple[Floats, float] | None:
        """Minimises g.d + penalty * m over the step d and the miss m, with c + J d + m >= spare.

        With restraint, d is split into its rises and its falls, so that |d| is linear too.
        """
        here, size, plan = self.here, len(self.here.x), self._schedule
        low, high = (np.clip(bound - here.x, -self.radius, self.radius) for bound in self._bounds)
        parts, limits = np.eye(size), list(zip(low, high, strict=True))
        if plan.restraint:
            parts, limits = np.vstack([parts, -parts]), [(0, max(0, n)) for n in (*high, *-low)]
        rates, margins = parts @ here.jacobian, here.values[1:]
        result = linprog(
            np.append(rates[:, 0] + plan.restraint, self._merit.penalty),
            A_ub=-np.column_stack([rates[:, 1:].T, np.ones(len(margins))]),
            b_ub=margins - self._merit.spare - plan.overshoot,
            bounds=[*limits, (0, None)],
        )
        if not result.success:
            return None
        predicted = self.merit(here) - here.values[0] - result.fun
        return (result.x[:-1] @ parts, predicted) if predicted >= plan.worthwhile else None
