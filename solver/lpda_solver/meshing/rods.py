"""Meshes round rods, as polygons of the same capacitance swept along a path."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lpda_solver.meshing.grading import CellSizes, graded
from lpda_solver.meshing.joints import SAME_STATION, JointError
from lpda_solver.meshing.mesh import Loop, Mesher
from lpda_solver.meshing.section import Outline, like_round
from lpda_solver.meshing.tubes import TubeMesh
from lpda_solver.pieces import Block, Rod, Tube
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span, either_side

_TIP, _ROOT = 0.5, 3.0  # the cells at a free end and at a tube, in radii
_THROUGH = 2.0  # tube sizes from its axis; a rod's root that stands out further cannot be ignored


def half_side(rod: Rod) -> float:
    """Returns half the side of the square that has the rod's capacitance."""
    return float(like_round(rod.radius, 4).real.max())


def footprint(rod: Rod) -> Span:
    """Returns the range of X that a rod takes on the tube that it starts in."""
    return either_side(half_side(rod), rod.path[-1][0])


def as_block(rod: Rod) -> Block:
    """Returns the square bar that stands for a short rod between two blocks."""
    (start, y, z), half = rod.path[0], half_side(rod)
    if np.ptp(rod.path, axis=0)[1:].max() > 1e-6:
        raise JointError(rod.name, "joins two blocks askew", "Run it straight along X")
    rear, front = sorted((start, rod.path[-1][0]))
    return Block(rod.name, (rear, front), either_side(half, y), either_side(half, z))


def reach(rod: Rod, tube: Tube) -> tuple[complex, float]:
    """Returns a rod's direction in Y + j Z, and how far out from the tube's axis its tip is."""
    start, tip = (complex(y, z) - complex(*tube.axis) for _, y, z in (rod.path[0], rod.path[-1]))
    if len(rod.path) > 2 or abs(rod.path[-1][0] - rod.path[0][0]) > 1e-6:
        raise JointError(rod.name, f"is not square to {tube.name}", "Make it straight, at one X")
    way = complex(*rod.path[-1][1:]) - complex(*rod.path[0][1:])
    way /= abs(way)
    start, tip = start * way.conjugate(), tip * way.conjugate()
    inside = abs(start.imag) < tube.size / 2 < tip.real and abs(start.real) < _THROUGH * tube.size
    if not (inside and tube.x[0] < rod.path[0][0] < tube.x[1]):
        fix = "Start it there and point it outward. Give a rod that passes through as two"
        raise JointError(rod.name, f"does not start in {tube.name}", fix)
    return way, tip.real


def mesh_branch(
    mesher: Mesher, rod: Rod, tube: TubeMesh, discs: Sequence[float], sizes: CellSizes
) -> None:
    """Cuts a hole in the tube, and joins the rod to its rim. `discs` are mm back from its tip."""
    (way, tip), half, fineness = reach(rod, tube.tube), half_side(rod), sizes.fineness
    x, y, z = rod.path[-1]
    base = complex(y, z) - way * tip
    first, last, wall = _seat((tube.outline - base) * way.conjugate(), half)
    rim = tube.hole(*footprint(rod), first, last)
    root = min(wall + half / 2, (wall + tip) / 2)
    fine = [(root, _ROOT * rod.radius / fineness), (tip, _TIP * rod.radius / fineness)]
    outs = _with_discs(rod, (root, tip), discs, float(sizes.beside(2 * tip)), fine)
    places = (base + way * out for out in outs)
    loops = _loops(mesher, np.array([(x, p.real, p.imag) for p in places]), rod, 4 * fineness)
    mesher.loft(rim, loops[0])
    _close(mesher, loops, free=2 * fineness - 1)


def _seat(corners: Outline, half: float) -> tuple[int, int, float]:
    """Returns the corners between which a hole best fits a rod along the real axis, and how far
    out the wall is there."""
    sides, heights = len(corners), corners.imag
    rises = (np.roll(corners, -1) - corners).imag  # positive where a facet faces the rod
    facet = int(np.flatnonzero((heights <= 0) & (np.roll(heights, -1) > 0))[0])
    spread = 0
    while rises[facet - spread - 1] > 1e-6 and rises[(facet + spread + 1) % sides] > 1e-6:
        if heights[facet - spread] * heights[facet - spread - 1] > half**2:
            break
        spread += 1
    return (facet - spread) % sides, (facet + spread + 1) % sides, float(corners[facet].real)


def _with_discs(
    rod: Rod, marks: Sequence[float], discs: Sequence[float], longest: float, fine: list[Span]
) -> list[float]:
    """Returns `graded` places along a rod, with one for each disc, where the cells are short."""
    places = list(marks)
    for at in (marks[-1] - back for back in discs):
        if at < marks[0] - SAME_STATION:
            raise JointError(rod.name, "has a disc inside its tube", "Move the disc outward")
        if all(abs(at - known) > SAME_STATION for known in places):
            places.append(at)
    return graded(places, longest, fine + [(at, _ROOT * rod.radius) for at in places[len(marks) :]])


def mesh_free(mesher: Mesher, rod: Rod, discs: Sequence[float], sizes: CellSizes) -> None:
    """Meshes a rod that stands free. `discs` are mm back from its last point."""
    marks = _distances(rod)
    tips = [(at, _TIP * rod.radius / sizes.fineness) for at in (0, marks[-1])]
    path = _path(rod, _with_discs(rod, marks, discs, float(sizes.beside(marks[-1])), tips))
    _close(mesher, _loops(mesher, path, rod, 4 * sizes.fineness))


def mesh_trailing(mesher: Mesher, rod: Rod, rim: Loop, tube: TubeMesh, sizes: CellSizes) -> None:
    """Meshes a rod that starts behind the block on a tube's end. A strip joins it to the block's
    `rim`, on the side away from the tube."""
    places = graded(_distances(rod), sizes.longest, [(0, 2 * rod.radius)])
    loops = _loops(mesher, _path(rod, places), rod, 4)
    _close(mesher, loops)
    x, y, z = rod.path[0]
    out = complex(y, z) - tube.axis
    beyond = complex(y, z) + 2 * rod.radius * out / abs(out)

    def nearest_edge(loop: Loop) -> list[int]:
        """Returns its ends in rising order, so that a strip between two edges does not twist."""
        edges = list(pairwise([*loop, loop[0]]))
        middles = np.array([mesher.at(edge).mean(axis=0) for edge in edges])
        apart = np.linalg.norm(middles - (x, beyond.real, beyond.imag), axis=1).round(6)
        return sorted(edges[apart.argmin()], key=lambda n: mesher.at([n]).round(6).tolist())

    mesher.strip(nearest_edge(loops[0]), nearest_edge(rim))


def _distances(rod: Rod) -> list[float]:
    return [0.0, *np.cumsum(np.linalg.norm(np.diff(rod.path, axis=0), axis=1)).tolist()]


def _path(rod: Rod, places: Sequence[float]) -> Floats:
    marks = _distances(rod)
    return np.column_stack([np.interp(places, marks, values) for values in np.transpose(rod.path)])


def _loops(mesher: Mesher, path: Floats, rod: Rod, sides: int) -> list[list[int]]:
    """Adds a loop at each point of a flat path, with a facet toward its plane's normal."""
    runs = np.diff(path, axis=0)
    runs /= np.linalg.norm(runs, axis=1, keepdims=True)
    square = [axis for axis in np.eye(3) if np.abs(runs @ axis).max() < 1e-9]
    across = square[0] if square else np.linalg.svd(runs)[2][-1]
    before, after = np.vstack([runs[:1], runs]), np.vstack([runs, runs[-1:]])
    mitres = (before + after) / (1 + (before * after).sum(axis=1, keepdims=True))
    outline = like_round(rod.radius, sides)[:, None]
    return [
        mesher.add(point + outline.real * across + outline.imag * np.cross(mitre, across))
        for point, mitre in zip(path, mitres, strict=True)
    ]


def _close(mesher: Mesher, loops: list[list[int]], free: int = 0) -> None:
    """Adds the cells. Current may vary round the first `free` bays; each other is one cell."""
    for bay, (first, second) in enumerate(pairwise(loops)):
        if bay < free:
            mesher.strip([*first, first[0]], [*second, second[0]])
        else:
            mesher.ring(first, second)
