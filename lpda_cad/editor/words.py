"""Puts messages in the page's terms: the form's labels for keys, and buttons for commands."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lpda_cad.constructions.registry import ConstructionTable
from lpda_cad.design.keys import Keys
from lpda_cad.design.methods import ArrayTable
from lpda_cad.design.schema import (
    BoardTable,
    DrawingTable,
    GoalTable,
    PrintTable,
    ShopTable,
    SiteTable,
)
from lpda_cad.editor.lines import ELEMENTS, shown
from lpda_cad.errors import Changes, DesignWarning, Fault, listed
from lpda_cad.report.page import templates

SECTIONS: dict[str, tuple[str, type[Keys]]] = {
    "goal": ("Goal", GoalTable),
    "array": ("Method and feeder", ArrayTable),
    "construction": ("Construction", ConstructionTable),
    "board": ("Board or sheet", BoardTable),
    "site": ("Site and weather", SiteTable),
    "shop": ("Workshop", ShopTable),
    "drawing": ("Drawings", DrawingTable),
    "print": ("3D printing", PrintTable),
}
LABELS = {"name": "Name"} | {
    f"{table}.{name}": "VSWR" if name == "vswr" else name.replace("_", " ").capitalize()
    for table, (_, keys) in SECTIONS.items()
    for name in keys.declared()
}
_TITLES = {table: title for table, (title, _) in SECTIONS.items()}
_BARE = {key.rpartition(".")[2]: label for key, label in LABELS.items()}
_KEY = re.compile(
    r"(?<![\w./-])(?:(?P<table>[a-z]+)\.)?(?P<name>[a-z_]+)(?P<inside>(?:\.\d+)?(?:\.[a-z_]+)*)\b"
    r"""(?: = (?P<value>"[^"]*"|\[[^]]*]|[\d.]*\d))?"""
)
# What is said of the command line, and what the page says in its place.
_COMMANDS = (
    (r"\nTo [a-z ]+, run: `lpda-cad [^`]*`", ""),
    (r"`lpda-cad optimize --for gain` finds", "A search can find"),
    (r", and runs only with `lpda-cad simulate[^`]*`", ", so only the command line runs it"),
    (r"from `lpda-cad list`", "from the list"),
    (r"\s*To build everything but the model, add --only \S+", ""),
    (r"Leave --for out,", "Press “Find the shortest”"),
    (r"--set (\S+)=([\w-]+)", r'\1 = "\2"'),
    (r'--columns "', '“Columns” as "'),
    (r"with --columns", "in “Columns”"),
    (r"--columns", "“Columns”"),
    (r"--cable\b(?!-)", "“Cable”"),
    (r"give --units", "choose a “Unit” here"),
    (r"such as \w+ = ", "such as "),
    (r"\b([Rr])emove (?=[a-z]+\.[a-z]|\[)", lambda said: "Clear " if said[1] == "R" else "clear "),
    (rf"\[(?!goal)({'|'.join(_TITLES)})]", lambda said: f"“{_TITLES[said[1]]}”"),
)
_SEARCHES = {
    "optimize": ("length", "Search for one that meets the goal"),
    "optimize --for least-change": ("least-change", "Mend it with the least change"),
    "optimize --for gain": ("gain", "Find the most gain that fits"),
}


@dataclass(frozen=True)
class Notice:
    """A warning as the page shows it. Its button either makes changes or starts a search."""

    message: str
    button: str = ""
    changes: str = ""  # as JSON
    aim: str = ""


def in_page_terms(message: str) -> str:
    for said, instead in _COMMANDS:
        message = re.sub(said, instead, message)
    return _KEY.sub(_labelled, message)


def _labelled(found: re.Match[str]) -> str:
    """Returns the label for what may be a key. With no table, it must have a value or an _."""
    table, name, inside, value = found.group("table", "name", "inside", "value")
    if table:
        label = LABELS.get(f"{table}.{name}")
    else:
        label = _BARE.get(name) if value or "_" in name else None
    if not label:
        return found[0]
    named = f"“{label}”"
    if inside:
        row, _, column = inside.lstrip(".").rpartition(".")
        named = f"the {column} in {f'row {row} of ' if row else ''}{named}"
    if not value:
        return named
    sentence = re.split(r"[.:] ", found.string[: found.start()])[-1]
    verb = "to" if re.search(r"\b[Ss]et\b", sentence) else "at"
    return f"{named} {verb} {value.strip('[]').replace(chr(34), '')}"


def placed(problems: Iterable[Fault]) -> list[dict[str, object]]:
    """Returns each fault with the key by which the page places it, and a button for each cure."""
    found: list[dict[str, object]] = []
    for problem in problems:
        message = in_page_terms(problem.message)
        message = message[:1].upper() + message[1:] if problem.key else message
        cures = [
            {"button": _order(changes), "changes": json.dumps(dict(changes))}
            for changes in problem.cures
        ]
        found.append({"key": problem.key, "message": message, "cures": cures})
    return found


def notices(warnings: Sequence[DesignWarning], take: str = "Take that goal") -> list[Notice]:
    """Returns the warnings for the page. Of several with one fix, the last has the button. `take`
    labels the one that accepts the nearest goal."""
    found = []
    for n, warning in enumerate(warnings):
        message, fix = in_page_terms(warning.message), warning.fix
        if not fix or any(later.fix == fix for later in warnings[n + 1 :]):
            found.append(Notice(message))
        elif fix.command:
            aim, button = _SEARCHES[fix.command]
            found.append(Notice(message, button, aim=aim))
        else:
            button = take if warning.code == "goal-out-of-reach" else _order(fix.changes)
            found.append(Notice(message, button, json.dumps(dict(fix.changes))))
    return found


def _order(changes: Changes) -> str:
    if any(key.startswith(ELEMENTS) for key in changes):
        return "Make that change to the elements"
    named = {f"“{(_TITLES | LABELS).get(key, key)}”": value for key, value in changes.items()}
    given = [f"{label} to {shown(value)}" for label, value in named.items() if value is not None]
    return f"Set {listed(given)}" if given else f"Clear {listed(named)}"


def part(name: str, *arguments: object) -> str:
    """Renders one part of the page as HTML."""
    return str(getattr(templates().get_template("editor/design.html").module, name)(*arguments))
