"""Flattens meshes into the lines of a drawing, with hidden lines found and sections cut.

It works on meshes so that drawings need not wait for the CAD kernel.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from manifold3d import Manifold, OpType

from lpda_cad.parts.views import BREAK_GAP, Shown, View
from lpda_cad.solids.mesh import Floats, Indices, arrays, body_mesh, placed

_CREASE = math.cos(math.radians(25))
_BEHIND = 0.03  # how far behind a face a line must be to count as hidden
_EPSILON = 1e-6
_BATCH = 2000  # lines tested at once, which bounds the memory used


@dataclass(frozen=True)
class Projection:
    """The lines of a view, as polylines in its own plane and at true size."""

    pens: dict[str, list[Floats]]  # what can be seen, by pen
    hidden: bytes  # as WKB, so that it can be saved
    breaks: list[Floats]  # where the window or a break ends a part
    sections: dict[int, list[Floats]]  # the loops of each cut face, by which of the shown it is
    hulls: list[bytes]  # roughly what each part covers
    shown: list[int]  # which of the scene are in the window
    edges: Floats  # each straight piece that can be seen
    owners: Indices  # which of the shown each is on

    @property
    def visible(self) -> list[Floats]:
        return [line for lines in self.pens.values() for line in lines]


def project(scene: Sequence[Shown], view: View, sides: int) -> Projection:
    """Projects a scene. A circle has this many `sides`; under 16, they would show as creases."""
    turn = np.array([view.look.right, view.look.up, view.look.out], float)
    to_view = np.column_stack([turn, np.zeros(3)])
    solids = [placed(body_mesh(one.body, sides), one.frame) for one in scene]
    picture = view.fit and not view.section  # whose window is square to the model, not the paper
    if view.window and picture:
        solids = _clipped(solids, np.array(view.window))
    solids = [solid.transform(to_view) for solid in solids]
    cut_at: list[tuple[int, float]] = []  # each axis and place at which parts are cut short
    sections = {}
    if view.window and not picture:
        window = np.sort(np.array(view.window) @ turn.T, axis=0)
        solids = _clipped(solids, window)
        cut_at += [(axis, edge) for axis in (0, 1) for edge in window[:, axis]]
    if view.breaks:
        solids = [_broken(solid, view) for solid in solids]
        cut_at += [(0, folded(edge, view)) for span in view.breaks for edge in span]
    kept = [n for n, solid in enumerate(solids) if not solid.is_empty()]
    shown, solids = [scene[n] for n in kept], [solids[n] for n in kept]
    if view.section:
        faces = (solid.slice(window[1, 2] - 1e-4).simplify(0.005).to_polygons() for solid in solids)
        sections = {
            n: [np.array(loop) for loop in loops]
            for n, loops in enumerate(faces)
            if loops and shown[n].pen != "PHANTOM"
        }

    meshes = [arrays(solid) for solid in solids]
    outlines = [_outline(*mesh) for mesh in meshes]
    lines = np.concatenate([lines for lines, _ in outlines])
    owners = np.repeat(np.arange(len(shown)), [len(lines) for lines, _ in outlines])
    hiding = [outlines[n][1] for n, one in enumerate(shown) if one.pen != "PHANTOM"]
    # Parts mostly lie along X or Y. Measured along those, their bounding boxes are tight.
    slanted = view.look.cell is None and 0.1 < abs(turn[2, 2]) < 0.99
    axes = np.linalg.inv(turn[:2, :2]).T if slanted else np.eye(2)
    visible, hidden, sources = _split(lines, np.concatenate(hiding), axes)
    broken = np.zeros(len(visible), bool)
    for axis, edge in cut_at:
        broken |= (np.abs(visible[..., axis] - edge) < _EPSILON).all(axis=1)
    edges, owners = visible[~broken], owners[sources[~broken]]
    pens = np.array([one.pen for one in shown])[owners]
    return Projection(
        pens={pen: polylines(_merge(edges[pens == pen])) for pen in sorted(set(pens.tolist()))},
        hidden=_merge(hidden if view.hidden_lines else hidden[:0]).wkb,
        breaks=polylines(_merge(visible[broken])),
        sections=sections,
        hulls=[shapely.linestrings(points[:, :2]).convex_hull.wkb for points, _ in meshes],
        shown=kept,
        edges=edges,
        owners=owners,
    )


def folded(x: float, view: View) -> float:
    """Returns where a point lies from left to right, once the view's breaks are closed up."""
    if not view.breaks:
        return x
    first, last = view.breaks[0][0], view.breaks[-1][1]
    gap = BREAK_GAP * min(last - first, 3 * min(end - start for start, end in view.breaks))
    return x - sum(
        min(max(x - start, 0), end - start) * (1 - gap / (end - start))
        for start, end in view.breaks
    )


def _broken(solid: Manifold, view: View) -> Manifold:
    left, low, back, right, high, front = solid.bounding_box()
    edges = [left - 1, *(edge for span in view.breaks for edge in span), right + 1]
    pieces = []
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if start < end and not solid.is_empty():
            window = np.array([(start, low - 1, back - 1), (end, high + 1, front + 1)])
            (piece,) = _clipped([solid], window)
            pieces.append(piece.translate((folded(start, view) - start, 0, 0)))
    return Manifold.batch_boolean(pieces, OpType.Add)


def _clipped(solids: Sequence[Manifold], window: Floats) -> list[Manifold]:
    low, high = window
    frame = Manifold.cube(tuple(high - low)).translate(tuple(low))
    return [solid ^ frame if _meets(solid, window) else Manifold() for solid in solids]


def _meets(solid: Manifold, window: Floats) -> bool:
    box = np.reshape(solid.bounding_box(), (2, 3))
    return bool((box[0] < window[1]).all() and (window[0] < box[1]).all())


def _outline(points: Floats, faces: Indices) -> tuple[Floats, Floats]:
    """Returns a mesh's creases and silhouettes, and the triangles that face the reader."""
    corners = points[faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(areas, 1e-30)[:, None]
    facing = normals[:, 2] > _EPSILON
    edges = np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    order = np.lexsort(edges.T)  # in a closed mesh, edges come in pairs
    left, right = order[0::2] // 3, order[1::2] // 3
    crease = (normals[left] * normals[right]).sum(axis=1) < _CREASE
    real = np.minimum(areas[left], areas[right]) > 1e-9
    lines = points[edges[order[0::2]][(crease | (facing[left] != facing[right])) & real]]
    long_enough = np.linalg.norm(lines[:, 1, :2] - lines[:, 0, :2], axis=1) > 1e-4
    return lines[long_enough], corners[facing & (areas > 1e-9)]


def _split(lines: Floats, triangles: Floats, axes: Floats) -> tuple[Floats, Floats, Indices]:
    """Returns the lines' visible and hidden pieces, flattened, and the line of each visible one."""
    # A point is covered where four linear functions of it are all positive: one for each side
    # of a triangle, and one for the depth behind it.
    sides = np.roll(triangles, -1, axis=1) - triangles
    inward = np.stack([-sides[..., 1], sides[..., 0], np.zeros(sides.shape[:2])], axis=-1)
    inward /= np.linalg.norm(inward, axis=-1, keepdims=True)
    normals = np.cross(sides[:, 0], sides[:, 1])
    planes = np.concatenate([inward, (-normals / normals[:, 2:])[:, None]], axis=1)
    offsets = -(planes * triangles[:, [0, 1, 2, 0]]).sum(axis=-1) + ([_EPSILON] * 3 + [-_BEHIND])
    planes = np.dstack([planes, offsets]).transpose(1, 2, 0).copy()
    tree = shapely.STRtree(shapely.linestrings(triangles[..., :2] @ axes))
    nearest = triangles[..., 2].max(axis=1)

    visible, hidden, sources = [], [], []
    for first in range(0, len(lines), _BATCH):
        batch = lines[first : first + _BATCH]
        flat = batch[..., :2]
        low, high = (flat @ axes).min(axis=1) - _EPSILON, (flat @ axes).max(axis=1) + _EPSILON
        line, face = tree.query(shapely.box(*low.T, *high.T))
        ahead = nearest[face] > batch[..., 2].min(axis=1)[line] + _BEHIND
        line, enter, leave = _covered(batch, planes, line[ahead], face[ahead])
        # Line n takes the range 2n to 2n + 1, so that one sort merges every line's ranges.
        ends = 2.0 * np.arange(len(batch))
        starts = np.concatenate([2 * line + enter, ends + 1])
        stops = np.concatenate([2 * line + leave, ends + 2])
        order = np.argsort(starts, kind="stable")
        starts, stops = starts[order], np.maximum.accumulate(stops[order])
        opened = np.concatenate([[0.0], stops[:-1]])
        clear = starts - opened > 1e-7
        pieces, numbers = _pieces(flat, opened[clear], starts[clear])
        visible.append(pieces)
        sources.append(first + numbers)
        # What is hidden lies between the visible pieces, and the ends of each line.
        resumes = np.sort(np.concatenate([starts[clear], ends]))
        pauses = np.sort(np.concatenate([opened[clear], ends + 1]))
        hidden.append(_pieces(flat, resumes, pauses)[0])
    return np.concatenate(visible), np.concatenate(hidden), np.concatenate(sources)


def _covered(
    lines: Floats, planes: Floats, line: Indices, face: Indices
) -> tuple[Indices, Floats, Floats]:
    """Returns the lines that their faces cover, with the shares of them at which that starts and
    stops. `planes` is by function, coefficient and face."""
    enter, leave, tips = np.zeros(len(line)), np.ones(len(line)), lines.transpose(1, 2, 0).copy()
    for plane in planes[::-1]:  # the depth first, since it rules out the most
        a, b, c, d = plane.take(face, axis=1)
        start, end = (a * x[line] + b * y[line] + c * z[line] + d for x, y, z in tips)
        with np.errstate(divide="ignore", invalid="ignore"):
            crossing = start / (start - end)
        enter = np.maximum(enter, np.where(start < 0, np.where(end < 0, 1, crossing), 0))
        leave = np.minimum(leave, np.where(end < 0, np.where(start < 0, 0, crossing), 1))
        kept = np.flatnonzero(enter < leave)
        line, face, enter, leave = line[kept], face[kept], enter[kept], leave[kept]
    return line, enter, leave


def _pieces(lines: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Indices]:
    number = (starts // 2).astype(int)
    shares = np.column_stack([starts, ends]) - 2 * number[:, None]
    origin, run = lines[number, 0], lines[number, 1] - lines[number, 0]
    pieces: Floats = origin[:, None] + shares[..., None] * run[:, None]
    long_enough = np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1) > 1e-3
    return pieces[long_enough], number[long_enough]


def _merge(pieces: Floats) -> shapely.Geometry:
    """Joins straight pieces end to end, and keeps only one of any that coincide."""
    if not len(pieces):
        return shapely.MultiLineString([])
    ends = np.sort(pieces.round(4) @ np.array([1, 1j]), axis=1)
    distinct = np.unique(ends.view(float), axis=0).reshape(-1, 2, 2)
    return shapely.line_merge(shapely.multilinestrings(distinct))


def polylines(lines: shapely.Geometry) -> list[Floats]:
    parts = shapely.get_parts(shapely.simplify(lines, 3e-4, preserve_topology=False))
    parts = parts[shapely.length(parts) > 0.01]
    points, owners = shapely.get_coordinates(parts, return_index=True)
    return np.split(points, np.flatnonzero(np.diff(owners)) + 1) if len(parts) else []
