"""Fills in `templates/report.html`."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby

from jinja2 import Environment, FunctionLoader, StrictUndefined

from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.design import data
from lpda_cad.design.quantities import size_name
from lpda_cad.parts.buying import purchases
from lpda_cad.parts.kit import Solids
from lpda_cad.report import currents, plots
from lpda_cad.simulation.verdict import Performance
from lpda_solver.sweep import Sweep
from lpda_solver.tolerance import Spread


@cache
def templates() -> Environment:
    """Whatever fills them is escaped."""
    environment = Environment(
        loader=FunctionLoader(data.text),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["size"] = size_name
    environment.globals |= {"plots": plots, "colours": currents.COLOURS, "span": currents.RANGE}
    return environment


def report(antenna: Antenna, performance: Performance | None, files: Iterable[str]) -> bytes:
    """`performance` is None past the simulation's limit. `files` are linked from the page."""
    listed = (name for name in files if not name.startswith("model/parts/"))
    names = sorted(listed, key=lambda name: (name.rpartition("/")[0], name))
    page = (
        templates()
        .get_template("report.html")
        .render(
            antenna=antenna,
            goal=antenna.goal,
            units=antenna.units,
            purchases=purchases(antenna.kit),
            performance=performance,
            graphs=graphs(performance, _spread(performance)) if performance else [],
            currents=[currents.picture(c.surface, c) for c in performance.results.currents]
            if performance
            else [],
            viewer=remembered(_viewer, antenna.kit.solids),
            files=names,
            folders=[
                (key, list(group)) for key, group in groupby(names, lambda n: n.rpartition("/")[0])
            ],
        )
    )
    return page.encode()


def _viewer(solids: Solids) -> str:
    from lpda_cad.solids import glb

    return glb.viewer(solids)


def _spread(performance: Performance) -> Spread | None:
    return performance.tolerances.spread if performance.tolerances else None


def graphs(
    performance: Performance, spread: Spread | None = None, pinned: Sequence[Sweep] = ()
) -> list[plots.Graph]:
    bands, goal = performance.results.bands, performance.goal
    return [
        plots.graph(
            title,
            bands,
            [getattr(band, key) for band in bands],
            getattr(goal, key),
            limits,
            (spread.mhz, getattr(spread, key)) if spread else None,
            [(band.mhz, getattr(band, key)) for band in pinned],
        )
        for title, key, limits in (
            ("Forward gain, dBi", "gain", (-20, 40)),
            (
                f"VSWR on {goal.impedance:g} ohm",
                "vswr",
                (1, 10 + performance.sweep.vswr.min() // 5 * 5),
            ),
            ("Front-to-back, dB", "front_to_back", (-20, 40)),
        )
    ]
