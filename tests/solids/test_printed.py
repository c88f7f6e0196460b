"""Measures the files in print/."""

import re
import xml.etree.ElementTree as ET
import zipfile

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold

from lpda_cad.parts.kinds import SIDES
from lpda_cad.parts.shapes import Cylinder
from lpda_cad.solids.mesh import body_mesh, mesh, placed
from printcheck import manifold, print_faults, thin_walls
from support import (
    TWO_METRES,
    VARIANTS,
    WIDE_GAP,
    WIFI,
    antenna,
    extent,
    overlapping,
    program,
    run,
    step_parts,
    summary,
)

DESIGNS = pytest.mark.parametrize(
    "changes",
    [None, TWO_METRES, WIFI, WIDE_GAP, VARIANTS["square-soldered"]],
    ids=["flagship", "2m", "wifi", "wide", "square"],
)


def stls(folder):
    found = sorted(folder.glob("print/*.stl"))
    assert {"spacer", "cap", "jig-1", "gauge-gap", "gauge-element-1", "coupon"} <= {
        p.stem for p in found
    }
    return found


def tool_as_printed(folder, tool):
    """The exported file, moved back from the bed's corner to the tool's own origin."""
    corner = body_mesh(tool.body).bounding_box()[:2]
    return manifold(trimesh.load(folder / f"print/{tool.name}.stl")).translate((*corner, 0))


@DESIGNS
def test_every_part_prints_as_it_lies(built, changes):
    bed = (150, 120) if changes is WIDE_GAP else (220, 220)
    for path in stls(built("uhf-tv", changes)):
        assert print_faults(path, bed) == []
        assert thin_walls(manifold(trimesh.load(path))) == [], path.name


def test_the_print_checks_can_fail(tmp_path):
    assert thin_walls(Manifold.cube((20, 1.1, 20)))
    trimesh.creation.icosphere(radius=10).apply_translation((0, 0, 10)).export(
        tmp_path / "ball.stl"
    )
    assert print_faults(tmp_path / "ball.stl") == [
        "ball.stl is off the bed",
        "ball.stl needs supports",
    ]


@DESIGNS
def test_admesh_finds_nothing_to_repair(built, changes):
    for path in stls(built("uhf-tv", changes)):
        report = run(program("admesh"), path).stdout
        counts = re.findall(
            r"(?:Degenerate facets|fixed|removed|added|reversed|Backwards edges) +: +(\d+)", report
        )
        assert counts == ["0"] * 7, path.name


@pytest.mark.parametrize("changes", [None, WIDE_GAP], ids=["flagship", "wide"])
def test_prusaslicer_slices_every_part(built, tmp_path, changes):
    folder = built("uhf-tv", changes)
    for path in [*stls(folder), folder / "print/spacer.3mf"]:
        bed = ("--bed-shape", "0x0,220x0,220x220,0x220", "--center", "110,110")
        run(program("prusa-slicer"), "--export-gcode", *bed, "-o", tmp_path / "part.gcode", path)
        assert "G1 X" in (tmp_path / "part.gcode").read_text(), path.name
        (tmp_path / "part.gcode").unlink()


def test_each_3mf_holds_its_stl(flagship):
    for path in stls(flagship):
        model = ET.fromstring(zipfile.ZipFile(path.with_suffix(".3mf")).read("3D/3dmodel.model"))
        points = [[float(v.get(k)) for k in "xyz"] for v in model.findall(".//{*}vertex")]
        faces = [[int(t.get(f"v{k}")) for k in "123"] for t in model.findall(".//{*}triangle")]
        assert model.get("unit") == "millimeter"
        assert trimesh.Trimesh(points, faces).volume == pytest.approx(
            trimesh.load(path).volume, rel=1e-4
        )


@DESIGNS
def test_each_spacer_slides_on_from_the_side_and_not_along(built, changes):
    parts = step_parts(built("uhf-tv", changes))
    metal = {name: solid for name, solid in parts.items() if name.startswith(("boom-", "element"))}
    spacers = [solid for name, solid in parts.items() if name.startswith("spacer")]
    assert len(spacers) >= 2

    def hits(solid):
        return [name for name, other in metal.items() if overlapping({"a": solid, "b": other})]

    for spacer in spacers:
        for out in (1, 4, 9, 20):
            assert hits(spacer.translate((0, -out, 0))) == []
    assert hits(spacers[0].translate((1, 0, 0))) == ["boom-grounded", "boom-live"]
    assert hits(spacers[0].translate((0, 0, 0.1))) == ["boom-live"]


def test_only_a_thin_web_stands_in_the_gap(flagship):
    spacer = manifold(trimesh.load(flagship / "print/spacer.stl"))
    middle = spacer.bounding_box()[4] / 2
    in_gap = spacer ^ Manifold.cube((8, 5, 20)).translate((0, middle - 2.5, 0))
    assert in_gap.bounding_box()[5] == pytest.approx(2)


@DESIGNS
def test_every_boom_hole_has_a_guide_in_line_with_it(built, changes):
    folder, kit = built("uhf-tv", changes), antenna(changes=changes).kit
    jigs = [tool for tool in kit.tools if tool.name.startswith("jig")]
    solids = [placed(tool_as_printed(folder, jig), jig.frame) for jig in jigs]
    together = sum(solids[1:], solids[0])
    assert together.volume() == pytest.approx(sum(solid.volume() for solid in solids), rel=1e-5)
    boom, frame = kit["boom-live"].body, kit["boom-live"].parts[0].frame
    assert (together ^ placed(body_mesh(boom), frame)).volume() < 0.01
    parts = step_parts(folder)
    for hole in (hole for hole in boom.holes if hole.label.startswith("E")):
        x, y, z = (np.mean(span) for span in extent(parts[f"element-{hole.label[1:]}-live"]))
        centre = np.array([x, np.sign(y) * (boom.stock.size * 0.7 + 3), z])

        def reach(*way, centre=centre):
            return (
                30
                * together.ray_cast(tuple(centre), tuple(centre + 30 * np.array(way)))[0].distance
            )

        radius = hole.diameter / 2 + 0.1
        assert [reach(1, 0, 0), reach(-1, 0, 0), reach(0, 0, -1)] == pytest.approx(
            [radius] * 3, abs=0.05
        )
        assert np.sign(y) == -SIDES[hole.side][1]
        assert together.ray_cast((x, 0, z), (x, -np.sign(y) * 60, z)), "the far side must be blind"


@pytest.mark.parametrize(
    ("design", "changes"),
    [
        ("uhf-tv", None),
        *(("uhf-tv", changes) for changes in VARIANTS.values()),
        ("pounder-2m", None),
    ],
    ids=["flagship", *VARIANTS, "pounder"],
)
def test_each_drill_passes_its_guide_and_one_a_little_off_does_not(built, design, changes):
    folder, kit = built(design, changes), antenna(design, changes).kit
    for name in ("live", "grounded"):
        own = [tool for tool in kit.tools if re.fullmatch(rf"jig-({name}-)?\d+", tool.name)]
        # In the boom's own frame; a jig's differs from that only in height.
        boom = kit[f"boom-{name}"].body
        axis = abs(
            own[0].frame.origin[2] - kit["boom-live"].parts[0].frame.origin[2] * own[0].frame.z[2]
        )
        solids = [tool_as_printed(folder, tool).translate((0, 0, -axis)) for tool in own]
        jig = sum(solids[1:], solids[0])
        for hole in boom.holes:
            start = boom.hole_centre(hole)
            end = tuple(np.array(start) + 60 * np.array(SIDES[hole.side]))
            drill = mesh(Cylinder(start, end, hole.diameter / 2 + 0.05), 48)
            assert (jig ^ drill).volume() < 1e-3, hole.label
            assert min((jig ^ drill.translate((x, 0, 0))).volume() for x in (-0.1, 0.1)) > 1e-3


def test_jig_sections_have_play_so_that_errors_do_not_add_up(flagship):
    first, second = (
        tool_as_printed(flagship, t) for t in antenna().kit.tools if t.name in ("jig-1", "jig-2")
    )
    assert (first ^ second.translate((-0.9, 0, 0))).volume() < 1e-6
    assert (first ^ second.translate((0, 0.3, 0))).volume() > 1  # but they are keyed sideways


@DESIGNS
def test_each_element_gauge_fits_the_antenna(built, changes):
    folder, kit = built("uhf-tv", changes), antenna(changes=changes).kit
    live = [
        placed(body_mesh(i.body), p.frame)
        for i in kit.items
        for p in i.parts
        if p.name.endswith("-live")
    ]
    for tool, half in zip((t for t in kit.tools if "element" in t.name), live, strict=False):
        gauge = placed(tool_as_printed(folder, tool), tool.frame)
        assert max((gauge ^ solid).volume() for solid in live) < 0.01
        assert (gauge ^ half.translate((0.4, 0, 0))).volume() > 0.01
        if "stop" in tool.use:
            outward = np.sign(sum(half.bounding_box()[1::3]))
            assert (gauge ^ half.translate((0, 0.1 * outward, 0))).volume() > 0.05


def test_the_gap_gauge_brackets_the_gap(flagship):
    points = trimesh.load(flagship / "print/gauge-gap.stl").vertices
    allowed = summary(flagship)["tolerances_mm"]["gap"]
    ends = (points[:, 0] < 1, points[:, 0] > points[:, 0].max() - 1)
    assert [np.ptp(points[end, 1]) for end in ends] == pytest.approx(
        [5.39 - allowed, 5.39 + allowed], abs=0.01
    )


def test_the_cap_drains_downward(flagship):
    cap = step_parts(flagship)["cap"]
    x, _, z = extent(cap)
    assert not any(cap.isInside((x[1] - 3.7, -0.25, height)) for height in np.linspace(z[0], 0, 40))
    assert cap.isInside((x[1] - 3.7, 0, z[1] - 1))
