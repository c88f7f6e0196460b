"""Reads the DXF and PDF files back."""

import re
import shutil
from zipfile import ZipFile

import ezdxf
import pytest
from pypdf import PdfReader

import lpda_cad
from checker import share_used
from lpda_cad.design.quantities import size_name
from support import (
    PUBLISHED,
    TWO_METRES,
    VARIANTS,
    WIFI,
    antenna,
    dimensions,
    program,
    read_sheets,
    run,
    sheet,
    sheet_faults,
    summary,
)

POINTS = 72 / 25.4


@pytest.fixture(scope="module")
def sheets(flagship):
    return read_sheets(flagship)


def measured(document):
    return [size for size, _ in dimensions(document)]


def words(document):
    return " ".join(entity.dxf.text for entity in document.modelspace().query("TEXT"))


def has(sizes, wanted):
    return any(abs(size - wanted) < 0.005 for size in sizes)


@pytest.mark.parametrize(
    ("changes", "insunits"),
    [(None, 5), (TWO_METRES, 1), pytest.param(WIFI, 4, marks=pytest.mark.slow)],
)
def test_every_dimension_shows_what_it_measures(built, changes, insunits):
    folder, count = built("uhf-tv", changes), 0
    for name, document in read_sheets(folder).items():
        assert document.header["$INSUNITS"] == insunits
        assert not document.audit().has_errors
        broken = [line.get_points("x") for line in document.query("LWPOLYLINE[layer=='BREAK']")]
        entities = document.modelspace().query("DIMENSION")
        for entity, (size, text) in zip(entities, dimensions(document), strict=True):
            shown = re.search(r"\d+\.(\d+)", text)
            if "<>" not in entity.dxf.text:  # only across a break may it say more than it measures
                left, right = sorted((entity.dxf.defpoint2.x, entity.dxf.defpoint3.x))
                assert any(left < x < right for (x,), *_ in broken), (name, text)
                assert float(shown[0]) > size
                continue
            assert float(shown[0]) == pytest.approx(size, abs=0.501 * 10 ** -len(shown[1])), name
            count += 1
    assert count > 40  # on small paper, a table places the booms' holes
    assert sheet_faults(read_sheets(folder), antenna(changes=changes)) == []


def test_the_assembly_has_the_published_sizes(sheets):
    sizes = measured(sheets["01-assembly"])
    places = [apex - PUBLISHED[-1][1] + 2 for _, apex, _ in PUBLISHED]
    for wanted in (88.312, 50.312, 40, *(row[0] for row in PUBLISHED), *places):
        assert has(sizes, wanted), wanted
    for phrase in ("470-698 MHz", "7.5 dBi", "75 ohm", "POINT THIS WAY", "ISOMETRIC", "1:5"):
        assert phrase in words(sheets["01-assembly"])


@pytest.mark.slow
def test_sheet_1_has_the_goal_beside_the_result_or_says_that_there_is_none(built, flagship, sheets):
    gain = min(lpda_cad.simulate()["gain_dbi"])
    assert f"goal 7.5 dBi; simulated {gain:.2f} dBi, missed" in words(sheets["01-assembly"])
    assert "did not simulate" in words(read_sheets(built("pounder-2m"))["01-assembly"])


def test_the_flagship_takes_few_sheets_and_fills_them(sheets):
    assert len(sheets) <= 9
    assert [name for name, document in sheets.items() if share_used(document) <= 0.5] == []


def test_an_easy_build_takes_five_sheets_that_keep_their_names(built):
    own = read_sheets(built("uhf-tv-weekend"))
    names = ["assembly", "boom-grounded", "boom-live", "elements", "shop-notes"]
    assert [name[3:] for name in own] == names
    assert sheet_faults(own, antenna("uhf-tv-weekend")) == []
    text = list(map(words, own.values()))
    index = re.search(r"parts list (\d); what to buy (\d); order of work (\d)", text[0]).groups()
    for number, heading in zip(index, ("PARTS LIST", "OTHER THINGS", "STAGE 1"), strict=True):
        assert heading in text[int(number) - 1]
    assert not re.search("All sizes|Hole to hole", " ".join(text))
    assert "OPTIONAL AIDS, TO 3D-PRINT" in " ".join(text)


MANY_HOLES = VARIANTS["tube-cross-screwed"] | {
    "array.count": 18,
    "array.tau": 0.95,
    "construction.overhang": "45 mm",
    "print.bed": "250 x 250 mm",
}


@pytest.mark.slow
@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("changes", [{}, MANY_HOLES])
def test_on_office_paper_a_boom_takes_one_view_and_one_table(built, changes, paper):
    changes = changes | {"drawing.paper": paper}
    own, made = read_sheets(built("uhf-tv", changes)), antenna(changes=changes)
    for name in ("boom-grounded", "boom-live"):
        text = words(sheet(own, name))
        assert all(phrase in text for phrase in ("DATUM", "Side A", "Side B", "TOWARD YOU"))
        for hole in made.kit[name].body.holes:  # once on the view, and once in the table
            assert len(re.findall(rf"\b{hole.label}\b", text)) >= 2
    assert sheet_faults(own, made) == []


def test_the_lists_name_each_printed_parts_plate_and_every_drill(flagship, sheets):
    text, kit = " ".join(map(words, sheets.values())), antenna().kit
    beds = {
        path.name: set(re.findall(r'name="(.*?)"', ZipFile(path).read("3D/3dmodel.model").decode()))
        for path in flagship.glob("print/plate-*.3mf")
    }
    assert beds["plate-1.3mf"] == {"coupon"}
    outdoors = {item.name for item in kit.items}
    for file, names in beds.items():
        assert names <= outdoors or not names & outdoors
        assert all(re.search(rf"{file} (plate-\S+ |optional [-\w, ]*)*{n}\b", text) for n in names)
    drills = text.partition("Kind What")[2].partition("Drills")[2].partition("Other")[0]
    assert all(size_name(size) in drills for size in summary(flagship)["effort"]["drills_mm"])
    assert text.count(kit["boom-live"].body.material.grade) == 1


def test_a_cutting_plane_is_straight_and_square(sheets):
    planes = sheets["01-assembly"].modelspace().query("LINE[layer=='CUTTING']")
    assert len(planes) >= 2
    for line in sheets["01-assembly"].modelspace().query("LINE[layer=='DIMENSIONS']"):
        for plane in planes:
            ends = (plane.dxf.start, plane.dxf.end)
            if any(end.isclose(own) for end in ends for own in (line.dxf.start, line.dxf.end)):
                run, arrow = plane.dxf.end - plane.dxf.start, line.dxf.end - line.dxf.start
                assert run.dot(arrow) == pytest.approx(0, abs=1e-6)


def test_each_stage_has_a_picture_with_the_new_parts_picked_out(sheets):
    work = [document for name, document in sheets.items() if name.endswith("shop-notes")]
    stages = [f"STAGE {n}: {s.title.upper()}" for n, s in enumerate(antenna().kit.stages, 1)]
    pens = {}
    for entity in (entity for document in work for entity in document.modelspace()):
        if entity.dxftype() == "TEXT" and entity.dxf.text in stages:
            own = pens[entity.dxf.text] = set()
        elif pens:
            own.add(entity.dxf.layer)
    assert list(pens) == stages
    assert all({"OUTLINE", "FAINT"} <= pens[stage] for stage in stages[1:])


def test_a_rounded_corner_is_a_true_arc_and_a_sheet_opens_zoomed(sheets):
    (mount,) = (one for one in sheets.values() if "mast-plate: 1 off" in words(one))
    corners = [arc for arc in mount.query("ARC") if abs(arc.dxf.radius - 0.55) < 0.002]
    assert len(corners) >= 4
    assert sheets["01-assembly"].header["$EXTMAX"][:2] == pytest.approx((210, 148.5))  # at 1:5


@pytest.mark.slow
def test_a_name_that_cannot_be_printed_is_warned_of(tmp_path):
    folder = lpda_cad.build(out=tmp_path, only=["drawings"], settings=WIFI | {"name": "天线 A"})
    assert any("has no 天 线" in warning for warning in summary(folder)["warnings"])


@pytest.mark.parametrize("name", ["03-boom-grounded", "04-boom-live"])
def test_each_hole_is_measured_from_the_feed_end_and_drawn_true_size(sheets, name):
    radii = [circle.dxf.radius for circle in sheets[name].modelspace().query("CIRCLE")]
    for _, apex, inches in PUBLISHED:
        assert has(measured(sheets[name]), apex - PUBLISHED[-1][1] + 2)
        drill = 1 / 8 if inches > 1 / 4 else inches  # a coped element has only a vent
        assert has([2 * radius for radius in radii], drill * 2.54)
    assert words(sheets[name]).count("one wall") == 8 + 3 + 1  # elements, spacers and a drain


def test_the_details_give_the_cope_the_bore_and_the_gap(flagship, sheets):
    shown = {text for document in sheets.values() for _, text in dimensions(document)}
    within = summary(flagship)["tolerances_mm"]["gap"] / 10
    assert {"0.292 cope", "%%c1.445 bore", f"0.539 ±{within:.3f}"} <= shown
    layers = {entity.dxf.layer for entity in sheet(sheets, "elements").modelspace()}
    assert {"OUTLINE", "HIDDEN", "CENTRE", "HATCH", "DIMENSIONS"} <= layers


def test_only_a_shorted_feeder_has_a_strap_drawing(built, sheets):
    assert "strap: 2 off" in " ".join(map(words, read_sheets(built("uhf-tv", TWO_METRES)).values()))
    assert "strap: 2 off" not in " ".join(map(words, sheets.values()))


def test_the_pdf_has_every_sheet_true_to_size(flagship, sheets):
    pages = PdfReader(flagship / "drawings/drawings.pdf").pages
    assert len(pages) == len(sheets)
    assert [float(n) / POINTS for n in pages[0].mediabox[2:]] == pytest.approx([420, 297])
    assert "1:2" in pages[3].extract_text()
    centre_line = 503.12 / 2 + 3  # it runs 1.5 mm past each end of the live boom
    assert any(length == pytest.approx(centre_line, abs=0.05) for length in level_lines(pages[3]))
    notes = " ".join(pages[-2].extract_text().split())
    assert "Ohmmeter" in notes
    assert "No plastic part may be on the antenna while it is soldered" in notes


def level_lines(page):
    content = page.get_contents().get_data().decode("latin-1")
    assert content.count("2.834646 0 0 2.834646 0 0 cm") == 1  # so these are millimetres
    found = re.findall(r"([\d.]+) ([\d.]+) m ([\d.]+) \2 l", content)
    return [abs(float(end) - float(start)) for start, _, end in found]


@pytest.mark.parametrize(
    ("changes", "paper", "bar"), [(None, 297, 100), (TWO_METRES, 279.4, 101.6)]
)
def test_templates_fit_office_paper_and_have_a_calibration_bar(built, changes, paper, bar):
    for page in PdfReader(built("uhf-tv", changes) / "drawings/templates.pdf").pages:
        assert float(page.mediabox[2]) / POINTS == pytest.approx(paper)
        assert has(level_lines(page), bar)


def test_template_crosses_lie_at_their_holes(flagship):
    page = PdfReader(flagship / "drawings/templates.pdf").pages[0]
    content = page.get_contents().get_data().decode("latin-1")
    uprights = sorted({float(x) for x in re.findall(r"([\d.]+) [\d.]+ m \1 [\d.]+ l S", content)})
    for _, apex, _ in PUBLISHED[3:]:
        wanted = 10 * (apex - PUBLISHED[-1][1] + 2)
        assert any(abs(x - uprights[0] - wanted) < 0.05 for x in uprights)
    assert "JOIN 23.00 cm" in page.extract_text()


def test_the_flat_outline_is_bare_and_in_millimetres(flagship):
    document = ezdxf.readfile(flagship / "flat/mast-plate.dxf")
    outline, *holes = document.modelspace()
    assert document.header["$INSUNITS"] == 4
    assert outline.closed
    assert [hole.dxf.radius for hole in holes] == pytest.approx([25.4 * 9 / 64] * 8)
    assert holes[5].dxf.center.x - holes[4].dxf.center.x == pytest.approx(41.275)  # 1 5/8 in


@pytest.mark.slow
def test_the_title_block_takes_the_users_words_as_text(tmp_path):
    changes = {"drawing.title": r"A\PB 100%%c", "drawing.owner": "Zoë " * 40, "drawing.paper": "A2"}
    folder = lpda_cad.build(out=tmp_path, only=["drawings"], settings=changes)
    text = words(read_sheets(folder)["01-assembly"])
    assert r"A\ PB 100% %c" in text
    assert "Zoë Zoë" in text
    assert sheet_faults(read_sheets(folder), antenna(changes=changes)) == []


def test_librecad_draws_every_sheet_on_its_own_paper(flagship, tmp_path, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    copies = [shutil.copy(path, tmp_path) for path in flagship.glob("drawings/*.dxf")]
    run(program("librecad"), "dxf2pdf", "-a", *copies)
    printed = [PdfReader(path).pages[0] for path in tmp_path.glob("*.pdf")]
    assert len(printed) == len(copies)
    for page in printed:
        assert float(page.mediabox[2]) / POINTS == pytest.approx(420, abs=1)
        assert page.get_contents().get_data().count(b" l\n") > 1000
