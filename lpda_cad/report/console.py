"""What the commands print. Results go to standard output; progress and warnings to standard
error."""

import signal
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from lpda_cad.design.element_rows import section_name
from lpda_cad.errors import DESIGN, DesignWarning
from lpda_cad.parts.structure import wind_name

if TYPE_CHECKING:
    from lpda_cad.antenna.result import Antenna
    from lpda_cad.comparison.result import Comparison
    from lpda_cad.simulation.verdict import Performance
    from lpda_solver.sweep import Sweep

_LONG = 8.0  # seconds
_WIDE = 100  # columns


def table(rows: Sequence[Sequence[str]], align: str) -> str:
    """Lays rows out in columns. `align` has a < or a > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)


def warn(warnings: Iterable[DesignWarning], design: str = DESIGN) -> None:
    """Prints the warnings. `design` is the words that name the design in a command."""
    for warning in warnings:
        text = warning.message.replace(f" {DESIGN} ", f" {design} ").replace("`", "")
        print("warning:", text.replace("\n", "\n  "), file=sys.stderr)


@contextmanager
def progress(log: bool = False) -> Iterator[Callable[[str], None]]:
    """Yields a function that shows each stage of the work, and keeps each result in view.

    It uses a spinner on a terminal. Elsewhere it prints lines, if `log` is set or once the work has
    proved long. A signal to stop raises an exception, so that a build in progress is undone. Some
    libraries swallow every exception while they load, so each new stage raises it again.
    """
    signalled: list[int] = []
    printed: list[str] = []
    held: list[str] = []  # results, until the work proves long
    start = time.monotonic()

    def stop(number: int, frame: object) -> None:
        signalled.append(number)
        sys.exit(128 + number)

    with ExitStack() as stack:
        for number in (signal.SIGINT, signal.SIGTERM):
            stack.callback(signal.signal, number, signal.signal(number, stop))
        spinner = None
        if sys.stderr.isatty():
            from rich.console import Console

            spinner = stack.enter_context(Console(stderr=True, markup=False).status("Starting"))

        def show(stage: str) -> None:
            if signalled:
                stop(signalled[0], None)
            result = stage.endswith(".")
            if spinner and result:
                spinner.console.print(stage, highlight=False)
            elif spinner:
                spinner.update(stage)
            elif log or time.monotonic() - start > _LONG:
                for line in (*held, *([stage] if stage not in printed[-1:] else [])):
                    printed.append(line)
                    print(line, file=sys.stderr)
                held.clear()
            elif result:
                held.append(stage)

        yield show


def element_table(antenna: "Antenna") -> str:
    units, structure = antenna.units, antenna.kit.structure
    across = "Width" if antenna.array.first.flare else "Diameter"
    heads = ("Element", "Role", f"Length, {units.name}", f"Position, {units.name}", across)
    rows = (
        (
            str(e.number),
            e.role,
            units.figure(e.length),
            units.figure(e.position),
            section_name(e),
        )
        for e in antenna.array.elements
    )
    return "\n".join(
        [
            antenna.design.name,
            "",
            table([heads, *rows], "><>><"),
            "",
            f"It has {antenna.size_in_words}.",
            antenna.feeder_in_words,
            f"Survives about {wind_name(structure.survival)}; {structure.weakest.name} is weakest.",
            *choices(antenna),
        ]
    )


def headline(antenna: "Antenna") -> str:
    return f"{antenna.design.name}: {antenna.size_in_words}."


def sweep_table(performance: "Performance") -> str:
    """Returns a table of the figures at every band's edges, between them, and at their worst."""
    sweep = performance.sweep
    rows = [("MHz", "Gain, dBi", "Front-to-back, dB", "R, ohm", "X, ohm", "VSWR")]
    for n in performance.tabulated:
        z = sweep.impedance[n]
        figures = (f"{sweep.front_to_back[n]:.1f}", f"{z.real:.1f}", f"{z.imag:.1f}")
        rows.append(
            (f"{sweep.mhz[n]:.5g}", f"{sweep.gain[n]:.2f}", *figures, f"{sweep.vswr[n]:.2f}")
        )
    beams = (
        "Beamwidth at {:.5g} MHz: {:.0f} deg in the E plane, {:.0f} deg in the H plane. "
        "Tilt: {:.1f} and {:.1f} deg.".format(pattern.mhz, *pattern.beamwidths, *pattern.tilts)
        for pattern in performance.results.patterns
    )
    ground = (
        f"Over {performance.antenna.design.site.ground} ground at {one.mhz:.5g} MHz: "
        f"{one.peak:.1f} dBi at {one.angle} deg up, VSWR {one.vswr:.2f}."
        for one in performance.over_ground
    )
    model = performance.model
    name = f"{performance.antenna.design.name}, simulated in free space with the {model} model"
    power = [performance.power.sentence] if performance.power else []
    lost = [performance.efficiency_in_words] if performance.is_lossy else []
    remarks = [*beams, *ground, *lost, *power]
    return "\n".join([name, "", table(rows, ">" * 6), "", *remarks, "", verdicts(performance)])


def verdicts(performance: "Performance") -> str:
    rows = [
        (v.name, v.worst, f"{v.worst_mhz:.5g} MHz", v.goal or "-", v.result)
        for v in performance.findings
    ]
    return table([(f"Simulated, {performance.model}", "Worst", "At", "Goal", ""), *rows], "<>><<")


def choices(antenna: "Antenna") -> list[str]:
    """Returns a line that says what the program chose, if it chose anything."""
    return [f"Chosen for you: {', '.join(antenna.choices)}."] if antenna.choices else []


def changes(antenna: "Antenna") -> list[str]:
    return [
        "Changed:" if antenna.changes else "Nothing was changed.",
        *(f"  {one}" for one in antenna.changes),
    ]


def steps(antenna: "Antenna") -> str:
    """Returns the worked procedure: each step's formula, then with its numbers, then its value."""
    after = ", after a search" if antenna.searched else ""
    lines = [f"The {antenna.array.method} method, in mm and MHz{after}:"]
    for step in antenna.array.steps:
        value = f"{step.value:.5g} {step.unit}".strip()
        lines += [f"{step.name}: {value}", f"    {step.formula}"]
        lines += [f"    = {step.worked}"] if step.worked else []
    return "\n".join(lines)


def comparison(found: "Comparison") -> str:
    """Returns the verdict, then each fault with its cure and its test, and then the figures."""
    paragraphs = [textwrap.fill(found.headline, _WIDE)]
    for number, one in enumerate(found.findings, 1):
        lines = (one.message, f"To check: {one.test}", f"To mend: {one.fix}")
        starts = (f"{number}. ", "   ", "   ")
        paragraphs.append(
            "\n".join(
                textwrap.fill(line, _WIDE, initial_indent=start, subsequent_indent="   ")
                for start, line in zip(starts, lines, strict=True)
            )
        )
    paragraphs += [
        textwrap.fill(one, _WIDE) for one in (*found.advice, " ".join(found.facts)) if one
    ]
    return "\n\n".join(paragraphs)


def side_by_side(source: "Sweep", ours: "Sweep") -> str:
    """Returns a table that compares an imported deck with the design that it became."""
    forms = {"gain": ".2f", "front_to_back": ".1f", "vswr": ".2f", "impedance": ".0f"}
    rows = [["MHz", "Gain, dBi", "Front-to-back, dB", "VSWR", "Impedance, ohm"]]
    for n, mhz in enumerate(ours.mhz):
        pairs = (
            f"{getattr(source, key)[n]:{form}} / {getattr(ours, key)[n]:{form}}"
            for key, form in forms.items()
        )
        rows.append([f"{mhz:.5g}", *pairs])
    return f"The source / our wire model, both in free space\n{table(rows, '>' * 5)}"
