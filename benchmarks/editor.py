"""Times the editor in Chromium, from a keystroke to the new plan and table, and to the new model.

python benchmarks/editor.py
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from statistics import median

from playwright.sync_api import Page, sync_playwright

# The design, and the bands to type in turn. No design is a goal alone.
CASES = {
    "uhf-tv": [f"{470 + 3 * n}-698 MHz" for n in range(1, 8)],
    "hf-13-30": [f"{13 + n / 10}-30 MHz" for n in range(1, 8)],
    "": [f"{144 - n}-148 MHz" for n in range(1, 8)],
}
# It resolves to the milliseconds until each is on the page.
TYPE = """band => new Promise(done => {
  const start = performance.now(), field = document.getElementById("key-goal.band");
  let table;
  new MutationObserver(() => table ??= performance.now() - start)
    .observe(document.getElementById("plan"), { childList: true });
  const drawn = () => requestAnimationFrame(() => done([table, performance.now() - start]));
  document.getElementById("model").addEventListener("shown", drawn, { once: true });
  field.value = band;
  field.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def timed(page: Page, design: str, cache: str) -> list[list[float]]:
    command = [
        sys.executable,
        "-m",
        "lpda_cad",
        "serve",
        *design.split(),
        "--port",
        "0",
        "--no-browser",
    ]
    environment = os.environ | {"LPDA_CAD_CACHE": cache}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            page.goto(server.stdout.readline())
            page.locator("#curves svg").first.wait_for(timeout=300_000)
            found = []
            for band in CASES[design]:
                found.append(page.evaluate(TYPE, band))
                time.sleep(1)  # so that each edit cancels a simulation
            return found
        finally:
            server.terminate()


def main() -> None:
    flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as cache:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        print(f"{'median seconds':16}{'table':>7}{'model':>7}")
        for design in CASES:
            page = browser.new_page()
            table, model = (
                median(own) / 1000 for own in zip(*timed(page, design, cache), strict=True)
            )
            page.close()
            print(f"{design or 'a goal alone':16}{table:7.2f}{model:7.2f}")


if __name__ == "__main__":
    main()
