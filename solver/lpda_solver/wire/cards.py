"""Any set of wires and lines, run through NEC-2 just as its cards give it."""

import math
from dataclasses import dataclass

import numpy as np

from lpda_solver.sweep import Complexes, Floats
from lpda_solver.vectors import Vec
from lpda_solver.wire.model import NecWire

Place = tuple[int, int]  # a wire's index, and a segment of it from 1


@dataclass(frozen=True)
class Line:
    ends: tuple[Place, Place]
    impedance: float  # negative if crossed
    length: float  # 0 is the straight distance
    shunts: tuple[complex, complex]  # admittance across each end


@dataclass(frozen=True)
class Cards:
    wires: tuple[NecWire, ...]
    lines: tuple[Line, ...]
    resistors: tuple[tuple[Place, float], ...]  # each in series in its segment
    source: Place
    forward: Vec  # a unit vector

    @property
    def segments(self) -> int:
        return sum(wire.segments for wire in self.wires)

    def at(self, mhz: Floats) -> tuple[Floats, Floats, Complexes]:
        """Returns dBi forward and back, and ohms, in free space. Raises Unsolvable."""
        forward, back, impedance = zip(*map(self._solved, mhz.tolist()), strict=True)
        return np.array(forward), np.array(back), np.array(impedance)

    def _solved(self, mhz: float) -> tuple[float, float, complex]:
        from lpda_solver.wire.nec import structure

        context, _ = structure(self.wires, mhz)
        for (wire, segment), ohms in self.resistors:
            context.ld_card(4, wire + 1, segment, segment, ohms, 0, 0)
        for line in self.lines:
            ends = (n for wire, segment in line.ends for n in (wire + 1, segment))
            shunts = (part for shunt in line.shunts for part in (shunt.real, shunt.imag))
            context.tl_card(*ends, line.impedance, line.length / 1000, *shunts)
        wire, segment = self.source
        context.ex_card(0, wire + 1, segment, 0, 1, 0, 0, 0, 0, 0)
        x, y, z = self.forward
        down, round_ = math.degrees(math.acos(max(-1, min(1, z)))), math.degrees(math.atan2(y, x))
        context.rp_card(0, 2, 1, 0, 0, 0, 0, down, round_, 180, 0, 0, 0)
        forward, back = np.ravel(context.get_radiation_pattern(0).get_gain()).tolist()
        (impedance,) = context.get_input_parameters(0).get_impedance()
        return forward, back, complex(impedance)
