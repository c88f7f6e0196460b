"""Opening files and pastes in the editor: nothing is replaced unseen."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from decks import hf
from editing import button, field, has, open_file, paste, press, saved_text, up_to_date
from lpda_cad.design import data

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
BARE = "Length   Position\n32       0\n26.5     9\n22       16.5"


def unchanged(page):
    expect(button(page, "Undo")).to_be_disabled()
    return saved_text(page) == data.text("presets/uhf-tv.toml")


def test_another_programs_toml_and_a_later_format_are_refused_by_name(page):
    open_file(page, "pyproject.toml", (ROOT / "pyproject.toml").read_bytes())
    has(page, "message", "pyproject.toml: is not an antenna's design file")
    open_file(page, "new.toml", data.text("editor/goal.toml").replace("format = 1", "format = 2"))
    has(page, "message", "new.toml: is in format 2")
    assert unchanged(page)


def test_a_picture_gets_only_a_message_in_sight(page):
    picture = (ROOT / "docs/images/model.png").read_bytes()
    field(page, "Sigma").fill("0.1402")
    has(page, "summary", "43.58 cm")
    expect(page.locator("#curves:not(.stale) .tag")).to_have_text("preview")
    page.mouse.wheel(0, 2000)
    open_file(page, "photo.png", picture)
    has(page, "message", "photo.png: is a picture")
    expect(page.locator("#message")).to_be_in_viewport(ratio=1)
    up_to_date(page)
    has(page, "curves", "From the full-wave model")

    field(page, "Band").fill("470-698")
    expect(field(page, "Band")).to_have_attribute("aria-invalid", "true")
    open_file(page, "again.png", picture)
    has(page, "message", "again.png: is a picture")
    expect(field(page, "Band")).to_have_attribute("aria-invalid", "true")
    has(page, "stage", "Mend what is marked in red")


@pytest.mark.parametrize("waits", [True, False])
def test_a_deck_that_is_read_and_cancelled_changes_nothing(page, waits):
    press(page, "Paste a table")
    page.locator("#pasted").fill(hf())
    press(page, "Read it")
    if waits:
        has(page, "reading", "The source / our wire model")
    press(page, "Cancel")
    up_to_date(page)
    assert unchanged(page)


def test_a_dropped_deck_is_shown_first_and_can_be_undone(page):
    dropped = page.evaluate_handle("new DataTransfer()")
    dropped.evaluate("(held, text) => held.items.add(new File([text], 'club.nec'))", hf())
    page.dispatch_event("body", "drop", {"dataTransfer": dropped})
    has(page, "reading", "That makes 4 elements")
    has(page, "summary", "UHF TV")
    press(page, "Use it")
    has(page, "summary", "4 elements over 341.00 cm, insulated boom")
    press(page, "Undo")
    assert unchanged(page)


def test_the_unit_of_a_paste_is_stated_and_is_not_that_of_the_next_file(page):
    paste(page, BARE)
    has(page, "paste-errors", "choose a “Unit”")
    page.get_by_label("Unit", exact=True).select_option("in")
    has(page, "reading", '"Length" is the length from tip to tip, in inches.')
    has(page, "reading", "812.8 mm")
    press(page, "Use it")
    has(page, "summary", "3 elements over 41.91 cm")

    open_file(page, "bare.csv", "Length,Position\n32,0\n26.5,9\n22,16.5\n")
    has(page, "paste-errors", 'bare.csv: the column "Length" has no unit')
    expect(button(page, "Use it")).to_have_count(0)
    page.get_by_label("Unit", exact=True).select_option("cm")
    has(page, "reading", '"Position" is the position along the boom, in cm.')
    press(page, "Use it")
    has(page, "summary", "bare 3 elements over 16.50 cm")


def test_columns_can_be_named_and_a_question_about_them_has_buttons(page):
    paste(page, "160 90\n132 75\n110")
    has(page, "paste-errors", "Name those 2 columns in order in “Columns”")
    page.get_by_label("Columns").fill("half length mm, spacing mm")
    page.keyboard.press("Enter")
    has(page, "reading", "Column 1 is half of each element, in mm.")

    page.get_by_label("Columns").fill("")
    expect(button(page, "Use it")).to_have_count(0)  # that reading was of other settings
    two = "length (cm),length (cm),position (cm)\n32,30,0\n26,24,9\n21,19,16\n"
    page.locator("#pasted").fill(two)
    press(page, "Read it")
    press(page, "Read the columns as -,length,position")
    has(page, "reading", "from 300 to 190 mm long")
