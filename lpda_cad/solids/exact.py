"""The Kit as a CadQuery assembly of exact solids."""

import math
from itertools import pairwise

import cadquery as cq

from lpda_cad.parts import shapes
from lpda_cad.parts.geometry import Frame, square_to, toward
from lpda_cad.parts.kit import Kit


def assembly(kit: Kit) -> cq.Assembly:
    """Returns an assembly with no subassemblies, so that each part is found by its name alone."""
    whole = cq.Assembly(name="antenna")
    for item in kit.items:
        body, colour = solid(item.body.shape), cq.Color(*item.body.material.colour)
        for part in item.parts:
            whole.add(body.copy(), name=part.name, loc=location(part.frame), color=colour)
    return whole


def solid(shape: shapes.Shape) -> cq.Shape:
    match shape:
        case shapes.Cylinder(start, end, radius):
            axis = toward(start, end)
            rod = cq.Solid.makeCylinder(radius, math.dist(start, end))
            return rod.moved(location(Frame(start, square_to(axis), axis)))
        case shapes.Prism(corners, height, frame):
            bends = shapes.outline_bends(corners)
            face = cq.Face.makeFromWires(_path([*bends, shapes.Bend(*[bends[0].start] * 3)]))
            return cq.Solid.extrudeLinear(face, (0, 0, height)).moved(location(frame))
        case shapes.Cord(points, radius):
            if len(points) == 2:
                return solid(shapes.Cylinder(points[0], points[1], radius))
            circle = cq.Wire.makeCircle(radius, points[0], toward(points[0], points[1]))
            return cq.Solid.sweep(circle, [], _path(shapes.cord_bends(shape)))
        case shapes.Join(pieces):
            first, *rest = map(solid, pieces)
            return _single(first.fuse(*rest).clean())
        case shapes.Cut(base, tools):
            # Lettering is left off, so that the part is easy to alter.
            cutters = [solid(tool) for tool in tools if not isinstance(tool, shapes.Lettering)]
            return _single(solid(base).cut(*cutters)) if cutters else solid(base)
        case shapes.Lettering():
            raise TypeError("lettering is only ever cut from a part")


def _single(result: cq.Shape) -> cq.Shape:
    solids = result.Solids()
    return solids[0] if len(solids) == 1 else result


def _path(bends: list[shapes.Bend]) -> cq.Wire:
    edges = []
    for bend, following in pairwise(bends):
        if bend.centre is not None:
            edges.append(cq.Edge.makeThreePointArc(bend.start, bend.middle, bend.end))
        if math.dist(bend.end, following.start) > 1e-7:
            edges.append(cq.Edge.makeLine(bend.end, following.start))
    return cq.Wire.assembleEdges(edges)


def location(frame: Frame) -> cq.Location:
    return cq.Location(cq.Plane(frame.origin, frame.x, frame.z))
