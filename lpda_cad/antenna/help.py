"""Writes the help of each key that a design takes into its file."""

import re
import textwrap
from collections.abc import Mapping
from dataclasses import replace

from lpda_cad.antenna.methods import method_name
from lpda_cad.antenna.refusals import explained
from lpda_cad.constructions.registry import ENTRIES, KINDS
from lpda_cad.constructions.selection import kind_of
from lpda_cad.design.keys import Keys
from lpda_cad.design.methods import METHODS
from lpda_cad.design.schema import (
    BoardTable,
    DrawingTable,
    GoalTable,
    PrintTable,
    ShopTable,
    SiteTable,
)
from lpda_cad.design_file.file import DesignFile

_HEADING = re.compile(r"(?m)^(?=\[+[\w.]+\]+\s*(?:#.*)?$)")


def with_help(file: DesignFile) -> DesignFile:
    """Returns the file with a comment for every key that its method and construction take."""
    design = file.design
    with explained(file):
        tables: dict[str, type[Keys]] = {
            "goal": GoalTable,
            "array": METHODS[method_name(design.array)],
            "construction": KINDS[kind_of(design)],
            **({"board": BoardTable} if ENTRIES[kind_of(design)].board_keys else {}),
            "site": SiteTable,
            "shop": ShopTable,
            "drawing": DrawingTable,
            "print": PrintTable,
        }
    return replace(file, original=_commented(file.text(), tables), changes={})


def _commented(text: str, tables: Mapping[str, type[Keys]]) -> str:
    """Puts the help above each key, and adds each key that is left out as a comment."""
    blocks = _HEADING.split(text)
    for n, block in enumerate(blocks):
        name = block.partition("]")[0].removeprefix("[")
        if name in tables:
            blocks[n] = _commented_table(block.rstrip("\n") + "\n", tables[name]) + "\n"
    for name, keys in tables.items():
        if not re.search(rf"(?m)^\s*\[*{name}\b", text):
            blocks.append("\n" + _commented_table(f"[{name}]\n", keys))
    return re.sub(r"\n{3,}", "\n\n", "".join(blocks)).rstrip("\n") + "\n"


def _commented_table(block: str, keys: type[Keys]) -> str:
    for name, key in keys.declared().items():
        help = "".join(f"# {line}\n" for line in textwrap.wrap(keys.explained(name), 98))
        if not (found := re.search(rf"(?m)^(?:# )?{name} *=", block)):
            block += f"{help}# {name} = {key.example}\n"
        elif not block[: found.start()].endswith(help):
            block = block[: found.start()] + help + block[found.start() :]
    return block
