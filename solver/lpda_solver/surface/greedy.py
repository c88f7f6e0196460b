"""Finds a few dozen shapes of current that serve a whole band: a greedy reduced basis.

The currents at every frequency are sums of a few shapes. Those are found in rounds: solve with the
shapes so far, see what field is left over, and add the currents that would cancel it. One
factorisation, of the static matrix at mid-band, gives those currents nearly enough. The smooth part
of the matrix is worked out only at Chebyshev nodes, and interpolated between them.

A shape is in the unknowns of `Condensed`.
"""

from collections.abc import Callable

import numpy as np

from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.effort import Unconverged
from lpda_solver.surface.condensed import Condensed
from lpda_solver.surface.reduced import Reduced, load_term
from lpda_solver.surface.skeleton import Skeleton
from lpda_solver.surface.volts import Volts, left_over
from lpda_solver.sweep import Complexes, Floats

_TOLERANCE = 0.004  # of the current left out; the impedance's error goes as its square
_KEPT = 1e-4  # shapes that the solutions use less than this are dropped at the end
_TRIALS = 24  # frequencies at which each round looks for what is left over
_SNAPSHOTS = 160  # and at which the last solution is taken
_WAVES, _WAVE_WEIGHT = 4, 0.25  # frequencies of the plane waves tried, and their share of weight
_PORT_TRIALS, _PORT_WEIGHT = 2, 0.1  # the same for each of many ports
_MOST_ROUNDS = 20


def greedy_basis(
    statics: Condensed, skeleton: Skeleton, span: ChebyshevGrid, tick: Callable[[], None]
) -> Floats:
    """Returns shapes of current that span the solution over the range. May raise Unconverged."""
    # Plane waves are tried too, less exactly. By reciprocity their currents say how the gain
    # changes when the surface does.
    received, source = span.even(_WAVES), statics.basis.wiring.source
    trials = np.concatenate([span.even(_TRIALS), np.repeat(received, 3)])
    sources = np.vstack([*[source] * _TRIALS, *map(statics.basis.samples.waves, received)])
    weights = np.where(np.arange(len(trials)) < _TRIALS, 1, _WAVE_WEIGHT)
    shapes, reduced, scaled = _grown(statics, skeleton, span, trials, sources, weights, tick)
    # An SVD gives fewer shapes, which still span every solution.
    amounts = reduced.swept(span.even(_SNAPSHOTS))
    amounts /= np.linalg.norm(amounts, axis=1, keepdims=True)
    amounts = np.vstack([amounts, scaled[_TRIALS:] * (_KEPT / _TOLERANCE)])
    _, sizes, mixes = np.linalg.svd(np.vstack([amounts.real, amounts.imag]), False)
    return np.asarray(shapes @ mixes[sizes > _KEPT].T)


def port_basis(
    statics: Condensed,
    skeleton: Skeleton,
    span: ChebyshevGrid,
    ports: Floats,
    tick: Callable[[], None],
) -> Floats:
    """Returns shapes that span the currents of each row of `ports`. May raise Unconverged."""
    trials = span.even(_PORT_TRIALS * len(ports))
    sources, weights = (
        np.tile(ports.astype(complex), (_PORT_TRIALS, 1)),
        np.full(len(trials), _PORT_WEIGHT),
    )
    return _grown(statics, skeleton, span, trials, sources, weights, tick)[0]


def _grown(
    statics: Condensed,
    skeleton: Skeleton,
    span: ChebyshevGrid,
    trials: Floats,
    sources: Complexes,
    weights: Floats,
    tick: Callable[[], None],
) -> tuple[Floats, Reduced, Complexes]:
    """Adds shapes until they serve each of the `sources`, at its own k of the `trials`.

    Returns them, their equation, and their amounts for each source, scaled to its weight.
    """
    middle, source = (span.low + span.high) / 2, statics.basis.wiring.source
    cancelling = statics.solver(middle)
    scaled = driven = np.zeros((len(trials), 0), complex)
    # The shapes are orthonormal in stored energy, k^2 A + P. `energies` is that matrix times them.
    shapes = energies = np.zeros((len(source), 0))
    rounds: list[Volts] = []  # of each round's shapes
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
            return shapes, reduced, scaled
        sizes, mixes = np.linalg.eigh(overlaps)
        useful = sizes > max(_TOLERANCE**2 / 4, 1e-6 * sizes[-1])
        mix = mixes[:, useful] / np.sqrt(sizes[useful])
        new, known = wanted @ mix, shapes.shape[1]
        shapes, energies = np.hstack([shapes, new]), np.hstack([energies, energy @ mix])
        rounds.append(Volts(statics, skeleton, span, new, magnetic @ mix, electric @ mix))
        border, currents = rounds[-1].on(rounds), np.hstack([one.currents for one in rounds])
        matrices = np.block([[matrices, border[:, :known]], [border.transpose(0, 2, 1)]])
        reduced = Reduced(span, currents, matrices, source @ currents, statics.basis.wiring.loads)

        driven = np.hstack([driven, sources @ rounds[-1].currents])
        amounts = reduced.amounts(trials, driven[..., None])[..., 0]
        norms = np.linalg.norm(amounts, axis=1)
        scales = weights / np.where(norms > 1e-9 * norms.max(), norms, np.inf)  # some do not couple
        scaled = amounts * scales[:, None]
        driving = sources.T * scales
        for n, load in reduced.loads.items():
            driving[n] -= load_term(load, trials) * (scaled @ currents[n])
        wanted = cancelling(left_over(statics, rounds, trials, scaled.T, driving))
    raise Unconverged


def _first_guesses(statics: Condensed, cancelling: Callable[[Floats], Floats], k: float) -> Floats:
    """Returns the static solution, and the first terms of its change with frequency."""
    guesses, field = [], statics.on_shapes(statics.basis.wiring.source[:, None])
    for _ in range(4):
        guess = cancelling(field)
        field, electric = statics.times(guess)
        guesses.append(guess / np.sqrt(guess.T @ (k**2 * field + electric)))
    return np.hstack(guesses)
