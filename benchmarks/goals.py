"""The share of seeded goals, from 50 MHz to 3 GHz, that `auto` meets within its tolerances.

python benchmarks/goals.py [COUNT]
"""

import os
import random
import re
import sys
import tempfile
import time

import lpda_cad


def draw(seed):
    dice = random.Random(seed)
    ratio = dice.choice((1.03, 1.1, 1.25, 1.5, 2))
    low = 50 * (3000 / ratio / 50) ** dice.random()
    return {
        "band": f"{low:.4g}-{low * ratio:.4g} MHz",
        "gain": f"{dice.choice((6, 7, 8, 9))} dBi",
        "impedance": dice.choice((50, 75)),
        "vswr": dice.choice((2, 2, 1.5)),
    }


def main():
    goals, met = [draw(seed) for seed in range(int(sys.argv[1]) if len(sys.argv) > 1 else 24)], 0
    for goal in goals:
        start = time.perf_counter()
        try:
            solved = lpda_cad.solve(settings={"goal": goal, "array": None, "construction": None})
            faults = [w for w in solved["warnings"] if re.search("was found|not verified", w)]
            result = faults[0] if faults else f"met with {len(solved['elements'])} elements"
        except lpda_cad.DesignError as error:
            faults = result = str(error)
        met += not faults
        print(*goal.values(), f"{time.perf_counter() - start:.0f} s", result, sep="  ", flush=True)
    print(f"{met} of {len(goals)} met")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as cache:
        os.environ["LPDA_CAD_CACHE"] = cache
        main()
