"""A tube's cross-section, in Y + j Z about its own axis, as a dozen flat facets.

So few would spoil a line's impedance where its gap is small. So they are grown until a pair of them
has the impedance of a pair of the true section.
"""

import math
from functools import lru_cache

import numpy as np

from lpda_solver.feeder import Section
from lpda_solver.meshing import section
from lpda_solver.meshing.section import Outline

_TRUE_PIECES = 24  # of each side, for the true impedance; the meshed section has 3


@lru_cache
def facets(
    shape: Section, size: float, wall: float | None, spacing: float, fineness: int
) -> Outline:
    """Returns the corners, with a facet centred on each face. `spacing` is to the axis of the
    tube's twin below it, or 0 if it has none."""
    half, pieces = size / 2, 2 * fineness + 1
    if shape == "round" and not spacing:
        return section.like_round(half, 4 * pieces)
    if shape == "round":
        true = section.round_pair(size, spacing)
        return section.matched(section.circle(half, 4 * pieces), spacing, true)
    if shape == "square":
        corners = section.circle(half * math.sqrt(2), 4)
        coarse = section.divided(corners, pieces)
    else:
        corners, coarse = _angle(half, wall or half / 4, pieces)
    if not spacing:
        return coarse
    true = section.line_impedance(section.divided(corners, _TRUE_PIECES), spacing)
    return section.matched(coarse, spacing, true)


def _angle(half: float, wall: float, pieces: int) -> tuple[Outline, Outline]:
    """Returns the true and the meshed corners of an angle with legs at the bottom and at -Y."""
    inner = wall - half
    heel, flat_toe, flat_top = complex(-half, -half), complex(half, -half), complex(half, inner)
    root, upright_top, back = complex(inner, inner), complex(inner, half), complex(-half, half)
    across = -half * np.cos(np.linspace(0, math.pi, pieces + 1)[1:-1])
    up = across * min(1, -1.2 * inner / half, -0.9 * inner / across.max())
    flat = [heel, *(across - 1j * half), flat_toe, flat_top, (flat_top + root) / 2]
    upright = [root, *(inner + 1j * up), upright_top, back, *(-half + 1j * up[::-1])]
    return np.array([heel, flat_toe, flat_top, root, upright_top, back]), np.array(flat + upright)
