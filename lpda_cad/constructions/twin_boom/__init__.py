"""Two parallel booms that are also the feeder. Each carries one half of every element."""

import copy
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from lpda_cad.constructions.base import Construction, Limits
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.fitting import RAISING, Fitting
from lpda_cad.constructions.twin_boom import (
    blocks,
    cable,
    clips,
    gauges,
    general_view,
    joints,
    shop,
)
from lpda_cad.constructions.twin_boom.elements import elements
from lpda_cad.constructions.twin_boom.feed import cap, feed
from lpda_cad.constructions.twin_boom.feed.sizes import FeedSizes
from lpda_cad.constructions.twin_boom.hardware import EASY_GAP, suited_booms
from lpda_cad.constructions.twin_boom.jigs import jigs
from lpda_cad.constructions.twin_boom.layout import (
    BOOMS,
    EDGE,
    GROUNDED,
    LIVE,
    MIN_GAP,
    STRAP_WIDTH,
    WIDEST,
    Layout,
)
from lpda_cad.constructions.twin_boom.mount import mount, room_for_mount
from lpda_cad.constructions.twin_boom.spacing import FILLET
from lpda_cad.constructions.twin_boom.spec import read_spec
from lpda_cad.constructions.twin_boom.strap import strap
from lpda_cad.constructions.twin_boom.wires import wire_model
from lpda_cad.design.schema import Design
from lpda_cad.errors import Refusal, check_all, refuse
from lpda_cad.parts.kinds import Bar
from lpda_cad.parts.kit import Item, Kit, Tool, item
from lpda_solver.array import Array, Termination, wavelength
from lpda_solver.feeder import Line
from lpda_solver.sizes import Kind
from lpda_solver.wire.model import Model, Shunt

if TYPE_CHECKING:
    from lpda_solver.surface.metal import Metal

_LONGEST = 15_000.0
_SPACER_HOLES = 0.2  # their tolerance; one spacer enters both booms
_LONGEST_STUB = 1 / 8  # of a wavelength; nearer a quarter, a short acts as an open rear


class TwinBoom(Construction):
    def __init__(self, design: Design, choices: Choices) -> None:
        self.spec = spec = read_spec(design, choices)
        self.goal, self.sizes = spec.goal, spec.sizes
        open_end = Termination("open", spec.overhang)
        self.line = Line(spec.boom.size, open_end, spec.overhang, spec.boom.section, spec.gap)
        self._spacers = blocks if spec.acrylic_spacers else clips
        self.tightest = spec.tolerances
        narrowest = EASY_GAP if self.goal.low < 1000 else MIN_GAP + 2 * self.tightest["gap"]
        widest = max(narrowest, WIDEST * wavelength(self.goal.high) - spec.boom.size)
        shortest = math.ceil(spec.sizes[-1] / 2 + EDGE + STRAP_WIDTH / 2)
        longest = spec.mast_extension - room_for_mount(spec) - EDGE - STRAP_WIDTH / 2
        longest = min(longest, max(shortest, _LONGEST_STUB * wavelength(self.goal.low)))
        self.limits = Limits(
            (self.line.impedance_at(narrowest) + 0.1, self.line.impedance_at(widest) - 0.1),
            (shortest, max(shortest, longest)),
            least_room=self._spacers.LENGTH + 2 * FILLET,
            shorted_only=longest >= shortest,  # an open rear makes the mast part of the antenna
        )

    hardware = staticmethod(suited_booms)

    def toleranced(self, tolerances: Mapping[Kind, float]) -> "TwinBoom":
        eased = copy.copy(self)
        eased.spec = replace(self.spec, tolerances=tolerances)
        return eased

    def model(self, array: Array) -> Model:
        layout = Layout(self.spec, array)
        try:
            return wire_model(layout, self.shunts(array), _feed_sizes(layout))
        except Refusal:  # a search is passing through a design that cannot be built
            return wire_model(layout, [], FeedSizes(layout, cable.Route()))

    def shunts(self, array: Array) -> list[Shunt]:
        """The plastic in and beside the gap."""
        layout = Layout(self.spec, array)
        return [*self._spacers.shunts(layout), cap.shunt(_feed_sizes(layout))]

    def metal(self, array: Array, kit: Kit, tail: float = 0.0) -> "Metal":
        from lpda_cad.constructions.twin_boom.metal.whole import metal

        return metal(kit, self.shunts(array), wavelength(self.goal.high), tail=tail)

    def check(self, array: Array) -> None:
        layout = Layout(self.spec, array)
        if (length := layout.length(GROUNDED)) > _LONGEST:
            raise refuse(
                "construction.kind",
                f"the booms would be {length / 1000:.0f} m long, and the limit is "
                f"{_LONGEST / 1000:g} m. "
                'Use "insulated-boom" or "wire", or a shorter array.',
            )
        check_all(
            layout.check,
            lambda: self._spacers.places(layout),
            lambda: cable.route(layout, joints.seats(layout)),
            lambda: mount(layout),
        )

    def kit(self, array: Array) -> Kit:
        layout = Layout(self.spec, array)
        seats = joints.seats(layout)
        route = cable.route(layout, seats)
        feeding = feed(FeedSizes(layout, route))
        # In the order of work.
        whole: Fitting = (
            shop.drilling(layout)
            + feeding.end_plates
            + elements(layout, seats, cable_inside=bool(route.inside))
            + shop.pairing(layout)
            + strap(layout)
            + feeding.connections
            + self._spacers.spacers(layout)
            + shop.INSPECTION
            + feeding.cover
            + mount(layout)
            + RAISING
        )
        booms = {name: _boom(layout, name, whole) for name in BOOMS}
        views, enlarged = general_view.views(layout, whole.balloons)
        # Elements come first, so that an element's item number is its own.
        names = {seat.name for seat in seats}
        halves = [one for one in whole.items if one.name in names]
        rest = [one for one in whole.items if one.name not in names]
        rest.sort(key=lambda one: one.included)  # so that the drawing's numbers have no gaps
        whole = replace(
            whole,
            items=(*halves, *(_boom_item(layout, name, bar) for name, bar in booms.items()), *rest),
            tools=(
                gauges.coupon(layout),
                *_jigs(layout, booms),
                *(gauges.element_gauge(layout, seat, seats) for seat in seats if not seat.screw),
                gauges.gap_gauge(layout),
            ),
            warnings=whole.warnings + layout.warnings,
        )
        units = self.spec.units
        gap = (
            f"{units.figure(layout.gap, fine=True)} ±{units.text(layout.gap_tolerance, fine=True)}"
        )
        return whole.kit(
            views=views,
            facts=(
                ("Polarisation", "vertical" if self.spec.vertical else "horizontal"),
                ("Gap", gap),
                ("Tip to tip", f"±{units.text(2 * layout.tolerances['length'])}"),
                ("Element positions", f"±{units.text(layout.tolerances['position'])}"),
            ),
            drawings=enlarged,
            notes=shop.notes(layout),
            tolerance=layout.tolerance,
            tolerances=layout.tolerances,
        )


def _feed_sizes(layout: Layout) -> FeedSizes:
    return FeedSizes(layout, cable.route(layout, joints.seats(layout)))


def _jigs(layout: Layout, booms: dict[str, Bar]) -> list[Tool]:
    """One set, if both booms are drilled alike."""
    alike = booms[LIVE].holes == booms[GROUNDED].holes
    sets = {LIVE: ""} if alike else {name: name.removeprefix("boom-") for name in BOOMS}
    spec = layout.spec
    return [
        tool
        for name, which in sets.items()
        for tool in jigs(which, booms[name], layout.frame(name), spec.printer, spec.units)
    ]


def _boom(layout: Layout, name: str, whole: Fitting) -> Bar:
    holes = sorted((h for boom, h in whole.holes if boom == name), key=lambda h: h.position)
    far = "Rear end" if name == LIVE else "Mast end"
    return Bar(layout.spec.boom, layout.length(name), tuple(holes), ("DATUM: feed end", far))


def _boom_item(layout: Layout, name: str, bar: Bar) -> Item:
    title = "Live boom" if name == LIVE else "Grounded boom"
    units = layout.spec.units
    notes = (
        f"Hold the E holes to ±{units.text(layout.tolerances['position'])}, and the S holes to "
        f"±{units.text(_SPACER_HOLES)} so that the two booms match.",
        "Each boom's top faces away from the other boom.",
    )
    return item(name, title, bar, layout.frame(name), notes=notes)
