"""The twin boom as beams. The grounded boom alone carries both, as far as the rearmost spacer."""

from collections.abc import Sequence

from lpda_cad.constructions.rig import Rig
from lpda_cad.constructions.twin_boom import carrier, mount
from lpda_cad.constructions.twin_boom.arrangement import Arrangement
from lpda_cad.constructions.twin_boom.feed.run import COAX
from lpda_cad.constructions.twin_boom.layout import BOOMS, GROUNDED, LIVE
from lpda_cad.parts.kit import Item
from lpda_cad.parts.shapes import either_side


def rig(layout: Arrangement, items: Sequence[Item]) -> Rig:
    seats, spacers = layout.seats, layout.spacers
    held, spacer, posts = mount.held_at(layout), min(spacers), carrier.posts(layout, spacers)
    made = Rig(items, (held, 0, -layout.height), layout.down, hidden=("handle", COAX), boom=BOOMS)

    def boom(
        name: str, start: float, ends: Sequence[float], parent: int | None
    ) -> dict[float, int]:
        z, joints = layout.frame(name).place((0, 0, 0)).z, {}
        for end in ends:
            parent = joints[end] = made.beam(name, (start, 0, z), (end, 0, z), parent)
            start = end
        return joints

    places = sorted({*(seat.element.position for seat in seats), *posts, spacer, layout.front})
    grounded = boom(GROUNDED, held, places, None)
    behind = [*(x for x in reversed(places) if x < spacer), layout.rear(LIVE)]
    live = boom(LIVE, spacer, [x for x in places if x > spacer], grounded[spacer])
    live |= boom(LIVE, spacer, behind, grounded[spacer])
    for seat in seats:
        for name, joints in ((GROUNDED, grounded), (LIVE, live)):
            half = seat.frame.within(layout.frame(name))
            root, tip = (half.place((x, 0, 0)) for x in (max(0, seat.depth), seat.bar.length))
            made.beam(seat.half(name), root, tip, joints[seat.element.position])
    for element in layout.parasites:
        post = min(posts, key=lambda x: abs(x - element.position))
        x, z = element.position, carrier.axis(layout)
        middle = made.beam(carrier.NAME, (post, 0, z), (x, 0, z), live[post])
        for y in either_side(element.length / 2):
            made.beam(f"element-{element.number}", (x, 0, z), (x, y, z), middle)
    return made
