"""Opens a design file or preset, applies changes to it, and saves it with its comments."""

import copy
import json
import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from lpda_cad.constructions.registry import AnyDesign
from lpda_cad.design import data
from lpda_cad.design.keys import Keys
from lpda_cad.design.schema import FORMAT, Design
from lpda_cad.design.text import read_text
from lpda_cad.errors import Changes, DesignError, Fault, suggest

DEFAULT_PRESET = "uhf-tv"
_TABLES = Design.model_fields.keys() - {"format", "name"}
_NO_GAIN = (
    'this is required. Add it, such as "7.5 dBi". Or give goal.length, such as "1 m", for the most '
    "gain that fits."
)
_parsed = lru_cache(maxsize=4)(tomllib.loads)  # each try at a design starts from the same text


@dataclass(frozen=True)
class DesignFile:
    label: str  # the path or preset, as the user gave it
    path: Path | None
    original: str
    changes: Changes = field(default_factory=dict)
    chosen: Changes = field(default_factory=dict)  # the changes that the program made

    @property
    def stem(self) -> str:
        return self.path.stem if self.path else self.label

    @cached_property
    def values(self) -> dict[str, Any]:
        """The file's tables after the changes, not yet validated."""
        try:
            values = copy.deepcopy(_parsed(self.original))
        except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
            raise DesignError(f"{self.label}: {_syntax_error(self.original, error)}") from None
        for key, value in self.changes.items():
            _assign(values, key, copy.deepcopy(value), self.label)
        return values

    @cached_property
    def design(self) -> Design:
        return self.validate()

    def validate(self) -> Design:
        try:
            design = AnyDesign.model_validate({"name": self.stem[:100]} | self.values)
        except ValidationError as error:
            raise self.error(_problem(details) for details in error.errors()) from None
        if design.goal.gain is None and design.goal.length is None:
            raise self.error([Fault("goal.gain", _NO_GAIN)])
        return design

    def changed(self, changes: Changes) -> "DesignFile":
        """Returns the file with these changes. A change to a table drops those to its keys."""
        kept = {k: v for k, v in self.changes.items() if k.rpartition(".")[0] not in changes}
        return replace(self, changes={**kept, **changes})

    def choosing(self, choices: Changes) -> "DesignFile":
        """Returns the file with values that the program picked for keys that the user left out."""
        picked = {key: value for key, value in choices.items() if value is not None}
        return replace(self.changed(choices), chosen={**self.chosen, **picked})

    def error(self, problems: Iterable[Fault]) -> DesignError:
        settled = list(dict.fromkeys(map(self.settled, problems)))
        return DesignError("\n".join(map(self._explain, settled)), settled)

    def settled(self, problem: Fault) -> Fault:
        """Puts a fault on the first of its keys that the user gave, or else on the last."""
        *earlier, last = problem.key.split(" or ")
        key = next((key for key in earlier if self.gives(key)), last)
        return Fault(key, problem.message, cures=problem.cures)

    def value(self, key: str) -> Any:
        value: Any = self.values
        for name in key.split("."):
            if isinstance(value, list) and name.isdigit():
                value = value[int(name) - 1]
            else:
                value = value.get(name) if isinstance(value, dict) else None
        return value

    def gives(self, key: str) -> bool:
        """Says whether the user gave this key, and did not leave it for the program to choose."""
        return self.value(key) is not None and key not in self.chosen

    def _explain(self, problem: Fault) -> str:
        key = problem.key
        value, shown = self.value(key), ""
        rows = isinstance(value, list) and any(isinstance(one, dict) for one in value)
        if value is not None and not isinstance(value, dict) and not rows:
            shown = json.dumps(value, ensure_ascii=False, default=str)
            shown = f" = {shown if len(shown) <= 60 else shown[:57] + '...'}"
        picked = " (chosen for you)" if key in self.chosen else ""
        return f"{self.label}: {key}{shown}{picked}: {problem.message}"

    def text(self) -> str:
        """Returns a file that gives this design with no changes or choices left to make."""
        import tomlkit

        document = tomlkit.parse(self.original)
        name = {} if "name" in document or self.changes.get("name") else {"name": self.design.name}
        for key, value in {"format": FORMAT, **name, **self.changes}.items():
            if key in self.changes or key not in document:
                if isinstance(value, list) and value and isinstance(value[0], dict):
                    value = _rows(value)
                _assign(document, key, value, self.label)
        return tomlkit.dumps(document).rstrip("\n") + "\n"


def open_design(source: str | Path, changes: Changes | None = None) -> DesignFile:
    """Opens a preset by its name, or a design file by its path."""
    presets = data.names("presets")
    if isinstance(source, str) and source.lower() in presets:
        label = source.lower()
        if Path(source).is_file():
            raise DesignError(
                f"{source}: is both a preset and a file here. Write ./{source} for the file, or "
                "rename the file to use the preset."
            )
        file = DesignFile(label, None, data.text(f"presets/{label}.toml"))
    else:
        path = Path(source)
        if not path.suffix and len(path.parts) == 1 and not path.exists():
            raise DesignError(f"{source}: is not a preset or a file. {suggest(path.name, presets)}")
        file = DesignFile(str(source), path, plain_spaces(read_text(path)))
    return file.changed(changes or {})


def parse_setting(setting: str) -> tuple[str, object]:
    """Reads `table.key=value` from the command line. An empty value removes the key."""
    key, equals, text = (part.strip() for part in setting.partition("="))
    if not equals or not key:
        raise DesignError(f"--set {setting}: write it as table.key=value, such as array.tau=0.85.")
    name = key.rpartition(".")[2]
    tables: list[type[Keys]] = [Design, *(_table_at((table,)) for table in _TABLES)]
    known = {name for table in tables for name in table.model_fields}
    if not text and name not in known:
        raise DesignError(
            f"--set {setting}: there is no such key to remove. {suggest(name, sorted(known))}"
        )
    if (key == "name" or key.startswith("drawing.")) and text[:1] not in "\"'":
        return key, text  # revision 1.10 is not the number 1.1
    try:
        return key, tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return key, text or None


def plain_spaces(text: str) -> str:
    """Replaces the spaces that text from a web page has, and that TOML does not take."""
    return re.sub("[\u00a0\u2007\u202f]", " ", re.sub("[\u200b\ufeff]", "", text))


def _assign(table: Any, key: str, value: object, label: str) -> None:
    *parents, name = key.split(".")
    for parent in parents:
        if parent not in table:
            if value is None:
                return
            table[parent] = {}
        table = table[parent]
        if not isinstance(table, Mapping):
            raise DesignError(f"{label}: {key}: {parent} is not a table. Write it as table.key.")
    if value is None:
        table.pop(name, None)
    else:
        table[name] = value


def _rows(rows: list[dict[str, object]], nested: bool = False) -> object:
    """Returns a TOML list of small tables, one to a line."""
    import tomlkit

    array = tomlkit.array()
    for row in rows:
        inline = tomlkit.inline_table()
        for key, value in row.items():
            inline[key] = _rows(value, nested=True) if isinstance(value, list) else value
        array.append(inline)
    return array.multiline(not nested)


def _syntax_error(text: str, error: Exception) -> str:
    lines = text.split("\n")
    found = re.search(r"at line (\d+)", str(error))
    line = lines[int(found[1]) - 1 if found else -1].strip()
    if re.search("[“”‘’]", line):
        fix = 'Replace the curly quotes with straight ones (").'
    elif re.search(r'\d ?""|\d"\s*$', line):
        fix = "Write inches as in, or put the value in single quotes: '5/8\"'."
    elif "overwrite" in str(error) or "twice" in str(error):
        fix = "It is given twice; keep one."
    else:
        fix = 'Write each line as key = value, with units and words in quotes: boom = "5/8 in".'
    return f"is not valid TOML. {error}: {line[:80]!r}. {fix}"


def _problem(details: ErrorDetails) -> Fault:
    place = details["loc"]
    key = ".".join(str(part + 1) if isinstance(part, int) else part for part in place)
    if details["type"] == "extra_forbidden":
        return Fault(key, f"this key is not known. {_nearest_key(place)}")
    if details["type"] == "missing":
        example = _table_at(place[:-1]).declared()[str(place[-1])].example
        in_a_row = f"{place[-1]} = " if len(place) > 2 else ""
        return Fault(key, f"this is required. Add it, such as {in_a_row}{example}.")
    if details["type"] == "value_error":
        return Fault(key, str(details["ctx"]["error"]))
    if details["type"] == "model_type":
        return Fault(key, f"this must be a table of keys. {_table_form(key)}")
    return Fault(key, f"{details['msg'].lower()}.")


def _table_form(key: str) -> str:
    return "Write it as { key = value, ... }." if "." in key else f"Start it with a line [{key}]."


def _table_at(place: tuple[int | str, ...]) -> type[Keys]:
    table: Any = AnyDesign
    for name in place:
        if isinstance(name, str):
            table = table.model_fields[name].annotation
            while get_args(table):
                table = get_args(table)[0]
    assert issubclass(table, Keys)
    return table  # type: ignore[no-any-return]


def _nearest_key(place: tuple[int | str, ...]) -> str:
    name = str(place[-1])
    for table, entry in AnyDesign.model_fields.items():
        if len(place) <= 2 and name in getattr(entry.annotation, "model_fields", ()):
            return f"It belongs in [{table}]."
    return suggest(name, _table_at(place[:-1]).model_fields)


def check_free(path: Path, force: bool) -> None:
    if path.exists() and not force:
        raise DesignError(f"{path}: exists already. Give another name, or --force to replace it.")


def save_design(file: DesignFile, path: Path, force: bool) -> Path:
    """Writes the file. Any old one stays whole until the new one is complete."""
    check_free(path, force)
    text, draft = file.text(), path.parent / f".{path.name}.{os.getpid()}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(text.encode())
        draft.replace(path)
    except OSError as error:
        raise DesignError(
            f"{path}: cannot be written ({error.strerror}). Give another path."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
    return path
