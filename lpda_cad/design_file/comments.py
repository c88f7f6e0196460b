"""Writes each key's help into a design file, as comments."""

import re
import textwrap
from collections.abc import Mapping

from lpda_cad.design.keys import Keys

_HEADING = re.compile(r"(?m)^(?=\[+[\w.]+\]+\s*(?:#.*)?$)")


def commented(text: str, tables: Mapping[str, type[Keys]]) -> str:
    """The help goes above each key. A key that is left out is added as a comment."""
    blocks = _HEADING.split(text)
    for n, block in enumerate(blocks):
        name = block.partition("]")[0].removeprefix("[")
        if name in tables:
            blocks[n] = _with_help(block.rstrip("\n") + "\n", tables[name]) + "\n"
    for name, keys in tables.items():
        if not re.search(rf"(?m)^\s*\[*{name}\b", text):
            blocks.append("\n" + _with_help(f"[{name}]\n", keys))
    return re.sub(r"\n{3,}", "\n\n", "".join(blocks)).rstrip("\n") + "\n"


def _with_help(block: str, keys: type[Keys]) -> str:
    for name, key in keys.declared().items():
        help = "".join(f"# {line}\n" for line in textwrap.wrap(keys.explained(name), 98))
        if not (found := re.search(rf"(?m)^(?:# )?{name} *=", block)):
            block += f"{help}# {name} = {key.example}\n"
        elif not block[: found.start()].endswith(help):
            block = block[: found.start()] + help + block[found.start() :]
    return block
