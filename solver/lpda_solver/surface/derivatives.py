"""How a reduced equation changes when part of the surface moves a little.

Neighbours are integrated again if one moves against the other. Every other pair is a pair of
samples. If the sources s of a sample change by ds as it moves by dr, in the field F of them all,

    dZ = the sum over the samples of (ds F + s dr . grad F), plus its transpose.

F and its gradient are worked out once, and then serve every move.
"""

from dataclasses import replace

import numpy as np

from lpda_solver import cores
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.meshing.mesh import Indices, Surface
from lpda_solver.surface import slab
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.samples import AHEAD_AND_BEHIND, PARTS, Singles, distances, energies
from lpda_solver.surface.skeleton import ROWS, Boxes, Skeleton, retarded
from lpda_solver.sweep import Complexes, Floats

_ERROR = 1e-2  # allowed in a smooth field, both between the skeleton's points and between nodes
_STILL = 1e-9  # mm; a sample that moves less than this does not move
_UNRELATED = (1, np.pi, np.e)  # weights for X, Y and Z that tell any two shifts apart


class Fields:
    """The fields of some shapes of current, each with its slopes along X, Y and Z.

    Between close boxes, the kernel's rough part, 1 / R - k^2 R / 2, is summed over the samples with
    the k of mid-band. A skeleton carries all the rest.
    """

    def __init__(self, basis: Basis, near: Neighbours, span: ChebyshevGrid, shapes: Floats) -> None:
        self.span, self.shapes, self._near = span, shapes, near
        self.charges = basis.wiring.outflow @ shapes
        self.sources = basis.samples.sources(shapes).astype(np.float32)
        self.skeleton = Skeleton(Boxes(basis.samples, near.cells, span.high), _ERROR)
        size = float(np.linalg.norm(np.ptp(self.skeleton.points, axis=0)))
        self.coarse = ChebyshevGrid.over(span.low, span.high, size, _ERROR)
        self._half_k_squared = span.low * span.high / 2
        self.rough, self.smooth = self._rough(), self._smooth()
        self.phases = np.array([basis.samples.phases(k, AHEAD_AND_BEHIND) for k in span.nodes])

    def _rough(self) -> Singles:
        """Returns that part by slope, sample, part of the source, and shape."""
        boxes, near = self.skeleton.boxes, self._near.cells
        found = np.empty((4, *self.sources.shape), np.float32)

        def fill(box: int) -> None:
            rows, others = boxes.members[box], boxes.around(box)
            at, points = boxes.points[rows], boxes.points[others]
            distance = distances(at, points)
            apart = ~near[rows % len(near)][:, others % len(near)]
            nearness = np.asarray(apart / distance, np.float32)
            kernel = nearness - self._half_k_squared * distance
            rate = np.asarray(-(nearness / distance + self._half_k_squared) / distance, np.float32)
            kernels = _with_slopes(kernel, rate, _offsets(at, points))
            found[:, rows] = np.tensordot(kernels, self.sources[others], 1)

        cores.each(fill, range(len(boxes.members)))
        return found

    def _smooth(self) -> Singles:
        """Returns the rest by slope, point and part, and then by node, real or imaginary, shape."""
        skeleton, nodes = self.skeleton, self.coarse.nodes
        sources = skeleton.gathered(self.sources)
        found = np.empty((4, len(sources), PARTS, len(nodes), 2, sources.shape[2]), np.float32)

        def fill(rows: slice) -> None:
            distance, close = skeleton.distances[rows], skeleton.close[rows]
            offsets, nearness = _offsets(skeleton.points[rows], skeleton.points), 1 / distance
            static = np.where(close, self._half_k_squared * distance, nearness)
            static_rate = np.where(close, self._half_k_squared, -(nearness**2)) * nearness
            for n, k in enumerate(nodes):
                # For g = (exp(-j k R) - 1) / R, dg / dR = -j k (g + 1 / R) - g / R.
                real, imaginary = kernel = retarded(distance, k)
                rate = (
                    np.array([k * imaginary, -k * (real + nearness)]) - kernel * nearness
                ) * nearness
                kernel[0] += static
                rate[0] += static_rate
                fields = np.tensordot(_with_slopes(kernel, rate, offsets[:, None]), sources, 1)
                found[:, rows, :, n] = fields.transpose(0, 2, 3, 1, 4)

        cores.each(fill, cores.slices(len(sources), ROWS // 2))
        return found.reshape(*found.shape[:3], -1)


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


class Move:
    """A surface before and after its points are shifted a little."""

    def __init__(
        self, before: Basis, near: Neighbours, board: Complexes | None, moved: Surface
    ) -> None:
        """Takes as `board` what one added to P, before the move."""
        surface, after = before.surface, Basis(moved, before.wiring, before)
        moves = (moved.points - surface.points)[surface.triangles]
        self._shifts = (after.samples.points - before.samples.points).astype(np.float32)

        first = np.searchsorted(surface.cells, surface.cells)
        strain = np.abs(moves - moves[first, :1]).max(axis=(1, 2))
        strained = np.bincount(surface.cells, strain) > _STILL
        self._strained = np.flatnonzero(np.tile(strained, 2))  # the samples whose sources change
        parts = (PARTS * self._strained[:, None] + np.arange(PARTS)).ravel()
        self._sources = after.samples.matrix[parts] - before.samples.matrix[parts]

        # A pair that moves as one body does not change.
        bodies = np.where(strained[surface.cells], np.nan, moves[:, 0].round(12) @ _UNRELATED)
        changed = near.only(bodies[near.pairs.outer] != bodies[near.pairs.inner])
        self._close = _close(before, after, changed)

        self._board = None  # the cells whose rows of that change, and by how much
        if board is not None:
            cells = np.bincount(surface.cells, moves.any(axis=(1, 2))) > 0
            rows = np.flatnonzero(cells | (moved.board != surface.board))
            change = slab.potentials(after, near, rows) - board[rows]
            change[:, rows] /= 2  # such a pair is met twice
            self._board = rows, change

    def changes(self, fields: Fields) -> tuple[Complexes, Complexes]:
        """Returns the changes in k^2 A - P and in `Samples.waves`, for the shapes at each node."""
        span, shapes, k = fields.span, fields.shapes, np.array(fields.span.nodes)[:, None, None]
        count, coarse = shapes.shape[1], fields.coarse
        static, smooth = np.zeros((2, count, count)), np.zeros((2, count, fields.smooth.shape[-1]))
        beams = np.zeros((span.count, 3, count), complex)
        for slope, (rows, sources) in self._tests(fields).items():
            static += energies(sources, fields.rough[slope, rows])
            gathered = fields.skeleton.gathered(sources, rows)
            used = np.flatnonzero(gathered.any(axis=(1, 2)))
            smooth += energies(gathered[used], fields.smooth[slope, used])
            if slope < 2:  # a move across the beam changes no phase
                ahead, behind = fields.phases[..., rows].transpose(1, 0, 2)
                waves = ahead @ sources[:, 1], behind @ sources[:, 1], behind @ sources[:, 2]
                beams += np.stack(waves, 1) * (1j * k * [[1], [-1], [-1]] if slope else 1)
        for n, ((rows, change), x) in enumerate(
            zip(self._close, (shapes, fields.charges), strict=True)
        ):
            own = x[rows].astype(np.float32)
            static[n] += own.T @ change @ own / 2

        by_node = smooth.reshape(2 * count, coarse.count, 2, count).transpose(1, 2, 0, 3)
        real, imaginary = np.tensordot(coarse.weights(k.ravel()), by_node, 1).swapaxes(0, 1)
        magnetic, electric = np.split(static.reshape(-1, count) + real + 1j * imaginary, 2, axis=1)
        half = k**2 * magnetic - electric
        if self._board:
            rows, in_board = self._board
            half -= fields.charges[rows].T @ in_board @ fields.charges
        return half + half.transpose(0, 2, 1), beams

    def _tests(self, fields: Fields) -> dict[int, tuple[Indices, Singles]]:
        """Returns ds, and s dr along each axis, each with its samples. The key is its slope."""
        changed = (self._sources @ fields.shapes).reshape(-1, *fields.sources.shape[1:])
        found = [(self._strained, changed.astype(np.float32))]
        for shifts in self._shifts.T:
            rows = np.flatnonzero(np.abs(shifts) > _STILL)
            found.append((rows, shifts[rows, None, None] * fields.sources[rows]))
        return {slope: own for slope, own in enumerate(found) if own[0].size}


def _close(before: Basis, after: Basis, near: Neighbours) -> list[tuple[Indices, Singles]]:
    """Returns the changes in A and P between neighbours, each after its unknowns or its cells."""
    triangles, crossings = np.zeros(len(before.corners), bool), before.wiring.crossings
    triangles[near.pairs.outer] = triangles[near.pairs.inner] = True
    now, undone, found = near.on(after), replace(near, means=-near.means), []
    for add, used, count in (
        (
            Neighbours.add_magnetic,
            crossings.unknowns[triangles[crossings.triangles]],
            before.wiring.count,
        ),
        (Neighbours.add_electric, before.surface.cells[triangles], before.surface.cell_count),
    ):
        rows = np.unique(used)
        change, places = (
            np.zeros((len(rows),) * 2, np.float32),
            np.searchsorted(rows, np.arange(count)),
        )
        add(now, after, change, places)
        add(undone, before, change, places)
        found.append((rows, change))
    return found
