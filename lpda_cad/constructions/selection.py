"""Chooses among the constructions. No code outside this folder asks which kind it has."""

from collections.abc import Sequence
from pkgutil import resolve_name

from lpda_cad.constructions.base import KIND, Construction
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.registry import ENTRIES
from lpda_cad.constructions.source import BALUNS, LONGEST_BRASS, Source
from lpda_cad.design.schema import Design
from lpda_cad.errors import Fix, refuse

COMMONEST = "twin-boom"
_TWIN_FROM = 45.0  # MHz; below this, elements are too long for a boom that is also the feeder
_OPEN_WIRE_TO = 300.0  # MHz; above this the insulated boom's brackets do not fit
_WIRE_SLENDERNESS, _LONGEST_TUBE = 1200.0, 24_000.0  # a tube thinner or longer cannot stand
_THICKEST_WIRE = 6.0


def kind_of(design: Design) -> str:
    """Returns the kind that a design names, or else the usual one. Refuses an unknown name."""
    return Choices(design, _usual_kind(design)).kind


def builder_of(kind: str) -> type[Construction]:
    builder: type[Construction] = resolve_name(f"lpda_cad.constructions.{ENTRIES[kind].builder}")
    return builder


def construction_of(design: Design) -> tuple[Construction, Choices]:
    choices = Choices(design, _usual_kind(design))
    return builder_of(choices.kind)(design, choices), choices


def check_pairing(method: str, kind: str) -> None:
    """Refuses a method and a construction if either needs another partner."""
    if (own := ENTRIES[kind].method) not in (None, method):
        raise refuse("array.method", f'this construction takes only method = "{own}".', KIND)
    if (needed := _kind_for(method)) not in (None, kind):
        raise refuse(KIND, f"the {method} method needs its own frame.", Fix({KIND: needed}))


def likely_kinds(design: Design) -> Sequence[str]:
    """Returns the kinds worth trying for a design's band, the most suitable first."""
    if design.goal.band[0].low < _TWIN_FROM:
        return "insulated-boom", "wire", "twin-boom"
    return "twin-boom", "insulated-boom", "wire"


def kinds_for_import(source: Source) -> Sequence[str]:
    """Returns the kinds worth trying for an imported antenna, the most suitable first."""
    longest, goal = max(source.rows, key=lambda row: row.length), source.goal
    if (size := longest.diameter) is None:
        wire = longest.length > _LONGEST_TUBE
    else:
        wire = size <= _THICKEST_WIRE and longest.length > _WIRE_SLENDERNESS * size
    if wire:
        return ["wire"] if longest.length > LONGEST_BRASS else ["twin-boom", "wire"]
    if goal.low < _TWIN_FROM or any(row.tubes for row in source.rows):
        return "insulated-boom", "wire", "twin-boom"
    if goal.impedance in BALUNS and goal.high < _OPEN_WIRE_TO:
        return "insulated-boom", "twin-boom", "wire"
    return "twin-boom", "insulated-boom", "wire"


def _kind_for(method: str | None) -> str | None:
    return next(
        (kind for kind, entry in ENTRIES.items() if method and entry.method == method), None
    )


def _usual_kind(design: Design) -> str:
    array = design.array
    roles = any(row.role != "driven" or row.tubes for row in array.elements or ())
    if roles or array.method in ("vee", "log-yag"):
        return _kind_for(array.method) or "insulated-boom"
    return _kind_for(array.method) or likely_kinds(design)[0]
