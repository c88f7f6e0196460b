"""Chooses the hardware for a search: before it, to suit the goal, and after it, for strength."""

from collections.abc import Iterable

from lpda_cad.antenna.methods import checked_array
from lpda_cad.antenna.reach import Solve, check_reach
from lpda_cad.constructions.selection import builder_of, construction_of, kind_of
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes, Refusal
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Unsolvable

_USUAL_VSWR = 2.0  # what a search aims for unless the goal says otherwise
_COMPARED = 4  # of the booms that will do, since guys may make a later one the lightest


def ready_to_search(file: DesignFile, solve: Solve | None) -> DesignFile:
    """Adds a VSWR to aim for, and the first hardware that suits the goal and can be built."""
    from lpda_cad.antenna.searching import can_be_built

    if file.design.array.match_impedance:  # it would pick the cable
        file = file.changed({"array.match_impedance": None, "array.match_length": None})
    if file.design.goal.vswr is None:
        file = file.choosing({"goal.vswr": _USUAL_VSWR})
    design = file.design
    builder = builder_of(kind_of(design))
    offers = [file.choosing(keys) for keys in builder.hardware(design)]
    if not any(offer.chosen != file.chosen for offer in offers):
        return file

    def fits(offer: DesignFile) -> bool:
        try:
            return can_be_built(construction_of(offer.design)[0])
        except Refusal:
            return False

    fitting = next(filter(fits, offers), None)
    if builder.reach and design.construction.model_fields_set <= {"kind"}:
        check_reach(design.goal.resolved(), builder.reach, bool(fitting), solve)
    return fitting or offers[0]


def strengthened(file: DesignFile, offers: Iterable[Changes]) -> DesignFile:
    """Adds the lightest offer that stands the weather with the margin, or else the strongest."""
    tried: list[tuple[Kit, DesignFile]] = []
    sound = []
    for offer in map(file.choosing, offers):
        try:
            construction, array = checked_array(offer.design)
            tried.append((kit := construction.kit(array), offer))
        except (Refusal, Unsolvable):
            continue
        if kit.structure.has_margin:
            sound.append((len(kit.warnings), kit.structure.mass, offer))
        if len(sound) == _COMPARED:
            break
    if sound:
        return min(sound, key=lambda one: one[:2])[-1]
    return min(tried, key=lambda one: _boom_lacks(one[0]), default=(None, file))[1]


def _boom_lacks(kit: Kit) -> tuple[int, int, float]:
    """Ranks a Kit first by the km/h that its boom lacks, since no offer helps weak elements."""
    wanted = kit.structure.weather.wind_with_margin
    lacking = max(0, round(wanted - kit.structure.boom_survival))
    return lacking, len(kit.warnings), kit.structure.mass
