"""Every metal item is simulated, or is left out with a reason."""

from dataclasses import replace

import pytest

import lpda_cad
from lpda_cad.constructions.insulated_boom import boom
from lpda_cad.constructions.registry import KINDS
from lpda_cad.parts.field import FROM_ARRAY, Conducts, LeftOut
from lpda_cad.parts.kinds import Plate
from lpda_cad.parts.kit import item
from lpda_cad.parts.stock import material
from random_designs import draw, outcome
from soundness import field_faults, model_faults
from support import VARIANTS, antenna, quick_only


@pytest.mark.parametrize("name", lpda_cad.presets())
def test_all_the_metal_of_a_preset_is_accounted_for(name):
    assert field_faults(antenna(name).kit) == []


@pytest.mark.parametrize("name", ["hf-13-30", "wire-40m", "telerana", "zigzag-fm"])
def test_the_wire_model_says_why_it_has_no_mast_or_tower(name):
    (support,) = antenna(name).kit.reference
    assert support.field.reason


@pytest.mark.parametrize("name", VARIANTS)
def test_all_the_metal_of_a_twin_boom_variant_is_accounted_for(name):
    assert field_faults(antenna(changes=VARIANTS[name]).kit) == []


@pytest.mark.parametrize("kind", quick_only(KINDS, "twin-boom"))
def test_all_the_metal_of_random_designs_is_accounted_for(kind):
    outcomes = (outcome(draw(kind, seed)) for seed in range(20))
    built = [made for made in outcomes if not isinstance(made, list)]
    assert len(built) >= 5
    assert [fault for made in built for fault in field_faults(made.kit) + model_faults(made)] == []


@pytest.mark.parametrize(
    ("touched", "fault"),
    [
        ("grounded", "conducts to grounded, which is no part"),
        ("boom-live", "does not reach boom-live"),
    ],
)
def test_a_contact_that_is_not_there_is_caught(touched, fault):
    made = antenna()
    wrong = replace(made.kit["mast-plate"], field=Conducts((touched,)))
    items = tuple(wrong if one.name == wrong.name else one for one in made.kit.items)
    (found,) = model_faults(replace(made, kit=replace(made.kit, items=items)))
    assert f"mast-plate {fault}" in found


@pytest.mark.parametrize(
    ("made_of", "role", "caught"),
    [
        ("aluminium", None, True),
        ("aluminium", LeftOut("it is small"), False),
        ("acrylic", None, False),
    ],
)
def test_a_new_item_is_caught_if_it_is_metal_and_has_no_role(monkeypatch, made_of, role, caught):
    label = item("label", "Label", Plate.rectangle(material(made_of), 1, 40, 20), field=role)
    mount = boom.mount

    def with_a_label(*arguments):
        feature = mount(*arguments)
        return replace(feature, items=[*feature.items, label])

    monkeypatch.setattr(boom, "mount", with_a_label)
    kit = antenna("log-yag-20m").kit
    assert kit["label"].body == label.body
    assert field_faults(kit) == (["label does not say what it is to the field"] if caught else [])


@pytest.mark.parametrize(
    ("name", "modelled", "left_out"),
    [
        ("hf-13-30", ("element-1-root", "feeder-a", "jumper"), ("mast-plate", "balun-mount")),
        ("wire-40m", ("element-1", "feeder-b"), ("lock", "anchor", "pulley")),
        ("telerana", ("element-1", "feeder-a"), ("hub", "cheek")),
        ("zigzag-fm", ("wire",), ("nail", "lead")),
    ],
)
def test_what_radiates_is_modelled_and_its_supports_are_left_out(name, modelled, left_out):
    kit = antenna(name).kit
    assert [kit[one].field for one in modelled] == [FROM_ARRAY] * len(modelled)
    assert all(kit[one].field.reason for one in left_out)
