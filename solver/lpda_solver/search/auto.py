"""Finds a design from the goal alone.

It climbs a ladder of ever longer antennas. On each rung that has gain enough, it tunes the feeder's
impedance and termination, which costs no further NEC runs, and stops at the first that passes.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from lpda_solver.array import Goal, Progress, Termination, Unsolvable, wavelength
from lpda_solver.search.scope import Found, Listing, Recipe, Scope, margins
from lpda_solver.sweep import geometric, joined
from lpda_solver.wire import circuit
from lpda_solver.wire.model import MAX_SEGMENTS
from lpda_solver.wire.response import response
from lpda_solver.wire.simulation import WireSimulation, spot_sweep

# Tau, sigma, and the longest element in wavelengths. Each rung adds about half a decibel.
_LADDER = (
    (0.82, 0.06, 0.54),
    (0.84, 0.07, 0.54),
    (0.85, 0.09, 0.54),
    (0.86, 0.11, 0.54),
    (0.88, 0.12, 0.54),
    (0.89, 0.14, 0.53),
    (0.905, 0.155, 0.52),
    (0.92, 0.165, 0.51),
    (0.93, 0.17, 0.5),
    (0.94, 0.175, 0.5),
    (0.95, 0.18, 0.5),
    (0.96, 0.18, 0.5),
    (0.97, 0.185, 0.5),
    (0.98, 0.185, 0.5),
)
# Over a wide band those rungs have dips that only a very long antenna escapes. Many elements, close
# together, escape them sooner.
_CLOSE_LADDER = (
    (0.9, 0.055, 0.53),
    (0.92, 0.06, 0.53),
    (0.92, 0.08, 0.53),
    (0.935, 0.07, 0.52),
    (0.945, 0.09, 0.52),
    (0.95, 0.125, 0.51),
)
# The gain that the ladder holds, as a line in tau. calibration/ladder_gain.py fits it afresh.
_PLAIN_TAU, _PLAIN_GAIN, _GAIN_A_TAU = 0.84, 5.5, 42.0
_STUB = 1 / 16  # of the longest wavelength, before it is tuned
_SHORTEST = 0.33  # of the shortest wavelength
_SEGMENTS_AN_OCTAVE = 400  # rungs larger than this take too long
_EFFORT, _TUNING = 400_000, 15_000  # in all, and for each rung, counted as segments squared
_SPARE = 0.03  # margin, so that another NEC program agrees that the goal is met


def design(goal: Goal, scope: Scope, progress: Progress) -> Found:
    """Returns the first rung that meets the goal, or else the one that comes nearest."""
    return _first_to_pass(climb(goal, scope, progress))


def _first_to_pass(tries: Iterable[Found]) -> Found:
    """Returns the first that meets the goal with margin to spare, or else the nearest."""
    missed = []
    for found in tries:
        if found.margin >= _SPARE:
            return found
        missed.append(found)
    return max(missed, key=lambda found: found.margin)


def climb(goal: Goal, scope: Scope, progress: Progress, patience: int = 1) -> Iterator[Found]:
    """Yields each rung that has gain enough, tuned, and the top one whatever it has. `patience`
    multiplies the effort that it may take."""
    rungs, effort = _rungs(goal, scope), 0.0
    for rung in rungs:
        last = rung is rungs[-1]
        cost = scope.model(scope.array(goal, rung)).segments ** 2
        if not last and (
            effort + cost > _EFFORT * patience or typical_gain(goal, scope, rung) < goal.gain
        ):
            continue
        progress(f"Trying {rung.count} elements at tau {rung.tau:g}")
        effort += cost + _TUNING
        yield _tuned(goal, scope, rung)


def _ladder(goal: Goal, scope: Scope) -> list[Recipe]:
    wide = goal.high / goal.low > scope.wide
    ladder = _LADDER + _CLOSE_LADDER if wide else _LADDER
    return [_recipe(goal, scope, *rung) for rung in ladder]


def buildable_rungs(goal: Goal, scope: Scope) -> Iterator[Recipe]:
    return (recipe for recipe in _ladder(goal, scope) if scope.buildable(goal, recipe))


def first_guess(goal: Goal, scope: Scope) -> Recipe:
    """Returns roughly the design at which a search will end, without simulating any."""
    tau = _PLAIN_TAU + (goal.gain - _PLAIN_GAIN) / _GAIN_A_TAU
    nearest = sorted(_ladder(goal, scope), key=lambda recipe: abs(recipe.tau - tau))
    return next((recipe for recipe in nearest if scope.buildable(goal, recipe)), nearest[0])


def _rungs(goal: Goal, scope: Scope) -> list[Recipe]:
    """Returns the rungs that can be built and simulated, the shortest first. Raises NoFit."""
    buildable = list(buildable_rungs(goal, scope))
    if not buildable:
        raise NoFit(_ladder(goal, scope)[5])
    limit = min(MAX_SEGMENTS, _SEGMENTS_AN_OCTAVE * max(1, math.log2(goal.high / goal.low)))
    segments = {recipe: scope.model(scope.array(goal, recipe)).segments for recipe in buildable}
    quick = [recipe for recipe in buildable if segments[recipe] <= limit]
    if segments[buildable[0]] > MAX_SEGMENTS:
        raise NoFit(buildable[len(buildable) // 3])
    rungs = sorted(quick, key=lambda recipe: scope.array(goal, recipe).span) or buildable[:1]
    if scope.tightest and scope.solvable(scope.array(goal, rungs[0])):
        while not scope.solvable(scope.array(goal, rungs[-1])):
            rungs.pop()
    return rungs


class NoFit(Exception):
    """No design can be both built and simulated. Going on with `recipe` will show why."""

    def __init__(self, recipe: Recipe) -> None:
        super().__init__(recipe)
        self.recipe = recipe


def _recipe(goal: Goal, scope: Scope, tau: float, sigma: float, share: float) -> Recipe:
    longest = share * wavelength(goal.low)
    steps = math.log(_SHORTEST * wavelength(goal.high) / longest) / math.log(tau)
    count = 1 + math.ceil(steps - 0.3)  # a last element that is barely needed is left off
    ending = scope.line.termination
    if scope.shorted_only and ending.kind != "short":
        stub = min(max(_STUB * wavelength(goal.low), min(scope.stubs)), max(scope.stubs))
        ending = Termination("short", stub)
    recipe = Recipe(tau, sigma, longest, count, ending)
    try:
        matched = scope.array(goal, recipe).feeder.impedance
    except Unsolvable:  # the formula has no answer, but tuning may find one
        matched = 1.5 * goal.impedance
    return replace(recipe, impedance=scope.nearest_impedance(matched)).rounded()


def typical_gain(goal: Goal, scope: Scope, recipe: Recipe | Listing) -> float:
    """Returns the better gain of two frequencies, since either may be in a curable dip."""
    model = scope.model(scope.array(goal, recipe))
    mhz = np.geomspace(goal.bands[0].low, goal.bands[0].high, 6)[[1, 4]]
    return float(spot_sweep(model, mhz, goal.impedance).gain.max())


def _tuned(goal: Goal, scope: Scope, recipe: Recipe) -> Found:
    array = scope.array(goal, recipe)
    model = scope.model(array)
    grids = [geometric(band, 0.005) for band in goal.bands]
    wires = [response(model.wires, b).at(mhz) for b, mhz in zip(goal.bands, grids, strict=True)]

    def rough(trial: Recipe) -> float:
        model = scope.model(scope.array(goal, trial))
        sweeps = [
            circuit.solve(model, *band, goal.impedance) for band in zip(grids, wires, strict=True)
        ]
        return float(margins(joined(sweeps), goal).min())

    def verified(trial: Recipe) -> Found:
        if scores[trial] < _SPARE:  # the fine sweep can only be worse, so it is not run
            return Found(trial, array.span, scores[trial] - _SPARE)
        sweep = WireSimulation(scope.model(scope.array(goal, trial)), goal).sweep
        return Found(trial, array.span, float(margins(sweep, goal).min()))

    scores = {recipe: rough(recipe)}
    if (plain := verified(recipe)).margin >= _SPARE:
        return plain
    for vary in (_terminations, _impedances, _terminations):
        for trial in vary(goal, scope, max(scores, key=scores.__getitem__)):
            if trial not in scores and scope.buildable(goal, trial):
                scores[trial] = rough(trial)
    best = sorted(scores, key=scores.__getitem__, reverse=True)[:3]
    return _first_to_pass(map(verified, best))


def _terminations(goal: Goal, scope: Scope, recipe: Recipe) -> Iterator[Recipe]:
    shortest, longest = scope.stubs[0], min(scope.stubs[1], wavelength(goal.low) / 4)
    for length in np.linspace(shortest, max(shortest, longest), 9).tolist():
        yield replace(recipe, termination=Termination("short", length)).rounded()
        if not scope.shorted_only:
            yield replace(recipe, termination=Termination("open", length)).rounded()


def _impedances(goal: Goal, scope: Scope, recipe: Recipe) -> Iterator[Recipe]:
    assert recipe.impedance
    for factor in (0.6, 0.7, 0.8, 0.9, 1.1, 1.25):
        impedance = scope.nearest_impedance(recipe.impedance * factor)
        yield replace(recipe, impedance=impedance).rounded()
