"""Letters the sections and details, and marks where each is taken from."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from lpda_cad.drawings.drafting.paper import LETTERS
from lpda_cad.parts.geometry import dot
from lpda_cad.parts.views import CallOut, Drawing, View

_FIRST_TOKEN = 0xE000  # characters for private use
_LOCAL = 0.2  # of the antenna's length; a larger window is a view, and no detail
_FACE_ON = 0.99  # the cosine between two views


class SheetNumbers:
    """The tokens that stand in for sheet numbers, until the sheets are laid out."""

    def __init__(self) -> None:
        self._tokens: dict[str, str] = {}

    def of(self, drawing: str) -> str:
        return self._tokens.setdefault(drawing, chr(_FIRST_TOKEN + len(self._tokens)) * 2)

    def filled(self, text: str, numbers: Mapping[str, int]) -> str:
        if text.isascii():
            return text
        for drawing, token in self._tokens.items():
            text = text.replace(token, str(numbers[drawing]))
        return text


def cut_at(letter: str) -> str:
    """Returns a name that stands for the sheet on which a section or a detail is taken."""
    return f"cut {letter}"


def referenced(
    assembly: Drawing, others: Sequence[Drawing], length: float, sheets: SheetNumbers
) -> list[Drawing]:
    """Returns the drawings with their call-outs, the assembly first. `length` is the antenna's."""
    letters = iter([*LETTERS, *(a + b for a, b in product(LETTERS, LETTERS))])
    parents, done = list(assembly.views), []
    for drawing in others:
        views = list(drawing.views)
        # A part's section is cut on its own first view. All others are cut on the assembly.
        hosts = views if drawing.item else parents
        there = "" if drawing.item else f"sheet {sheets.of(drawing.name)}"
        local = [n for n, view in enumerate(views) if _is_detail(view, length)]
        sections = [n for n, view in enumerate(views) if view.section]
        for n in sections or local[:1]:
            view, letter = views[n], next(letters)
            assert view.window
            where = "" if drawing.item else f" (sheet {sheets.of(cut_at(letter))})"
            host = _host(hosts, view)
            call_out = CallOut(letter, there, view.window, view.look.out if view.section else None)
            hosts[host] = replace(hosts[host], call_outs=(*hosts[host].call_outs, call_out))
            name = f"Section {letter}-{letter}" if view.section else f"Detail {letter}"
            views[n] = replace(view, title=f"{name}{where}\n{view.title}".strip())
        done.append(replace(drawing, views=views))
    return [replace(assembly, views=parents), *done]


def _is_detail(view: View, length: float) -> bool:
    if not view.window or view.fit:
        return False
    return max(abs(b - a) for a, b in zip(*view.window, strict=True)) < _LOCAL * length


def _host(hosts: Sequence[View], view: View) -> int:
    """Returns the last plan or side view that shows the cut edge on, or the detail face on.

    A detail that neither faces is marked on the first.
    """
    true = [n for n, h in enumerate(hosts) if h is not view and h.look.cell and not h.look.cell[0]]
    slant = {n: abs(dot(hosts[n].look.out, view.look.out)) for n in reversed(true)}
    if view.section:
        return min(slant, key=lambda n: round(slant[n], 3))
    return next((n for n in slant if slant[n] > _FACE_ON), min(slant))
