"""Solves boxes, wires and polygons in openEMS, under the system's Python, which has the binding.

python3 openems_job.py JOB.json ANSWER.json
"""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np

np.float = float  # the binding predates their removal
np.int = int

from CSXCAD import ContinuousStructure  # noqa: E402
from openEMS import openEMS  # noqa: E402

job, answer = json.loads(Path(sys.argv[1]).read_text()), Path(sys.argv[2]).resolve()
hertz = 1e6 * np.array(job["mhz"])
solver, model = openEMS(EndCriteria=job["decay"]), ContinuousStructure()
solver.SetCSX(model)
# A wider pulse has a trace of DC, whose charge never leaves, so the run might never end.
solver.SetGaussExcite(hertz.mean(), 0.5 * hertz.mean())
solver.SetBoundaryCond(["MUR"] * 6)
model.GetGrid().SetDeltaUnit(1e-3)
for axis, lines in zip("xyz", job["lines"], strict=True):
    model.GetGrid().SetLines(axis, lines)
metal = model.AddMetal("metal")
for low, high in job["boxes"]:
    metal.AddBox(low, high, priority=10)
for corners in job["polygons"]:  # each is level
    metal.AddPolygon(np.transpose(corners)[:2], "z", corners[0][2], priority=10)
for path, radius, bent in job.get("wires", ()):
    if bent:  # the curve keeps it whole where it is thinner than a cell
        metal.AddWire(np.transpose(path), radius, priority=10)
        metal.AddCurve(np.transpose(path), priority=10)
    else:
        metal.AddCylinder(*path, radius, priority=10)
if "jacket" in job:
    # PVC, with a loss tangent of 0.02 at 600 MHz.
    plastic, (path, radius) = model.AddMaterial("plastic", epsilon=2.8, kappa=2e-3), job["jacket"]
    plastic.AddWire(np.transpose(path), radius, priority=1)
    for low, high in job["plastic"]:
        plastic.AddBox(low, high, priority=1)
if "board" in job:
    corners, (bottom, top), permittivity, loss_tangent = job["board"]
    kappa = loss_tangent * permittivity * 8.854e-12 * 2 * np.pi * hertz.mean()  # exact at mid-band
    board = model.AddMaterial("board", epsilon=permittivity, kappa=float(kappa))
    board.AddLinPoly(np.transpose(corners), "z", bottom, top - bottom, priority=1)
port = solver.AddLumpedPort(1, job["ohms"], *job["port"], job["port_axis"], 1.0, priority=5)
far = solver.CreateNF2FFBox(frequency=hertz.tolist())

with tempfile.TemporaryDirectory() as folder:
    solver.Run(folder, verbose=0, numThreads=2)
    port.CalcPort(folder, hertz)
    field = far.CalcNF2FF(folder, hertz, [90], [0, 180], radius=1)
impedance = port.uf_tot / port.if_tot
along_y, along_z = (np.abs([one[0] for one in e]) ** 2 for e in (field.E_phi, field.E_theta))
squares = along_y + along_z * (0, 1)  # from behind, either polarisation counts
gains = 10 * np.log10(4 * np.pi * squares / (2 * 376.73) / port.P_acc[:, None])
found = {"resistance": impedance.real, "reactance": impedance.imag, "gains": gains}
answer.write_text(json.dumps({name: values.tolist() for name, values in found.items()}))
