"""Which drawings a Kit gets, and in what order."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from lpda_cad.design.element_rows import section_name
from lpda_cad.design.quantities import size_name
from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.drawings.content.bar_drawings import bar_drawing
from lpda_cad.drawings.content.pictures import Pictures
from lpda_cad.drawings.content.plate_drawings import plate_drawing
from lpda_cad.drawings.content.references import SheetNumbers, referenced
from lpda_cad.drawings.content.testing import Expected
from lpda_cad.drawings.drafting.lettering import inert
from lpda_cad.drawings.drafting.paper import Paper
from lpda_cad.parts.effort import Effort
from lpda_cad.parts.kinds import Bar, Plate, Wire
from lpda_cad.parts.kit import Item, Kit
from lpda_cad.parts.views import Drawing, Table
from lpda_cad.solids.mesh import mass
from lpda_solver.array import Array, Element

_MOST_ROWS = 20  # of elements; more go in two tables, side by side


@dataclass(frozen=True)
class Brief:
    """The facts on the sheets that do not come from the Kit."""

    design: Design
    array: Array
    simulated: Mapping[str, str]  # the worst of each part of the goal, and the model; or nothing
    code: str  # ties each sheet to this build
    expected: Expected = ()  # of an analyser, if it was simulated


def contents(
    kit: Kit, brief: Brief, paper: Paper, pictures: Pictures, sheets: SheetNumbers
) -> list[Drawing]:
    """Returns every drawing but the order of work and the list of what to buy."""
    units, parts = Units(brief.design.drawing.units), []
    drawn = {drawing.item for drawing in kit.drawings}
    for item in kit.needed:
        if isinstance(item.body, Bar) and item.body.holes and any(item.body.ends):
            parts.append(bar_drawing(item, item.body, paper, units))
        elif isinstance(item.body, Plate) and item.name not in drawn:
            parts.append(plate_drawing(item, item.body, units))
    drawings = sorted([*parts, *kit.drawings], key=lambda drawing: not drawing.own_sheet)
    tables = [_specification(kit, brief, sheets), *element_tables(kit, brief.array, units)]
    tables.append(_revisions(brief))
    assembly = Drawing("assembly", "Assembly", kit.assembly_views, tables=tables, own_sheet=True)
    length = brief.array.span + brief.array.first.length
    assembly, *drawings = referenced(assembly, drawings, length, sheets)
    where = {name: sheets.of(d.name) for d in drawings for name in d.tabulated}
    listed = _parts_list(kit, units, where | {d.item: sheets.of(d.name) for d in drawings})
    exploded = Drawing("parts", "Parts list", pictures.exploded(), tables=[listed], own_sheet=True)
    return [assembly, exploded, *drawings]


def _specification(kit: Kit, brief: Brief, sheets: SheetNumbers) -> Table:
    goal, ratio, found = brief.design.goal, brief.design.goal.front_to_back, brief.simulated
    wanted = {
        "gain": ("Least gain", "" if goal.gain is None else f"{goal.gain:g} dBi"),
        "vswr": ("Highest VSWR", f"{goal.vswr:g}" if goal.vswr else ""),
        "front_to_back": ("Least front-to-back", f"{ratio:g} dB" if ratio else ""),
    }
    rows = [("Band", ", ".join(map(str, goal.band))), ("Impedance", f"{goal.impedance:g} ohm")]
    units = Units(brief.design.drawing.units)
    rows.append(("Whole length", units.text(kit.length)))
    for key, (name, target) in wanted.items():
        result = f"simulated {found[key]}" if found else "not simulated"
        rows.append((name, f"goal {target}; {result}" if target else f"no goal; {result}"))
    rows.append(("Simulation", found.get("model", "this build did not simulate")))
    strength = kit.structure.facts(units)
    effort = Effort.of(kit, mass).facts
    lists = {"parts": "parts list", "materials": "what to buy", "shop-notes": "order of work"}
    index = "; ".join(f"{title} {sheets.of(name)}" for name, title in lists.items())
    rows += [*kit.facts, *strength, *effort, ("Sheets", index)]
    return Table("Specification", ("Property", "Value"), rows)


def element_tables(kit: Kit, array: Array, units: Units) -> list[Table]:
    datum = None if kit.datum is None else kit.datum - kit.origin
    length = "Along\nthe arms" if any(e.sweep for e in array.elements) else "Tip to\ntip"
    origin = "No. 1" if datum is None else "datum"
    way = -1 if datum and datum > array.elements[1].position else 1  # from a datum at the front
    gaps = [f"({units.figure(b.position - a.position)})" for a, b in pairwise(array.elements)]
    rows = [
        {
            "No.": str(e.number),
            length: units.figure(e.length),
            "Width" if e.flare else "Ø": _section(kit, e),
            f"From\n{origin}": units.figure(way * (e.position - (datum or 0))),
            "To the\nnext": gap,
        }
        for e, gap in zip(array.elements, [*gaps, ""], strict=True)
    ]
    title = f"Elements ({units.name})"
    return [Table.of(title, rows[n : n + _MOST_ROWS]) for n in range(0, len(rows), _MOST_ROWS)]


def _section(kit: Kit, element: Element) -> str:
    if tapered := kit.tapers.get(element.number):
        return " to ".join(map(size_name, dict.fromkeys(tapered)))
    return section_name(element)


def _revisions(brief: Brief) -> Table:
    """Returns the table of revisions, with a blank line for the shop's own next one."""
    drawing = brief.design.drawing
    row = (inert(drawing.revision[:8]), inert(drawing.date[:20]), f"Issued for design {brief.code}")
    return Table("Revisions", ("Rev.", "Date", "Change"), [row, ("", "", "")])


def _parts_list(kit: Kit, units: Units, sheets: Mapping[str, str]) -> Table:
    rows = (
        {
            "Item": str(kit.numbers[item.name]),
            "Qty": str(len(item.parts)),
            "Part": item.name,
            "Description": _describe(item, units),
            "Sheet": sheets.get(item.name, ""),
        }
        for item in kit.items
        if not item.included
    )
    return Table.of("Parts list", rows)


def _describe(item: Item, units: Units) -> str:
    body = item.body
    if isinstance(body, Bar) or (isinstance(body, Wire) and body.allowance is not None):
        beyond = body.beyond if isinstance(body, Wire) else ""
        return f"{body.description}, {units.text(body.length)} {beyond}".rstrip()
    return body.description
