"""Where the parts of a sheet antenna are. The mast runs along Y, under the live comb's tab."""

import math
from dataclasses import dataclass

from lpda_cad.constructions.flat.cable import Downlead
from lpda_cad.constructions.flat.comb import Comb
from lpda_cad.constructions.hardware.u_bolts import UBolt
from lpda_cad.design.units import Units
from lpda_cad.parts.shapes import Span, either_side
from lpda_cad.parts.stock import Material

_PLAY = 0.2  # of the braid in its hole


def hole_for(downlead: Downlead, thickness: float) -> float:
    """Returns the size of the feed's hole. A cut one can be no smaller than the sheet is thick."""
    return max(round(downlead.braid + _PLAY, 1), thickness)


def nose(downlead: Downlead, thickness: float) -> float:
    """Returns how far a comb runs on beyond the centre of that hole."""
    return hole_for(downlead, thickness) / 2 + thickness


@dataclass(frozen=True)
class Layout:
    comb: Comb
    metal: Material
    downlead: Downlead
    u_bolt: UBolt
    units: Units

    @property
    def rows(self) -> Span:
        """The Y of the two U-bolts, whose washers leave room between them for the cable."""
        return either_side(math.ceil(self.u_bolt.thread.washer_size + self.downlead.braid))

    @property
    def tab(self) -> Span:
        """The tab's sizes along X and Y."""
        edges = self.u_bolt.thread.washer_size + 3
        return math.ceil(self.u_bolt.pitch + edges), math.ceil(2 * self.rows[1] + edges)

    @property
    def back(self) -> float:
        """The X of the tab's rear edge."""
        return self.comb.rear - self.tab[0]

    @property
    def front(self) -> float:
        return self.comb.feed + nose(self.downlead, self.comb.thickness)

    @property
    def mast(self) -> float:
        """The X of the mast."""
        return self.comb.rear - self.tab[0] / 2

    @property
    def face(self) -> float:
        """The Z of the grounded comb's outer face."""
        return self.comb.gap / 2 + self.comb.thickness
