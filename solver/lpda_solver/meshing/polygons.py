"""Cuts a flat polygon into cells: rectangles of a grid where they fit, and triangles round them."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
import shapely

from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span

Corner = tuple[float, float]
Cell = tuple[Corner, ...]
Edge = frozenset[Corner]
HAIR = 1e-6  # mm; places nearer than this differ only by rounding
_CLEAR = 0.3  # of a cell; anything thinner between the grid and an edge would be a sliver
_STRETCH = 1.5  # a triangle's edge may be this much longer than a side; a square's diagonal is 1.41
_GROWTH = 0.5  # of a triangle's side, for each millimetre away from a shorter edge of the outline


def cut_into_cells(
    region: shapely.Geometry, us: Sequence[float], rows: Sequence[Span], joints: shapely.Geometry
) -> Iterator[Cell]:
    """Yields the corners of each cell of a region. Neighbouring cells share whole edges.

    The grid has lines at `us`, and `rows` are its ranges of v. An edge that lies on `joints` is
    left undivided, since other cells share it.
    """
    grid = np.array(us), np.unique(rows)
    edges: set[Edge] = set()
    for ring in shapely.get_rings(shapely.get_parts(region)):
        for ends in pairwise(_snapped(corner, grid) for corner in ring.coords):
            whole = shapely.dwithin(shapely.Point(np.mean(ends, axis=0)), joints, HAIR)
            edges ^= {frozenset(e) for e in pairwise(ends if whole else _divided(*ends, grid))}
    quads = [((a, c), (b, c), (b, d), (a, d)) for (c, d), (a, b) in product(rows, pairwise(us))]
    off_grid, whole_quads = _as_lines(edges.difference(*map(_sides, quads))), []
    for quad in quads:
        middle = np.mean(quad, axis=0)
        margin = shapely.Polygon(middle + (quad - middle) * (1 + 2 * _CLEAR))
        if shapely.contains_xy(region, *middle) and not off_grid.intersects(margin):
            edges ^= set(_sides(quad))  # so the edges always bound what is left
            whole_quads.append(shapely.Polygon(quad))
            yield quad
    for face in shapely.polygonize(shapely.get_parts(_as_lines(edges))).geoms:
        inside = face.point_on_surface()
        if region.contains(inside) and not shapely.intersects(whole_quads, inside).any():
            yield from _refined(triangles(face))


def triangles(region: shapely.Geometry) -> list[Cell]:
    """Returns the constrained Delaunay triangles of a region, which add no corner to it."""
    found = shapely.constrained_delaunay_triangles(region).geoms
    return [tuple(triangle.exterior.coords)[:3] for triangle in found]


def _refined(cells: list[Cell]) -> list[Cell]:
    """Halves each inner edge that is much longer than the outer edges near it, the longest first.

    A new point replaces the triangles whose circumcircles hold it by a fan, so that they stay
    Delaunay triangles (Bowyer 1981; Watson 1981). None is put within the circle that has an outer
    edge as its diameter, since that edge cannot be divided.
    """
    owners: dict[Edge, set[Cell]] = defaultdict(set)
    queue: list[tuple[float, list[Corner]]] = []

    def toggle(cell: Cell) -> None:
        for side in _sides(cell):
            owners[side] ^= {cell}
            heapq.heappush(queue, (-math.dist(*side), sorted(side)))

    for cell in cells:
        toggle(cell)
    outer = np.array([[*side] for side, own in owners.items() if len(own) == 1])
    lengths, middles = np.linalg.norm(outer[:, 0] - outer[:, 1], axis=1), outer.mean(axis=1)
    while queue:
        _, ends = heapq.heappop(queue)
        u, v = np.mean(ends, axis=0).tolist()
        apart, cavity = np.linalg.norm(middles - (u, v), axis=1), sorted(owners[frozenset(ends)])
        wanted = min((lengths + _GROWTH * apart).min(), lengths.max())
        if cavity and math.dist(*ends) > _STRETCH * wanted and (apart > lengths / 2).all():
            rim: set[Edge] = set()
            for cell in cavity:  # which grows as it is read
                toggle(cell)
                rim ^= set(_sides(cell))
                beside = sorted({one for side in _sides(cell) for one in owners[side]} - {*cavity})
                cavity += [one for one in beside if _in_circumcircle((u, v), one)]
            for side in rim:
                toggle((*sorted(side), (u, v)))
    return sorted(set().union(*owners.values()))


def _in_circumcircle(point: Corner, triangle: Cell) -> bool:
    arms = np.subtract(triangle, point)
    winding = np.sign(np.linalg.det(arms[1:] - arms[0]))
    return bool(winding * np.linalg.det(np.c_[arms, (arms**2).sum(axis=1)]) > HAIR)


def _sides(cell: Cell) -> list[Edge]:
    return [frozenset(side) for side in pairwise((*cell, cell[0]))]


def _as_lines(edges: set[Edge]) -> shapely.MultiLineString:
    return shapely.MultiLineString(sorted(sorted(edge) for edge in edges if len(edge) == 2))


def _snapped(corner: Sequence[float], grid: Sequence[Floats]) -> Corner:
    nearest = (lines[np.abs(lines - at).argmin()] for at, lines in zip(corner, grid, strict=True))
    u, v = (line if abs(line - at) < HAIR else at for at, line in zip(corner, nearest, strict=True))
    return float(u), float(v)


def _divided(start: Corner, end: Corner, grid: Sequence[Floats]) -> list[Corner]:
    """Returns points along an edge, on whichever set of grid lines it crosses more of."""
    start, end = sorted((start, end))
    places = [np.interp((start[n], end[n]), grid[n], np.arange(len(grid[n]))) for n in (0, 1)]
    axis = int(np.ptp(places, axis=1).argmax())
    low, high = sorted(places[axis])
    crossed = grid[axis][math.ceil(low + _CLEAR) : math.floor(high - _CLEAR) + 1]
    shares = np.sort((crossed - start[axis]) / (end[axis] - start[axis]))
    return [start, *(_snapped(start + s * np.subtract(end, start), grid) for s in shares), end]
