"""The editor's slow work. Each job runs in its own process, and tells the page as it goes."""

import base64
import io
import zipfile
from pathlib import Path

from lpda_cad.antenna.pipeline import guessed_antenna, make_antenna
from lpda_cad.antenna.result import Antenna
from lpda_cad.design.text import decoded
from lpda_cad.design_file.file import DesignFile, plain_spaces
from lpda_cad.editor.draft import Draft
from lpda_cad.editor.jobs import Tell
from lpda_cad.editor.preview import part, shown
from lpda_cad.errors import DesignError, DesignWarning
from lpda_cad.report import console, page
from lpda_cad.simulation.verdict import Performance
from lpda_cad.solids.glb import glb
from lpda_solver.array import WIRE, Progress, Unsolvable

PRELOADED = (__name__, "lpda_solver.surface.simulation")
_FAST = "From the fast wire model. The full-wave result will replace these."
_UNTUNED = "The first estimate, in the fast wire model. The search goes on to tune out any dips."


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def _progress(tell: Tell, prefix: str = "") -> Progress:
    return lambda stage: tell({"progress": prefix + stage})


def follow(tell: Tell, scratch: Path, draft: Draft) -> None:
    """Sends the 3D model, any search's result, and then the fast and the final curves."""
    antenna = guessed_antenna(draft.file())
    tell({"model": _base64(glb(antenna.kit))})
    if antenna.searched:
        _curves(tell, draft, antenna, WIRE, _UNTUNED)
        tell({"progress": "Searching for a design that meets the goal"})
        antenna = make_antenna(draft.file(), _progress(tell, "Searching. "))
        tell(shown(draft, antenna, guessed=False))
        tell({"model": _base64(glb(antenna.kit))})
    tell({"progress": "Simulating"})
    if antenna.construction.backend != WIRE:
        _curves(tell, draft, antenna, WIRE, _FAST)
    _curves(tell, draft, antenna, None, "")


def _curves(tell: Tell, draft: Draft, antenna: Antenna, model: str | None, preview: str) -> None:
    """Sends the simulated curves. `preview` labels them, if they are not the final ones."""

    def simulated(one: Antenna | None) -> Performance | str:
        try:
            return Performance(one, model, _progress(tell)) if one else ""
        except Unsolvable as error:
            return f"The antenna was not simulated: {error}"

    own, pinned = simulated(antenna), simulated(draft.pinned_antenna())
    other = None if isinstance(pinned, str) else pinned
    if isinstance(own, str):
        html = part("warnings", [DesignWarning("not-simulated", "", own)])
    else:
        graphs = page.graphs(own, pinned=other.results.bands if other else ())
        html = part("curves", own, other, graphs, preview)
    tell({"parts": {"curves": html}})


def shortest(tell: Tell, scratch: Path, draft: Draft) -> None:
    """Searches for the shortest design, and sends each verified one, so a stop keeps the best."""

    def keep(file: DesignFile, outcome: object = None) -> None:
        tell({"best": file.text()})

    keep(make_antenna(draft.saved(), _progress(tell), aim="length", keep=keep).file)


def sheets(tell: Tell, scratch: Path, draft: Draft) -> None:
    from lpda_cad.drawings.output.svg import svg
    from lpda_cad.package.writers import build_package

    built = build_package(draft.saved(), scratch, ["drawings", "simulation"], _progress(tell))
    paths = sorted(built.folder.glob("drawings/*.dxf"))
    for path in paths:
        tell({"sheet": {"name": path.stem, "count": len(paths), "svg": svg(path.read_bytes())}})


def package(tell: Tell, scratch: Path, draft: Draft) -> None:
    from lpda_cad.package.writers import build_package

    folder = build_package(draft.saved(), scratch, None, _progress(tell)).folder
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            entry = zipfile.ZipInfo(path.relative_to(folder).as_posix())  # undated
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    tell({"zip": _base64(buffer.getvalue())})


def opened(
    tell: Tell, scratch: Path, name: str, raw: bytes, units: str | None, columns: str | None
) -> None:
    """Opens a design file, or imports any other kind of file."""
    from lpda_cad.importers.source import is_design_file, refuse_by_name
    from lpda_cad.intake.design import take_in

    refuse_by_name(name)
    text = decoded(raw, name, any_code_page=not name.lower().endswith(".toml"))
    stem = Path(name).stem
    if is_design_file(name, text):
        if not DesignFile(name, None, plain_spaces(text)).values:
            raise DesignError(f"{name}: is empty. Check that it is the right file.")
        tell({"opened": {"name": stem, "text": text, "notes": ""}})
        return
    tell({"progress": f"Importing {name}"})
    made = take_in(name, text, stem, None, {}, units, columns)
    proof = console.side_by_side(*made.proof.sweeps) if made.proof.sweeps else ""
    own = [*made.about_the_source, *made.proof.warnings]
    notes = part("imported", [*made.read, *made.inferred], own, proof)
    tell({"opened": {"name": stem, "text": made.file.text(), "notes": notes}})


JOBS = (follow, shortest, sheets, package)
