"""What the antenna must stand, and the loads that come of it."""

import math
from dataclasses import dataclass

GRAVITY = 9.81e-6  # newtons in a cubic millimetre of density 1 g/cm3
ICE = 0.9  # g/cm3, of glaze (ISO 12494)
ROUND, FLAT = 1.2, 2.0  # drag coefficients, of a long cylinder and of a long flat face
MARGIN = 1.25  # yield strength over stress, in what is designed for its site
FASTEST = 500.0  # km/h; no survival speed is given above this
_AIR = 1.225  # kg/m3, at sea level in the standard atmosphere


@dataclass(frozen=True)
class Weather:
    wind: float = 130.0  # km/h, the strongest gust
    ice: float = 0.0  # mm, all round

    @property
    def pressure(self) -> float:
        return pressure(self.wind)

    @property
    def wind_with_margin(self) -> float:
        """The wind whose pressure, which goes as its speed squared, is MARGIN times the site's."""
        return self.wind * math.sqrt(MARGIN)

    def ice_area(self, girth: float) -> float:
        """Returns the ice's cross-section on a convex part: (girth + pi t) t, for a thickness t."""
        return (girth + math.pi * self.ice) * self.ice


def pressure(kmh: float) -> float:
    """Returns the wind's dynamic pressure, q = rho v^2 / 2, in MPa."""
    return 0.5 * _AIR * (kmh / 3.6) ** 2 / 1e6


def speed(wind_pressure: float) -> float:
    """Returns the km/h of the wind that has this dynamic pressure, up to FASTEST."""
    return min(FASTEST, math.sqrt(max(0.0, wind_pressure) / pressure(1)))


@dataclass(frozen=True)
class Duty:
    """How hard one part works: its stress if it is a beam, or its tension if it is a line."""

    name: str
    unit: str
    at_rest: float  # with no wind or ice
    in_weather: float
    limit: float
    sag: float  # at rest
    survival: float  # km/h at which it reaches its limit, with the ice on

    @property
    def has_margin(self) -> bool:
        return self.in_weather * MARGIN <= self.limit * (1 + 1e-9)
