"""The names and keys of the two wire arrays."""

from typing import Annotated

from lpda_cad.constructions.entry import Entry
from lpda_cad.design.constructions import OpenWireKeys
from lpda_cad.design.keys import Length, LengthOrWaves, key, within
from lpda_cad.design.quantities import degrees


class HungKeys(OpenWireKeys):
    tower: Length | None = key(
        "Its height. Left out: site.height, or else one at which it works well.", '"18 m"'
    )
    site_radius: Length | None = key("How far from the tower an anchor may be.", '"40 m"')
    wire_sweep: Annotated[float, within(degrees, 0, 60, " deg")] = key(
        "How far forward the elements point. Left out: 30 deg.", '"0 deg"', 30.0
    )


class TeleranaKeys(OpenWireKeys):
    pole: LengthOrWaves | None = key("Each pole. Left out: the shortest that fits.", '"15 ft"')


WIRE = Entry("wire", HungKeys, "wire.construction:HungArray")
TELERANA = Entry("telerana", TeleranaKeys, "wire.construction:Telerana")
