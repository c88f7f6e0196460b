"""Meshes flat polygons, and joins them to the tubes and blocks that they touch.

A sheet has its own axes: u along any seam, v across that, and w along its normal. What lies on a
tube is left out, since the tube's own cells carry that current. The rest starts from the seam.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from lpda_solver.meshing.grading import graded
from lpda_solver.meshing.mesh import Loop, Mesher
from lpda_solver.meshing.polygons import Corner, cut_into_cells
from lpda_solver.meshing.tubes import TubeMesh
from lpda_solver.pieces import Sheet, Tube
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span, either_side

_X = np.array([1.0, 0, 0])
_EDGE = 10  # the cell at a free edge is this many times smaller than the sheet
_OVERHANG = 1.0  # a sheet that stands no further than this beyond a tube is taken to end on it
_STRAP = 2.0  # a bridge narrower than this many tubes has too few cells for its current to crowd


@dataclass(frozen=True)
class _Contact:
    """Where a sheet lies on something: the rows of points at its two sides, in rising v."""

    low: Sequence[int]
    high: Sequence[int]
    shadow: Span  # of v; a sheet that ends within this adds nothing to what it lies on
    crowds: bool = True  # charge gathers at the far edge, unless that lies against a tube


def stations(sheet: Sheet, tubes: Sequence[Tube]) -> list[float]:
    """Returns the X at which the tubes that it touches need a loop of points."""
    return sorted({round(x, 9) for x in _corners(sheet, tubes)[:, 0].tolist()})


def _corners(sheet: Sheet, tubes: Sequence[Tube]) -> Floats:
    """Returns the outline. A narrow strap between two tubes is widened to keep its inductance.

    As a round wire, a bar w by t has the radius w / 4 + 0.3 t. A strip with an even current, which
    is what the mesh gives, has 0.223 w: the geometric mean distance of a line from itself.
    """
    corners = np.array(sheet.outline)
    rear, front = corners[:, 0].min(), corners[:, 0].max()
    if len(tubes) == 2 and 1e-6 < (width := front - rear) < _STRAP * tubes[0].size:
        wider = (width / 4 + 0.3 * sheet.thickness) / 0.223
        corners[:, 0] = np.interp(
            corners[:, 0], (rear, front), either_side(wider / 2, (rear + front) / 2)
        )
    return corners


def mesh_sheet(
    mesher: Mesher, sheet: Sheet, tubes: Sequence[TubeMesh], rim: Loop | None, longest: float
) -> None:
    """`tubes` are those that it touches, and `rim` is that of the block that it starts from."""
    corners = _corners(sheet, [tube.tube for tube in tubes])
    normal = _unit(np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0))
    threaded = abs(normal[0]) > 1 - 1e-6
    if rim:
        along = _unit(np.cross(normal, _X))
    elif tubes and not threaded:
        along = _X
    else:
        sides = np.roll(corners, -1, axis=0) - corners
        along = _unit(sides[np.linalg.norm(sides, axis=1).round(6).argmax()])
    axes = np.array([along, _unit(np.cross(normal, along)), normal])

    def own(points: Sequence[int]) -> Floats:
        return np.asarray(mesher.at(points) @ axes.T)

    outline, level = (corners @ axes.T)[:, :2], float(corners[0] @ normal)
    cutouts = [(np.array(cutout) @ axes.T)[:, :2] for cutout in sheet.cutouts]
    loops = [tube.loops[tube.station(corners[0, 0])] for tube in tubes] if threaded else []
    contacts = [] if threaded else [_along_a_tube(tube, corners, axes) for tube in tubes]
    if rim:
        contacts.append(_from_a_rim(rim, own(rim), level))
    contacts.sort(key=lambda contact: contact.shadow)

    if contacts:
        us = own(contacts[0].low)[:, 0].tolist()
        outline[:, 0] = [min(us, key=lambda u: abs(u - corner)) for corner in outline[:, 0]]
    else:
        us = _lines(outline, 0, (outline[:, 0].min(), outline[:, 0].max()), longest)
    rows, levels = _rows(outline, contacts, own, level, longest)
    shared = (n for row in (*loops, *(r for c in contacts for r in (c.low, c.high))) for n in row)
    points = {_key(own([n])[0, :2].tolist()): n for n in shared}

    def point(corner: Corner) -> int:
        if _key(corner) not in points:
            w = np.interp(corner[1], *levels)
            (points[_key(corner)],) = mesher.add([np.array([*corner, w]) @ axes])
        return points[_key(corner)]

    boxes = ((columns, row) for row in rows for columns in pairwise(us))
    joints = [shapely.Polygon(own(loop)[:, :2]) for loop in loops]
    for cell in cut_into_cells(shapely.Polygon(outline, cutouts), boxes, joints):
        mesher.polygon([*map(point, cell)])


def _along_a_tube(tube: TubeMesh, corners: Floats, axes: Floats) -> _Contact:
    _, across, normal = (complex(y, z) for _, y, z in axes.tolist())
    height = ((complex(*corners[0, 1:]) - tube.axis) * normal.conjugate()).real
    if abs(axes[2, 0]) > 1e-6 or abs(height) < tube.tube.size / 2 - 1e-6:
        raise ValueError(
            f"a sheet must lie flat on {tube.tube.name}, or square to it, to be meshed"
        )
    face = tube.face(normal * np.sign(height))
    order = (tube.outline[face] * across.conjugate()).real.argsort()
    low, high = (
        tube.seam(face[order[n]], corners[:, 0].min(), corners[:, 0].max()) for n in (0, -1)
    )
    middle = (tube.axis * across.conjugate()).real
    return _Contact(low, high, either_side(tube.tube.size / 2 + _OVERHANG, middle))


def _from_a_rim(rim: Loop, places: Floats, level: float) -> _Contact:
    apart = np.abs(places[:, 2] - level)
    edge = np.flatnonzero(apart < apart.min() + 1e-6)
    seam = [rim[n] for n in edge[places[edge, 0].argsort()]]
    return _Contact(seam, seam, either_side(1e-6, places[0, 1]), crowds=False)


def _rows(
    outline: Floats,
    contacts: Sequence[_Contact],
    own: Callable[[Sequence[int]], Floats],
    level: float,
    longest: float,
) -> tuple[list[Span], Floats]:
    """Returns the range of v of each row of cells, outward from the seams. Also returns v and w at
    the rows' edges, since a seam is seldom quite in the sheet's plane."""
    bottom, top = outline[:, 1].min(), outline[:, 1].max()
    if not contacts:
        return list(pairwise(_lines(outline, 1, (bottom, top), longest))), np.array([[0], [level]])
    seams = [own([row[0]])[0, 1:] for contact in contacts for row in (contact.low, contact.high)]
    rows: list[Span] = []
    levels = dict(np.array(seams).tolist())
    for start, end in zip(seams[1::2], seams[2::2], strict=False):
        steps = int(np.linalg.norm(end - start) // longest) + 1
        rows += pairwise(np.linspace(start[0], end[0], steps + 1).tolist())
    if bottom < min(contacts[0].shadow):
        lines = _lines(outline, 1, (bottom, seams[0][0]), longest, contacts[0].crowds)[::-1]
        rows[:0], levels[lines[1]] = pairwise(lines), level
    if top > max(contacts[-1].shadow):
        lines = _lines(outline, 1, (seams[-1][0], top), longest, contacts[-1].crowds)
        rows, levels[lines[1]] = [*rows, *pairwise(lines)], level
    return rows, np.array(sorted(levels.items())).T


def _lines(
    outline: Floats, axis: int, span: Span, longest: float, crowds: bool = True
) -> list[float]:
    """Returns grid lines over a span: through each edge that runs along the grid, and finer toward
    the outline's two extremes if charge `crowds` there."""
    values, ends = outline[:, axis], (outline[:, axis].min(), outline[:, axis].max())
    straight = values[np.abs(values - np.roll(values, 1)) < 1e-6].round(9)
    marks = {*span, *(at for at in straight.tolist() if span[0] + 1e-3 < at < span[1] - 1e-3)}
    return graded(marks, longest, [(end, (ends[1] - ends[0]) / _EDGE) for end in ends if crowds])


def _unit(vector: Floats) -> Floats:
    """Returns the unit vector along this one whose largest component is positive."""
    return np.asarray(vector / np.linalg.norm(vector) * np.sign(vector[np.abs(vector).argmax()]))


def _key(corner: Sequence[float]) -> tuple[int, ...]:
    return tuple(
        round(value * 1e4 + 0.123) for value in corner
    )  # no round size falls on a boundary
