"""What an importer finds."""

from dataclasses import dataclass, field

from lpda_solver.array import MAX_ELEMENTS, Band, MatchingLine, Termination
from lpda_solver.methods.table import Row
from lpda_solver.wire.cards import Cards

# Causes of a difference from the source, and the ends of warnings that several formats share.
UNEVEN = "the source's feeder is not one straight, even line"
LEFT_OUT = "something on a TL card is left out"
NO_GROUND = "is left out; we simulate in free space."
NO_LOSS = "is left out; we simulate the bare metal that the design is built from."


class Unreadable(Exception):
    """An error for a file that cannot be imported. Each argument has a place, cause and fix."""


def check_count(elements: int) -> None:
    if not 2 <= elements <= MAX_ELEMENTS:
        raise Unreadable(
            f"holds {elements} element{'s' * (elements != 1)}, and the limits are 2 and "
            f"{MAX_ELEMENTS}. Check that it is the right file."
        )


@dataclass
class Imported:
    rows: list[Row]
    impedance: float | None = None  # of the feeder
    termination: Termination | None = None
    lead: MatchingLine | None = None  # from the front driven element to the source
    balun: int = 1  # its ratio; the lead is on its far side
    printed: bool = False  # the file speaks of a circuit board
    reference: float | None = None  # the impedance that the file says it is fed from
    bands: list[Band] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # how it was read, in sentences
    warnings: list[str] = field(default_factory=list)
    cards: Cards | None = None  # the source's own model, to compare ours with
    doubts: list[str] = field(default_factory=list)  # why the two might differ

    def simplified(self, cause: str, warning: str) -> None:
        """Warns of something that is not kept, which is then a likely `cause` of any difference."""
        self.warnings.append(warning)
        if cause not in self.doubts:
            self.doubts.insert(0, cause)
