"""What one feature of an antenna adds to its Kit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from lpda_cad.design.units import Units
from lpda_cad.parts.kinds import Hole
from lpda_cad.parts.kit import Check, Item, Kit, Supply, Tool
from lpda_cad.parts.views import Balloon, Drawing, Notes, View
from lpda_solver.array import Array, Step
from lpda_solver.sizes import Kind


@dataclass(frozen=True)
class Fitting:
    items: tuple[Item, ...] = ()
    holes: tuple[tuple[str, Hole], ...] = ()  # that it needs in a boom, by the boom's name
    balloons: tuple[Balloon, ...] = ()
    drawings: tuple[Drawing, ...] = ()
    steps: tuple[str, ...] = ()  # of the order of work
    checks: tuple[Check, ...] = ()
    tools: tuple[Tool, ...] = ()
    supplies: tuple[Supply, ...] = ()
    warnings: tuple[str, ...] = ()

    def kit(
        self,
        *,
        views: tuple[View, ...],
        facts: tuple[tuple[str, str], ...],
        drawings: Sequence[Drawing],
        notes: Sequence[Notes] = (),
        tolerance: float,
        tolerances: Mapping[Kind, float],
        estimates: tuple[Step, ...] = (),
    ) -> Kit:
        """The sum of all an antenna's fittings, with what belongs to it as a whole."""
        return Kit(
            self.items,
            views,
            facts,
            (*drawings, *self.drawings),
            (Notes("Order of work", self.steps), *notes),
            self.checks,
            tolerance,
            tolerances,
            self.tools,
            self.supplies,
            estimates,
            self.warnings,
        )

    def __add__(self, other: "Fitting") -> "Fitting":
        both: dict[str, Any] = {
            field.name: getattr(self, field.name) + getattr(other, field.name)
            for field in fields(self)
        }
        return Fitting(**both)


RAISING = Fitting(
    steps=(
        "Go through the inspection list once more before it goes up.",
        "Point the feed end, with the short elements, at the station. Keep the antenna and its "
        "supports well clear of power lines, and earth any metal mast as your local code requires.",
    )
)


def ohmmeter_across(what: str, short: str) -> Check:
    """Across the feeder. `short` names what shorts it, if anything does."""
    reading = (
        (f"a short, through the {short}", "under 1 ohm")
        if short
        else ("open circuit", "over 1 Mohm")
    )
    return Check(f"Ohmmeter, {what}", *reading)


def tip_checks(array: Array, tolerance: float, units: Units) -> tuple[Check, ...]:
    """`tolerance` is on each half."""
    return tuple(
        Check(
            f"Element {e.number}, tip to tip" + ", along its arms" * bool(e.sweep),
            units.text(e.length),
            f"±{units.text(2 * tolerance)}",
        )
        for e in array.elements
    )
