"""The procedure of Carrel (1961), from chart readings (Balanis, Antenna Theory, section 11.4)."""

import math
from collections.abc import Sequence
from statistics import fmean

from lpda_solver import taper
from lpda_solver.array import Array, Doubt, Element, Goal, Unsolvable, Working, wavelength
from lpda_solver.feeder import FeederLine, matched_impedance
from lpda_solver.methods import charts

_LEAST_TAU = 0.78
_CHARTS_FEEDER = 200.0  # ohm, up to which the chart holds
_WRITTEN_OUT = 4  # terms of a sum


def solve(
    goal: Goal,
    line: FeederLine,
    sizes: Sequence[float],
    *,
    tau: float | None = None,
    sigma: float | None = None,
    longest: float | None = None,
    shortest: float | None = None,
    count: int | None = None,
    feeder_impedance: float | None = None,
) -> Array:
    """Designs an array whose end elements have the lengths `longest` and `shortest`.

    With no `tau`, it reads that from the goal's gain, and any missing end from its own chart.
    """
    work, read = Working(), tau is None
    tau = tau or _tau_from_the_chart(goal, sigma, work)
    sigma, cot = taper.constants(tau, sigma, work)
    work.expect("tau", tau, _LEAST_TAU, 0.98, "chart")
    work.expect("sigma", sigma, 0.05, 0.22, "chart")
    active, structure = taper.bandwidths(goal, tau, cot, work)

    long_wave, short_wave = line.wavelength(goal.low), line.wavelength(goal.high)
    if read:
        first, last = charts.ends(tau, sigma)
        if not longest:
            longest = long_wave * work.step("Longest, in wavelengths", "read from the chart", first)
        if not shortest:
            shortest = short_wave * work.step(
                "Shortest, in wavelengths", "read from the chart", last
            )
    longest = longest or long_wave / 2
    share = longest / wavelength(goal.low)
    work.step("Longest element", f"l1 = {share:.4g} c / f_low", longest, "mm")
    shortest = shortest or short_wave / 2 / active
    share = shortest / wavelength(goal.high)
    work.step("Shortest length needed", f"{share:.4g} c / f_high", shortest, "mm")
    work.step("Distance from the apex", "R1 = (l1 / 2) cot alpha", longest / 2 * cot, "mm")
    taper.estimated_count(structure, tau, work)
    boom = longest / 2 * (1 - 1 / structure) * cot
    work.step("Estimated boom length", "L = (l1 / 2)(1 - 1 / Bs) cot alpha", boom, "mm")

    if count is None:
        count = taper.count_down_to(longest, shortest, tau)
        work.step("Element count", "up to the first l at or under the shortest needed", count)
    else:
        work.step("Element count", "given", count)
    elements = taper.cell(longest, tau, sigma, count, sizes, work)
    feed = goal.impedance * line.step_up
    impedance = feeder_impedance or matching_feeder(elements, tau, sigma, feed, work)
    if read and impedance > _CHARTS_FEEDER:
        message = (
            f"The chart is for a 100 ohm feeder, and this one is {impedance:.0f} ohm. Expect about "
            "1 dB less than goal.gain, or leave out [array] to have a design searched for."
        )
        work.doubts.append(Doubt("untested-range", "gain", message))
    return work.array("chart", elements, line.feeder(impedance, work, given=bool(feeder_impedance)))


def _tau_from_the_chart(goal: Goal, sigma: float | None, work: Working) -> float:
    if goal.gain is None:
        why = "with no goal.gain to read it from, the chart method needs it. Add tau = 0.85."
        raise Unsolvable("tau", why)
    if not (tau := charts.tau_for(goal.gain, sigma)):
        most = math.floor(10 * charts.most_directivity(sigma)) / 10
        where = " at this sigma" if sigma else ""
        raise Unsolvable("gain", f"the chart goes up to {most:g} dBi{where}. Ask for that or less.")
    tau = max(tau, _LEAST_TAU)
    return work.step("Scale factor", f"tau = read from the chart at {goal.gain:g} dBi", tau)


def matching_feeder(
    elements: Sequence[Element], tau: float, sigma: float, feed: float, work: Working
) -> float:
    """Returns the unloaded line impedance for a mean feed resistance of `feed` ohm.

    The elements' impedance Za is that of the EE 483/583 Antennas course's worked design. Unlike the
    ARRL's, it takes in their spacing and the slenderness of them all.
    """
    slenderness = fmean(element.length / element.diameter for element in elements)
    work.known["R0"] = feed
    each = [f"{element.length:.6g} / {element.diameter:.6g}" for element in elements]
    each = each if len(each) <= _WRITTEN_OUT else [*each[:2], "...", each[-1]]
    worked = f"({' + '.join(each)}) / {len(elements)}"
    work.step("Mean slenderness", "Kave = mean of l / d", slenderness, worked=worked)
    spacing = 8 * tau * sigma / (1 + tau)
    work.step("Mean spacing factor", "X = 8 tau sigma / (1 + tau)", spacing)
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
