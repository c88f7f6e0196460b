"""Two combs of sheet, with air and a few spacers between them. Their tabs are the mast plate."""

import math
from collections.abc import Iterator
from types import MappingProxyType

from lpda_cad.constructions.base import KIND, Reach, rear_in_words
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.feature import SITING
from lpda_cad.constructions.flat import views
from lpda_cad.constructions.flat.base import Flat
from lpda_cad.constructions.flat.cable import Downlead
from lpda_cad.constructions.flat.comb import WIDTH_KEY, WIDTHS, Comb
from lpda_cad.constructions.hardware.u_bolts import UBolt
from lpda_cad.constructions.sheet import parts, spacers, strength
from lpda_cad.constructions.sheet.entry import SheetKeys
from lpda_cad.constructions.sheet.layout import Layout, hole_for, nose
from lpda_cad.constructions.source import Source
from lpda_cad.design.element_rows import mm
from lpda_cad.design.quantities import is_metric, size_name
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import Fix, bound, check_all, refuse
from lpda_cad.parts.kit import Kit
from lpda_cad.parts.stock import material
from lpda_solver.array import Array, Goal, Termination, flat_widths, wavelength
from lpda_solver.constants import PERMEABILITY, PERMITTIVITY
from lpda_solver.feeder import Limits
from lpda_solver.methods.table import Row
from lpda_solver.pieces import Dielectric
from lpda_solver.strip_line import StripLine
from lpda_solver.wire.model import Lead

_SOLD = (3.0, 2.0, 1.5, 1.0, 0.8, 0.5)  # thicknesses
_THICKNESSES = (1.5, 2.0, 3.0)  # that a search tries
_GAPS = (6.0, 5.0, 4.0, 3.0, 2.0, 1.0)  # that plastic and metal are both sold in
_WIDEST_GAP = 1 / 10  # of the shortest wavelength
_FEEDER = 1.6  # times the goal's impedance, roughly
_SLENDERNESS = 36.0  # an element's length over its width
_AHEAD = 5.0  # from the last element to the feed
_LEAST_STUB = 6.0  # clear, between the tab and element 1
_USUAL_STUB, _LONGEST_STUB = 1 / 16, 1 / 8  # of the longest wavelength
_WIDEST = 1 / 8  # of the shortest wavelength, for the strips
_LARGEST = (2000.0, 1000.0)  # the usual sheet
_LEAD = 0.3  # its inductance over that of free space, for its length


def _gap_for(goal: Goal, thickness: float) -> float:
    """Returns the widest gap whose strips are narrow enough for the band. It is the strongest."""
    for gap in _GAPS:
        line = StripLine(gap, Termination("short", 0), gap=gap, thickness=thickness)
        if max(line.size_for(_FEEDER * goal.impedance), 2.5 * gap) <= _WIDEST * wavelength(
            goal.high
        ):
            return gap
    return _GAPS[-1]


class CutSheet(Flat):
    reach = Reach(
        name="sheet antenna",
        highest=4000.0,
        too_high="its strips and its feed are as large as its shortest elements",
        none_fits="no comb for this band can be cut from one sheet",
        likely_top=3000.0,
        likely_ratio=4.0,
        likely_gains={1.6: 8.0, 4.0: 6.5},
    )
    # The teeth's places have no tolerance, since a cutting machine holds them too well to matter.
    tightest = MappingProxyType({"gap": 0.2, "width": 0.1, "length": 0.1})
    loosest = MappingProxyType({"gap": 0.3, "width": 0.2, "length": 0.2})

    def __init__(self, design: Design, choices: Choices) -> None:
        given, self.goal = SheetKeys.of(design.construction), design.goal.resolved()
        if given.feed not in (None, "cable"):
            why = "a sheet antenna has its cable soldered on."
            raise refuse("construction.feed", why, Fix({"construction.feed": None}))
        self.downlead = Downlead.of(self.goal, choices, given.connector)
        self.metal = material(choices.value("metal", "brass"))
        thickness = choices.board("thickness", _THICKNESSES[0], size_name)
        gap, mast = choices.size("gap", _gap_for(self.goal, thickness)), choices.mast(32.0)
        if gap > (most := _WIDEST_GAP * wavelength(self.goal.high)):
            why = "the combs are so far apart that their feeder would radiate."
            raise refuse(
                "construction.gap", why, bound("construction.gap", "most", mm(most - 0.05, 1))
            )
        self._u_bolt = UBolt.round(mast, "construction.mast", metric=is_metric(mast))
        self._units, self._weather = Units(design.drawing.units), design.site.weather

        self._nose = nose(self.downlead, thickness)
        ahead = given.overhang - self._nose if given.overhang is not None else _AHEAD
        ending = Termination("short", round(_USUAL_STUB * wavelength(self.goal.low)))
        self.line = StripLine(
            given.strip_width or gap,
            ending,
            ahead,
            gap=gap,
            thickness=thickness,
            given=bool(given.strip_width),
        )
        self._widths(_SLENDERNESS, thickness)
        widest = max(self._narrowest, _WIDEST * wavelength(self.goal.high))
        shortest = max(self.sizes) + _LEAST_STUB
        self.limits = Limits(
            impedances=(
                self.line.impedance_with(widest),
                self.line.impedance_with(self._narrowest) - 0.1,
            ),
            stubs=(shortest, max(shortest, _LONGEST_STUB * wavelength(self.goal.low))),
            least_room=thickness + 0.1,
            shorted_only=True,
        )

    @staticmethod
    def hardware(design: Design) -> Iterator[dict[str, object]]:
        if design.board.thickness:
            yield {}
            return
        for thickness in _THICKNESSES:
            yield {"board.thickness": size_name(thickness)}

    @staticmethod
    def for_import(source: Source) -> Iterator[dict[str, object]]:
        """Yields the thickest sheet that its elements can be cut from, with each gap."""
        widths = (
            w for row in source.rows for w in flat_widths(row.diameter or math.inf, row.flare or 1)
        )
        narrowest = min(widths) + 1e-6
        thickness = next((one for one in _SOLD if one <= min(narrowest, 2)), _SOLD[-1])
        for gap in (_gap_for(source.goal, thickness), *_GAPS[::-1]):
            yield {"board.thickness": size_name(thickness), "construction.gap": size_name(gap)}

    @staticmethod
    def least_stub(first: Row, ending: Termination) -> float:
        return 2 * (first.diameter or 0) + _LEAST_STUB

    @property
    def _narrowest(self) -> float:
        """The least width of the strips, which leaves a web each side of the cable's hole."""
        return hole_for(self.downlead, self.line.thickness) + 2 * self.line.thickness

    def _layout(self, array: Array) -> Layout:
        return Layout(self._comb(array), self.metal, self.downlead, self._u_bolt, self._units)

    def check(self, array: Array) -> None:
        self._check_plain(array, ("short",), "the mast's bolts short the combs at the rear.")
        layout, comb, thickness = self._layout(array), self._comb(array), self.line.thickness
        thinner = [Fix({"board.thickness": size_name(t)}) for t in _SOLD if t < thickness]

        def check_strips() -> None:
            if comb.width < self._narrowest:
                why = (
                    f"the feeder's strips are {mm(comb.width, 2)} wide, and the cable's hole needs "
                    f"{mm(self._narrowest, 2)}."
                )
                raise refuse(WIDTH_KEY, why, "construction.gap", *WIDTHS, *thinner)
            if comb.width > layout.tab[1] - 6 * thickness:
                why = f"the feeder's strips are {mm(comb.width, 1)} wide, like the mast's tab."
                raise refuse(WIDTH_KEY, why, "construction.gap", *WIDTHS)

        def check_size() -> None:
            sides = sorted((layout.front - layout.back, array.first.length), reverse=True)
            if sides[0] > _LARGEST[0] or sides[1] > _LARGEST[1]:
                why = (
                    f"a comb is {sides[0]:.0f} x {sides[1]:.0f} mm, and the usual sheet is "
                    f"{_LARGEST[0]:.0f} x {_LARGEST[1]:.0f} mm."
                )
                raise refuse("goal.band", why, "array.sigma", "array.tau", KIND)

        check_all(
            lambda: comb.check_teeth(thickness, "cut in this sheet", thinner),
            lambda: comb.check_ends(max(_LEAST_STUB / 2, thickness), 1.0, self._nose),
            check_strips,
            check_size,
        )
        spacers.middles(comb)

    def kit(self, array: Array) -> Kit:
        layout, comb, units = self._layout(array), self._comb(array), self._units
        paired = parts.mount(layout) + spacers.spacers(layout, self.tolerances) + SITING
        whole = (
            parts.combs(layout, self.tolerances).stage("Have the metal cut")
            + parts.feed(layout).stage("Solder the cable")
            + paired.stage("Pair the combs")
        )
        faces = -layout.face, layout.face
        return whole.kit(
            assembly_views=views.assembly(comb, (layout.back, layout.front), faces),
            facts=[
                ("Polarisation", "along the mast, so vertical on an upright one"),
                ("Combs", f"{size_name(comb.thickness)} {self.metal.name} sheet"),
                ("Gap", f"{units.figure(comb.gap)} {units.within(self.tolerances['gap'])}"),
                (
                    "The feeder's rear end",
                    rear_in_words(array.feeder.termination, "element 1", units),
                ),
                ("Cable", f"{self.downlead.cable.label}, along the grounded comb"),
            ],
            drawings=(),
            structure=strength.rig(layout, whole.items).structure(self._weather),
            metric=True,
            tolerance=0.2,
            tolerances=self.tolerances,
        )

    def _lumped(self, comb: Comb) -> tuple[Lead, list[Dielectric]]:
        nose = PERMITTIVITY * (self._nose + comb.gap / 2) * (comb.width / comb.gap + 2)
        return Lead(_LEAD * PERMEABILITY * comb.gap, nose), spacers.shunts(comb)
