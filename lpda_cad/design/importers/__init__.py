"""Turns an element list or a NEC deck into the [array] of a design file."""

import re
from pathlib import Path

from lpda_cad.design import quantities
from lpda_cad.design.file import DesignFile
from lpda_cad.design.importers.found import Imported, Unreadable
from lpda_cad.design.importers.nec_array import read_deck
from lpda_cad.design.importers.spreadsheet import read_table
from lpda_cad.design.schema import ArrayTable
from lpda_cad.design.text import read_text
from lpda_cad.errors import DesignError
from lpda_solver.array import MAX_ELEMENTS, Band
from lpda_solver.methods.table import Row, rear_first


def import_file(path: Path, base: DesignFile, units: str | None) -> tuple[DesignFile, list[str]]:
    """`base` with the file's array in place of its own, and warnings. The user's --set still
    wins."""
    unit = quantities.unit_length(units) if units else None
    if units and not unit:
        raise DesignError(
            f"--units {units}: this is not a unit of length. Use mm, cm, m, in or ft."
        )
    if path.suffix.lower() in (".xls", ".xlsx", ".ods", ".numbers"):
        raise DesignError(f"{path}: is a workbook. Save the sheet as CSV, and import that.")
    text = read_text(path)
    deck = path.suffix.lower() == ".nec" or re.search(r"(?im)^\s*GW[\s,]*\d", text)
    try:
        found = read_deck(text) if deck else read_table(text, unit)
        if not 2 <= len(found.rows) <= MAX_ELEMENTS:
            raise Unreadable(
                f"holds {len(found.rows)} element{'s' * (len(found.rows) != 1)}, and the limits "
                f"are 2 and {MAX_ELEMENTS}. Check that it is the right file."
            )
    except Unreadable as error:
        raise DesignError("\n".join(f"{path}: {problem}" for problem in error.args)) from None
    changes = {"name": path.stem[:100]} | _keys(found, base)
    return base.changed(changes | dict(base.changes)), [f"{path}: {w}" for w in found.warnings]


def _keys(found: Imported, base: DesignFile) -> dict[str, object]:
    array: dict[str, object] = {
        "method": "table",
        "elements": [_element(row) for row in rear_first(found.rows)],
        "feeder_impedance": found.impedance and f"{found.impedance:g} ohm",
    }
    if ending := found.termination:
        array |= {"termination": ending.kind, "stub": _mm(ending.length) if ending.length else None}
    keys = {f"array.{key}": array.get(key) for key in ArrayTable.model_fields}
    if found.impedance:
        keys["construction.gap"] = None  # it would overrule the deck
    if all(row.diameter for row in found.rows):  # and the file would overrule these
        keys |= dict.fromkeys(("construction.largest_element", "construction.smallest_element"))
    bands = [band for band in found.bands if band.low < band.high]
    spots = [band.low for band in found.bands if band.low == band.high]
    covered = all(any(b.low <= mhz <= b.high for b in base.design.goal.band) for mhz in spots)
    if not bands and not covered:
        bands = [Band(0.99 * min(spots), 1.01 * max(spots))]
        found.warnings.append(f"has no sweep, so goal.band is taken as {bands[0]}. Check that.")
    if bands:
        keys["goal.band"] = " and ".join(map(str, bands))
    return keys


def _element(row: Row) -> dict[str, object]:
    element: dict[str, object] = {"length": _mm(row.length), "position": _mm(row.position)}
    if row.diameter:
        # A size within rounding of a fraction of an inch, or of a wire gauge, is that size.
        sold = [round(row.diameter / quantities.INCH * 32) * quantities.INCH / 32]
        sold += map(quantities.wire_gauge, range(4, 25))
        exact = min(sold, key=lambda size: abs(size - (row.diameter or 0)))
        close = abs(exact - row.diameter) < 0.0015
        element["diameter"] = quantities.size_name(exact) if close else _mm(row.diameter)
    return element | ({} if row.role == "driven" else {"role": row.role})


def _mm(length: float) -> str:
    return f"{round(length, 3):.10g} mm"
