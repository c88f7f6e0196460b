"""Which drawings a Kit gets, and in what order."""

from lpda_cad.design.schema import Design
from lpda_cad.design.units import Units
from lpda_cad.drawings.bar_drawings import bar_drawings
from lpda_cad.drawings.paper import Paper
from lpda_cad.drawings.plate_drawings import plate_drawing, plates_drawing
from lpda_cad.parts.buying import KERF, purchases, wire_lengths
from lpda_cad.parts.kinds import Bar, Bought, Plate, Printed, Wire
from lpda_cad.parts.kit import Item, Kit
from lpda_cad.parts.views import Drawing, Table


def contents(kit: Kit, design: Design, paper: Paper, units: Units) -> list[Drawing]:
    bars, plates = [], []
    shared: dict[str, list[tuple[Item, Plate]]] = {}
    for item in kit.items:
        if isinstance(item.body, Bar) and item.body.holes and any(item.body.ends):
            bars += bar_drawings(item, item.body, paper, units)
        elif isinstance(item.body, Plate) and item.sheet:
            shared.setdefault(item.sheet, []).append((item, item.body))
        elif isinstance(item.body, Plate):
            plates.append(plate_drawing(item, item.body, units))
    inspection = Table(
        "Inspection",
        ("Check", "Should be", "Tolerance", "Measured"),
        tuple((check.what, check.value, check.tolerance, "") for check in kit.checks),
    )
    return [
        Drawing(
            "assembly",
            "Assembly",
            kit.assembly_views,
            (_facts(kit, design), _parts_list(kit, units)),
        ),
        *bars,
        *kit.drawings,
        *(plates_drawing(title, group, kit.numbers, units) for title, group in shared.items()),
        *plates,
        Drawing("shop-notes", "Shop notes", texts=(*kit.notes, inspection)),
        Drawing(
            "materials",
            "What to buy and print",
            texts=(*_other_cuts(kit, units), *_materials(kit, units)),
        ),
    ]


def _parts_list(kit: Kit, units: Units) -> Table:
    return Table(
        "Parts list",
        ("Item", "Qty", "Part", "Description"),
        tuple(
            (
                str(kit.numbers[item.name]),
                str(len(item.parts)),
                _names(item),
                _describe(item, units),
            )
            for item in kit.items
            if not item.included
        ),
    )


def _names(item: Item) -> str:
    """The parts' names in the model, with what they share said once."""
    first, *rest = (part.name for part in item.parts)
    if not rest:
        return first
    shared = first.rfind("-")
    if first.endswith("-1") and len(rest) > 1:
        return f"{first} to {rest[-1][shared:]}"
    return ", ".join([first, *(name[shared:] for name in rest)])


def _describe(item: Item, units: Units) -> str:
    body = item.body
    if isinstance(body, Bar) or (isinstance(body, Wire) and body.allowance is not None):
        beyond = body.beyond if isinstance(body, Wire) else ""
        return f"{body.description}, {units.text(body.length)} {beyond}".rstrip()
    return body.description + "; fit after soldering" * isinstance(body, Printed)


def _facts(kit: Kit, design: Design) -> Table:
    goal = design.goal
    rows = (
        ("Band", ", ".join(map(str, goal.band))),
        ("Gain (goal)", f"{goal.gain:g} dBi"),
        ("Impedance", f"{goal.impedance:g} ohm"),
        *kit.facts,
    )
    return Table("Specification", ("Property", "Value"), rows)


def _other_cuts(kit: Kit, units: Units) -> list[Table]:
    """The lengths that no sheet or table of the construction's own gives."""
    tables = (text for drawing in kit.drawings for text in drawing.texts if isinstance(text, Table))
    listed = {row[0] for table in tables for row in table.rows}
    rows = tuple(
        (item.name, body.description, str(len(item.parts)), units.figure(body.length))
        for item in kit.items
        if (isinstance(body := item.body, Bar) and not any(body.ends))
        or (isinstance(body, Wire) and body.allowance is not None and not body.beyond)
        if item.name not in listed
    )
    return [
        Table(f"Plain cuts ({units.name})", ("Part", "Stock", "Qty", "Cut length"), rows)
    ] * bool(rows)


def _materials(kit: Kit, units: Units) -> tuple[Table, ...]:
    stock = Table(
        f"Stock, allowing {units.text(KERF)} a cut",
        ("Stock", "Buy", f"Used, {units.name}"),
        tuple(
            (p.stock.name, f"{len(p.sticks)} x {p.length_name}", units.figure(p.used))
            for p in purchases(kit)
        ),
    )
    others = [
        (_describe(item, units) + _blank(item, units), str(len(item.parts)))
        for item in kit.items
        if isinstance(item.body, Plate | Bought) and not item.included
    ]
    others += [(name, units.text(length)) for name, length in wire_lengths(kit).items()]
    others += [(supply.description, supply.quantity) for supply in kit.supplies]
    supplies = Table("Other things to buy", ("What", "Qty"), tuple(others))
    printed = Table(
        "Printed parts and tools",
        ("File in print/", "Qty", "Material", "Use"),
        (
            *(
                (item.name, str(len(item.parts)), item.body.material.name, item.title)
                for item in kit.items
                if isinstance(item.body, Printed)
            ),
            *(
                (
                    item.name,
                    str(len(item.parts)),
                    "ASA or PETG",
                    f"{item.title}, if not cut from sheet",
                )
                for item in kit.items
                if item.printable and isinstance(item.body, Plate)
            ),
            *((tool.name, "1", "any", tool.use) for tool in kit.tools),
        ),
    )
    return tuple(table for table in (stock, supplies, printed) if table.rows)


def _blank(item: Item, units: Units) -> str:
    if isinstance(item.body, Plate):
        return f", {units.figure(item.body.width)} x {units.text(item.body.height)}"
    return ""
