"""The log-periodic arrays that a search starts from. Separate bands each get their own cell."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import TYPE_CHECKING

import numpy as np

from lpda_solver.array import Goal, Termination, Unsolvable, wavelength
from lpda_solver.methods import charts
from lpda_solver.methods.chart_table import TAUS
from lpda_solver.methods.table import Row
from lpda_solver.search.scope import AMPLE, Listing, Recipe, Scope, weighed
from lpda_solver.sweep import geometric, joined
from lpda_solver.taper import nearest
from lpda_solver.tolerance import figures
from lpda_solver.wire import circuit
from lpda_solver.wire.model import MAX_SEGMENTS
from lpda_solver.wire.response import response

if TYPE_CHECKING:  # it loads SciPy, which a first guess does without
    from lpda_solver.search.objective import Objective

Seed = Recipe | Listing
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
# Over a wide band those rungs have dips that only a very long antenna escapes. More elements,
# closer together, escape them sooner.
_CLOSE_LADDER = ((0.92, 0.1, 0.52), (0.935, 0.11, 0.52))
_WIDE = 0.7  # octaves, from which a band is tried with those too
_DIPS, _DIPS_AN_OCTAVE = 0.4, 1.0  # dB, that a band's least gain is likely to be under the chart
AN_ELEMENT = 1.06  # is worth as much as this many times the span
_DECIBELS_EACH = 0.09  # or as this much gain
_ROUGHLY_CUT = 40.0  # dB more, for each wavelength of tolerance, since each adds its errors
_MOST_ELEMENTS = 40
_HIGH_TAU = 0.92  # beyond this, an antenna soon grows too long to stand
_STUB = 1 / 16  # of the longest wavelength, before it is tuned
_SHORTEST = 0.33  # of the shortest wavelength
_TRIMMED = (0.51, 0.37)  # the end elements in wavelengths, where none is to spare
_SIGMAS = (0.05, 0.17)  # of a seed that is made to a span
_WIDEST_SIGMA = 0.18  # beyond this, more room adds no gain
_LOW_TAU = 0.86  # a band needs this many elements, however close they must stand
_SEGMENTS_AN_OCTAVE = 400  # rungs larger than this take too long
_THICKER = 6  # stock sizes at a time


class NoFit(Exception):
    """No design can be both built and simulated. Going on with `recipe` will show why."""

    def __init__(self, recipe: Seed) -> None:
        super().__init__(recipe)
        self.recipe = recipe


def _ladder(goal: Goal, scope: Scope) -> list[Seed]:
    wide = octaves(goal) > _WIDE
    return [_rung(goal, scope, *rung) for rung in _LADDER + _CLOSE_LADDER * wide]


def _cells(goal: Goal, scope: Scope, longest: float, shortest: float) -> list[tuple[float, float]]:
    return charts.cells(goal.bands, longest, shortest, scope.line.wavelength)


def _rung(goal: Goal, scope: Scope, tau: float, sigma: float, share: float) -> Seed:
    cells = _cells(goal, scope, share, _SHORTEST)
    if cells[1:]:
        cells = _cells(goal, scope, share, _TRIMMED[1])
    # A last element that is barely needed is left off.
    counts = [1 + math.ceil(math.log(last / first, tau) - 0.3) for first, last in cells]
    if not cells[1:]:
        return _fed(goal, scope, Recipe(tau, sigma, cells[0][0], counts[0], _ending(goal, scope)))
    pairs = zip(cells, counts, strict=True)
    lengths = [first * tau**n for (first, _), count in pairs for n in range(count)]
    return _spaced(goal, scope, lengths, sigma)


def _ending(goal: Goal, scope: Scope) -> Termination:
    if scope.line.termination.kind == "short" or not scope.shorted_only:
        return scope.line.termination
    stub = _STUB * wavelength(goal.low)
    return Termination("short", min(max(stub, min(scope.stubs)), max(scope.stubs)))


def _spaced(goal: Goal, scope: Scope, lengths: Sequence[float], sigma: float) -> Seed:
    places = accumulate((2 * sigma * length for length in lengths[:-1]), initial=0.0)
    rows = tuple(Row(round(a, 1), round(x, 1)) for a, x in zip(lengths, places, strict=True))
    return _fed(goal, scope, Listing(rows, _ending(goal, scope)))


def _fed(goal: Goal, scope: Scope, seed: Seed) -> Seed:
    try:
        matched = scope.array(goal, seed).feeder.impedance
    except Unsolvable:  # the formula has no answer, but tuning may find one
        matched = 1.5 * goal.impedance
    fed = replace(seed, impedance=round(scope.nearest_impedance(matched), 1))
    return fed.rounded() if isinstance(fed, Recipe) else fed


def buildable_rungs(goal: Goal, scope: Scope) -> Iterator[Seed]:
    return (seed for seed in _ladder(goal, scope) if scope.buildable(goal, seed))


def first_guess(goal: Goal, scope: Scope) -> Seed:
    """Returns roughly the design at which a search will end, without simulating any."""
    tau = _HIGH_TAU
    if goal.gain is not None:
        tau = charts.tau_for(goal.gain + _DIPS + _DIPS_AN_OCTAVE * octaves(goal)) or tau
    ladder = _ladder(goal, scope)
    order = sorted(range(len(_LADDER)), key=lambda n: abs(_LADDER[n][0] - tau))
    buildable = (ladder[n] for n in order if scope.buildable(goal, ladder[n]))
    first = next(buildable, None) or next(buildable_rungs(goal, scope), ladder[order[0]])
    if not (goal.length and scope.buildable(goal, first)):
        return first
    room = span_within(goal, scope, first)
    if goal.gain is not None and scope.array(goal, first).span <= room:
        return first
    fitted = (spread(goal, scope, count, room) for count in counts_for(goal, scope, room))
    return next((seed for seed in fitted if scope.buildable(goal, seed)), first)


def rungs(goal: Goal, scope: Scope) -> list[Seed]:
    """Returns the rungs that can be built and simulated, the smallest first. Raises NoFit."""
    arrays = {seed: scope.array(goal, seed) for seed in buildable_rungs(goal, scope)}
    if not arrays:
        raise NoFit(_ladder(goal, scope)[5])
    segments = {seed: scope.model(array).segments for seed, array in arrays.items()}
    if min(segments.values()) > MAX_SEGMENTS:
        raise NoFit([*arrays][len(arrays) // 3])
    quick = [seed for seed in arrays if segments[seed] <= most_segments(goal)] or [*arrays][:1]
    return sorted(quick, key=lambda one: arrays[one].span * AN_ELEMENT ** len(arrays[one].elements))


def largest_usual(goal: Goal, scope: Scope, rungs: Sequence[Seed]) -> Seed:
    """Returns the largest of these rungs that people would build, for a goal that none meets."""
    shapes = {rung: scope.array(goal, rung).shape or (0, 0) for rung in rungs}
    return next((rung for rung in reversed(rungs) if shapes[rung][0] <= _HIGH_TAU), rungs[0])


def octaves(goal: Goal) -> float:
    """Returns the width of the widest band."""
    return max(math.log2(band.high / band.low) for band in goal.bands)


def most_segments(goal: Goal) -> float:
    return min(MAX_SEGMENTS, _SEGMENTS_AN_OCTAVE * max(1, math.log2(goal.high / goal.low)))


def span_within(goal: Goal, scope: Scope, like: Seed) -> float:
    """Returns the span that goal.length leaves, beside all else that an antenna `like` this has."""
    array = scope.array(goal, like)
    built = scope.built(array)
    return (goal.length or math.inf) - (built.length - array.span if built else 0)


def fitted(goal: Goal, scope: Scope, seed: Listing) -> Listing:
    """Returns the seed closed up to fit goal.length, if that can be built."""
    share = span_within(goal, scope, seed) / seed.rows[-1].position
    rows = tuple(replace(row, position=round(share * row.position, 1)) for row in seed.rows)
    closer = replace(seed, rows=rows)
    return closer if 0 < share < 1 and scope.buildable(goal, closer) else seed


def _lengths(goal: Goal, scope: Scope, count: int) -> list[float]:
    """Returns about `count` lengths, shared among the cells so that all have much the same tau."""
    cells = _cells(goal, scope, *_TRIMMED)
    tapers = np.log([first / last for first, last in cells])
    marks = np.rint(np.cumsum([0, *tapers]) / tapers.sum() * (count - len(cells)))
    pairs = zip(cells, np.diff(marks).tolist(), strict=True)
    return [x for ends, bays in pairs for x in np.geomspace(*ends, max(2, 1 + int(bays))).tolist()]


def spread(goal: Goal, scope: Scope, count: int, span: float) -> Seed:
    """Returns this many elements over this span, or over as much of it as they can use."""
    lengths = _lengths(goal, scope, count)
    return _spaced(goal, scope, lengths, min(span / 2 / sum(lengths[:-1]), _SIGMAS[1]))


def counts_for(goal: Goal, scope: Scope, span: float) -> list[int]:
    """Returns the numbers of elements that could fill a span, the likeliest first by the chart.
    Those that are too few to fill it come last, the most first."""
    worth: dict[int, float] = {}
    too_few = []
    each = _DECIBELS_EACH + _ROUGHLY_CUT * scope.closest / wavelength(goal.high)
    for count in range(3, _MOST_ELEMENTS + 1):
        lengths = _lengths(goal, scope, count)
        if len(lengths) != count:
            continue
        tau, sigma = lengths[1] / lengths[0], span / 2 / sum(lengths[:-1])
        if sigma > _WIDEST_SIGMA:
            too_few.append(count)
        elif sigma >= _SIGMAS[0] or tau <= _LOW_TAU or not worth:
            gain = charts.directivity(tau, min(sigma, _SIGMAS[1])) - 10 * max(0, TAUS[0] - tau)
            worth[count] = gain - each * count
    return sorted(worth, key=worth.__getitem__, reverse=True) + too_few[::-1]


def tuned(objective: "Objective", scope: Scope, seed: Seed) -> Listing:
    """Returns the seed with the feeder and the stub that suit it best, which costs one solution of
    its wires. A dip often goes with another feeder, though no small change would find that."""
    goal, bands = objective.goal, scope.drafted_goal(objective.goal).bands
    first = Listing.of(scope.array(goal, seed), scope.decimals)
    grids = [geometric(b, 0.003) for b in bands]
    model = scope.drafted(scope.model(scope.array(goal, first)))
    wires = [response(model.wires, b, None).at(mhz) for b, mhz in zip(bands, grids, strict=True)]

    def merit(trial: Listing) -> float:
        model = scope.drafted(scope.model(array := scope.array(goal, trial)))
        solved = zip(grids, wires, strict=True)
        sweep = joined([circuit.solve(model, *band, goal.impedance) for band in solved])
        kinds = objective.kinds([*weighed(figures(sweep), goal)])
        return objective.merit.of(objective.away(array, scope), [*(k.min() for k in kinds), AMPLE])

    scores = {first: merit(first)}
    for vary in (_impedances, _terminations, _impedances):
        for trial in vary(goal, scope, min(scores, key=scores.__getitem__)):
            if trial not in scores and scope.buildable(goal, trial):
                scores[trial] = merit(trial)
    return min(scores, key=scores.__getitem__)


def _terminations(goal: Goal, scope: Scope, seed: Listing) -> Iterator[Listing]:
    shortest, longest = scope.stubs[0], min(scope.stubs[1], wavelength(goal.low) / 4)
    for length in np.linspace(math.ceil(shortest), max(shortest, longest), 6).round().tolist():
        ending = replace(seed.termination, length=length)
        yield replace(
            seed, termination=ending if ending.resistance else replace(ending, kind="short")
        )
        if not (scope.shorted_only or ending.resistance):
            yield replace(seed, termination=replace(ending, kind="open"))


def _impedances(goal: Goal, scope: Scope, seed: Listing) -> Iterator[Listing]:
    assert seed.impedance
    for factor in (0.7, 0.85, 1.15, 1.3, 1.5):
        yield replace(seed, impedance=round(scope.nearest_impedance(seed.impedance * factor), 1))


def thickened(goal: Goal, scope: Scope, seed: Seed) -> Seed:
    """Returns the design with thicker elements, if any suit. Those may stand closer together."""
    array, sizes = scope.array(goal, seed), sorted(scope.sizes)
    listing = Listing.of(array, scope.decimals)
    places = [sizes.index(nearest(element.diameter, sizes)) for element in array.elements]
    for steps in range(_THICKER, 0, -1) if min(places) < len(sizes) - 1 else ():
        thicker = (sizes[min(place + steps, len(sizes) - 1)] for place in places)
        rows = (replace(row, diameter=d) for row, d in zip(listing.rows, thicker, strict=True))
        trial = replace(listing, rows=tuple(rows))
        if scope.buildable(goal, trial) and scope.buildable(goal, seed):
            before, after = scope.built(array), scope.built(scope.array(goal, trial))
            if before and after and after.troubles <= before.troubles:
                return trial
    return seed
