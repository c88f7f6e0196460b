"""Splits a design file into its statements, so that the page can change one and keep the rest.

The page joins them again to get the file. It therefore needs no server to edit or to save.
"""

import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignError

ELEMENTS = "array.elements"
Cells = dict[str, str]  # of one element, by column; under "#" is its row's comment
_STRING = r"""(?s:"{3}.*?"{3}|'{3}.*?'{3})|"(?:\\.|[^"\\\n])*"|'[^'\n]*'"""
_TOKEN = re.compile(rf"{_STRING}|#.*|[\[\]{{}}\n]")
_HEADER = re.compile(r"[ \t]*\[+([^\]#\n]*)")
_LEAD = re.compile(r"([^=#\n]+)=[ \t]*")
_NEW_STATEMENT = re.compile(r"[ \t]*([\w.-]+[ \t]*=|\[+[a-z])")


@dataclass(frozen=True)
class Line:
    """A statement, a comment or a blank line. A list may make a statement several lines long."""

    text: str
    key: str = ""  # in full, of the value that it sets or the table that it starts
    header: bool = False
    lead: str = ""  # the text before its value; empty if the value cannot be replaced in place
    remark: str = ""  # the comment after its value
    shown: str = ""  # its value, as a field shows it
    rows: list[Cells] | None = None  # if it is the list of elements, and can be read as one


def split(text: str) -> list[Line]:
    """Returns a file's lines, whether or not it is valid TOML."""
    lines: list[Line] = []
    table = ""
    for statement in _statements(text.rstrip("\n") + "\n"):
        if header := _HEADER.match(statement):
            table = _key(header[1])
            lines.append(Line(statement, table, header=True))
        elif (lead := _LEAD.match(statement)) and (key := _key(lead[1])):
            lines += _assignments(statement, f"{table}.{key}".lstrip("."), lead[0])
        else:
            lines.append(Line(statement))
    return _with_element_blocks(lines)


def as_json(text: str) -> list[dict[str, Any]]:
    """Returns a file's lines as the page holds them."""
    return [{k: v for k, v in vars(line).items() if v or k == "key"} for line in split(text)]


def unreadable(lines: list[Line]) -> dict[int, str]:
    """Returns why each line that is not valid TOML is not, by its place in the list."""
    faults, sound = {}, ""
    if not _syntax_error("".join(line.text for line in lines)):
        return {}
    for n, line in enumerate(lines):
        if line.text.strip()[:1] not in "#" and (why := _syntax_error(sound + line.text)):
            faults[n] = why
        sound += "\n" * line.text.count("\n") if n in faults else line.text
    return faults


def shown(value: object) -> str:
    if isinstance(value, list):
        return "; ".join(map(shown, value))
    return "" if value is None else str(value)


def cells(row: dict[str, Any]) -> Cells:
    """Returns an element's row as text. Its tubes go where its diameter would."""
    found = {name: shown(value) for name, value in row.items()}
    tubes = row.get("tubes")
    if isinstance(tubes, list) and all(isinstance(tube, dict) for tube in tubes):
        sizes = (filter(None, (tube.get("diameter"), tube.get("end"))) for tube in tubes)
        found["diameter"] = " + ".join(" to ".join(map(str, own)) for own in sizes)
        del found["tubes"]
    return found


def _syntax_error(text: str) -> str:
    try:
        _ = DesignFile("", None, text).values
    except DesignError as error:
        return "This" + str(error).removeprefix(":")
    return ""


def _statements(text: str) -> Iterator[str]:
    """Ends each at a line's end outside any bracket. One left open ends where the next begins."""
    start = depth = 0
    for token in _TOKEN.finditer(text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if token[0] != "\n":
            continue
        if depth <= 0 or _HEADER.match(text, start) or _NEW_STATEMENT.match(text, token.end()):
            yield text[start : token.end()]
            start, depth = token.end(), 0
    if start < len(text):
        yield text[start:]


def _parsed(text: str) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        return tomllib.loads(text)
    return {}


def _key(written: str) -> str:
    """Returns a key without its quotes and spaces, or nothing if it is no key."""
    names, inner = [], _parsed(f"{written} = 0")
    while inner:
        ((name, inner),) = inner.items()
        names.append(name)
    return ".".join(names)


def _assignments(statement: str, key: str, lead: str) -> list[Line]:
    """Returns the statement as a line. A table in braces becomes a line for each of its keys."""
    written = statement[len(lead) : -1]
    comment = next((t for t in _TOKEN.finditer(written) if t.end() == len(written)), None)
    if comment and comment[0].startswith("#"):
        written = written[: comment.start()]
    remark = statement[len(lead) + len(written.rstrip()) : -1]
    value = _parsed(f"value = {written}").get("value", written.strip().strip("\"“”'‘’"))
    if isinstance(value, dict) and "." not in key:
        each = (f"{key}.{_inline({name: one})[2:-2]}\n" for name, one in value.items())
        return split("".join(each).rstrip("\n") + remark)
    if key == ELEMENTS:
        return [Line(statement, key, lead=lead, remark=remark, rows=_rows(value, written))]
    return [Line(statement, key, lead=lead, remark=remark, shown=shown(value))]


def _inline(value: object) -> str:
    """Returns a value as TOML on one line."""
    if isinstance(value, dict):
        names = (name if name.isidentifier() else json.dumps(name) for name in value)
        pairs = zip(names, map(_inline, value.values()), strict=True)
        return f"{{ {', '.join(f'{name} = {one}' for name, one in pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)


def _rows(value: object, written: str) -> list[Cells] | None:
    """Returns the elements' cells, and gives each comment among them to the row before it."""
    if not (value and isinstance(value, list) and all(isinstance(row, dict) for row in value)):
        return None
    rows, started, braces = list(map(cells, value)), 0, 0
    for token in _TOKEN.finditer(written):
        block = written.startswith(f"[[{ELEMENTS}]]", token.start())
        started += block or (token[0] == "{" and not braces and written[:2] != "[[")
        braces += (token[0] == "{") - (token[0] == "}")
        if token[0].startswith("#"):
            row = rows[min(max(started, 1), len(rows)) - 1]
            row["#"] = f"{row.get('#', '')} {token[0]}".strip()
    return rows


def _with_element_blocks(lines: list[Line]) -> list[Line]:
    """Makes one line of elements that are written as [[array.elements]] blocks."""
    own = [n for n, line in enumerate(lines) if f"{line.key}.".startswith(f"{ELEMENTS}.")]
    if not own or not lines[own[0]].header:
        return lines
    first, last = own[0], own[-1]
    others = [n for n in range(first, last) if lines[n].key and n not in own]
    text = "".join(lines[n].text for n in range(first, last + 1) if n not in others)
    rows = _rows(_parsed(text).get("array", {}).get("elements"), text)
    block = replace(lines[first], text=text, rows=rows)
    return [*lines[:first], block, *(lines[n] for n in others), *lines[last + 1 :]]
