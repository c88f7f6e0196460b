"""What a person does in the editor, for the tests that drive it in Chromium."""

import tomllib
from pathlib import Path

from playwright.sync_api import expect

PATIENCE = 400_000  # ms; these are no tests of speed
expect.set_options(timeout=PATIENCE)


def field(page, label):
    """The form's field, with its section opened."""
    control = page.locator("#form").get_by_label(label, exact=True)
    control.evaluate("control => control.closest('details').open = true")
    return control


def cell(page, column, number):
    return page.get_by_label(f"{column} of element {number}", exact=True)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def press(page, name):
    button(page, name).click()


def has(page, part, words):
    expect(page.locator(f"#{part}")).to_contain_text(words)


def up_to_date(page):
    expect(page.locator("#stage")).to_have_text("Up to date.")


def preset(page, name):
    press(page, "Presets")
    page.locator(f'#presets button[value="{name}"]').click()


def goal(page, band, gain, impedance):
    press(page, "New from a goal")
    for label, typed in (("Band", band), ("Gain", gain), ("Impedance", impedance)):
        field(page, label).fill(typed)


def open_file(page, name, content):
    content = content.encode() if isinstance(content, str) else content
    page.set_input_files("#file", {"name": name, "mimeType": "text/plain", "buffer": content})


def paste(page, text):
    """Pastes on the page, outside any field."""
    page.evaluate(
        """text => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text", text);
          const pasted = new ClipboardEvent("paste", { clipboardData, bubbles: true });
          document.body.dispatchEvent(pasted);
        }""",
        text,
    )


def downloaded(page, name):
    """The file's name and its bytes."""
    with page.expect_download() as download:
        press(page, name)
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def saved_text(page):
    return downloaded(page, "Save the design file")[1].decode()


def saved(page):
    return tomllib.loads(saved_text(page))


def saved_to(page, path):
    path.write_text(saved_text(page))
    return path
