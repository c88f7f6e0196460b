"""The twin boom's [construction] keys, with what is left out chosen to suit the band."""

from collections.abc import Mapping
from dataclasses import dataclass

from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.printing import Printer
from lpda_cad.design.quantities import INCH, size_name
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.errors import refuse
from lpda_cad.parts.stock import Cable, Stock, StockTable, cables
from lpda_solver.array import Goal, wavelength
from lpda_solver.sizes import KINDS, Kind

CABLE_SLACK = 0.5  # beyond the cable's diameter, to pull it through
_USUAL_MOUNT = 150.0  # of extension; with less, there is no mount unless a mast is given
# The boom for a band whose top edge is at most this many MHz, in inches and in millimetres.
_BOOMS = ((120, 9 / 8, 28), (300, 7 / 8, 22), (1000, 5 / 8, 15), (10_000, 1 / 2, 12))


@dataclass(frozen=True)
class Spec:
    goal: Goal
    boom: Stock
    stock: StockTable
    sizes: tuple[float, ...]  # that elements may have
    soldered: bool  # or else screwed
    overhang: float
    mast_extension: float
    cable: Cable
    route: str  # of the cable: inside, outside, or auto
    socket: bool  # the cable plugs in at the feed
    acrylic_spacers: bool
    gap: float | None  # if the user fixes it
    mast: float  # 0 is no mount
    handle: float | None
    vertical: bool
    printer: Printer
    units: Units
    tolerances: Mapping[Kind, float]

    @property
    def round(self) -> bool:
        return self.boom.section == "round"

    @property
    def angle(self) -> bool:
        return self.boom.section == "angle"


def element_stock(goal: Goal, choices: Choices) -> StockTable:
    """Brass is sold short, so long elements are aluminium."""
    return choices.stock("brass-inch" if wavelength(goal.low) < 3200 else "aluminium-inch")


def usual_boom(top_mhz: float, stock: StockTable) -> float:
    metric = size_name(stock.sizes[-1]).endswith("mm")
    return next(mm if metric else inches * INCH for top, inches, mm in _BOOMS if top_mhz <= top)


def tightest(goal: Goal) -> dict[Kind, float]:
    """What careful hand work can hold, and the band can use."""
    if goal.low >= 1000:
        closest = 0.1
    else:
        closest = 0.5 if goal.high <= 300 else 0.3 if goal.high <= 500 else 0.2
    return dict.fromkeys(KINDS, closest) | {"gap": min(closest, 0.2)}


def read_spec(design: Design, choices: Choices) -> Spec:
    goal = design.goal.resolved()
    long_wave, short_wave = wavelength(goal.low), wavelength(goal.high)
    stock = element_stock(goal, choices)
    usual = usual_boom(goal.high, stock)
    boom = choices.boom(usual, "copper" if stock.material.solders else stock.material.name)
    solders = stock.material.solders and boom.material.solders
    soldered = choices.value("joint", "soldered" if solders else "screwed") == "soldered"
    if soldered and not solders:
        metal = (boom if stock.material.solders else stock).material.name
        raise refuse("construction.joint", f'{metal} cannot be soft-soldered. Use "screwed".')

    largest = min(long_wave / 60, 0.6 * boom.size)
    sizes = choices.element_sizes(stock, largest * max(1 / 3, goal.low / goal.high / 2), largest)
    socket = choices.option("feed", "cable") == "socket"
    least = sizes[-1] / 2 + (20 if socket else 6 if soldered else 11)
    overhang = choices.size("overhang", round(max(least, min(30, max(10, 0.046 * short_wave)))))
    extension = choices.size("mast_extension", 50 * round(min(10, max(4, long_wave / 80))))
    mast = 1.25 * INCH if extension - overhang >= _USUAL_MOUNT else 0.0
    if choices.given("handle") and not choices.option("mast", mast):
        raise refuse(
            "construction.handle", "it needs a mast plate. Give construction.mast its size."
        )
    acrylic = choices.option("spacer", "printed") == "acrylic"
    if acrylic and boom.section != "angle":
        raise refuse("construction.spacer", 'only angle booms can take it. Use "printed".')
    return Spec(
        goal=goal,
        boom=boom,
        stock=stock,
        sizes=tuple(sizes),
        soldered=soldered,
        overhang=overhang,
        mast_extension=extension,
        cable=choices.named("coax", _cable(goal, boom).name, cables()),
        route=choices.option("coax_route", "auto"),
        socket=socket,
        acrylic_spacers=acrylic,
        gap=choices.option("gap", None),
        mast=choices.value("mast", mast, lambda size: size_name(size) if size else "none"),
        handle=choices.option("handle", None),
        vertical=choices.value("polarisation", "horizontal") == "vertical",
        printer=Printer.of(design.print),
        units=Units(design.drawing.units),
        tolerances=tightest(goal),
    )


def _cable(goal: Goal, boom: Stock) -> Cable:
    """The usual cable of the nearest impedance, or a thinner one for a small boom."""
    impedance = 50 if goal.impedance < 62 else 75
    matching = [cable for cable in cables().values() if cable.impedance == impedance]
    fitting = (cable for cable in matching if cable.diameter <= 0.6 * boom.bore)
    return next(fitting, min(matching, key=lambda cable: cable.diameter))
