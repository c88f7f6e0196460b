"""Fills in `templates/report.html`."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby

from jinja2 import Environment, FunctionLoader, StrictUndefined

from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.design import data
from lpda_cad.design.element_rows import section_name
from lpda_cad.design.quantities import size_name
from lpda_cad.parts.buying import purchases
from lpda_cad.parts.kit import Solids
from lpda_cad.report import charts, currents, plots
from lpda_cad.simulation.power import watts_name
from lpda_cad.simulation.verdict import Performance
from lpda_solver.array import Goal
from lpda_solver.sweep import Sweep
from lpda_solver.tolerance import Spread


@cache
def templates() -> Environment:
    """Returns the page templates, which escape whatever fills them."""
    environment = Environment(
        loader=FunctionLoader(data.text),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"size": size_name, "section": section_name}
    environment.globals |= {"plots": plots, "colours": currents.COLOURS, "span": currents.RANGE}
    return environment


def report(antenna: Antenna, performance: Performance | None, files: Iterable[str]) -> bytes:
    """Returns the report, which links to `files`. It has no curves without a `performance`."""
    listed = (name for name in files if not name.startswith("model/parts/"))
    names = sorted(listed, key=lambda name: (name.rpartition("/")[0], name))
    solved = performance.results.currents if performance else ()
    spread = performance.tolerances.spread if performance and performance.tolerances else None
    least_gain = float(performance.sweep.gain.min()) if performance else None
    folders = groupby(names, lambda name: name.rpartition("/")[0])
    template = templates().get_template("report.html")
    return template.render(
        antenna=antenna,
        goal=antenna.goal,
        units=antenna.units,
        purchases=purchases(antenna.kit),
        performance=performance,
        graphs=graphs(antenna.goal, performance.results.bands, spread) if performance else [],
        received=_received(performance) if performance else [],
        by_length=charts.gain_against_length(antenna, least_gain),
        chart=charts.directivity(antenna),
        watts_name=watts_name,
        currents=[currents.picture(one.surface, one) for one in solved],
        viewer=remembered(_viewer, antenna.kit.solids),
        files=names,
        folders=[(key, list(group)) for key, group in folders],
    ).encode()


def _viewer(solids: Solids) -> str:
    from lpda_cad.solids import glb

    return glb.viewer(solids)


def _received(performance: Performance) -> list[plots.Graph]:
    bands, ohms = performance.results.bands, performance.goal.impedance
    gains, factors = [b.realized_gain for b in bands], [b.antenna_factor(ohms) for b in bands]
    found = [
        plots.graph("Realised gain, dBi", bands, gains, None, (-20, 40)),
        plots.graph(f"Antenna factor on {ohms:g} ohm, dB(1/m)", bands, factors, None, (-60, 80)),
    ]
    if performance.is_lossy:
        shares = [100 * band for band in performance.results.efficiency]
        found.append(plots.graph("Efficiency, %", bands, shares, None, (0, 100)))
    return found


def graphs(
    goal: Goal, bands: Sequence[Sweep], spread: Spread | None = None, pinned: Sequence[Sweep] = ()
) -> list[plots.Graph]:
    worst_shown = 10 + min(band.vswr.min() for band in bands) // 5 * 5
    found = []
    for title, key, limits in (
        ("Forward gain, dBi", "gain", (-20, 40)),
        (f"VSWR on {goal.impedance:g} ohm", "vswr", (1, worst_shown)),
        ("Front-to-back, dB", "front_to_back", (-20, 40)),
    ):
        values = [getattr(band, key) for band in bands]
        worst = (spread.mhz, getattr(spread, key)) if spread else None
        others = [(band.mhz, getattr(band, key)) for band in pinned]
        found.append(plots.graph(title, bands, values, getattr(goal, key), limits, worst, others))
    return found
