"""Writes elements as the rows of array.elements."""

from collections.abc import Iterable

from lpda_cad.design.quantities import INCH, size_name, wire_gauge
from lpda_solver.array import Element, flat_widths
from lpda_solver.methods.table import Row

_ROUNDING = 0.0015  # mm, in a size that has been through another program


def element_rows(elements: Iterable[Row | Element], decimals: int) -> list[dict[str, object]]:
    """Returns a row for each element, with lengths and positions in mm to so many `decimals`."""
    return [_row(element, decimals) for element in elements]


def _row(element: Row | Element, decimals: int) -> dict[str, object]:
    row: dict[str, object] = {
        "length": mm(element.length, decimals),
        "position": mm(element.position, decimals),
    }
    if element.tubes:
        *inner, (_, tip) = element.tubes
        tubes = ({"diameter": _sold(size), "end": mm(end, decimals)} for end, size in inner)
        row["tubes"] = [*tubes, {"diameter": _sold(tip)}]
    elif element.diameter and element.flare:
        row["width"], outer = map(mm, flat_widths(element.diameter, element.flare))
        if outer != row["width"]:
            row["tip_width"] = outer
    elif element.diameter:
        row["diameter"] = _sold(element.diameter)
    if element.role != "driven":
        row["role"] = element.role
    return row


def section_name(element: Element) -> str:
    """Names an element's diameter, or a flat one's width from its root to its tip."""
    if not element.flare:
        return size_name(element.diameter)
    return mm(element.width, 2) + f" to {mm(element.tip_width, 2)}" * (element.flare != 1)


def _sold(size: float) -> str:
    """Names a size as a fraction of an inch or a wire gauge, if it is within rounding of one."""
    sold = [round(size / INCH * 32) * INCH / 32, *map(wire_gauge, range(4, 25))]
    exact = min(sold, key=lambda one: abs(one - size))
    return size_name(exact) if abs(exact - size) < _ROUNDING else mm(size)


def mm(length: float, decimals: int = 3) -> str:
    return f"{round(length, decimals):.10g} mm"
