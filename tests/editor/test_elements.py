"""The editor's table of elements, and changes of method or kind."""

import re

import pytest
from playwright.sync_api import expect

import lpda_cad
from editing import (
    button,
    cell,
    field,
    goal,
    has,
    preset,
    press,
    saved,
    saved_text,
    saved_to,
    up_to_date,
)
from lpda_cad.design import data

pytestmark = pytest.mark.slow


def test_a_row_with_only_a_length_has_its_error_beside_it_after_a_reload(page):
    field(page, "Method").select_option("table")
    page.get_by_label("Length of a new element").fill("80 mm")
    expect(cell(page, "Length", 9)).to_be_focused()
    page.reload()
    expect(cell(page, "Position", 9)).to_have_accessible_description(re.compile("is required"))
    expect(cell(page, "Length", 9)).to_have_value("80 mm")
    expect(field(page, "Band")).to_have_value("470-698 MHz")
    press(page, "Show me")
    page.keyboard.type("50 cm")
    has(page, "summary", "9 elements over 50.00 cm")
    press(page, "Remove element 9")
    has(page, "summary", "8 elements over 46.31 cm")


def test_a_table_is_of_the_found_design_and_a_cell_changes_only_itself(page, tmp_path):
    wanted = '[goal]\nband = "144-148 MHz"\ngain = "8 dBi"\nimpedance = "50 ohm"\n'
    (tmp_path / "goal.toml").write_text(wanted)
    goal(page, "144-148 MHz", "8 dBi", "50 ohm")
    up_to_date(page)
    found = lpda_cad.solve(tmp_path / "goal.toml")
    lengths = [element["length_mm"] for element in found["elements"]]
    lengths[2] += 1
    has(page, "summary", f"over {found['elements'][-1]['position_mm'] / 10:.2f} cm")
    summary = page.locator("#summary").inner_text()

    field(page, "Method").select_option("table")
    has(page, "notes", "from the search")
    up_to_date(page)
    assert page.locator("#summary").inner_text() == summary
    expect(cell(page, "Length", 1)).to_have_value(f"{lengths[0] / 10:.2f} cm")
    for _ in ("after choosing the method", "and without"):
        cell(page, "Length", 3).fill(f"{lengths[2]:.1f} mm")
        after = lpda_cad.solve(saved_to(page, tmp_path / "edited.toml"))
        assert [e["length_mm"] for e in after["elements"]] == pytest.approx(lengths, abs=0.051)
        for key in ("position_mm", "diameter_mm"):
            assert [e[key] for e in after["elements"]] == pytest.approx(
                [e[key] for e in found["elements"]], abs=0.051
            )
        assert (
            after["feeder"] == found["feeder"] and found["feeder"]["termination"]["kind"] == "short"
        )
        assert saved(page)["goal"]["gain"] == "8 dBi"
        while field(page, "Method").input_value():
            press(page, "Undo")
        has(page, "notes", "The search has ended")


def test_a_table_is_of_the_last_method_and_each_says_what_it_dropped(page):
    field(page, "Tau").fill("0.86")
    field(page, "Method").select_option("arrl")
    field(page, "Method").select_option("table")
    has(page, "notes", "“Tau” (0.86) and “Sigma” (0.149)")
    assert len(saved(page)["array"]["elements"]) == 8
    press(page, "Undo")
    has(page, "notes", "“Longest” (0.581 wl) and “Shortest” (0.225 wl)")
    field(page, "Kind").select_option("wire")
    has(page, "notes", "“Mast extension” (40 cm)")
    press(page, "Undo")
    expect(field(page, "Mast extension")).to_have_value("40 cm")


def test_a_v_array_refuses_to_be_a_table(page):
    preset(page, "lpva-7-30")
    has(page, "no-table", "cannot hold this antenna's swept arms")
    expect(cell(page, "Length", 1)).not_to_be_editable()
    field(page, "Method").select_option("table")
    has(page, "message", "That change was not made. A table cannot hold")
    expect(field(page, "Method")).to_have_value("vee")
    assert saved_text(page) == data.text("presets/lpva-7-30.toml")


def test_tubes_and_roles_can_be_typed_and_keys_move_between_rows(page):
    preset(page, "hf-4band")
    has(page, "summary", "Four-band")
    cell(page, "Role", 1).select_option("reflector")
    cell(page, "Diameter", 1).press("ArrowDown")
    page.keyboard.press("Control+a")
    page.keyboard.type("1 in to 6 ft + 7/8 in")
    first, second, *_ = saved(page)["array"]["elements"]
    assert first["role"] == "reflector"
    assert second["tubes"] == [{"diameter": "1 in", "end": "6 ft"}, {"diameter": "7/8 in"}]


def test_a_slip_of_the_hand_removes_nothing(page):
    button(page, "Remove element 2").dblclick()
    assert len(saved(page)["array"]["elements"]) == 7
    button(page, "Remove element 7").press("Enter")
    expect(page.get_by_label("Length of a new element")).to_be_focused()
    mine = saved_text(page)
    field(page, "Method").press("ArrowUp")  # which only opens its list
    page.keyboard.press("Escape")
    assert saved_text(page) == mine

    press(page, "Edit the file as text")
    page.get_by_label("The text").fill(draft := f"{mine}# a draft\n")
    page.keyboard.press("Escape")
    press(page, "Edit the file as text")
    expect(page.get_by_label("The text")).to_have_value(draft)
    has(page, "paste-title", "not yet read")
    press(page, "Cancel")
    press(page, "Edit the file as text")
    expect(page.get_by_label("The text")).to_have_value(mine)


def test_an_errors_cure_is_a_button_and_a_length_has_its_verdict(page):
    preset(page, "pounder-2m")
    has(page, "summary", "Pounder")
    field(page, "Method").select_option("zigzag")
    page.locator(".error button", has_text="Set “Kind” to zigzag").click()
    has(page, "summary", "zigzag")
    up_to_date(page)

    preset(page, "hf-4band")
    for most, result in (("4 m", "met"), ("3 m", "missed")):
        field(page, "Length").fill(most)
        expect(page.locator("#verdicts tr", has_text="Length")).to_contain_text(result)
    has(page, "glance", "too long")


def test_a_boards_widths_and_permittivity_can_be_changed(page, tmp_path):
    preset(page, "pcb-900-2600")
    cell(page, "Tip width", 1).fill("12 mm")
    field(page, "Permittivity").fill("3.5")
    has(page, "summary", "14 elements")
    first = lpda_cad.solve(saved_to(page, tmp_path / "board.toml"))["elements"][0]
    assert (first["width_mm"], first["tip_width_mm"]) == pytest.approx((8.7, 12))
    assert float(saved(page)["board"]["permittivity"]) == 3.5
