"""The work that belongs to no one feature, and the notes on joining."""

import math

from lpda_cad.constructions.feature import Feature, tip_checks
from lpda_cad.constructions.twin_boom import gauges
from lpda_cad.constructions.twin_boom.arrangement import Arrangement
from lpda_cad.constructions.twin_boom.layout import Layout
from lpda_cad.parts.geometry import Frame, Y
from lpda_cad.parts.kinds import Plate
from lpda_cad.parts.kit import Check, item
from lpda_cad.parts.shapes import either_side
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import Notes, few

_SHIM_WIDTH, _SHIM_OVERHANG, _SHIMS = 6.0, 20.0, 3  # narrow enough for any bay
_FLUSH = 0.2  # at the datum ends, since the feed strap bridges them


def each_boom(layout: Layout) -> Feature:
    within = layout.spec.units.within(layout.tolerances["length"])
    return Feature(
        checks=[
            Check("Each boom: every projection", "as its table", within),
            Check("Each boom: elements square, in one plane", "90°", "±1°"),
            Check("Each boom: halves go left, right, left", "by eye", "-"),
            Check("Ohmmeter, each tip to its boom", "continuity", "under 1 ohm"),
        ]
    )


def _shim_places(layout: Arrangement) -> list[float]:
    """Returns the X of each shim: beside an element, on the side further from a spacer."""

    def room(x: float) -> float:
        return min(abs(x - spacer) for spacer in layout.spacers)

    return [
        max(either_side(e.diameter / 2 + _SHIM_WIDTH / 2, e.position), key=room)
        for e in few(layout.array.elements, _SHIMS)
    ]


def pairing(layout: Arrangement) -> Feature:
    units = layout.spec.units
    length = math.ceil(layout.spec.boom.size + _SHIM_OVERHANG)
    shim = Plate.rectangle(material("wood"), round(layout.gap, 2), length, _SHIM_WIDTH)
    notes = ("Sand the shims, of hardwood, to the gap's thickness.",)
    places = _shim_places(layout)
    frames = (Frame((x + _SHIM_WIDTH / 2, -length / 2, -shim.thickness / 2), Y) for x in places)
    flush = units.within(min(_FLUSH, layout.tolerances["position"]))
    return Feature(
        tools=[
            item("shim", "Gap shim", shim, *frames, notes=notes),
            gauges.gap_gauge(layout),
        ],
        steps=[
            "Make the spacers and the shims.",
            "Lay the booms gap side to gap side, with their datum ends flush. The two halves of "
            "each element now point away from each other. Clamp the booms over the shims, clear "
            "of the S holes. Try the gap with its gauge now, before anything fixes it.",
        ],
        checks=[
            Check("Datum ends flush", "in line", flush),
            Check("Try each spacer in its place, and take it off", "it fits", "-"),
            *tip_checks(layout.array, layout.tolerances["length"], units),
        ],
    )


def joining(layout: Layout) -> Notes:
    spec = layout.spec
    metals = " and ".join(dict.fromkeys((spec.stock.material.name, spec.boom.material.name)))
    method = (
        f"The {metals} is screwed, never soldered. Every joint carries current, so each needs "
        "bright metal, jointing compound and a stainless screw."
    )
    if spec.soldered:
        method = (
            f"Soft-solder the {metals} with plumbing flux and a small torch. Do not braze: the "
            "heat softens the tube."
        )
    lines = (
        method,
        "No printed part may be on the antenna while it is soldered.",
        "Printed parts that stay outdoors must be ASA or PETG, with no carbon or metal filler.",
    )
    return Notes("Joining", lines)
