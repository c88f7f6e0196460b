"""The one description of an antenna that every model is built from."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from lpda_solver.array import Goal, MatchingLine
from lpda_solver.parameters import Motion, Offsets, Parameter, Tolerances
from lpda_solver.pieces import Board, MastJoint, Piece, Rod, Tube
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
    # In S/m, by each conductor's name. One that is not here is perfect.
    conductivities: Mapping[str, float] = field(default_factory=dict)

    def every(self, kind: type[P]) -> list[P]:
        return [piece for piece in self.pieces if isinstance(piece, kind)]

    @property
    def board(self) -> Board | None:
        return next(iter(self.every(Board)), None)

    def held_to(self, tolerances: Tolerances) -> "Problem":
        """Returns the problem with only the motions of the sizes that have a tolerance."""
        return replace(
            self, motions={p: m for p, m in self.motions.items() if p.kind in tolerances}
        )

    def with_mast(self, length: float) -> "Problem":
        """Returns the problem with this much more of each conductor that runs on."""
        joined = {joint.conductor for joint in self.every(MastJoint)}

        def longer(one: Piece) -> Piece:
            if isinstance(one, Tube) and one.name in joined:
                return replace(one, x=(one.x[0] - length, one.x[1]))
            if isinstance(one, Rod) and one.name in joined:
                *before, end = one.path
                share = length / math.dist(before[-1], end)
                x, y, z = (b + (b - a) * share for a, b in zip(before[-1], end, strict=True))
                return replace(one, path=(*before, (x, y, z)))
            return one

        return replace(self, pieces=tuple(map(longer, self.pieces)))
