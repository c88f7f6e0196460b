"""Meshes the outside of solid boxes."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise, product

import numpy as np

from lpda_solver.meshing.joints import JointError
from lpda_solver.meshing.mesh import Loop, Mesher
from lpda_solver.meshing.tubes import TubeMesh
from lpda_solver.pieces import Block
from lpda_solver.sweep import Floats

_SAME = 0.2  # mm; faces nearer than this share a plane


def mesh_blocks(
    mesher: Mesher, blocks: Sequence[Block], caps: Collection[str], longest: float
) -> tuple[dict[str, list[int]], dict[str, Loop]]:
    """Meshes blocks on one grid, so that they conduct wherever they touch. The rear face of each
    of the `caps` is left out, for a tube to join. Returns each block's cells and each cap's rim."""
    spans = np.array([(block.x, block.y, block.z) for block in blocks])
    lines = [_lines(spans[:, axis].ravel().tolist(), longest) for axis in range(3)]
    points: dict[tuple[int, ...], int] = {}

    def point(*place: int) -> int:
        if place not in points:
            (points[place],) = mesher.add([[line[n] for line, n in zip(lines, place, strict=True)]])
        return points[place]

    def places(corner: Floats) -> list[int]:
        return [int(np.abs(np.subtract(lines[n], corner[n])).argmin()) for n in range(3)]

    filled: dict[tuple[int, ...], Block] = {}
    rims: dict[str, Loop] = {}
    for block, own in zip(blocks, spans, strict=True):
        low, high = map(places, own.T)
        filled |= dict.fromkeys(product(*map(range, low, high)), block)
        if block.name in caps:
            (x, left, bottom), (_, right, top) = low, high
            rims[block.name] = [
                *(point(x, y, bottom) for y in range(left, right)),
                *(point(x, right, z) for z in range(bottom, top)),
                *(point(x, y, top) for y in range(right, left, -1)),
                *(point(x, left, z) for z in range(top, bottom, -1)),
            ]

    cells: dict[str, list[int]] = {block.name: [] for block in blocks}
    steps = np.eye(3, dtype=int)
    for (place, block), axis, way in product(filled.items(), range(3), (-1, 1)):
        left_out = block.name in caps and (axis, way) == (0, -1)
        if not left_out and tuple(place + way * steps[axis]) not in filled:
            corner, u, v = place + (way > 0) * steps[axis], steps[axis - 2], steps[axis - 1]
            face = (corner, corner + u, corner + u + v, corner + v)
            cells[block.name].append(mesher.polygon([point(*c.tolist()) for c in face]))
    return cells, rims


def mesh_filler(
    mesher: Mesher, block: Block, lower: TubeMesh, upper: TubeMesh, longest: float
) -> None:
    """Meshes the four sides of a block that fills the gap between two flat faces."""
    (y, bottom), (other_y, top) = lower.tube.axis, upper.tube.axis
    if abs(y - other_y) > _SAME or not bottom < block.z[0] < block.z[1] < top:
        fix = "Put it between two tubes, one above the other"
        raise JointError(block.name, f"is not in the gap under {upper.tube.name}", fix)
    faces = [(lower, lower.face(1j)), (upper, upper.face(-1j))]
    faces = [(tube, corners[tube.outline.real[corners].argsort()]) for tube, corners in faces]
    sides = [[[t.loops[t.station(x)][n] for n in corners] for t, corners in faces] for x in block.x]
    sides += [[t.seam(corners[end], *block.x) for t, corners in faces] for end in (0, -1)]
    for first, second in sides:
        start, end = mesher.at(first), mesher.at(second)
        steps = int(np.linalg.norm(end - start, axis=1).max() // longest) + 1
        between = [mesher.add(start + (end - start) * n / steps) for n in range(1, steps)]
        for one, other in pairwise([first, *between, second]):
            mesher.strip(one, other)


def _lines(faces: list[float], longest: float) -> list[float]:
    distinct: list[float] = []
    for face in sorted(faces):
        if not distinct or face - distinct[-1] > _SAME:
            distinct.append(face)
    lines = distinct[:1]
    for start, end in pairwise(distinct):
        lines += np.linspace(start, end, math.ceil((end - start) / longest) + 1)[1:].tolist()
    return lines
