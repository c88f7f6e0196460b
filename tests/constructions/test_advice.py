"""We never refuse a choice of our own, and the change that a refusal asks for works."""

import tomllib

import pytest

import lpda_cad
from advice import follow_to_the_end, followed, refusals
from lpda_cad.design import data
from support import antenna, refusal


def design(band, ohms, array, **construction):
    goal = {"band": band, "gain": "7 dBi", "impedance": ohms}
    return {"goal": goal, "array": array, "construction": construction}


def preset(name, **more):
    tables = tomllib.loads(data.text(f"presets/{name}.toml"))
    return tables | {table: tables.get(table, {}) | keys for table, keys in more.items()}


def builds_as_advised(tables):
    """Returns the first line of its refusal, once each change that it offers is seen to build."""
    line, *_ = refusals(tables)
    assert [refusals(changed) for changed in followed(tables, line)] in ([[]], [[], []])
    return line


CHART = {"method": "chart", "tau": 0.9}


def test_an_aluminium_boom_gets_stock_that_suits_it():
    made = antenna(changes=design("470-698 MHz", 75, CHART, boom_material="aluminium"))
    assert made.construction.spec.stock.material.name == "aluminium"
    assert made.file.chosen["construction.stock"] == "aluminium-inch"


def test_a_balun_is_chosen_when_no_open_wire_is_low_enough(tmp_path):
    made = antenna(changes=design("14-30 MHz", 50, CHART))
    assert (made.file.chosen["construction.balun"], made.array.feeder.step_up) == ("4:1", 4)
    (tmp_path / "saved.toml").write_text(made.file.text())
    assert antenna(tmp_path / "saved.toml").array == made.array


def test_a_first_choice_that_can_be_built_stays():
    """A released file keeps its antenna: this one has brass screwed to aluminium, and no balun."""
    tables = design("144-148 MHz", 50, CHART, boom_material="aluminium", smallest_element="3/8 in")
    assert antenna(changes=tables).file.chosen["construction.stock"] == "brass-inch"
    assert "construction.balun" not in antenna("hf-13-30").file.chosen


def test_the_bed_that_is_asked_for_takes_every_part():
    tables = preset("uhf-tv", construction={"boom": "2 in"}, print={"bed": "120 x 120 mm"})
    assert "at least 196 x 135 mm" in builds_as_advised(tables)


def test_a_fixed_feeder_that_is_too_low_is_the_key_that_is_named():
    line = builds_as_advised(preset("telerana", array={"feeder_impedance": "100 ohm"}))
    assert line.startswith('uhf-tv: array.feeder_impedance = "100 ohm"')
    assert "at least 230 ohm" in line  # 120 acosh(1 + 4 / 1.628), for 14 AWG and a 4 mm gap
    assert "balun" not in line


@pytest.mark.parametrize(("order", "rows"), [(1, "rows 1 and 2"), (-1, "rows 2 and 3")])
def test_rows_that_are_too_fat_are_named_as_the_file_has_them(order, rows):
    sizes = [(320, 0, "3/4 in"), (265, 90, "5/8 in"), (220, 165, "1/4 in")][::order]
    listed = [{"length": f"{a} mm", "position": f"{b} mm", "diameter": c} for a, b, c in sizes]
    table = {"method": "table", "elements": listed}
    line = builds_as_advised(design("470-698 MHz", 75, table, boom="5/8 in"))
    assert f"array.elements.{rows[5]}.diameter = " in line
    assert rows in line
    assert "largest_element" not in line


def test_a_short_root_tube_names_its_rows_and_shows_no_list():
    tubes = [{"diameter": "25 mm", "end": "100 mm"}, {"diameter": "20 mm"}]
    listed = [{"length": f"{7 - n} m", "position": f"{n} m", "tubes": tubes} for n in range(3)]
    line = builds_as_advised(design("21-28 MHz", 200, {"method": "table", "elements": listed}))
    assert line.startswith("uhf-tv: array.elements.1: a tube of element 1 is too short")
    assert "rows 1 to 3" in line


@pytest.mark.slow
def test_a_twin_boom_for_160_metres_is_offered_another_kind():
    tables = design("1.8-2 MHz", 50, {}, kind="twin-boom")
    line = refusal(tables)
    assert "nearest goal" not in line
    assert [one["construction"] for one in followed(tables, line)] == [{"kind": "wire"}]
    assert lpda_cad.solve(settings=followed(tables, line)[0])["elements"]


@pytest.mark.parametrize(("ending", "warns"), [({"resistor": 100}, False), ({}, True)])
def test_only_an_open_rear_is_called_open(ending, warns):
    settings = {f"array.{key}": value for key, value in ending.items()}
    warnings = lpda_cad.simulate(settings=settings, model="wire")["warnings"]
    assert any("open rear" in warning for warning in warnings) == warns


@pytest.mark.parametrize("nothing", ["0 mm", "0", 0, "0.0 in", "0 wl"])
def test_a_stub_of_no_length_is_built_or_is_told_the_least(nothing):
    loaded = antenna("hf-13-30", {"array.stub": nothing, "array.resistor": 300})
    assert loaded.array.feeder.termination.length == 0
    line = builds_as_advised(preset("uhf-tv", array={"stub": nothing}))
    assert "Make it at least 9 mm" in line  # half of a 1/2 in element, and 2 mm of boom


@pytest.mark.parametrize("key", ["overhang", "mast_extension"])
def test_other_lengths_of_nothing_are_told_the_least(key):
    tables = preset("uhf-tv", construction={key: "0 mm"})
    assert "Make it at least" in refusals(tables)[0]
    follow_to_the_end(tables)


@pytest.mark.parametrize(
    "tables",
    [
        preset("zigzag-fm", goal={"band": "470-698 MHz"}),
        design("54-88 MHz", 300, {"method": "vee", "count": 5, "sigma": 0.08}),
        design("30-1300 MHz", 50, {"method": "arrl", "tau": 0.85, "sigma": 0.06}),
    ],
    ids=["zigzag", "vee", "scanner"],
)
@pytest.mark.slow
def test_no_advice_takes_away_a_key_that_the_method_needs(tables):
    follow_to_the_end(tables)
    assert not any(
        "needs it" in "".join(refusals(changed))
        for line in refusals(tables)[:1]
        for changed in followed(tables, line)
    )


@pytest.mark.slow
def test_a_step_that_is_not_needed_is_not_asked_for():
    assert " and set " not in builds_as_advised(preset("hf-4band", goal={"band": "50-150 MHz"}))


def test_two_faults_of_one_key_get_one_figure():
    made = {"mast_extension": "0 mm", "mast": "1 in"}
    assert "Also, the mast plate" in builds_as_advised(preset("uhf-tv", construction=made))


@pytest.mark.slow
def test_a_searched_design_that_does_not_fit_the_bed_is_told_one_that_works():
    tables = design("7-7.3 MHz", 50, {}, kind="wire") | {"print": {"bed": "60 x 60 mm"}}
    tables["goal"]["gain"] = "4.5 dBi"
    (changed,) = followed(tables, refusal(tables))
    assert lpda_cad.solve(settings=changed)["elements"]


def test_a_misspelling_behind_another_fault_is_not_hidden():
    tables = preset("uhf-tv", construction={"boom_wall": "9 mm", "coax": "RG-66"})
    changed, *_ = followed(tables, refusals(tables)[0])
    assert "Did you mean RG-6?" in refusals(changed)[0]
