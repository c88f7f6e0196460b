"""The `lpda-cad` command."""

import atexit
import gc
import io
import json
import os
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from lpda_cad import api
from lpda_cad.design.quantities import size_name
from lpda_cad.design_file.file import (
    DEFAULT_PRESET,
    DesignFile,
    check_free,
    open_design,
    parse_setting,
    save_design,
)
from lpda_cad.errors import DesignError
from lpda_cad.parts.connectors import connectors
from lpda_cad.parts.stock import cables, stock_tables
from lpda_cad.report import console
from lpda_solver.array import Progress

app = typer.Typer(
    help="From a log-periodic antenna's requirements to what a shop needs to build it.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Design = Annotated[str, typer.Argument(help="A preset's name, or the path of a design file.")]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="TABLE.KEY=VALUE", help="Change a key. Repeat it for more."),
]
Preset = Annotated[str, typer.Option("--from", metavar="PRESET", help="The design to start from.")]
Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]
OutFile = Annotated[
    Path, typer.Option("-o", "--out", metavar="FILE", help="The design file to write.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def _settings(settings: list[str] | None) -> dict[str, object]:
    return dict(map(parse_setting, settings or ()))


def _open(design: str, settings: list[str] | None) -> DesignFile:
    return open_design(design, _settings(settings))


def _named(design: str, settings: list[str] | None) -> str:
    return shlex.join([design, *(word for one in settings or () for word in ("--set", one))])


@contextmanager
def _working(
    file: DesignFile, out: Path | None = None
) -> Iterator[tuple[Progress, Callable[[DesignFile, object], None]]]:
    """Shows progress, and keeps a search's best design if the user stops it."""
    kept: list[DesignFile] = []
    try:
        with console.progress(log=bool(out)) as progress:
            yield progress, lambda best, outcome: kept.append(best)
    except SystemExit:
        if kept:
            _offer(kept[-1], out or Path(f"{file.stem}-found.toml"))
        raise


@app.command("list")
def list_() -> None:
    """Show the presets, the stock tables, the cables and the connectors."""
    stock = (
        (table.name, f"{table.title}: {size_name(table.sizes[0])} to {size_name(table.sizes[-1])}")
        for table in stock_tables().values()
    )
    rows = [("PRESETS", ""), *api.presets().items(), ("", ""), ("STOCK", ""), *stock]
    rows += [("", ""), ("CABLES", "")]
    rows += [(c.name, f"{c.impedance:g} ohm, {c.diameter:g} mm outside") for c in cables().values()]
    rows += [("", ""), ("CONNECTORS", ""), *((c.name, c.summary) for c in connectors().values())]
    print(console.table(rows, "<<"))


@app.command()
def new(
    file: Path, preset: Preset = DEFAULT_PRESET, settings: Settings = None, force: Force = False
) -> None:
    """Write a commented design file to edit."""
    api.new(file, preset, settings=_settings(settings), force=force)
    print(f"Wrote {file}. Edit it, then run: lpda-cad build {file}")


@app.command()
def solve(
    design: Design = DEFAULT_PRESET,
    as_json: Json = False,
    steps: Annotated[bool, typer.Option("--steps", help="Show the worked procedure.")] = False,
    settings: Settings = None,
) -> None:
    """Show the element table."""
    from lpda_cad.antenna.pipeline import make_antenna
    from lpda_cad.simulation.checked import with_power

    file = _open(design, settings)
    with _working(file) as (progress, keep):
        antenna = with_power(make_antenna(file, progress, keep=keep))
    console.warn(antenna.warnings)
    print(json.dumps(antenna.summary(), indent=2) if as_json else console.element_table(antenna))
    if steps and not as_json:  # which always has them
        print("", console.steps(antenna), sep="\n")


@app.command()
def build(
    design: Design = DEFAULT_PRESET,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="DIR", help="The folder. [default: out/<design>]"),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KINDS", help="Some of drawings,model,print,flat,board,simulation,report."
        ),
    ] = None,
    settings: Settings = None,
) -> None:
    """Write the whole package: drawings, models, printed parts and lists."""
    from lpda_cad.package.writers import build_package

    kinds = [kind for listed in only or () for kind in listed.split(",")]
    file = _open(design, settings)
    with _working(file) as (progress, keep):
        package = build_package(file, out, kinds, progress, keep)
    antenna = package.antenna
    console.warn(antenna.warnings, _named(design, settings))
    firsts = (
        "report.html",
        "drawings/drawings.pdf",
        "board/gerber.zip",
        "model/assembly.step",
        "bom.csv",
    )
    print(
        console.headline(antenna),
        *console.choices(antenna),
        f"Wrote {len(package.files)} files to {package.folder}.",
        f"Open {package.folder / next(name for name in firsts if name in package.files)} first.",
        sep="\n",
    )


@app.command()
def simulate(
    design: Design = DEFAULT_PRESET,
    as_json: Json = False,
    model: Annotated[
        str | None,
        typer.Option(
            "--model",
            metavar="MODEL",
            help="full-wave or wire. [default: full-wave for a twin boom or a flat antenna]",
        ),
    ] = None,
    settings: Settings = None,
) -> None:
    """Show gain, match and front-to-back over the band."""
    from lpda_cad.antenna.pipeline import make_antenna
    from lpda_cad.simulation.models import model_named
    from lpda_cad.simulation.verdict import simulated

    model, file = model_named(model), _open(design, settings)
    with _working(file) as (progress, keep):
        antenna = make_antenna(file, progress, keep=keep)
        progress("Simulating")
        performance = simulated(antenna, model, progress)
    console.warn([*antenna.warnings, *performance.warnings], _named(design, settings))
    print(json.dumps(performance.summary()) if as_json else console.sweep_table(performance))


@app.command()
def optimize(
    out: OutFile,
    design: Design = DEFAULT_PRESET,
    aim: Annotated[
        str,
        typer.Option(
            "--for",
            metavar="AIM",
            help="length is the shortest, gain the most that fits, and least-change the nearest.",
        ),
    ] = "length",
    settings: Settings = None,
    force: Force = False,
) -> None:
    """Write a better antenna that meets the goal, as a design file."""
    from lpda_cad.antenna.pipeline import aim_named, make_antenna
    from lpda_cad.simulation.verdict import simulated

    check_free(out, force)
    wanted, file = aim_named(aim), _open(design, settings)
    with _working(file, out) as (progress, keep):
        antenna = make_antenna(file, progress, wanted, keep)
        performance = simulated(antenna, progress=progress)
    save_design(antenna.file, out, force)
    console.warn([*antenna.warnings, *performance.warnings])
    print(
        console.headline(antenna),
        *(console.changes(antenna) if wanted == "least-change" else ()),
        console.verdicts(performance),
        f"Wrote {out}. Next, run: lpda-cad build {out}",
        sep="\n",
    )


def _offer(best: DesignFile, out: Path) -> None:
    """Offers to save an interrupted search's best. It replaces no file, whatever --force says."""
    from lpda_cad.antenna.pipeline import make_antenna

    path, number = out, 0
    while path.exists():
        number += 1
        path = out.with_stem(f"{out.stem}-stopped-{number}")
    found = f"Stopped. The best design so far is {console.headline(make_antenna(best))}"
    print(found, file=sys.stderr)
    if not sys.stdin.isatty() or typer.confirm(f"Write it to {path}?", True, err=True):
        save_design(best, path, force=False)
        print(f"Wrote {path}. To see whether it meets its goal, run: lpda-cad simulate {path}")


@app.command("import")
def import_(
    file: Path,
    out: OutFile,
    preset: Annotated[
        str | None,
        typer.Option(
            "--from",
            metavar="PRESET",
            help="The design to take the goal and construction from. [default: chosen to suit]",
        ),
    ] = None,
    units: Annotated[
        str | None,
        typer.Option(
            metavar="UNIT", help="For a list's numbers that have none: mm, cm, m, in or ft."
        ),
    ] = None,
    columns: Annotated[
        str | None,
        typer.Option(
            metavar="NAMES",
            help='What each column of a list holds, in order, such as "-,length mm,spacing cm".',
        ),
    ] = None,
    settings: Settings = None,
    force: Force = False,
) -> None:
    """Write an element list, a NEC deck, or an EZNEC or MMANA-GAL model as a design file."""
    from lpda_cad.intake.design import import_file

    made = import_file(file, out, preset, units, _settings(settings), force, columns)
    for sentence in made.read:
        print(f"Read: {sentence}")
    for sentence in made.inferred:
        print(f"Inferred: {sentence}")
    if made.proof.sweeps:
        print(f"\n{console.side_by_side(*made.proof.sweeps)}\n")
    console.warn(made.warnings)
    print(f"Wrote {out}. Check its [goal] and [construction], then run: lpda-cad build {out}")


@app.command()
def compare(
    design: Design,
    sweep: Annotated[Path, typer.Argument(help="The analyser's file: Touchstone, CSV or .asd.")],
    as_json: Json = False,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="FILE.html", help="Write a page of graphs."),
    ] = None,
    cable: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT",
            help='Such as "RG-6, 3 m", "12 ns, 75 ohm" or none. [default: found from the sweep]',
        ),
    ] = None,
    cable_sweep: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A sweep of the bare cable, with its far end open."),
    ] = None,
    settings: Settings = None,
) -> None:
    """Set a built antenna's sweep beside its design, and say what is wrong."""
    from lpda_cad.package.comparing import compare_files

    file = _open(design, settings)
    with _working(file) as (progress, keep):
        found = compare_files(file, sweep, cable, cable_sweep, out, progress, keep)
    if as_json:
        print(json.dumps(found.summary()))
        return
    print(console.comparison(found))
    print(f"\nWrote {out}." if out else "\nTo see the curves, add: -o comparison.html")


@app.command()
def serve(
    design: Annotated[
        str | None, typer.Argument(help="A preset or a design file. [default: a goal to edit]")
    ] = None,
    port: Annotated[int, typer.Option(metavar="N", help="0 takes any that is free.")] = 8470,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open one.")] = False,
) -> None:
    """Design an antenna in the browser, on this computer only."""
    from lpda_cad.editor import server

    server.serve(open_design(design) if design else None, port, not no_browser)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name must not crash a legacy console
    # The matrices are small, so threads in the maths library would only compete for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)  # a build makes many small objects, and few cycles
    gc.freeze()  # what is imported so far need not be searched for cycles
    atexit.register(gc.freeze)  # nor need anything at the end, which would take half a second
    try:
        app(prog_name="lpda-cad")
    except DesignError as error:
        for line in str(error).splitlines():
            print(f"error: {line}", file=sys.stderr)
        sys.exit(2)
