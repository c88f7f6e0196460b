"""Runs a backend on an antenna, and saves what it finds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from lpda_cad.cache.store import remembered
from lpda_cad.parts.kit import Kit
from lpda_cad.simulation.results import Attachment, Results, Variation, errors
from lpda_solver.array import Band, Progress, wavelength
from lpda_solver.backend import Backend, Neighbourhood, Solution
from lpda_solver.backends import backend_for
from lpda_solver.effort import Clock, stretches, with_time_left
from lpda_solver.pieces import MastJoint
from lpda_solver.sweep import Floats, Sweep, geometric, joined
from lpda_solver.tolerance import Sensitivity

# How far a change may go before a result is said to depend on what is attached behind.
GAIN_LIMIT, REFLECTION_LIMIT = 0.3, 0.05
_STEP = 0.001  # of the frequency, in comparing two sweeps
Swept = Callable[[str, list[Sweep]], None]  # is told a model's name and sweeps, ahead of the rest


@dataclass(frozen=True)
class Run:
    """The slow results of one backend. They share one solution, and each is saved by itself."""

    backend: Backend
    progress: Progress = field(compare=False)
    swept: Swept | None = field(default=None, compare=False)

    @cached_property
    def results(self) -> Results:
        return remembered(self._results)

    @cached_property
    def sensitivity(self) -> Sensitivity:
        parameters = self.backend.problem.motions
        return remembered(
            self._sensitivity, [self.backend.perturbation({p: 1}) for p in parameters]
        )

    def variations(self, kit: Kit) -> list[Variation]:
        """Returns the antenna's worst figures at each end of the Kit's tolerances."""
        parameters, built = self.backend.problem.motions, {}
        for name, offsets in errors(kit).items():
            built[name] = self.backend.perturbation({p: offsets.get(p.kind, 0) for p in parameters})
        return remembered(self._variations, built, joined(self.results.bands).mhz)

    @cached_property
    def neighbourhood(self) -> Neighbourhood:
        clock = self._clock("Working out the tolerances", self._stretches)
        return self._solution.neighbourhood(self.backend, clock)

    def _results(self) -> Results:
        solution = self._solution
        if self.swept and self.backend.sees_metal:
            self.swept(self.backend.name, solution.bands)
        currents = tuple(filter(None, (solution.currents(one.mhz) for one in solution.patterns)))
        shares = (solution.efficiency(band.mhz) for band in solution.bands)
        efficiency = tuple(share for share in shares if share is not None)
        return Results(solution.bands, solution.patterns, currents, self._attachment(), efficiency)

    def _sensitivity(self, perturbations: list[Any]) -> Sensitivity:
        """Takes the perturbations only so that they are part of the saved result's key."""
        return self.neighbourhood.sensitivity

    def _variations(self, built: dict[str, Any], mhz: Floats) -> list[Variation]:
        sweeps = {name: self.neighbourhood.perturbed(one, mhz) for name, one in built.items()}
        return [Variation(n, float(s.vswr.max()), float(s.gain.min())) for n, s in sweeps.items()]

    @property
    def _stretches(self) -> list[Band]:
        return stretches(self.backend.problem.goal.bands)

    def _clock(self, doing: str, solved: list[Band]) -> Clock:
        return Clock(
            self.backend.seconds(solved), lambda left: self.progress(with_time_left(doing, left))
        )

    @cached_property
    def _solving(self) -> Clock:
        """The clock for the antenna, and once more for the bottom of its band with a mast."""
        return self._clock("Simulating the metal", [*self._stretches, self._stretches[0]])

    @cached_property
    def _solution(self) -> Solution:
        return self.backend.solve(self._solving)

    def _attachment(self) -> Attachment | None:
        """Solves the antenna again with a quarter wave more of mast, which turns the rear end from
        an open circuit to a short. Only the bottom of the band reaches so far back."""
        problem, bottom = self.backend.problem, self._stretches[0]
        if not (self.backend.sees_metal and problem.every(MastJoint)):
            return None
        tail, mhz = wavelength((bottom.low + bottom.high) / 2) / 4, geometric(bottom, _STEP)
        longer = backend_for(self.backend.name, problem.with_mast(tail))
        before, after = self._solution.at(mhz), longer.solve(self._solving, (bottom,)).at(mhz)
        gain, match = np.abs(after.gain - before.gain), np.abs(after.reflection - before.reflection)
        worst = np.maximum(gain / GAIN_LIMIT, match / REFLECTION_LIMIT).argmax()
        return Attachment(tail, float(gain.max()), float(match.max()), float(mhz[worst]))
