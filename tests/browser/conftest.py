from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.lone_player import LonePlayer
from tests.browser.tab import Tab
from tests.browser.windows import LOCAL_ONLY, Windows, set_screen
from tests.harness import QUIET, Server, chromium_path

expect.set_options(timeout=30_000)

# Most of a test's time is the loading of its page. With no emulated graphics card, and no optimizing of
# scripts that are dropped a second later, that takes about an eighth less.
THRIFTY = ["--disable-gpu", "--js-flags=--no-maglev --no-turbofan"]


@pytest.fixture(scope="package")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        flags = [*QUIET, *LOCAL_ONLY, *THRIFTY]
        yield playwright.chromium.launch(executable_path=chromium_path(), args=flags)


@pytest.fixture(scope="package")
def windows(browser):
    return Windows(browser)


@pytest.fixture
def faults(windows):
    """Every test fails on a script error, and on any request that would leave this machine."""
    windows.faults.clear()
    yield windows.faults
    assert windows.faults == []


@pytest.fixture
def new_tab(windows, faults):
    """Takes the settings of Playwright's `new_context`.

    The window goes on to later tests, so a test must take off any init script or listener that it adds.
    """
    with ExitStack() as ending:

        def open_tab(base="", *, permissions=(), **settings):
            screen = {
                name: settings.pop(name)
                for name in ("viewport", "color_scheme", "reduced_motion")
                if name in settings
            }
            page = windows.borrow(settings)
            ending.callback(windows.give_back, page, settings)
            set_screen(page, **screen)
            if permissions:
                page.context.grant_permissions(permissions)
            return Tab(page, base)

        yield open_tab


@pytest.fixture
def tab(new_tab, server):
    return new_tab(server.url)


@pytest.fixture(scope="package")
def loaded_player(windows, tmp_path_factory):
    return LonePlayer(windows.new(offline=True), tmp_path_factory.mktemp("player") / "player.html")


@pytest.fixture
def player(loaded_player, faults):
    """For checks of the player alone: `player.show(run_or_race, step=0)` gives a Tab, and loads no page."""
    yield loaded_player
    loaded_player.clear()
