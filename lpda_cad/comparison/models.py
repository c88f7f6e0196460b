"""Simulates the antenna for a comparison, and says how far that simulation can be trusted."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.simulation.models import chosen_backend, over_the_ground
from lpda_solver.array import WIRE, Array, Progress, wavelength
from lpda_solver.backend import Backend
from lpda_solver.backends import backend_for
from lpda_solver.defects import Defect
from lpda_solver.diagnosis.question import Accuracy
from lpda_solver.diagnosis.trials import Trials, half_element, trials
from lpda_solver.effort import Clock, Unconverged
from lpda_solver.feeder import FeederLine
from lpda_solver.meshing.joints import JointError
from lpda_solver.parameters import Offsets, Tolerances, resized
from lpda_solver.pieces import MastJoint
from lpda_solver.sweep import Complexes, Floats, reflection_of
from lpda_solver.wire.ground import SOILS
from lpda_solver.wire.model import Model

# docs/comparing.md gives the reasons for these. No built antenna has been swept to check them.
_OF_METAL = Accuracy(usual=0.022, most=0.08, feed=0.2, frequency=0.003, impedance=0.015)
_OF_WIRES = Accuracy(usual=0.04, most=0.14, feed=0.2, frequency=0.008, impedance=0.03)
_ROUGH = Accuracy(usual=0.12, most=0.3, feed=0.25, frequency=0.01, impedance=0.06)
_MORE_MAST = (1 / 4, 1 / 8, 3 / 8)  # of the longest wavelength; a half acts much as none does
_BEYOND_TOLERANCE, _BEYOND_MODEL = 2.0, 4.0  # times each, that a size must be out to be a fault


@dataclass(frozen=True)
class _Work:
    """The slow results of one backend, each of which is saved by itself."""

    backend: Backend
    array: Array
    progress: Progress = field(compare=False)

    def trials(self, line: FeederLine | None, sensitive: bool, moved: list[Any]) -> Trials:
        """Takes the `moved` antennas only so that they are part of the saved result's key."""
        return trials(self.backend, self.array, line, sensitive, self._clock("Trying each fault"))

    def solved(self, defect: Defect, mhz: Floats, moved: Any) -> Complexes:
        ohms = self.backend.with_defect(defect, mhz, self._clock("Proving the likeliest fault"))
        return reflection_of(ohms, self.backend.problem.goal.impedance)

    def _clock(self, doing: str) -> Clock:
        return Clock([1.0], lambda left: self.progress(doing))


class Simulated:
    """An antenna as designed and with each defect, in one model and one place."""

    def __init__(self, antenna: Antenna, backend: Backend, place: str, progress: Progress) -> None:
        self.antenna, self.model, self.place = antenna, backend.name, place
        self._backend, self._work = backend, _Work(backend, antenna.array, progress)
        line = antenna.construction.line.as_built(antenna.array.feeder)
        self._line = line if "gap" in antenna.kit.tolerances else None
        moved = [backend.perturbation({parameter: 1}) for parameter in backend.problem.motions]
        sensitive = bool(antenna.construction.tightest)
        self.trials = remembered(self._work.trials, self._line, sensitive, moved)

    def solve(self, defect: Defect) -> Complexes | None:
        moved = self._backend.perturbation(defect.offsets(self._backend.problem.motions))
        try:
            return remembered(self._work.solved, defect, self.trials.mhz, moved)
        except (JointError, Unconverged):
            return None

    @property
    def rough(self) -> bool:
        """Whether the model only approximates this construction."""
        return self.model != self.antenna.construction.backend

    @cached_property
    def tolerances(self) -> Tolerances:
        """Those of the drawings, which are eased as far as the antenna can afford."""
        antenna, whole = self.antenna, self.trials.sensitivity
        if not whole or self.rough:
            return antenna.kit.tolerances
        in_band = whole.within(antenna.goal)
        eased = in_band.loosest(antenna.goal, antenna.kit.tolerances, antenna.construction.loosest)
        return antenna.with_tolerances(eased).kit.tolerances

    @cached_property
    def _costs(self) -> Floats:
        """How far each size's tolerance can move the reflection, at each frequency."""
        mhz, whole = self.trials.mhz, self.trials.sensitivity
        if whole:
            costs = whole.costs(self.tolerances)[:, 1]
            return np.array([np.interp(mhz, whole.sweep.mhz, one) for one in costs])
        trial = next(one for one in self.trials.defective if one.defect.kind == "lengths")
        share = self.tolerances["length"] / abs(trial.sized(1).by)
        return np.abs(trial.at(1) - trial.at(0))[None] * share

    @property
    def spread(self) -> Floats:
        """The most that the tolerances together can move the reflection, at each frequency."""
        return np.asarray(self._costs.sum(axis=0))

    @cached_property
    def _of_the_model(self) -> Accuracy:
        if self.rough:
            return _ROUGH
        return _OF_WIRES if self.model == WIRE else _OF_METAL

    @cached_property
    def accuracy(self) -> Accuracy:
        """The model's, widened by the tolerances. Errors spread evenly within those add up to
        about 0.8 of the root of their squares: 1 / sqrt 3 of it, in each of two directions."""
        model, scatter = self._of_the_model, 0.8 * math.sqrt((self._costs**2).sum(axis=0).mean())
        shifts = self._shift(Defect("lengths", by=self.tolerances["length"]))
        scales = self._shift(Defect("gap", by=self.tolerances.get("gap", 0)))
        return replace(
            model,
            usual=math.hypot(model.usual, scatter),
            most=math.hypot(model.most, 2 * scatter),
            frequency=math.hypot(model.frequency, shifts / 2),
            impedance=math.hypot(model.impedance, scales / 2),
        )

    def _shift(self, defect: Defect) -> float:
        """Returns the share by which a wrong size moves the frequency, or the feeder's ohms."""
        if defect.kind == "lengths":
            return abs(defect.by) / half_element(self.antenna.goal)
        line, gap = self._line, self.antenna.array.feeder.gap
        return abs(line.impedance_at(gap + defect.by) / line.impedance_at(gap) - 1) if line else 0.0

    def matters(self, defect: Defect) -> bool:
        """Returns whether a defect is beyond both the drawing's tolerance and the model's error."""
        if defect.kind == "lengths":
            allowed, error = self.tolerances["length"], self._of_the_model.frequency
        elif defect.kind == "gap":
            allowed, error = self.tolerances["gap"], self._of_the_model.impedance
        else:
            return True
        beyond = abs(defect.by) > _BEYOND_TOLERANCE * allowed
        return beyond and self._shift(defect) > _BEYOND_MODEL * error


def in_free_space(antenna: Antenna, progress: Progress) -> Simulated:
    """Simulates it in the truest model that can solve it. Raises Unsolvable if none can."""
    problem, place = antenna.problem, "in free space"
    try:
        return Simulated(antenna, chosen_backend(antenna, problem, None)[0], place, progress)
    except Unconverged:
        return Simulated(antenna, backend_for(WIRE, problem), place, progress)


def with_more_mast(plain: Simulated, progress: Progress) -> Iterator[Simulated]:
    """Yields it with each length of mast that acts differently, if its model has a mast at all."""
    antenna = plain.antenna
    problem = antenna.problem
    if plain.model == WIRE or not problem.every(MastJoint):
        return
    for share in _MORE_MAST:
        more = share * wavelength(antenna.goal.low)
        backend = backend_for(plain.model, problem.with_mast(more))
        if not backend.obstacle:
            with suppress(Unconverged):
                yield Simulated(
                    antenna,
                    backend,
                    f"in free space, with {antenna.units.text(more)} more mast",
                    progress,
                )


def as_it_hangs(antenna: Antenna, progress: Progress) -> Simulated | None:
    """Simulates it over its ground, if the wire model is its truest and its height is known."""
    made, array, site = antenna.construction, antenna.array, antenna.design.site
    hanging = over_the_ground(antenna)
    if not hanging or made.backend != WIRE:
        return None

    def wires(offsets: Offsets) -> Model:
        flat = made.hung_model(resized(array, made.line, offsets) if offsets else array)
        return flat.hung(hanging.place, SOILS[site.ground])

    problem = replace(antenna.problem, wires=wires)
    place = f"over {site.ground.replace('-', ' ')} ground"
    return Simulated(antenna, backend_for(WIRE, problem), place, progress)
