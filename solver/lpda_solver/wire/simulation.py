"""Sweeps a wire model over its goal's bands."""

import math
from functools import cached_property, lru_cache, partial

import numpy as np

from lpda_solver.array import Band, Goal, Unsolvable
from lpda_solver.sweep import (
    FINEST,
    Floats,
    Pattern,
    Sweep,
    even_sweep,
    geometric,
    joined,
    pattern_frequencies,
)
from lpda_solver.wire import circuit, nec
from lpda_solver.wire.model import MAX_SEGMENTS, Model
from lpda_solver.wire.response import nudged, response

_BATCH = 250  # frequencies solved at once, which bounds the memory used


class WireSimulation:
    def __init__(self, model: Model, goal: Goal, like: Model | None = None) -> None:
        """`like` is a model that differs only a little, and has been solved."""
        check_size(model)
        self.model, self.goal, self._like = model, goal, like or model

    @cached_property
    def bands(self) -> list[Sweep]:
        return [
            even_sweep(band, partial(self.at, band), self.at(band, geometric(band, FINEST)))
            for band in self.goal.bands
        ]

    @cached_property
    def sweep(self) -> Sweep:
        return joined(self.bands)

    def at(self, band: Band, mhz: Floats) -> Sweep:
        batches = np.array_split(mhz, math.ceil(len(mhz) / _BATCH))
        wires, ohms = nudged(self.model.wires, self._like.wires, band), self.goal.impedance
        return joined([circuit.solve(self.model, f, wires.at(f), ohms) for f in batches])

    @cached_property
    def patterns(self) -> list[Pattern]:
        found = []
        for mhz in pattern_frequencies(self.bands):
            band = next(band for band in self.goal.bands if mhz <= band.high)
            one = np.array([mhz])
            (volts,) = circuit.node_volts(self.model, one, response(self.model.wires, band).at(one))
            planes = nec.patterns(self.model.wires, mhz, volts[: self.model.ports])
            loss = circuit.resistor_loss(self.model, volts)
            found.append(Pattern(mhz, *(plane - loss for plane in planes)))
        return found


def spot_sweep(model: Model, mhz: Floats, reference: float) -> Sweep:
    """At a few frequencies, which is quicker than a whole band. Raises Unsolvable."""
    check_size(model)
    wires = np.array([_port_response(model.wires, one) for one in mhz.tolist()])
    return circuit.solve(model, mhz, wires, reference)


_port_response = lru_cache(maxsize=64)(nec.port_response)


def check_size(model: Model) -> None:
    if model.segments > MAX_SEGMENTS:
        raise Unsolvable(
            "count",
            f"the model needs {model.segments} wire segments, and the simulation's limit is "
            f"{MAX_SEGMENTS}. Use fewer elements or a narrower band.",
        )
