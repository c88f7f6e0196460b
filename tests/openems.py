"""A Problem in openEMS, an independent program that works in the time domain.

It is a Backend like our own two, and its boxes owe nothing to our mesh.
"""

import json
import math
import tempfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from lpda_solver.array import wavelength
from lpda_solver.pieces import Block, Dielectric, Load, Port, Rod, Sheet, Tube
from lpda_solver.problem import Problem
from lpda_solver.sweep import Sweep
from support import missing, run

PYTHON = "/usr/bin/python3"  # Debian's, which has the binding
SQUARE_FOR_ROUND = 0.8472  # the side that has the capacitance of a diameter of 1


@dataclass
class OpenEms:
    name = "openEMS"
    sees_metal = True
    problem: Problem
    fine: float  # the cell beside metal
    decay: float = 1e-4
    margin: float = 0.5  # from the metal to the absorbing boundary, in shortest wavelengths

    @property
    def obstacle(self):
        if self.problem.every(Dielectric) or self.problem.every(Load):
            return "it is given no lumped parts"
        if any(tube.section != "square" for tube in self.problem.every(Tube)):
            return "its cells are boxes, so tubes must be square"
        return ""

    def solve(self, clock):
        """Each sweep is a run of its own, so it stands for its own solution."""
        assert not self.obstacle, self.obstacle
        require_openems()
        return self

    def at(self, mhz):
        return solved_job(self._job(mhz.tolist()), self.problem.goal.impedance)

    def _job(self, mhz):
        conductors = (p for p in self.problem.pieces if isinstance(p, Tube | Rod | Sheet | Block))
        boxes = {one.name: _box(one) for one in conductors}
        port, axis = _port(self.problem, boxes)
        flat = [sheet for sheet in self.problem.every(Sheet) if not sheet.thickness]
        every = np.array([port, *boxes.values()])
        wave, lines = wavelength(max(mhz)), []
        for along in every.transpose(2, 0, 1):
            faces = []
            for face in np.unique(along.round(3)):
                if not faces or face - faces[-1] > 0.45 * self.fine:  # or else it moves to the last
                    faces.append(face)
            along[:] = np.array(faces)[np.searchsorted(faces, along + 1e-3) - 1]
            coarse = self.fine if flat and len(faces) > 1 else wave / 18  # for a sloping edge
            lines.append(grid_lines(faces, self.fine, coarse, wave, self.margin * wave))
        solid = (name not in [sheet.name for sheet in flat] for name in boxes)
        return {
            "mhz": mhz,
            "ohms": 75,
            "decay": self.decay,
            "lines": lines,
            "port": every[0].tolist(),
            "port_axis": "xyz"[axis],
            "boxes": every[1:][list(solid)].tolist(),
            "polygons": [sheet.outline for sheet in flat],
        }


def require_openems():
    if not Path(PYTHON).exists() or run(PYTHON, "-c", "import openEMS").returncode:
        missing("python3-openems")


def solved_job(job, ohms):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.json").write_text(json.dumps(job))
        script = Path(__file__).with_name("openems_job.py")
        done = run(PYTHON, "-I", script, "job.json", "answer.json", cwd=folder, timeout=1800)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        answer = json.loads(Path(folder, "answer.json").read_text())
    impedance = np.array(answer["resistance"]) + 1j * np.array(answer["reactance"])
    return Sweep.of(np.array(job["mhz"]), *np.transpose(answer["gains"]), impedance, ohms)


def _box(one):
    """Its least and greatest corner."""
    if isinstance(one, Block):
        return np.transpose([one.x, one.y, one.z])
    if isinstance(one, Tube):
        return np.transpose([one.x, *((at - one.size / 2, at + one.size / 2) for at in one.axis)])
    points = np.array(one.path if isinstance(one, Rod) else one.outline)
    thick = 2 * one.radius * SQUARE_FOR_ROUND if isinstance(one, Rod) else one.thickness
    half = thick / 2 * (np.ptp(points, axis=0) < 1e-6)
    return np.array([points.min(axis=0) - half, points.max(axis=0) + half])


def _port(problem, boxes):
    """Its box and its axis. A wire that leaves a shield is itself the port. Otherwise it fills the
    gap between its two conductors."""
    (port,) = problem.every(Port)
    if any(rod.name == port.between[1] and rod.touches for rod in problem.every(Rod)):
        return boxes.pop(port.between[1]), 0
    first, second = (boxes[name] for name in port.between)
    low, high = np.maximum(first[0], second[0]), np.minimum(first[1], second[1])
    axis = int((low - high).argmax())
    box = np.sort([low, high], axis=0)
    if axis != 0:
        box[:, 0] = port.at[0]
    return box, axis


def grid_lines(faces, fine, inside, wave, margin):
    """Through every face, `fine` apart beside them and `inside` between them, and out to the
    absorbing boundary."""
    marks = [faces[0] - margin, *faces, faces[-1] + margin]
    lines = marks[:1]
    for start, end in pairwise(marks):
        x = np.linspace(start, end, 400)
        coarse = inside if faces[0] <= start < faces[-1] else wave / 18
        size = np.minimum(coarse, fine + 0.5 * np.abs(x[:, None] - faces).min(axis=1))
        cells = np.append(0, np.cumsum(np.diff(x) / size[1:]))
        steps = np.linspace(0, cells[-1], max(1, math.ceil(cells[-1] - 0.4)) + 1)
        lines += [*np.interp(steps[1:-1], cells, x), end]
    return lines
