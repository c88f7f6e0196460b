"""Interpolates over frequency between Chebyshev nodes."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from lpda_solver.sweep import Floats


@dataclass(frozen=True)
class ChebyshevGrid:
    """A range of wavenumber, in radians a millimetre, with nodes to interpolate between."""

    low: float
    high: float
    count: int

    @classmethod
    def over(cls, low: float, high: float, size: float, error: float) -> "ChebyshevGrid":
        """Returns a grid that interpolates the phase across `size` mm to within this error.

        With p half the range of that phase, n nodes leave an error of about (p / 2)^n / n!.
        """
        phase = (high - low) / 2 * size
        count = 3
        while count * math.log(phase / 2 + 1e-12) - math.lgamma(count + 1) > math.log(error):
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
