"""The tolerances that an antenna can afford, and what they allow."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lpda_cad.antenna.result import Antenna
from lpda_cad.errors import DesignWarning
from lpda_cad.simulation.findings import command, mending
from lpda_solver.parameters import KINDS
from lpda_solver.sweep import Floats
from lpda_solver.tolerance import Sensitivity, figure_limits, figures


@dataclass(frozen=True)
class Effect:
    """The most that some sizes can move each figure."""

    name: str
    tolerance: str  # with its unit
    gain: float
    vswr: float


class ToleranceStudy:
    def __init__(self, antenna: Antenna, sensitivity: Sensitivity) -> None:
        self._antenna, self._goal, self._sensitivity = antenna, antenna.goal, sensitivity
        tightest, most = antenna.kit.tolerances, antenna.construction.loosest
        self.loosest = sensitivity.loosest(self._goal, tightest, most)
        self._drawn = antenna.with_tolerances(self.loosest).kit.tolerances
        self.spread = sensitivity.spread(self._drawn)

    @property
    def warnings(self) -> list[DesignWarning]:
        most, nominal = figure_limits(self._goal), figures(self._sensitivity.sweep).max(axis=1)
        worst = self._sensitivity.worst(self._drawn).max(axis=1)
        if any(nominal > most) or all(worst <= most):
            return []
        fix = mending(self._antenna)
        message = (
            "It meets its goal only at its exact sizes. Within the drawing's tolerances the gain "
            f"may fall to {self.spread.gain.min():.2f} dBi, the VSWR rise to "
            f"{self.spread.vswr.max():.2f} and the front-to-back fall to "
            f"{self.spread.front_to_back.min():.1f} dB.\nTo allow for them, run: {command(fix)}"
        )
        return [DesignWarning("only-when-exact", "goal", message, fix)]

    @cached_property
    def by_kind(self) -> list[Effect]:
        costs = (
            self._sensitivity.costs({kind: self._drawn[kind]}).sum(axis=0) for kind in self._drawn
        )
        return [
            self._effect(KINDS[kind].title, kind, own)
            for kind, own in zip(self._drawn, costs, strict=True)
        ]

    @cached_property
    def by_size(self) -> list[Effect]:
        """The most important first."""
        ranked = self._sensitivity.ranked(self._drawn)
        held = ((size, costs) for size, costs in ranked if size.kind in self._drawn)
        return [self._effect(size.title, size.kind, costs) for size, costs in held]

    def _effect(self, name: str, kind: str, costs: Floats) -> Effect:
        gain, reflection, _ = costs
        vswr = reflection * (self._sensitivity.sweep.vswr + 1) ** 2 / 2
        size = self._drawn[kind]
        words = self._antenna.units.text(size, size < 0.1) if KINDS[kind].is_length else f"{size:g}"
        return Effect(name, words, float(np.max(gain)), float(np.max(vswr)))
