"""The half elements: their parts, their tabulated drawing and the section through a joint."""

from collections.abc import Sequence

from lpda_cad.constructions.collector import Collector
from lpda_cad.constructions.fitting import Fitting, tip_checks
from lpda_cad.constructions.twin_boom.joints import Seat
from lpda_cad.constructions.twin_boom.layout import BOOMS, GROUNDED, LIVE, Layout, in_both
from lpda_cad.parts.kit import Item, Part, Supply
from lpda_cad.parts.views import FRONT, Balloon, Drawing, Measure, Notes, Remark, Table, View

_SOLDERING = Fitting(
    steps=(
        "Work on one boom at a time. Clean each hole and element end to bright metal and flux "
        "them. Push each half element into its hole until it has the projection in the element "
        "table, square to the boom; its printed gauge sets both.",
        "Pack the boom and the element level on a firebrick, weight them so that they cannot move, "
        "and take the gauge away. Solder all round, thickest elements first, with a wet rag on the "
        "joints already made. Use little solder, so that none runs into the bore.",
        "Wash off all the flux, inside the booms too.",
    ),
    supplies=(Supply("Soft solder (tin-silver or tin-copper) and plumbing flux", "50 g"),),
)
_SCREWING = Fitting(
    steps=(
        "Drill, and tap where it says so, each half element as the element table gives.",
        "Work on one boom at a time. Scour each contact face bright and coat it with jointing "
        "compound at once. Fit each half element on its own side, as the joint detail shows, and "
        "tighten its screw. Check its projection.",
    ),
    supplies=(Supply("Conductive anti-oxidant jointing compound", "1 tube"),),
)


def elements(layout: Layout, seats: Sequence[Seat], cable_inside: bool) -> Fitting:
    screws = _screws(layout, seats)
    hardware = tuple(one.name for one in screws)
    return Fitting(
        items=(*(_item(layout, seat) for seat in seats), *screws),
        holes=in_both(*(hole for seat in seats for hole in seat.holes)),
        balloons=(
            *(
                Balloon((s.element.position, 0, -s.sign(LIVE) * layout.height), s.name)
                for s in seats
            ),
            *(Balloon(one.parts[0].frame.origin, one.name, "below") for one in screws),
        ),
        drawings=(
            _tabulated(layout, seats, hardware),
            _joint(layout, seats[0], hardware, cable_inside),
        ),
        checks=tip_checks(layout.array, layout.tolerances["length"], layout.spec.units),
        warnings=layout.spec.stock.not_stocked(e.diameter for e in layout.array.elements),
    ) + (_SOLDERING if layout.spec.soldered else _SCREWING)


def _item(layout: Layout, seat: Seat) -> Item:
    parts = tuple(
        Part(seat.name + boom.removeprefix("boom"), seat.frame.within(layout.frame(boom)))
        for boom in BOOMS
    )
    return Item(seat.name, f"Half element {seat.element.number}", seat.bar, parts)


def _screws(layout: Layout, seats: Sequence[Seat]) -> tuple[Item, ...]:
    screws = Collector()
    for screw, frame in (seat.screw for seat in seats if seat.screw):
        screws.add("screw", "Element screw", screw, *(frame.within(layout.frame(b)) for b in BOOMS))
    return screws.items


def _tabulated(layout: Layout, seats: Sequence[Seat], hardware: tuple[str, ...]) -> Drawing:
    units, first, z = layout.spec.units, seats[0], layout.height
    tip, radius = first.element.length / 2, first.element.diameter / 2
    top, outer = z + radius, z + layout.half  # the live half of element 1 points to -Y
    seat = Measure((0, first.inner, -top), (0, first.surface, -z), "below", "S = <>", fine=True)
    whole = f"T = <> ±{units.figure(2 * layout.tolerances['length'])}"
    view = View(
        "Element 1, in section, seen from the feed end",
        FRONT,
        measures=(
            Measure((0, -first.surface, z), (0, -tip, top), "above", "P = <>"),
            Measure((0, -first.inner, top), (0, -tip, top), "above", "C = <>"),
            *[seat] * (first.depth > 0),
            Measure((0, -tip, z - radius), (0, tip, -top), "below", whole),
            Measure((0, tip, -top), (0, tip, radius - z), "right", "D = <>", fine=True),
        ),
        remarks=(
            Remark(layout.corner(LIVE, 0), "Live boom"),
            Remark(layout.corner(GROUNDED, 0), "Grounded boom", "below"),
        ),
        items=(*BOOMS, first.name, *hardware),
        window=((-radius - 1, -tip - 1, -outer - 8), (0, tip + 1, outer + 8)),
        section=True,
        hidden_lines=True,
    )
    screwed = not layout.spec.soldered
    heads = ("Diameter\nD", "Cut length\nC", "Seat depth\nS", "Projection\nP", "Tip to tip\nT")
    table = Table(
        f"Half elements ({units.name})",
        ("Part", "Stock", "Qty", "Hole", *heads, *["Inner end"] * screwed),
        tuple(
            (
                seat.name,
                seat.bar.stock.name,
                "2",
                seat.holes[0].label,
                units.figure(seat.element.diameter, fine=True),
                units.figure(seat.bar.length),
                units.figure(seat.depth, fine=True),
                units.figure(seat.projection),
                units.figure(seat.element.length),
                *[seat.machining] * screwed,
            )
            for seat in seats
        ),
    )
    measured = (
        "S and P are measured from the face of the upright leg that the element stands on."
        if layout.spec.angle
        else "S and P are measured from the side of the boom, on the element's centre line: where "
        "a rule laid along that side would touch."
    )
    notes = (
        "Cut two of each, one for each boom. Cut both ends square and deburr them.",
        f"Hold each projection to ±{units.text(layout.tolerances['length'])}.",
        measured,
        "The view shows element 1. Even-numbered elements point the other way.",
    )
    return Drawing("elements", "Elements", (view,), (table, Notes("Notes", notes)))


def _joint(layout: Layout, seat: Seat, hardware: tuple[str, ...], cable_inside: bool) -> Drawing:
    spec, z, half, radius = layout.spec, -layout.height, layout.half, seat.element.diameter / 2
    reach = min(seat.element.length / 2 - 1, max(2.2 * half, seat.inner + seat.bar.tapped[1] + 4))
    across = "Ø<>" if spec.round else "<>"
    measures = [
        Measure((0, 0, z - half), (0, 0, z + half), "left", across, fine=True),
        Measure((0, reach, z - radius), (0, reach, z + radius), "right", "Ø<>", fine=True),
    ]
    if seat.depth > 0:
        measures.append(
            Measure((0, seat.inner, z + radius), (0, half, z), "above", "<> seat depth", True)
        )
    if not spec.angle:
        measures.append(
            Measure(
                (0, 0, z - layout.bore), (0, 0, z + layout.bore), "left", f"{across} bore", True
            )
        )
    if seat.screw:
        screw, frame = seat.screw
        head = frame.within(layout.frame(GROUNDED)).place((0, 0, 1))
        remarks = [Remark(head, screw.description.replace(" stainless ", "\n"), "below")]
        notes = [
            "The element table gives each element's screw hole. The parts list gives the screws."
        ]
    else:
        fillet = (half**2 - radius**2 * spec.round) ** 0.5
        remarks = [Remark((0, fillet, z - radius), "Solder all round", "below")]
        notes = [
            "Each half element goes through one wall only.",
            "The element table gives every seat depth. Set it by the projection: an element pushed "
            "in too far comes out short.",
        ]
    if cable_inside:
        size = spec.cable.diameter
        measures.append(
            Measure((0, -layout.bore, z), (0, seat.inner, z - radius), "below", "<> clear", True)
        )
        words = f"{spec.cable.name} coax, Ø{spec.units.figure(size, fine=True)}"
        remarks.append(Remark((0, -size / 5, z + size / 5), words))
    if spec.angle:
        notes.append("Even-numbered elements stand on the leg's inner face, over the flat leg.")
    view = View(
        "Section through element 1 on the grounded boom, seen from the feed end",
        FRONT,
        tuple(measures),
        tuple(remarks),
        items=(GROUNDED, seat.name, *hardware, *["coax"] * cable_inside),
        window=((-radius - 1, -half - 8, z - half - 8), (0, reach, z + half + 0.5)),
        section=True,
        hidden_lines=True,
    )
    notes.append(
        "The joints on the live boom are the same" + ", with no cable" * cable_inside + "."
    )
    return Drawing("joint", "Element joint", (view,), (Notes("Notes", tuple(notes)),))
