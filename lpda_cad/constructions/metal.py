"""What a construction gives the full-wave model."""

from dataclasses import dataclass

from lpda_solver.surface.mesh import Surface
from lpda_solver.sweep import Floats


@dataclass(frozen=True)
class Metal:
    """With how its points move for each millimetre of error in building it."""

    surface: Surface
    longer: Floats  # every element, from tip to tip
    wider: Floats  # the feeder's gap
