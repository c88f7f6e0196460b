"""Runs the solver's searches for a design file, and gives what they find as its [array]."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lpda_cad.antenna.cache import remembered
from lpda_cad.antenna.kinds import construction_of
from lpda_cad.constructions.base import Construction
from lpda_cad.design.element_rows import element_rows
from lpda_cad.design.file import Changes
from lpda_cad.design.methods import ArrayTable
from lpda_cad.design.schema import Design
from lpda_cad.errors import Refusal, refuse
from lpda_solver.array import Array, Band, Goal, Progress
from lpda_solver.search.scope import Found, Listing, Recipe, Scope
from lpda_solver.surface.metal import Metal

Answer = tuple[Changes, list[str]]  # with any warnings
_USELESS_VSWR = 5.0
_HIGHEST = 4000.0  # MHz; above this the smallest boom and its feed swamp the elements
# What a twin boom is sure to reach: the top of a band, the ratio of its edges, and for each ratio
# the gain.
_SURE_TOP, _SURE_RATIO = 3000.0, 3.0
_SURE_GAINS = {1.2: 11.0, 1.6: 10.0, 2.1: 8.5, math.inf: 7.0}


def search(
    design: Design, progress: Progress, keep: Callable[[Changes], None] | None = None
) -> Answer:
    """From the goal. With `keep`, for the shortest: it is given each better verified design."""
    # The name and the sheets change no antenna. The search is not shown them, so they cannot.
    shown = {key: table for key, table in design if key not in ("name", "drawing")}
    return remembered(
        _searched, Design.model_construct(**shown), bool(keep), progress=progress, keep=keep
    )


def _searched(
    design: Design, shortest: bool, progress: Progress, keep: Callable[[Changes], None] | None
) -> Answer:
    from lpda_solver.search.auto import NoFit

    construction, _ = construction_of(design)
    try:
        found = _find(construction, progress, keep if shortest else None)
    except NoFit as failure:
        return _keys(failure.recipe, construction), []  # building or simulating it will say why
    return _keys(found.recipe, construction), _shortfall(found, construction)


def guess(construction: Construction) -> Changes:
    from lpda_solver.search.auto import first_guess

    return _keys(first_guess(construction.goal, _scope(construction)), construction)


def _find(
    construction: Construction, progress: Progress, keep: Callable[[Changes], None] | None
) -> Found:
    goal, scope = construction.goal, _scope(construction)
    if construction.tightest:
        from lpda_solver.search import verified

        if not keep:
            return verified.design(goal, scope, progress)
        return verified.optimize(
            goal, scope, progress, lambda f: keep(_keys(f.recipe, construction))
        )
    from lpda_solver.search import auto, shortest

    found = auto.design(goal, scope, progress)
    if not keep:
        return found
    return shortest.optimize(
        goal, scope, found, progress, lambda f: keep(_keys(f.recipe, construction))
    )


def can_be_built(construction: Construction) -> bool:
    """Whether any array for its goal can."""
    from lpda_solver.search.auto import buildable_rungs

    return any(buildable_rungs(construction.goal, _scope(construction)))


def check_reach(goal: Goal, any_boom_fits: bool) -> None:
    """For a twin boom whose hardware is all left to the search."""
    if goal.high > _HIGHEST:
        why = f"above {_HIGHEST:g} MHz, the smallest boom and its feed are as large as the elements"
    elif not any_boom_fits:
        why = "no boom both suits the top of this band and carries its elements"
    else:
        return
    raise refuse("goal.band", f"no tube antenna can meet this goal: {why}. {_nearest_sure(goal)}")


def _nearest_sure(goal: Goal) -> str:
    bands = goal.bands
    if goal.high > _SURE_TOP or goal.high / goal.low > _SURE_RATIO:
        low = min(goal.low, 0.9 * _SURE_TOP)
        bands = (Band(low, min(goal.high, _SURE_TOP, _SURE_RATIO * low)),)
    ratio = bands[-1].high / bands[0].low
    gain = min(goal.gain, next(gain for most, gain in _SURE_GAINS.items() if ratio <= most))
    ohms = min(max(goal.impedance, 50), 75)
    return _nearest(
        replace(goal, bands=bands, gain=gain, impedance=ohms, vswr=2, front_to_back=None)
    )


def _nearest(goal: Goal) -> str:
    parts = [f'band = "{" and ".join(map(str, goal.bands))}"', f'gain = "{goal.gain:g} dBi"']
    parts += [f'impedance = "{goal.impedance:g} ohm"', f"vswr = {goal.vswr:g}"]
    if goal.front_to_back is not None:
        parts.append(f'front_to_back = "{goal.front_to_back:g} dB"')
    return f"The nearest goal that can be met is {', '.join(parts)}."


def _shortfall(found: Found, construction: Construction) -> list[str]:
    goal = construction.goal
    if not construction.tightest or (found.worst and found.margin >= 0):
        return []
    if not found.worst and found.margin >= 0:
        return ["This design is not verified: it is too large for the full-wave model."]
    if not found.worst:
        return [f"No tube antenna was found that comes near this goal. {_nearest_sure(goal)}"]
    loss, reflection, back = found.worst
    vswr = math.ceil(20 * (1 + reflection) / max(1 - reflection, 0.01)) / 20
    missed = "No design was found that meets the goal within its tolerances."
    if vswr > _USELESS_VSWR:
        return [f"{missed} The best has a sharp resonance in the band. Narrow goal.band."]
    reached = replace(
        goal, gain=min(goal.gain, math.floor(-10 * loss) / 10), vswr=max(goal.vswr or 1, vswr)
    )
    if goal.front_to_back is not None:
        reached = replace(
            reached, front_to_back=min(goal.front_to_back, -math.ceil(20 * math.log10(back)))
        )
    return [f"{missed} {_nearest(reached)}"]


def _scope(construction: Construction) -> Scope:
    def metal(array: Array) -> Metal | None:
        try:
            return construction.metal(array, construction.kit(array))
        except Refusal:
            return None

    def troubles(array: Array) -> int:
        return len(construction.kit(array).warnings)

    return Scope(
        **vars(construction.limits),
        line=construction.line,
        sizes=construction.sizes,
        model=lambda array: construction.model(construction.shaped(array)),
        fits=lambda array: construction.fits(construction.shaped(array)),
        troubles=troubles,
        metal=metal,
        tightest=construction.tightest,
    )


def _keys(recipe: Recipe | Listing, construction: Construction) -> Changes:
    """Every key of [array]: the recipe's values, and None to remove the rest."""
    values: dict[str, Any] = {
        "termination": recipe.termination.kind,
        "stub": f"{recipe.termination.length:.1f} mm",
    }
    if recipe.impedance and not construction.line.gap:
        values["feeder_impedance"] = f"{recipe.impedance:.1f} ohm"
    if isinstance(recipe, Recipe):
        values |= {"method": "chart", "tau": recipe.tau, "sigma": recipe.sigma}
        values |= {"longest": f"{recipe.longest:.1f} mm", "count": recipe.count}
    else:
        values["method"] = "table"
        values["elements"] = element_rows(recipe.rows, decimals=1)
    order = ("method", "tau", "sigma", "longest", "count", *ArrayTable.model_fields)
    return {f"array.{key}": values.get(key) for key in order}
