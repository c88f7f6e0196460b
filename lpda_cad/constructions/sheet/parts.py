"""The sheet antenna's combs, its mount and its feed."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.flat import views
from lpda_cad.constructions.flat.cable import COAX, LEAD
from lpda_cad.constructions.flat.comb import COMBS, GROUNDED, LIVE
from lpda_cad.constructions.hardware.cross_plate import reference_mast
from lpda_cad.constructions.sheet.layout import Layout, hole_for
from lpda_cad.parts.geometry import DOWN, REARWARD, RIGHTWARD, TURNED, Frame, X
from lpda_cad.parts.kinds import Plate, PlateHole, numbered
from lpda_cad.parts.kit import Check, Item, Part, Supply, item
from lpda_cad.parts.shapes import Polygon, either_side, rectangle
from lpda_cad.parts.views import PLAN, Dimension, Drawing, Leader, View
from lpda_solver.array import wavelength
from lpda_solver.parameters import Tolerances
from lpda_solver.pieces import Block, Bond, MastJoint, Port, Rod

COMB, SHIM = "comb", "shim"
_EASED = 0.5  # the radius of inside corners, which a water jet can cut
_MAST = 0.9  # of the longest wavelength is simulated; the verdict tries a quarter wave more
_HAIR = 0.05  # between the lead's ends and the combs, in the model
_TAIL = 25.0  # of cable that is drawn behind the tab
_BEND = 2.0  # of the bare cable, in its diameters


def _plate(
    layout: Layout, outline: Polygon, thickness: float, holes: list[tuple[float, float, float, str]]
) -> tuple[Plate, Frame]:
    """Returns a plate from sizes in the antenna's axes, and where its blank's corner lies."""
    left, bottom = (min(corner[axis] for corner in outline) for axis in (0, 1))
    moved = tuple((x - left, y - bottom, (*radius, 0.0)[0]) for x, y, *radius in outline)
    own = numbered(*((x - left, y - bottom, size, use) for x, y, size, use in holes))
    return Plate(layout.metal, thickness, moved, own, profiled=True), Frame((left, bottom, 0))


def _legs(layout: Layout) -> list[tuple[float, float, float, str]]:
    places = product(either_side(layout.u_bolt.pitch / 2, layout.mast), layout.rows)
    return [(x, y, layout.u_bolt.hole, "U-bolt") for x, y in places]


def combs(layout: Layout, tolerances: Tolerances) -> Feature:
    """Returns the two combs, and the shims that short their tabs together."""
    comb, (length, width) = layout.comb, layout.tab
    outline = comb.outline((comb.rear, layout.front), _EASED, layout.tab)
    hole = comb.feed, 0.0, hole_for(layout.downlead, comb.thickness), "feed"
    plate, corner = _plate(layout, outline, comb.thickness, [*_legs(layout), hole])
    top = corner.within(Frame((0, 0, comb.gap / 2)))

    # The tabs and the shims are one block. The grounded tab and the block's front stand for it.
    tabs = (
        comb.tooth(f"tab-{n}", GROUNDED, layout.mast, y, (length,) * 2)
        for n, y in enumerate(either_side(width / 2))
    )
    ends = {GROUNDED: layout.back, LIVE: comb.rear}
    pieces = [one for name in COMBS for one in comb.pieces(name, (ends[name], layout.front))]
    parts = Part(GROUNDED, top), Part(LIVE, top.within(TURNED))
    made = Item(COMB, "Comb", plate, parts, field=(*pieces, *tabs))

    count = comb.gap / comb.thickness
    count = round(count) if abs(count - round(count)) < 1e-6 else 1
    blank = rectangle((layout.back, comb.rear), either_side(width / 2), 4 * _EASED)
    shim, at = _plate(layout, blank, comb.gap / count, _legs(layout))
    frames = (at.within(Frame((0, 0, n * shim.thickness - comb.gap / 2))) for n in range(count))
    short = Block(
        SHIM, (layout.back, comb.rear), either_side(width / 2), either_side(comb.gap / 2), COMBS
    )
    notes = (f"Cut it from flat/{SHIM}.dxf.",)
    shims = item(SHIM, "Shim", shim, *frames, field=(short,), notes=notes, approach=REARWARD)

    step = (
        f"Have 2 of flat/{COMB}.dxf and {count} of flat/{SHIM}.dxf cut "
        "by laser or water jet. Take off the burrs, and make each comb lie flat."
    )
    drawing = _drawing(layout, plate, corner, tolerances)
    behind = layout.back - 2 * layout.u_bolt.tube, comb.rear
    motions = comb.motions(behind, (comb.feed - 0.9 * _clear(layout), layout.front + comb.width))
    return Feature([made, shims], [drawing], [step]) + motions


def _clear(layout: Layout) -> float:
    """Returns the length of strip between the last element and the feed."""
    array = layout.comb.array
    return array.feeder.lead - array.last.width / 2 - layout.comb.thickness


def _drawing(layout: Layout, plate: Plate, corner: Frame, tolerances: Tolerances) -> Drawing:
    comb, units, (length, width) = layout.comb, layout.units, layout.tab
    middle = -corner.origin[1]
    *legs, feed = plate.holes

    def at(x: float, y: float) -> tuple[float, float, float]:
        return x, middle + y, 0.0

    def sized(hole: PlateHole, words: str) -> Leader:
        point = hole.x, hole.y - hole.diameter / 2, 0.0
        return Leader(point, words.format(units.figure(hole.diameter, fine=True)), "below")

    def sizes() -> Iterator[Dimension]:
        edge, tip = at(0, -width / 2), -corner.origin[0]
        for x, y in (*((leg.x, layout.rows[0]) for leg in legs[::2]), (length, -width / 2)):
            yield Dimension(edge, at(x, y), "below", near=True)
        yield Dimension(at(0, width / 2), at(feed.x, 0), "above")
        yield Dimension(at(0, width / 2), at(plate.width, comb.width / 2), "above")
        yield Dimension(at(legs[0].x, layout.rows[0]), at(legs[0].x, layout.rows[1]), "left")
        yield Dimension(edge, at(0, width / 2), "left")
        yield Dimension(
            (tip + comb.array.elements[1].position, 0, 0), (tip, plate.height, 0), "left"
        )
        strip = at(plate.width, -comb.width / 2), at(plate.width, comb.width / 2)
        yield Dimension(*strip, "right", fine=True)

    leaders = [sized(legs[-2], "4 x Ø{}"), sized(feed, "Ø{}, feed")]
    notes = [
        f"Cut two from flat/{COMB}.dxf, which is in mm. This sheet is for checking them.",
        f"Hold the tips to {units.within(tolerances['length'])}, and the strip's width to "
        f"{units.within(tolerances['width'])}.",
        f"Inside corners are R{units.figure(_EASED)}, and the tab's R{units.figure(4 * _EASED)}.",
        "The tab and its holes are centred on the strip.",
    ]
    view = View("", PLAN, list(sizes()), leaders, labels=views.teeth(comb, corner))
    table = views.tooth_table(comb, layout.back, units)
    return Drawing(COMB, "Comb", [view], notes, [table], COMB, own_sheet=True)


def mount(layout: Layout) -> Feature:
    """Returns the U-bolts, which hold the stack together and to the mast."""
    bolt, face, x = layout.u_bolt, layout.face, layout.mast
    frames = (Frame((x, y, -face), X, DOWN) for y in layout.rows)
    whole = replace(bolt.whole(2 * face), role="tie")  # it is built in place
    bonds = tuple(Bond(("mast", f"tab-{n}"), (x, y, 0)) for n, y in enumerate(layout.rows))
    top, z = layout.tab[1] / 2, -face - bolt.tube / 2
    foot = -top - _MAST * wavelength(layout.downlead.goal.low)
    pieces = Rod("mast", ((x, top, z), (x, foot, z)), bolt.tube / 2), MastJoint("mast")
    mast = reference_mast(bolt.tube, 2 * top, Frame((x, top, z), RIGHTWARD, X), None)
    step = (
        "Turn the live comb over, so that each tooth points away from its twin. Scour the tabs and "
        "the shims, and stack them with the cable on top and its centre conductor through the live "
        "comb's hole. Bolt the stack to the mast, whose end is level with the tabs' edge."
    )
    bolts = item("mast-bolt", "U-bolt", whole, *frames, field=bonds)
    return Feature([bolts], steps=[step], reference=[mast], pieces=pieces)


def feed(layout: Layout) -> Feature:
    """Returns the cable. Its braid ends in the grounded comb, so only the gap is left to cross."""
    comb, downlead, units, x = layout.comb, layout.downlead, layout.units, layout.comb.feed
    inner, bend, z = comb.gap / 2, _BEND * downlead.braid, layout.face + downlead.braid / 2
    arch = layout.face + 1.05 * bend
    braid = [
        (layout.back - _TAIL, 0.0, z),
        (x - 3.5 * bend, 0, z),
        (x - 1.5 * bend, 0, arch),
        (x, 0, arch),
        (x, 0, inner),
    ]
    lead = (x, 0.0, inner), (x, 0.0, -layout.face)
    core = Rod(LEAD, ((x, 0, inner - _HAIR), (x, 0, _HAIR - inner)), downlead.cable.centre / 2)
    outside = downlead.lying(x - downlead.braid / 2, comb.rear, layout.face)
    pieces = Port((GROUNDED, LEAD), (x, 0, inner)), Bond((LEAD, LIVE), (x, 0, -inner))
    steps = [
        f"Take {units.text(round(x - layout.back + 3 * bend))} of jacket off the cable. Cut the "
        f"braid and the insulation back by {units.text(round(comb.gap + comb.thickness + 2))}, and "
        "tin the braid's end.",
        "One comb is now the grounded one. Tin its strip and its feed hole. Bend the cable down "
        "into that hole, until the braid ends level with the far face, and solder it all round.",
        downlead.tacking(units),
    ]
    check = Check("No braid or solder stands beyond the far face", "by eye", "-")
    window = (
        (x - 5 * bend, -comb.width, -layout.face - 2),
        (layout.front + 2, comb.width, arch + bend),
    )
    sizes = [Dimension((layout.front, 0, -inner), (layout.front, 0, inner), "right")]
    notes = ["The braid ends level with the gap. Only the centre conductor crosses it."]
    drawing = views.feed(window, sizes, (COAX, LEAD), notes)
    iron = Supply("Soldering iron of 80 W or more, with a broad tip", "1", "hand")
    made = downlead.items(braid, bend, outside, lead, core)
    made = replace(
        made,
        supplies=[iron if one.description == "Soldering iron" else one for one in made.supplies],
    )
    return made + Feature(drawings=[drawing], steps=steps, checks=[check], pieces=pieces)
