"""Fits the constants of `_FRINGE`, in lpda_solver/feeder.py, to a 2-D field solution.

    python calibration/feeder_fringe.py

Prints the source's constants and the fitted ones, each with its worst error in impedance over the
range of gaps. The fit makes that worst error least.
"""

import numpy as np
from scipy.optimize import least_squares, minimize

from lpda_solver.constants import FREE_SPACE_IMPEDANCE
from lpda_solver.feeder import _FRINGE
from lpda_solver.meshing.section import divided, line_impedance

GAPS = np.geomspace(0.05, 8, 41)  # over the conductor's size
PIECES = 40  # on each side of an outline
WALL = 1 / 8  # an angle's thickness, over its size
# The corners of a conductor of size 1, anticlockwise from the face that is toward its twin.
CORNERS = {
    "square": [0, 1, 1 + 1j, 1j],
    "angle": [0, 1, 1 + 1j, 1 - WALL + 1j, 1 - WALL + WALL * 1j, WALL * 1j],
}


def field_solution(corners):
    """Returns the impedance in ohms at each gap."""
    outline = divided(np.array(corners) - (0.5 + 0.5j), PIECES)
    return np.array([line_impedance(outline, 1 + gap) for gap in GAPS])


def errors(constants, ohms):
    """Returns the formula's relative error at each gap."""
    a, b, c = constants
    fringe = np.pi / np.log(a + b * GAPS + c * np.sqrt(GAPS))
    return FREE_SPACE_IMPEDANCE / (1 / GAPS + fringe) / ohms - 1


def fitted(ohms):
    start = least_squares(errors, (2, 2, 2), args=(ohms,)).x
    options = {"xatol": 1e-6, "fatol": 1e-9, "maxfev": 10_000}
    return minimize(
        lambda x: np.abs(errors(x, ohms)).max(), start, method="Nelder-Mead", options=options
    ).x


def main():
    print(f"{'':16}{'a':>7}{'b':>7}{'c':>7}{'worst, %':>10}{'at gap':>8}")
    for section, corners in CORNERS.items():
        ohms = field_solution(corners)
        for name, (a, b, c) in {"source": _FRINGE[section], "fitted": fitted(ohms)}.items():
            percent = 100 * np.abs(errors((a, b, c), ohms))
            worst, gap = percent.max(), GAPS[percent.argmax()]
            print(f"{section:8}{name:8}{a:7.3f}{b:7.3f}{c:7.3f}{worst:10.2f}{gap:8.2f}")


if __name__ == "__main__":
    main()
