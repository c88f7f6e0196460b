"""The flat antennas in our full-wave model, beside a measured board and beside openEMS.

docs/measurements.md gives these figures, and is held to them.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import find_peaks

import openems_flat
from fullwave import simulation
from lpda_solver.array import Band
from lpda_solver.pieces import Bond, Dielectric, MastJoint
from support import SMALL_BOARD, SMALL_SHEET, antenna

PAGE = (Path(__file__).parents[2] / "docs/measurements.md").read_text(encoding="utf-8")

# ByTechLab, PCB Log Periodic Antenna (0.8-6 GHz), 2026: its sizes, and its measured reflection.
POSITIONS = [18, 48, 73.5, 95.17, 113.6, 129.25, 142.57, 153.88, 163.5, 171.68, 178.62, 184.53]
POSITIONS += [189.55, 193.82, 197.44]
ROOTS = [5.84, 5.08, 4.44, 3.91, 3.44, 3.05, 2.72, 2.43, 2.20, 1.99, 1.81, 1.67, 1.54, 1.44, 1.35]
SIZES = [
    (120 * 0.85**n, x, w, 30 * 0.85**n)
    for n, (x, w) in enumerate(zip(POSITIONS, ROOTS, strict=True))
]
MEASURED_BOARD = {
    "goal": {"band": "750-3000 MHz", "gain": "4 dBi", "impedance": 50},
    "array": {
        "method": "table",
        "termination": "open",
        "stub": "18 mm",
        "elements": [
            dict(
                zip(
                    ("length", "position", "width", "tip_width"),
                    (f"{mm} mm" for mm in row),
                    strict=True,
                )
            )
            for row in SIZES
        ],
    },
    "construction": {"kind": "pcb", "strip_width": "4 mm", "overhang": "7.56 mm", "coax": "RG-316"},
    "board": {"thickness": "1.5 mm", "permittivity": 4.55, "loss_tangent": 0.02},
}
EDGE, DIPS, MEAN = 820, (871, 1015, 1207, 1423), 0.23
CABLE = 0.217 * 0.86  # dB at 1 GHz, for so many metres of a typical RG-316


def printed(start):
    """The figures in the page's row that starts so."""
    line = next(line for line in PAGE.splitlines() if line.startswith(f"| {start} |"))
    return [float(cell) for cell in line.split("|")[2:-1] if cell.strip()]


@pytest.fixture(scope="module")
def board():
    """Our band edge, four dips and mean reflection, at the connector. A dip is at least 4 % wide,
    which passes over the narrow notches that the measurement has too."""
    mhz = np.arange(750.0, 3001)
    sweep = simulation(antenna(changes=MEASURED_BOARD).problem).at(mhz)
    size = np.abs(sweep.reflection) * 10 ** (-2 * CABLE * np.sqrt(mhz / 1000) / 20)
    dips = mhz[find_peaks(-size, width=0.04 * mhz)[0]]
    return mhz[np.argmax(size < 10**-0.5)], dips[:4], size[mhz >= 850].mean()


def test_the_measured_board_has_our_band_edge_first_dip_and_mean_reflection(board):
    edge, (first, *_), mean = board
    assert (edge, first) == pytest.approx((EDGE, DIPS[0]), rel=0.03)
    assert mean == pytest.approx(MEAN, abs=0.06)


def test_the_page_gives_the_measured_boards_figures_and_how_far_ours_are_out(board):
    edge, dips, mean = board
    names = ("Return loss passes 10 dB", "First dip", "Second dip", "Third dip", "Fourth dip")
    for name, measured, ours in zip(names, (EDGE, *DIPS), (edge, *dips), strict=True):
        assert printed(f"{name}, MHz")[:2] == pytest.approx([measured, ours], rel=0.003)
        assert printed(f"{name}, MHz")[2] == pytest.approx(100 * (ours / measured - 1), abs=0.3)
    assert printed("Mean reflection, 0.85 to 3 GHz") == pytest.approx([MEAN, mean], abs=0.006)


AT_THE_LIMIT = SMALL_BOARD | {"goal.band": "4800-6000 MHz", "board.thickness": "0.8 mm"}
CASES = {
    "Board, 1.6 mm, 2 to 2.5 GHz": (SMALL_BOARD, 0.4),
    "Board, 0.8 mm, 4.8 to 6 GHz": (AT_THE_LIMIT, 0.2),
    "Sheet, 1.5 mm, 1.6 to 2 GHz": (SMALL_SHEET, 0.6),
}


def beside_openems(design, fine):
    """The median and the greatest difference, in reflection and then in gain. openEMS is given no
    lumped parts, so neither model has the spacers or the mast."""
    made = antenna(changes=design)
    kept = (p for p in made.problem.pieces if not isinstance(p, Dielectric | MastJoint))
    kept = (
        p
        for p in kept
        if "mast" not in (p.between if isinstance(p, Bond) else [getattr(p, "name", "")])
    )
    mhz = np.linspace(made.goal.low, made.goal.high, 9)
    problem = replace(
        made.problem, pieces=tuple(kept), goal=replace(made.goal, bands=(Band(*mhz[[0, -1]]),))
    )
    outline = made.kit.artwork and made.kit.artwork.outline
    ours, theirs = simulation(problem).at(mhz), openems_flat.solved(problem, outline, mhz, fine)
    apart = np.abs(ours.reflection - theirs.reflection), np.abs(ours.gain - theirs.gain)
    return [float(how(one)) for one in apart for how in (np.median, np.max)]


@pytest.mark.parametrize("name", CASES)
@pytest.mark.slow
def test_openems_agrees(name):
    match, most_match, gain, most_gain = beside_openems(*CASES[name])
    assert match < 0.12 and gain < 0.5
    assert [match, most_match] == pytest.approx(printed(name)[:2], abs=0.015)
    assert [gain, most_gain] == pytest.approx(printed(name)[2:], abs=0.1)
