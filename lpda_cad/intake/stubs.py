"""What stands in for an imported stub that is too short to make."""

import math

from lpda_cad.constructions.selection import builder_of
from lpda_cad.constructions.source import Source
from lpda_cad.design.element_rows import mm
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes
from lpda_cad.intake.keys import Keys
from lpda_solver.array import Termination, wavelength

_LUMPED = 0.1  # of the shortest wavelength; a shorter stub acts as a plain coil or capacitor


def endings(kind: str, ending: Termination | None, source: Source) -> list[Keys]:
    """Returns the changes to try, in order, for this kind of construction."""
    if not ending or "array.stub" in source.settings or (ending.resistance and not ending.length):
        return [{}]
    goal, least = source.goal, builder_of(kind).least_stub(source.first_driven, ending)
    alike = _equivalent_length(ending, source.impedance, wavelength(goal.low))
    plain: Keys = {"array.stub": mm(max(least, alike), 1), "array.stub_impedance": None}
    if ending.length < least:
        return [plain]
    if ending.impedance and ending.length < _LUMPED * wavelength(goal.high):
        return [{}, plain]
    return [{}]


def _equivalent_length(ending: Termination, feeder: float | None, wave: float) -> float:
    """Returns the length of feeder that has the stub's reactance: Z tan(k l) when shorted."""
    if not (ending.impedance and feeder) or ending.resistance:
        return ending.length
    ratio = ending.impedance / feeder if ending.kind == "short" else feeder / ending.impedance
    return math.atan(ratio * math.tan(math.tau * ending.length / wave)) * wave / math.tau


def said(before: DesignFile, after: DesignFile, settings: Changes) -> list[str]:
    """Returns a sentence on how the stub was changed, if it was."""
    stub, own = after.value("array.stub"), before.value("array.stub_impedance")
    if own and not after.value("array.stub_impedance") and "array.stub_impedance" not in settings:
        return [
            f"array.stub is {stub} of the feeder itself: so short a stub cannot be made at {own}, "
            "and this acts most like it."
        ]
    if stub == before.value("array.stub") or "array.stub" in settings:
        return []
    return [f"array.stub is {stub}: the feeder cannot be made to end any nearer."]
