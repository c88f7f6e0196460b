"""Improves an array in either model, with every length and spacing free.

Each round solves the antenna as it would be built, and searches the designs near it, which cost
almost nothing. The best of those is rounded and solved afresh, so no margin is taken on trust.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from lpda_solver.array import WIRE, Array, Goal
from lpda_solver.backend import Backend, Neighbourhood
from lpda_solver.effort import Clock, Unconverged, stretches
from lpda_solver.jacobian import jacobian
from lpda_solver.search.objective import Objective
from lpda_solver.search.scope import Built, Found, Listing, Recipe, Scope, weighed, weights
from lpda_solver.search.trust_region import LinearSearch, Sample, Schedule, TrustRegion
from lpda_solver.search.variables import Space
from lpda_solver.sweep import MOST_TILT, Floats, Pattern, critical_frequencies, geometric, joined
from lpda_solver.tolerance import figures

_ROUNDS = Schedule(shrink=0.5, grow=1.4, poor=0.6, good=0.85, largest=1.0, smallest=0.05)
_WIRE_ROUNDS = replace(_ROUNDS, poor=0.3, good=0.6, largest=2.0)  # its neighbours are truer
_WITHIN_A_ROUND = Schedule(
    shrink=0.35, grow=1.3, smallest=0.002, least_gain=1e-4, restraint=5e-4, overshoot=0.002
)
_WORTH_A_ROUND = 0.003  # the least predicted gain, once the goal is met
_FIRST_LOSS, _MOST_LOSS, _LEARNING = 0.1, 0.5, 0.7  # margin, and the share of an error taken in
_LOOKS, _NEARER = 2, 0.4  # for a step that is worth a round, and the share of the radius each time
_PROGRAMS, _FEW_PROGRAMS = 12, 7  # linear ones in a round, and when any that meets the goal will do
_FIRST_STEP = 0.25  # of a round's radius, for the first of them
_A_TRIAL = 1 / 3  # seconds, to choose a design and make its parts
_DERIVATIVES = 0.8  # times as long as the solution, to work them out
_CLOSE = 0.0012  # of the frequency, in looking for the worst points of a trial
_NEARBY = 0.02  # of the frequency, which is how far a step may move a peak
_IN_PLAY = 0.8  # margins this near the least are the ones that a step must watch
_NUDGE = 0.002  # of a fair step
_LONGER_STUB = 2.0  # mm, to see whether the stub adds to the whole length


class Trial:
    """One design, solved by a backend."""

    def __init__(
        self, judge: "Judge", recipe: Recipe | Listing, array: Array, built: Built, backend: Backend
    ) -> None:
        self._judge, self._backend = judge, backend
        self.recipe, self.array, self.built = recipe, array, built
        self._clock = Clock(judge.seconds(backend), judge.tick)
        self._run = backend.solve(self._clock)
        self.sweep = joined(self._run.finest)

    @cached_property
    def near(self) -> Neighbourhood:
        return self._run.neighbourhood(self._backend, self._clock)

    @cached_property
    def nominal(self) -> Found:
        """The design at its exact sizes, which needs no Jacobian."""
        return self._found(figures(self.sweep), self.sweep.mhz)

    @cached_property
    def found(self) -> Found:
        return self._found(self.near.sensitivity.worst(self.built.tolerances), self.near.mhz)

    def _found(self, values: Floats, mhz: Floats) -> Found:
        mhz = np.clip(mhz, self._judge.goal.low, self._judge.goal.high)
        worst, at = (tuple(one.tolist()) for one in (values.max(1), mhz[values.argmax(1)]))
        verified = self._backend.name == self._judge.scope.truest
        return Found(self.recipe, worst, at, self.built.length, verified)

    @cached_property
    def tilted(self) -> Pattern | None:
        """The worst of any tilted beams, if there are separate bands. One band's elements can be a
        wave and a half long in another, where a twin boom's offset halves turn their beam."""
        bands = self._judge.goal.bands
        if len(bands) == 1 or not self._backend.sees_metal:
            return None
        places = (mhz for b in bands for mhz in (b.low, (b.low + b.high) / 2, b.high))
        worst = max(map(self._run.pattern, places), key=lambda pattern: pattern.most_tilt)
        return worst if worst.most_tilt > MOST_TILT else None

    @cached_property
    def _reserve(self) -> Floats:
        """What the tightest tolerances can add to the figures. It is the most at any frequency
        nearby, since a step would otherwise move the peaks to wherever it is least."""
        costs = self.near.sensitivity.costs(self.built.tolerances).sum(axis=0)
        logs = np.log(self.near.mhz)
        nearby = np.abs(logs[:, None] - logs) < _NEARBY
        return np.asarray(np.where(nearby, costs[:, None], 0).max(axis=2))

    def worst(self, offsets: Floats, mhz: Floats) -> Floats:
        """Returns the `figures`, within tolerance, of the design that differs by these offsets."""
        reserve = [np.interp(mhz, self.near.mhz, one) for one in self._reserve]
        return np.asarray(figures(self.near.at(offsets, mhz)) + reserve)

    def critical(self, offsets: Floats) -> Floats:
        """Returns the frequencies at which to judge the design that differs by these offsets."""
        step = max(_CLOSE, 2 * self._run.step)
        known, grids = self.near.mhz, (geometric(b, step) for b in self._run.goal.bands)
        both = (np.union1d(g, known[(g[0] <= known) & (known <= g[-1])]) for g in grids)
        return critical_frequencies([self.near.at(offsets, mhz) for mhz in both])

    def stub_share(self) -> float:
        """Returns how much of a longer stub adds to the whole length."""
        feeder = self.array.feeder
        longer = replace(feeder.termination, length=feeder.termination.length + _LONGER_STUB)
        array = replace(self.array, feeder=replace(feeder, termination=longer))
        built = self._judge.scope.built(array) if self._judge.scope.fits(array) else None
        return (built.length - self.built.length) / _LONGER_STUB if built else 0.0


class Judge:
    """Solves designs in one model, and counts the effort. That is in seconds, but it is estimated
    and not timed, so that a search's result does not depend on the machine's speed."""

    def __init__(self, goal: Goal, scope: Scope, model: str, tick: Callable[[float], None]) -> None:
        """`tick` is given the seconds that the design in hand is likely to take yet."""
        self.goal, self.scope, self.model, self.tick = goal, scope, model, tick
        self.spent = 0.0

    def seconds(self, backend: Backend) -> list[float]:
        """Estimates the time for each stretch, and then for the derivatives."""
        each = backend.seconds(stretches(self.goal.bands))
        return [*each, _DERIVATIVES * sum(each)]

    def trial(self, recipe: Recipe | Listing) -> Trial | None:
        """Returns the design solved, or None if it cannot be built or solved."""
        if not self.scope.buildable(self.goal, recipe):
            return None
        array = self.scope.array(self.goal, recipe)
        built, backend = self.scope.built(array), self.scope.backend(array, self.model)
        if not (built and backend):
            return None
        self.spent += _A_TRIAL + sum(self.seconds(backend))
        try:
            return Trial(self, recipe, array, built, backend)
        except Unconverged:
            return None


class Step(NamedTuple):
    listing: Listing
    margin: float  # that it is expected to have, on what must be met


class Descent(TrustRegion[Trial, Step]):
    """One design, improved round by round. Its cheap model is the last solution's neighbourhood.

    That cannot see what a step does to the cost of the tolerances, or what rounding takes. So each
    step allows for the margin that the last ones lost.
    """

    def __init__(self, judge: Judge, start: Trial, objective: Objective, radius: float = 1) -> None:
        rounds = _WIRE_ROUNDS if judge.model == WIRE else _ROUNDS
        super().__init__(start, replace(rounds, first=radius))
        self.judge, self.objective = judge, objective
        self._loss = _FIRST_LOSS  # for each unit of the radius

    def merit(self, point: Trial) -> float:
        return self.objective.of(point.array, point.found, self.judge.scope)

    def attempt(self, step: Step) -> Trial | None:
        if not (trial := self.judge.trial(step.listing)):
            return None
        # Tolerances can only make it worse, so its Jacobian is not needed to rule it out.
        at_best = self.objective.of(trial.array, trial.nominal, self.judge.scope)
        if at_best >= self.merit(self.here):
            return None
        lost = min(step.margin, self.objective.spare) - self.objective.least_margin(trial.found)
        self._loss = float(np.clip(self._loss + _LEARNING * lost / self.radius, 0, _MOST_LOSS))
        return trial

    def propose(self) -> tuple[Step, float] | None:
        """Looks nearer, if the margin that a long step is likely to lose leaves nothing to gain."""
        worthwhile = _WORTH_A_ROUND if self.objective.least_margin(self.here.found) >= 0 else 0
        for _ in range(_LOOKS):
            step, merit = self._best_step()
            if (predicted := self.merit(self.here) - merit) > worthwhile:
                return step, predicted
            if not self._loss:
                break
            self.radius *= _NEARER
        return None

    def _best_step(self) -> tuple[Step, float]:
        aim, here = self.objective, self.here
        space = Space(here.array, self.judge.scope, here.near.parameters)
        bounds = low, high = space.bounds(self.radius, aim.home)
        schedule = replace(_WITHIN_A_ROUND, first=float(max(high.max(), -low.min())) * _FIRST_STEP)
        home = space.home(aim.home, aim.change) if aim.home else None
        plain, zero = partial(self._plain, space), 0 * low
        sample = partial(self._sample, space, jacobian(plain, zero, plain(zero), zero + _NUDGE))
        search = LinearSearch(sample, zero, bounds, aim.merit, schedule, home)
        best = search.run(_FEW_PROGRAMS if aim.is_plain else _PROGRAMS)[-1]
        least = [kind.min() for kind in best.margins]
        cost = best.objective + aim.away(space.array(best.x), self.judge.scope)
        return Step(space.listing(best.x, home), least[2]), aim.merit.of(cost, least)

    def _plain(self, space: Space, x: Floats) -> Floats:
        """Returns the cost and the margin on length, which need no solution."""
        here, array = self.here.array, space.array(x)
        stub = array.feeder.termination.length - here.feeder.termination.length
        length = self.here.built.length + array.span - here.span + self._stub_share * stub
        return np.array([self.objective.cost(array, length), self.objective.room(length)])

    @cached_property
    def _stub_share(self) -> float:
        return self.here.stub_share()

    def _sample(self, space: Space, slopes: Floats, x: Floats) -> Sample:
        self.judge.tick(0)
        aim, here, offsets = self.objective, self.here, space.offsets(x)
        mhz = here.critical(offsets)
        margins = weighed(here.worst(offsets, mhz), aim.goal)
        least = margins.min(axis=1, keepdims=True)
        in_play = margins <= np.maximum(np.minimum(least, aim.spare) + _IN_PLAY, least)
        in_play[weights(aim.goal) == 0, 1:] = False

        def derive() -> tuple[Floats, Sequence[Floats]]:
            watched = in_play.any(axis=0)
            figured = here.near.sensitivity_at(offsets, mhz[watched]).jacobian
            rates = -np.tensordot(space.moves, figured, 1) * weights(aim.goal)[:, None]
            kinds = aim.kinds([rates[:, n, own[watched]] for n, own in enumerate(in_play)])
            return slopes[:, 0], [*kinds, slopes[:, 1:]]

        values = self._plain(space, x)
        *wishes, needed = aim.kinds([kind[own] for kind, own in zip(margins, in_play, strict=True)])
        return Sample(
            x, values[0], [*wishes, needed - self._loss * self.radius, values[1:]], derive
        )
