"""The editor's journey in Firefox."""

import tomllib
import zipfile

import pytest

from browser import driven_firefox, serving

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*telnetlib")]
PATIENCE = 400  # seconds


def test_from_a_goal_to_a_package_through_a_table_a_reload_and_an_import(tmp_path):
    from marionette_driver import By, Wait  # here, so that the quick tests need not load it
    from marionette_driver.keys import Keys

    with serving("hf-4band") as server, driven_firefox(tmp_path) as firefox:

        def until(happened):
            return Wait(firefox, PATIENCE, ignored_exceptions=Exception).until(lambda _: happened())

        def find(selector):
            return until(lambda: firefox.find_element(By.CSS_SELECTOR, selector))

        def has(selector, words):
            until(lambda: words in find(selector).text)

        def type_in(selector, text):
            find(selector).send_keys(Keys.CONTROL, "a")
            find(selector).send_keys(text)

        firefox.navigate(server.address)
        has("#stage", "Up to date.")
        find("#new").click()
        for key, text in (("band", "144-148 MHz"), ("gain", "8 dBi"), ("impedance", "50 ohm")):
            type_in(f'[name="goal.{key}"]', text)
        has("#notes", "The search has ended")
        has("#stage", "Up to date.")
        found = find("#summary").text
        find("#pin").click()

        third = '[aria-label="Length of element 3"]'
        length = f"{float(find(third).get_property('value').split()[0]) + 0.1:.2f} cm"
        type_in(third, length)
        has("#plan", length.split()[0])
        firefox.refresh()
        has("#stage", "Up to date.")
        has("#verdicts", "Pinned: My antenna")
        find("#save").click()
        text = until((tmp_path / "my-antenna.toml").read_text)
        assert tomllib.loads(text)["array"]["elements"][2]["length"] == length
        find("#download").click()
        archive = until(lambda: zipfile.ZipFile(tmp_path / "my-antenna.zip"))
        assert length.encode() in archive.read("design.toml")

        find("#show-sheets").click()
        has("#sheet-name", "Sheet 1 of")
        find("#sheets form > button:last-child").click()
        find("#show-paste").click()
        type_in("#pasted", "Length (cm)  Position (cm)\n32  0\n26.5  9\n22  16.5")
        find("#read").click()
        has("#reading", "in cm")
        find("#use-import").click()
        has("#summary", "3 elements")
        for _ in range(2):
            find("#undo").click()
        has("#notes", "The search has ended")
        has("#summary", found)
