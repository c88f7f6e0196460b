"""The sheet that says what to buy, to cut and to print."""

from collections import Counter

from lpda_cad.design.units import Units
from lpda_cad.parts.buying import KERF, purchases, wire_lengths
from lpda_cad.parts.kinds import Bar, Bought, Plate, Wire
from lpda_cad.parts.kit import Item, Kit
from lpda_cad.parts.views import Drawing, Table


def materials(kit: Kit, units: Units) -> Drawing:
    tables = [_plain_cuts(kit, units), _stock(kit, units), _to_buy(kit, units), _to_print(kit)]
    tables = [table for table in tables if table.rows]
    return Drawing("materials", "What to buy and print", tables=tables, own_sheet=True)


def _plain_cuts(kit: Kit, units: Units) -> Table:
    """Tabulates the lengths that no sheet or table of the construction's own gives."""
    listed = {name for drawing in kit.drawings for name in drawing.tabulated}
    rows = [
        (item.name, body.description, str(len(item.parts)), units.figure(body.length))
        for item in (*kit.items, *kit.tools)
        if (isinstance(body := item.body, Bar) and not any(body.ends))
        or (isinstance(body, Wire) and body.allowance is not None and not body.beyond)
        if item.name not in listed
    ]
    return Table(f"Plain cuts ({units.name})", ("Part", "Stock", "Qty", "Cut length"), rows)


def _stock(kit: Kit, units: Units) -> Table:
    rows = []
    for buy in purchases(kit):
        sticks = f"{len(buy.sticks)} x {buy.length_name}"
        rows.append((buy.stock.name, buy.stock.material.grade, sticks, units.figure(buy.used)))
    heads = ("Stock", "Grade", "Buy", f"Used, {units.name}")
    return Table(f"Stock, allowing {units.text(KERF)} a cut", heads, rows)


def _to_buy(kit: Kit, units: Units) -> Table:
    counts: Counter[str] = Counter()
    for item in (*kit.items, *kit.tools):
        if isinstance(body := item.body, Plate):
            blank = f"{units.figure(body.width)} x {units.text(body.height)}"
            counts[f"{body.description}, {blank}"] += len(item.parts)
        elif isinstance(body, Bought) and not item.included:
            counts[body.description] += len(item.parts)
    rows = [(what, str(count)) for what, count in counts.items()]
    rows += [(name, units.to_buy(length)) for name, length in wire_lengths(kit).items()]
    rows += [(supply.description, supply.quantity) for supply in kit.supplies]
    return Table("Other things to buy", ("What", "Qty"), rows)


def _to_print(kit: Kit) -> Table:
    def row(item: Item) -> tuple[str, ...]:
        count = str(len(item.parts))
        if isinstance(item.body, Plate):
            return item.name, count, "ASA or PETG", f"{item.title}, if not cut from sheet"
        return item.name, count, "any" if item in kit.tools else item.body.material.name, item.title

    heads = ("File in print/", "Qty", "Material", "Use")
    return Table("Printed parts and tools", heads, [*map(row, kit.printed)])
