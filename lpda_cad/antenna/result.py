"""The antenna that a design file gives."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from lpda_cad.constructions.base import Construction
from lpda_cad.design.schema import FORMAT, Design
from lpda_cad.design.units import Units
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignWarning, warnings_json
from lpda_cad.parts.build_code import build_code
from lpda_cad.parts.effort import Effort
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Array, Goal
from lpda_solver.parameters import KINDS, Tolerances
from lpda_solver.problem import Problem


@dataclass(frozen=True)
class Antenna:
    file: DesignFile  # with every choice written in
    construction: Construction
    array: Array
    kit: Kit
    warnings: tuple[DesignWarning, ...]
    changes: tuple[str, ...] = ()  # from the given design, if a search mended that
    power: dict[str, Any] | None = None  # as the JSON has it, once that has been worked out

    @property
    def design(self) -> Design:
        return self.file.design

    @property
    def goal(self) -> Goal:
        return self.construction.goal

    @property
    def units(self) -> Units:
        return Units(self.design.drawing.units)

    @property
    def searched(self) -> bool:
        return "array.method" in self.file.chosen

    @property
    def fits(self) -> bool:
        return not self.goal.length or self.kit.length <= self.goal.length

    @property
    def mendable(self) -> bool:
        """Whether a table can give its elements, as a search that changes them needs."""
        return self.array.method not in ("vee", "zigzag")

    @property
    def choices(self) -> list[str]:
        return [
            f"{len(value)} elements"
            if isinstance(value, list)
            else f"{key.rpartition('.')[2]} {value}"
            for key, value in self.file.chosen.items()
        ]

    @property
    def size_in_words(self) -> str:
        span, whole = self.units.text(self.array.span), self.units.text(self.kit.length)
        return f"{len(self.array.elements)} elements over {span}, and a whole length of {whole}"

    @property
    def lengths_in_words(self) -> str:
        swept = any(element.sweep for element in self.array.elements)
        return "along the arms, both together" if swept else "from tip to tip"

    @property
    def feeder_in_words(self) -> str:
        return self.construction.feed_in_words(self.array, self.units)

    @cached_property
    def effort(self) -> Effort:
        from lpda_cad.solids.mesh import mass  # here, so that a plain solve starts quickly

        return Effort.of(self.kit, mass)

    @property
    def problem(self) -> Problem:
        """What it is to the field, with the motions that its tolerances call for."""
        return self.construction.problem(self.array, self.kit).held_to(self.kit.tolerances)

    @property
    def code(self) -> str:
        return build_code(self.kit)

    def with_warnings(self, *warnings: DesignWarning) -> "Antenna":
        return replace(self, warnings=(*self.warnings, *warnings))

    def with_tolerances(self, tolerances: Tolerances) -> "Antenna":
        construction = self.construction.with_tolerances(tolerances)
        return replace(self, construction=construction, kit=construction.kit(self.array))

    def summary(self) -> dict[str, Any]:
        """Returns what `solve --json` prints."""
        feeder = self.array.feeder
        ending, match = feeder.termination, feeder.match
        return {
            "format": FORMAT,
            "name": self.design.name,
            "method": self.array.method,
            "length_mm": self.kit.length,
            "elements": [
                {
                    "number": element.number,
                    "role": element.role,
                    "length_mm": element.length,
                    "position_mm": element.position,
                    "diameter_mm": element.diameter,
                    "sweep_deg": element.sweep,
                    **(
                        {"width_mm": element.width, "tip_width_mm": element.tip_width}
                        if element.flare
                        else {}
                    ),
                    **_given(
                        tubes=[{"diameter_mm": size, "end_mm": end} for end, size in element.tubes]
                    ),
                }
                for element in self.array.elements
            ],
            "feeder": {
                "impedance_ohm": feeder.impedance,
                "spacing_mm": feeder.spacing,
                "gap_mm": feeder.gap,
                "termination": {
                    "kind": ending.kind,
                    "length_mm": ending.length,
                    **_given(resistance_ohm=ending.resistance, impedance_ohm=ending.impedance),
                },
                **_given(
                    width_mm=feeder.width,
                    match=match and {"impedance_ohm": match.impedance, "length_mm": match.length},
                ),
            },
            "tolerances_mm": {k: mm for k, mm in self.kit.tolerances.items() if KINDS[k].is_length},
            "steps": [vars(step) for step in self.array.steps],
            "estimates": [vars(step) for step in self.kit.estimates],
            "structure": self.kit.structure.summary(),
            "effort": Effort.of(self.kit).summary(),
            "power": self.power,
            "chosen": dict(self.file.chosen),
            **warnings_json(self.warnings),
        }


def _given(**keys: object) -> dict[str, object]:
    return {name: value for name, value in keys.items() if value}
