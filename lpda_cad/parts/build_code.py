"""The six characters in each title block that keep the sheets of two builds from being mixed."""

import hashlib
import re

from lpda_cad.parts.kinds import Body, Plate
from lpda_cad.parts.kit import Kit
from lpda_cad.parts.shapes import rectangle


def build_code(kit: Kit) -> str:
    """Returns a code that changes with any part, its place, or a tolerance."""
    items = (f"({i.name!r}, {_spelt(i.body)}, {i.parts!r})" for i in (*kit.items, *kit.reference))
    sizes = re.sub(r"\d+\.\d{4,}", lambda found: f"{float(found[0]):.3f}", ", ".join(items))
    return hashlib.sha256(f"[{sizes}]{dict(kit.tolerances)}".encode()).hexdigest()[:6].upper()


def _spelt(body: Body) -> str:
    """Spells a body out. A rectangle goes by its sides, so that sheets in print keep their code."""
    if not isinstance(body, Plate) or body.cutouts:
        return repr(body)
    if body.outline != rectangle((0, body.width), (0, body.height), body.corner_radius):
        return repr(body)
    names = ("material", "thickness", "width", "height", "holes", "corner_radius", "printable")
    sizes = ", ".join(f"{name}={getattr(body, name)!r}" for name in (*names, "lip"))
    return f"Plate({sizes}, notch=None)"
