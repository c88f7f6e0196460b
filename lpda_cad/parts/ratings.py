"""How much power a bought part takes, and which to buy for a goal's power."""

import math
from dataclasses import dataclass
from typing import Literal

from lpda_solver.array import Goal

RATED_AT = 100.0  # MHz, of the watts in the tables
DRY_AIR = 3000.0  # peak volts a millimetre, at which it breaks down
OUTDOOR_GAP = DRY_AIR / 10  # for rain, dirt and tracking along the spacers
_USUAL_VSWR = 2.0  # if the goal gives none
_SOLD = (2, 20, 100, 250, 500, 800, 1000, 1500, 3000, 5000, 10_000)  # watts


@dataclass(frozen=True)
class Rating:
    """A part's limits in a matched line."""

    kind: Literal["cable", "connector", "balun", "resistor", "feed", "board"]
    name: str
    watts: float = math.inf  # a cable's or a connector's falls with frequency
    volts: float = math.inf  # rms
    ohms: float = 50.0

    def limit(self, mhz: float, vswr: float) -> float:
        """Returns the watts that it can pass.

        A standing wave raises the square of the peak current and volts by the VSWR. A line's loss
        grows as the root of frequency, and a little faster once its dielectric counts.
        """
        heat = self.watts
        if self.kind in ("cable", "connector"):
            heat *= (RATED_AT / mhz) ** (0.6 if mhz > RATED_AT else 0.5)
        return min(heat, self.volts**2 / self.ohms) / vswr

    def carries(self, goal: Goal) -> bool:
        return self.limit(goal.high, goal.vswr or _USUAL_VSWR) >= (goal.power or 0)


def sold_for(watts: float) -> int:
    """Returns the least usual rating of a resistor or a balun that is this much or more."""
    return next((rating for rating in _SOLD if rating >= watts), 1000 * math.ceil(watts / 1000))


def balun_watts(goal: Goal) -> int | None:
    return sold_for(goal.power * (goal.vswr or _USUAL_VSWR)) if goal.power else None
