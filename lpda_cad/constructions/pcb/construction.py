"""A two-sided circuit board, with a comb on each face."""

import math
from collections.abc import Iterator
from dataclasses import replace
from types import MappingProxyType

from lpda_cad.constructions.base import KIND, Reach, rear_in_words
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.flat import views
from lpda_cad.constructions.flat.base import Flat
from lpda_cad.constructions.flat.cable import Downlead
from lpda_cad.constructions.flat.comb import WIDTH_KEY, WIDTHS, Comb
from lpda_cad.constructions.flat.keys import FlatKeys
from lpda_cad.constructions.pcb import board, feeds
from lpda_cad.constructions.pcb.layout import Layout, Nose
from lpda_cad.design.element_rows import mm
from lpda_cad.design.quantities import size_name
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import DesignWarning, Fix, check_all, refuse
from lpda_cad.parts.kit import Kit
from lpda_cad.parts.stock import material
from lpda_solver.array import Array, Goal, Termination, wavelength
from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.feeder import Limits
from lpda_solver.methods.table import Row
from lpda_solver.pieces import Board, Dielectric
from lpda_solver.strip_line import StripLine
from lpda_solver.wire.model import Lead

_THICKNESSES = (1.6, 1.2, 1.0, 0.8, 0.6)  # that every board house has
_FR4, _FR4_LOSS = 4.45, 0.02  # its makers' run from 4.2 to 4.7
# The shares by which a board may differ: in thickness, and in permittivity if it is of glass epoxy
# or of a laminate that is made for radio, which is known by its low loss.
_THICKNESS, _EPOXY, _LAMINATE, _LOW_LOSS = 0.1, 0.25 / _FR4, 0.02, 0.01
_ETCHED = {"width": 0.05, "length": 0.05}  # a tooth's place is as good as exact
_FINEST = 0.2  # track or gap, that every board house etches
_NARROWEST = 0.8  # strip, to solder a cable along
_LARGEST = (500.0, 400.0)  # board, at an ordinary price
_SLENDERNESS = 16.0  # an element's length over its width
_WIDEST = 1 / 12  # of the shortest wavelength, for the strips
_USUAL_STUB, _LONGEST_STUB, _LEAST_STUB = 1 / 32, 1 / 16, 1.0  # two of the longest wavelength; mm
_DOUBT = 0.35  # a draft has none of the dips that the cable's outside brings
_THIN = 0.03  # h sqrt(er - 1) over the wavelength, up to which the model has been checked


def trusted_to(thickness: float, permittivity: float) -> float:
    """Returns the MHz up to which a board is thin enough for the model."""
    return _THIN * LIGHT_SPEED / (thickness * math.sqrt(max(permittivity - 1, 0.01)))


def _thickness_for(goal: Goal, permittivity: float) -> float:
    thin = (one for one in _THICKNESSES if trusted_to(one, permittivity) >= goal.high)
    return next(thin, _THICKNESSES[-1])


class CircuitBoard(Flat):
    reach = Reach(
        name="printed antenna",
        highest=6000.0,
        too_high="the model of its board and its feed has not been checked",
        none_fits="no board for this band is small enough to order",
        likely_top=6000.0,
        likely_ratio=3.0,
        likely_gains={1.6: 6.0, 4.0: 4.5},
    )

    def __init__(self, design: Design, choices: Choices) -> None:
        given, self.goal = FlatKeys.of(design.construction), design.goal.resolved()
        self.cable_ahead = _has_a_socket(given, choices)
        connector = choices.value("connector", "SMA") if self.cable_ahead else given.connector
        self.downlead, self.metal = Downlead.of(self.goal, choices, connector), material("copper")
        er, self.loss_tangent = (
            choices.board("permittivity", _FR4),
            choices.board("loss_tangent", _FR4_LOSS),
        )
        thickness = choices.board("thickness", _thickness_for(self.goal, er), size_name)
        spread = _EPOXY if self.loss_tangent >= _LOW_LOSS else _LAMINATE
        own = {"gap": round(_THICKNESS * thickness, 3), "permittivity": round(spread * er, 2)}
        self.tightest = self.loosest = MappingProxyType(own | _ETCHED)
        self._board = Board((-thickness / 2, thickness / 2), er, self.loss_tangent)
        self._units, self._weather = Units(design.drawing.units), design.site.weather

        self._nose = nose = Nose.of(self.downlead, self.cable_ahead)
        wave, short_wave = wavelength(self.goal.low), wavelength(self.goal.high)
        ahead = (
            math.ceil(nose.needed + 2) if given.overhang is None else given.overhang - nose.beyond
        )
        ending = Termination("short", round(_USUAL_STUB * wave))
        self.line = StripLine(
            given.strip_width or thickness,
            ending,
            ahead,
            gap=thickness,
            permittivity=er,
            given=bool(given.strip_width),
        )
        self._widths(_SLENDERNESS, 2 * _FINEST)
        shortest = max(self.sizes) + _LEAST_STUB
        widest = max(_WIDEST * short_wave, _NARROWEST)
        self.limits = Limits(
            impedances=(
                self.line.impedance_with(widest),
                self.line.impedance_with(_NARROWEST) - 0.1,
            ),
            stubs=(shortest + 0.1, max(shortest + 0.1, _LONGEST_STUB * wave)),
            least_room=2 * _FINEST,
            shorted_only=True,
            doubt=_DOUBT,
        )

    @staticmethod
    def hardware(design: Design) -> Iterator[dict[str, object]]:
        usual = _thickness_for(design.goal.resolved(), design.board.permittivity or _FR4)
        yield {} if design.board.thickness else {"board.thickness": size_name(usual)}

    @staticmethod
    def least_stub(first: Row, ending: Termination) -> float:
        return 2 * (first.diameter or 0) + _LEAST_STUB

    @staticmethod
    def length_in_air(design: Design, row: Row) -> float:
        thickness, er = design.board.thickness or _THICKNESSES[0], design.board.permittivity or _FR4
        line = StripLine(thickness, Termination("open", 0), gap=thickness, permittivity=er)
        return row.length * line.element_slowing(row.length, 2 * (row.diameter or 1))

    def _layout(self, array: Array) -> Layout:
        return Layout(self._comb(array), self._board, self.downlead, self._nose, self._units)

    def check(self, array: Array) -> None:
        self._check_plain(array, ("open", "short"), "a board's feeder ends open, or in a short.")
        comb = self._comb(array)

        def check_strips() -> None:
            if comb.width < _NARROWEST:
                why = (
                    f"the feeder's strips are {mm(comb.width, 2)} wide, and the feed needs "
                    f"{mm(_NARROWEST)} to be soldered to."
                )
                thicker = (
                    Fix({"board.thickness": size_name(t)})
                    for t in _THICKNESSES[::-1]
                    if t > comb.gap
                )
                raise refuse(WIDTH_KEY, why, *thicker, *WIDTHS)

        def check_size() -> None:
            sides = sorted(self._layout(array).size, reverse=True)
            if sides[0] > _LARGEST[0] or sides[1] > _LARGEST[1]:
                why = (
                    f"the board is {sides[0]:.0f} x {sides[1]:.0f} mm, and the most that board "
                    f"houses usually make is {_LARGEST[0]:.0f} x {_LARGEST[1]:.0f} mm."
                )
                raise refuse("goal.band", why, "array.sigma", "array.tau", KIND)

        check_all(
            lambda: comb.check_teeth(_FINEST, "etched"),
            lambda: comb.check_ends(_LEAST_STUB, self._nose.needed, self._nose.beyond),
            check_strips,
            check_size,
        )

    def kit(self, array: Array) -> Kit:
        layout, units, allowed = self._layout(array), self._units, self.tolerances
        comb, artwork = layout.comb, board.artwork(layout, allowed)
        fed = feeds.socket(layout) if self.cable_ahead else feeds.cable(layout)
        whole = board.board(layout, artwork).stage("Order the board") + (
            fed + feeds.MOUNTING
        ).stage("Feed it and mount it")
        whole += Feature(warnings=list(self._beyond_the_model()))
        whole = replace(whole, items=sorted(whole.items, key=lambda one: one.included))
        feed = (
            "SMA socket at the tip"
            if self.cable_ahead
            else f"{self.downlead.cable.label}, along the top strip"
        )
        faces = -comb.gap / 2, comb.gap / 2
        return whole.kit(
            assembly_views=views.assembly(comb, (layout.back, layout.edge), faces, hidden=True),
            facts=[
                *artwork.order[:2],
                (
                    "The feeder's rear end",
                    rear_in_words(array.feeder.termination, "element 1", units),
                ),
                ("Feed", feed),
            ],
            drawings=(),
            structure=board.rig(layout, whole.items).structure(self._weather),
            metric=True,
            tolerance=0.2,
            tolerances=allowed,
            artwork=artwork,
        )

    def _beyond_the_model(self) -> Iterator[DesignWarning]:
        thickness, er = self.line.gap, self.line.permittivity
        assert self.reach
        if (most := min(trusted_to(thickness, er), self.reach.highest)) < self.goal.high:
            message = (
                f"The model of this board is trusted only to {most:.0f} MHz. Above that, its gain "
                "and its match may be well out."
            )
            thinner, fix = _thickness_for(self.goal, er), None
            if min(trusted_to(thinner, er), self.reach.highest) >= self.goal.high:
                fix = Fix({"board.thickness": size_name(thinner)})
                message += f" A board of {size_name(thinner)} is trusted over the whole band."
            yield DesignWarning("beyond-the-model", "board.thickness", message, fix)

    def _lumped(self, comb: Comb) -> tuple[Lead, list[Dielectric]]:
        return feeds.as_a_line(comb, self.downlead, self.cable_ahead), []


def _has_a_socket(given: FlatKeys, choices: Choices) -> bool:
    """Returns whether the feed is a socket at the tip, and refuses one that a board cannot have."""
    feed = choices.value("feed", "socket" if given.connector == "SMA" else "cable")
    if feed not in ("cable", "socket"):
        why = "a board is fed by a cable or by a socket."
        raise refuse("construction.feed", why, Fix({"construction.feed": "cable"}))
    if feed == "socket" and given.connector not in (None, "SMA"):
        why = "only an SMA socket is small enough for a board's tip. Any other goes on a cable."
        ways = Fix({"construction.feed": "cable"}), Fix({"construction.connector": "SMA"})
        raise refuse("construction.connector", why, *ways)
    return feed == "socket"
