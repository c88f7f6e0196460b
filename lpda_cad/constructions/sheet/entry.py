"""The sheet antenna's name and keys."""

from typing import Literal

from lpda_cad.constructions.entry import Entry
from lpda_cad.constructions.flat.keys import FlatKeys
from lpda_cad.design.constructions import GapKeys, Mast
from lpda_cad.design.keys import OneOf, key


class SheetKeys(FlatKeys, GapKeys):
    metal: OneOf[Literal["brass", "copper"]] | None = key(
        "The sheet's metal, which must take solder. Left out: brass.", '"copper"'
    )
    mast: Mast | None = key("The mast's outside size.", '"1 1/4 in"')


SHEET = Entry(
    "sheet", SheetKeys, "sheet.construction:CutSheet", None, "strip_width", ("thickness",)
)
