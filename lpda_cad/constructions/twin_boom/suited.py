"""The booms that a search or an import tries, when the design file leaves it open.

The cable, the elements and the overhang then follow from the boom, as they do for any design.
"""

import math
from collections.abc import Iterator

from lpda_cad.constructions.base import Reach
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.source import LONGEST_BRASS, Source, matching_keys
from lpda_cad.constructions.twin_boom.entry import TWIN_BOOM, TwinBoomKeys
from lpda_cad.constructions.twin_boom.spec import MICROWAVE, element_stock, usual_boom, wants_bolts
from lpda_cad.design.element_rows import mm
from lpda_cad.design.quantities import INCH, is_metric, size_name
from lpda_cad.design.schema import Design
from lpda_cad.errors import DesignError, Refusal
from lpda_cad.parts.stock import StockTable
from lpda_solver.array import Termination, wavelength
from lpda_solver.feeder import FeederLine, Section

# Outside sizes that are sold, largest first, each with the wall of the brass tube of that size.
_INCH_TUBES = {9 / 8: 0.065, 7 / 8: 0.065, 5 / 8: 0.040, 1 / 2: 0.032, 3 / 8: 0.032, 1 / 4: 0.014}
_METRIC_TUBES = {28: 1.5, 22: 1.0, 15: 1.0, 12: 1.0, 10: 1.0, 8: 0.5, 6: 0.5}
# Aluminium only, for elements that are too fat for those.
_HEAVY_INCH: tuple[float, ...] = (1.5 * INCH, 2 * INCH, 2.5 * INCH)
_HEAVY_METRIC: tuple[float, ...] = (40, 50, 60)
_SQUARE_INCH = tuple(INCH * inches for inches in (1 / 2, 5 / 8, 3 / 4, 1, 5 / 4, 3 / 2))
_SQUARE_METRIC: tuple[float, ...] = (12, 15, 20, 25, 30, 40)
_THIN_WALLED = 25.5  # a larger square tube is sold with a wall of 2 mm or 1/8 in
_SMALLEST_WATER_TUBE = 9.5  # under this, a round boom is brass too
_FATTEST = 1 / 17  # of the shortest wavelength; a fatter boom hides too much of the elements
_FEEDER = 1.25  # times the goal's impedance, roughly
EASY_GAP = 2.0  # a smaller one is hard to hold, so it calls for the wider gap of square tubes
_BEHIND = 200.0  # of boom behind a stub or a reflector, for the mast plate
REACH = Reach(
    name="tube antenna",
    highest=4000.0,
    too_high="the smallest boom and its feed are as large as the elements",
    none_fits="no twin boom both suits the top of this band and carries its elements",
    likely_top=3000.0,
    likely_ratio=1.5,
    likely_gains={1.2: 11.0, 1.6: 10.0, 2.1: 8.5, 4.0: 7.0},  # benchmarks/goals.py tries such goals
)


def builds(design: Design) -> Iterator[dict[str, object]]:
    """Yields the keys of the bolted build, if the design leaves room for it, and then the usual."""
    given, goal = TwinBoomKeys.of(design.construction), design.goal.resolved()
    metal = design.stock.material if design.stock else given.stock or "aluminium"
    square = given.boom_section == "square" or not (given.boom or given.boom_section)
    free = not (given.joint or given.spacer == "acrylic" or given.coax_route == "inside")
    aluminium = metal.startswith("aluminium") and given.boom_material in (None, "aluminium")
    if free and square and aluminium and goal.high <= MICROWAVE and not wants_bolts(design):
        yield {"construction.joint": "bolted"}
    yield {}


def suited_booms(design: Design) -> Iterator[dict[str, object]]:
    """Yields the keys of each boom and mount that a search may use, the easiest first."""
    given, bolted = TwinBoomKeys.of(design.construction), wants_bolts(design)
    (usual, *_), stouter = _sizes(design)
    booms = list(_booms(design, [usual, *stouter], _FEEDER * design.goal.impedance))
    if bolted and not given.alloy:  # what hardware shops sell
        booms = [
            keys | {"construction.alloy": "6060" if is_metric(usual) else "6063"} for keys in booms
        ]
    balanced = [keys | {"construction.mount": "balance"} for keys in booms]
    if given.mount or given.mast_extension is not None or given.polarisation == "vertical":
        balanced = []
    return iter([*booms[:2], *balanced, *booms[2:]])


def every_boom(design: Design) -> Iterator[dict[str, object]]:
    """Yields the keys of every boom that is sold, since given elements may need any."""
    (usual, *thinner), stouter = _sizes(design)
    ohms = design.array.feeder_impedance or _FEEDER * design.goal.impedance
    heavy = _HEAVY_METRIC if is_metric(usual) else _HEAVY_INCH
    if _stock(design).material.solders:
        heavy = ()
    return _booms(design, [usual, *thinner[:1], *stouter, *thinner[1:], *heavy], ohms)


def for_import(source: Source) -> Iterator[dict[str, object]]:
    """Yields every boom in each stock, with the usual mast extension and then a longer one."""
    line, common = source.lead, matching_keys(source.lead, source.balun, 1)
    if line and source.impedance and abs(line.impedance / source.impedance - 1) < 0.03:
        common = {"construction.overhang": mm(line.length)}  # the booms just run on
    stub = source.design_with({}).array.stub
    behind = max(source.first_driven.position, stub.mm(wavelength(source.goal.low)) if stub else 0)
    extensions: list[dict[str, object]] = [{}]
    if behind:
        length = 50 * math.ceil((behind + _BEHIND) / 50)
        extensions.append({"construction.mast_extension": f"{length} mm"})
    for stock in source.stocks(solders=source.rows[0].length <= LONGEST_BRASS):
        stocked = {"construction.stock": stock} | common
        try:
            booms = list(every_boom(source.design_with(stocked)))
        except (DesignError, Refusal):
            booms = [{}]
        yield from (stocked | boom | longer for boom in booms for longer in extensions)


def _stock(design: Design) -> StockTable:
    return element_stock(design, Choices(design, TWIN_BOOM.kind))


def _walls(stock: StockTable) -> dict[float, float]:
    if is_metric(max(stock.sizes)):
        return {float(size): wall for size, wall in _METRIC_TUBES.items()}
    return {size * INCH: wall * INCH for size, wall in _INCH_TUBES.items()}


def _sizes(design: Design) -> tuple[list[float], list[float]]:
    """Returns the sizes that suit the band, largest first, and the fatter ones, smallest first."""
    stock, top = _stock(design), design.goal.resolved().high
    largest = min(usual_boom(top, stock, wants_bolts(design)), _FATTEST * wavelength(top))
    sold = list(_walls(stock))
    if wants_bolts(design):
        sold = sorted(_SQUARE_METRIC if is_metric(max(stock.sizes)) else _SQUARE_INCH, reverse=True)
    slender = [size for size in sold if size <= largest + 0.01] or [min(sold)]
    return slender, sorted(size for size in sold if size not in slender)


def _booms(design: Design, sizes: list[float], ohms: float) -> Iterator[dict[str, object]]:
    given, stock = TwinBoomKeys.of(design.construction), _stock(design)
    walls = _walls(stock)
    for size in [given.boom] if given.boom else sizes:
        gap = FeederLine(size, Termination("open", 0)).gap_for(ohms)
        section: Section = "round" if given.gap or gap >= EASY_GAP else "square"
        if wants_bolts(design):
            section = "square"
        elif given.spacer == "acrylic":
            section = "angle"
        section = given.boom_section or section
        keys: dict[str, object] = {"boom": size_name(size), "boom_section": section}
        water_tube = section == "round" and size >= _SMALLEST_WATER_TUBE
        if stock.material.solders and not given.boom_material and not water_tube:
            keys["boom_material"] = "brass"
            if size in walls and section != "angle":
                keys["boom_wall"] = size_name(walls[size])
        elif wants_bolts(design) and size > _THIN_WALLED:
            keys["boom_wall"] = "2 mm" if is_metric(size) else "1/8 in"
        yield {f"construction.{k}": v for k, v in keys.items() if getattr(given, k) is None}
