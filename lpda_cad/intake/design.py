"""Turns another program's file into a design file that builds, choosing what the file omits."""

import textwrap
from dataclasses import dataclass, replace
from pathlib import Path

from lpda_cad.antenna.pipeline import make_antenna
from lpda_cad.design.text import read_text
from lpda_cad.design_file.file import DesignFile, check_free, open_design, save_design
from lpda_cad.errors import Changes, DesignError, DesignWarning, problems_of
from lpda_cad.importers.source import Columns, read_source, refuse_by_name
from lpda_cad.intake import flat, goal, hardware, keys
from lpda_cad.intake.proof import Proof, prove


@dataclass(frozen=True)
class Intake:
    file: DesignFile
    read: list[str]  # sentences on how the source was read
    inferred: list[str]  # sentences on what it leaves out
    about_the_source: list[DesignWarning]
    about_the_design: list[DesignWarning]
    proof: Proof

    @property
    def warnings(self) -> list[DesignWarning]:
        return [*self.about_the_source, *self.about_the_design, *self.proof.warnings]


def import_file(
    source: Path,
    out: Path,
    preset: str | Path | None,
    units: str | None,
    settings: Changes,
    force: bool,
    columns: Columns,
) -> Intake:
    check_free(out, force)
    if out.exists() and source.exists() and out.samefile(source):
        raise DesignError(f"{out}: is the file to import. Give the design file another name.")
    refuse_by_name(str(source))
    base = open_design(preset, settings) if preset else None
    text = read_text(source, any_code_page=True)
    made = take_in(str(source), text, str(out), base, settings, units, columns)
    save_design(made.file, out, force)
    return made


def take_in(
    source: str,
    text: str,
    label: str,
    base: DesignFile | None,
    settings: Changes,
    units: str | None,
    columns: Columns,
) -> Intake:
    """Turns another program's file into a design file, and compares the two.

    `source` and `label` name the file read and the one to be written. The file's array goes into
    `base` if there is one. `settings` win over everything.
    """
    found = read_source(source, text, units, columns)
    doubts = [*found.warnings, *goal.band_warnings(found)]
    given = {"name": Path(source).stem[:100]} | keys.array(found)
    if base:
        changes, inferred = keys.into(base, found)
        file = replace(base, original=_without_title(base), label=label)
        file = file.changed(given | changes | dict(settings))
    else:
        file = DesignFile(label, None, "format = 1\n").changed(given)
        kind, in_air, inferred = flat.as_flat(file, found, settings)
        file, reasons = goal.with_goal(file, in_air, settings)
        file, chosen, changed = hardware.with_hardware(file, found, {**kind, **settings})
        inferred += reasons + chosen
        doubts += changed
    remarks = [f"Imported from {' '.join(Path(source).name.split())}.", *found.notes, *inferred]
    lines = (line for remark in remarks for line in textwrap.wrap(remark, 98))
    printable = ("".join(filter(str.isprintable, line)) for line in lines)
    file = replace(file, original="".join(f"# {line}\n" for line in printable) + file.original)
    file.validate()
    about_the_source = [DesignWarning("source", "", f"{source}: {one}") for one in doubts]
    try:
        antenna = make_antenna(file)
    except DesignError as error:
        faults = zip(problems_of(error), str(error).splitlines(), strict=False)
        edits = [
            DesignWarning("needs-edit", problem.key, f"Edit this before you build: {line}")
            for problem, line in faults
        ]
        return Intake(file, found.notes, inferred, about_the_source, edits, Proof(None, []))
    proof = prove(found, antenna)
    return Intake(file, found.notes, inferred, about_the_source, list(antenna.warnings), proof)


def _without_title(base: DesignFile) -> str:
    """Returns the text without a preset's opening comment, which is about its own antenna."""
    lines = base.original.split("\n")
    while not base.path and lines[0].startswith("#"):
        lines.pop(0)
    return "\n".join(lines).lstrip("\n")
