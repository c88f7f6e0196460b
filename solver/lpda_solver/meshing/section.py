"""Cross-sections of tubes as a few flat facets, sized to act like the true ones.

An outline is its corners as complex numbers, anticlockwise.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lpda_solver.constants import FREE_SPACE_IMPEDANCE

Outline = NDArray[np.complex128]
_OHMS = FREE_SPACE_IMPEDANCE / math.pi
_GAUSS = np.polynomial.legendre.leggauss(6)


def circle(radius: float, sides: int) -> Outline:
    """Returns a regular polygon. If `sides` is a multiple of 4, a facet faces along each axis."""
    return np.asarray(radius * np.exp(1j * math.tau * (np.arange(sides) + 0.5) / sides))


def divided(corners: Outline, pieces: int) -> Outline:
    """Returns the outline with each side in pieces, finer toward its ends where charge crowds."""
    shares = (1 - np.cos(np.linspace(0, math.pi, pieces + 1)[:-1])) / 2
    return np.ravel(corners[:, None] + (np.roll(corners, -1) - corners)[:, None] * shares)


def grown(outline: Outline, by: float) -> Outline:
    """Returns the outline with every facet moved outward by this many mm."""
    runs = np.roll(outline, -1) - outline
    ahead = -1j * runs / np.abs(runs)
    behind = np.roll(ahead, 1)
    return np.asarray(outline + by * (ahead + behind) / (1 + (ahead * behind.conj()).real))


def _mean_logs(seen_from: Outline, outline: Outline) -> NDArray[np.float64]:
    """Returns the mean of ln(distance) between each facet of one outline and each of another."""
    shares, weights = (_GAUSS[0] + 1) / 2, _GAUSS[1] / 2
    points = seen_from[:, None] + (np.roll(seen_from, -1) - seen_from)[:, None] * shares
    runs = np.roll(outline, -1) - outline
    z = (points[..., None] - outline) / runs
    logs = (z * np.log(z) - (z - 1) * np.log(z - 1)).real - 1 + np.log(np.abs(runs))
    return np.asarray(np.einsum("igj,g->ij", logs, weights))


def round_pair(size: float, spacing: float) -> float:
    """Returns the impedance of two round conductors in ohms: Z0 = (eta / pi) acosh(S / D)."""
    return _OHMS * math.acosh(spacing / size)


def line_impedance(outline: Outline, spacing: float) -> float:
    """Returns the ohms of a conductor and its twin, turned half round and `spacing` below it.

    By the moment method in two dimensions, Z0 = eta / (pi sum q), where the facets' charges q solve
    (mean ln R to the twin - mean ln R to itself) q = 1.
    """
    own = outline + 0.5j * spacing
    potentials = _mean_logs(own, -own) - _mean_logs(own, own)
    return _OHMS / float(np.linalg.solve(potentials, np.ones(len(own))).sum())


def matched(facets: Outline, spacing: float, impedance: float) -> Outline:
    """Returns the facets, grown by the secant method until a pair of them has this impedance."""
    room = spacing / 2 + float(facets.imag.min())
    tries = [(by, line_impedance(grown(facets, by), spacing)) for by in (0.0, room / 100)]
    for _ in range(5):
        (before, was), (last, now) = tries[-2:]
        if abs(now - impedance) > 1e-6:
            by = min(last + (impedance - now) * (last - before) / (now - was), (last + room) / 2)
            tries.append((by, line_impedance(grown(facets, by), spacing)))
    return grown(facets, tries[-1][0])


@lru_cache
def _equal_radius(sides: int) -> float:
    polygon = circle(1, sides)
    return math.exp(-_mean_logs(polygon, polygon).mean())


def like_round(radius: float, sides: int) -> Outline:
    """Returns a regular polygon with the capacitance of a round rod, if it is evenly charged.

    Its geometric mean distance from itself, exp(mean ln R), then equals the rod's radius.
    """
    return circle(radius * _equal_radius(sides), sides)
