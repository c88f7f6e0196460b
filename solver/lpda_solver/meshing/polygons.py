"""Cuts a flat polygon into cells: rectangles of a grid where they fit, and triangles round them."""

from collections.abc import Iterable, Iterator, Sequence

import shapely

from lpda_solver.vectors import Span

Corner = tuple[float, float]
_HAIR = 1e-6


def cut_into_cells(
    polygon: shapely.Polygon, boxes: Iterable[tuple[Span, Span]], joints: Sequence[shapely.Polygon]
) -> Iterator[list[Corner]]:
    """Yields the corners of each cell of what lies in the boxes, which are ranges of u and v.

    `joints` are holes whose edges must not be divided, since other cells share them. The boxes that
    meet one are merged. Neighbours always share whole edges, so current can pass between them.
    """
    polygon = shapely.difference(polygon, shapely.union_all(joints)) if joints else polygon
    corners, near_joints = shapely.extract_unique_points(polygon), shapely.union_all(joints)
    shapely.prepare(polygon)
    clipped, merged = [], []
    for (left, right), (start, end) in boxes:
        quad = [(left, start), (right, start), (right, end), (left, end)]
        box = shapely.Polygon(quad)
        if shapely.dwithin(box, near_joints, _HAIR):
            merged.append(box)
        elif _fills(polygon, box, corners):
            yield quad
        elif polygon.intersects(box):
            clipped.append(box)
    if not (regions := [*clipped, *([shapely.union_all(merged)] if merged else [])]):
        return
    # Cutting all the edges against each other at once gives neighbours the very same corners.
    edges = shapely.union_all([polygon.boundary, *shapely.boundary(regions)], grid_size=_HAIR / 10)
    wanted = shapely.intersection(polygon, shapely.union_all(regions))
    for face in shapely.polygonize(shapely.get_parts(edges)).geoms:
        if face.area > _HAIR and wanted.contains(face.point_on_surface()):
            for triangle in shapely.constrained_delaunay_triangles(face).geoms:
                yield list(triangle.exterior.coords)[:3]


def _fills(polygon: shapely.Polygon, box: shapely.Polygon, corners: shapely.MultiPoint) -> bool:
    """Whether the polygon covers the box, and has no corner part of the way along a side of it."""
    if not polygon.covers(box.buffer(-_HAIR, join_style="mitre")):
        return False
    own = shapely.extract_unique_points(box)
    touching = shapely.get_parts(shapely.intersection(corners, box.buffer(_HAIR)))
    return bool(shapely.dwithin(touching[~shapely.is_empty(touching)], own, 2 * _HAIR).all())
