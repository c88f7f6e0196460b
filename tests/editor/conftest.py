from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from browser import driven_chromium, serving
from editing import PATIENCE


@pytest.fixture(scope="module")
def browser():
    with driven_chromium() as running:
        yield running


@pytest.fixture(scope="module")
def server():
    with serving("uhf-tv") as running:
        yield running


@pytest.fixture
def visit(browser):
    """Opens tabs of one browser. They must raise no error, and ask nothing of any other address."""
    faults = []
    with ExitStack() as stack:
        context = browser.new_context(viewport={"width": 1300, "height": 900})
        stack.callback(context.close)
        context.set_default_timeout(PATIENCE)

        def tab(address):
            page, ours = context.new_page(), (address, "data:", "blob:")
            page.on("pageerror", lambda error: faults.append(error))
            page.on("request", lambda asked: asked.url.startswith(ours) or faults.append(asked.url))
            page.goto(address)
            expect(page.locator(".field").first).to_be_visible()
            return page

        yield tab
    assert faults == []


@pytest.fixture
def page(visit, server):
    return visit(server.address)
