"""What a list says around its table is part of the antenna too."""

import pytest

from lpda_cad.importers.source import read_source
from lpda_solver.array import Band, Termination

ROWS = [(1060, 0), (920, 190), (800, 355), (700, 500)]
LOG_YAG = ["reflector", "driven", "driven", "director"]


def read(above="", below="", between=",", names=("1", "2", "3", "4")):
    lines = [("Element", "Length (mm)", "Position (mm)")]
    lines += [(name, *map(str, row)) for name, row in zip(names, ROWS, strict=True)]
    table = "\n".join(between.join(line) for line in lines)
    found = read_source("a.csv", f"{above}\n{table}\n{below}\n", None)
    assert [(row.length, row.position) for row in found.rows] == ROWS
    return found


@pytest.mark.parametrize("side", ["above", "below"])
@pytest.mark.parametrize(
    "line",
    [
        "Feeder impedance: 120 ohm",
        "Feeder impedance,120 ohm,",
        "Feeder impedance,120,ohms",
        '"Feeder impedance (Ω)","120"',
        "# Boom impedance = 120 Ω",
        "Input impedance: 50 ohm, feeder 120 ohm",
        "Impedance of the feeder\nZc = 120 Ω",
        "Required impedance of the feeder\nthat joins the elements Zc_feed = 120 Ω",
    ],
)
def test_a_feeders_impedance(line, side):
    found = read(**{side: line})
    assert (found.impedance, found.warnings) == (120, [])


@pytest.mark.parametrize(
    ("lines", "ending"),
    [
        ("Stub: 8 cm", Termination("short", 80)),
        ("Length of the stub\nl_t = 0.08 m", Termination("short", 80)),
        ("Stub: 80 mm (3.15 in)\nStub spacing: 20 mm", Termination("short", 80)),
        ("Stub: 0.08 metres", Termination("short", 80)),
        ("Stub;80 mm", Termination("short", 80)),
        ("Stub length (mm): 80, open", Termination("open", 80)),
        ("Stub: 80 mm of 450 ohm open-wire line", Termination("short", 80, None, 450)),
        ("Stub length: 3 1/2 in\nStub impedance: 300 ohm", Termination("short", 88.9, None, 300)),
        ("Stub: 80 mm\nTerminating resistor: none", Termination("short", 80)),
        ("Terminating resistor: 300 ohm", Termination("resistor", 0, 300)),
        ("Note: 200 ohm resistor at the end of a 80 mm stub", Termination("resistor", 80, 200)),
    ],
)
def test_how_the_feeder_ends(lines, ending):
    found = read(below=lines, between=";")
    assert found.warnings == []
    assert vars(found.termination) == pytest.approx(vars(ending))


@pytest.mark.parametrize("more", ["", "Terminating resistor: 300 ohm"])
@pytest.mark.parametrize("row", ["Stub,,-80", "Stub wire diameter: 2 mm"])
def test_a_row_that_gives_no_stub_is_pointed_out(row, more):
    found = read(below=f"{row}\n{more}")
    assert found.termination == (Termination("resistor", 0, 300) if more else None)
    assert "does not say how the feeder ends" in found.warnings[0]


@pytest.mark.parametrize(
    ("line", "diameters"),
    [
        ("Element diameter: 8 mm\nBoom diameter: 20 mm", [8] * 4),
        ("Diameter of all elements = ⅜ in", [9.525] * 4),
        ("Diameter of the shortest element = 6 mm", [None, None, None, 6]),
        ("Boom diameter: 20 mm", [None] * 4),
    ],
)
def test_a_diameter_for_the_whole_list(line, diameters):
    assert [row.diameter for row in read(line).rows] == pytest.approx(diameters)


@pytest.mark.parametrize(
    ("line", "bands"),
    [
        ("Frequency range: 144 - 200 MHz", [Band(144, 200)]),
        ("LPDA for 144 MHz to 200 MHz", [Band(144, 200)]),
        ("Lowest frequency,144,MHz\nHighest frequency,200,MHz", [Band(144, 200)]),
        ("Scaled from my 14-30 MHz beam", []),
    ],
)
def test_the_band(line, bands):
    assert read(line).bands == bands


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("Feeder: 120 ohm\nFeeder impedance: 100 ohm", "more than one feeder impedance"),
        ("Feed line: 50 ohm", "does not say which impedance"),
        ("Stub impedance: 300 ohm", "no length"),
        ("Stub: 1,200 mm", "thousands or decimals"),
        ("Stub: 1' 6\"", "which size is the stub"),
        ("Stub of 2 mm wire, 80 mm long", "which size is the stub"),
    ],
)
def test_what_is_unclear_is_pointed_out_and_not_used(lines, words):
    found = read(lines)
    assert (found.impedance, found.reference, found.termination) == (None, None, None)
    assert words in " ".join(found.warnings)


@pytest.mark.parametrize(
    ("names", "roles"),
    [
        (("Reflector", "Driven 1", "Driven 2", "Director 1"), LOG_YAG),
        (("REF", "1", "2", "Dir.1"), LOG_YAG),
        (("Largest diameter", "2", "3", "4"), ["driven"] * 4),
        (("D1", "D2", "D3", "D4"), ["driven"] * 4),  # as dipoles are often numbered
    ],
)
def test_an_elements_name_gives_its_role(names, roles):
    assert [row.role for row in read(names=names).rows] == roles


def test_each_elements_own_diameter_is_no_remark():
    text = "".join(
        f"Element {n}: length {a} mm, position {b} mm, diameter {10 - n} mm\n"
        for n, (a, b) in enumerate(ROWS, 1)
    )
    found = read_source("a.txt", text, None)
    assert ([row.diameter for row in found.rows], found.warnings) == ([9, 8, 7, 6], [])
