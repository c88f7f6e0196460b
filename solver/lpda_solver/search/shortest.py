"""Finds the shortest array that meets a goal at every frequency.

For each element count and kind of termination, it shrinks a log-periodic array in the wire model.
Every answer is rounded, checked for fit, and verified on the full sweep.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lpda_solver.array import Goal, Progress, Termination, Unsolvable, wavelength
from lpda_solver.search import auto
from lpda_solver.search.scope import Found, Keep, Listing, Recipe, Scope, margins
from lpda_solver.search.trust_region import LinearSearch, Merit, Sample, Schedule
from lpda_solver.sweep import Floats, geometric, joined
from lpda_solver.wire import circuit
from lpda_solver.wire.model import MAX_SEGMENTS, NecWire
from lpda_solver.wire.response import response
from lpda_solver.wire.simulation import WireSimulation

# The variables are the logarithms of the longest element, its ratio to the shortest, the span and
# the feeder impedance, and the stub in wavelengths. This is a fair step in each.
_STEP = np.array([0.04, 0.1, 0.2, 0.15, 0.03])
_SPAN = 2
_PENALTY = 2.0  # a decibel missed costs as much as this much more log span
_MERIT = Merit(_PENALTY, spare=0.03)  # the spare is for rounding and for the finer sweep
_SCHEDULE = Schedule(shrink=0.4, grow=1.6, poor=0.25, good=0.7, largest=2.0, worthwhile=0.002)


def optimize(goal: Goal, scope: Scope, progress: Progress, keep: Keep) -> Found:
    """Returns the shortest design that is found. `keep` is given each one that beats the last."""
    best = start = auto.design(goal, scope, progress)
    keep(best)

    def show(stage: str) -> None:
        progress(f"{stage}; best so far {best.span:.0f} mm" if best.margin >= 0 else stage)

    for found in _runs(goal, scope, start, show):
        if found.beats(best):
            best = found
            keep(best)
    return best


def starts(goal: Goal, scope: Scope, progress: Progress) -> list[Found]:
    """Returns the shortest design of each element count, the best first, for a finer search."""
    start = auto.design(goal, scope, progress)
    found = [start, *_runs(goal, scope, start, progress)]
    by_count: dict[int, Found] = {}
    for one in sorted(found, key=lambda one: math.log(one.span) - _PENALTY * min(0, one.margin)):
        by_count.setdefault(len(scope.array(goal, one.recipe).elements), one)
    return list(by_count.values())


def _runs(goal: Goal, scope: Scope, start: Found, progress: Progress) -> Iterator[Found]:
    """Yields the result for each count and termination that is tried."""
    first = start.recipe
    assert isinstance(first, Recipe)
    runs: dict[tuple[int, str], Found | None] = {}

    def run(recipe: Recipe | Listing, count: int) -> Found | None:
        assert isinstance(recipe, Recipe)
        search = _Search(goal, scope, count, recipe.termination)
        if (count, recipe.termination.kind) not in runs:
            progress(f"Trying {count} elements, {recipe.termination.kind}")
            runs[count, recipe.termination.kind] = search.shrink(_variables(goal, recipe))
        return runs[count, recipe.termination.kind]

    # Short arrays use few elements, close in length, so start with less taper than `auto` does.
    taper = 1.35 * goal.high / goal.low
    share = min(1, math.log(taper) / -math.log(first.tau ** (first.count - 1)))
    count = max(3, round(first.count * share))
    stub = min(max(wavelength(goal.low) / 16, scope.stubs[0]), scope.stubs[1])
    tau, longest = taper ** (-1 / (count - 1)), 0.48 * wavelength(goal.low)
    compact = Recipe(tau, first.sigma, longest, count, Termination("short", stub), first.impedance)
    seeds = [compact, first]
    if not scope.shorted_only:
        seeds.append(replace(compact, termination=Termination("open", scope.stubs[0])))
    leader = None
    for seed in seeds:
        if found := run(seed, seed.count):
            yield found
            leader = found if found.beats(leader) else leader
    for way in (-1, 1) if leader else ():
        assert leader
        for _ in range(4):
            count = len(scope.array(goal, leader.recipe).elements) + way
            found = run(leader.recipe, count) if count >= 2 else None
            if found:
                yield found
            if not found or not found.beats(leader):
                break
            slight = leader.margin >= 0 and found.span > 0.99 * leader.span
            leader = found
            if slight:
                break


def _variables(goal: Goal, recipe: Recipe) -> Floats:
    assert recipe.impedance
    taper = recipe.tau ** (1 - recipe.count)
    span = 2 * recipe.sigma * recipe.longest * (1 - 1 / taper) / (1 - recipe.tau)
    logs = np.log([recipe.longest, taper, span, recipe.impedance])
    return np.append(logs, recipe.termination.length / wavelength(goal.low))


@dataclass(frozen=True)
class _Search:
    goal: Goal
    scope: Scope
    count: int
    termination: Termination  # only its kind is fixed

    def recipe(self, x: Floats) -> Recipe:
        longest, taper, span, impedance = np.exp(x[:4]).tolist()
        tau = taper ** (-1 / (self.count - 1))
        sigma = span * (1 - tau) / (2 * longest * (1 - 1 / taper))
        stub = replace(self.termination, length=float(x[4]) * wavelength(self.goal.low))
        return Recipe(tau, sigma, longest, self.count, stub, impedance)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        wave, steps = wavelength(self.goal.low), self.count - 1
        low = [0.35 * wave, 0.99**-steps, 0.01 * wave, self.scope.impedances[0]]
        high = [0.7 * wave, 0.6**-steps, 100 * wave, self.scope.impedances[1]]
        least, most = (stub / wave for stub in self.scope.stubs)
        return np.append(np.log(low), least), np.append(np.log(high), max(least, min(most, 0.25)))

    def sample(self, scaled: Floats) -> Sample:
        values, wires = self._values(scaled * _STEP)
        return Sample(scaled, values, lambda near: self._values(near * _STEP, wires)[0], nudge=0.01)

    def _values(self, x: Floats, like: Sequence[NecWire] = ()) -> tuple[Floats, Sequence[NecWire]]:
        """Returns the log of the span with the margins, and the wires that were solved. Those take
        the radii and segments of `like`, so that a small step makes a small change."""
        recipe = self.recipe(x)
        array = self.scope.array(self.goal, recipe)
        model = self.scope.model(array)
        wires = model.wires
        if len(like) == len(wires):
            wires = tuple(
                replace(w, radius=o.radius, segments=o.segments)
                for w, o in zip(wires, like, strict=True)
            )
        if model.segments > MAX_SEGMENTS:
            raise Unsolvable("count", "too large to simulate")
        sweeps, ohms = [], self.goal.impedance
        for band in self.goal.bands:
            mhz = geometric(band, 0.003)
            sweeps.append(circuit.solve(model, mhz, response(wires, band, False).at(mhz), ohms))
        pitch = 2 * recipe.sigma * recipe.longest
        fattest, thinnest = array.elements[0].diameter, array.elements[-2].diameter
        room = (  # each is over 1 while the elements clear each other and sigma is in its range
            pitch * recipe.tau / (self.scope.least_room + fattest),
            pitch * recipe.tau ** (self.count - 2) / (thinnest + 2),
            recipe.sigma / 0.02,
            0.3 / recipe.sigma,
        )
        return np.hstack([x[_SPAN], margins(joined(sweeps), self.goal), 5 * np.log(room)]), wires

    def shrink(self, x: Floats) -> Found | None:
        """Returns the best verified design on the way down from `x`."""
        low, high = (bound / _STEP for bound in self.bounds)
        try:
            trail = LinearSearch(self.sample, x / _STEP, (low, high), _MERIT, _SCHEDULE).run(30)
        except Unsolvable:
            return None
        best, tried = None, 0
        for point in reversed(trail):
            recipe = self.recipe(point.x * _STEP).rounded()
            if tried < 4 and self.scope.buildable(self.goal, recipe):
                array, tried = self.scope.array(self.goal, recipe), tried + 1
                sweep = WireSimulation(self.scope.model(array), self.goal).sweep
                found = Found(recipe, array.span, float(margins(sweep, self.goal).min()))
                best = found if found.beats(best) else best
                if found.margin >= 0 or found.margin < -0.2:
                    break
        return best
