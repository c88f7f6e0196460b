"""The pull in each wire and stay. All are strung to the same droop."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lpda_cad.constructions.hardware.open_wire import STRAINED
from lpda_cad.constructions.rig import line
from lpda_cad.design.quantities import wire_gauge
from lpda_cad.parts.stock import Material, material
from lpda_solver.array import Array, Element
from lpda_solver.structure.lines import Catenary, wind_at
from lpda_solver.structure.weather import Duty, Weather

DROOP = 1 / 50  # of each span, at its middle
ROPE, HALYARD = 6.0, 10.0  # diameters
_WEAKENING = 0.31  # the power of the diameter that fits ASTM B227 from 12 to 4 AWG
ELEMENT_WIRE = "hard-drawn copper"


def clad_steel(size: float) -> Material:
    """Returns the metal of a feeder wire. Thicker wire is drawn less, and so is weaker."""
    metal = material(STRAINED)
    return replace(metal, strength=metal.strength * min(1, wire_gauge(12) / size) ** _WEAKENING)


def element_span(element: Element, rope: str, length: float, size: float) -> Catenary:
    """Returns the span of an element's left half and the rope that holds its tip."""
    name = f"element-{element.number}-left"
    wire = line(name, element.length / 2, element.diameter, material(ELEMENT_WIRE))
    return Catenary((wire, line(rope, length, size, material("polyester"))), DROOP)


@dataclass(frozen=True)
class Tensions:
    """The spans of a hung array. The feeder bears its stay's pull, and each element's along X."""

    array: Array
    elements: Sequence[Catenary]
    front: Catenary  # one feeder wire, with its half of the front stay

    @classmethod
    def of(cls, array: Array, front_stay: float, stays: Sequence[float]) -> "Tensions":
        feeder = array.feeder
        run = feeder.termination.length + array.span + feeder.lead
        size = feeder.spacing - feeder.gap
        wire = line("feeder-a", run, size, clad_steel(size))
        stay = line("stay-front", front_stay, ROPE / math.sqrt(2), material("polyester"))
        spans = [
            element_span(e, f"stay-{e.number}-left", length, ROPE)
            for e, length in zip(array.elements, stays, strict=True)
        ]
        return cls(array, spans, Catenary((wire, stay), DROOP))

    def on_the_tower(self, weather: Weather) -> float:
        spans = zip(self.array.elements, self.elements, strict=True)
        pulls = (math.sin(math.radians(e.sweep)) * span.tension(weather) for e, span in spans)
        return 2 * (self.front.tension(weather) + sum(pulls))

    def on_the_anchors(self, weather: Weather) -> list[tuple[Catenary, float]]:
        """Returns each stay's span and pull: the front, then each element's left and right."""
        sides = ((span, span.tension(weather)) for span in self.elements for _ in "lr")
        return [(self.front, 2 * self.front.tension(weather)), *sides]

    def duties(self, weather: Weather) -> list[Duty]:
        wire, stay = self.front.duties(weather)

        def at_the_rear(name: str, share: float, limit: float) -> Duty:
            """Returns the duty of a part that takes this share of the pull on the tower."""

            def pull(kmh: float) -> float:
                return share * self.on_the_tower(Weather(kmh, weather.ice))

            at_rest, blown = share * self.on_the_tower(Weather(0)), pull(weather.wind)
            return Duty(name, wire.unit, at_rest, blown, limit, 0, wind_at(pull, limit))

        def holds(size: float) -> float:
            return math.pi / 4 * size**2 * material("polyester").strength

        whole = replace(
            stay, at_rest=2 * stay.at_rest, in_weather=2 * stay.in_weather, limit=2 * stay.limit
        )
        return [
            replace(at_the_rear(wire.name, 1 / 2, wire.limit), sag=wire.sag),
            whole,
            at_the_rear("bridle-rear", 1 / 2, holds(ROPE)),
            at_the_rear("halyard", 1, holds(HALYARD)),
            *(duty for span in self.elements for duty in span.duties(weather)),
        ]
