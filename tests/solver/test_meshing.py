"""The meshing room on shapes that no preset has, against geometry and against other programs."""

import math
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fullwave import average_gain, posed, reflection, simulation
from lpda_cad.constructions.twin_boom.layout import BOOMS, GROUNDED, LIVE
from lpda_cad.parts.field import Conducts
from lpda_cad.parts.geometry import Frame, X, Y
from lpda_cad.parts.kinds import Bar, Plate, numbered
from lpda_cad.parts.kit import item
from lpda_solver.array import Band, Termination, wavelength
from lpda_solver.effort import Clock
from lpda_solver.meshing.assembly import mesh
from lpda_solver.meshing.joints import JointError
from lpda_solver.meshing.motions import displacements
from lpda_solver.parameters import Lengthen, Parameter, Slide
from lpda_solver.pieces import Block, Dielectric, Load, Port, Rod, Sheet, Tube
from lpda_solver.surface.backend import SurfaceBackend
from nec2c import nec2c_impedance
from openems import OpenEms
from support import VARIANTS, antenna

SQUARE = Tube("boom", "square", 20, 1, (0, 200), (0, 0))
ROUND = replace(SQUARE, section="round")
TWIN = replace(SQUARE, name="twin", axis=(0, 30))
ON, BOTH = ("boom",), ("boom", "twin")


def surface_of(*pieces, fineness=1):
    return mesh(posed(pieces, 500, 700), fineness).surface


def edge_lengths(surface, shared_by):
    """Returns the length of each edge that this many triangles have."""
    edges = Counter(frozenset(e) for a, b, c in surface.triangles for e in pairwise((a, b, c, a)))
    return [math.dist(*surface.points[list(e)]) for e, count in edges.items() if count == shared_by]


def bodies(surface):
    """Returns the number of parts that share no edge with each other."""
    ends = np.sort(surface.triangles[:, [[0, 1], [1, 2], [2, 0]]], axis=2).reshape(-1, 2)
    _, edges = np.unique(ends, axis=0, return_inverse=True)
    owns = sparse.csr_array((np.ones(len(ends)), (np.arange(len(ends)) // 3, edges.ravel())))
    return connected_components(owns @ owns.T)[0]


def box(left, right, bottom, top):
    return (left, bottom), (right, bottom), (right, top), (left, top)


def regular(radius, sides, turn=0.0):
    angles = (math.tau * n / sides + turn for n in range(sides))
    return tuple((radius * math.cos(a), radius * math.sin(a)) for a in angles)


def level(corners, z=0.0):
    return tuple((u, v, z) for u, v in corners)


def upright(corners, x=100.0):
    return tuple((x, u, v) for u, v in corners)


def askew(corners):
    return tuple((u * 2 / 3 - v / 3 + 7, (u + v) * 2 / 3, v * 2 / 3 - u / 3) for u, v in corners)


ELL = (0, 0), (120, 0), (120, 30), (40, 30), (40, 90), (0, 90)
SLOTTED = (0, 0), (100, 0), (100, 60), (51, 60), (51, 10), (49, 10), (49, 60), (0, 60)
ARROW = (0, 0), (120, 50), (0, 100), (120 / 4, 50)
# The outline, its cutouts, and by hand its area and the length of all its edges.
POLYGONS = {
    "rectangle": (box(0, 100, 0, 40), (), 4000, 280),
    "triangle": (((0, 0), (120, 0), (0, 50)), (), 3000, 300),
    "ell": (ELL, (), 6000, 420),
    "clockwise": (ELL[::-1], (), 6000, 420),
    "slotted": (SLOTTED, (), 5900, 420),
    "arrow": (ARROW, (), 4500, 260 + 2 * math.hypot(30, 50)),
    "window": (box(0, 100, 0, 80), (box(20, 70, 30, 50),), 7000, 500),
    "pinholes": (box(0, 100, 0, 80), (box(40, 41, 40, 41), box(1, 3, 1, 3)), 7995, 372),
    "ring": (regular(60, 6), (regular(30, 6, 0.3),), 1.5 * math.sqrt(3) * 2700, 540),
}


@pytest.mark.parametrize("place", [level, upright, askew])
@pytest.mark.parametrize("name", POLYGONS)
def test_a_polygon_is_covered_once_by_cells_that_share_whole_edges(name, place):
    """A corner part of the way along a neighbour's edge would add to the free edges."""
    outline, cutouts, area, perimeter = POLYGONS[name]
    surface = surface_of(Sheet("plate", place(outline), cutouts=tuple(map(place, cutouts))))
    assert surface.areas.sum() == pytest.approx(area)
    assert sum(edge_lengths(surface, 1)) == pytest.approx(perimeter)
    assert bodies(surface) == 1
    assert surface.areas.min() > 0.01
    assert max(edge_lengths(surface, 2)) < 428 / 8  # of the wavelength at 700 MHz


@pytest.mark.parametrize("seed", range(30))
def test_a_jagged_polygon_with_a_hole_is_covered_too(seed):
    """A star has the area of its triangles about the middle: the sum of r r' sin(angle) / 2."""
    dice = np.random.default_rng(seed)
    sides = dice.integers(5, 16)
    radii = dice.uniform(20, 120, sides)
    star = np.array(regular(1, sides, dice.uniform())) * radii[:, None]
    hole = level(regular(10, 4, dice.uniform()))
    surface = surface_of(Sheet("star", level(star), cutouts=(hole,)))
    area = radii @ np.roll(radii, 1) * math.sin(math.tau / sides) / 2
    perimeter = sum(map(math.dist, star, np.roll(star, 1, axis=0)))
    assert surface.areas.sum() == pytest.approx(area - 200)
    assert sum(edge_lengths(surface, 1)) == pytest.approx(perimeter + 40 * math.sqrt(2))
    assert bodies(surface) == 1


def test_two_sheets_are_welded_along_a_fold():
    floor = Sheet("floor", level(box(0, 100, 0, 60)))
    wall = Sheet("wall", upright(box(0, 60, 0, 30)), touches=("floor",))
    surface = surface_of(floor, wall)
    assert surface.areas.sum() == pytest.approx(130 * 60)
    assert sum(edge_lengths(surface, 1)) == pytest.approx(2 * (130 + 60))
    assert bodies(surface) == 1


@pytest.mark.parametrize("x", [0, 100, 200])
@pytest.mark.parametrize("bore", [(), (box(-10.1, 10.1, -10.1, 10.1),)])
def test_a_washer_joins_a_square_tube_all_round(bore, x):
    cutouts = tuple(upright(one, x) for one in bore)
    surface = surface_of(SQUARE, Sheet("washer", upright(box(-30, 30, -25, 40), x), 1, cutouts, ON))
    inside = 0 < x < 200
    assert surface.areas.sum() == pytest.approx(80 * 200 + 60 * 65 - 20 * 20)
    assert sum(edge_lengths(surface, 3)) == pytest.approx(80 * inside)
    assert sum(edge_lengths(surface, 1)) == pytest.approx(250 + 80 + 80 * inside)
    assert bodies(surface) == 1


@pytest.mark.parametrize("fineness", [1, 2])
def test_a_disc_joins_a_round_tube_all_round(fineness):
    disc = Sheet("disc", upright(regular(40, 24)), 1, (upright(regular(10, 16)),), ON)
    surface = surface_of(ROUND, disc, fineness=fineness)
    face = 12 * 40**2 * math.sin(math.tau / 24) - math.pi * 10**2
    assert surface.areas.sum() == pytest.approx(math.pi * 20 * 200 + face, rel=0.01)
    assert sum(edge_lengths(surface, 3)) == pytest.approx(math.pi * 20, rel=0.015)
    assert bodies(surface) == 1


def test_a_washer_may_join_two_tubes():
    surface = surface_of(SQUARE, TWIN, Sheet("wall", upright(box(-30, 30, -30, 60)), touches=BOTH))
    assert surface.areas.sum() == pytest.approx(2 * 80 * 200 + 60 * 90 - 2 * 400)
    assert sum(edge_lengths(surface, 3)) == pytest.approx(160)
    assert bodies(surface) == 1


def arm(start=(100, 0, 0), tip=(100, 150, 0)):
    return Rod("arm", (start, tip), 2, ON)


def hat(y, radius=30, name="hat", on="arm"):
    return Sheet(name, tuple((100 + u, y, v) for u, v in regular(radius, 16)), touches=(on,))


@pytest.mark.parametrize("fineness", [1, 2])
@pytest.mark.parametrize("y", [70, 150])
@pytest.mark.parametrize("rod", [[SQUARE, arm()], [replace(arm(), touches=())]])
def test_a_disc_joins_a_rod_all_round(rod, y, fineness):
    bare, surface = (surface_of(*rod, *more, fineness=fineness) for more in ([], [hat(y)]))
    face = 8 * 30**2 * math.sin(math.tau / 16) - math.pi * 2**2
    assert surface.areas.sum() - bare.areas.sum() == pytest.approx(face, rel=1e-3)
    girth = 2 * math.tau * (y < 150)  # which a square of the same capacitance has to 10 %
    assert sum(edge_lengths(surface, 3)) == pytest.approx(girth, rel=0.1)
    assert bodies(surface) == 1


def test_a_disc_moves_whole_with_its_rod():
    motions = {Parameter("length"): Lengthen(("arm",)), Parameter("position"): Slide((100, 100))}
    problem = replace(posed([SQUARE, arm(), hat(150)], 500, 700), motions=motions)
    meshed = mesh(problem)
    longer, ahead = (one[meshed.points["hat"]] for one in displacements(problem, meshed))
    assert np.allclose(longer, (0, 1, 0))
    assert np.allclose(ahead, (1, 0, 0))


def sleeve(tube, size, x=(80, 120), **changes):
    return replace(tube, name="sleeve", size=size, x=x, touches=ON, **changes)


@pytest.mark.parametrize(
    ("tube", "worn", "girths", "step", "within"),
    [
        (SQUARE, sleeve(SQUARE, 26), (80, 104), 26**2 - 20**2, 1e-9),
        (SQUARE, sleeve(SQUARE, 20.4), (80, 81.6), 20.4**2 - 20**2, 1e-9),
        (ROUND, sleeve(ROUND, 26), (20 * math.pi, 26 * math.pi), 69 * math.pi, 0.015),
        (ROUND, sleeve(SQUARE, 26), (20 * math.pi, 104), 26**2 - 100 * math.pi, 0.015),
        (SQUARE, sleeve(ROUND, 34), (80, 34 * math.pi), 289 * math.pi - 400, 0.015),
    ],
)
def test_a_sleeve_takes_the_place_of_the_tube_that_it_covers(tube, worn, girths, step, within):
    surface, (inner, outer) = surface_of(tube, worn), girths
    assert surface.areas.sum() == pytest.approx(160 * inner + 40 * outer + 2 * step, rel=within)
    assert sum(edge_lengths(surface, 1)) == pytest.approx(2 * inner, rel=within)
    assert not edge_lengths(surface, 3)
    assert bodies(surface) == 1


@pytest.mark.parametrize("x", [(0, 40), (160, 200), (-20, 40), (160, 230), (0, 200)])
def test_a_sleeve_may_reach_the_end_of_its_tube_or_pass_it(x):
    surface = surface_of(SQUARE, sleeve(SQUARE, 26, x))
    covered = min(x[1], 200) - max(x[0], 0)
    walls = 80 * (200 - covered) + 104 * (x[1] - x[0])
    assert surface.areas.sum() == pytest.approx(walls + 2 * (26**2 - 20**2))
    assert bodies(surface) == 1


@pytest.mark.parametrize(
    ("outline", "cutouts", "beyond"),
    [
        (box(50, 110, -40, 40), (), 60 * 60),
        (box(50, 110, 0, 40), (), 60 * 30),
        (box(50, 110, -10, 50), (box(70, 90, 20, 40),), 60 * 40 - 400),
        (((50, -10), (110, -10), (110, 10), (80, 50), (50, 10)), (), 60 * 40 / 2),
        (((60, 0), (100, 0), (120, 40), (40, 40)), (), (50 + 80) / 2 * 30),
    ],
)
def test_a_plate_on_a_tube_adds_what_stands_out_from_it(outline, cutouts, beyond):
    plate = Sheet("plate", level(outline, 10), 0, tuple(level(one, 10) for one in cutouts), ON)
    surface = surface_of(SQUARE, plate)
    assert surface.areas.sum() == pytest.approx(80 * 200 + beyond)
    assert bodies(surface) == 1


def washer(corners=None, x=100, bore=None):
    cutouts = (upright(bore, x),) if bore else ()
    return Sheet("washer", upright(corners or box(-30, 30, -30, 30), x), 1, cutouts, ON)


FREE = Sheet("free", level(box(0, 50, 0, 50), 90))
CAP = Block("cap", (200, 202), (-12, 12), (-12, 12), ON)
IMPOSSIBLE = {
    "touches mast, which is not in the field": [replace(washer(), touches=("mast",))],
    "free has edges that cross": [replace(FREE, outline=level(((0, 0), (9, 9), (9, 0), (0, 20))))],
    "free is not a flat polygon": [replace(FREE, outline=((0, 0, 99), *FREE.outline[1:]))],
    "shares no edge with": [FREE, Sheet("next", level(box(50, 90, 0, 40), 90), touches=("free",))],
    "washer does not reach all round boom": [washer(box(-30, 30, 0, 30))],
    "washer is beyond the end of boom": [washer(x=210)],
    "washer has a cutout that does not fit boom": [washer(bore=box(-15, 15, -15, 15))],
    "washer runs into boom": [replace(washer(), touches=())],
    "washer meets arm on boom": [washer(), arm()],
    "sleeve meets arm on boom": [sleeve(SQUARE, 26), arm()],
    "sleeve does not surround boom": [sleeve(SQUARE, 16)],
    "sleeve runs into boom": [sleeve(SQUARE, 26, axis=(8, 0))],
    "sleeve covers none of boom": [sleeve(SQUARE, 26, (220, 240))],
    "arm is not square to boom": [arm(tip=(140, 150, 0))],
    "arm does not start in boom": [arm(start=(100, -150, 0))],
    "free is neither flat on boom nor square to it": [replace(FREE, touches=ON)],
    "lid overhangs the end of boom": [Sheet("lid", level(box(150, 250, -30, 30), 10), touches=ON)],
    "cap does not cap the front of boom": [replace(CAP, x=(50, 52))],
    "spur has no known joint with arm": [arm(), Rod("spur", ((0, 9, 0), (9, 9, 0)), 1, ("arm",))],
    "sleeve meets cap on boom": [sleeve(SQUARE, 26, (180, 200)), CAP],
    "boom is the name of two conductors": [ROUND],
    "washer is not square to arm": [arm(), replace(washer(), touches=("arm",))],
    "hat is beyond the end of arm": [arm(), hat(160)],
    "arm has a disc inside its tube": [arm(), hat(5)],
    "hat does not reach all round arm": [arm(), hat(140, radius=1)],
    "filler is not in the gap under": [TWIN, Block("filler", (0, 9), (0, 9), (50, 60), BOTH)],
    "A Dielectric is not between two booms": [arm(), Dielectric(("boom", "arm"), 100, 1)],
    "A Port is on the joint of boom and arm": [arm(), Port(("boom", "arm"), (100, 0, 0))],
}


@pytest.mark.parametrize("words", IMPOSSIBLE)
def test_a_joint_that_cannot_be_made_is_refused_with_its_cause_and_a_fix(words):
    with pytest.raises(JointError, match=rf"{words}.*, so it cannot be simulated\. \w"):
        surface_of(SQUARE, *IMPOSSIBLE[words])


@cache
def twin_boom(variant):
    return antenna(changes=VARIANTS.get(variant))


def collared(variant, kind, boom=GROUNDED, wall=1.0, x=None):
    """Returns the Problem with and without a collar, which by default is behind element 2."""
    made = twin_boom(variant)
    stock, kit, middle = made.construction.spec.boom, made.kit, made.array.elements[1].position - 25
    x, z = middle if x is None else x, kit[boom].parts[0].frame.origin[2]
    size = stock.size + 2 * wall
    if kind == "tube":
        body, frame = Bar(replace(stock, size=size, wall=wall), 10), Frame((x, 0, z))
    else:
        half, frame = size / 2, Frame((x, -size / 2, z - size / 2), Y, X)
        if stock.section == "round":
            bore = numbered((half, half, stock.size, "boom"))
            body = Plate.rectangle(stock.material, 2, size, size, bore, half)
        else:
            bore = box(wall, size - wall, wall, size - wall)
            body = Plate.rectangle(stock.material, 2, size, size, cutouts=(bore,))
    collar = item("collar", "Collar", body, frame, field=Conducts((boom,)))
    kits = replace(kit, items=(*kit.items, collar)), kit
    return [made.construction.problem(made.array, one) for one in kits]


@pytest.mark.parametrize("boom", BOOMS)
@pytest.mark.parametrize("kind", ["tube", "washer"])
@pytest.mark.parametrize("variant", ["round", "square-soldered"])
def test_a_collar_on_a_twin_boom_adds_its_own_area_and_moves_with_its_boom(variant, kind, boom):
    problems = collared(variant, kind, boom)
    meshed, plain = map(mesh, problems)
    size = twin_boom(variant).construction.spec.boom.size
    girth = math.pi if variant == "round" else 4  # over the size
    step = girth * ((size + 2) ** 2 - size**2) / 4
    added = meshed.surface.areas.sum() - plain.surface.areas.sum()
    if kind == "tube":
        assert added == pytest.approx(2 * step + girth * 2 * 10, rel=0.1)
    else:  # a round washer is given 16 sides
        corners = (math.pi - 8 * math.sin(math.tau / 16)) * (size / 2 + 1) ** 2
        assert added == pytest.approx(step - corners * (variant == "round"), rel=0.1)
    assert bodies(meshed.surface) == bodies(plain.surface)
    gap, *_ = displacements(problems[0], meshed)
    assert gap[meshed.points["collar"], 2] == pytest.approx(0.5 if boom == LIVE else -0.5)


@pytest.mark.slow
@pytest.mark.parametrize("variant", ["round", "square-soldered"])
def test_a_collar_in_the_gap_changes_the_match_a_little_and_loses_no_power(variant):
    runs, mhz = [*map(simulation, collared(variant, "tube"))], np.linspace(470, 698, 20)
    worn, plain = (run.at(mhz) for run in runs)
    assert 0.002 < np.abs(worn.reflection - plain.reflection).max() < 0.1
    assert average_gain(runs[0], 600) == pytest.approx(1, abs=0.015)


def test_a_collar_that_would_short_the_booms_or_cover_an_element_is_refused():
    with pytest.raises(JointError, match="collar runs into boom-live"):
        mesh(collared("round", "tube", wall=8)[0])
    with pytest.raises(JointError, match="collar runs into boom-live"):
        mesh(collared("round", "washer", wall=8)[0])
    with pytest.raises(JointError, match="collar meets element-1"):
        mesh(collared("round", "tube", x=-5)[0])
    with pytest.raises(ValueError, match="collar does not reach boom-grounded"):
        collared("round", "tube", x=2000)


def flat_dipole(half):
    """Returns a sheet and its mirror image in Y = 0, which are fed along the edge they share."""
    other = Sheet("left", level((x, -y) for x, y in half), touches=("right",))
    return [Sheet("right", level(half)), other, Port(("left", "right"), (0, 0, 0))]


def from_nec2c(wires, segment, frequencies, folder):
    deck = f"CE\n{wires}GE 0\nEX 0 1 {segment} 0 1 0\nFR 0 {frequencies}\n"
    return nec2c_impedance(deck + "RP 0 1 2 1000 90 0 0 180\nEN\n", folder)


def test_a_strip_dipole_agrees_with_nec2c_on_a_wire_a_quarter_of_its_width_in_radius(tmp_path):
    """The equivalent radius is from Balanis, Antenna Theory, chapter 9."""
    wire = "GW 1 41 0 -0.24 0 0 0.24 0 0.001\n"
    mhz, impedance, gain, _ = from_nec2c(wire, 21, "5 0 0 260 20", tmp_path)
    run = simulation(posed(flat_dipole(box(-2, 2, 0, 240)), 260, 340))
    ours = run.at(mhz)
    assert np.abs(ours.reflection - reflection(impedance)).max() < 0.03
    assert ours.gain == pytest.approx(gain, abs=0.05)
    assert average_gain(run, 300) == pytest.approx(1, abs=0.005)


def test_a_line_in_sleeves_has_the_impedance_of_the_sleeves():
    """It is an eighth of a wave long, so Z0 = sqrt(Z open x Z short) = 120 acosh(S / D)."""
    length, found = 4000, []
    mhz, pieces = wavelength(8 * length), [Port(BOTH, (length, 0, 0))]
    for name, up in zip(BOTH, (-1, 1), strict=True):
        tube = Tube(name, "round", 16, 1, (0, length), (0, up * 13), inverted=up < 0)
        pieces += [tube, replace(tube, name=f"on {name}", size=19, x=(5, 3995), touches=(name,))]
    for end in ([], [Load(BOTH, (0, 0, 0), Termination("short", 0))]):
        backend = SurfaceBackend(posed([*pieces, *end], 0.9 * mhz, 60))  # for 250 mm cells
        run = backend.solve(Clock([1]), (Band(0.9 * mhz, 1.1 * mhz),))
        found += list(run.at(np.array([mhz])).impedance)
    assert np.sqrt(np.prod(found)) == pytest.approx(119.92 * math.acosh(26 / 19), rel=0.01)


def test_discs_on_a_dipole_agree_with_nec2c_on_wheels_of_wire(tmp_path):
    """A wheel of 16 spokes and a rim has nearly the capacitance of a disc."""
    pieces, wires = [Port(("right", "left"), (100, 0, 0))], ["1 21 0 -0.15 0 0 0.15 0"]
    for name, y in (("right", 150), ("left", -150)):
        pieces += [Rod(name, ((100, y / 300, 0), (100, y, 0)), 0.5), hat(y, 30, f"on {name}", name)]
        rim = [f"{u:.6f} {y / 1000} {v:.6f}" for u, v in regular(0.03, 16)]
        for start, end in pairwise([*rim, rim[0]]):
            wires += [f"2 2 0 {y / 1000} 0 {start}", f"3 1 {start} {end}"]
    cards = "".join(f"GW {wire} 0.0005\n" for wire in wires)
    mhz, impedance, gain, _ = from_nec2c(cards, 11, "5 0 0 240 20", tmp_path)
    ours = simulation(posed(pieces, 240, 320)).at(mhz)
    assert np.abs(ours.reflection - reflection(impedance)).max() < 0.07
    assert ours.gain == pytest.approx(gain, abs=0.05)


@pytest.mark.slow
def test_a_notched_bow_tie_on_a_line_with_a_sleeve_and_a_washer_agrees_with_openems():
    wing = (10, 0), (30, 0), (50, 66), (20, 50), (0, 66)
    pieces, mhz = [Port(BOTH, (100, 0, 0))], np.linspace(900, 1200, 4)
    for name, up in zip(BOTH, (-1, 1), strict=True):
        pieces.append(Tube(name, "square", 12, 1, (0, 100), (0, 8 * up), inverted=up < 0))
        outline = level(((x, up * y) for x, y in wing), 14 * up)
        pieces.append(Sheet(f"{name} wing", outline, touches=(name,)))
    pieces.append(Tube("sleeve", "square", 16, 2, (60, 80), (0, -8), True, ON))
    pieces.append(Sheet("washer", upright(box(-14, 14, 0, 24), 90), 0.01, touches=("twin",)))
    problem = posed(pieces, 900, 1200)
    # It radiates all round, so a boundary at half this distance would reflect 0.2 dB of error.
    backends = SurfaceBackend(problem, fineness=2), OpenEms(problem, fine=1, margin=1)
    ours, theirs = (backend.solve(Clock([1])).at(mhz) for backend in backends)
    # openEMS's port is 4 mm long, and adds about 1 nH. The sleeve and washer are worth 0.2.
    assert np.abs(ours.reflection - theirs.reflection).max() < 0.1
    assert ours.gain == pytest.approx(theirs.gain, abs=0.25)
