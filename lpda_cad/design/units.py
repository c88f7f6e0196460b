"""Writes lengths in the drawing's units."""

import math
from dataclasses import dataclass

from lpda_cad.design.quantities import FOOT, INCH

TIE_BREAK = 1e-6  # mm; rounds 15.875 up everywhere, whatever arithmetic led to it
_UNITS = {"cm": (10.0, 2), "mm": (1.0, 1), "in": (INCH, 3)}  # size in mm, decimals


@dataclass(frozen=True)
class Units:
    """A drawing's unit. Fine sizes (diameters, seat depths, the gap) get one more decimal."""

    name: str

    @property
    def size(self) -> float:
        return _UNITS[self.name][0]

    def decimals(self, fine: bool = False) -> int:
        return _UNITS[self.name][1] + fine

    def figure(self, mm: float, fine: bool = False) -> str:
        return f"{(mm + TIE_BREAK) / self.size:.{self.decimals(fine)}f}"

    def text(self, mm: float, fine: bool = False) -> str:
        return f"{self.figure(mm, fine)} {self.name}"

    def to_buy(self, mm: float) -> str:
        """Rounds a length of wire or cord up to the foot or the metre, as it is sold."""
        if self.name == "in":
            return f"{math.ceil((mm - TIE_BREAK) / FOOT)} ft"
        return f"{math.ceil((mm - TIE_BREAK) / 1000)} m"

    def within(self, mm: float, fine: bool = False) -> str:
        return f"±{self.text(mm, fine)}"
