"""The Kit: every part of an antenna, where each one sits, and what the shop must be told."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from lpda_cad.parts.kinds import Body, Bought, Plate, Printed
from lpda_cad.parts.space import HOME, Frame
from lpda_cad.parts.views import Drawing, Notes, View
from lpda_solver.array import Step
from lpda_solver.sizes import Kind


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
    sheet: str = ""  # the title of a drawing that it shares with other plates, in place of its own

    @property
    def included(self) -> bool:
        """It comes as part of another item, so a drawing does not list it."""
        return isinstance(self.body, Bought) and self.body.included

    @property
    def printable(self) -> bool:
        return isinstance(self.body, Printed) or (
            isinstance(self.body, Plate) and self.body.printable
        )


def item(name: str, title: str, body: Body, *frames: Frame, notes: tuple[str, ...] = ()) -> Item:
    """An item whose parts take its name, numbered if there are several."""
    if len(frames) <= 1:
        return Item(name, title, body, (Part(name, *frames),), notes)
    parts = tuple(Part(f"{name}-{n}", frame) for n, frame in enumerate(frames, 1))
    return Item(name, title, body, parts, notes)


@dataclass(frozen=True)
class Tool:
    """A printed aid that is no part of the antenna."""

    name: str
    use: str
    body: Printed
    frame: Frame = HOME  # where it sits on the antenna while it is used


@dataclass(frozen=True)
class Supply:
    """Something to buy that the model does not show."""

    description: str
    quantity: str


@dataclass(frozen=True)
class Check:
    """A line of the inspection list."""

    what: str
    value: str
    tolerance: str


@dataclass(frozen=True)
class Kit:
    items: tuple[Item, ...]
    assembly_views: tuple[View, ...]
    facts: tuple[tuple[str, str], ...]  # for the assembly sheet
    drawings: tuple[Drawing, ...]  # beyond those that drilled bars and plates get by themselves
    notes: tuple[Notes, ...]
    checks: tuple[Check, ...]
    tolerance: float  # on every length that has none of its own
    tolerances: Mapping[Kind, float] = field(hash=False)  # on the sizes that shape its performance
    tools: tuple[Tool, ...] = ()
    supplies: tuple[Supply, ...] = ()
    estimates: tuple[Step, ...] = ()  # mechanical, each with its method
    warnings: tuple[str, ...] = ()

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each item's number in the parts list."""
        return {item.name: number for number, item in enumerate(self.items, 1)}

    @cached_property
    def solids(self) -> str:
        """All that its models depend on, as text. The notes and tolerances are no part of it."""
        return repr([(item.name, item.body, item.parts) for item in self.items])

    def __getitem__(self, name: str) -> Item:
        return self.items[self.numbers[name] - 1]
