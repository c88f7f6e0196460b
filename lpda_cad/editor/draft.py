"""A design as the page holds it: a file's text, and what has been typed over it."""

import re
from functools import lru_cache

from pydantic import BaseModel

from lpda_cad.antenna.pipeline import guessed_antenna
from lpda_cad.antenna.result import Antenna
from lpda_cad.constructions.registry import KINDS
from lpda_cad.design.element_rows import element_rows, mm
from lpda_cad.design.keys import Keys
from lpda_cad.design.methods import METHODS
from lpda_cad.design_file.file import DesignFile, plain_spaces
from lpda_cad.editor import typed
from lpda_cad.editor.form import EVERY_KEY
from lpda_cad.errors import DesignError, Fault


class Draft(BaseModel):
    text: str
    name: str = "design"
    edits: dict[str, str] = {}  # by key, as typed
    pinned: str | None = None  # the text of a design to compare with, with nothing left to choose

    def file(self) -> DesignFile:
        """Applies the edits to the text as it was opened, so that undoing one loses no comment."""
        label = re.sub(r"[^\w .-]", "", self.name)[:100] or "design"
        file = DesignFile(label, None, plain_spaces(self.text))
        changes: dict[str, object] = {}
        for key, text in self.edits.items():
            if key not in EVERY_KEY:
                raise file.error([Fault(key, "this key is not known. Reload the page.")])
            try:
                changes[key] = typed.value(key, text)
            except ValueError as error:
                raise file.error([Fault(key, str(error))]) from None
        file = file.changed(changes)
        if changes.get("array.method") == "table" and not file.value("array.elements"):
            file = file.changed(self._present_elements())
        for key, kinds in (("array.method", METHODS), ("construction.kind", KINDS)):
            if key in changes:
                file = _without_stale_keys(file, key, kinds)
        return file

    def _present_elements(self) -> dict[str, object]:
        """Returns the keys of the present elements and feeder, for a table to start from."""
        edits = {key: text for key, text in self.edits.items() if key != "array.method"}
        try:
            antenna = guessed_antenna(self.model_copy(update={"edits": edits}).file())
        except DesignError:
            return {}
        feeder, ending = antenna.array.feeder, antenna.array.feeder.termination
        keys: dict[str, object] = {"elements": element_rows(antenna.array.elements, decimals=1)}
        if not antenna.design.construction.gap:
            keys["feeder_impedance"] = f"{feeder.impedance:.1f} ohm"
        if ending.kind == "short":
            keys |= {"termination": ending.kind, "stub": mm(ending.length, 1)}
        return {f"array.{key}": value for key, value in keys.items()}

    def saved(self) -> DesignFile:
        """Returns the file as it would be if it were saved and opened again."""
        file = self.file()
        return DesignFile(file.label, None, file.text())

    def pinned_antenna(self) -> Antenna | None:
        return _pinned(self.pinned) if self.pinned else None


@lru_cache(maxsize=4)
def _pinned(text: str) -> Antenna | None:
    try:
        return guessed_antenna(DesignFile("pinned", None, text))
    except DesignError:  # pinned by another version
        return None


def _without_stale_keys(file: DesignFile, key: str, kinds: dict[str, type[Keys]]) -> DesignFile:
    """Removes the keys that only the old method or kind took, after a change of either."""
    table, _, _ = key.partition(".")
    own = kinds.get(str(file.value(key)), METHODS["auto"] if table == "array" else None)
    present = file.value(table)
    if not own or not isinstance(present, dict):
        return file
    return file.changed({f"{table}.{key}": None for key in present if key not in own.model_fields})
