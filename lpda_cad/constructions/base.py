"""What every construction offers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING

from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import Refusal
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Array, Goal
from lpda_solver.feeder import Line
from lpda_solver.sizes import Kind
from lpda_solver.wire.model import Model

if TYPE_CHECKING:
    from lpda_solver.surface.metal import Metal

# The keys that may have set the feeder's gap, and the elements' spacing.
GAP_KEY = "construction.gap or array.feeder_impedance or goal.impedance"
SPACING_KEY = "array.elements or array.sigma"


@dataclass(frozen=True)
class Limits:
    """Bounds that keep a search among the arrays that can be built."""

    impedances: tuple[float, float]  # the least and the greatest of the feeder
    stubs: tuple[float, float]  # the shortest and the longest termination
    least_room: float = 0.0  # clear feeder between elements 2 and 3
    shorted_only: bool = False


class Construction(ABC):
    """Made from a design and its `Choices`. It then turns any Array into a Kit."""

    goal: Goal
    sizes: Sequence[float]  # the diameters that a method may give to elements
    line: Line  # the feeder's conductors, and how they usually end
    limits: Limits
    # With a full-wave model, the tolerances that a drawing may not go under. Without, none.
    tightest: Mapping[Kind, float] = MappingProxyType({})
    only_method = ""  # set by a construction that builds one method's shape and no other

    @staticmethod
    def hardware(design: Design) -> Iterator[dict[str, object]]:
        """Keys that a search may add to suit the goal, the most suitable first."""
        yield {}

    def toleranced(self, tolerances: Mapping[Kind, float]) -> "Construction":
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
        ending = "shorted" if feeder.termination.kind == "short" else "open"
        return (
            f"Feeder: {feeder.impedance:.1f} ohm, {units.text(feeder.spacing, fine=True)} between "
            f"centres, gap {units.text(feeder.gap, fine=True)}, {ending} "
            f"{units.text(feeder.termination.length)} behind the longest driven element."
        )

    def fits(self, array: Array) -> bool:
        try:
            self.check(array)
        except Refusal:
            return False
        return True
