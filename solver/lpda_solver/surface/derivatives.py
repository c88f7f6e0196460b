"""How a reduced equation changes when part of the surface moves a little.

Neighbours are integrated again if one moves against the other. Every other pair is a pair of
samples. If the sources s of a sample change by ds as it moves by dr, in the field F of them all,

    dZ = the sum over the samples of (ds F + s dr . grad F), plus its transpose.

F and its gradient are worked out once, and then serve every move.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lpda_solver import cores
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.meshing.mesh import Indices, Surface
from lpda_solver.surface import slab
from lpda_solver.surface.basis import Basis
from lpda_solver.surface.equations import Derivatives
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.reduced import Reduced
from lpda_solver.surface.samples import AHEAD_AND_BEHIND, PARTS, Singles, energies, weights_of_parts
from lpda_solver.surface.skeleton import Boxes, Skeleton
from lpda_solver.surface.slopes import rough_fields, smooth_fields
from lpda_solver.sweep import Complexes, Floats

NUDGE = 0.05  # mm; derivatives are worked out from moves this small
_ERROR = 1e-2  # allowed in a smooth field, both between the skeleton's points and between nodes
_STILL = 1e-9  # mm; a sample that moves less than this does not move
_UNRELATED = (1, np.pi, np.e)  # weights for X, Y and Z that tell any two shifts apart
_PAIRS = 40_000  # of triangles at a time, which bounds the memory used


class Term(NamedTuple):
    """The sources ds, or s dr along one axis, at those points that have any."""

    slope: int  # of the field that they meet: 0 is the field itself, and 1 is along X
    rows: Indices
    sources: Singles


def derivatives(
    basis: Basis,
    near: Neighbours,
    board: Complexes | None,
    solved: Sequence[Reduced],
    surfaces: Sequence[Surface],
    tick: Callable[[], None],
) -> list[Derivatives]:
    """Returns those of each stretch. Each of the `surfaces` has a NUDGE of one size."""
    shapes, moves = [one.shapes for one in solved], []
    for some in cores.slices(len(surfaces), 8 * cores.count()):
        tick()
        moves += cores.each(lambda one: Move(basis, near, board, one, shapes), surfaces[some])
    found = []
    for n, one in enumerate(solved):
        tick()
        found.append(_of_stretch(basis, near, one, moves, [move.close[n] for move in moves]))
    return found


def _of_stretch(
    basis: Basis, near: Neighbours, solved: Reduced, moves: Sequence["Move"], close: list[Complexes]
) -> Derivatives:
    """Adds the sampled pairs to what each move does to the `close` ones."""
    samples, shapes, (low, high) = basis.samples, solved.shapes, (solved.span.low, solved.span.high)
    skeleton, middle = Skeleton(Boxes(samples, near.cells, high), _ERROR), (low * high) ** 0.5
    span = ChebyshevGrid.over(low, high, samples.size, _ERROR)
    sources, k = samples.sources(shapes).astype(np.float32), np.array(span.nodes)[:, None, None]
    rough = rough_fields(skeleton.boxes, near.cells, sources, middle)
    ahead, behind = np.stack([samples.phases(one, AHEAD_AND_BEHIND) for one in span.nodes], axis=1)
    halves = np.zeros((len(moves), span.count, *[shapes.shape[1]] * 2), np.complex64)
    beams = np.zeros((len(moves), span.count, 3, shapes.shape[1]), np.complex64)
    forward = 1j * k * [[1], [-1], [-1]]  # each wave's change in phase for a millimetre along X

    def waves(rows: Indices | slice, own: Singles) -> Complexes:
        backward = (behind[:, rows] @ own[:, axis] for axis in (1, 2))
        return np.stack([ahead[:, rows] @ own[:, 1], *backward], axis=1)

    def add_rough(n: int) -> list[Term]:
        """Returns the move's terms at the skeleton's points."""
        static, gathered = close[n].copy(), []
        for slope, rows, own in moves[n].terms(shapes, sources):
            static += energies(own, rough[slope, rows])
            if slope < 2:  # a move along Y or Z changes no phase ahead or behind
                beams[n] += waves(rows, own) * (forward if slope else 1)
            few = skeleton.gathered(own, rows)
            used = np.flatnonzero(few.any(axis=(1, 2)))
            gathered.append(Term(slope, used, few[used]))
        halves[n] = k**2 * static[0] - static[1]
        return gathered

    terms, gathered = cores.each(add_rough, range(len(moves))), skeleton.gathered(sources)

    def add_smooth(node: int) -> None:
        fields = smooth_fields(skeleton, gathered, middle, span.nodes[node]).view(np.float32)
        fields *= weights_of_parts(span.nodes[node])
        for half, its_terms in zip(halves[:, node], terms, strict=True):
            for slope, rows, own in its_terms:
                met = np.tensordot(own, fields[slope, rows], ((0, 1), (0, 1)))
                half += met.view(np.complex64)
            half[:] = (half + half.T) / NUDGE

    cores.each(add_smooth, range(span.count))
    # A straight line through a change of phase overstates the gain. So each move takes the origin
    # of phase along with it, as far as it moves the forward beam's.
    still, amounts = waves(slice(None), sources), solved.swept(k.ravel())
    moves_by = (beams[:, :, 0] * amounts).sum(2) / ((forward * still)[:, 0] * amounts).sum(1)
    beams -= np.multiply.outer(np.median(moves_by.real, axis=1), forward * still)
    return Derivatives(span, halves, np.asarray(beams / NUDGE, np.complex64))


class Move:
    """A small shift of a surface's points. `close` has, for each stretch's shapes, what it does to
    A and P between neighbours and through any board, still to be added to its transpose."""

    def __init__(
        self,
        before: Basis,
        near: Neighbours,
        board: Complexes | None,
        moved: Surface,
        shapes: Sequence[Floats],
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
        changed = np.flatnonzero(bodies[near.pairs.outer] != bodies[near.pairs.inner])
        self.close = [np.zeros((2, *[own.shape[1]] * 2), complex) for own in shapes]
        outflow = before.wiring.outflow
        for some in cores.slices(len(changed), _PAIRS):
            pairs = near.only(changed[some])
            (unknowns, magnetic), (cells, electric) = _close(before, after, pairs)
            for found, own in zip(self.close, shapes, strict=True):
                found[0] += _half_between(own[unknowns], magnetic)
                found[1] += _half_between(outflow[cells] @ own, electric)

        if board is not None:
            shifted = np.bincount(surface.cells, moves.any(axis=(1, 2))) > 0
            rows = np.flatnonzero(shifted | (moved.board != surface.board))
            change = slab.potentials(after, near, rows) - board[rows]
            change[:, rows] /= 2  # such a pair is met twice
            for found, own in zip(self.close, shapes, strict=True):
                found[1] += (outflow[rows] @ own).T @ change @ (outflow @ own)

    def terms(self, shapes: Floats, sources: Singles) -> Iterator[Term]:
        """Yields its terms at the samples, for some shapes that have these sources."""
        if self._strained.size:
            changed = (self._sources @ shapes).reshape(-1, *sources.shape[1:])
            yield Term(0, self._strained, changed.astype(np.float32))
        for slope, shifts in enumerate(self._shifts.T, 1):
            if (rows := np.flatnonzero(np.abs(shifts) > _STILL)).size:
                yield Term(slope, rows, shifts[rows, None, None] * sources[rows])


def _half_between(columns: Floats, matrix: Singles) -> Singles:
    singles = columns.astype(np.float32)
    return np.asarray(singles.T @ matrix @ singles / 2)


def _close(before: Basis, after: Basis, near: Neighbours) -> Iterator[tuple[Indices, Singles]]:
    """Yields the unknowns and the change in A between these neighbours, then the cells and P."""
    _, crossed, unknowns, _ = before.wiring.crossings
    triangles = np.zeros(len(before.corners), bool)
    triangles[near.pairs.outer] = triangles[near.pairs.inner] = True
    now, undone = near.on(after), replace(near, means=-near.means)
    for add, used in (
        (Neighbours.add_magnetic, unknowns[triangles[crossed]]),
        (Neighbours.add_electric, before.surface.cells[triangles]),
    ):
        rows, places = np.unique(used), np.zeros(max(before.wiring.outflow.shape), np.int64)
        places[rows], change = np.arange(len(rows)), np.zeros((len(rows),) * 2, np.float32)
        add(now, after, change, places)
        add(undone, before, change, places)
        yield rows, change
