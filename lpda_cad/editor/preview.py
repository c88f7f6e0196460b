"""What follows each keystroke: the form, and the plan with its table."""

from contextlib import suppress
from typing import Any

from lpda_cad.antenna.pipeline import guessed_antenna
from lpda_cad.antenna.result import Antenna
from lpda_cad.constructions.selection import COMMONEST, kind_of
from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor.draft import Draft
from lpda_cad.editor.form import beside_fields, form
from lpda_cad.editor.plan import plan
from lpda_cad.errors import DesignError, Refusal, problems_of
from lpda_cad.report.page import templates


def preview(draft: Draft) -> dict[str, Any]:
    """Returns the form, and the design or its errors. A search's result is only estimated."""
    answer: dict[str, Any] = {"errors": []}
    try:
        file = draft.file()
        answer["form"] = form(file, {}, _kind(file))
        if "name" in file.values:  # or else it needs a sound design to be named
            answer["text"] = file.text()
        antenna = guessed_antenna(file)
        answer |= shown(draft, antenna, guessed=antenna.searched) | {"text": file.text()}
    except DesignError as error:
        answer["errors"] = beside_fields(problems_of(error))
    return answer


def _kind(file: DesignFile) -> str:
    with suppress(DesignError, Refusal):
        return kind_of(file.design)
    return str(file.value("construction.kind") or COMMONEST)


def part(name: str, *arguments: object) -> str:
    """Renders one part of the page as HTML."""
    return str(getattr(templates().get_template("editor/design.html").module, name)(*arguments))


def shown(draft: Draft, antenna: Antenna, guessed: bool) -> dict[str, Any]:
    pinned, kind = draft.pinned_antenna(), str(antenna.design.construction.kind)
    units = antenna.units
    return {
        "form": form(draft.file(), antenna.file.chosen, kind),
        "guessed": guessed,
        "fixed": antenna.file.text(),
        "parts": {
            "summary": part("summary", antenna, units, guessed),
            "plan": part("plan", plan(antenna, pinned), units),
            "elements": part("elements", antenna, pinned, units),
            "warnings": part("warnings", () if guessed else antenna.warnings),
        },
    }
