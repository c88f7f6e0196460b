"""The insulated boom's name and keys."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from lpda_cad.constructions.entry import Entry
from lpda_cad.design.constructions import BoomKeys, Mast, OpenWireKeys
from lpda_cad.design.keys import Length, OneOf, key, list_of
from lpda_cad.design.methods import ElementRow


class InsulatedBoomKeys(OpenWireKeys, BoomKeys):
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

    def overruled(self, rows: Sequence[ElementRow]) -> Iterator[tuple[str, str]]:
        for name in ("root_element", "sections"):
            if self.taper == "none" and getattr(self, name):
                yield name, 'construction.taper is "none"'
        if self.taper == "lightest" and any(row.tubes for row in rows):
            yield "taper", "array.elements gives an element's own tubes"
        yield from super().overruled(rows)


INSULATED_BOOM = Entry(
    "insulated-boom", InsulatedBoomKeys, "insulated_boom.construction:InsulatedBoom"
)
