"""A comb is a strip with half of each element on it, to each side in turn.

The grounded comb is on top. The live one is the same, turned half a turn about X.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from lpda_cad.constructions.base import KIND, ROW_WIDTHS, SPACING_KEY, SPACINGS
from lpda_cad.constructions.feature import Feature
from lpda_cad.design.element_rows import mm
from lpda_cad.errors import Fault, Fix, Refusal, bound, refuse
from lpda_cad.parts.shapes import Corner, Polygon, Span
from lpda_solver.array import Array, Element
from lpda_solver.parameters import Lengthen, Motion, Parameter, Slide, Spread, Widen
from lpda_solver.pieces import Strip

GROUNDED, LIVE = COMBS = ("comb-grounded", "comb-live")
WIDTH_KEY = "construction.strip_width or array.feeder_impedance or goal.impedance"
WIDTHS = tuple(WIDTH_KEY.split(" or "))
_LEAST_REACH = 1.0  # of a tooth beyond its strip, in mm


@dataclass(frozen=True)
class Comb:
    array: Array
    thickness: float  # of its metal, if that is not mere foil

    @property
    def width(self) -> float:
        """The width of its strip."""
        return self.array.feeder.width

    @property
    def gap(self) -> float:
        return self.array.feeder.gap

    @property
    def rear(self) -> float:
        """The X at which the feeder ends."""
        return -self.array.feeder.termination.length

    @property
    def feed(self) -> float:
        """The X at which the cable's centre conductor crosses the gap."""
        return self.array.span + self.array.feeder.lead

    def level(self, name: str) -> float:
        """Returns the Z of the middle of a comb's metal."""
        return (self.gap + self.thickness) / 2 * (1 if name == GROUNDED else -1)

    @staticmethod
    def way(element: Element, name: str = GROUNDED) -> int:
        """Returns which way along Y an element's half points, on a comb."""
        return 1 if (element.number % 2 == 1) == (name == GROUNDED) else -1

    def outline(self, ends: Span, eased: float = 0.0, tab: Span = (0.0, 0.0)) -> Polygon:
        """Returns the grounded comb, anticlockwise, with its inside corners `eased` to a radius.

        It may have a `tab` of some length and width, behind its strip.
        """
        (rear, front), half = ends, self.width / 2

        def side(way: int) -> Iterator[Corner]:
            if tab[0]:
                yield from ((x, way * tab[1] / 2, 4 * eased) for x in (rear - tab[0], rear))
            yield rear, way * half, eased * bool(tab[0])
            for e in (e for e in self.array.elements if self.way(e) == way):
                yield e.position - e.width / 2, way * half, eased
                yield e.position - e.tip_width / 2, way * e.length / 2
                yield e.position + e.tip_width / 2, way * e.length / 2
                yield e.position + e.width / 2, way * half, eased
            yield front, way * half

        return (*side(-1), *reversed([*side(1)]))

    def spine(self, name: str, ends: Span) -> Strip:
        start, end = ((x, 0.0, self.level(name)) for x in ends)
        return Strip(name, start, end, (self.width,) * 2, self.thickness)

    def tooth(self, name: str, comb: str, x: float, tip: float, widths: Span) -> Strip:
        """Returns a strip from a comb's edge out to the Y of its `tip`."""
        z, root = self.level(comb), self.width / 2 * (1 if tip > 0 else -1)
        return Strip(name, (x, root, z), (x, tip, z), widths, self.thickness, (comb,))

    def pieces(self, name: str, ends: Span) -> tuple[Strip, ...]:
        """Returns what a comb is to the field, with its strip between these ends."""
        teeth = (
            self.tooth(
                _half(e, name),
                name,
                e.position,
                self.way(e, name) * e.length / 2,
                (e.width, e.tip_width),
            )
            for e in self.array.elements
        )
        return (self.spine(name, ends), *teeth)

    def motions(self, behind: Span, ahead: Span) -> Feature:
        """Returns how each size moves the metal. The spans have all that is at the two ends."""
        found: list[tuple[Parameter, Motion]] = [
            (Parameter("gap"), Spread(COMBS)),
            (Parameter("width"), Widen(COMBS)),
            (Parameter("stub"), Slide(behind, -1)),
            (Parameter("overhang"), Slide(ahead)),
        ]
        for e in self.array.elements:
            halves = Lengthen(tuple(_half(e, name) for name in COMBS))
            found.append((Parameter("length", e.number), halves))
            found.append((Parameter("position", e.number), Slide((e.position, e.position))))
        return Feature(motions=found)

    def check_teeth(self, least: float, made: str, thinner: Sequence[Fix] = ()) -> None:
        """Refuses teeth or slots that are narrower than the `least` that can be `made`."""
        elements, faults = self.array.elements, []
        limit = f"the least that can be {made} is {mm(least, 2)}"
        narrowest = min(elements, key=lambda e: min(e.width, e.tip_width))
        if (width := min(narrowest.width, narrowest.tip_width)) < least - 1e-6:
            why = f"element {narrowest.number} is {mm(width, 2)} wide, and {limit}."
            faults.append(Fault("array.elements", why, (*thinner, ROW_WIDTHS)))
        for rear, front in (*pairwise(elements), *zip(elements, elements[2:], strict=False)):
            if (slot := self._slot(rear, front)) < least - 1e-6:
                left = f"leave {mm(slot, 2)} between them" if slot > 0 else "overlap"
                why = f"elements {rear.number} and {front.number} {left}, and {limit}."
                faults.append(Fault(SPACING_KEY, why, (*SPACINGS, *thinner, KIND)))
                break
        shortest = min(elements, key=lambda e: e.length)
        if shortest.length / 2 < self.width / 2 + max(least, _LEAST_REACH) + self.thickness:
            why = (
                f"the feeder's strips are {mm(self.width, 2)} wide, which leaves nothing of "
                f"element {shortest.number}."
            )
            faults.append(Fault(WIDTH_KEY, why, (*WIDTHS, "array.count", KIND)))
        if faults:
            raise Refusal(*faults)

    def _slot(self, rear: Element, front: Element) -> float:
        """Returns the least room between two roots, or between two teeth on one side."""
        widths = [rear.width + front.width]
        if self.way(rear) == self.way(front):
            reach = min(rear.length, front.length) - self.width
            shares = ((e, reach / (e.length - self.width)) for e in (rear, front) if reach > 0)
            widths.append(sum(e.width + share * (e.tip_width - e.width) for e, share in shares))
        return front.position - rear.position - max(widths) / 2

    def check_ends(self, behind: float, ahead: float, nose: float) -> None:
        """Refuses a feeder that leaves less than this clear, behind the teeth and ahead of them.
        The comb runs on by its `nose` beyond the feed."""
        first, last = self.array.first, self.array.last
        if -self.rear < (least := first.width / 2 + behind) - 1e-6:
            fix = bound("array.stub", "least", mm(least + 0.05, 1))
            raise refuse("array.stub", "the feeder ends too near to element 1.", fix)
        if self.array.feeder.lead < (least := last.width / 2 + ahead) - 1e-6:
            fix = bound("construction.overhang", "least", mm(least + nose + 0.05, 1))
            raise refuse("construction.overhang", "it leaves no room for the feed.", fix)


def _half(element: Element, comb: str) -> str:
    return f"element-{element.number}-{comb.removeprefix('comb-')}"
