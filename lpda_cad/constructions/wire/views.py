"""The wire arrays' drawings."""

import math

from lpda_cad.constructions.hardware.open_wire import BALUN_LENGTH, OpenWire
from lpda_cad.constructions.hardware.open_wire_views import rear_end
from lpda_cad.constructions.wire.rigging import SHARED
from lpda_cad.constructions.wire.site import Site, standoff
from lpda_cad.constructions.wire.tension import Tensions
from lpda_cad.constructions.wire.web import LOOP, along_arm, cord, direction, half, link
from lpda_cad.design.units import Units
from lpda_cad.parts.geometry import HOME, ORIGIN, Frame, Vec, Z, along
from lpda_cad.parts.kinds import Bought
from lpda_cad.parts.shapes import box, either_side
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import (
    OBLIQUE,
    PLAN,
    REAR,
    SIDE,
    Dimension,
    Drawing,
    Leader,
    Look,
    Shown,
    Table,
    View,
    few,
)
from lpda_solver.array import Array, Element
from lpda_solver.structure.weather import Weather


def assembly(array: Array, shown: tuple[str, ...]) -> list[View]:
    first = array.first
    sizes = [
        Dimension(along_arm(first, -1), along_arm(first, 1), "left"),
        Dimension(ORIGIN, (array.span, 0, 0), "below", "<> element span"),
    ]
    angle = f"{90 - first.sweep:.1f}° from\nthe feeder"
    leaders = [Leader(along_arm(first, 1, -first.length / 4), angle)]
    title = "Plan, laid flat" if shown else "Plan"
    return [
        View(title, PLAN, sizes, leaders, shown, heading="POINT THIS WAY"),
        View("Side", SIDE, items=shown),
        View("Pictorial view", OBLIQUE, items=shown, fit=(0.33, 0.36)),
    ]


def _wire_table(array: Array, line: OpenWire) -> Table:
    figure = line.units.figure
    rows = (
        {
            "Part": f"element-{e.number}",
            "Plate from\nelement 1": figure(e.position),
            "Centre\nto tip": figure(e.length / 2),
            "Cut length,\nwith wraps": figure(half(e, line).length),
            "Sweep": f"{e.sweep:.1f}°",
            "Goes to\nfeeder wire": "near" if e.number % 2 else "far",
        }
        for e in array.elements
    )
    return Table.of(f"Half elements ({line.units.name}), two of each", rows)


def site_plan(site: Site, pulls: Tensions, weather: Weather, units: Units) -> Drawing:
    front, *sides = site.stays
    reach = max(site.tower, *(math.hypot(*stay.anchor) for stay in site.stays))
    half, steel = reach / 90, material("steel")  # of a mark, so that it shows
    square, thin = either_side(half), either_side(half / 2)
    mark = Bought("mark", steel, box(square, square, square))
    scene = (
        Shown(Bought("tower", steel, box(thin, thin, (0, site.tower))), HOME),
        Shown(cord((0, 0, site.tower), front.root), HOME),
        *(Shown(cord(stay.root, stay.anchor), HOME) for stay in site.stays),
        *(Shown(mark, Frame(point)) for stay in site.stays for point in (stay.start, stay.anchor)),
    )
    widest = max((stay.anchor for stay in sides), key=lambda anchor: anchor.y)
    furthest = max(stay.anchor.x for stay in site.stays)
    ground = cord((-4 * half, 0, 0), (furthest + 4 * half, 0, 0))
    named = [Leader(stay.anchor, stay.name, "right") for stay in (front, *few(sides[::2], 5))]
    across = Dimension((widest.x, -widest.y, 0), widest, "left")
    plan = View("Plan", PLAN, [across], [Leader(ORIGIN, "Tower", "left"), *named], scene=scene)
    sizes = [
        Dimension(ORIGIN, (0, 0, site.tower), "left"),
        Dimension(ORIGIN, front.anchor, "below", "<> to the front anchor"),
    ]
    feed = Leader(front.start, f"Feed point. The feeder\nslopes at {site.slope}°")
    side = View("Elevation", SIDE, sizes, [feed], scene=(*scene, Shown(ground, HOME)))
    notes = [
        f"For level ground. An anchor may be {units.text(SHARED)} out, so two stays that land "
        "nearer than that share one. Ahead is toward the distant station.",
        "A square marks each anchor, and each insulator where wire meets rope.",
        "A wire and its stay make one line, which sags by a fiftieth of its length. The other "
        "sheets show the wires flat, as they are made.",
        f"Element 1 stands {units.text(standoff(pulls.array))} out from the top of the tower.",
        f"Guy the tower against the array's pull: {pulls.on_the_tower(weather):.0f} N in the wind.",
    ]
    table = _anchors(site, pulls, weather, units)
    return Drawing("site", "Site plan", [plan, side], notes, [table])


def _anchors(site: Site, pulls: Tensions, weather: Weather, units: Units) -> Table:
    still, blown = pulls.on_the_anchors(Weather(0)), pulls.on_the_anchors(weather)
    rows = (
        {
            "Stay": stay.name,
            "Ahead": units.figure(stay.anchor.x),
            "To the\nside": units.figure(abs(stay.anchor.y)),
            "Stay\nlength": units.figure(stay.length),
            "Wire's end\nabove ground": units.figure(stay.lowest),
            "Sag": units.figure(span.sag),
            "Pull at\nrest, N": f"{at_rest:.0f}",
            f"Pull at\n{weather.wind:.0f} km/h, N": f"{pull:.0f}",
        }
        for stay, (span, at_rest), (_, pull) in zip(site.stays, still, blown, strict=True)
    )
    return Table.of(f"Anchors, from the tower's foot ({units.name})", rows)


def details(array: Array, line: OpenWire, connector: float) -> list[Drawing]:
    """Returns the enlarged details. `connector` is the X of the front connector."""
    return [
        _crossover(array.elements[1], line),
        _rear_end(array, line),
        _feed_point(array, line, connector),
        _half_elements(array, line),
    ]


def _half_elements(array: Array, line: OpenWire) -> Drawing:
    element = array.first
    tip, out = along_arm(element, 1), direction(element, 1)
    leaders = [
        Leader(tip, "The tip: measure to\nthe end of the loop"),
        Leader(along(tip, out, -LOOP), "Six turns, and solder", "below"),
    ]
    own, reach = Frame(tip, out), LOOP + 25
    window = (own.place((-reach, -20, -20)), own.place((reach, 20, 20)))
    view = View("Each tip", Look(out, Z, None), leaders=leaders, window=window, hidden_lines=True)
    note = "The rope goes through the insulator's other hole."
    return Drawing("wires", "Half elements", [view], [note], [_wire_table(array, line)])


def _window(line: OpenWire, rear: float, front: float) -> tuple[Vec, Vec]:
    return (rear, -line.half - 60, -50), (front, line.half + 60, 50)


def _crossover(element: Element, line: OpenWire) -> Drawing:
    at_plate, *_, (x, y, z), _ = link(element, line)
    rear, front = element.position - 35, element.position + 45
    right, left = (rear, -line.half, 0), (rear, line.half, 0)
    spacing = Dimension(right, left, "left", line.spacing_text, fine=True)
    above = [Leader(at_plate, "Left half"), Leader((front - 5, line.half, 0), "Feeder", "right")]
    behind = [
        Leader((x, y, z), "Left half, over and\nsoldered to the far wire"),
        Leader((x, -y, -z), "Right half, under", "below"),
    ]
    views = [
        View("Plan", PLAN, [spacing], above, window=_window(line, rear, front)),
        View("From the rear", REAR, leaders=behind, window=_window(line, rear, front)),
    ]
    notes = [
        "Every even-numbered element crosses like this. Nothing may touch the near wire.",
        "An odd-numbered one drops straight to the near wire.",
    ]
    return Drawing("crossover", "Element 2 on the feeder", views, notes)


def _rear_end(array: Array, line: OpenWire) -> Drawing:
    ending, (*_, over_feeder, _) = array.feeder.termination, link(array.first, line)
    if line.has_own_stub or ending.resistance:
        return rear_end(line, 0, 1)
    end, window = (-ending.length, 0, 0), _window(line, -ending.length - 5, 45)
    stub = Dimension(end, (0, -(line.half + 60) / 2, 0), "below")
    closer = "Jumper" if ending.kind == "short" else "Open end"
    leaders = [
        Leader((-ending.length, line.half, 0), closer, "left"),
        Leader(over_feeder, "Soldered to\nthe near wire"),
    ]
    lock = Leader((0, -line.half, -line.half - 20), "Lock", "below", item="lock")
    views = [
        View("Plan", PLAN, [stub], leaders, window=window),
        View("Side", SIDE, leaders=[lock], window=window),
    ]
    return Drawing("rear-end", "Rear end of the feeder", views)


def _feed_point(array: Array, line: OpenWire, connector: float) -> Drawing:
    last, balun = array.span, array.span + array.feeder.lead
    window = _window(line, last - 35, balun + BALUN_LENGTH + 2)
    places = {balun: "<> to the balun"}
    if connector > last:
        places[connector] = "<> to the connector"
    sizes = [
        Dimension((last, -line.half, 0), (x, -line.half, 0), "below", text)
        for x, text in places.items()
    ]
    views = [
        View("Plan", PLAN, sizes, window=window),
        View("Side", SIDE, leaders=[Leader((balun + 30, 0, 0), "Balun")], window=window),
    ]
    notes = ["Neither the balun nor its cable may hang on the feeder."]
    return Drawing("feed", "Feed point", views, notes)
