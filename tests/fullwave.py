"""Shortcuts to the full-wave model, for antennas that no design file describes."""

from dataclasses import replace

import numpy as np
from scipy.spatial.distance import cdist

from lpda_cad.constructions.twin_boom.layout import BOOMS
from lpda_solver.array import Band, Goal
from lpda_solver.effort import Clock
from lpda_solver.meshing.assembly import Mesh
from lpda_solver.pieces import Port
from lpda_solver.problem import Problem
from lpda_solver.surface import statics
from lpda_solver.surface.backend import SurfaceBackend
from lpda_solver.surface.equations import wavenumber
from lpda_solver.surface.neighbours import Neighbours
from lpda_solver.surface.simulation import SurfaceSimulation


def problem_of(made, array=None):
    kit = made.construction.kit(array) if array else made.kit
    return made.construction.problem(array or made.array, kit)


def bare(made):
    """Only the booms, the elements and any short, fed straight across the gap at the front."""
    kept = (*BOOMS, "strap", *(f"element-{e.number}" for e in made.array.elements))
    items = tuple(one for one in made.kit.items if one.name in kept)
    kit = replace(made.kit, items=items, pieces=[Port(BOOMS, (made.kit.datum, 0, 0))])
    return made.construction.problem(made.array, kit)


def without(problem, kind):
    return replace(problem, pieces=tuple(p for p in problem.pieces if not isinstance(p, kind)))


def posed(pieces, low, high, ohms=75):
    return Problem(Goal((Band(low, high),), 0, ohms), tuple(pieces))


def simulation(problem, fineness=1):
    return SurfaceBackend(problem, fineness).solve(Clock([1]))


def solved(surface, low, high):
    """For a surface that is meshed by hand."""
    return SurfaceSimulation(posed((), low, high), Mesh(surface), Clock([1]))


def directly(run, mhz):
    """The ohms of a run's surface from its whole matrix, with no skeleton and no reduced basis."""
    basis, found = run.stretch(mhz[0]).basis, []
    source, samples = basis.wiring.source, basis.samples
    near = Neighbours.of(basis)
    magnetic, between_cells = statics.magnetic(basis, near), statics.electric(basis, near)
    outflow, elastance = basis.wiring.outflow, np.diag(0.111265 / basis.wiring.picofarads)
    electric = outflow.T @ (outflow.T @ between_cells.astype(float)).T + elastance
    apart = np.maximum(cdist(samples.points, samples.points), 1e-9)
    for k in map(wavenumber, mhz):
        smooth, parts = np.expm1(-1j * k * apart) / apart, (samples.matrix[n::4] for n in range(4))
        *currents, charges = (part.T @ (part.T @ smooth).T for part in parts)
        ohms = (1 + 1j) * np.sqrt(k / wavenumber(1)) * basis.resistance.toarray()
        matrix = k**2 * (magnetic + sum(currents)) - electric - charges
        admittance = source @ np.linalg.solve(matrix + ohms * 4 * np.pi * k / 376.73j, source)
        found.append(376.73j / (4 * np.pi * k * admittance))
    return np.array(found)


def reflection(impedance, ohms=75):
    return (np.asarray(impedance) - ohms) / (np.asarray(impedance) + ohms)


def average_gain(run, mhz):
    """Over the whole sphere and both polarisations: radiated power over the power fed in."""
    heights, weights = np.polynomial.legendre.leggauss(24)
    x, turn = (one.ravel() for one in np.meshgrid(heights, np.arange(32) * np.pi / 16))
    out = np.sqrt(1 - x**2)
    directions = np.column_stack([x, out * np.cos(turn), out * np.sin(turn)])
    first = np.column_stack([0 * x, -np.sin(turn), np.cos(turn)])
    solution = run.stretch(mhz)
    gains = sum(solution.gains(mhz, directions, p) for p in (first, np.cross(directions, first)))
    return (gains * np.tile(weights, 32)).sum() / 64
