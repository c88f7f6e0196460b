"""Finds what would get a sheet sent back: crowded or small text, and sizes that are not given."""

import math
import re
from collections.abc import Iterator, Mapping

import shapely
from ezdxf.document import Drawing as Document
from ezdxf.entities import Dimension

from lpda_cad.design.units import Units
from lpda_cad.drawings.ink import Ink, ink, paper_of
from lpda_cad.drawings.lettering import HEIGHT
from lpda_cad.drawings.marks import Arc, Fill, Line, Text
from lpda_cad.parts.kinds import Bar, Plate, Wire
from lpda_cad.parts.kit import Item, Kit


def check_sheet(document: Document) -> list[str]:
    marks = ink(document)
    texts = [mark for mark in marks if isinstance(mark, Text)]
    boxes = [shapely.box(*text.box) for text in texts]
    frame = paper_of(document).frame.grown(-0.25)
    faults = [f"too small: {text.text!r}" for text in texts if text.height < HEIGHT - 1e-6]
    faults += [f"on or outside the frame: {t.text!r}" for t in texts if not frame.holds(t.box)]
    for a, b in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
        if a < b:
            faults.append(f"text on text: {texts[a].text!r} and {texts[b].text!r}")
    strokes = shapely.STRtree([_stroke(mark) for mark in marks if not isinstance(mark, Text)])
    crossed = sorted(set(strokes.query(boxes, predicate="intersects")[0]))
    return faults + [f"text on a line: {texts[n].text!r}" for n in crossed]


def check_sizes(sheets: Mapping[str, Document], kit: Kit, units: Units) -> list[str]:
    """Every cut length and hole must be given: by a dimension on the part's own sheets, or in a
    table row that names it. `sheets` are by file name, without the ending."""
    rows = {name: list(_rows(document)) for name, document in sheets.items()}
    faults = []
    for item in kit.items:
        own = [name for name in sheets if name.partition("-")[2] == item.name]
        measured = {
            units.figure(float(entity.get_measurement()) * units.size)
            for name in own
            for entity in sheets[name].modelspace()
            if isinstance(entity, Dimension)
        }
        for what, label, size, fine in _sizes(item):
            figure = units.figure(size, fine)
            # A bar's own sheet must give it; the parts list does not count for that.
            named = (
                (row for name in own for row in rows[name] if label and label == row[0])
                if own
                else (row for name in sheets for row in rows[name] if item.name in row)
            )
            if (fine or figure not in measured) and not any(figure in row for row in named):
                faults.append(f"no dimension: {item.name}, {what}")
    return faults


def _sizes(item: Item) -> Iterator[tuple[str, str, float, bool]]:
    """What it is, its hole's label, its size, and whether that is a fine one."""
    body = item.body
    if isinstance(body, Bar) or (isinstance(body, Wire) and body.allowance is not None):
        yield "cut length", "", body.length, False
    if isinstance(body, Bar):
        for hole in body.holes:
            yield f"position of hole {hole.label}", hole.label, hole.position, False
            yield f"diameter of hole {hole.label}", hole.label, hole.diameter, True
    if isinstance(body, Plate):
        yield "width", "", body.width, False
        yield "height", "", body.height, False
        for spot in body.holes:
            yield f"position of hole {spot.label}", spot.label, spot.x, False
            yield f"position of hole {spot.label}", spot.label, spot.y, False
            yield f"diameter of hole {spot.label}", spot.label, spot.diameter, True
        for side in body.lip.holes if body.lip else ():
            yield f"position of hole {side.label}", side.label, side.back, False
            yield f"position of hole {side.label}", side.label, side.y, False
            yield f"diameter of hole {side.label}", side.label, side.diameter, True


def _rows(document: Document) -> Iterator[list[str]]:
    """The words of each table row: text written in a run, until it returns to the first column."""
    texts = (mark for mark in ink(document) if isinstance(mark, Text) and not mark.upright)
    row: list[Text] = []
    for text in texts:
        if row and (text.box.right < row[-1].box.left or text.at[1] > row[0].at[1] + 0.01):
            yield _words(row)
            row = []
        row.append(text)
    yield _words(row)


def _words(row: list[Text]) -> list[str]:
    return [word for text in row for word in re.split(r"[ ,]+", text.text)]


def _stroke(mark: Ink) -> shapely.Geometry:
    if isinstance(mark, Arc):
        turns = (math.radians(mark.start + (mark.end - mark.start) * n / 36) for n in range(37))
        (x, y), radius = mark.centre, mark.radius
        return shapely.LineString(
            [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in turns]
        )
    if isinstance(mark, Fill):
        return shapely.Polygon(mark.points)
    assert isinstance(mark, Line)
    return shapely.LineString([*mark.points, *mark.points[: mark.closed]])
