"""Estimates an edited antenna's curves at once, from the derivatives of one just solved."""

from collections import deque
from dataclasses import dataclass, replace

import numpy as np

from lpda_cad.antenna.result import Antenna
from lpda_cad.simulation.verdict import Performance
from lpda_solver.array import wavelength
from lpda_solver.backend import Perturbed
from lpda_solver.parameters import Parameter, sizes_of
from lpda_solver.sweep import Floats, Sweep

_FURTHEST = 0.05  # of the shortest wavelength, that a size may change by
_ACROSS = 0.3  # of the feeder's gap or width, likewise


@dataclass(frozen=True)
class Solved:
    """An antenna's full-wave equations, with their derivatives."""

    fixed: object  # all of the antenna that they cannot change
    sizes: dict[Parameter, float]
    parameters: list[Parameter]  # the sizes that they can, in their order
    perturbed: Perturbed
    mhz: list[Floats]  # in each band

    @classmethod
    def of(cls, performance: Performance) -> "Solved":
        antenna, near = performance.antenna, performance.run.neighbourhood
        mhz = [band.mhz for band in performance.results.bands]
        return cls(_fixed(antenna), sizes_of(antenna.array), near.parameters, near.perturbed, mhz)

    def offsets(self, antenna: Antenna) -> Floats | None:
        """Returns the change in each parameter that gives this antenna, if it is near enough."""
        if _fixed(antenna) != self.fixed:
            return None
        changes = {size: mm - self.sizes[size] for size, mm in sizes_of(antenna.array).items()}
        for size, change in changes.items():
            most = _FURTHEST * wavelength(antenna.goal.high)
            if size.kind in ("gap", "width"):
                most = _ACROSS * self.sizes[size]
            if abs(change) > (most if size in self.parameters else 1e-6):
                return None
        return np.array([changes.get(size, 0.0) for size in self.parameters])


def _fixed(antenna: Antenna) -> object:
    design, feeder = antenna.design, antenna.array.feeder
    return (
        (antenna.goal.bands, antenna.goal.impedance, design.board, feeder.match),
        [(key, value) for key, value in design.construction if key not in ("gap", "strip_width")],
        [replace(element, length=0, position=0) for element in antenna.array.elements],
        replace(feeder.termination, length=0),
    )


kept: deque[Solved] = deque(maxlen=3)  # in the server, the newest last


def _within_reach(antenna: Antenna) -> list[tuple[Solved, Floats]]:
    pairs = ((solved, solved.offsets(antenna)) for solved in kept.copy())
    return [(solved, offsets) for solved, offsets in pairs if offsets is not None]


def is_kept(antenna: Antenna) -> bool:
    return any(not offsets.any() for _, offsets in _within_reach(antenna))


def estimated(antenna: Antenna) -> list[Sweep]:
    """Returns a sweep of each band from the nearest kept antenna, or none if none is near."""
    if not (near := _within_reach(antenna)):
        return []
    solved, offsets = min(near, key=lambda pair: np.abs(pair[1]).sum())
    return [solved.perturbed(offsets, mhz) for mhz in solved.mhz]
