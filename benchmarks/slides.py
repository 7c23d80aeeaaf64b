"""Thirty steps from the Share menu, in Chromium, against the reruns of a minimal Streamlit page."""

import time
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from benchmarks.figures import Figure, by_turns
from benchmarks.player import beside_reruns, open_page

LINK = "golden?f=x^2/10-2sin(x)&a=0&b=4"
STEPS = 30
ROUNDS = 3


def _export(page: Page, label: str, sizes: dict[str, int]) -> float:
    """Milliseconds from the press of Save until the file is there."""
    page.get_by_text("Share", exact=True).click()
    page.get_by_role("button", name=label).click()
    page.get_by_label("Every step").check()
    page.get_by_label("To step").fill(str(STEPS - 1))
    start = time.perf_counter()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name="Save", exact=True).press("Enter")
    sizes[label] = Path(download.value.path()).stat().st_size
    return 1e3 * (time.perf_counter() - start)


def measure() -> Iterator[Figure]:
    with beside_reruns() as (browser, server, reruns):
        page = open_page(browser, f"{server.url}/{LINK}")
        sizes: dict[str, int] = {}
        for label in ("Animation as GIF", "Slides as PowerPoint", "Slides for Beamer"):
            times = by_turns(partial(_export, page, label, sizes), lambda: median(islice(reruns, 5)), ROUNDS)
            yield Figure(f"{label}, {STEPS} steps", *times, STEPS, "ms")
        yield Figure(f"A GIF of {STEPS} steps", sizes["Animation as GIF"] / 1e6, None, 2, "MB")
