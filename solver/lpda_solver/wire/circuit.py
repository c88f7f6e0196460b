"""Solves the feeder and the wires together, by nodal analysis."""

import math

import numpy as np

from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.sweep import Complexes, Floats, Sweep, input_impedance
from lpda_solver.wire.model import Model
from lpda_solver.wire.nec import gain_dbi


def solve(model: Model, mhz: Floats, wires: Complexes, reference: float) -> Sweep:
    """Returns the sweep, given in `wires` the `port_response` at each frequency."""
    volts, ports = node_volts(model, mhz, wires), model.ports
    impedance = volts[:, model.feed]
    fields = np.abs(wires[:, ports:] @ volts[:, :ports, None])[..., 0] ** 2
    forward, back = (gain_dbi(fields[:, n] + fields[:, n + 2], impedance.real / 2) for n in (0, 1))
    return Sweep.of(mhz, forward, back, at_the_cable(model, mhz, impedance), reference)


def at_the_cable(model: Model, mhz: Floats, impedance: Complexes) -> Complexes:
    """Returns the ohms that the cable sees, through any balun and matching line."""
    stepped, match = impedance / model.step_up, model.match
    return input_impedance(stepped, match.impedance, match.length, mhz) if match else stepped


def node_volts(model: Model, mhz: Floats, wires: Complexes) -> Complexes:
    """Returns the volts at each frequency and node, for 1 A fed in.

    A line adds Y11 = -j cot(kl) / Z0 and Y12 = j / (Z0 sin kl). Crossing it negates Y12.
    """
    ports, nodes = model.ports, model.ports + len(model.junctions)
    matrix = np.zeros((len(mhz), nodes, nodes), complex)
    matrix[:, :ports, :ports] = wires[:, :ports]
    for section in model.sections:
        angle = 2 * math.pi / LIGHT_SPEED * section.length * mhz
        across = 1j / (section.impedance * np.sin(angle))
        for a, b in ((section.start, section.end), (section.end, section.start)):
            matrix[:, a, a] -= across * np.cos(angle)
            matrix[:, a, b] += -across if section.crossed else across
    for node, picofarads in model.capacitors:
        matrix[:, node, node] += 2j * math.pi * 1e-6 * picofarads * mhz
    for node, ohms in model.resistors:
        matrix[:, node, node] += 1 / ohms
    for node in model.shorts:
        matrix[:, node, node] += 1e9
    fed = np.zeros((len(mhz), nodes, 1), complex)
    fed[:, model.feed] = 1
    return np.asarray(np.linalg.solve(matrix, fed)[..., 0], complex)


def resistor_loss(model: Model, volts: Complexes) -> float:
    """Returns the dB lost in resistors, which NEC's patterns omit, from one frequency's volts."""
    burnt = sum(abs(volts[node]) ** 2 / ohms for node, ohms in model.resistors)
    return -10 * math.log10(max(1e-9, 1 - burnt / volts[model.feed].real))
