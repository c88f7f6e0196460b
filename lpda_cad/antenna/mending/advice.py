"""Puts the changes that mend a design into words."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Fault, Fix


@dataclass(frozen=True)
class Step:
    """A change that was tried, and cleared a problem."""

    fix: Fix
    ours: bool  # its keys were left for us to choose
    last_resort: bool  # it is none of the problem's own ways
    problem: Fault
    before: Sequence[Fault]  # all that the design had
    after: Sequence[Fault]


def advised(file: DesignFile, steps: Sequence[Step], other: Step | None) -> Iterator[Fault]:
    """Yields the problems that the user's first step meets, with the steps that clear them. One
    for a fault that shows only later goes with the one that uncovered it. `other` is a step that
    would do instead of them all."""
    groups = _grouped(steps)
    yield from (problem for problem in steps[0].before if not problem.ways)
    for group in groups:
        before, after = ({one.gist for one in own} for own in (group[0].before, group[-1].after))
        cleared = [one for one in steps[0].before if one.ways and one.gist in before - after]
        first, *rest = cleared or [group[0].problem]
        causes = [first.message, *(f"Also, {one.message}" for one in rest)]
        choices = [_last_figures([step.fix for step in group])]
        if other and len(groups) == 1:
            choices.append([other.fix])
        yield _worded(file, Fault(first.key, " ".join(causes)), choices)


def _grouped(steps: Sequence[Step]) -> list[list[Step]]:
    """Starts a group at each step for a fault that shows from the first. If two groups would
    change one key, there is only one."""
    waiting = {problem.gist for problem in steps[0].before}
    groups: list[list[Step]] = []
    for step in steps:
        if step.problem.gist in waiting:
            waiting.remove(step.problem.gist)
            groups.append([])
        groups[-1].append(step)
    keys = [{key for step in group for key in step.fix.changes} for group in groups]
    return [list(steps)] if any(a & b for a, b in combinations(keys, 2)) else groups


def _last_figures(fixes: Sequence[Fix]) -> list[Fix]:
    """Leaves out each figure that a later step had to take further."""
    return list({(fix.key, *fix.changes): fix for fix in fixes}.values())


def _worded(file: DesignFile, problem: Fault, choices: list[list[Fix]]) -> Fault:
    """Adds the orders, and puts the problem on the first key of the user's that is to change."""
    changed = [fix.key or next(iter(fix.changes)) for fixes in choices for fix in fixes]
    given = (key for key in (*changed, file.settled(problem).key) if file.gives(key))
    key = next(given, changed[0])
    choices.sort(key=lambda fixes: ". " in fixes[-1].words)  # one that runs on comes last
    orders = ", or ".join(" and ".join(map(_order, fixes)) for fixes in choices)
    orders = orders.replace(f"make {key} at", "make it at")
    cures = tuple({k: v for fix in fixes for k, v in fix.changes.items()} for fixes in choices)
    return Fault(key, f"{problem.message} {orders[0].upper()}{orders[1:]}.", cures=cures)


def _order(fix: Fix) -> str:
    each = (
        f"remove {key}" if value is None else f"set {key} = {json.dumps(value)}"
        for key, value in fix.changes.items()
    )
    return fix.words or " and ".join(each)
