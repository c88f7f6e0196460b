"""Sweeps a surface over its goal's bands."""

from collections.abc import Sequence

import numpy as np

from lpda_solver.backend import Currents, Perturbed, Solution
from lpda_solver.cores import one_thread_each
from lpda_solver.effort import WIDEST, Clock, stretches
from lpda_solver.meshing.assembly import Mesh
from lpda_solver.meshing.motions import moved
from lpda_solver.problem import Problem
from lpda_solver.surface.solution import NUDGE, SolvedStretch, Solver
from lpda_solver.sweep import (
    Floats,
    Pattern,
    Sweep,
    band_indices,
    decibels,
    input_impedance,
    joined,
)


class SurfaceSimulation(Solution):
    """A solved surface, whose forward gain is that toward +X, polarised along Y."""

    def __init__(self, problem: Problem, mesh: Mesh, clock: Clock, widest: float = WIDEST) -> None:
        self.goal, self._problem, self._mesh = problem.goal, problem, mesh
        self._stretches = stretches(self.goal.bands, widest)
        with one_thread_each():
            self._solver = Solver(mesh.surface)
            self._solved = clock.counting(self._solver.solve(self._stretches, clock.tick))

    def at(self, mhz: Floats) -> Sweep:
        return self._sweep(self._solved, mhz)

    def _sweep(self, solved: Sequence[SolvedStretch], mhz: Floats) -> Sweep:
        sweeps, which = [], band_indices(self._stretches, mhz)
        with one_thread_each():
            for n in np.unique(which):
                own = mhz[which == n]
                impedance, forward, back = solved[n].at(own)
                if match := self._problem.match:
                    impedance = input_impedance(impedance, match.impedance, match.length, own)
                gains = decibels(forward), decibels(back)
                sweeps.append(Sweep.of(own, *gains, impedance, self.goal.impedance))
        return joined(sweeps)

    def efficiency(self, mhz: Floats) -> Floats:
        which = band_indices(self._stretches, mhz)
        with one_thread_each():
            return np.hstack(
                [self._solved[n].efficiency(mhz[which == n]) for n in np.unique(which)]
            )

    def stretch(self, mhz: float) -> SolvedStretch:
        (n,) = band_indices(self._stretches, np.array([mhz])).tolist()
        return self._solved[int(n)]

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

    def perturbed(self, clock: Clock) -> Perturbed:
        moves = moved(self._problem, self._mesh, NUDGE * np.eye(len(self._problem.motions)))
        with one_thread_each():
            derivatives = self._solver.derivatives(self._solved, moves, clock.tick)

        def at(amounts: Floats, mhz: Floats) -> Sweep:
            with one_thread_each():
                pairs = zip(self._solved, derivatives, strict=True)
                return self._sweep([one.changed(own, amounts) for one, own in pairs], mhz)

        return at
