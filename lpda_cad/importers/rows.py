"""Sorts a table's rows into elements, rows that may be elements, and the rest."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from lpda_cad.importers.cells import Record, Sizes, cell_of, is_blank, is_figure
from lpda_cad.importers.headings import Column
from lpda_cad.importers.languages import in_english
from lpda_cad.importers.readings import in_order
from lpda_solver.array import Role

_COMMENT = re.compile(r"#(?! ?\d|[A-Z/0]+[!?A]$)|//|%")  # but not #1, or a spreadsheet's #REF!
_SUMMARY = re.compile(r"\W*((sub|grand )?totals?|sums?|average|mean|boom|overall|mast|balun)\b")
_REMARK = re.compile(
    r"\W*(notes?|term\w*|source|stub|feed\w*|tau|sigma)\b|.*(resistor|impedance|frequency|diameter)"
)
_ELEMENT = re.compile(r"\b(element|dipole|driven|longest|shortest)\b")
_PARASITE = re.compile(r"(reflector|director)\b|(refl?|dir)\.? ?\d*$")
_MOST_DOUBTFUL = 5  # that are tried in and out one by one


class Rows:
    """A table's rows. `columns` are all that have a meaning, with `length` and `places`."""

    def __init__(
        self,
        records: Sequence[Record],
        columns: Sequence[Column],
        length: Column,
        places: Sequence[Column],
        sizes: Sizes,
    ) -> None:
        self._columns, self._length, self._places, self._sizes = columns, length, places, sizes
        self._measured = {one.index for one in columns if one.meaning != "role"}
        sized = [record for record in records if self._has_a_size(record)]
        self._sized = sized[: self._second_table(sized)]
        self.second_table = sized[len(self._sized) :]
        self._sized = self._with_mistyped_ends(records, self._sized)
        numbered = sum(bool(re.search(r"\d", self.label(record))) for record in self._sized)
        self._numbered = 2 * numbered > len(self._sized)
        self._labelled = 2 * sum(bool(self.label(r)) for r in self._sized) > len(self._sized)
        self.doubtful = [record for record in self._sized if self._is_doubtful(record)]
        self.sure = [record for record in self._sized if not self._is_doubtful(record)]

    def label(self, record: Record) -> str:
        """Returns a row's name, which is what stands before its first size."""
        return in_english(" ".join(record[1][: min(self._measured)])[:200])

    def selections(self) -> Iterator[list[Record]]:
        """Yields the sure rows with all the doubtful ones, and then with fewer and fewer."""
        usable = [r for r in self.doubtful if self._sizes.size(r, self._length)]
        counts = range(len(usable), 0, -1) if len(usable) <= _MOST_DOUBTFUL else [len(usable)]
        for count in counts:
            for some in combinations(usable, count):
                yield [record for record in self._sized if record in self.sure or record in some]

    def could_be_an_element(self, record: Record) -> bool:
        """Tells whether a row that is left out deserves a warning."""
        placed = any(is_figure(cell_of(record, place)) for place in self._places)
        length, label = cell_of(record, self._length), self.label(record)
        if placed:
            return bool(re.search(r"\d", length))
        return is_figure(length) and not (_SUMMARY.match(label) or _REMARK.match(label))

    def is_called_a_summary(self, record: Record) -> bool:
        return bool(_SUMMARY.match(self.label(record)))

    def role(self, record: Record) -> Role:
        """Reads a row's role from that column, or else from the element's name or a remark."""
        own = [cell_of(record, one) for one in self._columns if one.meaning == "role"]
        words = [in_english(cell[:200]) for cell in own or record[1] if not is_figure(cell)]
        if not own:
            words = [word for word in words if _PARASITE.match(word)]
        word = next(iter(words), "")
        if re.search(r"\bref|^r\d*$", word):
            return "reflector"
        return "director" if re.search(r"\bdir|^d\d+$", word) else "driven"

    def _has_a_size(self, record: Record) -> bool:
        length, *places = (cell_of(record, one) for one in (self._length, *self._places))
        first = next(filter(None, record[1]))
        if _COMMENT.match(first) or (first == length and re.match(r"[^\W\d]{2}", length)):
            return False
        return any(re.match(r"\W*[\d¼-¾⅐-⅞]", cell) for cell in (length, *places))

    def _with_mistyped_ends(self, records: Sequence[Record], sized: list[Record]) -> list[Record]:
        """Adds an end element whose length cannot be read, so that it is refused. It may have no
        spacing either, so only its number or its dash shows that it is an element."""
        if not sized:
            return sized
        first, last = records.index(sized[0]), records.index(sized[-1])
        before = [r for r in records[:first][-1:] if self._is_mistyped(r, sized[0], -1)]
        after = [r for r in records[last + 1 :][:1] if self._is_mistyped(r, sized[-1], 1)]
        return [*before, *sized, *after]

    def _is_mistyped(self, record: Record, neighbour: Record, step: int) -> bool:
        if self._has_a_size(record):
            return False
        own, its = self.label(record), self.label(neighbour)
        counted = its.isdecimal() and own != "0" and own == str(int(its) + step)
        if not re.search("[1-9]", cell_of(record, self._length)):
            return counted and step < 0  # a spreadsheet's spare rows come after those in use
        places = (cell_of(record, place) for place in self._places)
        return counted or any(cell and is_blank(cell) for cell in places)

    def _is_doubtful(self, record: Record) -> bool:
        label = self.label(record)
        if _SUMMARY.match(label):
            return True
        if self.role(record) != "driven" or (_ELEMENT.search(label) and not _REMARK.match(label)):
            return False
        if not self._labelled:  # a total may stand under the rest with no name
            return record is self._sized[-1] and self._is_the_total(record)
        unlike = not label or (self._numbered and not re.search(r"\d", label))
        return unlike or bool(_REMARK.match(label))

    def _is_the_total(self, record: Record) -> bool:
        *others, last = self._sizes.down(self._sized, self._length)
        return len(others) > 1 and abs(last - sum(others)) < 0.01 * last

    def _second_table(self, records: Sequence[Record]) -> int:
        """Returns where the sizes start again after a break, or else the number of rows."""
        lengths = self._sizes.down(records, self._length)
        places = self._sizes.down(records, self._places[0])
        steps = [b[0] - a[0] for a, b in pairwise(records)]
        if in_order(places):
            return len(records)
        for n in range(2, len(records) - 1):
            if not (all(lengths[n : n + 2]) and all(lengths[:2])):
                continue
            back = (lengths[n] - lengths[1]) * (lengths[0] - lengths[1]) > 0
            afresh = not places[n] or not places[n - 1]
            if (back and afresh) or (steps[n - 1] > min(steps) and (back or afresh)):
                return n
        return len(records)
