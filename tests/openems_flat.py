"""A flat antenna's Problem in openEMS. Its board has its true outline, and its sheet is solid."""

from itertools import pairwise

import numpy as np

from lpda_solver.array import wavelength
from lpda_solver.pieces import Block, Port, Rod, Strip
from openems import SQUARE_FOR_ROUND, grid_lines, require_openems, solved_job

INSET = 1 / 3  # of a cell; on a grid, the edge of a foil acts as if it lay so much further out


def strip_box(strip, fine):
    """Its least and greatest corner. A tooth starts from the middle of its spine."""
    assert strip.widths[0] == strip.widths[1]
    inset = 0 if strip.thickness else INSET * fine
    half, z = strip.widths[0] / 2 - inset, strip.start[2] + np.array([-0.5, 0.5]) * strip.thickness
    if not strip.touches:
        return np.transpose([(strip.x[0] + inset, strip.x[1] - inset), (-half, half), z])
    x, tip, _ = strip.end
    return np.transpose([(x - half, x + half), sorted((0, tip - np.sign(tip) * inset)), z])


def rod_boxes(rod):
    """A square bar for each straight run. One that lies on a strip is sunk to meet it."""
    half = rod.radius * SQUARE_FOR_ROUND
    for ends in pairwise(rod.path):
        across = half * (np.ptp(ends, axis=0) < 1e-6)
        sunk = np.array([0, 0, rod.radius - half]) * bool(rod.touches)
        yield np.array([np.min(ends, axis=0) - across, np.max(ends, axis=0) + across]) - sunk


def solved(problem, outline, mhz, fine):
    """The first run of the lead is the port, from one conductor to the next."""
    require_openems()
    boxes = [strip_box(strip, fine) for strip in problem.every(Strip)]
    boxes += [np.transpose([one.x, one.y, one.z]) for one in problem.every(Block)]
    (port,) = problem.every(Port)
    for rod in problem.every(Rod):
        own = list(rod_boxes(rod))
        if rod.name == port.between[1]:
            axis = int(np.ptp(rod.path[:2], axis=0).argmax())
            gap = own.pop(0)
            if own:
                gap[1, axis] = own[0][0, axis]
                own[0][1, 2] = gap[1, 2]
        boxes += own
    every, wave, lines = np.array([gap, *boxes]), wavelength(max(mhz)), []
    for n, along in enumerate(every.transpose(2, 0, 1)):
        faces = []
        for face in np.unique(along.round(3)):
            if not faces or face - faces[-1] > 0.4 * fine:  # or else it moves to the last
                faces.append(face)
        if n == 2 and problem.board:
            faces = sorted(
                {
                    *(
                        z
                        for z in faces
                        if np.abs(np.subtract(problem.board.z, z)).min() > 0.4 * fine
                    ),
                    *problem.board.z,
                }
            )
        along[:] = np.array(faces)[np.abs(along[..., None] - faces).argmin(axis=-1)]
        lines.append(grid_lines(faces, fine, wave / 40, wave, 0.45 * wavelength(min(mhz))))
    job = {
        "mhz": list(mhz),
        "ohms": 50,
        "decay": 1e-4,
        "lines": lines,
        "port": every[0].tolist(),
        "port_axis": "xyz"[axis],
        "boxes": every[1:].tolist(),
        "polygons": [],
    }
    if board := problem.board:
        job["board"] = [
            [corner[:2] for corner in outline],
            board.z,
            board.permittivity,
            board.loss_tangent,
        ]
    return solved_job(job, 50)
