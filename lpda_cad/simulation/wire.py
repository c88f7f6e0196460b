"""An antenna in the wire model."""

from dataclasses import replace
from functools import cached_property

from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.parts.kit import Kit
from lpda_cad.simulation.results import WIRE, Error, Results, Variation, errors
from lpda_solver.array import Goal
from lpda_solver.sweep import Floats, joined
from lpda_solver.wire.model import Model
from lpda_solver.wire.simulation import WireSimulation, check_size


class WireRun:
    """Raises Unsolvable past the model's limit."""

    name = WIRE

    def __init__(self, antenna: Antenna) -> None:
        self._antenna, self._goal = antenna, antenna.goal
        self._model = antenna.construction.model(antenna.array)
        check_size(self._model)

    @cached_property
    def results(self) -> Results:
        return remembered(_results, self._model, self._goal)

    def variations(self, kit: Kit) -> list[Variation]:
        built = {error: self._with(error) for error in errors(kit)}
        mhz = [band.mhz for band in self.results.bands]
        return remembered(_variations, built, self._model, self._goal, mhz)

    def _with(self, error: Error) -> Model:
        array, construction = self._antenna.array, self._antenna.construction
        feeder, line = array.feeder, construction.line
        change = line.impedance_at(feeder.gap + error.wider) - line.impedance_at(feeder.gap)
        return construction.model(
            replace(
                array,
                elements=tuple(replace(e, length=e.length + error.longer) for e in array.elements),
                feeder=replace(feeder, impedance=feeder.impedance + change),
            )
        )


def _results(model: Model, goal: Goal) -> Results:
    run = WireSimulation(model, goal)
    return Results(run.bands, run.patterns)


def _variations(
    built: dict[Error, Model], as_drawn: Model, goal: Goal, mhz: list[Floats]
) -> list[Variation]:
    """Sweeps the model that has each error, at these frequencies of each band."""
    found = []
    for error, model in built.items():
        run = WireSimulation(model, goal, as_drawn)
        found.append(Variation.of(error, joined(list(map(run.at, goal.bands, mhz)))))
    return found
