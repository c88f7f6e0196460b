"""Compiles the solver's few inner loops with numba, and has the small functions that they share.

numba works on several numbers at once only in a loop that calls no library. So the logarithm and
the arctangent are written out here.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numba
import numpy as np

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
_ROOT_HALF = np.float64(math.sqrt(0.5)).view(np.uint64)
_FRACTION = np.uint64(52)  # bits of a double, under its exponent


def compiled(types: str) -> Callable[[F], F]:
    """Returns a decorator that compiles a function for these types, or loads it from last time."""

    def compile_it(function: F) -> Any:
        try:
            return numba.njit(types, cache=True, **_OPTIONS)(function)
        except Exception:  # numba's own cache is damaged, or it has nowhere to keep one
            return numba.njit(types, **_OPTIONS)(function)

    return compile_it


def inlined(function: F) -> F:
    """Makes a function part of each compiled one that calls it."""
    return numba.njit(forceinline=True, **_OPTIONS)(function)  # type: ignore[no-any-return]


@inlined
def log(x: float) -> float:
    """Returns ln x to 1e-10, for x of 1 or more.

    With x = m 2^e and m within a factor of root 2 of 1, ln x = e ln 2 + 2 atanh((m - 1) / (m + 1)).
    """
    bits = np.float64(x).view(np.uint64)
    exponent = (bits - _ROOT_HALF) >> _FRACTION
    m = np.uint64(bits - (exponent << _FRACTION)).view(np.float64)
    s = (m - 1) / (m + 1)
    z = s * s
    series = 1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11)))))
    return float(np.int32(exponent) * math.log(2) + 2 * s * series)


@inlined
def angle(y: float, x: float) -> float:
    """Returns atan2(y, x) to 1e-8, for y of 0 or more.

    It turns (x, y) to within 22.5 degrees of the X axis, where the arctangent's series is short.
    """
    turned = 0.0
    if x < 0:
        x, y, turned = y, -x, math.pi / 2
    if y > x:
        x, y, turned = x + y, y - x, turned + math.pi / 4
    if y > math.tan(math.pi / 8) * x:
        x, y, turned = x + y, y - x, turned + math.pi / 4
    t = y / (x + 1e-300)
    z = -t * t
    tail = 1 / 9 + z * (1 / 11 + z * (1 / 13 + z * (1 / 15 + z * (1 / 17))))
    return turned + t * (1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * tail))))
