"""Figures as image files. Kaleido draws them, in a Chrome or Chromium of this machine."""

import asyncio
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from univmin.base.errors import InputError
from univmin.reading.files import write_file

_NEEDS = "Saving pictures from Python needs Chrome or Chromium, and Kaleido"


def rendered(figures: Iterable[Any], file_format: str, scale: float = 1) -> list[bytes]:
    """All in one start of the browser, which takes longer than many figures."""
    try:
        import kaleido.errors
    except ImportError:
        raise ImportError(f"{_NEEDS}, which is univmin's extra “image”: pip install kaleido") from None

    async def render() -> list[bytes]:
        options = {"format": file_format, "scale": scale}
        # Without MathJax, which Kaleido would fetch from the internet.
        async with kaleido.Kaleido(mathjax=False) as browser:
            return [await browser.calc_fig(figure, opts=options) for figure in figures]

    # In a thread of its own, since a notebook's thread already runs an event loop.
    with ThreadPoolExecutor(1) as thread:
        try:
            return thread.submit(asyncio.run, render()).result()
        except kaleido.errors.ChromeNotFoundError:
            raise RuntimeError(f"{_NEEDS}. No browser was found. Install one, or set BROWSER_PATH.") from None


def write_image(figure: Any, path: Path) -> None:
    if path.suffix.lower() not in (".svg", ".png"):
        raise InputError(f"The name of an image must end in .svg or .png, unlike {path.name!r}.")
    [image] = rendered([figure], path.suffix[1:].lower())
    write_file(path, image)
