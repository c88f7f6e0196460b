"""What to say of a goal that no twin boom meets: why, and a goal that one was found to meet."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from lpda_cad.design.file import Changes
from lpda_cad.errors import DesignWarning, Fix, refuse
from lpda_solver.array import Band, Goal

_USELESS_VSWR = 5.0
_HIGHEST = 4000.0  # MHz; above this the smallest boom and its feed swamp the elements
# What a twin boom usually reaches: the top of a band, the ratio of its edges, and for each ratio
# the gain. It is only where the search for a nearer goal starts.
_LIKELY_TOP, _LIKELY_RATIO = 3000.0, 2.0
_LIKELY_GAINS = {1.2: 11.0, 1.6: 10.0, 2.1: 8.5}


@dataclass(frozen=True)
class Outcome:
    """How a search's design stands against its goal."""

    margin: float  # negative if it misses
    worst: tuple[float, ...]  # each badness within tolerance; none if it was not verified


Solve = Callable[[Changes], Outcome | None]  # searches with these keys changed; None if refused


def check_reach(goal: Goal, any_boom_fits: bool, solve: Solve | None) -> None:
    """Refuses a twin boom whose hardware is all left to the search, if none will do. With no
    `solve`, the goal that it offers is only known to be buildable."""
    if goal.high > _HIGHEST:
        why = f"above {_HIGHEST:g} MHz, the smallest boom and its feed are as large as the elements"
    elif not any_boom_fits:
        why = "no twin boom both suits the top of this band and carries its elements"
    else:
        return

    def nearer() -> Iterator[Fix]:
        if not solve:
            yield Fix({"goal.band": _keys(_likely(goal))["goal.band"]})
        elif met := _nearest_met(goal, solve):
            yield Fix(_keys(met), f"change the goal. {_nearest(met)}")

    cause = f"no tube antenna can meet this goal: {why}."
    raise refuse("goal.band", cause, "construction.kind", nearer)


def shortfall(goal: Goal, outcome: Outcome, solve: Solve) -> list[DesignWarning]:
    """Returns the warnings for a design that a search has tried to verify."""
    if outcome.margin >= 0:
        message = "This design is not verified: it is too large for the full-wave model."
        return [] if outcome.worst else [DesignWarning("not-verified", "goal.band", message)]
    if not outcome.worst:
        missed, met = "No twin boom was found that comes near this goal.", _nearest_met(goal, solve)
        cure = "Narrow goal.band, or try another construction.kind"
    else:
        missed = "No design was found that meets the goal within its tolerances."
        met = _reached(goal, outcome)
        cure = "The best has a sharp resonance in the band. Narrow goal.band"
    message = f"{missed} {_nearest(met) if met else cure}."
    return [DesignWarning("goal-out-of-reach", "goal", message, Fix(_keys(met)) if met else None)]


def _likely(goal: Goal) -> Goal:
    bands = goal.bands
    if goal.high > _LIKELY_TOP or goal.high / goal.low > _LIKELY_RATIO:
        low = min(goal.low, 0.9 * _LIKELY_TOP)
        bands = (Band(low, min(goal.high, _LIKELY_TOP, _LIKELY_RATIO * low)),)
    ratio = bands[-1].high / bands[0].low
    gain = min(goal.gain, next(gain for most, gain in _LIKELY_GAINS.items() if ratio <= most))
    return Goal(bands, gain, min(max(goal.impedance, 50), 75), vswr=max(2, goal.vswr or 0))


def _nearest_met(goal: Goal, solve: Solve) -> Goal | None:
    """Searches for an easier goal, and returns what the design that it finds does meet."""
    easier = _likely(goal)
    outcome = solve(_keys(easier)) if easier != goal else None
    if not (outcome and outcome.worst):
        return None
    return easier if outcome.margin >= 0 else _reached(easier, outcome)


def _reached(goal: Goal, outcome: Outcome) -> Goal | None:
    """Relaxes the goal to what a verified design gives, unless that is of no use."""
    loss, reflection, back = outcome.worst
    vswr = math.ceil(20 * (1 + reflection) / max(1 - reflection, 0.01)) / 20
    if vswr > _USELESS_VSWR:
        return None
    gain = min(goal.gain, math.floor(-10 * loss) / 10)
    reached = replace(goal, gain=gain, vswr=max(goal.vswr or 1, vswr))
    if goal.front_to_back is None:
        return reached
    behind = -math.ceil(20 * math.log10(back))
    return replace(reached, front_to_back=min(goal.front_to_back, behind))


def _keys(goal: Goal) -> Changes:
    return {
        "goal.band": " and ".join(map(str, goal.bands)),
        "goal.gain": f"{goal.gain:g} dBi",
        "goal.impedance": f"{goal.impedance:g} ohm",
        "goal.vswr": goal.vswr,
        "goal.front_to_back": None if goal.front_to_back is None else f"{goal.front_to_back:g} dB",
    }


def _nearest(goal: Goal) -> str:
    parts = (
        f"{key.removeprefix('goal.')} = "
        + (f'"{value}"' if isinstance(value, str) else f"{value:g}")
        for key, value in _keys(goal).items()
        if value is not None
    )
    return f"The nearest goal that can be met is {', '.join(parts)}"
