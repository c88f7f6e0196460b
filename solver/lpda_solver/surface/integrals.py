"""Integrals of 1 / R over pairs of triangles that are too close for sampling.

The inner one is in closed form (Wilton and others 1984), and the outer one is by Gauss's rule.
Lengths are in mm.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpda_solver import cores
from lpda_solver.meshing.mesh import Indices
from lpda_solver.surface.compiled import angle, compiled, inlined, log
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Vec

_BATCH = 20_000  # pairs
_POINTS = 512  # at which one triangle's integral is worked out at a time
_CLOSE = 0.6  # between centres, as a share of the two triangles' lengths together
_SLENDER = 3.0  # length over width


class Pairs(NamedTuple):
    """Pairs of triangles, each with its rule. A small move keeps those, so its change is small."""

    outer: Indices
    inner: Indices  # it is quickest if the pairs that share one come together
    rules: Indices  # a choice of the `_rules`
    turns: Indices  # of each triangle, the order of its corners, with the sharpest first

    @classmethod
    def of(cls, corners: Floats, outer: Indices, inner: Indices) -> "Pairs":
        edges = np.linalg.norm(corners[:, [1, 2, 0]] - corners[:, [2, 0, 1]], axis=2)
        turns = (edges.round(6).argmin(axis=1)[:, None] + np.arange(3)) % 3
        longest, centres = edges.max(axis=1), corners.mean(axis=1)
        apart = np.sqrt(sum((own[outer] - own[inner]) ** 2 for own in centres.T.copy()))
        close = apart < _CLOSE * (longest[outer] + longest[inner])
        slender = (longest > _SLENDER * edges.min(axis=1))[outer]
        return cls(outer, inner, np.where(close, 1 + slender, 0), turns)

    def only(self, kept: Indices | NDArray[np.bool_]) -> "Pairs":
        return Pairs(self.outer[kept], self.inner[kept], self.rules[kept], self.turns)

    def means(self, corners: Floats) -> Floats:
        """Returns the means of 1 / R, u / R (three), v / R (three) and u . v / R for each pair.

        u and v are measured from the centres of the outer and the inner triangle.
        """
        turned = np.take_along_axis(corners, self.turns[:, :, None], axis=1)
        (rules, starts), means = _rules(), np.empty((len(self.outer), 8))

        def batch(part: slice) -> None:
            first, last = starts[self.rules[part]], starts[self.rules[part] + 1]
            _integrate(turned, self.outer[part], self.inner[part], rules, first, last, means[part])

        cores.each(batch, cores.slices(len(means), _BATCH))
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


@inlined
def _edge(
    start: float, inset: float, n: float, length: float, first: float, second: float
) -> tuple[float, float]:
    """Returns an edge's part of the integral of 1 / R, and the integral of R along it.

    From the point's foot, the edge is `inset` away and begins `start` along. The point is n above
    that foot, and `first` and `second` from the ends.
    """
    both = first + second
    ln = log((both + length) / (abs(both - length) + 1e-200))
    line = (inset * inset + n * n) * ln + (start + length) * second - start * first
    return inset * ln, line / 2


@inlined
def _potentials(
    ps: Floats, qs: Floats, ns: Floats, base: float, apex: float, height: float
) -> None:
    """Replaces each point (p, q, n) by the triangle's means of v_p / R, v_q / R and 1 / R there.

    Its corners are (0, 0), (base, 0) and (apex, height). The integral of 1 / R is the sum over its
    edges of inset ln((R1 + R2 + l) / (R1 + R2 - l)), less n times the solid angle. R1 and R2 are
    the distances to the ends of an edge of length l.
    """
    second, third = math.hypot(apex - base, height), math.hypot(apex, height)
    p2, q2, p3, q3 = (apex - base) / second, height / second, -apex / third, -height / third
    per_area = 2 / (base * height)
    for at in range(len(ps)):
        p, q, n = ps[at], qs[at], abs(ns[at])
        to_b, to_c, up = base - p, apex - p, height - q
        a = math.sqrt(p * p + q * q + n * n)
        b = math.sqrt(to_b * to_b + q * q + n * n)
        c = math.sqrt(to_c * to_c + up * up + n * n)
        one, line1 = _edge(-p, q, n, base, a, b)
        two, line2 = _edge(to_b * p2 - q * q2, to_b * q2 + q * p2, n, second, b, c)
        three, line3 = _edge(to_c * p3 + up * q3, to_c * q3 - up * p3, n, third, c, a)
        cosines = a * b * c + (q * q - p * to_b + n * n) * c
        cosines += (to_b * to_c - q * up + n * n) * a + (n * n - p * to_c - q * up) * b
        scalar = one + two + three - 2 * n * angle(n * base * height, cosines)
        ps[at] = per_area * (q2 * line2 + q3 * line3 + (p - (base + apex) / 3) * scalar)
        qs[at] = per_area * ((q - height / 3) * scalar - line1 - p2 * line2 - p3 * line3)
        ns[at] = per_area * scalar


@inlined
def _side(corners: Floats, start: int, end: int, corner: int) -> Vec:
    """Returns the vector from one triangle's first corner to a corner of another, or of itself."""
    x = corners[end, corner, 0] - corners[start, 0, 0]
    y = corners[end, corner, 1] - corners[start, 0, 1]
    return x, y, corners[end, corner, 2] - corners[start, 0, 2]


@inlined
def _dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def _mix(s: float, a: Vec, t: float, b: Vec) -> Vec:
    return s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]


@inlined
def _seen(v: Vec, p: Vec, q: Vec, n: Vec) -> Vec:
    return _dot(v, p), _dot(v, q), _dot(v, n)


@compiled("void(f8[:, :, ::1], i8[::1], i8[::1], f8[:, ::1], i8[::1], i8[::1], f8[:, ::1])")
def _integrate(
    corners: Floats,
    outer: Indices,
    inner: Indices,
    rules: Floats,
    first: Indices,
    last: Indices,
    means: Floats,
) -> None:
    """Fills `means` for `Pairs.means`, a run of pairs with one inner triangle at a time.

    It works in that triangle's axes: p along its first edge, q across that and n normal.
    """
    ps, qs, ns = np.empty(_POINTS), np.empty(_POINTS), np.empty(_POINTS)
    start = 0
    while start < len(outer):
        own = inner[start]
        p, q = _side(corners, own, own, 1), _side(corners, own, own, 2)
        base = math.sqrt(_dot(p, p))
        apex = _dot(p, q) / base
        q = _mix(1.0, q, -apex / base, p)
        height = math.sqrt(_dot(q, q))
        p, q = _mix(1 / base, p, 0.0, q), _mix(0.0, p, 1 / height, q)
        n = p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]

        end = at = 0
        for end in range(start, len(outer) + 1):
            if end == len(outer) or inner[end] != own or at + last[end] - first[end] > _POINTS:
                break
            other = outer[end]
            origin = _seen(_side(corners, own, other, 0), p, q, n)
            a = _seen(_side(corners, other, other, 1), p, q, n)
            b = _seen(_side(corners, other, other, 2), p, q, n)
            for row in range(first[end], last[end]):
                x, y, z = _mix(rules[row, 0], a, rules[row, 1], b)
                ps[at], qs[at], ns[at] = origin[0] + x, origin[1] + y, origin[2] + z
                at += 1
        _potentials(ps[:at], qs[:at], ns[:at], base, apex, height)

        at = 0
        for pair in range(start, end):
            plain = on_a = on_b = (0.0, 0.0, 0.0)  # the sums alone, and weighted along each side
            for row in range(first[pair], last[pair]):
                value, weight = (ps[at], qs[at], ns[at]), rules[row, 2]
                plain = _mix(1.0, plain, weight, value)
                on_a = _mix(1.0, on_a, weight * (rules[row, 0] - 1 / 3), value)
                on_b = _mix(1.0, on_b, weight * (rules[row, 1] - 1 / 3), value)
                at += 1
            other = outer[pair]
            a, b = _side(corners, other, other, 1), _side(corners, other, other, 2)
            means[pair, 0] = plain[2]
            means[pair, 1], means[pair, 2], means[pair, 3] = _mix(on_a[2], a, on_b[2], b)
            means[pair, 4], means[pair, 5], means[pair, 6] = _mix(plain[0], p, plain[1], q)
            both = _dot(a, _mix(on_a[0], p, on_a[1], q)) + _dot(b, _mix(on_b[0], p, on_b[1], q))
            means[pair, 7] = both
        start = end
