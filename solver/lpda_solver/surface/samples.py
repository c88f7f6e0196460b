"""Currents and charges lumped at points, which is enough for any field that is smooth there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.sweep import Complexes, Floats

Sparse = Any  # scipy has no type stubs
Singles = NDArray[np.float32]
_BLOCK = 100_000  # entries of the kernel at a time, which stay in the processor's cache


@dataclass(frozen=True)
class Samples:
    """A basis lumped at points. A matrix has a row for each point and a column for each unknown."""

    points: Floats
    moments: Sequence[Sparse]  # of the current, along X, Y and Z
    outflow: Sparse

    def boxes(self, size: float) -> Indices:
        """Numbers the cubes of this size that have points in them, and gives each point's."""
        corners = np.floor(self.points / size + 1e-6)
        return np.unique(corners, axis=0, return_inverse=True)[1].ravel()

    def merged(self, boxes: Indices) -> "Samples":
        """Returns the samples with those in each box merged into one."""
        total = sparse.csr_array((np.ones(len(boxes)), (boxes, np.arange(len(boxes)))))
        points = total @ self.points / np.bincount(boxes)[:, None]
        return Samples(points, [total @ moment for moment in self.moments], total @ self.outflow)

    def phases(self, k: float, directions: Floats) -> Complexes:
        """Returns exp(j k r . d) for each far direction d and each point r."""
        middle = (self.points.min(axis=0) + self.points.max(axis=0)) / 2
        return np.asarray(np.exp(1j * k * (directions @ (self.points - middle).T)))

    def waves(self, k: float) -> Complexes:
        """Returns each unknown's moment along Y from far ahead, and along Y and Z from behind."""
        _, along_y, along_z = self.moments
        ahead, behind = self.phases(k, np.array([(1.0, 0, 0), (-1.0, 0, 0)]))
        return np.array([ahead @ along_y, behind @ along_y, behind @ along_z])

    def sources(self, x: Floats) -> Singles:
        """Returns the three moments and the outflow at each point, for each column of currents."""
        return np.hstack([one @ x for one in (*self.moments, self.outflow)]).astype(np.float32)

    def retardation(self, x: Floats, wavenumbers: Sequence[float]) -> Complexes:
        """Returns (k^2 A - P) x at each k, for the smooth part of the kernel."""
        points, matrices, sources = self.points, (*self.moments, self.outflow), self.sources(x)
        fields = np.empty((len(wavenumbers), *sources.shape), np.complex64)

        def fill(rows: slice) -> None:
            for n, own in enumerate(retarded(points[rows], points, sources, wavenumbers)):
                fields[n].real[rows], fields[n].imag[rows] = own

        found = np.empty((len(wavenumbers), *x.shape), complex)

        def test(n: int) -> None:
            parts = np.split(fields[n].view(np.float32), len(matrices), axis=1)
            *currents, charges = (one.T @ part for one, part in zip(matrices, parts, strict=True))
            found[n] = (wavenumbers[n] ** 2 * np.sum(currents, axis=0) - charges).view(complex)

        cores.each(fill, cores.slices(len(points), max(32, _BLOCK // len(points))))
        cores.each(test, range(len(wavenumbers)))
        return found


def retarded(
    at: Floats, points: Floats, sources: Singles, wavenumbers: Sequence[float]
) -> Iterator[Singles]:
    """Yields for each k the real and imaginary fields of the sources through (exp(-j k R) - 1) / R.

    Single precision is ample for so small a part.
    """
    distance = np.maximum(cdist(at, points), 1e-6).astype(np.float32)
    nearness, kernel = -2 / distance, np.empty((2, *distance.shape), np.float32)
    sine, cosine = kernel
    for k in wavenumbers:
        # exp(-j k R) - 1 = -2 sin(k R / 2) (sin(k R / 2) + j cos(k R / 2))
        angle = np.float32(k / 2) * distance
        np.sin(angle, out=sine)
        np.cos(angle, out=cosine)
        kernel *= sine * nearness
        yield (kernel.reshape(-1, len(points)) @ sources).reshape(2, len(at), -1)
