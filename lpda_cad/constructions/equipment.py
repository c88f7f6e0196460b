"""The tools that a builder needs, as far as they follow from the parts."""

from collections.abc import Sequence

from lpda_cad.parts.drills import LARGEST_DRILL, drill_name, drill_sizes
from lpda_cad.parts.kinds import Bar, Plate, Printed
from lpda_cad.parts.kit import Item, Supply

SOLDERING_IRON = Supply("Soldering iron", "1", "hand")
OHMMETER = Supply("Ohmmeter", "1", "hand")


def equipment(made: Sequence[Item]) -> list[Supply]:
    """Returns the tools to make and fit these items. A feature adds any other that it needs."""
    tools = [Supply("Hacksaw, file, rule, square and centre punch", "1 each", "hand")]
    if not any(isinstance(item.body, Bar | Plate) for item in made):
        tools = [Supply("Rule", "1", "hand")]
    if sizes := drill_sizes(made):
        tools.append(Supply("Drill, best in a stand, and a vice", "1", "drill"))
    for size in sizes:
        kind = "drill" if size <= LARGEST_DRILL else "step drill or hole saw"
        tools.append(Supply(f"{drill_name(size)} {kind}", "1", "drill"))
    if any(item.group == "fasteners" for item in made):
        tools.append(Supply("Spanners and drivers for the fasteners", "1 each", "hand"))
    if any(isinstance(item.body, Printed) for item in made):
        tools.append(Supply("3D printer", "1", "printer"))
    return [*tools, OHMMETER]
