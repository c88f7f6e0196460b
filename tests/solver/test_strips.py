"""Strips and boards in the full-wave model, against closed forms and other solvers."""

from dataclasses import replace

import numpy as np
import pytest
import skrf
from skrf.media import MLine

from fullwave import average_gain, posed, problem_of, simulation, solved
from lpda_cad.design.element_rows import element_rows
from lpda_solver.array import Termination, wavelength
from lpda_solver.effort import Clock
from lpda_solver.meshing import section
from lpda_solver.meshing.assembly import mesh
from lpda_solver.meshing.joints import JointError
from lpda_solver.pieces import Block, Board, Port, Strip
from lpda_solver.strip_line import StripLine
from lpda_solver.surface.backend import SurfaceBackend
from lpda_solver.surface.slab import images
from support import SMALL_BOARD, SMALL_SHEET, antenna


def microstrips(width, gap, permittivity):
    """The ohms and the slowing of two microstrips back to back, from scikit-rf."""
    sizes = {"w": width / 1000, "h": gap / 2000, "t": None, "ep_r": permittivity, "tand": 0}
    line = MLine(skrf.Frequency(10, 10, 1, "MHz"), rho=None, diel="frequencyinvariant", **sizes)
    return 2 * line.z0_characteristic[0].real, line.ep_reff_f[0].real ** 0.5


def two_strips(width, gap, permittivity=1.0, thickness=0.0):
    """The ohms and the slowing of their line in the full-wave model. Two lengths of it, open and
    shorted, give its capacitance and its inductance without those of its ends."""
    z, mhz, found = (gap + thickness) / 2, np.array([10.0]), {}
    for length in (50, 100):
        ends = {"a": z, "b": -z}
        line = [
            Strip(n, (0, 0, at), (length, 0, at), (width,) * 2, thickness) for n, at in ends.items()
        ]
        line += [Port(("a", "b"), (length, 0, 0)), Board((-z, z), permittivity, 0)][
            : 1 + (permittivity > 1)
        ]
        short = Block("short", (0, 1), (-width / 2, width / 2), (-z, z), ("a", "b"))
        for pieces, way in ((line, -1), ([*line, short], 1)):
            surface = mesh(posed(pieces, 1000, 2000)).surface
            found[length, way] = (solved(surface, 9, 11).at(mhz).impedance[0] ** way).imag / 50
    shunt, series = (found[100, way] - found[50, way] for way in (-1, 1))
    return (series / shunt) ** 0.5, (series * shunt) ** 0.5 * wavelength(10) / (2 * np.pi)


@pytest.mark.parametrize(("width", "gap", "er"), [(4, 1.5, 4.55), (1.2, 1.6, 4.45), (2, 0.8, 10.2)])
def test_strips_on_a_board_have_the_impedance_and_the_speed_of_microstrip(width, gap, er):
    line = StripLine(width, Termination("open", 0), gap=gap, permittivity=er)
    theirs = microstrips(width, gap, er)
    assert (line.impedance_at(gap), line.slowing(gap)) == pytest.approx(theirs, rel=1e-3)
    assert two_strips(width, gap, er) == pytest.approx(theirs, rel=0.01)


@pytest.mark.parametrize(("width", "gap", "thickness"), [(12, 3, 1.5), (8, 4, 2), (6, 2, 0.5)])
def test_thick_strips_have_the_impedance_of_their_true_section(width, gap, thickness):
    corners = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])
    outline = section.divided(corners.real * width / 2 + 1j * corners.imag * thickness / 2, 40)
    true = section.line_impedance(outline, gap + thickness)
    line = StripLine(width, Termination("open", 0), gap=gap, thickness=thickness)
    assert line.impedance_at(gap) == pytest.approx(true, rel=0.02)
    assert line.size_for(line.impedance_at(gap)) == pytest.approx(width)
    assert two_strips(width, gap, thickness=thickness) == pytest.approx((true, 1), rel=0.02)


@pytest.mark.parametrize(("source", "z"), [(1, 1.7), (0, 0.2), (-1, -1.1)])
@pytest.mark.parametrize("face", [1, -1])
def test_the_boards_field_meets_the_conditions_at_its_faces(source, z, face):
    board = Board((-0.8, 0.8), 4.45, 0)

    def potential(side, height):
        every = [(1, 1, 0), *images(board, side, source)]
        return sum(
            w / np.hypot([0.3, 2, 9], height - flip * z - shift) for w, flip, shift in every
        ).real

    def slope(side):
        return (potential(side, 0.8 * face + 1e-4) - potential(side, 0.8 * face - 1e-4)) / 2e-4

    assert potential(0, 0.8 * face) == pytest.approx(potential(face, 0.8 * face), rel=2e-3)
    assert 4.45 * slope(0) == pytest.approx(slope(face), rel=0.02, abs=2e-4)


@pytest.mark.parametrize("tooth", [1.0, 5.0, 24.0])
def test_two_teeth_of_any_width_make_the_textbook_dipole(tooth):
    """Each half of the dipole is on a short spine of its own. A wide root spans several cells."""
    ends = {"a": 1, "b": -1}
    pieces = [Strip(n, (-13, 0, w), (13, 0, w), (1, 1)) for n, w in ends.items()]
    pieces += [
        Strip(f"{n}-tooth", (0, w / 2, w), (0, 150 * w, w), (tooth,) * 2, 0, (n,))
        for n, w in ends.items()
    ]
    problem = posed([*pieces, Port(("a", "b"), (0, 0, 0))], 400, 3000)
    sweep = simulation(problem).at(np.linspace(400, 520, 25))
    assert sweep.gain[12:] == pytest.approx(2.15, abs=0.1)
    assert 1 / (1 / sweep.impedance).real.max() == pytest.approx(70, abs=5)


@pytest.mark.parametrize(
    ("tooth", "cause"),
    [
        (((10, 5, 0), (10, 30, 0)), "is not a tooth of spine"),
        (((10, 2, 0), (14, 30, 0)), "is not a tooth of spine"),
        (((49, 2, 0), (49, 30, 0)), "has no room on spine"),
    ],
)
def test_a_tooth_that_is_out_of_place_is_refused(tooth, cause):
    spine = Strip("spine", (0, 0, 0), (50, 0, 0), (4, 4))
    with pytest.raises(JointError, match=cause):
        mesh(posed([spine, Strip("tooth", *tooth, (4, 4), 0, ("spine",))], 1000, 2000))


@pytest.mark.parametrize("design", [SMALL_BOARD, SMALL_SHEET], ids=["pcb", "sheet"])
def test_the_efficiency_is_the_power_that_reaches_the_far_field(design):
    made = antenna(changes=design)
    run, mhz = simulation(made.problem), np.array([made.goal.low, made.goal.high])
    shares = run.efficiency(mhz)
    assert shares == pytest.approx([average_gain(run, one) for one in mhz], abs=0.01)
    assert (shares < 0.9).all() if design is SMALL_BOARD else (shares > 0.95).all()


@pytest.mark.parametrize(
    ("kind", "by", "change"),
    [
        ("permittivity", 0.25, {"board.permittivity": 4.7}),
        ("gap", -0.16, {"board.thickness": "1.44 mm"}),
        ("width", 0.2, {"construction.strip_width": "3.2 mm"}),
    ],
)
def test_a_tolerance_has_the_effect_of_a_board_that_is_made_so(kind, by, change):
    rows = element_rows(antenna(changes=SMALL_BOARD).array.elements, 3)
    fixed = SMALL_BOARD | {"array": {"method": "table", "elements": rows}}
    fixed |= {"construction.strip_width": "3 mm"}
    problem = antenna(changes=fixed).problem
    problem = replace(problem, motions={p: m for p, m in problem.motions.items() if p.kind == kind})
    backend, mhz = SurfaceBackend(problem), np.linspace(2000, 2500, 11)
    run = backend.solve(Clock([1]))
    estimate = run.neighbourhood(backend, Clock([1])).at(np.array([by]), mhz).reflection
    true = simulation(problem_of(antenna(changes=fixed | change))).at(mhz).reflection
    assert np.abs(estimate - true).max() < 0.15 * np.abs(run.at(mhz).reflection - true).max()
