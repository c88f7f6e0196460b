"""`compare`, on sweeps that other solvers and other meshes made. None is a measurement.

The files in built/ are of the first release's `uhf-tv`, from another surface solver, through 75 ohm
cable with a velocity factor of 0.83. They are 3.0, 1.6 and 2.2 m from the analyser.
"""

import json
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import lpda_cad
from fullwave import problem_of
from lpda_cad.comparison.cables import told
from lpda_solver.array import Band
from lpda_solver.effort import Clock
from lpda_solver.surface.backend import SurfaceBackend
from lpda_solver.sweep import span_to_sweep
from support import RELEASED, SMALL_BOARD, SMALL_SHEET, antenna, cli
from workshop import STRAIGHT_WIRES, Fault, built_ohms, over_ground, saved, swept, through_cable

BUILT = Path(__file__).parent / "built"
HF = "hf-4band"  # 18.06-29.7 MHz and 208 ohm, which is quick to simulate
SPAN = np.linspace(13.5, 34, 201)
CHANGED = {
    "straight wires": ("wire-40m", STRAIGHT_WIRES),
    "small board": ("uhf-tv", SMALL_BOARD),
    "small sheet": ("uhf-tv", SMALL_SHEET),
}


@cache
def hf_ohms(fault=None):
    """As the cable sees it, behind a 4:1 balun."""
    return built_ohms(antenna(HF), fault or Fault(), SPAN, np.random.default_rng(1)) / 4


def compared(tmp_path, seen, mhz=SPAN, noise=0.004, design=HF, **options):
    path = saved(tmp_path / "sweep.s1p", mhz, seen, np.random.default_rng(2), noise)
    return lpda_cad.compare(design, path, **options)


def first(found):
    return found["findings"][0]


@pytest.mark.slow
@pytest.mark.parametrize("design", ["uhf-tv", "released"])
def test_another_solvers_sweeps_are_judged_rightly(design):
    """Today's preset has another feed than they do, which must not be taken for a fault."""
    design = RELEASED / "uhf-tv.toml" if design == "released" else design
    right, turned, wide = (
        lpda_cad.compare(design, BUILT / f"{name}.s1p")
        for name in ("right", "reversed", "wide-gap")
    )
    assert (right["verdict"], right["findings"]) == ("as designed", [])
    assert [(one["code"], one["element"]) for one in turned["findings"]] == [("reversed", 3)]
    assert first(turned)["message"] == "Both halves of element 3 point the wrong way."
    assert [one["code"] for one in wide["findings"]] == ["gap"]
    assert first(wide)["by_mm"] == pytest.approx(3, abs=1)
    assert first(wide)["fix"].startswith("Close the gap by ")
    for found, metres in ((right, 3.0), (turned, 1.6), (wide, 2.2)):
        assert found["cable"]["delay_ns"] == pytest.approx(metres / 0.83 / 0.29979, abs=0.15)
        assert found["cable"]["impedance_ohm"] == pytest.approx(75, abs=2)
    assert "a poor contact at elements 7 and 8" in " ".join(right["advice"])


def slow(*case):
    return pytest.param(*case, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("design", "fault"),
    [
        (HF, Fault()),
        (HF, Fault("reversed", 3)),
        (HF, Fault("gap", by_mm=-35)),
        (HF, Fault("lengths", by_mm=200)),
        (HF, Fault("rear-short")),
        (HF, Fault("feed-open")),
        (HF, Fault("feed-short")),
        slow("uhf-tv", Fault()),
        slow("uhf-tv", Fault("contact", 4)),
        slow("uhf-tv", Fault("lengths", by_mm=8)),
        slow("uhf-tv", Fault("rear-short")),
        slow("uhf-tv-weekend", Fault("rear-short")),
        slow("pounder-2m", Fault("reversed", 2)),
        slow("straight wires", Fault("contact", 2)),
        slow("log-yag-20m", Fault("reversed", 4)),
        slow("pcb-900-2600", Fault()),
        slow("small board", Fault("contact", 2)),
        slow("small sheet", Fault()),
        slow("small sheet", Fault("gap", by_mm=2)),
        slow("zigzag-fm", Fault("lengths", by_mm=-45)),
    ],
    ids=str,
)
def test_a_seeded_fault_is_named_first(tmp_path, design, fault):
    design, changes = CHANGED.get(design, (design, None))
    made, dice = antenna(design, changes), np.random.default_rng(3)
    span, path = span_to_sweep(made.goal), tmp_path / "sweep.s1p"
    mhz = np.linspace(span.low, span.high, 201)
    delay = swept(path, made.goal, built_ohms(made, fault, mhz, dice), mhz, dice)
    found = lpda_cad.compare(design, path, settings=changes)
    assert found["verdict"] == ("differs" if fault.code else "as designed")
    named = [(one["code"], one.get("element", 0)) for one in found["findings"]]
    assert named[:1] == ([(fault.code, fault.element)] if fault.code else [])
    if fault.by_mm:
        assert first(found)["by_mm"] == pytest.approx(fault.by_mm, rel=0.25)
    assert found["cable"]["delay_ns"] == pytest.approx(delay, abs=100 / span.high)


@pytest.mark.parametrize(
    "cable",
    [
        {"delay": 0, "impedance": 50},
        {"delay": 150, "impedance": 50, "loss": 2.5},
        {"delay": 60, "impedance": 75, "loss": 0.4, "jumper": 5},
    ],
    ids=["none", "long", "75 ohm behind a jumper"],
)
def test_the_cable_is_found_and_taken_out(tmp_path, cable):
    found = compared(tmp_path, through_cable(hf_ohms(), SPAN, **cable))
    assert (found["verdict"], found["reference_ohm"]) == ("as designed", 208)
    assert found["cable"]["delay_ns"] == pytest.approx(
        cable["delay"] + cable.get("jumper", 0), abs=1
    )
    assert found["cable"]["loss_db"] == pytest.approx(cable.get("loss", 0), abs=0.2)
    true = np.abs((4 * hf_ohms() - 208) / (4 * hf_ohms() + 208))
    vswr = np.array(found["vswr"])
    assert np.abs((vswr - 1) / (vswr + 1) - true).max() < 0.06


@pytest.mark.slow
@pytest.mark.parametrize("name", ["antenna.s1p", "antenna-50-ohm.s1p"])
def test_the_packages_own_touchstone_files_are_as_designed(flagship, name):
    found = lpda_cad.compare(flagship / "design.toml", flagship / "simulation" / name)
    assert (found["verdict"], found["cable"]["delay_ns"]) == (
        "as designed",
        pytest.approx(0, abs=0.05),
    )
    assert found["vswr"] == pytest.approx(found["simulated_vswr"], abs=0.03)


def test_a_coarse_sweep_asks_for_more_points_unless_the_cable_is_told(tmp_path):
    mhz, seen = SPAN[::10], through_cable(hf_ohms(), SPAN, 700, 50, 6)[::10]
    found = compared(tmp_path, seen, mhz, noise=0.001)
    assert (found["verdict"], found["findings"]) == ("cannot tell", [])
    assert re.search(r"too coarse.*Sweep 13.5-34 MHz, with at least \d+ points", found["advice"][0])
    assert compared(tmp_path, seen, mhz, 0.001, cable="700 ns, 50 ohm")["verdict"] == "as designed"


@pytest.mark.parametrize(
    ("own", "loss", "noise", "words"),
    [
        (slice(80, 105), 0.5, 0.004, "too narrow"),
        (slice(None), 18, 0.004, "Too little comes back"),
        (slice(None), 0.5, 0.2, "too noisy"),
    ],
)
def test_a_poor_sweep_is_not_judged(tmp_path, own, loss, noise, words):
    seen = through_cable(hf_ohms(), SPAN, 40, 50, loss)
    found = compared(tmp_path, seen[own], SPAN[own], noise)
    assert (found["verdict"], found["findings"]) == ("cannot tell", [])
    assert words in found["advice"][0]


def test_a_dummy_load_is_no_antenna(tmp_path):
    assert compared(tmp_path, through_cable(50, SPAN, 40, 50, 0.5))["verdict"] == "cannot tell"


def test_faults_that_fit_alike_are_all_named_with_their_tests(tmp_path):
    found = compared(tmp_path, through_cable(0.1, SPAN, 40, 50, 0.5))
    assert [one["code"] for one in found["findings"]][:2] == ["feed-short", "feeder-short"]
    assert "alike" in found["message"]
    assert len({one["test"] for one in found["findings"]}) == len(found["findings"])


def test_another_antenna_altogether_is_unexplained(tmp_path):
    ratio = SPAN / 24 - 24 / SPAN
    found = compared(
        tmp_path, through_cable(20 + 400j * ratio + 1 / (0.02 + 0.3j * ratio), SPAN, 40, 50, 0.5)
    )
    assert (found["verdict"], first(found)["code"]) == ("differs", "unexplained")


@pytest.mark.slow
def test_long_leads_are_a_fault_only_when_they_spoil_the_match(tmp_path):
    right = lpda_cad.simulate()
    mhz = np.array(right["frequency_mhz"])
    ohms = np.array(right["resistance_ohm"]) + 1j * np.array(right["reactance_ohm"])
    found = [
        compared(
            tmp_path, through_cable(ohms + 2e-3j * np.pi * mhz * nh, mhz, 9), mhz, design="uhf-tv"
        )
        for nh in (4, 12)
    ]
    assert [[one["code"] for one in own["findings"]] for own in found] == [[], ["feed-lead"]]
    assert re.search(r"about [34](\.\d)? nH more inductance", found[0]["advice"][0])


@pytest.mark.slow
def test_an_antenna_near_the_ground_is_compared_as_it_hangs(tmp_path):
    low = {"site.height": "2.5 m"}
    seen = through_cable(over_ground(antenna(HF), SPAN[::4], 2500) / 4, SPAN[::4], 40, 50, 0.5)
    free, hung = (compared(tmp_path, seen, SPAN[::4], settings=own) for own in (None, low))
    assert (hung["verdict"], hung["place"]) == ("as designed", "over average ground")
    assert hung["misfit"] < free["misfit"] / 2


@pytest.mark.slow
def test_a_mast_that_carries_current_is_no_fault(tmp_path):
    made, mhz = antenna("pounder-2m"), np.linspace(105, 170, 201)
    backend = SurfaceBackend(problem_of(made).with_mast(470))
    ohms = backend.solve(Clock([1]), (Band(105, 170),)).at(mhz).impedance
    found = compared(tmp_path, through_cable(ohms, mhz, 30, 50, 0.8), mhz, design="pounder-2m")
    assert (found["verdict"], found["place"].endswith("more mast")) == ("as designed", True)


@pytest.mark.parametrize("end", [1e9, 0.01], ids=["open", "shorted"])
def test_a_sweep_of_the_bare_cable_gives_the_cable(tmp_path, end):
    cable = {"delay": 83.0, "impedance": 75, "loss": 1.2}
    bare = saved(tmp_path / "bare.s1p", SPAN, through_cable(end, SPAN, **cable))
    found = compared(tmp_path, through_cable(hf_ohms(), SPAN, **cable), cable_sweep=bare)
    assert found["verdict"] == "as designed"
    assert [
        found["cable"][key] for key in ("delay_ns", "impedance_ohm", "loss_db")
    ] == pytest.approx([*cable.values()], rel=0.01, abs=0.1)
    with pytest.raises(lpda_cad.DesignError, match="is not the sweep of a bare cable"):
        lpda_cad.compare(HF, bare, cable_sweep=tmp_path / "sweep.s1p")


def test_a_cable_that_is_told_wrongly_is_pointed_out(tmp_path):
    found = compared(tmp_path, through_cable(hf_ohms(), SPAN, 150, 50, 1), cable="RG-58, 3 m")
    assert first(found)["code"] == "unexplained"
    assert "Check what you told it of the cable" in first(found)["fix"]


@pytest.mark.parametrize(
    ("words", "facts"),
    [
        ("RG-6, 3 m", (12.2, None, 75)),
        ("10 ft of rg58/u", (15.4, None, 50)),
        ("RG-6 quad 2,5 m", (10.05, None, 75)),
        ("12 ns, 93 ohm, 0,5 dB", (12, 0.5, 93)),
        ("3 m, vf 0.66", (15.16, None, None)),
        ("None", (0, 0, None)),
    ],
)
def test_a_cable_is_told_in_plain_words(words, facts):
    known = told(words)
    assert (known.delay, known.loss, known.impedance) == pytest.approx(facts, abs=0.02)


@pytest.mark.parametrize(
    ("words", "why"),
    [
        ("3 m", "needs the cable's name"),
        ("RG-99, 3 m", "nor a cable that we know"),
        ("RG-6, 3 m, 5 ns", "both a length and a delay"),
        ("2 ohm", "must be from 10 to 1000"),
    ],
)
def test_a_cable_that_cannot_be_read_is_refused(words, why):
    with pytest.raises(lpda_cad.DesignError, match=f"--cable {words}: .*{why}"):
        told(words)


@pytest.mark.slow
def test_the_command_prints_the_fault_and_writes_a_page_that_needs_no_network(tmp_path):
    seen = through_cable(hf_ohms(Fault("reversed", 2)), SPAN, 40, 50, 0.5)
    path, page = saved(tmp_path / "<roof>.s1p", SPAN, seen), tmp_path / "pages/roof.html"
    done = cli("compare", HF, path, "-o", page)
    assert done.returncode == 0
    assert "1. The halves of element 2 are joined to the wrong feeder wires." in done.stdout
    html = page.read_text(encoding="utf-8")
    for words in ("VSWR on 208 ohm", "Return loss", "Smith chart", "element 2", "&lt;roof&gt;.s1p"):
        assert words in html
    assert html.count('class="spread"') == 4  # the three graphs and their key
    assert not re.search(r"src=|href=|url\(|<script|nan", html.replace("resonan", ""))
    assert json.loads(cli("compare", HF, path, "--json").stdout) == lpda_cad.compare(HF, path)
    kept = path.read_bytes()
    assert (cli("compare", HF, path, "-o", path).returncode, path.read_bytes()) == (2, kept)
