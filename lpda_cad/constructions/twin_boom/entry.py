"""The twin boom's name and keys."""

from typing import Literal

from lpda_cad.constructions.entry import Entry
from lpda_cad.design.constructions import BoomKeys, CableKeys, Mast, OverhangKeys
from lpda_cad.design.keys import Length, OneOf, Reach, key


class TwinBoomKeys(CableKeys, OverhangKeys, BoomKeys):
    joint: OneOf[Literal["soldered", "screwed", "bolted"]] | None = key(
        "How the elements are fixed. Bolted needs only holes drilled across, and is the easiest. "
        "Left out: soldered if the metals take solder, or else screwed.",
        '"bolted"',
    )
    mast_extension: Reach | None = key(
        "Grounded boom behind element 1. Left out with goal.length: as short as the mount allows.",
        '"40 cm"',
    )
    mast: Mast | None = key("The mast's outside size; none leaves out the mount.", '"1 1/4 in"')
    mount: OneOf[Literal["rear", "balance"]] | None = key(
        "Where the mast is: behind the elements, or under the point of balance. Left out: rear.",
        '"balance"',
    )
    handle: Length | None = key("The length of a PVC mast to carry it by.", '"1 m"')
    polarisation: OneOf[Literal["horizontal", "vertical"]] | None = key(
        "Turns the mast plate and the drains.", '"vertical"'
    )
    coax_diameter: Length | None = key(
        "The outside size of your cable, if it is not that of the usual kind.", '"7.6 mm"'
    )
    coax_route: OneOf[Literal["auto", "inside", "outside"]] = key(
        "Auto runs it inside the grounded boom if it can pass, or else outside with a choke. "
        "Inside refuses instead.",
        '"outside"',
        "auto",
    )
    spacer: OneOf[Literal["printed", "acrylic", "cut"]] | None = key(
        "Printed clips, tapped blocks between angle booms, or pieces sawn from plastic. Left out: "
        "cut if it is bolted, or else printed.",
        '"cut"',
    )


TWIN_BOOM = Entry("twin-boom", TwinBoomKeys, "twin_boom.construction:TwinBoom")
