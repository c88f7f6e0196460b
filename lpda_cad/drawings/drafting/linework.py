"""A view's bare lines at a scale: outlines, hidden lines, hatching and centre lines."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from lpda_cad.drawings.drafting.curves import curves, listed, whole_arc
from lpda_cad.drawings.drafting.marks import Box, Hatch, Mark, Point, Stroke
from lpda_cad.parts.geometry import Vec, along, dot
from lpda_cad.parts.kinds import SIDES, Bar, Plate
from lpda_cad.parts.outlines import vertices
from lpda_cad.parts.views import PLAN, Shown, View
from lpda_cad.solids.mesh import FACETS, FEW_FACETS, Floats
from lpda_cad.solids.projection import Projection, folded, polylines, project

Projections = dict[str, Projection]  # of one Kit, which serve for any paper
_SPECK = 0.15  # on paper; nothing smaller shows
_SPECK_IN_PICTURE = 0.4
_OVERRUN = 1.5  # of a centre line, past its outline


@dataclass(frozen=True)
class Linework:
    """The lines of a view, which views that differ only in dimensions and leaders share."""

    view: View
    scene: Sequence[Shown]
    mark_holes: bool
    known: Projections
    _marks: dict[float, list[Mark]] = field(default_factory=dict)

    @cached_property
    def projection(self) -> Projection:
        places = [(one.item, one.frame, one.pen) for one in self.scene]
        key = hashlib.sha256(repr((self.view, places)).encode()).hexdigest()
        if key not in self.known:
            small = len(self.scene) > 1 and (not self.view.window or self.view.fit)
            self.known[key] = project(self.scene, self.view, FEW_FACETS if small else FACETS)
        return self.known[key]

    @cached_property
    def shown(self) -> list[Shown]:
        return [self.scene[n] for n in self.projection.shown]

    @cached_property
    def hulls(self) -> Any:
        return shapely.from_wkb(self.projection.hulls)

    @cached_property
    def box(self) -> Box:
        """The bounds of all that it draws, at true size."""
        corners = (Box.around([self.flat(corner, 1)]) for _, corner in self._witness_lines)
        return Box(*shapely.total_bounds(self.hulls)).joined(*corners)

    @cached_property
    def _witness_lines(self) -> list[tuple[Vec, Vec]]:
        """The edges of a plate, carried on to each sharp corner that a dimension may run to."""
        plate = self.scene[0].body
        if not (isinstance(plate, Plate) and self.mark_holes and self.view.look == PLAN):
            return []
        corners = (one for loop in (plate.outline, *plate.cutouts) for one in vertices(loop))
        return [
            (end, corner.point)
            for corner in corners
            if corner.is_virtual
            for end in (corner.bend.start, corner.bend.end)
        ]

    @cached_property
    def outlines(self) -> shapely.Geometry:
        return shapely.MultiLineString(self.projection.visible)

    def flat(self, point: Vec, scale: float) -> Point:
        """Returns where a point of the model falls on the paper."""
        across = folded(dot(point, self.view.look.right), self.view)
        return across * scale, dot(point, self.view.look.up) * scale

    def _edges_of(self, item: str) -> Floats:
        seen = self.projection
        own = [n for n, one in enumerate(self.shown) if item in (one.item, one.family)]
        return seen.edges[np.isin(seen.owners, own)]

    def shows(self, item: str) -> bool:
        return bool(len(self._edges_of(item)))

    def anchors(self, item: str, scale: float) -> tuple[list[Point], bool]:
        """Returns points that an item's balloon may lead to, and whether they are on edges.

        They are on its longest visible edges, or within each piece of its cut face. A hidden item
        gets its own origin.
        """
        sections = self.projection.sections.items()
        loops = [loop for n, own in sections if self.shown[n].item == item for loop in own]
        if loops:
            middles = shapely.point_on_surface([shapely.Polygon(loop * scale) for loop in loops])
            return listed(shapely.get_coordinates(middles)), False
        edges = self._edges_of(item)
        if not len(edges):
            origin = next(one.frame.origin for one in self.scene if one.item == item)
            return [self.flat(origin, scale)], False
        lengths = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1).round(3)
        start, end = edges[np.argsort(-lengths, kind="stable")[:3]].transpose(1, 0, 2)
        points = np.vstack([start + share * (end - start) for share in (0.25, 0.75)])
        return listed(points * scale), True

    def nearest(self, item: str, point: Vec, scale: float) -> Point:
        """Returns the place on an item's visible edges that is nearest to a point, on the paper."""
        edges, wanted = self._edges_of(item), self.flat(point, scale)
        if not len(edges):
            return wanted
        lines = shapely.multilinestrings(edges * scale)
        x, y = shapely.shortest_line(lines, shapely.Point(wanted)).coords[0]
        return x, y

    def marks(self, scale: float) -> list[Mark]:
        if scale not in self._marks:
            self._marks[scale] = self._draw(scale)
        return list(self._marks[scale])

    def _draw(self, scale: float) -> list[Mark]:
        seen = self.projection
        layers = (
            ("HIDDEN", self._hidden(scale)),
            ("BREAK", [_zigzag(line, scale) for line in seen.breaks]),
            *seen.pens.items(),
        )
        marks: list[Mark] = [
            Hatch([listed(loop * scale) for loop in loops], 90 * (n % 2))
            for n, loops in enumerate(seen.sections.values())
        ]
        for layer, points in ((layer, line * scale) for layer, lines in layers for line in lines):
            if np.ptp(points, axis=0).max() < (_SPECK_IN_PICTURE if self.view.fit else _SPECK):
                continue
            if self.view.fit:  # nobody measures a picture
                marks.append(Stroke(listed(points), layer))
            else:
                marks += [arc] if (arc := whole_arc(points, layer)) else curves(points, layer)
        for line in self._witness_lines:
            marks.append(Stroke([self.flat(point, scale) for point in line], "DIMENSIONS"))
        return [*marks, *self._centre_lines(scale)]

    def _hidden(self, scale: float) -> list[Floats]:
        """Returns the hidden lines, without those that would merge with an outline on paper."""
        slender = self.box.height * scale < 12 and self.box.width * scale > 200
        if slender or not self.view.hidden_lines:
            return []
        outlines = self.outlines.buffer(0.4 / scale, quad_segs=1)
        lines = polylines(shapely.from_wkb(self.projection.hidden).difference(outlines))
        return [line for line in lines if np.ptp(line, axis=0).max() * scale > 1]

    def _centre_lines(self, scale: float) -> Iterator[Stroke]:
        shown = Box(*(edge * scale for edge in self.box)).grown(_OVERRUN)
        for start, end, radius in self._axes(scale):
            a, b = self.flat(start, scale), self.flat(end, scale)
            run = math.dist(a, b)
            if run > 0.01:
                x, y = ((q - p) / run * _OVERRUN for p, q in zip(a, b, strict=True))
                lines = [[(a[0] - x, a[1] - y), (b[0] + x, b[1] + y)]]
            else:
                arm = radius * scale + _OVERRUN
                x, y = a
                lines = [[(x - arm, y), (x + arm, y)], [(x, y - arm), (x, y + arm)]]
            for line in shapely.clip_by_rect(shapely.linestrings(lines), *shown):
                if line.length > 1:
                    yield Stroke(listed(shapely.get_coordinates(line)), "CENTRE")

    def _axes(self, scale: float) -> Iterator[tuple[Vec, Vec, float]]:
        """Yields the two ends and the radius of everything round that is large enough to mark."""
        if self.view.fit or (self.view.look.cell is None and not self.mark_holes):
            return
        for body, frame, *_ in self.shown:
            if isinstance(body, Bar) and body.stock.size * scale >= 4:
                yield frame.origin, frame.place((body.length, 0, 0)), body.stock.size / 2
            if isinstance(body, Bar) and self.mark_holes:
                for hole in body.holes:
                    out, centre = SIDES[hole.side], body.hole_centre(hole)
                    if hole.through or dot(out, self.view.look.out) > -0.5:
                        depth = body.stock.size * (1 if hole.through else 0.5)
                        yield along(centre, out, -depth), centre, hole.diameter / 2
            if isinstance(body, Plate) and self.mark_holes:
                for spot in body.holes:
                    yield (spot.x, spot.y, 0), (spot.x, spot.y, body.thickness), spot.diameter / 2


def _zigzag(line: Floats, scale: float) -> Floats:
    """Adds the sign for a break to a straight cut, if that is long enough to carry it."""
    start, end = line[0], line[-1]
    length = math.dist(start, end) * scale
    if len(line) > 2 or length < 2.5:
        return line
    step = (end - start) / length * min(0.7, length / 8)
    aside, middle = step[::-1] * (1, -1), (start + end) / 2
    zigzag = [middle - 2 * step, middle - step + aside, middle + step - aside, middle + 2 * step]
    return np.array([start, *zigzag, end])
