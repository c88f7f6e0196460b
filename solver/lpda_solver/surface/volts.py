"""The volts that it takes to drive some shapes of current, at any frequency in a range."""

import math

import numpy as np

from lpda_solver import cores
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.surface.reduced import Reduced, amperes_for_one
from lpda_solver.surface.samples import Singles, weights_of_parts
from lpda_solver.surface.skeleton import Skeleton
from lpda_solver.surface.statics import Statics
from lpda_solver.sweep import Complexes, Floats


def equation(statics: Statics, skeleton: Skeleton, span: ChebyshevGrid, shapes: Floats) -> Reduced:
    """Returns the equation between these shapes, with what the skeleton misses put back."""
    wiring, k = statics.basis.wiring, np.array(span.nodes)[:, None, None]
    volts = Volts(statics, skeleton, span, shapes, *statics.times(shapes))
    magnetic, electric = skeleton.missed(statics.basis.samples.sources(shapes))
    matrices = volts.on(shapes, volts.sources) - k**2 / 2 * (k**2 * magnetic - electric)
    # Rounding leaves them a hair from symmetric, which would pass for loss.
    matrices = (matrices + matrices.transpose(0, 2, 1)) / 2
    return Reduced(span, shapes, matrices, wiring.source @ shapes, wiring.loads)


class Volts:
    """The volts (k^2 A - P) x that some shapes x take, with those along the metal."""

    def __init__(
        self,
        statics: Statics,
        skeleton: Skeleton,
        span: ChebyshevGrid,
        shapes: Floats,
        magnetic: Floats,
        electric: Floats,
    ) -> None:
        """Takes A x and P x, as `Statics.times` gives them."""
        self.samples, self.skeleton, self.span = statics.basis.samples, skeleton, span
        ohmic = statics.basis.resistance @ shapes
        self.static = np.array([magnetic, electric, statics.board_loss(shapes), ohmic])
        self.sources = skeleton.gathered(self.samples.sources(shapes))
        self.smooth = skeleton.fields(self.sources, span.nodes)  # at each node
        self.smooth *= weights_of_parts(np.array(span.nodes)).T[:, None, :, None]

    def on(self, shapes: Floats, sources: Singles) -> Complexes:
        """Returns at each node the volts on some shapes, which have these sources."""
        static = np.tensordot(_factors(np.array(self.span.nodes)).T, shapes.T @ self.static, 1)
        flat = sources.reshape(-1, shapes.shape[1]).T
        smooth = self.smooth.view(np.float32).reshape(self.span.count, flat.shape[1], -1)
        projected = np.array(cores.each(lambda one: flat @ one, smooth)).view(np.complex64)
        return np.asarray(static + projected)


def _factors(k: Floats) -> Complexes:
    """Returns the factor of each static part, at each k. The metal's impedance is (1 + j) Rs."""
    ohmic = (1 + 1j) * np.sqrt(k * LIGHT_SPEED / math.tau) * amperes_for_one(k)
    return np.array([k**2, 0 * k - 1, 0 * k - 1j, ohmic])


def combined(rounds: list[Volts], k: Floats, amounts: Complexes) -> Complexes:
    """Returns the volts that the shapes of every round take, for a column of amounts at each k."""
    first, starts = rounds[0], np.cumsum([0, *(one.sources.shape[2] for one in rounds)])
    factors, weights = _factors(k)[:, None], first.span.weights(k).T[:, None]

    def of_round(n: int) -> tuple[Floats, Singles]:
        one, own = rounds[n], np.ascontiguousarray(amounts[starts[n] : starts[n + 1]])
        by_part = np.ascontiguousarray(own * factors).view(float)
        smooth = one.smooth.reshape(len(weights), -1, len(own))
        at_nodes = zip(smooth, (own * weights).astype(np.complex64), strict=True)
        fields = np.asarray(sum(field @ amount for field, amount in at_nodes)).view(np.float32)
        return np.tensordot(one.static, by_part, ((0, 2), (0, 1))), fields

    static, smooth = zip(*cores.each(of_round, range(len(rounds))), strict=True)
    fields = first.skeleton.spread(np.sum(smooth, axis=0).reshape(len(first.sources), -1))
    return np.asarray(sum(static) + first.samples.tested(fields)).view(complex)
