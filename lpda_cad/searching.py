"""Runs the solver's searches for a design file, and gives what they find as its [array]."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lpda_cad.cache import remembered
from lpda_cad.constructions.base import Construction
from lpda_cad.design.quantities import length, size_name
from lpda_cad.design.schema import ArrayTable, Design
from lpda_cad.errors import Refusal, refuse
from lpda_solver.array import Array, Band, Goal
from lpda_solver.search.workshop import Found, Listing, Progress, Recipe, Workshop
from lpda_solver.surface.metal import Metal

Keys = dict[str, object]
Answer = tuple[Keys, list[str]]  # with any warnings
_USELESS_VSWR = 5.0
_HIGHEST = 4000.0  # MHz; above this the smallest boom and its feed swamp the elements
# What a twin boom is sure to reach: the top of a band, the ratio of its edges, and for each ratio
# the gain.
_SURE_TOP, _SURE_RATIO = 3000.0, 3.0
_SURE_GAINS = {1.2: 11.0, 1.6: 10.0, 2.1: 8.5, math.inf: 7.0}


def search(
    design: Design,
    construction: Construction,
    progress: Progress,
    keep: Callable[[Keys], None] | None = None,
) -> Answer:
    """From the goal. With `keep`, for the shortest: it is given each better verified design."""

    def work() -> Answer:
        from lpda_solver.search.auto import NoFit

        try:
            found = _find(construction, progress, keep)
        except NoFit as failure:
            return _keys(failure.recipe, construction), []  # building or simulating it will say why
        return _keys(found.recipe, construction), _shortfall(found, construction)

    inputs = (design.goal, design.construction, design.stock, design.print)
    return remembered(work, "shortest" if keep else "auto", *inputs)


def _find(
    construction: Construction, progress: Progress, keep: Callable[[Keys], None] | None
) -> Found:
    goal, shop = construction.goal, _workshop(construction)
    if construction.tightest:
        from lpda_solver.search import verified

        if not keep:
            return verified.design(goal, shop, progress)
        return verified.optimize(
            goal, shop, progress, lambda f: keep(_keys(f.recipe, construction))
        )
    from lpda_solver.search import auto, shortest

    found = auto.design(goal, shop, progress)
    if not keep:
        return found
    return shortest.optimize(
        goal, shop, found, progress, lambda f: keep(_keys(f.recipe, construction))
    )


def can_be_built(construction: Construction) -> bool:
    """Whether any array for its goal can."""
    from lpda_solver.search.auto import buildable_rungs

    return any(buildable_rungs(construction.goal, _workshop(construction)))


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


def _workshop(construction: Construction) -> Workshop:
    def metal(array: Array) -> Metal | None:
        try:
            return construction.metal(array, construction.kit(array))
        except Refusal:
            return None

    def troubles(array: Array) -> int:
        return len(construction.kit(array).warnings)

    c = construction
    return Workshop(c.line, c.sizes, c.model, c.fits, troubles, metal, c.tightest, **vars(c.limits))


def _keys(recipe: Recipe | Listing, construction: Construction) -> Keys:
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
        values["elements"] = [
            {
                "length": f"{row.length:.1f} mm",
                "position": f"{row.position:.1f} mm",
                "diameter": _exactly(row.diameter or 0),
            }
            for row in recipe.rows
        ]
    return {f"array.{key}": values.get(key) for key in ArrayTable.model_fields}


def _exactly(size: float) -> str:
    """By its shop name, if that reads back the same."""
    name = size_name(size)
    return name if abs(length(name) - size) < 1e-9 else f"{size!r} mm"
