"""What the server does besides running pages: the player's files, a warm start, and unexpected errors."""

import gc
import gzip
import threading
import zlib
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from univmin.player import player_script, player_style, plotly_script

NAVIGATION = Path(__file__).with_name("navigation.py")
_FOLDER = "univmin-assets"
_ASSETS: dict[str, Callable[[], str]] = {
    "plotly.min.js": plotly_script,
    "player.js": player_script,
    "player.css": player_style,
}


@cache
def asset_urls() -> list[str]:
    """Relative, so that they work under any path prefix; versioned, so that browsers may keep them."""
    return [f"{_FOLDER}/{name}?v={zlib.crc32(read().encode()):x}" for name, read in _ASSETS.items()]


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_ASSETS[name]().encode(), 6)


def _serve_asset(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _ASSETS:
        return Response(status_code=404)
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(_compressed(name), media_type=kind, headers={**headers, "Content-Encoding": "gzip"})
    return Response(_ASSETS[name](), media_type=kind, headers=headers)


def asset_routes() -> list[Route]:
    prefix = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    return [Route(f"{prefix}/{_FOLDER}/{{name}}", _serve_asset)]


def _load_slow_parts() -> None:
    from univmin.teaching.fields import run_of
    from univmin.teaching.scripts import script_of

    _compressed("plotly.min.js")
    script_of(run_of("cubic", {"f": "sin(x)", "a": "0", "b": "6"}))
    # Otherwise each full collection walks all of SymPy and Streamlit, and the class waits for it.
    gc.freeze()


@asynccontextmanager
async def warm_up(app: st.App) -> AsyncIterator[None]:
    """Load SymPy and compress plotly.js while the lecturer is still opening the browser."""
    threading.Thread(target=_load_slow_parts, daemon=True).start()
    yield


def show_unexpected_error(error: Exception) -> bool:
    """The traceback goes to the server's log, never to the page."""
    st.error(
        "univmin could not show this, through a fault of its own. What you typed is kept; try a small change."
    )
    return True
