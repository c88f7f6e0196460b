"""The twin boom's [construction] keys, with what is left out chosen to suit the band."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from lpda_cad.constructions.base import buying
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.hardware.matching import matching_cable
from lpda_cad.constructions.hardware.printing import Printer
from lpda_cad.constructions.twin_boom import coax
from lpda_cad.constructions.twin_boom.entry import TwinBoomKeys
from lpda_cad.design.quantities import INCH, is_metric, size_name
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import Fault, Fix, Refusal, refuse
from lpda_cad.parts.connectors import Connector
from lpda_cad.parts.stock import Cable, Stock, StockTable
from lpda_solver.array import Goal, wavelength
from lpda_solver.parameters import Tolerances
from lpda_solver.structure.weather import Weather

CABLE_SLACK = 0.5  # beyond the cable's diameter, to pull it through
MICROWAVE = 1000.0  # MHz; from here an antenna is small enough for finer work
_LONGEST_BRASS = 3200.0  # wavelength; brass is sold short, so longer elements are aluminium
_FATTEST = 0.6  # an element over its boom
_WAVE_IN_DIAMETERS = 60  # of element 1
# The least overhang beyond an element's side, by the feed or else by the joint.
_OVERHANGS = {"socket": 20, "lugs": 38, "soldered": 6, "screwed": 11, "bolted": 11}
_PLAIN_VSWR = 1.7  # to match more closely at UHF through a plain feed takes a longer antenna
_LONGEST_ROD = 1500.0  # wavelength; tube is stiffer for longer bolted elements
_FATTEST_BOLTED, _WAVE_IN_BOLTED = 0.4, 100  # the hole through a boom must leave it its strength
_FLAT_BOOM = 19.0  # the least that has room for a flat bar's two screws
_USUAL_MOUNT = 150.0  # of extension; with less, there is no mount unless a mast is given
# The boom for a band whose top edge is at most this many MHz, in inches and in millimetres.
_BOOMS = ((120, 9 / 8, 28), (300, 7 / 8, 22), (1000, 5 / 8, 15), (10_000, 1 / 2, 12))
_SQUARE_BOOMS = ((120, 1, 25), (300, 3 / 4, 20), (1000, 5 / 8, 15), (10_000, 1 / 2, 12))


@dataclass(frozen=True)
class Spec:
    goal: Goal
    boom: Stock
    stock: StockTable
    sizes: tuple[float, ...]  # that elements may have
    joint: str
    overhang: float
    mast_extension: float | None  # None is no longer than the mount needs
    cable: Cable  # at the feed
    downlead: Cable  # to the radio; the same, unless there is a matching line
    route: str  # of the cable: inside, outside, or auto
    feed: str  # auto waits for the array, which decides the cable's route
    connector: Connector | None  # the socket, if it has one
    spacer: str
    gap: float | None  # if the user fixes it
    mast: float  # 0 is no mount
    balance: bool  # it is mounted at its point of balance, or else at the rear
    handle: float | None
    vertical: bool
    tools: Collection[str]
    printer: Printer
    units: Units
    weather: Weather
    tolerances: Tolerances

    @property
    def round(self) -> bool:
        return self.boom.section == "round"

    @property
    def angle(self) -> bool:
        return self.boom.section == "angle"

    @property
    def metric(self) -> bool:
        return is_metric(self.boom.size)

    @property
    def soldered(self) -> bool:
        return self.joint == "soldered"

    @property
    def bolted(self) -> bool:
        return self.joint == "bolted"

    @property
    def socket(self) -> bool:
        return self.feed == "socket"

    @property
    def lugs(self) -> bool:
        return self.feed == "lugs"

    @property
    def acrylic_spacers(self) -> bool:
        return self.spacer == "acrylic"

    @property
    def prints(self) -> bool:
        """Whether the antenna may have printed parts that no key asks for."""
        return "printer" in self.tools and not self.bolted

    @property
    def plate_is_bolted(self) -> bool:
        """Whether bolts through the booms hold a mast plate, in place of U-bolts and saddles."""
        return bool(self.mast) and (self.balance or self.bolted)


def wants_bolts(design: Design) -> bool:
    """Returns whether a design asks for the bolted joint, or has a shop that can make no other."""
    given = TwinBoomKeys.of(design.construction)
    if given.joint:
        return given.joint == "bolted"
    metal = design.stock.material if design.stock else given.stock or given.boom_material or "brass"
    soldered = "torch" in design.shop.tools and metal.startswith(("brass", "copper"))
    return "-flat-" in metal or not (soldered or "tap" in design.shop.tools)


def element_stock(design: Design, choices: Choices) -> StockTable:
    wave = wavelength(design.goal.resolved().low)
    if not wants_bolts(design):
        brass = wave < _LONGEST_BRASS and "torch" in design.shop.tools
        return choices.stock("brass-inch" if brass else "aluminium-inch")
    boom = design.construction.boom
    system = "inch" if boom and not is_metric(boom) else "metric"
    return choices.stock(f"aluminium{'-rod' * (wave < _LONGEST_ROD)}-{system}", flat=True)


def usual_boom(top_mhz: float, stock: StockTable, bolted: bool = False) -> float:
    metric = is_metric(max(stock.sizes))
    rows = (row for row in (_SQUARE_BOOMS if bolted else _BOOMS) if top_mhz <= row[0])
    sizes = [mm if metric else inches * INCH for _, inches, mm in rows]
    return max(sizes[0], 20 if metric else 0.75 * INCH) if stock.flat else sizes[0]


def tightest(goal: Goal, bolted: bool, lugs: bool) -> dict[str, float]:
    """Returns the tolerances that careful hand work can hold, and that the band can use. A bolted
    antenna is made with a saw and a rule."""
    if goal.low >= MICROWAVE:
        closest = 0.5 if bolted else 0.1
    elif bolted:
        closest = 1.0
    else:
        closest = 0.5 if goal.high <= 300 else 0.3 if goal.high <= 500 else 0.2
    found = dict.fromkeys(("gap", "length", "position", "stub", "overhang"), closest)
    found["gap"] = min(closest, 0.5 if bolted else 0.2)
    return found | ({"lead": max(1.0, 2 * closest)} if lugs else {})


def read_spec(design: Design, choices: Choices) -> Spec:
    goal, tools = design.goal.resolved(), design.shop.tools
    given, bolted = TwinBoomKeys.of(design.construction), wants_bolts(design)
    long_wave, short_wave = wavelength(goal.low), wavelength(goal.high)
    stock = element_stock(design, choices)
    metal = "copper" if stock.material.solders else stock.material.name
    usual = usual_boom(goal.high, stock, bolted)
    boom = choices.boom(usual, metal, section="square" if bolted else "round")
    joint = _joint(choices, stock, boom, bolted, tools)
    if bolted:  # one size serves for all
        one = min(long_wave / _WAVE_IN_BOLTED, _FATTEST_BOLTED * boom.size)
        one = given.largest_element or given.smallest_element or one * (1 + stock.flat)
        sizes = choices.element_sizes(stock, one, one)
    else:
        largest = min(long_wave / _WAVE_IN_DIAMETERS, _FATTEST * boom.size)
        smallest = largest * max(1 / 3, goal.low / goal.high / 2)
        sizes = choices.element_sizes(stock, smallest, largest)
    plain = "lugs" if bolted or "tap" not in tools else "cable"
    plain = "socket" if given.connector else plain
    feed = choices.unless_usual("feed", plain, "cable")
    exacting = goal.high > MICROWAVE or (goal.vswr or math.inf) < _PLAIN_VSWR
    if feed == "auto" and (plain != "cable" or exacting):
        feed = plain
    sawn = bolted or "printer" not in tools
    spacer = choices.unless_usual("spacer", "cut" if sawn else "printed", "printed")
    downlead = coax.downlead(given, choices, goal, boom)
    least = max(sizes) / 2 + _OVERHANGS.get(feed, _OVERHANGS[joint])
    if feed == "lugs":
        least += downlead.diameter / 2
    # Both follow the wavelength, between what is too small to work on and what is wasteful.
    overhang = max(least, min(30, max(10, 0.046 * short_wave)))
    overhang = choices.size("overhang", math.ceil(overhang) if feed == "lugs" else round(overhang))
    balance, extension = given.mount == "balance", given.mast_extension
    if not (balance or (bolted and given.polarisation != "vertical")):
        usual = 50 * round(min(10, max(4, long_wave / 80)))
        if goal.length and given.polarisation == "vertical":  # the mast would act as a reflector
            usual = min(usual, max(200, 10 * math.ceil(long_wave / 40)))
        if not goal.length or given.polarisation == "vertical":
            extension = choices.size("mast_extension", usual)
    mast = 32.0 if is_metric(boom.size) and bolted else 1.25 * INCH
    if not balance and extension is not None and extension - overhang < _USUAL_MOUNT:
        mast = 0.0
    matched = design.array.match_impedance
    cable = matching_cable(matched) if matched else downlead
    spec = Spec(
        goal=goal,
        weather=design.site.weather,
        boom=boom,
        stock=stock,
        sizes=tuple(sizes),
        joint=joint,
        overhang=overhang,
        mast_extension=extension,
        cable=cable,
        downlead=downlead,
        route="outside" if matched else given.coax_route,
        feed=feed,
        connector=coax.connector(given, choices, cable, goal, boom) if feed == "socket" else None,
        spacer=spacer,
        gap=given.gap,
        mast=choices.value("mast", mast, lambda size: size_name(size) if size else "none"),
        balance=balance,
        handle=given.handle,
        vertical=choices.value("polarisation", "horizontal") == "vertical",
        tools=tools,
        printer=Printer.of(design.print, tools),
        units=Units(design.drawing.units),
        tolerances=tightest(goal, bolted, feed in ("lugs", "auto")),
    )
    if matched and given.coax_route == "inside":
        why = "a matching line's joint cannot go in the boom."
        raise refuse("construction.coax_route", why, Fix({"construction.coax_route": "outside"}))
    if clashes := list(_clashes(spec, given)):
        raise Refusal(*clashes)
    return spec


def _joint(
    choices: Choices, stock: StockTable, boom: Stock, bolted: bool, tools: Collection[str]
) -> str:
    solders = stock.material.solders and boom.material.solders
    usual = "soldered" if solders and "torch" in tools else "screwed"
    joint = choices.value("joint", "bolted" if bolted else usual)
    if joint == "soldered" and not solders:
        metal = (boom if stock.material.solders else stock).material.name
        ways = ("construction.stock", "construction.joint", "construction.boom_material")
        raise refuse("construction.joint", f"{metal} cannot be soft-soldered.", *ways)
    return joint


def _clashes(spec: Spec, given: TwinBoomKeys) -> Iterator[Fault]:
    """Yields a fault for each key that does not go with the others, or with the shop."""

    def fault(name: str, why: str, *others: str | Fix) -> Fault:
        return Fault(f"construction.{name}", why, (f"construction.{name}", *others))

    section = "construction.boom_section"
    if spec.handle and not spec.mast:
        plate = Fix({"construction.mast": "1 1/4 in"})
        yield Fault("construction.handle", "a handle needs a mast plate.", (plate,))
    if spec.acrylic_spacers and not spec.angle:
        yield fault("spacer", "only angle booms take acrylic spacers.", section)
    if given.connector and not spec.socket:
        bare = Fix({"construction.connector": None})
        yield fault("feed", "only a socket feed has a connector.", bare)
    if spec.angle and (spec.bolted or spec.lugs or spec.balance):
        why = "angle has no two faces in line for a bolted joint, lugs or a balance mount."
        yield fault("boom_section", why)
    if spec.balance and (spec.vertical or not spec.mast):
        why = "a mast among upright elements would act as one of them."
        yield fault("mount", why if spec.mast else "a mount at the balance point needs a mast.")
    if spec.stock.flat and (spec.round or spec.boom.size < _FLAT_BOOM):
        why = f"flat bar needs a square boom of {_FLAT_BOOM:g} mm or more, for its two screws."
        yield fault("boom", why, section, "construction.stock")
    metals = {spec.stock.material.name, spec.boom.material.name}
    if spec.bolted and "aluminium" in metals and metals & {"brass", "copper"}:
        why = "aluminium corrodes against brass or copper outdoors."
        yield fault("boom_material", why, "construction.stock")
    needs = {"joint": ("torch", spec.soldered), "feed": ("tap", not spec.lugs)}
    needs["spacer"] = ("tap", True) if spec.acrylic_spacers else ("printer", spec.spacer != "cut")
    for name, (tool, needed) in needs.items():
        if needed and tool not in spec.tools:
            yield fault(
                name, f"this needs a {tool}, which shop.tools lacks.", buying(spec.tools, tool)
            )
