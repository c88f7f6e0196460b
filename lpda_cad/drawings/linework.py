"""A view's bare lines at a scale: outlines, hidden lines, hatching and centre lines."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from lpda_cad.drawings.marks import Arc, Box, Hatch, Line, Mark, Point
from lpda_cad.parts.kinds import SIDES, Bar, Body, Plate
from lpda_cad.parts.space import Frame, Vec, along, dot
from lpda_cad.parts.views import View
from lpda_cad.solids.mesh import SIDES as SIDES_OF_A_CIRCLE
from lpda_cad.solids.mesh import Floats
from lpda_cad.solids.projection import Projection, polylines, project

_SPECK = 0.05  # on paper; nothing smaller shows
_OVERRUN = 1.5  # of a centre line, past its outline


@dataclass(frozen=True)
class Linework:
    """Views that differ only in their dimensions and remarks share one of these."""

    view: View
    bodies: Sequence[tuple[Body, Frame]]
    mark_holes: bool
    _marks: dict[float, list[Mark]] = field(default_factory=dict)

    @cached_property
    def projection(self) -> Projection:
        # Whole assemblies and whole booms are drawn small, and need fewer facets.
        small = len(self.bodies) > 1 or isinstance(self.bodies[0][0], Bar)
        return project(
            self.bodies, self.view, 16 if small and not self.view.window else SIDES_OF_A_CIRCLE
        )

    @cached_property
    def box(self) -> Box:
        """At true size."""
        return Box(*shapely.total_bounds(self.projection.hulls))

    @cached_property
    def outlines(self) -> shapely.Geometry:
        return shapely.MultiLineString(self.projection.visible)

    def flat(self, point: Vec, scale: float) -> Point:
        return dot(point, self.view.look.right) * scale, dot(point, self.view.look.up) * scale

    def marks(self, scale: float) -> list[Mark]:
        if scale not in self._marks:
            self._marks[scale] = self._draw(scale)
        return list(self._marks[scale])

    def _draw(self, scale: float) -> list[Mark]:
        seen = self.projection
        layers = (
            ("HIDDEN", self._hidden(scale)),
            ("BREAK", seen.breaks),
            ("OUTLINE", seen.visible),
        )
        hatches = (
            Hatch([_points(loop * scale) for loop in loops], 90 * (n % 2))
            for n, loops in enumerate(seen.sections)
        )
        curves = (
            _curve(points, layer)
            for layer, lines in layers
            for line in lines
            if len(points := line * scale) > 2 or math.dist(*points) > _SPECK
        )
        return [*hatches, *curves, *self._centre_lines(scale)]

    def _hidden(self, scale: float) -> list[Floats]:
        """Without those that would merge with an outline on paper."""
        if not self.view.hidden_lines or (
            self.box.height * scale < 12 and self.box.width * scale > 200
        ):
            return []
        outlines = self.outlines.buffer(0.4 / scale, quad_segs=1)
        lines = polylines(self.projection.hidden.difference(outlines))
        return [line for line in lines if np.ptp(line, axis=0).max() * scale > 1]

    def _centre_lines(self, scale: float) -> Iterator[Line]:
        shown = Box(*(edge * scale for edge in self.box)).grown(_OVERRUN)
        for start, end, radius in self._axes(scale):
            a, b = self.flat(start, scale), self.flat(end, scale)
            run = math.dist(a, b)
            if run > 0.01:
                x, y = ((q - p) / run * _OVERRUN for p, q in zip(a, b, strict=True))
                lines = [[(a[0] - x, a[1] - y), (b[0] + x, b[1] + y)]]
            else:
                arm = radius * scale + _OVERRUN
                lines = [
                    [(a[0] - arm, a[1]), (a[0] + arm, a[1])],
                    [(a[0], a[1] - arm), (a[0], a[1] + arm)],
                ]
            for line in shapely.clip_by_rect(shapely.linestrings(lines), *shown):
                if line.length > 1:
                    yield Line(_points(shapely.get_coordinates(line)), "CENTRE")

    def _axes(self, scale: float) -> Iterator[tuple[Vec, Vec, float]]:
        """The two ends and the radius of everything round that is large enough to mark."""
        if self.view.look.cell is None and not (self.mark_holes and self.view.scene):
            return
        for body, frame in (self.bodies[n] for n in self.projection.shown):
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


def _points(array: Floats) -> list[Point]:
    return [(x, y) for x, y in array.tolist()]


def _curve(points: Floats, layer: str) -> Line | Arc:
    """A true arc or circle where the polyline follows one, so that CAD can measure it."""
    if len(points) >= 6:
        origin = points.mean(axis=0)
        local = points - origin
        terms = np.column_stack([2 * local, np.ones(len(local))])
        centre = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0][:2]
        spokes = local - centre
        radii = np.linalg.norm(spokes, axis=1)
        angles = np.degrees(np.unwrap(np.arctan2(spokes[:, 1], spokes[:, 0])))
        steps, radius = np.diff(angles), float(np.median(radii))
        round_enough = np.ptp(radii) < min(0.004 * radius, 0.15) and np.abs(steps).max() < 23
        if round_enough and np.ptp(angles) > 20 and abs(np.sign(steps).sum()) == len(steps):
            x, y = (centre + origin).tolist()
            if np.ptp(angles) > 359.9:
                return Arc((x, y), radius, layer)
            return Arc((x, y), radius, layer, float(angles.min()), float(angles.max()))
        points = shapely.get_coordinates(shapely.simplify(shapely.linestrings(points), 0.01))
    return Line(_points(points), layer)
