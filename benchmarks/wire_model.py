"""How near the wire model comes to the full-wave one, on seeded twin booms.

    python benchmarks/wire_model.py [COUNT]

None of these is among the designs that its corrections were fitted to.
"""

import random
import sys
from collections import defaultdict
from itertools import count, islice

import numpy as np

from lpda_cad import DesignError
from lpda_cad.antenna.pipeline import make_antenna
from lpda_cad.design_file.file import open_design
from lpda_cad.simulation.verdict import simulated
from lpda_solver.wire.model import array_model
from lpda_solver.wire.simulation import WireSimulation


def draw(seed):
    dice = random.Random(seed)
    low = 90 * (2400 / 90) ** dice.random()
    return {
        "goal": {
            "band": f"{low:.4g}-{low * dice.choice((1.05, 1.2, 1.5)):.4g} MHz",
            "gain": "7 dBi",
            "impedance": dice.choice((50, 75)),
        },
        "array": {
            "method": "chart",
            "tau": round(dice.uniform(0.8, 0.92), 3),
            "sigma": round(dice.uniform(0.07, 0.17), 3),
            "longest": f"{dice.uniform(0.5, 0.57):.3f} wl",
            "shortest": f"{dice.uniform(0.3, 0.38):.3f} wl",
            "termination": dice.choice(("short", "short", "open")),
            "stub": f"{dice.uniform(0.04, 0.125):.3f} wl",
        },
        "construction": {"boom_section": dice.choice(("round", "round", "square"))},
    }


def antennas():
    for seed in count(1000):
        try:
            yield make_antenna(open_design("uhf-tv", draw(seed)))
        except DesignError:
            continue


def main():
    errors = defaultdict(list)
    for antenna in islice(antennas(), int(sys.argv[1]) if len(sys.argv) > 1 else 24):
        goal, true = antenna.goal, simulated(antenna).sweep
        models = {
            "corrected": antenna.construction.model(antenna.array),
            "plain": array_model(antenna.array, goal.high),
        }
        for name, model in models.items():
            wires = WireSimulation(model, goal).at(true.mhz)
            match, gain = np.abs(wires.reflection - true.reflection), np.abs(wires.gain - true.gain)
            errors[antenna.array.feeder.termination.kind, name].append((match.max(), gain.max()))
    print("Each design's worst error in its band: the median design, and the worst")
    print(f"{'':18}{'designs':>8}{'reflection':>14}{'gain, dB':>14}")
    for (rear, name), own in sorted(errors.items()):
        (match, gain), (worst_match, worst_gain) = np.median(own, axis=0), np.max(own, axis=0)
        print(
            f"{rear:8}{name:10}{len(own):8}{match:8.2f}{worst_match:6.2f}{gain:8.1f}{worst_gain:6.1f}"
        )


if __name__ == "__main__":
    main()
