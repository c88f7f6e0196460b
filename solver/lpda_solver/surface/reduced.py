"""Reduces a surface's equation over a whole band to a few dozen unknowns: a reduced basis.

The currents at every frequency are sums of a few shapes. Those are found in rounds: solve with the
shapes so far, see what field is left over, and add the currents that would cancel it. One
factorisation, of the static matrix at mid-band, gives those currents nearly enough. The smooth part
of the matrix is worked out only at Chebyshev nodes, and interpolated between them.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev
from scipy import linalg

from lpda_solver import cores
from lpda_solver.array import Termination
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, LIGHT_SPEED
from lpda_solver.effort import Unconverged
from lpda_solver.surface.samples import Samples
from lpda_solver.surface.statics import Statics
from lpda_solver.sweep import Complexes, Floats, input_impedance

_TOLERANCE = 0.004  # of the current left out; the impedance's error goes as its square
_KEPT = 1e-4  # shapes that the solutions use less than this are dropped at the end
_TRIALS = 24  # frequencies at which each round looks for what is left over
_SNAPSHOTS = 160  # and at which the last solution is taken
_WAVES, _WAVE_WEIGHT = 4, 0.25  # frequencies of the plane waves tried, and their share of weight
_PORT_TRIALS, _PORT_WEIGHT = 2, 0.1  # the same for each of many ports
_MOST_ROUNDS = 20
_OPEN = 1e9  # ohm
_BATCH = 32  # frequencies solved at once


@dataclass(frozen=True)
class ChebyshevGrid:
    """A range of wavenumber, in radians a millimetre, with nodes to interpolate between."""

    low: float
    high: float
    count: int

    @classmethod
    def over(cls, low: float, high: float, size: float) -> "ChebyshevGrid":
        """Returns a grid that interpolates the phase across `size` mm to 1 part in 10,000.

        With p half the range of that phase, n nodes leave an error of about (p / 2)^n / n!.
        """
        phase = (high - low) / 2 * size
        count = 3
        while count * math.log(phase / 2 + 1e-12) - math.lgamma(count + 1) > math.log(1e-4):
            count += 1
        return cls(low, high, count + 1)

    @property
    def nodes(self) -> list[float]:
        shares = (chebyshev.chebpts1(self.count) + 1) / 2
        return [self.low + (self.high - self.low) * share for share in shares.tolist()]

    def even(self, count: int) -> Floats:
        return np.linspace(self.low, self.high, count)

    def weights(self, k: Floats) -> Floats:
        """Returns the weight of each node in interpolating to each k."""
        x = (2 * k - self.low - self.high) / (self.high - self.low)
        at_nodes = chebyshev.chebvander(chebyshev.chebpts1(self.count), self.count - 1)
        return np.asarray(chebyshev.chebvander(x, self.count - 1) @ np.linalg.inv(at_nodes))


@dataclass(frozen=True)
class Reduced:
    span: ChebyshevGrid
    shapes: Floats  # a column of currents for each
    matrices: Complexes  # between the shapes, at each node
    source: Floats
    loads: Mapping[int, Termination]  # by unknown; too sharp in frequency to interpolate

    @classmethod
    def of(
        cls, statics: Statics, samples: Samples, span: ChebyshevGrid, shapes: Floats
    ) -> "Reduced":
        fields = _fields(statics, samples, span, shapes, *statics.times(shapes))
        wiring = statics.basis.wiring
        return cls(span, shapes, _projected(shapes, fields), wiring.source @ shapes, wiring.loads)

    def amounts(self, k: Floats, sources: Complexes | None = None) -> Complexes:
        """Returns the amount of each shape at each k, for the equation's source or for these."""
        driving = np.tile(self.source, (len(k), 1)) if sources is None else sources

        def solve(part: slice) -> Complexes:
            square = self._matrices(k[part])
            return np.asarray(np.linalg.solve(square, driving[part, :, None])[..., 0], complex)

        return np.vstack(cores.each(solve, cores.slices(len(k), _BATCH)))

    def amperes(self, k: Floats) -> Complexes:
        """Returns the current in each shape at each k, for one volt at the source."""
        return np.asarray(self.amounts(k) * amperes_for_one(k)[:, None])

    def efficiency(self, k: Floats, metal: Floats, board: Floats) -> Floats:
        """Returns the share of the power that is radiated, and not lost in the metal, the board or
        a load. The matrices are those of `Basis.resistance` and `Statics.board_loss`."""
        amperes, unit = self.amperes(k), amperes_for_one(k)

        def power(matrix: Floats) -> Floats:
            return np.asarray(((amperes.conj() @ matrix) * amperes).sum(axis=1).real)

        lost = np.sqrt(k * LIGHT_SPEED / math.tau) * power(metal) + power(board) / np.abs(unit)
        for n, load in self.loads.items():
            lost += (_load_term(load, k) / unit).real * np.abs(amperes @ self.shapes[n]) ** 2
        return np.asarray(1 - lost / (amperes @ self.source).real)

    def admittances(self, ports: Floats, k: Floats) -> Complexes:
        """Returns the siemens between some ports at each k. Each row of `ports` is one's source."""
        driving = ports @ self.shapes

        def solve(part: slice) -> Complexes:
            return np.asarray(driving @ np.linalg.solve(self._matrices(k[part]), driving.T))

        found = np.concatenate(cores.each(solve, cores.slices(len(k), _BATCH)))
        return np.asarray(found * amperes_for_one(k)[:, None, None])

    def _matrices(self, k: Floats) -> Complexes:
        flat = self.matrices.reshape(self.span.count, -1).view(float)
        square = (self.span.weights(k) @ flat).view(complex).reshape(-1, *self.matrices.shape[1:])
        for n, load in self.loads.items():
            square += _load_term(load, k)[:, None, None] * np.outer(*[self.shapes[n]] * 2)
        return np.asarray(square)

    def used_shapes(self, others: Complexes) -> Floats:
        """Returns fewer shapes, by SVD, that still span every solution and the amounts `others`."""
        amounts = self.amounts(self.span.even(_SNAPSHOTS))
        amounts = np.vstack([amounts / np.linalg.norm(amounts, axis=1, keepdims=True), others])
        _, sizes, mixes = np.linalg.svd(np.vstack([amounts.real, amounts.imag]), False)
        return np.asarray(self.shapes @ mixes[sizes > _KEPT].T)


def greedy_basis(
    statics: Statics, samples: Samples, span: ChebyshevGrid, tick: Callable[[], None]
) -> Floats:
    """Returns shapes of current that span the solution over the range. May raise Unconverged."""
    # Plane waves are tried too, less exactly. By reciprocity their currents say how the gain
    # changes when the surface does.
    received, source = span.even(_WAVES), statics.basis.wiring.source
    trials = np.concatenate([span.even(_TRIALS), np.repeat(received, 3)])
    sources = np.vstack([*[source] * _TRIALS, *map(statics.basis.samples.waves, received)])
    weights = np.where(np.arange(len(trials)) < _TRIALS, 1, _WAVE_WEIGHT)
    reduced, scaled = _grown(statics, samples, span, trials, sources, weights, tick)
    return reduced.used_shapes(scaled[_TRIALS:] * (_KEPT / _TOLERANCE))


def port_basis(
    statics: Statics, samples: Samples, span: ChebyshevGrid, ports: Floats, tick: Callable[[], None]
) -> Floats:
    """Returns shapes that span the currents of each row of `ports`. May raise Unconverged."""
    trials = span.even(_PORT_TRIALS * len(ports))
    sources, weights = (
        np.tile(ports.astype(complex), (_PORT_TRIALS, 1)),
        np.full(len(trials), _PORT_WEIGHT),
    )
    return _grown(statics, samples, span, trials, sources, weights, tick)[0].shapes


def _grown(
    statics: Statics,
    samples: Samples,
    span: ChebyshevGrid,
    trials: Floats,
    sources: Complexes,
    weights: Floats,
    tick: Callable[[], None],
) -> tuple[Reduced, Complexes]:
    """Adds shapes until they serve each of the `sources`, at its own k of the `trials`.

    Returns their equation, and their amounts for each source, scaled to its weight.
    """
    middle, source = (span.low + span.high) / 2, statics.basis.wiring.source
    matrix = statics.matrix(middle).T  # it is symmetric, and LAPACK wants columns
    with cores.all_threads():
        factors = linalg.lu_factor(matrix, overwrite_a=True, check_finite=False)

    def cancelling(fields: Floats) -> Floats:
        return np.asarray(linalg.lu_solve(factors, fields, check_finite=False))

    scaled: Complexes = np.zeros((len(trials), 0), complex)
    # The shapes are orthonormal in stored energy, k^2 A + P. `energies` is that matrix times them.
    shapes = energies = np.zeros((len(source), 0))
    fields: list[Complexes] = []  # of each round's shapes, at each node
    matrices = np.zeros((span.count, 0, 0), complex)
    wanted, reduced = _first_guesses(statics, cancelling, middle), None
    for _ in range(_MOST_ROUNDS):
        tick()
        for _ in range(2):  # once leaves too much rounding error
            wanted -= shapes @ (energies.T @ wanted)
        magnetic, electric = statics.times(wanted)
        energy = middle**2 * magnetic + electric
        overlaps = wanted.T @ energy
        if reduced and overlaps.diagonal().max() < _TOLERANCE**2:
            return reduced, scaled
        sizes, mixes = np.linalg.eigh(overlaps)
        useful = sizes > max(_TOLERANCE**2 / 4, 1e-6 * sizes[-1])
        mix = mixes[:, useful] / np.sqrt(sizes[useful])
        new, known = wanted @ mix, shapes.shape[1]
        shapes, energies = np.hstack([shapes, new]), np.hstack([energies, energy @ mix])
        fields.append(_fields(statics, samples, span, new, magnetic @ mix, electric @ mix))
        border = _projected(shapes, fields[-1])
        matrices = np.block([[matrices, border[:, :known]], [border.transpose(0, 2, 1)]])
        reduced = Reduced(span, shapes, matrices, source @ shapes, statics.basis.wiring.loads)

        amounts = reduced.amounts(trials, sources @ shapes)
        norms = np.linalg.norm(amounts, axis=1)
        scales = weights / np.where(norms > 1e-9 * norms.max(), norms, np.inf)  # some do not couple
        scaled = amounts * scales[:, None]
        left = (sources.T - _combined(fields, span.weights(trials).T, amounts.T)) * scales
        for n, load in reduced.loads.items():
            left[n] -= _load_term(load, trials) * (scaled @ shapes[n])
        wanted = cancelling(np.hstack([left.real, left.imag]))
    raise Unconverged


def amperes_for_one(k: Floats) -> Complexes:
    """Returns the current that a unit of an unknown stands for: 4 pi k / (j eta)."""
    return np.asarray(4 * math.pi * k / (1j * FREE_SPACE_IMPEDANCE))


def _load_term(load: Termination, k: Floats) -> Complexes:
    """Returns the voltage across a load for a unit of its unknown."""
    ohms = np.full(len(k), load.resistance or (0 if load.kind == "short" else _OPEN), complex)
    if load.impedance:
        ohms = input_impedance(ohms, load.impedance, load.length, k * LIGHT_SPEED / math.tau)
    return np.asarray(ohms * amperes_for_one(k))


def _first_guesses(statics: Statics, cancelling: Callable[[Floats], Floats], k: float) -> Floats:
    """Returns the static solution, and the first terms of its change with frequency."""
    guesses, field = [], statics.basis.wiring.source[:, None]
    for _ in range(4):
        guess = cancelling(field)
        field, electric = statics.times(guess)
        guesses.append(guess / np.sqrt(guess.T @ (k**2 * field + electric)))
    return np.hstack(guesses)


def _fields(
    statics: Statics,
    samples: Samples,
    span: ChebyshevGrid,
    shapes: Floats,
    magnetic: Floats,
    electric: Floats,
) -> Complexes:
    """Returns (k^2 A - P) times the shapes at each node, given the static parts. To that it adds
    the volts along the metal, whose surface impedance is (1 + j) Rs."""
    fields, nodes = samples.retardation(shapes, span.nodes), np.array(span.nodes)
    losses = (1 + 1j) * np.sqrt(nodes * LIGHT_SPEED / math.tau) * amperes_for_one(nodes)
    ohmic, lossy = statics.basis.resistance @ shapes, electric + 1j * statics.board_loss(shapes)
    for k, loss, field in zip(span.nodes, losses, fields, strict=True):
        field += k**2 * magnetic - lossy + loss * ohmic
    return fields


def _projected(shapes: Floats, fields: Complexes) -> Complexes:
    return np.array(cores.each(lambda field: (shapes.T @ field.view(float)).view(complex), fields))


def _combined(fields: list[Complexes], weights: Floats, amounts: Complexes) -> Complexes:
    """Returns the field of the shapes in these amounts, with a column for each frequency."""
    by_round = np.split(amounts, np.cumsum([field.shape[2] for field in fields[:-1]]))

    def rows(part: slice) -> Complexes:
        terms = [
            np.hstack(tuple(field[:, part])) @ np.vstack([own * weight for weight in weights])
            for field, own in zip(fields, by_round, strict=True)
        ]
        return np.asarray(np.sum(terms, axis=0))

    return np.vstack(cores.each(rows, cores.slices(fields[0].shape[1], 512)))
