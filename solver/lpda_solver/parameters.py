"""The sizes that a builder can get wrong and a search can change, and how each moves the metal."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from lpda_solver.array import Array
from lpda_solver.feeder import FeederLine
from lpda_solver.pieces import Names, Pair
from lpda_solver.vectors import Span

TOLERANCE_STEPS = (0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0)  # mm


class Kind(NamedTuple):
    """A kind of size. All the parameters of one kind share one tolerance on the drawings."""

    title: str
    numbered: str = ""  # the title of one element's
    is_length: bool = True  # or else it is a plain number


KINDS = {
    "gap": Kind("Gap in the feeder"),
    "width": Kind("Width of the feeder's strips"),
    "permittivity": Kind("Board's permittivity", is_length=False),
    "length": Kind("Length of each half element", "Each half of element {}"),
    "position": Kind("Position of each element", "Position of element {}"),
    "stub": Kind("Feeder behind element 1"),
    "overhang": Kind("Boom ahead of the last element"),
    "lead": Kind("Length of the feed's lead"),
}


@dataclass(frozen=True)
class Parameter:
    """One size, which changes while all the others stay where they are."""

    kind: str  # a key of KINDS
    element: int = 0  # its number, if the kind has one for each element

    @property
    def title(self) -> str:
        kind = KINDS[self.kind]
        return kind.numbered.format(self.element) or kind.title


Offsets = Mapping[Parameter, float]  # millimetres more of each
Tolerances = Mapping[str, float]  # millimetres either way, by kind


@dataclass(frozen=True)
class Lengthen:
    """A motion in which each free end of these rods or strips moves outward."""

    conductors: Names


@dataclass(frozen=True)
class Slide:
    """A motion along X of this range and of whatever is joined there. The tubes stretch."""

    x: Span
    way: float = 1.0


@dataclass(frozen=True)
class Shift:
    """A motion along X of these conductors, which touch nothing."""

    conductors: Names


@dataclass(frozen=True)
class Spread:
    """A motion that parts two booms, one above the other, with whatever is joined to them. Any
    board between them thickens."""

    booms: Pair


@dataclass(frozen=True)
class Widen:
    """A motion of both edges of these spines. The tips of their teeth stay where they are."""

    spines: Names


@dataclass(frozen=True)
class Densen:
    """A change of 1 in the board's permittivity, which moves nothing."""


@dataclass(frozen=True)
class Stretch:
    """A motion of these rods along one axis, which varies evenly between some places on it."""

    rods: Names
    axis: int  # 0 is X
    places: tuple[float, ...]
    by: tuple[float, ...]  # at each of those


Motion = Lengthen | Slide | Shift | Spread | Widen | Densen | Stretch


def parameters_of(array: Array) -> list[Parameter]:
    """Returns the parameters of an array that `resized` can change."""
    each = (Parameter(kind, e.number) for kind in ("length", "position") for e in array.elements)
    return [Parameter("gap"), *each, Parameter("stub"), Parameter("overhang")]


def resized(array: Array, line: FeederLine, offsets: Offsets) -> Array:
    """Returns the array with the changes that the motions make, for a model with no metal."""

    def more(kind: str, element: int = 0) -> float:
        return offsets.get(Parameter(kind, element), 0.0)

    elements = tuple(
        replace(
            e,
            length=e.length + 2 * more("length", e.number),
            position=e.position + more("position", e.number),
        )
        for e in array.elements
    )
    feeder, driven = array.feeder, [e.number for e in elements if e.role == "driven"]
    stub = feeder.termination.length + more("stub") + more("position", driven[0])
    line = line.as_built(feeder)
    changed = line.changed(more("width"), more("permittivity"))
    change = changed.impedance_at(feeder.gap + more("gap")) - line.impedance_at(feeder.gap)
    feeder = replace(
        feeder,
        impedance=feeder.impedance + change,
        termination=replace(feeder.termination, length=stub),
        lead=feeder.lead + more("overhang") - more("position", driven[-1]),
    )
    return replace(array, elements=elements, feeder=feeder)


def sizes_of(array: Array) -> dict[Parameter, float]:
    """Returns a value for each parameter, such that an offset in `resized` adds to it."""
    feeder, driven = array.feeder, [e.position for e in array.elements if e.role == "driven"]
    return {
        Parameter("gap"): feeder.gap,
        Parameter("width"): feeder.width or 0.0,
        **{Parameter("length", e.number): e.length / 2 for e in array.elements},
        **{Parameter("position", e.number): e.position for e in array.elements},
        Parameter("stub"): feeder.termination.length - driven[0],
        Parameter("overhang"): feeder.lead + driven[-1],
    }
