"""How a set of wires answers at its ports, at any frequency in a band.

With a resistor on each port the wires have no sharp resonances, so a few NEC runs and a curve
describe them. The sharp ones come from the feeder, which `circuit` can then solve in steps as
fine as it likes.
"""

import copy
import math
from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from lpda_solver.array import Band, wavelength
from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.sweep import Complexes, Floats
from lpda_solver.vectors import Span
from lpda_solver.wire.dipoles import Dipoles
from lpda_solver.wire.model import NecWire, Soil
from lpda_solver.wire.nec import port_response
from lpda_solver.wire.processes import shared

_TOLERANCE = 0.008  # of a predicted sample, which then joins the others and shrinks the error
_FIRST_STEP, _MOST_HALVINGS = 0.14, 5  # of the frequency
_STOUTEST = 2.5  # times 120 ohm, for the resistors on the fattest wires
_NUDGED = 4  # one sample in this many is run again
_MIRRORED = 0.02  # of a nudge, within which another counts as its opposite
_POINTS = 8  # that each stretch of the curve passes through


class Response:
    """A curve through NEC runs. Runs are added until it predicts them."""

    def __init__(self, wires: Sequence[NecWire], band: Band, soil: Soil | None = None) -> None:
        # About the ohms of an element's arms as a line, which damp every resonance alike.
        radius = float(np.median([wire.radius for wire in wires]))
        self._resistor = 120 * max(_STOUTEST, math.log(wavelength(band.high) / radius) - 2)
        self._wires, self._soil = wires, soil
        self._ports: Floats = np.array([wire.start[0] for wire in wires if wire.port])  # their X
        self._count = len(self._ports)
        self._as_dipoles: dict[float, Complexes] = {}
        self._nudges: deque[tuple[Floats, Complexes]] = deque(maxlen=8)  # layouts, and changes
        steps = max(2, math.ceil(math.log(band.high / band.low) / _FIRST_STEP))
        self._samples = self._run(np.geomspace(band.low, band.high, steps + 1).tolist())
        doubtful = list(pairwise(sorted(self._samples)))
        for _ in range(_MOST_HALVINGS):
            doubtful = self._halve(doubtful)

    def nudged(self, wires: Sequence[NecWire]) -> "Response":
        """Returns the Response of wires that differ a little. A few runs give the difference."""
        other, known = copy.copy(self), sorted(self._samples)
        other._wires, picked = wires, sorted({*known[::_NUDGED], known[-1]})
        # A nudge that undoes an earlier one has the opposite effect, and needs no run.
        here, there = _layout(self._wires), _layout(wires)
        changes = next((-its for at, its in self._nudges if _mirrored(at, here, there)), None)
        if changes is None:
            changes = np.array([run - self._samples[f] for f, run in other._run(picked).items()])
            self._nudges.append((there, changes))
        shares = np.array([np.interp(known, picked, row) for row in np.eye(len(picked))]).T
        added = np.tensordot(shares, changes, 1)
        other._samples = {f: self._samples[f] + added[n] for n, f in enumerate(known)}
        return other

    def moved(self, before: Dipoles, after: Dipoles) -> "Response":
        """Returns the Response of the dipoles `after`, given these wires as dipoles `before`."""
        other = copy.copy(self)
        other._ports = after.x[list(after.ports)]
        self._as_dipoles = self._as_dipoles or self._estimated(before)
        other._samples = {
            f: self._samples[f] + one - self._as_dipoles[f]
            for f, one in other._estimated(after).items()
        }
        return other

    def _estimated(self, dipoles: Dipoles) -> dict[float, Complexes]:
        runs = zip(self._samples, dipoles.response(np.array([*self._samples])), strict=True)
        return {f: self._loaded(f, shorted) for f, shorted in runs}

    def _halve(self, spans: list[Span]) -> list[Span]:
        """Runs the middle frequency of each span, and returns the halves still in doubt."""
        middles = [math.sqrt(low * high) for low, high in spans]
        runs, doubtful = self._run(middles), []
        for (low, high), middle in zip(spans, middles, strict=True):
            (predicted,) = self._curve(np.array([middle]))
            self._samples[middle] = runs[middle]
            if not np.abs(predicted - runs[middle]).max() < _TOLERANCE:
                doubtful += [(low, middle), (middle, high)]
        return doubtful

    def _delay(self, mhz: Floats) -> Complexes:
        """Returns the phase that is taken out of each term, which is that of its straight path."""
        ahead = np.exp(2j * math.pi / LIGHT_SPEED * mhz[:, None] * self._ports)
        between = ahead[:, :, None] * ahead[:, None].conj()
        between.imag *= np.sign(self._ports - self._ports[:, None])
        return np.concatenate([between, np.stack([ahead, ahead.conj()] * 2, axis=1)], axis=1)

    def _run(self, mhz: list[float]) -> dict[float, Complexes]:
        runs = shared(port_response, self._wires, [(f, self._soil) for f in mhz])
        return {f: self._loaded(f, shorted) for f, shorted in zip(mhz, runs, strict=True)}

    def _loaded(self, mhz: float, shorted: Complexes) -> Complexes:
        """Returns the port voltages (1 + R Y)^-1 and the fields, for 1 V behind each resistor R."""
        volts = np.linalg.inv(np.eye(self._count) + self._resistor * shorted[: self._count])
        loaded = np.vstack([volts, shorted[self._count :] @ volts])
        return np.asarray(loaded / self._delay(np.array([mhz]))[0])

    def _curve(self, mhz: Floats) -> Complexes:
        """Returns Lagrange's polynomial through the nearest samples, in the log of frequency."""
        known = np.array(sorted(self._samples))
        size = min(_POINTS, len(known))
        first = np.clip(np.searchsorted(known, mhz) - size // 2, 0, len(known) - size)
        near = first[:, None] + np.arange(size)
        x, own, weights = np.log(known)[near], np.eye(size), np.zeros((len(mhz), len(known)))
        shares = (np.log(mhz)[:, None] - x)[:, None] / (x[:, :, None] - x[:, None] + own)
        np.put_along_axis(weights, near, np.where(own, 1, shares).prod(axis=2), axis=1)
        samples = np.array([self._samples[f] for f in known])
        return np.tensordot(weights, samples.view(float), 1).view(complex)

    def at(self, mhz: Floats) -> Complexes:
        """Returns what `port_response` would, at each frequency."""
        loaded = self._curve(mhz) * self._delay(mhz)
        drive = np.linalg.inv(loaded[:, : self._count])
        admittance = (drive - np.eye(self._count)) / self._resistor
        return np.concatenate([admittance, loaded[:, self._count :] @ drive], axis=1)


def _mirrored(one: Floats, middle: Floats, other: Floats) -> bool:
    """Returns whether two layouts differ from a third in opposite ways."""
    if not one.shape == middle.shape == other.shape:
        return False
    return bool(np.abs(one + other - 2 * middle).max() < _MIRRORED * np.abs(one - middle).max())


def _layout(wires: Sequence[NecWire]) -> Floats:
    return np.array([(*wire.start, *wire.end, wire.segments) for wire in wires])


@lru_cache(maxsize=16)
def response(wires: tuple[NecWire, ...], band: Band, soil: Soil | None) -> Response:
    """Returns the wires' Response, which is kept since many feeders are tried on one set."""
    return Response(wires, band, soil=soil)


@lru_cache(maxsize=8)
def nudged(
    wires: tuple[NecWire, ...], like: tuple[NecWire, ...], band: Band, soil: Soil | None
) -> Response:
    known = response(like, band, soil)
    return known if wires == like else known.nudged(wires)
