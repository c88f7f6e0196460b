"""Reads an MMANA-GAL model into the same wires as a NEC deck.

Its sections come in a fixed order, each under a line that starts with a star. Their titles vary
with the language. Lengths are metres.
"""

import math
import re
from dataclasses import replace
from itertools import accumulate, pairwise

from lpda_cad.importers.cells import Record
from lpda_cad.importers.found import NO_GROUND, NO_LOSS, Imported, Unreadable
from lpda_cad.importers.nec_array import from_wires
from lpda_cad.importers.nec_cards import MOST_WIRES, Deck, GwCard
from lpda_solver.array import Band, wavelength
from lpda_solver.wire.cards import Place

_SEGMENTS_A_WAVE, _MOST_SEGMENTS = 30, 99
_CYRILLIC_C = str.maketrans("\u0441\xf1", "cc")  # and the same byte, read as Windows-1252
_TITLES = ("frequency", "wires", "source", "load", "segmentation", "ground")


def _fault(number: int, why: str) -> Unreadable:
    return Unreadable(f"line {number}: {why}. Change or remove that line.")


def read_maa(text: str) -> Imported:
    sections, tapers = _sections(text)
    if not (sections["frequency"] and sections["wires"] and sections["source"]):
        raise Unreadable(
            "lacks a frequency, wires or a source. Check that it is an MMANA-GAL file, and whole."
        )
    deck, reference = _deck(sections, tapers)
    deck.check()
    return replace(from_wires(deck), reference=reference)


def _sections(text: str) -> tuple[dict[str, list[Record]], list[Record]]:
    found: list[list[Record]] = []
    tapers: list[Record] = []
    current: list[Record] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if line.startswith("###"):  # the rest is a comment
            break
        if line.startswith("$$$"):
            current = tapers
        elif line.startswith("*") and (number > 1 or line == "*"):
            found.append(current := [])
        elif line:
            current.append((number, re.split(r"\s*,\s*|\s+", line[:2000].strip(" \t,"))))
        if len(current) > MOST_WIRES + 1 or len(found) > 100:
            raise Unreadable(f"line {number}: the limit is {MOST_WIRES} wires. Check the file.")
    return {title: found[n] if n < len(found) else [] for n, title in enumerate(_TITLES)}, tapers


def _numbers(record: Record, count: int, start: int = 0) -> list[float]:
    number, fields = record
    try:
        values = [float(field) for field in fields[start:]]
    except ValueError:
        values = []
    if len(values) < count or not all(abs(value) < 1e9 for value in values):
        raise _fault(number, f"it needs {count} numbers, with decimal points")
    return values


def _counted(section: list[Record]) -> list[Record]:
    """Returns a section's records, checked against the count on its first line."""
    if not section:
        return []
    head, *records = section
    count, *_ = _numbers(head, 1)
    if count != len(records):
        raise _fault(head[0], f"it says that {count:g} lines follow, but {len(records)} do")
    return records


def _deck(sections: dict[str, list[Record]], tapers: list[Record]) -> tuple[Deck, float | None]:
    first, *_ = sections["frequency"]
    mhz, *_ = _numbers(first, 1)
    if mhz <= 0:
        raise _fault(first[0], "the frequency must be above zero")
    deck = Deck(bands=[Band(mhz, mhz)])
    _refuse_a_stack(sections["wires"][0])
    rows = (_numbers(one, 4) for one in reversed(_counted(tapers)))  # the first of a name wins
    sets = {name: rest for name, *rest in rows}
    for tag, record in enumerate(_counted(sections["wires"]), 1):
        radius = _numbers(record, 7)[6]
        if not radius:
            deck.warnings.append(f"wire {tag} has no radius, so it is an insulator, and left out.")
            continue
        if radius in sets and sets[radius][0] > 1:
            deck.warnings.append(
                "a taper set of a starred type is read as if it had no star. Check the tubes."
            )
        try:
            deck.add(_wires(tag, record, sets, mhz))
        except ValueError as error:
            raise _fault(record[0], str(error)) from None
    deck.sources = [_place(deck, record) for record in _counted(sections["source"])]
    _add_loads(deck, sections["load"])
    reference = None
    if sections["ground"]:
        ground, _, metal, reference, *_ = _numbers(sections["ground"][0], 4)
        if ground:
            deck.warnings.append(f"its ground {NO_GROUND}")
        if metal:
            deck.warnings.append(f"its wires' loss {NO_LOSS}")
    return deck, reference


def _refuse_a_stack(head: Record) -> None:
    """Refuses a count of wires that is followed by more than one copy, either way."""
    copies = math.prod(_numbers(head, 1)[1:3])
    if copies > 1:
        raise Unreadable(
            f"line {head[0]}: it is a stack of {copies:g} antennas, and only one can be imported. "
            "Leave only the first number on that line."
        )


def _add_loads(deck: Deck, section: list[Record]) -> None:
    """Adds the resistors, unless a 0 after their count has switched them off."""
    loads = _counted(section)
    if loads and _numbers(section[0], 1)[1:2] == [0]:
        deck.warnings.append('its loads are switched off ("Use loads"), and are left out.')
        return
    for record in loads:
        kind, ohms, reactance, *_ = _numbers(record, 3, 1)
        if kind != 1 or reactance or ohms < 0:
            raise _fault(record[0], "a load can be built only if it is a plain resistor")
        deck.resistors[_place(deck, record)] = ohms


def _wires(tag: int, record: Record, sets: dict[float, list[float]], mhz: float) -> list[GwCard]:
    """Reads a wire, which becomes several if its radius is negative and so names a taper set."""
    *ends, radius = _numbers(record, 7)[:7]
    x1, y1, z1, x2, y2, z2 = (1000 * value for value in ends)
    whole = GwCard(tag, 1, (x1, y1, z1), (x2, y2, z2), 1000 * radius)
    if not whole.length or not (radius > 0 or radius in sets):
        raise ValueError("a wire needs a length, and a radius or a taper set that the file has")
    wires = [whole] if radius > 0 else _tapered(whole, sets[radius])
    step = wavelength(mhz) / _SEGMENTS_A_WAVE
    return [replace(w, segments=min(_MOST_SEGMENTS, math.ceil(w.length / step)) | 1) for w in wires]


def _tapered(whole: GwCard, taper: list[float]) -> list[GwCard]:
    """Splits a wire into tubes. An even type runs both ways from the middle, and starts with the
    whole middle tube. An odd one runs from the wire's start. The last tube goes on to the end."""
    kind, *pairs = taper
    if kind not in (0, 1, 2, 3):
        raise ValueError(f"its taper set is of type {kind:g}, and the types are 0 to 3")
    while len(pairs) > 2 and not pairs[-2]:  # cells that were left empty
        del pairs[-2:]
    lengths, radii = [1000 * x for x in pairs[::2]], [1000 * x for x in pairs[1::2]]
    if len(lengths) != len(radii) or min(*lengths, *radii) <= 0:
        raise ValueError("its taper set needs a length and a radius for each tube")
    both_ways = kind % 2 == 0
    if both_ways:
        lengths[0] /= 2
    reach = whole.length / (2 if both_ways else 1)
    ends = [end for end in accumulate(lengths[:-1]) if end < reach - 1e-6]
    radii = radii[: len(ends) + 1]
    if both_ways:
        ends = [*(reach - end for end in reversed(ends)), *(reach + end for end in ends)]
        radii = [*radii[:0:-1], *radii]
    shares = pairwise([0, *(end / whole.length for end in ends), 1])
    return [
        replace(whole, start=whole.at(a), end=whole.at(b), radius=radius)
        for (a, b), radius in zip(shares, radii, strict=True)
    ]


def _place(deck: Deck, record: Record) -> Place:
    """Reads a place such as w15c, which is the beginning, centre or end of a wire."""
    number, (name, *_) = record
    found = re.fullmatch(r"w(\d{1,4})([bce])(?:[-+]?\d+)?", name.lower().translate(_CYRILLIC_C))
    own = [n for n, wire in enumerate(deck.wires) if found and wire.tag == int(found[1])]
    if not found or not own:
        raise _fault(number, f"{name[:20]} is not a place on one of its wires")
    index = {"b": own[0], "c": own[len(own) // 2], "e": own[-1]}[found[2]]
    count = deck.wires[index].segments
    return index, {"b": 1, "c": count // 2 + 1, "e": count}[found[2]]
