"""Makes the construction that a design names, or else the one that is usual for it."""

from pkgutil import resolve_name

from lpda_cad.constructions import BUILDERS
from lpda_cad.constructions.base import TWIN_FROM, Construction
from lpda_cad.constructions.choices import Choices
from lpda_cad.design.schema import Design


def kind_of(design: Design) -> str:
    """Raises a Refusal if its construction.kind is not known."""
    return Choices(design, _usual_kind(design)).kind


def builder_of(kind: str) -> type[Construction]:
    builder: type[Construction] = resolve_name(f"lpda_cad.constructions.{BUILDERS[kind]}")
    return builder


def construction_of(design: Design) -> tuple[Construction, Choices]:
    choices = Choices(design, _usual_kind(design))
    return builder_of(choices.kind)(design, choices), choices


def _usual_kind(design: Design) -> str:
    if design.array.method == "zigzag":
        return "zigzag"
    roles = any(row.role != "driven" or row.tubes for row in design.array.elements or ())
    large = (
        design.goal.band[0].low < TWIN_FROM or roles or design.array.method in ("vee", "log-yag")
    )
    return "insulated-boom" if large else "twin-boom"
