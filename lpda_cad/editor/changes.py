"""The edits that need the antenna: another method or kind, a table of its elements, and a fix."""

from typing import Any

from lpda_cad.antenna.result import Antenna
from lpda_cad.constructions.base import KIND
from lpda_cad.constructions.registry import KINDS
from lpda_cad.design.element_rows import element_rows
from lpda_cad.design.keys import Keys
from lpda_cad.design.methods import AUTO, METHODS
from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor.document import Document, Question
from lpda_cad.editor.form import form
from lpda_cad.editor.lines import ELEMENTS, as_json, shown
from lpda_cad.editor.words import LABELS
from lpda_cad.errors import Changes, DesignError, listed

METHOD = "array.method"
_NO_TABLE = {
    "vee": "A table cannot hold this antenna's swept arms or their loading.",
    "zigzag": "A table holds dipoles, and this antenna is a zig-zag.",
}


def change(question: Question) -> dict[str, Any]:
    """Returns the design's lines after the changes and a note on what else they did, or else why
    they are refused."""
    try:
        file, notes = _changed(question)
        if not file.value("name"):  # or else it would need a sound design to be named
            file = file.changed({"name": file.stem})
        text = file.text()
    except DesignError as error:
        return {"refusal": str(error)}
    after = Document(text=text, name=question.design.name)
    if question.changes.keys() & {METHOD, KIND}:
        notes += _what_went(question.design, after)
    return {"lines": as_json(text), "note": " ".join(notes)}


def why_no_table(antenna: Antenna) -> str:
    """Returns why a table cannot give this antenna, or nothing if it can."""
    if antenna.mendable:
        return ""
    return f"{_NO_TABLE[antenna.array.method]} Change it under “Method and feeder”."


def rows_of(antenna: Antenna) -> list[dict[str, object]]:
    """Returns the elements as a table's rows, in the drawing's units and to its decimals."""
    elements, units = antenna.array.elements, antenna.units
    rows = element_rows(elements, decimals=1)
    for row, element in zip(rows, elements, strict=True):
        row |= {"length": units.text(element.length), "position": units.text(element.position)}
        if antenna.construction.own_sizes and not element.tubes:
            del row["diameter"]
    return rows


def _changed(question: Question) -> tuple[DesignFile, list[str]]:
    design, changes, notes = question.design, question.changes, []
    file, own = design.file(), design.antenna_if_any()
    try:
        _ = file.values
    except DesignError:
        raise DesignError("Some of the file cannot be read. Mend “Other lines” first.") from None
    sets_the_array = any(
        k.startswith("array.") and v not in (None, AUTO) for k, v in changes.items()
    )
    if own and own.searched and sets_the_array:
        file = own.file
        source = "first estimate, which no search has checked" if design.is_estimate else "search"
        if rows := file.value(ELEMENTS):  # they stay in the units that the page shows them in
            pairs = zip(rows, rows_of(own), strict=True)
            rows = [row | {key: its[key] for key in ("length", "position")} for row, its in pairs]
            file = file.changed({ELEMENTS: rows})
        notes.append(f"The fields now hold the sizes and the hardware from the {source}.")
    on_screen = own or (question.last_good and question.last_good.antenna_if_any())
    if METHOD in changes:
        method = str(changes[METHOD] or AUTO)
        start = _start(method, file, on_screen) if on_screen else {}
        file = _only(file.changed(start), "array", METHODS.get(method))
        if ELEMENTS in start:
            notes.append("It is now a table of the same elements, with the same feeder and goal.")
    if KIND in changes:
        file = _only(file, "construction", KINDS.get(str(changes[KIND])))
    return file.changed(changes), notes


def _start(method: str, file: DesignFile, antenna: Antenna) -> Changes:
    """Returns the keys with which another method starts from this antenna, where none is given."""
    array, units, takes = antenna.array, antenna.units, METHODS.get(method, Keys).declared()
    start: dict[str, object] = {}
    if method == "table":
        if why := why_no_table(antenna):
            raise DesignError(why)
        start = {"elements": rows_of(antenna)}
        if not antenna.construction.line.is_fixed:
            start["feeder_impedance"] = f"{array.feeder.impedance:.1f} ohm"
        if (ending := array.feeder.termination) != antenna.construction.line.termination:
            start |= {"termination": ending.kind, "stub": units.text(ending.length)}
    elif array.shape:
        tau, sigma = (round(one, 4) for one in array.shape)
        driven = [element for element in array.elements if element.role == "driven"]
        start = {"tau": tau, "sigma": sigma, "count": len(driven)}
        start |= {"longest": units.text(driven[0].length), "rail": units.text(array.span)}
        if array.method != "table":  # its own keys carry over, and the new method does the rest
            start = {name: v for name, v in start.items() if name in takes and takes[name].needed}
    keys = {f"array.{name}": value for name, value in start.items() if name in takes}
    if array.method != "table":  # any elements in the file are left over, and not these
        file = file.changed({ELEMENTS: None})
    return {key: value for key, value in keys.items() if file.value(key) is None}


def _only(file: DesignFile, table: str, keys: type[Keys] | None) -> DesignFile:
    """Removes a table's keys that the new method or kind does not take."""
    present = file.value(table)
    if not keys or not isinstance(present, dict):
        return file
    stale = (f"{table}.{name}" for name in present if name not in keys.model_fields)
    return file.changed({key: None for key in stale if key in LABELS})


def _what_went(before: Document, after: Document) -> list[str]:
    old, new = (
        [f["key"] for section in form(one) for f in section["fields"]] for one in (before, after)
    )
    file, gone = before.file(), [key for key in old if key not in new]
    removed = [f"“{LABELS[key]}” ({shown(file.value(key))})" for key in gone if file.gives(key)]
    if file.gives(ELEMENTS) and not after.file().gives(ELEMENTS):
        removed.insert(0, "the table of elements")
    empty = [f"“{LABELS[key]}”" for key in gone if not file.gives(key)]
    notes = []
    if removed:
        notes.append(f"What no longer applies is removed: {listed(removed)}. Undo brings it back.")
    if empty:
        notes.append(f"These empty fields no longer apply: {listed(empty)}.")
    return notes
