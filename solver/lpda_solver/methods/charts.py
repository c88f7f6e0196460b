"""Reads our charts of directivity and of the end elements' lengths, over tau and sigma.

They stand in for those of Carrel (1961). calibration/directivity_chart.py says how they are made.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import pairwise, takewhile

from lpda_solver.array import Band, wavelength
from lpda_solver.methods.chart_table import DIRECTIVITY, LONGEST, SHORTEST, SIGMAS, TAUS
from lpda_solver.taper import best_sigma

_FINE = [n / 1000 for n in range(round(1000 * TAUS[0]), round(1000 * TAUS[-1]) + 1)]
_SIGMAS = [n / 200 for n in range(round(200 * SIGMAS[0]), round(200 * SIGMAS[-1]) + 1)]


def _read(chart: Sequence[Sequence[float]], tau: float, sigma: float) -> float:
    """Interpolates in straight lines. A point off the chart is read at its edge."""

    def between(marks: Sequence[float], at: float) -> list[tuple[int, float]]:
        n = min(max(bisect_left(marks, at), 1), len(marks) - 1)
        share = min(max((at - marks[n - 1]) / (marks[n] - marks[n - 1]), 0), 1)
        return [(n - 1, 1 - share), (n, share)]

    columns = between(SIGMAS, sigma)
    return sum(a * b * chart[row][column] for row, a in between(TAUS, tau) for column, b in columns)


@lru_cache(maxsize=20_000)  # each contour of the report reads the same points
def directivity(tau: float, sigma: float) -> float:
    """Returns the dBi in the middle of the band."""
    return _read(DIRECTIVITY, tau, sigma)


def ends(tau: float, sigma: float) -> tuple[float, float]:
    """Returns the longest element in wavelengths at the band's bottom, and the shortest in those
    at its top."""
    return round(_read(LONGEST, tau, sigma), 3), round(_read(SHORTEST, tau, sigma), 3)


def tau_for(gain: float, sigma: float | None = None) -> float | None:
    """Returns the least tau from which the chart has this gain, or None if it never has. With no
    `sigma`, it follows the line of the best sigma."""
    downward = takewhile(
        lambda tau: directivity(tau, sigma or best_sigma(tau)) >= gain, _FINE[::-1]
    )
    return min(downward, default=None)


def most_directivity(sigma: float | None) -> float:
    return directivity(TAUS[-1], sigma or best_sigma(TAUS[-1]))


def contour(gain: float) -> list[tuple[float, float]]:
    """Returns the tau and sigma of some points at which the chart has this gain."""
    points = ((tau_for(gain, sigma), sigma) for sigma in _SIGMAS)
    return [(tau, sigma) for tau, sigma in points if tau and tau > TAUS[0]]


def cells(
    bands: Sequence[Band],
    longest: float,
    shortest: float,
    wave: Callable[[float], float] = wavelength,
) -> list[tuple[float, float]]:
    """Returns the first and the last length, in mm, of each run of elements that the bands need.
    `longest` and `shortest` are in wavelengths. Runs that would overlap are one."""
    found: list[tuple[float, float]] = []
    for band in bands:
        first, last = longest * wave(band.low), shortest * wave(band.high)
        if found and first >= found[-1][1]:
            first, _ = found.pop()
        found.append((first, last))
    return found


def span(bands: Sequence[Band], tau: float, sigma: float) -> float:
    """Estimates the mm from the first element to the last: 2 sigma (l1 - lN) / (1 - tau) a run."""
    runs = cells(bands, *ends(tau, sigma))
    between = sum(2 * sigma * last for (_, last), _ in pairwise(runs))
    return between + sum(2 * sigma * (first - last) / (1 - tau) for first, last in runs)


@cache
def gain_against_span(bands: tuple[Band, ...]) -> list[tuple[float, float]]:
    """Returns rising pairs of a span and the most dBi that the chart has within it."""
    points = ((span(bands, t, s), directivity(t, s)) for t in _FINE[::5] for s in _SIGMAS)
    found: list[tuple[float, float]] = []
    for length, gain in sorted(points):
        if not found or gain > found[-1][1]:
            found.append((length, gain))
    return found


def gain_within(bands: tuple[Band, ...], span: float) -> float:
    """Estimates the most dBi within this span, or that of the shortest array if none fits it."""
    (_, least), *longer = gain_against_span(bands)
    return max([least, *(gain for length, gain in longer if length <= span)])


def span_for(bands: tuple[Band, ...], gain: float) -> float:
    """Estimates the least span that has this gain, which is endless if it is off the chart."""
    return next((length for length, most in gain_against_span(bands) if most >= gain), math.inf)
