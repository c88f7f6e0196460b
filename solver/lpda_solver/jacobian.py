"""Jacobians by finite differences, for tolerances and searches."""

from collections.abc import Callable, Iterable

import numpy as np

from lpda_solver.sweep import Complexes, Floats

_SLIGHT = 1e-5  # of a rate, over which a function follows it in a straight line


def jacobian(
    function: Callable[[Floats], Floats], x: Floats, value: Floats, steps: Floats
) -> Floats:
    """Returns J[i] = (f(x + h_i e_i) - f(x)) / h_i, by forward differences of these `steps`.

    `value` is f(x). It may have any shape, which each J[i] then has too.
    """
    nudged = (function(x + nudge) for nudge in np.diag(steps))
    return np.array([(other - value) / step for other, step in zip(nudged, steps, strict=True)])


def through(
    function: Callable[[Complexes], Floats], values: Complexes, rates: Iterable[Complexes]
) -> Floats:
    """Returns by the chain rule the Jacobian of a function of some values, given their own."""
    nudged = np.array([function(values + _SLIGHT * rate) for rate in rates])
    return (nudged - function(values)) / _SLIGHT
