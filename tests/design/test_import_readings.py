"""A list is read as the log-periodic that it fits, or else the user is asked. Nothing is dropped
without a word."""

import io
import json
import random
import re
import zipfile
from pathlib import Path

import pytest

import lpda_cad
from lpda_cad.importers.source import read_source
from support import cli, quick_only

CASES = Path(__file__).parent / "import_cases"
# The sizes that each case states, converted to mm: lengths from tip to tip, and positions.
EXPECTED = json.loads((CASES / "expected.json").read_text())
LENGTHS, POSITIONS, SPACINGS = (1040, 926, 824, 733), (0, 250, 473, 671), (250, 223, 198, "-")
RIGHT = list(zip(LENGTHS, POSITIONS, strict=True))


def table(heads, *columns, between=";"):
    rows = (between.join(map(str, row)) for row in zip(*columns, strict=True))
    return "\n".join([heads.replace(";", between), *rows, ""])


def read(text, columns=None):
    return read_source("a.txt", text, None, columns)


def sizes(found, within=0.6):
    return [pytest.approx((row.length, row.position), abs=within) for row in found.rows]


def refusal(text, columns=None):
    with pytest.raises(lpda_cad.DesignError) as caught:
        read(text, columns)
    return str(caught.value)


def offered(message):
    return re.findall(r'--columns "(.*?)"', message)


@pytest.mark.parametrize("name", EXPECTED)
def test_each_kind_of_file_gives_its_sizes(name):
    found = read_source(name, (CASES / name).read_text(encoding="utf-8"), None)
    assert sizes(found, 0.01) == list(zip(*EXPECTED[name].values(), strict=True))
    assert bool(found.warnings) == (name in ("summary-row.txt", "two-antennas.txt"))


@pytest.mark.parametrize("name", quick_only(EXPECTED, "hf-no-diameters.csv", "offset-halves.nec"))
def test_each_is_given_hardware_that_stands(name, tmp_path):
    lpda_cad.import_design(CASES / name, tmp_path / "a.toml")
    solved = lpda_cad.solve(tmp_path / "a.toml")
    lengths = [element["length_mm"] for element in solved["elements"]]
    assert lengths == pytest.approx(EXPECTED[name]["length_mm"], abs=0.01)
    assert solved["structure"]["survival_wind_kmh"] >= 130


def test_the_command_and_the_file_say_how_it_was_read(tmp_path):
    result = cli("import", CASES / "summary-row.txt", "-o", "a.toml", cwd=tmp_path)
    for text in (result.stdout, (tmp_path / "a.toml").read_text()):
        assert '"Length (mm)" is the length from tip to tip, in mm.' in text
        assert '"Spacing (mm)" is the spacing from the previous row\'s element, in mm.' in text
    assert 'line 6, "Boom 720 671", is left out' in result.stderr


@pytest.mark.parametrize(
    ("heads", "factor", "places"),
    [
        ("Length (mm);Distance (mm)", 1, POSITIONS),
        ("Length (mm);Distance (mm)", 1, (2282, 2032, 1809, 1611)),  # from the apex
        ("Length (mm);D (mm)", 1, SPACINGS),
        ("Length (mm);Length of spacing (mm)", 1, SPACINGS),
        ("Length (mm);Length along boom (mm)", 1, POSITIONS),
        ("Length (mm);Feeder length (mm)", 1, SPACINGS),
        ("Length for 2 m (mm);Running distance (mm)", 1, POSITIONS),
        ("Distance tip to tip (mm);Spacing (mm)", 1, SPACINGS),
        ("Length of both halves (mm);Spacing (mm)", 1, SPACINGS),
        ("Half-wave dipole length (mm);Spacing (mm)", 1, SPACINGS),
        ("Length from centre (mm);Spacing (mm)", 2, SPACINGS),
        ("Length boom to tip (mm);Spacing (mm)", 2, SPACINGS),
        ("Left length (mm);Spacing (mm)", 2, SPACINGS),
        ("Leg (mm);Spacing (mm)", 2, SPACINGS),
        ("Largo de cada rama (mm);Distancia (mm)", 2, SPACINGS),
        ("1/2 length (mm);Spacing (mm)", 2, SPACINGS),
        ("Elementlänge (mm);Abstand (mm)", 1, SPACINGS),
        ("Halbe Länge [mm];Abstand vom Reflektor [mm]", 2, POSITIONS),
        ("Longueur totale (mm);Écartement (mm)", 1, SPACINGS),
        ("Demi-longueur (mm);Distance cumulée (mm)", 2, POSITIONS),
        ("Lunghezza (mm);Posizione (mm)", 1, POSITIONS),
        ("Semilunghezza (mm);Distanza dal successivo (mm)", 2, SPACINGS),
        ("Longitud (milímetros);Separación (mm)", 1, SPACINGS),
        ("Longitud de cada brazo (mm);Posición (mm)", 2, POSITIONS),
    ],
)
def test_a_heading_is_read_whole(heads, factor, places):
    found = read(table(heads, [length / factor for length in LENGTHS], places))
    assert (sizes(found), found.warnings) == (RIGHT, [])


@pytest.mark.parametrize(
    ("heads", "places"),
    [("Length (mm);Position (mm)", SPACINGS), ("Length (mm);Spacing (mm)", POSITIONS)],
)
def test_a_heading_that_the_sizes_contradict_is_overruled_aloud(heads, places):
    found = read(table(heads, LENGTHS, places))
    assert sizes(found) == RIGHT
    assert "only that fits a log-periodic" in found.warnings[0]


def test_an_irregular_array_is_taken_as_headed():
    found = read(table("Length (mm);Position (mm)", LENGTHS, (0, 110, 330, 450)))
    assert [row.position for row in found.rows] == [0, 110, 330, 450]


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (table("Length (mm);Position (mm)", (520, 463, 412, 366.5), POSITIONS), {520, 1040}),
        (
            "For 140-200 MHz\n" + table("Length (mm);X (mm)", (520, 463, 412), (0, 125, 236)),
            {520, 1040},
        ),
        (table("Length (mm);Spacing (mm)", LENGTHS, (250, 223, 198, 176)), {1040}),
        (table("Length (mm);Distance (mm)", (1000, 700, 490), (400, 280, 196)), {1000}),
    ],
    ids=["halves", "halves by the band", "which way", "apex or spacing"],
)
def test_two_readings_that_fit_are_put_to_the_user_and_each_answer_works(text, answers):
    arrays = [read(text, columns).rows for columns in offered(refusal(text))]
    assert len(set(map(tuple, arrays))) == len(arrays) > 1
    assert {rows[0].length for rows in arrays} == answers


@pytest.mark.parametrize(
    "remark", ["Lengths are for one side only.", "* from the centre line to the tip", "pro Seite"]
)
def test_a_remark_about_halves_is_not_passed_over(remark):
    text = table("Length (mm);Position (mm)", (520, 463, 412), (0, 125, 236))
    assert read(text).warnings == []
    assert len(offered(refusal(text + remark))) == 2


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            table("L (mm);X (mm)", ("21.000", "18.900", "17.010"), (0, "2.520", "4.790")),
            "thousands",
        ),
        (table("L (mm);Clear gap (mm)", LENGTHS, SPACINGS), "between the elements' centres"),
    ],
)
def test_what_may_mean_something_else_is_pointed_out(text, words):
    assert words in read(text).warnings[0]


def test_lengths_that_can_only_be_halves_are_doubled_aloud():
    text = table("Length (mm);Position (mm)", (500, 450, 405), (0, 340, 646))
    found = read(text)
    assert sizes(found) == [(1000, 0), (900, 340), (810, 646)]
    assert sizes(read(text, *offered(found.warnings[0])))[0] == (500, 0)


@pytest.mark.parametrize(
    "heads", ["Length (mm);Position (cm)", "Length (m);Position (mm)", "Length (in);Position (mm)"]
)
def test_a_wrong_unit_is_refused_unless_the_user_insists(heads):
    text = table(heads, LENGTHS[1:], POSITIONS[:3])
    assert "is no log-periodic as it reads" in (message := refusal(text))
    assert "unlike a log-periodic" in read(text, *offered(message)).warnings[0]


@pytest.mark.parametrize(
    ("lengths", "positions"),
    [
        ((1040, 926, 284, 733, 652), (0, 187, 354, 502, 634)),
        ((1040, 926, 733, 652), (0, 187, 502, 634)),
    ],
    ids=["a slip", "a missing row"],
)
def test_one_odd_size_is_pointed_out(lengths, positions):
    assert "changes abruptly" in read(table("L (mm);X (mm)", lengths, positions)).warnings[0]


def test_a_second_column_of_places_settles_a_doubt_or_raises_one():
    heads = "Length (mm);Spacing (mm);Position (mm)"
    found = read(table(heads, LENGTHS, (250, 223, 198, 176), POSITIONS))
    assert (sizes(found), found.warnings) == (RIGHT, [])
    found = read(table(heads, LENGTHS, (250, 232, 98, "-"), POSITIONS))
    assert sizes(found) == RIGHT
    assert '"Spacing (mm)" does not agree with "Position (mm)"' in found.warnings[0]


@pytest.mark.parametrize(
    "name", ["Feed", "Source", "Note 4", "Feed point", "Front", "Stub end", ""]
)
@pytest.mark.parametrize("places", [POSITIONS, SPACINGS], ids=["positions", "spacings"])
def test_a_row_that_carries_on_the_taper_is_an_element_whatever_its_name(name, places):
    found = read(table("No;Length (mm);Distance (mm)", (1, 2, 3, name), LENGTHS, places))
    assert (sizes(found), found.warnings) == (RIGHT, [])


@pytest.mark.parametrize("row", ["Boom;720;671", "Total;3523;671", ";3523;671", "Spare;1200;40"])
@pytest.mark.parametrize("places", [POSITIONS, SPACINGS], ids=["positions", "spacings"])
def test_a_row_that_does_not_is_left_out_and_named(row, places):
    found = read(table("No;Length (mm);Distance (mm)", (1, 2, 3, 4), LENGTHS, places) + row)
    assert sizes(found) == RIGHT
    assert f'line 6, "{row}", is left out' in found.warnings[0]


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        *(
            (f"1;{cell};\n2;926;250\n3;824;223\n4;733;198", f'line 2, Length (mm) = "{cell}"')
            for cell in ("", "n/a", "#DIV/0!", "about 1040", "l040")
        ),
        ("A;1040;250\nB;926;223\nC;824;198\nD;T33;-", 'line 5, Length (mm) = "T33"'),
        ("1;1040;250\n2;926;223\n3;824;198\n4;T33;", 'line 5, Length (mm) = "T33"'),
    ],
)
def test_an_end_row_with_no_spacing_is_not_dropped_for_a_slip_in_its_length(rows, fault):
    assert fault in refusal("No;Length (mm);Spacing (mm)\n" + rows)


@pytest.mark.parametrize("between", [";", "     "], ids=["delimited", "aligned"])
@pytest.mark.parametrize(
    ("way", "lengths", "spacings", "spare"),
    [
        ("to next", (1040, 926, 824, "?"), SPACINGS, '"198" on line 4'),
        ("from previous", ("l040", 926, 824, 733), ("-", 250, 223, 198), '"250" on line 3'),
    ],
)
def test_a_spacing_that_leads_to_no_element_is_pointed_out(between, way, lengths, spacings, spare):
    heads = f"No;Length (mm);Spacing {way} (mm)"
    found = read(table(heads, "ABCD", lengths, spacings, between=between))
    assert len(found.rows) == 3
    assert f"the spacing {spare} leads to no element" in found.warnings[0]


def test_a_calculators_spare_spacing_is_only_named():
    found = read(table("Length (mm);Spacing to next (mm)", LENGTHS, (250, 223, 198, 176)))
    assert (sizes(found), found.warnings) == (RIGHT, [])
    assert 'The spacing "176" on line 5 leads to no element, and is not used.' in found.notes


@pytest.mark.parametrize("spare", ["5;;", "5;-;-", "5;#DIV/0!;#DIV/0!", "1;Cut 2 of each;"])
def test_a_spare_row_or_a_footnote_is_no_slip(spare):
    found = read(table("No;Length (mm);Spacing (mm)", (1, 2, 3, 4), LENGTHS, SPACINGS) + spare)
    assert (sizes(found), found.warnings) == (RIGHT, [])


@pytest.mark.parametrize("between", [";", "     "], ids=["delimited", "aligned"])
@pytest.mark.parametrize("apart", ["\n", "Version B\n", "No;Length (mm);Spacing (mm)\n"])
def test_a_second_antenna_is_named_and_a_second_page_is_not_lost(between, apart):
    heads = "No;Length (mm);Spacing (mm)"
    first = table(heads, (1, 2, 3, 4), LENGTHS, SPACINGS, between=between)
    second = table(heads, (1, 2, 3), (900, 800, 710), (200, 178, "-"), between=between)
    found = read(first + apart.replace(";", between) + second.partition("\n")[2])
    assert sizes(found) == RIGHT
    assert "lines 7 to 9 hold more figures" in found.warnings[0]

    lines = first.splitlines(keepends=True)
    found = read("".join([*lines[:3], apart.replace(";", between), *lines[3:]]))
    assert (sizes(found), found.warnings) == (RIGHT, [])


LAYOUTS = {
    "across": "Element,1,2,3,4\nLength (mm),1040,926,824,733\nSpacing (mm),250,223,198,\n",
    "across in tabs": "Length (cm)\t104,0\t92,6\t82,4\t73,3\nPosition (cm)\t0\t25\t47,3\t67,1\n",
    "folded": "No 1 2\nLength (mm) 1040 926\nX (mm) 0 250\n\nNo 3 4\nLength (mm) 824 733\n"
    "X (mm) 473 671\n",
    "points for thousands": table(
        "No;L (mm);X (mm)", ("#REF!", 2, 3, 4), ("1.040", *LENGTHS[1:]), POSITIONS
    ),
    "commas for thousands": table("L (mm);X (mm)", ("1,040", *LENGTHS[1:]), POSITIONS),
    "two halves": "L (mm);X (mm)\n2 x 520;0\n2 x 463;250*\n2x412;473\n2 × 366.5;671\n",
    "a frame": "┌──┬──┐\n│ L (mm) │ X (mm) │\n├──┼──┤\n"
    + "".join(f"│ {a} │ {b} │\n" for a, b in RIGHT),
    "a unit at the end": "Lengths: 1040 926 824 733 mm\nSpacings: 250 223 198 mm\n",
    "one under another": "Lengths (mm)\n1040\n926\n824\n733\n\nSpacings (mm)\n250\n223\n198\n",
    "no last spacing": "Length (mm)   Spacing (mm)\n1040          250\n926           223\n"
    "824           198\n733\n",
    "no first spacing": "Length (mm)   Spacing (mm)\n1040\n926           250\n824           223\n"
    "733           198\n",
    "stacked headings": "No,Half,Distance\n,length,from rear\n,mm,mm\n1,520,0\n2,463,250\n"
    "3,412,473\n4,366.5,671\n",
    "two units in the heading": "Length mm (in);Position mm (in)\n1040 (40.9);0 (0)\n"
    "926 (36.5);250 (9.8)\n824 (32.4);473 (18.6)\n733 (28.9);671 (26.4)\n",
    "feet beside inches": "Length (ft),in,Position (mm)\n3,4.94,0\n3,0.46,250\n"
    "2,8.44,473\n2,4.86,671\n",
    "a remark for the unit": "All dimensions are in mm.\n"
    + table("Length;Position", LENGTHS, POSITIONS),
    "sums by name": "L1 = 1040 mm\nL2 = L1 x 0.89 = 926 mm\nL3 = 0.89 * L2 = 824 mm\nL4 = 733 mm\n"
    "d12 = 2 x 0.12 x L1 = 250 mm\nd23 = 223 mm\nd34 = 198 mm\n",
    "units over a printout": "Längen (cm):\n1: 104\n2: 92,6\n3: 82,4\n4: 73,3\nAbstände (mm):\n"
    "Abstand zwischen 1 und 2: 250\nAbstand zwischen 2 und 3: 223\nAbstand zwischen 3 und 4: 198\n",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_other_layouts(name):
    found = read(LAYOUTS[name])
    assert (sizes(found), found.warnings) == (RIGHT, [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LAYOUTS["two units in the heading"].replace("36.5", "35.1"), "two sizes differ"),
        (LAYOUTS["sums by name"].replace("L4 = 733 mm", "L4 = 824 x 0.89"), "not worked out"),
        (LAYOUTS["a unit at the end"].replace("223 ", ""), "lists 2 sizes"),
    ],
)
def test_figures_that_do_not_add_up_are_refused(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize("between", [";", ",", "\t", " ", "    "])
@pytest.mark.parametrize("heads", ["Nr;Pituus;Paikka", ""], ids=["unknown", "none"])
def test_the_user_can_name_columns_that_we_cannot_tell(heads, between):
    text = table(heads, (1, 2, 3, 4), LENGTHS, POSITIONS, between=between)
    assert "Name those 3 columns in order with --columns" in refusal(text)
    assert sizes(read(text, "-,length mm,distance mm")) == RIGHT
    assert sizes(read(text, ["-", "half length cm", "position cm"]))[1] == (18520, 2500)
    assert "has 3 columns" in refusal(text, "length mm,position mm")
    assert '"weight"' in refusal(text, "weight,length mm,position mm")


def test_the_option_reaches_the_importer(tmp_path):
    (tmp_path / "a.csv").write_text(table("A (mm);B (mm)", POSITIONS, LENGTHS))
    result = cli("import", "a.csv", "-o", "a.toml", "--columns", "position,length", cwd=tmp_path)
    assert '"B (mm)" is the length from tip to tip, in mm.' in result.stdout


@pytest.mark.parametrize("seed", range(150))
def test_a_random_list_under_vague_headings_is_right_or_is_asked_about(seed):
    dice = random.Random(seed)
    tau, sigma, count = dice.uniform(0.78, 0.96), dice.uniform(0.03, 0.19), dice.randint(4, 20)
    lengths = [round(dice.choice([1] * 9 + [1.02]) * 2000 * tau**n) for n in range(count)]
    steps = [round(2 * sigma * length * dice.uniform(0.95, 1.05)) for length in lengths[:-1]]
    positions = [sum(steps[:n]) for n in range(count)]
    apex = round(2 * sigma * 2000 / (1 - tau))
    from_apex, from_front = ([end - x for x in positions] for end in (apex, positions[-1]))
    places = dice.choice([positions, [*steps, "-"], ["", *steps], from_apex, from_front])
    way = dice.choice([1, -1])
    text = table("Length (mm);Distance (mm)", lengths[::way], places[::way])
    try:
        arrays = [read(text)]
    except lpda_cad.DesignError as error:
        arrays = [read(text, columns) for columns in offered(str(error))]
    assert list(zip(lengths, positions, strict=True)) in map(sizes, arrays)


def zipped(name):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, "some text")
    return buffer.getvalue()


WRONG = {
    "is empty": b" \r\n\r\n",
    "is a picture, not": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "is a picture.": b'<?xml version="1.0"?>\n<svg></svg>',
    "is a PDF": b"%PDF-1.4\n1 0 obj",
    "one of our own packages": zipped("design.toml"),
    "is a workbook": zipped("xl/workbook.xml"),
    "is an archive": zipped("mine.csv"),
    "is a web page": b"<!DOCTYPE html><table></table>",
    "is a design file already": b"[goal]\nband = '1-2 MHz'",
}


@pytest.mark.parametrize("words", WRONG)
def test_a_wrong_file_is_named_for_what_it_is(words, tmp_path):
    (tmp_path / "a.csv").write_bytes(WRONG[words])
    with pytest.raises(lpda_cad.DesignError, match=re.escape(words)):
        lpda_cad.import_design(tmp_path / "a.csv", tmp_path / "a.toml")
    assert not (tmp_path / "a.toml").exists()


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("bom.csv", "our own lists"),
        ("cut-list.csv", "our own lists"),
        ("design.json", "our own summaries"),
        ("drawings/01-assembly.dxf", "DXF drawing"),
        ("drawings/drawings.pdf", "a PDF"),
        ("model/assembly.step", "3D model"),
        ("model/assembly.stl", "3D model"),
        ("model/assembly.glb", "3D model"),
        ("print/spacer.3mf", "3D model"),
        ("report.html", "web page"),
        ("simulation/antenna.s1p", "Touchstone sweep"),
    ],
)
def test_so_is_each_file_of_our_own_package(flagship, name, words, tmp_path):
    with pytest.raises(lpda_cad.DesignError, match=words):
        lpda_cad.import_design(flagship / name, tmp_path / "a.toml")
