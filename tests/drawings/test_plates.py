"""Reads back every file that a plate of any outline gets. The areas are closed forms."""

import io
import math
from dataclasses import replace

import cadquery as cq
import ezdxf
import ezdxf.path
import pytest
import shapely
import trimesh

from checker import check_sheet, check_sizes
from lpda_cad.design.units import Units
from lpda_cad.drawings.content.plate_drawings import plate_drawing
from lpda_cad.drawings.drafting.marks import Stroke
from lpda_cad.drawings.drafting.paper import Paper
from lpda_cad.drawings.layout.drill_templates import drill_templates
from lpda_cad.drawings.sheets import flat_files, sheets
from lpda_cad.parts.bulk import bulk
from lpda_cad.parts.kinds import Lip, LipHole, Plate, numbered
from lpda_cad.parts.kit import Solids, item
from lpda_cad.parts.shapes import rectangle
from lpda_cad.parts.stock import material
from lpda_cad.solids.mesh import mass
from lpda_cad.solids.mesh_files import assembly_stl
from lpda_cad.solids.step import step_files
from support import antenna, brief, dimensions

THICK, MM = 3, Units("mm")


def plate(outline, *holes, **more):
    drilled = numbered(*((*hole, "bolt") for hole in holes))
    return Plate(material("aluminium"), THICK, tuple(outline), drilled, **more)


def fillet(radius, degrees=90):
    """Returns the area between a sharp corner that turns this far and the arc that rounds it."""
    half = math.radians(degrees) / 2
    return radius**2 * (math.tan(half) - half)


def circle(diameter):
    return math.pi * diameter**2 / 4


def comb():
    """Returns a spine 10 high with five ever shorter teeth, 8 wide at the root and 4 at the tip."""
    teeth = [
        [(x + 8, 10), (x + 6, 50 - x / 4), (x + 2, 50 - x / 4), (x, 10)]
        for x in (85, 65, 45, 25, 5)
    ]
    return [(0, 0), (100, 0), (100, 10), *(corner for one in teeth for corner in one), (0, 10)]


L = [(0, 0), (80, 0), (80, 25, 4), (30, 25, 10), (30, 60, 4), (0, 60)]
L_AREA = 80 * 25 + 30 * 35 + fillet(10) - 2 * fillet(4)
ACUTE = math.degrees(math.atan2(60, 80))
SLOTTED = [(0, 0), (60, 0), (60, 12), (35, 12, 3), (35, 28, 3), (60, 28), (60, 40), (0, 40)]
PLATES = {
    "bracket": (plate(L, (65, 12, 6), (15, 45, 6)), L_AREA - 2 * circle(6)),
    "clockwise": (plate(L[::-1], (65, 12, 6)), L_AREA - circle(6)),
    "taper": (plate(comb(), (50, 5, 4)), 1000 + 6 * (200 - 225 / 4) - circle(4)),
    "window": (
        plate(
            rectangle((0, 90), (0, 60), 6), (10, 30, 5), cutouts=(rectangle((25, 70), (15, 40), 3),)
        ),
        90 * 60 - 4 * fillet(6) - 45 * 25 + 4 * fillet(3) - circle(5),
    ),
    "disc": (plate(rectangle((0, 60), (0, 60), 30), (30, 30, 20)), circle(60) - circle(20)),
    "gusset": (
        plate([(0, 0, 5), (80, 0, 5), (0, 60, 5)], (18, 15, 8)),
        2400 - fillet(5) - fillet(5, 180 - ACUTE) - fillet(5, 90 + ACUTE) - circle(8),
    ),
    "fork": (plate(SLOTTED, (15, 20, 8)), 2400 - 25 * 16 + 2 * fillet(3) - circle(8)),
}
ITEMS = {name: item(name, name.capitalize(), body) for name, (body, _) in PLATES.items()}
EACH = pytest.mark.parametrize("name", PLATES)


def flat(name):
    (content,) = flat_files(Solids(items=(ITEMS[name],))).values()
    return ezdxf.read(io.StringIO(content.decode())).modelspace()


def face(name):
    """Returns the flat DXF as a polygon."""
    paths = (ezdxf.path.make_path(entity).flattening(1e-4) for entity in flat(name))
    outline, *holes = ([point.vec2 for point in path] for path in paths)
    return shapely.Polygon(outline, holes)


@pytest.fixture(scope="module")
def drawn():
    """The flagship's kit with these plates among its tools, and its sheets in millimetres."""
    made = antenna(changes={"drawing.units": "mm"})
    kit = replace(made.kit, tools=(*made.kit.tools, *ITEMS.values()))
    return kit, {sheet.name: sheet.document for sheet in sheets(kit, brief(made), {})}


@EACH
def test_the_flat_outline_has_the_plates_area_and_no_empty_side(name):
    assert face(name).is_valid
    assert face(name).area == pytest.approx(PLATES[name][1], rel=5e-4)
    for loop in flat(name).query("LWPOLYLINE"):
        points = loop.get_points("xy")
        assert all(math.dist(point, points[n - 1]) > 0.1 for n, point in enumerate(points))


@pytest.mark.parametrize(
    ("name", "arcs"),
    [
        ("bracket", [(26, 56, 4, 90), (40, 35, 10, 90), (76, 21, 4, 90)]),
        ("clockwise", [(26, 56, 4, 90), (40, 35, 10, 90), (76, 21, 4, 90)]),
        ("gusset", [(5, 5, 5, 90), (5, 50, 5, 90 + ACUTE), (65, 5, 5, 180 - ACUTE)]),
        ("disc", [(30, 30, 30, 90)] * 4),
    ],
)
def test_each_arc_has_its_centre_radius_and_angle(name, arcs):
    own = (e.dxf for e in flat(name)[0].virtual_entities() if e.dxftype() == "ARC")
    found = [(*a.center.vec2, a.radius, (a.end_angle - a.start_angle) % 360) for a in own]
    found.sort(key=lambda arc: [round(size) for size in arc])
    assert found == [pytest.approx(arc) for arc in arcs]


@EACH
def test_the_step_the_mesh_the_mass_and_the_load_agree_with_the_area(name, tmp_path):
    (body, area), kit = PLATES[name], Solids(items=(ITEMS[name],))
    (tmp_path / "part.step").write_bytes(step_files(kit, "model")[f"model/parts/{name}.step"])
    solid = cq.importers.importStep(str(tmp_path / "part.step")).val()
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(area * THICK, rel=1e-6)
    mesh = trimesh.load(io.BytesIO(assembly_stl(kit)), "stl")
    assert mesh.is_volume
    assert mesh.volume == pytest.approx(area * THICK, rel=0.005)
    assert mass(body) == pytest.approx(area * THICK * body.material.density / 1000, rel=0.002)
    assert bulk(body).volume == pytest.approx(area * THICK, rel=5e-4)
    assert bulk(body).middle == pytest.approx(solid.Center().toTuple(), abs=0.01)


def test_a_lip_is_as_long_as_its_edge():
    body = plate(L, lip=Lip("right", 20, (LipHole("L1", 10, 12, 4),)))
    volume = (L_AREA + 25 * 20 - circle(4)) * THICK
    assert mass(body) == pytest.approx(volume * body.material.density / 1000, rel=0.001)
    assert bulk(body).volume == pytest.approx(volume, rel=0.001)


@EACH
def test_the_template_follows_the_outline_and_the_cut_outs(name):
    kit = replace(antenna().kit, items=(), tools=(ITEMS[name],))
    ((_, marks),) = drill_templates(kit, "", Paper.named("A4"), MM)
    outline, *cutouts = (m.points for m in marks if isinstance(m, Stroke) and m.layer == "OUTLINE")
    body, area = PLATES[name]
    undrilled = area + sum(circle(hole.diameter) for hole in body.holes)
    assert shapely.Polygon(outline, cutouts).area == pytest.approx(undrilled, rel=5e-4)


def test_the_sheets_are_clean_and_give_every_corner(drawn):
    kit, documents = drawn
    assert [fault for sheet in documents.values() for fault in check_sheet(sheet)] == []
    assert check_sizes(documents, kit, MM) == []
    assert "%%c60.0" in {text for sheet in documents.values() for _, text in dimensions(sheet)}


@pytest.mark.parametrize(
    ("corner", "fault"),
    [((31.7, 25, 10), "position of corner 4"), ((30, 25, 9.3), "radius of corner 4")],
)
def test_the_checker_finds_a_corner_that_is_not_given(drawn, corner, fault):
    kit, documents = drawn
    other = replace(ITEMS["bracket"], body=plate([*L[:3], corner, *L[4:]]))
    faults = check_sizes(documents, replace(kit, items=(), tools=(other,)), MM)
    assert faults == [f"no dimension: bracket, {fault}"]


@pytest.mark.parametrize("way", [1, -1])
def test_a_slot_gets_its_width_and_its_far_wall_no_other_size(way):
    body = plate(SLOTTED[::way])
    (view,) = plate_drawing(item("fork", "Fork", body), body, MM).views
    upright = {(d.edge, d.start[1], d.end[1]) for d in view.dimensions if d.edge != "below"}
    assert upright == {("right", 12, 28), ("left", 0, 12), ("left", 0, 40)}
    assert [leader.text for leader in view.leaders] == ["2 x R3.0"]


def test_radii_that_look_alike_go_in_a_table():
    hatch = ((10, 10), (20, 10), (15, 20))
    body = plate([(0, 0, 5), (40, 0, 5), (40, 30, 6), (0, 30, 6)], cutouts=(hatch,))
    (table,) = plate_drawing(item("pad", "Pad", body), body, MM).tables
    assert [row[3] for row in table.rows] == ["5.0", "5.0", "6.0", "6.0", "", "", ""]
    assert table.rows[-1] == ["C7", "15.0", "20.0", "", "cut-out 1"]
