"""The editor's one document: no step of it is lost, and Save writes what is on screen."""

import random
import re
import tomllib
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from browser import serving
from editing import (
    button,
    cell,
    downloaded,
    field,
    has,
    open_file,
    preset,
    press,
    saved,
    saved_text,
    up_to_date,
)
from lpda_cad.design import data
from lpda_cad.editor.lines import as_json

pytestmark = pytest.mark.slow
FLAGSHIP = data.text("presets/uhf-tv.toml")


def test_undo_reaches_an_edit_behind_two_presets_and_a_double_click(page):
    field(page, "Tau").fill("0.86")
    preset(page, "hf-4band")
    preset(page, "wire-40m")
    button(page, "New from a goal").dblclick()
    has(page, "summary", "My antenna")
    page.reload()
    for name in ("Wire array", "Four-band", "10 elements"):
        press(page, "Undo")
        has(page, "summary", name)
    expect(field(page, "Tau")).to_have_value("0.86")
    page.keyboard.press("Control+z")
    expect(button(page, "Undo")).to_be_disabled()
    assert saved_text(page) == FLAGSHIP
    page.keyboard.press("Control+Shift+z")
    press(page, "Redo")
    has(page, "summary", "Four-band")


def test_what_is_typed_in_one_go_is_one_step_and_the_lines_comment_stays(page):
    preset(page, "wire-40m")
    gain = field(page, "Gain")
    gain.fill("")
    gain.press_sequentially("3 dBi ")
    expect(gain).to_have_value("3 dBi ")
    assert 'gain = "3 dBi"           # as the author claims\n' in saved_text(page)
    press(page, "Undo")
    expect(gain).to_have_value("5.9 dBi")


def test_two_tabs_keep_their_own_work_even_after_both_are_closed(page, visit, server):
    field(page, "Name").fill("First")
    other = visit(server.address)
    expect(field(other, "Name")).to_have_value("First")
    field(other, "Name").fill("Second")
    field(page, "Tau").fill("0.86")
    for tab, name, count in ((page, "First", 10), (other, "Second", 8)):
        tab.reload()
        has(tab, "summary", f"{name} {count} elements")
    page.close()
    other.close()
    again = [visit(server.address) for _ in range(2)]
    assert {field(tab, "Name").input_value() for tab in again} == {"First", "Second"}


def test_a_full_store_gives_up_old_steps_and_keeps_the_design(page):
    for n in range(60):
        field(page, ("Owner", "Title")[n % 2]).fill(f"{n} {'x' * 150}")
    page.evaluate(
        """() => {
          for (let size = 1 << 22, n = 0; size >= 1; n++) {
            try { localStorage.setItem(n, "x".repeat(size)); } catch { size /= 2; }
          }
        }"""
    )
    field(page, "Tau").fill("0.86")
    page.reload()
    has(page, "summary", "10 elements")
    press(page, "Undo")
    has(page, "summary", "8 elements")


def test_save_has_the_band_that_was_just_typed_and_the_new_name(page):
    page.route("**/preview", lambda route: None)  # so that no answer can come first
    field(page, "Band").fill("500-600 MHz")
    name, content = downloaded(page, "Save the design file")
    assert (name, content.decode()) == ("uhf-tv.toml", FLAGSHIP.replace("470-698", "500-600"))
    field(page, "Name").fill('Dad\'s loft, "Mk 2"')
    name, content = downloaded(page, "Save the design file")
    assert name == "dad-s-loft-mk-2.toml"
    assert tomllib.loads(content.decode())["name"] == 'Dad\'s loft, "Mk 2"'


def test_with_the_server_stopped_edits_are_kept_and_saved_and_it_can_be_tried_again(
    visit, tmp_path
):
    (mine := tmp_path / "mine.toml").write_text(data.text("presets/hf-4band.toml"))
    with serving(mine) as server:
        page = visit(server.address)
        up_to_date(page)
    field(page, "Tau").fill("0.9")
    has(page, "stage", "not answering")
    expect(page.locator("#old")).to_be_visible()
    expect(page.locator(".error:visible").filter(has_text=" ")).to_have_count(0)
    assert saved(page)["array"]["tau"] == 0.9
    press(page, "Try again")

    mine.write_text(FLAGSHIP)
    with serving(mine, port=urlsplit(server.address).port):
        up_to_date(page)
        has(page, "summary", "Four-band HF array, 18-30 MHz 8 elements")
        page.reload()
        has(page, "summary", "UHF TV")
        has(page, "notes", "The file has changed")
        press(page, "Undo")
        expect(field(page, "Tau")).to_have_value("0.9")


def test_a_file_that_does_not_parse_has_its_form_and_its_other_keys_can_be_removed(page):
    broken = FLAGSHIP.replace('"470-698 MHz"', "470-698 MHz").replace(
        "[array]", "colour = 3\n[array]"
    )
    open_file(page, "broken.toml", broken + "[notes]\nby = 'me'\n")
    expect(field(page, "Band")).to_have_accessible_description(re.compile("cannot be read"))
    expect(field(page, "Band")).to_have_value("470-698 MHz")
    expect(field(page, "Tau")).to_have_value("0.822")
    expect(page.locator("#summary")).to_be_hidden()  # the one before is another file's
    field(page, "Band").fill("470-698 MHz ")
    expect(page.locator(".other", has_text="colour = 3")).to_contain_text("This key is not known")
    press(page, "Remove goal.colour")
    press(page, "Remove notes")
    has(page, "summary", "8 elements")
    assert saved_text(page) == FLAGSHIP

    press(page, "Edit the file as text")
    page.locator("#pasted").fill(FLAGSHIP.replace("0.822", "0.86"))
    press(page, "Read it")
    has(page, "summary", "10 elements")
    assert downloaded(page, "Save the design file")[0] == "broken.toml"


def test_comments_among_the_elements_stay_with_their_rows(page):
    blocks = "".join(
        f'[[array.elements]]  # {word}\nlength = "{length} cm"\nposition = "{at} cm"\n'
        for word, length, at in (("rear", 32, 0), ("middle", 26, 9), ("front", 21, 16))
    )
    open_file(
        page, "blocks.toml", f'{data.text("editor/goal.toml")}[array]\nmethod = "table"\n{blocks}'
    )
    has(page, "summary", "3 elements")
    cell(page, "Length", 2).fill("26.5 cm")
    text = saved_text(page)
    assert '{ length = "26.5 cm", position = "9 cm" },  # middle\n' in text
    assert len(tomllib.loads(text)["array"]["elements"]) == 3


LAYOUTS = [
    FLAGSHIP,
    "",
    'goal.band = "7-8 MHz"  # dotted\narray.tau = 0.8\n\n[site]\n# a remark\n',
    'goal = { band = ["7-8 MHz", "9-10 MHz"], gain = "5 dBi" }\n'
    '[drawing]\ntitle = """a\n[b]\nc = 1"""',
    '[[array.elements]]\nlength = "3 m"\n'
    '[[array.elements.tubes]]\ndiameter = "1 in"\n[goal]\nvswr = 2',
    "[construction]\nsections = [\n  '1 m',  # ]\n  '2 m',\n]\n[ 'goal' ]\n\"gain\"='5 dBi'",
]
KEYS = [
    "name",
    "goal.band",
    "goal.gain",
    "array.tau",
    "drawing.title",
    "site.ice",
    "construction.sections",
]
TYPED = {"": None, " 7 ": 7, "0.80": 0.8, '5/8" # \\': '5/8" # \\', "Ω 😀": "Ω 😀", "007": "007"}


@pytest.mark.parametrize("text", LAYOUTS, ids=range(len(LAYOUTS)))
def test_the_pages_edits_give_the_toml_that_python_reads(page, text):
    chance, expected = random.Random(text), tomllib.loads(text)
    edits = [(chance.choice(KEYS), chance.choice(list(TYPED))) for _ in range(150)]
    texts = page.evaluate(
        """async ([lines, edits]) => {
          const { textOf, withValue } = await import("./lines.js");
          return edits.map(([key, typed]) => textOf((lines = withValue(lines, key, typed))));
        }""",
        [as_json(text), edits],
    )
    for (key, typed), written in zip(edits, texts, strict=True):
        *table, name = key.split(".")
        own = expected.setdefault(table[0], {}) if table else expected
        own[name] = typed.strip() if key in ("name", "drawing.title") else TYPED[typed]
        if not typed:
            del own[name]
        found = tomllib.loads(written)
        assert {k: v for k, v in found.items() if v != {}} == {
            k: v for k, v in expected.items() if v != {}
        }
