"""The editor in Chromium, used as a person would, from a goal to the figures and the package."""

import io
import re
import zipfile

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import lpda_cad
from decks import hf
from editing import (
    button,
    cell,
    downloaded,
    field,
    goal,
    has,
    open_file,
    preset,
    press,
    saved,
    saved_text,
    saved_to,
    up_to_date,
)
from support import contents

pytestmark = pytest.mark.slow


def turns(page, how):
    """Whether the picture of the model changes."""
    frame = page.locator("#model")
    frame.scroll_into_view_if_needed()
    expect(frame.content_frame.get_by_label("The antenna")).to_be_visible()

    def picture():
        return np.array(Image.open(io.BytesIO(frame.screenshot())).convert("L"), int)[9:-9, 9:-9]

    before, box = picture(), frame.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    if how == "drag":
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 90, y + 50, steps=8)
        frame.evaluate("frame => new Promise(done => requestAnimationFrame(done))")
        page.mouse.up()
    else:
        frame.content_frame.get_by_label("The antenna").press("ArrowUp")
    return (before < 200).sum() > 500 and (np.abs(picture() - before) > 40).sum() > 500


def test_from_a_band_to_the_same_package_as_build_writes(page, tmp_path):
    goal(page, "420 to 450 mhz", "4 dBd", "50Ω")
    up_to_date(page)
    expect(page.locator("#summary")).not_to_contain_text("first estimate")
    has(page, "curves", "From the full-wave model")
    expect(page.locator("#verdicts .missed")).to_have_count(0)
    expect(field(page, "Boom").locator("..").locator(".tag")).to_be_visible()

    mine = saved_to(page, tmp_path / "mine.toml")
    for element in lpda_cad.solve(mine)["elements"]:
        length = f"{element['length_mm'] / 10 + 1e-7:.2f}"
        has(page, "plan", length)
        expect(cell(page, "Length", element["number"])).to_have_value(f"{length} cm")
    archive = zipfile.ZipFile(io.BytesIO(downloaded(page, "Download the package")[1]))
    archive.extractall(tmp_path / "unzipped")
    assert contents(tmp_path / "unzipped") == contents(lpda_cad.build(mine, tmp_path / "built"))


def test_an_error_stays_by_its_field_and_a_reload_loses_nothing(page):
    field(page, "Tau").fill("0,86")
    has(page, "summary", "10 elements")
    field(page, "Band").fill("470-698")
    for _ in ("before a reload", "and after"):
        expect(field(page, "Band")).to_have_accessible_description(
            re.compile('Write "470-698 MHz"')
        )
        expect(field(page, "Band")).to_have_value("470-698")
        has(page, "summary", "10 elements")
        expect(page.locator("#old")).to_be_visible()
        expect(button(page, "Download the package")).to_be_disabled()
        page.reload()
    field(page, "Band").fill("channels 14-51")
    expect(button(page, "Download the package")).to_be_enabled()
    assert saved_text(page).startswith("# A log-periodic dipole array for UHF television")
    assert saved(page)["goal"]["band"] == "channels 14-51"


def test_the_preview_gives_way_to_the_full_wave_result_beside_the_pinned_one(page):
    press(page, "Pin to compare")
    field(page, "Sigma").fill("0.1401")
    expect(cell(page, "Position", 2)).to_have_value("10.38 cm")
    expect(page.locator("#curves:not(.stale) .tag")).to_have_text("preview")
    expect(page.locator("#curves:not(.stale)")).to_contain_text("From the full-wave model")
    for settings, table in zip(
        ({"array.sigma": 0.1401}, {}), page.locator(".verdict").all(), strict=True
    ):
        expect(table).to_contain_text(
            f"{min(lpda_cad.simulate(settings=settings)['gain_dbi']):.2f} dBi"
        )
    expect(page.locator("#curves path.pinned")).to_have_count(3)
    press(page, "Unpin")
    expect(page.locator("#plan path.pinned")).to_have_count(0)


def test_an_estimate_is_shown_with_no_simulation_and_an_undo_does_not_keep_one(page):
    up_to_date(page)
    page.route("**/simulate", lambda route: None, times=1)
    with page.expect_request("**/simulate"):
        cell(page, "Length", 3).fill("25.7 cm")
    expect(page.locator("#curves:not(.stale)")).to_contain_text("Estimated from")
    press(page, "Undo")
    up_to_date(page)
    expect(page.locator("#curves:not(.stale)")).to_contain_text("From the full-wave model")


def test_a_pinned_design_has_its_own_goal_and_verdict(page):
    press(page, "Pin to compare")
    field(page, "Gain").fill("6 dBi")
    up_to_date(page)
    own, pinned = page.locator(".verdict").all()
    expect(own).to_contain_text(re.compile(r"at least 6 dBi\s*6.92 dBi\s*met"))
    expect(pinned).to_contain_text(re.compile(r"at least 7.5 dBi\s*6.92 dBi\s*missed"))
    preset(page, "hf-4band")
    has(page, "curves", "The pinned design is for another band")
    expect(own).to_contain_text("18.06-29.7 MHz, 208 ohm")
    expect(pinned).to_contain_text("UHF TV, channels 14-51, for 470-698 MHz, 75 ohm")


def test_old_figures_never_stand_under_up_to_date(page):
    up_to_date(page)
    page.evaluate(
        """() => {
          const read = (id) => document.getElementById(id).textContent;
          window.seen = new Set();
          new MutationObserver(() => {
            if (read("stage") !== "Up to date.") return;
            const typed = document.getElementById("key-goal.band").value;
            const stale = document.querySelector(".stale");
            seen.add(read("verdicts").includes(`For ${typed}`) && !stale);
          }).observe(document.body, { subtree: true, childList: true, attributes: true });
        }"""
    )
    preset(page, "hf-4band")
    for n, pause in enumerate((0, 150, 900, 300, 1500, 50, 600, 220)):
        field(page, "Band").fill(f"{17 + n}-29.7 MHz")
        page.wait_for_timeout(pause)
        if n % 3 == 2:
            press(page, "Undo")
    up_to_date(page)
    assert page.evaluate("[...seen]") == [True]

    page.route("**/simulate", lambda route: None, times=1)
    field(page, "Band").fill("16-29.7 MHz")
    button(page, "Stop").click()
    has(page, "stage", "Stopped. The simulation is not finished.")
    expect(page.locator("#curves.stale")).to_be_visible()
    expect(button(page, "Start again")).to_be_focused()
    page.keyboard.press("Enter")
    up_to_date(page)
    has(page, "verdicts", "For 16-29.7 MHz")


def test_a_warnings_button_makes_its_change(page):
    field(page, "Coax").select_option("RG-58")
    press(page, "Clear “Coax”")
    expect(page.locator("#warnings .warning")).to_have_count(0)
    assert "coax" not in saved(page)["construction"]
    press(page, "Set “Termination” to short")
    has(page, "feeder", "shorted")


def test_a_wire_array_has_its_vswr_marked_off_the_scale_and_its_lengths_in_the_clear(page):
    preset(page, "wire-40m")
    has(page, "curves", "off the scale, up to 19.8")
    graph = page.locator("#curves figure", has_text="VSWR")
    heights = re.findall(r",([\d.]+)", graph.locator("path.first").get_attribute("d"))
    assert heights.count(min(heights, key=float)) == 1  # it only reaches the top
    expect(graph.locator("path.beyond")).to_have_count(1)
    has(page, "plan", "Lengths are along the arms")
    labels, wires = (
        [
            one.evaluate("one => one.getBoundingClientRect().toJSON()")
            for one in page.locator(own).all()
        ]
        for own in ("#plan text.length", "#plan path.metal, #plan path.rope")
    )
    assert len(labels) == 4
    assert max(label["bottom"] for label in labels) <= min(wire["top"] for wire in wires)


@pytest.mark.parametrize("how", ["drag", "keys"])
def test_the_model_turns_here_and_in_the_report(page, browser, flagship, how):
    up_to_date(page)
    assert turns(page, how)
    report = browser.new_page()
    report.goto((flagship / "report.html").as_uri())
    assert turns(report, how)
    report.close()


def test_the_model_fills_the_window_until_escape(page):
    up_to_date(page)
    press(page, "Fill the window")
    canvas = page.locator("#model").content_frame.get_by_label("The antenna")
    expect(canvas).to_have_css("width", "1298px")
    assert page.locator("#model").bounding_box()["height"] > 850
    assert turns(page, "keys")
    page.keyboard.press("Escape")
    expect(button(page, "Fill the window")).to_be_focused()


def test_on_a_phone_the_result_stays_in_sight_of_any_field(page):
    page.set_viewport_size({"width": 360, "height": 400})  # what a keyboard leaves
    for control, text, words in (
        (field(page, "Mast extension"), "50 cm", "100.22 cm long"),
        (cell(page, "Position", 8), "47.31 cm", "101.22 cm long"),
    ):
        control.fill(text)
        has(page, "glance", words)
        expect(page.locator("#glance-figures:not(.stale)")).to_contain_text("VSWR")
        for part in (control, page.locator("#glance svg"), page.locator("#glance-figures")):
            expect(part).to_be_in_viewport(ratio=0.99)
        assert control.bounding_box()["y"] >= page.locator("#bar").bounding_box()["height"]
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_sheets_page_by_keyboard_while_the_package_downloads(page, flagship):
    page.set_viewport_size({"width": 360, "height": 700})
    up_to_date(page)
    for _ in range(5):
        page.keyboard.press("Tab")
    expect(button(page, "View the sheets")).to_be_focused()
    with page.expect_download() as download:
        press(page, "Download the package")
        has(page, "stage", "Building the package")
        button(page, "View the sheets").press("Enter")
    assert "model/assembly.step" in zipfile.ZipFile(download.value.path()).namelist()
    up_to_date(page)
    count = len(list(flagship.glob("drawings/*.dxf")))
    page.keyboard.press("ArrowRight")
    expect(page.locator("#sheet-name")).to_have_text(f"Sheet 2 of {count}: 02-parts")
    page.locator("#sheet").evaluate("picture => picture.decode()")  # fails if it is no picture

    press(page, "Enlarge")
    for key in ("ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    assert min(page.locator("#paper").evaluate("paper => [paper.scrollLeft, paper.scrollTop]")) > 0
    for _ in range(2):
        page.keyboard.press("ArrowLeft")
    has(page, "sheet-name", "Sheet 1 of")
    page.keyboard.press("Escape")
    expect(page.locator("#sheets")).to_be_hidden()


def test_what_the_user_writes_stays_text(page):
    markup = "<b id=planted>x</b></script>{{ 7*7 }}"
    field(page, "Name").fill(markup)
    expect(page.locator("#summary h2")).to_have_text(markup)
    press(page, "Pin to compare")
    has(page, "verdicts", markup)
    field(page, "Longest").fill(markup)
    expect(page.locator(".field .error:visible")).to_have_count(1)
    field(page, "Method").select_option("arrl")
    has(page, "notes", markup)
    name = "<i id=planted>.nec"
    open_file(page, name, hf(lines="GN 1"))
    has(page, "reading", name)
    expect(page.locator("#planted")).to_have_count(0)
