"""Fits the constants of a flat antenna's wire model to the full-wave model.

    python calibration/flat_wires.py

It prints a fresh fit beside the values in use, and the error that is left in each design.
"""

import numpy as np
from scipy.optimize import least_squares

from lpda_cad.antenna.pipeline import make_antenna
from lpda_cad.constructions.flat import wires
from lpda_cad.design_file.file import open_design
from lpda_solver import strip_line
from lpda_solver.backends import backend_for
from lpda_solver.effort import Clock
from lpda_solver.wire.simulation import spot_sweep

# The kind, the band in MHz, the thickness, tau, sigma and the impedance.
DESIGNS = (
    ("pcb", 900, 1800, 1.6, 0.85, 0.1, 50),
    ("pcb", 1800, 3600, 1.6, 0.88, 0.13, 50),
    ("pcb", 3000, 6000, 0.8, 0.82, 0.09, 50),
    ("pcb", 600, 1000, 1.6, 0.84, 0.08, 75),
    ("sheet", 700, 1400, 1.5, 0.85, 0.07, 50),
    ("sheet", 1400, 2700, 1.5, 0.88, 0.11, 50),
    ("sheet", 470, 860, 2.0, 0.84, 0.09, 75),
)
POINTS = 24
DECIBEL = 0.1  # of gain counts as this much reflection


def solved(kind, low, high, thickness, tau, sigma, ohms):
    """Returns the antenna, and its full-wave sweep from a little under its band."""
    settings = {"array": None, "construction": None, "board": None, "goal.impedance": ohms}
    settings |= {"goal.band": f"{low}-{high} MHz", "construction.kind": kind}
    settings |= {"array.method": "chart", "array.tau": tau, "array.sigma": sigma}
    antenna = make_antenna(open_design("uhf-tv", settings | {"board.thickness": f"{thickness} mm"}))
    problem = antenna.construction.problem(antenna.array, antenna.kit)
    solution = backend_for("full-wave", problem).solve(Clock([1]))
    return antenna, solution.at(np.geomspace(low, high, POINTS))


def errors(values, cases):
    """Returns each design's errors in reflection and in gain, with these constants."""
    strip_line.CHARGED, *rest = values
    wires.FITTED.update(zip(wires.FITTED, rest, strict=True))
    for antenna, true in cases:
        model = antenna.construction.model(antenna.array).damped()
        ours = spot_sweep(model, true.mhz, antenna.goal.impedance)
        yield ours.reflection - true.reflection, ours.gain - true.gain


def misfit(values, cases):
    each = ((match.real, match.imag, DECIBEL * gain) for match, gain in errors(values, cases))
    return np.ravel(list(each))


def main():
    cases = [solved(*design) for design in DESIGNS]
    used = {"charged": strip_line.CHARGED, **wires.FITTED}
    start = list(used.values())
    for design, (match, gain) in zip(DESIGNS, errors(start, cases), strict=True):
        print(design, f"median errors: {np.median(abs(match)):.3f}, {np.median(gain):+.2f} dB")
    fit = least_squares(
        misfit, start, args=(cases,), loss="soft_l1", f_scale=0.05, diff_step=0.02, max_nfev=12
    )
    for (name, value), fresh in zip(used.items(), fit.x, strict=True):
        print(f"{name:10}in use {value:7.3f}   fitted {fresh:7.3f}")


if __name__ == "__main__":
    main()
