"""The static part of the electric field integral equation (Rao, Wilton and Glisson 1982).

The equation is (k^2 A - P) x = volts, for currents of 4 pi k x / (j eta) amperes. With f the basis
functions and G = exp(-j k R) / R, A is the integral of f . f' G, and P that of div f div f' G. The
static part of G, 1 / R, is integrated once, here. The smooth rest is left to `skeleton`.

The matrices are in single precision. The charges are not, so that a loop of current has none.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.loops import Condensed
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.samples import PARTS, Singles, distances
from lpda_solver.sweep import Complexes, Floats

_PICOFARADS_A_MM = 0.111265  # 4 pi epsilon, in pF/mm
_NEGLIGIBLE = 1e-4  # a part of a shape smaller than this is dropped
_ROWS = 64  # of a matrix at a time, which stay in the processor's cache


class Statics:
    def __init__(self, basis: Basis, near: Neighbours, board: Complexes | None) -> None:
        """Takes as `board` what one adds to P, between the cells."""
        self.basis, self._outflow = basis, basis.wiring.outflow
        self._elastance = _PICOFARADS_A_MM / basis.wiring.picofarads
        self._magnetic, self._electric = _distant_part(basis, near)
        parts = (near.add_magnetic, self._magnetic), (near.add_electric, self._electric)
        cores.each(lambda part: part[0](basis, part[1], np.arange(len(part[1]))), parts)
        self._lossy = None
        if board is not None:
            self._electric += board.real
            self._lossy = board.imag.astype(np.float32)

    @cached_property
    def condensed(self) -> Condensed:
        return Condensed(self.basis.wiring, self._magnetic, self._electric, self._elastance)

    def split_off_loops(self, shapes: Floats, k: float) -> Floats:
        """Returns shapes that span these and their loops, each with a stored energy of 1.

        A shape that mixes a loop with a fine ripple of charge can seem to resonate at any
        frequency. Once split, its two parts cannot, so the solution has no false resonances.
        """
        loops = self.condensed.loops_in(_product(self._magnetic, shapes))
        parts = []
        for part in (loops, shapes - loops):
            magnetic, electric = self.times(part)
            sizes, mixes = np.linalg.eigh(part.T @ (k**2 * magnetic + electric))
            kept = sizes > _NEGLIGIBLE**2
            parts.append(part @ (mixes[:, kept] / np.sqrt(sizes[kept])))
        return np.hstack(parts)

    def times(self, x: Floats) -> tuple[Floats, Floats]:
        """Returns A x and P x."""
        potentials = self._outflow.T @ _product(self._electric, self._outflow @ x)
        return _product(self._magnetic, x), potentials + self._elastance[:, None] * x

    def board_loss(self, x: Floats) -> Floats:
        """Returns the imaginary part of P x, which `times` leaves out."""
        if self._lossy is None:
            return np.zeros_like(x)
        return np.asarray(self._outflow.T @ _product(self._lossy, self._outflow @ x))


def _product(matrix: Singles, x: Floats) -> Floats:
    return cores.product(matrix, x.astype(np.float32)).astype(float)


def _distant_part(basis: Basis, near: Neighbours) -> tuple[Singles, Singles]:
    """Returns A between unknowns and P between cells, from samples that are not neighbours."""
    points, count = basis.samples.points, len(near.cells)
    magnetic, electric = (np.empty((n, n), np.float32) for n in (basis.wiring.count, count))
    by_axis = [basis.samples.matrix[axis::PARTS].T.astype(np.float32) for axis in range(3)]
    moments = sparse.hstack(by_axis, format="csr")  # a row for each unknown

    def nearness(samples: Indices) -> Singles:
        """Returns 1 / R from some samples to them all, by sample, Gauss point and cell."""
        apart = ~near.cells[samples % count, None]
        return np.asarray(apart / distances(points[samples], points).reshape(-1, 2, count))

    def fill_magnetic(rows: slice) -> None:
        own = moments[rows].tocoo()
        axes, samples = np.divmod(own.col, len(points))
        samples, places = np.unique(samples, return_inverse=True)
        shape = 3 * own.shape[0], len(samples)
        sources = sparse.csr_array((own.data, (3 * own.row + axes, places)), shape)
        fields = sources @ nearness(samples).reshape(-1, len(points))
        magnetic[rows] = (moments @ fields.reshape(own.shape[0], -1).T).T

    def fill_electric(rows: slice) -> None:
        cells = np.arange(rows.start, rows.stop)
        both = nearness(cells) + nearness(cells + count)
        electric[rows] = (both[:, 0] + both[:, 1]) / 4

    cores.each(fill_magnetic, cores.slices(len(magnetic), _ROWS))
    cores.each(fill_electric, cores.slices(count, _ROWS))
    return magnetic, electric
