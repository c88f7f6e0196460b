"""Converts between what is typed in a field and the value of its key."""

import re
from typing import Any

ELEMENTS = "array.elements"
ROW = "37 cm; 0 cm; 1/2 in"
ROW_HELP = (
    "A line for each: its length from tip to tip, its position, and if you like its diameter and "
    'role, with semicolons between. Write tubes as "25 mm to 1.5 m + 20 mm".'
)
_COLUMNS = ("length", "position", "diameter", "role")
_APART = r" *(?:[;\t]|, ) *"  # a comma with no space after it is a decimal one


def value(key: str, text: str) -> object:
    """Reads a field's text as its key's value, or None to remove the key. Raises ValueError."""
    text = text.strip()
    if not text:
        return None
    if key == "name" or key.startswith("drawing."):
        return text
    if key == ELEMENTS:
        return [_row(n, line) for n, line in enumerate(text.splitlines(), 1) if line.strip()]
    if key == "construction.sections":
        return re.split(_APART, text)
    if re.fullmatch(r"-?(0|[1-9]\d{0,8})(\.\d{1,9})?", text):
        return float(text) if "." in text else int(text)
    return text


def _row(number: int, line: str) -> dict[str, object]:
    cells = re.split(_APART, line.strip().strip(";"))
    if len(cells) == 3 and cells[-1].isalpha():
        cells.insert(2, "")
    if not 2 <= len(cells) <= len(_COLUMNS):
        raise ValueError(f"line {number} needs a length and a position. Write it as {ROW}.")
    row: dict[str, object] = {key: cell for key, cell in zip(_COLUMNS, cells, strict=False) if cell}
    if " to " in (tubes := str(row.get("diameter"))):
        del row["diameter"]
        row["tubes"] = [
            dict(zip(("diameter", "end"), tube.strip().split(" to "), strict=False))
            for tube in tubes.split("+")
        ]
    return row


def shown(value: Any) -> str:
    if isinstance(value, list):
        between = "\n" if any(isinstance(one, dict) for one in value) else "; "
        return between.join(map(shown, value))
    if not isinstance(value, dict):
        return "" if value is None else str(value)
    cells = {name: shown(value.get(name)) for name in _COLUMNS}
    if isinstance(tubes := value.get("tubes"), list):
        sizes = ([one.get("diameter"), one.get("end")] for one in tubes if isinstance(one, dict))
        cells["diameter"] = " + ".join(" to ".join(map(str, filter(None, own))) for own in sizes)
    return "; ".join(filter(None, cells.values()))
