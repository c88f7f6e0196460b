"""What a construction gives the full-wave model."""

from collections.abc import Callable
from dataclasses import dataclass

from lpda_solver.sizes import Size
from lpda_solver.surface.mesh import Surface
from lpda_solver.sweep import Floats


@dataclass(frozen=True)
class Metal:
    surface: Surface
    # How the surface's points move for a millimetre more of each size.
    moves: Callable[[], dict[Size, Floats]]
