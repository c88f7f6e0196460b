"""`auto` and `optimize`. Their designs are judged afresh, as another user would judge them."""

import itertools
import json
import random
import re
import signal
import subprocess
import sys
import tomllib

import pytest

import lpda_cad
from nec2c import nec2c
from support import antenna, cli, refusal, step_parts, summary


def goal_file(folder, band, gain, ohms, vswr=None):
    text = f'[goal]\nband = "{band}"\ngain = "{gain} dBi"\nimpedance = "{ohms} ohm"\n'
    (folder / "goal.toml").write_text(text + (f"vswr = {vswr}\n" if vswr else ""))
    return folder / "goal.toml"


def built_badly(solved, ways):
    """Settings for the same antenna with each size at a limit. `ways` gives 1 or -1 for each."""
    allowed, feeder = solved["tolerances_mm"], solved["feeder"]
    rows = [
        {
            "length": f"{e['length_mm'] + 2 * next(ways) * allowed['length']} mm",
            "position": f"{9 + e['position_mm'] + next(ways) * allowed['position']} mm",
            "diameter": f"{e['diameter_mm']} mm",
        }
        for e in solved["elements"]
    ]
    stub = feeder["termination"]["length_mm"] + next(ways) * allowed["stub"]
    return {
        "array": {
            "method": "table",
            "elements": rows,
            "termination": "short",
            "stub": f"{stub} mm",
        },
        "construction.gap": f"{feeder['gap_mm'] + next(ways) * allowed['gap']} mm",
    }


def holds_within_its_tolerances(folder):
    dice = random.Random(1)
    corners = (itertools.repeat(1), itertools.repeat(-1), iter(lambda: dice.choice((1, -1)), 0))
    return all(
        lpda_cad.simulate(folder / "design.toml", settings=built_badly(summary(folder), ways))[
            "meets_goal"
        ]
        for ways in corners
    )


@pytest.mark.parametrize(
    ("band", "gain", "ohms", "vswr"),
    [
        ("144-148 MHz", 8, 50, None),
        ("420-450 MHz", 8, 50, 1.5),
        ("700-960 MHz", 8, 50, None),
        ("2.3-2.7 GHz", 9, 50, None),
        ("88-108 MHz", 6, 75, None),
    ],
)
@pytest.mark.slow
def test_a_goal_alone_gives_a_twin_boom_that_holds_as_drawn(tmp_path, band, gain, ohms, vswr):
    goal = goal_file(tmp_path, band, gain, ohms, vswr)
    folder = lpda_cad.build(goal, tmp_path / "out", only=["simulation"])
    solved, result = summary(folder), lpda_cad.simulate(folder / "design.toml")
    assert (result["model"], result["meets_goal"]) == ("full-wave", True)
    assert not any(re.search("misses|exact sizes|No design", one) for one in solved["warnings"])
    assert solved["feeder"]["termination"]["kind"] == "short"
    if result["frequency_mhz"][0] < 1000:
        assert min(solved["tolerances_mm"].values()) >= 0.2
        assert solved["feeder"]["gap_mm"] >= 2
    assert holds_within_its_tolerances(folder)
    again = lpda_cad.solve(folder / "design.toml")
    assert (again["chosen"], again["elements"]) == ({}, solved["elements"])


@pytest.mark.slow
def test_an_insulated_boom_from_a_goal_meets_it_in_nec2c(tmp_path):
    goal = goal_file(tmp_path, "14-30 MHz", 6, 50)
    folder = lpda_cad.build(goal, tmp_path / "out", only=["simulation"])
    _, gains, _, vswr = nec2c((folder / "simulation/antenna.nec").read_text(), tmp_path, 50)
    assert gains.min() >= 6
    assert vswr.max() <= 2


@pytest.mark.slow
def test_the_hardware_suits_the_band_unless_it_is_given(tmp_path):
    goal = goal_file(tmp_path, "2.3-2.7 GHz", 9, 50)
    spec = antenna(goal).construction.spec
    assert (spec.boom.size, spec.boom.section, spec.cable.name) == (6.35, "square", "RG-316")
    given = {
        "goal.gain": "6 dBi",
        "construction.boom": "3/8 in",
        "construction.boom_section": "round",
    }
    boom = antenna(goal, given).construction.spec.boom
    assert (boom.size, boom.section) == (pytest.approx(9.525), "round")


def named_goal(message):
    keys = message.split("The nearest goal that can be met is ")[1].rstrip(".")
    return {"goal": tomllib.loads(f"goal = {{ {keys} }}")["goal"]}


@pytest.mark.slow
def test_an_impossible_gain_gets_the_best_and_a_goal_that_can_be_met(tmp_path):
    goal = goal_file(tmp_path, "430-440 MHz", 25, 50)
    result = lpda_cad.simulate(goal)
    assert not result["meets_goal"]
    assert min(result["gain_dbi"]) > 11
    assert any("lower goal.gain to that" in warning for warning in result["warnings"])
    assert lpda_cad.simulate(goal, settings=named_goal(result["warnings"][0]))["meets_goal"]


@pytest.mark.slow
def test_an_impossible_band_is_refused_with_a_goal_that_can_be_met(tmp_path):
    goal, tubes = goal_file(tmp_path, "5.7-5.9 GHz", 7, 50), {"construction.kind": "twin-boom"}
    message = refusal(tubes, goal)
    assert 'goal.band = "5.7-5.9 GHz": no tube antenna can meet this goal' in message
    assert lpda_cad.simulate(goal, settings=named_goal(message))["meets_goal"]
    assert "chosen for you" not in refusal({"goal.band": "400-8000 MHz"}, goal)


@pytest.mark.slow
def test_a_goal_alone_gets_a_board_where_tubes_cannot_serve(tmp_path):
    goal = goal_file(tmp_path, "5.7-5.9 GHz", 5.5, 50)
    assert "width_mm" in lpda_cad.solve(goal)["feeder"]
    result = lpda_cad.simulate(goal)
    assert result["meets_goal"] and min(result["efficiency"]) < 0.9


def test_a_boom_that_suits_no_design_is_refused_by_name():
    assert "too fat" in refusal({"array": None, "construction.boom": "3/8 in"})


@pytest.mark.slow
def test_a_search_is_done_once(tmp_path, monkeypatch):
    goal = goal_file(tmp_path, "430-440 MHz", 6.5, 50)
    solved = lpda_cad.solve(goal)
    monkeypatch.delattr("lpda_cad.antenna.searching._find")
    folder = lpda_cad.build(goal, tmp_path / "out", only=["flat"], settings={"drawing.paper": "A4"})
    assert summary(folder)["elements"] == solved["elements"]
    with pytest.raises(NameError):
        lpda_cad.solve(goal, settings={"goal.gain": "6.4 dBi"})


@pytest.mark.slow
def test_optimize_gives_the_compact_preset(tmp_path):
    goal = ("--set", "goal.vswr=1.5", "--set", "goal.front_to_back=15 dB")
    result = cli("optimize", "-o", tmp_path / "short.toml", *goal, timeout=1200)
    assert result.returncode == 0
    assert "best so far" in result.stderr
    assert lpda_cad.simulate(tmp_path / "short.toml")["meets_goal"]
    found, preset = (
        lpda_cad.solve(d)["elements"][-1]["position_mm"]
        for d in (tmp_path / "short.toml", "uhf-tv-compact")
    )
    assert found <= 200
    assert found == pytest.approx(preset, rel=0.04)
    assert cli("optimize", "-o", tmp_path / "short.toml").returncode == 2


@pytest.mark.slow
def test_the_compact_preset_holds_as_drawn_and_has_a_strap(built):
    folder = built("uhf-tv-compact", simulated=True)
    assert summary(folder)["warnings"] == []
    assert holds_within_its_tolerances(folder)
    assert "strap-1" in step_parts(folder)


@pytest.mark.slow
def test_optimize_is_repeatable_and_keeps_the_users_stock(tmp_path, monkeypatch):
    source, boom = goal_file(tmp_path, "430-440 MHz", 6.5, 50), {"construction.boom": "3/4 in"}
    monkeypatch.setattr("lpda_solver.search.aims._EFFORT_TO_IMPROVE", 12)
    texts = []
    for name in "ab":
        monkeypatch.setenv("LPDA_CAD_CACHE", str(tmp_path / f"cache-{name}"))
        texts.append(lpda_cad.optimize(source, tmp_path / name, settings=boom).read_text())
    assert texts[0] == texts[1]
    assert tomllib.loads(texts[0])["construction"]["boom"] == "3/4 in"
    spans = [
        lpda_cad.solve(d, settings=boom)["elements"][-1]["position_mm"]
        for d in (tmp_path / "a", source)
    ]
    assert spans[0] < spans[1]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.slow
def test_an_interrupt_leaves_the_best_so_far_and_replaces_nothing(tmp_path):
    goal, out = goal_file(tmp_path, "430-440 MHz", 6.6, 50), tmp_path / "short.toml"
    out.write_text("precious")
    command = [sys.executable, "-m", "lpda_cad", "optimize", goal, "-o", out, "--force"]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as search:
        assert any("best so far" in line for line in search.stderr)
        search.send_signal(signal.SIGINT)
        shown, _ = search.communicate()
    assert (search.returncode, out.read_text()) == (130, "precious")
    assert "short-stopped-1.toml" in shown
    assert json.loads(cli("simulate", "--json", tmp_path / "short-stopped-1.toml").stdout)[
        "meets_goal"
    ]
