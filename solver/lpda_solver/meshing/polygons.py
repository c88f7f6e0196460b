"""Cuts a flat polygon into cells: rectangles of a grid where they fit, and triangles round them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
import shapely

from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span

Corner = tuple[float, float]
HAIR = 1e-6  # mm; places nearer than this differ only by rounding
_CLEAR = 0.3  # of a cell; anything thinner between the grid and an edge would be a sliver


def cut_into_cells(
    region: shapely.Geometry, us: Sequence[float], rows: Sequence[Span], joints: shapely.Geometry
) -> Iterator[list[Corner]]:
    """Yields the corners of each cell of a region. Neighbouring cells share whole edges.

    The grid has lines at `us`, and `rows` are its ranges of v. An edge that lies on `joints` is
    left undivided, since other cells share it.
    """
    grid = np.array(us), np.unique(rows)
    edges: set[frozenset[Corner]] = set()
    for ring in shapely.get_rings(shapely.get_parts(region)):
        for ends in pairwise(_snapped(corner, grid) for corner in ring.coords):
            whole = shapely.dwithin(shapely.Point(np.mean(ends, axis=0)), joints, HAIR)
            edges ^= {frozenset(e) for e in pairwise(ends if whole else _divided(*ends, grid))}
    quads = [[(a, c), (b, c), (b, d), (a, d)] for (c, d), (a, b) in product(rows, pairwise(us))]
    sides = [{frozenset(side) for side in pairwise([*quad, quad[0]])} for quad in quads]
    off_grid = _as_lines(edges.difference(*sides))
    for quad, own in zip(quads, sides, strict=True):
        middle = np.mean(quad, axis=0)
        margin = shapely.Polygon(middle + (quad - middle) * (1 + 2 * _CLEAR))
        if shapely.contains_xy(region, *middle) and not off_grid.intersects(margin):
            edges ^= own  # so the edges always bound what is left
            yield quad
    yield from triangles(shapely.build_area(_as_lines(edges)))


def triangles(region: shapely.Geometry) -> list[list[Corner]]:
    """Returns the constrained Delaunay triangles of a region, which add no corner to it."""
    found = shapely.constrained_delaunay_triangles(region).geoms
    return [list(triangle.exterior.coords)[:3] for triangle in found]


def _as_lines(edges: set[frozenset[Corner]]) -> shapely.MultiLineString:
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
