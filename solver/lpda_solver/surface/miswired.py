"""The impedance of two booms or strips with each defect in their wiring, from one solution.

The metal is given more ports: one in the joint of each half element, and one across the booms
wherever they might be shorted. A defect is then only a way to open, short or join those ports.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from lpda_solver.array import Array
from lpda_solver.cores import one_thread_each
from lpda_solver.defects import Defect, Miswired, driven_numbers, loose_joints, reversals, shorts
from lpda_solver.effort import stretches
from lpda_solver.meshing.assembly import Mesh
from lpda_solver.meshing.mesh import Link
from lpda_solver.parameters import Lengthen, Parameter, Spread
from lpda_solver.pieces import (
    Bond,
    Conductor,
    Load,
    MastJoint,
    Pair,
    Piece,
    Rod,
    Sheet,
    Strip,
    Tube,
)
from lpda_solver.problem import Problem
from lpda_solver.surface.basis import Wiring
from lpda_solver.surface.equations import wavenumber
from lpda_solver.surface.solution import Solver
from lpda_solver.sweep import Complexes, Floats, band_indices, band_of

WIDE_STRETCH = 2.5  # the ratio of its frequencies; over a sweep's span, few and wide are quicker
_INSIDE = 1.0  # mm from the end of a boom


def miswired(
    problem: Problem, mesh: Mesh, array: Array, mhz: Floats, tick: Callable[[], None]
) -> Miswired:
    """Returns the ohms at the port with each short, each loose half and each reversal."""
    booms, numbers = _booms(problem), driven_numbers(array)
    places = dict(shorts(array))
    if array.feeder.termination.kind != "short":
        rear = max(boom.x[0] for boom in _shapes_of_booms(problem))
        places[Defect("rear-short")] = rear + _INSIDE
    bridges = {defect: _facing(problem, mesh, x) for defect, x in places.items()}
    links = list(dict.fromkeys(bridges.values()))
    port_of = {defect: 1 + links.index(link) for defect, link in bridges.items()}
    solver = Solver(replace(mesh.surface, links=(*mesh.surface.links, *links)))

    # The ports are the feed, then each link, and then each joint.
    wiring, halves = solver.wiring, [half for n in numbers for half in _halves(problem, n)]
    across = np.eye(len(links), wiring.count, wiring.count - len(links))
    joints = [_joint(wiring, mesh, half) for half in halves]
    every = _admittances(solver, np.vstack([wiring.source, across, *joints]), mhz, tick)
    feeder, at_joints = slice(1 + len(links)), slice(1 + len(links), None)
    # On a sound antenna, every link is open and every joint is shorted.
    ohms = np.linalg.inv(every[:, feeder, feeder])

    found: Miswired = {}
    for defect, n in port_of.items():
        found[defect] = (ohms[:, 0, 0] - ohms[:, 0, n] ** 2 / ohms[:, n, n])[None]
    mutual = ohms @ every[:, feeder, at_joints]
    seen = every[:, at_joints, at_joints] - every[:, at_joints, feeder] @ mutual
    for n in range(len(halves)):
        more = mutual[:, 0, n] ** 2 / (seen[:, n, n] + loose_joints(mhz))
        found[Defect("contact", (numbers[n // 2],), n % 2)] = ohms[:, 0, 0] + more

    # A reversal negates the coupling through space between the reversed elements and the others.
    # With every link shorted, that coupling is all that there is between their joints. This is only
    # an estimate, since it leaves out the current on the outsides of the booms.
    senses = [0.5 if half.touches[0] == booms[1] else -0.5 for half in halves]
    dipoles = np.repeat(np.eye(len(numbers)), 2, axis=1) * senses
    coupling = dipoles @ every[:, at_joints, at_joints] @ dipoles.T
    taps = np.eye(1 + len(links))[[port_of[Defect("feeder-short", (n,))] for n in numbers]]
    for defect in reversals(array):
        signs = np.where(np.isin(numbers, defect.elements), -1, 1)
        change = taps.T @ (coupling * (np.outer(signs, signs) - 1)) @ taps
        found[defect] = np.linalg.inv(every[:, feeder, feeder] + change)[None, :, 0, 0]
    return found


def _joint(wiring: Wiring, mesh: Mesh, half: Conductor) -> Floats:
    """Returns the source that is one volt from a half element's boom to the half itself."""
    starts, ends = np.transpose(wiring.pairs)
    own, boom = mesh.cells[half.name], mesh.cells[half.touches[0]]
    outward = np.isin(starts, boom) & np.isin(ends, own)
    return np.asarray(1.0 * outward - (np.isin(starts, own) & np.isin(ends, boom)))


def _admittances(solver: Solver, ports: Floats, mhz: Floats, tick: Callable[[], None]) -> Complexes:
    bands = stretches([band_of(mhz)], WIDE_STRETCH)
    which = band_indices(bands, mhz)
    with one_thread_each():
        solved = enumerate(solver.for_ports(ports, bands, tick))
        parts = [one.admittances(ports, wavenumber(1) * mhz[which == n]) for n, one in solved]
    return np.concatenate(parts)


def _booms(problem: Problem) -> Pair:
    spread = problem.motions[Parameter("gap")]
    assert isinstance(spread, Spread)
    return spread.booms


def _shapes_of_booms(problem: Problem) -> list[Tube | Strip]:
    every: list[Tube | Strip] = [*problem.every(Tube), *problem.every(Strip)]
    return [one for one in every if one.name in _booms(problem)]


def _halves(problem: Problem, number: int) -> Sequence[Conductor]:
    motion = problem.motions[Parameter("length", number)]
    assert isinstance(motion, Lengthen)
    return [one for one in _conductors(problem) if one.name in motion.conductors]


def _conductors(problem: Problem) -> list[Conductor]:
    return [one for one in problem.pieces if isinstance(one, Conductor)]


def _facing(problem: Problem, mesh: Mesh, x: float) -> Link:
    """Returns a wire between the cells of the two booms that face each other at this X."""
    surface, booms = mesh.surface, _booms(problem)
    gap = np.mean([boom.axis for boom in _shapes_of_booms(problem)], axis=0)
    apart = np.linalg.norm(surface.corners.mean(axis=1) - (x, *gap), axis=1).round(6)
    own = (np.isin(surface.cells, mesh.cells[name]) for name in booms)
    first, second = (int(surface.cells[np.where(on, apart, np.inf).argmin()]) for on in own)
    return Link(first, second)


def with_reversed(problem: Problem, numbers: Sequence[int]) -> Problem:
    """Returns the problem with both halves of these elements pointing the other way."""
    names = {half.name for number in numbers for half in _halves(problem, number)}

    def turned(one: Piece) -> Piece:
        if isinstance(one, Rod) and one.name in names:
            return replace(one, path=tuple((x, -y, z) for x, y, z in one.path))
        if isinstance(one, Sheet) and one.name in names:
            return replace(one, outline=tuple((x, -y, z) for x, y, z in one.outline))
        if isinstance(one, Strip) and one.name in names:
            start, end = ((x, -y, z) for x, y, z in (one.start, one.end))
            return replace(one, start=start, end=end)
        return one

    return replace(problem, pieces=tuple(map(turned, problem.pieces)))


def with_open_rear(problem: Problem) -> Problem:
    """Returns the problem without whatever joins its booms, or anything that is bolted to that."""
    booms = set(_booms(problem))
    gone = {one.name for one in _conductors(problem) if booms <= set(one.touches)}
    gone |= {
        name for bond in problem.every(Bond) if gone & {*bond.between} for name in bond.between
    }

    def stays(one: Piece) -> bool:
        if isinstance(one, Bond | Load):
            return {*one.between} != booms and not gone & {*one.between}
        name = one.conductor if isinstance(one, MastJoint) else getattr(one, "name", "")
        return name not in gone

    return replace(problem, pieces=tuple(filter(stays, problem.pieces)))
