"""The keys of [array] that each method takes. They become the arguments of its `solve`."""

from itertools import pairwise
from typing import Annotated

from pydantic import PlainValidator, model_validator

from lpda_cad.design.keys import (
    REQUIRED,
    Bands,
    Impedance,
    Keys,
    Length,
    LengthOrWaves,
    OneOf,
    ReachOrWaves,
    Word,
    key,
    list_of,
    whole,
    within,
)
from lpda_cad.design.quantities import degrees, distance, impedance, number
from lpda_solver.array import MAX_ELEMENTS, Ending, Role, Tubes, as_round

AUTO = "auto"
Tau = Annotated[float, within(number, 0.5, 0.995)]
Sigma = Annotated[float, within(number, 0.01, 0.5)]
Count = Annotated[int, within(whole, 2, MAX_ELEMENTS, " elements")]
Position = Annotated[float, PlainValidator(lambda at: distance(at, 1 if at in (0, "0") else None))]
_TAU = "Each element's length, divided by that of the one behind it."
_SIGMA = "The spacing ahead of an element, divided by twice its length."


class AutoKeys(Keys):
    method: Word | None = key("How the elements are worked out. Left out: auto.", '"chart"')


class DipoleKeys(AutoKeys):
    feeder_impedance: Impedance | None = key(
        "The feeder's impedance, in place of the method's. construction.gap overrules it.",
        '"100 ohm"',
    )
    termination: OneOf[Ending] | None = key("How the feeder ends at the rear.", '"short"')
    stub: ReachOrWaves | None = key(
        "How far the feeder runs on behind the longest driven element.", '"0.05 wl"'
    )
    stub_impedance: Impedance | None = key(
        "The impedance of a separate stub. Left out: the feeder itself runs on.", '"450 ohm"'
    )
    resistor: Annotated[float, within(impedance, 1, 10_000, " ohm")] | None = key(
        'The resistor across the rear of the feeder, if termination is "resistor".', '"300 ohm"'
    )
    match_impedance: Impedance | None = key(
        "The impedance of a matching line, between the feed point or its balun and the cable.",
        '"75 ohm"',
    )
    match_length: LengthOrWaves | None = key(
        "The matching line's length as if in air. The lists give the length to cut.", '"0.25 wl"'
    )


class ArrlKeys(DipoleKeys):
    tau: Tau | None = key(_TAU, "0.85", needed=True)
    sigma: Sigma | None = key(f"{_SIGMA} Left out: 0.243 tau - 0.051.", "0.06")
    count: Count | None = key("The number of elements, in place of the method's.", "8")


class ChartKeys(ArrlKeys):
    tau: Tau | None = key(f"{_TAU} Left out: read from goal.gain, as are the ends.", "0.85")
    longest: LengthOrWaves | None = key(
        "The length of element 1. Left out, with tau given: 0.5 wl.", '"0.55 wl"'
    )
    shortest: LengthOrWaves | None = key(
        "Elements are added until one is this short. Here wl is the shortest wavelength.",
        '"0.3 wl"',
    )


class TubeRow(Keys):
    diameter: Length = key("The tube's outside diameter.", '"25 mm"', REQUIRED)
    end: Length | None = key("Where it ends, from the centre. Left out: the tip.", '"1.5 m"')


class ElementRow(Keys):
    length: Length = key("The element's length from tip to tip.", '"37 cm"', REQUIRED)
    position: Position = key("Its place along the boom, from any point.", '"11 cm"', REQUIRED)
    diameter: Length | None = key("Its diameter. Left out: a size from the stock.", '"1/4 in"')
    width: Length | None = key("The width of a flat element, in place of a diameter.", '"6 mm"')
    tip_width: Length | None = key(
        "Its width at the tips, if that is not its width at the feeder's edge.", '"12 mm"'
    )
    role: OneOf[Role] = key("Only a driven element joins the feeder.", '"reflector"', "driven")
    tubes: Annotated[tuple[TubeRow, ...], list_of(1, 20, "tubes")] = key(
        "The tubes of one arm, from the centre out. Only an insulated boom takes them.",
        '[{ diameter = "25 mm", end = "1.5 m" }, { diameter = "20 mm" }]',
        (),
    )

    @property
    def steps(self) -> Tubes:
        return tuple((tube.end or self.length / 2, tube.diameter) for tube in self.tubes)

    @property
    def diameters(self) -> list[float]:
        """The diameters that the row gives, from the centre out."""
        if self.tubes:
            return [tube.diameter for tube in self.tubes]
        return [self.diameter] if self.diameter else []

    @property
    def section(self) -> tuple[float | None, float]:
        """Its diameter and its flare, as the solver takes them."""
        if self.width:
            return as_round(self.width, self.tip_width or self.width)
        return next(iter(self.diameters), None), 0.0

    @model_validator(mode="after")
    def _is_flat_or_round(self) -> "ElementRow":
        if self.tip_width and not self.width:
            raise ValueError("it has a tip_width and no width. Add its width at the feeder.")
        if self.width and self.diameters:
            raise ValueError("it has both a width and a diameter. Leave one of them out.")
        return self

    @model_validator(mode="after")
    def _tubes_reach_the_tip(self) -> "ElementRow":
        if not self.tubes:
            return self
        ends = [end for end, _ in self.steps]
        if any(a >= b for a, b in pairwise(ends)) or abs(ends[-1] - self.length / 2) > 0.5:
            raise ValueError(
                "its tubes must run from the centre to the tip. Give each but the last an end, "
                "further out than the one before."
            )
        if self.diameter and abs(self.diameter - self.tubes[0].diameter) > 0.01:
            raise ValueError("its diameter is not that of its first tube. Leave diameter out.")
        return self


class TableKeys(DipoleKeys):
    elements: Annotated[tuple[ElementRow, ...], list_of(2, MAX_ELEMENTS, "elements")] | None = key(
        "A row for each element.", '[{ length = "37 cm", position = "0 cm" }, ...]', needed=True
    )


class VeeKeys(DipoleKeys):
    count: Count | None = key("The number of elements in the main array.", "5", needed=True)
    sigma: Sigma | None = key(_SIGMA, "0.06", needed=True)
    tau: Tau | None = key(f"{_TAU} Left out: what spans the band.", "0.8")
    sweep: Annotated[float, within(degrees, 10, 60, " deg")] | None = key(
        "The arms' forward tilt, from 10 to 60 deg. Left out: 45.", '"45 deg"'
    )
    shortened: LengthOrWaves | None = key(
        "The length to cut element 1 to. Stubs then load it.", '"0.4 wl"'
    )
    loading_stub: LengthOrWaves | None = key(
        "The length of each loading stub, in place of the formula's.",
        '"4 ft"',
        goes_with="shortened",
    )
    hat: ReachOrWaves | None = key(
        "The length of a wire across each tip of the shortened element.",
        '"2 ft"',
        goes_with="shortened",
    )
    second_cell: Bands | None = key("The band of a second array on the same boom.", '"18-24 MHz"')
    second_count: Annotated[int, within(whole, 2, 20, " elements")] | None = key(
        "The number of elements in the second array. Left out: 3.", "3", goes_with="second_cell"
    )


class LogYagKeys(DipoleKeys):
    tau: Tau | None = key(_TAU, "0.85", needed=True)
    sigma: Sigma | None = key(_SIGMA, "0.06", needed=True)
    count: Count | None = key("The number of driven elements. Left out: 4.", "4")
    directors: Annotated[int, within(whole, 0, MAX_ELEMENTS, " elements")] | None = key(
        "The number of directors. Left out: 1.", "2"
    )
    reflector_spacing: LengthOrWaves | None = key(
        "From the reflector to the first driven element. Left out: 0.085 wl.", '"6 ft"'
    )
    director_spacing: LengthOrWaves | None = key(
        "From each director to the element behind it. Left out: 0.15 wl.", '"10 ft"'
    )


class ZigZagMethodKeys(AutoKeys):
    tau: Tau | None = key(
        "Each row's width, divided by that of the one behind it.", "0.85", needed=True
    )
    rail: LengthOrWaves | None = key(
        "The rail's length from end nail to end nail.", '"10 ft"', needed=True
    )
    longest: LengthOrWaves | None = key("The rear row's width. Left out: 0.5 wl.", '"0.5 wl"')
    shortest: LengthOrWaves | None = key(
        "Rows are added until one is this narrow. Here wl is the shortest wavelength.", '"0.38 wl"'
    )
    count: Count | None = key("The number of rows, in place of shortest.", "8")


# Each but auto is solved by the module of the same name in lpda_solver.methods.
METHODS: dict[str, type[Keys]] = {
    AUTO: AutoKeys,
    "chart": ChartKeys,
    "arrl": ArrlKeys,
    "table": TableKeys,
    "vee": VeeKeys,
    "zigzag": ZigZagMethodKeys,
    "log-yag": LogYagKeys,
}


class ArrayTable(ZigZagMethodKeys, LogYagKeys, VeeKeys, TableKeys, ChartKeys):
    """Every method's keys, so that one which is left over gets a warning and not an error."""
