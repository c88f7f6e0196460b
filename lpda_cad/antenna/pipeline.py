"""Takes a design file to an antenna.

choose the hardware -> search, if there is no method -> solve the array -> make the Kit
"""

from functools import partial

from lpda_cad.antenna.reach import Keep, keep_nothing
from lpda_cad.antenna.refusals import explained
from lpda_cad.antenna.result import Antenna
from lpda_cad.antenna.steps import first_choice, mended, method_of
from lpda_cad.design.methods import AUTO
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignError, suggest
from lpda_solver.array import Aim, Progress, quiet


def make_antenna(
    file: DesignFile, progress: Progress = quiet, aim: Aim = "goal", keep: Keep = keep_nothing
) -> Antenna:
    """Returns the antenna that a design file gives, or raises a DesignError.

    Any `aim` but "goal" searches for a better antenna than that. In any search, `keep` is given
    each design that beats the last.
    """
    if aim == "least-change":
        from lpda_cad.antenna.least_change import least_changed

        return least_changed(make_antenna(file, progress, keep=keep), progress, keep)
    with explained(file):
        searching = method_of(file, aim) == AUTO
    if not searching:
        return guessed_antenna(file)
    from lpda_cad.antenna.choosing import Chooser

    if aim == "gain" and not file.design.goal.length:
        file = Chooser.no_longer_than(make_antenna(file, progress), file)
    return mended(file, Chooser(aim, progress, keep).antenna, partial(first_choice, aim=aim))


def aim_named(name: str) -> Aim:
    """Returns the aim of `optimize`, however it is typed."""
    aims: tuple[Aim, ...] = ("length", "gain", "least-change")
    for aim in aims:
        if "".join(filter(str.isalpha, str(name).lower())) == aim.replace("-", ""):
            return aim
    raise DesignError(f"--for {name}: this is not an aim. {suggest(str(name), aims)}")


def guessed_antenna(file: DesignFile) -> Antenna:
    """Makes the antenna with a quick estimate in place of any search."""
    return mended(file, first_choice, first_choice)
