"""The keys of [construction] that several kinds take. Each kind's entry declares its own."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal, Self

from pydantic import PlainValidator

from lpda_cad.design.keys import Keys, Length, OneOf, Reach, Word, key, word
from lpda_cad.design.methods import ElementRow
from lpda_cad.design.quantities import length
from lpda_solver.feeder import Section

Metal = Literal["aluminium", "brass", "copper", "steel"]
Mast = Annotated[float, PlainValidator(lambda size: 0.0 if word(size) == "none" else length(size))]


class KindKeys(Keys):
    kind: Word | None = key(
        "How it is built. Left out: insulated-boom under 45 MHz, pcb above 4 GHz or with a "
        "[board] table, sheet if the elements have widths, or else twin-boom.",
        '"twin-boom"',
    )

    @classmethod
    def of(cls, table: "KindKeys") -> Self:
        """Returns a design's [construction], which has every kind's keys, as this kind's."""
        assert isinstance(table, cls)
        return table

    def overruled(self, rows: Sequence[ElementRow]) -> Iterator[tuple[str, str]]:
        """Yields each key that another key or one of the array's rows overrules, and why."""
        yield from ()


class GapKeys(KindKeys):
    gap: Length | None = key(
        "The gap between the feeder's conductors. Unless they are flat, it sets their impedance, "
        "over the method's.",
        '"6 mm"',
    )


class CableKeys(KindKeys):
    coax: Word | None = key("The cable to the radio, from `lpda-cad list`.", '"RG-6"')
    feed: OneOf[Literal["cable", "socket", "lugs", "auto"]] | None = key(
        "On a twin boom, lugs is the plain feed, with no part to make. Cable clamps the cable's "
        "end in plates, and socket adds a socket to those. Auto takes lugs if the cable runs "
        "inside the boom, the band is under 1 GHz and the VSWR may reach 1.7. Left out: lugs if it "
        "is bolted, or else cable. A flat antenna has its cable soldered on, but a board may have "
        "a socket at its tip.",
        '"lugs"',
    )
    connector: OneOf[Literal["BNC", "N", "SO-239", "F", "SMA"]] | None = key(
        "The kind of socket, if the feed is one, or the plug on a flat antenna's cable. Left out: "
        "BNC on a twin boom, and SMA on a board.",
        '"N"',
    )


class OverhangKeys(KindKeys):
    overhang: Reach | None = key("Boom beyond the end elements' centres.", '"2 cm"')


class ElementKeys(GapKeys):
    stock: Word | None = key(
        "The elements' stock: a table from `lpda-cad list`, or own for your [stock].",
        '"aluminium-inch"',
    )
    largest_element: Length | None = key("The diameter of the fattest element.", '"1/2 in"')
    smallest_element: Length | None = key("The diameter of the thinnest element.", '"1/4 in"')


class BoomKeys(ElementKeys):
    boom: Length | None = key("The boom's outside size.", '"3/4 in"')
    boom_wall: Length | None = key("The thickness of the boom's wall.", '"1 mm"')
    boom_material: Word | None = key(
        "The boom's metal: copper, brass, aluminium or steel.", '"brass"'
    )
    boom_section: OneOf[Section] | None = key(
        "The boom's shape. Only a twin boom may be angle.", '"square"'
    )
    alloy: Word | None = key(
        "The alloy of all aluminium tube, rod and bar, which sets its strength. With no temper, "
        "the weakest that is usually sold. Left out: 6061-T6, or any as strong.",
        '"6060-T66"',
    )


class OpenWireKeys(ElementKeys):
    feeder_wire: Length | None = key("The diameter of each wire of the feeder.", '"12 AWG"')
    balun: OneOf[Literal["1:1", "4:1", "9:1"]] | None = key(
        "The balun's ratio, by which goal.impedance is multiplied for the array. Left out: 4:1 "
        "for a search under 100 ohm, or if the feeder's wires would be too close without it.",
        '"4:1"',
    )


class SharedKeys(OpenWireKeys, BoomKeys):
    """The part of [construction] that code may read without knowing the kind."""
