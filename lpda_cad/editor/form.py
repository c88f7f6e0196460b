"""The form's fields, from the keys that the goal, the method and the construction declare."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, get_args

from lpda_cad.constructions.registry import ENTRIES, KINDS, ConstructionTable
from lpda_cad.constructions.selection import COMMONEST, kind_of
from lpda_cad.design.constructions import Metal
from lpda_cad.design.keys import Keys, word
from lpda_cad.design.methods import AUTO, METHODS, DipoleKeys
from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor.document import Document
from lpda_cad.editor.lines import ELEMENTS, Line, shown, split
from lpda_cad.editor.words import LABELS, SECTIONS, in_page_terms
from lpda_cad.errors import DesignError, Refusal
from lpda_cad.parts.stock import alloys, cables, stock_tables

_FEEDER = DipoleKeys.declared().keys() - {"method"}  # these come after a method's own
_NAME = {"key": "name", "label": "Name", "help": "For the report, the sheets and the saved file."}
_UNUSED = "This design does not use it. Clear it to remove it."
_LISTS = ("construction.sections",)  # typed with semicolons between their values


def form(document: Document) -> list[dict[str, Any]]:
    """Returns the form's sections, even for a file that cannot be read. The page has the values."""
    given = {line.key: line.shown for line in split(document.text)}
    antenna = document.antenna_if_any()
    chosen = antenna.file.chosen if antenna else {}
    kind = _kind(antenna.file if antenna else document.file(), given)
    used = {
        "array": METHODS.get(word(given.get("array.method", AUTO)), METHODS[AUTO]),
        "construction": KINDS.get(kind, ConstructionTable),
    }
    sections = []
    for table, (title, every) in SECTIONS.items():
        own = used.get(table, every)
        left_over = [name for name in every.declared() if f"{table}.{name}" in given]
        taken = sorted(own.declared(), key=_FEEDER.__contains__)
        if table == "board":
            taken = list(ENTRIES[kind].board_keys) if kind in ENTRIES else []
        if not (names := dict.fromkeys([*taken, *left_over])):
            continue
        fields = [
            _field(table, name, own if name in own.declared() else every, chosen)
            | ({} if name in taken else {"help": _UNUSED})
            for name in names
            if f"{table}.{name}" != ELEMENTS  # which has a table of its own
        ]
        if table == "goal":
            fields.append(_NAME | {"example": document.name, "chosen": "", "words": []})
        sections.append({"name": table, "title": title, "fields": fields})
    return sections


def _kind(file: DesignFile, given: Mapping[str, str]) -> str:
    with suppress(DesignError, Refusal):
        return kind_of(file.design)
    return word(given.get("construction.kind", COMMONEST))


def _field(table: str, name: str, keys: type[Keys], chosen: Mapping[str, object]) -> dict[str, Any]:
    key, declared, usual = f"{table}.{name}", keys.declared()[name], keys.model_fields[name].default
    picked = chosen.get(key, usual if isinstance(usual, str) else None)
    return {
        "key": key,
        "label": LABELS[key],
        "help": in_page_terms(declared.help),
        "example": declared.example.strip("[]").replace('"', ""),
        "chosen": AUTO if key == "array.method" else shown(picked),
        "words": list(_words(keys, table, name)),
        "isList": key in _LISTS,
    }


def _words(keys: type[Keys], table: str, name: str) -> Sequence[str]:
    """Returns the words that a key takes, if they are few."""
    lists: dict[str, Iterable[str]] = {
        "array.method": METHODS,
        "construction.kind": KINDS,
        "construction.stock": [*stock_tables(), "own"],
        "construction.boom_material": get_args(Metal),
        "construction.alloy": alloys(),
        "construction.coax": cables(),
    }
    return list(lists.get(f"{table}.{name}") or keys.words(name))


def other_lines(lines: Sequence[Line], faults: Mapping[int, str]) -> list[dict[str, Any]]:
    """Returns what the file has that no field shows, gathered by key, and each line with a fault.

    A faulty header cannot be removed, since the keys under it would fall into another table.
    """
    texts: dict[str, str] = {}
    found: list[dict[str, Any]] = []
    for n, line in enumerate(lines):
        if n in faults:
            found.append({"text": line.text, "error": faults[n], "fixed": line.header})
        elif not _is_shown(line):
            table, _, inside = line.key.partition(".")
            key = f"{table}.{inside.partition('.')[0]}" if table in SECTIONS and inside else table
            texts[key] = texts.get(key, "") + line.text
    return [*found, *({"key": key, "text": text} for key, text in texts.items())]


def _is_shown(line: Line) -> bool:
    if line.key == ELEMENTS:
        return bool(line.rows)
    return line.key in SECTIONS if line.header else line.key in (*LABELS, "format", "")
