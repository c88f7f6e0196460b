"""What both wire arrays share: wire elements on a straight feeder, crossed over at every other
plate."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from lpda_cad.constructions import open_wire
from lpda_cad.constructions.base import Construction
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.fitting import Fitting, tip_checks
from lpda_cad.constructions.open_wire import OpenWire, bare_wire
from lpda_cad.constructions.printing import Printer
from lpda_cad.design.quantities import INCH, wire_gauge
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import check_all, refuse
from lpda_cad.parts.kinds import Bought, Plate, PlateHole, Wire
from lpda_cad.parts.kit import Check, Item, Kit, Part, Supply, item
from lpda_cad.parts.shapes import Cord, Cylinder, about
from lpda_cad.parts.space import TURNED, Frame, Vec, X, Y, along
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import Drawing, Notes, Table, View
from lpda_solver.array import Array, Element
from lpda_solver.wire.model import Model, array_model

TOLERANCE = 10.0
EGG = 40.0  # length of an end insulator
WRAPS = 2 * 6 * 0.4 * INCH + 50  # six turns at each end of a wire, and a loop through its insulator
_OUTBOARD, _LIFT = 18.0, 12.0  # an element's hole from the feeder's, and its link over the feeder
_BEHIND = INCH / 4 + 3  # from a plate's middle to where the wires turn
_NOTES = (
    "Every wire passes through its plate before it is soldered, so that no joint takes any load.",
    "Wrap six turns before soldering. Use rosin-cored solder, and keep the heat off the plates.",
    "Stranded wire sags and stretches. Cut to length, but fix each tip by its measure from the "
    "centre.",
)


def direction(element: Element, way: int) -> Vec:
    angle = math.radians(element.sweep)
    return math.sin(angle), way * math.cos(angle), 0.0


def along_arm(element: Element, way: int, beyond: float = 0.0) -> Vec:
    """The tip, or a point beyond it."""
    return along((element.position, 0, 0), direction(element, way), element.length / 2 + beyond)


def cord(start: Vec, end: Vec) -> Wire:
    """With enough to spare for a knot at each end."""
    return Wire("4 mm UV-proof cord", material("nylon"), Cord((start, end), 2, 0), allowance=400)


def pair(name: str, title: str, left: Wire) -> Item:
    """The right-hand one is the left, turned over."""
    return Item(name, title, left, (Part(f"{name}-left"), Part(f"{name}-right", TURNED)))


class WireArray(Construction):
    def __init__(self, design: Design, choices: Choices) -> None:
        self.goal = design.goal.resolved()
        self.stock = choices.stock("copper-wire")
        self.sizes = choices.element_sizes(self.stock, wire_gauge(14), wire_gauge(14))
        if self.sizes[-1] > 6 or self.stock.sized(self.sizes[-1]).wall:
            raise refuse(
                "construction.stock", 'elements must be wire, up to 6 mm. Use "copper-wire".'
            )
        self.line = open_wire.read_line(design, choices, lead=40)
        self._ratio = open_wire.balun_ratio(design, self.line)
        limits = open_wire.limits(self.line, least_room=100)
        self.limits = replace(
            limits, impedances=(self.line.impedance_at(4.1), limits.impedances[1])
        )
        self.printer, self.units = Printer.of(design.print), Units(design.drawing.units)

    @abstractmethod
    def check_rigging(self, array: Array) -> None:
        """Raises a Refusal if what holds the wires up does not suit them."""

    def model(self, array: Array) -> Model:
        return array_model(self.shaped(array), self.goal.high)

    def feeder(self, array: Array) -> OpenWire:
        return OpenWire(array.feeder, 0, self.printer, self.units)

    def check(self, array: Array) -> None:
        check_all(
            self.feeder(array).check, lambda: _check_web(array), lambda: self.check_rigging(array)
        )

    def plate(self, array: Array, connector: bool, ties: bool = False) -> Plate:
        """Four holes in a row: the inner two for the feeder, and the outer two for the element."""
        line, thickest = self.feeder(array), max(e.diameter for e in array.elements)
        wide, high = line.half + _OUTBOARD + 15, 40.0 if connector else 15.0
        places = [(y, 0.0, _drill(thickest), "element") for y in about(line.half + _OUTBOARD)]
        places[1:1] = [(y, 0.0, _drill(line.size), "feeder") for y in about(line.half)]
        places += [(0.0, z, 8.0, "rope") for z in about(26)] * connector
        places += [(y, z, 4.0, "balun tie") for z in about(26) for y in about(wide - 10)] * ties
        holes = tuple(
            PlateHole(str(n), wide + y, high + z, size, use)
            for n, (y, z, size, use) in enumerate(places, 1)
        )
        plastic, thick = ("polycarbonate", INCH / 2) if connector else ("acrylic", INCH / 4)
        plate = Plate(material(plastic), thick, 2 * wide, 2 * high, holes, 6, printable=True)
        self.printer.part("feeder plate", plate.shape, plate.width, plate.height)
        return plate

    def web(
        self, array: Array, plates: Sequence[tuple[str, str, Plate, Sequence[Element]]]
    ) -> Fitting:
        """`plates` gives each kind's name and title, and the elements that it carries."""
        line, elements = self.feeder(array), array.elements
        front = array.span + array.feeder.lead
        egg = Bought("egg insulator", material("ceramic"), Cylinder((0.3, 0, 0), (EGG, 0, 0), 9))
        eggs = (Frame(along_arm(e, way), direction(e, way)) for e in elements for way in (1, -1))
        note = ("It can also be printed, solid, from the file of the same name in print/.",)
        carriers = (
            item(
                name,
                title,
                plate,
                *(
                    Frame(
                        (e.position - plate.thickness / 2, -plate.width / 2, -plate.height / 2),
                        Y,
                        X,
                    )
                    for e in own
                ),
                notes=note,
            )
            for name, title, plate, own in plates
            if own
        )
        made = Fitting(
            items=(
                *(
                    pair(f"element-{e.number}", f"Half element {e.number}", _half(e, line))
                    for e in elements
                ),
                *carriers,
                item("egg", "End insulator", egg, *eggs),
                line.balun(self._ratio, front, -4, 60),
            ),
            steps=(
                "Make the plates, and cut the wires to the wire table.",
                "Thread both feeder wires through the inner holes of the plates, in order. At each "
                "connector, take each wire round the plate's edge and through its hole again, so "
                "that the plate takes the pull.",
                "Stretch the feeder out. Set each other plate at its position, and lock it with "
                "wire twisted tight round each feeder wire on both faces, and a drop of glue.",
                "Pass each half element back through an outer hole and knot it. Solder an "
                "odd-numbered one to the feeder wire on its own side. Take an even-numbered one "
                "across to the far wire, the left half over the feeder and the right half under "
                "it.",
                "Fit an egg insulator at each tip.",
            ),
            warnings=self.stock.not_stocked(element.diameter for element in elements),
            checks=(
                *tip_checks(array, TOLERANCE, self.units),
                Check(
                    "Ohmmeter, one wire to halves: left, right, left", "continuity", "under 2 ohm"
                ),
            ),
            supplies=(
                Supply("Rosin-cored solder", "50 g"),
                Supply("Coax, to reach the radio", "as needed"),
            ),
        )
        last = Fitting(
            steps=(
                "Make the ohmmeter checks, and then connect the balun to the feeder's front ends.",
            )
        )
        return (
            made
            + line.fitting([e.position for e in elements], front, twisted=False, pitch=900)
            + last
        )

    def wire_table(self, array: Array, whole: Fitting) -> Table:
        figure = self.units.figure
        halves = (one.body for one in whole.items if isinstance(one.body, Wire))
        return Table(
            f"Half elements ({self.units.name}), two of each",
            (
                "Part",
                "Plate from\nelement 1",
                "Centre\nto tip",
                "Cut length,\nwith wraps",
                "Sweep",
                "Goes to\nfeeder wire",
            ),
            tuple(
                (
                    f"element-{e.number}",
                    figure(e.position),
                    figure(e.length / 2),
                    figure(half.length),
                    f"{e.sweep:.1f}°",
                    "near" if e.number % 2 else "far",
                )
                for e, half in zip(array.elements, halves, strict=False)
            ),
        )

    def finished(
        self,
        array: Array,
        whole: Fitting,
        views: tuple[View, ...],
        drawings: Sequence[Drawing],
        facts: tuple[tuple[str, str], ...],
    ) -> Kit:
        return whole.kit(
            views=views,
            facts=facts,
            drawings=drawings,
            notes=[Notes("Joining", _NOTES)],
            tolerance=TOLERANCE,
            tolerances={"length": TOLERANCE, "gap": self.feeder(array).gap_tolerance},
        )


def _drill(wire: float) -> float:
    return math.ceil(2 * wire + 0.6) / 2


def link(element: Element, line: OpenWire) -> list[Vec]:
    """The left half's way from the front of its plate, through it, and over to the feeder."""
    x, y = element.position, line.half + _OUTBOARD
    target = line.half if element.number % 2 else -line.half
    over = [(y, 0.0), (y, _LIFT), (target, _LIFT), (target, line.size / 2 + 0.01)]
    return [(x + _BEHIND, y, 0.0), *((x - _BEHIND, v, z) for v, z in over)]


def _half(element: Element, line: OpenWire) -> Wire:
    return bare_wire(element.diameter, [along_arm(element, 1), *link(element, line)], WRAPS)


def _check_web(array: Array) -> None:
    elements = array.elements
    if array.feeder.gap < 4:
        raise refuse(
            "construction.gap",
            f"the feeder's wires are {array.feeder.gap:.1f} mm apart, and their plates need 4 mm. "
            'Set it, such as to "1/2 in", or set construction.balun = "4:1".',
        )
    if max(element.diameter for element in elements) > 6:
        raise refuse(
            "array.elements",
            'a wire element is at most 6 mm thick. Thin them, or use kind = "insulated-boom".',
        )
    if any(element.role != "driven" or element.loading for element in elements):
        raise refuse(
            "construction.kind",
            'a wire array has only plain driven elements. Use "insulated-boom".',
        )
    if (
        elements[-1].position - elements[-2].position < 100
        or elements[-1].length < 600 + 2 * array.feeder.spacing
    ):
        raise refuse(
            "construction.kind",
            'the front elements are too small or too close for wire. Use "twin-boom".',
        )
