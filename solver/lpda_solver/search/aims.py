"""The four searches: to meet a goal, and to be the shortest, the strongest or the least changed.

Each leaves its answer as the Search's best. Efforts are in a Judge's estimated seconds.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from lpda_solver.array import Aim, Array, Goal
from lpda_solver.cores import one_thread_each
from lpda_solver.effort import stretches
from lpda_solver.methods import charts
from lpda_solver.search import seeds
from lpda_solver.search.driver import Search
from lpda_solver.search.objective import Objective
from lpda_solver.search.polish import Descent, Trial
from lpda_solver.search.scope import Listing
from lpda_solver.search.seeds import Seed
from lpda_solver.sweep import Floats, band_indices
from lpda_solver.wire.simulation import spot_sweep

_EFFORT_TO_MEET, _EFFORT_TO_IMPROVE, _EFFORT_FOR_GAIN = 8.3, 20.0, 22.0  # for each stretch
_MOST_RUNGS, _MOST_DRAFTS = 8, 3  # that are tuned, and that are mended, before a goal is given up
_NEAR_MISS = -2.2  # the margin of a tuned rung; to mend a worse one takes a delicate design
_MENDABLE = 0.4  # dB that a rung may lack, and still be worth drafting
_SPARE, _CLOSE_SPARE = 0.1, 0.02  # in the truest model: to meet a goal, and to go on from there
# A draft's margins, where another model must prove it: the one to aim for and the least to accept.
# A wide band is slow to prove, so each further stretch of it asks for more.
_AMPLE, _PROMISING, _SAFER = 0.4, -0.1, 0.12
_DRAFT_SPARE = 0.15  # where it is to be as short or as strong as it can
_DRAFT_LACKS = 0.3  # dB that its proof usually adds, since its line is damped and its band wider
_HOPELESS = -0.6  # a draft's margin, which the truest model will not make up
_ROUNDS_TO_MEET, _ROUNDS_TO_IMPROVE, _ROUNDS_FOR_GAIN, _ROUNDS_TO_MEND = 3, 6, 4, 10
_ROUNDS_TO_SHORTEN = 9  # in the truest model
_ROUNDS_OWED = 2  # to the first promising draft, since one proof of a wide band spends the effort
_BACK_LOST, _GOOD_BACK = 1.0, 20.0  # dB that shortening may cost, unless this much is left
_BACK_A_DBI, _WISH = 2.0, 0.1  # the usual front-to-back, and the cost of a unit of its margin
_MOST_GAIN, _DECIBEL = 30.0, 0.3  # dBi that none reaches, and the cost of each dB under it
_MOST_SEGMENTS = 500  # of an antenna that fills its length
_SHORT_STEP = 0.5  # of a fair one
_TOO_LONG = 1.02  # times goal.length, from which a draft is not worth proving
_A_CHANGE = 0.012  # the cost of a unit of `changes` from a given design
_BACK_DIP = 4.0  # dB under its usual front-to-back, that a mended design may dip


def meet(search: Search) -> None:
    """Climbs a ladder of ever larger antennas, and mends each near miss before it goes higher."""
    goal, scope, extra = search.goal, search.scope, len(stretches(search.goal.bands)) - 1
    plain, until = Objective(goal, _SPARE), _EFFORT_TO_MEET * (1 + extra)
    safer = _SAFER * extra + scope.doubt
    ample, promising = replace(plain, spare=_AMPLE + safer), _PROMISING + safer
    if search.proofs is search.drafts:
        ample, promising, until = plain, 0.0, math.inf
    ample = _with_a_back(ample, goal.gain or 0)

    def mend(draft: Descent, owed: int = 0) -> None:
        if descent := search.proof(draft, plain):
            search.meet(descent, until, owed)

    def near_misses() -> Iterator[Descent]:
        """Yields each rung that has the gain, once tuned, if it is near. Or else the nearest."""
        far = []
        for rung in islice((rung for rung in rungs if _has_the_gain(search, rung)), _MOST_RUNGS):
            if draft := search.start(search.drafts, seeds.tuned(ample, scope, rung), ample):
                if margin(draft) >= _NEAR_MISS:
                    yield draft
                else:
                    search.tell(draft.here, plain)
                    far.append(draft)
        yield from sorted(far, key=margin, reverse=True)[:1]

    def margin(draft: Descent) -> float:
        return plain.least_margin(draft.here.found)

    rungs, doubtful = seeds.rungs(goal, scope), []
    for draft in islice(near_misses(), _MOST_DRAFTS):
        if margin(draft) < ample.spare / 2:
            search.go_on(draft, _ROUNDS_TO_MEET)
        if margin(draft) >= promising:
            mend(draft, 0 if search.proofs.spent else _ROUNDS_OWED)
        else:
            search.tell(draft.here, plain, promising)
            doubtful.append(draft)
        if (search.met and not search.tilted) or search.proofs.spent >= until:
            return
    if not search.best:  # no rung has the gain
        usual = seeds.largest_usual(goal, scope, rungs)
        if not (top := search.start(search.drafts, seeds.tuned(ample, scope, usual), plain)):
            raise seeds.NoFit(rungs[0])
        search.tell(top.here, plain)
    nearest = max(doubtful, key=margin, default=None)
    if nearest and not search.proofs.spent and margin(nearest) > _HOPELESS:
        mend(nearest)


def _has_the_gain(search: Search, seed: Seed) -> bool:
    """Judges each band by the better of two frequencies, since either may be in a curable dip."""
    goal, scope = search.goal, search.scope
    mhz = np.concatenate([np.geomspace(band.low, band.high, 6)[[1, 4]] for band in goal.bands])
    mendable = _MENDABLE * min(1, 2 - 1.5 * seeds.octaves(goal))  # a wide band needs some in hand
    mendable -= 2 * scope.doubt
    gains = spot_sweep(scope.model(scope.array(goal, seed)), mhz, goal.impedance).gain
    return goal.gain is None or gains.reshape(-1, 2).max(axis=1).min() >= goal.gain - mendable


def shortest(search: Search) -> None:
    """Shortens the first design that meets the goal. An element must buy its share of the length,
    and the front-to-back is kept, if the goal does not give one."""
    meet(search)
    if not (search.met and (safe := search.best)):
        return
    goal, scope, first = search.goal, search.scope, search.scope.array(search.goal, safe.recipe)
    if goal.front_to_back is None:
        behind = -20 * math.log10(safe.worst[2])
        goal = replace(goal, front_to_back=min(behind - _BACK_LOST, _GOOD_BACK))

    def cost(array: Array, length: float) -> float:
        more = len(array.elements) - len(first.elements)
        return (1 + (length - safe.length) / first.span) * seeds.AN_ELEMENT**more

    def seed(count: int, like: Array | None) -> Seed:
        span = like.span if like else 0.7 * first.span
        return seeds.thickened(goal, scope, seeds.spread(goal, scope, count, span))

    search.aim = Objective(goal, _CLOSE_SPARE, cost)
    own = search.draft(
        seeds.thickened(goal, scope, safe.recipe), _drafting(search), _ROUNDS_TO_IMPROVE
    )
    drafts = [*filter(None, [own]), *_over_counts(search, len(first.elements) - 1, seed)]
    _improve(search, drafts, _EFFORT_TO_IMPROVE)


def strongest(search: Search) -> None:
    """Finds the most gain within goal.length. Its way does not depend on any goal.gain, which only
    ends it sooner. So a gain that it has found is found again when that is asked for."""
    asked, goal, scope = search.goal.gain, replace(search.goal, gain=_MOST_GAIN), search.scope
    smallest = seeds.rungs(goal, scope)[0]
    span = seeds.span_within(goal, scope, smallest)
    likely = charts.gain_within(goal.bands, span)
    search.aim = _with_a_back(Objective(goal, _CLOSE_SPARE, decibel=_DECIBEL), likely)

    def suits(seed: Seed) -> bool:
        if not scope.buildable(goal, seed):
            return False
        array = scope.array(goal, seed)
        quick = scope.model(array).segments <= max(_MOST_SEGMENTS, seeds.most_segments(goal))
        return quick and bool(scope.backend(array, scope.truest))

    spread = (
        seeds.spread(goal, scope, n, span) for n in seeds.counts_for(goal, scope, span) if span > 0
    )
    seed = seeds.tuned(search.aim, scope, next(filter(suits, spread), smallest))
    drafting = _drafting(search)
    if not (draft := search.draft(seeds.fitted(goal, scope, seed), drafting, _ROUNDS_FOR_GAIN)):
        raise seeds.NoFit(seed)
    if draft.here.built.length > _TOO_LONG * (goal.length or math.inf):
        return
    # The match comes first. Then the gain rises in short steps.
    until = _EFFORT_FOR_GAIN * len(stretches(goal.bands))
    if not (descent := search.proof(draft, search.aim)):
        return
    matched = Descent(descent.judge, descent.here, replace(search.aim, spare=2 * _SPARE))
    search.meet(matched, 2 * until)
    descent = Descent(descent.judge, matched.here, search.aim, _SHORT_STEP)
    for _ in range(_ROUNDS_TO_IMPROVE):
        lacking = math.inf if asked is None else asked + descent.here.found.worst[0]
        if search.met and asked is not None and not 0 < lacking < _MENDABLE:
            return
        search.go_on(descent, 1, until)
    search.settle(descent)


def _with_a_back(objective: Objective, gain: float) -> Objective:
    """Adds a wish for the front-to-back that is usual at this gain, if the goal asks for none. A
    resonance shows there first, so this keeps a search from leaning on one."""
    if objective.goal.front_to_back is not None:
        return objective
    wished = replace(objective.goal, front_to_back=min(_BACK_A_DBI * gain, _GOOD_BACK))
    return replace(objective, goal=wished, back=_WISH)


def _drafting(search: Search) -> Objective:
    aim = search.aim
    if search.proofs is search.drafts or aim.goal.gain is None:
        return aim
    goal = replace(aim.goal, gain=aim.goal.gain - _DRAFT_LACKS - _DRAFT_SPARE)
    return replace(aim, goal=goal, spare=_DRAFT_SPARE)


def _over_counts(
    search: Search, start: int, seed: Callable[[int, Array | None], Seed]
) -> list[Descent]:
    """Drafts this many elements, and then fewer, or else more, for as long as that is better."""
    objective, drafts = _drafting(search), {}

    def merit(count: int, like: Array | None) -> float:
        if count < 3 or not search.scope.buildable(search.goal, one := seed(count, like)):
            return math.inf
        one = seeds.tuned(objective, search.scope, one)
        if not (draft := search.draft(one, objective, _ROUNDS_TO_IMPROVE)):
            return math.inf
        drafts[count] = draft
        search.tell(draft.here, objective)
        return draft.merit(draft.here)

    best, least = start, merit(start, None)
    for way in (-1, 1):
        like = drafts[best].here.array if best in drafts else None
        while (other := merit(best + way, like)) < least:
            best, least, like = best + way, other, drafts[best + way].here.array
        if best != start:
            break
    return list(drafts.values())


def _improve(search: Search, drafts: list[Descent], effort: float) -> None:
    """Proves the best draft, and goes on improving it in the truest model."""
    until = search.proofs.spent + effort * len(stretches(search.goal.bands))
    for draft in sorted(drafts, key=lambda one: one.merit(one.here)):
        if descent := search.proof(draft, search.aim):
            search.go_on(descent, _ROUNDS_TO_SHORTEN, until)
            search.settle(descent)
            if search.met or search.proofs.spent >= until:
                return
            search.tell(descent.here, search.aim)


def least_change(search: Search, given: Array) -> None:
    """Meets the goal as near to the given array as it can. If the gain is out of reach, it mends
    the rest, and keeps the gain that the array usually has."""
    goal, scope = search.goal, search.scope
    listing = Listing.of(given, scope.decimals)
    search.aim = Objective(goal, _CLOSE_SPARE, home=scope.array(goal, listing), change=_A_CHANGE)
    if not (start := search.start(search.proofs, listing, search.aim)):
        raise seeds.NoFit(listing)
    first, sweep = start.here, start.here.sweep
    if search.met:
        return
    search.tell(first, search.aim)
    if goal.front_to_back is None:
        wished = replace(
            goal, front_to_back=_usual(goal, sweep.mhz, sweep.front_to_back) - _BACK_DIP
        )
        search.aim = replace(search.aim, goal=wished, back=_WISH / 4)
    _mend_near(search, first)
    if not search.met and goal.gain is not None:
        own = min(goal.gain, _usual(goal, sweep.mhz, sweep.gain))
        search.aim = replace(search.aim, goal=replace(search.aim.goal, gain=own), decibel=_DECIBEL)
        _mend_near(search, first)


def _usual(goal: Goal, mhz: Floats, values: Floats) -> float:
    """Returns the median in the band where that is least."""
    bands = band_indices(goal.bands, mhz)
    return float(min(np.median(values[bands == n]) for n in range(len(goal.bands))))


def _mend_near(search: Search, given: Trial) -> None:
    """Descends from the given design, and from the same elements on the feeder that suits best."""
    until = search.proofs.spent + _EFFORT_TO_IMPROVE * len(stretches(search.goal.bands))
    quick = search.proofs is search.drafts
    for seed in dict.fromkeys([given.recipe, seeds.tuned(search.aim, search.scope, given.recipe)]):
        descent: Descent | None = Descent(search.proofs, given, search.aim)
        if seed != given.recipe:
            if search.met and not quick:
                return
            descent = search.start(search.proofs, seed, search.aim)
        if descent:
            search.note(descent.here)
            search.go_on(descent, _ROUNDS_TO_MEND, math.inf if quick else until)
            search.settle(descent)
            if search.aim.least_margin(descent.here.found) < 0:
                search.tell(descent.here, search.aim)


def run(search: Search, aim: Aim, given: Array | None) -> None:
    # A draft's matrices are small. On a busy machine, threads make them ten times as slow.
    with one_thread_each():
        if given:
            least_change(search, given)
        elif aim == "gain":
            strongest(search)
        elif aim == "length":
            shortest(search)
        else:
            meet(search)
