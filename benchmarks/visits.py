"""A first visit, with nothing in the browser's cache, against a minimal Streamlit page with one chart."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from threading import Thread

from playwright.sync_api import Browser, sync_playwright

import univmin
from benchmarks.figures import Figure
from tests.harness import QUIET, ROOT, Server, chromium_path
from univmin.player.plotly_bundle import plotly_script, whole_bundle

CHART = ".js-line"
TEN_MEGABITS = {"offline": False, "latency": 20, "downloadThroughput": 1.25e6, "uploadThroughput": 1.25e6}
_UNTIL = """(selector) => new Promise((resolve) => {
  const painted = () => resolve(performance.now());
  const watch = () => requestAnimationFrame(document.querySelector(selector) ? painted : watch);
  watch();
})"""


class _Files(SimpleHTTPRequestHandler):
    """The plainest static host: it does not even compress."""

    def log_message(self, *_: object) -> None:
        pass


def _visit(browser: Browser, url: str, ready: str, slow: bool) -> float:
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    page = context.new_page()
    if slow:
        context.new_cdp_session(page).send("Network.emulateNetworkConditions", TEN_MEGABITS)
    page.goto(url, wait_until="commit")
    milliseconds = float(page.evaluate(_UNTIL, ready))
    page.wait_for_timeout(500)
    context.close()
    return milliseconds


def _medians(browser: Browser, pages: list[tuple[str, str]], rounds: int, slow: bool = False) -> list[float]:
    """The first round only warms the servers."""
    times = [[_visit(browser, *page, slow and turn > 0) for page in pages] for turn in range(rounds + 1)]
    return [median(column) for column in zip(*times[1:], strict=True)]


def measure() -> Iterator[Figure]:
    minimal = Server(app=Path(__file__).with_name("baseline_page.py"))
    with sync_playwright() as playwright, Server() as app, minimal, TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        subprocess.run(
            [sys.executable, "-m", "univmin", "site", f"{folder}/site"],
            cwd=ROOT,
            check=True,
            capture_output=True,
        )
        host = ThreadingHTTPServer(("127.0.0.1", 0), partial(_Files, directory=f"{folder}/site"))
        Thread(target=host.serve_forever, daemon=True).start()
        site = f"http://127.0.0.1:{host.server_port}/brent.html"
        pages = [
            (minimal.url, CHART),
            (f"{app.url}/brent", CHART),
            (site, CHART),
            (app.url, ".um-gallery a b"),
        ]
        for line, rounds in (("", 7), (", on a 10 Mbit line", 3)):
            baseline, brent, static, home = _medians(browser, pages, rounds, slow=bool(line))
            yield Figure(f"First visit to /brent{line}", brent, baseline, 1, "ms")
            yield Figure(f"First visit to a page of the course site{line}", static, baseline, 0.6, "ms")
            yield Figure(f"First visit to the home page{line}", home, baseline, 1, "ms")
        host.shutdown()

        light = univmin.minimize("e^x - 5x", bounds=(0, 3)).to_html()
        files = {
            Path(folder, "light.html"): light,
            Path(folder, "whole.html"): light.replace(plotly_script(), whole_bundle()),
        }
        for path, text in files.items():
            path.write_text(text, encoding="utf-8")
        yield Figure("An exported player", len(light.encode()) / 1e6, None, 2.3, "MB")
        ours, whole = _medians(browser, [(path.as_uri(), CHART) for path in files], 5)
        yield Figure("Opening it, against one with the whole of plotly.js", ours, whole, 1, "ms")
