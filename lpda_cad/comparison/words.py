"""Puts a diagnosis into a builder's words. `templates/defects.toml` has each defect's."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from lpda_cad.antenna.result import Antenna
from lpda_cad.design import data
from lpda_cad.errors import listed, numbered
from lpda_solver.constants import LIGHT_SPEED
from lpda_solver.defects import Defect, driven_numbers
from lpda_solver.diagnosis.cable import Cable
from lpda_solver.diagnosis.verdict import Diagnosis, Doubt
from lpda_solver.sweep import span_to_sweep

_COAX = (0.66, 0.85)  # the usual velocity factors
_POINTS = (101, 201, 401, 801, 1601, 3201, 6401)  # that analysers offer
_POINTS_A_TURN = 3  # of the cable's phase
_ODD_FEED = 0.15  # of the goal's ohms, in reactance
_NO_CABLE = 0.02  # of a period at mid-band


@dataclass(frozen=True)
class Finding:
    code: str
    message: str
    fix: str
    test: str  # that confirms it, or tells it from another
    misfit: float
    elements: tuple[int, ...] = ()
    by_mm: float | None = None

    def summary(self) -> dict[str, object]:
        found = {key: value for key, value in vars(self).items() if value not in (None, ())}
        if self.elements:
            found |= {"element": self.elements[0], "elements": list(self.elements)}
        return found | {"misfit": round(self.misfit, 4)}


def _words(antenna: Antenna, table: str) -> dict[str, str]:
    tables = data.table("defects.toml")
    return {**tables["any"][table], **tables[antenna.construction.wording].get(table, {})}


def finding(antenna: Antenna, defect: Defect, misfit: float, cable: Cable) -> Finding:
    array, ending, elements = antenna.array, antenna.array.feeder.termination, defect.elements
    kind, at_the_rear = defect.kind, elements == tuple(driven_numbers(array)[:1])
    if kind == "feeder-short" and at_the_rear and ending.kind != "short":
        kind, elements = "rear-short", ()
    words, noun = _words(antenna, kind), _words(antenna, "names")["element"]
    named = numbered(noun, elements) if elements else ""
    resistances = {"open": "as an open circuit", "short": "under 1 ohm"}
    blanks = {
        "by": _size(antenna, abs(defect.by), ".2g"),
        "gap": _size(antenna, array.feeder.gap, ".3g"),
        "wide": "wide" if defect.by > 0 else "narrow",
        "long": "long" if defect.by > 0 else "short",
        "far": "far apart" if defect.by > 0 else "close together",
        "Close": "Close" if defect.by > 0 else "Open",
        "measured": antenna.lengths_in_words,
        "length": antenna.units.text(array.first.length),
        "elements": named,
        "where": f"{'between' if len(elements) > 1 else 'at'} {named}",
        "ending": ending.kind,
        "resistance": resistances.get(ending.kind) or f"{ending.resistance:g} ohm",
        "distance": _distance(antenna, cable),
    }
    what, fix, test = (words[key].format(**blanks) for key in ("what", "fix", "test"))
    code = "rear-short" if kind == "rear-open" else kind  # either way, that is what is wrong
    return Finding(code, what, fix, test, misfit, elements, defect.by or None)


def unexplained(diagnosis: Diagnosis, told: bool) -> Finding:
    message = "None of the faults that were tried explains it."
    if diagnosis.suspects:
        message = "That does not explain all of it, so there may be a second fault."
    fix = (
        "Hold the antenna well clear of the ground, of metal and of people, and calibrate the "
        f"analyser again.{' Check what you told it of the cable.' * told} Then sweep it again."
    )
    test = (
        "Make each check in the shop notes. Try the cable with a resistor of its own impedance in "
        "place of the antenna."
    )
    return Finding("unexplained", message, fix, test, diagnosis.least_misfit)


def _size(antenna: Antenna, mm: float, form: str) -> str:
    if antenna.units.name == "in":
        return antenna.units.text(mm)
    return f"{float(format(mm, form)):g} mm"


def _distance(antenna: Antenna, cable: Cable) -> str:
    if cable.whole_delay * cable.mhz / 1000 < 0.25:
        return "right by the analyser"
    return f"{_coax(antenna, cable.whole_delay)} from the analyser"


def _coax(antenna: Antenna, delay: float) -> str:
    name, size = ("ft", 304.8) if antenna.units.name == "in" else ("m", 1000.0)
    ends = (float(f"{delay * LIGHT_SPEED / 1000 * velocity / size:.2g}") for velocity in _COAX)
    return f"{' to '.join(f'{end:g}' for end in ends)} {name} of coax"


def cable_in_words(antenna: Antenna, cable: Cable) -> str:
    if cable.whole_delay * cable.mhz / 1000 < _NO_CABLE and cable.ratio == 1:
        return "There seems to be no cable, or the analyser was calibrated at its far end."
    words = (
        f"The cable is {cable.impedance:.0f} ohm, and loses {max(cable.loss, 0):.1f} dB at "
        f"{cable.mhz:.3g} MHz. Its delay is {cable.whole_delay:.3g} ns one way, which is "
        f"{_coax(antenna, cable.whole_delay)}."
    )
    if cable.ratio != 1:
        words += f" A balun or a pad seems to match it to {antenna.goal.impedance:g} ohm."
    return words


def what_to_sweep(antenna: Antenna, doubt: Doubt, delay: float, step: float) -> str:
    """Says what is wrong with a sweep, whose points are `step` MHz apart, and how to take it."""
    span = span_to_sweep(antenna.goal)
    if doubt == "coarse":  # the delay that was found may be short by a whole turn
        delay = max(delay, delay % (500 / step) + 500 / step)
    wanted = _POINTS_A_TURN * (span.high - span.low) * delay / 500
    points = next((n for n in _POINTS if n >= max(wanted, 201)), math.ceil(wanted))
    again = f"Sweep {span}, with at least {points} points."
    return {
        "narrow": f"The sweep is too narrow to tell the antenna from its cable. {again}",
        "coarse": (
            f"The sweep's steps of {step:.3g} MHz are too coarse for so long a cable. {again} Or "
            "use a shorter cable, or give this one's length."
        ),
        "weak": (
            "Too little comes back to judge. The cable loses too much, or it ends in a load and "
            f"not in the antenna. Use a shorter cable, with no attenuator or amplifier. {again}"
        ),
        "vague": (
            "Through this cable, a gross fault fits the sweep as well as the design does. "
            "Calibrate the analyser at the cable's far end, or give a sweep of the bare cable."
        ),
        "noisy": (
            "The sweep is too noisy to judge. Turn on the analyser's averaging, and point the "
            f"antenna away from any transmitter. {again}"
        ),
    }[doubt]


def feed_in_words(antenna: Antenna, reactance: float, mhz: float) -> Iterator[str]:
    """Yields a sentence on a feed's extra reactance, over the goal's ohms, if that is much."""
    if abs(reactance) > _ODD_FEED:
        ohms = abs(reactance) * antenna.goal.impedance
        nanohenries = float(f"{1000 * ohms / (math.tau * mhz):.2g}")
        more, longer = ("more", "longer") if reactance > 0 else ("less", "shorter")
        yield (
            f"The feed acts as if it had about {nanohenries:g} nH {more} inductance than the drawn "
            f"one, as {longer} leads would. That is allowed for, but it changes the VSWR."
        )


def unseen(antenna: Antenna, diagnosis: Diagnosis) -> Iterator[str]:
    """Yields a sentence on the faults that this sweep could have missed, if there are any."""

    def elements(kind: str) -> str:
        own = (defect for defect in diagnosis.unseen if defect.kind == kind)
        numbers = sorted({defect.elements[0] for defect in own if len(defect.elements) == 1})
        return numbered(noun, numbers) if numbers else ""

    noun = _words(antenna, "names")["element"]
    kinds = {defect.kind for defect in diagnosis.unseen}
    faults = [
        *([f"a poor contact at {own}"] if (own := elements("contact")) else []),
        *([f"a reversal of {own}"] if (own := elements("reversed")) else []),
        *(["a wrong ending at the rear"] if kinds & {"rear-short", "rear-open"} else []),
    ]
    if faults:
        yield f"This sweep would hardly show {listed(faults, 'or')}. Check by eye and by ohmmeter."
