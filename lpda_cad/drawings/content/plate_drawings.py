"""The drawing that every plate gets, from its own data.

Everything is measured from the left and bottom edges of the blank, but for a slot's width.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from lpda_cad.design.quantities import size_name
from lpda_cad.design.units import Units
from lpda_cad.drawings.content.hole_notes import ambiguous, counted, hole_notes
from lpda_cad.parts.geometry import DOWN, ORIGIN, Vec, Y, Z, between
from lpda_cad.parts.kinds import Lip, Plate
from lpda_cad.parts.kit import Item
from lpda_cad.parts.outlines import Vertex, vertices
from lpda_cad.parts.views import PLAN, Dimension, Drawing, Edge, Leader, Look, Table, View, few

_MOST_STACKED = 8  # dimensions to holes from one edge; more go in a table
_MOST_STEPS = 6  # dimensions to corners from one edge; more go in a table
_MOST_NAMED = 21  # holes or corners; more labels would hide each other
_ON_THE_RIM = 0.354  # of a hole's diameter, along both X and Y: cos(45 degrees) / 2
# For a dimension along X, and along Y: the edge by its datum, and the far one.
_EDGES: tuple[tuple[Edge, Edge], ...] = (("below", "above"), ("left", "right"))


def plate_drawing(item: Item, plate: Plate, units: Units) -> Drawing:
    """Returns a plate's drawing. Holes and corners get dimensions if few, and a table if many."""
    face = _Face(plate, units, notes=list(item.notes))
    face.add_holes()
    face.add_outline()
    views = [View("", PLAN, face.sizes, face.leaders, hidden_lines=bool(plate.lip))]
    if plate.lip:
        views.append(_lip(plate, plate.lip, units))
    return Drawing(item.name, item.title, views, face.notes, face.tables, item.name)


@dataclass
class _Face:
    """The dimensions, leaders, notes and tables of the view of a plate's face."""

    plate: Plate
    units: Units
    notes: list[str]
    sizes: list[Dimension] = field(default_factory=list)
    leaders: list[Leader] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    _centres: list[Vec] = field(default_factory=list)  # of the holes that get dimensions

    def add_holes(self) -> None:
        holes, figure = self.plate.holes, self.units.figure
        rims = {
            h: (h.x + h.diameter * _ON_THE_RIM, h.y + h.diameter * _ON_THE_RIM, 0) for h in holes
        }
        leaders = hole_notes(rims, self.units)
        if len({round(hole.x, 3) for hole in holes}) <= _MOST_STACKED:
            self._centres = [(hole.x, hole.y, 0.0) for hole in holes]
            if leaders is not None:
                self.leaders += leaders
                return
        self._label("holes", [(h.label, (h.x, h.y, 0), rims[h]) for h in holes])
        heads = ("Hole", "From\nleft", "From\nbottom", "Ø", "Drill", "For")
        rows = [
            (h.label, figure(h.x), figure(h.y), figure(h.diameter, fine=True), h.drill, h.purpose)
            for h in holes
        ]
        self.tables.append(Table(f"Holes, all through ({self.units.name})", heads, rows))

    def add_outline(self) -> None:
        loops = [vertices(loop) for loop in (self.plate.outline, *self.plate.cutouts)]
        outline, corners = loops[0], [corner for loop in loops for corner in loop]
        centre = (self.plate.width / 2, self.plate.height / 2, 0)
        disc = all(c.bend.centre and math.dist(c.bend.centre, centre) < 1e-6 for c in outline)
        by_radius: dict[float, list[Vertex]] = {}
        for corner in corners[len(outline) if disc else 0 :]:
            if corner.radius:
                by_radius.setdefault(corner.radius, []).append(corner)
        steps = max(len(_anchors(corners, axis)) - 1 for axis in (0, 1))
        tabulated = steps > _MOST_STEPS or ambiguous(by_radius.items())
        if tabulated:
            self._tabulate(loops)
        else:
            self._name_radii(by_radius, len(corners))
        for axis in (0, 1):
            self._measure(axis, outline, [] if tabulated else corners, disc)
        for loop in loops[1:]:
            sides = (between(a.bend.end, b.bend.start) for a, b in pairwise([*loop, loop[0]]))
            lowest = min(sides, key=lambda middle: middle.y)
            self.leaders.append(Leader(lowest, "Cut out", "right", beside=True))
        if any(corner.is_virtual for corner in corners):
            self.notes.append("A rounded corner is measured to where its two edges would meet.")

    def _measure(
        self, axis: int, outline: Sequence[Vertex], corners: Sequence[Vertex], disc: bool
    ) -> None:
        """Dimensions the holes, the blank and these corners, along X (axis 0) or Y (axis 1)."""
        for width, far_wall in _slots(outline, axis) if corners else ():
            self.sizes.append(width)
            corners = [corner for corner in corners if corner not in far_wall]
        datum, *_, end = _anchors(outline, axis)
        nearest_last = sorted(self._centres, key=lambda centre: -centre[1 - axis])
        holes = {round(centre[axis], 6): centre for centre in nearest_last}
        steps = [p for p in _anchors(corners, axis)[1:-1] if round(p[axis], 6) not in holes]
        edge, _ = _EDGES[axis]
        self.sizes += [Dimension(datum, point, edge) for point in (*holes.values(), *steps)]
        if not (disc and axis):
            self.sizes.append(Dimension(datum, end, edge, "Ø<>" if disc else "<>"))

    def _name_radii(self, by_radius: Mapping[float, Sequence[Vertex]], corners: int) -> None:
        for radius, alike in by_radius.items():
            name = f"R{self.units.figure(radius)}"
            if len(alike) == corners:
                self.notes.insert(0, f"Round the corners to {name}.")
            else:
                point = max((corner.bend.middle for corner in alike), key=sum)
                self.leaders.append(Leader(point, counted(alike) + name))

    def _tabulate(self, loops: Sequence[Sequence[Vertex]]) -> None:
        rows, labels, figure = [], [], self.units.figure
        corners = [(n, corner) for n, loop in enumerate(loops) for corner in loop]
        rounded = any(corner.radius for _, corner in corners)
        for number, (n, (point, radius, _, bend)) in enumerate(corners, 1):
            x, y, _ = map(figure, point)
            row = {"Corner": f"C{number}", "From\nleft": x, "From\nbottom": y}
            if rounded:
                row["R"] = figure(radius) if radius else ""
            if len(loops) > 1:
                row["Of"] = f"cut-out {n}" if n else "outline"
            rows.append(row)
            labels.append((row["Corner"], point, bend.middle))
        self._label("corners", labels)
        self.tables.append(Table.of(f"Corners, in order ({self.units.name})", rows))

    def _label(self, things: str, labels: Sequence[tuple[str, Vec, Vec]]) -> None:
        """Names the rows of a table on the view, given each one's label, place and anchor."""
        if len(labels) > _MOST_NAMED:
            labels = few(sorted(labels, key=lambda one: one[1][0]), _MOST_STACKED // 2)
            self.notes.append(f"Only some {things} are named here. The table places them all.")
        for label, (_, y, _), anchor in labels:
            edge: Edge = "above" if y > self.plate.height / 2 else "right"
            self.leaders.append(Leader(anchor, label, edge, beside=True))


def _anchors(corners: Sequence[Vertex], axis: int) -> list[Vec]:
    """Returns a point to measure to for each X (axis 0) or Y (axis 1) of the corners, in order.

    It is on the metal if it can be, and as near to its dimension as it can be.
    """
    real = (point for corner in corners for point in corner.level_with(axis))
    best_last = [*(c.point for c in corners), *sorted(real, key=lambda point: -point[1 - axis])]
    anchors = {round(point[axis], 6): point for point in best_last}
    return [anchors[ordinate] for ordinate in sorted(anchors)]


def _slots(outline: Sequence[Vertex], axis: int) -> Iterator[tuple[Dimension, list[Vertex]]]:
    """Yields the width of each square slot that is measured along this axis, across its mouth.

    With it come the corners of the wall further from the datum, which that width places.
    """
    inward = -math.copysign(math.pi / 2, sum(corner.turn for corner in outline))
    for n in range(len(outline)):
        a, b, c, d = (outline[(n + step) % len(outline)] for step in range(4))
        square = math.isclose(b.turn, inward) and math.isclose(c.turn, inward)
        if square and math.isclose(a.point[axis], b.point[axis]):
            edge = _EDGES[axis][a.point[1 - axis] > b.point[1 - axis]]
            if b.point[axis] < c.point[axis]:
                yield Dimension(a.bend.end, d.bend.start, edge), [c, d]
            else:
                yield Dimension(d.bend.start, a.bend.end, edge), [a, b]


def _lip(plate: Plate, lip: Lip, units: Units) -> View:
    """Returns the view of a plate's lip, from outside."""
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
