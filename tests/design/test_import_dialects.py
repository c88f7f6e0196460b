"""The finer points of 4nec2's decks, EZNEC's and MMANA-GAL's models and printed tables."""

import pytest

import lpda_cad
from decks import HF, SHORT, VHF, as_maa, deck, hf, twin_wires, vhf
from lpda_cad.importers.nec_fields import evaluate
from lpda_cad.importers.source import read_source
from lpda_cad.intake.goal import band_of
from lpda_solver.array import Band, Termination
from nec2c import nec2c_impedance


def read(text, suffix=".nec"):
    return read_source(f"mine{suffix}", text, None)


def sizes(found):
    return [pytest.approx((row.length / 1000, row.position / 1000)) for row in found.rows]


def refusal(text, suffix=".nec"):
    with pytest.raises(lpda_cad.DesignError) as caught:
        read(text, suffix)
    return str(caught.value)


@pytest.fixture
def solved(tmp_path):
    def run(text):
        (tmp_path / "a.nec").write_text(text)
        lpda_cad.import_design(tmp_path / "a.nec", tmp_path / "a.toml")
        return lpda_cad.solve(tmp_path / "a.toml")

    return run


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("mod(7,4)", 3),
        ("2*MOD(7, 4)", 6),
        ("7 mod (2+2)", 3),
        ("max(1,min(5,3))", 3),
        ("-2^2", -4),
        ("int(2.7)+fix(-2.7)", 1),
        ("atn(1)*sin(30)", 22.5),
        ("2.5e1mm", 0.025),
        ("AWG_10", 0.001294),
    ],
)
def test_formulas(formula, value):
    assert evaluate(formula, {}) == pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("card", "factor"),
    [("GS 0 0 .5", 0.5), ("GS 1 4 .5", 0.5), ("GS 1", 0.3048), ("GS 2,0,0", 0.0254), ("GP", 1)],
)
def test_each_spelling_of_a_scale(card, factor):
    assert sizes(read(hf(wires=card))) == [(long * factor, x * factor) for long, x in HF]


@pytest.mark.parametrize("card", ["GS 1 0 .3048", "GS 4 1 .3048", "GS 7 9 .3048", "GS .3048"])
def test_a_scale_that_would_do_nothing_is_refused_with_the_card_that_works(card):
    assert "GS 0 0 0.3048" in refusal(hf(wires=card))


@pytest.mark.parametrize(
    "card",
    [
        "SY a=max(0.2,0.53), b=min(a, 1)\nGW 1 11 0 -a 0 0 b 0 0.003",
        "GW,1,11,0,-max(0.2,0.53),0,0,0.53,0,0.003",
        "GW\t1\t11\t0\t-max(0.2, 0.53)\t0\t0\t0.53\t0\t0.003",
        "GW 1 11 0 -53 cm 0 0 530 mm 0 3 mm",
        "GW 1 11 0 -0.53 0 0 0.53 0 0.003 in the rear",
        "SY m=0.53\nGW 1 11 0 -m 0 0 m 0 0.003",
        f"GW 1 11 0 -0.53{'+0.25-0.25' * 80} 0 0 0.53{'+0.25-0.25' * 80} 0 0.003",
    ],
    ids=["symbols", "commas", "tabs", "units", "remark", "own m", "long sums"],
)
def test_fields_are_parted_where_the_author_meant(card):
    _, _, *others = vhf().splitlines()
    found = read("\n".join([card, *others]))
    assert sizes(found) == VHF
    assert found.rows[0].diameter == pytest.approx(6)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.53 0 0.003", "0.53 0 0.003" + "+0" * 600, "limit of 1000 characters"),
        ("0.53 0 0.003", "0.53 0" + " " * 4000 + "0.003", "limit of 4000 characters"),
        ("0.53 0 0.003", "0.53 0 thick", "symbol thick"),
        ("CE", "SY a=1/0\nSY b=a", "line 1, SY card"),
    ],
    ids=["field", "card", "wire", "symbol"],
)
def test_one_bad_card_is_one_problem(old, new, words):
    (problem,) = refusal(vhf().replace(old, new)).splitlines()
    assert words in problem


def test_a_band_stretched_to_the_files_frequency_includes_it():
    (band,), _ = band_of(read(hf().replace("FR 0 5 0 0 14 1", "FR 0 1 0 0 18.118")))
    assert band.high == 18.118


def test_a_50_ohm_feeder_between_fat_elements_can_be_built(solved):
    rows = [(4.2, 0), (3.8, 0.9), (3.45, 1.7), (3.1, 2.45)]
    made = solved(deck(rows, 0.016, 50, (36, 1, 4)))
    assert made["feeder"]["impedance_ohm"] == 50


def test_a_long_twin_boom_is_made_stout_enough(solved):
    rows = [(0.9**n, 2.9 * (1 - 0.9**n)) for n in range(14)]
    parts = solved(deck(rows, 0.003, 100, (150, 100, 5)))["structure"]["parts"]
    assert min(p["survival_wind_kmh"] for p in parts if p["name"].startswith("boom")) >= 130


def test_mmana_loads_that_are_switched_off_are_left_out():
    wires = twin_wires(behind=0.12)
    found = read(as_maa(wires, load=f"1,\t0\nw{len(wires) - 1}c,\t1,\t220.0,\t0.0"), ".maa")
    assert found.termination.kind == "short"
    assert "switched off" in found.warnings[0]


def test_an_mmana_stack_is_refused():
    text = as_maa(twin_wires())
    assert "stack of 2" in refusal(text.replace("\n15\n", "\n15,\t1,\t2,\t0,\t1.5,\t0\n"), ".maa")
    assert sizes(read(text.replace("\n15\n", "\n15,\t1,\t1,\t0,\t1.5,\t0\n"), ".maa")) == VHF


def test_an_mmana_insulator_is_no_short():
    wires = twin_wires(behind=0.12)
    found = read(as_maa(wires, {len(wires) - 2: 0.0}), ".maa")
    assert (found.termination.kind, found.termination.length) == ("open", pytest.approx(120))
    assert "insulator" in found.warnings[0]


@pytest.mark.parametrize("code_page", ["cp1251", "cp1252"])
def test_an_mmana_source_may_have_a_cyrillic_c(code_page):
    text = as_maa(twin_wires()).replace("w15c", b"w15\xf1".decode(code_page))
    assert sizes(read(text, ".maa")) == VHF


def test_mmana_wire_loss_is_named():
    text = as_maa(twin_wires()).replace("0,\t75.0", "4,\t75.0")
    assert "loss is left out" in read(text, ".maa").warnings[0]


def tapered(*sets):
    arms = {n: -0.001 for n, wire in enumerate(twin_wires()) if wire[4]}
    return as_maa(twin_wires(), arms, tail="\n".join(["$$$", str(len(sets)), *sets]))


@pytest.mark.parametrize(
    ("sets", "warns"),
    [
        (["-0.001,1,0.2,0.004,0.1,0.003,0,0"], False),
        (["-0.001,1,0.2,0.004,99999.9,0.003", "-0.001,1,99999.9,0.002"], False),
        (["-0.001,3,0.2,0.004,99999.9,0.003"], True),
    ],
    ids=["empty cells", "named twice", "starred"],
)
def test_mmana_taper_sets(sets, warns):
    found = read(tapered(*sets), ".maa")
    assert [pytest.approx(tube) for tube in found.rows[0].tubes] == [(200, 8), (530, 6)]
    assert any("starred" in warning for warning in found.warnings) == warns


def test_an_unknown_type_of_taper_is_refused():
    assert "type 7" in refusal(tapered("-0.001,7,0.2,0.004,99999.9,0.003"), ".maa")


def test_unlike_arms_are_refused_with_their_sizes():
    said = refusal(as_maa(twin_wires(), {0: 0.002}), ".maa")
    assert "4 mm thick" in said
    assert "6 mm thick" in said


TABLE = """No.     Length (m)     Distance from
                       the rear (m)
 1      1.06           ---
 2      0.92           0.19    see the reference
 3      0.80           0.355
 4      0.70           0.5     Director, unsplit
"""


def test_a_remark_after_a_row_is_passed_over_but_for_its_role():
    found = read(TABLE, ".txt")
    assert sizes(found) == VHF
    assert [row.role for row in found.rows] == [*["driven"] * 3, "director"]


@pytest.mark.parametrize(
    "lines",
    [
        "Upper design frequency (MHz) :  175.5\nLower design frequency (MHz) :  145",
        "Min. frequency = 145 MHz\nMax. frequency = 0.1755 GHz",
    ],
)
def test_a_band_stated_beside_a_table_is_kept(lines):
    assert read(f"{lines}\n\n{TABLE}", ".txt").bands == [Band(145, 175.5)]


@pytest.mark.parametrize("card", ["LD -1", "LD 4 1 3 3 50 0\nLD -1 0 0 0"])
def test_loads_that_are_cancelled_are_gone(card):
    found = read(vhf(lines=card))
    assert (sizes(found), found.warnings) == (VHF, [])


def test_a_load_along_every_wire_is_left_out_but_one_on_a_segment_is_refused():
    assert "loss or insulation" in read(vhf(lines="LD 2 0 0 0 0.5 2e-8 0")).warnings[0]
    assert "LD card" in refusal(vhf(lines="LD 2 1 3 3 0 2e-6 0"))


def test_a_skewed_wire_is_named():
    found = read(vhf().replace("0.19 0.46 0", "0.2 0.46 0"))
    assert "wire 2 will be built square to the boom, though drawn up to 0.62" in found.warnings[0]


@pytest.mark.parametrize(("siemens", "kind"), [(-0.02, "short"), (0.004, "open")])
def test_a_susceptance_at_the_rear_becomes_the_stub_that_nec2c_finds_the_same(
    siemens, kind, tmp_path
):
    given = deck(VHF, 0.003, 100, (130, 0, 1), rear=f"0 {siemens}")
    ending = read(given).termination
    assert ending.kind == kind
    line = f"TL 1 6 9 1 100 {ending.length / 1000} {SHORT * (kind == 'short')}"
    made = deck(VHF, 0.003, 100, (130, 0, 1), wires="GW 9 1 -50 0 50 -50 0.001 50 1e-5", lines=line)
    plain = deck(VHF, 0.003, 100, (130, 0, 1))
    theirs, ours, bare = (nec2c_impedance(text, tmp_path)[1][0] for text in (given, made, plain))
    assert abs(ours - theirs) < 0.01 * abs(theirs) < 0.1 * abs(bare - theirs)


def test_a_sweep_that_is_cut_short_says_so(tmp_path):
    tiny = [(a / 20, b / 20) for a, b in VHF]
    (tmp_path / "a.nec").write_text(deck(tiny, 0.0005, 100, (3000, 3000, 4)))
    warnings = lpda_cad.import_design(tmp_path / "a.nec", tmp_path / "a.toml")
    assert any("from 3000 to 12000 MHz" in warning for warning in warnings)


@pytest.mark.parametrize("flipped", [False, True])
def test_halves_on_two_booms_may_be_joined_by_an_upright_wire(flipped):
    """Every link runs upward, so the halves cross the feeder by changing sides."""
    cards = []
    for n, (length, x) in enumerate(VHF):
        y = length / 2 * (-1) ** n
        cards.append(f"GW {3 * n + 1} 5 {x} {-y} -.01 {x} 0 -.01 .003")
        cards.append(f"GW {3 * n + 2} 1 {x} 0 -.01 {x} 0 .01 .001")
        cards.append(f"GW {3 * n + 3} 5 {x} 0 .01 {x} {y} .01 .003")
    cards += [f"TL {n} 1 {n + 3} 1 {-100 if flipped else 100}" for n in (2, 5, 8)]
    text = "\n".join([*cards, "EX 0 11 1"])
    if flipped:
        assert "not crossed" in refusal(text)
    else:
        assert sizes(read(text)) == VHF
        assert [(row.diameter, row.tubes) for row in read(text).rows] == [(6, ())] * 4


OLDER = """Three for 20 m      Frequency = 14.1  MHz.
Wire Loss: Aluminum -- Resistivity = 4E-08 ohm-m, Rel. Perm. = 1
              --------------- WIRES ---------------
Wire Conn. --- End 1 (x,y,z : ft)  Conn. --- End 2 (x,y,z : ft)   Dia(in) Segs
1            0.000,-18.000,  0.000   W2E1  0.000, -6.000,  0.000 7.50E-01   7
2    W1E2    0.000, -6.000,  0.000   W3E1  0.000,  6.000,  0.000 1.00E+00   7
3    W2E2    0.000,  6.000,  0.000         0.000, 18.000,  0.000 7.50E-01   7
4            4.000,-16.000,  0.000         4.000, 16.000,  0.000    # 12   21
5            7.500,-14.000,  0.000         7.500, 14.000,  0.000 5.00E-01  21
              -------------- SOURCES --------------
1          11     5 / 50.00   (  5 / 50.00)      0.707       0.000       V
No loads specified
                -------- TRANSMISSION LINES ---------
1      2/50.0  (  2/50.0)    4/50.0  (  4/50.0)  Actual dist  200.0  1.00  R
2      4/50.0  (  4/50.0)    5/50.0  (  5/50.0)  Actual dist  200.0  1.00  R
3      2/50.0  (  2/50.0)  Short ckt (Short ck)   24.000 in   450.0  0.80
Ground type is Free Space
"""
NEWER = """         --------------- ANTENNA DESCRIPTION ---------------
Frequency = 14.1 MHz
              --------------- WIRES ---------------
No.            End 1     Coord. (ft)              End 2     Coord. (ft)       Dia (in)  Segs
          Conn.      X       Y       Z       Conn.      X       Y       Z
1                      0,    -18,      0      W2E1        0,     -6,      0      0.75   7
2          W1E2        0,     -6,      0      W3E1        0,      6,      0         1   7
3          W2E2        0,      6,      0                  0,     18,      0      0.75   7
4                      4,    -16,      0                  4,     16,      0       #12   21
5                    7.5,    -14,      0                7.5,     14,      0       0.5   21
Total Segments: 63
              -------------- SOURCES --------------
1       5        50.00      50.00    11       1           0         V
                -------- TRANSMISSION LINES ---------
1       2      50.00     50.00      4      50.00     50.00    Actual dist   200   1   R
2       4      50.00     50.00      5      50.00     50.00    Actual dist   200   1   R
3       2      50.00     50.00      Short ckt                 2             450   0.8
"""


@pytest.mark.parametrize("text", [OLDER, NEWER], ids=["older", "newer"])
def test_an_eznec_description_gives_tubes_gauges_and_its_stub(text):
    found = read(text, ".txt")
    assert sizes(found) == [(10.9728, 0), (9.7536, 1.2192), (8.5344, 2.286)]
    assert list(map(pytest.approx, found.rows[0].tubes)) == [(1828.8, 25.4), (5486.4, 19.05)]
    assert found.rows[1].diameter == pytest.approx(2.053, abs=0.001)
    assert (found.impedance, found.bands) == (200, [Band(14.1, 14.1)])
    assert found.termination == Termination("short", pytest.approx(762), None, 450)


def test_a_second_eznec_model_and_a_load_are_not_passed_over():
    assert "another model from line 21" in read(OLDER + OLDER, ".txt").warnings[1]
    loaded = OLDER.replace("No loads specified", "--- LOADS ---\n1  3  4 / 10.0 (4 / 10.0)  0  250")
    assert "line 13: its loads" in refusal(loaded, ".txt")


@pytest.mark.parametrize(
    ("units", "size", "mm"),
    [("ft in", 0.1, 2.54), ("m", 0.02, 20), ("m", 20, 20), ("ft", "#12", 2.053), ("ft", 0.1, None)],
)
def test_a_wire_lists_diameters_are_read_only_in_a_unit_that_is_sure(units, size, mm):
    text = f"; mine\n{units}\n" + "".join(
        f"{x}, {-a / 2}, 0, {x}, {a / 2}, 0, {size}\n" for a, x in HF
    )
    if mm:
        assert read(text, ".txt").rows[0].diameter == pytest.approx(mm, abs=0.001)
    else:
        assert '"ft in"' in refusal(text, ".txt")


def test_a_deck_that_is_no_log_periodic_is_not_taken_quietly():
    found = read(deck([(a, 10 * b) for a, b in VHF], 0.003, 100, (145, 5, 5)))
    assert "sigma, the spacing over twice the length, is 0.9" in found.warnings[0]
