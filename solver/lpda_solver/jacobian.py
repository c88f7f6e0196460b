"""The one Jacobian that tolerances and searches use."""

from collections.abc import Callable

import numpy as np

from lpda_solver.sweep import Floats


def jacobian(
    function: Callable[[Floats], Floats], x: Floats, value: Floats, steps: Floats
) -> Floats:
    """Returns J[i] = (f(x + h_i e_i) - f(x)) / h_i, by forward differences of these `steps`.

    `value` is f(x). It may have any shape, which each J[i] then has too.
    """
    nudged = (function(x + nudge) for nudge in np.diag(steps))
    return np.array([(other - value) / step for other, step in zip(nudged, steps, strict=True)])
