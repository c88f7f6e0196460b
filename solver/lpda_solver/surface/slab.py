"""What a thin board adds to the potential of the charges on it, in it and near it.

The board is taken as an endless slab, and only its static field is kept: a thin one hardly changes
the magnetic field. That field is a sum of images, since each face reflects a share
K = (er - 1) / (er + 1) (Smythe, Static and Dynamic Electricity, chapter 5). A complex er gives the
loss. Lengths are in mm.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver.meshing.mesh import Indices
from lpda_solver.pieces import Board
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.integrals import Pairs
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.sweep import Complexes, Floats

# The round trips across the slab, of the images that stand for an endless series. A board that
# reflects more than FR4 does needs one more.
_FEW_TRIPS, _MORE_TRIPS, _AS_FR4 = (0, 1, 2, 5), (0, 1, 2, 4, 9), 0.45
_ON_A_FACE = 1e-4  # mm; metal that is so near to a face is outside


class Image(NamedTuple):
    """A charge `weight` times as large, at the height flip z + shift from the slab's middle."""

    weight: complex
    flip: float
    shift: float


@cache
def _series(ratio: complex) -> dict[int, complex]:
    """Returns a weight w for each of a few n, so that the sum of w x^n is 1 / (1 - ratio x).

    In the spectrum of the field, one round trip is a factor x from 0 to 1. The fit is exact at both
    ends, and between them is within 0.1 %.
    """
    trips = _FEW_TRIPS if abs(ratio) < _AS_FR4 else _MORE_TRIPS
    x = (1 - np.cos(np.linspace(0, np.pi, 60))) / 2
    weights = np.where((x > 0) & (x < 1), 1, 1000)
    powers = weights[:, None] * x[:, None] ** np.array(trips)
    return dict(
        zip(trips, np.linalg.lstsq(powers, weights / (1 - ratio * x))[0].tolist(), strict=True)
    )


def images(board: Board, seen_from: int, source: int) -> list[Image]:
    """Returns what to add to 1 / R, between two sides: 1 is above, 0 inside and -1 below."""
    er, h = board.permittivity * (1 - 1j * board.loss_tangent), board.z[1] - board.z[0]
    k, found = (er - 1) / (er + 1), {(1.0, 0.0): -1 + 0j}

    def add(weight: complex, flip: float, shift: float, way: int = 0) -> None:
        """Adds an image. With a `way`, it starts a series that recedes up or down."""
        for trips, share in _series(k**2).items() if way else [(0, 1)]:
            place = flip, round(shift + 2 * way * trips, 9)
            found[place] = found.get(place, 0) + weight * share

    side = seen_from or source
    if not side:
        add(1 / er, 1, 0)
        for way in (1, -1):
            add(k**2 / er, 1, 2 * way, way)
            add(k / er, -1, way, way)
    elif seen_from == source:
        add(1, 1, 0)
        add(-k, -1, side)
        add(k * (1 - k**2), -1, -side, -side)
    elif seen_from == -source:
        add(1 - k**2, 1, 0, source)
    else:
        add(1 - k, 1, 0, source or -side)
        add(k * (1 - k), -1, -side, -side)
    return [Image(weight, flip, h * shift) for (flip, shift), weight in found.items() if weight]


def potentials(basis: Basis, near: Neighbours, rows: Indices) -> Complexes:
    """Returns what the board adds to P, between these cells and every cell."""
    board = basis.surface.board
    assert board
    middle, half = np.array([0, 0, sum(board.z) / 2]), (board.z[1] - board.z[0]) / 2
    heights = basis.middles[:, 2] - middle[2]
    sides = np.sign(heights).astype(int) * (np.abs(heights) > half - _ON_A_FACE)
    points = (basis.samples.points - middle).reshape(2, -1, 3)
    found = np.zeros((len(rows), len(sides)), complex)
    for seen_from, source in product(np.unique(sides[rows]), np.unique(sides)):
        own, others = np.flatnonzero(sides[rows] == seen_from), np.flatnonzero(sides == source)
        apart = ~near.cells[np.ix_(rows[own], others)]
        sampled = _sampled(
            points[:, rows[own]], points[:, others], images(board, seen_from, source)
        )
        found[np.ix_(own, others)] = np.where(apart, sampled, 0)
    return np.asarray(found + _integrated(basis, near, rows, sides)[rows].toarray())


def _sampled(at: Floats, sources: Floats, every: list[Image]) -> Complexes:
    """Returns the mean potential between cells, given each one's two Gauss points."""
    here, there = at.reshape(-1, 3), sources.reshape(-1, 3)
    across = cdist(here[:, :2], there[:, :2], "sqeuclidean").astype(np.float32) + np.float32(1e-12)
    found = np.zeros((2, at.shape[1], sources.shape[1]), np.float32)
    for weight, flip, shift in every:
        kernel = np.subtract.outer(*map(np.float32, (here[:, 2], flip * there[:, 2] + shift))) ** 2
        kernel = 1 / np.sqrt(kernel + across)
        top, bottom = np.vsplit(kernel, 2)
        means = np.add(*np.hsplit(top + bottom, 2))
        found[0] += np.float32(weight.real / 4) * means
        found[1] += np.float32(weight.imag / 4) * means
    return np.asarray(found[0] + 1j * found[1])


def _integrated(basis: Basis, near: Neighbours, rows: Indices, sides: Indices) -> sparse.csr_array:
    """Returns the same between neighbours, for each pair that has a member among the rows."""
    surface, count = basis.surface, len(basis.corners)
    assert surface.board
    wanted = np.isin(surface.cells, rows)
    outer, inner, _, _ = near.pairs.only(wanted[near.pairs.outer] | wanted[near.pairs.inner])
    means, of_triangles = np.zeros(len(outer), complex), sides[surface.cells]
    for own, image in _images_by_pair(surface.board, of_triangles[outer], of_triangles[inner]):
        now, like = (
            _with_image(one, surface.board, image) for one in (basis.corners, near.corners)
        )
        pairs = Pairs.of(like, outer[own], inner[own] + count)
        means[own] += image.weight * pairs.means(now)[:, 0]
    means[outer == inner] /= 2
    half = basis.average @ sparse.csr_array((means, (outer, inner)), (count,) * 2) @ basis.average.T
    return half + half.T


def _images_by_pair(
    board: Board, outer: Indices, inner: Indices
) -> Iterator[tuple[Indices, Image]]:
    for seen_from, source in product((-1, 0, 1), repeat=2):
        own = np.flatnonzero((outer == seen_from) & (inner == source))
        if own.size:
            yield from ((own, image) for image in images(board, seen_from, source))


def _with_image(corners: Floats, board: Board, image: Image) -> Floats:
    """Returns the triangles, and after them their images."""
    middle, mirrored = sum(board.z) / 2, corners.copy()
    mirrored[..., 2] = middle + image.flip * (corners[..., 2] - middle) + image.shift
    return np.concatenate([corners, mirrored])
