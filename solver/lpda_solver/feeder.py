"""The two-conductor line that feeds the elements: impedance from spacing, and back."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

from lpda_solver.array import Feeder, MatchingLine, Termination, Unsolvable, Working, wavelength
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, surface_resistance
from lpda_solver.roots import bisect

MAX_IMPEDANCE = 1000.0
Section = Literal["round", "square", "angle"]
# The a, b and c of FeederLine.impedance_at. They are within 1.7 % of a 2-D field solution for gaps
# from 0.05 to 8 times the size; calibration/feeder_fringe.py measures that, and fits them afresh.
# Angles have a wall of 1/8 of their size, flat faces together and upright legs on opposite sides.
_FRINGE = {"square": (1.53, 1.36, 2.97), "angle": (1.41, 1.61, 4.25)}


@dataclass(frozen=True)
class FeederLine:
    """The conductors that a construction offers as a feeder. Sizes are in mm."""

    adjusted: ClassVar[str] = "gap"  # the kind of size that sets its impedance
    size: float  # outside size of each conductor
    termination: Termination
    lead: float = 0.0
    section: Section = "round"
    gap: float | None = None  # if the construction fixes it, whatever the method wants
    step_up: int = 1  # the impedance ratio of a balun at the feed
    match: MatchingLine | None = None
    nearest_resistor: float = 0.0  # behind the longest driven element

    @property
    def is_fixed(self) -> bool:
        """Whether the size that sets its impedance is given."""
        return bool(self.gap)

    def size_for(self, impedance: float) -> float:
        """Returns the value of that size which gives this impedance."""
        return self.gap_for(impedance)

    def as_built(self, feeder: Feeder) -> "FeederLine":
        """Returns the line with the conductors that this feeder has."""
        return self

    def changed(self, width: float, permittivity: float) -> "FeederLine":
        """Returns the line with so much more of each, if it has them."""
        return self

    def wavelength(self, mhz: float) -> float:
        """Returns the wavelength along the elements that it feeds."""
        return wavelength(mhz)

    def impedance_at(self, gap: float) -> float:
        """Returns the characteristic impedance in air, in ohms.

        With g the gap over the size, round conductors have Z0 = 120 acosh(1 + g). The others are a
        parallel-plate line and its fringe: Z0 = eta / (1 / g + pi / ln(a + b g + c sqrt(g))).
        """
        share = gap / self.size
        if self.section == "round":
            return 120 * math.acosh(1 + share)
        a, b, c = _FRINGE[self.section]
        fringe = math.pi / math.log(a + b * share + c * math.sqrt(share))
        return FREE_SPACE_IMPEDANCE / (1 / share + fringe)

    def resistance(self, gap: float, conductivity: float) -> float:
        """Returns both conductors' ohms for each mm at 1 MHz, by Wheeler's rule (1942).

        R = (Rs / eta) dZ0 / dn, where every wall recedes by n. That allows for the crowding of the
        current on the faces that are nearest each other.
        """
        step = 1e-4 * min(gap, self.size)
        receded = replace(self, size=self.size - 2 * step).impedance_at(gap + 2 * step)
        slope = (receded - self.impedance_at(gap)) / step
        return surface_resistance(conductivity) / FREE_SPACE_IMPEDANCE * slope

    def gap_for(self, impedance: float) -> float:
        """Returns the gap in mm that gives this impedance in ohms."""
        if self.section == "round":
            return self.size * (math.cosh(impedance / 120) - 1)
        return self._bisected_gap(impedance)

    def _bisected_gap(self, impedance: float) -> float:
        def too_close(gap: float) -> bool:
            return self.impedance_at(gap) < impedance

        gaps = 1e-4 * self.size, 1e4 * self.size
        return bisect(too_close, *gaps, steps=50, mean=lambda a, b: math.sqrt(a * b))[0]

    def feeder(self, impedance: float, work: Working, given: bool = False) -> Feeder:
        """Spaces the line for `impedance`, which the user has `given` or the method worked out."""
        if given:
            work.step("Feeder impedance", "given", impedance, "ohm")
        if impedance > MAX_IMPEDANCE and not self.gap:
            raise Unsolvable(
                "impedance",
                f"this needs a {impedance:.0f} ohm feeder, and no two-conductor line above "
                f"{MAX_IMPEDANCE:.0f} ohm can be built.",
            )
        work.known |= {"D": self.size, "Z0": impedance}
        fit = f"fit to the field of two {self.section}s"
        if self.gap:
            gap = work.known["gap"] = work.step("Feeder gap", "given", self.gap, "mm")
            work.step("Feeder spacing", "S = D + gap", self.size + gap, "mm")
            rule = "Z0 = 120 acosh(S / D)" if self.section == "round" else fit
            impedance = work.step("Feeder impedance as built", rule, self.impedance_at(gap), "ohm")
        else:
            gap = self.gap_for(impedance)
            rule = "S = D cosh(Z0 / 120)" if self.section == "round" else fit
            work.known["S"] = work.step("Feeder spacing", rule, self.size + gap, "mm")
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
    gap_step: float = 0.0  # the gap is a multiple of this, if it is set with a drill's shank
    own_stub: float = 0.0  # wavelengths, of a stub that is a part of its own, to mend a design
    doubt: float = 0.0  # more margin that a draft needs, for what the wire model cannot see


def matched_impedance(feed: float, loading: float, work: Working) -> float:
    """Returns the Z0 of the line that elements of loading k bring down to a feed resistance R0.

    It inverts R0 = Z0 / sqrt(1 + 2 k Z0 / R0), in ohms (Carrel 1961).
    """
    impedance = feed * (loading + math.hypot(loading, 1))
    return work.step("Feeder impedance", "Z0 = R0 (k + sqrt(k^2 + 1))", impedance, "ohm")
