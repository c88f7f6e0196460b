"""A twin boom with square booms in openEMS, an independent program that works in the time domain.

Its boxes are measured from the solids, and owe nothing to our mesh.
"""

import json
import math
from itertools import pairwise
from pathlib import Path

import numpy as np

from lpda_cad.solids.mesh import body_mesh, placed
from support import missing, run

PYTHON = "/usr/bin/python3"  # Debian's, which has the binding
METAL = ("boom-grounded", "boom-live", "strap", "mast-plate")
FEED = ("shield-plate", "shield-clamp", "live-plate", "feed-packer", "feed-strap")
SQUARE_FOR_ROUND = 0.8472  # the side that has the capacitance of a diameter of 1


def _boxes(kit):
    """Each part's least and greatest corner, by its item's name."""
    found = {}
    for item in kit.items:
        solids = (placed(body_mesh(item.body), part.frame) for part in item.parts)
        if item.name in (*METAL, *FEED, "coax-centre") or item.name.startswith("element-"):
            found[item.name] = [np.reshape(solid.bounding_box(), (2, 3)) for solid in solids]
    for name in found:
        round_across = (
            (1, 0, 1)
            if name.startswith("element-")
            else (0, name == "coax-centre", name == "coax-centre")
        )
        for box in found[name]:
            box += (box.mean(axis=0) - box) * (1 - SQUARE_FOR_ROUND) * np.array(round_across)
    return found


def _lines(faces, fine, coarse, margin):
    """Through every face, `fine` apart beside them, and out to the absorbing boundary."""
    marks = [faces[0] - margin, *faces, faces[-1] + margin]
    lines = marks[:1]
    for start, end in pairwise(marks):
        x = np.linspace(start, end, 400)
        size = np.minimum(coarse, fine + 0.5 * np.abs(x[:, None] - faces).min(axis=1))
        cells = np.append(0, np.cumsum(np.diff(x) / size[1:]))
        steps = np.linspace(0, cells[-1], max(1, math.ceil(cells[-1] - 0.4)) + 1)
        lines += [*np.interp(steps[1:-1], cells, x), end]
    return lines


def openems(kit, mhz, scratch, fine, decay=1e-4):
    """The impedance, and the gains toward +X and -X in dBi. `fine` is the cell beside metal.

    A Kit with no feed is driven straight across the gap at the front.
    """
    if not Path(PYTHON).exists() or run(PYTHON, "-c", "import openEMS").returncode:
        missing("python3-openems")
    boxes = _boxes(kit)
    if "feed-strap" in boxes:
        (port,), axis = boxes.pop("coax-centre"), "x"
        boxes["shield-clamp"][0][0, 0] = boxes["shield-plate"][0][1, 0]  # through the braid
        port[:, 0] = boxes["shield-clamp"][0][1, 0], boxes["feed-strap"][0][0, 0]
    else:
        ((_, left, top), (front, right, _)), axis = boxes["boom-live"][0], "z"
        port = np.array([(front, left, -top), (front, right, top)])
    every = np.array([port, *(box for own in boxes.values() for box in own)])
    wave, lines = 299_792.458 / max(mhz), []
    for along in every.transpose(2, 0, 1):
        faces = []
        for face in np.unique(along.round(3)):
            if not faces or face - faces[-1] > 0.45 * fine:  # or else it moves to the last
                faces.append(face)
        along[:] = np.array(faces)[np.searchsorted(faces, along + 1e-3) - 1]
        lines.append(_lines(faces, fine, wave / 18, wave / 2))
    job = {
        "mhz": list(mhz),
        "ohms": 75,
        "decay": decay,
        "lines": lines,
        "port": every[0].tolist(),
        "port_axis": axis,
        "boxes": every[1:].tolist(),
    }
    (scratch / "job.json").write_text(json.dumps(job))
    script = Path(__file__).with_name("openems_job.py")
    done = run(PYTHON, "-I", script, "job.json", "answer.json", cwd=scratch, timeout=1800)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    answer = json.loads((scratch / "answer.json").read_text())
    forward, back = np.transpose(answer["gains"])
    return np.array(answer["resistance"]) + 1j * np.array(answer["reactance"]), forward, back
