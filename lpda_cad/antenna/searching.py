"""Runs the solver's searches for a design file, and gives what they find as its [array]."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from lpda_cad.antenna.methods import checked_array
from lpda_cad.antenna.reach import Outcome
from lpda_cad.cache.store import remembered
from lpda_cad.constructions.base import Construction
from lpda_cad.constructions.selection import construction_of, feeder_key
from lpda_cad.design.element_rows import element_rows, mm
from lpda_cad.design.methods import ArrayTable, DipoleKeys
from lpda_cad.design.schema import Design
from lpda_cad.errors import Changes, Refusal
from lpda_cad.parts.kit import Kit
from lpda_cad.parts.views import few
from lpda_solver.array import Aim, Array, Progress, wavelength
from lpda_solver.backends import backend_for, whole_seconds
from lpda_solver.search import seeds
from lpda_solver.search.scope import Built, Found, Listing, Recipe, Scope

Keep = Callable[[Changes, Outcome], None]
Answer = tuple[Changes, Outcome | None]  # None if nothing could be built and simulated


def search(
    design: Design, aim: Aim, progress: Progress, keep: Keep, proving: bool = True
) -> Answer:
    """Searches for the aim, and gives `keep` each design that beats the last. Unless `proving`, the
    answer is only a draft."""
    # The name and the sheets change no antenna. The search is not shown them, so they cannot.
    shown = {key: table for key, table in design if key not in ("name", "drawing")}
    return remembered(
        _searched, Design.model_construct(**shown), aim, proving, progress=progress, keep=keep
    )


def _searched(design: Design, aim: Aim, proving: bool, progress: Progress, keep: Keep) -> Answer:
    from lpda_solver.search.objective import Objective  # here, since it loads SciPy, which is slow

    construction, given = checked_array(design) if aim == "least-change" else (None, None)
    construction = construction or construction_of(design)[0]
    keys = partial(_changed_keys, feeder_key(design)) if given else _keys
    judged = Objective(construction.goal, spare=0.0)

    def answer(found: Found) -> tuple[Changes, Outcome]:
        outcome = Outcome(judged.least_margin(found), found.worst, found.verified)
        return keys(found.recipe, construction), outcome

    try:
        return answer(
            _find(design, aim, given, proving, progress, lambda found: keep(*answer(found)))
        )
    except seeds.NoFit as failure:
        return keys(failure.recipe, construction), None  # building or simulating it will say why


def _find(
    design: Design,
    aim: Aim,
    given: Array | None,
    proving: bool,
    progress: Progress,
    keep: Callable[[Found], None],
) -> Found:
    from lpda_solver.search import aims
    from lpda_solver.search.driver import Search

    if given:  # its gap is one of its sizes, and may change like any other
        free = design.construction.model_copy(update={feeder_key(design): None})
        design = design.model_copy(update={"construction": free})
    construction, _ = construction_of(design)
    goal, scope = construction.goal, _scope(construction)
    if given:
        stubs = scope.stubs[0], max(scope.stubs[1], scope.own_stub * wavelength(goal.low))
        scope = replace(scope, line=replace(scope.line, match=given.feeder.match), stubs=stubs)
    elif aim != "length" and 0 < construction.most_sizes < len(scope.sizes):
        scope = replace(scope, sizes=few(scope.sizes, construction.most_sizes))
    run = Search(goal, scope, progress, keep, proving)
    aims.run(run, aim, given)
    assert run.best
    return run.best


def guess(construction: Construction) -> Changes:
    return _keys(seeds.first_guess(construction.goal, _scope(construction)), construction)


def can_be_built(construction: Construction) -> bool:
    """Says whether any array for the construction's goal can be built."""
    return any(seeds.buildable_rungs(construction.goal, _scope(construction)))


def proof_seconds(construction: Construction, array: Array, kit: Kit) -> float:
    """Estimates the time to solve an antenna once, in its truest model."""
    return whole_seconds(backend_for(construction.backend, construction.problem(array, kit)))


def _scope(construction: Construction) -> Scope:
    @lru_cache(maxsize=8)
    def built(array: Array) -> Built | None:
        try:
            kit = construction.kit(array)
            return Built(
                construction.problem(array, kit), kit.length, kit.tolerances, len(kit.warnings)
            )
        except Refusal:
            return None

    return Scope(
        **vars(construction.limits),
        line=construction.line,
        sizes=construction.sizes,
        shaped=construction.shaped,
        model=construction.model,
        fits=construction.fits,
        built=built,
        truest=construction.backend,
        closest=construction.tightest.get("length", 0),
    )


def _keys(recipe: Recipe | Listing, construction: Construction) -> dict[str, object]:
    """Returns every key of [array]: the recipe's values, and None to remove the rest."""
    values: dict[str, Any] = {
        "termination": recipe.termination.kind,
        "stub": mm(recipe.termination.length, 1),
    }
    if recipe.impedance and not construction.line.is_fixed:
        values["feeder_impedance"] = f"{recipe.impedance:.1f} ohm"
    if isinstance(recipe, Recipe):
        values |= {"method": "chart", "tau": recipe.tau, "sigma": recipe.sigma}
        values |= {"longest": f"{recipe.longest:.1f} mm", "count": recipe.count}
    else:
        rows = (replace(r, diameter=None) if construction.own_sizes else r for r in recipe.rows)
        values |= {"method": "table", "elements": element_rows(rows, decimals=1)}
    order = ("method", "tau", "sigma", "longest", "count", *ArrayTable.model_fields)
    return {f"array.{key}": values.get(key) for key in order}


def _changed_keys(own: str, recipe: Recipe | Listing, construction: Construction) -> Changes:
    """Returns the keys of a changed design, which keeps any resistor, own stub or matching line.
    `own` is the key of [construction] that can fix its feeder's impedance."""
    keys = _keys(recipe, construction)
    for name in DipoleKeys.model_fields.keys() - {"method", "feeder_impedance"}:
        if keys[f"array.{name}"] is None:
            del keys[f"array.{name}"]
    line, ohms = construction.line, recipe.impedance
    if line.is_fixed and line.gap and ohms and abs(line.impedance_at(line.gap) - ohms) > 0.1:
        keys[f"construction.{own}"] = mm(line.size_for(ohms), 2)
    return keys
