"""A shortened element's loading: a wire loop in series with each arm, and a hat at each tip."""

import math
from collections.abc import Sequence

from lpda_cad.constructions.feature import Feature
from lpda_cad.constructions.hardware.open_wire import OpenWire, Stages
from lpda_cad.constructions.hardware.printing import WALL, keyhole
from lpda_cad.constructions.hardware.screws import thickest_thread
from lpda_cad.constructions.hardware.wires import WRAP, bare_wire
from lpda_cad.constructions.insulated_boom.arms import LEFT, RIGHT, TERMINAL, WAYS, Arms
from lpda_cad.design.units import Units
from lpda_cad.errors import bound, refuse
from lpda_cad.parts.field import FROM_ARRAY
from lpda_cad.parts.geometry import ORIGIN, Frame, Vec, Z, along, times
from lpda_cad.parts.kinds import Hole
from lpda_cad.parts.kit import Item, Part, item
from lpda_cad.parts.shapes import cut, either_side, prism_z, rectangle
from lpda_cad.parts.stock import drill_for
from lpda_cad.parts.views import PLAN, Balloon, Dimension, Drawing, Leader, Look, Table, View
from lpda_solver.array import Loading

_STANDOFF = 6.0  # thick
_ABOVE = 18.0  # the loop clears the terminal and the feeder by this
_SHORTEST = 50.0  # of a loop, of arm beyond it, and between its standoffs
_HAT_IN, _HAT_SCREW = 8.0, 3.0  # from the tip, and the thickest
_NOTES = (
    "The loop takes the place of this arm's tap. The left arm's is the same.",
    "Bend its two ends down to meet the feeder and the terminal, and trim them.",
    "Shorten or lengthen both loops alike to tune the lowest band.",
)


def check(arms: Arms) -> None:
    load, longest = arms.element.loading, arms.element.length / 2 - arms.inner - _SHORTEST
    if load and not _SHORTEST <= load.stub <= longest:
        key = "array.loading_stub"
        longer = bound(key, "least", f"{math.ceil(_SHORTEST)} mm")
        shorter = bound(key, "most", f"{math.floor(longest)} mm")
        why = f"a {load.stub:.0f} mm loop does not fit along the arm."
        raise refuse(key, why, "array.shortened", longer if load.stub < _SHORTEST else shorter)


def loading(line: OpenWire, arms: Arms, load: Loading) -> Stages:
    low = max(arms.terminal(LEFT).z + _ABOVE, line.z + _ABOVE - load.spacing)
    paths = {side: _loop(line, arms, load, way, low) for side, way in WAYS.items()}
    items = [
        item(f"loading-{side}", "Loading loop", bare_wire(load.wire, path, WRAP), field=FROM_ARRAY)
        for side, path in paths.items()
    ]
    standoffs = _standoffs(line, arms, load, low - arms.height)
    view = _view(arms, paths["right"], standoffs.items)
    number = arms.element.number
    step = f"Fit element {number}'s loading loops in place of its taps, as their detail shows."
    made = Feature(items, [Drawing("loading", "Loading loop", [view], _NOTES)], [step])
    return Stages(made + _hats(arms, load, line.units) if load.hat else made, standoffs)


def _loop(line: OpenWire, arms: Arms, load: Loading, way: int, low: float) -> list[Vec]:
    """Returns a path up from the feeder, out along the arm, and back under to the terminal."""
    (x, y, z), feeder, high = arms.terminal(way), way * line.half, low + load.spacing
    far = along((x, y, 0), arms.out(way), load.stub)
    path = [(x, feeder, line.z + line.size / 2 + 0.01), (x, feeder, high)]
    if abs(y - feeder) > 3 * load.wire:  # there is room for another bend
        path.append((x, y, high))
    return [*path, (far.x, far.y, high), (far.x, far.y, low), (x, y, low), (x, y, z)]


def _hats(arms: Arms, load: Loading, units: Units) -> Feature:
    """Returns the hats. A hole holds each upright, and a terminal beside it makes the contact."""
    half, tube, host = arms.element.length / 2, arms.tubes[-1], arms.items()[-1].name
    thread, top = thickest_thread(tube.stock.size, _HAT_SCREW), tube.stock.size / 2
    holes = (
        Hole("H1", tube.length - _HAT_IN, "top", drill_for(load.wire + 0.1), "hat", through=True),
        Hole("H2", tube.length - _HAT_IN - TERMINAL, "top", thread.tap, "terminal"),
    )
    wire = bare_wire(load.wire, [(0, 0, z) for z in either_side(load.hat / 2)])
    parts = (Part(f"hat-{side}", Frame(arms.point(w, half - _HAT_IN))) for side, w in WAYS.items())
    drilled = tuple((host, hole) for hole in holes)
    hat = Item("hat", "Capacitance hat", wire, tuple(parts), holes=drilled, field=FROM_ARRAY)
    screw = thread.terminal_screw(top)
    heads = (Frame(arms.point(way, half - _HAT_IN - TERMINAL, top)) for way in WAYS.values())
    rows = (
        {
            "Part": host,
            "From its\ninner end": units.figure(hole.position),
            "From\nits tip": f"({units.figure(tube.length - hole.position)})",
            "Ø": units.figure(hole.diameter, fine=True),
            "For": f"{hole.purpose}, {'through' if hole.through else 'one wall'}",
        }
        for hole in holes
    )
    tip, reach = arms.frame(RIGHT, half), 2 * top + _HAT_IN + TERMINAL
    window = (tip.place((-reach, -reach, -reach)), tip.place((reach, reach, reach)))
    leaders = [Balloon("hat"), Balloon("hat-terminal")]
    view = View("", Look(arms.out(RIGHT), Z, None), leaders=leaders, window=window)
    step = (
        f"Drill element {arms.element.number}'s tips for the hats. Tin the middle of each hat, and "
        "pass it half way through its hole. Screw on the terminal, solder it to the hat, and seal."
    )
    return Feature(
        [hat, item("hat-terminal", "Hat terminal", screw, *heads)],
        [Drawing("hats", "Hat on a tip", [view], tables=[Table.of(f"Holes ({units.name})", rows)])],
        [step],
    )


def _standoffs(line: OpenWire, arms: Arms, load: Loading, low: float) -> Feature:
    """Returns printed plates that snap on the arm beyond the bracket, and carry both wires."""
    first, last = arms.held + 40, min(arms.inner + load.stub, arms.root.end) - 30
    if last < first + _SHORTEST:
        return Feature()
    play, wide, high = 2 * line.printer.clearance, arms.radius + 2 * WALL, low + load.spacing
    top, radius = high + 3 * WALL, (load.wire + play + 0.2) / 2
    holes = [keyhole((0, v), (wide, v), radius, load.wire, _STANDOFF) for v in (low, high)]
    outline = prism_z(rectangle(either_side(wide), (-wide, top), wide / 2), (0, _STANDOFF))
    bore = arms.radius + play / 2
    shape = cut(outline, keyhole((0, 0), (0, -wide), bore, 2 * arms.radius, _STANDOFF), *holes)
    body = line.printer.part("loading standoff", shape, top + wide, 2 * wide)
    frames = (
        Frame(arms.point(way, s), times(arms.ahead(way), -way), arms.out(way))
        for way in WAYS.values()
        for s in (first, last)
    )
    sizes = [
        Dimension((-wide, 0, 0), (wide, 0, 0), "above"),
        Dimension((-bore, 0, 0), (bore, 0, 0), "below", "Ø<>", fine=True),
        *(Dimension(ORIGIN, (0, v, 0), "left") for v in (low, high)),
    ]
    title, note = "Standoff for a loading loop", "Print them from print/standoff.stl, solid."
    return Feature(
        [item("standoff", title, body, *frames)],
        [Drawing("standoff", title, [View("", PLAN, sizes)], [note], item="standoff")],
        ["Snap the standoffs onto the arms and both wires of each loop, and glue them."],
    )


def _view(arms: Arms, path: Sequence[Vec], standoffs: Sequence[Item]) -> View:
    at_feeder, *_, upper, lower, start, at_arm = path
    number, out, ahead = arms.element.number, arms.out(RIGHT), arms.ahead(RIGHT)
    sizes = [Dimension(start, upper, "above", "<> loop"), Dimension(lower, upper, "right")]
    for part in (part for one in standoffs for part in one.parts if part.frame.z == out):
        sizes.append(Dimension(start, part.frame.origin, "below", "<> to a standoff"))
    return View(
        f"Element {number}'s right arm, seen square on",
        Look(out, Z, (0, 0)),
        sizes,
        [Leader(at_feeder, "To the feeder", "left"), Leader(at_arm, "To the arm", "below")],
        items=(arms.items()[0].name, "loading-right", *(one.name for one in standoffs)),
        window=(
            along(arms.point(RIGHT, -40, -40), ahead, -90),
            along(along(upper, Z, 20), along(out, ahead), 90),
        ),
    )
