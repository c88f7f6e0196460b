"""Reads a file or a paste for the page. Nothing is replaced until the page takes what is read."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lpda_cad.design.file_kinds import is_design_file, is_sweep
from lpda_cad.design.schema import FORMAT
from lpda_cad.design.text import decoded
from lpda_cad.design_file.file import parse_setting, plain_spaces
from lpda_cad.editor import lines
from lpda_cad.editor.jobs import Tell
from lpda_cad.editor.words import LABELS, in_page_terms, notices, part
from lpda_cad.errors import DesignError
from lpda_cad.report import console

_MOST_LINES = 3000  # of a design file: 200 elements as blocks of keys have half as many
_MOST_LETTERS = 300_000


def opened(
    tell: Tell,
    scratch: Path,
    name: str,
    raw: bytes,
    units: str | None,
    columns: str | None,
    setting: str | None,
) -> None:
    """Opens a design file, hands back a sweep, or imports any other file and says how it read."""
    from lpda_cad.importers.source import refuse_by_name
    from lpda_cad.intake.design import take_in

    refuse_by_name(name)
    if sweep := _as_a_sweep(name, raw):
        tell({"sweep": {"name": name, "text": sweep}})
        return
    text = decoded(raw, name, any_code_page=not name.lower().endswith(".toml"))
    stem = Path(name).stem
    if is_design_file(name, text):
        _check_design(name, text := plain_spaces(text))
        tell({"opened": {"name": stem, "lines": lines.as_json(text), "html": ""}})
        return
    tell({"source": text})
    settings = dict([parse_setting(setting)] if setting else ())
    try:
        made = take_in(name, text, stem, None, settings, units, columns)
    except DesignError as error:
        tell({"options": _options([str(error)])})
        raise
    doubts = [*made.about_the_source, *made.proof.warnings]
    rows = [lines.cells(row) for row in made.file.value(lines.ELEMENTS) or ()]
    proof = console.side_by_side(*made.proof.sweeps) if made.proof.sweeps else ""
    read, inferred = (list(map(in_page_terms, own)) for own in (made.read, made.inferred))
    html = part("imported", read, rows, inferred, notices(doubts), proof)
    tell({"options": _options(doubt.message for doubt in doubts)})
    tell({"opened": {"name": stem, "lines": lines.as_json(made.file.text()), "html": html}})


def _as_a_sweep(name: str, raw: bytes) -> str | None:
    """Returns a file's text, if its name or its contents show that it is an analyser's."""
    if re.search(r"(?i)\.(s\dp|asd)$", name):
        return decoded(raw, name, any_code_page=True, sweep=True)
    with suppress(DesignError):
        text = decoded(raw, name, any_code_page=True, sweep=True)
        return text if is_sweep(text) else None
    return None


def _check_design(name: str, text: str) -> None:
    """Refuses TOML that is another program's. Any other fault is shown in the form."""
    if text.count("\n") > _MOST_LINES or len(text) > _MOST_LETTERS:
        raise DesignError(f"{name}: is too long for a design file. Check that it is the right one.")
    given = {line.key: line.shown for line in lines.split(text)}
    if not any(key == "goal" or ("." in key and key in LABELS) for key in given):
        raise DesignError(
            f"{name}: is not an antenna's design file, since it has no [goal]. Check that it is "
            "the right file."
        )
    if (version := given.get("format", "")).isdecimal() and version != str(FORMAT):
        raise DesignError(
            f"{name}: is in format {version}, and this lpda-cad reads format {FORMAT}. Upgrade it."
        )


def _options(messages: Iterable[str]) -> list[dict[str, str]]:
    """Returns a button for each other way to read the file that the messages offer."""
    said, found = " ".join(messages), []
    for names in dict.fromkeys(re.findall(r'--columns "([^"]*)"', said)):
        found.append({"button": f"Read the columns as {names}", "columns": names})
    for setting in dict.fromkeys(re.findall(r"--set (\S+=[\w-]+)", said)):
        found.append({"button": in_page_terms(f"Import it with --set {setting}"), "set": setting})
    return found
