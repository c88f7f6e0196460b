"""The twin boom's name and keys."""

from typing import Literal

from lpda_cad.constructions.entry import Entry
from lpda_cad.design.constructions import BoomKeys, Mast
from lpda_cad.design.keys import Length, OneOf, Reach, Word, key


class TwinBoomKeys(BoomKeys):
    joint: OneOf[Literal["soldered", "screwed"]] | None = key(
        "How the elements are fixed. Aluminium must be screwed.", '"screwed"'
    )
    overhang: Reach | None = key("Boom beyond the end elements' centres.", '"2 cm"')
    mast_extension: Reach | None = key("Grounded boom behind element 1.", '"40 cm"')
    mast: Mast | None = key("The mast's outside size; none leaves out the mount.", '"1 1/4 in"')
    handle: Length | None = key("The length of a PVC mast to carry it by.", '"1 m"')
    polarisation: OneOf[Literal["horizontal", "vertical"]] | None = key(
        "Turns the mast plate and the drains.", '"vertical"'
    )
    coax: Word | None = key(
        "RG-6, RG-59, RG-11, RG-179, RG-58, RG-8X, RG-213, RG-174, RG-316, RG-62 or RG-63.",
        '"RG-6"',
    )
    coax_route: OneOf[Literal["auto", "inside", "outside"]] = key(
        "Auto runs it inside the grounded boom if it can pass, or else outside with a choke. "
        "Inside refuses instead.",
        '"outside"',
        "auto",
    )
    feed: OneOf[Literal["cable", "socket"]] = key(
        "The cable's own end, or a flanged BNC socket under the front.", '"socket"', "cable"
    )
    spacer: OneOf[Literal["printed", "acrylic"]] = key(
        "Printed clips, or blocks between angle booms.", '"acrylic"', "printed"
    )


TWIN_BOOM = Entry("twin-boom", TwinBoomKeys, "twin_boom.construction:TwinBoom")
