"""Reads a calculator's printout, which gives one named size after another: l1 = 0.32 m."""

import re
from collections import defaultdict

from lpda_cad.importers.cells import UNIT_NAMES, Table
from lpda_cad.importers.found import Unreadable
from lpda_cad.importers.headings import BARE_D, DISTANCE, Column, column
from lpda_cad.importers.languages import in_english
from lpda_solver.array import MAX_ELEMENTS

_SIZE = (
    r"(?P<size>-?\d[\d.,/ ]*?"
    r"(?:(?:'|ft) ?\d[\d.,/ ]*(?:\"|in\b)| ?(?:[a-z]+\b|[\"'])|(?<=\d)(?![\d.,/ ]?\d)))"
)
_SUM = r"(?P<sum> ?[×*+÷·/^-] ?[\d(]|(?<= x) [\d(])?"  # so that size is only its first figure
_NAMED = re.compile(
    r"(?P<name>[a-zø⌀][a-z ]*?)[ _(\[]*(?P<first>\d+)"
    r"(?: ?(?:[,-]|to|and) ?(?:element |[ls])?(?P<second>\d+))?"
    rf"[)\]]? ?(?P<after>[a-z ]*?|\([a-z ]*\)) ?[=:] ?{_SIZE}{_SUM}"
)
_ELEMENT = re.compile(r"(?:element|dipole) ?(?:#|no\.? ?)?(\d+) ?[:,-]? ")
_WORDED = re.compile(rf"(?P<name>[a-z][a-z ]*?) ?[=:]? ?{_SIZE}")
_NEXT_NAME = re.compile(r" ?-?\d[\d.,/ ]*[a-z\"']*[,;]? [a-wyz][\w ,()]*")  # between two = signs
_WIDEST = 160  # characters
_MOST_LINES = 10 * MAX_ELEMENTS


def printout(text: str) -> Table | None:
    """Returns a row for each element, with a column for each kind of size that is named."""
    numbered = [(n, line[:_WIDEST]) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(numbered) > _MOST_LINES:
        raise Unreadable(
            f"has no heading row, and is over {_MOST_LINES} lines long. Keep only the elements."
        )
    lines = {number: _without_working(in_english(line)) for number, line in numbered}
    rows: dict[int, dict[str, str]] = defaultdict(dict)
    starts: dict[int, int] = {}
    section, read = "", set()
    # With no d1 to be in line with, d12 is from element 1 to element 2.
    paired = not any(re.search(r"\b[ds]_?\d ?[=:]", line) for line in lines.values())
    for number, line in lines.items():
        line = re.sub(r"(?<=\b[ds])_?\d+", _with_a_comma, line) if paired else line
        if line.endswith(":") or not re.search(r"\d", line):
            section = re.split(r",| with ", line)[0] if re.search(r"\d", line) else line
            continue
        line = re.sub(r"^(?=\d+ ?:)", "element ", line)
        for element, heading, size in _sizes(line, section, number):
            if rows[element].setdefault(heading, size) != size:
                raise Unreadable(
                    f"line {number}: element {element} already has another {heading}. Keep one "
                    "antenna, in one unit."
                )
            starts.setdefault(element, number)
            read.add(number)
    heads = list(dict.fromkeys(heading for row in rows.values() for heading in row))
    if len(heads) < 2:
        return None
    if len(rows) != max(rows) - min(rows) + 1:
        raise Unreadable("its elements' numbers have a gap. Check that all of it was copied.")
    records = [(starts[n], [rows[n].get(head, "-") for head in heads]) for n in sorted(rows)]
    return Table(heads, records, frozenset(read))


def _without_working(line: str) -> str:
    """Leaves only the result of a sum such as "l2 = 90 x 0.88 = 79.2 cm"."""
    first, *others = re.split("[=≈]", line)
    return "=".join([first, *filter(_NEXT_NAME.fullmatch, others[:-1]), *others[-1:]])


def _with_a_comma(digits: re.Match[str]) -> str:
    pairs = {f"{n}{n + 1}": f"{n},{n + 1}" for n in range(1, MAX_ELEMENTS)}
    return pairs.get(digits[0].lstrip("_"), digits[0])


def _sizes(line: str, section: str, number: int) -> list[tuple[int, str, str]]:
    """Returns each element's number, the heading for a size of it, and that size."""
    start = _ELEMENT.match(line)
    if start and not re.match(r"(and|to) ", line[start.end() :]):
        own = ((column(0, m["name"]), m["size"]) for m in _WORDED.finditer(line, start.end()))
        named = [(int(start[1]), c.heading, size) for c, size in own if c and c.meaning != BARE_D]
        if named:
            return named
    sizes, above = [], column(0, section)
    for found in _NAMED.finditer(line):
        name, first = found["name"].strip(), int(found["first"])
        named_by = column(0, f"{name} {found['after']}") or column(0, name.split()[-1]) or above
        if not named_by or name.split()[-1] == "f":
            continue
        if found["sum"]:
            raise Unreadable(
                f"line {number}: this sum is not worked out. End it with = and its result."
            )
        heading = _heading(named_by, above)
        if found["second"] and abs(int(found["second"]) - first) == 1:
            first, heading = min(first, int(found["second"])), "spacing to next"
        elif heading == BARE_D:
            raise Unreadable(
                f"line {number}: {name}{first} could be a diameter or a distance. Put a line "
                '"Diameters:" or "Spacings:" above.'
            )
        units = named_by.units or (above.units if above else ())
        unit = f" {UNIT_NAMES[units[0]]}" if units and found["size"][-1].isdigit() else ""
        sizes.append((first, heading, found["size"] + unit))
    return sizes


def _heading(own: Column, above: Column | None) -> str:
    """Names a size by its own words, and by those of the line that it is listed under."""
    if own.meaning == "length":
        if own.whole:
            return "total length"
        half = own.factor > 1 or (above and above.meaning == "length" and above.factor > 1)
        return "half length" if half else "length"
    if own.meaning == "diameter":
        return "radius" if own.factor > 1 else "diameter"
    if own.meaning in (BARE_D, DISTANCE) and above and above.meaning not in ("length", BARE_D):
        return above.meaning
    return own.meaning
