"""The one loop that improves a design: it minimises an objective under constraints.

The problem is to minimise f(x) while every margin c_i(x) is at least `spare`. It is solved as the
exact penalty function f + sum of penalty * max(0, spare - min c), over each kind of margin, inside
a trust region (Nocedal and
Wright, Numerical Optimization, 2nd edition, chapters 4 and 17). A cheap model proposes each step,
and the region grows or shrinks by how well the model foretold what the step would gain.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from scipy.optimize import milp

from lpda_solver.sweep import Floats

Point = TypeVar("Point")
Step = TypeVar("Step")
Bounds = tuple[Floats, Floats]  # the least and the most of each variable
Sampler = Callable[[Floats], "Sample"]
_AFTER_FAILURE = 0.4  # of the radius, when a step's design cannot be judged at all


@dataclass(frozen=True)
class Merit:
    """How a missed constraint is weighed against the objective. The least merit is the best."""

    penalties: tuple[float, ...]  # for a unit that is lacking, of each kind of margin
    spare: float  # the margin that is asked for, against rounding and what the model cannot see

    def of(self, objective: float, margins: Sequence[float]) -> float:
        pairs = zip(self.penalties, margins, strict=True)
        return float(objective + sum(each * max(0.0, self.spare - least) for each, least in pairs))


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

    `derive` returns their Jacobians, each with a row for each variable, and only when it must.
    """

    x: Floats
    objective: float
    margins: Sequence[Floats]  # of each kind
    derive: Callable[[], tuple[Floats, Sequence[Floats]]]

    @cached_property
    def jacobians(self) -> tuple[Floats, Sequence[Floats]]:
        return self.derive()


class Home(NamedTuple):
    """A point to stay near. The objective gains weights . |x - home|, whose corners a Jacobian
    cannot see, and at which most variables come to rest."""

    x: Floats
    weights: Floats


class LinearSearch(TrustRegion[Sample, Floats]):
    """Successive linear programming, which suits the corners where the worst frequency changes."""

    def __init__(
        self,
        sample: Sampler,
        x: Floats,
        bounds: Bounds,
        merit: Merit,
        schedule: Schedule,
        home: Home | None = None,
    ) -> None:
        super().__init__(sample(np.clip(x, *bounds)), schedule)
        self._sample, self._bounds, self._merit, self._home = sample, bounds, merit, home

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
        away = float(self._home.weights @ np.abs(point.x - self._home.x)) if self._home else 0
        return self._merit.of(point.objective + away, [kind.min() for kind in point.margins])

    def attempt(self, step: Floats) -> Sample:
        return self._sample(self.here.x + step)

    def propose(self) -> tuple[Floats, float] | None:
        """Minimises g.d + w.t + penalties.m, over the step d, the distances t and the misses m.

        The constraints are c + J d + m >= spare and t >= |x + d - home|. With no home, t is how far
        the step goes, and w is the restraint.
        """
        here, size, plan = self.here, len(self.here.x), self._schedule
        home = self._home or Home(here.x, np.full(size, plan.restraint))
        low, high = (np.clip(bound - here.x, -self.radius, self.radius) for bound in self._bounds)
        (gradient, rates), kinds, each = here.jacobians, len(here.margins), np.eye(size)
        misses = np.repeat(np.eye(kinds), [len(kind) for kind in here.margins], axis=0)
        none = np.zeros((size, kinds))
        rows = np.block(
            [
                [-np.hstack(rates).T, np.zeros((len(misses), size)), -misses],
                [each, -each, none],
                [-each, -each, none],
            ]
        )
        spare = np.concatenate(here.margins) - self._merit.spare - plan.overshoot
        free = np.zeros(size + kinds)
        # With no whole numbers this is `linprog`, without the checks that take most of its time.
        result = milp(
            np.concatenate([gradient, home.weights, self._merit.penalties]),
            constraints=(rows, -np.inf, np.concatenate([spare, home.x - here.x, here.x - home.x])),
            bounds=(np.append(low, free), np.append(high, free + np.inf)),
            options={"presolve": False},
        )
        if not result.success:
            return None
        predicted = self.merit(here) - here.objective - result.fun
        return (result.x[:size], predicted) if predicted >= plan.worthwhile else None
