"""The assembly as glTF, in that format's own metres with Y up, and as a page that turns it."""

from functools import lru_cache

import numpy as np
import trimesh
from trimesh.scene.cameras import Camera
from trimesh.viewer.notebook import scene_to_html
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from lpda_cad.design import data
from lpda_cad.parts.geometry import unit
from lpda_cad.parts.kit import Item, Solids
from lpda_cad.solids.mesh import arrays, body_mesh, placed

_TO_GLTF = np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]]) / 1000
_FIELD = 25.0  # of view, in degrees up the picture
_FOV = (1.5 * _FIELD, _FIELD)


def glb(kit: Solids) -> bytes:
    return bytes(_scene(kit.items).export(file_type="glb"))


def viewer(kit: Solids) -> str:
    """Returns a whole HTML page, with three.js and the model inside it."""
    return _page(_scene(kit.items))


def empty_viewer() -> str:
    """Returns the viewer's page, with one tiny triangle in place of the models to come."""
    scene = trimesh.Scene(trimesh.Trimesh(np.eye(3) * 1e-9, [(0, 1, 2)], process=False))
    scene.camera = Camera("camera", fov=_FOV)
    scene.camera_transform = trimesh.transformations.translation_matrix((0, 0, 1))
    return _page(scene)


def _page(scene: trimesh.Scene) -> str:
    page, end, rest = scene_to_html(scene).rpartition("</body>")
    return f"{page}<script>{data.text('viewer.js')}</script>{end}{rest}"


@lru_cache(maxsize=1)
def _scene(items: tuple[Item, ...]) -> trimesh.Scene:
    scene = trimesh.Scene()
    for item in items:
        metal = item.body.material
        paint = PBRMaterial(
            metal.name,
            baseColorFactor=[*metal.colour, 1.0],
            metallicFactor=0.45,
            roughnessFactor=0.75,
        )
        for part in item.parts:
            points, faces = arrays(placed(body_mesh(item.body), part.frame))
            visual = TextureVisuals(material=paint)
            mesh = trimesh.Trimesh(points @ _TO_GLTF, faces, visual=visual, process=False)
            scene.add_geometry(mesh, node_name=part.name, geom_name=part.name)

    # Looking down from the front and one side, from just far enough to see it all.
    back, right = np.array(unit((0.55, 0.75, 1))), np.array(unit((1, 0, -0.55)))
    turn = np.column_stack([right, np.cross(back, right), back])
    centre = scene.bounds.mean(axis=0)
    seen = np.vstack([mesh.vertices - centre for mesh in scene.geometry.values()]) @ turn
    across = np.maximum(np.abs(seen[:, 0]) / 1.3, np.abs(seen[:, 1]))
    distance = 1.05 * (across / np.tan(np.radians(_FIELD / 2)) + seen[:, 2]).max()
    scene.camera = Camera("camera", fov=_FOV, z_near=distance / 100, z_far=distance * 20)
    pose = np.eye(4)
    pose[:3, :3], pose[:3, 3] = turn, centre + distance * back
    scene.camera_transform = pose
    return scene
