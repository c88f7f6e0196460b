"""Works out how a mesh's points move for a millimetre more of each parameter."""

from dataclasses import replace

import numpy as np

from lpda_solver.meshing.assembly import Mesh
from lpda_solver.meshing.mesh import Surface
from lpda_solver.meshing.polygons import HAIR
from lpda_solver.meshing.sheets import is_upright, normal
from lpda_solver.parameters import Densen, Lengthen, Motion, Shift, Slide, Spread, Stretch, Widen
from lpda_solver.pieces import Bond, Rod, Sheet, Strip, Tube
from lpda_solver.problem import Problem
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span, either_side

_EASED_OVER = 60.0  # mm of tube, behind the rearmost range that slides, which takes up the strain


def moved(problem: Problem, mesh: Mesh, amounts: Floats) -> list[Surface]:
    """Returns a surface for each row of `amounts`, which has so much of each motion in turn."""
    surface, rates, found = mesh.surface, displacements(problem, mesh), []
    thicker, denser = (
        np.array([isinstance(motion, kind) for motion in problem.motions.values()])
        for kind in (Spread, Densen)
    )
    for row in amounts:
        if board := surface.board:
            bottom, top = np.add(board.z, either_side(row @ thicker / 2)).tolist()
            board = replace(board, z=(bottom, top), permittivity=board.permittivity + row @ denser)
        points = surface.points + np.tensordot(row, rates, 1)
        found.append(replace(surface, points=points, board=board))
    return found


def displacements(problem: Problem, mesh: Mesh) -> list[Floats]:
    """Returns a vector for each point, for each of the problem's motions in turn."""
    points, rods = mesh.surface.points, {rod.name: rod for rod in problem.every(Rod)}
    slides = [motion for motion in problem.motions.values() if isinstance(motion, Slide)]
    rigid = {slide: _with_its_joints(slide.x, mesh) for slide in sorted(slides, key=lambda s: s.x)}
    knots = [x for span in rigid.values() for x in span]
    sheets = {sheet.name: sheet for sheet in problem.every(Sheet)}
    loose = (one for one in (rods | sheets).values() if sheets.keys() >= set(one.touches))
    bonded = {name for bond in problem.every(Bond) for name in bond.between}
    free = [point for one in loose if one.name not in bonded for point in mesh.points[one.name]]
    rings: list[Tube | Sheet] = [*problem.every(Tube), *filter(is_upright, sheets.values())]
    worn = [one for one in rings if len(one.touches) == 1 and one.touches[0] in mesh.heights]
    strips = {strip.name: strip for strip in problem.every(Strip)}
    teeth = [strip for strip in strips.values() if strip.touches]

    def displaced(motion: Motion | None) -> Floats:
        shifts = np.zeros_like(points)
        match motion:
            case Lengthen(names):
                for name in names:
                    own = mesh.points[name]
                    if name in rods:
                        shifts[own] = _stretched(rods[name], points[own])
                    else:  # a strip, whose root is the boom's own points
                        shifts[own, 1] = points[own, 1] / np.abs(points[own, 1]).max()
            case Stretch(names, axis, at, by):
                moved = [point for name in names for point in mesh.points[name]]
                shifts[moved, axis] = np.interp(points[moved, axis], at, by)
            case Shift(names):
                shifts[[point for name in names for point in mesh.points[name]], 0] = 1
            case Slide():
                amounts = np.repeat([motion.way * (other == motion) for other in rigid], 2)
                places = np.maximum.accumulate([knots[0] - _EASED_OVER, *knots])
                shifts[:, 0] = np.interp(points[:, 0], places, [0.0, *amounts])
                shifts[free] = 0
                for tooth in teeth:  # its tip may be wider than the range that its root slides in
                    at_root = np.interp(tooth.start[0], places, [0.0, *amounts])
                    shifts[mesh.points[tooth.name], 0] = at_root
            case Widen(names):
                for name in names:
                    ys = points[mesh.points[name], 1] - strips[name].axis[0]
                    shifts[mesh.points[name], 1] = ys / np.ptp(ys)
                for tooth in (tooth for tooth in teeth if tooth.touches[0] in names):
                    own, (_, root, _), (_, tip, _) = mesh.points[tooth.name], tooth.start, tooth.end
                    shifts[own, 1] = (tip - points[own, 1]) / abs(tip - root) / 2
            case Spread(pair):
                (_, lower), (upper, _) = sorted(mesh.heights[name] for name in pair)
                shifts[:, 2] = np.interp(points[:, 2], (lower, upper), (-0.5, 0.5))
                shifts[free] = 0
                for one in worn:  # a sleeve or a washer keeps its shape where it enters the gap
                    way = 0.5 if mesh.heights[one.touches[0]][1] > upper else -0.5
                    shifts[mesh.points[one.name], 2] = way
        for disc in (one for one in sheets.values() if rods.keys() & one.touches):
            rod = mesh.points[disc.touches[0]]
            joint = np.abs((points[rod] - disc.outline[0]) @ normal(disc)).argmin()
            shifts[mesh.points[disc.name]] = shifts[rod[joint]]
        return shifts

    return [displaced(motion) for motion in problem.motions.values()]


def _with_its_joints(span: Span, mesh: Mesh) -> Span:
    """Widens a range of X to take in each joint that it meets, so that no joint is strained."""
    rear, front = span
    met = (x for one in mesh.footprints if one[0] <= front and rear <= one[1] for x in one)
    xs = [*span, *met]
    return min(xs) - HAIR, max(xs) + HAIR


def _stretched(rod: Rod, points: Floats) -> Floats:
    """Returns the shifts that move a straight rod's tip out by 1, or both tips if it is free."""
    run = np.subtract(rod.path[-1], rod.path[0])
    way = run / np.linalg.norm(run)
    out = points @ way
    shares = (out - out.min()) / np.ptp(out)
    return np.outer(shares if rod.touches else 2 * shares - 1, way)
