"""The pictorial views that every Kit gets: exploded, and one for each stage of the work."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile

import numpy as np

from lpda_cad.parts.geometry import ORIGIN, Frame, Z, along
from lpda_cad.parts.kinds import Bar, Plate, Wire
from lpda_cad.parts.kit import Item, Kit, Stage
from lpda_cad.parts.views import ISOMETRIC, Balloon, Leader, Shown, View
from lpda_cad.solids.mesh import FEW_FACETS, Floats, body_mesh, placed

_LARGE_BAR, _LARGE = 0.035, 0.15  # of the whole antenna; a smaller part needs a detail
_LONG_WIRE = 180.0  # a detail would show nothing of it, nor of a straight one
_TOUCHING = 12.0  # parts this near belong in one detail
_RESTING, _PACKED = 0.1, 40.0  # between parts that lie on each other, and with packing between
_LARGEST_DETAIL = 420.0
_SPECK = 0.012  # of the whole; an old part under this is left out of a picture of it all
_APART = 0.45  # of a part's own size, when it is pulled clear
# In a part's own sizes. Something that reaches further runs the same way, and is not cleared.
_CLEARS_STILL, _CLEARS_MOVED = 1.5, 6.0
_MOST_DETAILS = 3  # in the picture of one stage


@dataclass(frozen=True, eq=False)
class _Piece:
    item: Item
    frame: Frame
    box: Floats  # its least and its greatest corner

    @property
    def size(self) -> float:
        return float(np.ptp(self.box, axis=0).max())

    def extent(self, way: Floats) -> tuple[float, float]:
        """Returns where its box starts and ends, along a direction."""
        reaches = self.box * way
        return float(reaches.min(axis=0).sum()), float(reaches.max(axis=0).sum())

    def shown(self, pen: str = "OUTLINE") -> Shown:
        return Shown(self.item.body, self.frame, self.item.name, pen)


def _pieces(items: Iterable[Item]) -> list[_Piece]:
    def box(item: Item, frame: Frame) -> Floats:
        return np.reshape(placed(body_mesh(item.body, FEW_FACETS), frame).bounding_box(), (2, 3))

    return [_Piece(one, part.frame, box(one, part.frame)) for one in items for part in one.parts]


class Pictures:
    def __init__(self, kit: Kit) -> None:
        self._kit = kit
        self._pieces = _pieces(kit[name] for stage in kit.stages for name in stage.items)
        self._reference = _pieces(kit.reference)
        self._size = float(np.ptp(_bounds(self._pieces), axis=0).max())
        self._look = next((v.look for v in kit.assembly_views if v.look.cell is None), ISOMETRIC)

    def _large(self, piece: _Piece) -> bool:
        body = piece.item.body
        if isinstance(body, Wire) and (piece.size > _LONG_WIRE or len(body.shape.points) == 2):
            return True
        share = _LARGE_BAR if isinstance(body, Bar | Wire) else _LARGE
        return piece.size > share * self._size

    def exploded(self) -> list[View]:
        """Returns the large parts, and a typical detail of each group of small ones.

        Every item gets one balloon.
        """
        large = [piece for piece in self._pieces if self._large(piece)]
        names = dict.fromkeys(piece.item.name for piece in large)
        scene = tuple(piece.shown() for piece in _exploded(large, self._size / 30))
        balloons = [Balloon(name) for name in names if not self._kit[name].included]
        views = [View("Main parts", self._look, leaders=balloons, scene=scene, fit=(0.56, 0.48))]
        left = [p for p in self._pieces if p.item.name not in names and not p.item.included]
        for group, own in self._details(left):
            beside = [piece for piece in large if _near(piece.box, _bounds(group))]
            pulled = _exploded([*beside, *group], 0, still=large)
            around = _bounds([piece for piece in pulled if not self._large(piece)])
            scene = tuple(p.shown("FAINT" if self._large(p) else "OUTLINE") for p in pulled)
            share = min(0.42, 0.1 + 0.045 * len(own))
            new = (piece for piece in group if any(piece.item.name in names for names in own))
            chief = max(new, key=lambda piece: (not piece.item.group, piece.size))
            title = f"At the {chief.item.title.lower()}"
            balloons = [Balloon(first, tuple(others)) for first, *others in own]
            views.append(_detail(title, balloons, around, scene, (0.8 * share, share)))
        return views

    def _details(self, wanted: Sequence[_Piece]) -> Iterator[tuple[list[_Piece], list[list[str]]]]:
        """Yields groups of small parts that lie together, until all of `wanted` are shown.

        With each go its items' names, each followed by those of the other sizes that it stands for.
        """
        left = list(wanted)
        small = [p for p in self._pieces if not self._large(p) and not p.item.included]
        while left:
            group = [max(left, key=lambda piece: round(piece.size))]
            while more := [p for p in small if p not in group and _joins(p, group)]:
                group += more
            group.sort(key=self._pieces.index)
            own: dict[str, list[str]] = {}
            for piece in (piece for piece in group if piece in left):
                own.setdefault(piece.item.name, [piece.item.name])
            items = {piece.item.name: piece.item for piece in left}
            for item in items.values():
                like = next((name for name in own if items[name].family == item.family), None)
                if like and item.name not in own:
                    own[like].append(item.name)
            done = {name for names in own.values() for name in names}
            left = [piece for piece in left if piece.item.name not in done]
            yield group, list(own.values())

    def stage(self, stage: Stage) -> list[View]:
        """Returns a stage's pictures, with earlier parts in thin line and its own in thick."""
        earlier = takewhile(lambda one: one is not stage, self._kit.stages)
        before = {name for one in earlier for name in one.items}
        new = [piece for piece in self._pieces if piece.item.name in stage.items]
        old = [piece for piece in self._pieces if piece.item.name in before]
        if not new and stage.tools:
            *_, foremost = _pieces([self._kit[stage.tools[0]]])  # where least is in the way
            return [self._tool_view(foremost, old)]
        if stage is self._kit.stages[-1]:
            old += self._reference
        small = [p for p in new if not self._large(p) and not p.item.included]
        if not small or any(self._large(piece) and piece.item.group != "cable" for piece in new):
            seen = [piece for piece in old if piece.size > _SPECK * self._size]
            return [View("", self._look, scene=_faint_and_bold(seen, new), fit=(1, 1))]
        views = []
        for group, own in islice(self._details(small), _MOST_DETAILS):
            box = _bounds([piece for piece in group if piece in new])
            near = ([p for p in pieces if _near(p.box, box)] for pieces in (old, new))
            balloons = [Balloon(first) for first, *_ in own]
            views.append(_detail("", balloons, box, _faint_and_bold(*near)))
        return views

    def _tool_view(self, tool: _Piece, old: Sequence[_Piece]) -> View:
        box = tool.box + np.array([[-1.5 * tool.size], [1.5 * tool.size]])
        scene = _faint_and_bold([piece for piece in old if _near(piece.box, box)], [tool])
        x, y, z = tool.box.mean(axis=0).tolist()
        leader = Leader((x, y, z), tool.item.title, "left", item=tool.item.name)
        return _detail("", [leader], box, scene)


def _faint_and_bold(old: Sequence[_Piece], new: Sequence[_Piece]) -> tuple[Shown, ...]:
    return (*(piece.shown("FAINT") for piece in old), *(piece.shown() for piece in new))


def _bounds(pieces: Sequence[_Piece]) -> Floats:
    corners = np.vstack([piece.box for piece in pieces])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _detail(
    title: str,
    leaders: Sequence[Leader | Balloon],
    box: Floats,
    scene: tuple[Shown, ...],
    fit: tuple[float, float] = (1, 1),
) -> View:
    """Returns an isometric picture of what lies in a box, and a little way round it."""
    margin = _TOUCHING + 0.08 * np.ptp(box, axis=0).max()
    low, high = map(tuple, (box + np.array([[-margin], [margin]])).tolist())
    return View(title, ISOMETRIC, leaders=leaders, window=(low, high), scene=scene, fit=fit)


def _near(one: Floats, other: Floats, reach: float = _TOUCHING) -> bool:
    (low, high), (other_low, other_high) = one, other
    return bool((low < other_high + reach).all() and (other_low < high + reach).all())


def _joins(piece: _Piece, group: Sequence[_Piece]) -> bool:
    if not any(_near(piece.box, other.box) for other in group):
        return False
    largest = max(_LARGEST_DETAIL, 1.2 * max(other.size for other in group))
    return bool(np.ptp(_bounds([piece, *group]), axis=0).max() < largest)


def _exploded(pieces: Sequence[_Piece], gap: float, still: Sequence[_Piece] = ()) -> list[_Piece]:
    """Returns the pieces, each pulled out until it is clear of those fitted before it."""
    done: list[_Piece] = []
    for piece in pieces:
        way = _way_out(piece, still)
        if way is None:
            done.append(piece)
            continue
        under = (
            now.box - was.box
            for was, now in zip(pieces, done, strict=False)
            if _meets(piece, was, piece.box)
        )
        carried = max([0.0, *(float(shift[0] @ way) for shift in under)])
        clear = gap or _APART * float(np.sort(np.ptp(piece.box, axis=0))[1]) + 3
        swept = piece.box + 1e4 * np.array([np.minimum(way, 0), np.maximum(way, 0)])
        start, _ = piece.extent(way)
        moves = [carried]
        for other in (other for other in done if _meets(piece, other, swept)):
            _, end = other.extent(way)
            furthest = _CLEARS_STILL if other in still else _CLEARS_MOVED
            if end - start < carried + furthest * (piece.size + clear):
                moves.append(end - start)
        move = clear + max(moves)
        origin = along(piece.frame.origin, tuple(way.tolist()), move)
        done.append(_Piece(piece.item, replace(piece.frame, origin=origin), piece.box + way * move))
    return done


def _way_out(piece: _Piece, still: Sequence[_Piece]) -> Floats | None:
    """Returns the way to pull a piece out. A `still` piece, or a plate under one, gets None."""
    if piece in still:
        return None
    own = piece.item.way_out or (Z if any(_hidden(piece, other) for other in still) else None)
    if not own:
        return None
    way = np.array(Frame(ORIGIN, piece.frame.x, piece.frame.z).place(own))
    _, face = piece.extent(way)
    beyond = (other for other in still if other.extent(way)[0] > face - _RESTING)
    if isinstance(piece.item.body, Plate) and any(_near(o.box, piece.box, _PACKED) for o in beyond):
        return None
    return way


def _meets(piece: _Piece, other: _Piece, box: Floats) -> bool:
    """Returns whether `other` is in this box.

    Two slanting bars have large boxes, so they must also be in line.
    """
    bars = isinstance(piece.item.body, Bar) and isinstance(other.item.body, Bar)
    return _near(other.box, box, _RESTING) and (not bars or _in_line(piece, other))


def _in_line(piece: _Piece, other: _Piece) -> bool:
    _, y, z = piece.frame.seen_from(other.frame).origin
    return piece.frame.x == other.frame.x and math.hypot(y, z) < _RESTING


def _hidden(piece: _Piece, by: _Piece) -> bool:
    """Returns whether a piece lies inside a tube, as a splice does in its boom."""
    inner, outer = piece.item.body, by.item.body
    if not (isinstance(inner, Bar) and isinstance(outer, Bar)):
        return False
    return inner.stock.size < outer.stock.bore and _meets(piece, by, piece.box)
