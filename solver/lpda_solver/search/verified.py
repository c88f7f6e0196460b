"""The two searches for a construction that has a full-wave model.

The wire model only proposes. A design is good once the full-wave model says that it meets its goal
with every size at the worse end of the tightest tolerances.
"""

from collections.abc import Callable

from lpda_solver.array import Goal
from lpda_solver.methods.table import Row
from lpda_solver.search import auto, shortest
from lpda_solver.search.polish import MEET, SHORTEN, Aim, Judge
from lpda_solver.search.workshop import Found, Listing, Progress, Recipe, Workshop
from lpda_solver.surface.effort import stretches
from lpda_solver.taper import nearest

_EFFORT_TO_MEET, _EFFORT_TO_SHORTEN = 36.0, 85.0  # for each stretch of the band
_PROMISING = -0.1  # the margin, in the wire model, of a design that is worth solving
_HOPELESS = -1.5  # dB of gain, which no polishing will find
_ROUNDS_TO_MEET, _ROUNDS_TO_COMPARE, _ROUNDS_TO_SHORTEN = 5, 3, 7
_COUNTS = 3  # of elements, that are compared


class _Search:
    def __init__(
        self,
        goal: Goal,
        shop: Workshop,
        progress: Progress,
        effort: float,
        keep: Callable[[Found], None],
    ) -> None:
        self._goal, self._shop, self._progress, self._keep = goal, shop, progress, keep
        self._doing = ""
        self.judge = Judge(goal, shop, effort * len(stretches(goal.bands)), self._show)
        self.best: Found | None = None

    def _show(self) -> None:
        so_far = f"; best so far {self.best.span:.0f} mm" if self.met and self.best else ""
        left = 10 * round(max(self.judge.left, 0) / 10 + 1)
        self._progress(f"{self._doing}{so_far}; about {left} s left at most")

    @property
    def met(self) -> bool:
        return bool(self.best and self.best.margin >= 0)

    def polish(
        self, start: Recipe | Listing, rounds: int = _ROUNDS_TO_MEET, aim: Aim = MEET
    ) -> bool:
        """False if it cannot be solved."""
        count = len(self._shop.array(self._goal, start).elements)
        self._doing = f"{'Shortening' if aim.shortness else 'Checking'} {count} elements as drawn"
        if self.judge.spent or not (trial := self.judge.trial(start)):
            return False
        for found in self.judge.polished(trial, aim, rounds):
            if found.beats(self.best):
                self.best = found
                self._keep(found)
        return True

    def meet(self) -> Found:
        """Unverified, if the goal is far out of reach or no design is small enough to solve."""
        doubtful = []
        for found in auto.climb(self._goal, self._shop, self._progress):
            if found.margin < _PROMISING:
                doubtful.append(found)
            elif not self.polish(found.recipe):
                doubtful.append(found)
                break
            if self.met or self.judge.spent:
                break
        doubtful.sort(key=lambda found: -found.margin)
        for found in doubtful:
            hopeless = (
                auto.typical_gain(self._goal, self._shop, found.recipe) - self._goal.gain
                < _HOPELESS
            )
            if not (self.met or self.judge.spent or hopeless):
                self.polish(found.recipe)
        return self.best or doubtful[0]


def design(goal: Goal, shop: Workshop, progress: Progress) -> Found:
    """The first that meets the goal, or else the nearest."""
    return _Search(goal, shop, progress, _EFFORT_TO_MEET, lambda found: None).meet()


def optimize(
    goal: Goal, shop: Workshop, progress: Progress, keep: Callable[[Found], None]
) -> Found:
    """The shortest that is found. `keep` is given each verified design that beats the last."""
    search = _Search(goal, shop, progress, _EFFORT_TO_SHORTEN, keep)
    safe = search.meet()
    if not safe.worst:
        return safe
    starts = shortest.starts(goal, shop, auto.design(goal, shop, progress), progress)
    for start in starts[:_COUNTS]:
        search.polish(start.recipe, _ROUNDS_TO_COMPARE, SHORTEN)
    # Stock comes in steps, so thickness is tried from the best design, for as long as it pays.
    for steps in (0, 2, -2):
        while search.best and not search.judge.spent:
            before = search.best
            search.polish(_thickened(goal, shop, before.recipe, steps), _ROUNDS_TO_SHORTEN, SHORTEN)
            if search.best is before or not steps:
                break
    return search.best or safe


def _thickened(goal: Goal, shop: Workshop, recipe: Recipe | Listing, steps: int) -> Listing:
    """With every element this many stock sizes thicker, as far as the stock goes."""
    array, sizes = shop.array(goal, recipe), sorted(shop.sizes)
    rows = []
    for element in array.elements:
        place = sizes.index(nearest(element.diameter, sizes)) + steps
        size = sizes[max(0, min(place, len(sizes) - 1))]
        rows.append(Row(round(element.length, 1), round(element.position, 1), size))
    return Listing(tuple(rows), array.feeder.termination, round(array.feeder.impedance, 1))
