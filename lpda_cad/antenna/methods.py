"""Runs the method that a design's [array] table names."""

from dataclasses import replace
from importlib import import_module
from typing import Any

from lpda_cad.constructions.base import Construction
from lpda_cad.constructions.hardware.coax_stub import stub_cable
from lpda_cad.constructions.hardware.matching import matching_cable
from lpda_cad.constructions.selection import construction_of
from lpda_cad.design.methods import AUTO, METHODS, ArrayTable
from lpda_cad.design.quantities import WaveLength
from lpda_cad.design.schema import Design
from lpda_cad.errors import Fault, Refusal, refuse, suggest
from lpda_solver.array import Array, Goal, MatchingLine, Termination, wavelength
from lpda_solver.feeder import FeederLine
from lpda_solver.methods.table import Row


def method_name(table: ArrayTable) -> str:
    if table.method is None and table.model_fields_set:
        raise refuse("array.method", f"[array] must name its method. {suggest('', METHODS)}")
    if table.method not in (None, *METHODS):
        raise refuse("array.method", f"this is not known. {suggest(str(table.method), METHODS)}")
    return table.method or AUTO


def unused_keys(table: ArrayTable) -> list[str]:
    used = {
        name
        for name, key in METHODS[method_name(table)].declared().items()
        if not key.goes_with or key.goes_with in table.model_fields_set
    }
    return [name for name in ArrayTable.model_fields if name in table.model_fields_set - used]


def checked_array(design: Design) -> tuple[Construction, Array]:
    """Returns the array as its construction will build it, or refuses one that it cannot."""
    construction, _ = construction_of(design)
    array = construction.shaped(_solve(design.array, construction))
    construction.check(array)
    return construction, array


def _solve(table: ArrayTable, construction: Construction) -> Array:
    method = method_name(table)
    missing = [
        Fault(
            f"array.{name}",
            f"the {method} method needs it. Add it, such as {name} = {key.example}.",
        )
        for name, key in METHODS[method].declared().items()
        if key.needed and name not in table.model_fields_set
    ]
    if missing:
        raise Refusal(*missing)
    keys = table.model_fields_set - {"method", *unused_keys(table)}
    values = {key: _plain(key, getattr(table, key), construction.goal) for key in keys}
    line = construction.line
    line = replace(line, termination=_termination(values, line), match=_match(values))
    solver = import_module(f"lpda_solver.methods.{method.replace('-', '_')}")
    array: Array = solver.solve(construction.goal, line, construction.sizes, **values)
    return array


def _termination(values: dict[str, Any], line: FeederLine) -> Termination:
    """Takes the termination's keys out of `values`."""
    resistance, impedance = values.pop("resistor", None), values.pop("stub_impedance", None)
    kind = values.pop("termination", "resistor" if resistance else line.termination.kind)
    if kind == "resistor" and not resistance:
        raise refuse("array.resistor", 'the termination needs it. Add it, such as "300 ohm".')
    if impedance and "stub" not in values:
        raise refuse("array.stub", 'stub_impedance needs it. Add it, such as "0.05 wl".')
    if cable := stub_cable(impedance):  # it is simulated in the cable that it is made of
        impedance = cable.impedance
    if kind != "resistor":
        return Termination(kind, values.pop("stub", line.termination.length), None, impedance)
    return Termination(kind, values.pop("stub", line.nearest_resistor), resistance, impedance)


def _match(values: dict[str, Any]) -> MatchingLine | None:
    """Takes the matching line's keys out of `values`, and gives it the nearest real cable."""
    impedance, length = values.pop("match_impedance", None), values.pop("match_length", None)
    if impedance and length:
        return MatchingLine(matching_cable(impedance).impedance, length)
    if impedance or length:
        key, example = ("match_length", "0.25 wl") if impedance else ("match_impedance", "75 ohm")
        raise refuse(f"array.{key}", f'a matching line needs it. Add it, such as "{example}".')
    return None


def _plain(key: str, value: Any, goal: Goal) -> Any:
    """Converts a key's value to what the solver takes."""
    if isinstance(value, WaveLength):
        return value.mm(wavelength(goal.high if key == "shortest" else goal.low))
    if key == "elements":
        return [
            Row(r.length, r.position, r.section[0], r.role, r.steps, r.section[1]) for r in value
        ]
    return value
