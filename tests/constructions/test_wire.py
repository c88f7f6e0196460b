"""The hung arrays and the Telerana, held to The ARRL Antenna Book, chapter 10."""

import math
from itertools import combinations

import pytest

import lpda_cad
from lpda_cad.constructions.wire.bows import HUB
from lpda_cad.constructions.wire.hub import BUTT
from lpda_cad.constructions.wire.site import Site
from lpda_cad.constructions.wire.tension import clad_steel
from lpda_cad.design.quantities import wire_gauge
from soundness import meshes
from support import antenna, extent, read_sheets, refusal, step_parts

FOOT = 304.8


@pytest.mark.parametrize(
    ("name", "lengths", "ohms"),
    [
        pytest.param(
            "wire-80m", (149.091, 125.982, 106.455, 89.954), 319.8, marks=pytest.mark.slow
        ),
        ("wire-40m", (71.304, 60.252, 50.913, 43.022), 334.2),
    ],
)
def test_a_hung_array_sweeps_forward_to_60_degrees_from_the_feeder(built, name, lengths, ohms):
    folder, made = built(name), antenna(name)
    parts = step_parts(folder)
    assert made.array.feeder.impedance == pytest.approx(ohms, abs=0.2)
    for element, feet in zip(made.array.elements, lengths, strict=True):
        x, y, _ = extent(parts[f"element-{element.number}-left"])
        assert (x[1] - element.position, y[1]) == pytest.approx(
            (feet * FOOT / 4, feet * FOOT / 2 * math.sqrt(0.75)), abs=2
        )
        assert (
            150 < made.kit[f"element-{element.number}"].body.length - feet * FOOT / 2 < 300
        )  # for wraps
    for plate, inches in (
        ("rear-connector", 0.5),
        ("front-connector", 0.5),
        ("feeder-spacer", 0.25),
    ):
        assert made.kit[plate].body.thickness == 25.4 * inches
        assert (folder / f"flat/{plate}.dxf").exists()
        assert (folder / f"print/{plate}.stl").exists()
    assert len(made.kit["feeder-spacer"].parts) == 2


def test_the_80_m_site_is_as_published_and_out_of_reach():
    site = Site.plan(antenna("wire-80m").array, 75 * FOOT, 120 * FOOT, 90_000, "tower")
    assert len(site.stays) == 9
    assert max(math.hypot(*stay.anchor) for stay in site.stays) == pytest.approx(120 * FOOT)
    assert min(stay.start[2] for stay in site.stays) >= 2500
    assert "within reach" in str(antenna("wire-80m", {"construction.tower": "20 ft"}).warnings)
    assert "on the ground" in refusal({"construction.tower": "10 ft"}, "wire-80m")
    assert "do not fit" in refusal({"construction.site_radius": "60 ft"}, "wire-80m")


@pytest.mark.parametrize("name", ["wire-40m", "telerana"])
def test_each_half_touches_only_its_own_feeder_wire_and_the_phase_reverses(name):
    made = antenna(name)
    solids = meshes(made.kit)
    halves = {n: solid for n, solid in solids.items() if n.startswith("element")}
    for part, half in halves.items():
        _, number, side = part.split("-")
        own, other = "ab" if (int(number) % 2 == 1) == (side == "left") else "ba"
        assert half.min_gap(solids[f"feeder-{own}"], 5) < 0.1
        assert half.min_gap(solids[f"feeder-{other}"], 5) == 5
    assert all(a.min_gap(b, 5) == 5 for a, b in combinations(halves.values(), 2))


def test_the_telerana_is_as_published():
    made = antenna("telerana")
    kit, array = made.kit, made.array
    assert (len(array.elements), array.feeder.impedance) == (13, 400)
    assert kit["pole"].body.length - (HUB - BUTT) == pytest.approx(15 * FOOT, abs=1)  # off the hub
    assert kit["front-spreader"].body.length == pytest.approx(14.75 * FOOT, abs=10)
    y = meshes(kit)["front-spreader"].bounding_box()[1::3]
    assert y[1] - y[0] == pytest.approx(13.75 * FOOT, abs=15)
    rise = kit["pole"].body.shape.points[-1][2]
    assert rise == pytest.approx(3 * FOOT, abs=1)
    assert array.feeder.termination.length + array.span + array.feeder.lead == pytest.approx(
        30.24 * FOOT, rel=0.005
    )
    assert (len(kit["insulator"].parts), len(kit["insulator"].body.holes)) == (12, 4)
    wire = sum(2 * kit[f"element-{e.number}"].body.length for e in array.elements)
    assert wire == pytest.approx(328 * FOOT, rel=0.03)
    sweeps = [element.sweep for element in array.elements]
    assert sweeps == sorted(sweeps, reverse=True)
    assert (sweeps[0], sweeps[-1] > 0) == (pytest.approx(45, abs=2), True)


def test_elements_that_do_not_fit_the_frame_are_refused_with_a_pole_that_does():
    message = refusal({"construction.pole": "13 ft"}, "telerana")
    assert "do not fit the frame" in message
    pole = message.split("at least ")[1].split(",")[0]
    changes = {"construction.pole": f"{float(pole[:-3]) + 1} mm", "site.wind": "50 km/h"}
    assert antenna("telerana", changes).warnings == ()


def test_the_simulation_follows_the_swept_wires():
    made = antenna("wire-40m")
    tips = [wire.end for wire in made.construction.model(made.array).wires if wire.end[1] > 1000]
    for element, (x, y, _) in zip(made.array.elements, tips, strict=True):
        assert math.degrees(math.atan2(y, x - element.position)) == pytest.approx(60, abs=2)


def test_over_ground_each_wire_points_at_its_anchor():
    made = antenna("wire-40m", {"site.height": "18 m"})
    place = made.construction.hanging(made.array, None)
    anchors = [place.place(part.frame.origin) for part in made.kit["anchor"].parts[1:]]
    halves = [wire for wire in made.construction.hung_model(made.array).wires if not wire.port]
    for wire, anchor in zip(halves, anchors, strict=True):
        root, tip = place.place(wire.start), place.place(wire.end)
        assert anchor.z == pytest.approx(0, abs=1e-6)
        detour = math.dist(root, tip) + math.dist(tip, anchor) - math.dist(root, anchor)
        assert detour < 20


def test_a_small_site_pulls_the_wires_down_and_costs_gain():
    small, wide = (
        lpda_cad.simulate("wire-40m", settings={"construction.site_radius": radius})
        for radius in ("25 m", "150 m")
    )
    assert small["over_ground"][1]["gain_dbi"][20] < wide["over_ground"][1]["gain_dbi"][20] - 0.3


def test_the_anchors_in_the_step_are_as_far_apart_as_the_site_plan_says(built):
    folder = built("wire-40m")
    parts = step_parts(folder)
    left, right = (parts[f"anchor-{n}"].Center().y for n in (2, 3))
    words = [
        text.dxf.text for sheet in read_sheets(folder).values() for text in sheet.query("TEXT")
    ]
    _, _, to_the_side, *_ = words[words.index("1 right") :]
    assert left - right == pytest.approx(20 * float(to_the_side), abs=1)
    for stay, anchor in (("stay-1-left", "anchor-2"), ("stay-1-right", "anchor-3")):
        assert parts[stay].distance(parts[anchor]) < 10
    assert parts["pulley"].distance(parts["halyard"]) < 0.5


def test_stays_that_land_together_share_an_anchor():
    rows = [{"length": f"{20 - n} m", "position": f"{x} mm"} for n, x in enumerate((0, 100, 3000))]
    table = {"array": {"method": "table", "feeder_impedance": 400, "elements": rows}}
    assert len(antenna("wire-40m", table).kit["anchor"].parts) == 5


@pytest.mark.parametrize(("gauge", "mpa"), [(12, 580), (10, 539), (8, 505), (4, 434)])
def test_the_feeder_has_three_quarters_of_its_breaking_stress_in_astm_b227(gauge, mpa):
    assert clad_steel(wire_gauge(gauge)).strength == pytest.approx(mpa, rel=0.01)


def test_the_halyard_takes_the_whole_pull_on_the_tower():
    structure = antenna("wire-80m").kit.structure
    (halyard,) = (duty for duty in structure.duties if duty.name == "halyard")
    assert halyard.in_weather == pytest.approx(structure.load)
    assert halyard.has_margin
