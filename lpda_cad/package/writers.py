"""Runs the writers that a build asks for. Each is imported only when it is needed."""

import json
from collections.abc import Callable, Collection
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lpda_cad.antenna import Antenna, Progress, make_antenna, quiet
from lpda_cad.cache import Saved, remembered
from lpda_cad.design.file import DesignFile
from lpda_cad.errors import DesignError, suggest
from lpda_cad.package.folder import is_current, write_package
from lpda_cad.parts.kit import Kit
from lpda_cad.solids.worker import step_writer
from lpda_solver.array import Unsolvable
from lpda_solver.sizes import STEPS

if TYPE_CHECKING:
    from lpda_cad.simulation.performance import Performance

KINDS = ("drawings", "model", "print", "flat", "simulation", "report")


@dataclass(frozen=True)
class Package:
    folder: Path
    antenna: Antenna
    files: tuple[str, ...]


def build_package(
    file: DesignFile,
    folder: Path | None = None,
    only: Collection[str] | None = None,
    progress: Progress = quiet,
) -> Package:
    kinds = _kinds(only)
    folder = folder or default_folder(file)
    file.validate()
    with ExitStack() as stack:
        progress("Solving")
        antenna = make_antenna(file, progress)
        finish_step = _start_step(antenna.kit, stack) if "model" in kinds else None
        # What --only leaves out may stay, but only if it shows this same design.
        earlier = _earlier_summary(folder, antenna)
        simulating, performance = bool(kinds & {"simulation", "report"}), None
        if simulating:
            antenna, performance = _simulated(antenna, progress)
        elif earlier:
            antenna = _as_before(antenna, earlier)
        files = _shop_files(antenna, kinds, progress)
        files |= _simulated_files(antenna, performance, kinds, list(files), progress)
        if finish_step:
            progress("Modelling the STEP files")
            files |= finish_step()

    progress("Writing")
    summary = antenna.summary()
    if earlier and not simulating:
        summary["warnings"] = earlier["warnings"]
    files["design.json"] = (json.dumps(summary, indent=2) + "\n").encode()
    warnings = write_package(
        folder, files, file.path, lambda name: bool(earlier) and _kind(name) not in kinds
    )
    own = folder / "design.toml"
    if file.path and own.samefile(file.path) and file.changes:
        warnings.append(f"{own} is left as it was, so it lacks the changes made with --set.")
    return Package(folder, replace(antenna, warnings=(*antenna.warnings, *warnings)), tuple(files))


def default_folder(file: DesignFile) -> Path:
    """out/<design>. A package's own design.toml rebuilds that package."""
    if (
        file.path
        and file.path.name == "design.toml"
        and (file.path.parent / "design.json").exists()
    ):
        return file.path.parent
    return Path("out", file.stem)


def _kinds(only: Collection[str] | None) -> set[str]:
    kinds = {kind.strip().lower().rstrip("/") for kind in only or KINDS} - {""}
    for kind in sorted(kinds - set(KINDS)):
        raise DesignError(f"--only {kind}: this is not a kind of output. {suggest(kind, KINDS)}")
    return kinds


def _kind(name: str) -> str:
    return name.partition("/")[0].removesuffix(".html")


def _start_step(kit: Kit, stack: ExitStack) -> Callable[[], dict[str, bytes]]:
    """Returns what waits for the STEP files. If they are saved, the kernel never loads."""
    saved = Saved("step", kit.solids)
    if files := saved.load():
        return lambda: dict(files)
    pending = stack.enter_context(step_writer(kit))
    return lambda: saved.save(pending.result())


def _earlier_summary(folder: Path, antenna: Antenna) -> dict[str, Any] | None:
    """The folder's design.json, if that was built from this design and came out the same."""
    summary, design = antenna.summary(), antenna.file.text().encode()
    try:
        earlier: dict[str, Any] = json.loads((folder / "design.json").read_bytes())
        same = all(earlier[key] == summary[key] for key in ("elements", "feeder"))
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return earlier if same and is_current(folder, "design.toml", design) else None


def _as_before(antenna: Antenna, earlier: dict[str, Any]) -> Antenna:
    """With the tolerances that the files which stay were given by a simulation."""
    saved = earlier.get("tolerances_mm")
    if not isinstance(saved, dict) or saved.keys() != antenna.construction.tightest.keys():
        return antenna
    return antenna.toleranced(saved) if all(size in STEPS for size in saved.values()) else antenna


def _simulated(antenna: Antenna, progress: Progress) -> tuple[Antenna, "Performance | None"]:
    """The antenna comes back with the simulation's tolerances and warnings."""
    from lpda_cad.simulation.performance import Performance

    progress("Simulating")
    try:
        performance = Performance(antenna, progress=progress)
    except Unsolvable as error:
        warning = f"The antenna was not simulated: {error}"
        return replace(antenna, warnings=(*antenna.warnings, warning)), None
    warnings = performance.warnings
    if tolerances := performance.tolerances:
        antenna = antenna.toleranced(tolerances.loosest)
        warnings += tolerances.warnings
    return replace(antenna, warnings=(*antenna.warnings, *warnings)), performance


def _simulated_files(
    antenna: Antenna,
    performance: "Performance | None",
    kinds: set[str],
    others: list[str],
    progress: Progress,
) -> dict[str, bytes]:
    files = {}
    if performance and "simulation" in kinds:
        from lpda_cad.package.simulation_files import nec_deck, touchstone

        name, goal, model = antenna.design.name, performance.goal, performance.run.name
        wires, (bands, remark) = antenna.construction.model(antenna.array), performance.as_wires()
        files["simulation/antenna.nec"] = nec_deck(wires, goal, bands, name, remark)
        files["simulation/antenna.s1p"] = touchstone(performance.sweep, goal, name, model)
    if "report" in kinds:
        from lpda_cad.report.page import report

        progress("Writing the report")
        links = [*others, *files, "design.json", *["model/assembly.step"] * ("model" in kinds)]
        files["report.html"] = report(antenna, performance, links)
    return files


def _shop_files(antenna: Antenna, kinds: set[str], progress: Progress) -> dict[str, bytes]:
    from lpda_cad.package.lists import bill_of_materials, cut_list

    kit = antenna.kit
    files = {
        "design.toml": antenna.file.text().encode(),
        "bom.csv": bill_of_materials(kit),
        "cut-list.csv": cut_list(kit),
    }
    if "drawings" in kinds:
        progress("Drawing")
        from lpda_cad.drawings.sheets import drawing_files

        files |= drawing_files(kit, antenna.design)
    if "flat" in kinds:
        from lpda_cad.drawings.sheets import flat_files

        files |= flat_files(kit)
    if "print" in kinds:
        progress("Meshing the printed parts")
        files |= remembered(lambda: _printed(kit), "print", kit.solids, repr(kit.tools))
    if "model" in kinds:
        files |= remembered(lambda: _meshes(kit), "meshes", kit.solids)
    return files


def _printed(kit: Kit) -> dict[str, bytes]:
    from lpda_cad.solids.mesh_files import print_files

    return print_files(kit)


def _meshes(kit: Kit) -> dict[str, bytes]:
    from lpda_cad.solids.glb import glb
    from lpda_cad.solids.mesh_files import assembly_stl

    return {"model/assembly.stl": assembly_stl(kit), "model/assembly.glb": glb(kit)}
