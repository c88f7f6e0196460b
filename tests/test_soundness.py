"""Any design gives a sound package, or else a refusal whose advice works.

LPDA_CAD_CASES=60 builds more of each construction than the usual few.
"""

import os
from dataclasses import replace

import pytest

from advice import follow_to_the_end
from lpda_cad.constructions.registry import KINDS
from lpda_cad.drawings.sheets import drawing_files
from lpda_cad.package.folder import write_package
from lpda_cad.parts.geometry import Frame
from lpda_cad.solids.mesh_files import print_files
from lpda_cad.solids.step import step_files
from random_designs import BANDS, buildable, careless, draw, outcome
from soundness import package_faults
from support import antenna, brief, quick_only, step_parts

EACH_KIND = pytest.mark.parametrize("kind", KINDS)
SEEDS = range(60)
CASES = int(os.environ.get("LPDA_CAD_CASES", "2"))


@pytest.mark.slow
def test_the_checks_catch_an_overlap_and_a_wrong_length(tmp_path):
    made = antenna("pounder-2m")
    first, *rest = made.kit.items
    longer = replace(first, body=replace(first.body, length=first.body.length + 1))
    shifted = replace(
        longer,
        parts=tuple(replace(p, frame=Frame((-1, 0, 0)).within(p.frame)) for p in first.parts),
    )
    wrong = replace(made.kit, items=(shifted, *rest))
    write_package(tmp_path, step_files(wrong, "model") | drawing_files(made.kit, brief(made), {}))
    faults = " ".join(package_faults(tmp_path, replace(made, kit=wrong)))
    assert "element-1-live overlaps boom-live" in faults
    assert "no dimension: element-1, cut length" in faults
    assert "element-1-live is 518.99 long, not 517.99" in package_faults(tmp_path, made)
    assert "element-1-live's mesh has another extent" in package_faults(tmp_path, made)


def test_every_kind_has_keys_a_builder_and_random_designs():
    assert list(KINDS) == list(BANDS)


@EACH_KIND
def test_a_few_careless_designs_are_led_to_an_antenna(kind):
    for seed in (11, 12, 13):
        follow_to_the_end(careless(kind, seed))


@EACH_KIND
@pytest.mark.slow
def test_most_designs_are_built(kind):
    refused = sum(isinstance(outcome(draw(kind, seed)), list) for seed in SEEDS)
    assert refused < len(SEEDS) / 2


@EACH_KIND
@pytest.mark.parametrize("design", [draw, careless])
@pytest.mark.slow
def test_doing_what_the_refusals_say_leads_to_an_antenna(kind, design):
    for seed in SEEDS if design is draw else range(12 * CASES):
        follow_to_the_end(design(kind, seed))


@pytest.mark.parametrize("number", quick_only(range(CASES), 0))
@pytest.mark.parametrize("kind", quick_only(KINDS, "wire"))
def test_a_design_that_is_built_is_sound(kind, number, tmp_path):
    made = antenna(changes=buildable(kind, number))
    files = step_files(made.kit, "model") | print_files(made.kit, made.design.print.bed)
    files |= drawing_files(made.kit, brief(made), {})
    write_package(tmp_path, files)
    assert package_faults(tmp_path, made) == []
    step_parts.cache_clear()
