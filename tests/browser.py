"""Headless browsers, kept off the network, and the editor's server."""

import os
import subprocess
import sys
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from support import program, run

FLAGS = [
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--hide-scrollbars",
]


def chromium(scratch, page, *options):
    flags = [*FLAGS, "--headless", "--virtual-time-budget=4000"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # it will not start as root otherwise
    profile = f"--user-data-dir={scratch / 'profile'}"
    return run(program("chromium"), *flags, profile, *options, page.as_uri()).stdout


@contextmanager
def driven_chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"), args=FLAGS)


@contextmanager
def driven_firefox(scratch):
    """Playwright drives only its own build of Firefox, so this uses Mozilla's driver."""
    from marionette_driver.marionette import Marionette

    prefs = {
        "browser.download.folderList": 2,  # the folder that is named next
        "browser.download.dir": str(scratch),
        "browser.download.alwaysOpenPanel": False,
    }
    options = {"headless": True, "port": 0, "workspace": str(scratch), "prefs": prefs}
    firefox = Marionette(bin=program("firefox-esr"), gecko_log=str(scratch / "log"), **options)
    try:
        firefox.start_session()
        firefox.set_window_rect(width=1300, height=1000)
        yield firefox
    finally:
        profile = firefox.instance.profile
        firefox.cleanup()
        profile.cleanup()


@contextmanager
def serving(*arguments, cwd=None, port=0):
    """Gives the process, with its address."""
    command = [sys.executable, "-m", "lpda_cad", "serve", *arguments, "--no-browser"]
    command += ["--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=cwd) as server:
        try:
            server.address = server.stdout.readline().strip()
            yield server
        finally:
            server.terminate()
