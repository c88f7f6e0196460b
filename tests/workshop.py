"""Makes the sweeps of antennas that are "built" with a fault. None of them is a measurement.

Nothing here uses the code that `compare` tries its faults with. A twin boom is drawn afresh, with
every size off by up to its tolerance and with more mast, and is solved in a finer mesh. A wire
array is solved as metal too, if its wires are straight. Any other antenna is solved by nec2c, with
more segments. The cable is scikit-rf's.
"""

import math
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import skrf

from fullwave import problem_of
from lpda_solver.array import Band, wavelength
from lpda_solver.effort import Clock
from lpda_solver.parameters import Parameter, resized
from lpda_solver.pieces import Bond, Port, Rod, Sheet, Strip, Tube
from lpda_solver.problem import Problem
from lpda_solver.surface.backend import SurfaceBackend
from nec2c import nec2c_impedance

BOOMS = ("boom-grounded", "boom-live")
FINER = 1.5  # times as many cells or segments to a wavelength
# Changes to `wire-40m` that let the full-wave model solve it, so that a half can really be loose.
STRAIGHT_WIRES = {
    "name": "Straight wires",
    "goal.impedance": "208 ohm",
    "construction.balun": "1:1",
    "construction.wire_sweep": "0 deg",
    "construction.largest_element": "18 AWG",
    "construction.smallest_element": "18 AWG",
    "array.termination": "open",
}


@dataclass(frozen=True)
class Fault:
    code: str = ""  # as `compare` names it; none is a sound antenna
    element: int = 0
    by_mm: float = 0.0


def built_ohms(made, fault, mhz, dice):
    """The impedance at the feed point. Its leads are up to a tenth of the goal's ohms out."""
    share = 1j * mhz / mhz[-1]
    lead = made.goal.impedance * dice.uniform(-0.1, 0.1) * share
    if fault.code == "feed-open":
        return made.goal.impedance / (dice.uniform(0.01, 0.1) * share)
    if fault.code == "feed-short":
        return 0.3 + np.abs(lead) * 1j
    array = _cut(made, fault, dice)
    if made.construction.backend == "full-wave":
        problem = problem_of(made, array).with_mast(dice.uniform(0, wavelength(made.goal.low) / 2))
        return _as_metal(problem, array, fault, mhz, dice) + lead
    if made.design.name == STRAIGHT_WIRES["name"]:
        return _as_metal(_on_two_wires(made, array, fault), array, fault, mhz, dice) + lead
    return _in_nec2c(made, array, fault, mhz) + lead


def _cut(made, fault, dice):
    """The array as it was really cut."""
    allowed = made.kit.tolerances

    def error(kind):
        return dice.uniform(-1, 1) * allowed.get(kind, 0)

    offsets = {Parameter("gap"): fault.by_mm if fault.code == "gap" else error("gap")}
    for number in (element.number for element in made.array.elements):
        longer = fault.by_mm if fault.code == "lengths" else 0
        offsets[Parameter("length", number)] = longer + error("length")
        offsets[Parameter("position", number)] = error("position") * (number > 1)
    array, more = resized(made.array, made.construction.line, offsets), offsets[Parameter("gap")]
    feeder = replace(array.feeder, gap=array.feeder.gap + more, spacing=array.feeder.spacing + more)
    return replace(array, feeder=feeder)


def _on_two_wires(made, array, fault):
    """A wire array whose feeder is two real wires, one over the other, like a twin boom's."""
    feeder, pieces = array.feeder, []
    ends = -feeder.termination.length, array.span + feeder.lead
    for boom, up in zip(BOOMS, (-1, 1), strict=True):
        size, z = feeder.spacing - feeder.gap, up * feeder.spacing / 2
        pieces.append(Tube(boom, "round", size, None, (ends[0] - 3, ends[1] + 3), (0, z)))
        for e in array.elements:
            path = (e.position, 0, z), (e.position, up * (-1) ** e.number * e.length / 2, z)
            pieces.append(Rod(f"element-{e.number}{boom[4:]}", path, e.diameter / 2, (boom,)))
    pieces.append(Port(BOOMS, (ends[1], 0, 0)))
    if feeder.termination.kind == "short" and fault.code != "rear-short":
        pieces.append(Bond(BOOMS, (ends[0], 0, 0)))
    metals = {one.name: 5.6e7 for one in pieces if isinstance(one, Tube | Rod)}
    return Problem(made.goal, tuple(pieces), conductivities=metals)


def _as_metal(problem, array, fault, mhz, dice):
    booms = {tube.name: tube for tube in problem.every(Tube) if tube.name in BOOMS}
    loose, pieces = f"element-{fault.element}-{dice.choice(['live', 'grounded'])}", []
    for one in problem.pieces:
        name = getattr(one, "name", "")
        if fault.code == "reversed" and name.startswith(f"element-{fault.element}-"):
            # Each half keeps its direction, and goes on the other boom.
            path = tuple((x, y, -z) for x, y, z in one.path)
            one = replace(one, path=path, touches=tuple({*BOOMS} - {*one.touches}))
        if fault.code == "contact" and name == loose and isinstance(one, Strip):
            x, y, z = one.start  # a crack at its root
            one = replace(one, start=(x, y + math.copysign(0.5, y), z), touches=())
        elif fault.code == "contact" and name == loose:
            x, y, z = one.path[-1]
            boom = booms[one.touches[0]]
            root = boom.axis[0] + math.copysign(boom.size / 2 + dice.uniform(0.5, 1), y)
            one = Rod(name, ((x, root, z), one.path[-1]), one.radius)
        if fault.code == "rear-short" and isinstance(one, Sheet) and len(one.touches) == 2:
            continue
        if fault.code != "rear-short" or not (isinstance(one, Bond) and "mast" in one.between):
            pieces.append(one)
    if fault.code == "rear-short" and array.feeder.termination.kind == "open":
        x = max(tube.x[0] for tube in booms.values()) + dice.uniform(1, 8)
        pieces.append(Bond(BOOMS, (x, booms[BOOMS[0]].size / 2, 0)))
    finer = replace(problem.goal, bands=(Band(problem.goal.low, FINER * problem.goal.high),))
    backend = SurfaceBackend(replace(problem, goal=finer, pieces=tuple(pieces)))
    return backend.solve(Clock([1] * 9), (Band(mhz[0], mhz[-1]),)).at(mhz).impedance


def over_ground(made, mhz, height):
    """The impedance of a sound antenna at this height, over average ground."""
    return _in_nec2c(made, made.array, Fault(), mhz, height)


def _in_nec2c(made, array, fault, mhz, height=0):
    model = made.construction.model(array)
    cards = _on_ideal_lines(model, array, fault)
    if height:
        at = cards.index("GE 0")
        cards[at : at + 1] = [f"GM 0 0 0 0 0 0 0 {height / 1000} 0", "GE 0", "GN 2 0 0 0 13 .005"]
    runs = f"FR 0 {len(mhz)} 0 0 {mhz[0]} {mhz[1] - mhz[0]}\nRP 0 1 2 1000 90 0 0 180\nEN\n"
    with tempfile.TemporaryDirectory() as scratch:
        ohms = nec2c_impedance("\n".join(["CE", *cards, runs]), Path(scratch))[1]
    return ohms / model.step_up


def _wire(tag, segments, start, end, radius):
    ends = " ".join(f"{v / 1000:.4f}" for v in (*start, *end))  # nec2c reads only 80 columns
    return f"GW {tag} {segments} {ends} {radius / 1000:.4g}"


def _on_ideal_lines(model, array, fault):
    """The deck has no loss in its feeder."""
    counts = [w.segments if w.segments < 4 else round(FINER * w.segments) | 1 for w in model.wires]
    wires = list(enumerate(zip(counts, model.wires, strict=True), 1))
    cards = [_wire(tag, count, w.start, w.end, w.radius) for tag, (count, w) in wires]
    nodes = [f"{tag} {count // 2 + 1}" for tag, (count, w) in wires if w.port]
    for tag, (x, _, _) in enumerate(model.junctions, len(cards) + 1):
        cards.append(_wire(tag, 1, (x, 0, 100 * tag), (x, 0, 100 * tag + 5), 0.05))
        nodes.append(f"{tag} 1")
    cards += ["GE 0", "EK 0", f"LD 5 0 1 {sum(counts)} {model.wires[0].conductivity}"]
    driven = [element.number for element in array.elements if element.role == "driven"]
    turned = driven.index(fault.element) if fault.code == "reversed" else None
    shorts = {*model.shorts}
    if fault.code == "rear-short":
        shorts ^= {model.sections[0].start}
    for line in model.sections:
        crossed = line.crossed != (turned in (line.start, line.end))
        ohms, shunt = -line.impedance if crossed else line.impedance, 1e6 * (line.start in shorts)
        ends = f"{nodes[line.start]} {nodes[line.end]}"
        cards.append(f"TL {ends} {ohms:.6g} {line.length / 1000:.6g} {shunt:g} 0 0 0")
    return [*cards, f"EX 0 {nodes[model.feed]} 0 1 0"]


def through_cable(ohms, mhz, delay, impedance=75.0, loss=0.0, jumper=0.0):
    """A 50 ohm analyser's reflection. The delays are in ns, and the loss in dB at mid-sweep."""
    frequency = skrf.Frequency.from_f(mhz, unit="MHz")

    def line(ns, z0, db):
        gamma = db / 8.686 * np.sqrt(mhz / mhz.mean()) + 2e-3j * np.pi * mhz * ns + 1e-12j
        return skrf.media.DefinedGammaZ0(frequency, z0_port=50, z0=z0, gamma=gamma).line(1, "m")

    load = skrf.Network(frequency=frequency, z=np.reshape(ohms + 0 * mhz, (-1, 1, 1)), z0=50)
    return (line(jumper, 50, 0) ** line(delay, impedance, loss) ** load).s[:, 0, 0]


def saved(path, mhz, reflection, dice=None, noise=0.004):
    """Writes a sweep as a NanoVNA does."""
    if dice:
        reflection = reflection + noise * (dice.normal(size=(len(mhz), 2)) @ (1, 1j))
    rows = (
        f"{1e6 * f:.0f} {s.real:.6f} {s.imag:.6f}" for f, s in zip(mhz, reflection, strict=True)
    )
    path.write_text("\n".join(["! Simulated, not measured", "# Hz S RI R 50", *rows, ""]))
    return path


def swept(path, goal, ohms, mhz, dice):
    """Saves the sweep through a random cable, and returns that cable's delay in ns."""
    impedance = 50 if goal.impedance < 60 or dice.random() < 0.3 else 75
    if goal.impedance > 100:  # through a 4:1 balun
        ohms, impedance = ohms / 4, 50 if goal.impedance < 250 else 75
    step = mhz[1] - mhz[0]
    delay = dice.uniform(0.02, 1) * min(200 / step, 25_000 / mhz.mean(), 250)
    loss = delay * dice.uniform(0.008, 0.035) * math.sqrt(mhz.mean() / 100)
    jumper = dice.choice([0.05, 0.1, 1.5])
    seen = through_cable(ohms, mhz, delay, impedance * dice.uniform(0.97, 1.03), loss, jumper)
    saved(path, mhz, seen, dice, dice.uniform(0.002, 0.008))
    return delay + jumper
