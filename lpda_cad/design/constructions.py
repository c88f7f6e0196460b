"""The keys of [construction] that each kind takes. It chooses what is left out."""

from typing import Annotated, Literal

from pydantic import PlainValidator

from lpda_cad.design.keys import (
    Keys,
    Length,
    LengthOrWaves,
    OneOf,
    Reach,
    Word,
    key,
    list_of,
    within,
    word,
)
from lpda_cad.design.quantities import degrees, length
from lpda_solver.feeder import Section

Metal = Literal["aluminium", "brass", "copper", "steel"]
Mast = Annotated[float, PlainValidator(lambda size: 0.0 if word(size) == "none" else length(size))]


class _KindKeys(Keys):
    kind: Word | None = key(
        "How it is built. Left out: insulated-boom under 45 MHz, or else twin-boom.", '"twin-boom"'
    )


class _DipoleKeys(_KindKeys):
    stock: Word | None = key(
        "For the elements: a table from `lpda-cad list`, or own.", '"aluminium-inch"'
    )
    largest_element: Length | None = key("The diameter of the fattest element.", '"1/2 in"')
    smallest_element: Length | None = key("That of the thinnest. It may be the same.", '"1/4 in"')
    gap: Length | None = key(
        "Fixes the feeder's gap, and so its impedance, whatever the method wants.", '"6 mm"'
    )


class _BoomKeys(_DipoleKeys):
    boom: Length | None = key("The boom's outside size.", '"3/4 in"')
    boom_wall: Length | None = key("The thickness of its wall.", '"1 mm"')
    boom_material: Word | None = key("Copper, brass, aluminium or steel.", '"brass"')
    boom_section: OneOf[Section] | None = key("Only a twin boom may be angle.", '"square"')


class _OpenWireKeys(_DipoleKeys):
    feeder_wire: Length | None = key("The diameter of each wire of the feeder.", '"12 AWG"')
    balun: OneOf[Literal["1:1", "4:1", "9:1"]] | None = key(
        "The array is designed for this many times goal.impedance. Left out: 4:1 for a search "
        "under 100 ohm, or if the feeder's wires would be too close without it.",
        '"4:1"',
    )


class TwinBoomKeys(_BoomKeys):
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


class InsulatedBoomKeys(_OpenWireKeys, _BoomKeys):
    root_element: Length | None = key("The size of every arm's first tube.", '"1 1/4 in"')
    sections: Annotated[tuple[Length, ...], list_of(1, 20, "lengths")] = key(
        "The lengths of an arm's first tubes. Later ones are whole lengths.", '["6 ft"]', ()
    )
    taper: OneOf[Literal["given", "lightest", "none"]] = key(
        "Lightest works out the tubes that stand [site], in place of the sizes above, and "
        "lengthens a method's elements to suit. A search takes that, unless you give a size. "
        "None makes each element one size from tip to tip.",
        '"lightest"',
        "given",
    )
    guys: OneOf[Literal["two", "none"]] | None = key(
        "From a post, to hold the boom up. Left out: two, on a boom over 20 ft.", '"none"'
    )
    mast: Mast | None = key("The mast's outside size.", '"2 in"')


class HungKeys(_OpenWireKeys):
    tower: Length | None = key(
        "Its height. Left out: site.height, or else one at which it works well.", '"18 m"'
    )
    site_radius: Length | None = key("How far from the tower an anchor may be.", '"40 m"')
    wire_sweep: Annotated[float, within(degrees, 0, 60, " deg")] = key(
        "How far forward the elements point. Left out: 30 deg.", '"0 deg"', 30.0
    )


class TeleranaKeys(_OpenWireKeys):
    pole: LengthOrWaves | None = key("Each pole. Left out: the shortest that fits.", '"15 ft"')


class ZigZagKeys(_KindKeys):
    frame: OneOf[Literal["wood", "conduit"]] | None = key(
        "Two wires on wood, or vees on two conduits.", '"conduit"'
    )
    opening: Annotated[float, within(degrees, 0, 75, " deg")] = key(
        "The angle between the two sides of a pyramid, up to the apex angle.", '"12 deg"', 0.0
    )
    wire: Length | None = key("Its diameter.", '"14 AWG"')
    mast: Mast | None = key("The mast's outside size.", '"1 1/4 in"')


KINDS: dict[str, type[Keys]] = {
    "twin-boom": TwinBoomKeys,
    "insulated-boom": InsulatedBoomKeys,
    "wire": HungKeys,
    "telerana": TeleranaKeys,
    "zigzag": ZigZagKeys,
}


class ConstructionTable(ZigZagKeys, TeleranaKeys, HungKeys, InsulatedBoomKeys, TwinBoomKeys):
    """Every kind's keys, so that one which is left over gets a warning and not an error."""
