"""The static part of the electric field integral equation (Rao, Wilton and Glisson 1982).

The equation is (k^2 A - P) x = volts, for currents of 4 pi k x / (j eta) amperes. With f the basis
functions and G = exp(-j k R) / R, A is the integral of f . f' G, and P that of div f div f' G. The
static part of G, 1 / R, is integrated once, here. The smooth rest is left to `samples`.
"""

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver import cores
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.loops import Loops
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.samples import Sparse
from lpda_solver.sweep import Complexes, Floats

_PICOFARADS_A_MM = 0.111265  # 4 pi epsilon, in pF/mm
_NEGLIGIBLE = 1e-4  # a part of a shape smaller than this is dropped
_ROWS = 64  # of a matrix at a time, which stay in the processor's cache


class Statics:
    def __init__(self, basis: Basis, near: Neighbours, board: Complexes | None) -> None:
        """Takes as `board` what one adds to P, between the cells."""
        self.basis, self._outflow = basis, basis.wiring.outflow
        self._elastance = _PICOFARADS_A_MM / basis.wiring.picofarads
        distant = self._magnetic, self._electric = _distant_part(basis, near)
        for dense, close in zip(distant, _close_part(basis, near), strict=True):
            entries = (close + close.T).tocoo()
            dense[entries.row, entries.col] += entries.data
        self._lossy = None
        if board is not None:
            self._electric += board.real
            self._lossy = np.ascontiguousarray(board.imag)

    def split_off_loops(self, shapes: Floats, k: float) -> Floats:
        """Returns shapes that span these and their loops, each with a stored energy of 1."""
        loops = self._loops.part_of(cores.product(self._magnetic, shapes))
        parts = []
        for part in (loops, shapes - loops):
            magnetic, electric = self.times(part)
            sizes, mixes = np.linalg.eigh(part.T @ (k**2 * magnetic + electric))
            kept = sizes > _NEGLIGIBLE**2
            parts.append(part @ (mixes[:, kept] / np.sqrt(sizes[kept])))
        return np.hstack(parts)

    @cached_property
    def _loops(self) -> Loops:
        return Loops(self.basis.wiring, self._magnetic)

    def times(self, x: Floats) -> tuple[Floats, Floats]:
        """Returns A x and P x."""
        charges = self._outflow @ x
        potentials = self._outflow.T @ cores.product(self._electric, charges)
        return cores.product(self._magnetic, x), potentials + self._elastance[:, None] * x

    def board_loss(self, x: Floats) -> Floats:
        """Returns the imaginary part of P x, which `times` leaves out."""
        if self._lossy is None:
            return np.zeros_like(x)
        return np.asarray(self._outflow.T @ cores.product(self._lossy, self._outflow @ x))

    def matrix(self, k: float) -> Floats:
        """Returns k^2 A - P."""
        matrix, inflow = np.empty_like(self._magnetic), self._outflow.T.tocsr()

        def fill(rows: slice) -> None:
            potentials = inflow[rows] @ self._electric @ self._outflow
            matrix[rows] = k**2 * self._magnetic[rows] - potentials

        cores.each(fill, cores.slices(len(matrix), _ROWS))
        matrix[np.diag_indices_from(matrix)] -= self._elastance
        return matrix


def _distant_part(basis: Basis, near: Neighbours) -> tuple[Floats, Floats]:
    """Returns A between unknowns and P between cells, from samples that are not neighbours."""
    samples, count = basis.samples.points, len(near.cells)
    kernel = np.empty((len(samples),) * 2, np.float32)
    magnetic = np.empty((basis.wiring.count,) * 2)
    currents = [moment.T.tocsr().astype(np.float32) for moment in basis.samples.moments]

    def fill_kernel(rows: slice) -> None:
        close = np.tile(near.cells[np.arange(rows.start, rows.stop) % count], 2)
        kernel[rows] = 1 / np.where(close, np.inf, cdist(samples[rows], samples))

    def fill_magnetic(rows: slice) -> None:
        magnetic[rows] = np.transpose(sum(one @ (one[rows] @ kernel).T for one in currents))

    cores.each(fill_kernel, cores.slices(len(kernel), _ROWS))
    cores.each(fill_magnetic, cores.slices(len(magnetic), _ROWS))
    return magnetic, kernel.reshape(2, count, 2, count).mean(axis=(0, 2), dtype=float)


def _close_part(basis: Basis, near: Neighbours) -> tuple[Sparse, Sparse]:
    """Returns A and P between neighbours, each still to be added to its transpose."""
    means = near.means * np.where(near.outer == near.inner, 0.5, 1)[:, None]
    shape = (len(basis.corners),) * 2
    order = sparse.csr_array((np.arange(len(means)), (near.outer, near.inner)), shape)
    plain, *leaning, both = (
        sparse.csr_array((column[order.data], order.indices, order.indptr), shape)
        for column in means.T
    )
    spread = basis.spread

    def along(axis: int) -> Sparse:
        moment, outer, inner = basis.moments[axis], leaning[axis], leaning[3 + axis]
        on_moment = plain @ moment + inner @ spread
        return moment.T.tocsr() @ on_moment + spread.T.tocsr() @ (outer @ moment)

    magnetic = sum(cores.each(along, range(3)), spread.T.tocsr() @ (both @ spread))
    return magnetic, basis.average @ plain @ basis.average.T
