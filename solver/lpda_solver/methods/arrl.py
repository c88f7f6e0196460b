"""The procedure of The ARRL Antenna Book, chapter 10."""

import math
from collections.abc import Sequence

from lpda_solver import taper
from lpda_solver.array import Array, Element, Goal, Unsolvable, Working, wavelength
from lpda_solver.feeder import FeederLine, matched_impedance

HALF_WAVE = 492 * 304.8  # the book's 492 ft x MHz, in mm x MHz


def solve(
    goal: Goal,
    line: FeederLine,
    sizes: Sequence[float],
    *,
    tau: float,
    sigma: float | None = None,
    count: int | None = None,
    feeder_impedance: float | None = None,
) -> Array:
    work = Working()
    sigma, cot = taper.constants(tau, sigma, work)
    work.expect("tau", tau, 0.8, 0.98, "arrl")
    work.expect("sigma", sigma, 0.05, taper.best_sigma(tau), "arrl")
    _, structure = taper.bandwidths(goal, tau, cot, work)
    longest = work.step("Longest element", "l1 = 492 ft / f_low", HALF_WAVE / goal.low, "mm")
    if (share := line.wavelength(goal.low) / wavelength(goal.low)) < 1:
        rule = f"l1 = {share:.3f} x 492 ft / f_low"
        longest = work.step("Longest element, on the board", rule, share * longest, "mm")
    boom = (1 - 1 / structure) * cot * longest / 2
    work.step("Estimated boom length", "L = (1 - 1 / Bs) cot alpha (246 ft / f_low)", boom, "mm")
    estimate = taper.estimated_count(structure, tau, work)
    rule = "given" if count else "N, rounded up when its fraction is above 0.3"
    count = count or max(2, math.ceil(estimate - 0.3))
    work.step("Element count", rule, count)

    elements = taper.cell(longest, tau, sigma, count, sizes, work)
    feed = goal.impedance * line.step_up
    impedance = feeder_impedance or matching_feeder(elements[-1], tau, sigma, feed, work)
    return work.array("arrl", elements, line.feeder(impedance, work, given=bool(feeder_impedance)))


def matching_feeder(
    shortest: Element, tau: float, sigma: float, feed: float, work: Working
) -> float:
    """Returns the unloaded line's ohms for a mean feed resistance of `feed` (Carrel 1961)."""
    work.known |= {"R0": feed, "lN": shortest.length, "dN": shortest.diameter}
    element = 120 * (math.log(shortest.length / shortest.diameter) - 2.25)
    if element <= 0:
        raise Unsolvable(
            "smallest_element",
            f"the shortest element is only {shortest.length / shortest.diameter:.1f} diameters "
            "long, and the method needs 10.",
        )
    work.step("Element impedance", "Zav = 120 (ln(lN / dN) - 2.25)", element, "ohm")
    spacing = work.step("Mean spacing factor", "sigma' = sigma / sqrt(tau)", sigma / math.sqrt(tau))
    loading = work.step("Loading", "k = R0 / (8 sigma' Zav)", feed / (8 * spacing * element))
    return matched_impedance(feed, loading, work)
