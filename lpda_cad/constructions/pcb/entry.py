"""The circuit board's name and keys."""

from lpda_cad.constructions.entry import Entry
from lpda_cad.constructions.flat.keys import FlatKeys
from lpda_cad.design.schema import BoardTable


class PcbKeys(FlatKeys):
    """A board takes only the keys that every flat antenna does. Its own are in [board]."""


PCB = Entry(
    "pcb", PcbKeys, "pcb.construction:CircuitBoard", None, "strip_width", (*BoardTable.declared(),)
)
