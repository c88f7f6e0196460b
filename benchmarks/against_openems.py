"""Times the flagship in the full-wave model and in openEMS, and says how far apart they are.

    python benchmarks/against_openems.py [CELL]

It has square booms and an ideal feed, so that openEMS can use cells of CELL mm (3) by the metal.
"""

import sys
import time
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parent.parent / "tests"))

from fullwave import bare, simulation
from lpda_solver.effort import Clock
from openems import OpenEms
from support import antenna


def main() -> None:
    made = antenna(changes={"construction.boom_section": "square"})
    problem, mhz = bare(made), np.linspace(470, 698, 7)
    start = time.perf_counter()
    run = simulation(problem)
    print(f"ours: {len(run.bands[0].mhz)} frequencies in {time.perf_counter() - start:.1f} s")
    start = time.perf_counter()
    cell = float(sys.argv[1]) if len(sys.argv) > 1 else 3.0
    theirs = OpenEms(problem, cell, decay=1e-3).solve(Clock([1])).at(mhz)
    impedance, gain = theirs.impedance, theirs.gain
    print(f"openEMS: {time.perf_counter() - start:.1f} s")
    ours = run.at(mhz)
    resistance = np.abs(impedance.real / ours.impedance.real - 1).max()
    print(
        f"They differ by up to {np.abs(gain - ours.gain).max():.2f} dB in gain, "
        f"{100 * resistance:.0f} % in resistance and "
        f"{np.abs(impedance.imag - ours.impedance.imag).max():.0f} ohm in reactance."
    )


if __name__ == "__main__":
    main()
