"""The short across the booms behind element 1: a strip on each side of tubes, or a block between
angles."""

from lpda_cad.constructions.fitting import Fitting
from lpda_cad.constructions.screws import head_at, small_thread
from lpda_cad.constructions.twin_boom.layout import BOOMS, LIVE, STRAP_WIDTH, Layout, in_both
from lpda_cad.parts.kinds import Hole, Plate, PlateHole
from lpda_cad.parts.kit import Check, item
from lpda_cad.parts.space import Frame, X, Y, Z, times
from lpda_cad.parts.views import FRONT, SIDE, Balloon, Drawing, Measure, Notes, Remark, View

_THICKNESS = 1.0


def strap(layout: Layout) -> Fitting:
    if not layout.shorted:
        return Fitting()
    units, stub = layout.spec.units, layout.array.feeder.termination.length
    made = _block(layout, -stub) if layout.spec.angle else _strips(layout, -stub)
    return made + Fitting(
        balloons=(Balloon((-stub, 0, 0), "strap", "below"),),
        drawings=(_drawing(layout, tuple(one.name for one in made.items)),),
        checks=(
            Check(
                "Middle of the strap to the centre of element 1",
                units.text(stub),
                f"±{units.text(layout.tolerances['stub'])}",
            ),
        ),
    )


def _strips(layout: Layout, x: float) -> Fitting:
    spec, half, thread = layout.spec, layout.half, small_thread(layout.spec.boom.size)
    top, levels = layout.height + STRAP_WIDTH / 2, (-layout.height, layout.height)
    holes = tuple(
        PlateHole(str(n), STRAP_WIDTH / 2, top + z, thread.clear, "screw")
        for n, z in enumerate(() if spec.soldered else levels, 1)
    )
    strip = Plate(spec.boom.material, _THICKNESS, STRAP_WIDTH, 2 * top, holes)
    faces = (-half, half + _THICKNESS)
    frames = (Frame((x - STRAP_WIDTH / 2, y, -top), X, times(Y, -1)) for y in faces)
    strips = item(
        "strap",
        "Shorting strap",
        strip,
        *frames,
        notes=("Any sheet from 0.5 to 1.5 mm thick will do.",),
    )
    verb = "Solder" if spec.soldered else "Screw"
    steps = (f"{verb} a shorting strap across the booms on each side, where its detail shows.",)
    if spec.soldered:
        return Fitting(items=(strips,), steps=steps)
    heads = (
        head_at((x, way * (half + _THICKNESS), z), times(Y, way)) for way in (-1, 1) for z in levels
    )
    screws = item(
        "strap-screw", "Strap screw", thread.screw(thread.at_least(4.5), tapping=True), *heads
    )
    hole = Hole("H", layout.front - x, "A", thread.tap, "shorting strap", through=True)
    return Fitting(items=(strips, screws), holes=in_both(hole), steps=steps)


def _block(layout: Layout, x: float) -> Fitting:
    half, gap, thread = layout.half, layout.gap, small_thread(layout.spec.boom.size)
    hole = PlateHole("1", STRAP_WIDTH / 2, half, thread.clear, "bolt")
    block = Plate(layout.spec.boom.material, gap, STRAP_WIDTH, 2 * half, (hole,))
    grip = gap + 2 * (half - layout.bore)
    bolt = thread.screw(thread.at_least(grip + thread.major), nut_at=grip)
    place = Frame((x - STRAP_WIDTH / 2, -half, -gap / 2))
    return Fitting(
        items=(
            item(
                "strap", "Shorting strap", block, place, notes=("File it to the gap's thickness.",)
            ),
            item("strap-bolt", "Strap bolt", bolt, head_at((x, 0, grip / 2), Z)),
        ),
        holes=in_both(Hole("H", layout.front - x, "bottom", thread.clear, "shorting strap")),
        steps=("Bolt the shorting strap into the gap through the H holes.",),
    )


def _drawing(layout: Layout, own: tuple[str, ...]) -> Drawing:
    stub, rear = layout.array.feeder.termination.length, layout.rear(LIVE)
    outer, wide = layout.height + layout.half, layout.half + 8
    radius = layout.array.elements[0].diameter / 2
    within = layout.spec.units.figure(layout.tolerances["stub"])
    items = (*BOOMS, *own, "element-1")
    side = View(
        "Side",
        SIDE,
        measures=(
            Measure(
                (-stub, 0, layout.height),
                (0, 0, layout.height),
                "above",
                f"<> ±{within} to element 1",
            ),
            Measure((rear, 0, outer), (-stub, 0, layout.height), "above"),
        ),
        remarks=(Remark((-stub, 0, 0), "Strap", "below"),),
        items=items,
        window=((rear - 8, -wide, -outer - 1), (radius + 3, wide, outer + 1)),
    )
    soldered = layout.spec.soldered and not layout.spec.angle
    end = View(
        "Section through the strap",
        FRONT,
        remarks=(Remark((0, layout.half, -layout.height), "Solder all\nfour joints", "below"),)
        * soldered,
        items=items,
        window=((-stub - STRAP_WIDTH, -wide, -outer - 1), (-stub, wide, outer + 1)),
        section=True,
    )
    notes = Notes("Notes", ("No other metal may join the two booms.",))
    return Drawing("short", "Shorting strap in place", (side, end), (notes,))
