"""The live boom's cross-section, in Y + j Z about its own axis, as a dozen flat facets.

So few would spoil the line's impedance where the gap is small. So they are grown until a pair of
them has the impedance of a pair of the true section.
"""

import math
from functools import lru_cache

import numpy as np

from lpda_cad.parts.stock import Stock
from lpda_solver.surface import section
from lpda_solver.surface.section import Outline

_TRUE_PIECES = 24  # of each side, for the true impedance


@lru_cache
def outline(boom: Stock, spacing: float, fineness: int) -> Outline:
    """A facet is centred on each face that an element may stand on."""
    half, pieces = boom.size / 2, 2 * fineness + 1
    if boom.section == "round":
        facets = section.circle(half, 4 * pieces)
        return section.matched(facets, spacing, section.round_pair(boom.size, spacing))
    if boom.section == "square":
        corners = section.circle(half * math.sqrt(2), 4)
        facets = section.divided(corners, pieces)
    else:
        corners, facets = _angle(half, boom.wall or half / 4, pieces)
    true = section.line_impedance(section.divided(corners, _TRUE_PIECES), spacing)
    return section.matched(facets, spacing, true)


def _angle(half: float, wall: float, pieces: int) -> tuple[Outline, Outline]:
    """Its corners and its facets. The flat leg is at the bottom, and the upright one toward -Y."""
    inner = wall - half
    corners = [
        complex(-half, -half),
        complex(half, -half),
        complex(half, inner),
        complex(inner, inner),
        complex(inner, half),
        complex(-half, half),
    ]
    heel, flat_toe, flat_top, root, upright_top, upright_back = corners
    across = -half * np.cos(np.linspace(0, math.pi, pieces + 1)[1:-1])
    up = across * min(1, -1.2 * inner / half, -0.9 * inner / across.max())
    facets = [
        heel,
        *(across - 1j * half),
        flat_toe,
        flat_top,
        (flat_top + root) / 2,
        root,
        *(inner + 1j * up),
        upright_top,
        upright_back,
        *(-half + 1j * up[::-1]),
    ]
    return np.array(corners), np.array(facets)
