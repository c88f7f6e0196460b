"""Resistors, stubs, matching lines, reflectors and directors: as parts, and in both models."""

from dataclasses import replace

import numpy as np
import pytest

import lpda_cad
from lpda_cad.package.simulation_files import nec_deck
from lpda_solver.backends import backend_for
from lpda_solver.effort import Clock
from lpda_solver.sweep import Sweep
from nec2c import nec2c_impedance
from soundness import meshes, package_faults
from support import antenna, quick_only, refusal, step_parts

CELL = [(1060, 0), (920, 190), (800, 355), (700, 500)]


def table(*more):
    rows = [*((length, x, "driven") for length, x in CELL), *more]
    elements = [
        {"length": f"{length} mm", "position": f"{x} mm", "diameter": "1/4 in", "role": role}
        for length, x, role in rows
    ]
    return {
        "goal": {"band": "140-170 MHz", "gain": "5 dBi", "impedance": "75 ohm"},
        "array": {"method": "table", "elements": elements, "feeder_impedance": 110},
        "construction": {"kind": "twin-boom", "mast_extension": "50 cm"},
    }


SHORTED = {"array.termination": "short", "array.stub": "12 cm"}
RESISTOR = {"array.termination": "resistor", "array.resistor": "150 ohm"}
STUB = {"array.termination": "short", "array.stub": "25 cm", "array.stub_impedance": "300 ohm"}
MATCH = {"array.match_impedance": "93 ohm", "array.match_length": "48 cm"}
PARASITES = table((1120, -250, "reflector"), (720, 700, "director"))
SCREWED = {"construction.stock": "aluminium-rod-inch", "construction.boom_section": "square"}
LONG = {"array.stub": "2 m", "array.stub_impedance": "450 ohm"}
COAX = {"array.termination": "short", "array.stub": "60 cm", "array.stub_impedance": "50 ohm"}
DESIGNS = {
    "twin resistor": ("uhf-tv", table() | RESISTOR),
    "twin stub": ("uhf-tv", table() | STUB),
    "twin match": ("uhf-tv", table() | SHORTED | MATCH),
    "twin parasites": ("uhf-tv", PARASITES | SHORTED),
    "twin screwed": ("uhf-tv", PARASITES | SCREWED | STUB | RESISTOR | MATCH),
    "twin coax": ("uhf-tv", table() | COAX | {"array.stub": "25 cm"}),
    "boom coax": ("hf-4band", COAX | {"array.stub_impedance": 75}),
    "wire coax": ("wire-40m", COAX | RESISTOR),
    "boom resistor": ("hf-4band", RESISTOR | MATCH),
    "boom stub": ("hf-4band", LONG),
    "wire": ("wire-40m", LONG | RESISTOR | MATCH | {"construction.wire_sweep": 0}),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS)
def test_each_is_a_sound_package(built, name):
    assert package_faults(built(*DESIGNS[name]), antenna(*DESIGNS[name])) == []
    step_parts.cache_clear()


@pytest.mark.parametrize("name", ["twin stub", "boom stub"])
def test_a_stubs_wires_are_spaced_for_its_impedance(name):
    made = antenna(DESIGNS[name][0], DESIGNS[name][1])
    cord, ending = made.kit["stub"].body.shape, made.array.feeder.termination
    one, other = cord.points[len(cord.points) // 2 - 1 :][:2]
    spacing = np.linalg.norm(np.subtract(one, other))
    assert 120 * np.arccosh(spacing / 2 / cord.radius) == pytest.approx(ending.impedance)
    wire = made.kit["stub"].body
    assert (wire.length - wire.allowance) / 2 == pytest.approx(ending.length, rel=0.02)


@pytest.mark.parametrize(
    ("name", "cable"), [("twin coax", "RG-58"), ("boom coax", "RG-59"), ("wire coax", "RG-58")]
)
def test_a_coax_stub_is_cut_for_its_velocity_factor(name, cable):
    made = antenna(*DESIGNS[name])
    stub, asked = made.kit["stub"].body, made.array.feeder.termination.length
    assert stub.description.startswith(cable)
    in_air = (stub.length - 20) / 0.66  # less its stripped ends; solid polyethylene
    links = made.array.feeder.spacing / 2
    assert 0 < asked - in_air - links < 25  # which is the feeder's own end


def test_a_stub_is_simulated_in_the_coax_that_it_is_made_of():
    made = antenna("hf-4band", COAX | {"array.stub_impedance": 60})
    assert made.array.feeder.termination.impedance == 50
    assert any("No coax is 60 ohm" in warning.message for warning in made.warnings)


def test_a_reflector_and_a_director_touch_no_metal():
    solids = meshes(antenna(*DESIGNS["twin parasites"]).kit)
    for name, length, x in (("element-1", 1120, -250), ("element-6", 720, 700)):
        low, high = np.reshape(solids[name].bounding_box(), (2, 3))
        assert (high[1] - low[1], (high[0] + low[0]) / 2) == pytest.approx((length, x), abs=0.1)
        assert all(solids[name].min_gap(solids[b], 5) == 5 for b in ("boom-live", "boom-grounded"))


ONE_AT_A_TIME = ["twin resistor", "twin stub", "twin coax", "twin parasites"]


@pytest.mark.parametrize("name", quick_only(ONE_AT_A_TIME, "twin resistor"))
def test_the_full_wave_model_agrees_with_nec2c_on_our_deck(name, tmp_path):
    design, changes = DESIGNS[name]
    folder = lpda_cad.build(design, tmp_path / "out", only=["simulation"], settings=changes)
    deck = (folder / "simulation/antenna.nec").read_text()
    mhz, impedance, gain, _ = nec2c_impedance(deck, tmp_path)
    full = lpda_cad.simulate(design, settings=changes)
    assert full["model"] == "full-wave"
    ohms = np.array(full["resistance_ohm"]) + 1j * np.array(full["reactance_ohm"])
    ohms = np.interp(mhz, full["frequency_mhz"], ohms)
    assert np.median(np.abs((ohms - impedance) / (ohms + impedance.conj()))) < 0.05
    assert np.median(np.abs(np.interp(mhz, full["frequency_mhz"], full["gain_dbi"]) - gain)) < 0.3


@pytest.mark.slow
def test_with_a_matching_line_the_full_wave_model_agrees_with_nec2c(tmp_path):
    """The line runs outside the boom. A deck has no such cable, so both models go without it."""
    design, changes = DESIGNS["twin match"]
    folder = lpda_cad.build(design, tmp_path / "out", only=["simulation"], settings=changes)
    deck = (folder / "simulation/antenna.nec").read_text()
    mhz, impedance, gain, _ = nec2c_impedance(deck, tmp_path)
    made = antenna(design, changes)
    problem = made.construction.problem(made.array, made.kit)
    bare = tuple(piece for piece in problem.pieces if getattr(piece, "name", "") != "braid")
    assert len(bare) == len(problem.pieces) - 1
    backend = backend_for("full-wave", replace(problem, pieces=bare))
    full = backend.solve(Clock([backend.cost], lambda left: None)).at(mhz)
    ohms = full.impedance
    assert np.median(np.abs((ohms - impedance) / (ohms + impedance.conj()))) < 0.04
    assert np.median(np.abs(full.gain - gain)) < 0.3


@pytest.mark.slow
def test_a_matching_line_transforms_the_impedance_and_leaves_the_gain():
    """The same cable runs outside the boom in both, so the two antennas have the same metal."""
    outside = {"construction.coax": "RG-62", "construction.coax_route": "outside"}
    plain, matched = (
        lpda_cad.simulate(settings=table() | SHORTED | more) for more in (outside, MATCH)
    )
    mhz = np.array(matched["frequency_mhz"])

    def figure(result, key):
        return np.interp(mhz, result["frequency_mhz"], result[key])

    load, ohms = (
        figure(one, "resistance_ohm") + 1j * figure(one, "reactance_ohm")
        for one in (plain, matched)
    )
    tangent = np.tan(2 * np.pi * 0.48 * mhz / 299.792458)
    expected = 93 * (load + 93j * tangent) / (93 + 1j * load * tangent)
    assert np.abs((ohms - expected) / (ohms + expected.conj())).max() < 0.01
    assert figure(matched, "gain_dbi") == pytest.approx(figure(plain, "gain_dbi"), abs=0.05)


@pytest.mark.parametrize("model", ["wire", "full-wave"])
def test_a_resistor_takes_power_from_the_beam_and_the_pattern_alike(model):
    below = {"goal.band": "110-120 MHz"}  # where the elements leave the power for the rear
    loaded, shorted = (
        lpda_cad.simulate(settings=table() | below | more, model=model)
        for more in (RESISTOR, SHORTED)
    )
    assert loaded["gain_dbi"][0] < shorted["gain_dbi"][0] - 3
    assert loaded["vswr"][0] < shorted["vswr"][0] / 2
    pattern = loaded["patterns"][0]
    ahead = np.interp(pattern["frequency_mhz"], loaded["frequency_mhz"], loaded["gain_dbi"])
    assert pattern["e_plane_dbi"][0] == pytest.approx(ahead, abs=0.1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"array.termination": "resistor"}, "array.resistor: the termination needs it"),
        ({"array.stub_impedance": 300}, "array.stub: stub_impedance needs it"),
        (STUB | {"array.stub_impedance": 20}, "Make it at least 40 ohm"),
        (STUB | {"array.stub_impedance": 900}, "Make it at most 701 ohm"),
        (COAX | {"array.stub": "2 cm"}, 'array.stub = "2 cm": it is too short to make'),
        ({"array.match_impedance": 75}, "array.match_length: a matching line needs it"),
        (MATCH | {"array.match_impedance": 300}, "coax is sold only in"),
    ],
)
def test_half_a_feature_is_refused(changes, words):
    assert words in refusal(table() | changes)


@pytest.mark.parametrize("name", [*lpda_cad.presets(), "fat"])
def test_our_decks_keep_to_80_columns_and_to_segments_of_two_radii(name):
    fat = {"construction.smallest_element": "1/2 in", "array.count": 11, "array.sigma": 0.3}
    made = (
        antenna("uhf-tv", fat | {"construction.boom": "7/8 in"}) if name == "fat" else antenna(name)
    )
    goal, edges = made.construction.goal, np.array([1.0, 2.0])
    sweep = Sweep.of(edges, edges, edges, edges, 50)
    cards = nec_deck(made.construction.model(made.array), goal, [sweep], "x" * 99, "").decode()
    assert max(map(len, cards.splitlines())) <= 80
    for card in (card.split() for card in cards.splitlines() if card.startswith("GW")):
        count, *ends, radius = map(float, card[2:])
        assert np.linalg.norm(np.subtract(ends[:3], ends[3:])) / count >= 2 * radius, card
