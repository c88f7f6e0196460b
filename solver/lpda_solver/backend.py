"""What every numerical model offers, so that the code above it need not know which it has."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Protocol

import numpy as np

from lpda_solver.array import Array, Band, Goal
from lpda_solver.defects import Defect, Miswired
from lpda_solver.effort import Clock
from lpda_solver.jacobian import jacobian
from lpda_solver.meshing.mesh import Surface
from lpda_solver.parameters import Offsets
from lpda_solver.problem import Problem
from lpda_solver.sweep import (
    FINEST,
    Complexes,
    Floats,
    Pattern,
    Sweep,
    critical_frequencies,
    even_sweep,
    geometric,
    pattern_frequencies,
)
from lpda_solver.tolerance import Sensitivity, figures

Perturbed = Callable[[Any, Floats], Sweep]  # from a backend's `perturbation`, and the frequencies
STEP = 0.01  # mm, of each parameter, for the Jacobian


class Backend(Protocol):
    """One model of one Problem. It is a dataclass, under which its results can be saved."""

    name: ClassVar[str]
    sees_metal: ClassVar[bool]  # it solves the Problem's pieces, and not its thin wires
    problem: Problem

    @property
    def obstacle(self) -> str:
        """The reason that it cannot solve this problem, or "" if it can."""

    @property
    def cost(self) -> float:
        """The seconds, roughly, that two cores take over one stretch of a short antenna's band."""

    def seconds(self, stretches: Sequence[Band]) -> list[float]:
        """Estimates the time for each of these stretches of this antenna's band."""

    def solve(self, clock: Clock, bands: tuple[Band, ...] = ()) -> "Solution":
        """Solves the goal's bands, or only these. May raise Unconverged."""

    def perturbation(self, offsets: Offsets) -> Any:
        """Returns, as plain data, all that its solution needs to give the antenna so changed."""

    def miswired(self, array: Array, mhz: Floats, clock: Clock) -> Miswired:
        """Returns the ohms with each defect in the wiring, at these rising frequencies."""

    def is_estimated(self, defect: Defect) -> bool:
        """Returns whether `miswired` only estimates this defect."""

    def with_defect(self, defect: Defect, mhz: Floats, clock: Clock) -> Complexes:
        """Solves afresh for the ohms with a size wrong, or with a defect that was estimated."""


@dataclass(frozen=True)
class Currents:
    mhz: float
    surface: Surface
    densities: Floats  # on each triangle, in amperes a millimetre


class Solution(ABC):
    """An antenna that is solved at every frequency of its goal's bands."""

    goal: Goal
    step = FINEST  # of the frequency, which misses no resonance

    @abstractmethod
    def at(self, mhz: Floats) -> Sweep:
        """Returns the figures at these rising frequencies, which lie in the bands."""

    @abstractmethod
    def pattern(self, mhz: float) -> Pattern: ...

    @abstractmethod
    def neighbourhood(self, backend: Backend, clock: Clock) -> "Neighbourhood":
        """Returns the antennas near this one, which is that backend's."""

    def efficiency(self, mhz: Floats) -> Floats | None:
        """Returns the share of the power at its feed that it radiates, if the model can tell."""
        return None

    def currents(self, mhz: float) -> Currents | None:
        """Returns the current on the metal, if the model has a surface to show it on."""
        return None

    @cached_property
    def finest(self) -> list[Sweep]:
        """A sweep of each band, in steps that miss no resonance."""
        return [self.at(geometric(band, self.step)) for band in self.goal.bands]

    @cached_property
    def bands(self) -> list[Sweep]:
        """A sweep of each band in round steps, which has the worst values of the finest."""
        return [even_sweep(band, self.at, self.finest[n]) for n, band in enumerate(self.goal.bands)]

    @cached_property
    def patterns(self) -> list[Pattern]:
        return [self.pattern(mhz) for mhz in pattern_frequencies(self.bands)]


class Neighbourhood:
    """The antennas that differ a little, in any of their parameters, from one that is solved."""

    def __init__(self, backend: Backend, solution: Solution, perturbed: Perturbed) -> None:
        """Takes as `perturbed` a quick way to solve any of them."""
        self._backend, self.perturbed = backend, perturbed
        self._solution, self.parameters = solution, list(backend.problem.motions)

    @cached_property
    def mhz(self) -> Floats:
        """The frequencies at which to judge these antennas."""
        return critical_frequencies(self._solution.finest)

    def at(self, offsets: Floats, mhz: Floats) -> Sweep:
        """Returns the figures with each parameter larger by its offset, in millimetres."""
        named = dict(zip(self.parameters, offsets.tolist(), strict=True))
        return self.perturbed(self._backend.perturbation(named), mhz)

    def jacobian(self, offsets: Floats, mhz: Floats) -> Floats:
        """Returns the change in the `figures` there for a millimetre of each parameter."""
        here, steps = figures(self.at(offsets, mhz)), np.full(len(offsets), STEP)
        return jacobian(lambda x: figures(self.at(x, mhz)), offsets, here, steps)

    def sensitivity_at(self, offsets: Floats, mhz: Floats) -> Sensitivity:
        return Sensitivity.of(self.at(offsets, mhz), self.parameters, self.jacobian(offsets, mhz))

    @cached_property
    def sensitivity(self) -> Sensitivity:
        return self.sensitivity_at(np.zeros(len(self.parameters)), self.mhz)
