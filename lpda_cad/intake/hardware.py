"""The construction for an imported antenna: the first that suits it and can be built."""

import math
from collections.abc import Iterator
from itertools import islice

from lpda_cad.antenna.result import Antenna
from lpda_cad.constructions.base import KIND
from lpda_cad.constructions.selection import builder_of, kind_of, kinds_for_import
from lpda_cad.constructions.source import Source
from lpda_cad.design.quantities import size_name
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes
from lpda_cad.importers.found import Imported
from lpda_cad.intake import keys, stubs
from lpda_cad.intake.strength import built, stout_enough, telescoping

_COMPARED, _MANY = 4, 20  # offers that can be built; and elements, with more of which one is enough
_TOO_WEAK = (
    "no hardware was found that carries its weight. To hang it as wires, import it with --set "
    "construction.kind=wire, and thin its elements as you are then told."
)
_REPORTED = (
    "kind",
    "stock",
    "boom",
    "boom_section",
    "boom_material",
    "feeder_wire",
    "coax",
    "balun",
    "guys",
)


def with_hardware(
    file: DesignFile, found: Imported, settings: Changes
) -> tuple[DesignFile, list[str], list[str]]:
    """Returns the file, what was chosen for it, and any warnings. If nothing can be built, it has
    the most suitable hardware, so that `solve` can say why not."""
    first, fallen, best = None, [], None
    warnings: list[str] = []
    source = keys.source(found, file, settings)
    for offers in _offers(file, found, source):
        first = first or offers[0]
        if antenna := _best_of(offers, source):
            if antenna.kit.structure.survival:
                best = antenna
                break
            fallen.append(antenna)
    assert first
    if not best:
        for antenna in fallen:
            if tapered := telescoping(antenna, source.stocks(solders=False), settings):
                best, warnings = tapered
                break
            if antenna.design.construction.kind == first.value(KIND):
                best, warnings = antenna, [_TOO_WEAK]  # another kind that falls would only hide why
    chosen = best.file if best else first
    said = _choice_notes(chosen, settings) + stubs.said(file, chosen, settings)
    return chosen, said + (_supplied_notes(best, found, settings) if best else []), warnings


def _offers(file: DesignFile, found: Imported, source: Source) -> Iterator[list[DesignFile]]:
    """Yields the designs to try, for each kind of construction and each way to end the feeder."""
    kinds, settings = kinds_for_import(source), source.settings
    if asked := settings.get(KIND):
        kinds = [kind_of(file.changed({KIND: asked}).design)]
    for kind in kinds:
        for ended in map(file.changed, stubs.endings(kind, found.termination, source)):
            offers = builder_of(kind).for_import(keys.source(found, ended, settings))
            yield [ended.changed({KIND: kind, **offer, **settings}) for offer in offers]


def _best_of(offers: list[DesignFile], source: Source) -> Antenna | None:
    """Returns the antenna with the fewest warnings, of the first few that can be built. A long twin
    boom may then need stouter booms than its band suggests, and of aluminium."""

    def troubles(antenna: Antenna) -> int:
        return (
            len(antenna.warnings) - len(antenna.kit.structure.warnings) - len(antenna.array.doubts)
        )

    tried = []
    for antenna in islice(filter(None, map(built, offers)), _COMPARED):
        tried.append(antenna)
        if not troubles(antenna) or len(source.rows) > _MANY:
            break
    if not tried:
        return None
    best, stock = min(tried, key=lambda one: len(one.warnings)), source.stocks(solders=False)[0]
    with_booms = (one for one in offers if one.value("construction.boom"))
    others = [one for one in with_booms if one.value("construction.stock") == stock]
    return stout_enough(best, others, source.settings)


def _choice_notes(file: DesignFile, settings: Changes) -> list[str]:
    made = file.values["construction"]
    own = [f"{k} {made[k]}" for k in _REPORTED if k in made and f"construction.{k}" not in settings]
    said = [f"The construction suits the elements: {', '.join(own)}."] if own else []
    if made.get("balun", "1:1") != "1:1" and "goal.impedance" not in settings:
        ohms = file.values["goal"]["impedance"]
        said.append(f"With that balun, goal.impedance is the coax's {ohms}.")
    return said


def _supplied_notes(antenna: Antenna, found: Imported, settings: Changes) -> list[str]:
    """Returns a sentence for each thing that the construction supplied or moved."""
    said, feeder = [], antenna.array.feeder
    pairs = zip(antenna.array.elements, found.rows, strict=False)
    if sizes := {element.diameter for element, row in pairs if not row.diameter}:
        names = ", ".join(size_name(size) for size in sorted(sizes, reverse=True))
        said.append(f"Elements with no diameter are {names}: stock that suits their lengths.")
    if not found.impedance and not {"array.feeder_impedance", "construction.gap"} & {*settings}:
        said.append(f"The feeder is {feeder.impedance:.0f} ohm: the file gives none.")
    line = found.lead
    if line and feeder.match and "array.match_impedance" not in settings:
        asked = antenna.design.array.match_impedance
        if asked and not math.isclose(asked, line.impedance, rel_tol=0.01):
            said.append(
                f"The {line.impedance:g} ohm matching line moves behind the balun, where "
                f"{asked:g} ohm acts the same."
            )
    return said
