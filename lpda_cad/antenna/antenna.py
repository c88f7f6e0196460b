"""From a design file to an antenna: picks the method and the construction, and runs both."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from lpda_cad.antenna.ignored import ignored_keys, unused
from lpda_cad.antenna.methods import method_name, solve_array
from lpda_cad.antenna.reach import Outcome, Solve, check_reach, shortfall
from lpda_cad.constructions.base import ELEMENT_SIZES, KIND, SPACINGS, Construction
from lpda_cad.constructions.registry import KINDS, ConstructionTable
from lpda_cad.constructions.selection import builder_of, check_pairing, construction_of, kind_of
from lpda_cad.design.keys import Keys
from lpda_cad.design.methods import AUTO, METHODS, ArrayTable
from lpda_cad.design.schema import FORMAT, Design, DrawingTable, GoalTable, PrintTable, SiteTable
from lpda_cad.design.units import Units
from lpda_cad.design_file.comments import commented
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes, DesignWarning, Fix, Refusal, Way, refuse, warnings_json
from lpda_cad.parts.build_code import build_code
from lpda_cad.parts.buying import overlong
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Array, Doubt, Progress, Unsolvable
from lpda_solver.sizes import SizeKind

USUAL_VSWR = 2.0  # what a search aims for unless the goal says otherwise
_COMPARED = 4  # of the booms that will do, since guys may make a later one the lightest
# The ways out when a method finds no array, by the key that it names.
_WAYS: dict[str, tuple[Way, ...]] = {
    "goal.impedance": ("goal.impedance", "construction.balun", *SPACINGS, *ELEMENT_SIZES),
    "array.tau": ("array.tau", "array.count"),
    "array.rail": ("array.rail", "array.tau"),
    "array.shortest": ("array.shortest", "array.longest"),
    "construction.largest_element": (*ELEMENT_SIZES, *SPACINGS),
    "construction.smallest_element": (*ELEMENT_SIZES, "construction.stock", KIND, "array.count"),
}


def quiet(stage: str) -> None:
    """Shows no progress."""


@dataclass(frozen=True)
class Antenna:
    file: DesignFile  # with every choice written in
    construction: Construction
    array: Array
    kit: Kit
    warnings: tuple[DesignWarning, ...]

    @property
    def design(self) -> Design:
        return self.file.design

    @property
    def searched(self) -> bool:
        return "array.method" in self.file.chosen

    @property
    def choices(self) -> list[str]:
        return [
            f"{len(value)} elements"
            if isinstance(value, list)
            else f"{key.rpartition('.')[2]} {value}"
            for key, value in self.file.chosen.items()
        ]

    @property
    def feeder_in_words(self) -> str:
        return self.construction.feed_in_words(self.array, Units(self.design.drawing.units))

    @property
    def code(self) -> str:
        return build_code(self.kit)

    def with_warnings(self, *warnings: DesignWarning) -> "Antenna":
        return replace(self, warnings=(*self.warnings, *warnings))

    def toleranced(self, tolerances: Mapping[SizeKind, float]) -> "Antenna":
        construction = self.construction.toleranced(tolerances)
        return replace(self, construction=construction, kit=construction.kit(self.array))

    def summary(self) -> dict[str, Any]:
        """What `solve --json` prints."""
        feeder = self.array.feeder
        ending, match = feeder.termination, feeder.match
        return {
            "format": FORMAT,
            "name": self.design.name,
            "method": self.array.method,
            "elements": [
                {
                    "number": element.number,
                    "role": element.role,
                    "length_mm": element.length,
                    "position_mm": element.position,
                    "diameter_mm": element.diameter,
                    "sweep_deg": element.sweep,
                    **_given(
                        tubes=[{"diameter_mm": size, "end_mm": end} for end, size in element.tubes]
                    ),
                }
                for element in self.array.elements
            ],
            "feeder": {
                "impedance_ohm": feeder.impedance,
                "spacing_mm": feeder.spacing,
                "gap_mm": feeder.gap,
                "termination": {
                    "kind": ending.kind,
                    "length_mm": ending.length,
                    **_given(resistance_ohm=ending.resistance, impedance_ohm=ending.impedance),
                },
                **_given(
                    match=match and {"impedance_ohm": match.impedance, "length_mm": match.length}
                ),
            },
            "tolerances_mm": dict(self.kit.tolerances),
            "steps": [vars(step) for step in self.array.steps],
            "estimates": [vars(step) for step in self.kit.estimates],
            "structure": self.kit.structure.summary(),
            "chosen": dict(self.file.chosen),
            **warnings_json(self.warnings),
        }


def _given(**keys: object) -> dict[str, object]:
    return {name: value for name, value in keys.items() if value}


def make_antenna(
    file: DesignFile,
    progress: Progress = quiet,
    shortest: bool = False,
    keep: Callable[[DesignFile], None] = lambda file: None,
) -> Antenna:
    """`shortest` sets the file's [array] aside, and searches for the shortest that meets the goal.
    `keep` is then given each verified design that beats the last."""
    if not shortest and not _is_a_goal(file):
        return guessed_antenna(file)
    search = partial(_searched, progress=progress, keep=keep if shortest else None)
    return _mended(file, search, partial(first_choice, shortest=shortest))


def guessed_antenna(file: DesignFile) -> Antenna:
    """With a quick estimate in place of any search."""
    return _mended(file, first_choice, first_choice)


def first_choice(file: DesignFile, shortest: bool = False) -> Antenna:
    """Makes it with no search and no second choice of hardware, or else raises a Refusal."""
    searching = shortest or method_name(file.design.array) == AUTO
    file, construction, ignored = _prepared(file, searching, shortest)
    if not searching:
        return _finished(file, ignored)
    from lpda_cad.antenna.searching import guess

    return _finished(file.choosing(guess(construction)), ignored, searched=True)


def _mended(
    file: DesignFile,
    make: Callable[[DesignFile], Antenna],
    attempt: Callable[[DesignFile], Antenna],
) -> Antenna:
    """If `make` refuses the file, other choices are tried with `attempt`, which is quicker."""

    def kit_of(other: DesignFile) -> Kit:
        with _as_refusal():
            return attempt(other).kit

    try:
        with _as_refusal():
            return make(file)
    except Refusal as refusal:
        from lpda_cad.antenna.mending import chosen_again

        file = chosen_again(file, refusal, kit_of)
    return _mended(file, make, attempt)


def _searched(
    file: DesignFile, progress: Progress, keep: Callable[[DesignFile], None] | None
) -> Antenna:
    from lpda_cad.antenna.searching import search

    def solve(changes: Changes) -> Outcome | None:
        progress("Looking for the nearest goal that can be met")
        try:
            ready, *_ = _prepared(file.changed(changes), searching=True, shortest=bool(keep))
            return search(ready.design, progress)[1]
        except Refusal:
            return None

    ready, construction, ignored = _prepared(file, True, bool(keep), solve)
    better = (lambda keys: keep(ready.choosing(keys))) if keep else None
    keys, outcome = search(ready.design, progress, better)
    given = file.design.construction.model_fields_set
    found = _strengthened(ready.choosing(keys), construction.stronger(given))
    finish = partial(_finished, ignored=ignored, searched=True)
    if not outcome:
        return finish(found)
    antenna = _mended(found, finish, first_choice)  # its printed parts may not fit the bed
    if not construction.reach:
        return antenna
    missed = shortfall(construction.goal, construction.reach, outcome, solve)
    return replace(antenna, warnings=(*missed, *antenna.warnings))


def _is_a_goal(file: DesignFile) -> bool:
    with explained(file):
        return method_name(file.design.array) == AUTO


def _prepared(
    file: DesignFile, searching: bool, shortest: bool, solve: Solve | None = None
) -> tuple[DesignFile, Construction, list[DesignWarning]]:
    """With its hardware chosen, and a warning for each key that it ignores."""
    method = AUTO if searching else method_name(file.design.array)
    ignored = [] if shortest else ignored_keys(file.design)
    ready = _ready_to_search(file, solve) if searching else file
    construction, choices = construction_of(ready.design)
    ignored += [unused(f"construction.{key}") for key in choices.unused]
    ready = ready.choosing(choices.made)
    if ready.design.stock and ready.design.construction.stock != "own":
        ignored.append(unused("stock", '[stock], unless construction.stock is "own",'))
    check_pairing(method, choices.kind)
    return ready, construction, ignored


def _checked(file: DesignFile) -> tuple[Construction, Array]:
    construction, _ = construction_of(file.design)
    array = construction.shaped(solve_array(file.design.array, construction))
    construction.check(array)
    return construction, array


def _finished(file: DesignFile, ignored: list[DesignWarning], searched: bool = False) -> Antenna:
    """A search's design gets no warning about the tested range of the method that lays it out."""
    construction, array = _checked(file)
    kit = construction.kit(array)
    own = () if searched else map(_as_warning, array.doubts)
    warnings = (*ignored, *own, *kit.warnings, *kit.structure.warnings, *overlong(kit))
    return Antenna(file, construction, array, kit, warnings)


def with_help(file: DesignFile) -> DesignFile:
    """With a comment for every key that its method and construction take."""
    design = file.design
    with explained(file):
        tables: dict[str, type[Keys]] = {
            "goal": GoalTable,
            "array": METHODS[method_name(design.array)],
            "construction": KINDS[kind_of(design)],
            "site": SiteTable,
            "drawing": DrawingTable,
            "print": PrintTable,
        }
    return replace(file, original=commented(file.text(), tables), changes={})


def _ready_to_search(file: DesignFile, solve: Solve | None) -> DesignFile:
    """With a VSWR to aim for, and the first hardware that suits the goal and can be built."""
    from lpda_cad.antenna.searching import can_be_built

    if file.design.array.match_impedance:  # it would pick the cable
        file = file.changed({"array.match_impedance": None, "array.match_length": None})
    if file.design.goal.vswr is None:
        file = file.choosing({"goal.vswr": USUAL_VSWR})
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


def _strengthened(file: DesignFile, offers: Iterable[Changes]) -> DesignFile:
    """With the lightest offer that stands the weather with the margin, or else the strongest."""
    tried: list[tuple[Kit, DesignFile]] = []
    sound = []
    for offer in map(file.choosing, offers):
        try:
            construction, array = _checked(offer)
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
    """First, the km/h by which it misses the margin. No offer helps weak elements."""
    wanted = kit.structure.weather.wind_with_margin
    lacking = max(0, round(wanted - kit.structure.boom_survival))
    return lacking, len(kit.warnings), kit.structure.mass


def _key_of(parameter: str) -> str:
    tables: dict[str, type[Keys]] = {
        "goal": GoalTable,
        "array": ArrayTable,
        "construction": ConstructionTable,
    }
    return next(f"{name}.{parameter}" for name in tables if parameter in tables[name].model_fields)


def _as_warning(doubt: Doubt) -> DesignWarning:
    key = _key_of(doubt.parameter)
    fix = Fix({key: doubt.better}) if doubt.better else None
    return DesignWarning(doubt.code, key, doubt.message, fix)


@contextmanager
def _as_refusal() -> Iterator[None]:
    """Puts what the solver cannot solve in terms of the design file's keys."""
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
        with _as_refusal():
            yield
    except Refusal as refusal:
        raise file.error(refusal.problems) from None
