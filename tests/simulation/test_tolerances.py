"""How much each size matters, against antennas that are really built that way."""

import random
from dataclasses import replace

import numpy as np
import pytest

import lpda_cad
from fullwave import problem_of, simulation
from lpda_cad.simulation.verdict import simulated
from lpda_solver.parameters import Parameter
from lpda_solver.tolerance import figures
from lpda_solver.wire.simulation import spot_sweep
from support import RELEASED, antenna, contents, read_sheets, summary

OLD_COMPACT = RELEASED / "uhf-tv-compact.toml"


def rebuilt(made, size, by):
    array, feeder = made.array, made.array.feeder
    changes = {size: by}
    elements = tuple(
        replace(
            e,
            length=e.length + 2 * changes.get(Parameter("length", e.number), 0),
            position=e.position + changes.get(Parameter("position", e.number), 0),
        )
        for e in array.elements
    )
    wider = changes.get(Parameter("gap"), 0)
    ending = replace(
        feeder.termination, length=feeder.termination.length + changes.get(Parameter("stub"), 0)
    )
    feeder = replace(
        feeder, gap=feeder.gap + wider, spacing=feeder.spacing + wider, termination=ending
    )
    array = replace(array, elements=elements, feeder=feeder)
    return simulation(problem_of(made, array))


@pytest.fixture(scope="module")
def near():
    made = antenna(OLD_COMPACT)
    return made, simulated(made).run.neighbourhood


@pytest.mark.parametrize(
    ("size", "by"),
    [
        (Parameter("length", 2), 3),
        (Parameter("position", 3), 5),
        (Parameter("gap"), 0.5),
        (Parameter("stub"), 3),
    ],
    ids=str,
)
@pytest.mark.slow
def test_the_derivatives_foretell_a_rebuilt_antenna(near, size, by):
    made, near = near
    changes = by * (np.array(near.parameters) == size)
    before, foretold = (near.at(amounts, near.mhz) for amounts in (0 * changes, changes))
    true = rebuilt(made, size, by).at(near.mhz)
    moved = np.abs(true.reflection - before.reflection).max()
    assert np.abs(foretold.reflection - true.reflection).max() < 0.2 * moved
    assert figures(foretold) == pytest.approx(figures(true), abs=0.02)


@pytest.mark.slow
def test_a_touchy_antenna_gets_tighter_tolerances_than_an_easy_one(built):
    touchy, easy = (
        summary(built(name, simulated=True))["tolerances_mm"]
        for name in ("uhf-tv-compact", "uhf-tv")
    )
    assert min(touchy.values()) == 0.2
    assert all(touchy[kind] < easy[kind] for kind in ("length", "position"))


def test_the_drawings_carry_them(flagship):
    allowed = {kind: size / 10 for kind, size in summary(flagship)["tolerances_mm"].items()}
    words = {
        name.partition("-")[2]: " ".join(e.dxf.text for e in sheet.modelspace().query("TEXT"))
        for name, sheet in read_sheets(flagship).items()
    }
    plain = {name: text.replace("%%p", "±") for name, text in words.items()}
    assert f"Hold each projection to ±{allowed['length']:.2f} cm" in plain["elements"]
    assert f"Hold the E holes to ±{allowed['position']:.2f} cm" in plain["boom-live"]
    assert f"±{allowed['gap']:.3f} cm" in plain["assembly"]


@pytest.mark.slow
def test_without_a_simulation_they_are_the_tightest_unless_the_package_has_its_own(
    flagship, tmp_path
):
    folder = lpda_cad.build(out=tmp_path, only=["print"])
    tightest = summary(folder)["tolerances_mm"]
    assert (tightest.pop("lead"), set(tightest.values())) == (1, {0.2})
    for only in (["simulation"], ["print"]):
        lpda_cad.build(out=folder, only=only)
    assert contents(folder / "print") == contents(flagship / "print")


@pytest.mark.slow
def test_a_design_that_only_just_meets_its_goal_is_warned_of(tmp_path):
    least = min(lpda_cad.simulate()["gain_dbi"])
    settings = {"goal.gain": f"{least - 0.011:.3f} dBi"}
    folder = lpda_cad.build(out=tmp_path, only=["simulation"], settings=settings)
    assert any("only at its exact sizes" in one for one in summary(folder)["warnings"])


@pytest.mark.parametrize(("design", "tightest"), [("hf-4band", 3), ("wire-40m", 10)])
def test_an_open_wire_antenna_gets_tolerances_that_nec_bears_out(tmp_path, design, tightest):
    folder = lpda_cad.build(design, tmp_path, only=["simulation"])
    allowed, made = summary(folder)["tolerances_mm"], antenna(design)
    assert allowed["gap"] > 1 and min(allowed["length"], allowed["position"]) >= tightest
    study = simulated(made).tolerances
    problem, mhz = made.construction.problem(made.array, made.kit), study.spread.mhz[::4]
    nominal, dice = spot_sweep(problem.wires({}), mhz, made.goal.impedance), random.Random(1)
    for _ in range(4):
        errors = {p: dice.choice((1, -1)) * allowed.get(p.kind, 0) for p in problem.motions}
        built = spot_sweep(problem.wires(errors), mhz, made.goal.impedance)
        assert np.abs(built.reflection - nominal.reflection).max() > 0.001
        assert all(built.vswr < 1.01 * study.spread.vswr[::4])
        assert all(built.gain > study.spread.gain[::4] - 0.02)
