"""The wire model as a Backend, and its solution over a goal's bands."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import ClassVar

import numpy as np

from lpda_solver.array import WIRE, Array, Band, Goal, Unsolvable
from lpda_solver.backend import Backend, Neighbourhood, Solution
from lpda_solver.defects import Defect, Miswired
from lpda_solver.effort import Clock
from lpda_solver.parameters import Offsets
from lpda_solver.problem import Problem
from lpda_solver.sweep import Complexes, Floats, Pattern, Sweep, band_indices, band_of, joined
from lpda_solver.wire import circuit, nec
from lpda_solver.wire.dipoles import Dipoles
from lpda_solver.wire.model import MAX_SEGMENTS, Model
from lpda_solver.wire.nearby import NearbyDipoles
from lpda_solver.wire.response import nudged, response

_SEGMENTS_A_SECOND = 433  # a stretch takes about a second, and longer as their square
_DAMPED_STEP = 0.001  # of the frequency; a fifth of the narrowest resonance that damped lines have


@dataclass
class WireBackend:
    name: ClassVar[str] = WIRE
    sees_metal: ClassVar[bool] = False
    problem: Problem
    model: Model = field(init=False)

    def __post_init__(self) -> None:
        self.model = self.perturbation({})

    @property
    def obstacle(self) -> str:
        return _too_large(self.model)

    @property
    def cost(self) -> float:
        return (self.model.segments / _SEGMENTS_A_SECOND) ** 2

    def seconds(self, stretches: Sequence[Band]) -> list[float]:
        return [self.cost] * len(stretches)

    def solve(self, clock: Clock, bands: tuple[Band, ...] = ()) -> Solution:
        goal = self.problem.goal
        return WireSimulation(self.model, replace(goal, bands=bands or goal.bands))

    def perturbation(self, offsets: Offsets) -> Model:
        assert self.problem.wires
        return self.problem.wires(offsets)

    def miswired(self, array: Array, mhz: Floats, clock: Clock) -> Miswired:
        from lpda_solver.wire.miswired import miswired

        return miswired(self.model, array, mhz)

    def is_estimated(self, defect: Defect) -> bool:
        return False

    def with_defect(self, defect: Defect, mhz: Floats, clock: Clock) -> Complexes:
        model = self.perturbation(defect.offsets(self.problem.motions))
        goal = replace(self.problem.goal, bands=(band_of(mhz),))
        return WireSimulation(model, goal).at(mhz).impedance


class WireSimulation(Solution):
    def __init__(self, model: Model, goal: Goal) -> None:
        _check_size(model)
        self.model, self.goal = model, goal
        if model.damping:
            self.step = _DAMPED_STEP

    @property
    def sweep(self) -> Sweep:
        return joined(self.bands)

    def at(self, mhz: Floats) -> Sweep:
        return self._sweep(self.model, mhz)

    def neighbourhood(self, backend: Backend, clock: Clock) -> Neighbourhood:
        if dipoles := Dipoles.of(self.model.wires, self.goal.high):
            return NearbyDipoles(backend, self, self._sweep, dipoles)
        return Neighbourhood(backend, self, self._sweep)

    def _sweep(self, model: Model, mhz: Floats) -> Sweep:
        """Solves this model, or one that differs only a little from it."""
        sweeps, which = [], band_indices(self.goal.bands, mhz)
        for n in np.unique(which):
            wires = nudged(model.wires, self.model.wires, self.goal.bands[n], model.soil)
            batches = circuit.batches(mhz[which == n])
            sweeps += [circuit.solve(model, f, wires.at(f), self.goal.impedance) for f in batches]
        return joined(sweeps)

    def pattern(self, mhz: float) -> Pattern:
        band, one = next(band for band in self.goal.bands if mhz <= band.high), np.array([mhz])
        (volts,) = circuit.node_volts(
            self.model, one, response(self.model.wires, band, None).at(one)
        )
        planes = nec.patterns(self.model.wires, mhz, volts[: self.model.ports])
        loss = circuit.resistor_loss(self.model, volts)
        return Pattern(mhz, *(plane - loss for plane in planes))


def spot_sweep(model: Model, mhz: Floats, reference: float) -> Sweep:
    """Solves only these frequencies, which is quicker than a whole band. Raises Unsolvable."""
    _check_size(model)
    wires = np.array([_port_response(model.wires, one) for one in mhz.tolist()])
    return circuit.solve(model, mhz, wires, reference)


_port_response = lru_cache(maxsize=64)(nec.port_response)


def _too_large(model: Model) -> str:
    if model.segments <= MAX_SEGMENTS:
        return ""
    needs = f"the model needs {model.segments} wire segments"
    return f"{needs}, and the simulation's limit is {MAX_SEGMENTS}"


def _check_size(model: Model) -> None:
    if why := _too_large(model):
        raise Unsolvable("count", f"{why}. Use fewer elements or a narrower band.")
