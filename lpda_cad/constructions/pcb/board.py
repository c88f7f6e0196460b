"""The board itself: its artwork, its parts, its drawing and its strength."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lpda_cad.constructions.feature import Feature, ohmmeter_through
from lpda_cad.constructions.flat import views
from lpda_cad.constructions.flat.cable import COAX
from lpda_cad.constructions.flat.comb import COMBS, GROUNDED, LIVE
from lpda_cad.constructions.pcb.layout import BEHIND_A_SHORT, FOIL, LAND, RING, Layout
from lpda_cad.constructions.rig import Rig
from lpda_cad.design.quantities import size_name
from lpda_cad.parts.artwork import Artwork, Drilled, Face
from lpda_cad.parts.geometry import RIGHTWARD, Frame
from lpda_cad.parts.kinds import Bought
from lpda_cad.parts.kit import Check, Item, item
from lpda_cad.parts.ratings import Rating
from lpda_cad.parts.shapes import (
    Lettering,
    Polygon,
    Span,
    cut,
    cylinder_z,
    either_side,
    join,
    prism_z,
    rectangle,
)
from lpda_cad.parts.stock import Stock, material
from lpda_cad.parts.views import PLAN, Dimension, Drawing, Leader, Table, View
from lpda_solver.parameters import Densen, Parameter, Tolerances
from lpda_solver.pieces import Block, Piece

BOARD = "board"
SCREW = 3.2  # its hole, for M3
_VIA, _VIA_PITCH = 0.4, 1.0  # of the row that shorts the strips
_LETTERS = 2.0  # high
_WARMING = 0.2  # watts times the loss tangent, at which FR4 warms by about 40 K where it radiates
_BEAMS = 8
_STAYS = 0.0, 0.0, 0.0  # it is fitted from no side, since all else is fitted to it


def artwork(layout: Layout, tolerances: Tolerances) -> Artwork:
    comb, nose, (rear, front) = layout.comb, layout.nose, layout.ends(GROUNDED)
    top = comb.outline((rear, front))
    bottom = tuple((x, -y) for x, y, *_ in reversed(comb.outline(layout.ends(LIVE))))
    holes = [Drilled(x, y, SCREW) for x, y in layout.screws]
    if layout.shorted:
        count = max(1, math.floor((comb.width + 0.1) / _VIA_PITCH))
        ys = (np.arange(count) - (count - 1) / 2) * _VIA_PITCH
        holes += [Drilled(comb.rear - _VIA / 2, y, _VIA, _VIA + 2 * RING) for y in ys.tolist()]
    bare: tuple[Polygon, ...] = ()
    if nose.hole:
        holes.append(Drilled(comb.feed, 0, nose.hole, nose.hole + 2 * RING, soldered=True))
        tinned = rectangle((rear, front), either_side(comb.width / 2))
    else:
        span = front - LAND[0], front
        tinned = rectangle(span, either_side(max(LAND[1], comb.width) / 2))
        bare = (rectangle(span, either_side(comb.width / 2)),)
        top = _with_lands(top, span, comb.width / 2)
    return Artwork(
        layout.outline,
        Face(top, (tinned,)),
        Face(bottom, bare),
        tuple(holes),
        _legend(layout),
        _order(layout, tolerances),
        (
            "This is an antenna. Make its copper exactly as it is drawn.",
            "Add no copper thieving, and put any panel tabs on the rear edge.",
            "Put any order number on the silkscreen, not in the copper.",
        ),
    )


def _with_lands(outline: Polygon, span: Span, half: float) -> Polygon:
    """Widens the end of a strip, for the legs of a socket."""
    if half >= LAND[1] / 2:
        return outline
    (rear, front), wide = span, LAND[1] / 2
    tip = next(n for n, corner in enumerate(outline) if corner[0] == front)
    side = ((rear, -half), (rear, -wide), (front, -wide))
    return (*outline[:tip], *side, *((x, -y) for x, y in reversed(side)), *outline[tip + 2 :])


def _legend(layout: Layout) -> tuple[Lettering, ...]:
    """Returns the band and the impedance, on each side of the rear edge that has room."""
    goal, (x, screw) = layout.downlead.goal, layout.screws[1]
    start, end = screw + SCREW + 2, layout.half_width(layout.back) - 2
    texts = f"{goal.low:g}-{goal.high:g} MHz", f"{goal.impedance:g} ohm"
    if end - start < 0.5 * _LETTERS * len(texts[0]):
        start, end = -end, end
        frame = Frame((layout.back + 1 + _LETTERS / 2, 0, 0), RIGHTWARD)
        return (Lettering(texts[0], _LETTERS * 0.75, end - start, frame),)
    places = (Frame((x, way * (start + end) / 2, 0), RIGHTWARD) for way in (1, -1))
    return tuple(
        Lettering(t, _LETTERS, end - start, at) for t, at in zip(texts, places, strict=True)
    )


def _order(layout: Layout, tolerances: Tolerances) -> tuple[tuple[str, str], ...]:
    board, (long, wide) = layout.board, layout.size
    kind = "FR4" if 4 < board.permittivity < 5 and board.loss_tangent > 0.01 else "laminate"
    made_of = (
        f"{kind}, permittivity {board.permittivity:g} ±{tolerances['permittivity']:g}, loss "
        f"tangent {board.loss_tangent:g} or less"
    )
    return (
        ("Board", made_of),
        ("Thickness", f"{size_name(layout.comb.gap)} ±{tolerances['gap']:g} mm"),
        ("Size", f"{long:.1f} x {wide:.1f} mm"),
        ("Copper", f"two layers of {1000 * FOIL:g} µm (1 oz)"),
        ("Finish", "HASL, lead-free or not"),
        ("Solder mask", "both sides, any colour"),
    )


def board(layout: Layout, artwork: Artwork) -> Feature:
    """Returns the board, and the copper that comes on it."""
    comb, half = layout.comb, layout.comb.gap / 2
    drills = [cylinder_z(h.x, h.y, h.diameter, either_side(half + 1)) for h in artwork.holes]
    long, wide = layout.size
    name = f"circuit board, {long:.0f} x {wide:.0f} x {comb.gap:g} mm, from board/gerber.zip"
    shape = cut(prism_z(artwork.outline, (-half, half)), *drills)
    bare = Bought(name, material("FR4"), shape)
    items = [item(BOARD, "Circuit board", bare, field=(layout.board,), approach=_STAYS)]
    for own, face, z in zip(
        COMBS, (artwork.top, artwork.bottom), (half, -half - FOIL), strict=True
    ):
        layer, (_, front) = (z, z + FOIL), layout.ends(own)
        pads = (cylinder_z(h.x, h.y, h.pad, layer) for h in artwork.holes if h.pad and h.x < front)
        foil = cut(join(prism_z(face.copper, layer), *pads), *drills[2:])
        body = Bought("copper, on the board", material("copper"), foil, included=True)
        field = (*comb.pieces(own, layout.ends(own)), *(_extras(layout) if own == GROUNDED else ()))
        items.append(item(own, "Copper", body, field=field))

    ahead = comb.feed - layout.nose.needed + 0.5, comb.feed + 1e4
    moves = comb.motions((layout.back - 1e4, comb.rear), ahead)
    step = "Send board/gerber.zip to a board house, with the order on the board's sheet."
    checks = [
        Check("Thickness", size_name(comb.gap), "±10 %"),
        ohmmeter_through(
            "from the top copper to the bottom", comb.array.feeder.termination, "vias"
        ),
    ]
    watts = _WARMING / max(layout.board.loss_tangent, 0.002)
    return moves + Feature(
        items,
        [_drawing(layout, artwork)],
        [step],
        checks,
        ratings=[Rating("board", "the board's warming", watts)],
        motions=[(Parameter("permittivity"), Densen())],
    )


def _extras(layout: Layout) -> list[Piece]:
    """Returns the row of vias as a wall, and a socket's lands."""
    comb, found = layout.comb, list[Piece]()
    if layout.shorted:
        sides = (comb.rear - BEHIND_A_SHORT, comb.rear), either_side(comb.width / 2), layout.board.z
        found.append(Block("vias", *sides, COMBS))
    if not layout.nose.hole and comb.width < LAND[1] - 1:
        x, widths = comb.feed - LAND[0] / 2, (LAND[0],) * 2
        found += (
            comb.tooth(f"land-{n}", GROUNDED, x, y, widths)
            for n, y in enumerate(either_side(LAND[1] / 2))
        )
    return found


def _drawing(layout: Layout, artwork: Artwork) -> Drawing:
    comb, units, (back, edge) = layout.comb, layout.units, (layout.back, layout.edge)
    rear, front, z = layout.half_width(back), layout.half_width(edge), comb.gap / 2
    (x, left), (_, right), datum = *layout.screws, (back, -rear, z)
    start, end = layout.ends(GROUNDED)
    sizes = [
        Dimension(datum, (x, left, z), "below"),
        Dimension(datum, (start, -comb.width / 2, z), "below"),
        Dimension(datum, (end, -comb.width / 2, z), "below"),
        Dimension(datum, (edge, -front, z), "below"),
        Dimension((x, left, z), (x, right, z), "left"),
        Dimension(datum, (back, rear, z), "left"),
        Dimension((end, -comb.width / 2, z), (end, comb.width / 2, z), "right", fine=True),
        Dimension((edge, -front, z), (edge, front, z), "right"),
    ]
    if not layout.nose.hole:
        sizes[-2] = Dimension(
            (start, -comb.width / 2, z), (start, comb.width / 2, z), "left", fine=True
        )
    screws = Leader((x, right + SCREW / 2, z), f"2 x Ø{units.figure(SCREW, fine=True)}")
    view = View("Top", PLAN, sizes, [screws], (BOARD, GROUNDED), labels=views.teeth(comb))
    notes = [
        "Order it from board/gerber.zip. This sheet is for checking it.",
        "The bottom copper is the top's, turned over about the strip.",
        *artwork.notes[1:],
    ]
    tables = [
        Table("What to order", ("Property", "Value"), artwork.order),
        views.tooth_table(comb, back, units),
    ]
    return Drawing(BOARD, "Circuit board", [view], notes, tables, BOARD, own_sheet=True)


def rig(layout: Layout, items: Sequence[Item]) -> Rig:
    """Returns the board as a beam that narrows by steps, upright and held by its screws."""
    held, joint = layout.screws[0][0], None
    made = Rig(items, (held, 0, 0), RIGHTWARD, hidden=(COAX, *COMBS), boom=(BOARD,))
    for start, end in pairwise(np.linspace(held, layout.edge, _BEAMS + 1).tolist()):
        width = 2 * layout.half_width((start + end) / 2)
        section = Stock(material("FR4"), width, None, 0, "square", narrow=layout.comb.gap)
        joint = made.beam(BOARD, (start, 0, 0), (end, 0, 0), joint, section)
    return made
