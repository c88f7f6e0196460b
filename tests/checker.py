"""Finds what would get a sheet sent back: crowded or small text, and sizes that are not given."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise, takewhile

import numpy as np
import shapely
from ezdxf.document import Drawing as Document
from ezdxf.entities import Dimension

from lpda_cad.design.units import Units
from lpda_cad.drawings.drafting.lettering import HEIGHT
from lpda_cad.drawings.drafting.marks import Arc, Fill, Ink, Stroke, Text
from lpda_cad.drawings.output.ink import ink, paper_of
from lpda_cad.parts.kinds import Bar, Plate, Wire
from lpda_cad.parts.kit import Item, Kit

_ZONE = re.compile(r"[A-Z]|\d\d?")
_ISO_SCALE = re.compile(r"(10|5|2|1):1|1:[125]0*|None")
_CAPTION = re.compile(r"(?:SECTION (\w+)-\1|DETAIL (\w+)) \(SHEET (\d+)\)")
_STEP = re.compile(r"\d+\.")
_COLUMN, _GUTTER = (
    127.0,
    12.0,
)  # of the order of work, about; and what must be clear before the next
_CELL = 20.0  # of the grid by which a sheet's use is judged


def check_sheet(document: Document) -> list[str]:
    marks = ink(document)
    texts = [mark for mark in marks if isinstance(mark, Text)]
    boxes = [shapely.box(*text.box) for text in texts]
    frame = paper_of(document).frame.grown(-0.25)
    faults = [f"too small: {text.text!r}" for text in texts if text.height < HEIGHT - 1e-6]
    outside = (text.text for text in texts if not frame.holds(text.box))
    faults += [f"on or outside the frame: {t!r}" for t in outside if not _ZONE.fullmatch(t)]
    for a, b in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
        if a < b:
            faults.append(f"text on text: {texts[a].text!r} and {texts[b].text!r}")
    strokes = shapely.STRtree([_stroke(mark) for mark in marks if not isinstance(mark, Text)])
    crossed = sorted(set(strokes.query(boxes, predicate="intersects")[0]))
    faults += [f"text on a line: {texts[n].text!r}" for n in crossed]
    faults += [f"two leaders meet at ({x:.0f}, {y:.0f})" for x, y in _shared_elbows(marks)]
    faults += [f"two leaders cross at ({x:.0f}, {y:.0f})" for x, y in _crossings(document)]
    return faults + [f"out of its column: the picture of {s!r}" for s in _overruns(document, marks)]


def _crossings(document: Document) -> Iterator[tuple[float, float]]:
    """A leader is a line that is followed by the arrow or the dot on its first point."""
    space, leaders = document.modelspace(), []
    for line, tip in pairwise(space):
        if line.dxftype() in ("LINE", "LWPOLYLINE") and tip.dxftype() in ("SOLID", "CIRCLE"):
            plain = line.dxftype() == "LINE"
            points = [line.dxf.start.vec2, line.dxf.end.vec2] if plain else [*line.vertices()]
            end = tip.dxf.vtx0 if tip.dxftype() == "SOLID" else tip.dxf.center
            if line.dxf.layer == "DIMENSIONS" and end.isclose(points[0]):
                leaders.append(np.array([*map(tuple, points)]))
    size = paper_of(document).width / space.dxf.limmax[0]
    for one, other in combinations((shapely.LineString(own * size) for own in leaders), 2):
        if one.crosses(other):
            yield tuple(shapely.get_coordinates(one.intersection(other))[0])


def _overruns(document: Document, marks: list[Ink]) -> Iterator[str]:
    """A stage's picture is all that is drawn between its heading and its first step."""
    frame = paper_of(document).frame
    column = frame.width / round(frame.width / _COLUMN)
    for n, title in enumerate(marks):
        if isinstance(title, Text) and re.match(r"STAGE \d+:", title.text):
            own = takewhile(lambda m: not _STEP.fullmatch(getattr(m, "text", "")), marks[n + 1 :])
            lines = [_stroke(mark) for mark in own if not isinstance(mark, Text)]
            if not lines:  # the test of an antenna that was not simulated has no curve
                continue
            left, _, right, _ = shapely.total_bounds(lines) - title.at[0]
            if left < 0 or right > column - _GUTTER:
                yield title.text


def _shared_elbows(marks: list[Ink]) -> Iterator[tuple[float, float]]:
    strokes = (mark for mark in marks if isinstance(mark, Stroke) and mark.layer == "DIMENSIONS")
    elbows = [stroke.points[1] for stroke in strokes if len(stroke.points) == 3]
    return (one for one, other in combinations(elbows, 2) if math.dist(one, other) < 2)


def check_set(sheets: Mapping[str, Document], kit: Kit) -> list[str]:
    """Returns what breaks the rules that tie the sheets together. They are keyed by file stem."""
    inks = {name: ink(document) for name, document in sheets.items()}
    words = {name: [m.text for m in marks if isinstance(m, Text)] for name, marks in inks.items()}

    def field(name: str, label: str) -> str:
        return words[name][words[name].index(label) + 1]

    scales = {name: field(name, "Scale") for name in sheets}
    faults = [f"{n}: {s} is no ISO scale" for n, s in scales.items() if not _ISO_SCALE.fullmatch(s)]
    if len({field(name, "Design code") for name in sheets}) != 1:
        faults.append("the sheets are of more than one design")
    if len({field(name, "Drawing number") for name in sheets}) != len(sheets):
        faults.append("two sheets share a number")
    by_number = dict(enumerate(words.values(), 1))
    for number, own in by_number.items():
        for section, detail, source in _CAPTION.findall(" ".join(own)):
            if (section or detail, f"sheet {number}") not in pairwise(by_number[int(source)]):
                faults.append(f"sheet {source} does not show where {section or detail} is taken")
    lists = [name for name in sheets if name[3:] == "parts" or "PARTS LIST" in words[name]]
    ballooned = {n for name in lists for n in _balloons(inks[name])}
    listed = (item.name for item in kit.items if not item.included)
    return faults + [f"no balloon: {n}" for n in listed if str(kit.numbers[n]) not in ballooned]


def _balloons(marks: list[Ink]) -> Iterator[str]:
    for ring, text in pairwise(marks):
        both = isinstance(ring, Arc) and isinstance(text, Text)
        if both and math.dist(ring.centre, text.at) < ring.radius < 5:
            yield text.text


def share_used(document: Document) -> float:
    """Returns the share of a grid's squares, inside the frame, that anything is drawn in."""
    frame = paper_of(document).frame.grown(-2)
    shapes = [shapely.box(*m.box) if isinstance(m, Text) else _stroke(m) for m in ink(document)]
    cells = [
        shapely.box(x, y, x + _CELL, y + _CELL)
        for x in np.arange(frame.left, frame.right - _CELL, _CELL)
        for y in np.arange(frame.bottom, frame.top - _CELL, _CELL)
    ]
    used, _ = shapely.STRtree(shapes).query(cells, predicate="intersects")
    return len(set(used)) / len(cells)


def check_sizes(sheets: Mapping[str, Document], kit: Kit, units: Units) -> list[str]:
    """Finds the sizes that are neither on a part's own sheet nor in a table row that names it."""
    rows = {name: list(_rows(document)) for name, document in sheets.items()}
    given = {name: set(_figures(document)) for name, document in sheets.items()}
    faults = []
    for item in kit.needed:
        own = [name for name in sheets if any(f"{item.name}:" in row for row in rows[name])]
        for what, label, size, fine in _sizes(item):
            figure = units.figure(size, fine)
            # A part's own sheet must give it; the parts list does not count for that.
            named = (
                (cells for name in own for row in rows[name] for cells in _of_hole(label, row))
                if own
                else (row for name in sheets for row in rows[name] if item.name in row)
            )
            shown = any(f"{'Ø' * fine}{figure}" in given[name] for name in own)
            if not shown and not any(figure in row for row in named):
                faults.append(f"no dimension: {item.name}, {what}")
        if isinstance(item.body, Plate) and not item.body.profiled:  # that is cut from its file
            figures = {figure for name in own for figure in given[name]}
            tabulated = [row for name in own for row in rows[name]]
            missing = _corners_not_given(item.body, figures, tabulated, units)
            faults += [f"no dimension: {item.name}, {what}" for what in missing]
    return faults


def _of_hole(label: str, row: list[str]) -> Iterator[list[str]]:
    """Yields what a row says of a hole: all of it, or the row's diameter and the hole's place."""
    if label and row[:1] == [label]:
        yield row
    elif label:
        for place in re.findall(rf" {label}(?: \([^)]*\))?: (\S+)", " ".join(row)):
            yield [row[0].removeprefix("Ø"), place]


def _corners_not_given(
    plate: Plate, figures: set[str], rows: list[list[str]], units: Units
) -> Iterator[str]:
    """A corner needs a table row, or its radius and its place from a datum or a placed corner."""
    corners = [(*corner, 0)[:3] for loop in (plate.outline, *plate.cutouts) for corner in loop]

    def shown(size: float) -> bool:
        return abs(size) < 1e-6 or units.figure(abs(size)) in figures

    for n, (x, y, radius) in enumerate(corners, 1):
        cells = [f"C{n}", *map(units.figure, (x, y, radius) if radius else (x, y))]
        if any(row[: len(cells)] == cells for row in rows):
            continue
        for axis, size in enumerate((x, y)):
            if not any(shown(other[axis]) and shown(size - other[axis]) for other in corners):
                yield f"position of corner {n}"
        if radius and not {f"R{units.figure(radius)}", f"Ø{units.figure(2 * radius)}"} & figures:
            yield f"radius of corner {n}"


def _figures(document: Document) -> Iterator[str]:
    """Yields the figures that a sheet's dimensions show, and the diameters and radii it names."""
    for entity in document.modelspace():
        if isinstance(entity, Dimension):
            for text in entity.get_geometry_block().query("MTEXT"):
                yield from re.findall(r"\d+\.\d+", text.text)
                yield from _named_sizes(text.text)
        elif entity.dxftype() == "TEXT":
            yield from _named_sizes(entity.dxf.text)


def _named_sizes(text: str) -> list[str]:
    return re.findall(r"[ØR]\d+\.\d+", text.replace("%%c", "Ø"))


def _sizes(item: Item) -> Iterator[tuple[str, str, float, bool]]:
    """Yields each size to be given: what it is, its hole's label, its value, and if it is fine."""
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
            if not body.profiled or len(body.outline) == 4:
                yield f"position of hole {spot.label}", spot.label, spot.y, False
            elif apart := round(2 * abs(spot.y - np.mean([one.y for one in body.holes])), 6):
                yield f"pitch of hole {spot.label}", spot.label, apart, False  # on a comb's strip
            yield f"diameter of hole {spot.label}", spot.label, spot.diameter, True
        for side in body.lip.holes if body.lip else ():
            yield f"position of hole {side.label}", side.label, side.back, False
            yield f"position of hole {side.label}", side.label, side.y, False
            yield f"diameter of hole {side.label}", side.label, side.diameter, True


def _rows(document: Document) -> Iterator[list[str]]:
    """Yields the words of each table row: a run of text, until it returns to the first column."""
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
        turns = np.radians(np.linspace(mark.start, mark.end, 37))
        spokes = mark.radius * np.column_stack([np.cos(turns), np.sin(turns)])
        return shapely.LineString(mark.centre + spokes)
    if isinstance(mark, Fill):
        return shapely.Polygon(mark.points)
    assert isinstance(mark, Stroke)
    return shapely.LineString([*mark.points, *mark.points[: mark.closed]])
