"""What the server does besides running pages: the player's files, a warm start, and unexpected errors."""

import gc
import gzip
import threading
import zlib
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import cache, partial
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from univmin.methods import FAMILIES
from univmin.player import player_script, player_style, plotly_script
from univmin.teaching.gallery import picture_of
from univmin.teaching.texts import text_of

NAVIGATION = Path(__file__).with_name("navigation.py")
_FOLDER = "univmin-assets"
_ASSETS: dict[str, Callable[[], str]] = {
    "plotly.min.js": plotly_script,
    "player.js": player_script,
    "player.css": player_style,
}
_PICTURES: dict[str, Callable[[], str]] = {
    f"{name}.svg": partial(picture_of, name) for names in FAMILIES.values() for name in names
}
_KINDS = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


def _read(name: str) -> str:
    return (_ASSETS | _PICTURES)[name]()


def picture_url(method: str) -> str:
    """Versioned by what a picture comes from, which is known long before it is drawn."""
    return f"{_FOLDER}/{method}.svg?v={zlib.crc32(repr(text_of(method)).encode()):x}"


@cache
def asset_urls() -> list[str]:
    """Relative, so that they work under any path prefix; versioned, so that browsers may keep them."""
    return [f"{_FOLDER}/{name}?v={zlib.crc32(read().encode()):x}" for name, read in _ASSETS.items()]


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_read(name).encode(), 6)


def _serve_asset(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _ASSETS | _PICTURES:
        return Response(status_code=404)
    kind = _KINDS[name.rpartition(".")[2]]
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(_compressed(name), media_type=kind, headers={**headers, "Content-Encoding": "gzip"})
    return Response(_read(name), media_type=kind, headers=headers)


def asset_routes() -> list[Route]:
    prefix = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    return [Route(f"{prefix}/{_FOLDER}/{{name}}", _serve_asset)]


def _load_slow_parts() -> None:
    _compressed("plotly.min.js")
    for name in _PICTURES:
        _compressed(name)
    # Otherwise each full collection walks all of SymPy and Streamlit, and the class waits for it.
    gc.freeze()


@asynccontextmanager
async def warm_up(app: st.App) -> AsyncIterator[None]:
    """Compress plotly.js and draw the gallery while the lecturer is still opening the browser."""
    threading.Thread(target=_load_slow_parts, daemon=True).start()
    yield


def show_unexpected_error(error: Exception) -> bool:
    """The traceback goes to the server's log, never to the page."""
    st.error(
        "univmin could not show this, through a fault of its own. What you typed is kept; try a small change."
    )
    return True
