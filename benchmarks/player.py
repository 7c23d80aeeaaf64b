"""The player in Chromium, against a minimal Streamlit page."""

import base64
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count, islice
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.figures import Figure, by_turns
from tests.harness import QUIET, Server, chromium_path
from univmin.methods import METHODS

HERE = Path(__file__).parent
STOPWATCH = (HERE / "paint_timer.js").read_text(encoding="utf-8")
# A lecturer's pace: the last glide is over before the next press.
PAUSE_MS = 500
PRESSES = 11


def open_page(browser: Browser, url: str, ready: str = "[data-step]") -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(url)
    page.wait_for_selector(ready)
    page.wait_for_timeout(2000)
    return page


def _press(page: Page, key: str, selector: str, text: str = "") -> float:
    page.evaluate(STOPWATCH, [selector, text])
    page.keyboard.press(key)
    milliseconds = float(page.evaluate("window.stopwatch"))
    page.wait_for_timeout(PAUSE_MS)
    return milliseconds


def steps(page: Page, first: int = 1) -> Iterator[float]:
    return (_press(page, "ArrowRight", f'[data-step="{step}"]') for step in count(first))


def _reruns(page: Page) -> Iterator[float]:
    return (_press(page, "ArrowRight", ".textpoint", f"step {step}") for step in count(1))


def _held_key(page: Page) -> tuple[float, float]:
    """30 repeats a second, each timed from when it was due, so that any backlog counts."""
    times, behind = page.evaluate((HERE / "held_key.js").read_text(encoding="utf-8"), 90)
    return median(times), behind


def _drags(page: Page) -> Iterator[float]:
    while True:
        page.evaluate("document.querySelector('[data-step]').classList.add('old')")
        page.get_by_role("slider", name="Right end of the interval").hover()
        page.mouse.down()
        box = page.get_by_role("slider", name="Right end of the interval").bounding_box()
        assert box
        page.mouse.move(box["x"] + box["width"] / 2 - 12, box["y"] + 9)
        page.evaluate(STOPWATCH, ["[data-step]:not(.old)", "", "pointerup"])
        page.mouse.up()
        milliseconds = float(page.evaluate("window.stopwatch"))
        page.wait_for_timeout(PAUSE_MS)
        yield milliseconds


def new_formulas(page: Page, formulas: Iterable[str]) -> Iterator[float]:
    for formula in formulas:
        page.evaluate("document.querySelector('[data-step]').classList.add('old')")
        page.get_by_role("textbox", name="Formula f").fill(formula)
        yield _press(page, "Enter", "[data-step]:not(.old)")


def _new_formulas(page: Page) -> Iterator[float]:
    return new_formulas(page, (f"e^x - {k + 2}.5x + sin(x)/{k + 3}" for k in count()))


def _kilobytes_sent(browser: Browser, url: str) -> float:
    """All WebSocket messages of a first visit, uncompressed, and the player's own script and style."""
    page = browser.new_page()
    sizes = []
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")

    def count_frame(frame: Any) -> None:
        sizes.append(len(base64.b64decode(frame["response"]["payloadData"])))

    network.on("Network.webSocketFrameReceived", count_frame)
    responses = []
    page.on("response", lambda response: responses.append(response))
    page.goto(url)
    page.wait_for_selector("[data-step]")
    page.wait_for_timeout(1000)
    page.keyboard.press("End")
    page.get_by_text("It took 30 evaluations").wait_for()
    sizes += [r.request.sizes()["responseBodySize"] for r in responses if "univmin-assets/player" in r.url]
    page.close()
    return sum(sizes) / 1e3


@contextmanager
def beside_reruns() -> Iterator[tuple[Browser, Server, Iterator[float]]]:
    """A browser, the app, and the milliseconds of one rerun after another of the minimal page."""
    with (
        sync_playwright() as playwright,
        Server() as server,
        Server(app=HERE / "baseline_page.py") as minimal,
    ):
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        reruns = _reruns(open_page(browser, minimal.url, ".textpoint"))
        next(islice(reruns, 3, None))  # Warms it.
        yield browser, server, reruns


def measure() -> Iterator[Figure]:
    with beside_reruns() as (browser, server, reruns):

        def page(path: str, **query: object) -> Page:
            return open_page(browser, f"{server.url}/{path}?{urlencode(query)}")

        def against_reruns(
            what: str, on: Page, act: Callable[[Page], Iterator[float]], rounds: int, target: float
        ) -> Figure:
            with on:
                return Figure(what, *by_turns(act(on).__next__, reruns.__next__, rounds), target, "ms")

        for name in METHODS:
            typed = page(name, f="x^2/10 - 2sin(x)", a=0, b=4)
            presses = min(int(typed.get_by_test_id("player").get_attribute("data-steps") or 0) - 1, PRESSES)
            yield against_reruns(f"Key press to paint, {name}", typed, steps, presses, 0.2)
        lines = page("minimax", count=10_000, seed=1, t0=-4)
        yield against_reruns("Key press to paint, 10,000 lines", lines, steps, PRESSES, 0.2)
        four = page(
            "compare", f="|x - 0.3| + e^x", a=-1, b=5, tol=1e-7, methods="golden,brent,bisection,cubic"
        )
        four.wait_for_selector(".um-winner")
        yield against_reruns("Key press to paint, race of four", four, steps, 24, 0.5)

        long_run = partial(page, "golden", f="|x|", a=-1, b=2, tol=1e-60)
        with long_run(step=487) as late, long_run(step=1) as early:
            times = by_turns(steps(late, 488).__next__, steps(early, 2).__next__, 24)
        yield Figure("The same around step 500, against the first steps", *times, 1.3, "ms")

        with page("golden", f="|x|", a=-1, b=2, tol=1e-20) as held:
            each, behind = _held_key(held)
        yield Figure("A held key: each repeat to paint", each, median(islice(reruns, 9)), 0.2, "ms")
        yield Figure("A held key: the last of 90 repeats to its picture", behind, None, 200, "ms")

        yield against_reruns("Release of a handle to the new run", page("brent"), _drags, 15, 2)
        for name in ("brent", "cubic"):
            yield against_reruns(f"New formula to first chart, {name}", page(name), _new_formulas, 11, 1.5)
        thirty = f"{server.url}/golden?{urlencode({'f': 'e^x - 5x', 'a': 0, 'b': 5, 'tol': 1e-5})}"
        yield Figure("Data sent for 30 evaluations", _kilobytes_sent(browser, thirty), None, 118, "kB")
