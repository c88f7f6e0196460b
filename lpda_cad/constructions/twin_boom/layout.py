"""Where the two booms lie, and the checks that they can be built at all.

Both booms are drilled alike, from the feed end. The grounded one is then turned over, so that
each element's halves point opposite ways. A boom's own top faces away from the other boom.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from lpda_cad.constructions.base import GAP_KEY
from lpda_cad.constructions.printing import MIN_WALL
from lpda_cad.constructions.screws import small_thread
from lpda_cad.constructions.twin_boom.spec import Spec
from lpda_cad.errors import check_all, refuse
from lpda_cad.parts.kinds import Hole
from lpda_cad.parts.space import Frame, Vec, X, Z, times
from lpda_solver.array import Array, wavelength
from lpda_solver.sizes import Kind

GROUNDED, LIVE = BOOMS = ("boom-grounded", "boom-live")
MIN_GAP = MIN_WALL + 0.05  # a spacer's web and the go gauge must both print
WIDEST = 0.25  # between the booms' centres, in shortest wavelengths
STRAP_WIDTH = 8.0
LIGAMENT = 1.0  # of metal between two holes
EDGE = 2.0  # of metal between a hole and a boom's end
_SOLDERING_ROOM = 3.0  # between an end plate's joint and an element's


@dataclass(frozen=True)
class Layout:
    spec: Spec
    array: Array

    @property
    def half(self) -> float:
        """From a boom's axis to its outside."""
        return self.spec.boom.size / 2

    @property
    def bore(self) -> float:
        """From a boom's axis to its inside."""
        return self.spec.boom.bore / 2

    @property
    def gap(self) -> float:
        return self.array.feeder.gap

    @property
    def height(self) -> float:
        """Of the live boom's axis. The grounded boom's is as far below 0."""
        return self.array.feeder.spacing / 2

    @property
    def front(self) -> float:
        """The X of the feed end, which is both booms' datum."""
        return self.array.span + self.spec.overhang

    @property
    def room_ahead(self) -> float:
        """Of clear boom at the feed end, short of the last element's solder or screw."""
        joint = 1.5 if self.spec.soldered else 2.5
        return self.spec.overhang - self.array.elements[-1].diameter / 2 - joint

    @property
    def lip(self) -> float:
        """The least of that which a screwed end plate's lip covers."""
        return small_thread(self.spec.boom.size).head + 2

    @property
    def shorted(self) -> bool:
        return self.array.feeder.termination.kind == "short"

    def rear(self, boom: str) -> float:
        if boom == GROUNDED:
            return -self.spec.mast_extension
        return -self.array.feeder.termination.length - self.shorted * (STRAP_WIDTH / 2 + EDGE)

    def length(self, boom: str) -> float:
        return self.front - self.rear(boom)

    def frame(self, boom: str) -> Frame:
        up = 1 if boom == LIVE else -1
        return Frame((self.front, 0, up * self.height), times(X, -1), times(Z, up))

    def corner(self, boom: str, x: float) -> Vec:
        """A point on a boom's outside, for a leader to point at."""
        way = 1 if boom == LIVE else -1
        if self.spec.angle:
            return x, way * self.half, way * (self.height - self.half)
        reach = self.half * (0.707 if self.spec.round else 1)
        return x, way * reach, way * (self.height + reach)

    @property
    def tolerance(self) -> float:
        """On every size that has none of its own. The small parts still fit at this."""
        return 0.5 if self.spec.goal.low < 1000 else 0.2

    @property
    def gap_tolerance(self) -> float:
        """The GO gauge must still print."""
        return min(self.spec.tolerances["gap"], math.floor(20 * (self.gap - MIN_WALL) + 1e-6) / 20)

    @property
    def tolerances(self) -> dict[Kind, float]:
        return {**self.spec.tolerances, "gap": self.gap_tolerance}

    def check(self) -> None:
        check_all(self._check_gap, self._check_ends, self._check_pitch, self._check_room_ahead)

    @property
    def _waves_apart(self) -> float:
        return self.array.feeder.spacing / wavelength(self.spec.goal.high)

    @property
    def warnings(self) -> tuple[str, ...]:
        wide = (
            f"The booms are {self._waves_apart:.2f} wavelengths apart, so they will radiate and "
            "the beam will tilt. Use a smaller boom or a lower impedance."
        )
        return (wide,) * (self._waves_apart > 0.15)

    def _check_gap(self) -> None:
        if self._waves_apart > WIDEST:
            raise refuse(
                GAP_KEY,
                f"a {self.array.feeder.impedance:.0f} ohm feeder puts the booms "
                f"{self.array.feeder.spacing:.0f} mm apart, over a quarter of a wavelength. Lower "
                "it, or use a smaller construction.boom.",
            )
        if self.gap < MIN_GAP and self.spec.gap:
            raise refuse(
                "construction.gap", f"it is too small to build. The least is {MIN_GAP:g} mm."
            )
        if self.gap < MIN_GAP:
            needed = math.ceil(self.spec.boom.size * MIN_GAP / max(self.gap, 0.01))
            raise refuse(
                "construction.boom",
                f"a {self.array.feeder.impedance:.1f} ohm feeder leaves a gap of {self.gap:.2f} mm "
                f"between the booms, too small to build: the least is {MIN_GAP:g} mm. Use a boom "
                f"of {needed} mm or more, or a higher impedance.",
            )

    def _check_ends(self) -> None:
        first, last = self.array.elements[0], self.array.elements[-1]
        stub = self.array.feeder.termination.length
        behind = first.diameter / 2 + EDGE + self.shorted * STRAP_WIDTH / 2
        stub_key = "construction.overhang" if stub == self.spec.overhang else "array.stub"
        off_end = "the hole for element {} runs off the end of the boom"
        at_rear = "the strap runs into element 1" if self.shorted else off_end.format(1)
        ahead, at_front = last.diameter / 2 + EDGE, off_end.format(last.number)
        too_short = "the grounded boom ends before the live one"
        extension = self.spec.mast_extension
        check_all(
            lambda: at_least(stub_key, stub, behind, at_rear),
            lambda: at_least("construction.overhang", self.spec.overhang, ahead, at_front),
            lambda: at_least("construction.mast_extension", extension, -self.rear(LIVE), too_short),
        )

    def _check_room_ahead(self) -> None:
        overhang, needed = self.spec.overhang, _SOLDERING_ROOM if self.spec.soldered else self.lip
        fault = "it leaves no room for the feed ahead of the last element"
        at_least("construction.overhang", overhang, overhang - self.room_ahead + needed, fault)

    def _check_pitch(self) -> None:
        for rear, front in pairwise(self.array.elements):
            pitch = front.position - rear.position
            if pitch < (rear.diameter + front.diameter) / 2 + (
                LIGAMENT if self.spec.soldered else 3
            ):
                raise refuse(
                    "construction.smallest_element",
                    f"the holes for elements {rear.number} and {front.number} run into each other: "
                    f"they are {rear.diameter:.2f} and {front.diameter:.2f} mm across and "
                    f"{pitch:.2f} mm apart. Use thinner elements, or space them wider.",
                )


def at_least(key: str, value: float, least: float, fault: str) -> None:
    if value < least - 1e-9:
        raise refuse(key, f"{fault}. Make it at least {math.ceil(least)} mm.")


def in_both(*holes: Hole) -> tuple[tuple[str, Hole], ...]:
    return tuple((boom, hole) for boom in BOOMS for hole in holes)
