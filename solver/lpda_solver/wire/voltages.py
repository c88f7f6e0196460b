"""The highest volts on an antenna's feeder and at its tips, for one watt, in the wire model."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from lpda_solver.array import Goal
from lpda_solver.constants import FREE_SPACE_IMPEDANCE, LIGHT_SPEED
from lpda_solver.sweep import Complexes, Floats, geometric
from lpda_solver.wire import circuit, nec
from lpda_solver.wire.model import Model
from lpda_solver.wire.processes import shared
from lpda_solver.wire.response import response

_STEP = 0.001  # of the frequency
_ALONG = np.linspace(0, 1, 9)  # the places on each line that are looked at


@dataclass(frozen=True)
class Peak:
    """The highest value of something, for one watt into the antenna. It grows as its root."""

    value: float
    mhz: float


@dataclass(frozen=True)
class Voltages:
    feeder: Peak  # volts across it
    tip: Peak  # volts
    tip_field: Peak  # that tip's charge for each mm, over 2 pi e0: volts a mm, times its radius
    tip_radius: float
    resistor: Peak  # the share of the power that it takes; this does not grow


def voltages(model: Model, goal: Goal, driven: int) -> Voltages:
    """Returns the peak volts. The model's first nodes are its `driven` elements."""
    feeders, shares, worst = [], [], []
    for band in goal.bands:
        mhz, wires = geometric(band, _STEP), response(model.wires, band, None)
        parts = [(f, wires.at(f)) for f in circuit.batches(mhz)]
        volts = np.vstack([circuit.node_volts(model, *part) for part in parts])
        volts *= np.sqrt(2 / np.maximum(volts[:, model.feed].real, 1e-9))[:, None]
        at_ports = volts[:, : model.ports]
        amperes = np.vstack([own[:, : model.ports] for _, own in parts]) @ at_ports[..., None]
        burnt = sum((np.abs(volts[:, n]) ** 2 / 2 / ohms for n, ohms in model.resistors), 0 * mhz)
        feeders.append(_peak(_across_the_feeder(model, mhz, volts, driven), mhz))
        shares.append(_peak(burnt, mhz))
        # The tips are at their worst where an element carries the most, or is the shortest.
        for n in {0, int(np.abs(amperes).max(axis=(1, 2)).argmax())}:
            worst.append((float(mhz[n]), at_ports[n]))
    solved = zip(worst, shared(nec.currents, model.wires, worst), strict=True)
    tips = [_tip(model, one, np.abs(currents)) for (one, _), currents in solved]
    tip, field, radius = max(tips, key=lambda one: one[1].value / one[2])
    feeder, share = (max(peaks, key=lambda peak: peak.value) for peaks in (feeders, shares))
    return Voltages(feeder, tip, field, radius, share)


def _peak(values: Floats, mhz: Floats) -> Peak:
    return Peak(float(values.max()), float(mhz[values.argmax()]))


def _across_the_feeder(model: Model, mhz: Floats, volts: Complexes, driven: int) -> Floats:
    """Along a line, V(x) = (V(0) sin k(l - x) + V(l) sin kx) / sin kl."""
    most = np.abs(volts[:, model.feed])
    for line in model.sections:
        if not driven <= line.end < model.ports:  # those load an element's arms
            angle = (math.tau / LIGHT_SPEED * line.length * mhz)[:, None]
            start, end = volts[:, [line.start]], volts[:, [line.end]] * (-1 if line.crossed else 1)
            along = start * np.sin(angle * (1 - _ALONG)) + end * np.sin(angle * _ALONG)
            most = np.maximum(most, np.abs(along / np.sin(angle)).max(axis=1))
    return np.asarray(most)


def _tip(model: Model, mhz: float, currents: Floats) -> tuple[Peak, Peak, float]:
    """Returns the volts, the field times the radius, and the radius, of the most stressed tip.

    The current I at the middle of a last segment, of length d, charges its outer half. So the
    charge for each mm is q = 2 I / (omega d), and the field at a radius a is q / (2 pi e0 a). An
    arm of length h is a line on which V = q (ln(2 h / a) - 1) / (2 pi e0).
    """
    k = math.tau * mhz / LIGHT_SPEED
    joined = Counter(tuple(np.round(end, 3)) for w in model.wires for end in (w.start, w.end))
    found, first = [], 0
    for wire in model.wires:
        piece = math.dist(wire.start, wire.end) / wire.segments
        for end, n in ((wire.start, first), (wire.end, first + wire.segments - 1)):
            if joined[tuple(np.round(end, 3))] == 1:
                field = FREE_SPACE_IMPEDANCE / math.tau * 2 * float(currents[n]) / (k * piece)
                arm = max(abs(end[1]), piece)
                tip = field * max(1.0, math.log(2 * arm / wire.radius) - 1)
                found.append((Peak(tip, mhz), Peak(field, mhz), wire.radius))
        first += wire.segments
    return max(found, key=lambda one: one[1].value / one[2])
