"""Currents and charges lumped at points, which is enough for any field that is smooth there."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver.surface import cores
from lpda_solver.surface.mesh import Indices
from lpda_solver.sweep import Complexes, Floats

Sparse = Any  # scipy has no type stubs
_BLOCK = 100_000  # entries of the kernel at a time, which stay in the processor's cache


@dataclass(frozen=True)
class Samples:
    """Each matrix has a row for each point and a column for each unknown."""

    points: Floats
    moments: Sequence[Sparse]  # of the current, along X, Y and Z
    outflow: Sparse

    def boxes(self, size: float) -> Indices:
        """Numbers the cubes of this size that have points in them, and gives each point's."""
        corners = np.floor(self.points / size + 1e-6)
        return np.unique(corners, axis=0, return_inverse=True)[1].ravel()

    def merged(self, boxes: Indices) -> "Samples":
        """With one point for each box."""
        total = sparse.csr_array((np.ones(len(boxes)), (boxes, np.arange(len(boxes)))))
        points = total @ self.points / np.bincount(boxes)[:, None]
        return Samples(points, [total @ moment for moment in self.moments], total @ self.outflow)

    def phases(self, k: float, directions: Floats) -> Complexes:
        """Of each point, as seen from far off in each direction."""
        middle = (self.points.min(axis=0) + self.points.max(axis=0)) / 2
        return np.asarray(np.exp(1j * k * (directions @ (self.points - middle).T)))

    def retardation(self, x: Floats, wavenumbers: Sequence[float]) -> Complexes:
        """(k^2 A - P) x at each k, for the kernel (exp(-j k R) - 1) / R.

        Single precision is ample for so small a part.
        """
        points, matrices = self.points, (*self.moments, self.outflow)
        sources = np.hstack([matrix @ x for matrix in matrices]).astype(np.float32)
        fields = np.empty((len(wavenumbers), *sources.shape), np.complex64)

        def fill(rows: slice) -> None:
            distance = np.maximum(cdist(points[rows], points), 1e-6).astype(np.float32)
            nearness, kernel = -2 / distance, np.empty((2, *distance.shape), np.float32)
            sine, cosine = kernel
            for k, field in zip(wavenumbers, fields, strict=True):
                # exp(-j k R) - 1 = -2 sin(k R / 2) (sin(k R / 2) + j cos(k R / 2))
                angle = np.float32(k / 2) * distance
                np.sin(angle, out=sine)
                np.cos(angle, out=cosine)
                kernel *= sine * nearness
                both = kernel.reshape(-1, len(points)) @ sources
                field.real[rows], field.imag[rows] = np.split(both, 2)

        found = np.empty((len(wavenumbers), *x.shape), complex)

        def test(n: int) -> None:
            parts = np.split(fields[n].view(np.float32), len(matrices), axis=1)
            *currents, charges = (one.T @ part for one, part in zip(matrices, parts, strict=True))
            found[n] = (wavenumbers[n] ** 2 * np.sum(currents, axis=0) - charges).view(complex)

        cores.each(fill, cores.slices(len(points), max(32, _BLOCK // len(points))))
        cores.each(test, range(len(wavenumbers)))
        return found
