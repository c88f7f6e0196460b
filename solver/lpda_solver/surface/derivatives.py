"""How a reduced equation changes when part of the surface moves a little.

Only pairs with a moving member are worked out again, so all of an antenna's sizes together cost
about as much as one solution.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices, Surface
from lpda_solver.surface import slab
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.integrals import pair_means
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.reduced import ChebyshevGrid
from lpda_solver.surface.samples import Samples, Singles, retarded
from lpda_solver.sweep import Complexes, Floats

_ROWS = 128  # of the kernel at a time, which bounds the memory used


class Move:
    """A surface before and after its points are shifted a little."""

    def __init__(
        self, before: Basis, near: Neighbours, board: Complexes | None, moved: Surface
    ) -> None:
        """Takes as `board` what one added to P, before the move."""
        surface, shifts = before.surface, moved.points - before.surface.points
        self.before, self.after = before, Basis(moved, before.wiring, before)
        self._near = near
        moves = shifts[surface.triangles]
        cells = np.bincount(surface.cells, moves.any(axis=(1, 2))) > 0
        self._samples = np.flatnonzero(np.tile(cells, 2))
        self._board = None  # the cells whose rows of that change, and by how much
        if board is not None:
            rows = np.flatnonzero(cells | (moved.board != surface.board))
            change = slab.potentials(self.after, near, rows) - board[rows]
            self._board = rows, change * _shares(len(cells), rows).T

        # A pair that moves as one body does not change.
        first = np.searchsorted(surface.cells, surface.cells)
        strain = np.abs(moves - moves[first, :1]).max(axis=(1, 2))
        rigid = (np.bincount(surface.cells, strain) < 1e-12)[surface.cells]
        bodies = np.unique(moves[:, 0].round(12), axis=0, return_inverse=True)[1].ravel()
        alike = bodies[near.outer] == bodies[near.inner]
        together = rigid[near.outer] & rigid[near.inner] & alike
        self._outer, self._inner = near.outer[~together], near.inner[~together]
        after = pair_means(self.after.corners, self._outer, self._inner, near.corners)
        self._means = near.means[~together], after

    def change(self, span: ChebyshevGrid, shapes: Floats, boxes: Indices) -> Complexes:
        """Returns the change in k^2 A - P between the shapes, at each node of the grid."""
        half = np.zeros((span.count, *[shapes.shape[1]] * 2), complex)
        if self._samples.size:
            half += self._in_free_space(span, shapes, boxes)
        if self._board:
            (rows, change), charges = self._board, self.before.wiring.outflow @ shapes
            half -= charges[rows].T @ change @ charges
        return np.asarray(half + half.transpose(0, 2, 1))

    def _in_free_space(self, span: ChebyshevGrid, shapes: Floats, boxes: Indices) -> Complexes:
        """Returns that change with no board, still to be added to its transpose."""
        k = np.array(span.nodes)[:, None, None]
        halves, moving = [], np.unique(boxes[self._samples])
        for basis, means in zip((self.before, self.after), self._means, strict=True):
            close, distant = self._close(basis, means, shapes), self._distant(basis.samples, shapes)
            magnetic, electric = close + distant
            smooth = _smooth(basis.samples.merged(boxes), moving, span, shapes)
            halves.append(k**2 * magnetic - electric + smooth)
        return np.asarray(halves[1] - halves[0])

    def _close(self, basis: Basis, means: Floats, shapes: Floats) -> Floats:
        """Returns A and P between neighbours, each still to be added to its transpose."""
        used, places = np.unique([self._outer, self._inner], return_inverse=True)
        outer, inner = places.reshape(2, -1)
        means = means * np.where(outer == inner, 0.5, 1)[:, None]
        plain, *leaning, both = (
            sparse.coo_array((one, (outer, inner)), (len(used),) * 2) for one in means.T
        )
        spread = basis.spread[used] @ shapes
        on_spread, magnetic = both @ spread, np.zeros((shapes.shape[1],) * 2)
        for moment, first, second in zip(basis.moments, leaning[:3], leaning[3:], strict=True):
            own = moment[used] @ shapes
            magnetic += own.T @ (plain @ own + second @ spread)
            on_spread += first @ own
        charges = basis.average.T.tocsr()[used] @ (basis.wiring.outflow @ shapes)
        return np.array([magnetic + spread.T @ on_spread, charges.T @ (plain @ charges)])

    def _distant(self, samples: Samples, shapes: Floats) -> Floats:
        sources, near = samples.sources(shapes), self._near.cells
        found = np.zeros((2, *[shapes.shape[1]] * 2))
        for rows, others, weighted in _pairs(sources, self._samples):
            distance = cdist(samples.points[rows], samples.points[others])
            distance[near[rows % len(near)][:, others % len(near)]] = np.inf
            found += _energies(sources[rows], (1 / distance).astype(np.float32) @ weighted)
        return found


def _smooth(samples: Samples, moving: Indices, span: ChebyshevGrid, shapes: Floats) -> Complexes:
    sources, points = samples.sources(shapes), samples.points
    found = np.zeros((span.count, *[shapes.shape[1]] * 2), complex)
    for rows, others, weighted in _pairs(sources, moving):
        own, fields = sources[rows], retarded(points[rows], points[others], weighted, span.nodes)
        for n, (k, (real, imaginary)) in enumerate(zip(span.nodes, fields, strict=True)):
            magnetic, electric = _energies(own, real) + 1j * _energies(own, imaginary)
            found[n] += k**2 * magnetic - electric
    return found


def _pairs(sources: Singles, moving: Indices) -> Iterator[tuple[Indices, Indices, Singles]]:
    """Yields some moving samples at a time, with those that they have yet to meet, and the sources
    of those. Within one block each pair is met twice, so its sources are halved."""
    order = np.concatenate([moving, np.setdiff1d(np.arange(len(sources)), moving)])
    for block in cores.slices(len(moving), _ROWS):
        rows, others = order[block], order[block.start :]
        weighted = sources[others]
        weighted[: len(rows)] /= 2
        yield rows, others, weighted


def _shares(count: int, moving: Indices) -> Singles:
    """Returns each cell's weight, which is halved if it moves: such a pair is met twice."""
    shares = np.ones((count, 1), np.float32)
    shares[moving] = 0.5
    return shares


def _energies(sources: Singles, fields: Singles) -> Floats:
    pairs = zip(np.hsplit(sources, 4), np.hsplit(fields, 4), strict=True)
    *currents, charges = (own.T @ field for own, field in pairs)
    return np.array([np.sum(currents, axis=0), charges], float)
