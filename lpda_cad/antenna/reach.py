"""Says why a goal is not met, and names one that a design was solved to meet."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from lpda_cad.constructions.base import Reach
from lpda_cad.design.element_rows import mm
from lpda_cad.design.units import Units
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes, DesignWarning, Fault, Fix, refuse
from lpda_solver.array import Band, Goal

_USELESS_VSWR = 5.0
_MISSED = "No design was found that meets the goal within its tolerances."


@dataclass(frozen=True)
class Outcome:
    """How a search's design stands against its goal."""

    margin: float  # negative if it misses
    worst: tuple[float, ...]  # the worst `figures` within tolerance
    verified: bool  # in its truest model

    @property
    def lacking(self) -> float:
        """How far it is from its goal. A proof is worth more than a draft."""
        missed = max(0.0, -self.margin)
        return missed if self.verified else 2 * missed + 1e-3

    @property
    def gain(self) -> float:
        """The least gain, rounded down to a tenth of a decibel."""
        return math.floor(-10 * self.worst[0]) / 10

    @property
    def vswr(self) -> float:
        """The highest VSWR, rounded up to 0.05."""
        return math.ceil(20 * (1 + self.worst[1]) / max(1 - self.worst[1], 0.01)) / 20


Keep = Callable[[DesignFile, Outcome], None]  # is given each design that beats the last
Solve = Callable[[Changes], Outcome | None]  # searches with these keys changed; None if refused


def keep_nothing(file: DesignFile, outcome: Outcome) -> None:
    """Takes no notice of a search's best so far."""


def check_reach(goal: Goal, reach: Reach, any_fits: bool, solve: Solve | None) -> None:
    """Refuses a design whose hardware is all left to the search, if none will do. With no
    `solve`, the band that it offers is only known to be buildable, and it says so."""
    if goal.high > reach.highest:
        why = f"above {reach.highest:g} MHz, {reach.too_high}"
    elif not any_fits:
        why = reach.none_fits
    else:
        return

    def nearer() -> Iterator[Fix]:
        low = min(goal.low, 0.9 * reach.likely_top)
        band = Band(low, min(goal.high, reach.likely_top, reach.likely_ratio * low))
        likely = easier(replace(goal, bands=(band,)), reach)
        if not solve:
            yield Fix({"goal.band": str(band)}, f'try a band that can be built, such as "{band}"')
        elif (outcome := solve(keys_of(likely))) and (met := _reached(likely, outcome)):
            yield Fix(keys_of(met), f"change the goal. {_nearest(met)}")

    cause = f"no {reach.name} can meet this goal: {why}."
    raise refuse("goal.band", cause, "construction.kind", nearer)


def easier(goal: Goal, reach: Reach) -> Goal:
    """Returns a goal on the same bands that a search is likely to meet, and soon."""
    ratio, gains = goal.high / goal.low, reach.likely_gains
    gain = next((gain for most, gain in gains.items() if ratio <= most), min(gains.values()))
    gain = gain if goal.gain is None else min(goal.gain, gain)
    return Goal(goal.bands, gain, min(max(goal.impedance, 50), 75), vswr=max(2, goal.vswr or 0))


def shortfall(goal: Goal, outcome: Outcome, mending: bool = False) -> list[DesignWarning]:
    """Returns the warnings for a design that a search has tried to verify."""
    if outcome.margin >= 0:
        message = "This design is not verified: it is too large for the full-wave model."
        return [] if outcome.verified else [DesignWarning("not-verified", "goal.band", message)]
    met = _reached(goal, outcome)
    missed = _MISSED
    cure = "The best has a sharp resonance in the band. Narrow goal.band"
    if not outcome.verified:
        missed = "No design was found that comes near this goal."
        cure = (
            f"In the wire model, the best has {outcome.gain:g} dBi and a VSWR of {outcome.vswr:g}. "
            "Ask for less than that, or narrow goal.band"
        )
    elif mending and met and replace(met, gain=goal.gain) == goal:
        message = (
            f"No small change to this design gives {goal.gain:g} dBi. The rest of the goal is met, "
            f'with the gain that there is: set goal.gain = "{met.gain:g} dBi" to accept that.'
        )
        fix = Fix({"goal.gain": keys_of(met)["goal.gain"]})
        return [DesignWarning("goal-out-of-reach", "goal.gain", message, fix)]
    if met:
        return [out_of_reach(met)]
    return [DesignWarning("goal-out-of-reach", "goal", f"{missed} {cure}.")]


def out_of_reach(met: Goal) -> DesignWarning:
    """Returns the warning that names a goal which a design was solved to meet."""
    message = f"{_MISSED} {_nearest(met)}."
    return DesignWarning("goal-out-of-reach", "goal", message, Fix(keys_of(met)))


def conflict(goal: Goal, most: Outcome, length: float | None, units: Units) -> Fault:
    """Returns the fault of a gain that does not fit its length. `most` is the best that does, and
    the gain was drafted in this other `length`, if in any."""
    assert goal.length and goal.gain is not None
    met = _reached(goal, most)
    changed = {k: v for k, v in keys_of(met or goal).items() if v != keys_of(goal)[k]}
    shorter = f"In that length, the most found is {most.gain:g} dBi"
    shorter += f": set {_written(changed, 'goal.')}." if met else ", and that has a poor match."
    longer = f"No longer one was found that has {goal.gain:g} dBi."
    if length:
        longer = f"In the wire model, {goal.gain:g} dBi was solved in {units.text(length)}: "
        longer += f'set goal.length = "{mm(length)}".'
    why = f"no antenna was found with this gain in {units.text(goal.length)}."
    return Fault("goal.gain", f"{why} {shorter} {longer}")


def _reached(goal: Goal, outcome: Outcome) -> Goal | None:
    """Relaxes the goal to what a verified design gives, unless that is of no use."""
    if not outcome.verified or outcome.vswr > _USELESS_VSWR:
        return None
    gain = outcome.gain if goal.gain is None else min(goal.gain, outcome.gain)
    held = goal.vswr and outcome.worst[1] <= (goal.vswr - 1) / (goal.vswr + 1)
    reached = replace(goal, gain=gain, vswr=goal.vswr if held else outcome.vswr)
    if goal.front_to_back is None:
        return reached
    behind = -math.ceil(20 * math.log10(outcome.worst[2]))
    return replace(reached, front_to_back=min(goal.front_to_back, behind))


def keys_of(goal: Goal) -> Changes:
    return {
        "goal.band": " and ".join(map(str, goal.bands)),
        "goal.gain": f"{goal.gain:g} dBi",
        "goal.impedance": f"{goal.impedance:g} ohm",
        "goal.vswr": goal.vswr,
        "goal.front_to_back": None if goal.front_to_back is None else f"{goal.front_to_back:g} dB",
    }


def _written(keys: Changes, table: str = "") -> str:
    return ", ".join(
        f"{table}{key.removeprefix('goal.')} = "
        + (f'"{value}"' if isinstance(value, str) else f"{value:g}")
        for key, value in keys.items()
        if value is not None
    )


def _nearest(goal: Goal) -> str:
    return f"The nearest goal that can be met is {_written(keys_of(goal))}"
