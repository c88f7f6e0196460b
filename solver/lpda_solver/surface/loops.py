"""Solves the static equation by parting the currents that run in closed loops from the rest.

The unknowns of a spanning tree of the cells carry all the charge, and each other unknown closes a
loop, which carries none. With l for the loops and t for the tree, (k^2 A - P) x = v becomes

    (k^2 (A_tt - B' B) - P_tt) x_t = v_t - B' L^-1 v_l,   where L L' = A_ll and B = L^-1 A_lt.

That has half as many unknowns, and only its last sum depends on frequency. No large P hides a small
k^2 A, so single precision is enough at any frequency (Wu, Glisson and Kajfez 1995).
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import linalg, sparse

from lpda_solver import cores
from lpda_solver.effort import Unconverged
from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.basis import Wiring
from lpda_solver.surface.samples import Singles, Sparse
from lpda_solver.sweep import Floats

_ROWS = 64  # of a matrix at a time, which stay in the processor's cache
_BLOCK = 256  # rows of a triangular matrix at a time


class Condensed:
    """The static equation of a surface, with its loops eliminated. May raise Unconverged."""

    def __init__(
        self, wiring: Wiring, magnetic: Singles, electric: Singles, elastance: Floats
    ) -> None:
        """Takes A between the unknowns, P between the cells, and what capacitors add to P."""
        self._loops, self._tree = loops, tree = loops_and_tree(wiring)
        self._electric, self._elastance = electric, elastance[tree]
        self._inflow = wiring.outflow.T.tocsr()[tree].astype(np.float32)
        count, paths = loops.shape[0], loops.astype(np.float32)
        own, mutual = (np.empty((count, n), np.float32) for n in (count, len(tree)))

        def fill(rows: slice) -> None:
            fields = paths[rows] @ magnetic
            own[rows], mutual[rows] = (paths @ fields.T).T, fields.take(tree, 1)

        cores.each(fill, cores.slices(count, _ROWS))
        self._inverse = _inverse_factor(own)
        self._mutual = mutual = self._divided(mutual)
        self._magnetic = np.empty((len(tree),) * 2, np.float32)

        def condense(rows: slice) -> None:
            block = magnetic[tree[rows]].take(tree[: rows.stop], 1)
            block -= mutual[:, rows].T @ mutual[:, : rows.stop]
            self._magnetic[: rows.stop, rows], self._magnetic[rows, : rows.stop] = block.T, block

        cores.each(condense, reversed(cores.slices(len(tree), _BLOCK)))

    def _divided(self, x: Singles) -> Singles:
        """Returns L^-1 x."""
        found = np.empty_like(x)

        def fill(rows: slice) -> None:
            found[rows] = self._inverse[rows, : rows.stop] @ x[: rows.stop]

        cores.each(fill, reversed(cores.slices(len(x), _BLOCK)))
        return found

    def _round_loops(self, x: Singles) -> Floats:
        """Returns the currents for the amounts L'^-1 x of the loops."""
        amounts = np.empty(x.shape)

        def fill(rows: slice) -> None:
            amounts[rows] = self._inverse[rows.start :, rows].T @ x[rows.start :]

        cores.each(fill, cores.slices(len(x), _BLOCK))
        return np.asarray(self._loops.T @ amounts)

    def loops_in(self, fields: Floats) -> Floats:
        """Returns the part of some currents that runs in loops, given A times those currents."""
        return self._round_loops(self._divided((self._loops @ fields).astype(np.float32)))

    def solver(self, k: float) -> Callable[[Floats], Floats]:
        """Returns a function that gives the currents x for the volts (k^2 A - P) x."""
        matrix, inflow = np.empty_like(self._magnetic), self._inflow

        def fill(rows: slice) -> None:
            potentials = (inflow @ (inflow[rows] @ self._electric).T).T
            matrix[rows] = k**2 * self._magnetic[rows] - potentials

        cores.each(fill, cores.slices(len(matrix), _ROWS))
        matrix[np.diag_indices_from(matrix)] -= self._elastance
        # It is symmetric, and LAPACK wants columns.
        factors, pivots = linalg.lu_factor(matrix.T, overwrite_a=True, check_finite=False)

        def solve(volts: Singles) -> Singles:
            # Each thread needs its own pivots, since SciPy changes them while it works.
            return np.asarray(linalg.lapack.sgetrs(factors, pivots.copy(), volts)[0])

        def currents(volts: Floats) -> Floats:
            looped = self._divided((self._loops @ volts).astype(np.float32))
            left = volts[self._tree].astype(np.float32) - cores.product(self._mutual.T, looped)
            on_tree = np.hstack(cores.each(solve, np.array_split(left, 2, axis=1)))
            found = self._round_loops(looped / k**2 - cores.product(self._mutual, on_tree))
            found[self._tree] += on_tree
            return found

        return currents


def _inverse_factor(matrix: Singles) -> Singles:
    """Returns L^-1 in the place of L L'. Unlike a solution with L, a product can be shared out."""
    if not matrix.size:
        return matrix
    upper, failed = linalg.lapack.spotrf(matrix.T, overwrite_a=True)
    if failed:
        raise Unconverged
    return np.asarray(linalg.lapack.strtri(upper, overwrite_c=True)[0].T)


def loops_and_tree(wiring: Wiring) -> tuple[Sparse, Indices]:
    """Returns a matrix with a row of currents for each loop, and the unknowns that close none.

    The cells are joined one by one, outward from the first. An unknown between two that are joined
    already closes the shortest loop that it can. Short loops keep A_ll well conditioned.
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
