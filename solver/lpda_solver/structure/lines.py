"""A wire or rope that is pulled nearly straight between two fixed points."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from lpda_solver.roots import bisect
from lpda_solver.structure.weather import FASTEST, GRAVITY, ICE, ROUND, Duty, Weather


@dataclass(frozen=True)
class Line:
    name: str
    length: float
    size: float
    density: float
    stiffness: float  # EA
    limit: float  # of its tension

    def load(self, weather: Weather, wind_pressure: float) -> float:
        """Returns the N/mm of its weight, its ice and a wind square across it, added as vectors."""
        ice = ICE * weather.ice_area(math.pi * self.size)
        weight = GRAVITY * (self.density * math.pi / 4 * self.size**2 + ice)
        return math.hypot(weight, wind_pressure * ROUND * (self.size + 2 * weather.ice))


@dataclass(frozen=True)
class Catenary:
    """Lines tied end to end, which hang as one parabola under the heaviest one's load."""

    lines: tuple[Line, ...]
    droop: float  # its sag at rest, as a share of its length

    @cached_property
    def length(self) -> float:
        return sum(line.length for line in self.lines)

    @property
    def sag(self) -> float:
        return self.droop * self.length

    @cached_property
    def at_rest(self) -> float:
        """The tension with no wind or ice: H0 = w L^2 / (8 sag), for a load w on each mm."""
        return self._load(Weather(), 0) * self.length / (8 * self.droop)

    def _load(self, weather: Weather, wind_pressure: float) -> float:
        return max(line.load(weather, wind_pressure) for line in self.lines)

    def tension(self, weather: Weather) -> float:
        """Returns the tension H at which the stretch supplies the deeper curve's extra length.

        For a total load W, the parabolic cable equation (Irvine 1981) is

            L ((W / H)^2 / 24 - 8 droop^2 / 3) = (H - H0) x sum of l / EA
        """
        length, at_rest, at_rest_excess = self.length, self.at_rest, 8 / 3 * self.droop**2
        compliance = sum(line.length / line.stiffness for line in self.lines)
        total = self._load(weather, weather.pressure) * length

        def too_slack(tension: float) -> bool:
            longer = length * ((total / tension) ** 2 / 24 - at_rest_excess)
            return longer > compliance * (tension - at_rest)

        return bisect(too_slack, at_rest, total / (8 * self.droop), steps=50)[1]

    def duties(self, weather: Weather) -> list[Duty]:
        def pull(kmh: float) -> float:
            return self.tension(Weather(kmh, weather.ice))

        now = pull(weather.wind)
        return [
            Duty(one.name, "N", self.at_rest, now, one.limit, self.sag, wind_at(pull, one.limit))
            for one in self.lines
        ]


def wind_at(effect: Callable[[float], float], limit: float) -> float:
    """Returns the km/h, to within 0.05, at which an effect of the wind grows to its limit."""
    return bisect(lambda kmh: effect(kmh) < limit, 0.0, FASTEST, steps=14)[0]
