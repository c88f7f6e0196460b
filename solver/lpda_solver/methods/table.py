"""An array whose elements are given, with the feeder worked out if that is not."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from lpda_solver import taper
from lpda_solver.array import (
    Array,
    Doubt,
    Element,
    Goal,
    Role,
    Tubes,
    Unsolvable,
    Working,
    wavelength,
)
from lpda_solver.feeder import FeederLine
from lpda_solver.methods.chart import matching_feeder


@dataclass(frozen=True)
class Row:
    length: float
    position: float  # from any point, in either direction
    diameter: float | None = None  # None takes one from stock
    role: Role = "driven"
    tubes: Tubes = ()
    flare: float = 0.0  # as an Element's


def rear_first(rows: Sequence[Row]) -> list[Row]:
    """Returns the rows in order from the end with the longer element, measured from there."""
    rows = sorted(rows, key=lambda row: row.position)
    if rows[0].length < rows[-1].length:
        rows.reverse()
    return [replace(row, position=abs(row.position - rows[0].position)) for row in rows]


def solve(
    goal: Goal,
    line: FeederLine,
    sizes: Sequence[float],
    *,
    elements: Sequence[Row],
    feeder_impedance: float | None = None,
) -> Array:
    work, rows = Working(), rear_first(elements)
    if any(front.position - rear.position < 0.01 for rear, front in pairwise(rows)):
        raise Unsolvable("elements", "two elements have the same position. Give each its own.")
    lengths = [row.length for row in rows]
    stock = lengths if all(row.diameter for row in rows) else taper.diameters(lengths, sizes, work)
    made = tuple(
        Element(
            number,
            row.length,
            row.position,
            row.diameter or size,
            row.role,
            tubes=row.tubes,
            flare=row.flare,
        )
        for number, (row, size) in enumerate(zip(rows, stock, strict=True), 1)
    )
    driven = [element for element in made if element.role == "driven"]
    if len(driven) < 2 or driven[-1].number - driven[0].number >= len(driven):
        raise Unsolvable(
            "elements", "an array needs two or more driven elements, all together. Check the roles."
        )

    work.doubts += (Doubt("wrong-role", "elements", why) for why in _misplaced(made, driven))
    ratio = (driven[-1].length / driven[0].length) ** (1 / (len(driven) - 1))
    span, lengths = driven[-1].position - driven[0].position, [e.length for e in driven]
    work.known |= {"l1": lengths[0], "lN": lengths[-1], "N": len(driven)}
    tau = work.step("Mean scale factor", "tau = (lN / l1)^(1 / (N - 1))", ratio)
    formula, total = "sigma = span / (2 x sum of l, less lN)", sum(lengths[:-1])
    worked = f"{span:.6g} / (2 × {total:.6g})"
    sigma = work.step("Mean relative spacing", formula, span / (2 * total), worked=worked)
    longest, shortest = driven[0].length, driven[-1].length
    if longest < 0.38 * line.wavelength(goal.low) or shortest > 0.55 * line.wavelength(goal.high):
        low, high = (_resonance(line, length) for length in (longest, shortest))
        message = (
            f"The elements are half a wave long from {low:.4g} to "
            f"{high:.4g} MHz, which does not cover goal.band. Check "
            "the band, the unit, and that the lengths are tip to tip."
        )
        work.doubts.append(Doubt("band-not-covered", "band", message))
    feed = goal.impedance * line.step_up
    impedance = feeder_impedance or matching_feeder(driven, tau, sigma, feed, work)
    return work.array("table", made, line.feeder(impedance, work, given=bool(feeder_impedance)))


def _resonance(line: FeederLine, length: float) -> float:
    """Returns the MHz at which an element is about half a wave long."""
    in_air = wavelength(2 * length)
    return in_air * line.wavelength(in_air) / (2 * length)


def _misplaced(elements: Sequence[Element], driven: Sequence[Element]) -> list[str]:
    """Returns a warning for each role that the sizes contradict."""
    faults = []
    for element in elements:
        behind = element.number < driven[0].number
        if element.role == "director" and behind:
            faults.append((element, "it stands at the long end"))
        elif element.role == "reflector" and not behind:
            faults.append((element, "it stands at the short end"))
        elif element.role == "reflector" and element.length < driven[0].length:
            faults.append((element, "it is shorter than the driven element ahead of it"))
    return [
        f"Element {element.number} is called a {element.role}, but {why}, so it will not act as "
        "one. Check the roles and the order of the rows."
        for element, why in faults
    ]
