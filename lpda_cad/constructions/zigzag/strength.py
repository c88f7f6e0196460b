"""The zig-zag as beams: the keel, and the rails or conduits that it carries at two places."""

from collections.abc import Sequence

from lpda_cad.constructions.rig import Rig
from lpda_cad.constructions.zigzag import support
from lpda_cad.constructions.zigzag.layout import Layout
from lpda_cad.parts.geometry import between
from lpda_cad.parts.kinds import Bar
from lpda_cad.parts.kit import Item


def rig(layout: Layout, items: Sequence[Item]) -> Rig:
    """Returns the beams. Between its supports a rail is two cantilevers, which errs safe."""
    keel = next(item for item in items if item.name == "keel")
    assert isinstance(keel.body, Bar)
    rear, front = (keel.parts[0].frame.place((x, 0, 0)) for x in (0, keel.body.length))
    mast = (support.mast_x(layout), rear.y, rear.z)
    made = Rig(items, mast)
    behind, ahead = (made.beam("keel", mast, end, None) for end in (rear, front))
    for item in items:
        if item.family in ("rail", "conduit") and isinstance(item.body, Bar):
            for part in item.parts:
                start, end = (part.frame.place((x, 0, 0)) for x in (0, item.body.length))
                held = between(start, end, (front.x - start.x) / (end.x - start.x))
                made.beam(part.name, start, between(start, held), behind)
                made.beam(part.name, held, between(start, held), ahead)
                made.beam(part.name, held, end, ahead)
    return made
