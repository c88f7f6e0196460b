"""Each shortcut that makes the full-wave model quick, against the slow way that it replaces."""

import math
from dataclasses import replace

import numpy as np
import pytest

from fullwave import bare, directly, reflection
from lpda_solver.backend import Neighbourhood
from lpda_solver.effort import Clock
from lpda_solver.meshing.motions import moved
from lpda_solver.parameters import Parameter
from lpda_solver.surface import compiled
from lpda_solver.surface.backend import SurfaceBackend
from lpda_solver.surface.loops import loops_and_tree
from lpda_solver.surface.simulation import SurfaceSimulation
from support import antenna

SMALL = {"goal.band": "600-750 MHz", "array.count": 3, "construction.mast_extension": "8 cm"}


def solved(problem):
    backend = SurfaceBackend(problem)
    run = backend.solve(Clock([1]))
    return backend, run, run.neighbourhood(backend, Clock([1]))


@pytest.fixture(scope="module", params=["uhf", "2 m"])
def model(request):
    """The cells of the second are so small, in wavelengths, that they test the single precision."""
    made = antenna(changes=SMALL) if request.param == "uhf" else antenna("pounder-2m")
    return solved(bare(made).held_to(dict.fromkeys(("gap", "length", "position"))))


def test_the_logarithm_and_the_angle_are_the_librarys():
    dice = np.random.default_rng(2)
    for x in (1.0, 2.0, 1e200, *np.exp(dice.uniform(0, 30, 200))):
        assert compiled.log(x) == pytest.approx(math.log(x), abs=1e-10)
    for y, x in ((0.0, 1.0), (0.0, -1.0), (1.0, 0.0), (0.0, 0.0), *dice.normal(size=(200, 2))):
        assert compiled.angle(abs(y), x) == pytest.approx(math.atan2(abs(y), x), abs=1e-8)


def test_the_loops_carry_no_charge_and_with_the_tree_they_span_every_current(model):
    wiring = model[1].solved[0].basis.wiring
    loops, tree = loops_and_tree(wiring)
    assert abs(wiring.outflow @ loops.T).max() == 0
    closing = np.setdiff1d(np.arange(wiring.count), tree)
    assert abs(np.linalg.det(loops[:, closing].toarray())) == pytest.approx(1)


def test_the_reduced_equation_agrees_with_the_whole_one(model):
    _, run, _ = model
    mhz = np.array([run.goal.low, run.goal.high])
    assert np.abs(reflection(run.at(mhz).impedance) - reflection(directly(run, mhz))).max() < 0.002


def test_a_fine_sweep_is_the_same_as_each_frequency_alone(model):
    _, run, _ = model
    (fine,) = run.finest
    for n in (0, fine.gain.argmin(), len(fine.mhz) // 3):
        alone = run.at(fine.mhz[[n]])
        assert fine.impedance[n] == pytest.approx(alone.impedance[0], rel=1e-7)
        assert fine.gain[n] == pytest.approx(alone.gain[0], abs=1e-4)


def test_the_adjoint_jacobian_is_that_of_finite_differences(model):
    _, _, near = model
    offsets = np.random.default_rng(3).uniform(-0.5, 0.5, len(near.parameters))
    slow = Neighbourhood.jacobian(near, offsets, near.mhz)
    errors = np.abs(near.jacobian(offsets, near.mhz) - slow).max(axis=(0, 2))
    assert (errors < 0.02 * np.abs(slow).max(axis=(0, 2))).all()


@pytest.mark.parametrize(
    "size", [Parameter("gap"), Parameter("length", 2), Parameter("position", 2)], ids=repr
)
def test_a_derivative_foretells_the_moved_mesh_solved_afresh(model, size):
    backend, run, near = model
    by = 0.1 if size.kind == "gap" else 600 / run.goal.low
    offsets, mhz = backend.perturbation({size: by}), np.linspace(run.goal.low, run.goal.high, 5)
    (surface,) = moved(backend.problem, backend.mesh, offsets[None])
    mesh = replace(backend.mesh, surface=surface)
    true = SurfaceSimulation(backend.problem, mesh, Clock([1])).at(mhz).reflection
    change = np.abs(true - run.at(mhz).reflection).max()
    assert np.abs(near.at(offsets, mhz).reflection - true).max() < 0.1 * change
