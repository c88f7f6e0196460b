"""The design in hand, as the page sends it. Every route works from this and nothing else."""

import re
from contextlib import suppress
from functools import lru_cache

from pydantic import BaseModel, ConfigDict, Field

from lpda_cad.antenna.pipeline import guessed_antenna
from lpda_cad.antenna.result import Antenna
from lpda_cad.design_file.file import DesignFile, plain_spaces
from lpda_cad.errors import Changes, DesignError
from lpda_solver.array import Aim

_SEARCHED = ("goal", "array", "construction")  # the tables that a search may add to


class Document(BaseModel):
    """A design file's text. If that leaves the antenna to a search, `found` is the text with the
    search's result written in. Until there is one, its antenna is only an estimate."""

    model_config = ConfigDict(frozen=True)

    text: str
    name: str = "design"  # of the file, without its suffix
    found: str | None = None

    def file(self) -> DesignFile:
        return self._file(self.text)

    def saved(self) -> DesignFile:
        """Returns the file that Save writes."""
        return self._file(self.found or self.text)

    def antenna(self) -> Antenna:
        """Returns the antenna that the page shows, or raises a DesignError. It runs no search."""
        return _antenna(self)

    def antenna_if_any(self) -> Antenna | None:
        with suppress(DesignError):
            return self.antenna()
        return None

    @property
    def is_estimate(self) -> bool:
        return self.antenna().searched and not self.found

    def _file(self, text: str) -> DesignFile:
        label = re.sub(r"[^\w .-]", "", self.name)[:100] or "design"
        return DesignFile(label, None, plain_spaces(text))


class Upload(BaseModel):
    name: str = Field(max_length=100)
    text: str


class Question(BaseModel):
    """What the page posts to any route but /open."""

    design: Document
    last_good: Document | None = None  # to show while the design has errors
    pinned: Document | None = None
    has_curves: bool = False  # for /simulate: the page has an estimate of them
    changes: dict[str, object] = {}  # for /change
    aim: Aim = "goal"  # for /search
    sweep: Upload | None = None  # this and the rest are for /compare
    cable: str = Field(default="", max_length=200)
    cable_sweep: Upload | None = None


@lru_cache(maxsize=8)
def _antenna(document: Document) -> Antenna:
    file = document.file()
    if document.found:
        file = file.choosing(_choices(file, document.saved()))
    return guessed_antenna(file)


def _choices(given: DesignFile, found: DesignFile) -> Changes:
    """Returns the keys in which a search's result differs from the file that it was given."""
    given.validate()
    found.validate()
    names = (
        (table, name)
        for table in _SEARCHED
        for one in (given, found)
        for name in one.value(table) or ()
    )
    keys = (f"{table}.{name}" for table, name in names)
    return {key: found.value(key) for key in keys if found.value(key) != given.value(key)}
