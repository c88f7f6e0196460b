"""The drawing of the feed, assembled."""

from collections.abc import Sequence

from lpda_cad.constructions.twin_boom.feed.plates import CLAMP, END_PLATES, PACKER, STRAP
from lpda_cad.constructions.twin_boom.feed.sizes import BRAID, FeedSizes
from lpda_cad.constructions.twin_boom.layout import BOOMS, GROUNDED, LIVE
from lpda_cad.parts.views import (
    FRONT,
    SIDE,
    Balloon,
    Drawing,
    Measure,
    Notes,
    Remark,
    View,
)

_SHOWN = 14.0  # of the booms


def drawing(sizes: FeedSizes, items: Sequence[str], notes: Sequence[str]) -> Drawing:
    layout = sizes.layout
    (bottom, _), (_, top) = sizes.up(GROUNDED), sizes.up(LIVE)
    wide = max(abs(y) for boom in BOOMS for y in sizes.across(boom)) + sizes.thick + 1
    back = layout.front - min(_SHOWN, layout.room_ahead + 1)
    ahead = sizes.strap_back + sizes.thin + sizes.thread.major + 1
    shown = (*BOOMS, *items)
    section = View(
        "Section along the cable, cap removed",
        SIDE,
        measures=(
            Measure(
                (sizes.strap_back - sizes.clearance, 0, bottom),
                (sizes.strap_back, 0, min(sizes.strap)),
                "below",
                "<> clear",
                fine=True,
            ),
        ),
        remarks=_section_remarks(sizes, back),
        items=shown,
        window=((back, sizes.y, bottom - 1), (ahead, wide, top + 1)),
        section=True,
    )
    left, _ = sizes.across(GROUNDED)
    live_left, _ = sizes.across(LIVE)
    front = View(
        "From the front",
        FRONT,
        measures=(
            Measure((0, left, bottom), (0, 0, -layout.height), "below", "<> to boom's axis"),
            Measure((0, live_left, top), (0, 0, layout.height), "above", "<> to boom's axis"),
        ),
        remarks=_front_remarks(sizes),
        items=tuple(name for name in shown if name not in ("coax", "coax-shield")),
        window=((back, -wide, bottom - 1), (ahead, wide, top + 1)),
        hidden_lines=True,
    )
    keep = (
        "Keep to the thicknesses listed, and bend nothing. They set the strap's height, and the "
        "match depends on it."
    )
    return Drawing("feed", "Feed", (section, front), (Notes("Notes", (keep, *notes)),))


def _section_remarks(sizes: FeedSizes, back: float) -> tuple[Remark | Balloon, ...]:
    layout, y = sizes.layout, sizes.y
    (bottom, _), (_, top) = sizes.up(GROUNDED), sizes.up(LIVE)
    in_plate, strap_front = layout.front + sizes.thick / 2, sizes.strap_back + sizes.thin
    wall = layout.gap / 2 + (layout.half - layout.bore) / 2
    common = (
        Remark((back + 1, y, wall), "Live boom", "left"),
        Remark((back + 1, y, -wall), "Grounded boom", "left"),
        Remark(sizes.on_cable(strap_front + 0.5), "Solder", "right"),
        Balloon((in_plate, y, top - 0.5), END_PLATES[LIVE]),
        Balloon((sizes.face + sizes.packer / 2, y, top - 0.5), PACKER),
        Balloon((strap_front, y, 0), STRAP, "right"),
        Balloon((strap_front + 1, y, max(sizes.strap_screws)), "feed-screw", "right"),
        Balloon((in_plate, y, bottom + 0.5), END_PLATES[GROUNDED], "left"),
    )
    if layout.spec.socket:
        return (*common, Balloon(sizes.on_cable(back + 1), "socket", "left"))
    braid = (sizes.face + BRAID / 2, y, sizes.z - sizes.braid_radius + 0.3)
    return (
        *common,
        Remark(sizes.on_cable(back + 1), "Coax", "left"),
        Remark(braid, "Braid, clamped\nall round", "right"),
    )


def _front_remarks(sizes: FeedSizes) -> tuple[Remark | Balloon, ...]:
    _, right = sizes.across(GROUNDED)
    bottom, top = sizes.up(GROUNDED)
    flush = Remark((0, right, top), "Flush with the\nboom's gap side", "right")
    if sizes.layout.spec.socket:
        return (flush,)
    return (
        flush,
        Balloon((0, right - 1, bottom + 1), CLAMP, "right"),
        Balloon((0, sizes.y + sizes.screws_out + 1, sizes.z), "clamp-screw", "right"),
    )
