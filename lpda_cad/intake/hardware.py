"""The construction for an imported antenna: the first that suits it and can be built."""

import math
from collections.abc import Iterator
from itertools import islice

from lpda_cad.antenna.antenna import Antenna
from lpda_cad.constructions.base import TWIN_FROM
from lpda_cad.constructions.twin_boom.suited import every_boom
from lpda_cad.design.element_rows import mm
from lpda_cad.design.file import Changes, DesignFile
from lpda_cad.design.quantities import is_metric, size_name
from lpda_cad.errors import DesignError, Refusal
from lpda_cad.importers.found import Imported
from lpda_cad.intake import keys, stubs
from lpda_cad.intake.keys import Keys
from lpda_cad.intake.strength import built, stout_enough, telescoping
from lpda_cad.parts.stock import stock_tables
from lpda_solver.array import wavelength

_OPEN_WIRE_TO = 300.0  # MHz; above this the brackets do not fit
_GAUGES = (10, 8, 6, 4, 14, 16, 18)  # of a feeder, to try after the usual one
_WIRE_SLENDERNESS, _LONGEST_TUBE = 1200.0, 24_000.0  # a tube thinner or longer cannot stand
_THICKEST_WIRE = 6.0
_COMPARED, _MANY = 4, 20  # offers that can be built; and elements, with more of which one is enough
_LONGEST_BRASS = 1600.0  # element
_BALUNS = {200: (50, 4), 300: (75, 4), 450: (50, 9)}  # by the antenna's impedance: coax and ratio
_BEHIND = 200.0  # of boom behind a stub or a reflector, for the mast plate
_FALLS = (
    "no hardware was found that carries its weight. To hang it as wires, import it with --set "
    "construction.kind=wire, and thin its elements as you are then told."
)
_SAID = (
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
    for kind, ended in _starts(file, found, settings):
        changes = _offers(kind, ended, found, settings)
        offers = [ended.changed({**one, **settings}) for one in changes]
        first = first or offers[0]
        if antenna := _best_of(offers, found, settings):
            if antenna.kit.structure.survival:
                best = antenna
                break
            fallen.append(antenna)
    assert first
    for antenna in () if best else fallen:
        if tapered := telescoping(antenna, _stocks(found, solders=False), settings):
            best, warnings = tapered
            break
        if antenna.design.construction.kind == first.value("construction.kind"):
            best, warnings = antenna, [_FALLS]  # another kind that falls would only hide why
    chosen = best.file if best else first
    said = _said(chosen, settings) + stubs.said(file, chosen, settings)
    return chosen, said + (_filled_in(best, found, settings) if best else []), warnings


def _starts(
    file: DesignFile, found: Imported, settings: Changes
) -> Iterator[tuple[str, DesignFile]]:
    for kind in _kinds(file, found, settings):
        for ending in stubs.endings(kind, file, found, settings):
            yield kind, file.changed(ending)


def _best_of(offers: list[DesignFile], found: Imported, settings: Changes) -> Antenna | None:
    """Of the first few that can be built, takes the one with the fewest warnings. A long twin boom
    may then need stouter booms than its band suggests, and of aluminium."""

    def troubles(antenna: Antenna) -> int:
        return (
            len(antenna.warnings) - len(antenna.kit.structure.warnings) - len(antenna.array.doubts)
        )

    tried = []
    for antenna in islice(filter(None, map(built, offers)), _COMPARED):
        tried.append(antenna)
        if not troubles(antenna) or len(found.rows) > _MANY:
            break
    if not tried:
        return None
    best, stock = min(tried, key=lambda one: len(one.warnings)), _stocks(found, solders=False)[0]
    twin = best.design.construction.kind == "twin-boom"
    others = [one for one in offers if twin and one.value("construction.stock") == stock]
    return stout_enough(best, others, settings)


def _said(file: DesignFile, settings: Changes) -> list[str]:
    made = file.values["construction"]
    own = [f"{k} {made[k]}" for k in _SAID if k in made and f"construction.{k}" not in settings]
    said = [f"The construction suits the elements: {', '.join(own)}."] if own else []
    if made.get("balun", "1:1") != "1:1" and "goal.impedance" not in settings:
        ohms = file.values["goal"]["impedance"]
        said.append(f"With that balun, goal.impedance is the coax's {ohms}.")
    return said


def _filled_in(antenna: Antenna, found: Imported, settings: Changes) -> list[str]:
    """What the construction supplied, or moved."""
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


def _kinds(file: DesignFile, found: Imported, settings: Changes) -> list[str]:
    if settings.get("construction.kind"):
        asked = file.changed({"construction.kind": settings["construction.kind"]})
        return [str(asked.design.construction.kind)]
    longest = max(found.rows, key=lambda row: row.length)
    size = longest.diameter
    if size is None:
        wire = longest.length > _LONGEST_TUBE
    else:
        wire = size <= _THICKEST_WIRE and longest.length > _WIRE_SLENDERNESS * size
    if wire:
        return ["wire"] if longest.length > _LONGEST_BRASS else ["twin-boom", "wire"]
    if file.design.goal.band[0].low < TWIN_FROM or any(row.tubes for row in found.rows):
        return ["insulated-boom", "wire", "twin-boom"]
    if file.design.goal.impedance in _BALUNS and file.design.goal.band[-1].high < _OPEN_WIRE_TO:
        return ["insulated-boom", "twin-boom", "wire"]
    return ["twin-boom", "insulated-boom", "wire"]


def _offers(kind: str, file: DesignFile, found: Imported, settings: Changes) -> Iterator[Keys]:
    named: Keys = {"construction.kind": kind}
    if kind == "twin-boom":
        yield from (named | offer for offer in _twin_booms(file, found, settings))
        return
    gauges: list[Keys] = [{}]
    gauges += [{"construction.feeder_wire": f"{n} AWG"} for n in _GAUGES]
    for feed in (one | gauge for one in _feeds(file, found, settings) for gauge in gauges):
        if kind == "wire":
            yield named | feed | {"construction.wire_sweep": "0 deg"}
        elif kind == "insulated-boom":
            taper = keys.as_given(found) or {"construction.taper": "lightest"}
            for stock in _stocks(found, solders=False):
                yield named | feed | taper | {"construction.stock": stock}
        else:
            yield named | feed


def _feeds(file: DesignFile, found: Imported, settings: Changes) -> Iterator[Keys]:
    """For open wire: a balun, the coax's impedance, and any matching line."""
    goal = file.design.goal.resolved()
    ohms, ratio = goal.impedance, found.balun
    if asked := file.changed(settings).design.construction.balun:
        ratio = int(asked.removesuffix(":1"))
    elif "goal.impedance" not in settings and ratio == 1:
        ohms, ratio = _BALUNS.get(round(ohms), (ohms, 1))
    if not found.impedance and ohms < 100 and not asked:
        ratio = 4  # the feeder is ours to choose, and open wire suits 200 ohm
    feed: Keys = {"goal.impedance": f"{ohms:g} ohm", "construction.balun": f"{ratio}:1"}
    yield feed | keys.matching(found, goal.high, ratio)
    if keys.lead(found, goal.high) and not asked:  # another ratio may bring it to that of a coax
        for other in (4, 1, 9):
            coax = max(10, ohms * ratio / other)
            feed = {"goal.impedance": f"{coax:g} ohm", "construction.balun": f"{other}:1"}
            yield feed | keys.matching(found, goal.high, other)


def _stocks(found: Imported, solders: bool) -> list[str]:
    """Aluminium, after brass if it `solders`. Those that have more of the sizes come first."""
    sizes = {size for row in found.rows for _, size in row.tubes or ((0, row.diameter),) if size}
    metric = 2 * sum(map(is_metric, sizes)) > len(sizes)
    metals = ("brass", "aluminium") if solders else ("aluminium",)
    tables = sorted(
        (table for table in stock_tables().values() if table.material.name in metals),
        key=lambda table: (
            sum(not table.find(size) for size in sizes),
            metals.index(table.material.name),
            table.name.endswith("metric") != metric,
            "rod" in table.name,
        ),
    )
    return [table.name for table in tables]


def _twin_booms(file: DesignFile, found: Imported, settings: Changes) -> Iterator[Keys]:
    goal = file.design.goal.resolved()
    driven = next((row for row in found.rows if row.role == "driven"), found.rows[0])
    common: Keys = keys.matching(found, goal.high, 1)
    line = keys.lead(found, goal.high)
    if line and found.impedance and abs(line.impedance / found.impedance - 1) < 0.03:
        common = {"construction.overhang": mm(line.length)}  # the booms just run on
    stub = file.changed(settings).design.array.stub
    behind = max(driven.position, stub.mm(wavelength(goal.low)) if stub else 0)
    extensions: list[Keys] = [{}]
    if behind:
        extensions.append(
            {"construction.mast_extension": f"{50 * math.ceil((behind + _BEHIND) / 50)} mm"}
        )
    for stock in _stocks(found, solders=found.rows[0].length <= _LONGEST_BRASS):
        stocked = {"construction.stock": stock} | common
        try:
            booms = list(every_boom(file.changed({**stocked, **settings}).design))
        except (DesignError, Refusal):
            booms = [{}]
        yield from (stocked | boom | longer for boom in booms for longer in extensions)
