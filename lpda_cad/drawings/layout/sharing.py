"""Packs the small drawings onto shared sheets. Each sheet keeps to one scale."""

from collections.abc import Sequence
from dataclasses import replace

from lpda_cad.drawings.drafting.lettering import HEADING, PITCH, wrap
from lpda_cad.drawings.drafting.marks import Block, Box, Text, moved
from lpda_cad.drawings.drafting.paper import Paper
from lpda_cad.drawings.layout.arrange import arrange
from lpda_cad.drawings.layout.page import GAP, Group, Page, bounds, shifted
from lpda_cad.drawings.layout.subject import SCALES, Subject
from lpda_cad.drawings.layout.tables import flow
from lpda_cad.parts.views import Notes

# The most of a sheet that a drawing's bare views should take: across, up, and in all.
_WIDEST, _TALLEST, _LARGEST = 0.7, 0.62, 0.13
_SMALLEST = 30.0  # on paper, at which it can still be read
_SMALLEST_BUSY = 50.0  # for a detail, or a part with many holes
_NOTES = 72.0  # wide, at least
_ROOMY = 0.6  # a sheet less full than this is drawn larger, if it can be


class _Panel:
    """A drawing's heading, views and words, kept together."""

    def __init__(self, subject: Subject, paper: Paper) -> None:
        self.subject = subject
        self._forms: dict[float, list[Group]] = {}
        self.scales = self._scales(paper) if subject.scaled else []  # that suit it, the best first

    def _scales(self, paper: Paper) -> list[float]:
        area = Page(paper).area

        def modest(scale: float) -> bool:
            width, height = self.subject.size(scale)
            across, up = width / area.width, height / area.height
            return across <= _WIDEST and up <= _TALLEST and across * up <= _LARGEST

        suited = [scale for scale in SCALES if modest(scale)]
        drawing = self.subject.drawing
        plain = drawing.item and not drawing.tables
        choices, least = suited[: 3 if plain else 2], _SMALLEST if plain else _SMALLEST_BUSY
        while choices and not self.add_to(Page(paper), choices[0]):
            choices.pop(0)
        legible = (
            scale
            for scale in choices[1:]
            if max(self.subject.size(scale)) >= least and self.subject.shows_holes(scale)
        )
        return [*choices[:1], *legible]

    def forms(self, scale: float) -> list[Group]:
        """Returns the panel with its words below its views, and with them beside."""
        if scale not in self._forms:
            views = _in_a_row(self.subject.groups(scale))
            self._forms[scale] = [self._form(views, beside) for beside in (False, True)]
        return self._forms[scale]

    def _form(self, views: Group, beside: bool) -> Group:
        box, (title, making) = bounds(views), self.subject.heading
        room = _NOTES if beside else min(max(box.width, _NOTES), 176)
        lines = wrap(making, max(box.width, _NOTES)) if making else []
        texts = [Text(line, (0, PITCH * n)) for n, line in enumerate(reversed(lines))]
        texts.append(Text(title.upper(), (0, PITCH * len(lines) + 1), HEADING))
        heading = Block(texts, Box(0, 0, 0, 0).joined(*(text.box for text in texts)))
        group = [*views, (heading, (box.left, box.top + 3))]
        x, y = (box.right + GAP / 2, box.top) if beside else (box.left, box.bottom - 2)
        for text in self.subject.drawing.texts:
            if isinstance(text, Notes):
                block = flow(replace(text, title=""), room).block
            else:
                block = flow(text, max(room, 130)).block
            group.append((block, (x, y)))
            y -= block.box.height + 2
        marks = [mark for block, at in group for mark in moved(block.marks, *at)]
        return [(Block(marks, bounds(group)), (0, 0))]

    def area(self, scale: float) -> float:
        return min(bounds(form).width * bounds(form).height for form in self.forms(scale))

    def add_to(self, page: Page, scale: float) -> bool:
        forms = sorted(self.forms(scale), key=lambda form: bounds(form).width * bounds(form).height)
        if not any(page.add_figure(form) for form in forms):
            return False
        page.drawings.append(self.subject.drawing)
        page.scale = scale if self.subject.scaled else page.scale
        return True


def _in_a_row(groups: Sequence[Group]) -> Group:
    row: Group = []
    left = 0.0
    for group in groups:
        box = bounds(group)
        row += shifted(group, (left - box.left, -box.top))
        left += box.width + GAP
    return row


def share(
    subjects: Sequence[Subject], hosts: Sequence[Page], spare: Page, paper: Paper
) -> list[Page]:
    """Fills the free room of `hosts`, and returns those sheets and then the new ones.

    `spare` takes a part that would otherwise have a sheet to itself.
    """
    panels, alone = [], []
    for panel in (_Panel(subject, paper) for subject in subjects):
        if panel.scales or not panel.subject.scaled:
            panels.append(panel)
        else:  # too large to keep together
            alone += arrange(panel.subject, paper)
    by_name = {panel.subject.drawing.name: panel for panel in panels}
    started = [*hosts, *alone]
    for panel in list(panels):
        drawing = panel.subject.drawing
        own = [by_name[name] for name in drawing.beside if by_name.get(name) in panels]
        if own and (page := _on_one_sheet([panel, *own], paper)):
            started.append(page)
            panels = [one for one in panels if one is not panel and one not in own]
    pages = min((_packed(panels, started, paper, shrink) for shrink in (0, 1, 2)), key=len)
    done = pages[: len(started)]
    for page in pages[len(started) :]:
        first, *others = own = [by_name[drawing.name] for drawing in page.drawings]
        lone_part = first.subject.drawing.item and not others and spare.scale is None
        if not (lone_part and any(first.add_to(spare, scale) for scale in first.scales)):
            done.append(_enlarged(page, own))
    return done


def _on_one_sheet(panels: Sequence[_Panel], paper: Paper) -> Page | None:
    """Returns one sheet of all the panels, named after the first, or None if they do not fit."""
    largest = min((panel for panel in panels if panel.scales), key=lambda panel: panel.scales[0])
    for scale in largest.scales[:2]:
        page = Page(paper)
        if all(p.add_to(page, scale) for p in sorted(panels, key=lambda p: -p.area(scale))):
            page.drawings = [panel.subject.drawing for panel in panels]
            return _enlarged(page, panels)
    return None


def _packed(
    panels: Sequence[_Panel], hosts: Sequence[Page], paper: Paper, shrink: int
) -> list[Page]:
    """Packs the panels, starting with those that have the least choice of scale.

    With `shrink`, a new sheet takes a smaller scale than its first drawing would like, and so has
    room for more.
    """
    pages = [replace(p, figures=list(p.figures), drawings=list(p.drawings)) for p in hosts]

    def opening(panel: _Panel) -> float:
        return panel.scales[min(shrink, len(panel.scales) - 1)] if panel.scales else 1

    # A part's own sheet has its stock in the title block, so it takes no other.
    closed = [page for page in pages if any(drawing.item for drawing in page.drawings)]
    for panel in sorted(panels, key=lambda p: (not p.scales, len(p.scales), -p.area(opening(p)))):
        if panel.scales:
            tries = [(p, scale) for scale in panel.scales for p in pages if p.scale == scale]
            tries += [(page, panel.scales[0]) for page in pages if page.scale is None]
        else:
            tries = [(page, 1) for page in sorted(pages, key=lambda page: page.filled)]
        if not any(panel.add_to(page, scale) for page, scale in tries if page not in closed):
            pages.append(Page(paper))
            if not panel.add_to(pages[-1], opening(panel)):
                panel.add_to(pages[-1], panel.scales[0])
    return pages


def _enlarged(page: Page, panels: Sequence[_Panel]) -> Page:
    while page.scale and page.scale < max(SCALES) and page.filled < _ROOMY:
        scale, larger = SCALES[SCALES.index(page.scale) - 1], Page(page.paper)
        sizes = (panel.subject.size(scale) for panel in panels if panel.scales)
        if any(width > page.area.width or height > page.area.height for width, height in sizes):
            break
        if not all(panel.add_to(larger, scale) for panel in panels):
            break
        page = larger
    return page
