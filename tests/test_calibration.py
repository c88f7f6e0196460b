"""The scripts that fit the constants still run, and still find a fit."""

import runpy
import sys
from pathlib import Path

import pytest

from lpda_solver.methods import charts
from support import run

FOLDER = Path(__file__).parent.parent / "calibration"


def printed(script, *arguments):
    result = run(sys.executable, FOLDER / script, *arguments)
    assert result.returncode == 0, result.stderr
    return [line.split() for line in result.stdout.splitlines()]


@pytest.mark.slow
def test_the_fringe_constants_are_as_near_as_the_manual_says():
    _, *rows = printed("feeder_fringe.py")
    worst = {(section, which): float(percent) for section, which, *_, percent, _ in rows}
    for section in ("square", "angle"):
        assert worst[section, "fitted"] <= worst[section, "source"] <= 1.7


@pytest.mark.slow
def test_the_chart_is_what_its_script_makes():
    point = runpy.run_path(str(FOLDER / "directivity_chart.py"))["point"]
    for tau, sigma in ((0.82, 0.14), (0.9, 0.06)):
        gain, longest, shortest = point(tau, sigma)
        assert charts.directivity(tau, sigma) == pytest.approx(gain, abs=0.01)
        assert charts.ends(tau, sigma) == pytest.approx((longest, shortest), abs=0.07)


@pytest.mark.slow
def test_the_wire_corrections_can_be_fitted_afresh():
    _, *constants, _, fitted_to, _ = printed("twin_boom_wires.py", 3)
    source, fitted = map(float, fitted_to[-2:])
    assert len(constants) == 17
    assert fitted < source < 0.1
