"""What every package must be, whatever the antenna. All of it is measured on the files."""

import math
from itertools import combinations

import cadquery as cq
import numpy as np
import pytest
import trimesh

from builder import bench_faults
from lpda_cad.design.units import Units
from lpda_cad.parts.kinds import Bar, Plate
from lpda_cad.solids.mesh import arrays, body_mesh, placed
from lpda_solver.backends import backend_for
from printcheck import print_faults
from support import dimensions, extent, overlapping, read_sheets, sheet_faults, step_parts


def meshes(kit):
    return {p.name: placed(body_mesh(item.body), p.frame) for item in kit.items for p in item.parts}


def near_pairs(solids, reach=0.0):
    boxes = {name: np.reshape(solid.bounding_box(), (2, 3)) for name, solid in solids.items()}
    return [
        (a, b)
        for a, b in combinations(solids, 2)
        if (boxes[a][0] < boxes[b][1] + reach).all() and (boxes[b][0] < boxes[a][1] + reach).all()
    ]


def overlaps(kit, parts):
    """Meshes find the suspects quickly. The exact solids then decide, since facets alone can
    touch."""
    rough, found = meshes(kit), []
    for a, b in near_pairs(rough):
        shared = rough[a] ^ rough[b]
        if shared.volume() > max(0.005, 0.008 * shared.surface_area()):
            found += overlapping({a: parts[a], b: parts[b]}, least=0.005)
    return found


def mesh_faults(kit, parts):
    """The STL and the drawings come from the meshes, so each must be its solid in the STEP."""
    faults, rough = [], meshes(kit)
    for part in (part for item in kit.items for part in {item.parts[0], item.parts[-1]}):
        solid, mesh = parts[part.name], trimesh.Trimesh(*arrays(rough[part.name]), process=False)
        slack = 0.05 + 0.001 * mesh.scale  # facets cut the corners of a bend
        same = {
            "volume": mesh.volume == pytest.approx(solid.Volume(), rel=0.03),
            "area": mesh.area == pytest.approx(solid.Area(), rel=0.02),
            "centre": math.dist(mesh.center_mass, solid.Center().toTuple()) < slack,
            "extent": np.abs(mesh.bounds.T - extent(solid)).max() < slack,
        }
        faults += [f"{part.name}'s mesh has another {what}" for what in same if not same[what]]
    return faults


def size_faults(made, parts, sheets):
    """Each bar and plate is as long in the STEP as the sheets say; the checker finds it on them."""
    faults, units = [], Units(made.design.drawing.units)
    for item in made.kit.items:
        if isinstance(item.body, Bar | Plate):
            part = item.parts[-1]
            home = cq.Location(cq.Plane(part.frame.origin, part.frame.x, part.frame.z)).inverse
            low, high = extent(parts[part.name].moved(home))[0]
            drawn = item.body.length if isinstance(item.body, Bar) else item.body.width
            if abs(high - low - drawn) > 0.02:
                faults.append(f"{part.name} is {high - low:.2f} long, not {drawn:.2f}")
    first = [extent(s)[1] for name, s in parts.items() if name.startswith("element-1-")]
    across = [size * units.size for size, _ in dimensions(sheets["01-assembly"])]
    tips = max((high for _, high in first), default=0) - min((low for low, _ in first), default=0)
    slack = 0.02 + made.array.elements[0].diameter * 1.5 * bool(made.array.elements[0].sweep)
    if first and not any(abs(size - tips) < slack for size in across):
        faults.append(f"element 1 is {tips:.2f} across, which the assembly sheet does not show")
    return faults


def field_faults(kit):
    return [
        f"{one.name} does not say what it is to the field" for one in kit.items if one.unaccounted
    ]


def model_faults(made):
    """Its Problem can be posed, and its truest model can mesh that. Nothing is solved."""
    try:
        problem = made.construction.problem(made.array, made.kit)
        assert backend_for(made.construction.backend, problem).cost > 0
    except ValueError as error:
        return [str(error)]
    return []


def package_faults(folder, made):
    parts, sheets = step_parts(folder), read_sheets(folder)
    names = [part.name for item in made.kit.items for part in item.parts]
    faults = [] if sorted(names) == sorted(parts) else ["the STEP's names are not the Kit's"]
    faults += [
        f"{n} is not one valid solid"
        for n, s in parts.items()
        if not s.isValid() or len(s.Solids()) != 1
    ]
    faults += [f"{a} overlaps {b}" for a, b in overlaps(made.kit, parts)]
    faults += [
        f
        for path in sorted(folder.glob("print/*.stl"))
        for f in print_faults(path, made.design.print.bed)
    ]
    return (
        faults
        + bench_faults(made.kit)
        + field_faults(made.kit)
        + model_faults(made)
        + mesh_faults(made.kit, parts)
        + sheet_faults(sheets, made)
        + size_faults(made, parts, sheets)
    )
