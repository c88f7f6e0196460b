"""A wire or rope that is pulled nearly straight between two fixed points."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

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
        """On each millimetre, with the wind square across it."""
        ice = ICE * weather.ice_area(math.pi * self.size)
        weight = GRAVITY * (self.density * math.pi / 4 * self.size**2 + ice)
        return math.hypot(weight, wind_pressure * ROUND * (self.size + 2 * weather.ice))


@dataclass(frozen=True)
class Catenary:
    """Lines tied end to end. It hangs as a parabola, under the heaviest one's load."""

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
        return self._load(Weather(), 0) * self.length / (8 * self.droop)

    def _load(self, weather: Weather, wind_pressure: float) -> float:
        return max(line.load(weather, wind_pressure) for line in self.lines)

    def tension(self, weather: Weather) -> float:
        """The extra length of the deeper curve is what the extra tension stretches."""
        give = sum(line.length / line.stiffness for line in self.lines)
        total = self._load(weather, weather.pressure) * self.length
        low, high = self.at_rest, total / (8 * self.droop)
        for _ in range(50):
            middle = (low + high) / 2
            longer = self.length * ((total / middle) ** 2 / 24 - 8 / 3 * self.droop**2)
            low, high = (middle, high) if longer > give * (middle - self.at_rest) else (low, middle)
        return high

    def duties(self, weather: Weather) -> list[Duty]:
        def pull(kmh: float) -> float:
            return self.tension(Weather(kmh, weather.ice))

        now = pull(weather.wind)
        return [
            Duty(one.name, "N", self.at_rest, now, one.limit, self.sag, wind_at(pull, one.limit))
            for one in self.lines
        ]


def wind_at(effect: Callable[[float], float], limit: float) -> float:
    """The km/h at which something that grows with the wind reaches its limit."""
    low, high = 0.0, FASTEST
    while high - low > 0.05:
        middle = (low + high) / 2
        low, high = (middle, high) if effect(middle) < limit else (low, middle)
    return low
