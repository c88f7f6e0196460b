"""Works out the coordinates of the report's pictures. `templates/plots.html` draws them as SVG."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpda_cad.design.scales import ticks
from lpda_cad.parts.kit import Kit
from lpda_cad.parts.views import ISOMETRIC, Shown, View
from lpda_cad.solids.mesh import FEW_FACETS
from lpda_cad.solids.projection import project
from lpda_solver.sweep import Floats, Pattern, Sweep

LEFT, RIGHT, TOP, BOTTOM = 44, 428, 10, 220  # of a graph, in a picture 440 by 260
_BREAK = 44  # between two bands, which is room for their edges' labels
RADIUS, RANGE = 110, 30  # of a pattern, and the decibels that it spans
WIDE_RADIUS = 140  # of the half pattern over ground
Ticks = list[tuple[float, str]]
Scale = Callable[[float], float]


class Note(NamedTuple):
    x: float
    y: float
    text: str
    dot: bool = False


@dataclass(frozen=True)
class Graph:
    title: str
    paths: list[str]
    spreads: list[str]  # between each path and the worst that tolerances allow
    across: Ticks
    up: Ticks
    goal: float | None  # the height of the goal's line
    pinned: list[str]  # another design's paths
    unit: str = "MHz"  # across
    notes: Sequence[Note] = ()
    beyond: Sequence[str] = ()  # along the edge, where the values are off the scale
    beyond_words: str = ""
    curves: Sequence[tuple[str, str]] = ()  # more paths, each after its own style
    outside: Sequence[tuple[float, float]] = ()  # the stretches across that are not in the band


def graph(
    title: str,
    bands: Sequence[Sweep],
    values: Sequence[Floats],
    goal: float | None,
    limits: tuple[float, float],
    worst: tuple[Floats, Floats] | None = None,
    pinned: Sequence[tuple[Floats, Floats]] = (),
) -> Graph:
    """Plots values over frequency.

    Values beyond `limits` are only marked along the edge, so that one spike does not flatten the
    rest. `worst` is frequencies, and the values there at the tolerances. `pinned` is the same for
    each band of another design.
    """
    shown = [np.clip(band, *limits) for band in values]
    sampled, at_limits = worst or np.zeros((2, 0))
    at_limits = np.clip(at_limits, *limits)
    others = [(mhz, np.clip(line, *limits)) for mhz, line in pinned]
    lines = [*shown, *(line for _, line in others)]
    every = np.concatenate([*lines, at_limits, [] if goal is None else [goal]])
    spare = max(0.1, 0.05 * float(np.ptp(every)))
    marks = ticks(max(every.min() - spare, limits[0]), min(every.max() + spare, limits[1]))
    swept = np.concatenate([*(band.mhz for band in bands), *(mhz for mhz, _ in others)])
    low, high = float(swept.min()), float(swept.max())

    edges, places = np.array([low, high]), np.array([LEFT, RIGHT])
    inside = np.array([tick for tick in ticks(low, high) if low - 1e-9 <= tick <= high + 1e-9])
    if len(bands) > 1 and (low, high) == (bands[0].mhz[0], bands[-1].mhz[-1]) and not pinned:
        # Separate bands share the width equally, and the axis is broken between them.
        inside = edges = np.array([mhz for band in bands for mhz in band.mhz[[0, -1]]])
        starts = np.linspace(LEFT, RIGHT + _BREAK, len(bands) + 1)
        places = np.column_stack([starts[:-1], starts[1:] - _BREAK]).ravel()

    def x(mhz: Floats) -> Floats:
        return np.asarray(np.interp(mhz, edges, places)).round(1)

    def y(value: Floats) -> Floats:
        return np.interp(value, (marks[0], marks[-1]), (BOTTOM, TOP)).round(1)

    def plotted(mhz: Floats, line: Floats) -> Floats:
        return np.column_stack([x(mhz), y(line)])

    paths, spreads, beyond = [], [], []
    for band, line, true in zip(bands, shown, values, strict=True):
        out, off = plotted(band.mhz, line), line != true
        if drawn := runs(out, ~off, reaching=True):
            paths.append(drawn)
        if off.any():
            beyond.append(runs(out, off, reaching=False))
        if (own := (band.mhz[0] <= sampled) & (sampled <= band.mhz[-1])).any():
            spreads.append(path_of(np.vstack([out, plotted(sampled, at_limits)[own][::-1]])) + "Z")

    across = [(at, f"{tick:g}") for at, tick in zip(x(inside).tolist(), inside, strict=True)]
    up = [(at, f"{tick:g}") for at, tick in zip(y(marks).tolist(), marks, strict=True)]
    level = None if goal is None else float(y(np.array(goal)))
    compared = [
        runs(plotted(mhz, line), line == true, reaching=True)
        for (mhz, line), (_, true) in zip(others, pinned, strict=True)
    ]
    words = _off_the_scale(np.concatenate(values), limits)
    return Graph(title, paths, spreads, across, up, level, compared, "MHz", (), beyond, words)


def runs(points: Floats, wanted: NDArray[np.bool_], reaching: bool) -> str:
    """Returns a path through each run of wanted points. If `reaching`, it has one more each way."""
    ends = np.flatnonzero(np.diff(wanted, prepend=False, append=False))
    runs = (points[max(0, a - reaching) : b + reaching] for a, b in ends.reshape(-1, 2))
    return "".join(path_of(run) + "h0" * (len(run) == 1) for run in runs)  # a lone point is a dot


def _off_the_scale(values: Floats, limits: tuple[float, float]) -> str:
    extremes = [f"down to {values.min():.3g}"] if values.min() < limits[0] else []
    extremes += [f"up to {values.max():.3g}"] if values.max() > limits[1] else []
    return f"off the scale, {' and '.join(extremes)}" if extremes else ""


def axis(marks: Floats, ends: tuple[float, float], low: float, high: float) -> tuple[Scale, Ticks]:
    """Returns what places a value between two `ends`, and the marks that lie in its range."""

    def scale(value: float) -> float:
        return round(float(np.interp(value, (low, high), ends)), 1)

    return scale, [
        (scale(mark), f"{mark:g}") for mark in marks if low - 1e-9 <= mark <= high + 1e-9
    ]


def polar(pattern: Pattern) -> tuple[str, str]:
    """Returns the E and H planes about the origin, forward to the right, peaking on the rim."""
    e_plane, h_plane = pattern.e_plane, pattern.h_plane
    peak = max(e_plane.max(), h_plane.max())
    return _lobes(e_plane - peak, RADIUS) + "Z", _lobes(h_plane - peak, RADIUS) + "Z"


def elevation(gain: Floats) -> str:
    """Returns a half circle of gains in dB, forward to the right, with the peak on the rim."""
    return _lobes(gain - gain.max(), WIDE_RADIUS)


def _lobes(levels: Floats, radius: float) -> str:
    """Returns a polar plot of levels in dB from the rim, one for each degree from the right."""
    angles, radii = np.radians(np.arange(len(levels))), radius * np.clip(1 + levels / RANGE, 0, 1)
    return path_of(np.column_stack([np.cos(angles), -np.sin(angles)]) * radii[:, None])


def sketch(kit: Kit) -> tuple[str, float]:
    """Returns an isometric outline 1000 wide, and its height, for paper and browsers with no 3D."""
    bodies = [Shown(item.body, part.frame) for item in kit.items for part in item.parts]
    lines = project(bodies, View("", ISOMETRIC), FEW_FACETS).visible
    points = np.vstack(lines)
    corner = np.array([points[:, 0].min(), points[:, 1].max()])
    scale = 1000 / float(np.ptp(points[:, 0]))
    path = "".join(path_of((line - corner) * (scale, -scale)) for line in lines)
    return path, round(float(np.ptp(points[:, 1])) * scale, 1)


def path_of(points: Floats) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points.tolist())
