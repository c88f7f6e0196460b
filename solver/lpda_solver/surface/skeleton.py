"""The smooth part of the field, (exp(-j k R) - 1) / R, from a few points that stand for the rest.

Space is cut into boxes. In each, a pivoted QR factorisation picks some of the samples, and shares
the others among those so that the box keeps its multipole moments (an interpolative decomposition:
Cheng, Gimbutas, Martinsson and Rokhlin 2005). That serves any field that is smooth across a
box. The kernel's term -k^2 R / 2 is not, so between close boxes it is summed over every sample.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.spatial.distance import cdist

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.samples import Samples, Singles, distances, energies
from lpda_solver.sweep import Floats

_BOX = 1.5  # radians across
_POWERS = np.array([one for one in product(range(5), repeat=3) if sum(one) < 5])  # of x, y and z
# Each power's share in Taylor's series, but for the first, so that a box keeps its whole charge.
_SHARES = np.array([1e4, *(1 / math.prod(map(math.factorial, one)) for one in _POWERS[1:])])
ROWS = 96  # of a kernel at a time, which stay in the processor's cache


class Boxes:
    """The samples, sorted into boxes for fields of wavenumbers up to k."""

    def __init__(self, samples: Samples, near_cells: NDArray[np.bool_], k: float) -> None:
        self.points, self._k = samples.points, k
        places = np.rint(self.points * k / _BOX + 1e-6)  # the booms run through their middles
        places, self.of_samples = np.unique(places, axis=0, return_inverse=True)
        self.members = [np.flatnonzero(self.of_samples == n) for n in range(len(places))]
        # Boxes are close if they touch, or if any of their cells are neighbours.
        self.close: NDArray[np.bool_] = cdist(places, places, "chebyshev") <= 1
        for n, own in enumerate(self.members):
            reached = near_cells[own % len(near_cells)].any(axis=0)
            self.close[n, self.of_samples[np.tile(reached, 2)]] = True

    def around(self, box: int) -> Indices:
        """Returns the samples in the boxes that are close to this one, and in itself."""
        return np.flatnonzero(self.close[box, self.of_samples])

    @cached_property
    def factors(self) -> list[tuple[Floats, Indices]]:
        """The R of each box's moments, and its samples in the order in which they were picked."""
        found = []
        for own in self.members:
            points = self._k * self.points[own]
            points -= (points.min(axis=0) + points.max(axis=0)) / 2
            powers = np.array([np.vander(one, _POWERS.max() + 1, True).T for one in points.T])
            moments = _SHARES[:, None] * powers[range(3), _POWERS].prod(axis=1)
            r, order = linalg.qr(moments, mode="r", pivoting=True, check_finite=False)
            found.append((r, own[order]))
        return found


class Skeleton:
    """The samples that stand for all the others, to within an `error` in any smooth field."""

    def __init__(self, boxes: Boxes, error: float) -> None:
        self.boxes, picked, blocks = boxes, [], []
        for r, own in boxes.factors:
            count = int((np.abs(r.diagonal()) > error).sum())
            picked.append(own[:count])
            blocks.append(linalg.solve_triangular(r[:count, :count], r[:count], check_finite=False))
        order, own = np.hstack([own for _, own in boxes.factors]), np.hstack(picked)
        self._weights = sparse.block_diag(blocks, "csc", np.float32)[:, np.argsort(order)]
        self.points, self._of_points = boxes.points[own], boxes.of_samples[own]
        self.distances = distances(self.points, self.points)

    @cached_property
    def close(self) -> NDArray[np.bool_]:
        """Whether each two of its points are in close boxes."""
        return self.boxes.close[self._of_points][:, self._of_points]

    def gathered(self, sources: Floats | Singles, rows: Indices | slice = slice(None)) -> Singles:
        """Returns at its own points the sources that are at these rows of the samples."""
        flat = sources.reshape(len(sources), -1).astype(np.float32)
        return np.asarray(self._weights[:, rows] @ flat).reshape(-1, *sources.shape[1:])

    def spread(self, fields: Singles) -> Singles:
        """Returns at every sample the fields that are at its own points."""
        flat = fields.reshape(len(fields), -1)
        return np.asarray(self._weights.T @ flat).reshape(-1, *fields.shape[1:])

    def fields(self, sources: Singles, wavenumbers: Sequence[float]) -> NDArray[np.complex64]:
        """Returns the smooth field of these sources, at each k."""
        found = np.empty((len(wavenumbers), *sources.shape), np.complex64)
        flat = sources.reshape(len(sources), -1)

        def fill(rows: slice) -> None:
            for k, own in zip(wavenumbers, found[:, rows], strict=True):
                parts = retarded(self.distances[rows], k) @ flat
                own.real, own.imag = parts.reshape(2, *own.shape)

        cores.each(fill, cores.slices(len(flat), ROWS))
        return found

    def missed(self, sources: Floats) -> Floats:
        """Returns what it misses of A and P with the kernel R, given every sample's sources."""
        boxes, every, own = self.boxes, sources.astype(np.float32), self.gathered(sources)
        fields = np.empty_like(every)

        def fill(box: int) -> None:
            rows, others = boxes.members[box], boxes.around(box)
            kernel = distances(boxes.points[rows], boxes.points[others])
            fields[rows] = np.tensordot(kernel, every[others], 1)

        cores.each(fill, range(len(boxes.members)))
        taken = np.tensordot(self.close * self.distances, own, 1)
        return energies(every, fields) - energies(own, taken)


def retarded(distance: Singles, k: float) -> Singles:
    """Returns the real and imaginary parts of (exp(-j k R) - 1) / R.

    That is -2 sin(k R / 2) (sin(k R / 2) + j cos(k R / 2)) / R, which holds its digits at small R.
    """
    angle, kernel = np.float32(k / 2) * distance, np.empty((2, *distance.shape), np.float32)
    np.sin(angle, out=kernel[0])
    np.cos(angle, out=kernel[1])
    kernel *= -2 * kernel[0] / distance
    return kernel
