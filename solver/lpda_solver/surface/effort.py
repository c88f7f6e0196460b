"""How large a job the solver takes, how it is divided, and how long it will last."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np

from lpda_solver.array import Band
from lpda_solver.surface.mesh import Surface

T = TypeVar("T")
MAX_CELLS = 6000  # memory goes as their square
_WIDEST = 1.55  # the ratio of a stretch of frequency that one factorisation serves


class Unconverged(ArithmeticError):
    """The solution did not settle in the rounds allowed."""


def stretches(bands: Sequence[Band]) -> list[Band]:
    """The bands, in pieces that are solved one by one."""
    found = []
    for band in bands:
        count = max(1, math.ceil(math.log(band.high / band.low) / math.log(_WIDEST)))
        edges = np.geomspace(band.low, band.high, count + 1).tolist()
        found += [Band(low, high) for low, high in pairwise(edges)]
    return found


def seconds(surface: Surface) -> float:
    """About how long one stretch takes, on two cores."""
    return (surface.cell_count / 1000) ** 2


class Clock:
    """Counts stretches as they are solved, and reports the seconds likely to be left."""

    def __init__(
        self, surface: Surface, steps: int, report: Callable[[float], None] = lambda left: None
    ) -> None:
        self._guess = seconds(surface)
        self._steps, self._done, self._report = steps, 0, report
        self._start = self._last = time.monotonic()

    def tick(self) -> None:
        each = (self._last - self._start) / self._done if self._done else self._guess
        this_one = min(time.monotonic() - self._last, 0.9 * each)
        self._report(max(0.0, (self._steps - self._done) * each - this_one))

    def counting(self, steps: Iterable[T]) -> list[T]:
        self.tick()
        found = []
        for step in steps:
            found.append(step)
            self._done, self._last = self._done + 1, time.monotonic()
            self.tick()
        return found
