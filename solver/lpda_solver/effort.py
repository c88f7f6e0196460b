"""How a simulation is divided, and how long it has left to run."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np

from lpda_solver.array import Band

T = TypeVar("T")
MAX_SECONDS = 100  # by estimate; a longer job is run only when it is asked for
_OVERRUN = 0.15
WIDEST = 1.55  # the ratio of a stretch of frequency that one factorisation serves


class Unconverged(ArithmeticError):
    """The solution did not settle in the rounds allowed."""


def stretches(bands: Sequence[Band], widest: float = WIDEST) -> list[Band]:
    """Cuts the bands into pieces that are solved one by one."""
    found = []
    for band in bands:
        count = max(1, math.ceil(math.log(band.high / band.low) / math.log(widest)))
        edges = np.geomspace(band.low, band.high, count + 1).tolist()
        found += [Band(low, high) for low, high in pairwise(edges)]
    return found


def with_time_left(doing: str, seconds: float) -> str:
    if seconds > 100:
        return f"{doing}: about {seconds / 60:.0f} min left"
    if seconds > 3:
        return f"{doing}: about {5 * round(seconds / 5)} s left"
    return doing


class Clock:
    """Counts stretches as they are solved, and reports the seconds likely to be left."""

    def __init__(
        self, guesses: Sequence[float], report: Callable[[float], None] = lambda left: None
    ) -> None:
        self._guesses, self._done, self._report = guesses, 0, report
        self._start = self._last = time.monotonic()

    def tick(self) -> None:
        done, left = self._guesses[: self._done], self._guesses[self._done :]
        pace = (self._last - self._start) / sum(done) if done else 1
        spent = time.monotonic() - self._last
        # A step that has run past its guess is taken to have a share of that time still to go.
        this_one = max(pace * sum(left[:1]) - spent, _OVERRUN * spent)
        self._report(pace * sum(left[1:]) + this_one)

    def counting(self, steps: Iterable[T]) -> list[T]:
        self.tick()
        found = []
        for step in steps:
            found.append(step)
            self._done, self._last = self._done + 1, time.monotonic()
            self.tick()
        return found
