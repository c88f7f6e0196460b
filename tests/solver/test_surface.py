"""The surface solver on shapes with known answers."""

import math
from itertools import pairwise

import numpy as np
import pytest

from fullwave import average_gain, bare, directly, posed, reflection, simulation, solved
from lpda_solver.array import Band, Termination, wavelength
from lpda_solver.effort import Clock
from lpda_solver.meshing.grading import graded
from lpda_solver.meshing.mesh import Link, Mesher
from lpda_solver.meshing.section import like_round
from lpda_solver.pieces import Load, Port, Rod, Tube
from lpda_solver.surface.backend import SurfaceBackend
from lpda_solver.surface.integrals import Pairs
from nec2c import nec2c_impedance
from support import antenna

LINE = ("lower", "upper")


def line(section, size, wall, spacing, span):
    return [
        Tube(name, section, size, wall, span, (0, up * spacing / 2), inverted=up < 0)
        for name, up in zip(LINE, (-1, 1), strict=True)
    ]


def dipole(length, radius, loaded=0.0):
    """`loaded` is a capacitance across its feed."""
    mesher, tips = Mesher(), (-length / 2, length / 2)
    ys = graded([*tips, 0], lambda y: 0 * y + length / 20, [(tip, radius / 2) for tip in tips])
    loops = [mesher.add([(p.real, y, p.imag) for p in like_round(radius, 4)]) for y in ys]
    cells = [mesher.ring(*pair) for pair in pairwise(loops)]
    feed = cells[ys.index(0) - 1], cells[ys.index(0)]
    mesher.source.append(feed)
    if loaded:
        mesher.links.append(Link(cells[1], cells[-2], loaded))
    return mesher.surface()


def test_a_triangle_with_itself_has_the_closed_form():
    corners = np.array([[(0, 0, 0), (1, 0, 0), (0.5, math.sqrt(0.75), 0)]], float)
    means = Pairs.of(corners, np.array([0]), np.array([0])).means(corners)
    assert means[0, 0] == pytest.approx(4 * math.log(3), rel=0.01)


def test_two_triangles_agree_with_brute_force():
    dice = np.random.default_rng(1)
    corners = dice.normal(size=(2, 3, 3)) + np.array([0, 2])[:, None, None]
    shares = dice.dirichlet((1, 1, 1), (2, 400_000))
    points = shares @ corners
    u, v = points - corners.mean(axis=1, keepdims=True)
    nearness = 1 / np.linalg.norm(points[0] - points[1], axis=1, keepdims=True)
    terms = np.column_stack([np.ones(len(u)), u, v, (u * v).sum(axis=1)])
    means = Pairs.of(corners, np.array([0]), np.array([1])).means(corners)
    assert means[0] == pytest.approx((terms * nearness).mean(axis=0), abs=0.002)


def test_a_dipole_agrees_with_nec2c(tmp_path):
    deck = "CE\nGW 1 41 0 -0.24 0 0 0.24 0 0.0005\nGE 0\nEX 0 1 21 0 1 0\nFR 0 5 0 0 260 20\n"
    mhz, impedance, gain, _ = nec2c_impedance(deck + "RP 0 1 2 1000 90 0 0 180\nEN\n", tmp_path)
    run = solved(dipole(480, 0.5), 260, 340)
    ours = run.at(mhz)
    assert np.abs(ours.reflection - reflection(impedance)).max() < 0.02
    assert ours.gain == pytest.approx(gain, abs=0.03)
    assert run.patterns[1].beamwidths == pytest.approx((78, 360), abs=1)
    assert run.patterns[1].tilts[0] == pytest.approx(0, abs=0.05)
    assert average_gain(run, 300) == pytest.approx(1, abs=0.003)


@pytest.mark.slow
def test_an_array_on_a_thin_feeder_agrees_with_nec2c(tmp_path):
    """With 1 mm conductors, NEC's ideal lines are very nearly the truth."""
    lengths, places, spacing = (1000, 860, 740, 636, 547), (0, 240, 446, 624, 777), 1.6
    pieces = [*line("round", 1.0, None, spacing, (-3, 779)), Port(LINE, (779, 0, 0))]
    for n, (length, x) in enumerate(zip(lengths, places, strict=True)):
        for boom, up in zip(LINE, (-1, 1), strict=True):
            root, tip = (x, 0, up * spacing / 2), (x, up * (-1) ** n * length / 2, up * spacing / 2)
            pieces.append(Rod(f"{n} {boom}", (root, tip), 0.3, (boom,)))

    ohms = 119.92 * math.acosh(spacing)
    cards = [
        "CE",
        *(
            f"GW {n} 31 {x / 1e3} {-length / 2e3} 0 {x / 1e3} {length / 2e3} 0 0.0003"
            for n, (length, x) in enumerate(zip(lengths, places, strict=True), 1)
        ),
        "GE 0",
        *(f"TL {n} 16 {n + 1} 16 {-ohms} 0 0 0 0 0" for n in range(1, 5)),
        "EX 0 5 16 0 1 0\nFR 0 6 0 0 150 10\nRP 0 1 2 1000 90 0 0 180\nEN\n",
    ]
    mhz, impedance, gain, _ = nec2c_impedance("\n".join(cards), tmp_path)
    ours = simulation(posed(pieces, 150, 200)).at(mhz)
    assert np.abs(ours.reflection - reflection(impedance)).max() < 0.04
    assert ours.gain == pytest.approx(gain, abs=0.15)


@pytest.mark.parametrize(
    ("section", "size", "wall", "gap", "ohms"),
    [
        ("round", 15.875, 0.7, 5.39, 119.92 * math.acosh(1 + 5.39 / 15.875)),
        ("round", 22.225, 0.8, 1.25, 119.92 * math.acosh(1 + 1.25 / 22.225)),
        ("square", 20, 1, 2, 28.8),  # these three are published field solutions
        ("square", 20, 1, 20, 135.3),
        ("angle", 12.7, 1.5875, 6.35, 96.6),
    ],
)
def test_a_two_conductor_line_has_its_impedance(section, size, wall, gap, ohms):
    """An eighth of a wave long, and so long that its ends do not count: sqrt(Z open x Z short)."""
    length, found = 4000, []
    mhz = wavelength(8 * length)
    pieces = [*line(section, size, wall, size + gap, (0, length)), Port(LINE, (length, 0, 0))]
    for end in ([], [Load(LINE, (0, 0, 0), Termination("short", 0))]):
        backend = SurfaceBackend(posed([*pieces, *end], 0.9 * mhz, 60))  # for 250 mm cells
        run = backend.solve(Clock([1]), (Band(0.9 * mhz, 1.1 * mhz),))
        found += list(run.at(np.array([mhz])).impedance)
    assert np.sqrt(np.prod(found)) == pytest.approx(ohms, rel=0.01)
    assert -found[1] / found[0] == pytest.approx(1, abs=0.04)  # so it goes at the speed of light


def test_a_capacitor_moves_the_resonance_down():
    mhz = np.linspace(200, 310, 221)
    plain, loaded = (
        mhz[np.abs(solved(dipole(480, 0.5, c), 200, 310).at(mhz).impedance.imag).argmin()]
        for c in (0, 0.1)
    )
    assert plain == pytest.approx(299, abs=2)
    assert loaded < plain - 10


@pytest.mark.slow
def test_the_sweep_lands_on_a_narrow_resonance_and_a_direct_solution_agrees():
    thin = dict.fromkeys(
        ("construction.largest_element", "construction.smallest_element"), "1/16 in"
    )
    made = antenna(
        changes=thin | {"array.termination": "short", "array.tau": 0.88, "array.count": 7}
    )
    run = simulation(bare(made))
    (band,) = run.bands
    worst = band.mhz[band.vswr.argmax()]
    around = np.array([worst - 3, worst, worst + 3])
    ours = run.at(around)
    assert ours.vswr[[0, -1]].max() < 0.8 * ours.vswr[1], "this resonance should be narrow"

    assert np.abs(ours.reflection - reflection(directly(run, around))).max() < 0.02
