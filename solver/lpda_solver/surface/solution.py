"""A surface solved over a band: its impedance, currents and far field at any frequency there."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from lpda_solver.array import Band
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.meshing.mesh import Surface
from lpda_solver.surface import slab
from lpda_solver.surface.basis import Basis, Wiring
from lpda_solver.surface.condensed import Condensed
from lpda_solver.surface.derivatives import derivatives
from lpda_solver.surface.equations import Derivatives, Stretch, gain, wavenumber
from lpda_solver.surface.greedy import greedy_basis, port_basis
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.reduced import Reduced
from lpda_solver.surface.samples import PARTS
from lpda_solver.surface.skeleton import Boxes, Skeleton
from lpda_solver.surface.volts import equation
from lpda_solver.sweep import Complexes, Floats

# The errors allowed in the smooth field: while the shapes of current are looked for, and then.
_ROUGH, _FINE = 2e-2, 2e-3
_BETWEEN_NODES = 1e-4


@dataclass(frozen=True)
class SolvedStretch(Stretch):
    """A stretch with its surface, on which it can show the currents."""

    basis: Basis
    board_loss: Floats  # `Condensed.board_loss`, between the shapes

    def efficiency(self, mhz: Floats) -> Floats:
        shapes = self.reduced.shapes
        metal = shapes.T @ (self.basis.resistance @ shapes)
        return self.reduced.efficiency(wavenumber(1) * mhz, metal, self.board_loss)

    def _currents(self, mhz: float) -> Complexes:
        (amperes,) = self.reduced.amperes(np.array([wavenumber(mhz)]))
        return np.asarray(self.reduced.shapes @ amperes)

    def gains(self, mhz: float, directions: Floats, polarisations: Floats) -> Floats:
        """Returns the gain in each direction, for its polarisation, as a ratio."""
        currents, k, samples = self._currents(mhz), wavenumber(mhz), self.basis.samples
        sources = (samples.matrix @ currents).reshape(-1, PARTS)[:, :3]
        moments = (samples.phases(k, directions) @ sources * polarisations).sum(axis=1)
        return gain(moments, k, currents @ self.basis.wiring.source)

    def densities(self, mhz: float) -> Floats:
        """Returns the size of the current on each triangle, in amperes a millimetre."""
        currents = self._currents(mhz)
        moments = np.column_stack([moment @ currents for moment in self.basis.by_triangle[:3]])
        return np.asarray(np.linalg.norm(moments, axis=1) / self.basis.surface.areas)


def _beams(basis: Basis, span: ChebyshevGrid, shapes: Floats) -> Complexes:
    return np.array([basis.samples.waves(k) for k in span.nodes]) @ shapes


class Solver:
    def __init__(self, surface: Surface) -> None:
        self.wiring = Wiring(surface)
        self._basis = Basis(surface, self.wiring)

    @cached_property
    def _near(self) -> Neighbours:
        return Neighbours.of(self._basis)

    @cached_property
    def _board(self) -> Complexes | None:
        """What a board adds to P, if there is one."""
        surface = self._basis.surface
        every = np.arange(surface.cell_count)
        return slab.potentials(self._basis, self._near, every) if surface.board else None

    def solve(self, bands: Sequence[Band], tick: Callable[[], None]) -> Iterator[SolvedStretch]:
        """Yields the solution of each band, which should be under an octave. It ticks often."""
        statics = Condensed(self._basis, self._near, self._board)
        for reduced, shapes in self._reduced(statics, partial(greedy_basis, tick=tick), bands):
            beams = _beams(self._basis, reduced.span, reduced.shapes)
            yield SolvedStretch(reduced, beams, self._basis, shapes.T @ statics.board_loss(shapes))

    def for_ports(
        self, ports: Floats, bands: Sequence[Band], tick: Callable[[], None]
    ) -> Iterator[Reduced]:
        """Yields for each band an equation that serves each row of `ports` as its source."""
        statics = Condensed(self._basis, self._near, self._board)
        solved = self._reduced(statics, partial(port_basis, ports=ports, tick=tick), bands)
        return (reduced for reduced, _ in solved)

    def _reduced(
        self,
        statics: Condensed,
        shapes_of: Callable[[Condensed, Skeleton, ChebyshevGrid], Floats],
        bands: Sequence[Band],
    ) -> Iterator[tuple[Reduced, Floats]]:
        """Yields each band's equation, and its shapes as `Condensed` has them."""
        samples = self._basis.samples
        for band in bands:
            low, high = wavenumber(band.low), wavenumber(band.high)
            span = ChebyshevGrid.over(low, high, samples.size, _BETWEEN_NODES)
            boxes = Boxes(samples, self._near.cells, high)
            shapes = statics.split_off_loops(
                shapes_of(statics, Skeleton(boxes, _ROUGH), span), high
            )
            yield equation(statics, Skeleton(boxes, _FINE), span, shapes), shapes

    def derivatives(
        self, solved: Sequence[SolvedStretch], moves: Sequence[Surface], tick: Callable[[], None]
    ) -> list[Derivatives]:
        """Returns each solution's derivatives. A move is the surface with a NUDGE of one size."""
        equations = [one.reduced for one in solved]
        return derivatives(self._basis, self._near, self._board, equations, moves, tick)
