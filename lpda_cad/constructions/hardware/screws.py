"""Screws, washers and nuts. The own frame of each has it standing on the plane Z = 0, with a
screw's shank pointing down.

A shank is modelled at the tap drill's size, so that it does not overlap the hole that it is in.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from lpda_cad.constructions.collector import Collector
from lpda_cad.design import data
from lpda_cad.design.quantities import INCH, is_metric, length, size_name
from lpda_cad.parts.drills import drill_for
from lpda_cad.parts.geometry import DOWN, Frame, Vec, X, square_to
from lpda_cad.parts.kinds import Bought, Shank
from lpda_cad.parts.kit import Supply
from lpda_cad.parts.shapes import Shape, cut, cylinder_z, hexagon, join, prism_z
from lpda_cad.parts.stock import material

RING = 0.8  # thickness of a ring terminal
PROUD = 0.3  # of its size, a thread stands beyond its lock nut: about two turns
SPARE = 0.5  # a clearance hole may be one drill larger, and the smallest head still covers it
_PILOT_OVER = 0.25  # the tap drill, at most, for a screw that forms its own thread
_FLANGE = 1.0  # thickness of a bolt's flange
_LEAST_BITE = 5.0  # length of a self-tapping screw
STAINLESS = "stainless steel"


@dataclass(frozen=True)
class Thread:
    name: str
    major: float
    tap: float  # drill
    clear: float  # drill
    head: float  # diameter
    washer_size: float
    washer_thickness: float
    nut_size: float
    nut_height: float
    lengths: tuple[float, ...]
    pan: float = 0.0  # the height of a pan head; a socket head is as high as the thread is wide
    flanged: tuple[float, ...] = ()  # a flange bolt's head: diameter, size across flats and height

    def at_least(self, wanted: float) -> float:
        """Returns the next length that is sold. Beyond the longest, threaded rod is cut."""
        return next((size for size in self.lengths if size >= wanted - 1e-6), math.ceil(wanted))

    def at_most(self, wanted: float) -> float:
        """Returns the longest sold length that fits. Under the shortest, that one is filed."""
        filed = math.floor(2 * wanted) / 2
        return max((size for size in self.lengths if size <= wanted + 1e-6), default=filed)

    @lru_cache(maxsize=256)  # noqa: B019  # threads are few, and a search asks often
    def screw(self, long: float, *, tapping: bool = False, ring: bool = False) -> Bought:
        """Returns a screw of this length, with a ring terminal under its head if `ring`."""
        lift = RING if ring else 0
        pieces = [
            cylinder_z(0, 0, self.head, (lift, lift + (self.pan or self.major))),
            cylinder_z(0, 0, self.tap, (lift - long, lift)),
        ]
        kind = "self-tapping" if tapping else "socket"
        if self.pan:
            kind = "pan-head self-tapping"
        name = f"{self.name} x {size_name(long)} stainless {kind} screw"
        sold = self.at_least(long)
        if sold - long > 1e-6:
            name = f"{self.name} x {size_name(sold)} stainless {kind} screw, filed to {long:g} mm"
        elif long > max(self.lengths):
            rod = size_name(math.ceil(long + self.nut_height + self.major))
            name = f"{self.name} stainless threaded rod, {rod} long, with a lock nut for a head"
        if ring:
            name += " and tinned ring terminal"
            pieces.append(cylinder_z(0, 0, self.head + 1, (0, RING)))
        return fastener(name, join(*pieces), Shank(self.major, long - lift))

    @lru_cache(maxsize=256)  # noqa: B019
    def bolt(self, long: float) -> Bought:
        """Returns a hexagon flange bolt of a sold length, which needs no washer on plastic."""
        flange, flats, high = self.flanged
        shape = join(
            prism_z(hexagon(0, 0, flats), (_FLANGE, high)),
            cylinder_z(0, 0, flange, (0, _FLANGE)),
            cylinder_z(0, 0, self.tap, (-long, 0)),
        )
        name = f"{self.name} x {size_name(long)} stainless hexagon flange bolt"
        return fastener(name, shape, Shank(self.major, long))

    def terminal_screw(self, room: float) -> Bought:
        """Returns a self-tapping screw and ring terminal. It needs its point, so is not filed."""
        long = self.at_most(max(room, _LEAST_BITE, min(self.lengths)))
        return self.screw(long, tapping=True, ring=True)

    @property
    def pilot(self) -> float:
        """The hole for a self-tapping screw: an ordinary drill, if one is near the tap drill."""
        ordinary = drill_for(self.tap, is_metric(self.clear))
        return ordinary if ordinary < self.tap + _PILOT_OVER else self.tap

    @property
    def tap_tool(self) -> Supply:
        return Supply(f"{self.name} tap", "1", "tap")

    @property
    def washer(self) -> Bought:
        thick = self.washer_thickness
        disc = cylinder_z(0, 0, self.washer_size, (0, thick))
        hole = cylinder_z(0, 0, self.clear, (-1, thick + 1))
        return fastener(f"{self.name} stainless washer", cut(disc, hole))

    def nut(self, bore: float = 0.0) -> Bought:
        """Returns a lock nut. Give `bore` for a thread that is modelled at its full size."""
        hole = cylinder_z(0, 0, bore or self.tap, (-1, self.nut_height + 1))
        shape = cut(prism_z(hexagon(0, 0, self.nut_size), (0, self.nut_height)), hole)
        return fastener(f"{self.name} stainless lock nut", shape)

    def bolt_through(
        self,
        hardware: Collector,
        name: str,
        title: str,
        grip: float,
        head: Frame,
        washer: bool = True,
    ) -> None:
        """Adds a screw that passes through `grip`, and its lock nut."""
        under = self.washer_thickness if washer else 0
        long = self.at_least(grip + under + self.nut_height + PROUD * self.major)
        hardware.add(name, title, self.screw(long), head)
        if washer:
            hardware.add(f"{name}-washer", "Washer", self.washer, _below(head, grip))
        hardware.add(f"{name}-nut", "Lock nut", self.nut(), _below(head, grip + under))

    def countersunk(self, hardware: Collector, name: str, grip: float, face: Frame) -> None:
        """Adds a screw through `grip`, and its lock nut. The flush head is not modelled."""
        long = self.at_least(grip + self.nut_height + PROUD * self.major)
        words = f"{self.name} x {size_name(long)} stainless countersunk screw"
        screw = fastener(words, cylinder_z(0, 0, self.tap, (-long, 0)), Shank(self.major, long))
        hardware.add(name, "Countersunk screw", screw, face)
        hardware.add(f"{name}-nut", "Lock nut", self.nut(), _below(face, grip))


def fastener(description: str, shape: Shape, shank: Shank | None = None) -> Bought:
    return Bought(description, material(STAINLESS), shape, role="fastener", shank=shank)


def _below(head: Frame, depth: float) -> Frame:
    return Frame((0, 0, -depth), X, DOWN).within(head)


def _thread(row: Mapping[str, Any], lengths: tuple[float, ...] = ()) -> Thread:
    sizes = (row["name"], row["major"], length(row["tap"]), length(row["clear"]), row["head"])
    shortest, longest = row.get("made", (0, math.inf))
    made = tuple(size for size in lengths if shortest <= size <= longest)
    values: list[Any] = [*sizes, *row.get("washer", (0, 0)), *row.get("nut", (0, 0)), made]
    values += [row.get("high", 0.0), tuple(row.get("flanged", ()))]
    return Thread(*values)


@cache
def threads(like: float) -> tuple[Thread, ...]:
    """Returns inch threads if the size `like` is in inches, or else metric ones."""
    table = data.table("hardware.toml")["metric" if is_metric(like) else "inch"]
    return tuple(_thread(row, tuple(map(length, table["lengths"]))) for row in table["threads"])


@cache
def self_tapper(metric: bool) -> Thread:
    """Returns the ST4.2 or No. 8 pan-head self-tapping screw. It has no nut or washer."""
    row = data.table("hardware.toml")["metric" if metric else "inch"]["tapper"]
    return _thread(row, tuple(map(length, row["lengths"])))


def inch_thread(name: str) -> Thread:
    table = data.table("hardware.toml")["inch"]
    return next(one for one in (*threads(INCH), *map(_thread, table["heavy"])) if one.name == name)


def small_thread(like: float) -> Thread:
    """Returns 4-40 or M3, for terminals and straps."""
    return next(thread for thread in threads(like) if thread.major > 2.8)


def thickest_thread(like: float, most: float) -> Thread:
    return next(thread for thread in reversed(threads(like)) if thread.major <= most)


def head_at(point: Vec, out: Vec) -> Frame:
    return Frame(point, square_to(out), out)
