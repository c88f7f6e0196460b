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
FLAT = ("sheet", "pcb")
_TUBES_TO = 4000.0  # MHz; above this, a design that names no tubes is a board
_EITHER = set(ENTRIES["pcb"].keys.model_fields)
_FLAT_FROM = 300.0  # MHz; below this, a comb cannot carry its own weight
_FLAT_REACHES = 1000.0  # MHz; for a band that ends below this, tubes are better
_TWIN_FROM = 45.0  # MHz; below this, elements are too long for a boom that is also the feeder
_OPEN_WIRE_TO = 300.0  # MHz; above this the insulated boom's brackets do not fit
_WIRE_SLENDERNESS, _LONGEST_TUBE = 1200.0, 24_000.0  # a tube thinner or longer cannot stand
_THICKEST_WIRE = 6.0
_THINNEST_SHEET = 0.8


def kind_of(design: Design) -> str:
    """Returns the kind that a design names, or else the usual one. Refuses an unknown name."""
    return Choices(design, _usual_kind(design)).kind


def builder_of(kind: str) -> type[Construction]:
    builder: type[Construction] = resolve_name(f"lpda_cad.constructions.{ENTRIES[kind].builder}")
    return builder


def construction_of(design: Design) -> tuple[Construction, Choices]:
    choices = Choices(design, _usual_kind(design))
    return builder_of(choices.kind)(design, choices), choices


def feeder_key(design: Design) -> str:
    """Returns the key of [construction] that fixes the feeder's impedance, if it is given."""
    return ENTRIES[kind_of(design)].feeder_key


def check_pairing(method: str, kind: str, design: Design) -> None:
    """Refuses a method and a construction if either needs another partner."""
    if _has_widths(design) and kind not in FLAT:
        why = "only a flat antenna's elements have a width, and those of array.elements do."
        raise refuse(KIND, why, *(Fix({KIND: flat}) for flat in FLAT))
    if (own := ENTRIES[kind].method) not in (None, method):
        raise refuse("array.method", f'this construction takes only method = "{own}".', KIND)
    if (needed := _kind_for(method)) not in (None, kind):
        raise refuse(KIND, f"the {method} method needs its own frame.", Fix({KIND: needed}))


def likely_kinds(design: Design) -> Sequence[str]:
    """Returns the kinds worth trying for a design's band, the most suitable first."""
    goal = design.goal.resolved()
    if design.board.model_fields_set:
        return FLAT[::-1]
    if _has_widths(design):
        return FLAT
    if goal.low < _TWIN_FROM:
        return "insulated-boom", "wire", "twin-boom"
    flat = goal.low >= _FLAT_FROM and goal.high >= _FLAT_REACHES
    return "twin-boom", "insulated-boom", "wire", *(FLAT if flat else ())


def _has_widths(design: Design) -> bool:
    return any(row.width for row in design.array.elements or ())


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


def flat_kind_for(design: Design, printed: bool) -> tuple[str, str]:
    """Returns the kind for an imported table with widths, and why. `printed` is whether its file
    speaks of a board."""
    if design.construction.kind:
        return kind_of(design), "it was asked for"
    if design.board.model_fields_set or printed:
        return "pcb", "the elements have widths, and are on a board"
    if min(row.width or _THINNEST_SHEET for row in design.array.elements or ()) < _THINNEST_SHEET:
        return "pcb", "the elements are too narrow to cut from sheet"
    why = "the elements have widths, and the file speaks of no board"
    return "sheet", f"{why}. If it is one, import it with --set {KIND}=pcb"


def _kind_for(method: str | None) -> str | None:
    return next(
        (kind for kind, entry in ENTRIES.items() if method and entry.method == method), None
    )


def _usual_kind(design: Design) -> str:
    array = design.array
    roles = any(row.role != "driven" or row.tubes for row in array.elements or ())
    if roles or array.method in ("vee", "log-yag"):
        return _kind_for(array.method) or "insulated-boom"
    usual, top = likely_kinds(design)[0], design.goal.band[-1].high
    if usual == COMMONEST and top > _TUBES_TO and design.construction.model_fields_set <= _EITHER:
        usual = "pcb"
    return _kind_for(array.method) or usual
