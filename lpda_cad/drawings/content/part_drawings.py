"""The drawing that every plate gets, from its own data, and the call-outs on any part's holes."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from typing import Any

from lpda_cad.design.quantities import size_name
from lpda_cad.design.units import Units
from lpda_cad.parts.geometry import DOWN, ORIGIN, Vec, Y, Z
from lpda_cad.parts.kinds import Lip, Plate
from lpda_cad.parts.kit import Item
from lpda_cad.parts.views import PLAN, Dimension, Drawing, Leader, Look, Table, View, few

_MOST_STACKED = 8  # dimensions from one edge; more go in a table
_MOST_NAMED = 21  # holes; more labels would hide each other
_ALIKE = 1.3  # two holes nearer than this in size cannot be told apart by eye


def plate_drawing(item: Item, plate: Plate, units: Units) -> Drawing:
    notes = list(item.notes)
    if plate.corner_radius:
        notes.insert(0, f"Round the corners to R{units.figure(plate.corner_radius)}.")
    rims = {
        hole: (hole.x + hole.diameter * 0.354, hole.y + hole.diameter * 0.354, 0)
        for hole in plate.holes
    }
    leaders, tables = call_outs(rims, units), []
    crowded = len({round(hole.x, 3) for hole in plate.holes}) > _MOST_STACKED
    if leaders is None or crowded:
        named = list(plate.holes)
        if len(named) > _MOST_NAMED:
            named = few(sorted(named, key=lambda hole: hole.x), _MOST_STACKED // 2)
            notes.append("Only some holes are named here. The table places them all.")
        leaders = [
            Leader(rims[h], h.label, "above" if h.y > plate.height / 2 else "right", beside=True)
            for h in named
        ]
        rows = (
            {
                "Hole": h.label,
                "From\nleft": units.figure(h.x),
                "From\nbottom": units.figure(h.y),
                "Ø": units.figure(h.diameter, fine=True),
                "Drill": h.drill,
                "For": h.purpose,
            }
            for h in plate.holes
        )
        tables.append(Table.of(f"Holes, all through ({units.name})", rows))
    sizes = _sizes(replace(plate, holes=()) if crowded else plate)
    views = [View("", PLAN, sizes, leaders, hidden_lines=bool(plate.lip))]
    if plate.lip:
        views.append(_lip(plate, plate.lip, units))
    return Drawing(item.name, item.title, views, notes, tables, item.name)


def call_outs(rims: Mapping[Any, Vec], units: Units) -> list[Leader] | None:
    """One for each size of hole, from a point on the rim of each. None if a reader could not tell
    which holes are meant."""
    groups: dict[tuple[float, bool], list[Any]] = {}
    for hole in rims:
        groups.setdefault((hole.diameter, hole.purpose.startswith("tap ")), []).append(hole)
    for (one, first), (other, second) in combinations(groups.items(), 2):
        if min(len(first), len(second)) > 1 and max(one[0], other[0]) < _ALIKE * min(
            one[0], other[0]
        ):
            return None
    leaders = []
    for (size, _), holes in groups.items():
        hole = max(holes, key=lambda hole: sum(rims[hole]))
        count = f"{len(holes)} x " if len(holes) > 1 else ""
        purposes = ",\n".join(dict.fromkeys(one.purpose for one in holes))
        text = f"{count}Ø{units.figure(size, fine=True)} ({hole.drill}),\n{purposes}"
        leaders.append(Leader(rims[hole], text))
    return leaders


def _sizes(plate: Plate) -> list[Dimension]:
    """From the left edge and the bottom."""
    round_off, width, height = plate.corner_radius, plate.width, plate.height
    lowest = {round(h.x, 6): h for h in sorted(plate.holes, key=lambda hole: -hole.y)}
    leftmost = {round(h.y, 6): h for h in sorted(plate.holes, key=lambda hole: -hole.x)}
    xs = [*((h.x, h.y, 0.0) for h in lowest.values()), (width, round_off, 0.0)]
    ys = [*((h.x, h.y, 0.0) for h in leftmost.values()), (round_off, height, 0.0)]
    sizes = []
    if len(plate.outline) > 4:
        (far, *_), _, (near, floor, *_), _ = plate.outline[3:7]
        xs.append((near, floor, 0))
        ys.append((near, floor, 0))
        sizes.append(Dimension((near, height, 0), (far, height, 0), "above"))
    sizes += [Dimension((0, round_off, 0), point, "below") for point in xs]
    return sizes + [Dimension((round_off, 0, 0), point, "left") for point in ys]


def _lip(plate: Plate, lip: Lip, units: Units) -> View:
    """From outside the lip."""
    first, *_ = lip.holes
    sizes = [
        *(Dimension(ORIGIN, (0, hole.y, -hole.back), "below") for hole in lip.holes),
        Dimension(ORIGIN, (0, 0, -lip.depth), "below"),
        Dimension(ORIGIN, (0, first.y, -first.back), "right"),
    ]
    size = f"Ø{units.figure(first.diameter, fine=True)} ({size_name(first.diameter)})"
    words = f"{len(lip.holes)} x {size}"
    leader = Leader((0, first.y + first.diameter / 2, -first.back), words)
    look = Look(Z if lip.edge == "left" else DOWN, Y, None)
    return View(f"From the {lip.edge}", look, sizes, [leader], hidden_lines=True)
