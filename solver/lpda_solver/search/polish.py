"""Improves an array in the full-wave model, with every length and spacing free.

Each round solves the antenna as it would be drawn, with the slope of its equation for every size.
Linear programs then look for a better design in that neighbourhood, which costs almost nothing. The
design is rounded and solved afresh, so no margin is ever taken on trust.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np
from scipy.optimize import linprog

from lpda_solver.array import Array, Goal
from lpda_solver.backend import Backend, Neighbourhood
from lpda_solver.effort import Clock, Unconverged, stretches
from lpda_solver.methods.table import Row
from lpda_solver.parameters import Parameter
from lpda_solver.search.scope import Found, Listing, Recipe, Scope, weighed
from lpda_solver.sweep import Floats, critical_frequencies, geometric, joined
from lpda_solver.tolerance import figures

# The most that one round may change each kind of size, as a share of it.
_LENGTH, _SPACING, _GAP, _STUB = 0.03, 0.2, 0.2, 0.4
_PENALTY = 1.5  # a tenth of a decibel missed costs as much as 15 % more span
_RESTRAINT = 0.0005  # the cost of a whole step in one size, so that none moves for nothing
_WITH_SLOPES = 1.8  # times as long as a solution alone
_CLOSE = 0.0012  # of the frequency, in looking for the worst points of a trial
_NEARBY = 0.02  # of the frequency
_IN_PLAY = 0.8  # margins this near the least are the ones that a step must watch
_SLOPES = 300  # that a round may work out, which sets how many linear programs it has
_WORTH_A_ROUND = 0.003


@dataclass(frozen=True)
class Aim:
    shortness: float  # how much the span counts
    spare: float  # of margin, against what a round cannot foresee

    def cost(self, span_share: float, margin: float) -> float:
        return self.shortness * span_share + _PENALTY * max(0.0, self.spare - margin)


MEET, SHORTEN = Aim(0.0, 0.1), Aim(1.0, 0.015)


class Trial:
    """One design in the full-wave model."""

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
    def reserve(self) -> Floats:
        """What the tightest tolerances can add to the figures. It is the most nearby, since a step
        moves the peaks, and would otherwise move them to wherever it is least."""
        costs = self.near.sensitivity.costs(self._judge.scope.tightest).sum(axis=0)
        logs = np.log(self.near.mhz)
        nearby = np.abs(logs[:, None] - logs) < _NEARBY
        return np.asarray(np.where(nearby, costs[:, None], 0).max(axis=2))

    @cached_property
    def found(self) -> Found:
        worst = self.near.sensitivity.worst(self._judge.scope.tightest)
        margin = float(weighed(worst, self._judge.goal).min())
        return Found(self.recipe, self.array.span, margin, tuple(worst.max(axis=1).tolist()))


class Judge:
    """Solves designs until its effort is spent. That is in seconds, but estimated, not timed, so
    that a search does not depend on the machine's speed."""

    def __init__(self, goal: Goal, scope: Scope, effort: float, tick: Callable[[], None]) -> None:
        self.goal, self.scope, self.left, self.tick = goal, scope, effort, tick
        self._each = 0.0

    @property
    def spent(self) -> bool:
        return self.left < self._each / 2

    def trial(self, recipe: Recipe | Listing) -> Trial | None:
        """None if it cannot be built, or is too large to solve."""
        if not self.scope.buildable(self.goal, recipe):
            return None
        array = self.scope.array(self.goal, recipe)
        if not (backend := self.scope.solvable(array)):
            return None
        self._each = 1 + backend.cost * _WITH_SLOPES * len(stretches(self.goal.bands))
        self.left -= self._each
        try:
            return Trial(self, recipe, array, backend)
        except Unconverged:
            return None


class Descent:
    """One design, improved round by round. `span` is the one that its own is weighed against."""

    def __init__(
        self, judge: Judge, start: Trial, aim: Aim, span: float, trust: float = 1.0
    ) -> None:
        self._judge, self.aim, self._span = judge, aim, span
        self.here, self._trust, self.settled = start, trust, False

    @property
    def cost(self) -> float:
        return self.aim.cost(self.here.array.span / self._span, self.here.found.margin)

    def round(self) -> Found | None:
        """The design that it tried, if that was worth judging at its tolerances."""
        aim, now, met = self.aim, self.cost, self.here.found.margin >= 0
        recipe, hoped = _Round(self._judge, self.here, aim, self._span, self._trust).best()
        if hoped <= (_WORTH_A_ROUND if met else 0):
            self.settled = True
            return None
        trial = self._judge.trial(recipe)
        # Tolerances can only make it worse, so its slopes are not needed to rule it out.
        if not trial or aim.cost(trial.array.span / self._span, trial.nominal) >= now:
            self._trust *= 0.4
            return None
        gained = now - aim.cost(trial.array.span / self._span, trial.found.margin)
        if gained > 0:
            self.here = trial
        if gained < 0.6 * hoped:
            self._trust *= 0.5
        elif gained > 0.85 * hoped:
            self._trust = min(1.0, 1.4 * self._trust)
        return trial.found


class _Round:
    """Its variables are each half element's length, each spacing, the gap and the stub."""

    def __init__(self, judge: Judge, here: Trial, aim: Aim, span: float, trust: float) -> None:
        self._goal, self._scope, self._here, self._aim = judge.goal, judge.scope, here, aim
        self._tick, self._first_span = judge.tick, span
        elements, feeder = here.array.elements, here.array.feeder
        self._count = count = len(elements)
        spacings = [b.position - a.position for a, b in pairwise(elements)]
        halves = [element.length / 2 for element in elements]
        self._sizes = np.array([*halves, *spacings, feeder.gap, feeder.termination.length])
        self._steps = self._sizes * [*[_LENGTH] * count, *[_SPACING] * (count - 1), _GAP, _STUB]
        self._is_spacing = np.array([*[0] * count, *[1] * (count - 1), 0, 0])

        scope = self._scope
        gaps = [scope.line.gap or scope.line.gap_for(ohms) for ohms in scope.impedances]
        closest = [
            (a.diameter + b.diameter) / 2 + scope.least_room + 0.2 for a, b in pairwise(elements)
        ]
        least = np.array([*[0] * count, *closest, min(gaps), min(scope.stubs)])
        most = np.array([*[np.inf] * (2 * count - 1), max(gaps), max(scope.stubs)])
        self._low = np.clip((least - self._sizes) / self._steps, -trust, 0)
        self._high = np.clip((most - self._sizes) / self._steps, 0, trust)
        self._grids = [geometric(band, _CLOSE) for band in self._goal.bands]

    def _changes(self, x: Floats) -> Floats:
        """In each of the neighbourhood's sizes."""
        longer, further, (wider, stub) = np.split(x * self._steps, [self._count, -2])
        changes = {
            Parameter("gap"): wider,
            Parameter("stub"): stub,
            Parameter("overhang"): further.sum(),
        }
        places = accumulate(further, initial=0.0)
        for number, (length, place) in enumerate(zip(longer, places, strict=True), 1):
            changes |= {Parameter("length", number): length, Parameter("position", number): place}
        return np.array([changes[size] for size in self._here.near.parameters])

    def _weighed(self, values: Floats, mhz: Floats) -> Floats:
        reserve = [np.interp(mhz, self._here.near.mhz, one) for one in self._here.reserve]
        return weighed(values + reserve, self._goal)

    def _margins(self, x: Floats, mhz: Floats) -> Floats:
        return self._weighed(figures(self._here.near.at(self._changes(x), mhz)), mhz)

    def _judged(self, x: Floats) -> tuple[float, Floats]:
        """Its cost, and the frequencies that matter to it."""
        known, changes = self._here.near.mhz, self._changes(x)
        grids = (np.union1d(g, known[(g[0] <= known) & (known <= g[-1])]) for g in self._grids)
        mhz = critical_frequencies([self._here.near.at(changes, grid) for grid in grids])
        margins = self._margins(x, mhz).min(axis=0)
        span = (self._sizes + x * self._steps) @ self._is_spacing
        cost = self._aim.cost(span / self._first_span, margins.min())
        return cost, mhz[margins < min(margins.min(), 0) + _IN_PLAY + max(margins.min(), 0)]

    def best(self) -> tuple[Listing, float]:
        """The design, and how much less it should cost."""
        x, reach = np.zeros(len(self._sizes)), float(max(self._high.max(), -self._low.min())) / 2
        (cost, mhz), slopes = self._judged(x), None
        first = cost
        for _ in range(max(6, _SLOPES // len(x))):
            self._tick()
            if slopes is None:
                margins = self._margins(x, mhz).ravel()
                nudged = (self._margins(x + nudge, mhz).ravel() for nudge in np.eye(len(x)) / 500)
                slopes = np.column_stack([500 * (other - margins) for other in nudged])
            further = self._program(x, margins, slopes, reach)
            new_cost, new_mhz = self._judged(further)
            if new_cost < cost - 1e-4:
                x, cost, mhz, slopes, reach = further, new_cost, new_mhz, None, 1.3 * reach
            else:
                reach *= 0.35
            if cost == 0 or reach < 0.002:
                break
        return self._listing(x), first - cost

    def _program(self, x: Floats, margins: Floats, slopes: Floats, reach: float) -> Floats:
        """The unknowns are each step up, each step down, and the miss."""
        spans = self._aim.shortness * self._steps * self._is_spacing / self._first_span
        room = np.clip(np.concatenate([self._high - x, x - self._low]), 0, reach)
        result = linprog(
            np.concatenate([_RESTRAINT + spans, _RESTRAINT - spans, [_PENALTY]]),
            A_ub=np.column_stack([-slopes, slopes, -np.ones(len(margins))]),
            b_ub=margins - self._aim.spare - 0.002,
            bounds=[*((0, most) for most in room), (0, None)],
        )
        if not result.success:
            return x
        up, down = result.x[:-1].reshape(2, -1)
        return np.asarray(x + up - down)

    def _listing(self, x: Floats) -> Listing:
        """As a design file gives it."""
        halves, spacings, (gap, stub) = np.split(self._sizes + x * self._steps, [self._count, -2])
        array = self._here.array
        places = accumulate(spacings.tolist(), initial=0.0)
        rows = tuple(
            Row(round(2 * half, 1), round(place, 1), element.diameter)
            for half, place, element in zip(halves.tolist(), places, array.elements, strict=True)
        )
        ending = replace(array.feeder.termination, length=round(float(stub), 1))
        return Listing(rows, ending, round(self._scope.line.impedance_at(float(gap)), 1))
