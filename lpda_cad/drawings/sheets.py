"""A Kit's whole set of sheets, and the files that they make."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from ezdxf.document import Drawing as Document

from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.drawings.arrange import Page, arrange
from lpda_cad.drawings.contents import contents
from lpda_cad.drawings.drill_templates import drill_templates
from lpda_cad.drawings.dxf import flat_document, sheet_document, to_bytes
from lpda_cad.drawings.figure import figure
from lpda_cad.drawings.ink import ink
from lpda_cad.drawings.linework import Linework
from lpda_cad.drawings.marks import Block
from lpda_cad.drawings.paper import Paper
from lpda_cad.drawings.pdf import pdf
from lpda_cad.parts.kinds import Bar, Plate
from lpda_cad.parts.kit import Item, Kit
from lpda_cad.parts.space import HOME
from lpda_cad.parts.views import Drawing, View

_PART_TOLERANCE = 0.5  # on a small part, however large the antenna


@dataclass(frozen=True)
class Sheet:
    name: str  # of its file
    title: str
    document: Document


def drawing_files(kit: Kit, design: Design) -> dict[str, bytes]:
    title, paper = design.drawing.title or design.name, Paper.named(design.drawing.paper)
    files, pages = {}, []
    for sheet in sheets(kit, design):
        files[f"drawings/{sheet.name}.dxf"] = to_bytes(sheet.document)
        pages.append((sheet.title, ink(sheet.document)))
    files["drawings/drawings.pdf"] = pdf(title, paper, pages)
    small = Paper.named("A4" if design.drawing.paper.startswith("A") else "Letter")
    if templates := drill_templates(kit, title, small, Units(design.drawing.units)):
        files["drawings/templates.pdf"] = pdf(f"{title}: drilling templates", small, templates)
    return files


def flat_files(kit: Kit) -> dict[str, bytes]:
    plates = ((item.name, item.body) for item in kit.items if isinstance(item.body, Plate))
    return {f"flat/{name}.dxf": to_bytes(flat_document(p)) for name, p in plates if not p.lip}


def sheets(kit: Kit, design: Design) -> Iterator[Sheet]:
    paper, units = Paper.named(design.drawing.paper), Units(design.drawing.units)
    linework = cache(partial(_linework, kit))
    pages: list[tuple[Drawing, str, Page]] = []
    for drawing in contents(kit, design, paper, units):
        works = [
            linework(drawing.item, replace(view, measures=(), remarks=())) for view in drawing.views
        ]
        draw = partial(_figures, drawing.views, works, units, kit)
        for n, page in enumerate(arrange(works, drawing.texts, paper, draw)):
            pages.append((drawing, drawing.title + ", continued" * bool(n), page))

    for number, (drawing, title, page) in enumerate(pages, 1):
        item = kit[drawing.item] if drawing.item else None
        fields = design.drawing.model_dump() | {
            "title": design.drawing.title or design.name,
            "part": f"{title} (item {kit.numbers[item.name]}, {item.name})" if item else title,
            "material": item.body.description if item else "See the parts list",
            "quantity": str(len(item.parts)) if item else "1" if number == 1 else "-",
            "scale": _scale_name(page.scale),
            "projection": "Third angle",
            "tolerance": f"±{units.text(_tolerance(kit, item))}",
            "sheet": f"{number} of {len(pages)}",
        }
        placed = [(paper.border(fields), (0.0, 0.0)), *((b.marks, at) for b, at in page.placed)]
        yield Sheet(
            f"{number:0{max(2, len(str(len(pages))))}}-{drawing.name}",
            title,
            sheet_document(placed, paper, page.scale or 1, units),
        )


def _tolerance(kit: Kit, item: Item | None) -> float:
    small = item and not (isinstance(item.body, Bar) and item.body.length > 1500)
    return min(kit.tolerance, _PART_TOLERANCE) if small else kit.tolerance


def _figures(
    views: Sequence[View], works: Sequence[Linework], units: Units, kit: Kit, scale: float
) -> list[Block]:
    return [
        figure(view, work, scale, units, kit.numbers)
        for view, work in zip(views, works, strict=True)
    ]


def _linework(kit: Kit, subject: str, view: View) -> Linework:
    if subject:
        return Linework(view, [(kit[subject].body, HOME)], mark_holes=True)
    if view.scene:
        return Linework(view, view.scene, mark_holes=len(view.scene) == 1)
    items = [kit[name] for name in view.items] or kit.items
    bodies = [(item.body, part.frame) for item in items for part in item.parts]
    return Linework(view, bodies, mark_holes=False)


def _scale_name(scale: float | None) -> str:
    if scale is None:
        return "-"
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
