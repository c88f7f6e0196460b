import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpda_cad
from lpda_cad.importers.found import Unreadable
from lpda_cad.importers.nec_array import read_deck
from lpda_cad.importers.spreadsheet import read_table
from support import cli, quick_only

EXPECTED = [(320, 0, 9.525), (260, 90, 7.9375), (210.5, 165, 6.35)]  # CSV's and NEC's sizes, in mm
CSV = "length (cm),position (cm),diameter (in)\n32,0,3/8\n26,9,5/16\n21.05,16.5,1/4\n"
NEC = """CM three elements
CE
GW 1 11 0 -0.16 0 0 0.16 0 0.0047625
GW 2 11 0.09 -0.13 0 0.09 0.13 0 0.00396875
GW 3 11 0.165 -0.10525 0 0.165 0.10525 0 0.003175
GE 0
TL 1 6 2 6 -100 0
TL 2 6 3 6 -100 0
EX 0 3 6 0 1 0
FR 0 11 0 0 480 20
EN
"""


@pytest.fixture
def imported(tmp_path):
    def run(content, suffix=".csv", **options):
        source = tmp_path / f"mine{suffix}"
        source.write_bytes(content if isinstance(content, bytes) else content.encode())
        warnings = lpda_cad.import_design(source, tmp_path / "mine.toml", force=True, **options)
        return lpda_cad.solve(tmp_path / "mine.toml") | {"warnings": warnings}

    return run


def sizes(solved):
    rows = ((e["length_mm"], e["position_mm"], e["diameter_mm"]) for e in solved["elements"])
    return [pytest.approx(row, abs=0.002) for row in rows]


LISTS = {
    "clean": CSV,
    "utf16-tsv": CSV.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "semicolons": CSV.replace(",", ";").replace(".", ",").encode("utf-8-sig"),
    "titles": "My LPDA; made in 2026\n\n,,\n"
    + CSV.replace("\n", "\n\n")
    + "Total,16.5,\nNotes: cut 2 of each\n",
    "cp1252": "Nº;Length [cm];Spacing [cm];Ø [mm]\n"
    "1;32,000;9,000;9,525\n2;26,000;7,500;7,9375\n3;21,050;;6,350\n".encode("cp1252"),
    "reversed": "sep=;\nlength_mm;spacing_mm;radius_mm\n"
    "210.5;0;3.175\n260;75;3.96875\n320;90;4.7625\n",
    "cell-units": "Length,Distance from apex,Diameter\n"
    '32 cm,600mm,"3/8"""\n0.26 m,51 cm,5/16 in\n210.5 mm,43.5 CM,¼″\n',
    "half": "Element,Half length in mm,Spacing to next in mm,Dia in mm\n"
    "1,160,90,9.525\n2,130,75,7.9375\n3,105.25,60,6.35\n",
    "unit-row": "L,L/2,Wavelength,X,OD\ncm,cm,m,cm,in\n"
    "32,16,0.64,0,0.375\n26,13,0.52,9,0.3125\n21.05,10.5,0.42,16.5,0.25\n",
}


@pytest.mark.parametrize("name", LISTS)
def test_lists_as_people_write_them(imported, name):
    solved = imported(LISTS[name])
    assert sizes(solved) == EXPECTED
    assert solved["warnings"] == []


def test_headings_that_only_look_like_others(imported):
    listed = "Boom diameter,Length,Spacing from reflector in array,Diameter (in)\n"
    listed += "2,32,0,3/8\n2,26,9,5/16\n2,21.05,16.5,1/4\n"
    assert sizes(imported(listed, units="cm")) == EXPECTED


def test_a_decks_feeder_and_open_end_overrule_the_preset(imported, tmp_path):
    feeder = imported(NEC, ".nec")["feeder"]
    assert feeder["termination"]["kind"] == "open"
    lpda_cad.import_design(tmp_path / "mine.nec", tmp_path / "hf.toml", "log-yag-20m")
    written = tomllib.loads((tmp_path / "hf.toml").read_text())
    assert (written["array"]["termination"], "gap" in written["construction"]) == ("open", False)


def test_the_flag_gives_units_to_bare_numbers(imported):
    assert sizes(imported(CSV.replace(" (cm)", ""), units="cm")) == EXPECTED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CSV.replace(" (cm)", ""), "--units"),
        (CSV.replace("3/8", "8-Mar"), 'line 2, diameter (in) = "8-Mar": this is a date'),
        (CSV.replace("3/8", "46089"), "date"),
        (CSV.replace("32,", '"1,250",'), "thousands or decimals"),
        (CSV.replace("21.05", "21,05"), "decimal commas"),
        (CSV.replace("26,", ","), "line 3"),
        ("length mm;position mm\n1.250;0\n900,5;300\n", "thousands"),
        ("length mm,spacing mm\n320,90\n260,75\n", "spacing to next"),
        ("length mm,half length mm,x mm\n320,150,0\n260,120,90\n", "different lengths"),
        ("length mm,position mm\n320,0\n265,90\n220,15\n", "spaces between"),
        ("32,0,1\n26,9,1\n", "no heading row"),
        ("length mm,x mm\n320,0\n", "holds 1 element,"),
        ("mm mm\n0 -160 0 0 160 0 6\n", "holds 1 element,"),
        ("length mm,x mm\n" + "320,0\n" * 201, "limit is 200"),
    ],
    ids=lambda value: value[:20],
)
def test_an_ambiguous_list_is_refused_with_the_cause(imported, tmp_path, content, words):
    with pytest.raises(lpda_cad.DesignError) as caught:
        imported(content)
    assert words in str(caught.value)
    assert not (tmp_path / "mine.toml").exists()


def test_a_diameter_that_is_not_in_stock_is_kept_with_a_warning(imported):
    solved = imported(CSV.replace("5/16", "8.2 mm"))
    assert solved["elements"][1]["diameter_mm"] == 8.2
    assert "has no 8.2 mm" in solved["warnings"][0]


def test_the_command_writes_a_file_to_edit_even_if_the_boom_does_not_suit(tmp_path):
    (tmp_path / "a.csv").write_text(CSV.replace("3/8", "3/4"))
    result = cli("import", "a.csv", "-o", "a.toml", "--from", "uhf-tv", cwd=tmp_path)
    assert (result.returncode, "too fat" in result.stderr) == (0, True)
    assert cli("import", "a.csv", "-o", "a.toml", cwd=tmp_path).returncode == 2
    assert cli("import", "a.csv", "-o", "a.csv", "--force", cwd=tmp_path).returncode == 2


UPRIGHT_IN_CM = """ce
gw,1,11,500,16.5,-10.525,500,16.5,10.525,.3175
gw,2,11,500,9,13,500,9,-13,.396875
gw,3,11,500,0,-16,500,0,16,.47625 ' the longest
gs,0,0,.01
gm,0,0,0,0,30,0,0,10,0
ge,0
tl,1,6,2,6,100.
tl,0,17,0,28,100.
ex,0,1,6,0,1.,0.
"""
SYMBOLS = NEC.replace("CE", "CE\nSY half=16cm, lambda=2^2*half\nSY r=3/16*in").replace(
    "-0.16 0 0 0.16 0 0.0047625", "-half 0 0 lambda/4 0 r"
)
IN_THREE_WIRES = NEC.replace(
    "GW 1 11 0 -0.16 0 0 0.16 0 0.0047625",
    "GW 8 5 0 -0.16 0 0 -0.01 0 0.0047625\nGW 1 1 0 -0.01 0 0 0.01 0 0.0047625\n"
    "GW 9 5 0 0.01 0 0 0.16 0 0.0047625",
).replace("TL 1 6", "TL 1 1")


@pytest.mark.parametrize(
    "deck",
    [NEC, UPRIGHT_IN_CM, SYMBOLS, IN_THREE_WIRES],
    ids=["clean", "turned", "symbols", "split"],
)
def test_decks_as_people_write_them(imported, deck):
    solved = imported(deck.replace("FR 0 11", "FR 0 5"), ".nec")  # short of a sharp resonance
    assert sizes(solved) == EXPECTED
    assert solved["feeder"]["impedance_ohm"] == 100
    assert solved["warnings"] == []


def test_a_stub_on_a_helper_wire_and_the_sweep_are_kept(imported, tmp_path):
    deck = NEC.replace("GE 0", "GW 4 1 9 0 9 9 0 9.01 0.0001\nGE 0\nTL 1 6 4 1 100 0.05 0 0 1e10 0")
    assert imported(deck, ".nec")["feeder"]["termination"] == {"kind": "short", "length_mm": 50}
    assert 'band = "480-680 MHz"' in (tmp_path / "mine.toml").read_text()


@pytest.mark.parametrize("design", quick_only(["uhf-tv", "uhf-tv-compact"], "uhf-tv"))
def test_our_own_decks_come_back_the_same(imported, built, design):
    deck = (built(design, simulated=True) / "simulation/antenna.nec").read_text()
    solved, original = imported(deck, ".nec"), lpda_cad.solve(design)
    assert sizes(solved) == [
        (e["length_mm"], e["position_mm"], e["diameter_mm"]) for e in original["elements"]
    ]
    assert solved["feeder"]["termination"] == original["feeder"]["termination"]
    assert solved["feeder"]["gap_mm"] == pytest.approx(original["feeder"]["gap_mm"], abs=0.001)
    assert solved["warnings"] == []


def test_our_own_balun_and_matching_line_come_back(tmp_path):
    changes = {"goal.impedance": 52, "construction.balun": "4:1"}
    changes |= {"array.match_impedance": "75 ohm", "array.match_length": "3 m"}
    folder = lpda_cad.build("hf-4band", tmp_path / "out", only=["simulation"], settings=changes)
    lpda_cad.import_design(folder / "simulation/antenna.nec", tmp_path / "a.toml", "hf-4band")
    written = tomllib.loads((tmp_path / "a.toml").read_text())
    assert written["array"]["feeder_impedance"].startswith("490.")
    assert written["construction"]["balun"] == "4:1"
    assert written["array"]["match_impedance"] == "75 ohm"
    assert written["array"]["match_length"] == "3000 mm"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("GE 0", "GA 4 9 0.1 0 90 0.001\nGE 0", "line 6, GA card: an arc"),
        ("EN", "LD 4 1 3 3 50 0", "wire 1 has a load"),
        ("EN", "LD 0 1 3 3 0 1e-6", "LD card: a load"),
        ("EN", "ZZ 1", "ZZ card"),
        ("0.09 0.13 0 ", "0.12 0.13 0 ", "wire 2 is bent, or not parallel"),
        ("-0.10525 0 0.165 0.10525 0", "-0.10525 0.05 0.165 0.10525 0.05", "not centred"),
        ("3 6 -100", "3 6 100", "not crossed"),
        ("TL 2 6 3 6", "TL 2 6 3 2", "off centre"),
        ("TL 2 6 3 6", "TL 2 6 7 6", "no segment 6 with tag 7"),
        ("EX 0 3", "EX 0 1", "EX card"),
        ("TL", "CM", "no TL cards"),
        ("0.003175", "thick", "symbol thick"),
        ("CE", "SY a=open(1)", "SY card"),
        ("CE", "SY a=9^9^9", "SY card"),
    ],
)
def test_what_a_deck_has_that_cannot_be_honoured_is_named(imported, old, new, words):
    with pytest.raises(lpda_cad.DesignError, match=words):
        imported(NEC.replace(old, new), ".nec")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("EN", "GN 1", "GN card"),
        ("EN", "LD 5 0 0 0 2.5e7", "LD card"),
        ("2 6 -100 0", "2 6 -100 0 0 0 0.01 0", "100 ohm load"),
        ("2 6 -100 0", "2 6 -100 0.2", "200 mm long"),
    ],
)
def test_what_is_left_out_of_a_deck_is_named(imported, old, new, words):
    assert words in imported(NEC.replace(old, new), ".nec")["warnings"][0]


@pytest.mark.parametrize(
    ("clean", "read"),
    [(CSV, lambda text: read_table(text, None)), (NEC, read_deck)],
    ids=["csv", "nec"],
)
@settings(max_examples=300)
@given(
    edits=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 9), st.text('0123456789,;.-e"/ \n', max_size=3)),
        max_size=4,
    )
)
def test_a_damaged_file_gives_elements_or_a_sentence(clean, read, edits):
    for share, count, new in edits:
        at = int(share * len(clean))
        clean = clean[:at] + new + clean[at + count :]
    try:
        assert all(row.length > 0 for row in read(clean).rows)
    except Unreadable as error:
        assert all(len(problem) > 20 for problem in error.args)
