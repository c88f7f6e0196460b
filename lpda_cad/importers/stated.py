"""What a list or a printout says beside its elements: the band, the feeder and how that ends."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from lpda_cad.design import quantities
from lpda_cad.errors import listed
from lpda_cad.importers.found import Imported
from lpda_cad.importers.languages import in_english
from lpda_solver.array import Band, Termination, wavelength

_WIDEST = 160  # characters
_NUMBER = r"(?<![\w.,/])(?:\d+[ -](?=\d+/))?\d+(?:[.,/]\d+)?"
_OHMS = r"ω|ohms?\b"
_LENGTH = rf"(?:{'|'.join(quantities.LENGTH_UNITS)}|awg)(?![a-z])"
# What a figure is, by the words around it. The first that matches wins.
_IMPEDANCES = {
    "resistor": "resistor",
    "stub impedance": "stub",
    "termination": "terminat",
    "feeder impedance": "feeder|boom|phasing|inter-?element",
    "input impedance": "input|feed ?(point|impedance)|source|reference",
    "": "element|dipole|radiation",  # a step in a calculator's working
}
_SIZES = {
    "": "diam.*(boom|feeder|stub|mast)|(boom|feeder|stub|mast).*diam|stub (wire|spac|gap)",
    "stub": "stub",
    "shortest diameter": "(?=.*diam).*(shortest|smallest)",
    "longest diameter": "(?=.*diam).*(longest|largest)",
    "diameter": "diam",
}
_SAME = 0.02  # between one figure's two statements, perhaps in different units
_NEAR = 1.5  # between the bottom of a band and where the longest element is half a wave


def with_remarks(found: Imported, text: str) -> Imported:
    lines = [_plain(line) for line in text.split("\n")]
    has_diameters = any(row.diameter for row in found.rows)
    said = _figures(lines, {"stub"} if has_diameters else {*_SIZES}, found.warnings)
    found.bands = _band_from_edges("\n".join(lines)) or _suitable_range(lines, found)
    found.impedance, found.reference = said.get("feeder impedance"), said.get("input impedance")
    stub, own = said.get("stub"), said.get("stub impedance")
    if own and not stub:
        found.warnings.append("its stub has an impedance but no length, and is left out.")
    if own == found.impedance or not stub:
        own = None
    if resistor := said.get("resistor") or said.get("termination"):
        found.termination = Termination("resistor", stub or 0, resistor, own)
    elif stub:
        is_open = any(re.search(r"stub|terminat", line) and _says_open(line) for line in lines)
        found.termination = Termination("open" if is_open else "short", stub, None, own)
    given = [f"{key} {size:.5g} {'mm' if key in _SIZES else 'ohm'}" for key, size in said.items()]
    if given := [*(f"band {band}" for band in found.bands), *given]:
        found.notes.append(f"Its remarks give the {listed(given)}.")
    if not has_diameters:
        _give_diameters(found, said)
    return found


def unit(text: str) -> float | None:
    """Returns the unit of a remark such as "All dimensions are in mm", if there is just one."""
    sizes = "dimensions|sizes|measurements|values|units?"
    remark = rf"\b(?:{sizes})(?: are)?(?: [ie][nm]|:|,|;) ?({_LENGTH})"
    units = set(map(quantities.unit_length, re.findall(remark, in_english(text[:20_000]))))
    return units.pop() if len(units) == 1 else None


def longest_wave(text: str) -> float | None:
    """Returns the wavelength at the bottom of the band that the text states, if it states one."""
    lines = [_plain(line) for line in text.split("\n")]
    bands = _band_from_edges("\n".join(lines)) or _lone_range(lines)
    return wavelength(bands[0].low) if bands else None


def _plain(line: str) -> str:
    """Tidies a line, and makes a spreadsheet's two cells read as "name: value"."""
    line = re.sub(r'(?i)"([^"]*[a-z\d][^"]*)"(?=[,;\t]|$)', r"\1", line[:_WIDEST])
    return quantities.tidy(re.sub(r"(?i)(?<=[a-z)\]])[,;\t|]+(?=\s*\d)", ": ", line))


def _says_open(line: str) -> bool:
    return bool(re.search(r"\bopen\b(?![ -]wire)", line))


def _clauses(lines: list[str]) -> Iterator[tuple[str, str]]:
    """Yields each clause with a figure, after any words on the line above that may start it."""
    for above, line in zip(["", *lines], lines, strict=False):
        start = "" if re.search(r"\d", above) else above
        if re.search(r"\d", line):
            for clause in re.split(r"(?<=[\da-zω\"])[,;.] (?=[a-z][^,;]*\d)", line):
                yield start, clause
                start = ""


def _figure(clause: str, units: str) -> str | None:
    """Returns a clause's figure and unit. The unit follows it, or stands in brackets before it."""
    if found := re.search(rf"({_NUMBER})[ ,;]?({units})", clause):
        return f"{found[1]} {found[2]}"
    if found := re.search(rf"[(\[]({units})[)\]] ?[=:] ?({_NUMBER})", clause):
        return f"{found[2]} {found[1]}"
    return None


def _figures(lines: list[str], sizes: set[str], warnings: list[str]) -> dict[str, float]:
    """Returns every impedance that the lines state, and those of `sizes` that they do, by name."""
    values: dict[str, list[float]] = defaultdict(list)

    def add(name: str, read: Callable[[str], float], text: str) -> None:
        try:
            values[name].append(read(text))
        except ValueError as error:
            warnings.append(f"its {name} is not used: {error}")

    for start, clause in _clauses(lines):
        if ohms := _figure(clause, _OHMS):
            name = _named(clause, _IMPEDANCES) or _named(f"{start} {clause}", _IMPEDANCES)
            if name is None:
                warnings.append(f'"{clause}" does not say which impedance that is, so is not used.')
            elif name:
                add(name, quantities.number, ohms.split()[0])
        if "stub" in start and "=" in clause:
            clause = f"{start} {clause}"
        size, name = _figure(clause, _LENGTH), _named(clause, _SIZES)
        if not (size and name and name in sizes):
            continue
        if len(re.findall(rf"\d ?(?:{_LENGTH})", re.sub(r"\([^)]*\)", "", clause))) > 1:
            warnings.append(f'"{clause}" does not say which size is the {name}, so is not used.')
        else:
            add(name, quantities.length, size)
    said = {}
    for name, own in values.items():
        if own and max(own) > (1 + _SAME) * min(own):
            warnings.append(f"it gives more than one {name}, so none is used.")
        elif own and own[0]:
            said[name] = own[0]
    return said


def _named(clause: str, names: dict[str, str]) -> str | None:
    return next((name for name, words in names.items() if re.search(words, clause)), None)


def _give_diameters(found: Imported, said: dict[str, float]) -> None:
    lengths = [row.length for row in found.rows]
    for n, row in enumerate(found.rows):
        size = said.get("diameter")
        if row.length == min(lengths):
            size = said.get("shortest diameter", size)
        if row.length == max(lengths):
            size = said.get("longest diameter", size)
        found.rows[n] = replace(row, diameter=size)


def _band_from_edges(text: str) -> list[Band]:
    """Reads a band from such as "Lowest frequency f1 = 470 MHz" and "Upper freq (MHz): 700"."""
    edges = []
    for end in ("lowe(?:r|st)|min(?:imum)?", "highest|upper|max(?:imum)?"):
        found = re.search(
            rf"\b(?:{end})\.? (?:design |operating )?freq(?P<name>[^=:\n]*(?:\n[^=:\n]*)?)"
            r"[=:] *(?P<value>\d+(?:[.,]\d+)*)[ ,;]?(?P<unit>[kmg]hz)?",
            text,
        )
        unit = found and re.search("[kmg]hz", found["unit"] or found["name"])
        if not (found and unit):
            return []
        edges.append(f"{found['value']} {unit[0]}")
    return _bands(" to ".join(edges))


def _lone_range(lines: list[str]) -> list[Band]:
    span = rf"{_NUMBER} ?(?:[kmg]hz)? ?(?:-|to) ?\d+(?:[.,]\d+)? ?[kmg]hz"
    spans = {own for line in lines if "hz" in line for own in re.findall(span, line)}
    return _bands(spans.pop()) if len(spans) == 1 else []


def _suitable_range(lines: list[str], found: Imported) -> list[Band]:
    """Reads a lone "144-200 MHz" if it suits the elements, as an old title may not."""
    bands = _lone_range(lines)
    half_wave = wavelength(2 * max(row.length for row in found.rows))
    return [band for band in bands if half_wave / _NEAR < band.low < half_wave * _NEAR]


def _bands(text: str) -> list[Band]:
    try:
        return list(quantities.bands(text))
    except ValueError:
        return []
