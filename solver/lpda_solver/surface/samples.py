"""Currents and charges lumped at points, which is enough for any field that is smooth there."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpda_solver.surface.compiled import compiled
from lpda_solver.sweep import Complexes, Floats

Sparse = Any  # scipy has no type stubs
Singles = NDArray[np.float32]
PARTS = 4  # of the source at a point: the current's moment along X, Y and Z, and its outflow
AHEAD_AND_BEHIND = np.array([(1.0, 0, 0), (-1.0, 0, 0)])
_CLOSEST = 1e-4  # mm that a point is taken to be from itself, so that nothing divides by zero


@dataclass(frozen=True)
class Samples:
    """A basis lumped at points."""

    points: Floats
    matrix: Sparse  # a row for each of the PARTS at each point, and a column for each unknown

    @property
    def size(self) -> float:
        """The diagonal of the box that holds them."""
        return float(np.linalg.norm(np.ptp(self.points, axis=0)))

    def sources(self, x: Floats) -> Floats:
        """Returns the sources by point, part, and column of these currents."""
        return np.asarray(self.matrix @ x).reshape(len(self.points), PARTS, -1)

    def tested(self, fields: Singles) -> Floats:
        """Returns the volts on each unknown, from fields that are laid out as `sources` are."""
        return np.asarray(self.matrix.T @ fields.reshape(self.matrix.shape[0], -1).astype(float))

    def phases(self, k: float, directions: Floats) -> Complexes:
        """Returns exp(j k r . d) for each far direction d and each point r."""
        middle = (self.points.min(axis=0) + self.points.max(axis=0)) / 2
        angles = (k * directions @ (self.points - middle).T).astype(np.float32)
        found = np.empty(angles.shape, complex)
        found.real, found.imag = np.cos(angles), np.sin(angles)
        return found

    def waves(self, k: float) -> Complexes:
        """Returns each unknown's moment along Y from far ahead, and along Y and Z from behind."""
        along_y, along_z = self.matrix[1::PARTS], self.matrix[2::PARTS]
        ahead, behind = self.phases(k, AHEAD_AND_BEHIND)
        return np.array([ahead @ along_y, behind @ along_y, behind @ along_z])


def weights_of_parts(k: Floats | float) -> Singles:
    """Returns what each of the PARTS counts for in k^2 A - P, as a column for each k."""
    return np.array([k * k, k * k, k * k, 0 * k - 1], np.float32).reshape(PARTS, -1)


def energies(sources: Singles, fields: Singles) -> Floats:
    """Returns A and P between the columns of some sources and those of their fields."""
    *currents, charges = sources.transpose(1, 2, 0) @ fields.transpose(1, 0, 2)
    return np.array([sum(currents), charges], float)


def distances(at: Floats, points: Floats) -> Singles:
    """Returns the distance from each of some points to each of some others."""
    found = np.empty((len(at), len(points)), np.float32)
    _fill_distances(np.ascontiguousarray(at), np.ascontiguousarray(points.T), found)
    return found


@compiled("void(f8[:, ::1], f8[:, ::1], f4[:, ::1])")
def _fill_distances(at: Floats, by_axis: Floats, found: Singles) -> None:
    for row in range(len(at)):
        x, y, z = at[row, 0], at[row, 1], at[row, 2]
        for n in range(by_axis.shape[1]):
            dx, dy, dz = by_axis[0, n] - x, by_axis[1, n] - y, by_axis[2, n] - z
            found[row, n] = math.sqrt(np.float32(dx * dx + dy * dy + dz * dz + _CLOSEST**2))
