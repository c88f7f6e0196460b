"""Puts the pieces together."""

from collections.abc import Sequence

from lpda_cad.constructions.twin_boom.feed.plates import STRAP
from lpda_cad.constructions.twin_boom.layout import BOOMS, GROUNDED, LIVE
from lpda_cad.constructions.twin_boom.metal import feed, fittings
from lpda_cad.constructions.twin_boom.metal.booms import Cells, Half, grow, trunks
from lpda_cad.constructions.twin_boom.metal.moves import moves
from lpda_cad.constructions.twin_boom.metal.placed import bars, plates
from lpda_cad.parts.kit import Kit
from lpda_solver.surface.mesh import Mesher
from lpda_solver.surface.metal import Metal
from lpda_solver.wire.model import Shunt


def metal(
    kit: Kit, shunts: Sequence[Shunt], shortest_wave: float, fineness: int = 1, tail: float = 0
) -> Metal:
    """`tail` lengthens the grounded boom. A Kit with no feed strap gets an ideal feed."""
    mesher, cells = Mesher(), Cells(shortest_wave, fineness)
    booms = {boom: bar for boom in BOOMS for bar in bars(kit[boom])}
    halves = [
        Half(
            bar,
            LIVE if bar.name.endswith("live") else GROUNDED,
            int(item.name.removeprefix("element-")),
        )
        for item in kit.items
        if item.name.startswith("element-")
        for bar in bars(item)
    ]
    shorts, mounts, fed = plates(kit, "strap"), plates(kit, "mast-plate"), STRAP in kit.numbers
    marks = [
        *(x for short in shorts for x in fittings.short_stations(short)),
        *(x for plate in mounts for x in plate.x),
    ]
    ends = {
        boom: (bar.end[0] - (tail if boom == GROUNDED else 0), bar.start[0] - feed.FILLET * fed)
        for boom, bar in booms.items()
    }
    tubes = trunks(mesher, booms, halves, marks, ends, cells)
    grown = [(half, grow(mesher, tubes[half.boom], half, cells)) for half in halves]
    for tube in tubes.values():
        tube.close()

    finest = float(cells.beside(0.0))
    for short in shorts:
        fittings.join_booms(mesher, tubes, short, finest)
    for plate in mounts:
        fittings.clamp_on(mesher, tubes[GROUNDED], plate, finest)
    mesher.links += fittings.spacers(tubes, shunts)
    if fed:
        feed.drawn_feed(mesher, tubes, kit, finest, fineness)
    else:
        feed.ideal_feed(mesher, tubes)

    surface = mesher.surface()
    live = tubes[LIVE]
    rear, front = ends[LIVE]
    stub = (rear, max([rear, *(x for short in shorts for x in fittings.short_stations(short))]))
    gap = 2 * float(live.outline.imag.min())
    return Metal(surface, lambda: moves(surface.points, grown, stub, front, gap))
