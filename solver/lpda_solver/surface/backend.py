"""The full-wave model as a Backend. The solver itself loads only when something is solved."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from lpda_solver.array import FULL_WAVE, Array, Band, wavelength
from lpda_solver.backend import Solution
from lpda_solver.defects import Defect, Miswired
from lpda_solver.effort import Clock
from lpda_solver.meshing.assembly import Mesh, mesh
from lpda_solver.meshing.motions import moved
from lpda_solver.parameters import Offsets
from lpda_solver.problem import Problem
from lpda_solver.sweep import Complexes, Floats, band_of, input_impedance

MAX_CELLS = 6000  # memory goes as their square
_CELLS_A_SECOND = 1730  # a stretch of so many takes about a second, and longer as their square
_FEW_TURNS = 0.75  # of phase across the antenna, within a stretch, which take no extra time


@dataclass
class SurfaceBackend:
    name: ClassVar[str] = FULL_WAVE
    sees_metal: ClassVar[bool] = True
    problem: Problem
    fineness: int = 1

    @cached_property
    def mesh(self) -> Mesh:
        return mesh(self.problem, self.fineness)

    @property
    def obstacle(self) -> str:
        if (cells := self.mesh.surface.cell_count) <= MAX_CELLS:
            return ""
        return f"the {self.name} model needs {cells} cells, and its limit is {MAX_CELLS}"

    @property
    def cost(self) -> float:
        return (self.mesh.surface.cell_count / _CELLS_A_SECOND) ** 2

    def seconds(self, stretches: Sequence[Band]) -> list[float]:
        """Estimates each stretch's time, which grows with the change of phase along the antenna."""
        size = float(np.linalg.norm(np.ptp(self.mesh.surface.points, axis=0)))
        turns = (size / wavelength(band.high) - size / wavelength(band.low) for band in stretches)
        return [self.cost * max(1, turn / _FEW_TURNS) for turn in turns]

    def solve(self, clock: Clock, bands: tuple[Band, ...] = ()) -> Solution:
        from lpda_solver.surface.simulation import SurfaceSimulation

        goal = replace(self.problem.goal, bands=bands or self.problem.goal.bands)
        return SurfaceSimulation(replace(self.problem, goal=goal), self.mesh, clock)

    def perturbation(self, offsets: Offsets) -> Floats:
        return np.array([offsets.get(parameter, 0.0) for parameter in self.problem.motions])

    def miswired(self, array: Array, mhz: Floats, clock: Clock) -> Miswired:
        from lpda_solver.surface.miswired import miswired

        found = miswired(self.problem, self.mesh, array, mhz, clock.tick)
        if match := self.problem.match:
            for defect, ohms in found.items():
                found[defect] = input_impedance(ohms, match.impedance, match.length, mhz)
        if array.feeder.termination.kind != "open":
            found[Defect("rear-open")] = self.with_defect(Defect("rear-open"), mhz, clock)[None]
        return found

    def is_estimated(self, defect: Defect) -> bool:
        return defect.kind == "reversed"

    def with_defect(self, defect: Defect, mhz: Floats, clock: Clock) -> Complexes:
        from lpda_solver.surface.miswired import WIDE_STRETCH, with_open_rear, with_reversed
        from lpda_solver.surface.simulation import SurfaceSimulation

        problem = self.problem
        if defect.kind == "reversed":
            problem = with_reversed(problem, defect.elements)
        elif defect.kind == "rear-open":
            problem = with_open_rear(problem)
        meshed = mesh(problem, self.fineness)
        if defect.by:
            amounts = self.perturbation(defect.offsets(problem.motions))
            meshed = replace(meshed, surface=moved(problem, meshed, amounts[None])[0])
        problem = replace(problem, goal=replace(problem.goal, bands=(band_of(mhz),)))
        return SurfaceSimulation(problem, meshed, clock, WIDE_STRETCH).at(mhz).impedance
