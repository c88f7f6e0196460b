"""An element's two arms: where they lie, and the tubes, sleeves and clamps along them."""

import math
from dataclasses import dataclass
from functools import cached_property

from lpda_cad.constructions.collector import Collector
from lpda_cad.constructions.insulated_boom.spec import Spec
from lpda_cad.constructions.insulated_boom.tubing import Tube, root_stock, tubes
from lpda_cad.constructions.screws import RING, Thread, threads
from lpda_cad.design.quantities import FOOT, INCH, size_name
from lpda_cad.parts.kinds import Bar, Bought, Hole
from lpda_cad.parts.kit import Item, Part
from lpda_cad.parts.shapes import about, cut, prism_x
from lpda_cad.parts.space import Frame, Vec, Z, along, times
from lpda_cad.parts.stock import Stock, material
from lpda_solver.array import Element

SIDES = {"left": 1, "right": -1}  # looking toward the front; left is +Y
PLATE = INCH / 4  # thickness, under an unsplit element
_SLEEVE_WALL = 3.4
TERMINAL, _BARE = 12.0, 30.0  # from an arm's inner end to its screw, and to its sleeve
_BAND = 0.7  # thickness of a hose clamp


@dataclass(frozen=True)
class Arms:
    """Distances called `s` run along an arm from the element's centre."""

    spec: Spec
    element: Element

    @property
    def split(self) -> bool:
        return self.element.role == "driven"

    @property
    def radius(self) -> float:
        return root_stock(self.spec, self.element).size / 2

    @property
    def sleeve(self) -> float:
        """Its outside radius."""
        return self.radius + _SLEEVE_WALL

    @property
    def angle(self) -> Stock:
        """For its bracket."""
        size = 1.25 * INCH if self.sleeve < 24 else 2 * INCH
        return Stock(material("aluminium"), size, INCH / 8, 8 * FOOT, "angle")

    @property
    def leg(self) -> float:
        """The bracket's thickness."""
        return self.angle.wall or 0

    @property
    def bracket(self) -> float:
        """Its length, across the boom."""
        length = self.element.length
        usual = FOOT * (3 if length > 21 * FOOT else 2 if length > 8 * FOOT else 1)
        return max(usual, 2 * (self.inner * self.tilt[1] + 105))

    @property
    def tilt(self) -> tuple[float, float]:
        """The sine and cosine of the forward sweep."""
        return math.sin(math.radians(self.element.sweep)), math.cos(
            math.radians(self.element.sweep)
        )

    @property
    def floor(self) -> float:
        """The Z of the bracket's underside. A swept one lies on cross members."""
        return self.spec.top + (self.angle.size + self.leg) * bool(self.element.sweep)

    @property
    def height(self) -> float:
        """Of the element's axis."""
        return (
            self.floor + self.leg + self.sleeve
            if self.split
            else self.spec.top + PLATE + self.radius
        )

    @property
    def inner(self) -> float:
        """The s at which a split arm starts, clear of the U-bolt's nuts."""
        bolt = self.spec.bolt
        clear = bolt.pitch / 2 + bolt.thread + 8 + (self.sleeve + self.leg) * self.tilt[0]
        return math.ceil(clear / self.tilt[1]) * self.split

    @property
    def held(self) -> float:
        """The s at which the bracket ends."""
        return self.bracket / 2 / self.tilt[1]

    @cached_property
    def tubes(self) -> list[Tube]:
        return tubes(self.spec, self.element, self.inner)

    @property
    def clamps(self) -> tuple[float, float]:
        """Their s. On a swept arm they keep clear of the cross members."""
        inset = 20 + (55 + 25 / self.tilt[0] if self.element.sweep else 0)
        return self.inner + _BARE + inset, self.held - inset

    def out(self, way: int) -> Vec:
        return self.tilt[0], way * self.tilt[1], 0.0

    def ahead(self, way: int) -> Vec:
        """Level, and square to the arm."""
        return self.tilt[1], -way * self.tilt[0], 0.0

    def point(self, way: int, s: float, up: float = 0.0) -> Vec:
        return along((self.element.position, 0, self.height + up), self.out(way), s)

    def frame(self, way: int, s: float) -> Frame:
        return Frame(self.point(way, s), self.out(way))

    @property
    def thread(self) -> Thread:
        """Of the terminal screw."""
        return next(
            t
            for t in reversed(threads(2 * self.radius))
            if t.major <= max(2.2, min(4.2, self.radius * 0.8))
        )

    def terminal(self, way: int) -> Vec:
        """The top of the screw that the feeder is tapped to."""
        return self.point(way, self.inner + TERMINAL, self.radius + RING + self.thread.major)

    def items(self) -> list[Item]:
        """The tubes, root first."""
        found = []
        for n, tube in enumerate(self.tubes, 1):
            name = f"element-{self.element.number}-{'root' if n == 1 else f'tube-{n}'}"
            title = f"Element {self.element.number}, tube {n}"
            if tube.start:
                holes = (Hole("T", TERMINAL, "top", self.thread.tap, "terminal"),) * (n == 1)
                parts = tuple(
                    Part(f"{name}-{side}", self.frame(way, tube.start))
                    for side, way in SIDES.items()
                )
                found.append(Item(name, title, Bar(tube.stock, tube.length, holes), parts))
            else:
                whole = Part(name, self.frame(1, -tube.end))
                found.append(Item(name, title, Bar(tube.stock, 2 * tube.end), (whole,)))
        return found

    def insulate(self, hardware: Collector) -> None:
        """Adds each split arm's sleeve, clamps and terminal."""
        pipe = Stock(
            material("polyethylene"),
            2 * self.sleeve,
            _SLEEVE_WALL,
            10 * FOOT,
            sold_as=f"{size_name(2 * self.radius)} bore pipe",
        )
        start, end = self.inner + _BARE, self.held
        screw = self.thread.screw(self.thread.at_most(max(self.radius, 5)), tapping=True, ring=True)
        for way in SIDES.values():
            hardware.add(
                "sleeve", "Insulating sleeve", Bar(pipe, round(end - start)), self.frame(way, start)
            )
            hardware.add(
                "terminal",
                "Element terminal",
                screw,
                Frame(self.point(way, self.inner + TERMINAL, self.radius)),
            )
            # A clamp's own Y points ahead, on both arms.
            places = (Frame(self.point(way, s), times(self.out(way), -way), Z) for s in self.clamps)
            hardware.add("clamp", "Hose clamp", self._clamp(), *places)

    def _clamp(self) -> Bought:
        front, bottom = self.sleeve + self.leg, -self.sleeve - self.leg
        rear, top = (
            min(front - self.angle.size, -self.sleeve),
            max(bottom + self.angle.size, self.sleeve),
        )

        def loop(out: float) -> list[tuple[float, float, float]]:
            return [
                (rear - out, bottom - out, 0),
                (front + out, bottom - out, 0),
                (front + out, top + out, 0),
                (rear - out, top + out, self.sleeve + out),
            ]

        size = 5 * round(2 * (front - rear + top - bottom) / math.pi / 5)
        return Bought(
            f"stainless hose clamp that closes on {size} mm",
            material("stainless steel"),
            cut(prism_x(loop(_BAND), about(6)), prism_x(loop(0.02), about(7))),
        )
