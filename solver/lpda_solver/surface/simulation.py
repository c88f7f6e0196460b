"""Sweeps a surface over its goal's bands."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from lpda_solver.array import Goal
from lpda_solver.surface.cores import one_thread_each
from lpda_solver.surface.effort import Clock, stretches
from lpda_solver.surface.mesh import Indices, Surface
from lpda_solver.surface.solution import Solution, Solver
from lpda_solver.sweep import (
    Floats,
    Pattern,
    Sweep,
    decibels,
    even_sweep,
    joined,
    pattern_frequencies,
)


class SurfaceSimulation:
    """The antenna fires toward +X, and its gain is that polarised in the XY plane."""

    def __init__(self, surface: Surface, goal: Goal, clock: Clock) -> None:
        self.goal = goal
        self._stretches = stretches(goal.bands)
        with one_thread_each():
            self._solver = Solver(surface)
            self._solved = clock.counting(self._solver.solve(self._stretches, clock.tick))

    @cached_property
    def bands(self) -> list[Sweep]:
        return [even_sweep(band, self.at) for band in self.goal.bands]

    def at(self, mhz: Floats) -> Sweep:
        """`mhz` rises, and lies in the goal's bands."""
        return self._sweep(self._solved, mhz)

    def _which(self, mhz: Floats) -> Indices:
        """The stretch that each frequency is in."""
        return np.searchsorted([stretch.high for stretch in self._stretches[:-1]], mhz * (1 - 1e-9))

    def _sweep(self, solved: Sequence[Solution], mhz: Floats) -> Sweep:
        sweeps, which = [], self._which(mhz)
        with one_thread_each():
            for n in np.unique(which):
                own = mhz[which == n]
                impedance, forward, back = solved[n].at(own)
                gains = decibels(forward), decibels(back)
                sweeps.append(Sweep.of(own, *gains, impedance, self.goal.impedance))
        return joined(sweeps)

    def solution(self, mhz: float) -> Solution:
        (n,) = self._which(np.array([mhz])).tolist()
        return self._solved[int(n)]

    @cached_property
    def patterns(self) -> list[Pattern]:
        angles, flat = np.radians(np.arange(360)), np.zeros(360)
        cos, sin = np.cos(angles), np.sin(angles)
        planes = (
            (np.column_stack([cos, sin, flat]), np.column_stack([-sin, cos, flat])),
            (np.column_stack([cos, flat, sin]), np.array([0, 1.0, 0])),
        )
        with one_thread_each():
            return [
                Pattern(mhz, *(decibels(self.solution(mhz).gains(mhz, *one)) for one in planes))
                for mhz in pattern_frequencies(self.bands)
            ]

    def densities(self, mhz: float) -> Floats:
        with one_thread_each():
            return self.solution(mhz).densities(mhz)

    def varied(
        self, shifts: Sequence[Floats], mixes: Sequence[Sequence[float]], mhz: Floats, clock: Clock
    ) -> Iterator[Sweep]:
        """For each mix, with the surface's points moved by that share of each of the shifts."""
        with one_thread_each():
            nudged = [clock.counting(self._solver.nudged(self._solved, s)) for s in shifts]
        for mix in mixes:
            by_stretch = zip(self._solved, *nudged, strict=True)
            yield self._sweep([own.blended(mix, others) for own, *others in by_stretch], mhz)
