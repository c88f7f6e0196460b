"""Mends a design that misses its goal, as near to it as can be, and says what was changed."""

import textwrap
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from lpda_cad.antenna import reach
from lpda_cad.antenna.hardware import USUAL_VSWR
from lpda_cad.antenna.refusals import explained
from lpda_cad.antenna.result import Antenna
from lpda_cad.antenna.searching import search
from lpda_cad.antenna.steps import built, prepared
from lpda_cad.errors import refuse
from lpda_solver.array import Progress

_ROUNDING = 0.51  # mm, which a size may move by only being written down


def least_changed(given: Antenna, progress: Progress, keep: reach.Keep) -> Antenna:
    file = given.file
    with explained(file):
        if not given.mendable:
            why = "least-change moves only straight dipoles. Leave --for out, for a new array."
            raise refuse("array.method", why)
        if file.design.goal.vswr is None:
            file = file.choosing({"goal.vswr": USUAL_VSWR})
        keys, outcome = search(
            file.design, "least-change", progress, lambda keys, how: keep(file.choosing(keys), how)
        )
        if not outcome:
            why = "this antenna is too large to simulate. Use fewer elements, or a narrower band."
            raise refuse("array.count or goal.band", why)
        ready, _, ignored = prepared(file.choosing(keys), "goal")
        antenna = built(ready, ignored)
    changes = tuple(_changes(given, antenna))
    remarks = [f"Changed from {file.stem} by optimize --for least-change:", *changes]
    comment = "".join(f"# {line}\n" for one in remarks for line in textwrap.wrap(one, 98))
    noted = replace(antenna.file, original=comment * bool(changes) + file.original)
    warnings = (*reach.shortfall(antenna.goal, outcome, mending=True), *antenna.warnings)
    return replace(antenna, file=noted, warnings=warnings, changes=changes)


def _changes(old: Antenna, new: Antenna) -> Iterator[str]:
    units, was, now = new.units, old.array, new.array

    def change(what: str, before: float, after: float, fine: bool = False) -> Iterator[str]:
        if abs(after - before) > (0.02 if fine else _ROUNDING):
            yield f"{what}, from {units.figure(before, fine)} to {units.text(after, fine)}."

    for a, b in zip(was.elements, now.elements, strict=True):
        yield from change(f"The length of element {a.number}", a.length, b.length)
    for (a, b), (c, d) in zip(pairwise(was.elements), pairwise(now.elements), strict=True):
        what = f"The spacing of elements {a.number} and {b.number}"
        yield from change(what, b.position - a.position, d.position - c.position)
    before, after = was.feeder, now.feeder
    strips = change("The width of the feeder's strips", before.width, after.width, fine=True)
    for line in (*change("The feeder's gap", before.gap, after.gap, fine=True), *strips):
        yield f"{line} That takes it from {before.impedance:.0f} to {after.impedance:.0f} ohm."
    if before.termination.kind != after.termination.kind:
        yield f"The feeder's rear end, from {before.termination.kind} to {after.termination.kind}."
    yield from change("The stub", before.termination.length, after.termination.length)
