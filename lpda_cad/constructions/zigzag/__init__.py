"""Pruett's zig-zags: two wires on a wooden frame, or vees on two conduits; flat, or as a
pyramid."""

import math

from lpda_cad.constructions.base import Construction, Limits
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.fitting import RAISING, Fitting
from lpda_cad.constructions.printing import Printer
from lpda_cad.constructions.zigzag import metal, support, views, wood
from lpda_cad.constructions.zigzag.layout import BOARD, TOLERANCE, Layout
from lpda_cad.design.quantities import INCH, wire_gauge
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import refuse
from lpda_cad.parts.kit import Check, Kit, Tool
from lpda_cad.parts.shapes import Corner, cut, label, prism_z
from lpda_cad.parts.space import dot, toward
from lpda_solver.array import Array, Termination
from lpda_solver.feeder import Line
from lpda_solver.wire.model import Model


class ZigZag(Construction):
    only_method = "zigzag"

    def __init__(self, design: Design, choices: Choices) -> None:
        self.goal = design.goal.resolved()
        self._metal = choices.value("frame", "wood") == "conduit"
        self._opening = choices.option("opening", 0.0)
        self._mast = choices.mast(1.25 * INCH)
        wire = choices.size("wire", wire_gauge(8 if self._metal else 14))
        if not 0.5 <= wire <= 6:
            raise refuse(
                "construction.wire", 'it must be from 0.5 to 6 mm thick, such as "14 AWG".'
            )
        self.sizes = (wire,)
        self.line = Line(wire, Termination("open", 0), gap=BOARD.size)
        self.limits = Limits((0, 0), (0, 0))
        self._printer, self._units = Printer.of(design.print), Units(design.drawing.units)

    def _layout(self, array: Array) -> Layout:
        return Layout(array, self._metal, self._opening, self._mast, self._units)

    def model(self, array: Array) -> Model:
        return self._layout(array).model(self.goal.high)

    def check(self, array: Array) -> None:
        self._layout(array).check()

    def feed_in_words(self, array: Array, units: Units) -> str:
        return (
            f"There is no feeder: {array.feeder.impedance:g} ohm twin lead joins the two wires at "
            "the front. Each element is a row, as wide as the frame is there."
        )

    def kit(self, array: Array) -> Kit:
        layout, units = self._layout(array), self._units
        blades = metal.conduits(layout) if layout.metal else wood.frame(layout)
        whole = (
            blades + support.keel(layout) + support.twin_lead(layout, self.goal.impedance) + RAISING
        )
        width = Check(
            "Rear width, from the top wire's first corner to the bottom's",
            units.text(array.elements[0].length),
            f"±{units.text(2 * TOLERANCE)}",
        )
        mirror = Check("From above, the two wires cross only on the centre line", "by eye", "-")
        frame = () if layout.metal else (views.frame(layout, blades.items),)
        supports = () if layout.one_frame else (views.supports(layout),)
        whole += Fitting(checks=(width, mirror), tools=(self._gauge(layout),))
        return whole.kit(
            views=views.assembly(layout, whole.items),
            facts=(
                ("Apex angle", f"{2 * math.degrees(layout.half_apex):.1f}°"),
                ("Form", "pyramidal" if layout.opening else "flat"),
            ),
            drawings=(*frame, views.wiring(layout, blades.items), *supports, views.feed(layout)),
            tolerance=TOLERANCE,
            tolerances={"length": TOLERANCE},
        )

    def _gauge(self, layout: Layout) -> Tool:
        """A plate with one square end, and one at the angle that the builder must set."""
        if layout.metal:
            tip, before, after = layout.corners[1], layout.crossings[0], layout.crossings[1]
            angle = math.acos(dot(toward(tip, before), toward(tip, after)))
            x, y = 100 * math.cos(angle), 20 + 100 * math.sin(angle)
            corners: tuple[Corner, ...] = ((0, 0), (100, 0), (100, y), (x, y), (0, 20))
            use = "its sloping edge and its base make the angle of each vee"
        else:
            angle = layout.half_apex
            corners, use = (
                ((0.0, 0.0), (100.0, 0.0), (100 - 60 * math.tan(angle), 60.0), (0.0, 60.0)),
                "its sloping end is the cut for each cross member",
            )
        shape = cut(
            prism_z(corners, (0, 3)), label(f"{math.degrees(angle):.1f}°", (30, 10, 3), 8, 40)
        )
        body = self._printer.part(
            "angle gauge", shape, 100 - min(c[0] for c in corners), max(c[1] for c in corners)
        )
        return Tool("gauge-angle", f"Angle gauge; {use}", body)
