"""What an antenna asks of its builder."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from lpda_cad.errors import listed
from lpda_cad.parts.drills import drill_name, drill_sizes, holes_in
from lpda_cad.parts.kinds import Bar, Body, Plate, Printed, Wire
from lpda_cad.parts.kit import Item, Kit


@dataclass(frozen=True)
class Effort:
    """The work in a Kit. Tools that the builder may do without are not counted."""

    lines: int  # of the parts list
    made: int  # pieces to cut or print, tools among them
    holes: int  # one through both walls of a tube counts once
    drills_mm: list[float]
    taps: list[str]
    printed_g: float | None  # if every part is solid; None if they were not weighed
    tools: list[str]  # as [shop] names them

    @classmethod
    def of(cls, kit: Kit, grams: Callable[[Body], float] | None = None) -> "Effort":
        """Counts a Kit's work. `grams` weighs a body, which is slow."""
        needed = kit.needed
        printed = [item for item in needed if isinstance(item.body, Printed)]
        weights = [len(item.parts) * grams(item.body) for item in printed] if grams else []
        return cls(
            lines=sum(not item.included for item in kit.items),
            made=sum(len(item.parts) for item in needed if _is_made(item)),
            holes=sum(len(item.parts) * len(holes_in(item)) for item in needed),
            drills_mm=sorted(
                {*drill_sizes(needed), *(round(s.pilot, 6) for s in kit.supplies)} - {0}
            ),
            taps=[s.description.removesuffix(" tap") for s in kit.supplies if s.tool == "tap"],
            printed_g=round(sum(weights), 1) if grams or not printed else None,
            tools=kit.shop_tools,
        )

    def summary(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def facts(self) -> list[tuple[str, str]]:
        """The same in words, for the first sheet and the report."""
        pieces = "1 piece" if self.made == 1 else f"{self.made} pieces"
        work = f"{self.lines} lines of parts; {pieces} to make; {self.holes} holes"
        if self.printed_g:
            work += f"; {self.printed_g:.0f} g to print"
        kinds = {"drill": [*map(drill_name, self.drills_mm)], "tap": self.taps}
        tools = [
            f"{tool}{'s' * (len(kinds[tool]) > 1)} {listed(kinds[tool])}" if tool in kinds else tool
            for tool in self.tools
        ]
        return [("Effort", work), ("Tools", "; ".join(["hand tools", *tools]))]


def _is_made(item: Item) -> bool:
    if isinstance(item.body, Wire):
        return item.body.allowance is not None
    return isinstance(item.body, Bar | Plate | Printed)
