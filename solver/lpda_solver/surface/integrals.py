"""Integrals of 1 / R over pairs of triangles that are too close for sampling.

The inner one is in closed form (Wilton and others 1984), and the outer one is by Gauss's rule.
Lengths are in mm.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.sweep import Floats

_BATCH = 20_000  # pairs
_CLOSE = 0.6  # between centres, as a share of the two triangles' lengths together
_SLENDER = 3.0  # length over width


def pair_means(corners: Floats, outer: Indices, inner: Indices, like: Floats) -> Floats:
    """Returns the means of 1 / R, u / R (three), v / R (three) and u . v / R for each pair.

    u and v are measured from the centres of the outer and the inner triangle. The rules are chosen
    for the corners `like`, so that a small move makes a small change.
    """
    edges = np.linalg.norm(like[:, [1, 2, 0]] - like[:, [2, 0, 1]], axis=2)
    sharpest_first = (edges.round(6).argmin(axis=1)[:, None] + np.arange(3)) % 3
    turned = np.take_along_axis(corners, sharpest_first[:, :, None], axis=1)
    longest, centres = edges.max(axis=1), like.mean(axis=1)
    apart = np.linalg.norm(centres[outer] - centres[inner], axis=1)
    close = apart < _CLOSE * (longest[outer] + longest[inner])
    slender = (longest > _SLENDER * edges.min(axis=1))[outer]
    rules, rule_starts = _rules()
    choice = np.where(close, np.where(slender, 2, 1), 0)
    first, last = rule_starts[choice], rule_starts[choice + 1]
    means, integrate = np.zeros((len(outer), 8)), _compiled()

    def batch(part: slice) -> None:
        integrate(turned, outer[part], inner[part], rules, first[part], last[part], means[part])

    cores.each(batch, cores.slices(len(outer), _BATCH))
    return means


@cache
def _rules() -> tuple[Floats, Indices]:
    """Returns the rules for pairs apart, close, and close and slender, and where each starts.

    A row has the shares of a triangle's second and third corners, and a weight.
    """
    thirds = np.array([(1 / 6, 1 / 6, 1 / 3), (2 / 3, 1 / 6, 1 / 3), (1 / 6, 2 / 3, 1 / 3)])
    rules = [thirds, _fan(4, 3), _fan(8, 2)]
    return np.vstack(rules), np.cumsum([0, *map(len, rules)])


def _fan(along: int, across: int) -> Floats:
    """Returns a rule of Gauss points on lines that spread from the first corner."""
    (s, s_weights), (t, t_weights) = (np.polynomial.legendre.leggauss(n) for n in (along, across))
    s, t = (s[:, None] + 1) / 2, (t + 1) / 2
    weights = s * s_weights[:, None] * t_weights / 2
    return np.column_stack([(s * (1 - t)).ravel(), (s * t).ravel(), weights.ravel()])


@cache
def _compiled() -> Callable[..., None]:
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
    types = "void(f8[:, :, ::1], i8[::1], i8[::1], f8[:, ::1], i8[::1], i8[::1], f8[:, ::1])"
    try:
        compiled: Callable[..., None] = numba.njit(types, cache=True, **options)(_integrate)
    except Exception:  # numba's own cache is damaged, or it has nowhere to keep one
        compiled = numba.njit(types, **options)(_integrate)
    return compiled


def _integrate(
    corners: Floats,
    outer: Indices,
    inner: Indices,
    rules: Floats,
    first: Indices,
    last: Indices,
    means: Floats,
) -> None:
    """Adds up `pair_means` in `means`. It is written out in scalars, which numba compiles quickly.

    It works in the inner triangle's axes: p along its first edge, q across that and n normal. There
    the integral of 1 / R is the sum over edges of inset ln((R1 + R2 + l) / (R1 + R2 - l)), less n
    times the solid angle. R1 and R2 are the distances to the ends of an edge of length l.
    """
    for pair in range(len(outer)):
        o, i = corners[outer[pair]], corners[inner[pair]]
        px, py, pz = i[1, 0] - i[0, 0], i[1, 1] - i[0, 1], i[1, 2] - i[0, 2]
        base = math.sqrt(px * px + py * py + pz * pz)
        px, py, pz = px / base, py / base, pz / base
        qx, qy, qz = i[2, 0] - i[0, 0], i[2, 1] - i[0, 1], i[2, 2] - i[0, 2]
        apex = qx * px + qy * py + qz * pz
        qx, qy, qz = qx - apex * px, qy - apex * py, qz - apex * pz
        height = math.sqrt(qx * qx + qy * qy + qz * qz)
        qx, qy, qz = qx / height, qy / height, qz / height
        nx, ny, nz = py * qz - pz * qy, pz * qx - px * qz, px * qy - py * qx
        second = math.sqrt((apex - base) ** 2 + height * height)
        third = math.sqrt(apex * apex + height * height)
        # Each edge: its length, and its direction in p and q.
        edges = (
            (base, 1.0, 0.0),
            (second, (apex - base) / second, height / second),
            (third, -apex / third, -height / third),
        )
        ax, ay, az = o[1, 0] - o[0, 0], o[1, 1] - o[0, 1], o[1, 2] - o[0, 2]
        bx, by, bz = o[2, 0] - o[0, 0], o[2, 1] - o[0, 1], o[2, 2] - o[0, 2]
        for row in range(first[pair], last[pair]):
            s, t = rules[row, 0], rules[row, 1]
            x = o[0, 0] + s * ax + t * bx - i[0, 0]
            y = o[0, 1] + s * ay + t * by - i[0, 1]
            z = o[0, 2] + s * az + t * bz - i[0, 2]
            p, q = x * px + y * py + z * pz, x * qx + y * qy + z * qz
            n = abs(x * nx + y * ny + z * nz)
            to_p, to_q = (-p, base - p, apex - p), (-q, -q, height - q)
            reach = (
                math.sqrt(p * p + q * q + n * n),
                math.sqrt(to_p[1] ** 2 + q * q + n * n),
                math.sqrt(to_p[2] ** 2 + to_q[2] ** 2 + n * n),
            )
            scalar, v_p, v_q = 0.0, 0.0, 0.0
            cosines = reach[0] * reach[1] * reach[2]
            for a, b, c in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
                length, way_p, way_q = edges[a]
                start = to_p[a] * way_p + to_q[a] * way_q
                inset = to_p[a] * way_q - to_q[a] * way_p
                both = reach[a] + reach[b]
                log = math.log((both + length) / (abs(both - length) + 1e-300))
                scalar += inset * log
                line = (inset**2 + n * n) * log + (start + length) * reach[b] - start * reach[a]
                v_p += way_q * line / 2
                v_q -= way_p * line / 2
                cosines += (to_p[a] * to_p[b] + to_q[a] * to_q[b] + n * n) * reach[c]
            scalar -= 2 * n * math.atan2(n * base * height, cosines)  # the solid angle
            weight = 2 * rules[row, 2] / (base * height)
            v_p = weight * (v_p + (p - (base + apex) / 3) * scalar)
            v_q = weight * (v_q + (q - height / 3) * scalar)
            s, t, scalar = s - 1 / 3, t - 1 / 3, weight * scalar
            u = (s * ax + t * bx, s * ay + t * by, s * az + t * bz)
            v = (v_p * px + v_q * qx, v_p * py + v_q * qy, v_p * pz + v_q * qz)
            means[pair, 0] += scalar
            for axis in range(3):
                means[pair, 1 + axis] += u[axis] * scalar
                means[pair, 4 + axis] += v[axis]
                means[pair, 7] += u[axis] * v[axis]
