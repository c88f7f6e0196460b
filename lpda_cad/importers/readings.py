"""The ways that a table's columns can be read, and which of them fit a log-periodic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise

from lpda_cad.importers.cells import Record, Sizes, cell_of
from lpda_cad.importers.headings import Column
from lpda_cad.importers.shape import USUAL_SIGMA, Shape
from lpda_solver.array import Role
from lpda_solver.methods.table import Row

POSITION, TO_NEXT, FROM_PREVIOUS = "position", "spacing to next", "spacing from previous"
MEANINGS = {
    POSITION: "the position along the boom",
    TO_NEXT: "the spacing to the next row's element",
    FROM_PREVIOUS: "the spacing from the previous row's element",
}
# In the scatter of ln sigma: the most for a reading that goes against its heading, how much worse
# the heading's own must be, and how much better one reading must be than another to be sure.
_REGULAR, _MUCH_WORSE, _CLEARLY_BETTER = 0.1, 0.25, 0.15
_SAME_SPACING = 0.03  # of the largest, between two columns that are each rounded
_QUARTER_WAVE = (0.2, 0.3)


@dataclass(frozen=True)
class Reading:
    place: Column
    how: str  # that column is read: a key of MEANINGS
    rows: tuple[Row, ...]  # in the file's order
    as_headed: bool  # or else it goes against the heading
    doubled: bool = False  # the lengths are of halves, though their heading does not say so

    @cached_property
    def shape(self) -> Shape:
        return Shape(self.rows)

    def agrees(self, other: "Reading") -> bool:
        own, its = self.shape.spacings, other.shape.spacings
        apart = max(abs(a - b) for a, b in zip(own, its, strict=False))
        return self.doubled == other.doubled and apart <= _SAME_SPACING * max(own)


def readings(
    records: Sequence[Record],
    sizes: Sizes,
    length: Column,
    places: Sequence[Column],
    roles: Sequence[Role],
) -> Iterator[Reading]:
    """Yields every way in which a column gives each of these rows a position of its own."""
    lengths = sizes.down(records, length)
    if len(records) < 2 or not all(lengths):
        return
    for place in places:
        values = [sizes.size(record, place) for record in records]
        ways = _as_spacings(values, place.toward)
        if positions := _as_positions(values, [cell_of(record, place) for record in records]):
            ways = {POSITION: positions} | ways
        for how, positions in ways.items():
            each = zip(lengths, positions, roles, strict=True)
            rows = tuple(Row(size, position, role=role) for size, position, role in each)
            against = "spacing" if how == POSITION else "position"
            if how != POSITION or in_order(positions) or not in_order(lengths):
                yield Reading(place, how, rows, as_headed=place.meaning != against)


def in_order(values: Sequence[float]) -> bool:
    return list(values) in (sorted(values), sorted(values, reverse=True))


def _as_positions(values: Sequence[float | None], cells: Sequence[str]) -> list[float]:
    """Reads a column as positions. A dash at one end is the point that they are measured from."""
    known = [value for value in values if value is not None]
    if len(known) == len(values):
        return known
    if len(known) < len(values) - 1:
        return []
    for end, onward in ((0, known), (-1, known[::-1])):
        if values[end] is None and cells[end] and all(a < b for a, b in pairwise([0, *onward])):
            return [value or 0.0 for value in values]
    return []


def _as_spacings(values: Sequence[float | None], toward: str) -> dict[str, list[float]]:
    """Returns the positions for each way that a column can be read as spacings. The row with no
    spacing shows which way they run. With no such row, only the heading can."""
    ways = {}
    for how, steps, spare in (
        (TO_NEXT, values[:-1], values[-1]),
        (FROM_PREVIOUS, values[1:], values[0]),
    ):
        if all(step and step > 0 for step in steps) and (not spare or how.endswith(toward)):
            ways[how] = list(accumulate((step or 0 for step in steps), initial=0.0))
    return ways


def with_halves(
    every: Sequence[Reading], longest_wave: float | None, hinted: bool
) -> list[Reading]:
    """Adds the readings with each length doubled, where the spacings are too wide for whole
    elements, the band that the file states makes the longest a quarter of a wave, or a remark has
    `hinted` at halves."""
    found = list(every)
    usual = any(r.as_headed and r.shape.plausible and r.shape.sigma <= USUAL_SIGMA for r in every)
    for one in every:
        share = max(row.length for row in one.rows) / (longest_wave or 1)
        quarter = bool(longest_wave) and _QUARTER_WAVE[0] < share < _QUARTER_WAVE[1]
        too_wide = not usual and USUAL_SIGMA < one.shape.sigma <= 2 * USUAL_SIGMA
        if one.as_headed and (quarter or too_wide or hinted):
            rows = tuple(replace(row, length=2 * row.length) for row in one.rows)
            found.append(replace(one, rows=rows, doubled=True))
    return found


def best_fitting(every: Sequence[Reading]) -> list[Reading]:
    """Returns the different readings that fit best. A heading is believed unless another reading
    is a regular log-periodic and its own is far from one."""
    plausible = [one for one in every if one.shape.plausible]
    headed = [one for one in plausible if one.as_headed]
    bar = min((one.shape.scatter - _MUCH_WORSE for one in headed), default=_REGULAR)
    against = [one for one in plausible if not one.as_headed and len(one.rows) > 2]
    pool = [one for one in against if one.shape.scatter < min(bar, _REGULAR)] or headed
    # Two columns that give the same array settle it.
    pool = [a for a in pool if any(a.place != b.place and a.agrees(b) for b in pool)] or pool
    best = min((one.shape.scatter for one in pool), default=0)
    found: list[Reading] = []
    for one in sorted(pool, key=lambda one: one.how != POSITION):  # spacings add up their rounding
        if one.shape.scatter <= best + _CLEARLY_BETTER and not any(map(one.agrees, found)):
            found.append(one)
    return found
