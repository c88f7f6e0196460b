"""Simulates, draws and builds a design. Each job has a process, and tells the page as it goes."""

import base64
import io
import zipfile
from pathlib import Path

from lpda_cad.antenna.result import Antenna
from lpda_cad.editor.document import Question
from lpda_cad.editor.jobs import Tell, progress_to
from lpda_cad.editor.preview import part
from lpda_cad.editor.words import notices
from lpda_cad.errors import DesignWarning
from lpda_cad.report import page
from lpda_cad.simulation.verdict import Performance
from lpda_cad.solids.glb import glb
from lpda_solver.array import WIRE, Unsolvable

_ESTIMATE, _PREVIEW = "first estimate", "preview"


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def simulate(tell: Tell, scratch: Path, question: Question) -> None:
    """Sends the 3D model, then the fast curves, and then the final ones if it is no estimate."""
    design, pinned = question.design, question.pinned
    antenna, other = design.antenna(), pinned.antenna_if_any() if pinned else None
    other_estimate = bool(pinned and other and pinned.is_estimate)
    tell({"model": _base64(glb(antenna.kit)), "progress": "Simulating"})

    def curves(standing: str) -> None:
        """Sends the curves. `standing` labels them, if they are not the final ones."""
        own = simulated(tell, antenna, WIRE if standing else None)
        if isinstance(own, DesignWarning):
            said = part("warnings", notices([own]))
            tell({"parts": {"curves": said, "verdicts": "", "glance-figures": ""}})
            return
        its_standing = _ESTIMATE if other_estimate else standing and _PREVIEW
        beside = other and simulated(tell, other, WIRE if its_standing else None)
        beside = beside if isinstance(beside, Performance) else None
        tell({"parts": _figures(own, standing, beside, its_standing)})

    if design.is_estimate:
        curves(_ESTIMATE)
        return
    if antenna.construction.backend != WIRE:
        curves(_PREVIEW)
    curves("")


def _figures(
    own: Performance, standing: str, pinned: Performance | None, its_standing: str
) -> dict[str, str]:
    """Returns the parts that show a simulation. A pinned design is judged by its own goal."""
    elsewhere = pinned and (pinned.goal.low > own.goal.high or pinned.goal.high < own.goal.low)
    graphs = page.graphs(own, pinned=pinned.results.bands if pinned and not elsewhere else ())
    warnings = notices(() if standing else own.warnings)
    return {
        "curves": part("curves", own, standing, graphs, elsewhere),
        "verdicts": part("verdicts", own, standing, pinned, its_standing, warnings),
        "glance-figures": part("figures", own, standing),
    }


def simulated(tell: Tell, antenna: Antenna, model: str | None) -> Performance | DesignWarning:
    try:
        return Performance(antenna, model, progress_to(tell))
    except Unsolvable as error:
        return DesignWarning("not-simulated", "", f"The antenna was not simulated: {error}")


def sheets(tell: Tell, scratch: Path, question: Question) -> None:
    from lpda_cad.drawings.output.svg import svg
    from lpda_cad.package.writers import build_package

    kinds = ["drawings", "simulation"]
    built = build_package(question.design.saved(), scratch, kinds, progress_to(tell))
    paths = sorted(built.folder.glob("drawings/*.dxf"))
    for path in paths:
        tell({"sheet": {"name": path.stem, "count": len(paths), "svg": svg(path.read_bytes())}})


def package(tell: Tell, scratch: Path, question: Question) -> None:
    from lpda_cad.package.writers import build_package

    folder = build_package(question.design.saved(), scratch, None, progress_to(tell)).folder
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            entry = zipfile.ZipInfo(path.relative_to(folder).as_posix())  # undated
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    tell({"zip": _base64(buffer.getvalue())})
