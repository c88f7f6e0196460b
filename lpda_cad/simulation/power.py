"""Estimates the most power that an antenna takes, and says which part sets that."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.errors import DesignWarning
from lpda_cad.parts.ratings import DRY_AIR, OUTDOOR_GAP
from lpda_solver.array import WIRE
from lpda_solver.sweep import Sweep
from lpda_solver.wire.model import MAX_SEGMENTS
from lpda_solver.wire.simulation import WireSimulation
from lpda_solver.wire.voltages import Voltages, voltages

_ROUGH = 0.25  # of a smooth wire's corona field, for a cut end with a drop of water on it
# The key that changes each limit, and how.
_CURES = {
    "cable": ("goal.power", "Use a thicker cable, or mend the match."),
    "connector": ("construction.connector", "Use a larger socket, or a feed that has none."),
    "balun": ("goal.vswr", "Mend the match, or buy a larger balun."),
    "resistor": ("array.resistor", "Fit a larger resistor, or end the feeder in a short."),
    "feed": ("construction.feed", 'Set construction.feed = "lugs", which has more room.'),
    "board": ("board.loss_tangent", 'Use a board with less loss, or construction.kind = "sheet".'),
    "gap": ("construction.gap", "Widen the gap, with a larger feeder or a higher impedance."),
    "tips": ("construction.smallest_element", "Use thicker elements."),
}


@dataclass(frozen=True)
class Limit:
    kind: str
    name: str
    watts: float
    mhz: float  # where it is least
    volts: float | None = None  # at their peak, for one watt, if they set it


@dataclass(frozen=True)
class Power:
    limits: list[Limit]  # the least first
    wanted: float | None

    @classmethod
    def of(cls, antenna: Antenna, sweep: Sweep | None = None) -> "Power | None":
        """Works from this sweep's match, or the wire model's. None if it is too large for that."""
        made, array, goal = antenna.construction, antenna.array, antenna.goal
        model = made.model(array)
        if model.segments > MAX_SEGMENTS:
            return None
        model = model if made.backend == WIRE else model.damped()
        driven = sum(element.role == "driven" for element in array.elements)
        found = remembered(voltages, model, replace(goal, power=None), driven)
        sweep = sweep or WireSimulation(model, goal).sweep
        limits = sorted(
            [*_parts(antenna, sweep, found), *_in_air(antenna, found)], key=lambda one: one.watts
        )
        return cls(limits, goal.power)

    @property
    def sentence(self) -> str:
        least = self.limits[0]
        rated = any(one.kind == "cable" for one in self.limits)  # or else the builder chooses it
        unrated = "" if rated else " That leaves out its cable and any balun."
        return (
            f"By estimate it takes {watts_name(least.watts)}. The limit is {least.name}, at "
            f"{least.mhz:.4g} MHz.{unrated}"
        )

    @property
    def warnings(self) -> list[DesignWarning]:
        least = self.limits[0]
        if not self.wanted or least.watts >= self.wanted:
            return []
        key, cure = _CURES[least.kind]
        message = (
            f"By estimate it takes only {watts_name(least.watts)} of {watts_name(self.wanted)}. "
            f"The limit is {least.name}, at {least.mhz:.4g} MHz.\n{cure}"
        )
        return [DesignWarning("too-much-power", key, message)]

    def peak_volts(self, limit: Limit) -> float | None:
        """Returns the volts at the goal's power, or else at the antenna's limit."""
        return limit.volts and limit.volts * math.sqrt(self.wanted or self.limits[0].watts)

    def summary(self) -> dict[str, Any]:
        return {
            "limit_w": self.limits[0].watts,
            "limited_by": self.limits[0].kind,
            "basis": "an estimate from typical ratings and simulated currents",
            "limits": [
                {
                    "kind": one.kind,
                    "name": one.name,
                    "limit_w": one.watts,
                    "frequency_mhz": round(one.mhz, 3),
                    "peak_volts": (volts := self.peak_volts(one)) and round(volts),
                }
                for one in self.limits
            ],
        }


def watts_name(watts: float) -> str:
    return f"{watts / 1000:g} kW" if watts >= 1000 else f"{watts:g} W"


def _rounded(watts: float) -> float:
    """Rounds down to two figures, which is all that such an estimate is worth."""
    unit = 10.0 ** (math.floor(math.log10(watts)) - 1)
    return float(f"{math.floor(watts / unit + 1e-9) * unit:.2g}")


def _parts(antenna: Antenna, sweep: Sweep, found: Voltages) -> Iterator[Limit]:
    for part in antenna.kit.ratings:
        if part.kind == "resistor":
            share = found.resistor
            yield Limit(
                part.kind, part.name, _rounded(part.watts / max(share.value, 1e-3)), share.mhz
            )
        else:
            watts = [*map(part.limit, sweep.mhz.tolist(), sweep.vswr.tolist())]
            yield Limit(
                part.kind, part.name, _rounded(min(watts)), float(sweep.mhz[np.argmin(watts)])
            )


def _in_air(antenna: Antenna, found: Voltages) -> Iterator[Limit]:
    """Corona starts at E = 3 kV/mm x (1 + 0.95 / sqrt(r)), on a smooth wire of r mm (Peek 1929)."""
    across = found.feeder
    watts = (OUTDOOR_GAP * antenna.array.feeder.gap / across.value) ** 2
    yield Limit(
        "gap", "the voltage across the feeder's gap", _rounded(watts), across.mhz, across.value
    )
    radius = min([found.tip_radius, *(tip / 2 for _, tip in antenna.kit.tapers.values())])
    corona = _ROUGH * DRY_AIR * (1 + 0.95 / math.sqrt(radius))
    watts = (corona * radius / found.tip_field.value) ** 2
    yield Limit(
        "tips", "the voltage at the elements' tips", _rounded(watts), found.tip.mhz, found.tip.value
    )
