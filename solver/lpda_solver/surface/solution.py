"""A surface solved over a band: its impedance, currents and far field at any frequency there."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from lpda_solver import cores
from lpda_solver.array import Band
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, LIGHT_SPEED
from lpda_solver.meshing.mesh import Surface
from lpda_solver.surface import slab
from lpda_solver.surface.basis import Basis, Wiring
from lpda_solver.surface.derivatives import Move
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.reduced import ChebyshevGrid, Reduced, greedy_basis, port_basis
from lpda_solver.surface.samples import Samples
from lpda_solver.surface.statics import Statics
from lpda_solver.sweep import Complexes, Floats

# Samples are merged into boxes this many radians across: roughly while the shapes of current are
# looked for, and then finely. That moves a reflection coefficient by about 0.002.
_ROUGH, _FINE = 0.3, 0.07
_FOR_DERIVATIVES = 0.2
NUDGE = 0.05  # mm; derivatives are worked out from moves this small


def wavenumber(mhz: float) -> float:
    """Returns k = 2 pi f / c, in radians a millimetre."""
    return math.tau / LIGHT_SPEED * mhz


@dataclass(frozen=True)
class SolvedStretch:
    """The solution over one stretch of frequency, for one volt at the source."""

    basis: Basis
    reduced: Reduced
    beams: Complexes  # at each node, `Samples.waves` for each shape
    board_loss: Floats  # `Statics.board_loss`, between the shapes

    def at(self, mhz: Floats) -> tuple[Complexes, Floats, Floats]:
        """Returns ohms, and the gains as ratios: toward +X polarised along Y, and all toward -X."""
        k = wavenumber(1) * mhz
        amperes, weights = self.reduced.amperes(k), self.reduced.span.weights(k)
        admittance = amperes @ self.reduced.source
        moments = np.einsum("fn,nds,fs->df", weights, self.beams, amperes, optimize=True)
        forward, back, crossed = _gain(moments, k, admittance)
        return 1 / admittance, forward, back + crossed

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
        sources = np.column_stack([moment @ currents for moment in samples.moments])
        moments = (samples.phases(k, directions) @ sources * polarisations).sum(axis=1)
        return _gain(moments, k, currents @ self.basis.wiring.source)

    def densities(self, mhz: float) -> Floats:
        """Returns the size of the current on each triangle, in amperes a millimetre."""
        currents = self._currents(mhz)
        moments = np.column_stack([moment @ currents for moment in self.basis.moments])
        return np.asarray(np.linalg.norm(moments, axis=1) / self.basis.surface.areas)

    def changed(self, derivatives: "Derivatives", amounts: Floats) -> "SolvedStretch":
        """Returns the solution with each size changed by its amount. The matrices change in
        proportion, but the currents are solved afresh, so resonances move as they should."""
        matrices = self.reduced.matrices + _mixed(amounts, derivatives.matrices)
        beams = self.beams + _mixed(amounts, derivatives.beams)
        return replace(self, reduced=replace(self.reduced, matrices=matrices), beams=beams)


@dataclass(frozen=True)
class Derivatives:
    """The change in a SolvedStretch for a millimetre of each move."""

    matrices: Complexes
    beams: Complexes


def _mixed(amounts: Floats, derivatives: Complexes) -> Complexes:
    used = np.flatnonzero(amounts)
    return np.tensordot(amounts[used], derivatives[used], 1)


def _beams(basis: Basis, span: ChebyshevGrid, shapes: Floats) -> Complexes:
    return np.array([basis.samples.waves(k) for k in span.nodes]) @ shapes


def _gain(moments: Complexes, k: Floats | float, admittance: Complexes) -> Floats:
    """Returns G = eta (k |N|)^2 / (4 pi Re Y) for 1 V, with N the current's moment in A mm."""
    strength = FREE_SPACE_IMPEDANCE * (k * np.abs(moments)) ** 2
    return np.asarray(strength / (4 * math.pi * admittance.real))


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
        statics = Statics(self._basis, self._near, self._board)
        for reduced in self._reduced(statics, partial(greedy_basis, tick=tick), bands):
            shapes = reduced.shapes
            beams, loss = _beams(self._basis, reduced.span, shapes), statics.board_loss(shapes)
            yield SolvedStretch(self._basis, reduced, beams, shapes.T @ loss)

    def for_ports(
        self, ports: Floats, bands: Sequence[Band], tick: Callable[[], None]
    ) -> Iterator[Reduced]:
        """Yields for each band an equation that serves each row of `ports` as its source."""
        statics = Statics(self._basis, self._near, self._board)
        return self._reduced(statics, partial(port_basis, ports=ports, tick=tick), bands)

    def _reduced(
        self,
        statics: Statics,
        shapes_of: Callable[[Statics, Samples, ChebyshevGrid], Floats],
        bands: Sequence[Band],
    ) -> Iterator[Reduced]:
        samples = self._basis.samples
        size = float(np.linalg.norm(np.ptp(samples.points, axis=0)))
        for band in bands:
            span = ChebyshevGrid.over(wavenumber(band.low), wavenumber(band.high), size)
            rough, fine = (samples.merged(samples.boxes(b / span.high)) for b in (_ROUGH, _FINE))
            shapes = statics.split_off_loops(shapes_of(statics, rough, span), span.high)
            yield Reduced.of(statics, fine, span, shapes)

    def derivatives(
        self, solved: Sequence[SolvedStretch], moves: Sequence[Surface], tick: Callable[[], None]
    ) -> list[Derivatives]:
        """Returns each solution's derivatives. A move is the surface with a NUDGE of one size."""
        samples = self._basis.samples
        boxes = [samples.boxes(_FOR_DERIVATIVES / one.reduced.span.high) for one in solved]

        def changes(moved: Surface) -> list[tuple[Complexes, Complexes]]:
            move, found = Move(self._basis, self._near, self._board, moved), []
            for one, own_boxes in zip(solved, boxes, strict=True):
                span, shapes = one.reduced.span, one.reduced.shapes
                beams = _beams(move.after, span, shapes) - one.beams
                found.append((move.change(span, shapes, own_boxes) / NUDGE, beams / NUDGE))
            return found

        by_move = []
        for some in cores.slices(len(moves), 4 * cores.count()):
            tick()
            by_move += cores.each(changes, moves[some])
        by_stretch = zip(*by_move, strict=True)
        return [Derivatives(*map(np.array, zip(*own, strict=True))) for own in by_stretch]
