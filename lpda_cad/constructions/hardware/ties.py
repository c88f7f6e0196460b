"""Nylon cable ties."""

import math

from lpda_cad.design import data
from lpda_cad.parts.kinds import Bought
from lpda_cad.parts.shapes import Shape, Span, cut, either_side, prism_z
from lpda_cad.parts.stock import material

_TIES = data.table("hardware.toml")["ties"]
TIE_WIDTH: float = _TIES["width"]
TIE_THICKNESS: float = _TIES["thickness"]
_TAIL = 30.0  # to pull it tight by
_SLACK = 0.02  # so that it is seen to touch nothing
_SHARP = 0.01  # a corner needs some radius


def tie(x: Span, y: Span, left: float = _SHARP, right: float = _SHARP, z: float = 0.0) -> Bought:
    """Returns a tie round a rectangle in XY, with these corner radii at its low and high X."""
    (near, far), (low, high) = x, y

    def loop(out: float, wide: float) -> Shape:
        corners = (
            (near - out, low - out, left + out),
            (far + out, low - out, right + out),
            (far + out, high + out, right + out),
            (near - out, high + out, left + out),
        )
        return prism_z(corners, either_side(wide / 2, z))

    needed, longest = 2 * (far - near + high - low) + _TAIL, max(_TIES["lengths"])
    sold = next((size for size in _TIES["lengths"] if size >= needed), longest)
    name = f"{TIE_WIDTH:g} x {sold} mm black (UV-proof) nylon cable tie"
    if needed > longest:
        name += f", {math.ceil(needed / (longest - _TAIL))} joined end to end"
    band = cut(loop(TIE_THICKNESS, TIE_WIDTH), loop(_SLACK, 2 * TIE_WIDTH))
    return Bought(name, material("nylon"), band, role="tie")
