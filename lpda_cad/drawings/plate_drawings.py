"""The drawing that every plate gets, from its own data: a sheet to itself, or a share of one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lpda_cad.design.quantities import size_name
from lpda_cad.design.units import Units
from lpda_cad.parts.kinds import Lip, Plate, PlateHole
from lpda_cad.parts.kit import Item
from lpda_cad.parts.space import HOME, X, Y, Z, times
from lpda_cad.parts.views import PLAN, SIDE, Drawing, Look, Measure, Notes, Remark, Table, View

_HOLE_HEADS = ("Hole", "From left", "From bottom", "Diameter", "Drill", "Depth", "For")


def plate_drawing(item: Item, plate: Plate, units: Units) -> Drawing:
    round_off, width = plate.corner_radius, plate.width
    thickness = Measure((width, 0, 0), (width, 0, plate.thickness), "right")
    rows = tuple(_hole_row(hole, units) for hole in plate.holes)
    table = Table(f"Holes ({units.name})", _HOLE_HEADS, rows)
    corners = f"Round the corners to R{units.figure(round_off)}. " if round_off else ""
    notes = Notes("Notes", (f"{corners}Deburr. The outline is flat/{item.name}.dxf.", *item.notes))
    views = (_face(plate), View("Edge", SIDE, (thickness,), hidden_lines=True))
    texts = (table, notes) if plate.holes else (notes,)
    return Drawing(item.name, item.title, views, texts, item.name)


def plates_drawing(
    title: str, plates: Sequence[tuple[Item, Plate]], numbers: Mapping[str, int], units: Units
) -> Drawing:
    """Several small plates on one sheet."""
    views, blanks, holes, lip_holes = [], [], [], []
    for item, plate in plates:
        name, scene = f"{item.title} (item {numbers[item.name]})", ((plate, HOME),)
        views.append(replace(_face(plate), title=name, look=Look(X, Y, None), scene=scene))
        size = (units.figure(plate.width), units.figure(plate.height))
        blanks.append((item.name, str(len(item.parts)), plate.description, *size))
        holes += [(item.name, *_hole_row(hole, units)) for hole in plate.holes]
        if plate.lip:
            views.append(replace(_lip(item, plate, plate.lip), scene=scene))
            lip_holes += [
                (
                    item.name,
                    hole.label,
                    units.figure(hole.back),
                    units.figure(hole.y),
                    units.figure(hole.diameter, fine=True),
                    size_name(hole.diameter),
                )
                for hole in plate.lip.holes
            ]
    tables = (
        Table(f"Blanks ({units.name})", ("Part", "Qty", "Stock", "Width", "Height"), tuple(blanks)),
        Table(f"Holes ({units.name})", ("Part", *_HOLE_HEADS), tuple(holes)),
        Table(
            f"Holes in the lips ({units.name})",
            ("Part", "Hole", "From plate", "From bottom", "Diameter", "Drill"),
            tuple(lip_holes),
        ),
    )
    notes = (
        "Each plate is shown from the front. Deburr it, and keep its faces flat.",
        "The outline of each that is cut from sheet is in flat/, under the part's name.",
        *(note for item, _ in plates for note in item.notes),
    )
    texts: list[Table | Notes] = [table for table in tables if table.rows]
    return Drawing(
        title.lower().replace(" ", "-"), title, tuple(views), (*texts, Notes("Notes", notes))
    )


def _face(plate: Plate) -> View:
    round_off, width, height = plate.corner_radius, plate.width, plate.height
    lowest = {round(h.x, 6): h for h in sorted(plate.holes, key=lambda hole: -hole.y)}
    leftmost = {round(h.y, 6): h for h in sorted(plate.holes, key=lambda hole: -hole.x)}
    xs = [*((h.x, h.y, 0.0) for h in lowest.values()), (width, round_off, 0.0)]
    ys = [*((h.x, h.y, 0.0) for h in leftmost.values()), (round_off, height, 0.0)]
    return View(
        "Face",
        PLAN,
        measures=(
            *(Measure((0, round_off, 0), point, "below") for point in xs),
            *(Measure((round_off, 0, 0), point, "left") for point in ys),
        ),
        remarks=tuple(
            Remark(
                (hole.x + hole.diameter * 0.354, hole.y + hole.diameter * 0.354, 0),
                hole.label,
                "above" if height - hole.y < width - hole.x else "right",
                beside=True,
            )
            for hole in plate.holes
        ),
        hidden_lines=bool(plate.lip),
    )


def _lip(item: Item, plate: Plate, lip: Lip) -> View:
    """From outside the lip."""
    return View(
        f"{item.title}, from the {lip.edge}",
        Look(Z if lip.edge == "left" else times(Z, -1), Y, None),
        measures=(
            *(Measure((0, 0, 0), (0, hole.y, -hole.back), "below") for hole in lip.holes),
            Measure((0, 0, 0), (0, 0, -lip.depth), "below"),
        ),
        remarks=tuple(
            Remark((0, hole.y + hole.diameter / 2, -hole.back), hole.label, beside=True)
            for hole in lip.holes
        ),
        hidden_lines=True,
    )


def _hole_row(hole: PlateHole, units: Units) -> tuple[str, ...]:
    return (
        hole.label,
        units.figure(hole.x),
        units.figure(hole.y),
        units.figure(hole.diameter, fine=True),
        hole.drill,
        "through",
        hole.purpose,
    )
