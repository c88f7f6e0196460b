"""The public functions. Each mirrors a command, and raises DesignError for bad input."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lpda_cad.design import data
from lpda_cad.design_file.file import DEFAULT_PRESET, check_free, open_design, save_design
from lpda_solver.array import Aim

if TYPE_CHECKING:
    import cadquery

    from lpda_cad.antenna.result import Antenna

Source = str | Path  # a preset's name, or the path of a design file
Settings = Mapping[str, object] | None  # like --set: {"array.tau": 0.85}


def _antenna(design: Source, settings: Settings, aim: Aim = "goal") -> "Antenna":
    from lpda_cad.antenna.pipeline import make_antenna  # here, so that a command starts quickly

    return make_antenna(open_design(design, settings), aim=aim)


def presets() -> dict[str, str]:
    """Returns each preset's title, by its name."""
    return {name: data.table(f"presets/{name}.toml")["name"] for name in data.names("presets")}


def new(
    path: str | Path,
    preset: Source = DEFAULT_PRESET,
    *,
    settings: Settings = None,
    force: bool = False,
) -> Path:
    """Writes a commented design file to edit, and returns its path.

    It starts from `preset`, with any `settings` changed. `force` replaces a file that exists.
    """
    from lpda_cad.antenna.help import with_help

    return save_design(with_help(open_design(preset, settings)), Path(path), force)


def solve(design: Source = DEFAULT_PRESET, *, settings: Settings = None) -> dict[str, Any]:
    """Returns the elements and the feeder, as `solve --json` prints them."""
    from lpda_cad.simulation.checked import with_power

    return with_power(_antenna(design, settings)).summary()


def build(
    design: Source = DEFAULT_PRESET,
    out: str | Path | None = None,
    *,
    only: Iterable[str] | None = None,
    settings: Settings = None,
) -> Path:
    """Writes the package and returns its folder. Any warnings are in its design.json.

    `out` is out/<design> if it is left out. `only` names some of drawings, model, print, flat,
    simulation and report; they are all written if it is left out.
    """
    from lpda_cad.package.writers import build_package

    kinds = only.split(",") if isinstance(only, str) else list(only or ())
    return build_package(open_design(design, settings), Path(out) if out else None, kinds).folder


def simulate(
    design: Source = DEFAULT_PRESET, *, settings: Settings = None, model: str | None = None
) -> dict[str, Any]:
    """Returns gain, match and front-to-back over the band, as `simulate --json` prints them.

    `model` is "full-wave" or "wire". Left out, it is the first for a twin boom or a flat antenna.
    """
    from lpda_cad.simulation.models import model_named
    from lpda_cad.simulation.verdict import simulated

    model = model_named(model)
    return simulated(_antenna(design, settings), model).summary()


def optimize(
    design: Source,
    out: str | Path,
    *,
    aim: str = "length",
    settings: Settings = None,
    force: bool = False,
) -> Path:
    """Writes a better antenna that meets the goal, or else the nearest, as a design file.

    `aim` is "length" for the shortest, "gain" for the most that fits, or "least-change" for the
    nearest to the given design. The file's opening comment then lists the changes.
    """
    from lpda_cad.antenna.pipeline import aim_named

    check_free(Path(out), force)
    return save_design(_antenna(design, settings, aim_named(aim)).file, Path(out), force)


def import_design(
    source: str | Path,
    out: str | Path,
    preset: Source | None = None,
    *,
    units: str | None = None,
    columns: str | Sequence[str] | None = None,
    settings: Settings = None,
    force: bool = False,
) -> list[str]:
    """Writes an element list, a NEC deck, or an EZNEC or MMANA-GAL model as a design file.

    Returns the warnings. The file's opening comment says how the source was read. With no `preset`,
    the goal and the construction are chosen to suit. `columns` names a list's columns in order.
    """
    from lpda_cad.intake.design import import_file

    made = import_file(Path(source), Path(out), preset, units, settings or {}, force, columns)
    return [warning.message for warning in made.warnings]


def read_sweep(path: str | Path) -> dict[str, list[float]]:
    """Returns an analyser's file as it saw the load, with any cable still in it.

    The keys are `frequency_mhz`, `resistance_ohm` and `reactance_ohm`.
    """
    from lpda_cad.sweeps.source import open_sweep

    sweep = open_sweep(path)
    return {
        "frequency_mhz": sweep.mhz.tolist(),
        "resistance_ohm": sweep.impedance.real.tolist(),
        "reactance_ohm": sweep.impedance.imag.tolist(),
    }


def compare(
    design: Source,
    sweep: str | Path,
    *,
    cable: str | None = None,
    cable_sweep: str | Path | None = None,
    out: str | Path | None = None,
    settings: Settings = None,
) -> dict[str, Any]:
    """Sets a built antenna's sweep beside its design, and returns what `compare --json` prints.

    The cable is found from the sweep, unless `cable` tells it, as in "RG-6, 3 m", or `cable_sweep`
    is a sweep of it with its far end open or shorted. `out` names an HTML page to write.
    """
    from lpda_cad.package.comparing import compare_files

    return compare_files(open_design(design, settings), sweep, cable, cable_sweep, out).summary()


def assembly(design: Source = DEFAULT_PRESET, *, settings: Settings = None) -> "cadquery.Assembly":
    """Returns the antenna in CadQuery, in millimetres, with named and coloured parts."""
    from lpda_cad.solids.worker import KernelError

    kit = _antenna(design, settings).kit
    try:
        from lpda_cad.solids import exact
    except ImportError as error:
        raise KernelError(str(error)) from None
    return exact.assembly(kit)
