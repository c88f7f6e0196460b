"""Held to the figures of The ARRL Antenna Book, chapter 10."""

import math
import re
from itertools import pairwise

import numpy as np
import pytest

import lpda_cad
from lpda_cad.constructions.hardware.hose_clamps import round_a_tube
from lpda_cad.parts.buying import KERF
from lpda_solver.methods.vee import stub_length, two_mode_resistance
from lpda_solver.stepped import uniform_equivalent
from soundness import meshes
from support import antenna, extent, refusal, rows, step_parts

FOOT = 304.8


def feet(made):
    elements = made.array.elements
    return [e.length / FOOT for e in elements], [
        (b.position - a.position) / FOOT for a, b in pairwise(elements)
    ]


def boom_feet(made):
    lengths = (one for one in made.kit.items if re.fullmatch(r"boom(-\d+|-[a-z])?", one.name))
    return sum(one.body.length * len(one.parts) for one in lengths) / FOOT


def test_hf_4band():
    made = antenna("hf-4band")
    assert [e.diameter / 25.4 for e in made.array.elements] == pytest.approx(
        [1.25, 1, 0.75, 0.625, 0.5]
    )
    assert made.array.feeder.impedance == pytest.approx(490.5, rel=0.001)
    assert boom_feet(made) <= 10


def test_hf_13_30():
    made = antenna("hf-13-30")
    lengths, spacings = feet(made)
    assert (lengths[0], lengths[11]) == pytest.approx((37 + 10.2 / 12, 11 + 10.5 / 12), abs=0.01)
    assert (spacings[0], spacings[10]) == pytest.approx((3 + 9.4 / 12, 1 + 3.8 / 12), abs=0.01)
    assert made.array.feeder.impedance == pytest.approx(116.6, abs=0.1)
    assert boom_feet(made) == pytest.approx(26, abs=0.3)
    kit = made.kit
    assert [kit[f"element-{n}-root"].body.length / FOOT for n in range(1, 13)] == pytest.approx(
        [6] * 9 + [3] * 3,
        abs=KERF / FOOT,  # a hair short, so that the saw leaves them all
    )
    assert [n for n in range(1, 13) if f"element-{n}-tube-3" in kit.numbers] == [1]
    brackets = (one for one in kit.items if re.fullmatch("bracket-[a-z]", one.name))
    lengths = [one.body.length / FOOT for one in brackets for _ in one.parts]
    assert lengths == pytest.approx([3] * 6 + [2] * 6)
    assert (kit["mast-plate"].body.width, kit["mast-plate"].body.height) == pytest.approx(
        (304.8, 203.2)
    )


def test_the_v_array():
    made = antenna("lpva-7-30")
    lengths, spacings = feet(made)
    assert lengths == pytest.approx([56.22, 56.22, 45.00, 36.00, 28.79], abs=0.02)
    assert spacings == pytest.approx([9.15, 7.32, 5.86, 4.67], abs=0.02)
    load = made.array.elements[0].loading
    (whole,) = (step.value for step in made.array.steps if step.name == "Longest element")
    assert (whole, load.stub, load.hat) == pytest.approx(
        (70.28 * FOOT, 4 * FOOT, 2 * FOOT), rel=1e-3
    )
    assert boom_feet(made) == pytest.approx(28.5, abs=0.25)
    assert made.kit["brace"].body.length == pytest.approx(3 * FOOT)


def test_the_loading_formula_matches_the_reactance_that_it_must_cancel():
    half, mhz = 28.11 * FOOT, 468 / 70.28
    length = stub_length(mhz, half, 38.1)
    assert length / FOOT == pytest.approx(4.38, abs=0.01)  # the book builds 4 ft, and adds a hat
    wave = 299_792.458 / mhz
    missing = 60 * (math.log(2 * half / 38.1) - 1) / math.tan(2 * math.pi * half / (0.951 * wave))
    assert 120 * math.acosh(76.2 / 2.588) * math.tan(2 * math.pi * length / wave) == pytest.approx(
        missing, rel=0.1
    )


@pytest.mark.slow
def test_the_loading_lowers_the_bottom_of_the_band():
    def gain_at_7(stub):
        changes = {"goal.band": "7-7.3 MHz", "array.loading_stub": stub}
        return lpda_cad.simulate("lpva-7-30", settings=changes)["gain_dbi"][0]

    assert gain_at_7("4 ft") > gain_at_7("3 in") + 0.5


def test_tau_may_come_from_the_band_and_a_second_cell_may_follow():
    changes = {
        "array.tau": None,
        "array.shortened": None,
        "array.second_cell": "18-24 MHz",
        "array.second_count": 2,
    }
    lengths, spacings = feet(antenna("lpva-7-30", changes))
    assert lengths[4:] == pytest.approx([492 / 14.35, 492 / 18, 492 / 24])
    assert spacings[4] == pytest.approx(2 * 0.0651 * lengths[4])
    assert two_mode_resistance((100, 400), (50, 50)) == pytest.approx(math.sqrt(200 * 50 / 2))


@pytest.mark.slow
def test_the_v_array_gains_in_its_third_mode():
    result = lpda_cad.simulate("lpva-7-30")
    mhz, gain = np.array(result["frequency_mhz"]), np.array(result["gain_dbi"])
    assert not ((mhz > 14.4) & (mhz < 20.9)).any()
    assert np.median(gain[mhz > 20]) > np.median(gain[mhz < 15])
    first, third = (pattern["e_plane_beamwidth_deg"] for pattern in result["patterns"])
    assert third < first / 2  # as arms three half waves long should give


def test_the_log_yag():
    made = antenna("log-yag-20m")
    lengths, spacings = feet(made)
    assert lengths == pytest.approx([36.40, 35.14, 33.27, 31.49, 29.81, 32.20], abs=0.01)
    assert spacings == pytest.approx([6.00, 3.51, 3.32, 3.14, 10.57], abs=0.015)
    assert [e.role for e in made.array.elements] == ["reflector", *["driven"] * 4, "director"]
    assert len(made.kit["element-1-root"].parts) == 1  # unsplit
    assert all(f"element-{n}-tube-3" in made.kit.numbers for n in range(2, 6))
    more = antenna("log-yag-20m", {"array.directors": 3})
    assert [e.role for e in more.array.elements].count("director") == 3


@pytest.mark.parametrize("name", ["hf-4band", "hf-13-30", "log-yag-20m"])
@pytest.mark.slow
def test_tips_overlaps_and_stock_in_the_files(built, name):
    folder = built(name)
    parts = step_parts(folder)
    for element in antenna(name).array.elements:
        own = [
            extent(s)
            for n, s in parts.items()
            if n.startswith(f"element-{element.number}-") and "right" not in n
        ]
        spans = sorted(y for _, y, _ in own)
        assert spans[-1][1] == pytest.approx(element.length / 2, abs=0.05)
        assert all(a[1] - b[0] >= 152 for a, b in pairwise(spans))
        assert sum(own[0][0]) / 2 == pytest.approx(element.position, abs=0.05)
    cuts = [row for row in rows(folder / "cut-list.csv") if row["stock_length_mm"]]
    assert max(float(row["cut_length_mm"]) for row in cuts) <= 12 * FOOT


@pytest.mark.parametrize("name", ["hf-4band", "hf-13-30", "lpva-7-30", "log-yag-20m"])
def test_the_feeder_crosses_over_and_touches_nothing_else(name):
    made = antenna(name)
    solids, gap = meshes(made.kit), made.array.feeder.gap
    a, b = solids["feeder-a"], solids["feeder-b"]
    assert a.min_gap(b, gap) > 0.7 * gap
    for other in (n for n in solids if n.startswith(("boom", "mast", "bracket", "element"))):
        assert a.min_gap(solids[other], 10) == b.min_gap(solids[other], 10) == 10, other
    taps = [solid for n, solid in solids.items() if n.startswith("tap")]
    on_a = [np.sign(sum(tap.bounding_box()[1::3])) for tap in taps if tap.min_gap(a, 1) < 0.1]
    assert len(on_a) == len(taps) / 2
    assert all(first == -second for first, second in pairwise(on_a))
    arms = [solid for n, solid in solids.items() if "-root-" in n]
    metal = [solid for n, solid in solids.items() if n.startswith(("boom", "bracket"))]
    wall = min(one.body.stock.wall for one in made.kit.items if one.name.startswith("sleeve"))
    assert wall > 1.7  # that of 1/2 in water pipe, the thinnest that is sold
    assert min(arm.min_gap(other, 5) for arm in arms for other in metal) > wall - 0.01


@pytest.mark.slow
def test_the_estimates_agree_with_the_model(built):
    folder = built("hf-13-30", simulated=True)
    made, parts = antenna("hf-13-30"), step_parts(folder)
    figures = {step.name: step.value for step in made.kit.estimates}
    weighed = [(parts[p.name], i.body.material.density) for i in made.kit.items for p in i.parts]
    kg = [solid.Volume() * density / 1e6 for solid, density in weighed]
    centre = sum(m * solid.Center().x for m, (solid, _) in zip(kg, weighed, strict=True)) / sum(kg)
    assert figures["Mass"] == pytest.approx(sum(kg), rel=0.1)
    assert parts["mast-plate"].Center().x == pytest.approx(centre, abs=200)
    assert "Balance point" in (folder / "report.html").read_text(encoding="utf-8")


def test_the_uniform_equivalent_resonates_with_the_stepped_line():
    steps = [(1800, 32), (3600, 25), (5200, 16)]
    half, diameter = uniform_equivalent(steps)
    k, reactance = math.pi / 2 / half, -1e12
    for (start, _), (end, size) in reversed(list(pairwise([(0, 0), *steps]))):
        z0, t = 60 * (math.log(4 * 5200 / size) - 1), math.tan(k * (end - start))
        reactance = z0 * (reactance + z0 * t) / (z0 - reactance * t)
    assert half < 0.98 * 5200
    assert abs(reactance) < 1.5  # ohm; the unshortened length would be out by 18
    assert uniform_equivalent([(5200, 20)]) == pytest.approx((5200, 20))
    assert 16 < diameter < 32


@pytest.mark.slow
def test_a_goal_alone_at_hf_gets_this_construction_and_meets_it():
    changes = {
        "array": None,
        "construction": None,
        "goal": {"band": "14-21.5 MHz", "gain": "6 dBi", "impedance": 50},
    }
    chosen = lpda_cad.solve(settings=changes)["chosen"]
    assert (chosen["construction.kind"], chosen["construction.balun"]) == ("insulated-boom", "4:1")
    assert lpda_cad.simulate(settings=changes)["meets_goal"]


@pytest.mark.parametrize(
    ("design", "changes", "words"),
    [
        (
            "log-yag-20m",
            {
                "construction.gap": None,
                "construction.balun": "1:1",
                "construction.feeder_wire": "12 AWG",
            },
            "between the wires",
        ),
        ("lpva-7-30", {"construction.gap": None}, "the most is 200 mm"),
        (
            "hf-4band",
            {"construction.largest_element": "3/8 in", "construction.smallest_element": "3/8 in"},
            "too long for its tubes",
        ),
        ("hf-4band", {"goal.band": "400-500 MHz", "construction.gap": "1 cm"}, "twin-boom"),
        ("lpva-7-30", {"construction": {"kind": "twin-boom"}}, "cannot carry swept"),
    ],
)
def test_what_cannot_be_built_is_refused(design, changes, words):
    assert words in refusal(changes, design)


@pytest.mark.parametrize(("inches", "size"), [(1 / 2, 4), (5 / 8, 6), (1, 10), (2, 28)])
def test_a_hose_clamp_opens_wider_than_its_tube(inches, size):
    """Size 4 opens only to 5/8 in, and size 24 to 2 in."""
    assert f"SAE size {size} " in round_a_tube(inches * 25.4).description


@pytest.mark.parametrize(
    ("ohms", "ratio", "cable"),
    [(72, 1, 75), (100, 2, 50), (150, 2, 75), (208, 4, 50), (300, 6, 50)],
)
def test_the_listed_balun_and_cable_match_the_goal(ohms, ratio, cable):
    kit = antenna("hf-4band", {"goal.impedance": f"{ohms} ohm", "construction.gap": "2 in"}).kit
    assert kit["balun"].body.description.startswith(f"{ratio}:1 ")
    assert f"{cable} ohm cable, to reach the radio" in [one.description for one in kit.supplies]
