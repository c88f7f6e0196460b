"""The drawing that every drilled bar gets, from its own data."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from lpda_cad.design.units import Units
from lpda_cad.drawings.annotation.dimensioning import LEVEL
from lpda_cad.drawings.content.hole_notes import hole_notes
from lpda_cad.drawings.drafting.paper import Paper
from lpda_cad.drawings.layout.drill_templates import drilled_sides
from lpda_cad.drawings.layout.subject import NARROWEST_BAR, SCALES
from lpda_cad.parts.geometry import RIGHTWARD, Vec, X, Z, along, dot, times
from lpda_cad.parts.kinds import Bar, Hole, Side
from lpda_cad.parts.kit import Item
from lpda_cad.parts.shapes import Span, either_side
from lpda_cad.parts.views import (
    BREAK_GAP,
    FAR_SIDE,
    PLAN,
    SIDE,
    Balloon,
    Dimension,
    Drawing,
    Edge,
    Leader,
    Look,
    Table,
    View,
    few,
)

_VIEWS_HEIGHT = 100.0  # on paper, of a bar's three views without their holes' dimensions
_FEW_HOLES = 4  # more get a table, and a sheet to themselves
_LARGEST = 20.0  # on paper, across the bar
_STUB = 22.0  # on paper, of plain bar that a break leaves
_LEAST_BREAK = 0.3  # of a bar that shares a sheet; a shorter break looks like a crack
_BESIDE = 100.0  # on paper, for the words at its ends


def bar_drawings(item: Item, bar: Bar, paper: Paper, units: Units) -> list[Drawing]:
    """Returns one drawing, or several if the holes' dimensions would not fit on one sheet."""
    simple = len(bar.holes) <= _FEW_HOLES and not item.carries
    if simple and (small := _small_drawing(item, bar, paper, units)):
        return [small]
    room = paper.frame.height - paper.title_block.height - _VIEWS_HEIGHT
    count = math.ceil(len(bar.holes) / max(1, int(room / LEVEL)))
    size = math.ceil(len(bar.holes) / count)
    groups = [bar.holes[n : n + size] for n in range(0, len(bar.holes), size)]
    notes = (
        "Measure every hole from the datum end, never from another hole.",
        "Drill square to the axis, on the centre line. Deburr.",
        *item.notes,
    )
    breaks, tables = _breaks(bar, paper.frame.width - _BESIDE), [_hole_table(bar, units)]
    own = partial(Drawing, item.name, item=item.name, own_sheet=True)
    if len(groups) == 1:
        views = [*_views(bar, bar.holes, breaks), *_with_carried_parts(item, bar)]
        return [own(item.title, views, notes, tables)]
    return [
        *(
            own(f"{item.title}, holes {g[0].label} to {g[-1].label}", _views(bar, g, breaks))
            for g in groups
        ),
        own(f"{item.title}, hole table", _with_carried_parts(item, bar), notes, tables),
    ]


def _with_carried_parts(item: Item, bar: Bar) -> list[View]:
    """Returns a view from the bar's own top with what is fixed to it, if anything is."""
    if not item.carries:
        return []
    frame = item.parts[0].frame
    balloons = [Balloon(name) for name in few(item.carries, 12)]
    title = "With its elements on, datum end left"
    look = Look(frame.x, frame.y, None)
    left, stub = dot(frame.origin, frame.x), 2 * bar.stock.size
    start, end = left + bar.holes[-1].position + stub, left + bar.length - stub
    shown, breaks = (item.name, *item.carries), ((start, end),) if end - start > 3 * stub else ()
    return [View(title, look, leaders=balloons, items=shown, breaks=breaks, fit=(0.36, 0.34))]


def _breaks(bar: Bar, room: float) -> tuple[Span, ...]:
    """Returns the fewest plain stretches to leave out, so that the bar is not drawn small."""
    marks = [0.0, *(hole.position for hole in bar.holes), bar.length]
    plain = sorted(pairwise(marks), key=lambda span: span[0] - span[1])
    for scale, smaller in pairwise(SCALES):
        if bar.stock.size * scale > _LARGEST:
            continue
        surplus, breaks, stub = bar.length - room / scale, [], _STUB / scale
        for start, end in plain:
            if surplus > 0 and end - start > 2 * stub:
                out = min(end - start - stub, surplus + stub)
                breaks.append(either_side(out / 2, (start + end) / 2))
                surplus -= out - BREAK_GAP * room / scale
        if surplus <= 0 and (len(breaks) <= 1 or bar.stock.size * smaller < NARROWEST_BAR):
            return tuple(sorted(breaks))
    return ()


def _small_drawing(item: Item, bar: Bar, paper: Paper, units: Units) -> Drawing | None:
    """Returns a drawing that can share a sheet, if all of the bar's holes show in one view."""
    (side, *others), half = {hole.side for hole in bar.holes}, bar.stock.size / 2
    rims = {hole: along(bar.hole_centre(hole), X, hole.diameter / 2) for hole in bar.holes}
    leaders, sideways = hole_notes(rims, units), side in ("A", "B")
    if others or leaders is None or (sideways and not all(hole.through for hole in bar.holes)):
        return None
    look = SIDE if sideways else PLAN
    datum = times(look.up, -half)
    ends = [*(bar.hole_centre(hole) for hole in bar.holes), along(datum, X, bar.length)]
    sizes = [Dimension(datum, end, "below") for end in ends]
    if bar.stock.section == "angle":
        sizes.append(Dimension((0, half, 0), bar.hole_centre(bar.holes[0]), "left"))
    breaks = _breaks(bar, paper.frame.width / 2.2)
    worth_it = sum(end - start for start, end in breaks) > _LEAST_BREAK * bar.length
    face = View("", look, sizes, leaders, breaks=breaks if worth_it else ())
    return Drawing(item.name, item.title, [face], item.notes, item=item.name)


def _views(bar: Bar, holes: Sequence[Hole], breaks: tuple[Span, ...]) -> list[View]:
    half, top = bar.stock.size / 2, bar.side_name("top").capitalize()

    def label(hole: Hole) -> str:
        hidden = hole.side == "bottom" and not hole.through
        return f"{hole.label}, {bar.side_name(hole.side)}" if hidden else hole.label

    def on(sides: tuple[Side, ...], datum: Vec, edge: Edge) -> list[Dimension]:
        own = (hole for hole in holes if hole.side in sides)
        return [Dimension(datum, bar.hole_centre(h), edge, f"<> ({label(h)})") for h in own]

    datum, far = bar.ends
    ends = [Leader((0, half, 0), datum), Leader((bar.length, half, 0), far)]
    whole = Dimension((0, 0, -half), (bar.length, 0, -half), "below", "<> cut length")
    sides = [
        Leader((0, half, 0), "A", "left"),
        Leader((0, -half, 0), "B", "right"),
        Leader((0, 0, half), top),
        Leader((0, 0, -half), bar.side_name("bottom").capitalize(), "below"),
    ]
    in_plan = on(("top", "bottom"), (0, -half, 0), "below")
    return [
        View("Side A", FAR_SIDE, on(("A",), (0, 0, -half), "above"), breaks=breaks),
        View(top, PLAN, in_plan, ends, hidden_lines=True, breaks=breaks),
        View("Side B", SIDE, [*on(("B",), (0, 0, -half), "below"), whole], breaks=breaks),
        View("Datum end", Look(RIGHTWARD, Z, (-1, 1)), leaders=sides),
    ]


def _hole_table(bar: Bar, units: Units) -> Table:
    def row(hole: Hole) -> dict[str, str]:
        sides = (bar.side_name(side).replace("side", "").strip() for side in drilled_sides(hole))
        blind = "one wall" if bar.stock.wall else "half way"
        return {
            "Hole": hole.label,
            "From\ndatum": units.figure(hole.position),
            "Side": " and ".join(sides),
            "Ø": units.figure(hole.diameter, fine=True),
            "Drill": hole.drill,
            "Depth": "through" if hole.through else blind,
            "For": hole.purpose,
        }

    return Table.of(f"Holes ({units.name})", map(row, bar.holes))
