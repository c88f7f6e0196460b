"""What every printed part must be, measured on its STL."""

import numpy as np
import trimesh
from manifold3d import Manifold, Mesh


def manifold(mesh):
    return Manifold(Mesh(np.array(mesh.vertices, "f4"), np.array(mesh.faces, "u4")))


def print_faults(path, bed=(220, 220)):
    mesh = trimesh.load(path)
    on_bed = mesh.triangles[:, :, 2].max(axis=1) < 1e-4
    hanging = (mesh.face_normals[:, 2] < -np.cos(np.radians(44.9))) & ~on_bed
    checks = {
        "is not watertight": mesh.is_watertight and mesh.is_volume,
        "is in pieces": mesh.body_count == 1,
        "is off the bed": abs(mesh.bounds[0, 2]) < 1e-4 and mesh.area_faces[on_bed].sum() > 20,
        "is larger than the bed": (np.sort(mesh.extents[:2]) <= np.sort(bed)).all(),
        "needs supports": mesh.area_faces[hanging].sum() < 0.05,
    }
    return [f"{path.name} {fault}" for fault, passed in checks.items() if not passed]


def thin_walls(solid):
    """Returns the area of each long piece of a cross-section that a 1.2 mm ball cannot reach.

    Corners and lettering leave only specks, and a feather edge only a short tip.
    """
    found = []
    for turn in ((0, 0, 0), (90, 0, 0), (0, 90, 0)):
        turned = solid.rotate(turn)
        low, high = turned.bounding_box()[2::3]
        for share in (0.13, 0.37, 0.52):
            section = turned.slice(low + share * (high - low))
            lost = section - section.offset(-0.59).offset(0.6)
            found += [piece.area() for piece in lost.decompose() if piece.area() > 2.5]
    return found
