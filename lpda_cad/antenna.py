"""From a design file to an antenna: picks the method and the construction, and runs both."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pkgutil import resolve_name
from typing import Any

from lpda_cad.constructions import KINDS
from lpda_cad.constructions.base import Construction
from lpda_cad.constructions.choices import Choices
from lpda_cad.design.file import DesignFile
from lpda_cad.design.schema import FORMAT, ArrayTable, ConstructionTable, Design, GoalTable, Table
from lpda_cad.design.units import Units
from lpda_cad.errors import Problem, Refusal, refuse
from lpda_cad.ignored import ignored_keys, unused
from lpda_cad.methods import AUTO, method_name, solve_array
from lpda_cad.parts.buying import overlong
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Array, Unsolvable
from lpda_solver.sizes import Kind

USUAL_VSWR = 2.0  # what a search aims for unless the goal says otherwise
Progress = Callable[[str], None]


def quiet(stage: str) -> None:
    """Shows no progress."""


@dataclass(frozen=True)
class Antenna:
    file: DesignFile  # with every choice written in
    construction: Construction
    array: Array
    kit: Kit
    warnings: tuple[str, ...]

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

    def toleranced(self, tolerances: Mapping[Kind, float]) -> "Antenna":
        construction = self.construction.toleranced(tolerances)
        return replace(self, construction=construction, kit=construction.kit(self.array))

    def summary(self) -> dict[str, Any]:
        """What `solve --json` prints."""
        feeder = self.array.feeder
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
                }
                for element in self.array.elements
            ],
            "feeder": {
                "impedance_ohm": feeder.impedance,
                "spacing_mm": feeder.spacing,
                "gap_mm": feeder.gap,
                "termination": {
                    "kind": feeder.termination.kind,
                    "length_mm": feeder.termination.length,
                },
            },
            "tolerances_mm": dict(self.kit.tolerances),
            "steps": [vars(step) for step in self.array.steps],
            "estimates": [vars(step) for step in self.kit.estimates],
            "chosen": dict(self.file.chosen),
            "warnings": list(self.warnings),
        }


def make_antenna(
    file: DesignFile,
    progress: Progress = quiet,
    shortest: bool = False,
    keep: Callable[[DesignFile], None] = lambda file: None,
) -> Antenna:
    """`shortest` sets the file's [array] aside, and searches for the shortest that meets the goal.
    `keep` is then given each verified design that beats the last."""
    table = file.design.array
    searched: list[str] = []
    with explained(file):
        searching = shortest or method_name(table) == AUTO
        ignored = [] if shortest else ignored_keys(file.design)
        if searching:
            file = _ready_to_search(file)
        construction, choices = _construction(file.design)
        ignored += [unused(f"construction.{key}") for key in choices.unused]
        file = file.choosing(choices.made)
        if file.design.stock and file.design.construction.stock != "own":
            ignored.append(unused('[stock], unless construction.stock is "own",'))
        _check_pairing(AUTO if searching else method_name(table), construction)
    with explained(file):
        if searching:
            from lpda_cad.searching import search

            better = (lambda keys: keep(file.choosing(keys))) if shortest else None
            keys, searched = search(file.design, construction, progress, better)
            file = file.choosing(keys)
    with explained(file):
        array = construction.shaped(solve_array(file.design.array, construction))
        construction.check(array)
        kit = construction.kit(array)
    # A searched design is verified by simulation, so the method's tested range does not matter.
    own = searched if searching else array.warnings
    return Antenna(file, construction, array, kit, (*ignored, *own, *kit.warnings, *overlong(kit)))


def _kind(choices: Choices, design: Design) -> Any:
    return resolve_name(
        f"lpda_cad.constructions.{choices.named('kind', _usual_kind(design), KINDS)}"
    )


def _construction(design: Design) -> tuple[Construction, Choices]:
    choices = Choices(design)
    return _kind(choices, design)(design, choices), choices


def _ready_to_search(file: DesignFile) -> DesignFile:
    """With a VSWR to aim for, and the first hardware that suits the goal and can be built."""
    from lpda_cad.searching import can_be_built, check_reach

    if file.design.goal.vswr is None:
        file = file.choosing({"goal.vswr": USUAL_VSWR})
    design = file.design
    offers = [file.choosing(keys) for keys in _kind(Choices(design), design).hardware(design)]
    if not any(offer.chosen != file.chosen for offer in offers):
        return file

    def fits(offer: DesignFile) -> bool:
        try:
            return can_be_built(_construction(offer.design)[0])
        except Refusal:
            return False

    fitting = next(filter(fits, offers), None)
    if design.construction.model_fields_set <= {"kind"}:
        check_reach(design.goal.resolved(), bool(fitting))
    return fitting or offers[0]


def _usual_kind(design: Design) -> str:
    """Under 45 MHz, elements are too long to hang on a boom that is also the feeder."""
    if design.array.method == "zigzag":
        return "zigzag"
    roles = {row.role for row in design.array.elements or ()} - {"driven"}
    large = design.goal.band[0].low < 45 or roles or design.array.method in ("vee", "log-yag")
    return "insulated-boom" if large else "twin-boom"


def _check_pairing(method: str, construction: Construction) -> None:
    if construction.only_method not in ("", method):
        raise refuse(
            "array.method",
            f'this construction takes only method = "{construction.only_method}". '
            "Use that, or another construction.kind.",
        )
    if method == "zigzag" and not construction.only_method:
        raise refuse("construction.kind", 'the zigzag method needs its own frame. Use "zigzag".')


@contextmanager
def explained(file: DesignFile) -> Iterator[None]:
    """Turns a refusal into an error that names the file, the key and its value."""
    try:
        yield
    except Refusal as refusal:
        raise file.error(refusal.problems) from None
    except Unsolvable as error:
        tables: dict[str, type[Table]] = {
            "goal": GoalTable,
            "array": ArrayTable,
            "construction": ConstructionTable,
        }
        table = next(name for name in tables if error.parameter in tables[name].model_fields)
        raise file.error([Problem(f"{table}.{error.parameter}", str(error))]) from None
