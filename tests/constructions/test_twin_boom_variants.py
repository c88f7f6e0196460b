"""Other sections, joints and stock, and the Pounder."""

import pytest

import lpda_cad
from printcheck import print_faults
from support import (
    VARIANTS,
    antenna,
    extent,
    feed_faults,
    overlapping,
    read_sheets,
    refusal,
    rows,
    sheet_faults,
    step_parts,
    summary,
)

CASES = [*(("uhf-tv", changes) for changes in VARIANTS.values()), ("pounder-2m", None)]


@pytest.mark.parametrize(("design", "changes"), CASES, ids=[*VARIANTS, "pounder"])
@pytest.mark.slow
def test_the_package_is_sound(built, design, changes):
    folder = built(design, changes)
    parts = step_parts(folder)
    assert [name for name, solid in parts.items() if not solid.isValid()] == []
    assert overlapping(parts) == []
    assert feed_faults(parts) == []
    for element in summary(folder)["elements"]:
        halves = [
            extent(parts[f"element-{element['number']}-{boom}"])[1] for boom in ("live", "grounded")
        ]
        assert sorted(max(y, key=abs) for y in halves) == pytest.approx(
            [-element["length_mm"] / 2, element["length_mm"] / 2], abs=0.01
        )
    assert parts["element-1-live"].distance(parts["boom-live"]) < 0.06
    assert parts["element-1-live"].distance(parts["boom-grounded"]) > 1
    assert sheet_faults(read_sheets(folder), antenna(design, changes)) == []
    assert [fault for path in folder.glob("print/*.stl") for fault in print_faults(path)] == []


@pytest.mark.parametrize("name", ["cable-outside", "rod-end-screwed"])
@pytest.mark.slow
def test_a_cable_outside_gets_a_choke_and_still_reaches_both_booms(built, name):
    parts = step_parts(built("uhf-tv", VARIANTS[name]))
    assert "ferrite-4" in parts
    assert extent(parts["coax"])[2][1] < extent(parts["boom-grounded"])[2][0]
    assert feed_faults(parts) == []


def test_only_a_cable_that_was_expected_to_pass_warns():
    assert "It runs outside" in antenna(changes=VARIANTS["cable-outside"]).warnings[0].message
    assert antenna(changes=VARIANTS["rod-end-screwed"]).warnings == ()


def test_aluminium_is_never_soldered():
    changes = VARIANTS["rod-end-screwed"]
    assert antenna(changes=changes).file.chosen["construction.joint"] == "screwed"
    assert "cannot be soft-soldered" in refusal(changes | {"construction.joint": "soldered"})


@pytest.mark.slow
def test_the_pounder_is_as_published(built):
    folder = built("pounder-2m")
    parts, solved = step_parts(folder), summary(folder)
    assert [e["length_mm"] / 304.8 for e in solved["elements"]] == pytest.approx(
        [3.441, 3.165, 2.912, 2.679], abs=0.001
    )
    steps = {step["name"]: step["value"] for step in solved["steps"]}
    assert steps["Feeder impedance"] == pytest.approx(75.1, abs=0.1)
    assert solved["feeder"]["impedance_ohm"] == pytest.approx(96.6, rel=0.01)
    assert [high - low for low, high in extent(parts["spacer-2"])] == pytest.approx(
        [76.2, 12.7, 6.35], abs=0.01
    )
    assert "spacer-3" not in parts
    assert sum(extent(parts["element-1-live"])[2]) == pytest.approx(19.05, abs=0.01)
    for n in range(1, 9):  # no spacer screw reaches the other angle
        assert (
            max(
                parts[f"spacer-screw-{n}"].distance(parts[f"boom-{b}"])
                for b in ("live", "grounded")
            )
            > 1
        )
    cuts = {row["part"]: float(row["cut_length_mm"]) for row in rows(folder / "cut-list.csv")}
    short = [e["length_mm"] / 2 - cuts[f"element-{e['number']}-live"] for e in solved["elements"]]
    assert short == pytest.approx([6.35, -4.76] * 2, abs=0.01)
    assert "10-32 x 1 in" in (folder / "bom.csv").read_text()
    assert cuts["handle"] == 1016


@pytest.mark.parametrize(
    ("changes", "size"),
    [
        ({"construction.stock": "brass-metric"}, "12 mm x 1 mm brass tube"),
        (
            {"construction.stock": "copper-water"},
            "1/2 in OD x 0.025 in copper tube, sold as 3/8 in type M water tube",
        ),
        (
            {
                "construction.stock": None,
                "construction.largest_element": "#8",
                "construction.smallest_element": "#12",
            },
            "8 AWG copper wire",
        ),
        (
            {
                "construction.stock": None,
                "stock": {
                    "material": "Brass",
                    "sizes": [{"size": "7 mm", "wall": "0,45 mm"}, {"size": "4 mm"}],
                },
            },
            "7 mm x 0.45 mm brass tube",
        ),
    ],
)
def test_other_stock(changes, size):
    assert antenna(changes=changes).kit["element-1"].body.stock.name == size


def test_the_table_method_works_out_the_feeder_that_the_chart_method_would():
    solved = lpda_cad.solve()
    listed = [
        {
            "length": f"{e['length_mm']} mm",
            "position": f"{900 - e['position_mm']} mm",
            "diameter": f"{e['diameter_mm']} mm",
        }
        for e in reversed(solved["elements"])
    ]
    table = {"method": "table", "elements": listed}
    assert lpda_cad.solve(settings={"array": table})["feeder"]["gap_mm"] == pytest.approx(
        solved["feeder"]["gap_mm"]
    )
    assert (
        lpda_cad.solve(settings={"array": table | {"feeder_impedance": "120Ω"}})["feeder"][
            "impedance_ohm"
        ]
        == 120
    )
    listed[2]["length"] = "14"
    assert 'array.elements.3.length = "14": a length needs its unit' in refusal({"array": table})
