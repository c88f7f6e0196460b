"""The scripts that fit the constants still run, and still find a fit."""

import sys
from pathlib import Path

import pytest

from support import run

FOLDER = Path(__file__).parent.parent / "calibration"


def printed(script, *arguments):
    result = run(sys.executable, FOLDER / script, *arguments)
    assert result.returncode == 0, result.stderr
    return [line.split() for line in result.stdout.splitlines()]


def test_the_fringe_constants_are_as_near_as_the_manual_says():
    _, *rows = printed("feeder_fringe.py")
    worst = {(section, which): float(percent) for section, which, *_, percent, _ in rows}
    for section in ("square", "angle"):
        assert worst[section, "fitted"] <= worst[section, "source"] <= 1.7


@pytest.mark.slow
def test_the_first_estimate_asks_for_a_little_more_than_the_ladders_median_gain():
    _, (_, gain, slope), (_, fitted_gain, fitted_slope) = printed("ladder_gain.py")
    assert 0 < float(fitted_gain) - float(gain) < 1.5
    assert float(slope) == pytest.approx(float(fitted_slope), rel=0.2)


@pytest.mark.slow
def test_the_wire_corrections_can_be_fitted_afresh():
    _, *constants, _, fitted_to, _ = printed("twin_boom_wires.py", 3)
    source, fitted = map(float, fitted_to[-2:])
    assert len(constants) == 17
    assert fitted < source < 0.1
