"""Shapes as watertight meshes, by the Manifold library."""

import atexit
import math
from functools import lru_cache
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64, OpType
from numpy.typing import NDArray

from lpda_cad.parts import shapes
from lpda_cad.parts.geometry import XYZ, Frame, Vec, along, cross, dot, square_to, toward, unit
from lpda_cad.parts.kinds import Body
from lpda_cad.solids.font import lettered

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
FACETS = 48  # of a circle; a multiple of 4, so that its width is exact along both axes
FEW_FACETS = 20  # for a whole assembly, which is drawn small
_FINER = 64  # for the second mesh that a mass is found from


def body_mesh(body: Body, sides: int = FACETS) -> Manifold:
    return _kept(body.shape, sides)


@lru_cache(maxsize=1024)
def _kept(shape: shapes.Shape, sides: int) -> Manifold:
    return mesh(shape, sides)


atexit.register(_kept.cache_clear)  # Manifold prints any mesh that is still alive as a leak


@lru_cache(maxsize=1024)
def mass(body: Body) -> float:
    """Returns a body's mass in grams, if it is solid throughout.

    The volume that facets lose goes as the square of their size. So two meshes give the exact
    solid's without the kernel, by Richardson extrapolation: V = (n^2 Vn - m^2 Vm) / (n^2 - m^2).
    """
    if isinstance(body.shape, shapes.Cord):
        return _cord_volume(body.shape) / 1000 * body.material.density
    coarse = FACETS**2 * float(body_mesh(body).volume())
    fine = _FINER**2 * float(mesh(body.shape, _FINER).volume())
    return (fine - coarse) / (_FINER**2 - FACETS**2) / 1000 * body.material.density


def _cord_volume(cord: shapes.Cord) -> float:
    """Returns a cord's section times the length of its centre line (Pappus's theorem), in mm3."""
    bends = shapes.cord_bends(cord)
    length = sum(math.dist(before.end, after.start) for before, after in pairwise(bends))
    for bend in bends:
        if bend.centre is not None:
            radius = math.dist(bend.centre, bend.start)
            length += 4 * radius * math.asin(math.dist(bend.start, bend.middle) / 2 / radius)
    return math.pi * cord.radius**2 * length


def placed(solid: Manifold, frame: Frame) -> Manifold:
    return solid.transform(np.array([frame.x, frame.y, frame.z, frame.origin], float).T)


def arrays(solid: Manifold) -> tuple[Floats, Indices]:
    """Returns a mesh's points, and the numbers of the three points of each triangle."""
    flat = solid.to_mesh64()
    return np.array(flat.vert_properties[:, :3]), np.array(flat.tri_verts, np.int64)


def mesh(shape: shapes.Shape, sides: int) -> Manifold:
    match shape:
        case shapes.Cylinder(start, end, radius):
            axis = toward(start, end)
            rod = Manifold.cylinder(math.dist(start, end), radius, radius, sides)
            return placed(rod, Frame(start, square_to(axis), axis))
        case shapes.Prism(corners, height, frame):
            points = [p[:2] for bend in shapes.outline_bends(corners) for p in _arc(bend, sides)]
            points = [p for n, p in enumerate(points) if math.dist(p, points[n - 1]) > 1e-7]
            outline = CrossSection.even_odd([np.array(points, float)])
            return placed(outline.extrude(height), frame)
        case shapes.Cord():
            return _cord(shape, max(16, sides // 2))
        case shapes.Lettering():
            return _lettering(shape)
        case shapes.Join(pieces):  # a cord among them is as fine as the rest
            own = (mesh(p, 2 * sides if isinstance(p, shapes.Cord) else sides) for p in pieces)
            return Manifold.batch_boolean([*own], OpType.Add)
        case shapes.Cut(base, tools):
            return Manifold.batch_boolean([mesh(s, sides) for s in (base, *tools)], OpType.Subtract)


def _arc(bend: shapes.Bend, sides: int) -> list[Vec]:
    if bend.centre is None:
        return [bend.start]
    radius = math.dist(bend.centre, bend.start)
    first, last = toward(bend.centre, bend.start), toward(bend.centre, bend.end)
    angle = math.acos(max(-1.0, min(1.0, dot(first, last))))
    second = unit(along(last, first, -dot(first, last)))
    # A wide bend gets more, and the widest stay within 2 mm of their arcs.
    each_radian = max(sides / math.tau, math.sqrt(radius / 16), min(radius / 5, FACETS / math.tau))
    steps = max(1, math.ceil(angle * each_radian - 1e-6))
    turns = (angle * n / steps for n in range(steps + 1))
    return [
        along(along(bend.centre, first, radius * math.cos(turn)), second, radius * math.sin(turn))
        for turn in turns
    ]


def _cord(cord: shapes.Cord, sides: int) -> Manifold:
    """Returns a cord as a capped tube of rings, which lie square to its path and do not twist."""
    stations: list[tuple[Vec, XYZ]] = []
    for n, bend in enumerate(shapes.cord_bends(cord)):
        ahead = toward(*cord.points[min(n, len(cord.points) - 2) :][:2])
        for point in _arc(bend, sides):
            if bend.centre is not None:
                before, corner, after = cord.points[n - 1 : n + 2]
                axis = cross(toward(before, corner), toward(corner, after))
                ahead = unit(cross(axis, toward(bend.centre, point)))
            if not stations or math.dist(point, stations[-1][0]) > 1e-6:
                stations.append((point, ahead))
    turns = np.arange(sides)[:, None] * math.tau / sides
    across, rings = square_to(stations[0][1]), []
    for point, ahead in stations:
        across = unit(along(across, ahead, -dot(across, ahead)))
        ring = np.cos(turns) * np.array(across) + np.sin(turns) * np.array(cross(ahead, across))
        rings.append(point + cord.radius * ring)

    here = np.arange((len(rings) - 1) * sides)
    beside = here - here % sides + (here + 1) % sides
    fan = np.array([(0, n, n + 1) for n in range(1, sides - 1)])
    lower = np.column_stack([here, beside, beside + sides])
    upper = np.column_stack([here, beside + sides, here + sides])
    triangles = np.vstack([lower, upper, fan[:, ::-1], fan + len(here)])
    return Manifold(Mesh64(np.vstack(rings), np.ascontiguousarray(triangles, np.uint64)))


def _lettering(text: shapes.Lettering) -> Manifold:
    face = CrossSection.non_zero([np.array(loop) for loop in lettered(text)])
    return placed(face.extrude(2 * text.depth).translate((0, 0, -text.depth)), text.frame)
