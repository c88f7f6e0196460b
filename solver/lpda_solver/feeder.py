"""The two-conductor line that feeds the elements: impedance from spacing, and back."""

import math
from dataclasses import dataclass
from typing import Literal

from lpda_solver.array import Feeder, MatchingLine, Termination, Unsolvable, Working
from lpda_solver.constants import FREE_SPACE_IMPEDANCE

MAX_IMPEDANCE = 1000.0
Section = Literal["round", "square", "angle"]
# Z0 = eta / (1 / g + pi / ln(a + b g + c sqrt(g))), with g the gap over the size: a parallel-
# plate
# line and its fringe. The constants fit a 2-D field solution within 1 % for g from 0.05 to 8.
# Angles have their flat faces together and their upright legs on opposite sides.
_FRINGE = {"square": (1.53, 1.36, 2.97), "angle": (1.41, 1.61, 4.25)}


@dataclass(frozen=True)
class FeederLine:
    """What the construction offers as a feeder."""

    size: float  # outside size of each conductor
    termination: Termination
    lead: float = 0.0
    section: Section = "round"
    gap: float | None = None  # if the construction fixes it, whatever the method wants
    step_up: int = 1  # the impedance ratio of a balun at the feed
    match: MatchingLine | None = None
    nearest_resistor: float = 0.0  # behind the longest driven element

    def impedance_at(self, gap: float) -> float:
        share = gap / self.size
        if self.section == "round":
            return 120 * math.acosh(1 + share)
        a, b, c = _FRINGE[self.section]
        fringe = math.pi / math.log(a + b * share + c * math.sqrt(share))
        return FREE_SPACE_IMPEDANCE / (1 / share + fringe)

    def gap_for(self, impedance: float) -> float:
        if self.section == "round":
            return self.size * (math.cosh(impedance / 120) - 1)
        low, high = 1e-4 * self.size, 1e4 * self.size
        for _ in range(50):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if self.impedance_at(middle) < impedance else (low, middle)
        return low

    def feeder(self, impedance: float, work: Working, given: bool = False) -> Feeder:
        """The line spaced for `impedance`, which the user has `given` or the method worked out."""
        if given:
            work.step("Feeder impedance", "given", impedance, "ohm")
        if impedance > MAX_IMPEDANCE and not self.gap:
            raise Unsolvable(
                "impedance",
                f"this needs a {impedance:.0f} ohm feeder, and no two-conductor line above "
                f"{MAX_IMPEDANCE:.0f} ohm can be built.",
            )
        rule = (
            "S = D cosh(Z0 / 120)"
            if self.section == "round"
            else f"fit to the field of two {self.section}s"
        )
        if self.gap:
            gap = work.step("Feeder gap", "given", self.gap, "mm")
            work.step("Feeder spacing", "S = D + gap", self.size + gap, "mm")
            impedance = work.step("Feeder impedance as built", rule, self.impedance_at(gap), "ohm")
        else:
            gap = self.gap_for(impedance)
            work.step("Feeder spacing", rule, self.size + gap, "mm")
            work.step("Feeder gap", "gap = S - D", gap, "mm")
        ends = self.termination, self.lead, self.step_up, self.match
        return Feeder(impedance, self.size + gap, gap, *ends)


@dataclass(frozen=True)
class Limits:
    """Bounds that keep a search among the arrays that can be built."""

    impedances: tuple[float, float]  # the least and the greatest of the feeder
    stubs: tuple[float, float]  # the shortest and the longest termination
    least_room: float = 0.0  # clear feeder between elements 2 and 3
    shorted_only: bool = False


def matched_impedance(feed: float, loading: float, work: Working) -> float:
    """The line that elements of loading k bring down to the feed resistance R0."""
    impedance = feed * (loading + math.hypot(loading, 1))
    return work.step("Feeder impedance", "Z0 = R0 (k + sqrt(k^2 + 1))", impedance, "ohm")
