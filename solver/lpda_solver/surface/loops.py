"""Currents that run in closed loops, and so leave no charge anywhere.

A shape of current that mixes a loop with a fine ripple of charge can seem to resonate at any
frequency. Once split, its two parts cannot, so a solution in a few shapes has no false resonances.
"""

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from lpda_solver import cores
from lpda_solver.surface.basis import Wiring
from lpda_solver.sweep import Floats


class Loops:
    """The loops of a surface: each unknown outside a spanning tree of its cells closes one."""

    def __init__(self, wiring: Wiring, inductance: Floats) -> None:
        conducting = np.flatnonzero(np.isinf(wiring.picofarads))
        cells, pairs = wiring.outflow.shape[0], np.array(wiring.pairs)[conducting]
        graph = sparse.csr_array((conducting + 1.0, pairs.T), (cells, cells))
        self._tree = csgraph.minimum_spanning_tree(graph).data.astype(int) - 1
        self._closing = np.setdiff1d(conducting, self._tree)
        _, roots = np.unique(csgraph.connected_components(graph, False)[1], return_index=True)
        outflow = wiring.outflow[np.delete(np.arange(cells), roots)]
        self._paths = splu(outflow[:, self._tree].tocsc())
        self._openings = outflow[:, self._closing]
        if not self._closing.size:
            return
        between = self._voltages(self._voltages(inductance).T)
        self._factors = linalg.lu_factor(between, overwrite_a=True, check_finite=False)

    def _voltages(self, fields: Floats) -> Floats:
        """Returns the voltage round each loop."""

        def some(columns: slice) -> Floats:
            potentials = self._paths.solve(fields[self._tree, columns], "T")
            return np.asarray(fields[self._closing, columns] - self._openings.T @ potentials)

        return np.hstack(cores.each(some, cores.slices(fields.shape[1], 64)))

    def part_of(self, fields: Floats) -> Floats:
        """Returns the part of some currents that runs in loops, given A times those currents."""
        currents = np.zeros_like(fields)
        if not self._closing.size:
            return currents
        amounts = linalg.lu_solve(self._factors, self._voltages(fields), check_finite=False)
        currents[self._closing] = amounts
        currents[self._tree] = -self._paths.solve(self._openings @ amounts)
        return currents
