"""What an item is to the field. Every metal item says so, and a test holds it to that."""

from dataclasses import dataclass

from lpda_solver.pieces import Piece


@dataclass(frozen=True)
class Conducts:
    """The item is simulated as it is drawn. `constructions/problem.py` reads its shape.

    `to` names the parts that it makes contact with. Each of its own parts must reach one of them.
    """

    to: tuple[str, ...] = ()


@dataclass(frozen=True)
class LeftOut:
    """The item is in no model."""

    reason: str


@dataclass(frozen=True)
class FromArray:
    """The models take the item from the Array, as an element, the feeder, or a circuit on that."""


FROM_ARRAY = FromArray()
# Any other material counts as metal, so that a new one cannot be overlooked.
INSULATORS = {
    "ABS",
    "ASA",
    "PETG",
    "PLA",
    "PVC",
    "acrylic",
    "ceramic",
    "ferrite",
    "fibreglass",
    "FR4",
}
INSULATORS |= {"nylon", "plywood", "polycarbonate", "polyester", "polyethylene", "wood"}
# An item that is simulated in a simpler shape gives the pieces that stand for it. Several items may
# give the same piece.
FieldRole = Conducts | LeftOut | FromArray | tuple[Piece, ...]
