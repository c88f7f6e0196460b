"""Times the flagship in the full-wave model and in openEMS, each on finer and finer cells.

    python benchmarks/against_openems.py [CELL ...]

It has square booms and an ideal feed, so that openEMS can use cells of CELL mm by the metal. Each
run is set beside the finest of its own program, which estimates its error, and of the other.
"""

import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parent.parent / "tests"))

from fullwave import bare, simulation
from lpda_solver.effort import Clock
from openems import OpenEms
from support import antenna

MHZ = np.linspace(470, 698, 7)


def timed(solve):
    start = time.perf_counter()
    sweep = solve().at(MHZ)
    return time.perf_counter() - start, sweep


def apart(one, other) -> str:
    reflection, gain = np.abs(one.reflection - other.reflection), np.abs(one.gain - other.gain)
    return f"{reflection.max():10.3f}{gain.max():6.2f} dB"


def main() -> None:
    problem = bare(antenna(changes={"construction.boom_section": "square"}))
    simulation(problem)  # loads the solver
    ours = {f"ours, fineness {n}": timed(partial(simulation, problem, n)) for n in (1, 2)}
    theirs = {
        f"openEMS, {cell:g} mm": timed(partial(OpenEms(problem, cell, 1e-3).solve, Clock([1])))
        for cell in sorted(map(float, sys.argv[1:] or (3, 2, 1.5, 1)), reverse=True)
    }
    print(f"{'':18}{'seconds':>8}{'its own finest':>19}{'the other finest':>19}")
    for own, other in ((ours, theirs), (theirs, ours)):
        finest = [list(runs.values())[-1][1] for runs in (own, other)]
        for name, (seconds, sweep) in own.items():
            print(f"{name:18}{seconds:8.1f}", *(apart(sweep, one) for one in finest), sep="")


if __name__ == "__main__":
    main()
