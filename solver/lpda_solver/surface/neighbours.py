"""Finds the cells that are too near to each other for sampling, and integrates between them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.integrals import pair_means
from lpda_solver.sweep import Floats

_NEAR = 0.9  # between cells' middles, as a share of their two lengths together


@dataclass(frozen=True)
class Neighbours:
    """The pairs of cells, and of their triangles, that are integrated rather than sampled."""

    cells: NDArray[np.bool_]
    outer: Indices  # of each pair of triangles, the smaller
    inner: Indices
    corners: Floats  # for which they were chosen
    means: Floats  # as `pair_means` gives them

    @classmethod
    def of(cls, basis: Basis) -> "Neighbours":
        cells = cdist(basis.middles, basis.middles) < _NEAR * np.add.outer(*[basis.lengths] * 2)
        members = basis.average.astype(bool)
        pairs = sparse.triu(members.T @ sparse.csr_array(cells) @ members, format="coo")
        first, second = pairs.row.astype(np.int64), pairs.col.astype(np.int64)
        sizes = np.ptp(basis.corners, axis=1).max(axis=1).round(6)
        swap = sizes[first] > sizes[second]
        outer, inner = np.where(swap, second, first), np.where(swap, first, second)
        means = pair_means(basis.corners, outer, inner, basis.corners)
        return cls(cells, outer, inner, basis.corners, means)
