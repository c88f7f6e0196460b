"""The values worth trying for each key that may mend a refusal, nearest to the present one first.

Each function takes the design file with the program's choices written in, and yields changes.
Whether one works is for `mending` to find out.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any, get_args

from lpda_cad.constructions.base import KIND, ROW_DIAMETERS, ROW_POSITIONS, ROW_TUBES, ROW_WIDTHS
from lpda_cad.constructions.registry import ConstructionTable
from lpda_cad.constructions.selection import builder_of, kind_of, likely_kinds
from lpda_cad.design.constructions import Metal
from lpda_cad.design.element_rows import mm
from lpda_cad.design.methods import ElementRow
from lpda_cad.design.quantities import INCH, WaveLength, is_metric, size_name, wire_gauge
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Fix, Refusal, numbered
from lpda_cad.parts.stock import SAME_SIZE, stock_tables
from lpda_solver.taper import best_sigma

_FACTORS = (1.1, 1.25, 1.5, 2, 3, 5, 10)  # by which a figure is raised or lowered
_INCH_BOOMS = [INCH * n / 8 for n in (2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 20, 24)]
_METRIC_BOOMS = (6, 8, 10, 12, 15, 20, 22, 25, 30, 40, 50, 60, 80)
_FEEDER_GAUGES = range(4, 20, 2)
_WIDTHS = (0.2, 0.5, 0.8, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0)  # mm, of a flat element
_USUAL_COUNT = 8
_NEEDED = ("method", "elements")
_FIRST_ROOT, _ROOT_STEP = 200, 50  # mm from an element's centre


def remedies(key: str, file: DesignFile) -> Iterable[Fix]:
    table, _, name = key.partition(".")
    if special := _SPECIAL.get(key):
        return special(file)
    if table == "construction" and (words := ConstructionTable.words(name)):
        return _each(key, words)
    return _each(key, _scaled(getattr(getattr(file.design, table), name), _UNITS.get(key, "")))


def last_resorts(file: DesignFile) -> Iterator[Fix]:
    """Yields the removal of each given key, each other construction, and then of the array."""
    for table in ("construction", "array"):
        keys = (f"{table}.{name}" for name in file.value(table) or () if name not in _NEEDED)
        yield from (Fix({key: None}) for key in keys if file.gives(key))
    yield from _kinds(file)
    if file.gives("array.method"):
        yield Fix({"array": None}, "remove [array] to have one searched for", "array.method")


def _each(key: str, values: Iterable[object]) -> Iterator[Fix]:
    return (Fix({key: value}) for value in values)


def _scaled(value: float | WaveLength | None, unit: str) -> Iterator[object]:
    """Yields figures ever further from this one, on both sides, as a design file has them."""
    if not value:
        return
    if isinstance(value, WaveLength):
        present, unit = value.amount, "wl" if value.relative else "mm"
    else:
        present = value
    for factor in _FACTORS:
        for figure in (present * factor, present / factor):
            rounded = float(f"{figure:.2g}")
            yield f"{rounded:g} {unit}" if unit else rounded


def _nearest_first(sizes: Iterable[float], present: float) -> list[float]:
    others = (size for size in sizes if abs(size - present) > SAME_SIZE)
    return sorted(others, key=lambda size: abs(math.log(size / present)))


def _sigmas(file: DesignFile) -> Iterator[Fix]:
    array = file.design.array
    return _each("array.sigma", _scaled(array.sigma or (array.tau and best_sigma(array.tau)), ""))


def _taus(file: DesignFile) -> Iterator[Fix]:
    """Scales tau's distance from 1, since that is what sets the number of elements."""
    tau = file.design.array.tau
    steps: Iterator[Any] = _scaled(tau and 1 - tau, "")
    return _each("array.tau", (round(1 - step, 3) for step in steps))


def _counts(file: DesignFile) -> Iterator[Fix]:
    counts: Iterator[Any] = _scaled(file.design.array.count or _USUAL_COUNT, "")
    fixes = _each("array.count", dict.fromkeys(map(round, counts)))
    if file.design.array.count:
        return fixes
    words = "set array.count = {} (which gives up the top of the band)"
    return (replace(fix, words=words.format(*fix.changes.values())) for fix in fixes)


def _kinds(file: DesignFile) -> Iterator[Fix]:
    return _each(KIND, likely_kinds(file.design))


def _booms(file: DesignFile) -> Iterator[Fix]:
    """Yields other booms. One that the user left out may change in more than its size."""
    made = file.design.construction
    if "construction.boom" in file.chosen:
        with suppress(Refusal):
            left_out = file.changed(dict.fromkeys(key for key in file.chosen if ".boom" in key))
            yield from map(Fix, builder_of(kind_of(file.design)).other_booms(left_out.design))
    if made.boom:
        sold = _METRIC_BOOMS if is_metric(made.boom) else _INCH_BOOMS
        yield from _each("construction.boom", map(size_name, _nearest_first(sold, made.boom)))


def _metals(file: DesignFile) -> Iterator[Fix]:
    return _each("construction.boom_material", get_args(Metal))


def _stocks(file: DesignFile) -> Iterator[Fix]:
    """Yields the stock tables, with those of the boom's own metal and system of sizes first."""
    made = file.design.construction
    metric = bool(made.boom and is_metric(made.boom))
    tables = sorted(
        (t for t in stock_tables().values() if t.material.name != "copper" and not t.flat),
        key=lambda t: (t.material.name != made.boom_material, is_metric(t.sizes[0]) != metric),
    )
    return _each("construction.stock", (table.name for table in tables))


def _stock_sizes(file: DesignFile) -> list[float]:
    design = file.design
    if table := stock_tables().get(str(design.construction.stock)):
        return table.sizes
    return [row.size for row in design.stock.sizes] if design.stock else []


def _element_sizes(end: str, other_end: str, file: DesignFile) -> Iterator[Fix]:
    """Moves one end of the range of sizes, and the other end too if it would be passed."""
    made = file.design.construction
    present, other = getattr(made, end), getattr(made, other_end)
    for size in _nearest_first(_stock_sizes(file), present) if present and other else ():
        passes = size < other if end == "largest_element" else size > other
        moved = passes and f"construction.{other_end}" not in file.chosen
        keys = (end, other_end) if moved else (end,)
        yield Fix({f"construction.{key}": size_name(size) for key in keys})


def _feeder_wires(file: DesignFile) -> Iterator[Fix]:
    present = file.design.construction.feeder_wire or wire_gauge(12)
    sizes = _nearest_first(map(wire_gauge, _FEEDER_GAUGES), present)
    return _each("construction.feeder_wire", map(size_name, sizes))


def _rows(file: DesignFile) -> list[tuple[dict[str, Any], ElementRow]]:
    """Returns each row of array.elements as it is written, and as it is read."""
    written = file.value("array.elements") or ()
    return list(zip(written, file.design.array.elements or (), strict=True))


def _in_rows(rows: list[dict[str, Any]], file: DesignFile, key: str, order: str) -> Fix:
    """Gives these rows in place of the file's, with an order that names the ones which differ."""
    numbers = [n for n, (old, _) in enumerate(_rows(file), 1) if old != rows[n - 1]]
    where = f"{numbered('row', numbers)} of array.elements"
    first = f"array.elements.{numbers[0]}{key}"
    return Fix({"array.elements": rows}, f"in {where}, {order}", first)


def _row_diameters(file: DesignFile) -> Iterator[Fix]:
    """Thins the fattest rows, a stock size at a time, and then thickens the thinnest."""
    given = [row.diameter for _, row in _rows(file) if row.diameter and not row.tubes]
    sizes = sorted(_stock_sizes(file)) if given else []
    bounds = [("most", min, size) for size in reversed(sizes) if size < max(given) - SAME_SIZE]
    bounds += [("least", max, size) for size in sizes if size > min(given) + SAME_SIZE]
    for word, within, size in bounds:
        rows = [
            written | {"diameter": size_name(size)}
            if row.diameter and not row.tubes and within(row.diameter, size) != row.diameter
            else written
            for written, row in _rows(file)
        ]
        yield _in_rows(rows, file, ".diameter", f"make the diameter at {word} {size_name(size)}")


def _row_widths(file: DesignFile) -> Iterator[Fix]:
    """Widens the narrowest rows, a step at a time."""
    for least in _WIDTHS:
        rows = []
        for written, row in _rows(file):
            given = {"width": row.width, "tip_width": row.tip_width}
            wider = {key: mm(least) for key, size in given.items() if size and size < least}
            if row.diameter and 2 * row.diameter < least:
                written = {key: value for key, value in written.items() if key != "diameter"}
                wider = {"width": mm(least)}
            rows.append(written | wider)
        if rows and rows != file.value("array.elements"):
            yield _in_rows(rows, file, "", f"make each width at least {mm(least)}")


def _row_positions(file: DesignFile) -> Iterator[Fix]:
    for factor in _FACTORS if _rows(file) else ():
        rows = [written | {"position": mm(row.position * factor)} for written, row in _rows(file)]
        yield Fix({"array.elements": rows}, f"multiply each position by {factor:g}")


def _row_tubes(file: DesignFile) -> Iterator[Fix]:
    """Runs each short first tube on, in place of any that it passes."""
    stepped = [row for _, row in _rows(file) if len(row.tubes) > 1]
    for end in count(_FIRST_ROOT, _ROOT_STEP):
        if end >= min((row.length / 2 for row in stepped), default=0):
            return
        rows = []
        for written, row in _rows(file):
            if row in stepped and row.steps[0][0] < end:
                tubes = zip(written["tubes"], row.steps, strict=True)
                outer = (tube for tube, (own, _) in tubes if own > end)
                written = written | {"tubes": [written["tubes"][0] | {"end": mm(end)}, *outer]}
            rows.append(written)
        if rows != file.value("array.elements"):
            order = f"end the first tube at {mm(end)}, in place of any that it passes"
            yield _in_rows(rows, file, "", order)


_UNITS = {
    "goal.impedance": "ohm",
    "array.feeder_impedance": "ohm",
    "array.sweep": "deg",
    "construction.gap": "mm",
    "construction.strip_width": "mm",
    "construction.boom_wall": "mm",
    "construction.site_radius": "mm",
}
_SPECIAL: dict[str, Callable[[DesignFile], Iterable[Fix]]] = {
    "array.sigma": _sigmas,
    "array.tau": _taus,
    "array.count": _counts,
    KIND: _kinds,
    "construction.boom": _booms,
    "construction.boom_material": _metals,
    "construction.stock": _stocks,
    "construction.largest_element": partial(_element_sizes, "largest_element", "smallest_element"),
    "construction.smallest_element": partial(_element_sizes, "smallest_element", "largest_element"),
    "construction.feeder_wire": _feeder_wires,
    ROW_DIAMETERS: _row_diameters,
    ROW_WIDTHS: _row_widths,
    ROW_POSITIONS: _row_positions,
    ROW_TUBES: _row_tubes,
}
