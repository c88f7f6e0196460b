"""Meshes the outside of boxes that are joined together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from lpda_solver.surface.mesh import Loop, Mesher
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span

_SAME = 0.2  # faces nearer than this share a plane


@dataclass(frozen=True)
class Cuboid:
    name: str
    x: Span
    y: Span
    z: Span
    open_behind: bool = False  # its -X face is left out, for a tube to join its rim


@dataclass(frozen=True)
class Blocks:
    cells: dict[str, list[int]]  # on each block
    rims: dict[str, Loop]  # of each that is open behind


def mesh_blocks(mesher: Mesher, blocks: Sequence[Cuboid], longest: float) -> Blocks:
    """They share one grid, so that they conduct wherever they touch."""
    spans = np.array([(block.x, block.y, block.z) for block in blocks])
    lines = [_lines(spans[:, axis].ravel().tolist(), longest) for axis in range(3)]
    points: dict[tuple[int, ...], int] = {}

    def point(*place: int) -> int:
        if place not in points:
            (points[place],) = mesher.add([[line[n] for line, n in zip(lines, place, strict=True)]])
        return points[place]

    def places(corner: Floats) -> list[int]:
        return [
            int(np.abs(np.array(line) - at).argmin())
            for line, at in zip(lines, corner, strict=True)
        ]

    filled: dict[tuple[int, ...], Cuboid] = {}
    rims: dict[str, Loop] = {}
    for block, own in zip(blocks, spans, strict=True):
        low, high = map(places, own.T)
        filled |= dict.fromkeys(product(*map(range, low, high)), block)
        if block.open_behind:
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
        left_out = block.open_behind and (axis, way) == (0, -1)
        if not left_out and tuple(place + way * steps[axis]) not in filled:
            corner, u, v = place + (way > 0) * steps[axis], steps[axis - 2], steps[axis - 1]
            face = (corner, corner + u, corner + u + v, corner + v)
            cells[block.name].append(mesher.quad(*(point(*c.tolist()) for c in face)))
    return Blocks(cells, rims)


def _lines(faces: list[float], longest: float) -> list[float]:
    distinct: list[float] = []
    for face in sorted(faces):
        if not distinct or face - distinct[-1] > _SAME:
            distinct.append(face)
    lines = distinct[:1]
    for start, end in pairwise(distinct):
        lines += np.linspace(start, end, math.ceil((end - start) / longest) + 1)[1:].tolist()
    return lines
