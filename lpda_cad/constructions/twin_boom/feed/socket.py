"""A BNC socket on the back of the shield plate, for an antenna that is carried about."""

from itertools import product

from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.hardware.screws import head_at
from lpda_cad.constructions.twin_boom.feed.plates import Drilling, centre_conductor
from lpda_cad.constructions.twin_boom.feed.sizes import FLANGE, FLANGE_HOLES, PLUG, FeedSizes
from lpda_cad.parts.field import LeftOut
from lpda_cad.parts.geometry import REARWARD, X, times
from lpda_cad.parts.kinds import Bought
from lpda_cad.parts.kit import item
from lpda_cad.parts.shapes import Cylinder, box, cut, either_side, join
from lpda_cad.parts.stock import material

PIN = 2.0  # across the solder cup
LENGTH = 35.0  # behind the plate, with a plug on
_FLANGE_THICKNESS, _FLANGE_DRILL = 2.0, 3.2
_BARREL, _BARE = 9.6, 7.0  # across the socket, and how far behind the plate the plug starts
_BOSS = 11.0  # the hole for what stands on the flange's other side

NOTES = (
    "Sockets vary. Buy yours first, and move the shield plate's holes to suit its flange.",
    "If its pin does not reach through the strap, lengthen it with a piece of copper wire.",
    "The plug is not rainproof. Tape it if the antenna stays outdoors.",
)


def _screws(sizes: FeedSizes) -> list[tuple[float, float]]:
    return list(
        product(either_side(FLANGE_HOLES / 2, sizes.y), either_side(FLANGE_HOLES / 2, sizes.z))
    )


def plate_holes(sizes: FeedSizes) -> list[Drilling]:
    thread = sizes.thread
    tapped = (Drilling(y, z, thread.tap, f"tap {thread.name}", True) for y, z in _screws(sizes))
    return [Drilling(sizes.y, sizes.z, _BOSS, "socket"), *tapped]


def socket(sizes: FeedSizes) -> Feature:
    front, thread, on_axis = sizes.layout.front, sizes.thread, sizes.on_cable
    back = front - _FLANGE_THICKNESS
    flange = cut(
        box((back, front), either_side(FLANGE / 2, sizes.y), either_side(FLANGE / 2, sizes.z)),
        *(
            Cylinder((back - 1, y, z), (front + 1, y, z), _FLANGE_DRILL / 2)
            for y, z in _screws(sizes)
        ),
    )
    body = Bought(
        f"BNC socket with a square flange, four {_FLANGE_DRILL:g} mm holes {FLANGE_HOLES:g} mm "
        "apart",
        material("stainless steel"),
        join(
            flange,
            Cylinder(on_axis(front - _BARE), on_axis(back + 1), _BARREL / 2),
            Cylinder(on_axis(back), on_axis(sizes.strap_back + sizes.thin + 0.5), PIN / 2),
        ),
    )
    plug = Bought(
        f"BNC plug for {sizes.layout.spec.cable.name}",
        material("stainless steel"),
        Cylinder(on_axis(front - LENGTH), on_axis(front - _BARE), PLUG / 2),
        role="cable",
    )
    screw = thread.screw(thread.at_most(_FLANGE_THICKNESS + sizes.thick))
    heads = (head_at((back, y, z), times(X, -1)) for y, z in _screws(sizes))
    return Feature(
        items=(
            item(
                "socket",
                "Feed socket",
                body,
                approach=REARWARD,
                field=(centre_conductor(sizes, PIN),),
            ),
            item("bracket-screw", "Socket screw", screw, *heads),
            item(
                "socket-plug",
                "Plug",
                plug,
                field=LeftOut("the cable's braid is simulated in its place"),
            ),
        ),
        steps=("Screw the socket to the back of the shield plate, with its pin toward the front.",),
    )
