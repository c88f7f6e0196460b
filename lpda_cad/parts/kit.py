"""The Kit: every part of an antenna, where each one sits, and what the shop must be told."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from lpda_cad.design.schema import TOOLS, Tool
from lpda_cad.errors import DesignWarning
from lpda_cad.parts.artwork import Artwork
from lpda_cad.parts.bulk import bulk
from lpda_cad.parts.field import INSULATORS, FieldRole
from lpda_cad.parts.geometry import HOME, Frame, Vec, Z
from lpda_cad.parts.kinds import Bar, Body, Bought, Hole, Plate, Printed, Wire
from lpda_cad.parts.ratings import Rating
from lpda_cad.parts.structure import Structure
from lpda_cad.parts.views import Drawing, Notes, View
from lpda_solver.array import Step
from lpda_solver.parameters import Motion, Parameter, Tolerances
from lpda_solver.pieces import Piece


@dataclass(frozen=True)
class Part:
    """One piece of the assembly."""

    name: str
    frame: Frame = HOME


@dataclass(frozen=True)
class Item:
    """A line of the parts list: one thing to make or buy, and each place where it goes."""

    name: str
    title: str
    body: Body
    parts: tuple[Part, ...]
    notes: tuple[str, ...] = ()  # for its own drawing
    holes: tuple[tuple[str, Hole], ...] = ()  # that it needs in other items, by their names
    approach: Vec | None = None  # in its own axes, the side that it is fitted from, if not +Z
    carries: tuple[str, ...] = ()  # parts that its own sheet shows fixed to it
    aliases: tuple[str, ...] = ()  # other names for a tool's files
    field: FieldRole | None = None  # needed for metal, unless it is a fastener
    variant_of: str = ""  # the name that it shares with the other sizes of the same thing
    numbered: bool = False  # its parts are mere copies, unlike a left and a right
    optional: bool = False  # a tool that no step needs, for a builder who has a printer

    @property
    def family(self) -> str:
        """The name that stands for this item and for any other sizes of it."""
        return self.variant_of or self.name

    @property
    def unaccounted(self) -> bool:
        """Whether it is metal, and has not said what it is to the field. A fastener need not, since
        it is small beside a wavelength and lies on other metal."""
        fastener = isinstance(self.body, Bought) and self.body.role == "fastener"
        return self.body.material.name not in INSULATORS and not (fastener or self.field)

    @property
    def way_out(self) -> Vec | None:
        """The side that it is fitted from, or None if it is threaded, built round or included."""
        threaded = isinstance(self.body, Bought) and self.body.role in ("tie", "cable")
        stays = threaded or self.included or isinstance(self.body, Bar | Wire)
        return self.approach or (None if stays else Z)

    @property
    def group(self) -> str:
        """The subassembly that holds it in the model, if any does."""
        role = self.body.role if isinstance(self.body, Bought) else ""
        if role == "cable" or self.body.material.name == "cable":
            return "cable"
        return "fasteners" if role else ""

    @property
    def included(self) -> bool:
        """Whether it comes as part of another item, so that a drawing does not list it."""
        return isinstance(self.body, Bought) and self.body.included

    @property
    def printable(self) -> bool:
        body = self.body
        return isinstance(body, Printed) or (isinstance(body, Plate) and body.printable)


def item(name: str, title: str, body: Body, *frames: Frame, **more: Any) -> Item:
    """Returns an item whose parts take its name, numbered if there are several."""
    if len(frames) <= 1:
        return Item(name, title, body, (Part(name, *frames),), **more)
    parts = tuple(Part(f"{name}-{n}", frame) for n, frame in enumerate(frames, 1))
    return Item(name, title, body, parts, numbered=True, **more)


@dataclass(frozen=True)
class Supply:
    """A thing to buy or to have, which the model does not show."""

    description: str
    quantity: str
    tool: Literal["", "hand"] | Tool = ""  # what kind of tool it is, if it is one
    pilot: float = 0.0  # its size, if it is a drill that only starts holes


@dataclass(frozen=True)
class Check:
    """A line of the inspection list."""

    what: str
    value: str
    tolerance: str


@dataclass(frozen=True)
class Stage:
    """A part of the order of work. Its checks come before the next."""

    title: str
    items: Sequence[str]  # that it adds, in the order that they are fitted
    steps: Sequence[str]
    checks: Sequence[Check]
    tools: Sequence[str] = ()  # for its picture, if it adds nothing


@dataclass(frozen=True, kw_only=True)
class Solids:
    """The bodies of a Kit, in their places: all that a model of it depends on."""

    items: tuple[Item, ...]
    tools: Sequence[Item] = ()  # to make, though no part of the antenna
    reference: Sequence[Item] = ()  # that it is fixed to; each title says what to buy

    @property
    def printed(self) -> list[Item]:
        return [one for one in (*self.items, *self.tools) if one.printable]


@dataclass(frozen=True, kw_only=True)
class Kit(Solids):
    assembly_views: Sequence[View]
    facts: Sequence[tuple[str, str]]  # for the assembly sheet
    drawings: Sequence[Drawing]  # beyond those that drilled bars and plates get by themselves
    notes: Sequence[Notes]
    stages: Sequence[Stage]
    structure: Structure
    tolerance: float  # on every length that has none of its own
    tolerances: Tolerances  # on the sizes that shape its performance
    datum: float | None = None  # along X, from which the elements are placed, if not element 1
    origin: float = 0.0  # the X of element 1
    rigging: Collection[str] = ()  # the names of the items that only hold it up, from far off
    tapers: Mapping[int, tuple[float, float]] = field(default_factory=dict)  # root and tip sizes
    pieces: Sequence[Piece] = ()  # of the field, beyond those that its items give
    motions: Sequence[tuple[Parameter, Motion]] = ()
    supplies: Sequence[Supply] = ()
    ratings: Sequence[Rating] = ()  # of the parts that limit its power
    estimates: Sequence[Step] = ()  # mechanical, each with its method
    warnings: Sequence[DesignWarning] = ()
    artwork: Artwork | None = None  # of its circuit board

    @property
    def needed(self) -> list[Item]:
        """The items, and the tools that must be made for them."""
        return [one for one in (*self.items, *self.tools) if not one.optional]

    @property
    def shop_tools(self) -> list[str]:
        """The tools that it needs, of those that a shop may lack."""
        return [tool for tool in TOOLS if any(one.tool == tool for one in self.supplies)]

    @cached_property
    def length(self) -> float:
        """The whole antenna's, from rear to front. Its cable and its rigging are left out."""
        own = (
            i for i in self.items if i.name not in self.rigging and i.body.material.name != "cable"
        )
        places = [
            part.frame.place(point).x
            for one in own
            for point in bulk(one.body).points
            for part in one.parts
        ]
        return round(max(places) - min(places), 3)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each item's number in the parts list."""
        return {item.name: number for number, item in enumerate(self.items, 1)}

    @cached_property
    def balloons(self) -> dict[str, tuple[str, int]]:
        """The item's name and number, by that name or a part's."""
        return {
            name: (item.name, self.numbers[item.name])
            for item in self.items
            for name in (item.name, *(part.name for part in item.parts))
        }

    @cached_property
    def solids(self) -> Solids:
        """The antenna with no tools or words, so that a change to those keeps a cached model."""

        def bare(items: Sequence[Item]) -> tuple[Item, ...]:
            return tuple(Item(i.name, "", i.body, i.parts, numbered=i.numbered) for i in items)

        return Solids(items=bare(self.items), reference=bare(self.reference))

    def __getitem__(self, name: str) -> Item:
        return next(one for one in (*self.items, *self.tools, *self.reference) if one.name == name)
