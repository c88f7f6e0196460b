"""The views and tables that both flat antennas have."""

from collections.abc import Sequence

from lpda_cad.constructions.flat.comb import Comb
from lpda_cad.design.units import Units
from lpda_cad.parts.geometry import HOME, Frame, Vec
from lpda_cad.parts.shapes import Span
from lpda_cad.parts.views import (
    ISOMETRIC,
    PLAN,
    SIDE,
    Balloon,
    Dimension,
    Drawing,
    Label,
    Table,
    View,
    few,
)

_MOST_NAMED = 24  # teeth
_DETAIL = (0.18, 0.18)  # of a sheet, since a feed is too small to read at its own scale


def assembly(comb: Comb, ends: Span, faces: Span, hidden: bool = False) -> list[View]:
    """Returns the first sheet's views, of an antenna between these `ends` and `faces`. The plan
    may show what is `hidden`."""
    first, last = comb.array.first, comb.array.last
    plan = [
        Dimension((e.position, -e.length / 2, 0), (e.position, e.length / 2, 0), "right")
        for e in (first, last)
    ]
    tips = ((e.position, -e.length / 2, 0.0) for e in (first, last))
    plan.append(Dimension(next(tips), next(tips), "below"))
    rear, front = ((x, 0.0, faces[0]) for x in ends)
    side = [Dimension(rear, front, "below"), Dimension(front, (ends[1], 0, faces[1]), "right")]
    return [
        View("Plan", PLAN, plan, hidden_lines=hidden, heading="POINT THIS WAY"),
        View("Side", SIDE, side),
        View("Isometric", ISOMETRIC, fit=(0.3, 0.3)),
    ]


def teeth(comb: Comb, frame: Frame = HOME) -> list[Label]:
    """Numbers the grounded comb's teeth, whose own axes are the `frame`."""
    return [
        Label(
            Frame((e.position, comb.way(e) * e.length / 2, 0)).seen_from(frame).origin,
            str(e.number),
            "above" if comb.way(e) > 0 else "below",
        )
        for e in few(comb.array.elements, _MOST_NAMED)
    ]


def tooth_table(comb: Comb, rear: float, units: Units) -> Table:
    """Returns each tooth's sizes, from the X of a `rear` edge and from the strip's centre line."""
    elements = comb.array.elements
    flared = any(e.flare != 1 for e in elements)
    rows = (
        {
            "Tooth": str(e.number),
            "Centre, from\nthe rear edge": units.figure(e.position - rear),
            "Tip, from the\ncentre line": units.figure(e.length / 2),
            "Root\nwidth" if flared else "Width": units.figure(e.width, fine=True),
            **({"Tip\nwidth": units.figure(e.tip_width, fine=True)} if flared else {}),
        }
        for e in elements
    )
    return Table.of(f"Teeth ({units.name})", rows)


def feed(
    window: tuple[Vec, Vec], sizes: Sequence[Dimension], shown: Sequence[str], notes: Sequence[str]
) -> Drawing:
    """Returns the feed, cut along its middle, and from above."""
    (rear, _, bottom), far = window
    half = (rear, 0.0, bottom), far
    cut = View("", SIDE, sizes, [*map(Balloon, shown)], window=half, section=True, fit=_DETAIL)
    return Drawing(
        "feed", "Feed", [cut, View("From above", PLAN, window=window, fit=_DETAIL)], notes
    )
