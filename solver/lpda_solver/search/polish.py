"""Improves an array in its truest model, with every length and spacing free.

Each round solves the antenna as it would be drawn, and searches the designs near it, which cost
almost nothing. The best of those is rounded and solved afresh, so no margin is taken on trust.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from lpda_solver.array import Array, Goal
from lpda_solver.backend import Backend, Neighbourhood
from lpda_solver.effort import Clock, Unconverged, stretches
from lpda_solver.search.scope import Found, Listing, Recipe, Scope, weighed
from lpda_solver.search.trust_region import LinearSearch, Merit, Sample, Schedule, TrustRegion
from lpda_solver.search.variables import Space
from lpda_solver.sweep import Floats, critical_frequencies, geometric, joined
from lpda_solver.tolerance import figures

_PENALTY = 1.5  # a tenth of a decibel missed costs as much as 15 % more span
_ROUNDS = Schedule(shrink=0.5, grow=1.4, poor=0.6, good=0.85, largest=1.0)
_WITHIN_A_ROUND = Schedule(
    shrink=0.35, grow=1.3, smallest=0.002, least_gain=1e-4, restraint=5e-4, overshoot=0.002
)
_WORTH_A_ROUND = 0.003  # the least predicted gain, once the goal is met
_DERIVATIVES = 300  # that a round may work out, which sets how many linear programs it has
_WITH_DERIVATIVES = 1.8  # times as long as a solution alone
_CLOSE = 0.0012  # of the frequency, in looking for the worst points of a trial
_NEARBY = 0.02  # of the frequency, which is how far a step may move a peak
_IN_PLAY = 0.8  # margins this near the least are the ones that a step must watch


@dataclass(frozen=True)
class Objective:
    """What a search minimises, while it keeps `spare` margin on every part of the goal."""

    cost: Callable[[Array], float]  # never negative, and about 1 for a usual design
    spare: float


MEET = Objective(lambda array: 0.0, spare=0.1)


def shorter(span: float, weight: float = 1.0, spare: float = 0.015) -> Objective:
    """Returns the objective of the least span, as a share of this one."""
    return Objective(lambda array: weight * array.span / span, spare)


class Trial:
    """One design, solved by a backend."""

    def __init__(
        self, judge: "Judge", recipe: Recipe | Listing, array: Array, backend: Backend
    ) -> None:
        self._judge, self.recipe, self.array, self._backend = judge, recipe, array, backend
        self._clock = Clock([backend.cost], lambda left: judge.tick())
        self._run = backend.solve(self._clock)
        self.nominal = float(weighed(figures(joined(self._run.finest)), judge.goal).min())

    @cached_property
    def near(self) -> Neighbourhood:
        return Neighbourhood(self._backend, self._run, self._clock)

    @cached_property
    def found(self) -> Found:
        """The design with its margin at the worst of the tightest tolerances."""
        worst = self.near.sensitivity.worst(self._judge.scope.tightest)
        margin = float(weighed(worst, self._judge.goal).min())
        return Found(self.recipe, self.array.span, margin, tuple(worst.max(axis=1).tolist()))

    @cached_property
    def _reserve(self) -> Floats:
        """What the tightest tolerances can add to the figures. It is the most at any frequency
        nearby, since a step would otherwise move the peaks to wherever it is least."""
        costs = self.near.sensitivity.costs(self._judge.scope.tightest).sum(axis=0)
        logs = np.log(self.near.mhz)
        nearby = np.abs(logs[:, None] - logs) < _NEARBY
        return np.asarray(np.where(nearby, costs[:, None], 0).max(axis=2))

    def margins(self, offsets: Floats, mhz: Floats) -> Floats:
        """Returns the margins, within tolerance, of the design that differs by these offsets."""
        reserve = [np.interp(mhz, self.near.mhz, one) for one in self._reserve]
        return weighed(figures(self.near.at(offsets, mhz)) + reserve, self._judge.goal)

    def critical(self, offsets: Floats) -> Floats:
        """Returns the frequencies at which to judge the design that differs by these offsets."""
        known, grids = self.near.mhz, (geometric(b, _CLOSE) for b in self._judge.goal.bands)
        both = (np.union1d(g, known[(g[0] <= known) & (known <= g[-1])]) for g in grids)
        return critical_frequencies([self.near.at(offsets, mhz) for mhz in both])


class Judge:
    """Solves designs until its effort is spent. Effort is in seconds, but it is estimated and not
    timed, so that a search's result does not depend on the machine's speed."""

    def __init__(self, goal: Goal, scope: Scope, effort: float, tick: Callable[[], None]) -> None:
        self.goal, self.scope, self.left, self.tick = goal, scope, effort, tick
        self._each = 0.0

    @property
    def spent(self) -> bool:
        return self.left < self._each / 2

    def trial(self, recipe: Recipe | Listing) -> Trial | None:
        """Returns the design solved, or None if it cannot be built or solved."""
        if not self.scope.buildable(self.goal, recipe):
            return None
        array = self.scope.array(self.goal, recipe)
        if not (backend := self.scope.solvable(array)):
            return None
        self._each = 1 + backend.cost * _WITH_DERIVATIVES * len(stretches(self.goal.bands))
        self.left -= self._each
        try:
            return Trial(self, recipe, array, backend)
        except Unconverged:
            return None


class Descent(TrustRegion[Trial, Listing]):
    """One design, improved round by round. Its cheap model is the last solution's neighbourhood."""

    def __init__(self, judge: Judge, start: Trial, objective: Objective, radius: float = 1) -> None:
        super().__init__(start, replace(_ROUNDS, first=radius))
        self._judge, self.objective = judge, objective
        self._merit = Merit(_PENALTY, objective.spare)

    def merit(self, point: Trial) -> float:
        return self._merit.of(self.objective.cost(point.array), point.found.margin)

    def attempt(self, step: Listing) -> Trial | None:
        if not (trial := self._judge.trial(step)):
            return None
        # Tolerances can only make it worse, so its Jacobian is not needed to rule it out.
        at_best = self._merit.of(self.objective.cost(trial.array), trial.nominal)
        return trial if at_best < self.merit(self.here) else None

    def propose(self) -> tuple[Listing, float] | None:
        space = Space(self.here.array, self._judge.scope, self.here.near.parameters)
        low, high = space.bounds(self.radius)
        schedule = replace(_WITHIN_A_ROUND, first=float(max(high.max(), -low.min())) / 2)
        search = LinearSearch(
            partial(self._sample, space), 0 * low, (low, high), self._merit, schedule
        )
        trail = search.run(max(6, _DERIVATIVES // len(low)))
        predicted = search.merit(trail[0]) - search.merit(trail[-1])
        if predicted <= (_WORTH_A_ROUND if self.here.found.margin >= 0 else 0):
            return None
        return space.listing(trail[-1].x), predicted

    def _sample(self, space: Space, x: Floats) -> Sample:
        self._judge.tick()
        mhz = self.here.critical(space.offsets(x))
        margins = self.here.margins(space.offsets(x), mhz)
        watched = margins.min(axis=0) < margins.min() + _IN_PLAY

        def nearby(x: Floats) -> Floats:
            margins = self.here.margins(space.offsets(x), mhz[watched])
            return np.append(self.objective.cost(space.array(x)), margins)

        values = np.append(self.objective.cost(space.array(x)), margins[:, watched])
        return Sample(x, values, nearby, nudge=0.002)
