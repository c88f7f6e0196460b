"""Reads the DXF and PDF files back."""

import re
import shutil

import ezdxf
import pytest
from pypdf import PdfReader

import lpda_cad
from support import (
    PUBLISHED,
    TWO_METRES,
    WIFI,
    antenna,
    dimensions,
    program,
    read_sheets,
    run,
    sheet_faults,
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


@pytest.mark.parametrize(("changes", "insunits"), [(None, 5), (TWO_METRES, 1), (WIFI, 4)])
def test_every_dimension_shows_what_it_measures(built, changes, insunits):
    folder, count = built("uhf-tv", changes), 0
    for name, document in read_sheets(folder).items():
        assert document.header["$INSUNITS"] == insunits
        assert not document.audit().has_errors
        for size, text in dimensions(document):
            shown = re.search(r"\d+\.(\d+)", text)
            assert float(shown[0]) == pytest.approx(size, abs=0.501 * 10 ** -len(shown[1])), name
            count += 1
    assert count > 50
    assert sheet_faults(read_sheets(folder), antenna(changes=changes)) == []


def test_the_assembly_has_the_published_sizes(sheets):
    sizes = measured(sheets["01-assembly"])
    for wanted in (88.312, 50.312, 46.312, 40, *(row[0] for row in PUBLISHED)):
        assert has(sizes, wanted), wanted
    for phrase in ("470-698 MHz", "7.5 dBi", "75 ohm", "POINT THIS WAY", "ISOMETRIC", "1:5"):
        assert phrase in words(sheets["01-assembly"])


@pytest.mark.parametrize("name", ["02-boom-grounded", "03-boom-live"])
def test_each_hole_is_measured_from_the_feed_end_and_drawn_true_size(sheets, name):
    radii = [circle.dxf.radius for circle in sheets[name].modelspace().query("CIRCLE")]
    for _, apex, inches in PUBLISHED:
        assert has(measured(sheets[name]), apex - PUBLISHED[-1][1] + 2)
        assert has(radii, inches * 1.27)
    assert words(sheets[name]).count("one wall") == 8


def test_the_details_give_the_seat_the_cable_room_and_the_gap(sheets):
    assert "1.068 clear" in dict(dimensions(sheets["05-joint"])).values()
    assert "0.449 seat depth" in dict(dimensions(sheets["05-joint"])).values()
    assert "0.539 ±0.030" in dict(dimensions(sheets["07-spacing"])).values()
    layers = {entity.dxf.layer for entity in sheets["05-joint"].modelspace()}
    assert {"OUTLINE", "HIDDEN", "CENTRE", "HATCH", "DIMENSIONS"} <= layers


def test_only_a_shorted_feeder_has_a_strap_sheet(built, sheets):
    assert any(name.endswith("-short") for name in read_sheets(built("uhf-tv", TWO_METRES)))
    assert not any(name.endswith("-short") for name in sheets)


def test_the_pdf_has_every_sheet_true_to_size(flagship, sheets):
    pages = PdfReader(flagship / "drawings/drawings.pdf").pages
    assert len(pages) == len(sheets)
    assert [float(n) / POINTS for n in pages[0].mediabox[2:]] == pytest.approx([420, 297])
    assert "1:2.5" in pages[1].extract_text()
    assert any(length == pytest.approx(883.12 / 2.5, abs=0.05) for length in level_lines(pages[1]))
    notes = " ".join(pages[-2].extract_text().split())
    assert "Ohmmeter" in notes
    assert "No printed part may be on the antenna while it is soldered" in notes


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
    assert [hole.dxf.radius for hole in holes] == [3.25] * 8
    assert holes[5].dxf.center.x - holes[4].dxf.center.x == 39  # round a 31.75 mm mast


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
