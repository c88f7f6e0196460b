"""The joints that can be meshed, and the error for one that cannot."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from lpda_solver.pieces import (
    Block,
    Bond,
    Conductor,
    Dielectric,
    Load,
    Piece,
    Port,
    Rod,
    Sheet,
    Strip,
    Tube,
)
from lpda_solver.vectors import Span

SAME_STATION = 0.25  # mm; two joints nearer than this along X share a loop of points
# For each kind: the most of each kind that it may touch, one kind at a time, and the same in words.
_MAY_TOUCH: dict[type, tuple[dict[type, int], str]] = {
    Tube: ({Tube: 1}, "A tube may only be a sleeve on one other tube"),
    Rod: (
        {Tube: 1, Block: 2, Strip: 1},
        "A rod may start in one tube or behind a cap, join two blocks, or lie along a strip",
    ),
    Strip: ({Strip: 1}, "A strip may only be a tooth on one other strip"),
    Sheet: (
        {Tube: 2, Rod: 1, Block: 1, Sheet: 99},
        "A sheet joins tubes, a rod, a cap or sheets",
    ),
    Block: (
        {Tube: 2, Strip: 2, Block: 99},
        "A block may cap a tube, lie between two tubes or two strips, or touch blocks",
    ),
}


class JointError(ValueError):
    """A conductor cannot be meshed as it is given."""

    def __init__(self, name: str, cause: str, fix: str) -> None:
        super().__init__(name, cause, fix)

    def __str__(self) -> str:
        return "{} {}, so it cannot be simulated. {}.".format(*self.args)


class Footprint(NamedTuple):
    """The range of X that a conductor takes on the tubes that it touches."""

    conductor: Conductor
    x: Span
    encircles: bool = False


def check_contacts(pieces: Sequence[Piece]) -> None:
    """Raises JointError for a name that is unknown or used twice, or an unknown kind of joint."""
    named = {one.name: one for one in pieces if isinstance(one, Conductor)}
    for one in pieces:
        if isinstance(one, Conductor):
            name, others = one.name, one.touches
            if named[name] != one:
                raise JointError(name, "is the name of two conductors", "Give each its own")
        elif isinstance(one, Dielectric | Load | Bond | Port):
            name, others = f"A {type(one).__name__}", one.between
        else:
            continue
        if unknown := [other for other in others if other not in named]:
            fix = f"Name a conductor, or make {unknown[0]} one"
            raise JointError(name, f"touches {unknown[0]}, which is not in the field", fix)
        met: set[type] = {type(named[other]) for other in others}
        if isinstance(one, Dielectric) and met not in ({Tube}, {Strip}):
            raise JointError(name, "is not between two booms", "Leave it out, with a reason")
        if isinstance(one, Conductor) and met:
            most = _MAY_TOUCH[type(one)][0].get(met.pop(), 0)
            if met or len(others) > most:
                raise no_joint(one)


def no_joint(one: Conductor) -> JointError:
    cause = f"has no known joint with {' and '.join(one.touches)}"
    return JointError(one.name, cause, _MAY_TOUCH[type(one)][1])


def check_room(footprints: Sequence[Footprint]) -> None:
    """Raises JointError if a sleeve or a washer covers another joint on its tube, or abuts it."""
    for one, other in combinations(sorted(footprints, key=lambda f: not f.encircles), 2):
        gap = max(one.x[0] - other.x[1], other.x[0] - one.x[1])
        tubes = [name for name in one.conductor.touches if name in other.conductor.touches]
        if one.encircles and tubes and gap <= SAME_STATION:
            cause = f"meets {other.conductor.name} on {tubes[0]}"
            fix = f"Keep it 1 mm clear of X = {other.x[0]:.1f} to {other.x[1]:.1f} mm"
            raise JointError(one.conductor.name, cause, fix)
