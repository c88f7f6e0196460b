"""The steps from a design file to an antenna. Each hands its result to the next.

A step that cannot go on raises a Refusal. `mending` then tries other hardware, and the steps are
run again from the start.
"""

from collections.abc import Callable

from lpda_cad.antenna.hardware import builds, ready_to_search
from lpda_cad.antenna.ignored import ignored_keys, unused
from lpda_cad.antenna.methods import checked_array, method_name
from lpda_cad.antenna.refusals import as_refusal, as_warning
from lpda_cad.antenna.result import Antenna
from lpda_cad.constructions.base import Construction, buying
from lpda_cad.constructions.selection import check_pairing, construction_of
from lpda_cad.design.methods import AUTO
from lpda_cad.design.units import Units
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignWarning, Fix, Refusal, refuse
from lpda_cad.parts.buying import overlong
from lpda_cad.parts.kit import Kit
from lpda_solver.array import Aim

Make = Callable[[DesignFile], Antenna]  # raises a Refusal if the design cannot be built


def method_of(file: DesignFile, aim: Aim) -> str:
    return method_name(file.design.array) if aim == "goal" else AUTO


def first_choice(file: DesignFile, aim: Aim = "goal") -> Antenna:
    """Makes the antenna with no search and no second choice of hardware, or raises a Refusal."""
    if method_of(file, aim) != AUTO:
        file, _, ignored = prepared(file, aim)
        return built(file, ignored)
    from lpda_cad.antenna.searching import guess

    offer = next(ready_to_search(builds(file)[0], None))
    ready, construction, ignored = prepared(offer, aim, file)
    return built(ready.choosing(guess(construction)), ignored)


def prepared(
    file: DesignFile, aim: Aim, given: DesignFile | None = None
) -> tuple[DesignFile, Construction, list[DesignWarning]]:
    """Returns the file with the rest of its hardware chosen, and a warning for each key that it
    ignores. `given` is the file before a search's hardware was added to it."""
    method = method_of(file, aim)
    ignored = ignored_keys((given or file).design) if aim == "goal" else []
    construction, choices = construction_of(file.design)
    file = file.choosing(choices.made)
    ignored += map(unused, choices.unused)
    if file.design.stock and file.design.construction.stock != "own":
        ignored.append(unused("stock", '[stock], unless construction.stock is "own",'))
    check_pairing(method, choices.kind, file.design)
    return file, construction, ignored


def built(file: DesignFile, ignored: list[DesignWarning]) -> Antenna:
    construction, array = checked_array(file.design)
    kit, tools = construction.kit(array), file.design.shop.tools
    if lacking := [tool for tool in kit.shop_tools if tool not in tools]:
        why = f"this antenna cannot be made without a {' and a '.join(lacking)}."
        raise refuse("shop.tools", why, buying(tools, *lacking))
    # A search's design is simulated, so the tested range of the method that lays it out is moot.
    doubts = () if "array.method" in file.chosen else map(as_warning, array.doubts)
    own = (*kit.warnings, *kit.structure.warnings, *overlong(kit), *_too_long(file, kit))
    file = file.choosing(construction.settled(array))
    return Antenna(file, construction, array, kit, (*ignored, *doubts, *own))


def _too_long(file: DesignFile, kit: Kit) -> list[DesignWarning]:
    most, units = file.design.goal.length, Units(file.design.drawing.units)
    if not most or kit.length <= most:
        return []
    message = (
        f"The whole antenna is {units.text(kit.length)} long, and goal.length is "
        f"{units.text(most)}. `lpda-cad optimize --for gain` finds the most gain that fits."
    )
    fix = Fix({}, command="optimize --for gain")
    return [DesignWarning("too-long", "goal.length", message, fix)]


def mended(file: DesignFile, make: Make, quick: Make) -> Antenna:
    """Makes the antenna. A refused file is given the best other choices that `quick` finds."""

    def kit_of(other: DesignFile) -> Kit:
        with as_refusal():
            return quick(other).kit

    while True:
        try:
            with as_refusal():
                return make(file)
        except Refusal as refusal:
            from lpda_cad.antenna.mending.trials import chosen_again

            file = chosen_again(file, refusal, kit_of)
