"""A quick model of coupled dipoles, which says how NEC's answer changes when they do.

It is Galerkin's method with a few polynomials of current on each arm (Popović, Dragović and
Djordjević, Analysis and Synthesis of Wire Antennas, 1982). With G = exp(-jkR) / R, the ohms between
two currents f and g are

    Z = (j eta / 4 pi) (k ∬ f . g G - ∬ f' g' G / k).

Each dipole's left arm is the mirror of its right, so only the right has unknowns. It has no
segments, so its answer is smooth in every size. It gives no verdict: only its changes are used.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from lpda_solver import cores
from lpda_solver.array import wavelength
from lpda_solver.chebyshev import ChebyshevGrid
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, LIGHT_SPEED
from lpda_solver.sweep import Complexes, Floats
from lpda_solver.wire.model import NecWire

_LEAST_TERMS, _TERMS_A_WAVE = 2, 3.5  # on an arm, and more for each wavelength of it
_MORE_POINTS = 4  # than terms, at which an arm is sampled
_OWN_POINTS = 16  # each way, for the static field of a dipole on itself
_NUDGE = 0.001  # of an arm's length
_BETWEEN_NODES = 1e-4  # the error allowed in interpolating over frequency
_AT_ONCE = 100_000  # entries of the kernel, which stay in the processor's cache


@dataclass(frozen=True)
class Dipoles:
    """Dipoles that cross the X axis. Each array has a value for each of them, in mm or radians."""

    x: Floats
    z: Floats
    arm: Floats
    radius: Floats
    sweep: Floats
    ports: tuple[int, ...]  # those that have one
    terms: tuple[int, ...]

    @classmethod
    def of(cls, wires: Sequence[NecWire], top_mhz: float) -> "Dipoles | None":
        """Returns the wires as dipoles, or None if they are anything but straight or swept ones."""
        centres = [w for w in wires if w.start == (w.end[0], -w.end[1], w.end[2])]
        tips = {w.start: w.end for w in wires if not w.port}
        swept = sum(centre.end in tips for centre in centres)
        if len(wires) != len(centres) + 2 * swept:
            return None
        rows = []
        for centre in centres:
            (x, y, z), tip = centre.end, tips.get(centre.end, centre.end)
            arm, sweep = y + math.dist(centre.end, tip), math.atan2(tip[0] - x, tip[1])
            rows.append((x, z, arm, centre.radius, sweep))
        x, z, arm, radius, sweep = np.transpose(rows)
        terms = _LEAST_TERMS + np.ceil(_TERMS_A_WAVE * arm / wavelength(top_mhz)).astype(int)
        ports = tuple(n for n, centre in enumerate(centres) if centre.port)
        return cls(x, z, arm, radius, sweep, ports, tuple(terms.tolist()))

    def response(self, mhz: Floats) -> Complexes:
        """Returns what `nec.port_response` does, at each frequency."""
        k, drive = math.tau / LIGHT_SPEED * mhz, self._samples.drive
        nodes, weights = self._nodes(k)
        currents = np.linalg.solve(_between(weights, self._impedances(nodes, self)), drive)
        fields = self._radiation(k) @ currents
        return np.concatenate([drive.T @ currents, fields, 0 * fields], axis=1)

    def rates(self, mhz: Floats, sources: Complexes, resistor: float) -> Complexes:
        """Returns how the feed's volts and the two far fields change with each dipole's sizes.

        `sources` has three columns, of volts behind a `resistor` on each port. The first gives the
        currents c of transmitting. The others give the currents d of receiving from ahead and from
        behind, once that wave w is added. By reciprocity, the volts change by c dZ c, and each
        field by dw c - d dZ c. The result is by size (x, then arm), dipole, frequency and column.
        """
        k, drive = math.tau / LIGHT_SPEED * mhz, self._samples.drive
        (nodes, weights), waves, steps = self._nodes(k), self._radiation(k), _NUDGE * self.arm
        nudged = replace(self, x=self.x + steps), replace(self, arm=self.arm + steps)
        impedances, *others = (one._impedances(nodes, self) for one in (self, *nudged))
        driving = drive @ sources
        driving[..., 1:] += waves.transpose(0, 2, 1)
        loaded = impedances + resistor * nodes[:, None, None] * (drive @ drive.T)
        currents = np.linalg.solve(_between(weights, loaded), driving)
        sent, owners = currents[..., :1], np.repeat(np.arange(len(steps)), self.terms)
        halved = np.where(owners[:, None] == owners, 0.5, 1.0)  # a dipole meets itself twice
        found = []
        for moved, its in zip(nudged, others, strict=True):
            fields = _between(weights, halved * (its - impedances)) @ currents
            change = (currents * fields[..., :1] + sent * fields) * (1, -1, -1)
            change[..., 1:] += (moved._radiation(k) - waves).transpose(0, 2, 1) * sent
            each = np.add.reduceat(change, np.cumsum([0, *self.terms[:-1]]), axis=1)
            found.append(each.transpose(1, 0, 2) / steps[:, None, None])
        return np.array(found)

    @property
    def _samples(self) -> "_Samples":
        return _samples(self.terms, self.ports)

    @cached_property
    def _points(self) -> Floats:
        owner = self._samples.owner
        out, sweep = self._samples.shares * self.arm[owner], self.sweep[owner]
        return np.array([self.x[owner] + out * np.sin(sweep), out * np.cos(sweep), self.z[owner]])

    def _radiation(self, k: Floats) -> Complexes:
        """Returns each term's far field toward +X and -X: r E = -j eta k ∫ f exp(jkx) / 4 pi."""
        samples, phase = self._samples, k[:, None] * self._points[0]
        moments = samples.current * (2 * self.arm * np.cos(self.sweep))[samples.owner, None]
        both = np.stack([np.exp(1j * phase), -np.exp(-1j * phase)], axis=1) @ moments
        return np.asarray(-1j * FREE_SPACE_IMPEDANCE / (4 * math.pi) * k[:, None, None] * both)

    def _impedances(self, k: Floats, sources: "Dipoles") -> Complexes:
        """Returns k Z at each k, from the other dipoles of `sources` and from each of its own."""
        samples, points = self._samples, self._points
        own = samples.owner[:, None] == samples.owner
        x, y, z = np.where(own, points[:, None], sources._points[:, None])
        across = (points[0, :, None] - x) ** 2 + (points[2, :, None] - z) ** 2
        across += own * self.radius[samples.owner] ** 2
        arm = self.arm[samples.owner]
        lengths = arm[:, None] * np.where(own, arm, sources.arm[samples.owner])
        distances = np.sqrt([across + (points[1, :, None] - side * y) ** 2 for side in (1, -1)])
        aligned = np.cos([self.sweep[:, None] - self.sweep, self.sweep[:, None] + self.sweep])
        aligned = aligned[:, samples.owner][..., samples.owner]
        # Single precision is ample, and several times as fast.
        magnetic, electric, distances, current, charge = (
            np.asarray(one, np.float32)
            for one in (
                lengths * aligned / distances,
                1 / distances,
                distances,
                samples.current,
                samples.charge,
            )
        )
        static_a, static_p = self._static
        found = np.empty((len(k), *static_a.shape), complex)
        for some in cores.slices(len(k), max(1, _AT_ONCE // distances.size)):
            phase = k[some].astype(np.float32)[:, None, None, None] * distances
            for part, wave in ((found.real, np.cos(phase) - own), (found.imag, np.sin(-phase))):
                a = current.T @ (wave[:, 0] * magnetic[0] + wave[:, 1] * magnetic[1]) @ current
                p = charge.T @ (wave[:, 0] * electric[0] - wave[:, 1] * electric[1]) @ charge
                part[some] = k[some, None, None] ** 2 * a - p
        found.real += k[:, None, None] ** 2 * static_a - static_p
        return 1j * FREE_SPACE_IMPEDANCE / math.tau * found

    def _nodes(self, k: Floats) -> tuple[Floats, Floats]:
        """Returns a few wavenumbers, and for each k the weights that give Z from k Z at those."""
        size = math.hypot(np.ptp(self._points[0]), 2 * self.arm.max())
        grid = ChebyshevGrid.over(k.min(), k.max(), size, _BETWEEN_NODES)
        if grid.count < len(k):
            return np.array(grid.nodes), grid.weights(k) / k[:, None]
        return k, np.diag(1 / k)

    @property
    def _static(self) -> tuple[Floats, Floats]:
        return _static(tuple(self.arm), tuple(self.radius), tuple(self.sweep), self.terms)


@lru_cache(maxsize=4)
def _static(
    arms: tuple[float, ...],
    radii: tuple[float, ...],
    sweeps: tuple[float, ...],
    terms: tuple[int, ...],
) -> tuple[Floats, Floats]:
    """Returns each dipole's two integrals on itself, with G = 1 / R. Along a straight arm, putting
    s = s0 + rho sinh t turns ds / R into dt, which takes the peak out of the integrand."""
    arm, radius, sweep = map(np.array, (arms, radii, sweeps))
    shares, weights = _gauss(_OWN_POINTS)
    outer, most = (1 - np.cos(math.pi * shares)) / 2, max(terms)  # crowded at the ends
    along = weights * math.pi / 2 * np.sin(math.pi * shares)
    turn = np.stack([0 * sweep, math.pi - 2 * sweep])[..., None]  # between two arms
    nearest = outer * np.cos(turn)
    rho = np.hypot(outer * np.sin(turn), (radius / arm)[:, None])
    start, end = np.arcsinh(-nearest / rho), np.arcsinh((1 - nearest) / rho)
    inner = nearest[..., None] + rho[..., None] * np.sinh(
        start[..., None] + (end - start)[..., None] * shares
    )
    sums = []
    for tested, source in zip(_terms(outer, most), _terms(inner, most), strict=True):
        potentials = weights @ source * (end - start)[..., None]
        sums.append((along[:, None] * tested).T @ potentials)
    arm, (a, p) = arm[:, None, None], sums
    blocks = np.array([arm * (a[0] - np.cos(turn[1, :, None]) * a[1]), (p[0] - p[1]) / arm])
    blocks = (blocks + blocks.transpose(0, 1, 3, 2)) / 2
    whole, at = np.zeros((2, *[sum(terms)] * 2)), 0
    for n, count in enumerate(terms):
        whole[:, at : at + count, at : at + count] = blocks[:, n, :count, :count]
        at += count
    return whole[0], whole[1]


def _between(weights: Floats, at_nodes: Complexes) -> Complexes:
    return np.tensordot(weights, at_nodes.view(float), 1).view(complex)


@dataclass(frozen=True)
class _Samples:
    """The points of Gauss's rule on every arm. A matrix has a column for each term."""

    owner: NDArray[np.intp]
    shares: Floats  # of the way out
    current: Floats  # times the rule's weight
    charge: Floats
    drive: Floats  # a row for each term, with its current at each port


@cache
def _samples(terms: tuple[int, ...], ports: tuple[int, ...]) -> _Samples:
    rules = [_gauss(count + _MORE_POINTS) for count in terms]
    owner = np.repeat(np.arange(len(terms)), [len(shares) for shares, _ in rules])
    starts, both = np.cumsum([0, *terms]), np.zeros((2, len(owner), sum(terms)))
    for n, (shares, weights) in enumerate(rules):
        values = np.array(_terms(shares, terms[n])) * weights[:, None]
        both[:, owner == n, starts[n] : starts[n + 1]] = values
    drive = np.eye(sum(terms))[:, starts[list(ports)]]  # only the first term has current there
    return _Samples(owner, np.concatenate([shares for shares, _ in rules]), both[0], both[1], drive)


@cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _terms(shares: Floats, count: int) -> tuple[Floats, Floats]:
    """Returns each term's current and charge at these shares of an arm. The charge is a Legendre
    polynomial, and the current is its integral in from the tip."""
    values = np.asarray(legendre.legvander(2 * shares - 1, count), float)
    before = np.concatenate([values[..., :1], values[..., : count - 1]], axis=-1)
    return (before - values[..., 1:]) / (4 * np.arange(count) + 2), values[..., :count]
