"""What the server makes of a document: its lines, its form, its errors and its changes."""

import json
import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpda_cad
from lpda_cad.constructions.registry import KINDS
from lpda_cad.design import data
from lpda_cad.design.methods import METHODS
from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor import lines
from lpda_cad.editor.changes import change
from lpda_cad.editor.document import Document, Question
from lpda_cad.editor.preview import preview
from lpda_cad.editor.words import in_page_terms, notices
from lpda_cad.errors import DesignWarning, Fix
from lpda_cad.parts.buying import purchases

GOAL = data.text("editor/goal.toml")
NO_TABLE = ("lpva-7-30", "zigzag-fm", "zigzag-tv-fm")
COMMAND_LINE = re.compile(r"(?<!\w)--[a-z]|lpda-cad|`|\b(goal|array|construction|site|shop)\.[a-z]")


def preset(name="uhf-tv", **changes):
    keys = {key.replace("__", "."): value for key, value in changes.items()}
    return DesignFile(name, None, data.text(f"presets/{name}.toml")).changed(keys).text()


def answer(text, **more):
    return preview(Question(design=Document(text=text), **more))


def changed(text, changes, **more):
    """Returns the new text and its note."""
    made = change(Question(design=Document(text=text), changes=changes, **more))
    return "".join(line.get("text", "") for line in made["lines"]), made["note"]


def fields(text):
    return {field["key"]: field for section in answer(text)["form"] for field in section["fields"]}


@given(st.text("ab.= \"'#[]{},\n1\\", max_size=40))
def test_splitting_any_text_loses_none_of_it(text):
    text = f"[goal]\n{text}".rstrip("\n") + "\n"
    assert "".join(line.text for line in lines.split(text)) == text


def test_a_line_is_split_at_its_value_and_its_comment():
    text = 'name = "No. #1"  # mine\n[ goal ]\n"band"=[\n"7-8 MHz", # low\n"9-10 MHz"] # two\n'
    name, header, band = lines.split(text)
    assert (name.key, name.lead, name.shown, name.remark) == (
        "name",
        "name = ",
        "No. #1",
        "  # mine",
    )
    assert (header.key, header.header) == ("goal", True)
    assert (band.key, band.shown, band.remark) == ("goal.band", "7-8 MHz; 9-10 MHz", " # two")


@pytest.mark.parametrize("name", lpda_cad.presets())
def test_the_form_has_the_declared_keys_and_nothing_in_a_preset_is_hidden(name):
    text = preset(name)
    tables, shown = tomllib.loads(text), fields(text)
    method, kind = METHODS[tables["array"]["method"]], KINDS[tables["construction"]["kind"]]
    assert {key for key in shown if key.startswith(("array.", "construction."))} == {
        *(f"array.{key}" for key in method.declared() if key != "elements"),
        *(f"construction.{key}" for key in kind.declared()),
    }
    assert [one["key"] for one in answer(text)["others"]] == ["stock"] * ("stock" in tables)
    assert not [f["help"] for f in shown.values() if COMMAND_LINE.search(f["help"])]


def test_what_was_chosen_is_marked():
    shown = fields(preset(construction__coax=None))
    assert (shown["construction.coax"]["chosen"], shown["construction.boom"]["chosen"]) == (
        "RG-6",
        "",
    )


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"goal__band": "470-698"}, "goal.band", '"470-698 MHz"'),
        ({"goal__gain": None}, "goal.gain", "Or give “Length”"),
        ({"construction__boom": '3/8"'}, "construction.boom", "“Boom” to 5/8 in"),
        ({"array__tau": None, "array__method": "arrl"}, "array.tau", "such as 0.85"),
        ({"array__elements": [{"length": "3 m"}] * 2}, "array.elements.2.position", "required"),
    ],
)
def test_an_error_names_its_field_and_a_fix_in_the_forms_words(changes, key, words):
    found = answer(preset(**changes))
    assert any(error["key"] == key and words in error["message"] for error in found["errors"])
    assert not any(COMMAND_LINE.search(error["message"]) for error in found["errors"])
    assert "parts" not in found


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        ('Set goal.gain = "9 dBi", goal.vswr = 2.', "Set “Gain” to 9 dBi, “VSWR” to 2."),
        ('It is band = "7-8 MHz", vswr = 1.5.', "It is “Band” at 7-8 MHz, “VSWR” at 1.5."),
        ("smallest_element is too large.", "“Smallest element” is too large."),
        ("Make array.elements.3.length 2 m.", "Make the length in row 3 of “Elements” 2 m."),
        ('Set shop.tools = ["drill", "tap"].', "Set “Tools” to drill, tap."),
        ("Remove array.stub.", "Clear “Stub”."),
        ("array.csv: the gap is 3.5 mm.", "array.csv: the gap is 3.5 mm."),
        ("It misses.\nTo mend it, run: `lpda-cad optimize DESIGN -o mended.toml`", "It misses."),
    ],
)
def test_messages_use_the_forms_labels(said, shown):
    assert in_page_terms(said) == shown


def test_of_several_warnings_with_one_fix_only_the_last_has_its_button():
    mend = Fix({}, command="optimize --for least-change")
    short = Fix({"array.termination": "short", "array.resistor": None})
    first, second, third = notices([DesignWarning("", "", "", fix) for fix in (mend, mend, short)])
    assert (first.button, second.aim) == ("", "least-change")
    assert (third.button, json.loads(third.changes)) == (
        "Set “Termination” to short",
        short.changes,
    )


def as_built(text):
    antenna = Document(text=text).antenna()
    feeder, ending = antenna.array.feeder, antenna.array.feeder.termination
    sizes = [(e.length, e.position, e.diameter, e.sweep) for e in antenna.array.elements]
    sizes.append((feeder.impedance, ending.length, feeder.lead))
    parts = [(item.name, len(item.parts)) for item in antenna.kit.items]
    stock = [one.stock for one in purchases(antenna.kit)]
    roles = [element.role for element in antenna.array.elements]
    same = antenna.goal, roles, ending.kind, ending.impedance, feeder.match, parts, stock
    return [size for row in sizes for size in row], same


TABLED = {name: preset(name) for name in lpda_cad.presets() if name not in NO_TABLE} | {
    "an estimate": GOAL,
    "an HF estimate": GOAL.replace("470-698", "14-30").replace("75 ohm", "50 ohm"),
    "in inches": preset(drawing__units="in"),
    "with a resistor": preset(array__resistor="100 ohm"),
    "with an open stub": preset("hf-4band", array__termination="open"),
    "with the lightest tubes": preset(
        "hf-4band", construction__taper="lightest", construction__sections=None
    ),
}


@pytest.mark.parametrize("name", TABLED)
def test_a_table_is_the_same_antenna_to_the_drawings_last_figure(name):
    text, _ = changed(TABLED[name], {"array.method": "table"})
    assert tomllib.loads(text)["array"]["method"] == "table"
    (old_sizes, old), (new_sizes, new) = as_built(TABLED[name]), as_built(text)
    assert new == old
    assert new_sizes == pytest.approx(old_sizes, abs=0.06)
    codes = [
        {w.code for w in Document(text=one).antenna().warnings} for one in (TABLED[name], text)
    ]
    assert codes[1] <= codes[0]


@pytest.mark.parametrize("name", NO_TABLE)
def test_an_antenna_that_no_table_can_hold_is_refused(name):
    made = change(Question(design=Document(text=preset(name)), changes={"array.method": "table"}))
    assert made == {"refusal": answer(preset(name))["noTable"]} and "table" in made["refusal"]


def test_a_method_starts_from_the_table_on_screen():
    table, _ = changed(preset(), {"array.method": "table"})
    chart, note = changed(table, {"array.method": "chart"})
    assert as_built(chart)[0] == pytest.approx(as_built(preset())[0], abs=0.3)
    assert "the table of elements" in note


def test_a_table_is_of_the_last_good_design_while_that_is_on_screen():
    good = Document(text=preset())
    text, _ = changed(preset(array__tau="x"), {"array.method": "table"}, last_good=good)
    assert as_built(text)[0] == pytest.approx(as_built(preset())[0], abs=0.06)


def test_rows_that_run_from_the_front_keep_their_elements_numbers():
    table, _ = changed(preset(), {"array.method": "table"})
    rows = tomllib.loads(table)["array"]["elements"]
    text = DesignFile("", None, table).changed({"array.elements": rows[::-1]}).text()
    assert [one["number"] for one in answer(text)["elements"]] == list(range(8, 0, -1))


def test_each_unreadable_line_is_named_and_the_rest_still_make_the_form():
    text = preset().replace('"470-698 MHz"', "470-698 MHz").replace("tau =", "tau = 0.9\ntau =")
    found = answer(text + "notes = [1,\n[extra]\nx = 1\n")
    assert [error["key"] for error in found["errors"]] == ["goal.band", "array.tau"]
    shown = [one["text"] for one in found["others"]]
    assert shown == ["band = 470-698 MHz\n", "tau = 0.822\n", "notes = [1,\n", "[extra]\nx = 1\n"]
    assert "line 7" in found["others"][0]["error"] and "twice" in found["others"][1]["error"]
    assert "array.longest" in fields(text)


@pytest.mark.parametrize(
    "text",
    [
        *("", "goal = 1", "[goal", "array = [1]\nname = 'a'", "[array]\nmethod = [1]"),
        *("[[array]]\nx = 1", "[array.elements]\nx = 1", "[[array.elements]]\n= 2", "goal = {}"),
        "[array]\nmethod = 'table'\nelements = [1, { tubes = [2] }]",
    ],
)
def test_a_broken_file_has_a_form_and_shows_a_fault(text):
    found = answer(text)
    assert found["form"] and not found["sound"]
    assert found["errors"] or any(one.get("error") for one in found["others"])
    for changes in ({"array.method": "table"}, {"construction.kind": "wire"}):
        made = change(Question(design=Document(text=text), changes=changes))
        assert made.get("lines") or made["refusal"]


@pytest.mark.parametrize(
    ("name", "changes", "buttons"),
    [
        ("uhf-tv", {"construction.boom": "1/4 in"}, ["“Boom”", "“Largest element”"]),
        pytest.param(
            "wire-40m",
            {"goal.band": "400-500 MHz"},
            ["“Kind” to twin-boom and “Impedance”"],
            marks=pytest.mark.slow,
        ),
        pytest.param(
            "hf-4band",
            {"goal.band": "400-700 MHz"},
            ["“Method and feeder” and “Construction”"],
            marks=pytest.mark.slow,
        ),
    ],
)
def test_each_button_of_an_error_gives_a_sound_design(name, changes, buttons):
    text = preset(name, **changes)
    (error,) = answer(text)["errors"]
    assert "[" not in error["message"]
    for cure, words in zip(error["cures"], buttons, strict=True):
        assert words in cure["button"]
        assert answer(changed(text, json.loads(cure["changes"]))[0])["sound"]
