"""Beams and wires, against closed forms and PyNiteFEA."""

import math

import numpy as np
import pytest
from Pynite import FEModel3D
from scipy.optimize import brentq

from lpda_cad.constructions import rig
from lpda_solver.structure import profiles
from lpda_solver.structure.beams import Beam, Skeleton, analyse
from lpda_solver.structure.lines import Catenary, Line
from lpda_solver.structure.weather import Weather
from support import antenna

DOWN, G = (0, 0, -1), 9.81e-6
Q130 = 798.7e-6  # MPa, of a 130 km/h wind: rho v^2 / 2, in air of 1.225 kg/m3


def cantilever(profile, weather, length=2000):
    beam = Beam("arm", (0, 0, 0), (0, length, 0), profile, 2.7, 69_000, 240, None)
    return analyse(Skeleton([beam], [], [], DOWN), weather, (0, 0, 0))


@pytest.mark.parametrize("ice", [0, 6])
def test_a_round_cantilever(ice):
    found = cantilever(profiles.round_tube(20, 17), Weather(130, ice))
    (duty,), inertia = found.duties, math.pi / 64 * (20**4 - 17**4)
    own = 2.7 * G * math.pi / 4 * (20**2 - 17**2)
    iced, wind = own + 0.9 * G * math.pi * ((10 + ice) ** 2 - 100), 1.2 * Q130 * (20 + 2 * ice)
    each = 2000**2 / 2 * 10 / inertia
    assert duty.sag == pytest.approx(own * 2000**4 / (8 * 69_000 * inertia))
    assert duty.at_rest == pytest.approx(own * each)
    assert duty.in_weather == pytest.approx(math.hypot(iced, wind) * each, rel=1e-3)
    yielding = math.sqrt((240 / each) ** 2 - iced**2)
    assert duty.survival == pytest.approx(130 * math.sqrt(yielding / wind), rel=1e-3)
    assert (found.drag, found.torque) == pytest.approx((wind * 2000, wind * 2e6), rel=1e-3)


def test_a_square_tubes_stresses_add_at_its_corner():
    (duty,) = cantilever(profiles.rectangle(20, 20, 16), Weather()).duties
    loads = 2.7 * G * (400 - 256) + 2 * Q130 * 20
    assert duty.in_weather == pytest.approx(loads * 2e6 * 120 / (20**4 - 16**4), rel=1e-3)
    (at_the_limit,) = cantilever(profiles.rectangle(20, 20, 16), Weather(duty.survival)).duties
    assert at_the_limit.in_weather == pytest.approx(240)


def test_an_angle_against_a_grid_of_points():
    x, y = np.meshgrid(*[np.arange(0.025, 50, 0.05)] * 2)
    points = np.column_stack([x[(x < 5) | (y < 5)], y[(x < 5) | (y < 5)]])
    points -= points.mean(axis=0)
    flexibility = np.linalg.inv(points.T @ points * 0.05**2)
    found = profiles.angle(50, 5)
    assert found.inertias[0] == pytest.approx(1 / flexibility[0, 0], rel=0.002)
    worst = np.linalg.norm(points @ flexibility, axis=1).max()
    assert found.moduli[0] == pytest.approx(1 / worst, rel=0.005)


def test_a_wire_against_the_true_catenary():
    wire = Line("wire", 30_000, 2, 8.9, 117_000 * math.pi, 1000)
    span, weather = Catenary((wire,), 1 / 50), Weather(130, 5)

    def unstretched(load, tension):
        hanging = 2 * tension / load * math.sinh(load * 15_000 / tension)
        return hanging / (1 + tension / wire.stiffness)

    own = 8.9 * G * math.pi
    blown = math.hypot(own + 0.9 * G * math.pi * 35, 1.2 * Q130 * 12)
    sag = span.at_rest / own * (math.cosh(own * 15_000 / span.at_rest) - 1)
    assert sag == pytest.approx(600, rel=0.002)
    pull = brentq(lambda t: unstretched(blown, t) - unstretched(own, span.at_rest), 100, 1e4)
    assert span.tension(weather) == pytest.approx(pull, rel=0.005)
    (duty,) = span.duties(weather)
    assert span.tension(Weather(duty.survival, 5)) == pytest.approx(1000, rel=0.002)


def frame(skeleton, weather, guy_pulls):
    """Returns the beams solved by PyNite. A stiff link ties each to the one that holds it."""
    model = FEModel3D()
    model.add_material("link", 1e7, 4e6, 0.3, 0)
    model.add_section("link", 1e4, 1e7, 1e7, 1e7)

    def node(name, point):
        x, y, z = point
        model.add_node(name, x, z, -y)  # its Y is up
        return name

    def push(name, force, at=None, case="dead"):
        x, y, z = force
        loads = {"FX": x, "FY": z, "FZ": -y}
        if at is not None:
            x, y, z = np.cross(at, force)
            loads |= {"MX": x, "MY": z, "MZ": -y}
        for way, size in loads.items():
            model.add_node_load(name, way, size, case)

    for n, beam in enumerate(skeleton.beams):
        start, shape = f"end{beam.parent}", beam.profile
        if beam.parent is None:
            start = node(f"start{n}", beam.start)
            model.def_support(start, *[True] * 6)
        elif math.dist(beam.start, skeleton.beams[beam.parent].end) > 1e-6:
            holder, start = start, node(f"start{n}", beam.start)
            model.add_member(f"link{n}", holder, start, "link", "link")
        model.add_material(str(n), beam.modulus, 100 * beam.modulus, 0.3, 0)  # nothing twists
        model.add_section(str(n), shape.area, *shape.inertias[::-1], sum(shape.inertias))
        model.add_member(str(n), start, node(f"end{n}", beam.end), str(n), str(n))
        weight = G * beam.density * shape.area
        model.add_member_dist_load(str(n), "FY", -weight, -weight, case="dead")
        for case, wind in (("ahead", np.array([1, 0, 0])), ("side", np.array([0, 1, 0]))):
            across = wind - wind @ beam.way * np.array(beam.way)
            x, y, z = across * np.linalg.norm(across) * Q130 * shape.drag * shape.height
            for way, load in (("FX", x), ("FY", z), ("FZ", -y)):
                model.add_member_dist_load(str(n), way, load, load, case=case)
    for lump in (lump for lump in skeleton.lumps if lump.on is not None):
        lever = np.subtract(lump.at, skeleton.beams[lump.on].end)
        push(f"end{lump.on}", (0, 0, -lump.newtons), lever)
        push(f"end{lump.on}", (1.2 * Q130 * lump.areas[0], 0, 0), lever, "ahead")
        push(f"end{lump.on}", (0, 1.2 * Q130 * lump.areas[1], 0), lever, "side")
    for guy in skeleton.guys:
        up = np.subtract(skeleton.beams[guy.post].end, skeleton.beams[guy.held].end)
        up *= guy_pulls[guy.line.name] / np.linalg.norm(up)
        push(f"end{guy.held}", up)
        push(f"end{guy.post}", -up)
    model.add_load_combo("dead", {"dead": 1})
    for case in ("ahead", "side"):
        model.add_load_combo(case, {"dead": 1, case: 1})
        model.add_load_combo(f"-{case}", {"dead": 1, case: -1})
    model.analyze_linear(check_stability=False)
    return model


@pytest.mark.parametrize(
    "name", ["uhf-tv", "hf-4band", pytest.param("hf-13-30", marks=pytest.mark.slow)]
)
def test_pynite_agrees(name, monkeypatch):
    seen = []
    monkeypatch.setattr(rig, "analyse", lambda *given: seen.append(given) or analyse(*given))
    duties = {duty.name: duty for duty in antenna(name).kit.structure.duties}
    ((skeleton, weather, _),) = seen
    model = frame(skeleton, weather, {n: duty.at_rest for n, duty in duties.items()})

    def stress(n, combo):
        member, shape = model.members[str(n)], skeleton.beams[n].profile
        places = (0, member.L() / 2, member.L())
        bending = (math.hypot(*(member.moment(m, x, combo) for m in ("Mz", "My"))) for x in places)
        return max(bending) / shape.moduli[0] + abs(member.axial(0, "dead")) / shape.area

    for part, duty in duties.items():
        if own := [n for n, beam in enumerate(skeleton.beams) if beam.name == part]:
            sag = max(-model.nodes[f"end{n}"].DY["dead"] for n in own)
            assert duty.sag == pytest.approx(sag, rel=0.01, abs=0.5), part
            dead = max(stress(n, "dead") for n in own)
            assert duty.at_rest == pytest.approx(dead, rel=0.01), part
            blown = max(stress(n, combo) for n in own for combo in model.load_combos)
            assert blown * 0.99 <= duty.in_weather <= blown * 1.06, part  # it tries more bearings
    for guy in skeleton.guys:  # which are set to hold the boom level
        assert model.nodes[f"end{guy.held}"].DY["dead"] == pytest.approx(0, abs=1)
