"""The cable of a flat antenna, whose bare braid is soldered along the grounded comb."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.equipment import SOLDERING_IRON
from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.flat.comb import GROUNDED
from lpda_cad.design.units import Units
from lpda_cad.errors import Fix, refuse
from lpda_cad.parts.connectors import Connector, connectors
from lpda_cad.parts.geometry import Vec
from lpda_cad.parts.kinds import Wire
from lpda_cad.parts.kit import Supply, item
from lpda_cad.parts.shapes import Cord
from lpda_cad.parts.stock import Cable, cables, cables_for, material
from lpda_solver.array import Goal, wavelength
from lpda_solver.pieces import Rod

COAX, LEAD = "coax", "lead"
SOLDER = (
    Supply("Rosin-cored solder", "10 g"),
    SOLDERING_IRON,
    Supply("Knife and wire cutters", "1 each", "hand"),
)
_BRAID = 0.25  # thick
_TACKS = 1 / 6  # of the shortest wavelength apart, so that the braid cannot resonate between two
_PTFE = ("RG-316", "RG-179")  # whose insulation does not melt under the iron


@dataclass(frozen=True)
class Downlead:
    cable: Cable
    connector: Connector | None
    goal: Goal

    @classmethod
    def of(cls, goal: Goal, choices: Choices, connector: str | None) -> "Downlead":
        """Takes the thinnest cable that carries the goal's power, unless one is named."""
        usual = min(cables_for(goal, goal.impedance), key=lambda cable: cable.diameter)
        cable = choices.named("coax", usual.name, cables())
        own = connectors()[connector] if connector else None
        if own and (why := own.unfit(cable, goal.high)):
            bare = Fix({"construction.connector": None, "construction.feed": None})
            raise refuse(
                "construction.connector or construction.feed", why, "construction.connector", bare
            )
        return cls(cable, own, goal)

    @property
    def braid(self) -> float:
        """The diameter of the cable without its jacket."""
        return self.cable.insulation + 2 * _BRAID

    def lying(self, start: float, end: float, face: float) -> Rod:
        """Returns the braid between two places along X, on a face at this height."""
        z = face + self.braid / 2
        return Rod(COAX, ((start, 0, z), (end, 0, z)), self.braid / 2, (GROUNDED,))

    def items(
        self, braid: Sequence[Vec], bend: float, outside: Rod, lead: Sequence[Vec], core: Rod
    ) -> Feature:
        """Returns the cable through these points, and its centre conductor beyond the braid."""
        cable, thin = self.cable, self.cable.centre / 2
        run = Wire(
            f"{cable.name} coax",
            material("cable"),
            Cord(tuple(braid), self.braid / 2, bend),
            10.0,
            "plus the run to the radio",
        )
        centre = Wire(
            "the cable's centre conductor",
            material("copper"),
            Cord(tuple(lead), thin, 1.5 * thin),
            None,
        )
        items = [
            item(COAX, "Cable", run, field=(outside,)),
            item(LEAD, "Lead", centre, field=(core,)),
        ]
        ratings, supplies = [cable.rating], [*SOLDER]
        if self.connector:
            ratings.append(self.connector.rating(cable.impedance))
            supplies.append(Supply(f"{self.connector.name} plug for {cable.name}", "1"))
        return Feature(items, supplies=supplies, ratings=ratings)

    def tacking(self, units: Units) -> str:
        """Returns the step that solders the braid along its strip."""
        pitch = max(5, 5 * math.floor(_TACKS * wavelength(self.goal.high) / 5))
        step = (
            "Lay the braid along the middle of the grounded strip, and solder it there at least "
            f"every {units.text(pitch)}, from the feed to the rear."
        )
        if self.cable.name not in _PTFE:
            step += " Work quickly, since this cable's insulation melts."
        return step
