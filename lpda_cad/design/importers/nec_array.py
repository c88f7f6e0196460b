"""Reads a NEC deck as a dipole array: follows its lines from element to element."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from lpda_cad.design.importers.found import Imported, Unreadable
from lpda_cad.design.importers.nec_cards import OUR_DECK, Deck, Line, Place, read_cards
from lpda_cad.design.importers.nec_dipoles import Dipole, dipoles
from lpda_solver.array import Role, Termination
from lpda_solver.methods.table import Row

_SHORT = 1.0  # siemens; more across a line is a short


@dataclass(frozen=True)
class _Run:
    """The lines from an element's feed gap to one more wire."""

    start: Place
    lines: tuple[Line, ...]
    end: Place


def read_deck(text: str) -> Imported:
    deck = read_cards(text)
    placed = sorted(dipoles(deck), key=lambda pair: pair[0])
    if placed and placed[0][1].length < placed[-1][1].length:
        placed.reverse()
    wired = {place[0] for line in deck.lines for place in line.ends}
    fed = [(x, dipole) for x, dipole in placed if wired & set(dipole.wires)]
    if len(fed) < 2:
        raise Unreadable(
            "has no TL cards between its elements. Join them with crossed TL cards, since a feeder "
            "drawn as wires or a Yagi cannot be imported."
        )
    rows = []
    for n, (x, dipole) in enumerate(placed):
        role: Role = (
            "driven"
            if (x, dipole) in fed
            else "reflector"
            if n < placed.index(fed[0])
            else "director"
        )
        rows.append(
            Row(dipole.length + deck.longer.get(_tag(deck, dipole), 0), x, dipole.diameter, role)
        )

    found = Imported(rows, bands=deck.bands, warnings=list(dict.fromkeys(deck.warnings)))
    elements = {index for _, dipole in placed for index in dipole.wires}
    runs = [_runs(deck, dipole, elements) for _, dipole in fed]
    feeder: list[Line] = []
    impedances = []
    for ((x, rear), (next_x, front)), own in zip(pairwise(fed), runs, strict=False):
        scale = deck.scales.get(_tag(deck, rear), 1)
        bay = _bay(rear, front, abs(next_x - x) * scale, own, found.warnings)
        feeder += bay
        impedances += [abs(line.impedance) * scale for line in bay]
    found.impedance = median(impedances)
    if max(impedances) > 1.01 * min(impedances):
        found.warnings.append(
            f"its TL cards differ in impedance. The feeder is {found.impedance:g} ohm throughout."
        )

    sources = {place[0] for place in deck.sources}
    lead = next((run for run in runs[-1] if run.end[0] in sources - elements), None)
    if len(sources) > 1 or not (lead or sources <= set(fed[-1][1].wires)):
        raise Unreadable("its EX card is not at the shortest driven element. Feed it there only.")
    stub = _stub(deck, runs[0], feeder, elements, found)
    used = {*feeder, *stub, *(lead.lines if lead else ())}
    extra = [line for line in deck.lines if line not in used]
    # In our own decks these are the overhang and the spacers, which the construction puts back.
    if OUR_DECK not in text:
        for line in (*extra, *(lead.lines if lead else ())):
            tags = " and ".join(str(deck.wires[place[0]].tag) for place in line.ends)
            found.warnings.append(
                f"the TL card between wires {tags} is no part of the feeder or its stub, and is "
                "left out."
            )
    return found


def _tag(deck: Deck, dipole: Dipole) -> int:
    return deck.wires[min(dipole.wires)].tag


def _runs(deck: Deck, dipole: Dipole, elements: set[int]) -> list[_Run]:
    """To every wire that lines reach from this dipole without passing another element."""
    starts = {place for line in deck.lines for place in line.ends if place[0] in dipole.wires}
    runs, seen = [_Run(place, (), place) for place in sorted(starts)], set(dipole.wires)
    for run in runs:
        for line in deck.lines if not run.lines or run.end[0] not in elements else ():
            for here, there in (line.ends, line.ends[::-1]):
                if here == run.end and there[0] not in seen:
                    seen.add(there[0])
                    runs.append(replace(run, lines=(*run.lines, line), end=there))
    return [run for run in runs if run.lines]


def _bay(
    rear: Dipole, front: Dipole, spacing: float, runs: list[_Run], warnings: list[str]
) -> tuple[Line, ...]:
    between = f"between {rear.name} and {front.name}"
    run = next((run for run in runs if run.end[0] in front.wires), None)
    if not run:
        raise Unreadable(f"has no TL card {between}. Add one.")
    sense = math.prod(line.impedance for line in run.lines)
    if sense * rear.polarity(run.start) * front.polarity(run.end) > 0:
        raise Unreadable(
            f"the TL card {between} is not crossed. Reverse the sign of its impedance."
        )
    length = sum(line.length for line in run.lines)
    if length and abs(length / spacing - 1) > 0.02:
        warnings.append(
            f"the TL card {between} is {length:.0f} mm long, but the feeder will run straight, "
            f"{spacing:.0f} mm."
        )
    return run.lines


def _stub(
    deck: Deck, runs: list[_Run], feeder: list[Line], elements: set[int], found: Imported
) -> tuple[Line, ...]:
    """Sets the termination from the lines behind the longest element, and returns those lines."""
    behind = [
        run for run in runs if run.end[0] not in elements and not set(run.lines) & set(feeder)
    ]
    run = max(behind, key=lambda run: sum(line.length for line in run.lines), default=None)
    end = run.end if run else runs[0].start
    shunts = [
        (place, shunt)
        for line in deck.lines
        for place, shunt in zip(line.ends, line.shunts, strict=True)
        if shunt
    ]
    shorted = any(place == end and abs(shunt) >= _SHORT for place, shunt in shunts)
    for place, shunt in shunts:
        if abs(shunt) > 1e-6 and not (shorted and place == end):
            tag = deck.wires[place[0]].tag
            found.warnings.append(
                f"the {1 / abs(shunt):.3g} ohm load on the TL card at wire {tag} is left out."
            )
    if not run:
        if shorted:
            raise Unreadable("a TL card shorts the longest element itself. Give the short a stub.")
        found.termination = Termination("open", 0)  # the construction supplies its overhang
        return ()

    def length(line: Line) -> float:
        a, b = (deck.wires[place[0]] for place in line.ends)
        return line.length or math.dist(a.centre, b.centre)

    stub = sum(map(length, run.lines)) + deck.longer.get(0, 0)
    found.termination = Termination("short" if shorted else "open", stub)
    if any(abs(abs(line.impedance) / (found.impedance or 1) - 1) > 0.01 for line in run.lines):
        found.warnings.append(
            "its stub's TL card has its own impedance, but will be built like the feeder."
        )
    return run.lines
