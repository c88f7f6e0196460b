"""Works out how a mesh's points move for a millimetre more of each parameter."""

import numpy as np

from lpda_solver.meshing.assembly import Mesh
from lpda_solver.parameters import Lengthen, Motion, Shift, Slide, Spread
from lpda_solver.pieces import Rod, Sheet
from lpda_solver.problem import Problem
from lpda_solver.sweep import Floats
from lpda_solver.vectors import Span

_EASED_OVER = 60.0  # of tube, behind the rearmost range that slides
_HAIR = 1e-6


def displacements(problem: Problem, mesh: Mesh) -> list[Floats]:
    """Returns a vector for each point, for each of the problem's motions in turn."""
    points, rods = mesh.surface.points, {rod.name: rod for rod in problem.every(Rod)}
    slides = [motion for motion in problem.motions.values() if isinstance(motion, Slide)]
    rigid = {slide: _with_its_joints(slide.x, mesh) for slide in sorted(slides, key=lambda s: s.x)}
    knots = [x for span in rigid.values() for x in span]
    loose = (one for one in problem.pieces if isinstance(one, Rod | Sheet) and not one.touches)
    free = [point for one in loose for point in mesh.points[one.name]]

    def displaced(motion: Motion | None) -> Floats:
        shifts = np.zeros_like(points)
        match motion:
            case Lengthen(names):
                for name in names:
                    shifts[mesh.points[name]] = _stretched(rods[name], points[mesh.points[name]])
            case Shift(names):
                shifts[[point for name in names for point in mesh.points[name]], 0] = 1
            case Slide():
                amounts = np.repeat([motion.way * (other == motion) for other in rigid], 2)
                places = np.maximum.accumulate([knots[0] - _EASED_OVER, *knots])
                shifts[:, 0] = np.interp(points[:, 0], places, [0.0, *amounts])
                shifts[free] = 0
            case Spread(pair):
                (_, lower), (upper, _) = sorted(mesh.heights[name] for name in pair)
                shifts[:, 2] = np.interp(points[:, 2], (lower, upper), (-0.5, 0.5))
                shifts[free] = 0
        return shifts

    return [displaced(motion) for motion in problem.motions.values()]


def _with_its_joints(span: Span, mesh: Mesh) -> Span:
    """Widens a range of X to take in each joint that it meets, so that no joint is strained."""
    rear, front = span
    met = (x for one in mesh.footprints if one[0] <= front and rear <= one[1] for x in one)
    xs = [*span, *met]
    return min(xs) - _HAIR, max(xs) + _HAIR


def _stretched(rod: Rod, points: Floats) -> Floats:
    """Returns the shifts that move a straight rod's tip out by 1, or both tips if it is free."""
    way = np.subtract(rod.path[-1], rod.path[0])
    way /= np.linalg.norm(way)
    out = points @ way
    shares = (out - out.min()) / np.ptp(out)
    return np.outer(shares if rod.touches else 2 * shares - 1, way)
