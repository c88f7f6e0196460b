"""Turns an antenna's parts into beams and loads. A construction says which parts are beams, and
what holds each. All the rest hang on the nearest joint."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, repeat

from lpda_cad.parts.bulk import Bulk, bulk, cord_path
from lpda_cad.parts.geometry import (
    DOWN,
    Vec,
    X,
    along,
    between,
    cross,
    dot,
    path_length,
    times,
    toward,
)
from lpda_cad.parts.kinds import Bar, Wire
from lpda_cad.parts.kit import Item, Part
from lpda_cad.parts.stock import Material, Stock
from lpda_cad.parts.structure import Structure
from lpda_solver.structure import profiles
from lpda_solver.structure.beams import Beam, Guy, Lump, Skeleton, analyse
from lpda_solver.structure.lines import Line
from lpda_solver.structure.weather import GRAVITY, Duty, Weather

_SHELTERED = 2500.0  # mm2; a smaller piece is in the lee of what it is fixed to


def profile(stock: Stock) -> profiles.Profile:
    if stock.section == "angle":
        return profiles.angle(stock.size, stock.wall or 0)
    if stock.section == "square":
        return profiles.rectangle(stock.size, stock.width, stock.bore)
    return profiles.round_tube(stock.size, stock.bore)


def line(name: str, length: float, size: float, made_of: Material) -> Line:
    area = math.pi / 4 * size**2
    stiffness, strength = made_of.modulus * area, made_of.strength * area
    return Line(name, length, size, made_of.density, stiffness, strength)


def weigh(items: Sequence[Item]) -> tuple[float, float]:
    """Returns the mass in kilograms, and the X of the centre of gravity."""
    total = moment = 0.0
    for item in items:
        volume, middle, _ = bulk(item.body)
        kg = volume * item.body.material.density / 1e6
        total += kg * len(item.parts)
        moment += kg * sum(part.frame.place(middle).x for part in item.parts)
    return total, moment / total


class Rig:
    def __init__(
        self,
        items: Sequence[Item],
        mast: Vec,
        down: Vec = DOWN,
        hidden: Collection[str] = (),
        slung: Collection[str] = (),
        boom: Sequence[str] = (),
    ) -> None:
        """Starts a rig with no beams.

        `hidden` are families of item that the wind does not reach. `slung` are items that hang from
        the beams' ends on cords, which also take the weight off the beams. `boom` are the parts
        that count toward `Structure.boom_survival`.
        """
        self._items, self._mast, self._down = items, mast, down
        self._hidden, self._slung, self._boom = hidden, slung, boom
        self._bodies = {part.name: item.body for item in items for part in item.parts}
        self._beams: list[Beam] = []
        self._guys: list[Guy] = []

    def beam(
        self,
        part: str,
        start: Vec,
        end: Vec,
        held_by: int | None,
        stock: Stock | None = None,
        hole: float = 0.0,
        exposed: float = 1.0,
    ) -> int:
        """Adds a stretch of a bar, held by an earlier beam or the mast, and returns its index. A
        tube may be weakened by a `hole` of this size through both its sides. Only the `exposed`
        share of the wind's load falls on it."""
        if not stock:
            bar = self._bodies[part]
            assert isinstance(bar, Bar)
            stock = bar.stock
        metal = stock.material
        figures = (metal.density, metal.modulus, metal.strength)
        section = (
            profiles.drilled(profile(stock), stock.wall or 0, hole) if hole else profile(stock)
        )
        section = replace(section, drag=exposed * section.drag)
        self._beams.append(Beam(part, start, end, section, *figures, held_by))
        return len(self._beams) - 1

    def guy(self, part: str, held: int, post: int) -> None:
        rope = self._bodies[part]
        assert isinstance(rope, Wire)
        length = math.dist(self._beams[held].end, self._beams[post].end)
        self._guys.append(Guy(line(part, length, 2 * rope.shape.radius, rope.material), held, post))

    def nearest(self, family: str, point: Vec) -> str:
        """Returns the name of the bar of this family whose middle is nearest to `point`."""
        middles = {
            part.name: part.frame.place((item.body.length / 2, 0, 0))
            for item in self._items
            if item.family == family and isinstance(item.body, Bar)
            for part in item.parts
        }
        return min(middles, key=lambda name: math.dist(middles[name], point))

    @property
    def skeleton(self) -> Skeleton:
        joints = [beam.end for beam in self._beams]
        lumps = []
        for item in self._items:
            whole = bulk(item.body)
            for lump in (one for part in item.parts for one in self._lumps(item, part, whole)):
                distances = list(map(math.dist, joints, repeat(lump.at)))
                n = distances.index(min(distances))
                if item.name in self._slung:
                    lumps.append(lump._replace(on=n, at=joints[n]))
                else:
                    on_mast = math.dist(self._mast, lump.at) < math.dist(joints[n], lump.at)
                    lumps.append(lump if on_mast else lump._replace(on=n))
        if self._slung:
            beams = [replace(beam, density=0) for beam in self._beams]
            return Skeleton(beams, [x._replace(newtons=0) for x in lumps], (), self._down)
        return Skeleton(self._beams, lumps, self._guys, self._down)

    def _lumps(self, item: Item, part: Part, whole: Bulk) -> Iterator[Lump]:
        body, place = item.body, part.frame.place
        weight, middle = GRAVITY * body.material.density * whole.volume, place(whole.middle)
        if own := [beam for beam in self._beams if beam.name == part.name]:
            yield from _left_over(weight, middle, own)
        elif item.family in self._hidden or (item.group and not isinstance(body, Wire)):
            yield Lump(middle, None, weight)
        elif isinstance(body, Wire):
            yield from _along_a_wire(weight, body, [*map(place, cord_path(body.shape))])
        else:
            x, y, z = (b - a for a, b in whole._replace(points=(*map(place, whole.points),)).spans)
            if max(areas := (y * z, x * z, x * y)) > _SHELTERED:
                yield Lump(middle, None, weight, areas)
            else:
                yield Lump(middle, None, weight)

    def structure(
        self, weather: Weather, lines: Callable[[Weather], Sequence[Duty]] = lambda _: ()
    ) -> Structure:
        """Analyses the rig. `lines` gives the duties of any wires that are strung on it."""
        skeleton = self.skeleton
        found = dry = analyse(skeleton, weather, self._mast)
        if weather.ice:
            dry = analyse(skeleton, Weather(weather.wind), self._mast)
        bare = min(duty.survival for duty in (*dry.duties, *lines(Weather(weather.wind))))
        area = max(projected_area(skeleton, way) for way in (X, cross(self._down, X)))
        duties, (x, _, _) = [*found.duties, *lines(weather)], self._mast
        mass, balance = weigh(self._items)
        loads = found.drag, found.torque / 1000
        return Structure(weather, duties, bare, mass, balance, area, *loads, x, self._boom)


def projected_area(skeleton: Skeleton, way: Vec) -> float:
    """Returns the area in m² that faces `way`. No part is taken to shelter another."""
    beams = (b.profile.height * b.length * math.hypot(*cross(b.way, way)) for b in skeleton.beams)
    return (sum(beams) + sum(abs(dot(lump.areas, way)) for lump in skeleton.lumps)) / 1e6


def _left_over(weight: float, middle: Vec, beams: Sequence[Beam]) -> Iterator[Lump]:
    """Yields the weight that a part's beams leave out, such as a tube's end inside the next."""
    left, moment = weight, times(middle, weight)
    for beam in beams:
        own = GRAVITY * beam.density * beam.profile.area * beam.length
        left, moment = left - own, along(moment, between(beam.start, beam.end), -own)
    if left > 0.001 * weight:
        yield Lump(times(moment, 1 / left), None, left)


def _along_a_wire(weight: float, wire: Wire, path: Sequence[Vec]) -> Iterator[Lump]:
    size, whole = 2 * wire.shape.radius, path_length(path)
    turns = [path[0]]
    for point in path[1:]:  # a lump for each long stretch, not for each bend
        if math.dist(point, turns[-1]) > whole / 12:
            turns.append(point)
    each = whole / path_length(turns)
    for start, end in pairwise(turns):
        run = each * math.dist(start, end)
        x, y, z = (size * run * math.sqrt(max(0, 1 - share**2)) for share in toward(start, end))
        yield Lump(between(start, end), None, weight * run / whole, (x, y, z), run, size)
