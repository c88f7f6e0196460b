"""Sweeps a surface over its goal's bands."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from lpda_solver.backend import Backend, Currents, Neighbourhood, Solution
from lpda_solver.cores import one_thread_each
from lpda_solver.effort import WIDEST, Clock, stretches
from lpda_solver.jacobian import through
from lpda_solver.meshing.assembly import Mesh
from lpda_solver.meshing.motions import moved
from lpda_solver.problem import Problem
from lpda_solver.surface.derivatives import NUDGE, Derivatives
from lpda_solver.surface.solution import SolvedStretch, Solver, gain, wavenumber
from lpda_solver.sweep import (
    Complexes,
    Floats,
    Pattern,
    Sweep,
    band_indices,
    decibels,
    input_impedance,
)
from lpda_solver.tolerance import figures

N = TypeVar("N", bound=np.generic)


class SurfaceSimulation(Solution):
    """A solved surface, whose forward gain is that toward +X, polarised along Y."""

    def __init__(self, problem: Problem, mesh: Mesh, clock: Clock, widest: float = WIDEST) -> None:
        self.goal, self._problem, self._mesh = problem.goal, problem, mesh
        self._stretches = stretches(self.goal.bands, widest)
        with one_thread_each():
            self._solver = Solver(mesh.surface)
            self.solved = clock.counting(self._solver.solve(self._stretches, clock.tick))

    def at(self, mhz: Floats) -> Sweep:
        return self.sweep_of(mhz, self.by_stretch(lambda n, f: self.solved[n].responses(f), mhz))

    def by_stretch(self, work: Callable[[int, Floats], NDArray[N]], mhz: Floats) -> NDArray[N]:
        """Joins what `work` gives for each stretch's number and its share of the frequencies."""
        which = band_indices(self._stretches, mhz)
        with one_thread_each():
            return np.concatenate([work(n, mhz[which == n]) for n in np.unique(which).tolist()])

    def sweep_of(self, mhz: Floats, responses: Complexes) -> Sweep:
        """Returns the figures for these `SolvedStretch.responses`."""
        admittance = responses[:, 0]
        forward, back, crossed = gain(responses[:, 1:].T, wavenumber(1) * mhz, admittance)
        impedance, gains = 1 / admittance, (decibels(forward), decibels(back + crossed))
        if match := self._problem.match:
            impedance = input_impedance(impedance, match.impedance, match.length, mhz)
        return Sweep.of(mhz, *gains, impedance, self.goal.impedance)

    def efficiency(self, mhz: Floats) -> Floats:
        return self.by_stretch(lambda n, own: self.solved[n].efficiency(own), mhz)

    def stretch(self, mhz: float) -> SolvedStretch:
        (n,) = band_indices(self._stretches, np.array([mhz])).tolist()
        return self.solved[int(n)]

    def pattern(self, mhz: float) -> Pattern:
        angles, flat = np.radians(np.arange(360)), np.zeros(360)
        cos, sin = np.cos(angles), np.sin(angles)
        planes = (
            (np.column_stack([cos, sin, flat]), np.column_stack([-sin, cos, flat])),
            (np.column_stack([cos, flat, sin]), np.array([0, 1.0, 0])),
        )
        with one_thread_each():
            return Pattern(mhz, *(decibels(self.stretch(mhz).gains(mhz, *one)) for one in planes))

    def currents(self, mhz: float) -> Currents:
        with one_thread_each():
            return Currents(mhz, self._mesh.surface, self.stretch(mhz).densities(mhz))

    def neighbourhood(self, backend: Backend, clock: Clock) -> Neighbourhood:
        moves = moved(self._problem, self._mesh, NUDGE * np.eye(len(self._problem.motions)))
        with one_thread_each():
            derivatives = self._solver.derivatives(self.solved, moves, clock.tick)
        return NearbySurfaces(backend, self, derivatives)


class NearbySurfaces(Neighbourhood):
    """The surfaces near one that is solved. Their equations change in proportion to the offsets."""

    def __init__(
        self, backend: Backend, solution: SurfaceSimulation, derivatives: list[Derivatives]
    ) -> None:
        super().__init__(backend, solution, self._moved)
        self._own, self._derivatives = solution, derivatives

    def _stretch(self, n: int, offsets: Floats) -> SolvedStretch:
        return self._own.solved[n].changed(self._derivatives[n], offsets)

    def _moved(self, offsets: Floats, mhz: Floats) -> Sweep:
        found = self._own.by_stretch(lambda n, f: self._stretch(n, offsets).responses(f), mhz)
        return self._own.sweep_of(mhz, found)

    def jacobian(self, offsets: Floats, mhz: Floats) -> Floats:
        def rates(n: int, own: Floats) -> Complexes:
            return self._stretch(n, offsets).rates(self._derivatives[n], own)

        values, *changes = self._own.by_stretch(rates, mhz).swapaxes(0, 1)
        return through(lambda one: figures(self._own.sweep_of(mhz, one)), values, changes)
