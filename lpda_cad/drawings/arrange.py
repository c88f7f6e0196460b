"""Chooses a drawing's scale, and shares its views and tables out over sheets."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from lpda_cad.drawings.linework import Linework
from lpda_cad.drawings.marks import Block, Box, Point
from lpda_cad.drawings.paper import Paper
from lpda_cad.drawings.tables import Flow, flow
from lpda_cad.parts.views import Notes, Table

# Lengths on paper for one on the part.
SCALES = (
    10,
    5,
    4,
    2,
    1,
    *(1 / (step * 10**power) for power in range(4) for step in (2, 2.5, 5, 10)),
)
_MARGIN = 3.0  # inside the frame
_GAP = 6.0  # between blocks
Group = list[tuple[Block, Point]]  # blocks that keep their places relative to each other


@dataclass
class Page:
    paper: Paper
    scale: float | None = None  # None if it has no views
    figures: list[Group] = field(default_factory=list)
    texts: Group = field(default_factory=list)

    @property
    def placed(self) -> Group:
        return [*(one for group in self.figures for one in group), *self.texts]

    @cached_property
    def area(self) -> Box:
        return self.paper.frame.grown(-_MARGIN)

    @property
    def well_filled(self) -> bool:
        covered = sum(
            block.box.width * block.box.height for group in self.figures for block, _ in group
        )
        return covered > self.area.width * self.area.height / 3

    def _taken(self, but: Group | None = None) -> list[Box]:
        others = (one for one in self.placed if not but or all(one is not own for own in but))
        boxes = (block.box.moved(*at).grown(_GAP) for block, at in others)
        return [self.paper.title_block.grown(_MARGIN), *boxes]

    def _fits(self, group: Group, shift: Point, taken: Sequence[Box]) -> bool:
        boxes = [block.box.moved(*at).moved(*shift) for block, at in group]
        inside = all(self.area.holds(box) for box in boxes)
        return inside and not any(box.overlaps(other) for box in boxes for other in taken)

    def spots(self, group: Group) -> Iterator[Point]:
        """The shifts that put the group in a free corner."""
        box, area, taken = _bounds(group), self.area, self._taken()
        xs = {area.left - box.left, area.right - box.right}
        ys = {area.top - box.top, area.bottom - box.bottom}
        for other in taken:
            xs |= {other.right - box.left, other.left - box.right}
            ys |= {other.bottom - box.top, other.top - box.bottom}
        return (shift for x in xs for y in ys if self._fits(group, shift := (x, y), taken))

    def add_figure(self, group: Group, scale: float) -> bool:
        shift = min(self.spots(group), key=lambda at: (round(at[0]), -at[1]), default=None)
        if shift:
            self.figures.append(_shifted(group, shift))
            self.scale = scale
        return shift is not None

    def add_text(self, block: Block) -> bool:
        """Beside views it keeps low, near the title block. Otherwise it reads in columns."""

        def order(at: Point) -> tuple[float, float]:
            return (round(at[1]), -at[0]) if self.figures else (round(at[0]), -at[1])

        shift = min(self.spots([(block, (0, 0))]), key=order, default=None)
        if shift:
            self.texts.append((block, shift))
        return shift is not None

    def centre_figures(self) -> None:
        """Slides each group to the middle of the room that it has, across and then down."""
        for x, y in ((1, 0), (0, 1)) * 2:
            for n in reversed(range(len(self.figures))):
                group, taken = self.figures[n], self._taken(but=self.figures[n])
                reach = []
                for step in (2, -2):
                    slide = 0
                    while self._fits(group, ((slide + step) * x, (slide + step) * y), taken):
                        slide += step
                    reach.append(slide)
                self.figures[n] = _shifted(group, (sum(reach) / 2 * x, sum(reach) / 2 * y))


def arrange(
    works: Sequence[Linework],
    texts: Sequence[Table | Notes],
    paper: Paper,
    draw: Callable[[float], Sequence[Block]],
) -> list[Page]:
    """The largest scale that fits, or the next one down if that puts it all on one sheet
    and the views still fill it. Views of separate parts take the fewest sheets of three scales.

    `draw` gives the finished figure for each of `works`, at a scale.
    """
    area = Page(paper).area
    half = (area.width - _GAP) / 2
    rooms = (min(240, area.width), 168, 140) if works else (half,)
    flows = [_widths(text, rooms) for text in texts]
    if not works:
        return _with_texts([Page(paper)], flows)
    found: list[list[Page]] = []
    lined_up = any(work.view.look.cell for work in works)
    tries = 2 if lined_up else 3
    for scale in SCALES:
        if _too_large(works, scale, area):
            continue
        groups = _groups(list(zip(works, draw(scale), strict=True)))
        if pages := _paged(groups, flows, paper, scale):
            found.append(pages)
            if len(pages) == 1 or len(found) == tries:
                break
    if not lined_up:
        found = [min(found, key=len)]
    pages = found[-1] if len(found[-1]) == 1 and found[-1][0].well_filled else found[0]
    for page in pages:
        page.centre_figures()
    return pages


def _widths(text: Table | Notes, rooms: Sequence[float]) -> list[Flow]:
    """The forms that it may take, widest first. Notes read well narrow, but not very wide."""
    if isinstance(text, Notes):
        return [flow(text, min(room, 176)) for room in (*rooms, 110, 78)]
    return [flow(text, room) for room in rooms]


def _too_large(works: Sequence[Linework], scale: float, area: Box) -> bool:
    """Even before the dimensions go on, with only the captions."""
    rows = {w.view.look.cell[1]: w.box.height * scale + 8 for w in works if w.view.look.cell}
    tallest = max(sum(rows.values()), *(work.box.height * scale for work in works))
    return tallest > area.height or any(work.box.width * scale > area.width for work in works)


def _groups(figures: Sequence[tuple[Linework, Block]]) -> list[Group]:
    """The views that project from each other as one group, in line; then each other view."""
    cells = {work.view.look.cell: block for work, block in figures if work.view.look.cell}
    lined: Group = []
    top = 0.0
    for row in sorted({row for _, row in cells}):
        blocks = [cells[cell] for cell in sorted(cells) if cell[1] == row]
        y, x = top - max(block.box.top for block in blocks), 0.0
        for before, block in zip([None, *blocks], blocks, strict=False):
            x += before.box.right + _GAP - block.box.left if before else 0
            lined.append((block, (x, y)))
        top = y + min(block.box.bottom for block in blocks) - _GAP
    loose = ([(block, (0.0, 0.0))] for work, block in figures if not work.view.look.cell)
    return [group for group in (lined, *loose) if group]


def _paged(
    groups: Sequence[Group], flows: Sequence[Sequence[Flow]], paper: Paper, scale: float
) -> list[Page]:
    """Views first and then tables, unless it saves a sheet to place the tables after the first
    view."""
    plain = _with_figures([Page(paper)], groups, scale)
    if not plain or len(plain := _with_texts(plain, flows)) == 1:
        return plain
    tallest_first = sorted(flows, key=lambda widths: -widths[0].block.box.height)
    for choice in range(3):
        narrowed = [widths[min(choice, len(widths) - 1) :] for widths in tallest_first]
        pages = _with_texts(_with_figures([Page(paper)], groups[:1], scale), narrowed)
        if len(_with_figures(pages, groups[1:], scale)) == 1:
            return pages
    return plain


def _with_figures(pages: list[Page], groups: Sequence[Group], scale: float) -> list[Page]:
    """No pages, if a group is too large for one."""
    for group in groups:
        if not any(page.add_figure(group, scale) for page in pages):
            pages.append(Page(pages[0].paper))
            if not pages[-1].add_figure(group, scale):
                return []
    return pages


def _with_texts(pages: list[Page], flows: Sequence[Sequence[Flow]]) -> list[Page]:
    """Each table, in the widest form that fits, stays whole unless it is longer than a sheet."""
    paper = pages[0].paper
    for widths in flows:
        if any(page.add_text(one.block) for page in pages for one in widths):
            continue
        rest = widths[0]
        while rest.rows:
            block = rest.block
            if pages[-1].add_text(block):
                break
            if Page(paper).add_text(block):
                pages.append(Page(paper))
                continue
            for height in range(int(pages[-1].area.height), 50, -10):
                head, tail = rest.split(height)
                if pages[-1].add_text(head.block):
                    rest = tail
                    break
            else:
                assert pages[-1].placed, f"{rest.title} is wider than the paper"
                pages.append(Page(paper))
    return pages


def _bounds(group: Group) -> Box:
    first, *rest = (block.box.moved(*at) for block, at in group)
    return first.joined(*rest)


def _shifted(group: Group, by: Point) -> Group:
    return [(block, (x + by[0], y + by[1])) for block, (x, y) in group]
