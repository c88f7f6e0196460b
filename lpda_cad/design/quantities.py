"""Lengths, bands, gains and impedances as people type them.

Each parser returns a value or raises ValueError with the cause and a fix.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from lpda_solver.array import Band

INCH = 25.4
FOOT = 304.8
MPH = 1.609344  # km/h
DIPOLE_GAIN = 2.15  # dBi
MAX_LENGTH = 1e6  # mm
LOWEST_MHZ, HIGHEST_MHZ = 1.0, 10_000.0
_SPEEDS = {
    r"km ?/ ?hr?|kmh|kph|kmph": 1.0,
    r"mph|mi ?/ ?hr?": MPH,
    r"m ?/ ?s(?:ec)?": 3.6,
    r"kn|kts?|knots?": 1.852,
}
DATE_CURE = (
    "which a spreadsheet makes of a fraction such as 5/8. Type the size again with its unit (5/8 "
    "in), or as a decimal (0.625)."
)

LENGTH_UNITS = {
    r"mm|millimet(?:er|re)s?": 1.0,
    r"cm|centimet(?:er|re)s?": 10.0,
    r"m|met(?:er|re)s?": 1000.0,
    r'in\.?|inch(?:es)?|"': INCH,
    r"ft\.?|foot|feet|'": FOOT,
}
_FREQUENCY_UNITS = {"hz": 1e-6, "khz": 1e-3, "mhz": 1.0, "ghz": 1e3}
_MARKS = str.maketrans(
    dict.fromkeys("″“”„", '"')
    | dict.fromkeys("′‘’´", "'")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
)
_NUMBER = r"[-+]?[0-9.,][0-9.,/ -]*?(?:e[-+]?[0-9]{1,3})?"
_FEET_AND_INCHES = rf"([0-9]+) ?(?:'|ft\.?|feet|foot)[ ,-]*({_NUMBER}) ?(?:\"|in\.?|inch(?:es)?)"
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(
    rf"\d{{1,2}}[-. /]+(?:{_MONTHS})[a-z]*\.?(?:[-. /]+\d{{2,4}})?"
    rf"|(?:{_MONTHS})[a-z]*[-. /]+\d{{1,4}}|\d{{1,4}}([-./])\d{{1,2}}\1\d{{2,4}}(?:[ t][0-9:]+)?"
)
# US television: first channel, last channel and lower edge of each run of 6 MHz channels.
_TV_RUNS = ((2, 4, 54), (5, 6, 76), (7, 13, 174), (14, 83, 470))


class MissingUnit(ValueError):
    """A length was given as a bare number."""


def tidy(value: object) -> str:
    """Returns text in lower case, with plain marks, single spaces, and ⅝ spelt as 5/8."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("this must be one value, such as a number with its unit in quotes.")
    return _tidied(str(value)[:200])


@lru_cache(maxsize=4096)  # a search reads the same values again with each try
def _tidied(text: str) -> str:
    text = re.sub(r"([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/])", r" \1", text).translate(_MARKS)
    text = unicodedata.normalize("NFKC", text).translate(_MARKS).replace("''", '"')
    return re.sub(r" ?([-/]) ?", r"\1", " ".join(text.lower().split()))


def number(value: object) -> float:
    """Reads a decimal with a point or a comma, a fraction, or a whole number and a fraction."""
    text = tidy(value)
    if found := re.fullmatch(r"(?:([0-9]+)[ -])?([0-9]+)/([0-9]+)", text):
        whole, top, bottom = (int(part or 0) for part in found.groups())
        if bottom == 0 or (whole and top >= bottom):
            raise ValueError(f"{text} is not a proper fraction. Write it as 5/8 or 1 1/4.")
        return whole + top / bottom
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", text):
        raise ValueError(
            f"the comma in {text} could mark thousands or decimals. Write {text.replace(',', '')} "
            f"or {text.replace(',', '.')}."
        )
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+\.[0-9]+", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9][0-9]{0,2}([. ][0-9]{3})+,[0-9]+", text):
        text = text.replace(".", "").replace(" ", "")
    elif re.fullmatch(r"[1-9][0-9]{0,2}( [0-9]{3})+(\.[0-9]+)?", text):
        text = text.replace(" ", "")
    if re.fullmatch(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)(e[-+]?[0-9]{1,3})?", text):
        result = float(text.replace(",", "."))
        if math.isfinite(result):
            return result
    raise ValueError(f"{text or 'an empty value'} is not a number. Write one such as 0.85 or 5/8.")


def unit_length(name: str) -> float | None:
    """Returns the millimetres in the named unit, or None if it is not a unit of length."""
    name = tidy(name)
    return next((mm for unit, mm in LENGTH_UNITS.items() if re.fullmatch(unit, name)), None)


def distance(value: object, unit: float | None = None) -> float:
    """Reads a distance of either sign, in mm. A bare number is in `unit`, if there is one."""
    text = tidy(value)
    if _DATE.fullmatch(text):
        raise ValueError(f"this is a date, {DATE_CURE}")
    if gauge := re.fullmatch(r"(?:#|no\.?|awg) ?([0-9]{1,2})(?: ?awg)?|([0-9]{1,2})[ -]?awg", text):
        return wire_gauge(int(gauge[1] or gauge[2]))
    result = None
    if both := re.fullmatch(_FEET_AND_INCHES, text):
        result = number(both[1]) * FOOT + number(both[2]) * INCH
    elif found := re.fullmatch(rf"({_NUMBER})[ -]?([a-z]+\.?|[\"'])?", text):
        scale = unit_length(found[2]) if found[2] else unit
        if scale is not None:
            result = number(found[1]) * scale
        elif not found[2]:
            raise MissingUnit(f'a length needs its unit. Write "{text} mm", or cm, m, in or ft.')
    if result is None:
        raise ValueError('this is not a length. Write one such as "40 cm", "5/8 in" or "12 AWG".')
    if abs(result) > MAX_LENGTH:
        raise ValueError(f"the limit for a length is {MAX_LENGTH / 1000:g} m. Check the unit.")
    return result


def length(value: object, unit: float | None = None) -> float:
    """Reads a length above zero, in mm."""
    result = distance(value, unit)
    if result == 0:
        raise ValueError("this length must be above zero. Give its size, or leave it out.")
    if result < 0.01:
        raise ValueError("this length must be at least 0.01 mm. Check its sign and unit.")
    return result


def is_nothing(value: object) -> bool:
    """Tells whether a value is a length of zero, in any unit or none."""
    return bool(re.fullmatch(r"0*[.,]?0+ ?(?:[a-zλ]+\.?|[\"'])?", tidy(value)))


def wire_gauge(gauge: int) -> float:
    """Returns the diameter in mm of an American Wire Gauge number (ASTM B258)."""
    return 0.127 * math.pow(92, (36 - gauge) / 39)


@dataclass(frozen=True)
class WaveLength:
    """A length given in millimetres or as a share of some wavelength."""

    amount: float
    relative: bool

    def mm(self, wavelength: float) -> float:
        return self.amount * wavelength if self.relative else self.amount


def wave_length(value: object) -> WaveLength:
    if found := re.fullmatch(rf"({_NUMBER}) ?(?:wl|λ|lambda|wavelengths?)", tidy(value)):
        share = number(found[1])
        if not 0.001 <= share <= 5:
            raise ValueError('this must be from 0.001 to 5 wavelengths, such as "0.5 wl".')
        return WaveLength(share, relative=True)
    return WaveLength(length(value), relative=False)


def bands(value: object) -> tuple[Band, ...]:
    """Reads one band, or several in a list or joined by "and". Bands that touch are merged."""
    texts = value if isinstance(value, list) and value else [value]
    parts = [part for text in texts for part in re.split(r",? and |; ?|(?<=hz), ?|, ", tidy(text))]
    units = re.findall(r"[kmg]?hz", " ".join(parts))
    if len(units) == 1 and parts[-1].endswith("hz"):  # as in "144-148 and 430-450 MHz"
        parts[:-1] = (part if "ch" in part else f"{part} {units[0]}" for part in parts[:-1])
    found = [band for part in parts for band in _band(part)]
    merged: list[Band] = []
    for band in sorted(found, key=lambda band: band.low):
        if merged and band.low <= merged[-1].high:
            merged[-1] = Band(merged[-1].low, max(merged[-1].high, band.high))
        else:
            merged.append(band)
    return tuple(merged)


def _band(text: str) -> list[Band]:
    between = r"(?:-| ?to ?| through | ?\.\.\.? ?)"
    channel = r"(?:channels?|ch\.?)"
    channels = rf"(?:us )?(?:tv )?{channel} ?([0-9]+)(?:{between}{channel}? ?([0-9]+))?"
    if found := re.fullmatch(channels, text):
        return _channels(int(found[1]), int(found[2] or found[1]))
    edge = r"([0-9.,]+) ?([kmg]?hz)?"
    found = re.fullmatch(rf"{edge}{between}{edge}", text)
    if not found:
        raise ValueError('a band has two edges. Write "470-698 MHz" or "channels 14-51".')
    if not found[4]:
        raise ValueError(f'a band needs its unit. Write "{found[1]}-{found[3]} MHz", or GHz.')
    low = round(number(found[1]) * _FREQUENCY_UNITS[found[2] or found[4]], 9)
    high = round(number(found[3]) * _FREQUENCY_UNITS[found[4]], 9)
    if low >= high:
        raise ValueError("the first edge must be below the second. Put the lower one first.")
    if low < LOWEST_MHZ or high > HIGHEST_MHZ:
        raise ValueError(f"the limits are {LOWEST_MHZ:g} and {HIGHEST_MHZ:g} MHz. Check the unit.")
    return [Band(low, high)]


def _channels(first: int, last: int) -> list[Band]:
    if not 2 <= first <= last <= 83:
        raise ValueError('US TV channels run from 2 to 83, lower first, as in "channels 14-51".')
    return [
        Band(edge + 6.0 * (max(first, start) - start), edge + 6.0 * (min(last, end) - start + 1))
        for start, end, edge in _TV_RUNS
        if first <= end and last >= start
    ]


def gain(value: object) -> float:
    """Reads a gain in dBi or dBd, and returns dBi."""
    found = re.fullmatch(rf"({_NUMBER}) ?db([id])", tidy(value))
    if not found:
        raise ValueError(
            'a gain must say dBi or dBd, which differ by 2.15 dB. Write it as "7.5 dBi".'
        )
    return round(number(found[1]) + (DIPOLE_GAIN if found[2] == "d" else 0), 9)


def _optional_unit(value: object, unit: str, example: str) -> float:
    found = re.fullmatch(rf"({_NUMBER}) ?(?:{unit})?", tidy(value))
    if not found:
        raise ValueError(f'this cannot be read. Write it as "{example}".')
    return number(found[1])


def impedance(value: object) -> float:
    return _optional_unit(value, "ohms?|ω", "75 ohm")


def decibels(value: object) -> float:
    return _optional_unit(value, "db", "15 dB")


def degrees(value: object) -> float:
    return _optional_unit(value, "deg|degrees?|°", "45 deg")


def ratio(value: object) -> float:
    return _optional_unit(value, ": ?1", "1.5")


def power(value: object) -> float:
    """Reads a power, and returns watts."""
    found = re.fullmatch(
        rf"({_NUMBER}) ?(?:(k|kilo|m|milli)?(?:w|watts?)(?: pep)?|(dbm|dbw))", tidy(value)
    )
    if not found:
        raise ValueError('a power needs its unit. Write one such as "100 W" or "1.5 kW".')
    if found[3]:
        return 10 ** (min(number(found[1]), 200) / 10) / (1000 if found[3] == "dbm" else 1)
    return number(found[1]) * {"k": 1000, "m": 0.001}.get((found[2] or "")[:1], 1)


def speed(value: object) -> float:
    """Reads a speed, and returns km/h."""
    for unit, kmh in _SPEEDS.items():
        if found := re.fullmatch(rf"({_NUMBER}) ?(?:{unit})", tidy(value)):
            return number(found[1]) * kmh
    raise ValueError('a speed needs its unit. Write one such as "130 km/h", "80 mph" or "36 m/s".')


def thickness(value: object) -> float:
    """Reads a thickness in mm. Zero needs no unit."""
    return 0.0 if tidy(value) in ("0", "0.0", "none") else distance(value)


def is_metric(mm: float) -> bool:
    return size_name(mm).endswith("mm")


@lru_cache(maxsize=1024, typed=True)
def size_name(mm: float) -> str:
    """Names a size as it is sold: 13/32 in, 1 1/4 in, 12 AWG or 15 mm."""
    sixty_fourths = round(mm / INCH * 64)
    if sixty_fourths and abs(sixty_fourths * INCH / 64 - mm) < 1e-4:
        whole, rest = divmod(sixty_fourths, 64)
        shared = math.gcd(rest, 64)
        fraction = f"{rest // shared}/{64 // shared}" if rest else ""
        return f"{whole or ''} {fraction}".strip() + " in"
    if abs(round(mm, 2) - mm) > 1e-6:
        if gauge := next((n for n in range(1, 41) if abs(wire_gauge(n) - mm) < 1e-6), None):
            return f"{gauge} AWG"
        if abs(round(mm / INCH, 4) * INCH - mm) < 1e-6:
            return f"{round(mm / INCH, 4):g} in"
    return f"{round(mm, 2):g} mm"
