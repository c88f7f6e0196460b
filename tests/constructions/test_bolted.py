"""The bolted twin boom, the plain feed, and what each asks of a builder. All is read from files."""

import re
from dataclasses import replace

import numpy as np
import pytest

import lpda_cad
from fullwave import bare, problem_of, simulation, without
from lpda_cad.design.quantities import INCH
from lpda_solver.effort import Clock
from lpda_solver.parameters import Parameter
from lpda_solver.pieces import Block, Dielectric, Port, Rod, Tube
from lpda_solver.structure import profiles
from lpda_solver.surface.backend import SurfaceBackend
from openems import OpenEms
from soundness import package_faults
from support import antenna, extent, read_sheets, refusal, rows, step_parts, summary

WEEKEND = "uhf-tv-weekend"
LENGTHS, PLACES = (319, 277, 237, 207, 177, 161, 131), (0, 74, 139, 205, 241, 285, 343)
OPEN = {"shop": None, "construction.alloy": None}
CHART = {
    "array": {"method": "chart", "tau": 0.86, "sigma": 0.16, "longest": "0.54 wl", "count": 6},
    "construction": {"joint": "bolted"},
    "shop": None,
}
VARIANTS = {
    "flat": {"construction.stock": "aluminium-flat-metric"},
    "inch-tube-vertical": {
        "construction.stock": "aluminium-inch",
        "construction.polarisation": "vertical",
    },
    "balance": {"construction.mount": "balance"},
    "open-printed": {"array.termination": "open", "construction.spacer": "printed"},
    "no-mast": {"construction.mast": "none"},
    "thick-cable": {"construction.coax": "LMR-400", "goal.impedance": "50 ohm"},
    "plates": {"construction.feed": "cable"},
}


@pytest.fixture(scope="module")
def weekend(built):
    return built(WEEKEND, simulated=True)


def words_on(folder):
    sheets = read_sheets(folder).values()
    return " ".join(text.dxf.text for one in sheets for text in one.modelspace().query("TEXT"))


def test_the_weekend_antenna_asks_little(weekend):
    parts = [row for row in rows(weekend / "bom.csv") if row["kind"] == "part"]
    effort, allowed = summary(weekend)["effort"], summary(weekend)["tolerances_mm"]
    assert sum(not row["name"].startswith("element-") for row in parts) <= 13
    assert not any(row["source"] == "print" for row in parts)
    assert effort["drills_mm"] == [3, 6.5, 7]
    assert (effort["taps"], effort["tools"], effort["printed_g"]) == ([], ["drill"], 0)
    assert allowed.pop("gap") >= 0.5
    assert min(allowed.values()) >= 1
    assert "lead" in allowed
    assert len(read_sheets(weekend)) <= 5
    assert {"jig-1.stl", "spacer.stl"} < {path.name for path in weekend.glob("print/*")}


def test_its_sheets_ask_for_nothing_closer_than_that(weekend):
    asked = {float(size) for size in re.findall(r"(?:±|%%p)(\d\.\d+)", words_on(weekend))}
    assert asked == {0.05, 0.1, 0.2}
    assert not re.search("flux|torch|lathe|tap |open element tips|Print the", words_on(weekend))


def test_it_holds_its_goal_at_its_tolerances_and_in_its_wind(weekend):
    assert summary(weekend)["warnings"] == []
    assert summary(weekend)["structure"]["survival_wind_kmh"] > 130
    worst = r"at least ([\d.]+) dBi, the VSWR at most\s+([\d.]+),"
    gain, vswr = re.search(worst, (weekend / "report.html").read_text()).groups()
    assert float(gain) >= 7.5
    assert float(vswr) <= 1.7


def test_its_step_has_the_sizes_and_the_crossing(weekend):
    parts = step_parts(weekend)
    for n, (length, place) in enumerate(zip(LENGTHS, PLACES, strict=True), 1):
        live, grounded = (extent(parts[f"element-{n}-{boom}"]) for boom in ("live", "grounded"))
        left, right = (live, grounded) if n % 2 else (grounded, live)
        assert (left[1], right[1]) == (
            pytest.approx((-length / 2, 7.5), abs=0.01),
            pytest.approx((-7.5, length / 2), abs=0.01),
        )
        assert live[0] == pytest.approx((place - 3, place + 3), abs=0.01)
    assert parts["boom-live"].distance(parts["boom-grounded"]) == pytest.approx(7, abs=0.01)
    assert extent(parts["mast-plate"])[0][1] == pytest.approx(-16, abs=0.01)


def test_each_conductor_reaches_its_own_boom_and_no_copper_touches_one(weekend):
    parts = step_parts(weekend)

    def apart(one, other):
        return parts[one].distance(parts[other])

    touching = [("coax", "feed-clip"), ("feed-clip", "boom-grounded"), ("coax", "coax-centre")]
    touching += [("coax-centre", "feed-terminal"), ("feed-terminal", "boom-live")]
    touching += [("mast-plate", "boom-live"), ("mast-plate", "boom-grounded")]
    assert [apart(*pair) for pair in touching] == pytest.approx([0] * 7, abs=0.02)
    assert min(apart("coax-centre", f"boom-{boom}") for boom in ("live", "grounded")) > 3
    assert apart("feed-clip", "boom-live") > 5
    assert apart("feed-terminal", "boom-grounded") > 2


@pytest.mark.slow
@pytest.mark.parametrize("name", VARIANTS)
def test_the_other_bolted_antennas_are_sound(built, name):
    changes = CHART | VARIANTS[name]
    assert package_faults(built(WEEKEND, changes), antenna(WEEKEND, changes)) == []


@pytest.mark.parametrize(
    ("design", "changes"),
    [
        ("uhf-tv", {"construction.spacer": "cut"}),
        ("uhf-tv", {"construction.mount": "balance"}),
        ("uhf-tv", {"shop.tools": ["drill", "torch"]}),
        ("pounder-2m", {"construction.spacer": "cut"}),
    ],
)
@pytest.mark.slow
def test_the_plain_parts_suit_other_booms(built, design, changes):
    made = antenna(design, changes)
    assert package_faults(built(design, changes), made) == []
    assert set(made.kit.shop_tools) <= set(made.design.shop.tools)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"construction.spacer": "printed"}, "needs a printer, which shop.tools lacks"),
        ({"construction.feed": "socket"}, "needs a tap, which shop.tools lacks"),
        ({"shop.tools": []}, "cannot be made without a drill"),
        ({"construction.connector": "F"}, "only a socket feed has a connector"),
        ({"construction.overhang": "2 cm"}, "no room for the feed"),
        ({"construction.boom_section": "angle"}, "angle has no two faces in line"),
        (OPEN | {"construction.boom_material": "copper"}, "aluminium corrodes against"),
        ({"construction.mount": "balance", "construction.polarisation": "vertical"}, "upright"),
        ({"construction.mount": "balance", "construction.mast": "2 in"}, "between two elements"),
    ],
)
def test_what_cannot_be_bolted_is_refused(changes, words):
    assert words in refusal(changes, WEEKEND)


def test_the_flagship_is_lighter_and_has_no_hole_to_file(flagship):
    parts, effort = step_parts(flagship), summary(flagship)["effort"]
    assert sum(row["kind"] == "part" for row in rows(flagship / "bom.csv")) <= 26
    assert float(summary(flagship)["simulated"]["vswr"]) < 1.7
    assert effort["taps"] == []
    assert [size / INCH * 64 for size in effort["drills_mm"]] == pytest.approx([8, 10, 12, 14, 18])
    for n in range(1, 5):  # each of the fat ones is coped onto the outside
        element = parts[f"element-{n}-live"]
        assert element.distance(parts["boom-live"]) < 0.01
        assert min(map(abs, extent(element)[1])) > 4.5


@pytest.mark.parametrize(
    ("changes", "feed"),
    [
        (None, "lugs"),
        ({"goal.vswr": 1.7}, "lugs"),
        ({"goal.vswr": 1.5}, "cable"),
        ({"construction.coax_route": "outside"}, "cable"),
    ],
)
def test_the_flagship_takes_plates_where_the_plain_feed_does_not_suit(changes, feed):
    assert lpda_cad.solve(settings=changes)["chosen"]["construction.feed"] == feed


@pytest.mark.parametrize("design", ["uhf-tv", WEEKEND])
@pytest.mark.slow
def test_a_longer_lead_adds_the_reactance_of_a_wire(design):
    """A 1 mm wire a few mm from metal has 0.4 to 0.8 nH for each mm."""
    backend, clock, mhz = SurfaceBackend(problem_of(antenna(design))), Clock([1]), np.array([580.0])
    near = backend.solve(clock).neighbourhood(backend, clock)
    longer = np.array([0.1 * (size == Parameter("lead")) for size in near.parameters])
    (more,) = near.at(longer, mhz).impedance - near.at(0 * longer, mhz).impedance
    assert 0.3 < 10 * more.imag / (2 * np.pi * 0.58) < 0.8


@pytest.mark.parametrize("name", ["flat", "balance"])
@pytest.mark.slow
def test_the_sensitivity_foretells_an_antenna_that_is_solved_afresh(name):
    made, clock, mhz = (
        antenna(WEEKEND, CHART | VARIANTS[name]),
        Clock([1]),
        np.linspace(480, 640, 5),
    )
    backend = SurfaceBackend(problem_of(made))
    near = backend.solve(clock).neighbourhood(backend, clock)
    longer = np.array([2.0 * (size.kind == "length") for size in near.parameters])
    elements = tuple(replace(e, length=e.length + 4) for e in made.array.elements)
    afresh = simulation(problem_of(made, replace(made.array, elements=elements))).at(mhz)
    change = np.abs(afresh.reflection - near.at(0 * longer, mhz).reflection).max()
    assert np.abs(afresh.reflection - near.at(longer, mhz).reflection).max() < change / 4


@pytest.mark.slow
def test_openems_agrees_on_flat_bars():
    """The feed is of blocks, which both can draw. A port straight across would have no length."""
    changes = {"goal.band": "900-1100 MHz", "array.count": 4}
    changes |= {"array.termination": "short", "array.stub": "25 mm"}
    changes |= {"construction.mast": "none", "construction.largest_element": "10 mm"}
    problem = without(bare(antenna(WEEKEND, CHART | VARIANTS["flat"] | changes)), Dielectric)
    grounded, live = problem.every(Tube)
    x, low, high = live.x[1], grounded.axis[1], live.axis[1]
    feed = (
        Block("shield", (x, x + 2), (-10, 10), (low - 10, low + 10), (grounded.name,)),
        Block("live", (x, x + 7), (-10, 10), (high - 10, high + 10), (live.name,)),
        Block("link", (x + 7, x + 9), (-3, 3), (low - 3, high + 3), ("live",)),
        Rod("wire", ((x + 2, 0, low), (x + 7, 0, low)), 1, ("shield", "link")),
        Port(("shield", "wire"), (x + 2, 0, low)),
    )
    problem = replace(problem, pieces=without(problem, Port).pieces + feed)
    backends, mhz = (SurfaceBackend(problem), OpenEms(problem, fine=1)), np.linspace(900, 1100, 5)
    ours, theirs = (backend.solve(Clock([1])).at(mhz) for backend in backends)
    assert np.abs(ours.reflection - theirs.reflection).max() < 0.1
    assert ours.gain == pytest.approx(theirs.gain, abs=0.25)


def test_a_mast_at_the_balance_point_is_simulated_and_is_near_it():
    made = antenna(WEEKEND, CHART | VARIANTS["balance"])
    (mast,) = (rod for rod in problem_of(made).every(Rod) if rod.name == "mast")
    drawn = made.kit["mast"].parts[0].frame.origin
    assert mast.path[0] == pytest.approx(drawn)
    assert mast.radius == 16
    assert abs(made.kit.structure.balance - drawn[0]) < 50


def test_a_drilled_tube_has_the_strength_of_what_is_left():
    y, z = np.meshgrid(*[np.arange(-7.49, 7.5, 0.02)] * 2)
    metal = (np.maximum(abs(y), abs(z)) > 6) & ~((abs(y) > 6) & (abs(z) < 3.25))
    moduli = [(way[metal] ** 2).sum() * 0.02**2 / 7.5 for way in (z, y)]
    drilled = profiles.drilled(profiles.rectangle(15, 15, 12), 1.5, 6.5)
    assert drilled.moduli == pytest.approx(moduli, rel=0.01)


@pytest.mark.parametrize(
    ("band", "gain", "ohms"), [("144-148", 8, 50), ("174-216", 8, 75), ("400-470", 11, 50)]
)
@pytest.mark.slow
def test_a_goal_alone_gets_a_bolted_antenna_that_stands(band, gain, ohms):
    goal = {"band": f"{band} MHz", "gain": f"{gain} dBi", "impedance": ohms}
    solved = lpda_cad.solve(settings={"goal": goal, "array": None, "construction": None})
    assert solved["warnings"] == []
    assert solved["structure"]["survival_wind_kmh"] >= 130
    assert solved["effort"]["tools"] == ["drill"]
    assert len({element["diameter_mm"] for element in solved["elements"]}) == 1
    assert all(2 * size % 1 == 0 for size in solved["effort"]["drills_mm"])
