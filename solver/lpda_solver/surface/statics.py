"""The static part of the electric field integral equation (Rao, Wilton and Glisson 1982).

The equation is (k^2 A - P) x = volts, for currents of 4 pi k x / (j eta) amperes. With f the basis
functions and G = exp(-j k R) / R, A is the integral of f . f' G, and P that of div f div f' G. The
static part of G, 1 / R, is integrated once, here. The smooth rest is left to `skeleton`.
"""

import numpy as np
from scipy import sparse

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.samples import PARTS, Singles, distances

_ROWS = 64  # of a matrix at a time, which stay in the processor's cache


def magnetic(basis: Basis, near: Neighbours) -> Singles:
    """Returns A, between the unknowns."""
    found, count = np.empty((basis.wiring.count,) * 2, np.float32), len(basis.samples.points)
    by_axis = [basis.samples.matrix[axis::PARTS].T.astype(np.float32) for axis in range(3)]
    moments = sparse.hstack(by_axis, format="csr")  # a row for each unknown

    def fill(rows: slice) -> None:
        own = moments[rows].tocoo()
        axes, samples = np.divmod(own.col, count)
        samples, places = np.unique(samples, return_inverse=True)
        shape = 3 * own.shape[0], len(samples)
        sources = sparse.csr_array((own.data, (3 * own.row + axes, places)), shape)
        fields = sources @ _nearness(basis, near, samples).reshape(-1, count)
        found[rows] = (moments @ fields.reshape(own.shape[0], -1).T).T

    cores.each(fill, cores.slices(len(found), _ROWS))
    near.add_magnetic(basis, found, np.arange(len(found)))
    return found


def electric(basis: Basis, near: Neighbours) -> Singles:
    """Returns P, between the cells."""
    found, cells = np.empty(near.cells.shape, np.float32), np.arange(len(near.cells))

    def fill(rows: slice) -> None:
        first, second = (_nearness(basis, near, cells[rows] + n) for n in (0, len(cells)))
        found[rows] = (first + second).sum(axis=1) / 4

    cores.each(fill, cores.slices(len(found), _ROWS))
    near.add_electric(basis, found, cells)
    return found


def _nearness(basis: Basis, near: Neighbours, samples: Indices) -> Singles:
    """Returns 1 / R by sample, Gauss point and cell, with 0 between neighbours."""
    points, count = basis.samples.points, len(near.cells)
    found = distances(points[samples], points).reshape(len(samples), 2, count)
    return np.divide(~near.cells[samples % count, None], found, out=found)
