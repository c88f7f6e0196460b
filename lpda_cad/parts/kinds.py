"""The kinds of part. Writers know these, and not the kinds of antenna."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from lpda_cad.design.quantities import size_name
from lpda_cad.parts.geometry import Vec, Y, Z, along, path_length, times
from lpda_cad.parts.shapes import (
    Cord,
    Cylinder,
    Polygon,
    Shape,
    box,
    cut,
    cylinder_z,
    either_side,
    join,
    prism_x,
    prism_z,
    rectangle,
)
from lpda_cad.parts.stock import Material, Stock

Side = Literal["A", "top", "B", "bottom"]
# Round a bar, as seen from its datum end with the top up: left, up, right, down.
SIDES: dict[Side, Vec] = {"A": Y, "top": Z, "B": times(Y, -1), "bottom": times(Z, -1)}


@dataclass(frozen=True)
class Hole:
    """A hole in a bar."""

    label: str
    position: float  # from the datum end
    side: Side
    diameter: float
    purpose: str
    through: bool = False  # both walls
    reamed: bool = False  # a twist drill this large would tear the wall
    spare: float = field(default=0.0, repr=False)  # it may be this much larger, to share a drill
    aside: float = field(default=0.0, repr=False)  # of the top's centre line, toward side A
    later: bool = field(default=False, repr=False)  # it is drilled through the part that it fixes

    @property
    def drill(self) -> str:
        return f"ream to {size_name(self.diameter)}" if self.reamed else size_name(self.diameter)


@dataclass(frozen=True)
class Bar:
    """A length of stock along its own X axis, with the datum end at 0.

    An angle has its legs on side A and at the bottom.
    """

    stock: Stock
    length: float
    holes: tuple[Hole, ...] = ()
    ends: tuple[str, str] = ("", "")  # named only on a bar that gets a sheet of its own
    tapped: tuple[float, float] = (0.0, 0.0)  # drill and depth, in the datum end
    mitre: float = 0.0  # degrees off square at both ends of a board, leaving side A the shorter
    faces: tuple[str, str] = ("top", "bottom")  # what the shop is to call those two sides
    # The datum end is filed to fit a tube along its own Y: that tube's X and radius.
    cope: tuple[float, float] = field(default=(0.0, 0.0), repr=False)

    def side_name(self, side: Side) -> str:
        top, bottom = self.faces
        return {"top": top, "bottom": bottom}.get(side, f"side {side}")

    @property
    def material(self) -> Material:
        return self.stock.material

    @property
    def description(self) -> str:
        return ", ".join(filter(None, (self.stock.name, self.stock.reshaped)))

    def hole_centre(self, hole: Hole) -> Vec:
        """Returns the point where the drill meets the surface."""
        across = self.stock.width if hole.side in ("A", "B") else self.stock.size
        return along((hole.position, hole.aside, 0), SIDES[hole.side], across / 2)

    @property
    def shape(self) -> Shape:
        stock = self.stock
        tools = [self._section(stock.bore / 2, 1)] if stock.bore else []
        if stock.section == "angle":
            inner = stock.size / 2 - (stock.wall or 0)
            corner = rectangle((-stock.size, inner), (-inner, stock.size))
            tools = [prism_x(corner, (-1, self.length + 1))]
        if self.tapped[0] > stock.bore:
            tools.append(Cylinder((-1, 0, 0), (self.tapped[1], 0, 0), self.tapped[0] / 2))
        axis, radius = self.cope
        if radius:
            tools.append(Cylinder((axis, -stock.size, 0), (axis, stock.size, 0), radius))
        for hole in self.holes:
            centre, out = (hole.position, hole.aside, 0.0), SIDES[hole.side]
            start = along(centre, out, -stock.size if hole.through else 0)
            tools.append(Cylinder(start, along(centre, out, stock.size), hole.diameter / 2))
        return cut(self._section(stock.size / 2, 0), *tools)

    def _section(self, half: float, beyond: float) -> Shape:
        start, end = -beyond, self.length + beyond
        if self.stock.section == "round":
            return Cylinder((start, 0, 0), (end, 0, 0), half)
        if self.stock.narrow:
            side = self.stock.narrow / 2
            less = self.stock.narrow * math.tan(math.radians(self.mitre))
            plan = ((0, -side), (end, -side), (end - less, side), (less, side))
            return prism_z(plan, either_side(half))
        return prism_x(rectangle(either_side(half), either_side(half)), (start, end))


@dataclass(frozen=True)
class PlateHole:
    label: str
    x: float
    y: float
    diameter: float
    purpose: str
    tapped: bool = field(default=False, repr=False)  # the build code has it from the purpose
    spare: float = field(default=0.0, repr=False)  # as a Hole's

    @property
    def drill(self) -> str:
        return size_name(self.diameter)


_Drilling = tuple[float, float, float, str] | tuple[float, float, float, str, bool]


def numbered(*holes: _Drilling, spare: float = 0.0) -> tuple[PlateHole, ...]:
    """Returns holes labelled from 1, given the other fields of each. Only those that are not
    tapped get the `spare`."""
    plain = (PlateHole(str(n), *hole) for n, hole in enumerate(holes, 1))
    return tuple(hole if hole.tapped else replace(hole, spare=spare) for hole in plain)


@dataclass(frozen=True)
class LipHole:
    label: str
    back: float  # from the plate's back face
    y: float
    diameter: float
    spare: float = field(default=0.0, repr=False)  # as a Hole's


@dataclass(frozen=True)
class Lip:
    """A second leg along one edge of a plate, reaching `depth` behind it."""

    edge: Literal["left", "right"]
    depth: float
    holes: tuple[LipHole, ...]


@dataclass(frozen=True)
class Plate:
    """A polygon of sheet on its own XY plane, in either winding.

    Its blank is the rectangle that holds its corners before they are rounded. The blank's left and
    bottom edges must lie on X = 0 and Y = 0, and are the datums.
    """

    material: Material
    thickness: float
    outline: Polygon
    holes: tuple[PlateHole, ...] = ()
    cutouts: tuple[Polygon, ...] = ()  # holes that are not round
    printable: bool = False  # it may be printed instead, and gets files for that
    lip: Lip | None = None  # with one, it is cut from angle
    profiled: bool = field(default=False, repr=False)  # a laser or a water jet cuts it, holes too

    @classmethod
    def rectangle(
        cls,
        material: Material,
        thickness: float,
        width: float,
        height: float,
        holes: tuple[PlateHole, ...] = (),
        corner_radius: float = 0.0,
        **more: Any,
    ) -> "Plate":
        outline = rectangle((0, width), (0, height), corner_radius)
        return cls(material, thickness, outline, holes, **more)

    @property
    def width(self) -> float:
        """The width of its blank."""
        return max(corner[0] for corner in self.outline)

    @property
    def height(self) -> float:
        """The height of its blank."""
        return max(corner[1] for corner in self.outline)

    @property
    def corner_radius(self) -> float:
        """The radius of the first corner, which on a rectangle is that of them all."""
        return (*self.outline[0], 0.0)[2]

    @property
    def is_plain(self) -> bool:
        """Whether it is just its blank, drilled, with the corners eased alike or left sharp."""
        blank = rectangle((0, self.width), (0, self.height), self.corner_radius)
        eased = 2 * self.corner_radius < min(self.width, self.height)
        return self.outline == blank and eased and not self.cutouts

    @property
    def grade(self) -> str:
        """The grade to buy. One with a lip is cut from angle."""
        return self.material.grade if self.lip else self.material.sheet

    @property
    def description(self) -> str:
        if self.lip:
            leg = max(self.width, self.lip.depth + self.thickness)
            return (
                f"{size_name(self.thickness)} thick {self.material.name} angle, sharp-cornered, "
                f"with legs of {math.ceil(leg)} mm or more"
            )
        return f"{size_name(self.thickness)} {self.material.name} sheet"

    @property
    def shape(self) -> Shape:
        through = (-1, self.thickness + 1)
        holes = (cylinder_z(h.x, h.y, h.diameter, through) for h in self.holes)
        cutouts = (prism_z(cutout, through) for cutout in self.cutouts)
        face = cut(prism_z(self.outline, (0, self.thickness)), *holes, *cutouts)
        return join(face, self.lip_shape(self.lip)) if self.lip else face

    def lip_shape(self, lip: Lip) -> Shape:
        """Returns the second leg, which runs as far along its edge as the outline does."""
        left = 0 if lip.edge == "left" else self.width - self.thickness
        right, edge = left + self.thickness, 0 if lip.edge == "left" else self.width
        ys = [y for x, y, *_ in self.outline if math.isclose(x, edge, abs_tol=1e-6)]
        leg = box((left, right), (min(ys), max(ys)), (-lip.depth, 0))
        drills = (
            Cylinder((left - 1, h.y, -h.back), (right + 1, h.y, -h.back), h.diameter / 2)
            for h in lip.holes
        )
        return cut(leg, *drills)


@dataclass(frozen=True)
class Wire:
    """A run of wire, cord or cable."""

    description: str
    material: Material
    shape: Cord
    allowance: float | None = 0.0  # cut beyond the run; None if it is the end of another wire
    beyond: str = ""  # what the user must add to its length

    @property
    def length(self) -> float:
        """The length to cut, with its allowance."""
        return path_length(self.shape.points) + (self.allowance or 0)


@dataclass(frozen=True)
class Printed:
    """A printed part, lying as it should be printed: on its own XY plane, Z up."""

    material: Material
    shape: Shape

    @property
    def description(self) -> str:
        return f"printed in {self.material.name}"


@dataclass(frozen=True)
class Shank:
    """A screw's thread, which runs down its own Z from 0."""

    size: float
    length: float


@dataclass(frozen=True)
class Bought:
    description: str
    material: Material
    shape: Shape
    included: bool = False  # it comes as part of another item
    role: Literal["", "fastener", "tie", "cable"] = ""
    shank: Shank | None = None


Body = Bar | Plate | Wire | Printed | Bought
