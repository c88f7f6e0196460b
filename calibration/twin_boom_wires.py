"""Fits the corrections in lpda_cad/constructions/twin_boom/wires.py to the full-wave model.

    python calibration/twin_boom_wires.py [COUNT]

It solves COUNT seeded twin booms as metal, and then finds the constants with which their wire
models come nearest in reflection coefficient. Every third design is kept out of the fit, to judge
it by. Prints the source's constants beside the fitted ones, and the error of each set.

The loss is soft-L1, since current on the outsides of the booms makes narrow resonances that no
constant can follow. The fit starts from no correction, and knows nothing of the source's values.
"""

import random
import sys
from itertools import count, islice, product

import numpy as np
from scipy.optimize import least_squares

from lpda_cad import DesignError
from lpda_cad.antenna.pipeline import make_antenna
from lpda_cad.constructions.twin_boom import wires
from lpda_cad.design_file.file import open_design
from lpda_cad.simulation.verdict import simulated
from lpda_solver.array import FULL_WAVE
from lpda_solver.wire.simulation import spot_sweep

TABLES = {"HIDDEN": wires.HIDDEN, "JOINT": wires.JOINT, "END": wires.END, "FEED": wires.FEED}
CONSTANTS = [(name, key) for name, table in TABLES.items() for key in table]
BUILDS = list(product(("round", "square", "angle"), ("short", "short", "open")))
FREQUENCIES = 12  # in each design's band
OUTLIER = 0.03  # in reflection coefficient; a larger error counts only in proportion
STEP = 0.02  # of each constant, for the derivatives


def draw(seed):
    dice, (section, rear) = random.Random(seed), BUILDS[seed // 3 % len(BUILDS)]
    low = 140 * (1300 / 140) ** dice.random()
    return {
        "goal": {
            "band": f"{low:.4g}-{low * dice.choice((1.2, 1.35, 1.5)):.4g} MHz",
            "gain": "7 dBi",
            "impedance": dice.choice((50, 75)),
        },
        "array": {
            "method": "chart",
            "tau": round(dice.uniform(0.8, 0.9), 3),
            "sigma": round(dice.uniform(0.07, 0.16), 3),
            "termination": rear,
            "stub": f"{dice.uniform(0.04, 0.125):.3f} wl",
        },
        "construction": {"boom_section": section},
    }


def solved_designs():
    """Yields each antenna that can be built, some frequencies, and its true reflection at them."""
    for seed in count():
        try:
            antenna = make_antenna(open_design("uhf-tv", draw(seed)))
        except DesignError:
            continue
        sweep = simulated(antenna, FULL_WAVE).sweep
        picked = np.linspace(0, len(sweep.mhz) - 1, FREQUENCIES).round().astype(int)
        yield antenna, sweep.mhz[picked], sweep.reflection[picked]


def errors(values, designs):
    """Returns the wire model's error in reflection for these constants, by design and MHz."""
    for (name, key), value in zip(CONSTANTS, values, strict=True):
        TABLES[name][key] = value
    return np.array(
        [
            spot_sweep(made.construction.model(made.array), mhz, made.goal.impedance).reflection
            - true
            for made, mhz, true in designs
        ]
    )


def fitted(designs):
    def residuals(values):
        return errors(values, designs).view(float).ravel()

    def jacobian(values):
        here, steps = residuals(values), STEP * np.eye(len(values))
        return np.transpose([(residuals(values + step) - here) / STEP for step in steps])

    least = [0 if name == "FEED" else -np.inf for name, _ in CONSTANTS]  # a fringe only adds
    start = np.full(len(CONSTANTS), 0.1)
    options = {"loss": "soft_l1", "f_scale": OUTLIER, "ftol": 1e-3, "x_scale": "jac"}
    return least_squares(residuals, start, jacobian, (least, np.inf), **options).x


def main():
    designs = list(islice(solved_designs(), int(sys.argv[1]) if len(sys.argv) > 1 else 54))
    groups = {"fitted to": [d for n, d in enumerate(designs) if n % 3], "kept out": designs[::3]}
    source = [TABLES[name][key] for name, key in CONSTANTS]
    fit = fitted(groups["fitted to"])
    print(f"{'':28}{'source':>8}{'fitted':>8}")
    for (name, key), old, new in zip(CONSTANTS, source, fit, strict=True):
        print(f"{name:8}{key:20}{old:8.2f}{new:8.2f}")
    print("The median error in reflection coefficient, over every design and frequency")
    for name, group in groups.items():
        old, new = (np.median(np.abs(errors(values, group))) for values in (source, fit))
        print(f"{f'{len(group)} designs {name}':28}{old:8.3f}{new:8.3f}")


if __name__ == "__main__":
    main()
