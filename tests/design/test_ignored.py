"""A key either changes the antenna, or is named in a warning or an error."""

import pytest

import lpda_cad
from lpda_cad.constructions.registry import ConstructionTable
from lpda_cad.design.methods import ArrayTable
from support import antenna, quick_only

# Values for each key. They should not all give the same antenna.
VALUES = {
    "array.tau": (0.88, 0.9),
    "array.sigma": (0.07, 0.08),
    "array.longest": ("0.52 wl", "0.55 wl"),
    "array.shortest": ("0.25 wl", "0.35 wl"),
    "array.count": (5, 6),
    "array.feeder_impedance": (130, 200),
    "array.termination": ("open", "short"),
    "array.stub": ("0.02 wl", "0.03 wl"),
    "array.stub_impedance": (300, 450),
    "array.resistor": (200, 300),
    "array.match_impedance": (50, 75),
    "array.match_length": ("0.1 wl", "0.2 wl"),
    "construction.taper": ("given", "lightest"),
    "construction.guys": ("two", "none"),
    "construction.wire_sweep": (0, 20),
    "array.sweep": (30, 40),
    "array.shortened": ("0.4 wl", "0.42 wl"),
    "array.loading_stub": ("0.02 wl", "0.03 wl"),
    "array.hat": ("40 cm", "50 cm"),
    "array.second_cell": ("21-30 MHz", "24-30 MHz"),
    "array.second_count": (2, 3),
    "array.directors": (1, 2),
    "array.reflector_spacing": ("0.08 wl", "0.1 wl"),
    "array.director_spacing": ("0.1 wl", "0.15 wl"),
    "array.rail": ("0.9 wl", "1 wl"),
    "construction.boom": ("3/4 in", "2 in"),
    "construction.boom_wall": ("1 mm", "1.5 mm"),
    "construction.boom_material": ("brass", "aluminium"),
    "construction.boom_section": ("round", "square"),
    "construction.joint": ("soldered", "screwed"),
    "construction.gap": ("6 mm", "8 mm"),
    "construction.spacer": ("printed", "acrylic"),
    "construction.stock": ("aluminium-inch", "aluminium-metric"),
    "construction.largest_element": ("#12", "3/8 in", "1 1/4 in"),
    "construction.smallest_element": ("1/8 in", "3/4 in"),
    "construction.root_element": ("1 1/4 in", "1 1/2 in"),
    "construction.sections": (["3 ft"], ["4 ft"]),
    "construction.feeder_wire": ("#12", "#14"),
    "construction.balun": ("1:1", "4:1"),
    "construction.tower": ("25 m", "30 m"),
    "construction.site_radius": ("5 m", "90 m"),
    "construction.pole": ("15 ft", "16 ft"),
    "construction.frame": ("wood", "conduit"),
    "construction.opening": (5, 10),
    "construction.wire": ("#12", "#14"),
    "construction.mast_extension": ("30 cm", "35 cm"),
    "construction.overhang": ("25 mm", "30 mm"),
    "construction.alloy": ("6060", "6082"),
    "construction.coax": ("RG-58", "RG-316"),
    "construction.coax_diameter": ("6.5 mm", "7.5 mm"),
    "construction.connector": ("BNC", "F"),
    "construction.coax_route": ("inside", "outside"),
    "construction.feed": ("cable", "socket"),
    "construction.mount": ("rear", "balance"),
    "construction.handle": ("1 m", "80 cm"),
    "construction.mast": ("1 in", "1 1/2 in"),
    "construction.metal": ("brass", "copper"),
    "construction.strip_width": ("8 mm", "9 mm"),
    "construction.polarisation": ("horizontal", "vertical"),
}
ROWS = [
    {"length": f"{length} cm", "position": f"{place} cm", "diameter": "1/4 in"}
    for length, place in ((33, 0), (27, 9), (22, 17), (18, 23))
]
# Each preset, and designs in which one key might overrule another.
DESIGNS = {name: (name, {}) for name in lpda_cad.presets()} | {
    "count": ("uhf-tv", {"array.count": 7}),
    "gap": ("uhf-tv", {"construction.gap": "5 mm"}),
    "impedance": ("uhf-tv", {"array.feeder_impedance": 100}),
    "no mast": ("uhf-tv", {"construction.mast": "none"}),
    "table": ("uhf-tv", {"array": {"method": "table", "elements": ROWS}}),
    "no directors": ("log-yag-20m", {"array.directors": 0}),
    "conduit": ("zigzag-fm", {"construction.frame": "conduit"}),
    "rows": ("zigzag-fm", {"array.count": 6}),
}


def test_every_key_is_tried():
    tables = {"array": ArrayTable, "construction": ConstructionTable}
    keys = {f"{name}.{key}" for name, table in tables.items() for key in table.model_fields}
    assert keys - set(VALUES) == {"array.method", "array.elements", "construction.kind"}


def outcome(design, changes, key):
    """None if the user is told of the key."""
    try:
        made = antenna(design, changes)
    except lpda_cad.DesignError:
        return None
    named = any(key in warning.message for warning in made.warnings)
    return None if named else (made.array.elements, made.array.feeder, made.kit)


@pytest.mark.parametrize("name", quick_only(DESIGNS, "zigzag-fm", "table"))
def test_no_key_is_ignored_in_silence(name):
    design, changes = DESIGNS[name]
    silent = []
    for key, values in VALUES.items():
        first, *others = (outcome(design, changes | {key: value}, key) for value in values)
        if first and all(first == other for other in others):
            silent.append(key)
    assert silent == []


def test_the_warning_names_the_key_that_wins():
    (warning,) = antenna(changes={"array.count": 7}).warnings
    assert warning.message.startswith("array.shortest is ignored: array.count fixes")
