"""What many tests share: designs to try, outside programs, and readers for the exported files."""

import csv
import json
import os
import shutil
import subprocess
import sys
from collections import UserDict
from functools import cache
from itertools import combinations, pairwise, product
from pathlib import Path

import ezdxf
import pytest
from ezdxf.entities import Dimension

import lpda_cad
from checker import check_set, check_sheet, check_sizes
from lpda_cad.antenna.pipeline import make_antenna
from lpda_cad.design.units import Units
from lpda_cad.design_file.file import open_design
from lpda_cad.drawings.content.contents import Brief

BOOMS = ("grounded", "live")
PLATE_FEED = {"construction.feed": "cable"}
RELEASED = Path(__file__).parent / "released/format-1"  # design files saved by that release

# The flagship as published: length, distance from the apex and tube, in cm, cm and inches.
PUBLISHED = [
    (37.060, 62.045, 1 / 2),
    (30.464, 51.001, 13 / 32),
    (25.041, 41.923, 11 / 32),
    (20.584, 34.461, 9 / 32),
    (16.920, 28.327, 7 / 32),
    (13.908, 23.284, 3 / 16),
    (11.432, 19.140, 5 / 32),
    (9.398, 15.733, 1 / 8),
]

# Changes to the flagship that make quite different antennas.
TWO_METRES = {
    "goal.band": "144-148 MHz",
    "goal.impedance": "50 ohm",
    "array.tau": 0.9,
    "array.sigma": 0.1,
    "array.longest": "0.51 wl",
    "array.count": 4,
    "array.termination": "short",
    "array.stub": "12 cm",
    "construction.boom": "7/8 in",
    "construction.coax": "RG-58",
    "construction.smallest_element": "3/8 in",
    "construction.polarisation": "vertical",
    "construction.mast": "2 in",
    "drawing.units": "in",
    "drawing.paper": "Letter",
}
WIFI = {
    "goal.band": "2.3-2.6 GHz",
    "goal.impedance": "50 ohm",
    "array.tau": 0.9,
    "array.sigma": 0.2,
    "array.longest": "0.55 wl",
    "array.count": 8,
    "construction.boom": "1/2 in",
    "construction.coax": "RG-316",
    "construction.largest_element": "3/32 in",
    "construction.smallest_element": "1/16 in",
    "construction.overhang": "10 mm",
    "construction.mast_extension": "20 cm",
    "drawing.units": "mm",
    "drawing.paper": "A4",
}
WIDE_GAP = {"goal.impedance": "150 ohm", "construction.boom": "22 mm", "print.bed": "150 x 120 mm"}
_SQUARE = {"construction.boom_section": "square", "construction.boom": "3/4 in"}
_SHORTED = {"array.termination": "short", "array.stub": "4 cm"}
# Other sections, joints and cable routes.
VARIANTS = {
    "square-soldered": _SQUARE | _SHORTED,
    "cable-outside": {"construction.coax": "RG-11", "construction.coax_diameter": "12 mm"},
    "angle-soldered": {
        "construction.boom_section": "angle",
        "construction.boom": "3/4 in",
        "construction.boom_material": "brass",
        "construction.polarisation": "vertical",
    }
    | _SHORTED,
    "rod-end-screwed": {"construction.stock": "aluminium-rod-inch", "construction.boom": "3/4 in"}
    | _SHORTED,
    "tube-cross-screwed": {
        "construction.stock": "aluminium-metric",
        "construction.boom_section": "square",
        "construction.boom": "20 mm",
    },
}


SMALL_BOARD = {
    "goal": {"band": "2000-2500 MHz", "gain": "4 dBi", "impedance": 50},
    "array": {"method": "chart", "tau": 0.8, "sigma": 0.12, "count": 4, "longest": "0.42 wl"},
    "construction": {"kind": "pcb"},
    "board": {"thickness": "1.6 mm"},
}
SMALL_SHEET = {
    "goal": {"band": "1600-2000 MHz", "gain": "5 dBi", "impedance": 50},
    "array": {"method": "chart", "tau": 0.8, "sigma": 0.12, "count": 4, "longest": "0.54 wl"},
    "construction": {"kind": "sheet", "gap": "3 mm"},
}


def quick_only(cases, *quick):
    """For `parametrize`: the other cases are slow."""
    return [case if case in quick else pytest.param(case, marks=pytest.mark.slow) for case in cases]


def program(name):
    """The path of an outside program. Without it the test skips, or fails in CI."""
    return shutil.which(name) or missing(name)


def missing(name):
    stop = pytest.fail if os.environ.get("LPDA_CAD_REQUIRE_PROGRAMS") else pytest.skip
    return stop(f"{name} is not installed")


def run(*command, **options):
    options = {"capture_output": True, "text": True, "timeout": 600} | options
    return subprocess.run([str(word) for word in command], **options)


def cli(*arguments, **options):
    return run(sys.executable, "-m", "lpda_cad", *arguments, **options)


def antenna(design="uhf-tv", changes=None):
    return make_antenna(open_design(design, changes))


def refusal(changes, design="uhf-tv"):
    with pytest.raises(lpda_cad.DesignError) as caught:
        lpda_cad.solve(design, settings=changes)
    return str(caught.value)


def summary(folder):
    return json.loads((folder / "design.json").read_text())


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@cache
def step_parts(folder):
    """Each named solid of assembly.step, in its place, but for the reference mast."""
    import cadquery as cq

    whole = cq.Assembly.load(str(folder / "model/assembly.step"))
    return {
        name.split("/")[-1]: shape.moved(place)
        for shape, name, place, _ in whole
        if "/reference/" not in name
    }


def extent(solid):
    """The least and the greatest X, Y and Z."""
    box = solid.BoundingBox()
    return (box.xmin, box.xmax), (box.ymin, box.ymax), (box.zmin, box.zmax)


def overlapping(parts, least=1e-3):
    """The pairs of exact solids that share volume."""
    boxes = {name: extent(solid) for name, solid in parts.items()}
    return [
        (a, b)
        for a, b in combinations(parts, 2)
        if all(
            p[0] < q[1] - 1e-4 and q[0] < p[1] - 1e-4
            for p, q in zip(boxes[a], boxes[b], strict=True)
        )
        and parts[a].intersect(parts[b]).Volume() > least
    ]


def _near_the_feed(parts, name):
    """Only a boom's end face, since the distance to all its holes is slow to find."""
    return parts[name].faces(">X") if name.startswith("boom-") else parts[name]


def feed_faults(parts):
    """Each conductor must reach its own boom through parts that touch, and not the other."""
    if "feed-clamp" in parts:  # the plain feed
        gaps = [parts["coax-centre"].distance(_near_the_feed(parts, f"boom-{b}")) for b in BOOMS]
        clamp = parts["feed-clamp"].distance(parts["boom-grounded"])
        faults = {"lead": gaps[0] < 0.9 or gaps[1] > 0.15, "clamp": clamp > 0.1}
        return [f"the {name} is out of place" for name, wrong in faults.items() if wrong]
    grounded, live = ["shield-plate", "boom-grounded"], ["feed-packer", "live-plate", "boom-live"]
    if "socket" in parts:
        chains = (["socket", *grounded], ["socket", "feed-strap", *live])
    else:
        chains = (["shield-clamp", "coax-shield", *grounded], ["coax-centre", "feed-strap", *live])
    faults = [
        f"{a} does not reach {b}"
        for chain in chains
        for a, b in pairwise(chain)
        if _near_the_feed(parts, a).distance(_near_the_feed(parts, b))
        > (0.15 if b == "feed-strap" else 0.01)  # a solder fit
    ]
    earthed, hot = ({*chain} - {"socket"} for chain in chains)
    earthed |= {name for name in parts if name.startswith(("clamp-screw", "bracket-screw"))}
    boxes = {name: extent(parts[name]) for name in earthed | hot}
    for a, b in product(earthed, hot - {"coax-centre"}):  # which has the cable's own insulation
        apart = max(max(p[0] - q[1], q[0] - p[1]) for p, q in zip(boxes[a], boxes[b], strict=True))
        if apart < 0.9 and parts[a].distance(parts[b]) < 0.9:
            faults.append(f"{a} is too near {b}")
    return faults


def read_sheets(folder):
    return _Sheets({path.stem: path for path in sorted(folder.glob("drawings/*.dxf"))})


class _Sheets(UserDict):
    """Sheets by name. Each is read when it is first asked for."""

    def __getitem__(self, name):
        if isinstance(self.data[name], Path):
            self.data[name] = ezdxf.readfile(self.data[name])
        return self.data[name]


def brief(made):
    return Brief(made.design, made.array, {}, made.code)


def sheet(sheets, name):
    (found,) = (sheets[key] for key in sheets if key.partition("-")[2] == name)
    return found


def dimensions(document):
    """Each dimension's measured size in drawing units, and the text that it shows."""
    for entity in document.modelspace():
        if isinstance(entity, Dimension):
            (text,) = (e.text for e in entity.get_geometry_block() if e.dxftype() == "MTEXT")
            yield entity.get_measurement(), text


def sheet_faults(sheets, made):
    faults = [f"{name}: {fault}" for name, sheet in sheets.items() for fault in check_sheet(sheet)]
    faults += check_set(sheets, made.kit)
    return faults + check_sizes(sheets, made.kit, Units(made.design.drawing.units))
