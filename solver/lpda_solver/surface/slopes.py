"""The fields of some shapes of current, each with its slopes along X, Y and Z.

Between close boxes, the kernel's rough part, 1 / R - k^2 R / 2, is summed over the samples with the
k of mid-band. A skeleton carries all the rest.
"""

import numpy as np
from numpy.typing import NDArray

from lpda_solver import cores
from lpda_solver.surface.samples import Singles, distances
from lpda_solver.surface.skeleton import ROWS, Boxes, Skeleton, retarded
from lpda_solver.sweep import Floats


def rough_fields(boxes: Boxes, near: NDArray[np.bool_], sources: Singles, middle: float) -> Singles:
    """Returns the rough part by slope, sample, part and shape. The first slope is the field itself.

    It leaves 1 / R out between the cells that are `near`, since those are integrated.
    """
    found = np.empty((4, *sources.shape), np.float32)

    def fill(box: int) -> None:
        rows, others = boxes.members[box], boxes.around(box)
        at, points = boxes.points[rows], boxes.points[others]
        distance, apart = distances(at, points), ~near[rows % len(near)][:, others % len(near)]
        nearness = np.asarray(apart / distance, np.float32)
        kernel = nearness - middle**2 / 2 * distance
        rate = np.asarray(-(nearness / distance + middle**2 / 2) / distance, np.float32)
        kernels = _with_slopes(kernel, rate, _offsets(at, points))
        found[:, rows] = np.tensordot(kernels, sources[others], 1)

    cores.each(fill, range(len(boxes.members)))
    return found


def smooth_fields(
    skeleton: Skeleton, sources: Singles, middle: float, k: float
) -> NDArray[np.complex64]:
    """Returns the rest in the same way, at the skeleton's points, given the sources there."""
    found = np.empty((4, *sources.shape), np.complex64)
    for rows in cores.slices(len(sources), ROWS // 2):
        distance, close = skeleton.distances[rows], skeleton.close[rows]
        offsets, nearness = _offsets(skeleton.points[rows], skeleton.points), 1 / distance
        # For g = (exp(-j k R) - 1) / R, dg / dR = -j k (g + 1 / R) - g / R.
        real, imaginary = kernel = retarded(distance, k)
        rate = np.array([k * imaginary, -k * (real + nearness)]) - kernel * nearness
        kernel[0] += np.where(close, middle**2 / 2 * distance, nearness)
        rate[0] += np.where(close, middle**2 / 2, -(nearness**2))
        fields = np.tensordot(_with_slopes(kernel, rate * nearness, offsets[:, None]), sources, 1)
        found.real[:, rows], found.imag[:, rows] = fields.swapaxes(0, 1)
    return found


def _offsets(at: Floats, points: Floats) -> Singles:
    """Returns r - r' by axis, r of `at` and r' of `points`."""
    here, there = ((one - at[0]).T.astype(np.float32, order="C") for one in (at, points))
    return np.asarray(here[:, :, None] - there[:, None])


def _with_slopes(kernel: Singles, rate: Singles, offsets: Singles) -> Singles:
    """Returns a kernel g and its gradient, given its `rate`, which is (dg / dR) / R."""
    found = np.empty((4, *kernel.shape), np.float32)
    found[0] = kernel
    np.multiply(rate, offsets, out=found[1:])
    return found
