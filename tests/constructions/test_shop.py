"""The shop's tools, the drills that holes share, and the effort that a package reports."""

import random
import re
from itertools import combinations

import numpy as np
import pytest
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_REVERSED

from lpda_cad.design.quantities import length
from lpda_cad.design.schema import TOOLS, ShopTable
from lpda_cad.design_file.file import open_design
from lpda_cad.parts.drills import drill_for, drill_sizes, drill_step, holes_in, sharing_drills
from lpda_cad.parts.kinds import Bar, Hole, Plate, PlateHole
from lpda_cad.parts.kit import item
from lpda_cad.parts.stock import material, stock_tables
from soundness import package_faults
from support import antenna, read_sheets, refusal, rows, sheet, step_parts, summary

ONLY_A_DRILL = {"shop.tools": ["drill"]}
METRIC_BOOM = {
    "construction.stock": "aluminium-metric",
    "construction.boom": "40 mm",
    "construction.boom_material": "aluminium",
    "construction.mast": "50 mm",
    "construction.largest_element": "20 mm",
    "construction.smallest_element": "20 mm",
    "construction.root_element": None,
    "construction.gap": "20 mm",
}
HAIRPIN = {"array.termination": "short", "array.stub": "40 cm", "array.stub_impedance": "400 ohm"}
KINDS = {
    "insulated": ("hf-4band", {}),
    "loaded": ("lpva-7-30", {}),
    "guyed": ("log-yag-20m", {}),
    "metric": ("hf-13-30", METRIC_BOOM),
    "square": ("hf-4band", {"construction.boom_section": "square"}),
    "wire": ("wire-40m", {}),
    "hairpin": ("wire-80m", HAIRPIN),
    "telerana": ("telerana", {}),
    "zigzag": ("zigzag-fm", {}),
    "conduit": ("zigzag-fm", {"construction.frame": "conduit"}),
}


def drilled(ranges):
    """A bar and a plate, which between them have a hole for each least size and its spare."""
    bar = (Hole("", 0, "A", least, "", spare=spare) for least, spare in ranges[::2])
    plate = (PlateHole("", 0, 0, least, "", spare=spare) for least, spare in ranges[1::2])
    tube = stock_tables()["aluminium-inch"].rows[0]
    return [
        item("bar", "", Bar(tube, 100, tuple(bar))),
        item("plate", "", Plate.rectangle(material("aluminium"), 3, 50, 50, tuple(plate))),
    ]


def fewest(ranges, metric):
    """Tries every choice of ordinary drills, beside those that the exact holes need."""
    exact = {least for least, spare in ranges if not spare}
    ordinary = [n * drill_step(metric) for n in range(5, 20)]
    for count in range(len(ranges) + 1):
        for more in combinations(ordinary, count):
            drills = (*exact, *more)
            if all(any(a - 1e-9 <= d <= a + b + 1e-9 for d in drills) for a, b in ranges):
                return len(drills)
    raise AssertionError("no set of drills will do")


@pytest.mark.parametrize("metric", [True, False])
def test_holes_share_the_fewest_drills_and_stay_in_their_ranges(metric):
    draw = random.Random(metric)
    for _ in range(200):
        ranges = [(draw.randint(25, 60) / 10, draw.choice([0, 0.5, 0.8, 1.5])) for _ in range(7)]
        items = sharing_drills(drilled(ranges), metric)
        exact = {least for least, spare in ranges if not spare}
        sizes = [hole.diameter for one in items for hole in holes_in(one)]
        for size, (least, spare) in zip(sizes, ranges[::2] + ranges[1::2], strict=True):
            assert least - 1e-6 <= size <= least + spare + 1e-6
            assert size in exact or size == pytest.approx(drill_for(size, metric))
        assert len(drill_sizes(items)) == fewest(ranges, metric)


def test_a_hole_is_not_opened_beyond_its_range_to_reach_an_ordinary_drill():
    items = sharing_drills(drilled([(6.1, 0.2), (6.2, 0.1), (6.0, 0.5)]), metric=True)
    assert drill_sizes(items) == [6.2]


@pytest.mark.parametrize(
    ("given", "tools"),
    [
        (None, TOOLS),
        (["printer", "drill"], ("drill", "printer")),
        ("drill", ("drill",)),
        ("Drill, Taps and 3D printer", ("drill", "tap", "printer")),
        (["DRILL", "saw", "soldering iron"], ("drill",)),
    ],
)
def test_the_tools_are_read_as_people_write_them(given, tools):
    assert open_design("zigzag-fm", {"shop.tools": given}).design.shop.tools == tools


def test_an_empty_list_of_tools_means_none():
    assert ShopTable(tools=[]).tools == ()


@pytest.mark.parametrize(("given", "words"), [(["dril"], "drill"), ("laser", "not a known tool")])
def test_an_unknown_tool_is_refused(given, words):
    message = refusal({"shop.tools": given}, "zigzag-fm")
    assert "shop.tools" in message
    assert words in message


@pytest.mark.parametrize("tools", [TOOLS, ["drill"]], ids=["all", "drill"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_drill_is_of_one_ordinary_set(kind, tools):
    design, changes = KINDS[kind]
    kit = antenna(design, changes | {"shop.tools": list(tools)}).kit
    sizes = drill_sizes(kit.needed)
    assert sizes == pytest.approx([drill_for(size, kind == "metric") for size in sizes])
    assert set(kit.shop_tools) <= set(tools)


@pytest.mark.parametrize("kind", KINDS)
def test_the_steps_ask_for_nothing_that_is_not_listed(kind):
    design, changes = KINDS[kind]
    kit = antenna(design, changes | ONLY_A_DRILL).kit
    steps = " ".join(step for stage in kit.stages for step in stage.steps).lower()
    notes = " ".join(line for block in kit.notes for line in block.lines).lower()
    listed = " ".join(one.description for one in kit.supplies).lower()
    assert "print" not in steps + notes
    assert "snap" not in steps
    needs = {"solder": "soldering iron", "seal": "seal", "glue": "glue", "varnish": "varnish"}
    needs |= {"trestle": "trestle", "round file": "round file", "nail": "hammer"}
    assert {word for word in needs if word in steps} == {w for w in needs if needs[w] in listed}


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_a_shop_with_only_a_drill_gets_a_sound_package(built, kind):
    design, changes = KINDS[kind]
    folder = built(design, changes | ONLY_A_DRILL)
    made = antenna(design, changes | ONLY_A_DRILL)
    assert package_faults(folder, made) == []
    assert summary(folder)["effort"]["tools"] == ["drill"]
    assert "print" not in {r["source"] for r in rows(folder / "bom.csv") if r["kind"] == "part"}
    assert made.array == antenna(design, changes).array


def bores(solid):
    """The diameter of each round hole. Both walls of a tube have theirs on the one axis."""
    found = {}
    for face in solid.Faces():
        if face.geomType() == "CYLINDER":
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            centre, way = cylinder.Location().Coord(), cylinder.Axis().Direction().Coord()
            axis = (*np.cross(centre, way).round(2), round(2 * cylinder.Radius(), 3))
            if face.wrapped.Orientation() == TopAbs_REVERSED:
                found[axis] = axis[-1]
    return list(found.values())


def test_the_effort_agrees_with_the_files(built):
    folder = built("wire-40m")
    effort, bom = summary(folder)["effort"], rows(folder / "bom.csv")
    parts = [row for row in bom if row["kind"] == "part" and row["source"] != "included"]
    made = [row for row in bom if row["source"] in ("make", "print")]
    assert effort["lines"] == len(parts)
    assert effort["made"] == sum(int(row["quantity"]) for row in made)

    solids = step_parts(folder)
    plates = (row["parts"].split() for row in made if row["description"].endswith("sheet"))
    holes = [size for names in plates for name in names for size in bores(solids[name])]
    assert effort["holes"] == len(holes)
    assert effort["drills_mm"] == pytest.approx(sorted(set(holes)), abs=1e-3)
    drills = [row["description"] for row in bom if row["description"].endswith(" drill")]
    listed = [length(name.removesuffix(" drill")) for name in drills]
    assert effort["drills_mm"] == pytest.approx(listed)

    printed = (row for row in made if row["source"] == "print")
    volume = sum(
        int(row["quantity"]) * trimesh.load(folder / f"print/{row['name']}.stl").volume
        for row in printed
    )
    assert effort["printed_g"] == pytest.approx(volume * material("PETG").density / 1000, abs=0.1)
    assert effort["printed_g"] > 0
    assert (effort["taps"], effort["tools"]) == ([], ["drill", "printer"])


@pytest.mark.slow
def test_the_tubing_schedule_names_the_drill_that_the_model_has(built):
    folder = built("hf-4band", ONLY_A_DRILL)
    words = sheet(read_sheets(folder), "tubing").modelspace().query("TEXT MTEXT")
    (named,) = {name for one in words for name in re.findall(r"\((.+?)\) at", one.plain_text())}
    hole, _ = sorted(bores(step_parts(folder)["element-1-root-left"]))
    assert hole == pytest.approx(length(named), abs=1e-3)
    assert f"{named} drill" in [row["description"] for row in rows(folder / "bom.csv")]
