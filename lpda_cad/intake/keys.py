"""What a file gives, as the keys of a design file."""

from lpda_cad.constructions.registry import KINDS
from lpda_cad.constructions.selection import builder_of
from lpda_cad.constructions.source import Source, matching_keys
from lpda_cad.design.element_rows import element_rows, mm
from lpda_cad.design.methods import ArrayTable
from lpda_cad.design.schema import Design
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes
from lpda_cad.importers.found import Imported
from lpda_cad.intake.goal import band_of
from lpda_solver.array import MatchingLine, wavelength

Keys = dict[str, object]
_NEGLIGIBLE = 0.01  # of a wavelength, for a line that only carries the source


def array(found: Imported) -> Keys:
    """Returns every key of [array], with None to remove those that do not apply."""
    values: Keys = {
        "method": "table",
        "elements": element_rows(found.rows, decimals=3),
        "feeder_impedance": _ohms(found.impedance),
    }
    if ending := found.termination:
        values |= {
            "termination": ending.kind,
            "stub": mm(ending.length) if ending.length else None,
            "stub_impedance": _ohms(ending.impedance),
            "resistor": _ohms(ending.resistance),
        }
    return {f"array.{key}": values.get(key) for key in (*values, *ArrayTable.model_fields)}


def _lead(found: Imported, top_mhz: float) -> MatchingLine | None:
    """Returns the line ahead of the feed, if it is long enough to matter."""
    long = found.lead and found.lead.length > _NEGLIGIBLE * wavelength(top_mhz)
    return found.lead if long else None


def source(found: Imported, file: DesignFile, settings: Changes) -> Source:
    def design_with(offer: Changes) -> Design:
        return file.changed({**offer, **settings}).design

    goal = file.design.goal.resolved()
    line = _lead(found, goal.high)
    return Source(goal, found.rows, found.impedance, line, found.balun, settings, design_with)


def into(base: DesignFile, found: Imported) -> tuple[Keys, list[str]]:
    """Returns the changes that stop a starting design from overruling the imported file."""
    design, inferred = base.design, []
    keys: Keys = {}
    if found.impedance:
        keys["construction.gap"] = None
    if all(row.diameter for row in found.rows):
        sizes = ("largest_element", "smallest_element", "root_element", "sections", "taper")
        keys |= dict.fromkeys(f"construction.{key}" for key in sizes)
        if (kind := design.construction.kind) in KINDS:
            keys |= builder_of(kind).as_given(found.rows)
    bands, spots = design.goal.band, [b.low for b in found.bands if b.low == b.high]
    covered = all(any(b.low <= mhz <= b.high for b in bands) for mhz in spots)
    if len(spots) < len(found.bands) or not covered:
        bands, why = band_of(found)
        keys["goal.band"] = " and ".join(map(str, bands))
        inferred.append(f"goal.band is {keys['goal.band']}: {why}.")
    if found.balun > 1:
        keys["construction.balun"] = f"{found.balun}:1"
    ratio = str(keys.get("construction.balun") or design.construction.balun or "1:1")
    step_up = int(ratio.removesuffix(":1"))
    return keys | matching_keys(_lead(found, bands[-1].high), found.balun, step_up), inferred


def _ohms(ohms: float | None) -> str | None:
    return f"{ohms:g} ohm" if ohms else None
