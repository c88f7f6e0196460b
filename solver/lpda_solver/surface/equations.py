"""The reduced equations of a solved surface, and the figures that they give.

They need neither the mesh nor the solver, so they are small enough to send to another process.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from lpda_solver.array import Band, MatchingLine
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, LIGHT_SPEED
from lpda_solver.cores import one_thread_each
from lpda_solver.jacobian import through
from lpda_solver.surface.reduced import Reduced, amperes_for_one
from lpda_solver.sweep import Complexes, Floats, Sweep, band_indices, decibels, input_impedance
from lpda_solver.tolerance import figures

N = TypeVar("N", bound=np.generic)


def wavenumber(mhz: float) -> float:
    """Returns k = 2 pi f / c, in radians a millimetre."""
    return math.tau / LIGHT_SPEED * mhz


def gain(moments: Complexes, k: Floats | float, admittance: Complexes) -> Floats:
    """Returns G = eta (k |N|)^2 / (4 pi Re Y) for 1 V, with N the current's moment in A mm."""
    strength = FREE_SPACE_IMPEDANCE * (k * np.abs(moments)) ** 2
    return np.asarray(strength / (4 * math.pi * admittance.real))


@dataclass(frozen=True)
class Derivatives:
    """The change in one stretch for a millimetre of each move, at each node of a coarse grid."""

    span: ChebyshevGrid
    matrices: NDArray[np.complex64]  # of k^2 A - P, between the shapes
    beams: NDArray[np.complex64]  # of `Samples.waves`, for each shape


@dataclass(frozen=True)
class Stretch:
    """The solution over one stretch of frequency, for one volt at the source."""

    reduced: Reduced
    beams: Complexes  # at each node, `Samples.waves` for each shape

    def responses(self, mhz: Floats) -> Complexes:
        """Returns for each frequency the admittance, and the moment for each of the waves."""
        k = wavenumber(1) * mhz
        return np.asarray(self.reduced.amperes(k)[:, None] @ self._sources(k))[:, 0]

    def _sources(self, k: Floats) -> Complexes:
        """Returns the source and the three waves, by k, shape and column."""
        waves = np.tensordot(self.reduced.span.weights(k), self.beams, 1)
        return np.insert(waves, 0, self.reduced.source, axis=1).transpose(0, 2, 1)

    def rates(self, change: Derivatives, mhz: Floats) -> Complexes:
        """Returns the `responses`, and after them their change for a millimetre of each move.

        It works by the adjoint method. With Z x = s and Z a = w, the response w x changes by
        dw x - a dZ x.
        """
        k = wavenumber(1) * mhz
        sources, weights = self._sources(k), change.span.weights(k)
        amounts = self.reduced.amounts(k, sources)
        sent = amounts[..., 0] * amperes_for_one(k)[:, None]
        at_nodes = (weights[:, :, None] * sent[:, None]).astype(np.complex64)
        by_move = change.matrices.reshape(len(change.matrices), -1, sent.shape[1])
        changes = -(at_nodes.reshape(len(k), -1) @ by_move).swapaxes(0, 1) @ amounts
        changes[..., 1:] += np.tensordot(at_nodes, change.beams, ((1, 2), (1, 3)))
        return np.concatenate([sent[:, None] @ sources, changes], axis=1)

    def changed(self, change: Derivatives, amounts: Floats) -> "Stretch":
        """Returns the solution with each size changed by its amount. The matrices change in
        proportion, but the currents are solved afresh, so resonances move as they should."""
        weights = change.span.weights(np.array(self.reduced.span.nodes))

        def more(rates: NDArray[np.complex64]) -> Complexes:
            return np.tensordot(weights, np.tensordot(amounts.astype(np.complex64), rates, 1), 1)

        matrices, beams = (
            self.reduced.matrices + more(change.matrices),
            self.beams + more(change.beams),
        )
        return Stretch(replace(self.reduced, matrices=matrices), beams)


@dataclass(frozen=True)
class Equations:
    """Every stretch of an antenna's bands, with its derivatives if they have been worked out."""

    bands: Sequence[Band]
    stretches: Sequence[Stretch]
    ohms: float  # that it is matched to
    match: MatchingLine | None
    derivatives: Sequence[Derivatives] = ()

    def by_stretch(self, work: Callable[[int, Floats], NDArray[N]], mhz: Floats) -> NDArray[N]:
        """Joins what `work` gives for each stretch's number and its share of the frequencies."""
        which = band_indices(self.bands, mhz)
        with one_thread_each():
            return np.concatenate([work(n, mhz[which == n]) for n in np.unique(which).tolist()])

    def at(self, mhz: Floats) -> Sweep:
        return self._sweep(mhz, self.by_stretch(lambda n, f: self.stretches[n].responses(f), mhz))

    def moved(self, offsets: Floats, mhz: Floats) -> Sweep:
        """Returns the figures with this many millimetres of each move."""
        found = self.by_stretch(lambda n, own: self._changed(n, offsets).responses(own), mhz)
        return self._sweep(mhz, found)

    def jacobian(self, offsets: Floats, mhz: Floats) -> Floats:
        """Returns the change in the `figures` there for a millimetre more of each move."""

        def rates(n: int, own: Floats) -> Complexes:
            return self._changed(n, offsets).rates(self.derivatives[n], own)

        values, *changes = self.by_stretch(rates, mhz).swapaxes(0, 1)
        return through(lambda one: figures(self._sweep(mhz, one)), values, changes)

    def _changed(self, n: int, offsets: Floats) -> Stretch:
        return self.stretches[n].changed(self.derivatives[n], offsets)

    def _sweep(self, mhz: Floats, responses: Complexes) -> Sweep:
        admittance = responses[:, 0]
        forward, back, crossed = gain(responses[:, 1:].T, wavenumber(1) * mhz, admittance)
        impedance, gains = 1 / admittance, (decibels(forward), decibels(back + crossed))
        if self.match:
            impedance = input_impedance(impedance, self.match.impedance, self.match.length, mhz)
        return Sweep.of(mhz, *gains, impedance, self.ohms)
