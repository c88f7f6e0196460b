"""Reads a sheet's DXF back as what it puts on paper. The PDF and the checker both start here."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from ezdxf import entities as dxf
from ezdxf.document import Drawing as Document
from ezdxf.math import UVec, Vec2
from ezdxf.render.hatching import hatch_entity

from lpda_cad.drawings.drafting.marks import Arc, Fill, Ink, Point, Stroke, Text
from lpda_cad.drawings.drafting.paper import Paper, template


def paper_of(document: Document) -> Paper:
    layout = document.modelspace().dxf
    return Paper(layout.paper_width, layout.paper_height)


def ink(document: Document) -> list[Ink]:
    """Returns all that a sheet draws, in millimetres on paper."""
    space = document.modelspace()
    return list(_read(space, paper_of(document).width / space.dxf.limmax[0]))


def by_pen(marks: Iterable[Ink]) -> Iterator[tuple[str, dict[str, Any], Iterator[Ink]]]:
    """Yields each run of marks that prints with one pen, after its layer's name and that pen."""
    for layer, run in groupby(marks, key=lambda mark: getattr(mark, "layer", "TEXT")):
        if layer != "PAPER":
            yield layer, template()["layers"][layer], run


def _read(entities: Iterable[dxf.DXFEntity], size: float, owner: str = "") -> Iterator[Ink]:
    def place(point: UVec) -> Point:
        return point[0] * size, point[1] * size

    for entity in entities:
        layer, has = owner or entity.dxf.layer, entity.dxf
        if isinstance(entity, dxf.Line):
            yield Stroke([place(has.start), place(has.end)], layer)
        elif isinstance(entity, dxf.LWPolyline):
            yield Stroke([place(point) for point in entity.vertices()], layer, entity.closed)
        elif isinstance(entity, dxf.Arc):
            end = has.start_angle + (has.end_angle - has.start_angle) % 360
            yield Arc(place(has.center), has.radius * size, layer, has.start_angle, end)
        elif isinstance(entity, dxf.Circle):
            yield Arc(place(has.center), has.radius * size, layer)
        elif isinstance(entity, dxf.Solid):
            yield Fill([place(point) for point in entity.vertices()], layer)
        elif isinstance(entity, dxf.Hatch):
            for start, stop in hatch_entity(entity, jiggle_origin=False):
                yield Stroke([place(start), place(stop)], layer)
        elif isinstance(entity, dxf.Text):
            at = place(has.align_point if has.halign else has.insert)
            align = "right" if has.halign == 2 else "centre" if has.halign else "left"
            yield Text(_plain(has.text), at, has.height * size, align, abs(has.rotation) > 45)  # type: ignore[arg-type]
        elif isinstance(entity, dxf.MText):  # a dimension's, placed by its middle
            drop = Vec2.from_deg_angle(entity.get_rotation() - 90, has.char_height / 2)
            upright = abs(entity.get_rotation()) > 45
            at = place(Vec2(has.insert) + drop)
            yield Text(_plain(entity.text), at, has.char_height * size, "centre", upright)
        elif isinstance(entity, dxf.Dimension):
            yield from _read(entity.get_geometry_block() or (), size, layer)
        elif isinstance(entity, dxf.Insert):
            yield from _read(entity.virtual_entities(), size, layer)


def _plain(text: str) -> str:
    return text.replace("%%c", "Ø")
