"""What follows each keystroke: the form with its errors, the plan, and the elements."""

from typing import Any

from lpda_cad.antenna.result import Antenna
from lpda_cad.design.element_rows import section_name
from lpda_cad.editor import lines
from lpda_cad.editor.changes import rows_of, why_no_table
from lpda_cad.editor.curves import PREVIEW, Curves, parts_of
from lpda_cad.editor.document import Document, Question
from lpda_cad.editor.estimates import estimated
from lpda_cad.editor.form import form, other_lines
from lpda_cad.editor.plan import plan
from lpda_cad.editor.words import LABELS, notices, part, placed
from lpda_cad.errors import DesignError, problems_of
from lpda_solver.array import FULL_WAVE

_RETYPE = "Its line in the file cannot be read. Type the value again, or see “Other lines”."


def preview(question: Question) -> dict[str, Any]:
    """Returns the form and its errors, and the design or else any last good one."""
    design, split = question.design, lines.split(question.design.text)
    faults = lines.unreadable(split)
    answer = {"form": form(design), "others": other_lines(split, faults), "errors": []}
    try:
        design.antenna()
    except DesignError as error:
        keys = dict.fromkeys(split[n].key for n in faults if split[n].key in LABELS)
        retyped = [{"key": key, "message": _RETYPE} for key in keys]
        answer["errors"] = retyped if faults else placed(problems_of(error))
        if question.last_good and question.last_good.antenna_if_any():
            answer |= _shown(question.last_good, question.pinned)
        return answer | {"sound": False}
    return answer | _shown(design, question.pinned) | {"sound": True}


def _shown(design: Document, pinned: Document | None) -> dict[str, Any]:
    antenna, estimate = design.antenna(), design.is_estimate
    other = pinned.antenna_if_any() if pinned else None
    other_estimate = bool(pinned and other and pinned.is_estimate)
    drawn = plan(antenna, other)
    return {
        "estimate": estimate,
        "curves": None if estimate or other_estimate else _estimated(antenna, other),
        "elements": _elements(antenna),
        "noTable": why_no_table(antenna),
        "parts": {
            "summary": part("summary", antenna, estimate),
            "glance-size": part("glance", antenna, drawn, estimate),
            "plan": part("plan", antenna, drawn, estimate, other_estimate),
            "feeder": part("feeder", antenna),
            "pinned": part("pinned", other, other_estimate) if pinned else "",
            "warnings": part("warnings", notices(() if estimate else antenna.warnings)),
        },
    }


def _estimated(antenna: Antenna, pinned: Antenna | None) -> dict[str, str] | None:
    """Returns the parts that show the curves, if each design on screen can be estimated."""
    own = Curves(antenna, FULL_WAVE, estimated(antenna), PREVIEW)
    other = Curves(pinned, FULL_WAVE, estimated(pinned), PREVIEW) if pinned else None
    return parts_of(own, other) if own.bands and (not other or other.bands) else None


def _elements(antenna: Antenna) -> list[dict[str, object]]:
    """Returns each element's number, cells and built diameter, in the order of the file's rows."""
    found: list[dict[str, object]] = [
        {"number": one.number, "cells": lines.cells(row), "diameter": section_name(one)}
        for one, row in zip(antenna.array.elements, rows_of(antenna), strict=True)
    ]
    if antenna.searched or antenna.array.method != "table":
        return found
    given = antenna.design.array.elements or ()
    order = sorted(range(len(given)), key=lambda n: given[n].position)
    if given[order[0]].length < given[order[-1]].length:
        order.reverse()
    return [found[order.index(n)] for n in range(len(given))]
