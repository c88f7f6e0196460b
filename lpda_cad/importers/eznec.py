"""Reads what EZNEC prints of a model, and its plain lists of wires, into the wires of a NEC deck.

A description has sections under ruled titles. Older and newer versions lay them out differently,
but give the same figures in the same order.
"""

import re
from collections.abc import Iterator

from lpda_cad.design import quantities
from lpda_cad.design.quantities import FOOT, INCH
from lpda_cad.importers.cells import UNIT_NAMES
from lpda_cad.importers.found import NO_GROUND, NO_LOSS, Imported, Unreadable
from lpda_cad.importers.nec_array import from_wires, unconnected
from lpda_cad.importers.nec_cards import MOST_WIRES, Deck, GwCard
from lpda_solver.array import Band, wavelength
from lpda_solver.wire.cards import Line, Place

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,3})?"
_FIELD = rf"# ?\d+|(?<![\w.]){_NUMBER}"
_UNIT = r"mm|cm|m|in|ft|wl"
_TITLE = re.compile(r"-{3,} *([a-z][a-z ]*?) *-{3,}")
_WIRE_HEADING = re.compile(r"(?im)^[ \t]*(wire|no\.).{0,20}end 1\b.{0,60}end 2\b")
_LISTED_WIRE = re.compile(rf"(?:{_NUMBER}[\s,]+){{6}}(?:{_NUMBER}|# ?\d+)(?:[\s,]+\d+)?")
_UNITS_LINE = re.compile(rf"({_UNIT})(?:[\s,]+({_UNIT}))?")
# A line's length and its unit, its impedance, its velocity factor, and R if it is reversed.
_LINE_FIGURES = re.compile(
    rf"\s*(?:actual dist\w*|({_NUMBER}) *({_UNIT}|d\w*|°)?)\s+({_NUMBER})\s+({_NUMBER})\s*(r)?"
)
_WIDEST = 300  # characters
_SEGMENTS = 11  # of a listed wire that does not say
_HELPER, _FAR = 10.0, 100.0  # the wire that ends a stub: its length in mm, and boom lengths away
_THINNEST, _THICKEST = 0.5, 80.0  # mm
_KNOWN_SECTIONS = {"", "antenna description", "wires", "sources", "transmission lines", "media"}
_SHORT = 1e10  # siemens

Lines = list[tuple[int, str]]


def is_description(text: str) -> bool:
    return bool(_WIRE_HEADING.search(text))


def is_wire_list(text: str) -> bool:
    """Tells whether text has only rows of two ends and a diameter, after any line of units."""
    lines = [line for _, line in _uncommented(text[:100_000])[:4]]
    if lines and _UNITS_LINE.fullmatch(lines[0]):
        return len(lines) > 1 and bool(_LISTED_WIRE.fullmatch(lines[1]))
    return len(lines) > 1 and "-" in lines[0] and all(map(_LISTED_WIRE.fullmatch, lines))


def _lines(text: str) -> Lines:
    lines = ((n, line[:_WIDEST].lower().strip()) for n, line in enumerate(text.split("\n"), 1))
    return [(number, line) for number, line in lines if line]


def _uncommented(text: str) -> Lines:
    lines = ((number, line.partition(";")[0].strip(" \t,")) for number, line in _lines(text))
    return [(number, line) for number, line in lines if line]


def read_wire_list(text: str, unit: float | None) -> Imported:
    """Reads a list of wires, which is in `unit` unless it starts with its own."""
    lines, thickness = _uncommented(text)[: MOST_WIRES + 2], None
    if named := _UNITS_LINE.fullmatch(lines[0][1]):
        del lines[0]
        unit, thickness = _unit(named[1], None), named[2] and _unit(named[2], None)
    if not unit:
        raise Unreadable('is a list of wires with no unit. Start it with a line such as "ft in".')
    for number, line in lines:
        if not _LISTED_WIRE.fullmatch(line):
            raise _incomplete(number)
    rows = [(number, re.findall(_FIELD, line)) for number, line in lines]
    thickness = thickness or _diameters_unit(rows[0][1][6], unit)
    deck = Deck([_wire(n, tag, row, unit, thickness) for tag, (n, row) in enumerate(rows, 1)])
    return _imported(deck, unit, thickness)


def _diameters_unit(diameter: str, unit: float) -> float:
    """Returns the unit in which a diameter is a size that is sold. EZNEC shows mm beside metres,
    and inches beside feet, so a list with one unit may have its diameters in either."""
    smaller = {1000.0: 1.0, FOOT: INCH}.get(unit)
    if not smaller or "#" in diameter:
        return unit
    fitting = [own for own in (unit, smaller) if _THINNEST <= own * float(diameter) <= _THICKEST]
    if len(fitting) != 1:
        short = "m mm" if smaller == 1 else "ft in"
        raise Unreadable(
            f"its diameters could be in {UNIT_NAMES[unit]} or {UNIT_NAMES[smaller]}. Start it with "
            f'a line that has both units, such as "{short}".'
        )
    return fitting[0]


def _incomplete(number: int) -> Unreadable:
    return Unreadable(
        f"line {number}: a wire needs x, y and z at each end, and a diameter. Mend it."
    )


def read_description(text: str) -> Imported:
    sections, rest = _sections(text)
    whole = "\n".join(line for lines in sections.values() for _, line in lines)
    found = re.search(rf"frequency *= *({_NUMBER}) *mhz", whole)
    mhz = float(found[1]) if found and float(found[1]) > 0 else None
    deck = Deck(bands=[Band(mhz, mhz)] if mhz else [])
    heading = " ".join(line for _, line in sections["wires"][:3])
    units = re.search(rf"(?:: *|\()({_UNIT})\).*dia *\(({_UNIT})\)", heading)
    if not units:
        raise Unreadable(
            "is EZNEC's description of a model, but its wires have no units. Copy all of it."
        )
    unit, thickness = _unit(units[1], mhz), _unit(units[2], mhz)
    for number, line in _rows(sections["wires"]):
        tag, *fields = re.findall(_FIELD, re.sub(r"w\d+e\d|\bg(?:rou)?nd\b", " ", line))
        deck.wires.append(_wire(number, int(tag), fields, unit, thickness))
    deck.check()
    for number, line in _rows(sections.get("sources", [])):
        deck.sources.append(_places(deck, number, line, 1)[0])
    for number, line in _rows(sections.get("transmission lines", [])):
        deck.lines.append(_line(deck, number, line, unit, mhz))
    for name in sorted(sections.keys() - _KNOWN_SECTIONS):
        for number, _ in _rows(sections[name]):
            raise Unreadable(
                f"line {number}: its {name} cannot be built as a dipole array. Remove that section."
            )
    if re.search(r"ground type is (?!free)", whole):
        deck.warnings.append(f"its ground {NO_GROUND}")
    if re.search(r"wire loss: (?!zero)", whole):
        deck.warnings.append(f"its wires' loss {NO_LOSS}")
    if rest:
        deck.warnings.append(
            f"it describes another model from line {rest}, which is left out. To import that, "
            "delete the first from a copy of the file."
        )
    return _imported(deck, unit, thickness)


def _imported(deck: Deck, unit: float, thickness: float) -> Imported:
    if len(deck.wires) > MOST_WIRES:
        raise Unreadable(f"has over {MOST_WIRES} wires. Check that it is the right file.")
    deck.check()
    found = from_wires(deck) if deck.sources else unconnected(deck)
    ends, sizes = (UNIT_NAMES.get(one, "wavelengths") for one in (unit, thickness))
    found.notes.append(
        f"Each row is a wire: x, y and z of each end in {ends}, then its diameter in {sizes}."
    )
    return found


def _sections(text: str) -> tuple[dict[str, Lines], int]:
    """Returns the lines under each title, and the line on which a second model starts, or 0."""
    sections: dict[str, Lines] = {"": []}
    name = ""
    for number, line in _lines(text):
        if _WIRE_HEADING.match(line):
            if sections.get("wires"):
                return sections, number
            name = "wires"
        elif title := _TITLE.fullmatch(line):
            name = "" if title[1] == "wires" else title[1]
            continue
        elif re.match(r"total segments|no .* specified|ground type", line):
            name = ""
        sections.setdefault(name, []).append((number, line))
    return sections, 0


def _rows(lines: Lines) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in lines if re.match(r"\d+\s", line))


def _unit(name: str, mhz: float | None) -> float:
    if name != "wl":
        return quantities.unit_length(name) or 1
    if not mhz:
        raise Unreadable(
            "gives its sizes in wavelengths, but no frequency. Save it in other units."
        )
    return wavelength(mhz)


def _wire(number: int, tag: int, fields: list[str], unit: float, thickness: float) -> GwCard:
    if len(fields) < 7 or any("#" in field for field in fields[:6] + fields[7:]):
        raise _incomplete(number)
    x1, y1, z1, x2, y2, z2 = (unit * float(field) for field in fields[:6])
    if fields[6].startswith("#"):
        size = quantities.wire_gauge(min(40, int(fields[6][1:])))
    else:
        size = thickness * float(fields[6])
    segments = int(min(max(float(fields[7]), 1), 999)) if fields[7:] else _SEGMENTS
    return GwCard(tag, segments, (x1, y1, z1), (x2, y2, z2), size / 2)


def _places(deck: Deck, number: int, line: str, count: int) -> list[Place]:
    """Reads where a source or a line's ends are. The older layout has "wire / percent (wire /
    percent)" for each, and the newer has "wire percent percent"."""
    if "/" in line:
        pairs = re.findall(rf"\( *(\d+) */ *({_NUMBER}) *\)", line)
    else:
        pairs = re.findall(rf"\s(\d+)\s+({_NUMBER})\s+{_NUMBER}", line)
    places = []
    for tag, percent in pairs[:count]:
        for index, wire in enumerate(deck.wires):
            if wire.tag == int(tag) and 0 <= float(percent) <= 100:
                places.append((index, wire.segment_at(float(percent) / 100)))
    if len(places) != count:
        raise Unreadable(f"line {number}: this is not a place on one of its wires. Copy all of it.")
    return places


def _line(deck: Deck, number: int, line: str, unit: float, mhz: float | None) -> Line:
    """Reads a transmission line. A stub gets a tiny wire to end on, far away, as in a NEC deck."""
    stub = re.search(r"(short|open) ckt(?: *\(.*?\))?", line)
    if stub:
        tail = line[stub.end() :]
    elif "/" in line:  # the older layout
        tail = line.rpartition(")")[2]
    else:
        tail = line.split(None, 7)[-1]
    found = _LINE_FIGURES.match(tail)
    if not found or min(float(found[3]), float(found[4])) <= 0 or (stub and not found[1]):
        raise Unreadable(
            f"line {number}: a line needs a length, an impedance and a velocity factor. Mend it."
        )
    size, named, ohms, velocity, crossed = found.groups()
    if named and named[0] in "d°":
        length = float(size) / 360 * _unit("wl", mhz)
    else:  # as if in air; 0 is the distance between its ends
        length = float(size or 0) * (_unit(named, mhz) if named else unit) / float(velocity)
    ends = _places(deck, number, line, 1 if stub else 2)
    if stub:
        far = _FAR * max(abs(x) for wire in deck.wires for x in (*wire.start, *wire.end))
        tag = max(wire.tag for wire in deck.wires) + 1
        deck.wires.append(GwCard(tag, 1, (far, far, far), (far, far, far + _HELPER), _HELPER / 100))
        ends.append((len(deck.wires) - 1, 1))
    shunt = _SHORT if stub and stub[1] == "short" else 0
    impedance = -float(ohms) if crossed else float(ohms)
    return Line((ends[0], ends[1]), impedance, length, (0j, complex(shunt)))
