"""The player as a Streamlit component. Python sends a whole run once; stepping never comes back."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Future
from functools import lru_cache
from typing import Any

import streamlit as st

from univmin.exports.page import pack
from univmin.teaching.fields import Fields, result_of
from univmin.teaching.pictures.framing import Held
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.page import page_script
from univmin.ui.components import component
from univmin.ui.downloads import Download, send
from univmin.ui.internals import FOR_THE_PLAYER
from univmin.ui.server import asset_urls
from univmin.ui.slides import DECKS_OFFERED, reply_to

CACHED_RUNS = 128
# Longer fields, such as a pasted file of lines, are neither cached nor put into a link.
LONGEST_LINK = 5_000
# The player takes any step beyond its last for the last.
LAST_STEP = 10**9

_underway: dict[object, Future[str]] = {}


def is_linkable(fields: Fields) -> bool:
    return sum(map(len, fields.values())) <= LONGEST_LINK


@lru_cache(maxsize=CACHED_RUNS)
def _packed(page: str, fields: tuple[tuple[str, str], ...], held: Held | None, editable: bool) -> str:
    if editable:
        return pack(page_script(page, dict(fields), held))
    return pack(script_of(result_of(page, dict(fields))))


def packed_script(page: str, fields: Fields, held: Held | None = None, *, editable: bool = False) -> str:
    """Equal requests share one computation: later ones through the cache, and others by waiting for it."""
    make = _packed if is_linkable(fields) else _packed.__wrapped__
    request = page, tuple(sorted(field for field in fields.items() if field[1])), held, editable
    own: Future[str] = Future()
    shared = _underway.setdefault(request, own)
    if shared is own:
        try:
            own.set_result(make(*request))
        except BaseException as error:
            own.set_exception(error)
        finally:
            del _underway[request]
    return shared.result()


def linked_step() -> int:
    text = st.query_params.get("step", "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else 0


def _player_key() -> str:
    return f"player of {st.session_state['path']}"


def chart_edit() -> Mapping[str, Any]:
    """The latest change that was made on the chart. Its `id` tells a new one."""
    edit = st.session_state.get(_player_key(), {}).get("edit")
    return edit if isinstance(edit, Mapping) else {}


def show_player(
    packed: str,
    query: Mapping[str, str] | None,
    step: int | None = 0,
    *,
    compact: bool = False,
    visit: str = "",
    downloads: Sequence[Download] = (),
) -> None:
    """`query` is what a link needs to bring this back, or None if no link can.

    The player starts afresh, at `step`, only when `packed` or `visit` changes. With None it keeps its step.
    """
    deck = st.session_state.get(_player_key(), {}).get("deck")
    sent = {
        "script": packed,
        "step": step,
        "compact": compact,
        "visit": visit,
        "assets": asset_urls(),
        "query": query or {},
        "linkable": query is not None,
        "downloads": [{"name": file.name, "label": file.label, "note": file.note} for file in downloads],
        "decks": DECKS_OFFERED,
        "reply": reply_to(deck) if isinstance(deck, Mapping) else None,
        "streamlit": FOR_THE_PLAYER,
    }
    answer = component("mount.js")(
        key=_player_key(),
        data=sent,
        on_edit_change=lambda: None,
        on_download_change=lambda: None,
        on_deck_change=lambda: None,
    )
    # A place of its own, so that what follows keeps its position whether or not a file is sent.
    with st.container():
        for file in downloads:
            if file.name == answer.get("download"):
                send(file)
