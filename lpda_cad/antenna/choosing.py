"""Chooses an antenna for a goal: it searches with each way to build it, the easiest first."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

from lpda_cad.antenna import reach
from lpda_cad.antenna.hardware import MOUNT, builds, ready_to_search, slips, stands, strengthened
from lpda_cad.antenna.reach import Outcome
from lpda_cad.antenna.result import Antenna
from lpda_cad.antenna.searching import proof_seconds, search
from lpda_cad.antenna.steps import built, first_choice, mended, prepared
from lpda_cad.design.element_rows import mm
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes, DesignWarning, Fault, Refusal
from lpda_solver.array import Aim, Progress
from lpda_solver.methods import charts

_HEAVIER = 2  # sets of hardware that are searched with, if the first does not stand
_ROOMY = 1.4  # times the chart's span, in which a plain search is likely to fit
_QUICK_PROOF = 4.0  # estimated seconds; a slower antenna is not solved just to be advised
# In looking for the length that has a gain:
_OVER = 0.15  # dB more than that, which is aimed for
_A_DOUBLING, _MOST_DOUBLINGS, _LENGTHS = 1.7, 3, 3  # dB for twice the span, and how many are tried


@dataclass(frozen=True)
class Result:
    antenna: Antenna
    outcome: Outcome | None  # None if nothing could be built and simulated
    ignored: list[DesignWarning]

    @property
    def met(self) -> bool:
        return bool(self.outcome and self.outcome.verified and self.outcome.margin >= 0)

    @property
    def rank(self) -> tuple[bool, bool, float]:
        """Whether it misses its goal, whether it falls, and by how much it misses."""
        lacking = self.outcome.lacking if self.outcome else math.inf
        return lacking > 0, not lacking and not stands(self.antenna.kit), lacking

    def with_goal(self, changes: Changes, chosen: bool = False) -> "Result":
        file = self.antenna.file
        file = file.choosing(changes) if chosen else file.changed(changes)
        return replace(self, antenna=built(file, self.ignored))


@dataclass(frozen=True)
class Chooser:
    aim: Aim
    progress: Progress
    keep: reach.Keep
    proving: bool = True

    @staticmethod
    def no_longer_than(given: Antenna, file: DesignFile) -> DesignFile:
        return file.choosing({"goal.length": mm(math.ceil(given.kit.length))})

    def antenna(self, file: DesignFile) -> Antenna:
        goal = file.design.goal
        if goal.gain is None or self.aim == "gain":
            return self._strongest(file)
        if not goal.length:
            return self._with_advice(file, self._best(file, self.aim))
        roomy = self._room(file) > _ROOMY * charts.span_for(goal.band, goal.gain)
        if (roomy or self.aim == "length") and (result := self._best(file, self.aim)).met:
            return result.antenna
        return self._within(file)

    def _best(self, file: DesignFile, aim: Aim, hurried: bool = False) -> Result:
        """Returns the easiest build that meets the goal and stands its weather, or else the best.
        If `hurried`, it tries only the easiest."""
        results: list[Result] = []
        ways, gain = builds(file), {}
        if aim == "gain":
            # The last build is the most exact, and so has the most. Its hardware must not depend on
            # the gain that is asked for, or our advice would not hold.
            ways = builds(file.changed({"goal.gain": None}))[-1:]
            gain = {"goal.gain": file.value("goal.gain")}
        for build in ways:
            offers = ready_to_search(build, partial(self._solved, file))
            results += self._until_it_stands((o.changed(gain) for o in offers), aim, file, results)
            misses, falls, _ = results[-1].rank
            if not (misses or falls) or hurried:
                break
        return min(results, key=lambda result: result.rank)

    def _until_it_stands(
        self, offers: Iterable[DesignFile], aim: Aim, given: DesignFile, earlier: list[Result]
    ) -> list[Result]:
        """Searches with each set of hardware, for as long as a design meets its goal and falls."""
        results: list[Result] = []
        slipped = []
        for offer in offers:
            if offer.value(MOUNT) in slipped:  # a heavier boom would slip too
                continue
            to_beat = min((one.rank[-1] for one in earlier + results), default=math.inf)
            results.append(result := self._tried(offer, aim, given, to_beat))
            misses, falls, _ = result.rank
            if misses or not falls or not self.proving or len(results) == _HEAVIER:
                break
            if slips(result.antenna.kit):
                slipped.append(offer.value(MOUNT))
        return results

    def _tried(self, offer: DesignFile, aim: Aim, given: DesignFile, to_beat: float) -> Result:
        """Searches with one set of hardware. `to_beat` is what the best before it was lacking."""
        ready, construction, ignored = prepared(offer, self.aim, given)

        def keep(keys: Changes, outcome: Outcome) -> None:
            if outcome.lacking <= to_beat:
                self.keep(ready.choosing(keys), outcome)

        keys, outcome = search(ready.design, aim, self.progress, keep, self.proving)
        fixed = given.design.construction.model_fields_set
        found = strengthened(ready.choosing(keys), construction.stronger(fixed))
        if not outcome:
            return Result(built(found, ignored), None, ignored)
        # Its printed parts may not fit the bed, which is no reason to search again.
        return Result(
            mended(found, partial(built, ignored=ignored), first_choice), outcome, ignored
        )

    def _easier(self, file: DesignFile, changes: Changes, aim: Aim = "goal") -> Result | None:
        """Searches for another goal, whose designs are not the user's to keep."""
        self.progress("Looking for the nearest goal that can be met")
        try:
            return replace(self, keep=reach.keep_nothing)._best(file.changed(changes), aim, True)
        except Refusal:
            return None

    def _solved(self, file: DesignFile, changes: Changes) -> Outcome | None:
        result = self._easier(file, changes)
        return result.outcome if result else None

    def _with_advice(self, file: DesignFile, result: Result) -> Antenna:
        """Returns the antenna, with what to do if it misses. If no design came near enough to be
        proved, that is the antenna of an easier goal, which can be built and does what it says."""
        antenna, outcome = result.antenna, result.outcome
        if not outcome:
            return antenna
        goal, limits = antenna.goal, antenna.construction.reach
        if limits and outcome.margin < 0 and not outcome.verified:
            self.progress("No design was found that comes near this goal.")
            easier = reach.easier(goal, limits)
            keys = reach.keys_of(easier)
            other = self._easier(file, keys) if self._is_quick(file.changed(keys)) else None
            if other and other.met:
                if easier.impedance == goal.impedance:
                    antenna = other.with_goal(
                        {key: antenna.file.value(key) for key in keys}
                    ).antenna
                return replace(antenna, warnings=(reach.out_of_reach(easier), *antenna.warnings))
        return replace(antenna, warnings=(*reach.shortfall(goal, outcome), *antenna.warnings))

    def _is_quick(self, file: DesignFile) -> bool:
        try:
            guessed = first_choice(file, self.aim)
        except Refusal:
            return False
        return proof_seconds(guessed.construction, guessed.array, guessed.kit) <= _QUICK_PROOF

    def _room(self, file: DesignFile) -> float:
        """Returns the span that goal.length leaves, roughly."""
        guessed = first_choice(file, self.aim)
        return (file.design.goal.length or 0) - guessed.kit.length + guessed.array.span

    def _strongest(self, file: DesignFile) -> Antenna:
        """Returns the most gain that fits. That becomes its goal, if it has none."""
        result = self._fitting(file, self._best(file.changed({"goal.gain": None}), "gain"))
        if not (outcome := result.outcome):
            return result.antenna
        if (asked := file.design.goal.gain) is None:
            result = result.with_goal({"goal.gain": f"{outcome.gain:g} dBi"}, chosen=True)
        else:
            result = result.with_goal({"goal.gain": file.value("goal.gain")})
            outcome = replace(outcome, margin=min(outcome.margin, outcome.gain - asked))
        missed = reach.shortfall(result.antenna.goal, outcome)
        return replace(result.antenna, warnings=(*missed, *result.antenna.warnings))

    def _fitting(self, file: DesignFile, result: Result) -> Result:
        """Refuses a goal.length that no antenna fits."""
        if result.antenna.kit.length <= (file.design.goal.length or math.inf):
            return result
        units, length = result.antenna.units, result.antenna.kit.length
        why = (
            f"no antenna for this band was found that is so short. The smallest that was tried is "
            f"{units.text(length)} long. Raise goal.length to that, or narrow goal.band."
        )
        raise file.error([Fault("goal.length", why)])

    def _within(self, file: DesignFile) -> Antenna:
        """Returns an antenna with the gain in the length, or refuses with the nearest of each."""
        result, asked = self._fitting(file, self._best(file, "gain")), file.design.goal.gain
        assert asked is not None
        if not result.outcome or result.outcome.gain >= asked:
            return self._with_advice(file, result)
        length, antenna = self._length_for(file, result, asked), result.antenna
        raise file.error([reach.conflict(antenna.goal, result.outcome, length, antenna.units)])

    def _length_for(self, file: DesignFile, most: Result, asked: float) -> float | None:
        """Returns a length at which a draft has this gain. Its proof is likely to have more."""
        drafting, result = replace(self, proving=False), most
        length = most.antenna.goal.length or 0
        for _ in range(_LENGTHS):
            assert result.outcome
            doublings = (asked + _OVER - result.outcome.gain) / _A_DOUBLING
            if doublings > _MOST_DOUBLINGS:
                return None
            length = float(f"{length + result.antenna.array.span * (2**doublings - 1):.3g}")
            longer = drafting._easier(file, {"goal.length": mm(length)}, "gain")
            if not (longer and longer.outcome) or longer.outcome.gain <= result.outcome.gain:
                return None
            if longer.outcome.gain >= asked:
                return length
            result = longer
        return None
