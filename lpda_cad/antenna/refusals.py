"""Puts what the solver reports in terms of the design file's keys."""

from collections.abc import Iterator
from contextlib import contextmanager

from lpda_cad.constructions.base import ELEMENT_SIZES, KIND, SPACINGS
from lpda_cad.constructions.registry import ConstructionTable
from lpda_cad.design.methods import ArrayTable
from lpda_cad.design.schema import GoalTable
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignWarning, Fix, Refusal, Way, refuse
from lpda_solver.array import Doubt, Unsolvable

# The ways out when a method finds no array, by the key that it names.
_WAYS: dict[str, tuple[Way, ...]] = {
    "goal.impedance": ("goal.impedance", "construction.balun", *SPACINGS, *ELEMENT_SIZES),
    "array.tau": ("array.tau", "array.count"),
    "array.rail": ("array.rail", "array.tau"),
    "array.shortest": ("array.shortest", "array.longest"),
    "construction.largest_element": (*ELEMENT_SIZES, *SPACINGS),
    "construction.smallest_element": (*ELEMENT_SIZES, "construction.stock", KIND, "array.count"),
}


def _key_of(parameter: str) -> str:
    tables = ("goal", GoalTable), ("array", ArrayTable), ("construction", ConstructionTable)
    return next(f"{name}.{parameter}" for name, keys in tables if parameter in keys.model_fields)


def as_warning(doubt: Doubt) -> DesignWarning:
    key = _key_of(doubt.parameter)
    fix = Fix({key: doubt.better}) if doubt.better else None
    return DesignWarning(doubt.code, key, doubt.message, fix)


@contextmanager
def as_refusal() -> Iterator[None]:
    """Turns what the solver cannot solve into a refusal, with its ways out."""
    try:
        yield
    except Unsolvable as error:
        key = _key_of(error.parameter)
        named = f"{key} or goal.band" if key == "array.count" else key  # which sets it, if left out
        raise refuse(named, str(error), *_WAYS.get(key, ())) from None


@contextmanager
def explained(file: DesignFile) -> Iterator[None]:
    """Turns a refusal into an error that names the file, the key and its value."""
    try:
        with as_refusal():
            yield
    except Refusal as refusal:
        raise file.error(refusal.problems) from None
