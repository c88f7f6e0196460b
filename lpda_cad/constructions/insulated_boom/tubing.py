"""Divides a half element into tubes that telescope, each cut from one length of stock."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from lpda_cad.constructions.base import ELEMENT_SIZES, KIND
from lpda_cad.constructions.insulated_boom.spec import Spec
from lpda_cad.design.quantities import INCH, is_metric, size_name
from lpda_cad.errors import Fix, refuse
from lpda_cad.parts.buying import KERF
from lpda_cad.parts.stock import Stock, StockTable
from lpda_solver.array import Element, Tubes

_LEAST_SHOWING = 300.0  # of a tip, to be worth a joint
THINNEST = 9.0  # tube that a taper steps down to, which allows 3/8 in
_STRETCH = 1.3  # a last tube may be this much longer than wanted, to save a joint
_PAST_TERMINAL = 60.0  # where the second tube may start
_METRIC_WALLS, _INCH_WALLS = (0.5, 1.0, 1.5, 2.0, 2.5, 3.0), (0.028, 0.035, 0.049, 0.058, 0.12)
_LEAST_PLAY = 0.1  # between a tube and the bore that it slides in
_LOOSEST = 2.1  # between a tube and the bore that it slides in


@dataclass(frozen=True)
class Tube:
    """One tube of an arm, with its ends measured from the element's centre."""

    stock: Stock
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


def overlap(stock: Stock) -> float:
    """Returns how far a tube goes into the one before."""
    return max(6 * INCH, 4 * stock.size)


def stepped(start: float, ends: Sequence[tuple[Stock, float]]) -> list[Tube]:
    """Returns overlapping tubes, given each one's stock and outer end."""
    outer = [Tube(one, before - overlap(one), end) for (_, before), (one, end) in pairwise(ends)]
    (stock, end), *_ = ends
    return [Tube(stock, start, end), *outer]


def as_given(table: StockTable, number: int, sizes: Tubes) -> list[tuple[Stock, float]]:
    """Returns the stock and outer end of each given tube, with a wall that the next slides in."""
    found = []
    for (end, size), (_, inner) in pairwise([*sizes, (0.0, 0.0)]):
        stock = table.sized(size)
        if inner and not slides(table.sized(inner), stock):
            walls = _METRIC_WALLS if is_metric(size) else [w * INCH for w in _INCH_WALLS]
            fitting = [wall for wall in walls if size - 2 * wall > inner + _LEAST_PLAY]
            if not fitting:
                raise refuse(
                    "array.elements",
                    f"in element {number}, no {size_name(size)} tube takes a {size_name(inner)} "
                    f"one inside it. Make each tube at least {2 * min(walls) + 0.2:.1f} mm thinner "
                    "than the one before.",
                )
            stock = replace(stock, wall=max(fitting), sold_as="")
        found.append((stock, end))
    return found


def sold_whole(element: Element, found: list[Tube]) -> list[Tube]:
    root, *_ = found
    if root.length > root.stock.sold_length / (1 if root.start else 2):
        why = f"element {element.number} is too long for any tube that is listed."
        raise refuse("construction.stock or site.wind", why, KIND, "construction.stock")
    return found


def tubes(spec: Spec, element: Element, stock: Stock, start: float) -> list[Tube]:
    """Divides an arm from `start` to the tip. From 0, the first tube serves both arms."""
    half = element.length / 2
    found: list[Tube] = []
    while True:
        left, inner = half - start, _next_smaller(spec.stock, stock)
        sides = 1 if start else 2
        most = stock.sold_length / sides
        wanted = min(most, _wanted_length(spec, stock, len(found)))
        if spec.root and not found and left < _STRETCH * wanted and stock.size > element.diameter:
            wanted = min(wanted / 2, 0.6 * left)  # a short element still needs its own size of tube
        wanted = _less_kerf(wanted * sides, stock) / sides
        if left <= most and (left <= _STRETCH * wanted or not inner):
            return [*found, Tube(stock, start, half)]
        if not inner:
            why = (
                f"element {element.number} is {left - most:.0f} mm too long for its tubes, and no "
                f"stock slides inside {stock.name}."
            )
            ways = (*ELEMENT_SIZES, Fix({"construction.sections": None}), "construction.stock")
            raise refuse("construction.stock", why, *ways, KIND)
        end = start + max(min(wanted, left - _LEAST_SHOWING), min(left / 2, wanted))
        found.append(Tube(stock, start, end))
        stock, start = inner, end - overlap(inner)
        filled = overlap(found[-1].stock) if len(found) > 1 else _PAST_TERMINAL
        if start < found[-1].start + filled:
            key, why = "construction.sections", "a tube is too short for its overlaps."
            raise refuse(key, why, Fix({key: None}), "construction.stock")


def _less_kerf(wanted: float, stock: Stock) -> float:
    """Shortens a half or a third of a sold length by its share of the saw cuts."""
    pieces = round(stock.sold_length / wanted)
    if abs(pieces * wanted - stock.sold_length) > 1:
        return wanted
    return wanted - math.ceil(10 * KERF * (pieces - 1) / pieces) / 10


def _wanted_length(spec: Spec, stock: Stock, index: int) -> float:
    if spec.sections:
        return spec.sections[index] if index < len(spec.sections) else stock.sold_length
    return max(stock.sold_length / 2, min(stock.sold_length, 1500))


def _next_smaller(table: StockTable, stock: Stock) -> Stock | None:
    rows = (row for row in table.rows if row.size >= THINNEST and slides(row, stock))
    return max(rows, key=lambda row: row.size, default=None)


def outside(table: StockTable, stock: Stock) -> Stock | None:
    rows = (row for row in table.rows if slides(stock, row))
    return min(rows, key=lambda row: row.size, default=None)


def slides(inner: Stock, outer: Stock) -> bool:
    return outer.bore - _LOOSEST <= inner.size < outer.bore
