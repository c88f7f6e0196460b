"""The question put to the solver, and its answer."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Literal

from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.formulas import substituted

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

MAX_ELEMENTS = 200
Role = Literal["driven", "reflector", "director"]
Ending = Literal["open", "short", "resistor"]
Tubes = tuple[tuple[float, float], ...]  # from the centre: each one's outer end and diameter
# Is told each stage of slow work. One that ends in a full stop is a result, to be kept in view.
Progress = Callable[[str], None]
FULL_WAVE, WIRE = MODELS = ("full-wave", "wire")
# Of a search: to meet the goal, and then to be the shortest, the strongest or the least changed.
Aim = Literal["goal", "length", "gain", "least-change"]


def quiet(stage: str) -> None:
    """Shows no progress."""


def wavelength(mhz: float) -> float:
    return LIGHT_SPEED / mhz


class Unsolvable(ValueError):
    """An error for inputs that no array answers. `parameter` names the one to change."""

    def __init__(self, parameter: str, message: str) -> None:
        super().__init__(message)
        self.parameter = parameter


@dataclass(frozen=True)
class Band:
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.low:g}-{self.high:g} MHz"


@dataclass(frozen=True)
class Goal:
    bands: tuple[Band, ...]  # rising, not overlapping
    gain: float | None  # dBi
    impedance: float  # ohm
    vswr: float | None = None
    front_to_back: float | None = None  # dB
    length: float | None = None  # of the whole antenna, at most
    power: float | None = None  # watts

    @property
    def low(self) -> float:
        return self.bands[0].low

    @property
    def high(self) -> float:
        return self.bands[-1].high

    @property
    def middle(self) -> float:
        return math.sqrt(self.low * self.high)

    def covers(self, mhz: "NDArray[np.float64]") -> "NDArray[np.bool_]":
        """Returns which of these frequencies are in its bands."""
        return reduce(or_, ((band.low <= mhz) & (mhz <= band.high) for band in self.bands))


@dataclass(frozen=True)
class Loading:
    """What makes a shortened element act as if it were whole. Each half has one of each."""

    stub: float  # a shorted line, in series at the root
    spacing: float
    wire: float  # diameter
    hat: float  # a wire across the tip; 0 is none


@dataclass(frozen=True)
class Element:
    number: int  # 1 is the rearmost
    length: float  # tip to tip, along the arms
    position: float  # ahead of element 1
    diameter: float
    role: Role = "driven"
    sweep: float = 0.0  # degrees forward
    loading: Loading | None = None
    tubes: Tubes = ()  # if they are given
    # If it is flat, its tip's width over its root's. Its diameter is then that of the wire which
    # acts like it, and so half its mean width.
    flare: float = 0.0

    @property
    def width(self) -> float:
        """Its size along the boom, at its root."""
        return flat_widths(self.diameter, self.flare)[0] if self.flare else self.diameter

    @property
    def tip_width(self) -> float:
        return self.width * (self.flare or 1)


def flat_widths(diameter: float, flare: float) -> tuple[float, float]:
    """Returns a flat element's widths at its root and at its tip."""
    root = 4 * diameter / (1 + flare)
    return root, root * flare


def as_round(width: float, tip_width: float) -> tuple[float, float]:
    """Returns the diameter and the flare of a flat element."""
    return (width + tip_width) / 4, tip_width / width


@dataclass(frozen=True)
class Termination:
    """How the feeder ends, `length` behind the rearmost driven element."""

    kind: Ending
    length: float
    resistance: float | None = None
    impedance: float | None = None  # of the stub, if that is not the feeder's


@dataclass(frozen=True)
class MatchingLine:
    """A line between the feed point, or its balun, and the cable to the radio."""

    impedance: float
    length: float  # electrical, as if in air


@dataclass(frozen=True)
class Feeder:
    impedance: float
    spacing: float  # centre to centre
    gap: float
    termination: Termination
    lead: float  # from the front element to the feed point
    step_up: int = 1  # the impedance ratio of a balun there
    match: MatchingLine | None = None
    width: float = 0.0  # of its strips, if it is flat


@dataclass(frozen=True)
class Step:
    """One line of the worked procedure."""

    name: str
    formula: str
    value: float
    unit: str = ""
    worked: str = ""  # the formula with its numbers put in, if it has any to put in


@dataclass(frozen=True)
class Doubt:
    """A reason to doubt a method's answer, and the input that gives rise to it."""

    code: str
    parameter: str
    message: str
    better: float | None = None  # a value of that input which would remove the doubt


class Working:
    """Collects a method's steps and doubts as it computes."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.doubts: list[Doubt] = []
        self.known: dict[str, float] = {"c": LIGHT_SPEED}  # by each symbol in the formulas

    def step(
        self, name: str, formula: str, value: float, unit: str = "", worked: str = ""
    ) -> float:
        """Records a step. The symbol that its formula starts with can be used in later ones."""
        symbol, _, expression = formula.rpartition(" = ")
        worked = worked or substituted(expression, self.known)
        self.steps.append(Step(name, formula, value, unit, worked))
        self.known[symbol or expression] = value
        return value

    def array(self, method: str, elements: Sequence[Element], feeder: Feeder) -> "Array":
        shape = self.known["tau"], self.known["sigma"]
        return Array(method, tuple(elements), feeder, tuple(self.steps), tuple(self.doubts), shape)

    def expect(self, name: str, value: float, low: float, high: float, method: str) -> None:
        """Records a doubt if a value is outside the range that the method was tested over."""
        if not low - 1e-9 <= value <= high + 1e-9:
            message = (
                f"{name} {value:.4g} is outside the {method} method's tested range, {low:.4g} to "
                f"{high:.4g}. Simulate the antenna before you cut metal."
            )
            nearest = low if value < low else math.floor(1000 * high) / 1000
            self.doubts.append(Doubt("untested-range", name, message, nearest))


@dataclass(frozen=True)
class Array:
    method: str
    elements: tuple[Element, ...]  # rear to front
    feeder: Feeder
    steps: tuple[Step, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    shape: tuple[float, float] | None = None  # tau and sigma, or their means

    @property
    def first(self) -> Element:
        return self.elements[0]

    @property
    def last(self) -> Element:
        return self.elements[-1]

    @property
    def span(self) -> float:
        """The distance from the rearmost element to the frontmost."""
        return self.last.position
