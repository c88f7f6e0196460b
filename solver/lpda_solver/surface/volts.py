"""The volts that it takes to drive some shapes of current, at any frequency in a range."""

import math
from collections.abc import Sequence

import numpy as np

from lpda_solver import cores
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.surface.condensed import Condensed
from lpda_solver.surface.reduced import Reduced, amperes_for_one
from lpda_solver.surface.samples import Singles, weights_of_parts
from lpda_solver.surface.skeleton import Skeleton
from lpda_solver.sweep import Complexes, Floats


def equation(
    statics: Condensed, skeleton: Skeleton, span: ChebyshevGrid, shapes: Floats
) -> Reduced:
    """Returns the equation between these shapes, with what the skeleton misses put back."""
    wiring, k = statics.basis.wiring, np.array(span.nodes)[:, None, None]
    volts = Volts(statics, skeleton, span, shapes, *statics.times(shapes))
    magnetic, electric = skeleton.missed(statics.basis.samples.sources(volts.currents))
    matrices = volts.on([volts]) - k**2 / 2 * (k**2 * magnetic - electric)
    # Rounding leaves them a hair from symmetric, which would pass for loss.
    matrices = (matrices + matrices.transpose(0, 2, 1)) / 2
    return Reduced(span, volts.currents, matrices, wiring.source @ volts.currents, wiring.loads)


class Volts:
    """The volts (k^2 A - P) x that some shapes x take, with those along the metal."""

    def __init__(
        self,
        statics: Condensed,
        skeleton: Skeleton,
        span: ChebyshevGrid,
        shapes: Floats,
        magnetic: Floats,
        electric: Floats,
    ) -> None:
        """Takes A x and P x, as `Condensed.times` gives them."""
        self.basis, self.skeleton, self.span = statics.basis, skeleton, span
        self.shapes, self.currents = shapes, statics.currents(shapes)
        self.static = np.hstack([magnetic, electric, statics.board_loss(shapes)])
        self.sources = skeleton.gathered(self.basis.samples.sources(self.currents))
        self.smooth = skeleton.fields(self.sources, span.nodes)  # at each node
        self.smooth *= weights_of_parts(np.array(span.nodes)).T[:, None, :, None]

    def on(self, others: Sequence["Volts"]) -> Complexes:
        """Returns at each node the volts on the shapes of these, which may be its own."""
        ohmic, count = self.basis.resistance @ self.currents, self.shapes.shape[1]
        static = np.block([[one.shapes.T @ self.static, one.currents.T @ ohmic] for one in others])
        by_part = static.reshape(len(static), -1, count).swapaxes(0, 1)
        sources = np.dstack([one.sources for one in others]).reshape(-1, len(static)).T
        smooth = self.smooth.view(np.float32).reshape(self.span.count, sources.shape[1], -1)
        projected = np.array(cores.each(lambda one: sources @ one, smooth)).view(np.complex64)
        factors = _factors(np.array(self.span.nodes)).T
        return np.asarray(np.tensordot(factors, by_part, 1) + projected)


def _factors(k: Floats) -> Complexes:
    """Returns at each k the factors of A, P, the board's loss and the metal's resistance Rs. The
    metal's impedance is (1 + j) Rs."""
    ohmic = (1 + 1j) * np.sqrt(k * LIGHT_SPEED / math.tau) * amperes_for_one(k)
    return np.array([k**2, 0 * k - 1, 0 * k - 1j, ohmic])


def left_over(
    statics: Condensed, rounds: list[Volts], k: Floats, amounts: Complexes, driving: Complexes
) -> Floats:
    """Returns what the shapes of every round, in these amounts, leave of the `driving` volts.

    Those have a column for each k. The result has two, for the real and the imaginary part.
    """
    first, starts = rounds[0], np.cumsum([0, *(one.shapes.shape[1] for one in rounds)])
    factors, weights = _factors(k)[:, None], first.span.weights(k).T[:, None]

    def of_round(n: int) -> tuple[Floats, Floats, Singles]:
        one, own = rounds[n], amounts[starts[n] : starts[n + 1]]
        *static, ohmic = np.ascontiguousarray(own * factors).view(float)
        smooth = one.smooth.reshape(len(weights), -1, len(own))
        at_nodes = zip(smooth, (own * weights).astype(np.complex64), strict=True)
        fields = np.asarray(sum(field @ amount for field, amount in at_nodes)).view(np.float32)
        return one.static @ np.vstack(static), one.currents @ ohmic, fields

    parts = zip(*cores.each(of_round, range(len(rounds))), strict=True)
    static, currents, smooth = (np.asarray(sum(own)) for own in parts)
    fields = first.skeleton.spread(smooth.reshape(len(first.sources), -1))
    taken = first.basis.samples.tested(fields) + first.basis.resistance @ currents
    return np.asarray(statics.on_shapes(np.ascontiguousarray(driving).view(float) - taken) - static)
