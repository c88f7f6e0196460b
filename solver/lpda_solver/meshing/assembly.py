"""Meshes a whole Problem: each conductor, the joints between them, and what is lumped across."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from lpda_solver.array import wavelength
from lpda_solver.constants import PERFECT, surface_resistance
from lpda_solver.meshing import rods, sheets, strips
from lpda_solver.meshing.blocks import mesh_blocks, mesh_filler
from lpda_solver.meshing.grading import CellSizes
from lpda_solver.meshing.joints import Footprint, JointError, check_contacts, check_room, no_joint
from lpda_solver.meshing.mesh import Indices, Link, Mesher, Surface
from lpda_solver.meshing.tubes import TubeMesh, mesh_tubes
from lpda_solver.pieces import (
    Block,
    Bond,
    Conductor,
    Dielectric,
    Load,
    Pair,
    Port,
    Rod,
    Sheet,
    Strip,
    Tube,
)
from lpda_solver.problem import Problem
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span, Vec, either_side

C = TypeVar("C")
H = TypeVar("H")
_FLARE = 0.5  # mm; a tube stops this far short of the block that caps it, and flares to its edge
_ON_BLOCKS = 9.0  # mm; the longest cell there, since their faces lie close together
_SAMPLES = 9  # along a dielectric, in sharing it among the bays


@dataclass(frozen=True)
class Mesh:
    """A surface, and where each conductor lies in it."""

    surface: Surface
    points: dict[str, range] = field(default_factory=dict)  # less those of what it is joined to
    footprints: Sequence[Span] = ()  # the range of X that each joint takes on a boom
    heights: dict[str, Span] = field(default_factory=dict)  # the range of Z of each boom
    cells: dict[str, Indices] = field(default_factory=dict)


def mesh(problem: Problem, fineness: int = 1) -> Mesh:
    """Returns the mesh, or raises JointError. A `fineness` of 2 halves the cells."""
    check_contacts(problem.pieces)
    shortest = wavelength(problem.goal.high)
    if problem.board:  # on its face, a wave is shorter by up to this much
        shortest /= math.sqrt((problem.board.permittivity + 1) / 2)
    return _Assembly(problem, CellSizes(shortest, fineness)).mesh()


class _Assembly:
    def __init__(self, problem: Problem, sizes: CellSizes) -> None:
        self._problem, self._sizes, self._mesher = problem, sizes, Mesher()
        self._named = {one.name: one for one in problem.pieces if isinstance(one, Conductor)}
        self._cells: dict[str, Sequence[int]] = {}
        self._points: dict[str, range] = {}
        self._tubes: dict[str, TubeMesh] = {}
        self._spines: dict[str, strips.Spine] = {}

    def _touched(self, conductor: Conductor, kind: type[C]) -> list[C]:
        return [one for name in conductor.touches if isinstance(one := self._named[name], kind)]

    def _touching(self, kind: type[C], host: type[H], count: int) -> list[tuple[C, list[H]]]:
        """Returns each conductor of a kind that touches this many hosts, with those hosts."""
        every = ((one, self._touched(one, host)) for one in self._named.values())
        return [(one, on) for one, on in every if isinstance(one, kind) and len(on) == count]

    def _discs(self, rod: Rod) -> list[float]:
        """Returns how far back from a rod's tip each sheet on it is."""
        discs = (sheet for sheet in self._problem.every(Sheet) if rod.name in sheet.touches)
        return [sheets.back_from_tip(disc, rod) for disc in discs]

    def _add(self, conductor: Conductor, mesh_it: Callable[..., None], *others: Any) -> None:
        """Meshes a conductor, and notes which cells and points are its own."""
        mesher = self._mesher
        cells, points = mesher.cell_count, len(mesher.points)
        mesh_it(mesher, conductor, *others)
        self._cells[conductor.name] = range(cells, mesher.cell_count)
        self._points[conductor.name] = range(points, len(mesher.points))

    def mesh(self) -> Mesh:
        sizes, footprints = self._sizes, self._lay_tubes() + self._lay_strips()
        self._mesh_sheets()
        for block, pair in self._touching(Block, Tube, 2):
            lower, upper = (self._tubes[t.name] for t in sorted(pair, key=lambda t: t.axis[1]))
            self._add(block, mesh_filler, lower, upper, sizes.longest)
        for rod in self._problem.every(Rod):
            if not rod.touches:
                self._add(rod, rods.mesh_free, self._discs(rod), sizes)
        for disc, (rod,) in self._touching(Sheet, Rod, 1):
            if rod.name in self._points:
                loops = np.reshape(self._points[rod.name], (-1, 4 * sizes.fineness))
                self._add(disc, sheets.mesh_disc, rod, loops, sizes.longest)
        self._join_blocks()
        for name, one in self._named.items():
            if name not in self._cells and name not in self._tubes:
                raise no_joint(one)
        self._link()
        heights = {n: (t.outline.imag.min(), t.outline.imag.max()) for n, t in self._tubes.items()}
        heights |= {name: (spine.level,) * 2 for name, spine in self._spines.items()}
        surface = replace(self._mesher.surface(), board=self._problem.board)
        cells = self._owned(surface)
        lossy = replace(surface, resistances=self._resistances(surface, cells))
        return Mesh(lossy, self._points, footprints, heights, cells)

    def _owned(self, surface: Surface) -> dict[str, Indices]:
        """Returns each conductor's cells. A tube's are known by their newest points."""
        found = {name: np.array(cells, np.int64) for name, cells in self._cells.items()}
        taken, newest = [c for own in found.values() for c in own], surface.triangles.max(axis=1)
        for name in self._tubes:
            found[name] = np.setdiff1d(surface.cells[np.isin(newest, self._points[name])], taken)
        return found

    def _resistances(self, surface: Surface, cells: dict[str, Indices]) -> Floats:
        """Returns each triangle's surface resistance. The two faces of a sheet or a tooth share its
        current. A spine's is on the face toward its twin."""
        found = np.zeros(surface.cell_count)
        for name, own in cells.items():
            both = isinstance(self._named[name], Sheet | Strip) and name not in self._spines
            faces = 2 if both else 1
            found[own] = surface_resistance(self._problem.conductivities.get(name, PERFECT)) / faces
        return found[surface.cells]

    def _lay_tubes(self) -> list[Span]:
        """Meshes the tubes with their sleeves and branches. Returns every joint's footprint."""
        branches, caps = self._touching(Rod, Tube, 1), self._touching(Block, Tube, 1)
        tubes = {tube.name: tube for tube in self._problem.every(Tube)}
        for block, (tube,) in caps:
            if abs(block.x[0] - tube.x[1]) > 1e-3:
                fix = f"Start it at X = {tube.x[1]:g} mm"
                raise JointError(block.name, f"does not cap the front of {tube.name}", fix)
            tubes[tube.name] = replace(tube, x=(tube.x[0], tube.x[1] - _FLARE))
        joints = [Footprint(rod, rods.footprint(rod)) for rod, _ in branches]
        joints += [Footprint(block, block.x) for block, _ in self._touching(Block, Tube, 2)]
        marks = [x for joint in joints for x in joint.x]
        for sheet in self._problem.every(Sheet):
            if under := self._touched(sheet, Tube):
                marks += (xs := sheets.stations(sheet, under))
                joints.append(Footprint(sheet, (xs[0], xs[-1]), sheets.is_upright(sheet)))
        joints += [Footprint(block, (block.x[0] - _FLARE, block.x[1])) for block, _ in caps]
        check_room([*joints, *(Footprint(t, t.x, True) for t in tubes.values() if t.touches)])
        dipoles = [(rod.path[-1][0], 2 * rods.reach(rod, tube)[1]) for rod, (tube,) in branches]
        self._tubes = mesh_tubes(self._mesher, tubes, marks, dipoles, self._sizes)
        for rod, (tube,) in branches:
            self._add(rod, rods.mesh_branch, self._tubes[tube.name], self._discs(rod), self._sizes)
        for name, meshed in self._tubes.items():
            self._points[name] = range(meshed.loops[0][0], meshed.loops[-1][-1] + 1)
            for host in meshed.tube.touches:
                self._tubes[host].fit_sleeve(meshed)
        for meshed in self._tubes.values():
            meshed.close()
        return [joint.x for joint in joints]

    def _lay_strips(self) -> list[Span]:
        """Meshes the strips, with all that is joined to them. Returns each tooth's footprint."""
        own = [strip for strip in self._problem.every(Strip) if not strip.touches]
        teeth, ridges = self._touching(Strip, Strip, 1), self._touching(Rod, Strip, 1)
        walls = [block for block, _ in self._touching(Block, Strip, 2)]
        for strip in own:
            twin = next((other for other in own if other != strip), None)
            its = [tooth for tooth, (host,) in teeth if host == strip]
            self._spines[strip.name] = strips.Spine(strip, twin, its, self._sizes)
        if not (spines := list(self._spines.values())):
            return []
        joints = [point[0] for rod, _ in ridges for point in rod.path]
        joints += [wall.x[1] for wall in walls]
        stations = strips.stations(spines, joints, self._sizes)
        ridge = max((rods.half_side(rod) for rod, _ in ridges), default=0.0)
        feed = next((port.at[0] for port in self._problem.every(Port)), math.inf)
        for spine in spines:
            self._add(spine.strip, spine.lay, stations, ridge, feed)
        for tooth, (host,) in teeth:
            if host.name in self._spines:
                self._add(tooth, self._spines[host.name].add_tooth)
        for rod, (host,) in ridges:
            if host.name in self._spines:
                self._add(rod, self._spines[host.name].add_ridge)
        for wall in walls:
            self._add(wall, strips.add_wall, self._spines)
        return strips.footprints(spines)

    def _mesh_sheets(self) -> None:
        """Meshes every sheet but those on a rod or a block."""
        every, longest = self._problem.every(Sheet), self._sizes.longest
        welds: dict[sheets.Key, int] = {}
        for sheet in every:
            tubes = [self._tubes[tube.name] for tube in self._touched(sheet, Tube)]
            later = any(isinstance(self._named[name], Block | Rod) for name in sheet.touches)
            joined = [other for other in every if _touch(sheet, other)]
            if joined and (tubes or later):
                raise no_joint(joined[0])
            if tubes and not sheets.is_upright(sheet):
                self._add(sheet, sheets.mesh_lying, tubes, longest)
            elif not later:
                edges = [edge for other in joined for edge in sheets.common_edges(sheet, other)]
                self._add(sheet, sheets.mesh_standing, self._tubes.values(), edges, welds, longest)

    def _join_blocks(self) -> None:
        """Meshes the blocks on one grid, and then all that starts from one."""
        caps = {block.name: tube.name for block, (tube,) in self._touching(Block, Tube, 1)}
        blocks = [block for block in self._problem.every(Block) if block.name not in self._cells]
        blocks += [rods.as_block(rod) for rod, _ in self._touching(Rod, Block, 2)]
        if not blocks:
            return
        longest = min(self._sizes.longest, _ON_BLOCKS / self._sizes.fineness)
        cells, rims = mesh_blocks(self._mesher, blocks, caps, longest)
        self._cells |= cells
        for name, tube in self._tubes.items():
            for cap in (cap for cap in caps if caps[cap] == name):
                self._mesher.loft(tube.loops[-1], rims[cap])
        for one in self._named.values():
            if len(one.touches) == 1 and (cap := one.touches[0]) in caps:
                if isinstance(one, Sheet):
                    self._add(one, sheets.mesh_lip, rims[cap], self._sizes.longest)
                elif isinstance(one, Rod):
                    tube = self._tubes[caps[cap]]
                    self._add(one, rods.mesh_trailing, rims[cap], tube, self._sizes)

    def _link(self) -> None:
        mesher, dielectrics = self._mesher, self._problem.every(Dielectric)
        for pair in dict.fromkeys(one.between for one in dielectrics):
            mesher.links += self._capacitors(pair, [d for d in dielectrics if d.between == pair])
        for load in self._problem.every(Load):
            mesher.links.append(Link(*self._nearest(load.between, load.at), load=load.termination))
        for bond in self._problem.every(Bond):
            mesher.links.append(Link(*self._nearest(bond.between, bond.at)))
        for port in self._problem.every(Port):
            first, second = port.between
            if _touch(self._named[first], self._named[second]):
                if first in self._tubes or second in self._tubes:
                    fix = "Put it across a gap, or on a joint of two sheets"
                    raise JointError("A Port", f"is on the joint of {first} and {second}", fix)
                mesher.source += [(a, b) for a in self._cells[first] for b in self._cells[second]]
            elif all(isinstance(self._named[name], Sheet) for name in port.between):
                fix = "Let them share an edge, and let one list the other in `touches`"
                raise JointError("A Port", f"is across a gap between {first} and {second}", fix)
            else:
                mesher.source.append(self._nearest(port.between, port.at))
                mesher.links.append(Link(*mesher.source[-1]))

    def _nearest(self, pair: Pair, at: Vec) -> tuple[int, int]:
        """Returns the cell of each conductor that is nearest to a point."""

        def cell(name: str) -> int:
            if name in self._tubes:
                return self._tubes[name].cell(at)
            middles = np.array([*map(self._mesher.middle, self._cells[name])])
            return self._cells[name][int(np.linalg.norm(middles - at, axis=1).round(6).argmin())]

        return cell(pair[0]), cell(pair[1])

    def _capacitors(self, pair: Pair, dielectrics: Sequence[Dielectric]) -> list[Link]:
        """Shares each dielectric among the bays on either side of it, where two booms face."""
        first, second = ((self._tubes | self._spines)[name] for name in pair)
        stations = np.intersect1d(first.stations, second.stations)
        gap, middles = (first.axis + second.axis) / 2, (stations[1:] + stations[:-1]) / 2
        picofarads = np.zeros(len(middles))
        for one in dielectrics:
            places = np.linspace(*either_side(one.length / 2, one.position), _SAMPLES)
            bays = np.interp(places, middles, np.arange(len(middles)))
            onward, each = bays % 1, one.picofarads / _SAMPLES
            np.add.at(picofarads, np.floor(bays).astype(int), each * (1 - onward))
            np.add.at(picofarads, np.ceil(bays).astype(int), each * onward)
        return [
            Link(*self._nearest(pair, (x, gap.real, gap.imag)), own)
            for x, own in zip(middles.tolist(), picofarads.tolist(), strict=True)
            if own > 1e-4
        ]


def _touch(one: Conductor, other: Conductor) -> bool:
    return one.name in other.touches or other.name in one.touches
