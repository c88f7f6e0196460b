"""A zig-zag's geometry. A blade is one wire's plane; the lower blade is the upper one turned
over."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from lpda_cad.design.quantities import FOOT, INCH
from lpda_cad.design.units import Units
from lpda_cad.errors import refuse
from lpda_cad.parts.space import HOME, TURNED, Frame, Vec
from lpda_cad.parts.stock import Stock, material
from lpda_solver.array import Array, wavelength
from lpda_solver.wire.model import Model, Wire, segments_for

BOARD = Stock(
    material("wood"), 1.25 * INCH, None, 12 * FOOT, "square", "1 x 2 furring", 0.75 * INCH
)
CONDUIT = Stock(
    material("steel"), 0.706 * INCH, 0.042 * INCH, 10 * FOOT, sold_as="1/2 in thin-wall conduit"
)
OVER = 25.0  # of rail or conduit, beyond the end nails or holes
TOLERANCE = 3.0
_LEAST_PITCH = 60.0
_MAST_PITCH = 150.0  # of the rows on each side of the mast


@dataclass(frozen=True)
class Layout:
    array: Array
    metal: bool
    opening: float  # degrees between the blades; 0 is flat
    mast: float
    units: Units

    @property
    def wire(self) -> float:
        return self.array.elements[0].diameter

    @property
    def one_frame(self) -> bool:
        """Whether both wires are on a single wooden frame."""
        return not self.metal and not self.opening

    @cached_property
    def corners(self) -> list[Vec]:
        """Where the upper wire turns, from the left rear, in its blade. It stops short of the
        last."""
        z = 0.0 if self.metal else (BOARD.size + self.wire) / 2 + 0.02
        return [
            (e.position, e.length / 2 * (-1) ** n, z) for n, e in enumerate(self.array.elements)
        ]

    @cached_property
    def crossings(self) -> list[Vec]:
        """Where it crosses the centre line. It ends at the last."""
        return [
            (a[0] + (b[0] - a[0]) * a[1] / (a[1] - b[1]), 0.0, a[2])
            for a, b in pairwise(self.corners)
        ]

    @property
    def half_apex(self) -> float:
        """Radians."""
        first, last = self.array.elements[0], self.array.elements[-1]
        return math.atan((first.length - last.length) / 2 / last.position)

    @cached_property
    def blades(self) -> tuple[Frame, Frame]:
        if self.one_frame:
            return HOME, TURNED
        tilt = math.radians(self.opening / 2)
        apart = (
            25.0 if self.metal else BOARD.size + 8
        )  # at the front, which leaves room for the keel
        z = apart + (self.array.span + OVER) * math.sin(tilt)
        upper = Frame(
            (0, 0, z), (math.cos(tilt), 0, -math.sin(tilt)), (math.sin(tilt), 0, math.cos(tilt))
        )
        return upper, upper.within(TURNED)

    def row_near(self, share: float) -> int:
        rows = range(1, len(self.corners) - 1)
        return min(rows, key=lambda n: abs(self.corners[n][0] - share * self.array.span))

    @property
    def mast_row(self) -> int:
        """No wire passes near the centre line at a row, so the mast and the struts stand there."""
        return min(self.row_near(0.42), len(self.corners) - 3)

    @property
    def middle_row(self) -> int:
        return max(self.row_near(0.65), self.mast_row + 1)

    def check(self) -> None:
        if len(self.corners) < 4:
            raise refuse(
                "array.count or array.tau",
                "it leaves fewer than four rows. Raise it.",
            )
        pitches = [b[0] - a[0] for a, b in pairwise(self.corners)]
        if (
            pitches[-1] < _LEAST_PITCH
            or pitches[self.mast_row] < _MAST_PITCH + self.mast
            or self.array.elements[-1].length < 200
        ):
            raise refuse(
                "array.rail",
                f"the rows are {pitches[-1]:.0f} to {pitches[0]:.0f} mm apart and the front is "
                f"{self.array.elements[-1].length:.0f} mm wide, too small for the frame and its "
                "mast. Lengthen it, lower array.tau, or use a dipole array for this band.",
            )
        if self.opening > 2 * math.degrees(self.half_apex) + 0.5:
            raise refuse(
                "construction.opening",
                "it is wider than the apex angle. Make it at most "
                f"{2 * math.degrees(self.half_apex):.0f} deg.",
            )

    def model(self, top_mhz: float) -> Model:
        """Every wire gets a shorted port. That changes nothing, but keeps its response smooth."""
        if self.metal:
            path = [
                point for pair in zip(self.corners, self.crossings, strict=False) for point in pair
            ]
            runs = [(*run, self.wire) for run in pairwise(path)]
            runs += [(*run, CONDUIT.size) for run in pairwise(self.crossings)]
        else:
            runs = [(*run, self.wire) for run in pairwise([*self.corners[:-1], self.crossings[-1]])]
        ends = [blade.place(self.crossings[-1]) for blade in self.blades]
        gap = math.ceil(math.dist(*ends) / wavelength(top_mhz) * 20) // 2 * 2 + 1
        wires = [Wire(ends[1], ends[0], self.wire / 2, gap, port=True)]
        for blade in self.blades:
            for start, end, size in runs:
                count = segments_for(math.dist(start, end), size / 2, 0.8 * top_mhz) | 1
                wires.append(Wire(blade.place(start), blade.place(end), size / 2, count, port=True))
        return Model(tuple(wires), feed=0, shorts=tuple(range(1, len(wires))))
