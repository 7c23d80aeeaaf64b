from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.tab import Tab
from tests.harness import QUIET, Server, chromium_path

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)


@pytest.fixture
def new_tab(browser):
    """Every test fails on a script error, and on any request that would leave this machine."""
    contexts, faults = [], []

    def stay_local(route):
        faults.append(f"request to {route.request.url}")
        route.abort()

    def open_tab(base="", **settings):
        settings = {"viewport": {"width": 1280, "height": 720}, "reduced_motion": "reduce", **settings}
        contexts.append(browser.new_context(**settings))
        contexts[-1].route(lambda url: urlsplit(url).hostname not in (None, "localhost"), stay_local)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        return Tab(page, base)

    yield open_tab
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def tab(new_tab, server):
    return new_tab(server.url)
