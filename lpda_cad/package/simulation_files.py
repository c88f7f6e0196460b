"""antenna.nec and antenna.s1p."""

import math
import textwrap
import unicodedata
from collections.abc import Sequence

from lpda_cad.design.deck_marks import AS_DRAWN, MATCH, OUR_DECK
from lpda_solver.array import Goal, wavelength
from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.sweep import Sweep
from lpda_solver.wire.model import Drawn, Model, NecWire

_COLUMNS = 80  # of a card


def nec_deck(model: Model, goal: Goal, bands: Sequence[Sweep], name: str, remark: str) -> bytes:
    """The model in standard NEC-2 cards, in metres.

    NEC can only join lines at wires, so each junction is a tiny upright wire, which the elements
    do not couple to. A capacitor is a short open line to one more such wire.
    """
    tiny = wavelength(goal.high) / 400
    nodes = [(tag, wire.segments // 2 + 1) for tag, wire in enumerate(model.wires, 1) if wire.port]
    wires = list(model.wires)

    def helper(x: float, z: float) -> tuple[int, int]:
        wires.append(NecWire((x, 0, z), (x, 0, z + tiny), tiny / 100, 1))
        return len(wires), 1

    nodes += [helper(x, (4 + 2 * (n % 8)) * tiny) for n, (x, _, _) in enumerate(model.junctions)]
    lines = [
        _card(
            "TL",
            *nodes[section.start],
            *nodes[section.end],
            -section.impedance if section.crossed else section.impedance,
            section.length / 1000,
            *(
                admittance
                for node in (section.start, section.end)
                for admittance in _shunt(model, node)
            ),
        )
        for section in model.sections
    ]
    for node, picofarads in model.capacitors:
        end = helper(wires[nodes[node][0] - 1].start[0], -6 * tiny)
        impedance = tiny / (LIGHT_SPEED * 1e-6 * picofarads)
        lines.append(_card("TL", *nodes[node], *end, impedance, tiny / 1000, 0, 0, 0, 0))

    source = nodes[model.feed]
    if model.step_up > 1:  # an ideal transformer, with a hundredth of an ohm in series
        source, turns = helper(wires[source[0] - 1].start[0], -9 * tiny), math.sqrt(model.step_up)
        lines.append(
            _card(
                "NT", *source, *nodes[model.feed], 100, 0, -100 / turns, 0, 100 / model.step_up, 0
            )
        )

    if match := model.match:
        start, source = source, helper(wires[source[0] - 1].start[0], -12 * tiny)
        lines.append(_card("TL", *start, *source, match.impedance, match.length / 1000))

    cards = [f"CM {_ascii(name)[:70]}", f"{OUR_DECK} free space, metres, firing toward +X."]
    cards += [f"CM {line}" for line in textwrap.wrap(remark, 76)]
    if model.drawn:
        cards += _as_drawn(model.drawn)
    if match := model.match:
        cards.append(_card(MATCH, match.impedance, match.length / 1000))
    if len(wires) > len(model.wires):
        cards.append(f"CM Wires from {len(model.wires) + 1} on only carry the feeder's junctions.")
    cards.append("CE")
    for tag, wire in enumerate(wires, 1):
        metres = (value / 1000 for value in (*wire.start, *wire.end, wire.radius))
        cards.append(_card("GW", tag, wire.segments, *metres))
    cards += ["GE 0", "EK 0", *lines, _card("EX", 0, *source, 0, 1, 0)]
    for band in bands:
        step = (band.mhz[-1] - band.mhz[0]) / (len(band.mhz) - 1)
        cards += [
            _card("FR", 0, len(band.mhz), 0, 0, band.mhz[0], step),
            "RP 0 1 37 1000 90 0 0 10",
        ]
    return "\n".join([*cards, "EN", ""]).encode("ascii")


def _as_drawn(drawn: Drawn) -> list[str]:
    """So that a reader, or `import`, can undo the corrections."""
    elements = enumerate(zip(drawn.longer, drawn.bays, strict=True), 1)
    return [
        "CM Do not build from these sizes. They are corrected for fat booms. Each line",
        "CM below has a wire, how much longer its element is drawn, and the scale of the",
        "CM length and admittance of the feeder ahead of it. Wire 0 is the stub.",
        _card(AS_DRAWN, 0, drawn.stub / 1000, 1),
        *(_card(AS_DRAWN, tag, longer / 1000, scale) for tag, (longer, scale) in elements),
    ]


def _shunt(model: Model, node: int) -> tuple[float, float]:
    """A resistor is shared between the lines that meet there."""
    lines = sum(node in (section.start, section.end) for section in model.sections)
    siemens = sum(1 / ohms / lines for at, ohms in model.resistors if at == node)
    return (1e6 if node in model.shorts else siemens), 0


def _card(name: str, *fields: float) -> str:
    """With as many figures as fit. A hair from nothing is nothing."""
    for figures in range(7, 0, -1):
        card = " ".join([name, *(f"{round(field, 12) + 0:.{figures}g}" for field in fields)])
        if len(card) <= _COLUMNS:
            break
    return card


def touchstone(sweep: Sweep, goal: Goal, name: str, model: str) -> bytes:
    """The reflection at the feed point, against the goal's impedance."""
    lines = [
        f"! {_ascii(name)}",
        f"! Simulated by lpda-cad's {model} model at the feed point, with no cable.",
        f"# MHz S RI R {goal.impedance:g}",
        *(
            f"{f:.9g} {s.real:.6f} {s.imag:.6f}"
            for f, s in zip(sweep.mhz, sweep.reflection, strict=True)
        ),
    ]
    return "\n".join([*lines, ""]).encode("ascii")


def _ascii(text: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(letters).encode("ascii", "replace").decode()
