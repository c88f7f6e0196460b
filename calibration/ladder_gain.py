"""Fits the line by which `first_guess`, in lpda_solver/search/auto.py, picks a tau for a gain.

    python calibration/ladder_gain.py

It solves each rung of the ladder as thin wires, over the flagship's band and on its booms, and fits
a straight line to their median gains. Prints the source's line and the fitted one. The source's
should lie lower, since a goal must hold in the dips too. It picks only a search's first estimate.
"""

import numpy as np

from lpda_cad.antenna.searching import _scope
from lpda_cad.constructions.selection import construction_of
from lpda_cad.design_file.file import open_design
from lpda_solver.search import auto
from lpda_solver.wire.simulation import WireSimulation


def main():
    construction, _ = construction_of(open_design("uhf-tv").design)
    goal, scope = construction.goal, _scope(construction)
    taus, gains = np.array([tau for tau, _, _ in auto._LADDER]), []
    for rung in auto._LADDER:
        model = scope.model(scope.array(goal, auto._recipe(goal, scope, *rung)))
        gains.append(np.median(WireSimulation(model, goal).sweep.gain))
    beyond = taus - auto._PLAIN_TAU
    lines = {"source": (auto._GAIN_A_TAU, auto._PLAIN_GAIN), "fitted": np.polyfit(beyond, gains, 1)}
    print(f"{'':8}{f'dBi at {auto._PLAIN_TAU}':>12}{'dB a tau':>10}")
    for name, (slope, start) in lines.items():
        print(f"{name:8}{start:12.1f}{slope:10.1f}")


if __name__ == "__main__":
    main()
