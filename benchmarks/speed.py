"""Times the commands against `import cadquery`, the floor for any CadQuery tool. POSIX only.

    python benchmarks/speed.py [ROUNDS]     the everyday commands
    python benchmarks/speed.py tries        the searches and the editor, which needs Chromium
    python benchmarks/speed.py growth       builds of 8 to 80 elements, once each
    python benchmarks/speed.py long         more searches, once each
    python benchmarks/speed.py import       lists of 40 elements, once each

Each round runs everything once, so that a busy machine slows all alike. Medians are printed.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

CLI = ("-m", "lpda_cad")
FLOOR = "import cadquery"
FAULTY = Path(__file__).resolve().parents[1] / "tests/comparison/built/wide-gap.s1p"


def setting(*pairs: str) -> tuple[str, ...]:
    return tuple(word for pair in pairs for word in ("--set", pair))


def goal(band: str, gain: float, ohms: int, *more: str) -> tuple[str, ...]:
    asked = (f"goal.band={band}", f"goal.gain={gain} dBi", f"goal.impedance={ohms}", *more)
    return setting("array=", "construction=", *asked)


def elements(count: int) -> tuple[str, ...]:
    """The flagship with this many elements between its own longest and shortest."""
    return setting(f"array.tau={0.822 ** (7 / (count - 1)):.4f}", f"array.count={count}")


# The commands of one group run in order, and share a cache that starts empty.
EVERYDAY = (
    {FLOOR: ("-c", FLOOR)},
    {"simulate": (*CLI, "simulate")},
    {
        "first build": (*CLI, "build"),
        "repeat build": (*CLI, "build", "-o", "again"),
        "build on other paper": (*CLI, "build", "-o", "paper", *setting("drawing.paper=A2")),
    },
    {"first build, zigzag-tv-fm": (*CLI, "build", "zigzag-tv-fm")},
    {"first build, sheet-lte": (*CLI, "build", "sheet-lte")},
    {"first build, pcb-900-2600": (*CLI, "build", "pcb-900-2600")},
    {"compare": (*CLI, "compare", "uhf-tv", str(FAULTY), "-o", "page.html")},
    {"solve": (*CLI, "solve"), "list": (*CLI, "list"), "--help": (*CLI, "--help")},
)
COMPACT = setting("goal.vswr=1.5", "goal.front_to_back=15")
TRIES = (
    {FLOOR: ("-c", FLOOR)},
    {"470-694 MHz, 9 dBi, 75 ohm": (*CLI, "solve", *goal("470-694 MHz", 9, 75))},
    {"470-694 MHz, 9 dBi, 50 ohm": (*CLI, "solve", *goal("470-694 MHz", 9, 50))},
    {"700-2700 MHz, 7 dBi, 50 ohm": (*CLI, "solve", *goal("700-2700 MHz", 7, 50))},
    {"optimize": (*CLI, "optimize", "-o", "a.toml", *COMPACT)},
)
GROWTH = (
    {FLOOR: ("-c", FLOOR)},
    *({f"{n} elements": (*CLI, "build", *elements(n))} for n in (8, 16, 24, 32, 40, 56, 80)),
)
# Lists of 40 elements at tau 0.96, by the longest in millimetres and sigma.
LISTS = {"hf.csv": (11_000, 0.05), "uhf.csv": (900, 0.1)}
IMPORTS = (
    {FLOOR: ("-c", FLOOR)},
    {f"import {name}": (*CLI, "import", name, "-o", f"{name}.toml") for name in LISTS},
)
LONG = (
    {FLOOR: ("-c", FLOOR)},
    {
        "auto, 144-148 MHz": (*CLI, "solve", *goal("144-148 MHz", 8, 50)),
        "auto, 420-450 MHz": (*CLI, "solve", *goal("420-450 MHz", 8, 50, "goal.vswr=1.5")),
        "auto, 700-960 MHz": (*CLI, "solve", *goal("700-960 MHz", 8, 50)),
        "auto, 2.3-2.7 GHz": (*CLI, "solve", *goal("2.3-2.7 GHz", 9, 50)),
        "auto, 174-862 MHz": (*CLI, "solve", *goal("174-862 MHz", 7, 75)),
    },
)


def measure(arguments: tuple[str, ...], folder: str) -> tuple[float, float]:
    """Seconds, and the megabytes of the largest process."""
    environment = os.environ | {"LPDA_CAD_CACHE": str(Path(folder, "cache"))}
    with Path(folder, "log").open("w+") as log:
        start = time.perf_counter()
        command = [sys.executable, *arguments]
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"{' '.join(arguments)} failed:\n{Path(log.name).read_text()}")
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def write_lists(folder: str) -> None:
    for name, (longest, sigma) in LISTS.items():
        lengths = (longest * 0.96**n for n in range(40))
        rows = "".join(f"{length:.1f},{2 * sigma * length:.1f}\n" for length in lengths)
        Path(folder, name).write_text(f"Length (mm),Spacing to next (mm)\n{rows}")


def one_round(groups: tuple[dict[str, tuple[str, ...]], ...]) -> dict[str, tuple[float, float]]:
    found = {}
    for group in groups:
        with tempfile.TemporaryDirectory() as folder:
            write_lists(folder)
            found |= {name: measure(arguments, folder) for name, arguments in group.items()}
    return found


def in_the_editor() -> dict[str, tuple[float, float]]:
    from editor import changed_element

    estimate, solved = changed_element()
    return {
        "editor, to the estimate": (estimate, math.nan),
        "editor, to the curve": (solved, math.nan),
    }


def main() -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program is compiled
    word = sys.argv[1] if len(sys.argv) > 1 else "3"
    one_round(({FLOOR: ("-c", FLOOR), "build": (*CLI, "build")},))  # Python and numba compile
    if once := {"long": LONG, "import": IMPORTS, "growth": GROWTH}.get(word):
        runs = [one_round(once)]
    elif word == "tries":
        runs = [one_round(TRIES) | in_the_editor() for _ in range(3)]
    else:
        runs = [one_round(EVERYDAY) for _ in range(int(word))]
    floor = median(run[FLOOR][0] for run in runs)
    print(f"{'':28}{'seconds':>8}{'ratio':>8}{'MB':>7}")
    for name in runs[0]:
        seconds, memory = median(run[name][0] for run in runs), max(run[name][1] for run in runs)
        print(f"{name:28}{seconds:8.2f}{seconds / floor:8.2f}{memory:7.0f}")


if __name__ == "__main__":
    main()
