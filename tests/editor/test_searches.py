"""Searches in the editor: their best is never lost, and an estimate is never taken for it."""

import io
import json
import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

import lpda_cad
from editing import (
    button,
    downloaded,
    field,
    goal,
    has,
    paste,
    preset,
    press,
    saved,
    saved_text,
    saved_to,
    up_to_date,
)
from lpda_cad.design import data

pytestmark = pytest.mark.slow
SIZE = re.compile(r"\d+ elements over [\d.]+ cm")
TABLE = "Length (cm)  Position (cm)\n32  0\n26.5  9\n22  16.5"


def best_so_far(page):
    """Starts a search that takes a minute, and waits for its first design."""
    press(page, "Find the shortest")
    expect(page.locator(".offer").first).to_contain_text("This is its best so far.")


def test_a_search_that_is_stopped_early_or_late_says_what_it_has(page, tmp_path):
    page.route("**/search", lambda route: None, times=1)  # so that it can have found nothing
    press(page, "Find the shortest")
    has(page, "offers", "It has no design yet.")
    press(page, "Stop")
    has(page, "offers", "was stopped before it had found any design")
    expect(button(page, "Use this design")).to_have_count(0)

    best_so_far(page)
    has(page, "offers", "It meets the goal")
    button(page, "Stop").press("Enter")
    has(page, "offers", "was stopped, so this result is partial")
    expect(page.locator("#stop")).to_be_focused()
    assert saved_text(page) == data.text("presets/uhf-tv.toml")
    size = SIZE.search(page.locator("#offers").inner_text())[0]
    press(page, "Use this design")
    has(page, "summary", size)
    has(page, "notes", "a partial result")
    assert lpda_cad.simulate(saved_to(page, tmp_path / "best.toml"))["meets_goal"]
    press(page, "Undo")
    has(page, "summary", "8 elements over 46.31 cm")


def workers(server):
    """The processes under the server's own children."""

    def children(pid):
        tasks = Path(f"/proc/{pid}/task").iterdir()
        return [n for task in tasks for n in (task / "children").read_text().split()]

    return [n for child in children(server.pid) for n in children(child)]


@pytest.mark.parametrize("how", ["a letter", "a paste", "a reload"])
def test_the_best_so_far_outlives_an_interruption_and_the_work_stops(page, server, how):
    up_to_date(page)
    best_so_far(page)
    (searching,) = workers(server)
    field(page, "Name").fill("Loft")  # which changes no antenna
    has(page, "summary", "Loft")
    assert searching in workers(server)
    if how == "a letter":
        field(page, "Gain").press("x")
    elif how == "a paste":
        paste(page, TABLE)
        press(page, "Use it")
    else:
        page.reload()
    has(page, "offers", "was interrupted, so this result is partial")
    for _ in range(600):
        if searching not in workers(server):
            break
        page.wait_for_timeout(100)
    assert searching not in workers(server)
    page.reload()
    if how != "a reload":
        has(page, "offers", "for an earlier design: “UHF TV, channels 14-51”, 470-698 MHz, 7.5 dBi")
    size = SIZE.search(page.locator(".offer .best").inner_text())[0]
    press(page, "Use this design")
    has(page, "summary", size)
    assert saved(page)["goal"]["gain"] == "7.5 dBi"


def test_a_goal_out_of_reach_gives_none_found_and_the_nearest_goal(page):
    field(page, "Band").fill("470-500 MHz")
    field(page, "Gain").fill("16 dBi")
    mine = saved_text(page)
    press(page, "Find the shortest")
    has(page, "offers", "None found")
    has(page, "offers", "The nearest goal that can be met is “Band” at 470-500 MHz, “Gain” at")
    assert saved_text(page) == mine
    nearest = re.search(r"“Gain” at ([\d.]+ dBi)", page.locator("#offers").inner_text())[1]
    size = SIZE.search(page.locator("#offers").inner_text())[0]
    press(page, "Take that goal and design")
    expect(field(page, "Gain")).to_have_value(nearest)
    has(page, "summary", size)
    up_to_date(page)
    expect(page.locator("#verdicts .met").first).to_be_visible()
    expect(page.locator("#verdicts .missed, .offer")).to_have_count(0)
    press(page, "Undo")
    assert saved_text(page) == mine


def test_an_estimate_is_labelled_everywhere_and_pin_takes_what_is_on_screen(page):
    held = []
    page.route("**/search", lambda route: held.append(route))
    goal(page, "430-440 MHz", "7 dBi", "50 ohm")
    has(page, "verdicts", "430-440 MHz, 50 ohm")
    press(page, "Pin to compare")
    has(page, "verdicts", "first estimate Pinned")
    for part in ("summary", "glance", "plan", "model-view", "elements", "curves", "pinned"):
        expect(page.locator(f"#{part} .tag").first).to_have_text("first estimate")
        expect(page.locator(f"#{part} .tag").first).to_be_visible()
    estimate = SIZE.search(page.locator("#summary").inner_text())[0]
    assert "array" not in saved(page)
    has(page, "message", "not the first estimate")

    with page.expect_download() as download:
        press(page, "Download the package")
        has(page, "message", "waits for the search")
        held[-1].continue_()
    up_to_date(page)
    found = SIZE.search(page.locator("#summary").inner_text())[0]
    archive = zipfile.ZipFile(io.BytesIO(Path(download.value.path()).read_bytes()))
    elements = json.loads(archive.read("design.json"))["elements"]
    assert found == f"{len(elements)} elements over {elements[-1]['position_mm'] / 10:.2f} cm"
    assert found != estimate
    has(page, "pinned", estimate)

    searches = len(held)
    press(page, "Pin to compare")
    press(page, "Pin to compare")
    field(page, "Name").fill("Renamed")
    page.reload()
    up_to_date(page)
    has(page, "pinned", found)
    expect(page.locator(".tag:visible", has_text="first estimate")).to_have_count(0)
    name, content = downloaded(page, "Save the design file")
    assert (name, b"[array]" in content, len(held)) == ("renamed.toml", True, searches)


def test_a_warnings_button_starts_the_search_that_mends_it(page):
    preset(page, "wire-40m")
    field(page, "Gain").fill("3 dBi")
    field(page, "VSWR").fill("2")
    up_to_date(page)
    assert not re.search("lpda-cad|--", page.locator("main").inner_text())
    press(page, "Mend it with the least change")
    has(page, "offers", "has ended, and found this design")
    press(page, "Use this design")
    has(page, "notes", "least change")
    up_to_date(page)
    expect(page.locator("#verdicts .met")).to_have_count(2)
