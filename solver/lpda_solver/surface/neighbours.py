"""Finds the cells that are too near to each other for sampling, and integrates between them."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.compiled import compiled
from lpda_solver.surface.integrals import Pairs
from lpda_solver.surface.samples import Singles
from lpda_solver.sweep import Floats

_NEAR = 0.9  # between cells' middles, as a share of their two lengths together
_ROWS = 128  # of cells at a time, which bounds the memory used


@dataclass(frozen=True)
class Neighbours:
    """The pairs of cells, and of their triangles, that are integrated rather than sampled."""

    cells: NDArray[np.bool_]
    pairs: Pairs  # the outer triangle of each is the smaller
    corners: Floats  # for which they were chosen
    means: Floats  # as `Pairs.means` gives them

    @classmethod
    def of(cls, basis: Basis) -> "Neighbours":
        middles, reach = basis.middles, _NEAR * basis.lengths

        def near(rows: slice) -> NDArray[np.bool_]:
            return np.asarray(cdist(middles[rows], middles) < reach[rows, None] + reach)

        cells = np.vstack(cores.each(near, cores.slices(len(middles), _ROWS)))
        members = basis.average.astype(bool)
        inner, outer = (members.T.tocsr() @ (sparse.csr_array(cells) @ members)).nonzero()
        sizes = np.ptp(basis.corners, axis=1).max(axis=1).round(6)
        ranks = sizes.argsort(kind="stable").argsort()
        kept = ranks[outer] <= ranks[inner]
        outer, inner = outer[kept].astype(np.int64), inner[kept].astype(np.int64)
        pairs = Pairs.of(basis.corners, outer, inner)
        return cls(cells, pairs, basis.corners, pairs.means(basis.corners))

    def only(self, own: Indices) -> "Neighbours":
        """Returns just these pairs of triangles."""
        return replace(self, pairs=self.pairs.only(own), means=self.means.take(own, 0))

    def on(self, moved: Basis) -> "Neighbours":
        """Returns the same pairs, integrated again after a small move."""
        return replace(self, means=self.pairs.means(moved.corners))

    def add_magnetic(self, basis: Basis, matrix: Singles, rows: Indices) -> None:
        """Adds their part of A to a matrix. `rows` gives the place in it of each unknown."""
        (outer, inner, _, _), (starts, _, unknowns, _) = self.pairs, basis.wiring.crossings
        _add(outer, inner, self.means, starts, rows[unknowns], basis.currents, matrix)

    def add_electric(self, basis: Basis, matrix: Singles, rows: Indices) -> None:
        """Adds their part of P to a matrix. `rows` gives the place in it of each cell."""
        # A triangle's share of its cell's charge counts just as a moment along one axis would.
        starts, charges = np.arange(len(basis.shares) + 1), np.outer(basis.shares, (1, 0, 0, 0))
        outer, inner, _, _ = self.pairs
        _add(outer, inner, self.means, starts, rows[basis.surface.cells], charges, matrix)


@compiled("void(i8[::1], i8[::1], f8[:, ::1], i8[::1], i8[::1], f8[:, ::1], f4[:, ::1])")
def _add(
    outer: Indices,
    inner: Indices,
    means: Floats,
    starts: Indices,
    rows: Indices,
    currents: Floats,
    matrix: Singles,
) -> None:
    """Adds the mean of (m + s u) . (m' + s' v) / R for each two crossings of a pair of triangles.

    Each has a moment m and half an outflow s in `currents`, and its place in `rows`.
    """
    for pair in range(len(outer)):
        o, i, mean = outer[pair], inner[pair], means[pair]
        weight = 0.5 if o == i else 1.0  # a triangle with itself is added twice over
        for a in range(starts[o], starts[o + 1]):
            x, y, z, s = currents[a, 0], currents[a, 1], currents[a, 2], currents[a, 3]
            on_spread = x * mean[4] + y * mean[5] + z * mean[6] + s * mean[7]
            x, y = x * mean[0] + s * mean[1], y * mean[0] + s * mean[2]
            z = z * mean[0] + s * mean[3]
            for b in range(starts[i], starts[i + 1]):
                value = x * currents[b, 0] + y * currents[b, 1] + z * currents[b, 2]
                value = weight * (value + on_spread * currents[b, 3])
                matrix[rows[a], rows[b]] += value
                matrix[rows[b], rows[a]] += value
