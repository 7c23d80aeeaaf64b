"""The player in Chromium, against a minimal Streamlit page."""

import base64
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.figures import Figure
from tests.harness import QUIET, Server, chromium_path

HERE = Path(__file__).parent
STOPWATCH = (HERE / "paint_timer.js").read_text(encoding="utf-8")
# A lecturer's pace: the last glide is over before the next press.
PAUSE_MS = 500


def _open(browser: Browser, url: str, ready: str = "[data-step]") -> Page:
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


def _steps(page: Page, steps: range) -> float:
    time = median(_press(page, "ArrowRight", f'[data-step="{step}"]') for step in steps)
    page.close()
    return time


def _baseline(browser: Browser) -> float:
    with Server(app=HERE / "baseline_page.py") as server:
        page = _open(browser, server.url, ".textpoint")
        times = [_press(page, "ArrowRight", ".textpoint", f"step {step}") for step in range(1, 34)]
        page.close()
    return median(times[3:])


def _held_key(page: Page) -> tuple[float, float]:
    """30 repeats a second, each timed from when it was due, so that any backlog counts."""
    times, behind = page.evaluate((HERE / "held_key.js").read_text(encoding="utf-8"), 90)
    page.close()
    return median(times), behind


def _drags(page: Page) -> float:
    times = []
    for _ in range(12):
        page.evaluate("document.querySelector('[data-step]').classList.add('old')")
        page.get_by_role("slider", name="End b").hover()
        page.mouse.down()
        box = page.get_by_role("slider", name="End b").bounding_box()
        assert box
        page.mouse.move(box["x"] + box["width"] / 2 - 12, box["y"] + 9)
        page.evaluate(STOPWATCH, ["[data-step]:not(.old)", "", "pointerup"])
        page.mouse.up()
        times.append(float(page.evaluate("window.stopwatch")))
        page.wait_for_timeout(PAUSE_MS)
    page.close()
    return median(times[2:])


def _new_formulas(page: Page) -> float:
    times = []
    for k in range(12):
        page.evaluate("document.querySelector('[data-step]').classList.add('old')")
        page.get_by_role("textbox", name="Formula f").fill(f"e^x - {k + 2}.5x + sin(x)/{k + 3}")
        times.append(_press(page, "Enter", "[data-step]:not(.old)"))
    page.close()
    return median(times[2:])


def _kilobytes_sent(browser: Browser, url: str) -> float:
    """All WebSocket messages of a first visit, uncompressed, and the player's own script and style."""
    page, sizes = browser.new_page(), []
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
    assert page.locator(".um-table tbody tr").count() == 30
    sizes += [r.request.sizes()["responseBodySize"] for r in responses if "univmin-assets/player" in r.url]
    page.close()
    return sum(sizes) / 1e3


def measure() -> Iterator[Figure]:
    with sync_playwright() as playwright, Server() as server:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)

        def page(path: str, ready: str = "[data-step]", **query: object) -> Page:
            return _open(browser, f"{server.url}/{path}?{urlencode(query)}", ready)

        baseline = _baseline(browser)
        for name in ("golden", "brent", "cubic"):
            yield Figure(
                f"Key press to paint, {name}", _steps(page(name), range(1, 30)), baseline, 0.25, "ms"
            )
        each, behind = _held_key(page("golden", f="|x|", a=-1, b=2, tol=1e-20))
        yield Figure("A held key: each repeat to paint", each, baseline, 0.2, "ms")
        yield Figure("A held key: the last of 90 repeats to its picture", behind, None, 200, "ms")
        yield Figure("Release of a handle to the new run", _drags(page("brent")), baseline, 2, "ms")
        lines = page("minimax", count=10_000, seed=1, t0=-4)
        yield Figure("Key press to paint, 10,000 lines", _steps(lines, range(1, 20)), baseline, 0.25, "ms")
        four = page(
            "compare",
            ".um-winner",
            f="|x - 0.3| + e^x",
            a=-1,
            b=5,
            tol=1e-7,
            methods="golden,brent,bisection,cubic",
        )
        yield Figure("Key press to paint, race of four", _steps(four, range(1, 25)), baseline, 0.5, "ms")

        long_run = {"f": "|x|", "a": -1, "b": 2, "tol": 1e-60}
        early = _steps(page("golden", step=1, **long_run), range(2, 26))  # type: ignore[arg-type]
        late = _steps(page("golden", step=487, **long_run), range(488, 512))  # type: ignore[arg-type]
        yield Figure("The same around step 500, against the first steps", late, early, 1.3, "ms")

        for name in ("brent", "cubic"):
            yield Figure(f"New formula to first chart, {name}", _new_formulas(page(name)), baseline, 3, "ms")
        thirty = f"{server.url}/golden?{urlencode({'f': 'e^x - 5x', 'a': 0, 'b': 5, 'tol': 1e-5})}"
        yield Figure("Data sent for 30 evaluations", _kilobytes_sent(browser, thirty), None, 150, "kB")
