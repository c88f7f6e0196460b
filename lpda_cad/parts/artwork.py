"""The layers of a two-sided circuit board, as seen from its top."""

from dataclasses import dataclass
from typing import NamedTuple

from lpda_cad.parts.shapes import Lettering, Polygon


class Drilled(NamedTuple):
    x: float
    y: float
    diameter: float
    pad: float = 0.0  # the diameter of its copper on both faces; with none, it is not plated
    soldered: bool = False  # so the mask leaves its pads bare


@dataclass(frozen=True)
class Face:
    copper: Polygon
    bare: tuple[Polygon, ...] = ()  # openings in its solder mask


@dataclass(frozen=True)
class Artwork:
    outline: Polygon
    top: Face
    bottom: Face
    holes: tuple[Drilled, ...]
    legend: tuple[Lettering, ...]  # on the top
    order: tuple[tuple[str, str], ...]  # what to ask the board house for
    notes: tuple[str, ...]  # and what to tell it
