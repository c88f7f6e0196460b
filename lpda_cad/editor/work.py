"""Simulates, draws and builds a design. Each job has a process, and tells the page as it goes."""

import base64
import io
import zipfile
from pathlib import Path

from lpda_cad.antenna.result import Antenna
from lpda_cad.editor.curves import FIRST_ESTIMATE, PREVIEW, Curves, parts_of
from lpda_cad.editor.document import Question
from lpda_cad.editor.estimates import Solved
from lpda_cad.editor.jobs import Tell, progress_to
from lpda_cad.editor.words import notices, part
from lpda_cad.errors import DesignWarning
from lpda_cad.simulation.run import Swept
from lpda_cad.simulation.verdict import Performance
from lpda_cad.solids.glb import glb
from lpda_solver.array import WIRE, Unsolvable
from lpda_solver.sweep import Sweep


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def simulate(tell: Tell, scratch: Path, question: Question, is_kept: bool) -> None:
    """Sends the 3D model, then the fast curves, and then the final ones if it is no estimate.

    Last it sends the server what it needs to estimate the next edit, unless that `is_kept` already.
    """
    design, pinned = question.design, question.pinned
    antenna, other = design.antenna(), pinned.antenna_if_any() if pinned else None
    other_estimate = bool(pinned and other and pinned.is_estimate)
    tell({"model": _base64(glb(antenna.kit)), "progress": "Simulating"})

    def curves(standing: str) -> Performance | None:
        """Sends the curves. `standing` labels them, if they are not the final ones."""
        its_standing, beside = FIRST_ESTIMATE if other_estimate else standing and PREVIEW, None
        its = other and simulated(tell, other, WIRE if its_standing else None)
        if isinstance(its, Performance):
            beside = Curves(its.antenna, its.model, its.results.bands, its_standing)

        def send(model: str, bands: list[Sweep], whole: Performance | None = None) -> None:
            tell({"parts": parts_of(Curves(antenna, model, bands, standing), beside, whole)})

        own = simulated(tell, antenna, WIRE if standing else None, send)
        if isinstance(own, DesignWarning):
            said = part("warnings", notices([own]))
            tell({"parts": {"curves": said, "verdicts": "", "glance-figures": ""}})
            return None
        send(own.model, own.results.bands, None if standing else own)
        return own

    if design.is_estimate:
        curves(FIRST_ESTIMATE)
        return
    if antenna.construction.backend != WIRE and not question.has_curves:
        curves(PREVIEW)
    if (final := curves("")) and final.model != WIRE and not is_kept:
        tell({"solved": Solved.of(final)})


def simulated(
    tell: Tell, antenna: Antenna, model: str | None, swept: Swept | None = None
) -> Performance | DesignWarning:
    try:
        return Performance(antenna, model, progress_to(tell), swept)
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
