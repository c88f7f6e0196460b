"""Finds what makes a refused design buildable, by trying it.

A refusal lists its ways out. They are tried cheapest first, and a change that uncovers another
fault is followed by a change for that one. If only keys that the user left out need to change, we
choose again. Otherwise the error gives changes that were seen to work.
"""

import heapq
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from lpda_cad.antenna.ignored import idle_keys
from lpda_cad.antenna.mending.advice import Step, advised
from lpda_cad.antenna.mending.remedies import last_resorts, remedies
from lpda_cad.constructions.base import KIND
from lpda_cad.constructions.registry import KINDS
from lpda_cad.constructions.selection import construction_of
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignError, Fault, Fix, Refusal, Way
from lpda_cad.parts.kit import Kit

Attempt = Callable[[DesignFile], Kit]  # raises a Refusal if the design cannot be built

# The keys of [construction] that we may choose again. The others say what the user wants.
_OURS = {"kind", "stock", "largest_element", "smallest_element", "feeder_wire", "balun"}
_OURS |= {"boom", "boom_wall", "boom_material", "boom_section", "overhang", "mast_extension"}
# What a step costs, and what is added for one that is further from what was asked.
_OUR_STEP, _USERS_STEP, _SAME_KEY_AGAIN = 0.4, 1.0, 0.05
_LATER_WAY, _LATER_VALUE, _NEW_KEY, _FALLS, _LAST_RESORT = 0.01, 0.03, 0.1, 1.0, 2.5
_DRASTIC = {KIND: 0.6, "array.method": 0.6, "array.count": 0.6, "goal.impedance": 0.3}
# The effort is counted in attempts, not timed, so that the answer is the same on any machine.
_OUR_TRIES, _TRIES, _TRIES_FOR_ANOTHER = 120, 800, 30
_KIT = 10  # an attempt that gets as far as a Kit takes this many times as long
_ROWS = 12  # a table counts once for each so many
_START_OVER = Fix(
    {"array": None, "construction": None}, "remove [array] and [construction], to have them chosen"
)


@dataclass(frozen=True)
class _State:
    """A design after some steps, and what still stops it."""

    file: DesignFile
    problems: Sequence[Fault]
    steps: tuple[Step, ...] = ()
    falls: bool = False  # it can be built, but would not carry its own weight

    @property
    def asked(self) -> list[Step]:
        return [step for step in self.steps if not step.ours]

    @property
    def asked_keys(self) -> set[str]:
        return {key for step in self.asked for key in step.fix.changes}

    @property
    def first(self) -> Fault | None:
        """The problem to mend next. Some, such as a misspelt name, have no ways to try."""
        return next((problem for problem in self.problems if problem.ways), None)


class _Lead(NamedTuple):
    """The untried changes of one way out of a problem."""

    state: _State
    problem: Fault
    fixes: Iterator[Fix]
    figure: bool = False  # the check worked it out, so it may go further than an earlier step
    last_resort: bool = False


def chosen_again(file: DesignFile, refusal: Refusal, attempt: Attempt) -> DesignFile:
    """Returns the file with other choices of ours, with which it can be built. If there are none,
    raises a DesignError that gives changes which work."""
    start, search = _State(file, refusal.problems), _Search(file, attempt)
    if not start.first:
        raise file.error(start.problems)
    if ours := search.ours_alone(start):
        return ours
    buildable = filter(search.can_be_followed, search.buildable(start, _TRIES, users_too=True))
    best = next(buildable, None)
    if search.stuck and (not best or any(step.last_resort for step in best.steps)):
        best = search.stuck
    if not best:
        afresh = _State(file, [replace(start.first, ways=(_START_OVER,))])
        best = next(search.buildable(afresh, _OUR_TRIES, users_too=True), start)
    if best.asked:
        search.left = min(search.left, _TRIES_FOR_ANOTHER)
        raise file.error(advised(file, search.fewest(best.asked), _another(best, buildable)))
    if best.problems:
        raise file.error(best.problems)
    return best.file


def _another(best: _State, others: Iterator[_State]) -> Step | None:
    """Returns one step that mends the same problem through other keys, if there is a plain one."""
    for other in others:
        if len(other.asked) != 1 or other.falls or other.asked_keys & best.asked_keys:
            continue
        (step,) = other.asked
        if not step.last_resort and step.problem.gist == best.asked[0].problem.gist:
            return step
    return None


class _Search:
    """Tries changes to one design file."""

    def __init__(self, file: DesignFile, attempt: Attempt) -> None:
        self.left = 0
        self.stuck: _State | None = None  # the first that uncovers a fault with no ways to try
        self._file, self._attempt = file, attempt
        self._known: dict[str, _State | None] = {}

    def ours_alone(self, start: _State) -> DesignFile | None:
        """Returns the file with other choices of ours, if those are enough. One that would not
        carry its own weight comes last, and is never got by a change of kind."""
        falling = None
        for state in self.buildable(start, _OUR_TRIES, users_too=False):
            if not state.falls:
                return state.file
            if not falling and KIND not in state.file.chosen:
                falling = state.file
        return falling

    def can_be_followed(self, state: _State) -> bool:
        """Says whether our own steps would be found again, once the user had taken theirs."""
        return len(state.asked) in (0, len(state.steps)) or self._is_enough(state.asked)

    def fewest(self, steps: list[Step]) -> list[Step]:
        """Drops the early steps if they only uncovered a fault whose own cure mends both."""
        first, last = steps[0], steps[-1]
        if len(steps) > 1 and not last.fix.words and self._is_enough([last]):
            return [replace(last, problem=first.problem, before=first.before, after=())]
        return steps

    def _is_enough(self, steps: Sequence[Step]) -> bool:
        file = self._file.changed({k: v for step in steps for k, v in step.fix.changes.items()})
        again = _Search(file, self._attempt)
        start = again._tried(file, self._file)
        return bool(start and (not start.problems or again.ours_alone(start)))

    def buildable(self, start: _State, tries: int, users_too: bool) -> Iterator[_State]:
        """Yields the states with no problem, cheapest first, until the tries are spent."""
        self.left, order, seen = tries, count(), {_digest(start.file)}
        queue: list[tuple[float, int, _State | _Lead]] = [(0.0, next(order), start)]
        while queue:
            cost, _, one = heapq.heappop(queue)
            if isinstance(one, _Lead):
                if self.left <= 0 or not (fix := next(one.fixes, None)):
                    continue
                heapq.heappush(queue, (cost + _LATER_VALUE, next(order), one))
                state = self._after(fix, one, users_too)
                if state and _digest(state.file) not in seen:
                    seen.add(_digest(state.file))
                    heapq.heappush(queue, (cost + _price(one.state, state), next(order), state))
            elif one.first:
                for more, lead in _leads(one, one.first, users_too):
                    heapq.heappush(queue, (cost + more, next(order), lead))
            elif one.problems:
                caused = any(s.last_resort or "array.method" in s.fix.changes for s in one.steps)
                self.stuck = self.stuck or (None if caused else one)
            else:
                yield one

    def _after(self, fix: Fix, lead: _Lead, users_too: bool) -> _State | None:
        """Returns the state that a change leads to, if it clears the lead's problem."""
        before, file = lead.state, lead.state.file
        fix = replace(fix, changes={k: v for k, v in fix.changes.items() if file.value(k) != v})
        ours = _is_ours(fix, file)
        if not (ours or users_too) or not _allowed(fix, lead):
            return None
        changed = file.choosing(fix.changes) if ours else file.changed(fix.changes)
        if not (after := self._tried(changed, file)):
            return None
        if lead.figure:  # it may come back with another
            cleared = lead.problem not in after.problems
        else:
            cleared = lead.problem.gist not in (one.gist for one in after.problems)
        step = Step(fix, ours, lead.last_resort, lead.problem, before.problems, after.problems)
        return replace(after, file=changed, steps=(*before.steps, step)) if cleared else None

    def _tried(self, file: DesignFile, before: DesignFile) -> _State | None:
        """Returns None if the change is out of a key's range, or makes some key idle."""
        digest = _digest(file)
        if digest not in self._known:
            self._known[digest] = None
            with suppress(DesignError, Refusal):
                if idle_keys(file.design) <= idle_keys(before.design):
                    self._known[digest] = self._attempted(file)
        return self._known[digest]

    def _attempted(self, file: DesignFile) -> _State:
        effort = max(1, len(file.design.array.elements or ()) // _ROWS)
        try:
            kit = self._attempt(file)
        except Refusal as refusal:
            self.left -= effort
            return _State(file, refusal.problems)
        self.left -= _KIT * effort
        return _State(file, (), falls=not kit.structure.survival)


def _digest(file: DesignFile) -> str:
    return json.dumps(file.changes, sort_keys=True, default=str)


def _leads(state: _State, problem: Fault, users_too: bool) -> Iterator[tuple[float, _Lead]]:
    """Yields a lead for each of the problem's ways, with what it costs to take it up."""
    filled = state.file
    with suppress(Refusal):
        filled = filled.choosing(construction_of(filled.design)[1].made)

    def fixes(way: Way) -> Iterator[Fix]:
        if isinstance(way, str):
            yield from remedies(way, filled)
        elif isinstance(way, Fix):
            yield way
        elif users_too:
            yield from way()

    for n, way in enumerate(problem.ways):
        yield n * _LATER_WAY, _Lead(state, problem, fixes(way), isinstance(way, Fix))
    if users_too:
        yield _LAST_RESORT, _Lead(state, problem, last_resorts(state.file), last_resort=True)


def _is_ours(fix: Fix, file: DesignFile) -> bool:
    """Says whether a fix changes only keys that the user left out, and leaves theirs in use."""
    chosen = {key.removeprefix("construction.") for key in file.chosen}
    given = file.design.construction.model_fields_set - chosen
    if file.design.stock:
        given |= {"stock"}
    if "boom" in given:  # a size alone means round tube
        given |= {"boom_section"}
    kind = KINDS.get(str(fix.changes.get(KIND)))
    if kind and not given <= kind.model_fields.keys():
        return False
    return all(key.removeprefix("construction.") in _OURS - given for key in fix.changes)


def _allowed(fix: Fix, lead: _Lead) -> bool:
    """Refuses a fix that undoes an earlier step, or changes the [array] of a goal alone."""
    earlier = {key for step in lead.state.steps for key, new in step.fix.changes.items() if new}
    if not fix.changes or (earlier & fix.changes.keys() and not lead.figure):
        return False
    has_method = lead.state.file.design.array.method not in (None, "auto")
    return has_method or not any(key.startswith("array.") for key in fix.changes)


def _price(before: _State, after: _State) -> float:
    step = after.steps[-1]
    if any(step.fix.changes.keys() == old.fix.changes.keys() for old in before.steps):
        return _SAME_KEY_AGAIN
    price = _OUR_STEP if step.ours else _USERS_STEP
    if not step.ours and all(before.file.value(key) is None for key in step.fix.changes):
        price += _NEW_KEY
    price += sum(_DRASTIC.get(key, 0) for key in step.fix.changes)
    return price + _FALLS if after.falls else price
