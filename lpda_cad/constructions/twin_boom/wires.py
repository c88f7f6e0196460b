"""A twin boom as NEC-2 can take it: centre-fed dipoles on an ideal line, corrected for fat booms
and for the feed.

The factors are fitted to the full-wave model. `benchmarks/wire_model.py` measures what is left.
"""

from collections.abc import Sequence
from dataclasses import replace

from lpda_cad.constructions.twin_boom import carrier
from lpda_cad.constructions.twin_boom.feed.sizes import STRAP_WIDTH, FeedSizes
from lpda_cad.constructions.twin_boom.layout import BOOMS, Layout
from lpda_solver.array import Element
from lpda_solver.constants import PERMEABILITY, PERMITTIVITY
from lpda_solver.pieces import Dielectric
from lpda_solver.wire.model import Corrections, Lead, Model, corrected_model, plain_dipole

# A boom hides the root of each half element. These are in half boom sizes and element radii.
_HIDDEN = {"round": 0.76, "square": 0.71}
_HIDDEN_ON_ANGLE = {"outer face": 0.69, "inner face": -0.26}
_HIDDEN_BY_THICKNESS = 0.18
# The root also has less capacitance than a wire's feed gap. The same units, times permittivity.
_JOINT = {"round": -4.65, "square": -2.6, "angle": -9.8}
_JOINT_BY_THICKNESS = 6.3
# Where the line seems to end, behind where it does. In half boom sizes, and gaps.
_OPEN_END, _BLOCK, _STRAPS, _STRAPS_BY_GAP = 1.15, 2.6, 0.75, -1.68
# The feed, beyond what its plates and strap have as parallel plates.
_STRAP_FRINGE, _PLATE_FRINGE = 2.9, 2.5  # in squares of width
_CONDUCTOR, _STRAY = 0.5, 0.2  # nH and pF


def wire_model(layout: Layout, shunts: Sequence[Dielectric], feed: FeedSizes) -> Model:
    elements = layout.array.elements
    corrections = Corrections(
        shorter=tuple(2 * _hidden(layout, element) for element in elements),
        joints=tuple(_joint(layout, element) for element in elements),
        stub=_end_effect(layout),
        lead=_lead(layout, feed),
    )
    plates = Dielectric(
        BOOMS, layout.front, _STRAY + PERMITTIVITY * feed.thick * _plate_squares(layout) / 2
    )
    top = layout.spec.goal.high
    model = corrected_model(layout.array, top, [*shunts, plates], corrections)
    parasites = (plain_dipole(element, top, carrier.axis(layout)) for element in layout.parasites)
    return replace(model, wires=(*model.wires, *parasites))


def _hidden(layout: Layout, element: Element) -> float:
    if layout.spec.angle:
        share = _HIDDEN_ON_ANGLE["outer face" if element.number % 2 else "inner face"]
    else:
        share = _HIDDEN[layout.spec.boom.section]
    return share * layout.half + _HIDDEN_BY_THICKNESS * element.diameter / 2


def _joint(layout: Layout, element: Element) -> float:
    by_boom = _JOINT[layout.spec.boom.section] * layout.half
    return PERMITTIVITY * (by_boom + _JOINT_BY_THICKNESS * element.diameter / 2)


def _end_effect(layout: Layout) -> float:
    if layout.loaded:
        return 0.0
    if not layout.shorted:
        return _OPEN_END * layout.half
    if layout.spec.angle:
        return _BLOCK * layout.half
    return _STRAPS * layout.half + _STRAPS_BY_GAP * min(layout.gap, layout.half)


def _plate_squares(layout: Layout) -> float:
    """The end plates' edges, as a parallel-plate line: its width over its gap."""
    return layout.spec.boom.size / layout.gap + _PLATE_FRINGE


def _lead(layout: Layout, feed: FeedSizes) -> Lead:
    """The strap over the shield plate is one such line, and the plates' edges are another."""
    run, squares = -layout.gap / 2 - feed.z, STRAP_WIDTH / feed.clearance + _STRAP_FRINGE
    plates = (feed.thick + feed.thin) / _plate_squares(layout)
    return Lead(
        nanohenries=PERMEABILITY * (run / squares + plates) + _CONDUCTOR,
        picofarads=PERMITTIVITY * (run + STRAP_WIDTH / 2) * squares,
    )
