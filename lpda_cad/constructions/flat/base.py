"""What the two flat constructions do alike."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lpda_cad.constructions.base import KIND, Construction, rear_in_words
from lpda_cad.constructions.flat.cable import Downlead
from lpda_cad.constructions.flat.comb import Comb
from lpda_cad.constructions.flat.wires import wire_model
from lpda_cad.constructions.source import Source
from lpda_cad.design.units import Units
from lpda_cad.errors import Fault, Fix, Refusal
from lpda_cad.parts.stock import Material
from lpda_solver.array import FULL_WAVE, Array
from lpda_solver.pieces import Dielectric
from lpda_solver.strip_line import StripLine
from lpda_solver.wire.model import Lead, Model

_WIDTH_STEP = 0.1  # mm, to which the elements' widths are rounded
_SHORTEST = 0.33  # of the shortest wavelength, which is about where an array ends


class Flat(Construction):
    backend = FULL_WAVE
    wording = "flat"
    unlike_ideal = "its flat elements and its feed are not the source's round wires"
    line: StripLine
    downlead: Downlead
    metal: Material
    loss_tangent = 0.0

    @staticmethod
    def for_import(source: Source) -> Iterator[dict[str, object]]:
        yield {}

    def _widths(self, slenderness: float, narrowest: float) -> None:
        """Lets a method make each element this many widths long, but none under the `narrowest`."""
        longest, shortest = (
            self.line.wavelength(self.goal.low) / 2,
            _SHORTEST * self.line.wavelength(self.goal.high),
        )
        least, most = (max(narrowest, length / slenderness) for length in (shortest, longest))
        steps = np.arange(np.ceil(least / _WIDTH_STEP - 1e-6), np.ceil(most / _WIDTH_STEP) + 1)
        self.sizes = (steps * _WIDTH_STEP / 2).round(6).tolist()

    def shaped(self, array: Array) -> Array:
        """Makes each round element a strip that acts like it, which is twice as wide."""
        elements = tuple(replace(e, flare=e.flare or 1.0, tubes=()) for e in array.elements)
        return replace(array, elements=elements)

    def _comb(self, array: Array) -> Comb:
        return Comb(array, self.line.thickness)

    def _check_plain(self, array: Array, endings: tuple[str, ...], why: str) -> None:
        """Refuses what is not part of a comb. It takes only these `endings`, for this reason."""
        feeder, faults = array.feeder, []
        if any(e.role != "driven" or e.sweep or e.loading for e in array.elements):
            cause = "a comb has only straight elements, and all are driven."
            faults.append(Fault("array.method", cause, (KIND,)))
        if feeder.termination.kind not in endings:
            fix = Fix({"array.termination": "short", "array.resistor": None})
            faults.append(Fault("array.termination or array.resistor", why, (fix,)))
        if feeder.termination.impedance:
            cause = "the stub of a flat antenna is its own feeder."
            faults.append(
                Fault("array.stub_impedance", cause, (Fix({"array.stub_impedance": None}),))
            )
        if feeder.match:
            fix = Fix({"array.match_impedance": None, "array.match_length": None})
            faults.append(Fault("array.match_impedance", "a flat antenna has one cable.", (fix,)))
        if faults:
            raise Refusal(*faults)

    @abstractmethod
    def _lumped(self, comb: Comb) -> tuple[Lead, list[Dielectric]]:
        """Returns its feed and its spacers, as the wire model takes them."""

    def model(self, array: Array) -> Model:
        line = self.line.as_built(array.feeder)
        lumped = self._lumped(self._comb(array))
        return wire_model(array, line, *lumped, self.goal, self.metal, self.loss_tangent)

    def feed_in_words(self, array: Array, units: Units) -> str:
        feeder = array.feeder
        return (
            f"Feeder: {feeder.impedance:.1f} ohm, strips {units.text(feeder.width, fine=True)} "
            f"wide and {units.text(feeder.gap, fine=True)} apart, "
            f"{rear_in_words(feeder.termination, 'the longest element', units)}."
        )
