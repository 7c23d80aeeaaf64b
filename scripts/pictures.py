"""Makes the README's pictures from the real app: `python -m scripts.pictures`."""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.harness import QUIET, ROOT, Server, chromium_path

FOLDER = ROOT / "docs" / "images"
GLIDE_FRAMES = 4
GLIDE_FRAME_MS = 100
READING_MS = 2200
# Holds every glide at one moment, so that its frames do not depend on the machine's speed.
STEP = """() => {
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
  document.getAnimations().forEach((glide) => glide.pause());
}"""
SEEK = "(time) => document.getAnimations().forEach((glide) => (glide.currentTime = time))"


def _screenshot(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def _stepping(page: Page) -> None:
    frames = [_screenshot(page)]
    durations = [READING_MS]
    for _ in range(9):
        page.evaluate(STEP)
        for k in range(1, GLIDE_FRAMES + 2):
            page.evaluate(SEEK, k * GLIDE_FRAME_MS)
            frames.append(_screenshot(page))
            durations.append(READING_MS if k > GLIDE_FRAMES else GLIDE_FRAME_MS)
    first, *rest = (frame.quantize(128, Image.Quantize.MEDIANCUT) for frame in frames)
    first.save(FOLDER / "stepping.gif", save_all=True, append_images=rest, duration=durations, loop=0)


def main() -> None:
    with sync_playwright() as playwright, Server() as server:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.goto(f"{server.url}/compare?step=10")
        page.wait_for_selector(".um-winner", state="attached")
        page.wait_for_timeout(1000)
        page.screenshot(path=FOLDER / "compare.png")

        page.goto(f"{server.url}/brent?f=x - ln x&a=0.1&b=4&tol=1e-4&step=8")
        page.wait_for_selector("[data-step]")
        page.wait_for_timeout(1000)
        _stepping(page)


if __name__ == "__main__":
    main()
