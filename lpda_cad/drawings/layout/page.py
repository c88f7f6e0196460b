"""A sheet that is being filled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from lpda_cad.drawings.drafting.marks import Block, Box, Point
from lpda_cad.drawings.drafting.paper import Paper
from lpda_cad.parts.views import Drawing

GAP = 6.0  # between blocks
_MARGIN = 3.0  # inside the frame
Group = list[tuple[Block, Point]]  # blocks that keep their places relative to each other


@dataclass(eq=False)
class Page:
    paper: Paper
    scale: float | None = None  # None if nothing on it is drawn to one
    figures: list[Group] = field(default_factory=list)
    texts: Group = field(default_factory=list)
    drawings: list[Drawing] = field(default_factory=list)

    @property
    def placed(self) -> Group:
        return [*(one for group in self.figures for one in group), *self.texts]

    @cached_property
    def area(self) -> Box:
        return self.paper.frame.grown(-_MARGIN)

    @property
    def filled(self) -> float:
        """The share of the page that is taken."""
        boxes = (self.paper.title_block, *(block.box for block, _ in self.placed))
        return sum(box.width * box.height for box in boxes) / (self.area.width * self.area.height)

    def _taken(self, but: Group | None = None) -> list[Box]:
        others = (one for one in self.placed if not but or all(one is not own for own in but))
        boxes = (block.box.moved(*at).grown(GAP) for block, at in others)
        return [self.paper.title_block.grown(_MARGIN), *boxes]

    def _fits(self, group: Group, shift: Point, taken: Sequence[Box]) -> bool:
        boxes = [block.box.moved(*at).moved(*shift) for block, at in group]
        inside = all(self.area.holds(box) for box in boxes)
        return inside and not any(box.overlaps(other) for box in boxes for other in taken)

    def _spots(self, group: Group) -> Iterator[Point]:
        """Yields the shifts that put the group in a free corner."""
        box, area, taken = bounds(group), self.area, self._taken()
        xs = {area.left - box.left, area.right - box.right}
        ys = {area.top - box.top, area.bottom - box.bottom}
        for other in taken:
            xs |= {other.right - box.left, other.left - box.right}
            ys |= {other.bottom - box.top, other.top - box.bottom}
        return (shift for x in xs for y in ys if self._fits(group, shift := (x, y), taken))

    def add_figure(self, group: Group) -> bool:
        """Puts a group in the leftmost free corner, and returns whether there was one."""
        shift = min(self._spots(group), key=lambda at: (round(at[0]), -at[1]), default=None)
        if shift:
            self.figures.append(shifted(group, shift))
        return shift is not None

    def add_text(self, block: Block) -> bool:
        """Puts text to the right of any views, or else in columns. Returns whether it fitted."""
        way = -1 if self.figures else 1
        spots = self._spots([(block, (0, 0))])
        shift = min(spots, key=lambda at: (way * round(at[0]), -way * at[1]), default=None)
        if shift:
            self.texts.append((block, shift))
        return shift is not None

    def centre_figures(self) -> None:
        """Slides each group to the middle of the room that it has, across and then down."""
        for x, y in ((1, 0), (0, 1)) * 2:
            for n in reversed(range(len(self.figures))):
                group, taken = self.figures[n], self._taken(but=self.figures[n])
                reach = []
                for step in (3, -3):
                    slide = 0
                    while self._fits(group, ((slide + step) * x, (slide + step) * y), taken):
                        slide += step
                    reach.append(slide)
                self.figures[n] = shifted(group, (sum(reach) / 2 * x, sum(reach) / 2 * y))


def bounds(group: Group) -> Box:
    first, *rest = (block.box.moved(*at) for block, at in group)
    return first.joined(*rest)


def shifted(group: Group, by: Point) -> Group:
    right, up = by
    return [(block, (x + right, y + up)) for block, (x, y) in group]
