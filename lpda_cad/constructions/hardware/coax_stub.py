"""A stub of coax, for an impedance that is too low for a pair of wires."""

import math
from dataclasses import dataclass

from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.hardware.stub import leeway, resistor, too_short
from lpda_cad.constructions.hardware.wires import WRAP, bare_wire
from lpda_cad.design.quantities import wire_gauge
from lpda_cad.design.units import Units
from lpda_cad.errors import Fix, bound, refuse
from lpda_cad.parts.field import FROM_ARRAY
from lpda_cad.parts.geometry import Frame, Vec, between, path_length
from lpda_cad.parts.kinds import Wire
from lpda_cad.parts.kit import Check, Supply, item
from lpda_cad.parts.shapes import Cord
from lpda_cad.parts.stock import Cable, cables, material
from lpda_cad.parts.views import Leader
from lpda_solver.array import Termination

_CABLES = ("RG-58", "RG-59")  # their braid solders
_LOWEST, _HIGHEST = 40.0, 77.0  # ohm; above this, a pair of wires has room to be bent
LINK = wire_gauge(18)
_LINKS = {"centre": 1, "braid": -1}  # along its own Y
_ACROSS, _MOUTH = 2.0, 5.0  # from the feeder to where the links have closed in, and to the cable
_SHORTEST, _SHOWN = 10.0, 50.0  # of the cable; the rest is coiled
_STRIPPED = 10.0  # at each end
_FAR_ENDS = {
    "short": "At the far end, solder the centre to the braid.",
    "open": "Cut the far end square, with no strand across it.",
    "resistor": "Tin the far end's centre and braid.",
}


def stub_cable(impedance: float | None) -> Cable | None:
    """Returns the coax nearest to a stub's impedance, or None if the stub is not coax."""
    if not impedance or impedance > _HIGHEST:
        return None
    if impedance < _LOWEST:
        key = "array.stub_impedance"
        higher = bound(key, "least", f"{_LOWEST:g} ohm")
        raise refuse(key, "no line that is sold is so low.", higher, Fix({key: None}))
    sold = (cables()[name] for name in _CABLES)
    return min(sold, key=lambda cable: abs(math.log(cable.impedance / impedance)))


@dataclass(frozen=True)
class CoaxStub:
    """A length of coax that two wire links join to the feeder. Its own origin is midway between
    their starts, its X runs along the cable, and its Y toward the start of the centre's link."""

    ending: Termination
    cable: Cable
    place: Frame
    spacing: float  # between the links' starts
    behind: float  # of the stub's length, that the feeder itself makes
    aside: float = 0.0  # of the cable, along its own Z

    @property
    def _offset(self) -> float:
        """The distance from its own X axis to the centre conductor, and likewise to the braid."""
        return (self.cable.insulation + self.cable.diameter) / 8

    def _link(self, way: int) -> list[Vec]:
        start, y = (LINK / 2, way * self.spacing / 2, 0), way * self._offset
        return [*map(self.place.place, (start, (_ACROSS, y, self.aside), (_MOUTH, y, self.aside)))]

    @property
    def length(self) -> float:
        """The length along the braid. The links count as part of the stub."""
        used = self.behind + path_length(self._link(1))
        return (self.ending.length - used) * self.cable.velocity

    def check(self) -> None:
        if self.length < _SHORTEST:
            more = (_SHORTEST - self.length) / self.cable.velocity
            raise too_short("make", self.ending.length + more)

    @property
    def mouth(self) -> Vec:
        return self.place.place((_MOUTH + 0.02, self._offset, self.aside))

    @property
    def _reach(self) -> float:
        return _MOUTH + min(_SHOWN, self.length)

    @property
    def end(self) -> Vec:
        """The end of as much cable as is drawn."""
        return self.place.place((self._reach, self._offset, self.aside))

    @property
    def leaders(self) -> list[Leader]:
        """The leaders for a view that shows both links."""
        links = map(self._link, _LINKS.values())
        centre, braid = (between(start, turn) for start, turn, _ in links)
        return [Leader(centre, "To the centre"), Leader(braid, "To the braid", "below")]

    def note(self, units: Units) -> str:
        drawn = " Only its start is drawn." if self.length > _SHOWN else ""
        return f"The stub is {units.text(self.length)} of {self.cable.name}.{drawn}"

    def feature(self, braid_to: str, held_by: str, watts: int, units: Units) -> Feature:
        cable, long = self.cable, units.text(self.length)
        body = Wire(
            f"{cable.name} coax with copper braid, velocity factor {cable.velocity:g}",
            material("cable"),
            Cord((self.mouth, self.end), cable.diameter / 2, 0),
            self.length + 2 * _STRIPPED - math.dist(self.mouth, self.end),
        )
        wires = {to: bare_wire(LINK, self._link(way), WRAP / 2) for to, way in _LINKS.items()}
        links = (
            item(f"stub-link-{to}", f"Link to the {to}", wire, field=FROM_ARRAY)
            for to, wire in wires.items()
        )
        steps = [
            f"Strip the stub's ends, to leave {long} of whole braid. If your cable's velocity "
            f"factor is not {cable.velocity:g}, use {units.text(self.length / cable.velocity)} "
            f"times its own. {_FAR_ENDS[self.ending.kind]}",
            f"Link its braid to {braid_to}, and its centre to the other, as its detail shows. Seal "
            "both ends. Wind any slack into a close coil, which chokes current on its outside, and "
            f"tie it to {held_by}.",
        ]
        made = Feature(
            [*links, item("stub", "Stub", body, field=FROM_ARRAY)],
            steps=steps,
            checks=[Check("Stub, along its whole braid", long, units.within(leeway(self.length)))],
            supplies=[Supply("Self-amalgamating tape and cable ties, for the stub", "1 each")],
        )
        if ohms := self.ending.resistance:
            far = Frame((self._reach, 0, self.aside)).within(self.place)
            made += resistor(ohms, watts, 2 * self._offset, far, "the stub's far end")
        return made
