"""Works out the picture of the current on the metal. `templates/plots.html` draws it as SVG."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from lpda_cad.parts.geometry import X, unit
from lpda_cad.parts.views import Look
from lpda_solver.backend import Currents
from lpda_solver.meshing.mesh import Surface

# Weak to strong. They darken evenly, so that they print in grey.
COLOURS = ("#c9d3de", "#a9c4d9", "#8fb8b0", "#d9b53c", "#e8891c", "#d9531e", "#b01e28", "#6b0f2b")
RANGE = 24  # dB
_SIZE = 1200  # of the picture's longer side
_LOOK = Look(X, unit((0, 3, 2)), None)  # from above one side, so that both booms show
_LAYERS = 40  # of depth; within one, triangles of a colour are drawn together


@dataclass(frozen=True)
class Picture:
    mhz: float
    width: int
    height: int
    patches: list[tuple[str, str]]  # colour and path, from the furthest to the nearest


def picture(surface: Surface, currents: Currents) -> Picture:
    """Colours the metal by its current density, in dB.

    The scale tops out where all but a fiftieth of the metal is, since the feed is far hotter.
    """
    axes = np.transpose([_LOOK.right, _LOOK.up, _LOOK.out])
    across, up, depth = np.moveaxis(surface.corners @ axes, 2, 0)
    scale = _SIZE / max(np.ptp(across), np.ptp(up))
    xs, ys = ((scale * one).round().astype(int) for one in (across - across.min(), up.max() - up))
    areas, cells = surface.areas, surface.cells
    densities = (np.bincount(cells, currents.densities * areas) / np.bincount(cells, areas))[cells]
    top = np.quantile(densities, 0.98, weights=areas, method="inverted_cdf")
    shares = 1 + 20 * np.log10(np.maximum(densities / top, 1e-9)) / RANGE
    levels = np.clip(shares * len(COLOURS), 0, len(COLOURS) - 1).astype(int)
    layers = (_LAYERS * (depth.mean(axis=1) - depth.min()) / np.ptp(depth)).astype(int)

    def outline(n: int) -> str:
        (a, b, c), (d, e, f) = xs[n].tolist(), ys[n].tolist()
        if (b - a) * (f - d) < (c - a) * (e - d):  # where opposite turns overlap, they leave a hole
            b, c, e, f = c, b, f, e
        return f"M{a} {d}l{b - a} {e - d} {c - b} {f - e}z".replace(" -", "-")

    patches = [
        (COLOURS[level], "".join(map(outline, own)))
        for level, own in groupby(np.lexsort((levels, layers)).tolist(), levels.__getitem__)
    ]
    return Picture(currents.mhz, int(xs.max()), int(ys.max()), patches)
