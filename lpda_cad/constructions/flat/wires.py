"""A flat antenna as NEC-2 can take it: round dipoles in air, on an ideal line.

It is only for drafts and for the deck. calibration/flat_wires.py fits its constants to the
full-wave model, and gives the error that is left.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from lpda_cad.parts.stock import Material
from lpda_solver.array import Array, Element, Goal, wavelength
from lpda_solver.constants import PERMITTIVITY
from lpda_solver.pieces import Dielectric
from lpda_solver.strip_line import StripLine, thickness_as_width
from lpda_solver.wire.model import Corrections, Lead, Model, corrected_model

FITTED = {
    "hidden": 0.6,  # of the strips' width, which each dipole loses
    "joint": -0.8,  # more capacitance at each, as the permittivity times so many of those widths
    "loss": 3.1,  # times the board's loss in the line, to stand for that in the elements too
}


def wire_model(
    array: Array,
    line: StripLine,
    lead: Lead,
    shunts: Sequence[Dielectric],
    goal: Goal,
    metal: Material,
    loss_tangent: float,
) -> Model:
    """Returns the model. A board makes the dipoles and the lines longer, and the lines lossy."""

    def less(e: Element) -> float:
        longer = line.element_slowing(e.length, 2 * e.diameter)
        return e.length - longer * (e.length - FITTED["hidden"] * line.size)

    def thickened(e: Element) -> Element:
        return replace(
            e, diameter=e.diameter + thickness_as_width(2 * e.diameter, line.thickness) / 2
        )

    er, slowing = line.permittivity, line.slowing(line.gap)
    joints = (FITTED["joint"] * PERMITTIVITY * line.size,) * len(array.elements)
    changes = Corrections(tuple(map(less, array.elements)), joints, 0.0, lead)
    rounded = replace(array, elements=tuple(map(thickened, array.elements)))
    model = corrected_model(rounded, goal.high, shunts, changes)
    *bays, feed = model.sections
    bays = [replace(bay, length=slowing * bay.length) for bay in bays]

    # A line loses tan(delta) / 2 nepers a radian, times the share of its energy in the board.
    share = er * (slowing**2 - 1) / (slowing**2 * (er - 1)) if er > 1 else 0.0
    loss = FITTED["loss"] * share * loss_tangent / 2
    per_mm = 2 * array.feeder.impedance * loss * math.tau / wavelength(goal.middle)
    model = replace(model, sections=(*bays, feed), board_loss=loss)
    return model.with_loss(metal.conductivity, per_mm)
