"""Fills in the keys that a design file leaves out, and looks up the names that it gives."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar, get_args

from lpda_cad.constructions.registry import ENTRIES, KINDS
from lpda_cad.design.constructions import Metal
from lpda_cad.design.quantities import FOOT, size_name
from lpda_cad.design.schema import Design
from lpda_cad.errors import Fix, bound, refuse, suggest
from lpda_cad.parts.stock import (
    ALUMINIUM,
    SAME_SIZE,
    Material,
    Stock,
    StockTable,
    alloys,
    material,
    stock_tables,
)
from lpda_solver.feeder import Section
from lpda_solver.taper import nearest

T = TypeVar("T")
_THINNEST_BOOM = 0.6  # wall; brass telescoping tube is under it, and must be asked for
_SIXTEENTH = FOOT / 192  # of an inch; written so, it is listed as 0.063, as shops list it


class Choices:
    """A reader of one kind's keys, which remembers each value that it had to pick."""

    def __init__(self, design: Design, usual_kind: str) -> None:
        self._design, self._table = design, design.construction
        self.made: dict[str, object] = {}
        self._declared = {"kind"}
        self._idle = {"alloy"}  # until some aluminium is asked for
        self.kind = self.named("kind", usual_kind, {kind: kind for kind in KINDS})
        self._declared = set(KINDS[self.kind].model_fields)

    @property
    def unused(self) -> list[str]:
        """The keys that are given and have no effect, as table.key."""
        own = self._table.model_fields_set - (self._declared - self._idle)
        board = self._design.board.model_fields_set - set(ENTRIES[self.kind].board_keys)
        return sorted([*(f"construction.{key}" for key in own), *(f"board.{key}" for key in board)])

    def board(self, key: str, default: float, written: Callable[[float], object] = float) -> float:
        """Returns a key of [board]."""
        value: float | None = getattr(self._design.board, key)
        if value is None:
            self.made[f"board.{key}"] = written(default)
        return default if value is None else value

    def value(self, key: str, default: T, written: Callable[[T], object] = str) -> T:
        assert key in self._declared, f"declare {key} in the construction's entry.py"
        value: T | None = getattr(self._table, key)
        if value is None:
            self.made[f"construction.{key}"] = written(default)
            return default
        return value

    def unless_usual(self, key: str, default: T, usual: T) -> T:
        """Returns a key's value, and remembers a default only if it is not the `usual` one."""
        value = self.value(key, default)
        if value == usual:
            self.made.pop(f"construction.{key}", None)
        return value

    def size(self, key: str, default: float) -> float:
        return self.value(key, default, size_name)

    def mast(self, usual: float) -> float:
        """Returns the mast's size, for a construction that cannot do without one."""
        if size := self.size("mast", usual):
            return size
        raise refuse(
            "construction.mast", 'this construction needs one. Give its size, such as "2 in".'
        )

    def named(
        self, key: str, default: str, known: Mapping[str, T], spelt: Callable[[str], str] = str
    ) -> T:
        """Returns the entry of `known` that a key names, whatever its case and hyphens. `spelt`
        gives one spelling to a name that has several."""
        name = self.value(key, default)
        for candidate, entry in known.items():
            if spelt(_bare(candidate)) == spelt(_bare(name)):
                return entry
        raise refuse(f"construction.{key}", f"this is not known. {suggest(name, known)}")

    def metal(self, name: str) -> Material:
        """Returns a metal for tube, rod or bar. Aluminium is of the alloy that is named."""
        if name != ALUMINIUM or not self._table.alloy or "alloy" not in self._declared:
            return material(name)
        self._idle.discard("alloy")
        known = {_bare(alloy): metal for alloy, metal in alloys().items()}
        # T651 and T6511 are T6 that has been stretched straight.
        given = re.sub(r"^(en)?(aw|aa|al)?|(?<=t6)51[01]?$", "", _bare(self._table.alloy))
        if given not in known:
            why = f"this is not known. Use one of: {', '.join(alloys())}."
            raise refuse("construction.alloy", why)
        return known[given]

    def stock(self, usual: str, flat: bool = False) -> StockTable:
        """Returns the stock that is named, or the user's own, or the first with the sizes asked.
        Flat bar must be named, and is refused unless the construction takes `flat`."""
        tables = stock_tables()
        if own := self._design.stock:
            rows = (
                Stock(material(own.material), row.size, row.wall, own.length) for row in own.sizes
            )
            tables = {"own": StockTable("own", "Your own stock", tuple(rows))} | tables
        asked = [self._table.largest_element, self._table.smallest_element]
        asked += [size for row in self._design.array.elements or () for size in row.diameters]
        alike = sorted(
            tables.values(), key=lambda t: (t.name != usual, t.material != tables[usual].material)
        )
        having = (t.name for t in alike if not t.flat and all(t.find(s) for s in asked if s))
        stock = self.named("stock", "own" if own else next(having, usual), tables)
        if stock.flat and not flat:
            why = "only a bolted twin boom can carry flat bar."
            raise refuse("construction.stock", why, "construction.stock", "construction.joint")
        return stock.made_of(self.metal(stock.material.name))

    def boom(
        self, size: float, metal: str, wall: float | None = None, section: Section = "round"
    ) -> Stock:
        """Returns the boom. A listed tube that matches gives it its wall and its trade name."""
        size = self.size("boom", size)
        made_of = self.metal(self.named("boom_material", metal, {m: m for m in get_args(Metal)}))
        section = self.unless_usual("boom_section", section, "round")
        given = self._table.boom_wall or wall
        listed = (table.find(size, given) for table in stock_tables().values())
        for row in listed if section == "round" else ():
            if (
                row
                and row.material.name == made_of.name
                and row.wall
                and (given or row.wall > _THINNEST_BOOM)
            ):
                return replace(row, material=made_of, wall=self.size("boom_wall", row.wall))
        inch = size_name(size).endswith("in")
        usual = 1.0 if made_of.solders else _SIXTEENTH if inch else 1.5
        wall = self.size("boom_wall", wall or usual)
        if wall >= size / 2:
            why = f"a wall of {size_name(wall)} leaves no bore in a {size_name(size)} boom."
            thinner = bound("construction.boom_wall", "most", f"{math.floor(size) / 10:g} mm")
            raise refuse("construction.boom_wall", why, thinner, "construction.boom")
        return Stock(made_of, size, wall, 12 * FOOT if inch else 3000, section)

    def element_sizes(self, stock: StockTable, smallest: float, largest: float) -> list[float]:
        """Returns the stock sizes from smallest_element to largest_element, with these defaults."""
        smallest, largest = nearest(smallest, stock.sizes), nearest(largest, stock.sizes)
        if self._table.smallest_element:
            largest = max(largest, nearest(self._table.smallest_element, stock.sizes))
        largest = self.size("largest_element", largest)
        fitting = [size for size in stock.sizes if size <= largest + SAME_SIZE]
        smallest = self.size("smallest_element", min(smallest, max(fitting, default=largest)))
        rows = self._design.array.elements
        if rows and all(row.diameters for row in rows):  # they are no choice of ours
            self.made = {key: value for key, value in self.made.items() if "_element" not in key}
        if smallest > largest + SAME_SIZE:
            why = f"smallest_element is larger than largest_element ({size_name(largest)})."
            thinner = bound("construction.smallest_element", "most", size_name(largest))
            raise refuse("construction.smallest_element", why, thinner)
        if sizes := [size for size in fitting if size >= smallest - SAME_SIZE]:
            return sizes
        ends = ("construction.largest_element", "construction.smallest_element")
        raise refuse(
            "construction.stock",
            f"{stock.name} has no size from {size_name(smallest)} to {size_name(largest)}.",
            "construction.stock",
            Fix(dict.fromkeys(ends, size_name(nearest(largest, stock.sizes)))),
        )


def _bare(name: str) -> str:
    return name.lower().replace("-", "").replace(" ", "")
