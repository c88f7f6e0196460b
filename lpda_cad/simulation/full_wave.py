"""An antenna in the full-wave model. The solver itself loads only if nothing is saved."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.parts.kit import Kit
from lpda_cad.simulation.results import (
    FULL_WAVE,
    Attachment,
    Currents,
    Error,
    Results,
    Variation,
    errors,
)
from lpda_solver.array import Band, Goal, Progress, wavelength
from lpda_solver.sizes import Size
from lpda_solver.surface.effort import Clock, seconds_each, stretches
from lpda_solver.surface.mesh import Surface
from lpda_solver.surface.metal import Metal
from lpda_solver.sweep import Floats, geometric, joined
from lpda_solver.tolerance import Sensitivity

if TYPE_CHECKING:
    from lpda_solver.surface.simulation import Neighbourhood, SurfaceSimulation

# How far a change may go before a result is said to depend on what is attached behind.
GAIN_LIMIT, REFLECTION_LIMIT = 0.3, 0.05
_STEP = 0.001  # of the frequency, in comparing two sweeps


class FullWaveRun:
    name = FULL_WAVE

    def __init__(self, antenna: Antenna, metal: Metal, progress: Progress) -> None:
        # A quarter wave more turns the rear end from an open circuit to a short, so it stands for
        # any mast or cable. Only the bottom of the band reaches so far back.
        goal = antenna.goal
        bottom, *_ = stretches(goal.bands)
        tail = wavelength((bottom.low + bottom.high) / 2) / 4
        longer = antenna.construction.metal(antenna.array, antenna.kit, tail)
        assert longer
        self.metal = metal
        self._work = _Work(metal.surface, metal.moves(), longer.surface, tail, goal, progress)

    @cached_property
    def results(self) -> Results:
        return remembered(self._work.results)

    @cached_property
    def sensitivity(self) -> Sensitivity:
        return remembered(self._work.sensitivity)

    def variations(self, kit: Kit) -> list[Variation]:
        return remembered(self._work.variations, errors(kit), joined(self.results.bands).mhz)


@dataclass(frozen=True)
class _Work:
    """The slow results of one antenna's metal, which share a solution."""

    surface: Surface
    moves: dict[Size, Floats]
    longer: Surface  # the same, with `tail` more metal behind
    tail: float
    goal: Goal
    progress: Progress = field(compare=False)

    def results(self) -> Results:
        run = self._simulation
        currents = tuple(Currents(p.mhz, run.densities(p.mhz)) for p in run.patterns)
        return Results(run.bands, run.patterns, currents, self._attachment())

    def sensitivity(self) -> Sensitivity:
        return self.near.sensitivity

    def variations(self, ways: list[Error], mhz: Floats) -> list[Variation]:
        def built(error: Error) -> Variation:
            changes = {"length": error.longer / 2, "gap": error.wider}
            amounts = np.array([changes.get(size.kind, 0.0) for size in self.near.sizes])
            return Variation.of(error, self.near.at(amounts, mhz))

        return list(map(built, ways))

    @cached_property
    def near(self) -> "Neighbourhood":
        clock = self._clock("Working out the tolerances", stretches(self.goal.bands))
        return self._simulation.neighbourhood(self.moves, clock)

    def _clock(self, doing: str, solved: list[Band]) -> Clock:
        guesses = seconds_each(self.surface, solved)
        return Clock(guesses, lambda left: self.progress(_stage(doing, left)))

    @cached_property
    def _solving(self) -> Clock:
        """For the antenna, and once more for the bottom of its band with more metal behind."""
        solved = stretches(self.goal.bands)
        return self._clock("Simulating the metal", [*solved, solved[0]])

    @cached_property
    def _simulation(self) -> "SurfaceSimulation":
        from lpda_solver.surface.simulation import SurfaceSimulation

        return SurfaceSimulation(self.surface, self.goal, self._solving)

    def _attachment(self) -> Attachment:
        from lpda_solver.surface.simulation import SurfaceSimulation

        bottom, *_ = stretches(self.goal.bands)
        run = SurfaceSimulation(self.longer, replace(self.goal, bands=(bottom,)), self._solving)
        mhz = geometric(bottom, _STEP)
        before, after = self._simulation.at(mhz), run.at(mhz)
        gain, match = np.abs(after.gain - before.gain), np.abs(after.reflection - before.reflection)
        worst = np.maximum(gain / GAIN_LIMIT, match / REFLECTION_LIMIT).argmax()
        return Attachment(self.tail, float(gain.max()), float(match.max()), float(mhz[worst]))


def _stage(doing: str, seconds: float) -> str:
    if seconds > 100:
        return f"{doing}: about {seconds / 60:.0f} min left"
    if seconds > 3:
        return f"{doing}: about {5 * round(seconds / 5)} s left"
    return doing
