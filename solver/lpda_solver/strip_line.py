"""A feeder of two flat strips, face to face, in air or on a board. Sizes are in mm."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from lpda_solver.array import Feeder, Unsolvable, Working, wavelength
from lpda_solver.constants import FREE_SPACE_IMPEDANCE
from lpda_solver.feeder import FeederLine
from lpda_solver.roots import bisect

_WIDTHS = 0.01, 100.0  # of the gap, between which the formulas hold
_IMAGES = 12  # pairs; at a permittivity of 10, the rest add under 1 %
CHARGED = 0.046  # of a dipole's length; calibration/flat_wires.py fits it
_USUAL_WIDTH = 1 / 60  # of a wavelength, of an element that has not been laid out yet


def thickness_as_width(width: float, thickness: float, gap: float = math.inf) -> float:
    """Returns how much wider a strip with no thickness must be, to act in air as this one does.

    Alone, that is (t / pi) ln(1 + 4 pi e w / t) (Wheeler 1977). With a twin beyond a `gap`, it is
    (t / pi) ln(1 + 4 e h tanh^2(sqrt(6.517 w / h)) / t), where h is half that gap (Hammerstad and
    Jensen 1980).
    """
    if not thickness:
        return 0.0
    reach = math.pi * width
    if gap < math.inf:
        reach = gap / 2 * math.tanh(math.sqrt(6.517 * 2 * width / gap)) ** 2
    return thickness / math.pi * math.log(1 + 4 * math.e * reach / thickness)


@dataclass(frozen=True, kw_only=True)
class StripLine(FeederLine):
    """Its gap is fixed, so its impedance is set by its `size`, which is the strips' width.

    Each strip is a microstrip over the plane between them, and has the formulas of Hammerstad and
    Jensen (1980). In those, u is its width over half the gap.
    """

    adjusted: ClassVar[str] = "width"
    gap: float
    thickness: float = 0.0  # of each strip, if they are in air
    permittivity: float = 1.0  # of what fills the gap, and runs on beside it
    given: bool = False  # its width is fixed too

    @property
    def is_fixed(self) -> bool:
        return self.given

    def as_built(self, feeder: Feeder) -> "StripLine":
        return replace(self, size=feeder.width)

    def changed(self, width: float, permittivity: float) -> "StripLine":
        return replace(self, size=self.size + width, permittivity=self.permittivity + permittivity)

    def _shape(self, gap: float) -> float:
        return 2 * (self.size + thickness_as_width(self.size, self.thickness, gap)) / gap

    def slowing(self, gap: float) -> float:
        """Returns the speed of light over that of its wave, which is the root of
        (er + 1) / 2 + (er - 1) / 2 (1 + 10 / u)^(-a b)."""
        u, er = self._shape(gap), self.permittivity
        a = 1 + math.log((u**4 + (u / 52) ** 2) / (u**4 + 0.432)) / 49
        a += math.log(1 + (u / 18.1) ** 3) / 18.7
        b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053
        return math.sqrt((er + 1) / 2 + (er - 1) / 2 * (1 + 10 / u) ** (-a * b))

    def impedance_at(self, gap: float) -> float:
        """Returns its ohms, which in air are (eta / pi) ln(f / u + sqrt(1 + 4 / u^2))."""
        u = self._shape(gap)
        f = 6 + (math.tau - 6) * math.exp(-((30.666 / u) ** 0.7528))
        in_air = FREE_SPACE_IMPEDANCE / math.pi * math.log(f / u + math.hypot(1, 2 / u))
        return in_air / self.slowing(gap)

    def gap_for(self, impedance: float) -> float:
        return self._bisected_gap(impedance)

    def impedance_with(self, size: float) -> float:
        return replace(self, size=size).impedance_at(self.gap)

    def size_for(self, impedance: float) -> float:
        def too_narrow(width: float) -> bool:
            return self.impedance_with(width) > impedance

        least, most = (share * self.gap for share in _WIDTHS)
        return bisect(too_narrow, least, most, steps=40, mean=lambda a, b: math.sqrt(a * b))[0]

    def element_slowing(self, length: float, width: float) -> float:
        """Returns how many times longer a flat dipole acts on the board, than it does in air.

        That is the root of its rise in capacitance. A line of charge has the potential
        asinh(l / r) at a distance r, where l is the length that is charged, and a strip is a wire
        of radius w / 4. The board takes a share K = (er - 1) / (er + 1) of that charge, and adds
        images of (1 - K^2) K^(2n - 1) at each 2n thicknesses.
        """
        k = (self.permittivity - 1) / (self.permittivity + 1)

        def potential(depth: float) -> float:
            return math.asinh(CHARGED * length / math.hypot(width / 4, depth))

        images = sum(k ** (2 * n - 1) * potential(2 * n * self.gap) for n in range(1, _IMAGES + 1))
        return math.sqrt(1 / (1 - k + (1 - k**2) * images / potential(0)))

    def wavelength(self, mhz: float) -> float:
        in_air = wavelength(mhz)
        return in_air / self.element_slowing(in_air / 2, _USUAL_WIDTH * in_air)

    def feeder(self, impedance: float, work: Working, given: bool = False) -> Feeder:
        if given:
            work.step("Feeder impedance", "given", impedance, "ohm")
        rule = "two microstrips, back to back"
        if self.given:
            width = work.step("Width of the strips", "given", self.size, "mm")
            impedance = self.impedance_at(self.gap)
            work.step("Feeder impedance as built", rule, impedance, "ohm")
        elif impedance > self.impedance_with(_WIDTHS[0] * self.gap):
            why = f"this needs a {impedance:.0f} ohm feeder, and no strips are so narrow."
            raise Unsolvable("impedance", why)
        else:
            width = work.step("Width of the strips", rule, self.size_for(impedance), "mm")
        # Any table of microstrips can check these two.
        work.known |= {"w": width, "g": self.gap, "Z0": impedance}
        work.step("Width over height of each microstrip", "u = 2 w / g", 2 * width / self.gap)
        work.step("Impedance of each microstrip", "Zm = Z0 / 2", impedance / 2, "ohm")
        ends = self.termination, self.lead, self.step_up, self.match
        return Feeder(impedance, self.gap + self.thickness, self.gap, *ends, width)
