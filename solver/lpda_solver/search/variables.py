"""The sizes that a search changes when every element is free, and how they become a design."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from lpda_solver.array import Array
from lpda_solver.parameters import Parameter, resized
from lpda_solver.search.scope import Listing, Scope
from lpda_solver.search.trust_region import Bounds, Home
from lpda_solver.sweep import Floats

# A fair step in each kind of size, as a share of it. A short stub's is a share of element 1.
_LENGTH, _SPACING, _IMPEDANCE, _STUB, _SHORT_STUB = 0.03, 0.2, 0.12, 0.4, 0.025
_ROUNDING = 0.6  # of a rounding's step, which is room that it may take from between two elements
_STEPS_FROM_HOME = (5.0, 3.0)  # that a length and a spacing may go, if the design is to stay itself
_SLIGHT, _TRIFLING = 0.3, 0.06  # of a fair step
_END, _FRONT = Parameter("stub"), Parameter("overhang")


@dataclass(frozen=True)
class Variable:
    """A size, which moves one or more of a Problem's parameters."""

    moves: Mapping[Parameter, float]  # millimetres of each, for a unit of this
    value: float
    step: float
    least: float = 0.0
    most: float = np.inf
    roams: float = np.inf  # steps from home


def free_variables(array: Array, scope: Scope) -> list[Variable]:
    """Returns each half element's length, each spacing, the feeder's impedance and the stub."""
    elements, feeder, (lengths, spacings) = array.elements, array.feeder, _STEPS_FROM_HOME
    halves = (({Parameter("length", e.number): 1.0}, e.length / 2) for e in elements)
    found = [Variable(moves, half, _LENGTH * half, roams=lengths) for moves, half in halves]
    first, *_, last = (e.number for e in elements if e.role == "driven")
    for n, (a, b) in enumerate(pairwise(elements), 1):
        # All that is ahead moves, and the feeder's ends stay with the driven elements.
        moves = {Parameter("position", e.number): 1.0 for e in elements[n:]}
        moves |= {_END: -float(n < first), _FRONT: float(n < last)}
        closest = (a.width + b.width) / 2 + scope.least_room + _ROUNDING / 10**scope.decimals
        bay = b.position - a.position
        found.append(Variable(moves, bay, _SPACING * bay, closest, roams=spacings))
    ohms, line, stub = feeder.impedance, scope.line, feeder.termination.length
    rate = (line.size_for(1.001 * ohms) - line.size_for(ohms)) / (0.001 * ohms)
    allowed = (ohms, ohms) if line.is_fixed else scope.impedances
    step = max(_STUB * stub, _SHORT_STUB * array.first.length)
    return [
        *found,
        Variable({Parameter(line.adjusted): rate}, ohms, _IMPEDANCE * ohms, *allowed),
        Variable({_END: 1.0}, stub, step, *sorted(scope.stubs)),
    ]


def changes(array: Array, home: Array, scope: Scope) -> float:
    """Counts how much has changed from `home`, as the sum of ln(1 + d / d0) over each size's d fair
    steps. That rises fastest at first, so it prefers one large change to many slight ones."""
    pairs = zip(free_variables(array, scope), free_variables(home, scope), strict=True)
    return sum(math.log1p(abs(a.value - b.value) / b.step / _SLIGHT) for a, b in pairs)


class Space:
    """The designs around one array. In a point x, 1 is a fair step in that variable."""

    def __init__(self, array: Array, scope: Scope, parameters: Sequence[Parameter]) -> None:
        self._array, self._scope, self._parameters = array, scope, parameters
        self._variables = own = free_variables(array, scope)
        self._values, self._steps = np.transpose([(one.value, one.step) for one in own])
        self.moves = np.array([[v.step * v.moves.get(p, 0) for p in parameters] for v in own])

    def bounds(self, radius: float, home: Array | None) -> Bounds:
        """Returns how far x may go each way. A size that is out of its range may only come back."""
        least, most = np.transpose([(one.least, one.most) for one in self._variables])
        for n, one in enumerate(free_variables(home, self._scope) if home else ()):
            least[n] = max(least[n], one.value - one.roams * one.step)
            most[n] = min(most[n], one.value + one.roams * one.step)
        low, high = ((bound - self._values) / self._steps for bound in (least, most))
        return np.clip(low, -radius, 0), np.clip(high, 0, radius)

    def home(self, array: Array, weight: float) -> Home:
        """Returns another array's place, with the slope here of `weight` times the `changes`."""
        values, steps = np.transpose(
            [(v.value, v.step) for v in free_variables(array, self._scope)]
        )
        apart = values - self._values
        return Home(apart / self._steps, weight * self._steps / (_SLIGHT * steps + np.abs(apart)))

    def offsets(self, x: Floats) -> Floats:
        """Returns the millimetres more of each parameter."""
        return np.asarray(x @ self.moves)

    def array(self, x: Floats) -> Array:
        offsets = dict(zip(self._parameters, self.offsets(x).tolist(), strict=True))
        line = self._scope.line
        new = resized(self._array, line, offsets | {Parameter(line.adjusted): 0.0})
        ohms = float((self._values + x * self._steps)[-2])
        return replace(new, feeder=replace(new.feeder, impedance=ohms))

    def listing(self, x: Floats, home: Home | None) -> Listing:
        """Returns the design as a file gives it, with a gap that can be gauged. A size that is all
        but at its home is put there."""
        if home:
            x = np.where(np.abs(x - home.x) < _TRIFLING, home.x, x)
        new = self.array(x)
        if abs(x[-2]) > 1e-6:
            gauged = self._scope.gauged(new.feeder.impedance)
            new = replace(new, feeder=replace(new.feeder, impedance=gauged))
        return Listing.of(new, self._scope.decimals)
