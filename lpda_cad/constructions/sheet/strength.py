"""The combs as beams, upright on their mast. The spacers are not counted on to stiffen them.

One strip shelters the other, so they share the wind that falls on one.
"""

from collections.abc import Sequence

from lpda_cad.constructions.flat.cable import COAX
from lpda_cad.constructions.flat.comb import COMBS
from lpda_cad.constructions.rig import Rig
from lpda_cad.constructions.sheet.layout import Layout
from lpda_cad.parts.geometry import RIGHTWARD
from lpda_cad.parts.kit import Item
from lpda_cad.parts.stock import Stock


def rig(layout: Layout, items: Sequence[Item]) -> Rig:
    comb = layout.comb
    made = Rig(items, (layout.mast, 0, 0), RIGHTWARD, hidden=(COAX,), boom=COMBS)

    def flat(width: float) -> Stock:
        return Stock(layout.metal, width, None, 0, "square", narrow=comb.thickness)

    for name in COMBS:
        z, joint, x = comb.level(name), None, comb.rear
        for e in comb.array.elements:
            root = e.position, 0.0, z
            joint, x = (
                made.beam(name, (x, 0, z), root, joint, flat(comb.width), exposed=0.5),
                e.position,
            )
            tip = x, comb.way(e, name) * e.length / 2, z
            made.beam(name, root, tip, joint, flat(2 * e.diameter))
    return made
