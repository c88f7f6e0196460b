"""The pads of plastic that hold the gap. A tie round the combs and the cable keeps each in."""

import math
from itertools import pairwise

from lpda_cad.constructions.base import SPACING_KEY, SPACINGS
from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.flat.comb import COMBS, Comb
from lpda_cad.constructions.hardware.ties import tie
from lpda_cad.constructions.hardware.wires import SEALANT
from lpda_cad.constructions.sheet.layout import Layout
from lpda_cad.errors import numbered, refuse
from lpda_cad.parts.geometry import Frame, X, Y
from lpda_cad.parts.kinds import Plate
from lpda_cad.parts.kit import Check, item
from lpda_cad.parts.shapes import either_side
from lpda_cad.parts.stock import material
from lpda_solver.constants import PERMITTIVITY
from lpda_solver.parameters import Tolerances
from lpda_solver.pieces import Dielectric

_PLASTIC = "polyethylene"
_LENGTH = 5.0  # along the strips
_ROOM = 6.0  # between two roots, for a tie
_SPAN = 70  # between spacers, in thicknesses of the sheet
_FROM_THE_FEED = 25.0  # where the cable rises. The soldered feed holds that end.


def _bays(comb: Comb) -> dict[float, int]:
    """Returns the middle of each bay that has room, with the number of the element behind it."""
    found = {}
    for a, b in pairwise(comb.array.elements):
        rear, front = a.position + a.width / 2, b.position - b.width / 2
        if front - rear >= _ROOM and (rear + front) / 2 < comb.feed - _FROM_THE_FEED:
            found[(rear + front) / 2] = a.number
    return found


def middles(comb: Comb) -> list[float]:
    """Returns the X of each spacer, which share the feeder's length as evenly as they can."""
    length = comb.feed - comb.rear
    count = math.ceil(length / (_SPAN * comb.thickness))
    if not (bays := _bays(comb)):
        raise refuse(SPACING_KEY, "no two elements have room between them for a spacer.", *SPACINGS)
    wanted = (comb.rear + length * (n + 1) / (count + 0.5) for n in range(count))
    return sorted({min(bays, key=lambda bay: abs(bay - x)) for x in wanted})


def shunts(comb: Comb) -> list[Dielectric]:
    """Returns what each spacer adds to the air's capacitance: C = (er - 1) e0 area / gap."""
    extra = (material(_PLASTIC).permittivity - 1) * PERMITTIVITY * _LENGTH * comb.width / comb.gap
    return [Dielectric(COMBS, x, extra, _LENGTH) for x in (middles(comb) if _bays(comb) else ())]


def spacers(layout: Layout, tolerances: Tolerances) -> Feature:
    comb, units, places = layout.comb, layout.units, middles(layout.comb)
    pad = Plate.rectangle(material(_PLASTIC), comb.gap, _LENGTH, round(comb.width - 0.05, 1))
    frames = (Frame((x - _LENGTH / 2, -pad.height / 2, -comb.gap / 2)) for x in places)
    made = item(
        "spacer", "Spacer", pad, *frames, notes=("Black lasts best in the sun.",), approach=Y
    )
    band = tie(either_side(comb.width / 2), (-layout.face, layout.face + layout.downlead.braid))
    ties = item("tie", "Cable tie", band, *(Frame((x, 0, 0), Y, X) for x in places))
    behind = [_bays(comb)[x] for x in places]
    steps = [
        "Slide a spacer into the gap in the middle of the bay ahead of "
        f"{numbered('element', behind)}. Pull a tie round it, the combs and the cable.",
        "Hold the gap at the tip with a scrap of wood. Fill the live comb's hole with solder round "
        "the centre conductor, and trim that flush. Take the wood out.",
        "Outdoors, seal the bare braid with silicone, but keep that out of the gap.",
    ]
    check = Check("Gap, all along", units.text(comb.gap), units.within(tolerances["gap"]))
    return Feature(
        [made, ties], steps=steps, checks=[check], supplies=[SEALANT], pieces=shunts(comb)
    )
