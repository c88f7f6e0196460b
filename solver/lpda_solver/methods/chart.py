"""Carrel's procedure, started from chart readings (Balanis, Antenna Theory, section 11.4)."""

import math
from collections.abc import Sequence
from statistics import fmean

from lpda_solver import taper
from lpda_solver.array import Array, Element, Goal, Unsolvable, Working, wavelength
from lpda_solver.feeder import FeederLine, matched_impedance


def solve(
    goal: Goal,
    line: FeederLine,
    sizes: Sequence[float],
    *,
    tau: float,
    sigma: float | None = None,
    longest: float | None = None,
    shortest: float | None = None,
    count: int | None = None,
    feeder_impedance: float | None = None,
) -> Array:
    """`sizes` are the diameters in stock; `longest` and `shortest` are lengths."""
    work = Working()
    sigma, cot = taper.constants(tau, sigma, work)
    work.expect("tau", tau, 0.78, 0.98, "chart")
    work.expect("sigma", sigma, 0.05, 0.22, "chart")
    active, structure = taper.bandwidths(goal, tau, cot, work)

    long_wave, short_wave = wavelength(goal.low), wavelength(goal.high)
    longest = longest or long_wave / 2
    work.step("Longest element", f"l1 = {longest / long_wave:.4g} c / f_low", longest, "mm")
    shortest = shortest or short_wave / 2 / active
    work.step("Shortest length needed", f"{shortest / short_wave:.4g} c / f_high", shortest, "mm")
    work.step("Distance from the apex", "R1 = (l1 / 2) cot alpha", longest / 2 * cot, "mm")
    taper.estimated_count(structure, tau, work)
    work.step(
        "Estimated boom length",
        "L = (l1 / 2)(1 - 1 / Bs) cot alpha",
        longest / 2 * (1 - 1 / structure) * cot,
        "mm",
    )

    if count is None:
        count = taper.count_down_to(longest, shortest, tau)
        work.step("Element count", "up to the first l at or under the shortest needed", count)
    else:
        work.step("Element count", "given", count)
    elements = taper.cell(longest, tau, sigma, count, sizes, work)
    impedance = feeder_impedance or matching_feeder(
        elements, tau, sigma, goal.impedance * line.step_up, work
    )
    return work.array("chart", elements, line.feeder(impedance, work, given=bool(feeder_impedance)))


def matching_feeder(
    elements: Sequence[Element], tau: float, sigma: float, feed: float, work: Working
) -> float:
    """The unloaded line impedance that gives a mean feed resistance of `feed` ohm."""
    slenderness = fmean(element.length / element.diameter for element in elements)
    work.step("Mean slenderness", "Kave = mean of l / d", slenderness)
    spacing = work.step(
        "Mean spacing factor", "X = 8 tau sigma / (1 + tau)", 8 * tau * sigma / (1 + tau)
    )
    element = 60 * math.log(2 * spacing * slenderness / math.pi)
    if element <= 0:
        raise Unsolvable(
            "largest_element",
            f"elements only {slenderness:.1f} diameters long are too fat for sigma {sigma:.3g}: "
            "their impedance has no value.",
        )
    work.step("Element impedance", "Za = 60 ln(2 X Kave / pi)", element, "ohm")
    loading = work.step("Loading", "k = R0 / (4 Za X)", feed / (4 * element * spacing))
    return matched_impedance(feed, loading, work)
