"""The one description of an antenna that every model is built from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from lpda_solver.array import Goal, MatchingLine
from lpda_solver.parameters import Motion, Offsets, Parameter
from lpda_solver.pieces import MastJoint, Piece, Tube
from lpda_solver.wire.model import Model

P = TypeVar("P")


@dataclass(frozen=True)
class Problem:
    """An antenna in free space, which fires toward +X with its field along Y."""

    goal: Goal  # for its bands, and the impedance that it is matched to
    pieces: tuple[Piece, ...]  # none, if it is known only as thin wires
    motions: Mapping[Parameter, Motion | None] = field(default_factory=dict)  # None with no pieces
    match: MatchingLine | None = None  # between its port and the cable
    # Gives the same antenna as thin wires on an ideal line, with any of its sizes changed. A saved
    # result that depends on this is filed under the Model that it gave.
    wires: Callable[[Offsets], Model] | None = field(default=None, compare=False)

    def every(self, kind: type[P]) -> list[P]:
        return [piece for piece in self.pieces if isinstance(piece, kind)]

    def with_mast(self, length: float) -> "Problem":
        """Returns the problem with this much more tube at each joint to a mast."""
        joined = {joint.tube for joint in self.every(MastJoint)}
        pieces = (
            replace(one, x=(one.x[0] - length, one.x[1]))
            if isinstance(one, Tube) and one.name in joined
            else one
            for one in self.pieces
        )
        return replace(self, pieces=tuple(pieces))
