"""What the parts of an antenna are to the field: conductors, dielectrics, loads and ports.

Each conductor has a name, and lists the names of those that it `touches`. Only those conduct to it.
Lengths are millimetres, on the antenna's axes.
"""

from dataclasses import dataclass

from lpda_solver.array import Termination
from lpda_solver.feeder import Section
from lpda_solver.vectors import Span, Vec

Names = tuple[str, ...]
Pair = tuple[str, str]


@dataclass(frozen=True)
class Tube:
    """A boom, or anything else along X that is fat enough for its current to vary round it.

    One that touches another is a sleeve, which must surround that tube and clear its other joints.
    """

    name: str
    section: Section
    size: float  # outside
    wall: float | None  # which matters only to an angle
    x: Span
    axis: tuple[float, float]  # its Y and Z
    inverted: bool = False  # an angle's legs are then at the top and toward +Y
    touches: Names = ()


@dataclass(frozen=True)
class Rod:
    """A round conductor so thin that its current is the same all round.

    It may stand free, start in a tube and square to it, start behind a block, join two blocks, or
    lie along a strip.
    """

    name: str
    path: tuple[Vec, ...]
    radius: float
    touches: Names = ()


@dataclass(frozen=True)
class Sheet:
    """A flat polygon so thin that one surface stands for both its faces.

    It may stand free, lie along tubes, be threaded square on tubes or a rod, or start at the rear
    edge of a block. Free sheets may also touch each other, along an edge that both outlines have.
    """

    name: str
    outline: tuple[Vec, ...]
    thickness: float = 0.0
    cutouts: tuple[tuple[Vec, ...], ...] = ()
    touches: Names = ()


@dataclass(frozen=True)
class Strip:
    """A level conductor that is long and narrow, which needs far fewer cells than a Sheet.

    A spine runs toward +X, with parallel sides. A tooth starts on the edge of the spine that it
    touches, and runs along Y.
    """

    name: str
    start: Vec  # in the middle of its width and its thickness
    end: Vec
    widths: Span  # at each of those
    thickness: float = 0.0
    touches: Names = ()

    @property
    def x(self) -> Span:
        return self.start[0], self.end[0]

    @property
    def axis(self) -> tuple[float, float]:
        """The Y and Z of a spine."""
        return self.start[1:]


@dataclass(frozen=True)
class Block:
    """A solid box. It may cap one tube's front end, fill the gap between two tubes or two strips,
    or touch blocks."""

    name: str
    x: Span
    y: Span
    z: Span
    touches: Names = ()


@dataclass(frozen=True)
class Dielectric:
    """A piece of plastic between two booms, as the capacitance that it adds to that of air."""

    between: Pair
    position: float  # the X of its middle
    picofarads: float
    length: float = 0.0  # that it is spread over


@dataclass(frozen=True)
class Board:
    """A level slab of plastic, which is taken to reach far beyond the metal on its faces."""

    z: Span
    permittivity: float  # relative
    loss_tangent: float


@dataclass(frozen=True)
class Load:
    """A resistor or a stub of line, as a lumped part between two conductors."""

    between: Pair
    at: Vec
    termination: Termination


@dataclass(frozen=True)
class Bond:
    """A screw or a clamp that joins two conductors at one place, where they all but touch."""

    between: Pair
    at: Vec


@dataclass(frozen=True)
class Port:
    """The place where the antenna is fed, as a delta gap.

    Its voltage is along the joint of two conductors that touch, such as two sheets or a block and a
    rod. Otherwise it is across the gap between their cells that are nearest to `at`.
    """

    between: Pair
    at: Vec


@dataclass(frozen=True)
class MastJoint:
    """The conductor that runs on by an unknown amount: a mast from its last point, or else a tube
    from the rear end that a mast or a cable joins."""

    conductor: str


Conductor = Tube | Rod | Sheet | Strip | Block
Piece = Conductor | Dielectric | Board | Load | Bond | Port | MastJoint
