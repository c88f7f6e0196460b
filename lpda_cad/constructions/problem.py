"""Adds up what a Kit's items are to the field. Shapes are read from the bodies that are drawn."""

from collections.abc import Iterator, Sequence

from lpda_cad.parts.bulk import bulk, cord_path
from lpda_cad.parts.field import Conducts
from lpda_cad.parts.geometry import Frame, Vec
from lpda_cad.parts.kinds import Bar, Body, Plate, Wire
from lpda_cad.parts.kit import Item, Kit, Part
from lpda_cad.parts.shapes import Polygon, outline_bends
from lpda_solver.pieces import Block, Conductor, Names, Piece, Rod, Sheet, Tube
from lpda_solver.vectors import Span

_TOUCHING = 0.05  # mm
_SHARP = 0.25  # of a plate's smaller side; a corner of less radius than this is simulated sharp


def pieces_of(kit: Kit) -> tuple[Piece, ...]:
    """Raises ValueError for an item that says that it conducts in a way that it cannot."""
    found: list[Piece] = []
    for item in kit.items:
        if isinstance(item.field, Conducts):
            found += _conductors(item, item.field, kit)
        elif isinstance(item.field, tuple):
            found += item.field
    return tuple(dict.fromkeys([*found, *kit.pieces]))


def _conductors(item: Item, role: Conducts, kit: Kit) -> Iterator[Conductor]:
    others = {name: _extent(kit[name].body, kit[name].parts[0].frame) for name in role.to}
    for part in item.parts:
        own = _extent(item.body, part.frame)
        touches = tuple(name for name, other in others.items() if _meet(own, other))
        if others and not touches:
            raise ValueError(f"{part.name} does not reach {' or '.join(others)}")
        if isinstance(item.body, Plate) and _wedged(own, [others[name] for name in touches]):
            yield Block(part.name, *own, touches)
        else:
            yield _conductor(item.body, part, touches)


def _conductor(body: Body, part: Part, touches: Names) -> Conductor:
    name, frame = part.name, part.frame
    if isinstance(body, Bar):
        (x, y, z), end, stock = frame.origin, frame.place((body.length, 0, 0)), body.stock
        if abs(frame.x[0]) < 1:
            return Rod(name, (frame.origin, end), stock.size / 2, touches)
        span, inverted = (min(x, end.x), max(x, end.x)), frame.z[2] < 0
        return Tube(name, stock.section, stock.size, stock.wall, span, (y, z), inverted, touches)
    if isinstance(body, Wire):
        return Rod(name, tuple(map(frame.place, cord_path(body.shape))), body.shape.radius, touches)
    if isinstance(body, Plate):
        outline, *cutouts = (_corners(body, one, frame) for one in (body.outline, *body.cutouts))
        return Sheet(name, outline, body.thickness, tuple(cutouts), touches)
    raise ValueError(f"{name} is no bar, wire or plate. Give the pieces that stand for it.")


def _corners(plate: Plate, polygon: Polygon, frame: Frame) -> tuple[Vec, ...]:
    """Places a polygon halfway through its plate, with each large arc as two chords."""
    least = _SHARP * min(plate.width, plate.height)
    bends = outline_bends([one if (*one, 0.0)[2] >= least else one[:2] for one in polygon])
    points = ((round(u, 9), round(v, 9)) for b in bends for u, v, _ in (b.start, b.middle, b.end))
    return tuple(frame.place((u, v, plate.thickness / 2)) for u, v in dict.fromkeys(points))


def _extent(body: Body, frame: Frame) -> tuple[Span, Span, Span]:
    places = zip(*map(frame.place, bulk(body).points), strict=True)
    x, y, z = ((min(values), max(values)) for values in places)
    return x, y, z


def _meet(one: Sequence[Span], other: Sequence[Span]) -> bool:
    return all(
        a < d + _TOUCHING and c < b + _TOUCHING for (a, b), (c, d) in zip(one, other, strict=True)
    )


def _wedged(own: Sequence[Span], others: Sequence[Sequence[Span]]) -> bool:
    """Whether a plate lies in the gap between two parts, one above it and one below."""
    bottom, top = own[2]
    under = any(abs(other[2][1] - bottom) < _TOUCHING for other in others)
    return under and any(abs(other[2][0] - top) < _TOUCHING for other in others)
