"""Times the editor in Chromium, from a keystroke to each thing that it changes on the page.

python benchmarks/editor.py
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

from playwright.sync_api import Page, sync_playwright

# The design, and the bands to type in turn. No design is a goal alone.
CASES = {
    "uhf-tv": [f"{470 + 3 * n}-698 MHz" for n in range(1, 8)],
    "hf-13-30": [f"{13 + n / 10}-30 MHz" for n in range(1, 8)],
    "": [f"{144 - n}-148 MHz" for n in range(1, 8)],
}
# Each resolves to the milliseconds until two things are on the page.
TYPE_A_BAND = """band => new Promise(done => {
  const start = performance.now(), field = document.getElementById("key-goal.band");
  let table;
  new MutationObserver(() => table ??= performance.now() - start)
    .observe(document.getElementById("plan"), { childList: true });
  const drawn = () => requestAnimationFrame(() => done([table, performance.now() - start]));
  document.getElementById("model").addEventListener("shown", drawn, { once: true });
  field.value = band;
  field.dispatchEvent(new Event("input", { bubbles: true }));
})"""
TYPE_A_LENGTH = """length => new Promise(done => {
  const start = performance.now(), curves = document.getElementById("curves");
  const cell = document.querySelectorAll("#element-rows [data-column=length]")[2];
  let estimate;
  new MutationObserver(() => {
    const says = (words) => curves.textContent.includes(words), now = performance.now() - start;
    if (says("Estimated from")) estimate ??= now;
    if (says("From the full-wave model")) done([estimate, now]);
  }).observe(curves, { childList: true });
  cell.value = length;
  cell.dispatchEvent(new Event("input", { bubbles: true }));
})"""


@contextmanager
def opened(design: str) -> Iterator[Page]:
    """Serves a design with an empty cache, and opens it."""
    flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    command = [sys.executable, "-m", "lpda_cad", "serve", *design.split(), "--port", "0"]
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as cache:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        ways = {"stdout": subprocess.PIPE, "env": os.environ | {"LPDA_CAD_CACHE": cache}}
        with subprocess.Popen([*command, "--no-browser"], text=True, **ways) as server:
            try:
                page = browser.new_page()
                page.goto(server.stdout.readline())
                page.locator("#curves svg").first.wait_for(timeout=300_000)
                yield page
            finally:
                server.terminate()


def medians(rows: list[list[float]]) -> list[float]:
    return [median(own) / 1000 for own in zip(*rows, strict=True)]


def changed_band(design: str) -> list[float]:
    """The seconds to the new plan and table, and to the new 3D model."""
    found = []
    with opened(design) as page:
        for band in CASES[design]:
            found.append(page.evaluate(TYPE_A_BAND, band))
            time.sleep(1)  # so that each edit cancels a simulation
    return medians(found)


def changed_element() -> list[float]:
    """The seconds to the estimated curves of the flagship, and to its new full-wave ones."""
    found = []
    with opened("uhf-tv") as page:
        for length in ("25.5 cm", "24.6 cm", "25.3 cm", "24.8 cm", "25.6 cm"):
            page.get_by_text("Up to date.").wait_for(timeout=300_000)
            found.append(page.evaluate(TYPE_A_LENGTH, length))
    return medians(found)


def main() -> None:
    print(f"{'median seconds':16}{'table':>7}{'model':>7}")
    for design in CASES:
        table, model = changed_band(design)
        print(f"{design or 'a goal alone':16}{table:7.2f}{model:7.2f}")


if __name__ == "__main__":
    main()
