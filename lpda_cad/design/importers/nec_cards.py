"""Reads a NEC-2 deck's cards into wires, lines and sources, in millimetres."""

import math
import re
from dataclasses import dataclass, field, replace

from lpda_cad.design.importers.found import Unreadable
from lpda_cad.design.importers.nec_fields import evaluate
from lpda_solver.array import Band

Point = tuple[float, float, float]
Place = tuple[int, int]  # a wire's index, and a segment of it from 1
OUR_DECK = "CM lpda-cad:"
AS_DRAWN = "CM DRAWN"  # in our own decks: a tag, metres longer, and the scale of the line ahead
_MOST_WIRES = 2000
_OUTPUT_ONLY = ("CM", "CE", "GE", "RP", "XQ", "EK", "KH", "PT", "PQ", "PL", "NE", "NH", "CP", "WG")
_REFUSED = {
    "GA": "an arc",
    "GH": "a helix",
    "GC": "a tapered wire",
    "GR": "a rotated copy",
    "GX": "a reflection",
    "GF": "a stored structure",
    "SP": "a surface patch",
    "SM": "a surface patch",
    "SC": "a surface patch",
    "NT": "a network",
    "LD": "a load",
    "NX": "a second structure",
}


@dataclass(frozen=True)
class Wire:
    tag: int
    segments: int
    start: Point
    end: Point
    radius: float

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def centre(self) -> Point:
        x, y, z = ((a + b) / 2 for a, b in zip(self.start, self.end, strict=True))
        return x, y, z


@dataclass(frozen=True)
class Line:
    ends: tuple[Place, Place]
    impedance: float  # negative if crossed
    length: float  # 0 is the straight distance
    shunts: tuple[complex, complex]  # admittance across each end


@dataclass
class Deck:
    wires: list[Wire] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    sources: list[Place] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    longer: dict[int, float] = field(default_factory=dict)  # as drawn, by tag; 0 is the stub
    scales: dict[int, float] = field(default_factory=dict)


def read_cards(text: str) -> Deck:
    deck = Deck()
    problems: list[str] = []
    symbols: dict[str, float] = {}
    for number, line in enumerate(text.split("\n"), 1):
        line = re.split(r"['!]|^\s*#", line)[0].strip()
        card, rest = line[:2].upper(), line[2:].strip(" \t,")
        if card == "EN" or len(problems) >= 20:
            break
        try:
            if card == "SY":
                for name, _, formula in (part.partition("=") for part in rest.split(",")):
                    symbols[name.strip().lower()] = evaluate(formula, symbols)
            elif line.upper().split()[:2] == AS_DRAWN.split() and OUR_DECK in text:
                _as_drawn(deck, line.split()[2:])
            elif card == "NT" and OUR_DECK in text:
                deck.warnings.append(
                    'its balun (NT card) is left out. Set construction.balun, such as to "4:1".'
                )
                _apply(deck, "TL", " ".join([*rest.split()[:4], "1"]), symbols)
            elif card and card not in _OUTPUT_ONLY:
                _apply(deck, card, rest, symbols)
        except ValueError as error:
            problems.append(f"line {number}, {card} card: {error}. Change or remove that card.")
    if problems:
        raise Unreadable(*problems)
    return deck


def _as_drawn(deck: Deck, fields: list[str]) -> None:
    try:
        tag, longer, scale = map(float, fields)
    except ValueError:
        return  # an ordinary comment, such as a title
    if not (tag.is_integer() and abs(longer) < 1 and 0.1 < scale < 10):
        raise ValueError("its corrections are out of range")
    deck.longer[int(tag)], deck.scales[int(tag)] = 1000 * longer, scale


def _apply(deck: Deck, card: str, rest: str, symbols: dict[str, float]) -> None:
    if card in ("GN", "GD"):
        if not rest.startswith("-1"):
            deck.warnings.append(
                f"its ground ({card} card) is left out; we simulate in free space."
            )
    elif card == "LD" and re.match(r"5\b", rest):
        deck.warnings.append(
            "its wire conductivity (LD card) is left out; we simulate without loss."
        )
    elif card in _CARDS:
        if (
            re.search(r"\s", rest)
            and re.search(r"(?<!\S)-?\d+,\d+(?!\S)", rest)
            and ", " not in rest
        ):
            raise ValueError("it has decimal commas, and NEC needs decimal points")
        fields = [
            evaluate(part, symbols) if part else 0.0 for part in re.split(r"\s*,\s*|\s+", rest)[:10]
        ]
        if card == "GW" and len(fields) < 9:
            raise ValueError(f"it has {len(fields)} fields, and needs 9")
        _CARDS[card](deck, fields + [0.0] * 10)
    else:
        raise ValueError(
            f"{_REFUSED[card]} cannot be built as a dipole array"
            if card in _REFUSED
            else "this is not a NEC-2 card"
        )


def _wire(deck: Deck, f: list[float]) -> None:
    x1, y1, z1, x2, y2, z2, radius = (1000 * value for value in f[2:9])
    wire = Wire(int(f[0]), int(f[1]), (x1, y1, z1), (x2, y2, z2), radius)
    if min(wire.segments, wire.radius, wire.length) <= 0:
        raise ValueError("a wire needs a length, a radius and at least one segment")
    _add(deck, [wire])


def _add(deck: Deck, wires: list[Wire]) -> None:
    if len(deck.wires) + len(wires) > _MOST_WIRES:
        raise ValueError(f"the limit is {_MOST_WIRES} wires")
    deck.wires += wires


def _scale(deck: Deck, f: list[float]) -> None:
    if f[0] or f[1] or f[2] <= 0:
        raise ValueError("only a positive scale for the whole structure can be honoured")

    def scaled(point: Point) -> Point:
        return point[0] * f[2], point[1] * f[2], point[2] * f[2]

    deck.wires = [
        replace(w, start=scaled(w.start), end=scaled(w.end), radius=w.radius * f[2])
        for w in deck.wires
    ]


def _move(deck: Deck, f: list[float]) -> None:
    """Turns about X, Y and Z, then shifts, every wire from the one with a given tag on."""

    def moved(point: Point) -> Point:
        p = list(point)
        for axis in range(3):
            a, b, angle = (axis + 1) % 3, (axis + 2) % 3, math.radians(f[2 + axis])
            p[a], p[b] = (
                p[a] * math.cos(angle) - p[b] * math.sin(angle),
                p[a] * math.sin(angle) + p[b] * math.cos(angle),
            )
        return p[0] + 1000 * f[5], p[1] + 1000 * f[6], p[2] + 1000 * f[7]

    if not f[8].is_integer():
        raise ValueError("a range of tags cannot be honoured")
    first = _place(deck, f[8], 1)[0]
    wires = deck.wires[first:]
    for _ in range(max(1, int(f[1]))):
        wires = [
            replace(w, tag=w.tag and w.tag + int(f[0]), start=moved(w.start), end=moved(w.end))
            for w in wires
        ]
        if f[1] < 1:
            del deck.wires[first:]
        _add(deck, wires)


def _place(deck: Deck, tag: float, segment: float) -> Place:
    """Segments count on through the wires with this tag, or through all wires for tag 0."""
    left = int(segment)
    for index, wire in enumerate(deck.wires):
        if tag in (0, wire.tag):
            if 1 <= left <= wire.segments:
                return index, left
            left -= wire.segments
    raise ValueError(f"there is no segment {segment:g} with tag {tag:g}")


def _line(deck: Deck, f: list[float]) -> None:
    if not f[4] or len(deck.lines) >= _MOST_WIRES:
        raise ValueError(f"a line needs an impedance, and the limit is {_MOST_WIRES} lines")
    ends = _place(deck, f[0], f[1]), _place(deck, f[2], f[3])
    deck.lines.append(Line(ends, f[4], 1000 * f[5], (complex(f[6], f[7]), complex(f[8], f[9]))))


def _source(deck: Deck, f: list[float]) -> None:
    if f[0] not in (0, 5, 6):
        raise ValueError("only a source on a wire can be honoured")
    deck.sources.append(_place(deck, f[1], f[2]))


def _frequencies(deck: Deck, f: list[float]) -> None:
    steps = max(0, min(int(f[1]), 100_000) - 1)
    last = f[4] * min(abs(f[5]), 2) ** min(steps, 1000) if f[0] else f[4] + steps * f[5]
    if min(f[4], last) <= 0:
        raise ValueError("a frequency must be above zero")
    deck.bands.append(Band(round(min(f[4], last), 4), round(max(f[4], last), 4)))


_CARDS = {"GW": _wire, "GS": _scale, "GM": _move, "TL": _line, "EX": _source, "FR": _frequencies}
