"""The board's two feeds: a cable along its top strip, or a socket on its front edge."""

from lpda_cad.constructions.feature import Feature, work
from lpda_cad.constructions.flat import views
from lpda_cad.constructions.flat.cable import COAX, LEAD, SOLDER, Downlead
from lpda_cad.constructions.flat.comb import COMBS, GROUNDED, LIVE, Comb
from lpda_cad.constructions.pcb.layout import CLEAR, FOIL, LAND, Layout
from lpda_cad.parts.geometry import X
from lpda_cad.parts.kinds import Bought
from lpda_cad.parts.kit import Check, Supply, item
from lpda_cad.parts.shapes import Cylinder, box, either_side, join
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import Dimension
from lpda_solver.array import wavelength
from lpda_solver.constants import PERMEABILITY
from lpda_solver.pieces import Bond, MastJoint, Port, Rod
from lpda_solver.wire.model import Lead

SOCKET = "socket"
MOUNTING = Feature(supplies=[Supply("M3 nylon screw, nut and spacer", "2")]) + work(
    "Screw it to a bracket by its two holes, with no metal beside or ahead of the elements. Its "
    "polarisation is along them. Outdoors, put it in a roomy plastic box, since water detunes it."
)
_HAIR = 0.05  # between the lead's ends and what they join, in the model
_DRAWN_TAIL = 15.0  # of cable behind the board
_TAIL = 0.15  # of the longest wavelength is simulated beyond it; the verdict tries a quarter more
_LEAD = 0.4  # its inductance over that of free space, for the height that it falls
_STRAY = 0.1  # pF at the feed
# The usual edge socket: its flange's thickness, width and height, its barrel's length, its legs.
_FLANGE, _BARREL, _LEG = (1.65, 9.5, 7.9), 7.9, 1.0


def as_a_line(comb: Comb, downlead: Downlead, socket: bool) -> Lead:
    """Returns the feed as the wire model takes it."""
    fall = comb.gap / 4 if socket else comb.gap + downlead.braid / 2
    return Lead(_LEAD * PERMEABILITY * fall, _STRAY)


def cable(layout: Layout) -> Feature:
    """Returns the cable. Its centre conductor goes on past the top strip, and down a hole."""
    comb, downlead, units = layout.comb, layout.downlead, layout.units
    x, face, end = comb.feed, comb.gap / 2, layout.ends(GROUNDED)[1]
    z, drawn = face + downlead.braid / 2, face + FOIL + downlead.braid / 2
    outside = downlead.lying(end, layout.back - _TAIL * wavelength(downlead.goal.low), face)
    path = (end + _HAIR, 0.0, z), (x, 0.0, z), (x, 0.0, face), (x, 0.0, _HAIR - face)
    core = Rod(LEAD, path, downlead.cable.centre / 2)
    pieces = Port((COAX, LEAD), (end, 0, z)), Bond((LEAD, LIVE), (x, 0, -face)), MastJoint(COAX)
    braid = (layout.back - _DRAWN_TAIL, 0.0, drawn), (end, 0.0, drawn)
    lead = braid[1], (x, 0.0, drawn), (x, 0.0, -face - FOIL)
    steps = [
        f"Take {units.text(round(x - layout.back))} of jacket off the cable. Cut the braid and the "
        f"insulation back by {units.text(round(z + face + 4))}, and tin the braid's end.",
        "Bend the centre conductor down through the hole at the tip, so that the braid ends with "
        "the top strip. Solder the braid's end there first. Solder the centre conductor "
        "underneath, and trim it.",
        downlead.tacking(units),
    ]
    check = Check("No strand of braid reaches the hole's pad", "by eye", "-")
    window = (x - 10, -6.0, -face - 1), (layout.edge + 1, 6.0, drawn + downlead.braid)
    sizes = [Dimension((end, 0, drawn), (x, 0, drawn), "above")]
    notes = ["Keep the bare centre conductor this short. A longer one spoils the top of the band."]
    drawing = views.feed(window, sizes, (COAX, LEAD), notes)
    made = downlead.items(braid, 0.0, outside, lead, core)
    return made + Feature(drawings=[drawing], steps=steps, checks=[check], pieces=pieces)


def socket(layout: Layout) -> Feature:
    """Returns an edge socket. Its legs are on the top copper, and its pin is on the bottom."""
    comb, downlead, edge = layout.comb, layout.downlead, layout.edge
    connector = downlead.connector
    assert connector
    face, (thick, wide, high) = comb.gap / 2 + FOIL, _FLANGE
    axis, reach = -face - connector.pin / 2, (edge - CLEAR - LAND[0] + 0.5, edge)
    middle = (axis + face + _LEG) / 2
    legs = either_side(LAND[1] / 2 - _LEG / 2)
    shape = join(
        box(
            (edge, edge + thick),
            either_side(wide / 2),
            either_side(max(high, 2 * face + 6) / 2, (axis + middle) / 2),
        ),
        Cylinder((edge + thick, 0, axis), (edge + thick + _BARREL, 0, axis), connector.barrel / 2),
        Cylinder((reach[0], 0, axis - 0.01), (edge, 0, axis - 0.01), connector.pin / 2),
        *(box(reach, either_side(_LEG / 2, y), (face, face + _LEG)) for y in legs),
    )
    body = Bought(f"SMA edge socket for a {comb.gap:g} mm board", material("brass"), shape)

    # The socket, its plug and the cable are one rod. It lies on the board, which has no end here.
    radius, far = connector.barrel / 2, edge + _TAIL * wavelength(downlead.goal.low)
    z = comb.gap / 2 + radius
    rod = Rod(SOCKET, ((comb.feed - 1, 0, z), (far, 0, z)), radius, (GROUNDED,))
    made = item(SOCKET, "Socket", body, field=(rod,), approach=X)
    step = (
        "Cut off any legs beside the socket's pin. Push it onto the tip, with its other two legs "
        "on the wide pad and its pin under the board. Solder all three, with the flange against "
        "the edge. Lead the cable straight ahead for a hand's width."
    )
    window = (edge - 10, -6.0, axis - 5), (edge + thick + _BARREL + 1, 6.0, face + 5)
    drawing = views.feed(window, [], (SOCKET,), ["Leave no gap between the flange and the board."])
    return Feature(
        [made],
        [drawing],
        [step],
        supplies=SOLDER,
        ratings=[connector.rating(downlead.cable.impedance), downlead.cable.rating],
        pieces=(Port(COMBS, (comb.feed, 0, 0)), MastJoint(SOCKET)),
    )
