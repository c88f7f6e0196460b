"""What every construction offers."""

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Self

from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.hardware import matching
from lpda_cad.constructions.problem import pieces_of
from lpda_cad.constructions.source import Source
from lpda_cad.design.schema import TOOLS, Design
from lpda_cad.design.units import Units
from lpda_cad.errors import Changes, Fix, Refusal
from lpda_cad.parts.geometry import Frame
from lpda_cad.parts.kit import Kit
from lpda_cad.parts.stock import Material
from lpda_solver.array import WIRE, Array, Goal, Termination
from lpda_solver.feeder import FeederLine, Limits
from lpda_solver.methods.table import Row
from lpda_solver.parameters import Offsets, Tolerances, parameters_of, resized
from lpda_solver.problem import Problem
from lpda_solver.wire.model import Model

# The keys that may have set the feeder's gap, and the elements' spacing.
GAP_KEY = "construction.gap or array.feeder_impedance or goal.impedance"
SPACING_KEY = "array.elements or array.sigma"
# Ways out of a refusal that several checks share. antenna/mending has the values to try.
ROW_DIAMETERS, ROW_POSITIONS, ROW_TUBES, ROW_WIDTHS = (
    f"array.elements.{key}" for key in ("diameter", "position", "tubes", "width")
)
SPACINGS = (ROW_POSITIONS, "array.sigma")
ELEMENT_SIZES = (ROW_DIAMETERS, "construction.largest_element", "construction.smallest_element")
IMPEDANCES = ("construction.gap", "array.feeder_impedance", "goal.impedance")
KIND = "construction.kind"
_OPEN_END = 40.0  # of open wire behind the last tap, at least


@dataclass(frozen=True)
class Reach:
    """The goals that a construction can meet when all its hardware is left to a search."""

    name: str  # of such an antenna
    highest: float  # MHz
    too_high: str  # why nothing is tried above that
    none_fits: str  # why, if no hardware that it offers can be built
    # What it usually reaches, which is where the search for a nearer goal starts:
    likely_top: float  # MHz
    likely_ratio: float  # of the edges of a band that is quick to solve
    likely_gains: Mapping[float, float]  # dBi, up to each ratio


class Construction(ABC):
    """A way to build an antenna, made from a design's keys. It turns any Array into a Kit."""

    goal: Goal
    sizes: Sequence[float]  # the diameters that a method may give to elements
    line: FeederLine  # the feeder's conductors, and how they usually end
    limits: Limits
    backend = WIRE  # the truest model of it, which gives its verdict
    # The tolerances that a drawing may not go under, if the simulation is to work out looser ones.
    tightest: Tolerances = MappingProxyType({})
    loosest: Tolerances  # beyond these its parts would stop fitting, whatever it could afford
    _eased: Tolerances | None = None
    reach: Reach | None = None  # with one, a goal beyond it gets the nearest that can be met
    most_sizes = 0  # of element stock, that a search for a goal may use; 0 is any number
    own_sizes = False  # it works out its elements' tubes, whatever diameters they are given
    unlike_ideal = ""  # how it differs from dipoles on an ideal line, if that shows in its results
    wording = "any"  # its table in templates/defects.toml
    cable_ahead = False  # its cable leaves from the front, so no short can keep current off that
    simpler: Changes = MappingProxyType({})  # to try, if a stronger boom alone does not stand

    @abstractmethod
    def __init__(self, design: Design, choices: Choices) -> None:
        """Raises a Refusal if the keys of [construction] do not go together."""

    @staticmethod
    def builds(design: Design) -> Iterator[dict[str, object]]:
        """Yields the keys of each way to build it that a search may try, the easiest first."""
        yield {}

    @staticmethod
    def hardware(design: Design) -> Iterator[dict[str, object]]:
        """Yields the keys that a search may add to suit the goal, the most suitable first."""
        yield {}

    @staticmethod
    def other_booms(design: Design) -> Iterator[dict[str, object]]:
        """Yields the keys of booms that differ in more than size, for a design that is refused."""
        yield from ()

    @staticmethod
    def for_import(source: Source) -> Iterator[dict[str, object]]:
        """Yields the keys to build an imported antenna with, the most suitable first."""
        return source.open_wire_feeds()

    @staticmethod
    def as_given(rows: Sequence[Row]) -> dict[str, object]:
        """Returns the keys that stop it from changing elements whose diameters are given."""
        return {}

    @staticmethod
    def least_stub(first: Row, ending: Termination) -> float:
        """Returns how near the feeder can end, behind the first driven element."""
        return 0.0 if ending.resistance else _OPEN_END

    @staticmethod
    def length_in_air(design: Design, row: Row) -> float:
        """Returns the length of the bare element that would act as this one does when built."""
        return row.length

    def stronger(self, given: Collection[str]) -> Iterator[dict[str, object]]:
        """Yields keys to add after a search, to stand the weather, roughly the lightest first.
        `given` are the keys of [construction] that the user set."""
        yield {}

    def settled(self, array: Array) -> Changes:
        """Returns the keys whose choice had to wait for the array."""
        return {}

    def hanging(self, array: Array, height: float | None) -> Frame | None:
        """Returns the antenna's place above the ground, if that is known."""
        return Frame((0, 0, height)) if height else None

    def hung_model(self, array: Array) -> Model:
        """Returns the wires as they hang above the ground, still in the antenna's own axes."""
        return self.model(array)

    @property
    def tolerances(self) -> Tolerances:
        return self._eased or self.tightest

    def with_tolerances(self, tolerances: Tolerances) -> Self:
        """Returns the construction with these tolerances in place of its tightest."""
        eased = copy.copy(self)
        eased._eased = tolerances
        return eased

    @abstractmethod
    def check(self, array: Array) -> None:
        """Raises a Refusal with everything that stops this array being built."""

    @abstractmethod
    def kit(self, array: Array) -> Kit:
        """Returns the Kit of an array that is `shaped` and has passed `check`."""

    @abstractmethod
    def model(self, array: Array) -> Model:
        """Returns the antenna as wires, for NEC. A search may ask for one that fails `check`."""

    def _with_loss(self, model: Model, array: Array, arms: Material, feeder: Material) -> Model:
        """Returns the model with its metals' loss. The feeder's is that at the band's middle."""
        at_one_mhz = self.line.resistance(array.feeder.gap, feeder.conductivity)
        return model.with_loss(arms.conductivity, at_one_mhz * math.sqrt(self.goal.middle))

    def problem(self, array: Array, kit: Kit) -> Problem:
        """Returns the sum of what the antenna's features are to the field."""

        def wires(offsets: Offsets) -> Model:
            return self.model(resized(array, self.line, offsets) if offsets else array)

        motions = dict.fromkeys(parameters_of(array)) | dict(kit.motions)
        pieces, conductivities = pieces_of(kit)
        return Problem(self.goal, pieces, motions, array.feeder.match, wires, conductivities)

    def shaped(self, array: Array) -> Array:
        """Returns the array as this construction changes it, such as by sweeping its wires."""
        return array

    def feed_in_words(self, array: Array, units: Units) -> str:
        feeder = array.feeder
        words = (
            f"Feeder: {feeder.impedance:.1f} ohm, {units.text(feeder.spacing, fine=True)} between "
            f"centres, gap {units.text(feeder.gap, fine=True)}, "
            f"{rear_in_words(feeder.termination, 'the longest driven element', units)}."
        )
        if feeder.match:
            words += f" Matching line: {matching.in_words(feeder.match, units)}."
        return words

    def fits(self, array: Array) -> bool:
        try:
            self.check(array)
        except Refusal:
            return False
        return True


def rear_in_words(ending: Termination, element: str, units: Units) -> str:
    how = "shorted" if ending.kind == "short" else "open"
    if ending.resistance:
        how = f"{ending.resistance:g} ohm across it"
    where = f"{units.text(ending.length)} behind" if ending.length else "at"
    own = f", on a {ending.impedance:g} ohm stub" if ending.impedance else ""
    return f"{how} {where} {element}{own}"


def buying(tools: Collection[str], *more: str) -> Fix:
    """Returns the change that adds some tools to those of the shop."""
    return Fix({"shop.tools": [tool for tool in TOOLS if tool in (*tools, *more)]})
