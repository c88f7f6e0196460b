"""NEC's runs give the same answers however they are shared among the cores."""

import sys
from dataclasses import replace

import numpy as np
import pytest

from lpda_solver.array import Band
from lpda_solver.wire import nec, processes
from lpda_solver.wire.model import NecWire
from lpda_solver.wire.nec import port_response, structure
from lpda_solver.wire.response import Response

DIPOLES = [NecWire((x, -500, 0), (x, 500, 0), 2, 11, port=True) for x in (0, 300)]
MHZ = [120.0, 130.0, 140.0, 150.0, 160.0]
ALONE = [port_response(DIPOLES, mhz) for mhz in MHZ]


@pytest.fixture
def run_here(monkeypatch):
    """Three processes share any model. Lists the frequencies that this one ran."""
    frequencies = []

    def noted(wires, mhz, soil):
        frequencies.append(mhz)
        return structure(wires, mhz, soil)

    monkeypatch.setattr(processes.cores, "count", lambda: 3)
    monkeypatch.setattr(processes, "_WORTH_A_PROCESS", 1)
    monkeypatch.setattr(nec, "structure", noted)
    processes.stop_workers()
    yield frequencies
    processes.stop_workers()


def same_as_alone():
    return np.array_equal(processes.shared(port_response, DIPOLES, [(f,) for f in MHZ]), ALONE)


def test_helpers_answer_in_order(run_here):
    assert same_as_alone()
    assert run_here == [120, 150]


def test_the_share_of_a_helper_that_dies_is_run_here(run_here, monkeypatch):
    monkeypatch.setattr(processes, "_PROGRAM", "raise SystemExit(1)")
    assert same_as_alone()
    assert run_here == MHZ


def test_the_share_of_a_helper_that_cannot_start_is_run_here(run_here, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert same_as_alone()
    assert run_here == MHZ


def test_helpers_are_kept_for_the_next_runs(run_here, monkeypatch, tmp_path):
    assert same_as_alone()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert same_as_alone()
    assert run_here == [120, 150] * 2


def test_no_answer_is_left_over_from_runs_that_failed(run_here):
    with pytest.raises(TypeError):
        processes.shared(port_response, DIPOLES, [(), (200.0,), (210.0,)])
    assert same_as_alone()


def test_a_nudge_back_needs_no_run_and_agrees_with_one(run_here, monkeypatch):
    monkeypatch.setattr(processes.cores, "count", lambda: 1)
    longer, shorter = (
        [replace(w, start=(w.start[0], -y, 0), end=(w.end[0], y, 0)) for w in DIPOLES]
        for y in (503, 497)
    )
    known, mhz = Response(DIPOLES, Band(120, 160)), np.array([135.0])
    known.nudged(longer)
    run_here.clear()
    mirrored = known.nudged(shorter).at(mhz)[0, :2]
    assert run_here == []
    true = port_response(shorter, 135.0)[:2]
    assert np.abs(mirrored - true).max() < 0.1 * np.abs(known.at(mhz)[0, :2] - true).max()
