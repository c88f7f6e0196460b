"""The lightest run of telescoping tubes that stands the site's weather.

From the tip inward, each size goes as far as it can carry what is beyond it, without drooping.
The next size then takes over.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from lpda_cad.constructions.insulated_boom import sold
from lpda_cad.constructions.insulated_boom.tubing import THINNEST, outside, overlap
from lpda_cad.constructions.rig import profile
from lpda_cad.parts.stock import Stock, StockTable
from lpda_solver.roots import bisect
from lpda_solver.structure.weather import GRAVITY, ICE, MARGIN, Weather

_STEP = 10.0  # in the length that shows
_LEAST_SHOWING = 50.0  # for its clamp
_PAST_BRACKET = 150.0  # where the root tube may end
_CLAMP = 0.25  # newtons, at each joint
_SAG = 1 / 7  # of an arm's length, at most
_SPARE = 1.01  # for what this leaves out


@dataclass(frozen=True)
class _Outboard:
    """The load of all that is beyond a point, in N and N mm: wind is real, and weight imaginary."""

    force: complex = 0
    moment: complex = 0

    def further_in(self, each_mm: complex, run: float) -> "_Outboard":
        moment = self.moment + self.force * run + each_mm * run**2 / 2
        return _Outboard(self.force + each_mm * run, moment)


@lru_cache(maxsize=4096)
def lightest(
    table: StockTable, weather: Weather, half: float, held: float
) -> tuple[tuple[Stock, float], ...]:
    """Returns each tube's stock and outer end, root first.

    `held` is where the bracket ends. With 0, one tube crosses the element's middle. A tube's
    curvature under its own weight is kept under 2 sag / half², which gives that sag at the tip.
    """
    table = replace(table, rows=sold.with_heavy_tube(table.rows))
    tubes = sorted(table.rows, key=lambda row: row.size)
    stock: Stock | None = next((row for row in tubes if row.size >= THINNEST), tubes[-1])
    end, beyond, found = half, _Outboard(), []
    while stock:
        found.append((stock, end))
        load, larger = _load(stock, weather), outside(table, stock)
        # Under its own weight it may bend only so sharply, or the tip would droop.
        stiff = 2 * _SAG / half * stock.material.modulus * max(profile(stock).inertias)
        iced = load.imag / _load(stock, Weather()).imag
        run = _furthest(beyond, load, sold.strength(stock) / MARGIN / _SPARE, iced * stiff)
        if run >= end - held and end <= stock.sold_length / (1 if held else 2):
            break
        run = min(run, stock.sold_length - overlap(stock), end - held - _PAST_BRACKET)
        run = max(_LEAST_SHOWING, _STEP * math.floor(run / _STEP))
        if end - run < held + _LEAST_SHOWING:
            break
        joint = _CLAMP + GRAVITY * stock.material.density * stock.area * overlap(stock)
        beyond = beyond.further_in(load, run)
        beyond, end, stock = _Outboard(beyond.force + 1j * joint, beyond.moment), end - run, larger
    return tuple(reversed(found))


def _load(stock: Stock, weather: Weather) -> complex:
    shape = profile(stock)
    weight = GRAVITY * (stock.material.density * shape.area + ICE * weather.ice_area(shape.girth))
    return complex(weather.pressure * shape.drag * (stock.size + 2 * weather.ice), weight)


def _furthest(beyond: _Outboard, load: complex, most: float, sagging: float) -> float:
    """Returns the run, to 1 mm, at which the moment reaches `most` or its weight part `sagging`."""

    def holds(run: float) -> bool:
        moment = beyond.further_in(load, run).moment
        return abs(moment) <= most and moment.imag <= sagging

    unladen = math.sqrt(2 * most / abs(load))  # the run with nothing beyond it
    return bisect(holds, 0.0, unladen, steps=math.ceil(math.log2(unladen)))[0]
