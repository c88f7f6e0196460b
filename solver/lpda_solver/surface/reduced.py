"""A surface's equation between a few dozen shapes of current, which serve a whole band."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lpda_solver import cores
from lpda_solver.array import Termination
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, LIGHT_SPEED
from lpda_solver.sweep import Complexes, Floats, input_impedance

_OPEN = 1e9  # ohm
_BATCH = 20  # frequencies solved at once
_RUN, _ANCHORS = (
    0.1,
    10,
)  # a share of the frequency, and the solutions that serve a fine sweep of it
_LEFT_OVER = 1e-5  # of the source, that such a solution may leave


@dataclass(frozen=True)
class Reduced:
    span: ChebyshevGrid
    shapes: Floats  # a column of currents for each
    matrices: Complexes  # between the shapes, at each node
    source: Floats
    loads: Mapping[int, Termination]  # by unknown; too sharp in frequency to interpolate

    def amounts(self, k: Floats, sources: Complexes | Floats) -> Complexes:
        """Returns the amount of each shape by k, shape and column, for sources laid out so too."""
        driving = np.broadcast_to(sources, (len(k), *sources.shape[-2:]))

        def solve(part: slice) -> Complexes:
            square = np.tensordot(self.factors(k[part]), self.terms, 1)
            return np.asarray(np.linalg.solve(square, driving[part]), complex)

        return np.concatenate(cores.each(solve, cores.slices(len(k), _BATCH)))

    def swept(self, k: Floats) -> Complexes:
        """Returns the amount of each shape at each of these rising k, for its own source."""
        runs = np.split(k, 1 + np.flatnonzero(np.diff(np.log(k / k[0]) // _RUN)))
        return np.vstack(cores.each(self._run, runs))

    def _run(self, k: Floats) -> Complexes:
        """Reduces the equation once more, to its solutions at a few of these close frequencies.
        Any other that those do not serve, as at a sharp resonance, is solved in full."""
        source = self.source[:, None]
        if len(k) < 2 * _ANCHORS:
            return self.amounts(k, source)[..., 0]
        known = self.amounts(np.linspace(k[0], k[-1], _ANCHORS), source)[..., 0]
        mixes, factors = np.linalg.qr(np.vstack([known.real, known.imag]).T)[0], self.factors(k)
        fields = self.terms @ mixes
        small = np.linalg.solve(np.tensordot(factors, mixes.T @ fields, 1), mixes.T @ source)[
            ..., 0
        ]
        left = (
            np.tensordot(factors[:, :, None] * small[:, None], fields, ((1, 2), (0, 2))) - source.T
        )
        found: Complexes = small @ mixes.T
        if (missed := np.linalg.norm(left, axis=1) > _LEFT_OVER * np.linalg.norm(source)).any():
            found[missed] = self.amounts(k[missed], source)[..., 0]
        return found

    def amperes(self, k: Floats) -> Complexes:
        """Returns the current in each shape at each k, for one volt at the source."""
        return np.asarray(self.swept(k) * amperes_for_one(k)[:, None])

    def efficiency(self, k: Floats, metal: Floats, board: Floats) -> Floats:
        """Returns the share of the power that is radiated, and not lost in the metal, the board or
        a load. The matrices are those of `Basis.resistance` and `Condensed.board_loss`."""
        amperes, unit = self.amperes(k), amperes_for_one(k)

        def power(matrix: Floats) -> Floats:
            return np.asarray(((amperes.conj() @ matrix) * amperes).sum(axis=1).real)

        lost = np.sqrt(k * LIGHT_SPEED / math.tau) * power(metal) + power(board) / np.abs(unit)
        for n, load in self.loads.items():
            lost += (load_term(load, k) / unit).real * np.abs(amperes @ self.shapes[n]) ** 2
        return np.asarray(1 - lost / (amperes @ self.source).real)

    def admittances(self, ports: Floats, k: Floats) -> Complexes:
        """Returns the siemens between some ports at each k. Each row of `ports` is one's source."""
        driving = ports @ self.shapes
        return np.asarray(driving @ self.amounts(k, driving.T) * amperes_for_one(k)[:, None, None])

    @cached_property
    def terms(self) -> Complexes:
        """The matrix at each node, and then one for each load."""
        loads = (np.outer(self.shapes[n], self.shapes[n]) for n in self.loads)
        return np.array([*self.matrices, *loads])

    def factors(self, k: Floats) -> Complexes:
        """Returns the weight of each of the `terms`, with a row for each k."""
        loads = (load_term(load, k) for load in self.loads.values())
        return np.column_stack([self.span.weights(k), *loads])


def amperes_for_one(k: Floats) -> Complexes:
    """Returns the current that a unit of an unknown stands for: 4 pi k / (j eta)."""
    return np.asarray(4 * math.pi * k / (1j * FREE_SPACE_IMPEDANCE))


def load_term(load: Termination, k: Floats) -> Complexes:
    """Returns the voltage across a load for a unit of its unknown."""
    ohms = np.full(len(k), load.resistance or (0 if load.kind == "short" else _OPEN), complex)
    if load.impedance:
        ohms = input_impedance(ohms, load.impedance, load.length, k * LIGHT_SPEED / math.tau)
    return np.asarray(ohms * amperes_for_one(k))
