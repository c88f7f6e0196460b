"""How an antenna stands up to its weight and its weather."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lpda_cad.design.quantities import MPH
from lpda_cad.design.units import Units
from lpda_cad.errors import DesignWarning
from lpda_solver.structure.weather import FASTEST, Duty, Weather


def wind_name(kmh: float) -> str:
    return f"{'over ' if kmh >= FASTEST - 1 else ''}{int(kmh)} km/h ({int(kmh / MPH)} mph)"


@dataclass(frozen=True)
class Structure:
    weather: Weather
    duties: Sequence[Duty]
    survival_without_ice: float
    mass: float  # kg
    balance: float  # the X of its centre of gravity
    wind_area: float  # m2, projected, from ahead or from the side, whichever is more
    load: float  # newtons of wind on the mast, or of pull on the tower
    torque: float = 0.0  # N m
    mast: float | None = None  # its X; None if it hangs from a tower
    boom: Sequence[str] = ()  # the parts that another boom, or other guys, would replace

    @property
    def weakest(self) -> Duty:
        return min(self.duties, key=lambda d: (round(d.survival, 1), -d.in_weather / d.limit))

    @property
    def survival(self) -> float:
        return self.weakest.survival

    @property
    def boom_survival(self) -> float:
        """The survival wind of the boom and its guys alone, in km/h."""
        own = (duty.survival for duty in self.duties if duty.name in self.boom)
        return min(own, default=FASTEST)

    @property
    def has_margin(self) -> bool:
        return all(duty.has_margin for duty in self.duties)

    @property
    def site(self) -> str:
        ice = f" with {self.weather.ice:.3g} mm of ice" if self.weather.ice else ""
        return f"{self.weather.wind:.0f} km/h{ice}"

    @property
    def warnings(self) -> list[DesignWarning]:
        if self.survival >= self.weather.wind:
            return []
        when = f"near {wind_name(self.survival)}" if self.survival else "with no wind at all"
        calmer = ", or set site.wind to what your site really sees" if self.survival else ""
        message = (
            f"It is not strong enough for {self.site}: by estimate, {self.weakest.name} gives way "
            f"{when}. Use stronger stock there{calmer}."
        )
        return [DesignWarning("too-weak", "site.wind", message)]

    def facts(self, units: Units) -> list[tuple[str, str]]:
        survival = wind_name(self.survival)
        if self.weather.ice:
            survival += f" with its ice; {int(self.survival_without_ice)} km/h without"
        if self.survival < self.weather.wind:
            survival += f"; short of {self.weather.wind:.0f} km/h"
        ahead = self.balance - (self.mast or 0)
        place = f"{units.text(abs(ahead))} {'ahead of' if ahead >= 0 else 'behind'}"
        if self.mast is None:
            place, name, loads = f"{place} element 1", "Pull on the tower", f"{self.load:.0f} N"
        else:
            loads = f"{self.load:.0f} N sideways, {self.torque:.0f} N m turning"
            place, name = f"{place} the mast", "Load on the mast"
        return [
            ("Survival wind (estimate)", survival),
            ("Weakest part", self.weakest.name),
            ("Mass and balance", f"{self.mass:.3g} kg, {place}"),
            ("Wind area, projected", f"{self.wind_area:.3g} m²"),
            (name, f"{loads}, at {self.site}"),
        ]

    def summary(self) -> dict[str, Any]:
        return {
            "survival_wind_kmh": self.survival,
            "survival_wind_without_ice_kmh": self.survival_without_ice,
            "weakest": self.weakest.name,
            "mass_kg": self.mass,
            "balance_mm": self.balance,
            "wind_area_m2": self.wind_area,
            "wind_kmh": self.weather.wind,
            "ice_mm": self.weather.ice,
            "load_n": self.load,
            "torque_nm": self.torque,
            "parts": [
                {
                    "name": duty.name,
                    "unit": duty.unit,
                    "at_rest": duty.at_rest,
                    "in_weather": duty.in_weather,
                    "limit": duty.limit,
                    "sag_mm": duty.sag,
                    "survival_wind_kmh": duty.survival,
                }
                for duty in self.duties
            ],
        }
