"""Writes marks as DXF: all in model space, parts at true size, the sheet scaled around them."""

import io
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import Modelspace

from lpda_cad.design.units import Units
from lpda_cad.drawings.drafting.lettering import HEIGHT
from lpda_cad.drawings.drafting.marks import (
    ARROW,
    OVERSHOOT,
    Arc,
    Fill,
    Hatch,
    Mark,
    PlacedDimension,
    Point,
    Stroke,
    Text,
)
from lpda_cad.drawings.drafting.paper import Paper, template
from lpda_cad.parts.kinds import Plate
from lpda_cad.parts.outlines import vertices
from lpda_cad.parts.shapes import Polygon

_INSUNITS = {"in": 1, "mm": 4, "cm": 5}
_ALIGN = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}


def sheet_document(marks: Sequence[Mark], paper: Paper, scale: float, units: Units) -> Document:
    size = 1 / (scale * units.size)  # drawing units in a millimetre of paper
    document = _new(units.name)
    _set_up_layers(document, size)
    fine = any(isinstance(mark, PlacedDimension) and mark.fine for mark in marks)
    _set_up_dimensions(document, size, units, fine)
    corner = (paper.width * size, paper.height * size)
    space = document.modelspace()
    space.dxf.paper_width, space.dxf.paper_height = paper.width, paper.height
    # LibreCAD prints on a page this size, in drawing units.
    document.layout().dxf.limmax = (paper.width / units.size, paper.height / units.size)
    space.reset_limits((0, 0), corner)
    space.reset_extents((0, 0, 0), (*corner, 0))
    document.set_modelspace_vport(corner[1] * 1.05, (corner[0] / 2, corner[1] / 2))
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (0, 0, 0), (*corner, 0)
    for mark in marks:
        _add(space, mark, size)
    return document


def flat_document(plate: Plate) -> Document:
    """Returns a plate's bare outline, holes and cut-outs in mm, for a laser or a water jet."""
    document = _new("mm")
    document.layers.add("CUT")
    space = document.modelspace()
    for polygon in (plate.outline, *plate.cutouts):
        space.add_lwpolyline(_bulged(polygon), "xyb", close=True, dxfattribs={"layer": "CUT"})
    for hole in plate.holes:
        space.add_circle((hole.x, hole.y), hole.diameter / 2, dxfattribs={"layer": "CUT"})
    return document


def _bulged(polygon: Polygon) -> Iterator[tuple[float, float, float]]:
    """Yields a polyline's points, each with the bulge of the side that follows: tan(turn / 4)."""
    corners = vertices(polygon)
    for corner, following in pairwise([*corners, corners[0]]):
        if corner.radius:
            yield *corner.bend.start[:2], math.tan(corner.turn / 4)
        # Where two arcs meet there is no side between them, and a cutter would dwell on one.
        if math.dist(corner.bend.end, following.bend.start) > 1e-7:
            yield *corner.bend.end[:2], 0.0


def to_bytes(document: Document) -> bytes:
    """Returns the same bytes every time: with no dates or identifiers, and the classes in order."""
    # Despite its name, this option is ezdxf's only way to keep the clock and a random identifier
    # out of a file: writing overwrites whatever the header holds for them.
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        document.ezdxf_metadata()["CREATED_BY_EZDXF"] = "lpda-cad"
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        stream = io.StringIO()
        document.write(stream)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode("utf-8")


def _new(units: str) -> Document:
    document = ezdxf.new("R2010", units=_INSUNITS[units])
    document.header["$MEASUREMENT"] = int(units != "in")
    return document


def _set_up_layers(document: Document, size: float) -> None:
    document.header["$LWDISPLAY"] = 1
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for name, layer in template()["layers"].items():
        linetype = layer.get("linetype", "Continuous")
        if dashes := [d * size * (-1) ** n for n, d in enumerate(layer.get("dashes", ()))]:
            document.linetypes.add(linetype, [sum(map(abs, dashes)), *dashes])
        document.layers.add(
            name, color=layer["colour"], linetype=linetype, lineweight=layer["weight"]
        )


def _set_up_dimensions(document: Document, size: float, units: Units, any_fine: bool) -> None:
    sizes = {"dimtxt": HEIGHT, "dimasz": ARROW, "dimexo": 0.8, "dimexe": OVERSHOOT, "dimgap": 0.8}
    style = {name: mm / units.size for name, mm in sizes.items()} | {
        "dimscale": size * units.size,
        "dimlfac": 1,
        "dimzin": 0,
        "dimdsep": ord("."),
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimtmove": 2,
    }
    for name, fine in (("LENGTH", False), ("FINE", True)):
        document.dimstyles.new(name, dxfattribs=style | {"dimdec": units.decimals(fine)})
    # LibreCAD redraws dimensions from the header and its style, with one precision for a sheet.
    for name, value in (style | {"dimdec": units.decimals(any_fine)}).items():
        document.header[f"${name.upper()}"] = value
    document.header["$DIMSTYLE"] = "FINE" if any_fine else "LENGTH"


def _add(space: Modelspace, mark: Mark, size: float) -> None:
    def place(point: Point) -> Point:
        return round(float(point[0]) * size, 9), round(float(point[1]) * size, 9)

    match mark:
        case Stroke([start, end], layer):
            space.add_line(place(start), place(end), {"layer": layer})
        case Stroke(points, layer, closed):
            space.add_lwpolyline(map(place, points), close=closed, dxfattribs={"layer": layer})
        case Arc(centre, radius, layer, first, last) if last - first >= 360:
            space.add_circle(place(centre), radius * size, {"layer": layer})
        case Arc(centre, radius, layer, first, last):
            space.add_arc(place(centre), radius * size, first, last, dxfattribs={"layer": layer})
        case Fill(points, layer):
            space.add_solid(map(place, points), {"layer": layer})
        case Text(text, point, height, align, upright):
            attributes = {"layer": "TEXT", "height": height * size, "rotation": 90 * upright}
            entity = space.add_text(text.replace("Ø", "%%c"), dxfattribs=attributes)
            entity.set_placement(place(point), align=_ALIGN[align])
        case Hatch(loops, angle):
            hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
            lines = [[45.0, (0.0, 0.0), (-2.2450640303, 2.2450640303), []]]
            hatch.set_pattern_fill("ANSI31", color=256, style=0, definition=lines)
            hatch.set_pattern_scale(0.6 * size)
            hatch.set_pattern_angle(angle)
            for loop in loops:
                hatch.paths.add_polyline_path([place(point) for point in loop])
        case PlacedDimension(start, end, level, vertical, text, text_at, fine):
            dimension = space.add_linear_dim(
                place((level, start[1]) if vertical else (start[0], level)),
                place(start),
                place(end),
                angle=90 * vertical,
                text=text.replace("Ø", "%%c"),
                dimstyle="FINE" if fine else "LENGTH",
                dxfattribs={"layer": "DIMENSIONS"},
            )
            dimension.set_location(place(text_at), leader=False, relative=False)
            dimension.render()
