"""The tables of a design file."""

import re
from typing import Annotated, Literal, get_args

from pydantic import Field, PlainValidator, model_validator

from lpda_cad.design import quantities
from lpda_cad.design.constructions import Metal, SharedKeys
from lpda_cad.design.keys import (
    REQUIRED,
    Bands,
    FreeText,
    Impedance,
    Keys,
    Length,
    OneOf,
    key,
    list_of,
    whole,
    within,
    word,
)
from lpda_cad.design.methods import ArrayTable
from lpda_cad.errors import suggest
from lpda_solver.array import Goal
from lpda_solver.structure.weather import Weather

FORMAT = 1
Tool = Literal["drill", "tap", "torch", "printer", "lathe"]
TOOLS: tuple[Tool, ...] = get_args(Tool)
_GRANTED = ("saw", "file", "soldering-iron")


def _format(value: object) -> int:
    if whole(value) != FORMAT:
        raise ValueError(f"this lpda-cad reads format {FORMAT}. Upgrade it to open a later one.")
    return FORMAT


def _bed(value: object) -> tuple[float, float]:
    sides = [side.strip() for side in quantities.tidy(value).replace("×", "x").split("x")]
    if len(sides) != 2:
        raise ValueError('a bed has two sides. Write it as "220 x 220 mm".')
    depth = quantities.length(sides[1])
    unit = quantities.unit_length(sides[1].lstrip("0123456789.,/- "))
    return quantities.length(sides[0], unit), depth


class GoalTable(Keys):
    band: Bands = key("The frequencies to cover, from 1 MHz to 10 GHz.", '"470-698 MHz"', REQUIRED)
    gain: Annotated[float, within(quantities.gain, -10, 30, " dBi")] | None = key(
        "The least forward gain anywhere in the band. Left out: the most that fits the length.",
        '"7.5 dBi"',
    )
    length: Length | None = key(
        "The longest that the whole antenna may be, with its mast extension.", '"1 m"'
    )
    impedance: Impedance = key(
        "The impedance at the feed point. If construction.balun is set, it is the cable's.",
        '"75 ohm"',
        REQUIRED,
    )
    vswr: Annotated[float, within(quantities.ratio, 1.01, 20)] | None = key(
        "The highest VSWR that you accept. Left out: a search takes 2.", "1.5"
    )
    front_to_back: Annotated[float, within(quantities.decibels, 0, 60, " dB")] | None = key(
        "The lowest front-to-back ratio that you accept.", '"15 dB"'
    )

    power: Annotated[float, within(quantities.power, 0.001, 10_000, " W")] | None = key(
        "The most that you will transmit. The cable, socket, balun and resistor are chosen for it.",
        '"100 W"',
    )

    def resolved(self) -> Goal:
        figures = self.gain, self.impedance, self.vswr, self.front_to_back
        return Goal(self.band, *figures, self.length, self.power)


class StockRow(Keys):
    size: Length = key("The outside diameter.", '"8 mm"', REQUIRED)
    wall: Length | None = key("The wall's thickness. Left out: it is solid rod.", '"1 mm"')

    @model_validator(mode="after")
    def _has_a_bore(self) -> "StockRow":
        if self.wall and self.wall >= self.size / 2:
            raise ValueError("this wall leaves no bore. Give a thinner one, or none for rod.")
        return self


class OwnStock(Keys):
    material: OneOf[Metal] = key("The metal of every size.", '"aluminium"', REQUIRED)
    length: Length = key("The length that it is sold in. Left out: 2 m.", '"3 m"', 2000.0)
    sizes: Annotated[tuple[StockRow, ...], list_of(1, 200, "sizes")] = key(
        "A row for each size.", '[{ size = "8 mm", wall = "1 mm" }]', REQUIRED
    )


class BoardTable(Keys):
    thickness: Annotated[float, within(quantities.length, 0.2, 6, " mm")] | None = key(
        "The thickness of a circuit board, or of the sheet that combs are cut from. Left out: "
        "one that suits the band.",
        '"1.6 mm"',
    )
    permittivity: Annotated[float, within(quantities.number, 1, 11)] | None = key(
        "The circuit board's relative permittivity. Left out: 4.45, for any maker's FR4.", "3.5"
    )
    loss_tangent: Annotated[float, within(quantities.number, 0, 0.1)] | None = key(
        "The circuit board's loss tangent. Left out: 0.02, for FR4.", "0.004"
    )


class DrawingTable(Keys):
    units: OneOf[Literal["cm", "mm", "in"]] = key("The unit on every sheet.", '"mm"', "cm")
    paper: OneOf[Literal["A4", "A3", "A2", "A1", "Letter", "Tabloid"]] = key(
        "The size of the sheets.", '"A4"', "A3"
    )
    title: FreeText = key("The sheets' title, in place of the name.", '"Loft antenna"', "")
    owner: FreeText = key("The owner, for the title block.", '"Radio club"', "")
    drawn_by: FreeText = key("Who drew it, for the title block.", '"A. N. Other"', "")
    number: FreeText = key("The drawing's number.", '"ANT-7"', "")
    revision: FreeText = key("The revision's letter or number.", '"B"', "A")
    date: FreeText = key("The revision's date.", '"1 May"', "")


class PrintTable(Keys):
    bed: Annotated[tuple[float, float], PlainValidator(_bed)] = key(
        "The printer's bed, which tools are split to fit. Left out: 220 x 220 mm.",
        '"250 x 210 mm"',
        (220.0,) * 2,
    )
    clearance: Annotated[float, within(quantities.distance, 0, 0.6, " mm")] = key(
        "The room on each side of a sliding fit. Left out: 0.2 mm.", '"0.3 mm"', 0.2
    )
    material: OneOf[Literal["PETG", "ASA", "ABS", "PLA"]] = key(
        "The filament. Only PETG and ASA last outdoors.", '"ASA"', "PETG"
    )


def _tools(value: object) -> tuple[str, ...]:
    """Reads a list of tools, or one text that names several."""
    texts = value if isinstance(value, list) else [value]
    names = [word(name) for text in texts for name in re.split(r",| and |;", quantities.tidy(text))]
    names = [name.strip("-").removeprefix("3d-").removesuffix("s") for name in names]
    for name in names:
        if name not in (*TOOLS, *_GRANTED, ""):
            raise ValueError(f"{name} is not a known tool. {suggest(name, TOOLS)}")
    return tuple(tool for tool in TOOLS if tool in names)


class ShopTable(Keys):
    tools: Annotated[tuple[str, ...], PlainValidator(_tools)] = key(
        "The tools that you have, from drill, tap, torch, printer and lathe. Nothing is chosen "
        "that needs another. A saw, a file and a soldering iron are taken for granted. Left out: "
        "all of them.",
        '["drill", "printer"]',
        TOOLS,
    )


class SiteTable(Keys):
    wind: Annotated[float, within(quantities.speed, 20, 300, " km/h")] = key(
        "The strongest gust that it must stand. Left out: 130 km/h.", '"80 mph"', Weather.wind
    )
    ice: Annotated[float, within(quantities.thickness, 0, 50, " mm")] = key(
        "The thickness of ice on every part, in that wind. Left out: none.", '"6 mm"', Weather.ice
    )
    height: Length | None = key(
        "The height of the boom, or of a wire array's top. Under 60 MHz the ground is simulated.",
        '"18 m"',
    )
    ground: OneOf[Literal["very-poor", "poor", "average", "good", "sea"]] = key(
        "The soil under the antenna.", '"poor"', "average"
    )

    @property
    def weather(self) -> Weather:
        return Weather(self.wind, self.ice)


class Design(Keys):
    format: Annotated[int, PlainValidator(_format)] = FORMAT
    name: FreeText = ""
    goal: GoalTable = key("", "a [goal] table with band, gain and impedance", REQUIRED)
    array: ArrayTable = Field(default_factory=ArrayTable)
    construction: SharedKeys = Field(default_factory=SharedKeys)
    stock: OwnStock | None = None
    board: BoardTable = Field(default_factory=BoardTable)
    site: SiteTable = Field(default_factory=SiteTable)
    shop: ShopTable = Field(default_factory=ShopTable)
    drawing: DrawingTable = Field(default_factory=DrawingTable)
    print: PrintTable = Field(default_factory=PrintTable)
