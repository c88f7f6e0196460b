"""The parts of the page that show an antenna's curves and figures."""

from dataclasses import dataclass
from functools import cached_property

from lpda_cad.antenna.result import Antenna
from lpda_cad.editor.words import notices, part
from lpda_cad.report import page
from lpda_cad.simulation.findings import Finding, findings
from lpda_cad.simulation.verdict import Performance
from lpda_solver.array import Goal
from lpda_solver.sweep import Sweep

FIRST_ESTIMATE, PREVIEW = "first estimate", "preview"


@dataclass(frozen=True)
class Curves:
    antenna: Antenna
    model: str
    bands: list[Sweep]
    standing: str = ""  # their label, if they are not the final ones

    @property
    def goal(self) -> Goal:
        return self.antenna.goal

    @cached_property
    def findings(self) -> list[Finding]:
        return list(findings(self.goal, self.bands))


def parts_of(
    own: Curves, pinned: Curves | None, whole: Performance | None = None
) -> dict[str, str]:
    """Returns the parts, with the warnings and the patterns of any `whole` simulation. A pinned
    design is judged by its own goal."""
    elsewhere = pinned and (pinned.goal.low > own.goal.high or pinned.goal.high < own.goal.low)
    beside = pinned.bands if pinned and not elsewhere else ()
    return {
        "curves": part("curves", own, page.graphs(own.goal, own.bands, pinned=beside), elsewhere),
        "verdicts": part("verdicts", own, pinned, whole, notices(whole.warnings if whole else ())),
        "glance-figures": part("figures", own, own.standing),
    }
