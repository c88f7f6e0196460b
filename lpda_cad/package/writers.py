"""Runs the writers that a build asks for. Each is imported only when it is needed."""

import json
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from lpda_cad.antenna.pipeline import make_antenna
from lpda_cad.antenna.reach import Keep, keep_nothing
from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import Saved, remembered
from lpda_cad.design.schema import Design
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import DesignError, DesignWarning, suggest
from lpda_cad.package.earlier import Earlier
from lpda_cad.package.folder import write_package
from lpda_cad.parts.kit import Kit, Solids
from lpda_cad.simulation.checked import with_power
from lpda_cad.solids.worker import Kernel, KernelError
from lpda_solver.array import Array, Progress, Unsolvable, quiet

if TYPE_CHECKING:
    from lpda_cad.drawings.content.testing import Expected
    from lpda_cad.simulation.verdict import Performance

OUTPUTS = ("drawings", "model", "print", "flat", "board", "simulation", "report")
Warnings = list[DesignWarning]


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
    keep: Keep = keep_nothing,
) -> Package:
    """Writes the package. The simulation has every core. Then the CAD kernel works in its own
    process, while this one draws."""
    kinds, folder = _kinds(only), folder or default_folder(file)
    simulating = bool(kinds & {"simulation", "report"})
    file.validate()
    progress("Solving")
    antenna = make_antenna(file, progress, keep=keep)
    earlier = Earlier.of(folder, antenna)
    performance, warnings = _simulated(antenna, progress) if simulating else (None, [])
    power = performance.power if performance else None
    with Kernel() as kernel:
        model = _start_step(antenna.kit, "model", kernel) if "model" in kinds else dict
        if performance and performance.tolerances:
            antenna = antenna.with_tolerances(performance.tolerances.loosest)
        elif not simulating and earlier.tolerances:
            antenna = antenna.with_tolerances(earlier.tolerances)
        if performance:
            antenna = replace(antenna, power=power.summary() if power else None)
        else:
            antenna = with_power(antenna)
        figures = performance.headlines if performance else earlier.figures
        expected = performance.expected if performance else earlier.expected
        printed = _start_step(antenna.kit, "print", kernel) if "print" in kinds else dict
        files = _shop_files(antenna, kinds, progress)
        if "drawings" in kinds:
            progress("Drawing")
            files |= _drawn(antenna, figures, expected, warnings)
        progress("Modelling the STEP files")
        files |= model() | _printed_steps(printed, warnings)
    antenna = antenna.with_warnings(*warnings)
    files |= _simulated_files(antenna, performance, kinds, list(files), progress)

    progress("Writing")
    summary = antenna.summary() | {"effort": antenna.effort.summary(), "simulated": figures}
    summary["expected_sweep"] = expected
    summary |= {} if simulating else earlier.results
    files["design.json"] = (json.dumps(summary, indent=2) + "\n").encode()
    late = write_package(folder, files, file.path, lambda n: earlier.same and _kind(n) not in kinds)
    own = folder / "design.toml"
    if file.path and own.samefile(file.path) and file.changes:
        message = f"{own} is left as it was, so it lacks the changes made with --set."
        late.append(DesignWarning("changes-not-saved", "", message))
    return Package(folder, antenna.with_warnings(*late), tuple(files))


def default_folder(file: DesignFile) -> Path:
    """Returns out/<design>, unless the file is a package's own design.toml, which rebuilds that."""
    path = file.path
    if path and path.name == "design.toml" and path.with_name("design.json").exists():
        return path.parent
    return Path("out", file.stem)


def _kinds(only: Collection[str] | None) -> set[str]:
    kinds = {kind.strip().lower().rstrip("/") for kind in only or OUTPUTS} - {""}
    for kind in sorted(kinds - set(OUTPUTS)):
        raise DesignError(f"--only {kind}: this is not a kind of output. {suggest(kind, OUTPUTS)}")
    return kinds


def _kind(name: str) -> str:
    return name.partition("/")[0].removesuffix(".html")


def _start_step(kit: Kit, folder: str, kernel: Kernel) -> Callable[[], dict[str, bytes]]:
    """Returns a function that waits for the STEP files. If they are saved, no kernel loads."""
    inputs = (kit.solids if folder == "model" else Solids(items=tuple(kit.printed)), folder)
    saved = Saved(Kernel.step_files, *inputs)
    if files := saved.load():
        return lambda: dict(files)
    pending = kernel.step_files(*inputs)
    return lambda: saved.save(pending.result())


def _sheets(
    kit: Kit,
    design: Design,
    array: Array,
    simulated: Mapping[str, str],
    code: str,
    expected: "Expected",
) -> tuple[str, dict[str, bytes]]:
    """Returns the letters that the typeface lacks, and the files of drawings/."""
    from lpda_cad.drawings.content.contents import Brief
    from lpda_cad.drawings.drafting.lettering import unprintable
    from lpda_cad.drawings.sheets import drawing_files

    words = "".join(design.drawing.model_dump().values())
    saved = Saved(drawing_files, kit.solids, kit.tools)  # its projections, which suit any paper
    known = saved.load() or {}
    files = drawing_files(kit, Brief(design, array, simulated, code, expected), known)
    saved.save(known)
    return unprintable(words + ("" if design.drawing.title else design.name)), files


def _drawn(
    antenna: Antenna, figures: Mapping[str, str], expected: "Expected", warnings: Warnings
) -> dict[str, bytes]:
    inputs = (antenna.kit, antenna.design, antenna.array, figures, antenna.code, expected)
    missing, files = remembered(_sheets, *inputs)
    if missing:
        message = (
            f"The sheets' typeface has no {' '.join(missing)}, so these print as boxes. Give "
            "drawing.title and the other text in Latin, Greek or Cyrillic letters."
        )
        warnings.append(DesignWarning("missing-letters", "drawing.title", message))
    return files


def _printed_steps(steps: Callable[[], dict[str, bytes]], warnings: Warnings) -> dict[str, bytes]:
    """Waits for the printed parts' STEP files. The rest of print/ does not need the kernel."""
    try:
        return steps()
    except KernelError as error:
        message = f"print/ has no STEP files. {error.failure}"
        warnings.append(DesignWarning("no-step-files", "", message))
        return {}


def _simulated(antenna: Antenna, progress: Progress) -> tuple["Performance | None", Warnings]:
    from lpda_cad.simulation.verdict import Performance

    progress("Simulating")
    try:
        performance = Performance(antenna, progress=progress)
    except Unsolvable as error:
        return None, [DesignWarning("not-simulated", "", f"The antenna was not simulated: {error}")]
    warnings, study = performance.warnings, performance.tolerances
    return performance, warnings + (study.warnings if study else [])


def _simulated_files(
    antenna: Antenna,
    performance: "Performance | None",
    kinds: set[str],
    others: list[str],
    progress: Progress,
) -> dict[str, bytes]:
    files = {}
    if performance and "simulation" in kinds:
        from lpda_cad.package.simulation_files import gain_table, nec_deck, touchstone

        name, goal, model = antenna.design.name, performance.goal, performance.model
        wires, (bands, remark) = antenna.construction.model(antenna.array), performance.as_wires()
        files["simulation/antenna.nec"] = nec_deck(wires, goal, bands, name, remark)
        for stem, ohms in (("antenna", goal.impedance), ("antenna-50-ohm", 50)):
            files[f"simulation/{stem}.s1p"] = touchstone(performance.sweep, ohms, name, model)
        files["simulation/antenna-factor.csv"] = gain_table(performance.sweep, goal, model)
    if "report" in kinds:
        from lpda_cad.report.page import report

        progress("Writing the report")
        links = [*others, *files, "design.json"]
        files["report.html"] = report(antenna, performance, links)
    return files


def _shop_files(antenna: Antenna, kinds: set[str], progress: Progress) -> dict[str, bytes]:
    kit, bed = antenna.kit, antenna.design.print.bed
    files = {"design.toml": antenna.file.text().encode()}
    files |= remembered(_lists, kit)
    if "flat" in kinds:
        files |= remembered(_flat, replace(kit.solids, tools=kit.tools))
    if "board" in kinds and kit.artwork:
        from lpda_cad.package.gerber import gerber_zip

        files["board/gerber.zip"] = gerber_zip(kit.artwork)
    if "print" in kinds:
        progress("Meshing the printed parts")
        items, tools = (tuple(i for i in own if i.printable) for own in (kit.items, kit.tools))
        files |= remembered(_printed, Solids(items=items, tools=tools), bed)
    if "model" in kinds:
        files |= remembered(_meshes, kit.solids)
    return files


def _lists(kit: Kit) -> dict[str, bytes]:
    from lpda_cad.package.lists import bill_of_materials, cut_list

    return {"bom.csv": bill_of_materials(kit), "cut-list.csv": cut_list(kit)}


def _flat(solids: Solids) -> dict[str, bytes]:
    from lpda_cad.drawings.sheets import flat_files

    return flat_files(solids)


def _printed(solids: Solids, bed: tuple[float, float]) -> dict[str, bytes]:
    from lpda_cad.solids.mesh_files import print_files

    return print_files(solids, bed)


def _meshes(solids: Solids) -> dict[str, bytes]:
    from lpda_cad.solids.glb import glb
    from lpda_cad.solids.mesh_files import assembly_stl

    return {"model/assembly.stl": assembly_stl(solids), "model/assembly.glb": glb(solids)}
