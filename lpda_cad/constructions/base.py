"""What every construction offers."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING

from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.hardware import matching
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import Refusal
from lpda_cad.parts.geometry import Frame
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Array, Goal, Termination
from lpda_solver.feeder import FeederLine, Limits
from lpda_solver.sizes import SizeKind
from lpda_solver.wire.model import Model

if TYPE_CHECKING:
    from lpda_solver.surface.metal import Metal

# The keys that may have set the feeder's gap, and the elements' spacing.
GAP_KEY = "construction.gap or array.feeder_impedance or goal.impedance"
SPACING_KEY = "array.elements or array.sigma"
# Ways out of a refusal that several checks share. antenna/remedies.py has the values to try.
ROW_DIAMETERS, ROW_POSITIONS, ROW_TUBES = (
    f"array.elements.{key}" for key in ("diameter", "position", "tubes")
)
SPACINGS = (ROW_POSITIONS, "array.sigma")
ELEMENT_SIZES = (ROW_DIAMETERS, "construction.largest_element", "construction.smallest_element")
IMPEDANCES = ("construction.gap", "array.feeder_impedance", "goal.impedance")
KIND = "construction.kind"
TWIN_FROM = 45.0  # MHz; below this, elements are too long for a boom that is also the feeder


class Construction(ABC):
    """Made from a design and its `Choices`. It then turns any Array into a Kit."""

    goal: Goal
    sizes: Sequence[float]  # the diameters that a method may give to elements
    line: FeederLine  # the feeder's conductors, and how they usually end
    limits: Limits
    # With a full-wave model, the tolerances that a drawing may not go under. Without, none.
    tightest: Mapping[SizeKind, float] = MappingProxyType({})
    only_method = ""  # set by a construction that builds one method's shape and no other

    @abstractmethod
    def __init__(self, design: Design, choices: Choices) -> None:
        """Raises a Refusal if the keys of [construction] do not go together."""

    @staticmethod
    def hardware(design: Design) -> Iterator[dict[str, object]]:
        """Keys that a search may add to suit the goal, the most suitable first."""
        yield {}

    def stronger(self, given: Collection[str]) -> Iterator[dict[str, object]]:
        """Keys that a search may add afterwards, to stand the weather, roughly lightest first.
        `given` are the keys of [construction] that the user set."""
        yield {}

    def hanging(self, array: Array, height: float | None) -> Frame | None:
        """Where it is above the ground, if that is known."""
        return Frame((0, 0, height)) if height else None

    def hung_model(self, array: Array) -> Model:
        """The wires as they lie there, still in its own axes."""
        return self.model(array)

    def toleranced(self, tolerances: Mapping[SizeKind, float]) -> "Construction":
        """With these in place of the tightest, if it has those."""
        return self

    @abstractmethod
    def check(self, array: Array) -> None:
        """Raises a Refusal with everything that stops this array being built."""

    @abstractmethod
    def kit(self, array: Array) -> Kit:
        """Only for a shaped array that passes `check`."""

    @abstractmethod
    def model(self, array: Array) -> Model:
        """The antenna as wires, for NEC. A search may ask for one that fails `check`."""

    def metal(self, array: Array, kit: Kit, tail: float = 0.0) -> "Metal | None":
        """For the full-wave model, if it has one. `tail` is more metal behind the antenna."""
        return None

    def shaped(self, array: Array) -> Array:
        """With whatever this construction changes, such as the sweep of its wires."""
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
