"""Runs the source's own cards and our wire model side by side."""

from dataclasses import dataclass

import numpy as np

from lpda_cad.antenna.result import Antenna
from lpda_cad.errors import DesignWarning
from lpda_cad.importers.found import Imported
from lpda_solver.array import Unsolvable
from lpda_solver.sweep import Sweep
from lpda_solver.wire.model import MAX_SEGMENTS
from lpda_solver.wire.simulation import spot_sweep

_POINTS = 5  # over all the bands
_GAIN, _REFLECTION = 1.0, 0.15  # the most that two models of one antenna should differ by


@dataclass(frozen=True)
class Proof:
    sweeps: tuple[Sweep, Sweep] | None  # the source's and ours, both as the coax sees them
    warnings: list[DesignWarning]


def prove(found: Imported, antenna: Antenna) -> Proof:
    """Compares the antenna with its source. A list of sizes gives no sweeps and no warnings."""
    cards, goal = found.cards, antenna.goal
    if not cards:
        return Proof(None, [])
    model = antenna.construction.model(antenna.array)
    if (count := max(cards.segments, model.segments)) > MAX_SEGMENTS:
        return _unchecked(f"that needs {count} wire segments, and the limit is {MAX_SEGMENTS}")
    each = max(2, _POINTS // len(goal.bands))
    mhz = np.concatenate([np.linspace(band.low, band.high, each) for band in goal.bands])
    try:
        ours = spot_sweep(model, mhz, goal.impedance)
        forward, back, impedance = cards.at(ours.mhz)
    except (Unsolvable, RuntimeError):
        return _unchecked("NEC-2 refuses its wires, most often because two of them cross")
    if (impedance.real <= 0).any():
        return _unchecked(
            "NEC-2 gives the source's own wires a negative resistance, so its figures mean "
            "nothing. That most often comes from wires that lie very close, or from short segments"
        )
    theirs = Sweep.of(ours.mhz, forward, back, impedance / model.step_up, goal.impedance)
    gain = np.abs(ours.gain - theirs.gain)
    match = np.abs(np.abs(ours.reflection) - np.abs(theirs.reflection))
    if gain.max() <= _GAIN and match.max() <= _REFLECTION:
        return Proof((theirs, ours), [])
    worst = np.maximum(gain / _GAIN, match / _REFLECTION).argmax()
    causes = _causes(found, antenna)
    if np.count_nonzero((gain > _GAIN) | (match > _REFLECTION)) == 1 and gain.max() > 2 * _GAIN:
        causes.insert(0, "a sharp resonance there, which any small change moves")
    warning = DesignWarning(
        "differs-from-source",
        "",
        f"The design differs from its source by up to {gain.max():.1f} dB in gain and "
        f"{match.max():.2f} in reflection coefficient, most at {ours.mhz[worst]:.4g} MHz. The "
        f"likely cause: {'; or '.join(causes)}.",
    )
    return Proof((theirs, ours), [warning])


def _unchecked(why: str) -> Proof:
    message = f"The design was not compared with its source: {why}."
    return Proof(None, [DesignWarning("not-compared", "", message)])


def _causes(found: Imported, antenna: Antenna) -> list[str]:
    causes, array = list(found.doubts), antenna.array
    if any(element.sweep for element in array.elements):
        causes.append("this construction sweeps the elements forward")
    if unlike := antenna.construction.unlike_ideal:
        causes.append(unlike)
    return causes or ["the feeder runs on a little at each end"]
