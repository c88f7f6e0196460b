"""The drawing that every drilled bar gets, from its own data."""

import math

from lpda_cad.design.units import Units
from lpda_cad.drawings.dimensioning import LEVEL
from lpda_cad.drawings.paper import Paper
from lpda_cad.parts.kinds import Bar, Hole
from lpda_cad.parts.kit import Item
from lpda_cad.parts.space import Y, Z, times
from lpda_cad.parts.views import (
    FAR_SIDE,
    PLAN,
    SIDE,
    Drawing,
    Edge,
    Look,
    Measure,
    Notes,
    Remark,
    Table,
    View,
)

_VIEWS_HEIGHT = 100.0  # on paper, of a bar's three views without their holes' dimensions


def bar_drawings(item: Item, bar: Bar, paper: Paper, units: Units) -> list[Drawing]:
    """One drawing, or several if the holes' dimensions would not fit on one sheet."""
    room = paper.frame.height - paper.title_block.height - _VIEWS_HEIGHT
    count = math.ceil(len(bar.holes) / max(1, int(room / LEVEL)))
    size = math.ceil(len(bar.holes) / count)
    groups = [bar.holes[n : n + size] for n in range(0, len(bar.holes), size)]
    notes = Notes(
        "Notes",
        (
            "Measure every hole from the datum end, never from another hole.",
            "Diameters are drill sizes. Drill square to the axis, on the centre line. Deburr.",
            *item.notes,
        ),
    )
    texts = (_hole_table(bar, units), notes)
    if len(groups) == 1:
        return [Drawing(item.name, item.title, _bar_views(bar, bar.holes), texts, item.name)]
    titles = (f"{item.title}, holes {group[0].label} to {group[-1].label}" for group in groups)
    return [
        *(
            Drawing(item.name, title, _bar_views(bar, group), item=item.name)
            for title, group in zip(titles, groups, strict=True)
        ),
        Drawing(item.name, f"{item.title}, hole table", texts=texts, item=item.name),
    ]


def _bar_views(bar: Bar, holes: tuple[Hole, ...]) -> tuple[View, ...]:
    half = bar.stock.size / 2

    def on(side: str, edge: Edge) -> tuple[Measure, ...]:
        return tuple(
            Measure((0, 0, -half), bar.hole_centre(hole), edge, f"<> ({hole.label})")
            for hole in holes
            if hole.side == side
        )

    top = View(
        "Top",
        PLAN,
        measures=tuple(
            Measure((0, -half, 0), bar.hole_centre(hole), "below", f"<> ({hole.label})")
            for hole in holes
            if hole.side in ("top", "bottom")
        ),
        remarks=(
            Remark((0, half, 0), bar.ends[0]),
            Remark((bar.length / 2, half, 0), "Side A"),
            Remark((bar.length, half, 0), bar.ends[1]),
        ),
        hidden_lines=True,
    )
    whole = Measure((0, 0, -half), (bar.length, 0, -half), "below", "<> cut length")
    end = View(
        "Datum end",
        Look(times(Y, -1), Z, None),
        remarks=(
            Remark((0, half, 0), "A", "left"),
            Remark((0, -half, 0), "B", "right"),
            Remark((0, 0, half), "Top"),
        ),
    )
    return (
        View("Side A", FAR_SIDE, on("A", "above")),
        top,
        View("Side B", SIDE, (*on("B", "below"), whole)),
        end,
    )


def _hole_table(bar: Bar, units: Units) -> Table:
    opposite = {"A": "A and B", "B": "A and B", "top": "top and bottom", "bottom": "top and bottom"}
    return Table(
        f"Holes ({units.name})",
        ("Hole", "From datum", "Side", "Diameter", "Drill", "Depth", "For"),
        tuple(
            (
                hole.label,
                units.figure(hole.position),
                opposite[hole.side] if hole.through else hole.side,
                units.figure(hole.diameter, fine=True),
                hole.drill,
                "through" if hole.through else "one wall" if bar.stock.wall else "half way",
                hole.purpose,
            )
            for hole in bar.holes
        ),
    )
