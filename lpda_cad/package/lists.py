"""bom.csv and cut-list.csv."""

import csv
import io
from collections.abc import Iterable, Sequence

from lpda_cad.design.units import Units
from lpda_cad.parts.buying import KERF, purchases, wire_lengths
from lpda_cad.parts.kinds import Bar, Body, Bought, Plate, Printed, Wire
from lpda_cad.parts.kit import Kit
from lpda_cad.solids.mesh import mass

_COLD = "must not be on the antenna while it is soldered"
_UNITS = [Units(name) for name in ("mm", "cm", "in")]


def bill_of_materials(kit: Kit) -> bytes:
    """The antenna's parts, the stock and supplies to buy for them, and the tools to print."""
    rows: list[Sequence[object]] = []
    for item in kit.items:
        body = item.body
        names = " ".join(part.name for part in item.parts)
        rows.append(
            (
                "part",
                kit.numbers[item.name],
                item.name,
                len(item.parts),
                f"{item.title}: {_description(body)}",
                body.material.name,
                _source(body),
                _length(body),
                f"{len(item.parts) * mass(body):.1f}",
                names,
            )
        )
    for buy in purchases(kit):
        rows.append(
            (
                "stock",
                "",
                "",
                len(buy.sticks),
                f"{buy.stock.name}, {buy.length_name} long",
                buy.stock.material.name,
                "buy",
                f"{buy.length:.2f}",
                f"{buy.mass:.1f}",
                " ".join(name for stick in buy.sticks for name in stick),
            )
        )
    rows += [
        ("stock", "", "", 1, name, "", "buy", f"{length:.2f}", "", "")
        for name, length in wire_lengths(kit).items()
    ]
    rows += [
        ("supply", "", "", s.quantity, s.description, "", "buy", "", "", "") for s in kit.supplies
    ]
    rows += [
        ("tool", "", t.name, 1, f"{t.use}; {_COLD}", "any plastic", "print", "", "", "")
        for t in kit.tools
    ]
    heads = "kind,item,name,quantity,description,material,source,length_mm,mass_g,parts"
    return _csv(heads.split(","), rows)


def cut_list(kit: Kit) -> bytes:
    """One row for each piece, grouped by the length of stock that it comes from."""
    bodies = {part.name: item.body for item in kit.items for part in item.parts}
    rows: list[Sequence[object]] = []

    def row(name: str, body: Bar | Wire, stick: str, length: str, kerf: float) -> Sequence[object]:
        sizes = (units.figure(body.length, fine=units.name == "mm") for units in _UNITS)
        return (
            name,
            _description(body),
            1,
            *sizes,
            stick,
            length,
            f"{kerf:g}",
            f"{mass(body):.1f}",
        )

    for buy in purchases(kit):
        for n, stick in enumerate(buy.sticks, 1):
            for name in stick:
                bar = bodies[name]
                assert isinstance(bar, Bar)
                rows.append(row(name, bar, f"{n} of {len(buy.sticks)}", f"{buy.length:.2f}", KERF))
    for name, body in bodies.items():
        if isinstance(body, Wire) and body.allowance is not None:
            rows.append(row(name, body, "", "", 0))
    heads = (
        "part,stock,quantity,cut_length_mm,cut_length_cm,cut_length_in,"
        "from_length,stock_length_mm,kerf_mm,mass_g"
    )
    return _csv(heads.split(","), rows)


def _description(body: Body) -> str:
    if isinstance(body, Wire) and body.beyond:
        return f"{body.description}; this length {body.beyond}"
    if isinstance(body, Printed):
        return f"{body.description} (ASA or PETG outdoors); {_COLD}"
    return body.description


def _source(body: Body) -> str:
    if isinstance(body, Wire):
        return "included" if body.allowance is None else "make"
    if isinstance(body, Bought) and body.included:
        return "included"
    return (
        "make" if isinstance(body, Bar | Plate) else "print" if isinstance(body, Printed) else "buy"
    )


def _length(body: Body) -> str:
    return f"{body.length:.2f}" if isinstance(body, Bar | Wire) else ""


def _csv(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([heads, *rows])
    return text.getvalue().encode("utf-8")
