"""What a construction gives the full-wave model."""

from dataclasses import dataclass

from lpda_solver.sizes import Size
from lpda_solver.surface.mesh import Surface
from lpda_solver.sweep import Floats


@dataclass(frozen=True)
class Metal:
    surface: Surface
    moves: dict[Size, Floats]  # of the surface's points, for a millimetre more of each size
