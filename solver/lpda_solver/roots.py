"""Bisection in plain Python, for code that must not load scipy."""

from collections.abc import Callable

from lpda_solver.vectors import Span


def bisect(
    too_low: Callable[[float], bool],
    low: float,
    high: float,
    steps: int,
    mean: Callable[[float, float], float] = lambda low, high: (low + high) / 2,
) -> Span:
    """Returns the range in which `too_low` turns false, after splitting it `steps` times."""
    for _ in range(steps):
        middle = mean(low, high)
        low, high = (middle, high) if too_low(middle) else (low, middle)
    return low, high
