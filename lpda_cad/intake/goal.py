"""Gives an imported antenna a goal: what its sizes promise, as ideal dipoles on an ideal line."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lpda_cad.design.quantities import HIGHEST_MHZ, INCH, LOWEST_MHZ
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes
from lpda_cad.importers.found import Imported
from lpda_solver.array import Band, Goal, Termination, Unsolvable, wavelength
from lpda_solver.feeder import FeederLine
from lpda_solver.methods import table
from lpda_solver.stepped import uniform_equivalent
from lpda_solver.sweep import Floats, Sweep
from lpda_solver.wire.model import array_model
from lpda_solver.wire.simulation import spot_sweep

_LONGEST, _SHORTEST = 0.507, 0.396  # driven elements, in wavelengths at the band's two edges
_NARROWEST = 1.03
_REACH = 1.2  # a single frequency may stretch the band by this
_TELEVISION = ((54, 108), (174, 230), (470, 862))  # MHz; these are received on 75 ohm
_FEEDS = (50, 75, 200, 300, 450)  # ohm: coax, and the same behind a balun
_SLENDER = 100.0  # an element with no diameter, in diameters
_POINTS = 15  # over all the bands
_STUBS = (0.03, 0.06, 0.09, 0.125)  # of the longest wavelength
_SHORTEST_STUB, _LONGEST_STUB = 15.0, 450.0  # that every construction can make
_SPARE_GAIN, _SPARE_MATCH = 0.5, 0.05  # dB and reflection, for the real hardware
_ON_A_BOARD = 1.5  # dB more, for its loss and its shorter elements
_NOTCH = 6.0  # dB under the median; such a dip is a fault, which a goal must not excuse
_USUAL_GAIN, _POOR_MATCH = 5.0, 3.0


def band_of(found: Imported) -> tuple[tuple[Band, ...], str]:
    """Returns an imported antenna's bands, and words that say where they come from."""
    spots = sorted({band.low for band in found.bands if band.low == band.high})
    swept = [band for band in found.bands if band.low < band.high]
    if swept:
        return _merged(swept), "the file's own"
    if len(spots) > 1 and spots[-1] > _NARROWEST * spots[0]:
        return _merged([Band(spots[0], spots[-1])]), "it spans the file's frequencies"
    driven = [row.length for row in found.rows if row.role == "driven"] or [found.rows[0].length]
    low = wavelength(max(driven) / _LONGEST)
    high = max(wavelength(min(driven) / _SHORTEST), _NARROWEST * low)
    for mhz in (mhz for mhz in spots if low / _REACH < mhz < high * _REACH):
        low, high = min(low, mhz), max(high, mhz)
    edges = (mhz if mhz in spots else float(f"{mhz:.3g}") for mhz in (low, high))
    return _merged([Band(*edges)]), "the file has no sweep, so it is what the elements cover"


def band_warnings(found: Imported) -> list[str]:
    """Returns a warning if the file's frequencies go beyond those that a goal can have."""
    edges = [mhz for band in found.bands for mhz in (band.low, band.high)]
    if all(LOWEST_MHZ <= mhz <= HIGHEST_MHZ for mhz in edges):
        return []
    return [
        f"its frequencies run from {min(edges):g} to {max(edges):g} MHz. A goal's run from "
        f"{LOWEST_MHZ:g} to {HIGHEST_MHZ:g} MHz, so the rest are left out."
    ]


def _merged(bands: Sequence[Band]) -> tuple[Band, ...]:
    found: list[Band] = []
    for band in sorted(bands, key=lambda band: band.low):
        low = min(max(band.low, LOWEST_MHZ), HIGHEST_MHZ / _NARROWEST)
        high = min(max(band.high, low * 1.001), HIGHEST_MHZ)
        if found and low <= found[-1].high:
            before = found.pop()
            low, high = before.low, max(before.high, high)
        found.append(Band(low, high))
    return tuple(found) if len(found) <= 4 else (Band(found[0].low, found[-1].high),)


def with_goal(file: DesignFile, found: Imported, settings: Changes) -> tuple[DesignFile, list[str]]:
    """Returns the file with a goal, and each key's reason. The impedance is before any balun."""
    bands, why = band_of(found)
    keys: dict[str, object] = {"goal.band": " and ".join(map(str, bands))}
    keys |= {"goal.gain": f"{_USUAL_GAIN:g} dBi", "goal.impedance": "50 ohm"}
    own = {key: value for key, value in settings.items() if key.startswith("goal.")}
    goal = file.changed(keys | own).design.goal.resolved()
    reasons = {"goal.band": why}

    if "goal.impedance" not in own:
        broadcast = any(a * 0.9 <= goal.low and goal.high <= b * 1.1 for a, b in _TELEVISION)
        goal = replace(goal, impedance=75 if broadcast and goal.high > 1.15 * goal.low else 50)
        reasons["goal.impedance"] = "the usual cable for this band"
    ending = found.termination or Termination("open", 0)
    if not found.termination and not {"array.termination", "array.resistor"} & {*settings}:
        ending = _best_short(found, goal)
        keys |= {"array.termination": "short", "array.stub": f"{ending.length:g} mm"}
        reasons["array.stub"] = "the file does not say how the feeder ends, so it is shorted there"
    sweep = _ideal_sweep(found, goal, ending)
    if "goal.impedance" not in own:
        if found.reference and 10 <= found.reference <= 1000:
            goal = replace(goal, impedance=found.reference)
            reasons["goal.impedance"] = "the file's own"
        elif sweep and found.impedance:
            ohms = min(_FEEDS, key=lambda ohms: _reflection(sweep, ohms).mean())
            goal = replace(goal, impedance=ohms)
            reasons["goal.impedance"] = "the nearest usual one to what its feeder gives"
    keys["goal.impedance"] = f"{goal.impedance:g} ohm"
    reasons["goal.gain"] = "a usual figure, since the elements could not be simulated"
    if sweep:
        notched = sweep.gain < np.median(sweep.gain) - _NOTCH
        gain = (
            math.floor(2 * (sweep.gain[~notched].min() - _SPARE_GAIN - _ON_A_BOARD * found.printed))
            / 2
        )
        keys["goal.gain"] = f"{max(-10, min(30, gain)):g} dBi"
        reasons["goal.gain"] = "just under the least that ideal dipoles of these sizes give"
        if notched.any():
            where = ", ".join(f"{mhz:.4g}" for mhz in sweep.mhz[notched])
            reasons["goal.gain"] += f", but for a deep dip at {where} MHz"
        worst = min(0.99, _reflection(sweep, goal.impedance).max() + _SPARE_MATCH)
        if (vswr := math.ceil(10 * (1 + worst) / (1 - worst)) / 10) <= _POOR_MATCH:
            keys["goal.vswr"] = max(2.0, vswr)
            reasons["goal.vswr"] = "what they match within"
    said = [f"{key} is {keys[key]}: {why}." for key, why in reasons.items() if key not in settings]
    return file.changed(keys | own), said


def _reflection(sweep: Sweep, ohms: float) -> Floats:
    return np.abs((sweep.impedance - ohms) / (sweep.impedance + ohms))


def _best_short(found: Imported, goal: Goal) -> Termination:
    """Picks a shorted stub, since an open rear would make the mast part of the antenna."""

    def worst(ending: Termination) -> float:
        sweep = _ideal_sweep(found, goal, ending)
        return float(np.abs(sweep.reflection).max() - sweep.gain.min() / 10) if sweep else 0

    lengths = (max(_SHORTEST_STUB, round(share * wavelength(goal.low))) for share in _STUBS)
    return min((Termination("short", min(x, _LONGEST_STUB)) for x in lengths), key=worst)


def _ideal_sweep(found: Imported, goal: Goal, ending: Termination) -> Sweep | None:
    rows = []
    for row in found.rows:
        half, size = uniform_equivalent(row.tubes) if row.tubes else (row.length / 2, row.diameter)
        rows.append(replace(row, length=2 * half, diameter=size or row.length / _SLENDER))
    line = FeederLine(INCH, ending, step_up=found.balun, match=found.lead)
    try:
        array = table.solve(goal, line, (), elements=rows, feeder_impedance=found.impedance)
        each = max(2, _POINTS // len(goal.bands))
        mhz = np.concatenate([np.geomspace(band.low, band.high, each) for band in goal.bands])
        sweep = spot_sweep(array_model(array, goal.high), mhz, goal.impedance)
    except (Unsolvable, ValueError, ArithmeticError):
        return None
    return sweep if np.isfinite(sweep.gain).all() and np.isfinite(sweep.impedance).all() else None
