"""Says why a construction does not meet a goal, and names a goal that it was found to meet."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from lpda_cad.constructions.base import Reach
from lpda_cad.errors import Changes, DesignWarning, Fix, refuse
from lpda_solver.array import Band, Goal

_USELESS_VSWR = 5.0


@dataclass(frozen=True)
class Outcome:
    """How a search's design stands against its goal."""

    margin: float  # negative if it misses
    worst: tuple[float, ...]  # the worst `figures` within tolerance; none if it was not verified


Solve = Callable[[Changes], Outcome | None]  # searches with these keys changed; None if refused


def check_reach(goal: Goal, reach: Reach, any_fits: bool, solve: Solve | None) -> None:
    """Refuses a design whose hardware is all left to the search, if none will do. With no
    `solve`, the goal that it offers is only known to be buildable."""
    if goal.high > reach.highest:
        why = f"above {reach.highest:g} MHz, {reach.too_high}"
    elif not any_fits:
        why = reach.none_fits
    else:
        return

    def nearer() -> Iterator[Fix]:
        if not solve:
            yield Fix({"goal.band": _keys(_likely(goal, reach))["goal.band"]})
        elif met := _nearest_met(goal, reach, solve):
            yield Fix(_keys(met), f"change the goal. {_nearest(met)}")

    cause = f"no tube antenna can meet this goal: {why}."
    raise refuse("goal.band", cause, "construction.kind", nearer)


def shortfall(
    goal: Goal, reach: Reach | None, outcome: Outcome, solve: Solve
) -> list[DesignWarning]:
    """Returns the warnings for a design that a search has tried to verify."""
    if not reach:
        return []
    if outcome.margin >= 0:
        message = "This design is not verified: it is too large for the full-wave model."
        return [] if outcome.worst else [DesignWarning("not-verified", "goal.band", message)]
    if not outcome.worst:
        missed = f"No {reach.name} was found that comes near this goal."
        met = _nearest_met(goal, reach, solve)
        cure = "Narrow goal.band, or try another construction.kind"
    else:
        missed = "No design was found that meets the goal within its tolerances."
        met = _reached(goal, outcome)
        cure = "The best has a sharp resonance in the band. Narrow goal.band"
    message = f"{missed} {_nearest(met) if met else cure}."
    return [DesignWarning("goal-out-of-reach", "goal", message, Fix(_keys(met)) if met else None)]


def _likely(goal: Goal, reach: Reach) -> Goal:
    bands = goal.bands
    if goal.high > reach.likely_top or goal.high / goal.low > reach.likely_ratio:
        low = min(goal.low, 0.9 * reach.likely_top)
        bands = (Band(low, min(goal.high, reach.likely_top, reach.likely_ratio * low)),)
    ratio = bands[-1].high / bands[0].low
    gain = min(goal.gain, next(gain for most, gain in reach.likely_gains.items() if ratio <= most))
    return Goal(bands, gain, min(max(goal.impedance, 50), 75), vswr=max(2, goal.vswr or 0))


def _nearest_met(goal: Goal, reach: Reach, solve: Solve) -> Goal | None:
    """Searches for an easier goal, and returns what the design that it finds does meet."""
    easier = _likely(goal, reach)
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
