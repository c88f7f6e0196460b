"""Finds the currents that run in closed loops on a surface, and so leave no charge anywhere."""

import math

import numpy as np
from scipy import sparse

from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.basis import Wiring
from lpda_solver.surface.samples import Sparse


def loops_and_tree(wiring: Wiring) -> tuple[Sparse, Indices]:
    """Returns a matrix with a row of currents for each loop, and the unknowns that close none.

    The cells are joined one by one, outward from the first. An unknown between two that are joined
    already closes the shortest loop that it can. Short loops keep their matrix well conditioned.
    """
    ends: list[list[tuple[int, int, int]]] = [[] for _ in range(wiring.outflow.shape[0])]
    joined: list[list[tuple[int, int, int]]] = [[] for _ in ends]
    tree = np.flatnonzero(np.isfinite(wiring.picofarads)).tolist()  # a capacitor is in no loop
    for unknown, (start, end) in enumerate(wiring.pairs):
        if math.isinf(wiring.picofarads[unknown]):
            ends[start].append((end, unknown, 1))
            ends[end].append((start, unknown, -1))
    loops, reached, used = [], set(), set()
    for root in range(len(ends)):
        queue = [] if root in reached else [root]
        reached.add(root)
        for cell in queue:
            for other, unknown, way in ends[cell]:
                if unknown in used:
                    continue
                if other in reached:
                    loops.append([(unknown, way), *_shortest_path(joined, other, cell)])
                else:
                    tree.append(unknown)
                    queue.append(other)
                reached.add(other)
                used.add(unknown)
                joined[cell].append((other, unknown, way))
                joined[other].append((cell, unknown, -way))
    unknowns, ways = np.reshape([step for loop in loops for step in loop], (-1, 2)).T
    starts, shape = np.cumsum([0, *map(len, loops)]), (len(loops), wiring.count)
    return sparse.csr_array((ways, unknowns, starts), shape, float), np.sort(tree)


def _shortest_path(
    joined: list[list[tuple[int, int, int]]], start: int, end: int
) -> list[tuple[int, int]]:
    """Returns each unknown on the way between two cells, with its direction."""
    came_by, queue = {start: (start, 0, 0)}, [start]
    for cell in queue:
        if end in came_by:
            break
        for other, unknown, way in joined[cell]:
            if other not in came_by:
                came_by[other] = cell, unknown, way
                queue.append(other)
    path = []
    while end != start:
        end, unknown, way = came_by[end]
        path.append((unknown, way))
    return path
