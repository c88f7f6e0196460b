"""Sweeps a surface over its goal's bands."""

from dataclasses import replace

import numpy as np

from lpda_solver.backend import Backend, Currents, Neighbourhood, Solution
from lpda_solver.cores import one_thread_each
from lpda_solver.effort import WIDEST, Clock, stretches
from lpda_solver.meshing.assembly import Mesh
from lpda_solver.meshing.motions import moved
from lpda_solver.problem import Problem
from lpda_solver.surface.derivatives import NUDGE
from lpda_solver.surface.equations import Equations, Stretch
from lpda_solver.surface.solution import SolvedStretch, Solver
from lpda_solver.sweep import (
    Floats,
    Pattern,
    Sweep,
    band_indices,
    decibels,
)


class SurfaceSimulation(Solution):
    """A solved surface, whose forward gain is that toward +X, polarised along Y."""

    def __init__(self, problem: Problem, mesh: Mesh, clock: Clock, widest: float = WIDEST) -> None:
        self.goal, self._problem, self._mesh = problem.goal, problem, mesh
        self._stretches = stretches(self.goal.bands, widest)
        with one_thread_each():
            self._solver = Solver(mesh.surface)
            self.solved = clock.counting(self._solver.solve(self._stretches, clock.tick))
        bare = [Stretch(one.reduced, one.beams) for one in self.solved]
        self._equations = Equations(self._stretches, bare, self.goal.impedance, problem.match)

    def at(self, mhz: Floats) -> Sweep:
        return self._equations.at(mhz)

    def efficiency(self, mhz: Floats) -> Floats:
        return self._equations.by_stretch(lambda n, own: self.solved[n].efficiency(own), mhz)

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
        return NearbySurfaces(backend, self, replace(self._equations, derivatives=derivatives))


class NearbySurfaces(Neighbourhood):
    """The surfaces near one that is solved. Their equations change in proportion to the offsets."""

    def __init__(self, backend: Backend, solution: Solution, equations: Equations) -> None:
        super().__init__(backend, solution, equations.moved)
        self._equations = equations

    def jacobian(self, offsets: Floats, mhz: Floats) -> Floats:
        return self._equations.jacobian(offsets, mhz)
