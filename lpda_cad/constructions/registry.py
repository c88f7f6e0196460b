"""Lists the constructions, and makes the design that takes the keys of any of them."""

from pydantic import Field, create_model

from lpda_cad.constructions.insulated_boom.entry import INSULATED_BOOM
from lpda_cad.constructions.pcb.entry import PCB
from lpda_cad.constructions.sheet.entry import SHEET
from lpda_cad.constructions.twin_boom.entry import TWIN_BOOM
from lpda_cad.constructions.wire.entry import TELERANA, WIRE
from lpda_cad.constructions.zigzag.entry import ZIGZAG
from lpda_cad.design.constructions import SharedKeys
from lpda_cad.design.keys import Keys
from lpda_cad.design.schema import Design

_EVERY_ENTRY = (TWIN_BOOM, INSULATED_BOOM, WIRE, TELERANA, ZIGZAG, SHEET, PCB)
ENTRIES = {entry.kind: entry for entry in _EVERY_ENTRY}
KINDS: dict[str, type[Keys]] = {kind: entry.keys for kind, entry in ENTRIES.items()}
# It has every kind's keys, so that one which is left over gets a warning and not an error.
_EVERY_KIND: tuple[type[Keys], ...] = (*reversed(KINDS.values()), SharedKeys)
ConstructionTable = create_model("ConstructionTable", __base__=_EVERY_KIND)
AnyDesign = create_model(
    "AnyDesign",
    __base__=Design,
    construction=(ConstructionTable, Field(default_factory=ConstructionTable)),
)
