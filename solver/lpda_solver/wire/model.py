"""An antenna as NEC sees it: straight wires, and transmission lines between their feed gaps."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from lpda_solver.array import Array, Element, MatchingLine, wavelength
from lpda_solver.constants import LIGHT_SPEED, PERFECT
from lpda_solver.pieces import Dielectric
from lpda_solver.vectors import Vec

MAX_SEGMENTS = 800  # a run's time goes as their square or worse
SEGMENTS_PER_WAVE = 20
# Real booms radiate a little, which blunts the sharpest resonances of an ideal line. Where the wire
# model only stands in for them, its lines may lose this much, which is a Q of 200.
_TWIN_DAMPING = 1 / 400
_LEAST_CAPACITANCE = 0.25  # the share of a bay's that is left, however close its joints


class Soil(NamedTuple):
    permittivity: float  # relative
    conductivity: float  # S/m


@dataclass(frozen=True)
class NecWire:
    start: Vec
    end: Vec
    radius: float
    segments: int
    port: bool = False  # it has a feed gap at its middle, and so an odd number of segments
    conductivity: float = PERFECT  # S/m


@dataclass(frozen=True)
class LineSection:
    """A length of transmission line between two nodes."""

    start: int
    end: int
    impedance: float
    length: float
    crossed: bool = False
    # The ohms of its metal. NEC's lines have no loss, so they are one fixed resistor at its end.
    resistance: float = 0.0


@dataclass(frozen=True)
class Lead:
    """A short line between the feeder's end and the cable."""

    nanohenries: float
    picofarads: float


@dataclass(frozen=True)
class Corrections:
    """How the wires must differ from the drawing, to act as it does."""

    shorter: tuple[float, ...]  # each element, from tip to tip
    joints: tuple[float, ...]  # picofarads across the feeder at each, which may be negative
    stub: float  # longer
    lead: Lead


@dataclass(frozen=True)
class Drawn:
    """The changes that undo the Corrections, for each driven element."""

    longer: tuple[float, ...]
    bays: tuple[float, ...]  # the line ahead of it has this share of its length and admittance
    stub: float  # longer


@dataclass(frozen=True)
class Model:
    """A wire model. Its nodes count from 0: first the wires with ports, then the junctions."""

    wires: tuple[NecWire, ...]
    feed: int
    junctions: tuple[Vec, ...] = ()  # nodes on the feeder, with no wire
    sections: tuple[LineSection, ...] = ()
    capacitors: tuple[tuple[int, float], ...] = ()  # node and picofarads
    shorts: tuple[int, ...] = ()
    step_up: int = 1  # the impedance ratio of an ideal transformer at the feed
    drawn: Drawn | None = None
    resistors: tuple[tuple[int, float], ...] = ()  # node and ohms
    match: MatchingLine | None = None
    damping: float = 0.0  # nepers that its lines lose in a radian
    board_loss: float = 0.0  # the same for a board under them, which `damped` adds
    soil: Soil | None = None  # under Z = 0, if it is not in free space

    @property
    def segments(self) -> int:
        return sum(wire.segments for wire in self.wires)

    @property
    def ports(self) -> int:
        return sum(wire.port for wire in self.wires)

    def damped(self) -> "Model":
        """Returns the model as it stands in for real booms. Its lines then take all the loss."""
        return replace(self.with_loss(PERFECT), damping=_TWIN_DAMPING + self.board_loss)

    def hung(self, place: Callable[[Vec], Vec], soil: Soil) -> "Model":
        """Returns the model over ground. `place` puts each point where it hangs, above Z = 0."""
        wires = tuple(replace(w, start=place(w.start), end=place(w.end)) for w in self.wires)
        return replace(self, wires=wires, soil=soil)

    def with_loss(self, conductivity: float, per_mm: float = 0.0) -> "Model":
        """Returns the model with wires of this conductivity, and lines of these ohms a mm."""
        wires = tuple(replace(wire, conductivity=conductivity) for wire in self.wires)
        sections = tuple(replace(s, resistance=per_mm * s.length) for s in self.sections)
        return replace(self, wires=wires, sections=sections)


def segments_for(length: float, radius: float, top_mhz: float, least: int = 1) -> int:
    """Returns 20 segments a wavelength, easing to 10 on long wires, and none under two radii."""
    waves = length / wavelength(top_mhz)
    wanted = max(min(SEGMENTS_PER_WAVE * waves, 25), SEGMENTS_PER_WAVE / 2 * waves, least)
    return max(1, min(math.ceil(wanted), int(length / (2 * radius))))


def odd_segments(length: float, radius: float, top_mhz: float) -> int:
    """Returns an odd count, which centres a feed gap. A fat wire rounds down and not up."""
    count = segments_for(length, radius, top_mhz, least=5) | 1
    return count if length / count >= 2 * radius else max(1, count - 2)


def plain_dipole(element: Element, top_mhz: float, height: float = 0.0) -> NecWire:
    x, half, radius = element.position, element.length / 2, element.diameter / 2
    count = odd_segments(element.length, radius, top_mhz)
    return NecWire((x, -half, height), (x, half, height), radius, count, element.role == "driven")


def corrected_model(
    array: Array, top_mhz: float, shunts: Sequence[Dielectric], changes: Corrections
) -> Model:
    """Returns the model of an array whose elements are all driven, with corrections made."""
    elements = tuple(
        replace(element, length=max(element.length - less, element.length / 2))
        for element, less in zip(array.elements, changes.shorter, strict=True)
    )
    ending = array.feeder.termination
    moved = replace(ending, length=max(ending.length + changes.stub, ending.length / 2))
    feeder = replace(array.feeder, termination=moved)
    model = array_model(replace(array, elements=elements, feeder=feeder), top_mhz, shunts)

    bays = _bay_scales(array, changes.joints)
    places = [*(element.position for element in elements), *(x for x, _, _ in model.junctions)]
    sections = []
    for section in model.sections:
        bay = bisect_right(places, places[section.start] + section.length / 2, hi=len(elements)) - 1
        scale = bays[bay] if 0 <= bay < len(bays) else 1.0
        ohms, length = section.impedance / scale, section.length * scale
        sections.append(replace(section, impedance=ohms, length=length))
    longer = tuple(a.length - b.length for a, b in zip(array.elements, elements, strict=True))
    drawn = Drawn(longer, (*bays, 1.0), ending.length - moved.length)

    inductance, capacitance = changes.lead.nanohenries * 1e-9, changes.lead.picofarads * 1e-12
    length = LIGHT_SPEED * 1e6 * math.sqrt(inductance * capacitance)
    lead = LineSection(model.feed, len(places), math.sqrt(inductance / capacitance), length)
    nodes = (*model.junctions, (places[model.feed] + length, 0, 0))
    return replace(model, feed=lead.end, junctions=nodes, sections=(*sections, lead), drawn=drawn)


def _bay_scales(array: Array, joints: Sequence[float]) -> list[float]:
    """Returns each bay's scale, which spreads the joints' capacitance along it.

    NEC has no negative capacitor. A line with its length and admittance scaled by s keeps its
    inductance, and has s^2 of its capacitance C. So s = sqrt(1 + joints' share / C).
    """
    shares = [joint / 2 for joint in joints]
    shares[0], shares[-1] = joints[0], joints[-1]
    scales = []
    for (rear, front), own in zip(pairwise(array.elements), pairwise(shares), strict=True):
        line = 1e6 * (front.position - rear.position) / (LIGHT_SPEED * array.feeder.impedance)
        scales.append(math.sqrt(max(_LEAST_CAPACITANCE, 1 + sum(own) / line)))
    return scales


def array_model(array: Array, top_mhz: float, shunts: Sequence[Dielectric] = ()) -> Model:
    """Returns the model of an array, whose feeder crosses over ahead of each driven element."""
    pieces = [_wires(element, top_mhz) for element in array.elements]
    # The centres come first, so that the driven elements are nodes 0, 1, 2 and so on.
    wires = (*(own[0] for own in pieces), *(wire for own in pieces for wire in own[1:]))
    driven = [element for element in array.elements if element.role == "driven"]
    loads = [load for element in driven if (load := element.loading) for _ in range(2)]
    ports, feeder = len(driven) + len(loads), array.feeder

    nodes = {element.position: n for n, element in enumerate(driven)}
    junctions: list[Vec] = []

    def node(x: float) -> int:
        x = next((known for known in nodes if abs(known - x) < 1e-6), x)
        if x not in nodes:
            nodes[x] = ports + len(junctions)
            junctions.append((x, 0, 0))
        return nodes[x]

    ending = feeder.termination
    rear = node(driven[0].position - ending.length)
    shorts = [rear] if ending.kind == "short" else []
    feed = node(driven[-1].position + feeder.lead)
    capacitors = tuple((node(shunt.position), shunt.picofarads) for shunt in shunts)
    sections = []
    for a, b in pairwise(sorted(nodes)):
        own = ending.impedance if a < driven[0].position else None
        crossed = nodes[a] < len(driven) - 1
        sections.append(LineSection(nodes[a], nodes[b], own or feeder.impedance, b - a, crossed))
    for port, load in enumerate(loads, len(driven)):
        shorts.append(ports + len(junctions))
        junctions.append((-load.stub, 0, 0))
        ohms = 120 * math.acosh(load.spacing / load.wire)
        sections.append(LineSection(shorts[-1], port, ohms, load.stub))
    return Model(
        wires,
        feed,
        tuple(junctions),
        tuple(sections),
        capacitors,
        tuple(shorts),
        feeder.step_up,
        resistors=((rear, ending.resistance),) if ending.resistance else (),
        match=feeder.match,
    )


def _wires(element: Element, top_mhz: float) -> list[NecWire]:
    """Returns an element's wires, the centre first. A swept or loaded one has a level centre."""
    x, half, radius = element.position, element.length / 2, element.diameter / 2
    if not (element.sweep or element.loading):
        return [plain_dipole(element, top_mhz)]
    count = odd_segments(element.length, radius, top_mhz)
    step, angle = element.length / max(count, 15), math.radians(element.sweep)
    wires = [NecWire((x, -step / 2, 0), (x, step / 2, 0), radius, 1, port=True)]
    for way in (1, -1):
        root, coil, tip = (
            (x + run * math.sin(angle), way * (step / 2 + run * math.cos(angle)), 0.0)
            for run in (0, step if element.loading else 0, half - step / 2)
        )
        if element.loading:
            wires.append(NecWire(root, coil, radius, 1, port=True))
        wires.append(NecWire(coil, tip, radius, round(math.dist(coil, tip) / step)))
        if element.loading and (hat := element.loading.hat / 2):
            wires += (NecWire(tip, (*tip[:2], z), element.loading.wire / 2, 1) for z in (hat, -hat))
    return wires
