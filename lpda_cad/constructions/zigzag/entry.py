"""The zig-zag's name and keys."""

from typing import Annotated, Literal

from lpda_cad.constructions.entry import Entry
from lpda_cad.design.constructions import KindKeys, Mast
from lpda_cad.design.keys import Length, OneOf, key, within
from lpda_cad.design.quantities import degrees


class ZigZagKeys(KindKeys):
    frame: OneOf[Literal["wood", "conduit"]] | None = key(
        "Two wires on wood, or vees on two conduits.", '"conduit"'
    )
    opening: Annotated[float, within(degrees, 0, 75, " deg")] = key(
        "The angle between the two sides of a pyramid, up to the apex angle.", '"12 deg"', 0.0
    )
    wire: Length | None = key("Its diameter.", '"14 AWG"')
    mast: Mast | None = key("The mast's outside size.", '"1 1/4 in"')


ZIGZAG = Entry("zigzag", ZigZagKeys, "zigzag.construction:ZigZag", method="zigzag")
