"""The unknown currents, as sums of RWG functions (Rao, Wilton and Glisson 1982).

On a triangle with centre c, a current's density is (moment + outflow (r - c) / 2) / area.
"""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from lpda_solver.meshing.mesh import Indices, Surface
from lpda_solver.surface.samples import PARTS, Samples, Sparse
from lpda_solver.sweep import Floats


class Crossings(NamedTuple):
    """Each unknown on each triangle that its current crosses, in the order of the triangles."""

    starts: Indices  # where each triangle's begin, and then their number
    triangles: Indices
    unknowns: Indices
    flows: Floats  # out through each of the triangle's three sides

    @classmethod
    def of(cls, flux: Sparse) -> "Crossings":
        """Takes a matrix with a row for each side and a column for each unknown."""
        entries, (sides, count) = flux.tocoo(), flux.shape
        keys = entries.row.astype(np.int64) // 3 * count + entries.col
        keys, places = np.unique(keys, return_inverse=True)
        flows, (triangles, unknowns) = np.zeros((len(keys), 3)), np.divmod(keys, count)
        flows[places, entries.row % 3] = entries.data
        starts = np.searchsorted(triangles, np.arange(sides // 3 + 1))
        return cls(starts, triangles, unknowns, flows)


class Wiring:
    """The current that each unknown sends across each edge, which a small move does not change.

    Side 3 t + n is the edge of triangle t that faces its corner n.
    """

    def __init__(self, surface: Surface) -> None:
        cells = surface.cells.tolist()
        ends = np.sort(surface.triangles[:, [[1, 2], [2, 0], [0, 1]]], axis=2).reshape(-1, 2)
        lengths = np.linalg.norm(np.subtract(*surface.points[ends.T]), axis=1)
        edges = defaultdict(list)
        for side, edge in enumerate(map(tuple, ends.tolist())):
            edges[edge].append(side)

        borders = defaultdict(list)  # the pairs of sides between each two cells
        onward = []  # the pairs of sides that lead from a triangle to the next in its cell
        for first, *others in edges.values():
            for other in others:
                here, there = cells[first // 3], cells[other // 3]
                if here != there:
                    borders[here, there].append((first, other))
                elif other // 3 == first // 3 + 1:
                    onward.append((first, other))

        self.pairs = [*borders, *((link.start, link.end) for link in surface.links)]
        self.count = len(self.pairs)
        starts, stops = np.array(self.pairs).T
        every = np.arange(self.count)
        self.outflow = _flows(starts, stops, every, 1.0, surface.cell_count, self.count)
        crossings = [(*sides, n) for n, border in enumerate(borders.values()) for sides in border]
        leaving, entering, unknowns = np.array(crossings).T
        shares = lengths[leaving] / np.bincount(unknowns, lengths[leaving])[unknowns]
        outer = _flows(leaving, entering, unknowns, shares, len(ends), self.count)
        inner = _internal_flows(surface, outer, np.array(onward, np.int64).reshape(-1, 2))
        self.crossings = Crossings.of(_pruned(outer + inner))

        self.picofarads = np.array([np.inf] * len(borders) + [k.picofarads for k in surface.links])
        self.loads = {n: k.load for n, k in enumerate(surface.links, len(borders)) if k.load}
        fed = set(surface.source)
        self.source = np.array([((a, b) in fed) - ((b, a) in fed) for a, b in self.pairs], float)


def _flows(
    leaving: Indices, entering: Indices, columns: Indices, sizes: Floats | float, *shape: int
) -> Sparse:
    values = np.broadcast_to(sizes, columns.shape)
    places = np.concatenate([leaving, entering]), np.concatenate([columns, columns])
    return sparse.csr_array((np.concatenate([values, -values]), places), shape)


def _by_triangle(weights: Floats) -> Sparse:
    """Returns the matrix that adds up each triangle's three sides, with these weights."""
    sides = np.arange(weights.size)
    return sparse.csr_array((weights.ravel(), (sides // 3, sides)))


def _by_cell(cells: Indices, weights: Floats) -> Sparse:
    """Returns the matrix that adds up each cell's triangles, with these weights."""
    return sparse.csr_array((weights, (cells, np.arange(len(cells)))))


def _area_shares(surface: Surface) -> Floats:
    """Returns each triangle's share of the area of its cell."""
    areas = surface.areas
    return np.asarray(areas / np.bincount(surface.cells, areas)[surface.cells])


def _internal_flows(surface: Surface, outer: Sparse, onward: Indices) -> Sparse:
    """Returns the flows inside each cell that spread its charge evenly."""
    count, cells = len(surface.cells), surface.cells
    net = _by_triangle(np.ones((count, 3))) @ outer
    wanted = _by_cell(cells, _area_shares(surface)).T @ (_by_cell(cells, np.ones(count)) @ net)
    same_cell = _by_cell(cells, np.ones(count)).T @ _by_cell(cells, np.ones(count))
    passed_on = sparse.tril(same_cell, format="csr") @ (wanted - net)
    leaving, entering = onward.T
    return _flows(leaving, entering, leaving // 3, 1.0, 3 * count, count) @ passed_on


class Basis:
    """The basis functions on a surface, as matrices with a column for each unknown."""

    def __init__(self, surface: Surface, wiring: Wiring, like: "Basis | None" = None) -> None:
        """Takes as `like` the basis of the same surface before a small move, if there is one."""
        self.surface, self.wiring = surface, wiring
        self.corners = surface.corners
        self.centres = self.corners.mean(axis=1)
        self._arms = self.corners - self.centres[:, None]
        # Of each crossing, the moment along X, Y and Z, and then half the outflow:
        _, triangles, _, flows = wiring.crossings
        moments = (flows[:, None] @ self._arms[triangles])[:, 0]
        self.currents: Floats = np.column_stack([-moments, flows.sum(axis=1)]) / 2
        # Of each cell:
        self.shares = _area_shares(surface)
        self.average = _by_cell(surface.cells, self.shares)
        self.middles: Floats = self.average @ self.centres
        self._offsets = self.centres - self.middles[surface.cells]
        self._inertia = self._arms.transpose(0, 2, 1) @ self._arms / 12
        about_middle = self._inertia + self._offsets[:, :, None] * self._offsets[:, None]
        inertia = (self.average @ about_middle.reshape(-1, 9)).reshape(-1, 3, 3)
        # The bias settles which way a square cell lies, so that rounding cannot.
        bias = np.diag([2e-3, 1e-3, 0])
        self._axes: Floats = like._axes if like else np.linalg.eigh(inertia + bias)[1][..., 2]
        self._reach: Floats = np.sqrt(np.einsum("ci,cij,cj->c", self._axes, inertia, self._axes))
        self.lengths: Floats = np.sqrt(12 * np.trace(inertia, axis1=1, axis2=2))

    @cached_property
    def by_triangle(self) -> list[Sparse]:
        """A matrix for each column of `currents`, with a row for each triangle."""
        starts, _, unknowns, _ = self.wiring.crossings
        shape = len(self.corners), self.wiring.count
        return [sparse.csr_array((one, unknowns, starts), shape) for one in self.currents.T]

    @cached_property
    def resistance(self) -> Sparse:
        """The ohms between the unknowns at 1 MHz, which are the integral of Rs f . f'."""
        each = self.surface.resistances / self.surface.areas
        weights = (each, each, each, each * np.trace(self._inertia, axis1=1, axis2=2))
        parts = zip(self.by_triangle, weights, strict=True)
        return sparse.csr_array(sum(one.T @ sparse.diags_array(w) @ one for one, w in parts))

    @cached_property
    def samples(self) -> Samples:
        """The currents lumped at two Gauss points along each cell, with all first points first."""
        (_, triangles, unknowns, _), cells = self.wiring.crossings, self.surface.cells
        slope = (self._axes / (2 * self._reach[:, None]))[cells]
        lean = (self._offsets * slope).sum(axis=1)[triangles, None]
        tilt = np.einsum("tij,tj->ti", self._inertia, slope)[triangles]
        moments, spread = np.hsplit(self.currents, [3])
        ahead = lean * moments + tilt * spread
        charges, arm = self.wiring.outflow.tocoo(), self._reach[:, None] * self._axes
        rows = np.append(PARTS * cells[triangles, None] + np.arange(3), PARTS * charges.row + 3)
        places = rows, np.append(unknowns.repeat(3), charges.col)
        halves = (
            sparse.csr_array(
                (np.append(moments / 2 + way * ahead, charges.data / 2), places),
                (PARTS * len(arm), self.wiring.count),
            )
            for way in (-1, 1)
        )
        points = np.vstack([self.middles - arm, self.middles + arm])
        return Samples(points, _pruned(sparse.vstack(list(halves), format="csr")))


def _pruned(matrix: Sparse) -> Sparse:
    """Drops entries that are only rounding error, since they would cost as much as any other."""
    matrix.data[np.abs(matrix.data) < 1e-9] = 0
    matrix.eliminate_zeros()
    return matrix
