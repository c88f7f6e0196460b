"""Reads a NEC deck as a dipole array: follows its lines from element to element."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from lpda_cad.importers.found import LEFT_OUT, UNEVEN, Imported, Unreadable, check_count
from lpda_cad.importers.nec_cards import Deck, read_cards
from lpda_cad.importers.nec_dipoles import Dipole, boom_positions, dipoles, role_at, skew_warnings
from lpda_cad.importers.shape import Shape
from lpda_cad.importers.wire_feeder import wire_fed
from lpda_solver.array import MatchingLine, Termination, wavelength
from lpda_solver.vectors import Vec
from lpda_solver.wire.cards import Cards, Line, Place
from lpda_solver.wire.model import NecWire

_SHORT, _OPEN = 1.0, 1e-4  # siemens across a line
_SAME = 0.01  # between two impedances


@dataclass(frozen=True)
class _Run:
    """The lines from an element's feed gap to one more wire."""

    start: Place
    lines: tuple[Line, ...]
    end: Place


def read_deck(text: str) -> Imported:
    return from_wires(read_cards(text))


def from_wires(deck: Deck) -> Imported:
    if len(set(deck.sources)) != 1:
        raise Unreadable(
            f"has {len(set(deck.sources))} sources (EX cards). Feed it at the shortest driven "
            "element, and there only."
        )
    if deck.ours:  # a twin boom's carrier lifts its reflectors and directors
        level = [replace(w, start=(*w.start[:2], 0), end=(*w.end[:2], 0)) for w in deck.wires]
        deck.wires = [b if b.length else a for a, b in zip(deck.wires, level, strict=True)]
    found, forward = _line_fed(deck) if deck.lines else wire_fed(deck)
    found.bands = deck.bands
    found.warnings = deck.warnings + found.warnings + skew_warnings(deck.wires)
    if any(row.tubes for row in found.rows):
        found.doubts.append(
            "NEC-2 misreads a wire that steps in diameter, as the source's do; ours are corrected"
        )
    if any(wire.length / wire.segments < 2 * wire.radius for wire in deck.wires):
        found.doubts.append("the source has segments under two radii long, which NEC-2 misreads")
    if not deck.ours:
        wires = tuple(NecWire(w.start, w.end, w.radius, w.segments) for w in deck.wires)
        resistors = tuple(deck.resistors.items())
        found.cards = Cards(wires, tuple(deck.lines), resistors, deck.sources[0], forward)
    return found


def unconnected(deck: Deck) -> Imported:
    """Reads a list of wires that has no source and no lines. Every element is taken as driven."""
    placed, _ = _placed_dipoles(deck)
    found = Imported([dipole.row(x, "driven") for x, dipole in placed], bands=deck.bands)
    found.warnings = [*deck.warnings, *skew_warnings(deck.wires), *Shape(found.rows).slips]
    found.notes.append("It has no source and no feeder, so every element is taken as driven.")
    return found


def _placed_dipoles(deck: Deck) -> tuple[list[tuple[float, Dipole]], Vec]:
    """Returns each dipole with its position, rear first, and the way that the array fires."""
    every = dipoles(deck)
    check_count(len(every))
    xs, forward = boom_positions([(d.name, d.centre, d.length) for d in every], every[0].axis)
    return sorted(zip(xs, every, strict=True), key=lambda pair: pair[0]), forward


def _line_fed(deck: Deck) -> tuple[Imported, Vec]:
    placed, forward = _placed_dipoles(deck)
    wired = {place[0] for line in deck.lines for place in line.ends}
    fed = [(x, dipole) for x, dipole in placed if wired & set(dipole.wires)]
    # A short across the rearmost makes it a reflector, and the line to it a stub.
    shorted = fed.pop(0)[1] if len(fed) > 2 and _shunt(deck, fed[0][1].wires) >= _SHORT else None
    if len(fed) < 2:
        raise Unreadable(
            "has no TL cards between its elements. Join them with crossed TL cards, since a Yagi "
            "cannot be imported."
        )
    rows = []
    for x, dipole in placed:
        row = dipole.row(x, "driven" if (x, dipole) in fed else role_at(x, [x for x, _ in fed]))
        rows.append(replace(row, length=row.length + deck.longer.get(_tag(deck, dipole), 0)))

    found = Imported(rows, balun=deck.balun, lead=deck.match)
    elements = {index for _, dipole in placed if dipole is not shorted for index in dipole.wires}
    for index, _ in deck.resistors:
        if index in elements:
            raise Unreadable(
                f"wire {deck.wires[index].tag} has a load (LD card) in series with the element, "
                "which cannot be built. Remove it. A resistor across the feeder goes on a TL card."
            )
    runs = [_runs(deck, dipole, elements) for _, dipole in fed]
    feeder: list[Line] = []
    impedances = []
    for ((x, rear), (next_x, front)), own in zip(pairwise(fed), runs, strict=False):
        scale = deck.scales.get(_tag(deck, rear), 1)
        bay = _bay(rear, front, abs(next_x - x) * scale, own, found)
        feeder += bay
        impedances += [abs(line.impedance) * scale for line in bay]
    found.impedance = median(impedances)
    if max(impedances) > 1.01 * min(impedances):
        found.simplified(
            UNEVEN,
            f"its TL cards differ in impedance. The feeder is {found.impedance:g} ohm throughout.",
        )

    sources = {place[0] for place in deck.sources}
    lead = next((run for run in runs[-1] if run.end[0] in sources - elements), None)
    if not (lead or sources <= set(fed[-1][1].wires)):
        raise Unreadable("its EX card is not at the shortest driven element. Feed it there only.")
    stub = _stub(deck, runs[0], feeder, elements, found)
    if deck.ours:  # its other lines are the overhang and spacers, which the construction puts back
        return found, forward
    used = {*feeder, *stub}
    if lead:
        found.lead = _one_line(deck, lead.lines, "line to the source", found)
        used.update(lead.lines)
    for line in (line for line in deck.lines if line not in used):
        tags = " and ".join(str(deck.wires[place[0]].tag) for place in line.ends)
        found.simplified(
            LEFT_OUT,
            f"the TL card between wires {tags} is no part of the feeder or its stub, and is left "
            "out.",
        )
    return found, forward


def _shunt(deck: Deck, wires: Collection[int]) -> float:
    """Returns the admittance, in siemens, that TL cards put across their ends on these wires."""
    ends = (pair for line in deck.lines for pair in zip(line.ends, line.shunts, strict=True))
    return abs(sum(shunt for place, shunt in ends if place[0] in wires))


def _one_line(deck: Deck, lines: Sequence[Line], what: str, found: Imported) -> MatchingLine:
    def length(line: Line) -> float:
        gaps = (deck.wires[wire].segment_centre(segment) for wire, segment in line.ends)
        return line.length or math.dist(*gaps)

    impedance = abs(max(lines, key=length).impedance)
    if any(abs(abs(line.impedance) / impedance - 1) > _SAME for line in lines):
        found.simplified(
            UNEVEN,
            f"the TL cards of its {what} differ in impedance. It is {impedance:g} ohm throughout.",
        )
    return MatchingLine(impedance, sum(map(length, lines)))


def _tag(deck: Deck, dipole: Dipole) -> int:
    return deck.wires[min(dipole.wires)].tag


def _runs(deck: Deck, dipole: Dipole, elements: set[int]) -> list[_Run]:
    """Returns a run to every wire that lines reach from a dipole without passing an element."""
    starts = {place for line in deck.lines for place in line.ends if place[0] in dipole.wires}
    runs, seen = [_Run(place, (), place) for place in sorted(starts)], set(dipole.wires)
    for run in runs:
        if run.lines and run.end[0] in elements:
            continue
        for line in deck.lines:
            for here, there in (line.ends, line.ends[::-1]):
                if here == run.end and there[0] not in seen:
                    seen.add(there[0])
                    runs.append(replace(run, lines=(*run.lines, line), end=there))
    return [run for run in runs if run.lines]


def _bay(
    rear: Dipole, front: Dipole, spacing: float, runs: list[_Run], found: Imported
) -> tuple[Line, ...]:
    """Returns the lines between two neighbours, and checks that they cross over."""
    card = f"TL card between {rear.name} and {front.name}"
    run = next((run for run in runs if run.end[0] in front.wires), None)
    if not run:
        raise Unreadable(f"has no {card}. Add one.")
    sense = math.prod(line.impedance for line in run.lines)
    if sense * rear.polarity(run.start) * front.polarity(run.end) > 0:
        raise Unreadable(f"the {card} is not crossed. Reverse the sign of its impedance.")
    length = sum(line.length for line in run.lines)
    if length and abs(length / spacing - 1) > 0.02:
        found.simplified(
            UNEVEN,
            f"the {card} is {length:.0f} mm long, but the feeder will run straight, "
            f"{spacing:.0f} mm.",
        )
    return run.lines


def _stub(
    deck: Deck, runs: list[_Run], feeder: list[Line], elements: set[int], found: Imported
) -> tuple[Line, ...]:
    """Sets the termination from the lines behind the longest element, and returns those lines."""
    behind = [r for r in runs if r.end[0] not in elements and not set(r.lines) & set(feeder)]
    run = max(behind, key=lambda run: sum(line.length for line in run.lines), default=None)
    end = run.end if run else runs[0].start
    siemens = 0j
    for line in deck.lines:
        for place, shunt in zip(line.ends, line.shunts, strict=True):
            if place == end:
                siemens += shunt
            elif abs(shunt) > 1e-6:
                tag = deck.wires[place[0]].tag
                found.simplified(
                    LEFT_OUT,
                    f"the {1 / abs(shunt):.3g} ohm load on the TL card at wire {tag} is left out.",
                )
    if abs(siemens) >= _SHORT and not run:
        raise Unreadable("a TL card shorts the longest element itself. Give the short a stub.")
    reactive = _OPEN < abs(siemens) < _SHORT and abs(siemens.imag) > _SAME * abs(siemens)
    if reactive and siemens.real > _OPEN:
        found.simplified(
            LEFT_OUT, "the reactance on the TL card at the rear of its feeder is left out."
        )
    if end in deck.resistors:
        tag = deck.wires[end[0]].tag
        found.simplified(
            LEFT_OUT,
            f"its load (LD card) is in series with wire {tag}, a tiny dipole, so NEC all but "
            "ignores it. It is left out; a resistor across the feeder goes on a TL card.",
        )
    length, own = 0.0, None  # with no stub, the construction supplies its overhang
    if run:
        stub = _one_line(deck, run.lines, "stub", found)
        length = stub.length + deck.longer.get(0, 0)
        own = stub.impedance if abs(stub.impedance / (found.impedance or 1) - 1) > _SAME else None
    if abs(siemens) >= _SHORT:
        found.termination = Termination("short", length, None, own)
    elif siemens.real > _OPEN:
        found.termination = Termination("resistor", length, float(f"{1 / siemens.real:.4g}"), own)
    else:
        found.termination = Termination("open", length, None, own)
        if reactive:
            found.termination = _as_stub(siemens.imag, found.termination, deck, found)
    return run.lines if run else ()


def _as_stub(susceptance: float, line: Termination, deck: Deck, found: Imported) -> Termination:
    """Returns the line, made longer to act as this susceptance at the deck's lowest frequency.

    A line of impedance Z0 and electrical length t has B = -cot(t) / Z0 if it is shorted, and
    B = tan(t) / Z0 if it is open.
    """
    longest = max(row.length for row in found.rows)
    mhz = min((band.low for band in deck.bands), default=wavelength(2 * longest))
    relative = susceptance * (line.impedance or found.impedance or 1)
    angle = math.atan(relative if relative > 0 else -1 / relative)
    more = angle / math.tau * wavelength(mhz)
    found.notes.append(
        f"The susceptance at the rear of its feeder is {more:.0f} mm of "
        f"{'open' if relative > 0 else 'shorted'} stub, which acts the same at {mhz:.4g} MHz."
    )
    found.doubts.append(
        "the source's stub is one susceptance at every frequency, and no real one is"
    )
    return replace(line, kind="open" if relative > 0 else "short", length=line.length + more)
