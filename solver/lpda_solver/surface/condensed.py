"""The static equation, in unknowns that part the loops of current from the currents with charge.

The unknowns of a spanning tree of the cells carry all the charge, and each other unknown closes a
loop (Wu, Glisson and Kajfez 1995). With l for the loops and t for the tree, let L L' = A_ll and
B = L^-1 A_lt. A *shape* has an amount w for each loop and then x_t, and its loops carry
L'^-1 (w - B x_t). Between shapes,

    A = diag(1, A_tt - B' B)   and   P = diag(0, P_tt).

So only the tree, which is half of the unknowns, need be solved at each frequency. No large P hides
a small k^2 A, so single precision is enough at any frequency.
"""

from collections.abc import Callable

import numpy as np
from scipy import linalg

from lpda_solver import cores
from lpda_solver.effort import Unconverged
from lpda_solver.surface import statics
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.loops import loops_and_tree
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.samples import Singles
from lpda_solver.sweep import Complexes, Floats

_PICOFARADS_A_MM = 0.111265  # 4 pi epsilon, in pF/mm
_NEGLIGIBLE = 1e-4  # a part of a shape smaller than this is dropped
_ROWS = 64  # of a matrix at a time, which stay in the processor's cache
_BLOCK = 256  # rows of a triangular matrix at a time


class Condensed:
    def __init__(self, basis: Basis, near: Neighbours, board: Complexes | None) -> None:
        """Takes as `board` what one adds to P, between the cells. May raise Unconverged."""
        self.basis, wiring = basis, basis.wiring
        self._loops, self._tree = loops_and_tree(wiring)
        self._count = self._loops.shape[0]
        self._inflow = wiring.outflow.T.tocsr()[self._tree].astype(np.float32)
        self._elastance = _PICOFARADS_A_MM / wiring.picofarads[self._tree]
        self._condense(statics.magnetic(basis, near))  # which is then freed, since it is so large
        self._electric = statics.electric(basis, near)
        self._lossy = None
        if board is not None:
            self._electric += board.real
            self._lossy = board.imag.astype(np.float32)

    def _condense(self, magnetic: Singles) -> None:
        """Works out L^-1, B and A_tt - B' B."""
        count, tree, loops = self._count, self._tree, self._loops.astype(np.float32)
        own, mutual = (np.empty((count, n), np.float32) for n in (count, len(tree)))

        def fill(rows: slice) -> None:
            fields = loops[rows] @ magnetic
            own[rows], mutual[rows] = (loops @ fields.T).T, fields.take(tree, 1)

        def divide(columns: slice) -> None:
            mutual[:, columns] = self._divided(mutual[:, columns])

        def condense(rows: slice) -> None:
            block = magnetic[tree[rows]].take(tree[: rows.stop], 1)
            block -= mutual[:, rows].T @ mutual[:, : rows.stop]
            self._magnetic[: rows.stop, rows], self._magnetic[rows, : rows.stop] = block.T, block

        cores.each(fill, cores.slices(count, _ROWS))
        self._inverse, self._mutual = _inverse_factor(own), mutual
        cores.each(divide, cores.slices(len(tree), _BLOCK))
        self._magnetic = np.empty((len(tree),) * 2, np.float32)
        cores.each(condense, reversed(cores.slices(len(tree), _BLOCK)))

    def _divided(self, x: Singles) -> Singles:
        """Returns L^-1 x."""
        found = np.empty(x.shape, np.float32)

        def fill(rows: slice) -> None:
            found[rows] = self._inverse[rows, : rows.stop] @ x[: rows.stop]

        cores.each(fill, reversed(cores.slices(len(x), _BLOCK)))
        return found

    def currents(self, shapes: Floats) -> Floats:
        """Returns the surface's own unknowns, for each column of shapes."""
        looped, on_tree = np.vsplit(shapes, [self._count])
        free = (looped - _product(self._mutual, on_tree)).astype(np.float32)

        def amounts(rows: slice) -> None:
            found[rows] = self._inverse[rows.start :, rows].T @ free[rows.start :]

        found = np.empty(free.shape)  # in double precision from here, so that a loop has no charge
        cores.each(amounts, cores.slices(self._count, _BLOCK))
        currents: Floats = self._loops.T @ found
        currents[self._tree] += on_tree
        return currents

    def on_shapes(self, volts: Floats) -> Floats:
        """Returns the volts on a shape's unknowns, given those on the surface's own."""
        looped = self._divided((self._loops @ volts).astype(np.float32))
        return np.vstack([looped, volts[self._tree] - cores.product(self._mutual.T, looped)])

    def times(self, shapes: Floats) -> tuple[Floats, Floats]:
        """Returns A and P times some shapes."""
        looped, on_tree = np.vsplit(shapes, [self._count])
        electric = self._potentials(self._electric, shapes)
        electric[self._count :] += self._elastance[:, None] * on_tree
        return np.vstack([looped, _product(self._magnetic, on_tree)]), electric

    def board_loss(self, shapes: Floats) -> Floats:
        """Returns the imaginary part of P times some shapes, which `times` leaves out."""
        return 0 * shapes if self._lossy is None else self._potentials(self._lossy, shapes)

    def _potentials(self, between_cells: Singles, shapes: Floats) -> Floats:
        found, charges = np.zeros_like(shapes), self._inflow.T @ shapes[self._count :]
        found[self._count :] = self._inflow @ _product(between_cells, charges)
        return found

    def split_off_loops(self, shapes: Floats, k: float) -> Floats:
        """Returns shapes that span these and their loops, each with a stored energy of 1.

        A shape that mixes a loop with a fine ripple of charge can seem to resonate at any
        frequency. Once split, its two parts cannot, so the solution has no false resonances.
        """
        (magnetic, electric), parts = self.times(shapes), []
        for rows in (slice(self._count), slice(self._count, None)):
            sizes, mixes = np.linalg.eigh(shapes[rows].T @ (k**2 * magnetic[rows] + electric[rows]))
            kept = sizes > _NEGLIGIBLE**2
            parts.append(shapes[rows] @ (mixes[:, kept] / np.sqrt(sizes[kept])))
        return np.asarray(linalg.block_diag(*parts))

    def solver(self, k: float) -> Callable[[Floats], Floats]:
        """Returns a function that gives the shapes x for the volts (k^2 A - P) x."""
        matrix, inflow = np.empty_like(self._magnetic), self._inflow

        def fill(rows: slice) -> None:
            potentials = (inflow @ (inflow[rows] @ self._electric).T).T
            matrix[rows] = k**2 * self._magnetic[rows] - potentials

        cores.each(fill, cores.slices(len(matrix), _ROWS))
        matrix[np.diag_indices_from(matrix)] -= self._elastance
        # It is symmetric, and LAPACK wants columns.
        factors, pivots = linalg.lu_factor(matrix.T, overwrite_a=True, check_finite=False)

        def on_tree(volts: Floats) -> Singles:
            # Each thread needs its own pivots, since SciPy changes them while it works.
            return np.asarray(linalg.lapack.sgetrs(factors, pivots.copy(), volts)[0])

        def shapes(volts: Floats) -> Floats:
            halves = np.array_split(volts[self._count :], min(2, volts.shape[1]), axis=1)
            return np.vstack([volts[: self._count] / k**2, np.hstack(cores.each(on_tree, halves))])

        return shapes


def _product(matrix: Singles, x: Floats) -> Floats:
    return cores.product(matrix, x.astype(np.float32)).astype(float)


def _inverse_factor(matrix: Singles) -> Singles:
    """Returns L^-1 in the place of L L'. Unlike a solution with L, a product can be shared out."""
    if not matrix.size:
        return matrix
    upper, failed = linalg.lapack.spotrf(matrix.T, overwrite_a=True)
    if failed:
        raise Unconverged
    return np.asarray(linalg.lapack.strtri(upper, overwrite_c=True)[0].T)
