"""Beams that branch out from the mast as cantilevers, some held up by guys.

They are linear elastic Euler-Bernoulli beams, and statics gives every moment. Each guy is first set
to hold its beam level; it then stretches under ice, by the force method. Deflections are small, and
nothing twists or buckles. It is plain Python, so that `solve` need not load numpy.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from lpda_solver.structure.lines import Line
from lpda_solver.structure.profiles import Profile
from lpda_solver.structure.weather import FASTEST, GRAVITY, ICE, ROUND, Duty, Weather, speed
from lpda_solver.vectors import ZERO, Vec, add, cross, dot, scaled

_BEARINGS = [math.radians(a) for a in range(0, 180, 15)]  # of the wind; each is also reversed


@dataclass(frozen=True)
class Beam:
    name: str  # of the part that it is a stretch of
    start: Vec
    end: Vec
    profile: Profile
    density: float
    modulus: float  # Young's
    strength: float  # at yield
    parent: int | None  # the earlier beam whose end holds it, or else the mast does

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def way(self) -> Vec:
        return scaled(add(self.end, self.start, -1), 1 / self.length)


class Lump(NamedTuple):
    """A part that adds weight and drag, but no stiffness."""

    at: Vec
    on: int | None  # the beam whose end carries it, or else the mast does
    newtons: float
    areas: Vec = ZERO  # seen along X, Y and Z
    run: float = 0.0  # of a wire, which gathers ice
    size: float = 0.0  # that wire's diameter


@dataclass(frozen=True)
class Guy:
    """A line from the end of the beam `held` up to the end of the beam `post`."""

    line: Line
    held: int
    post: int


@dataclass(frozen=True)
class Skeleton:
    beams: Sequence[Beam]
    lumps: Sequence[Lump]
    guys: Sequence[Guy]
    down: Vec


class Force(NamedTuple):
    on: int | None
    at: Vec
    newtons: Vec


class _LoadCase(NamedTuple):
    """The force at each beam's start, and the moments at its start, middle and end."""

    forces: list[Vec]
    moments: list[tuple[Vec, Vec, Vec]]
    on_mast: tuple[Vec, Vec]  # force, and moment about the origin


@dataclass(frozen=True)
class Analysis:
    duties: list[Duty]  # one for each part
    drag: float  # the most on the mast
    torque: float  # N mm, about the mast


def analyse(skeleton: Skeleton, weather: Weather, mast: Vec) -> Analysis:
    """Returns each part's stress, sag and survival wind, and the load on the mast at `mast`."""
    rest, guys_at_rest = iced, guys_iced = _dead_load(skeleton, Weather(ice=0))
    if weather.ice:
        iced, guys_iced = _dead_load(skeleton, weather, guys_at_rest)
    level = cross(skeleton.down, (1, 0, 0))
    ways = (add(scaled(level, math.sin(a)), (1, 0, 0), math.cos(a)) for a in _BEARINGS)
    winds = [_wind_load(skeleton, weather, way) for way in ways]
    drops = [dot(move, skeleton.down) for move in _deflections(skeleton, rest)]

    duties: dict[str, list[Duty]] = {}
    for n, beam in enumerate(skeleton.beams):
        at_rest, _ = _Section(beam, skeleton.down, rest, n).peak([], 0)
        section = _Section(beam, skeleton.down, iced, n)
        stress, yielding = section.peak([wind.moments[n] for wind in winds], weather.pressure)
        duty = Duty(beam.name, "MPa", at_rest, stress, beam.strength, drops[n], speed(yielding))
        duties.setdefault(beam.name, []).append(duty)
    found = [*map(_worst, duties.values())]
    for guy, before, after in zip(skeleton.guys, guys_at_rest, guys_iced, strict=True):
        survival = FASTEST if after < guy.line.limit else 0
        found.append(Duty(guy.line.name, "N", before, after, guy.line.limit, 0, survival))
    loads = [wind.on_mast for wind in winds]
    torques = (dot(add(moment, cross(mast, force), -1), skeleton.down) for force, moment in loads)
    drag = max(math.hypot(*force) for force, _ in loads)
    return Analysis(found, drag * weather.pressure, max(map(abs, torques)) * weather.pressure)


def _worst(duties: Sequence[Duty]) -> Duty:
    return replace(
        min(duties, key=lambda duty: duty.survival),
        at_rest=max(duty.at_rest for duty in duties),
        in_weather=max(duty.in_weather for duty in duties),
        sag=max(duty.sag for duty in duties),
    )


def _dead_load(
    skeleton: Skeleton, weather: Weather, set_to: Sequence[float] | None = None
) -> tuple[_LoadCase, list[float]]:
    """Returns the load case of weight and ice, and each guy's tension.

    A guy's tension changes by d / (f + L / EA), where d is how far its beam moves away from it, and
    f how far 1 N pulls that back. With no tensions `set_to`, L / EA is left out, which finds those
    that hold the beams level.
    """

    def weight(beam: Beam) -> Vec:
        own, ice = beam.density * beam.profile.area, ICE * weather.ice_area(beam.profile.girth)
        return scaled(skeleton.down, GRAVITY * (own + ice))

    def lump_weight(lump: Lump) -> float:
        ice = weather.ice_area(math.pi * lump.size) * lump.run
        return lump.newtons + GRAVITY * ICE * ice

    weights = [Force(x.on, x.at, scaled(skeleton.down, lump_weight(x))) for x in skeleton.lumps]

    def guyed(tensions: Sequence[float]) -> _LoadCase:
        pulls = (_pull(skeleton, *pair) for pair in zip(skeleton.guys, tensions, strict=True))
        return _statics(skeleton, weight, chain(weights, *pulls))

    tensions = list(set_to or [0.0] * len(skeleton.guys))
    if skeleton.guys:
        moved = _deflections(skeleton, guyed(tensions))
        for n, guy in enumerate(skeleton.guys):
            lifting, _ = _pull(skeleton, guy, 1)
            each = _deflections(skeleton, _statics(skeleton, lambda _: ZERO, [lifting]))[guy.held]
            stretch = guy.line.length / guy.line.stiffness if set_to else 0
            closer = dot(moved[guy.held], lifting.newtons) / (dot(each, lifting.newtons) + stretch)
            tensions[n] = max(0.0, tensions[n] - closer)
    return guyed(tensions), tensions


def _pull(skeleton: Skeleton, guy: Guy, tension: float) -> tuple[Force, Force]:
    """Returns a guy's forces on the beam that it holds and on its post."""
    low, high = skeleton.beams[guy.held].end, skeleton.beams[guy.post].end
    up = scaled(add(high, low, -1), tension / math.dist(low, high))
    return Force(guy.held, low, up), Force(guy.post, high, scaled(up, -1))


def _wind_load(skeleton: Skeleton, weather: Weather, wind: Vec) -> _LoadCase:
    """Returns the load case of a wind along this unit vector, at a dynamic pressure of 1 MPa.

    Only the wind's part u across a beam loads it, with Cd (height + 2 ice) |u| u on each mm.
    """

    shares = abs(wind[0]), abs(wind[1]), abs(wind[2])

    def drag(beam: Beam) -> Vec:
        across = add(wind, beam.way, -dot(wind, beam.way))
        height = beam.profile.height + 2 * weather.ice
        return scaled(across, beam.profile.drag * height * math.hypot(*across))

    def pushed(lump: Lump) -> Force:
        area = dot(shares, lump.areas)
        iced = 1 + 2 * weather.ice / lump.size if lump.size else 1
        return Force(lump.on, lump.at, scaled(wind, ROUND * area * iced))

    return _statics(skeleton, drag, (pushed(x) for x in skeleton.lumps if x.areas != ZERO))


def _statics(
    skeleton: Skeleton, line_load: Callable[[Beam], Vec], loads: Iterable[Force]
) -> _LoadCase:
    """Sums each beam's `line_load`, in N/mm, and the point loads from the tips in to the mast."""
    carried: dict[int | None, tuple[Vec, Vec]] = {}

    def carry(on: int | None, force: Vec, moment: Vec) -> None:
        before, turning = carried.get(on, (ZERO, ZERO))
        carried[on] = add(before, force), add(turning, moment)

    for on, at, force in loads:
        carry(on, force, cross(at, force))
    forces, moments = [], []
    for n, beam in reversed(list(enumerate(skeleton.beams))):
        force, moment = carried.get(n, (ZERO, ZERO))
        own, run = scaled(line_load(beam), beam.length), scaled(beam.way, beam.length)
        at_end = add(moment, cross(beam.end, force), -1)
        lever, bowing = cross(run, force), cross(run, own)
        at_start = add(add(at_end, lever), bowing, 1 / 2)
        moments.append((at_start, add(add(at_end, lever, 1 / 2), bowing, 1 / 8), at_end))
        forces.append(whole := add(force, own))
        carry(beam.parent, whole, add(at_start, cross(beam.start, whole)))
    return _LoadCase(forces[::-1], moments[::-1], carried[None])


def _bending_axes(beam: Beam, down: Vec) -> tuple[Vec, Vec]:
    """Returns the axes that a beam bends about: up and down, and then sideways."""
    level = cross(beam.way, down if abs(dot(beam.way, down)) < 0.99 else (1, 0, 0))
    level = scaled(level, 1 / math.hypot(*level))
    return level, cross(beam.way, level)


def _deflections(skeleton: Skeleton, case: _LoadCase) -> list[Vec]:
    """Returns how far each beam's end moves.

    With the curvature k = M / EI at a beam's start, middle and end, Simpson's rule is exact for
    these loads: it turns by L (k0 + 4 k1 + k2) / 6, and deflects by L^2 (k0 + 2 k1) / 6.
    """
    moves: list[Vec] = []
    turns: list[Vec] = []
    for beam, moments in zip(skeleton.beams, case.moments, strict=True):
        move = turn = ZERO
        if beam.parent is not None:
            turn, lever = turns[beam.parent], add(beam.end, skeleton.beams[beam.parent].end, -1)
            move = add(moves[beam.parent], cross(turn, lever))
        axes = _bending_axes(beam, skeleton.down)
        for axis, inertia in zip(axes, beam.profile.inertias, strict=True):
            start, middle, end = (dot(m, axis) / (beam.modulus * inertia) for m in moments)
            turn = add(turn, axis, beam.length * (start + 4 * middle + end) / 6)
            move = add(move, cross(axis, beam.way), beam.length**2 * (start + 2 * middle) / 6)
        moves.append(move)
        turns.append(turn)
    return moves


class _Section:
    """One beam's stresses under its weight, to which a wind's can be added.

    The bending stresses M / Z about its two axes are one complex number. They add at a corner, and
    otherwise combine as a vector. The axial stress F / A goes on top.
    """

    def __init__(self, beam: Beam, down: Vec, weight: _LoadCase, n: int) -> None:
        self._beam, self._axes = beam, _bending_axes(beam, down)
        self._axial = abs(dot(weight.forces[n], beam.way)) / beam.profile.area
        self._dead = [self._stresses(moment) for moment in weight.moments[n]]

    def _stresses(self, moment: Vec) -> complex:
        (level, upright), (first, second) = self._axes, self._beam.profile.moduli
        return complex(dot(moment, level) / first, dot(moment, upright) / second)

    def _combined(self, both: complex) -> float:
        return abs(both.real) + abs(both.imag) if self._beam.profile.cornered else abs(both)

    def peak(self, winds: Sequence[Sequence[Vec]], pressure: float) -> tuple[float, float]:
        """Returns the greatest stress at this wind pressure, and the pressure at first yield."""
        most, yielding = max(map(self._combined, self._dead)), math.inf
        spare = self._beam.strength - self._axial
        if most >= spare:
            yielding = 0.0
        for moments in winds:
            for dead, wind in zip(self._dead, map(self._stresses, moments), strict=True):
                blown = pressure * wind
                most = max(most, self._combined(dead + blown), self._combined(dead - blown))
                if yielding and abs(wind) > 1e-9:
                    yielding = min(yielding, self._yield_pressure(spare, dead, wind))
        return most + self._axial, yielding

    def _yield_pressure(self, spare: float, dead: complex, wind: complex) -> float:
        """Returns the least q at which the bending stress dead ± q wind reaches `spare`."""
        if self._beam.profile.cornered:
            corners = (1 + 1j, 1 - 1j)  # or the opposite one, if that is in more stress
            pairs = ((abs((dead * one).real), abs((wind * one).real)) for one in corners)
            return min((spare - before) / rate for before, rate in pairs if rate > 1e-12)
        along, rate = abs((dead * wind.conjugate()).real), abs(wind) ** 2
        return (math.sqrt(along**2 + rate * (spare**2 - abs(dead) ** 2)) - along) / rate
