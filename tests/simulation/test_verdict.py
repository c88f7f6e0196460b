"""Which model gives the verdict, and what it tells the user."""

import json
import re

import numpy as np
import pytest

import lpda_cad
from lpda_cad.simulation.verdict import simulated
from support import RELEASED, antenna, cli, summary

MANY = {"array.tau": 0.982, "array.count": 70}
BEHIND = "depends on what is attached behind"


def test_the_flagship_is_matched_and_every_file_names_the_model(flagship):
    result = lpda_cad.simulate()
    assert result["model"] == "full-wave"
    assert max(result["vswr"]) <= 1.55
    assert max(lpda_cad.simulate(settings={"construction.feed": "cable"})["vswr"]) <= 1.5
    for name in ("report.html", "simulation/antenna.s1p"):
        assert "full-wave model" in (flagship / name).read_text(encoding="utf-8")
    assert "full-wave model" in cli("simulate").stdout


@pytest.mark.slow
def test_the_released_compact_design_misses_its_goal_as_drawn():
    result = lpda_cad.simulate(RELEASED / "uhf-tv-compact.toml")
    assert not result["meets_goal"]
    assert (result["vswr"][0] > 3, result["gain_dbi"][0] < 7) == (True, True)


def test_the_wire_model_can_be_asked_for_and_is_not_trusted():
    result = json.loads(cli("simulate", "--json", "--model", "Wire").stdout)
    assert result["model"] == "wire"
    assert any("not verified" in warning for warning in result["warnings"])
    assert result == lpda_cad.simulate(model="wire")


def test_other_constructions_have_only_the_wire_model():
    result = lpda_cad.simulate("hf-4band")
    assert result["model"] == "wire"
    assert not any("not verified" in warning for warning in result["warnings"])
    with pytest.raises(lpda_cad.DesignError, match=r"only a twin boom .* Use --model wire"):
        lpda_cad.simulate("hf-4band", model="full-wave")


def test_an_unknown_model_is_refused():
    result = cli("simulate", "--model", "fullwav")
    assert (result.returncode, result.stdout) == (2, "")
    assert "Did you mean full-wave?" in result.stderr


def test_past_its_limit_the_wire_model_stands_in_and_says_so(monkeypatch):
    with pytest.raises(lpda_cad.DesignError, match=r"needs \d+ cells, and its limit is 6000"):
        lpda_cad.simulate(settings=MANY, model="full-wave")
    monkeypatch.setattr("lpda_solver.surface.backend.MAX_CELLS", 1000)
    result = lpda_cad.simulate()
    assert result["model"] == "wire"
    assert re.search(r"not verified.* needs \d+ cells", " ".join(result["warnings"]))


def test_a_job_that_would_take_many_minutes_runs_only_if_it_is_asked_for(flagship, monkeypatch):
    monkeypatch.setattr("lpda_solver.backends.MAX_SECONDS", 0.1)
    result = lpda_cad.simulate()
    assert result["model"] == "wire"
    assert re.search(r"not verified.*simulate --model full-wave", " ".join(result["warnings"]))
    assert lpda_cad.simulate(model="full-wave")["model"] == "full-wave"


@pytest.mark.slow
def test_so_it_does_if_the_solution_does_not_settle(tmp_path, monkeypatch):
    monkeypatch.setenv("LPDA_CAD_CACHE", str(tmp_path))
    monkeypatch.setattr("lpda_solver.surface.greedy._MOST_ROUNDS", 1)
    result = lpda_cad.simulate("pounder-2m")
    assert result["model"] == "wire"
    assert re.search(r"not verified.* did not settle", " ".join(result["warnings"]))


@pytest.mark.slow
def test_an_open_rear_is_warned_of_because_a_longer_extension_does_change_it(flagship):
    (warning,) = (one for one in summary(flagship)["warnings"] if BEHIND in one)
    assert 'array.termination = "short"' in warning
    assert _moved_by_a_longer_extension({}) > 0.5


@pytest.mark.slow
def test_a_short_cures_it():
    shorted = {"array.termination": "short", "array.stub": "3 cm"}
    assert BEHIND not in " ".join(lpda_cad.simulate(settings=shorted)["warnings"])
    assert _moved_by_a_longer_extension(shorted) < 0.3


def _moved_by_a_longer_extension(changes):
    usual, longer = (
        lpda_cad.simulate(settings=changes | {"construction.mast_extension": length})
        for length in ("40 cm", "52 cm")
    )
    gain = np.interp(usual["frequency_mhz"], longer["frequency_mhz"], longer["gain_dbi"])
    return np.abs(gain - usual["gain_dbi"]).max()


def test_the_tilt_is_where_the_pattern_peaks():
    patterns = lpda_cad.simulate()["patterns"]
    assert max(abs(pattern["e_plane_tilt_deg"]) for pattern in patterns) > 1
    for pattern in patterns:
        for plane in "eh":
            peak = (np.argmax(pattern[f"{plane}_plane_dbi"]) + 180) % 360 - 180
            assert pattern[f"{plane}_plane_tilt_deg"] == pytest.approx(peak, abs=0.51)


def test_the_current_moves_forward_as_the_frequency_rises():
    performance = simulated(antenna())
    surface = performance.results.currents[0].surface
    x, y, _ = surface.corners.mean(axis=1).T
    on_elements = surface.areas * (np.abs(y) > 20) * (x > -20)
    centres = [
        np.average(x, weights=c.densities * on_elements) for c in performance.results.currents
    ]
    assert np.diff(centres).min() > 20


@pytest.mark.slow
def test_progress_is_shown_with_an_estimate(tmp_path, monkeypatch):
    monkeypatch.setenv("LPDA_CAD_CACHE", str(tmp_path))
    stages = []
    simulated(antenna(changes={"array.tau": 0.9}), progress=stages.append)
    assert re.fullmatch(r"Simulating the metal: about \d+ s left", stages[0])
    assert stages[-1] == "Simulating the metal"
