"""Finds the cells of a printed or pasted table, which only blanks hold apart."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lpda_cad.design.quantities import unit_length
from lpda_cad.importers.cells import Record, Table
from lpda_cad.importers.headings import PLACES, column
from lpda_solver.array import MAX_ELEMENTS

_WIDEST = 400  # characters
_HEADING_LINES = 3
_MOST_ROWS = 2 * MAX_ELEMENTS  # enough to be refused
_RULE = re.compile(r"[-=_+|\s─━]*")
_FIGURE = re.compile(r"[-+#]?[.,]?\d|[¼-¾⅐-⅞]|[-–—*]+$")
_WHOLE = re.compile(r"(\d+['′]-?)?\d+")  # a number of inches, which a fraction may follow
# Words that carry a heading on, though they could also start one.
_CARRY_ON = re.compile(r"(?i)to|from|next|prev\w*|last|apex|vertex|the|of|tip|no\.?|number|#")


class _Cell(NamedTuple):
    text: str
    start: int
    end: int


def aligned(text: str) -> Iterator[Table]:
    """Yields each way of reading each block of figures with the lines above it as headings."""
    lines = _lines(text)
    blocks = list(_blocks(lines))
    for n, (start, end) in enumerate(blocks):
        rows = lines[start:end]
        for later, last in blocks[n + 1 :]:  # after a page break, the numbering goes on
            numbers = [line.split()[0] for _, line in rows if line.split()[0].isdecimal()]
            if numbers and lines[later][1].split()[0] == str(int(numbers[-1]) + 1):
                rows += lines[later:last]
        for count in range(min(start, _HEADING_LINES), 0, -1):
            above = lines[start - count : start]
            heads = [line for _, line in above]
            if count > 1 and not _could_top_headings(heads[0]):
                continue
            if records := _in_columns(heads, rows) or _word_by_word(heads, rows):
                yield Table(records[0][1], records[1:], frozenset(number for number, _ in above))


def unheaded(text: str) -> Table | None:
    """Returns the first block of figures, if no row but its last lacks a cell."""
    lines = _lines(text)
    for start, end in _blocks(lines):
        records = [(number, split_at_blanks(line)) for number, line in lines[start:end]]
        if len({len(cells) for _, cells in records[:-1]}) == 1:
            return Table([], records)
    return None


def split_at_blanks(line: str) -> list[str]:
    return [cell.text for cell in _cells(line)]


def _lines(text: str) -> list[tuple[int, str]]:
    return [
        (number, line[:_WIDEST].expandtabs().replace("\xa0", " ").replace("|", " "))
        for number, line in enumerate(text.split("\n"), 1)
        if not _RULE.fullmatch(line[:_WIDEST])
    ]


def _could_top_headings(line: str) -> bool:
    """Tells whether a line could be the top of the headings below it, and is no title."""
    return bool(re.search(r"\S  +\S|^ {4}", line)) and not re.search(r"[=:] *\d", line)


def _blocks(lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, int]]:
    """Yields where each run of rows starts and ends. A row has two figures, but for the first or
    the last, which may lack its spacing."""
    counts = [sum(bool(_FIGURE.match(word)) for word in line.split()) for _, line in lines]

    def lacks_a_spacing(n: int) -> bool:
        if not 0 <= n < len(lines) or counts[n] != 1 or re.search("[=:]", lines[n][1]):
            return False
        *name, last = split_at_blanks(lines[n][1])
        return len(name) <= 1 and bool(_FIGURE.match(last)) and not column(0, " ".join(name))

    starts = [n for n, count in enumerate(counts) if count >= 2 and (n == 0 or counts[n - 1] < 2)]
    for start in starts[:20]:
        end = next((n for n in range(start, len(lines)) if counts[n] < 2), len(lines))
        if lacks_a_spacing(end):  # and it is no further down the page than the next row would be
            end += lines[end][0] - lines[end - 1][0] <= lines[end - 1][0] - lines[end - 2][0]
        yield start - lacks_a_spacing(start - 1), min(end, start + _MOST_ROWS)


def _cells(line: str) -> list[_Cell]:
    """Splits a line at its blanks, but keeps a size with its fraction and its unit."""
    cells: list[_Cell] = []
    for word in re.finditer(r"\S+", line):
        if cells and word.start() - cells[-1].end == 1 and _carries_on(cells, word):
            cells[-1] = _Cell(f"{cells[-1].text} {word[0]}", cells[-1].start, word.end())
        else:
            cells.append(_Cell(word[0], word.start(), word.end()))
    return cells


def _carries_on(cells: Sequence[_Cell], word: re.Match[str]) -> bool:
    """Tells whether a word, one blank after the last of these cells, is part of that cell."""
    last, line = cells[-1].text, word.string
    fraction = _WHOLE.fullmatch(last) and re.match(r"\d+/\d|[¼-¾⅐-⅞]", word[0])
    label = not _FIGURE.match(last) and len(cells) == 1 and "  " in line.strip()
    inches = last.endswith(("'", "′", "ft")) and _FIGURE.match(word[0])
    inches = inches and re.match(r"[\d./ -]+(?:[\"″]|in\b)", line[word.start() :])
    other_unit = last.count("(") > last.count(")") or re.match(r"\(\d", word[0])
    unit = unit_length(word[0]) or word[0].lower() == "awg"
    return bool(other_unit or fraction or label or inches or unit)


def _in_columns(heads: Sequence[str], rows: Sequence[tuple[int, str]]) -> list[Record]:
    """Returns the headings and then the rows, if the cells line up or no row lacks one."""
    phrases = [[_Cell(m[0], *m.span()) for m in re.finditer(r"\S+(?: \S+)*", h)] for h in heads]
    headings = max(map(len, phrases))
    body, roles = _without_remarks(rows, headings)
    most = max(len(cells) for _, cells in body)
    if len(phrases[0]) < 2 or headings < most - 1:  # the rows' numbers may have no heading
        return []
    stacks = zip(*(cells for _, cells in body if len(cells) == most), strict=True)
    spans = [(min(c.start for c in stack), max(c.end for c in stack)) for stack in stacks]

    def placed(cells: Sequence[_Cell]) -> list[str]:
        if len(cells) == len(spans):
            return [cell.text for cell in cells]
        found = [""] * len(spans)
        for cell in cells:
            n = min(range(len(spans)), key=lambda n: abs(sum(spans[n]) - cell.start - cell.end))
            found[n] = f"{found[n]} {cell.text}".strip()
        return found

    titles = [" ".join(words).strip() for words in zip(*map(placed, phrases), strict=True)]
    records = [(0, titles), *((number, placed(cells)) for number, cells in body)]
    if roles:
        return [(n, [*cells, roles.get(n, "") if n else "role"]) for n, cells in records]
    return records


def _without_remarks(
    rows: Sequence[tuple[int, str]], headings: int
) -> tuple[list[tuple[int, list[_Cell]]], dict[int, str]]:
    """Returns the rows without any words after the last column, and the roles that those give."""
    body = [(number, _cells(line)) for number, line in rows]
    width = max((len(cells) for _, cells in body if not _is_word(cells[-1])), default=0)
    roles = {}
    for number, cells in body:
        if headings <= width < len(cells) and _is_word(cells[width]):
            if role := re.match(r"(?i)\(?(director|reflector)", cells[width].text):
                roles[number] = role[1]
            del cells[width:]
    return body, roles


def _is_word(cell: _Cell) -> bool:
    return cell.text.lstrip("(")[:1].isalpha()


def _word_by_word(heads: Sequence[str], rows: Sequence[tuple[int, str]]) -> list[Record]:
    """Reads a table with single blanks. Nothing shows a missing cell, so only the last may be."""
    if len(heads) > 1:
        return []
    titles: list[str] = []
    for word in heads[0].split():
        goes_on = word[0] in "([" or unit_length(word.strip(",")) or _CARRY_ON.fullmatch(word)
        if titles and (goes_on or titles[-1].lower() == "half"):
            titles[-1] += f" {word}"
        else:
            titles.append(word)
    body = [(number, split_at_blanks(line)) for number, line in rows]
    if any(len(cells) != len(titles) for _, cells in body[:-1]):
        return []
    (_, last), heading = body[-1], column(0, titles[-1])
    short = len(last) == len(titles) - 1 and heading and heading.meaning in PLACES
    return [(0, titles), *body] if len(last) == len(titles) or short else []
