"""The player as a Streamlit component. Python sends a whole run once; stepping never comes back."""

from collections.abc import Callable, Mapping
from concurrent.futures import Future
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

import streamlit as st

from univmin.analysis.racing.race import Result
from univmin.api.exportable import Exportable
from univmin.api.results import public
from univmin.exports.page import pack
from univmin.teaching.fields import Fields, result_of
from univmin.teaching.pictures.framing import Held
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.page import page_script
from univmin.ui.internals import FOR_THE_PLAYER
from univmin.ui.server import asset_urls

CACHED_RUNS = 128
# Longer fields, such as a pasted file of lines, are neither cached nor put into a link.
LONGEST_LINK = 5_000

_underway: dict[object, Future[str]] = {}


def is_linkable(fields: Fields) -> bool:
    return sum(map(len, fields.values())) <= LONGEST_LINK


@lru_cache(maxsize=CACHED_RUNS)
def _packed(page: str, fields: tuple[tuple[str, str], ...], held: Held | None, editable: bool) -> str:
    return pack(
        page_script(page, dict(fields), held) if editable else script_of(result_of(page, dict(fields)))
    )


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


@cache
def _mount_script() -> str:
    return Path(__file__).with_name("mount.js").read_text(encoding="utf-8")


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
) -> None:
    """`query` is what a link needs to bring this back, or None if no link can.

    The player starts afresh, at `step`, only when `packed` or `visit` changes. With None it keeps its step.
    """
    component = st.components.v2.component("univmin_player", js=_mount_script(), isolate_styles=False)
    sent = {"script": packed, "step": step, "compact": compact, "visit": visit, "assets": asset_urls()}
    component(
        key=_player_key(),
        on_edit_change=lambda: None,
        data={**sent, "query": query or {}, "linkable": query is not None, "streamlit": FOR_THE_PLAYER},
    )


def export_buttons(name: str, result: Callable[[], Result], *, race: bool) -> None:
    """The files are made only when asked for."""
    exports: list[tuple[str, str, str, Callable[[Exportable[Any]], Any]]] = [
        ("Player as one HTML file", "html", "text/html", Exportable.to_html),
        ("Table as CSV", "csv", "text/csv", lambda made: made.to_csv().encode("utf-8-sig")),
        (
            "Iterations as CSV",
            "iterations.csv",
            "text/csv",
            lambda made: made.to_csv(by="iteration").encode("utf-8-sig"),
        ),
        (
            "Results as LaTeX" if race else "Iterations as LaTeX",
            "tex",
            "application/x-tex",
            Exportable.to_latex,
        ),
        ("Run as JSON", "json", "application/json", Exportable.to_json),
    ]
    with st.container(horizontal=True, key="exports"):
        for label, ending, mime, export in exports:
            if race and ending == "iterations.csv":
                continue
            make = partial(lambda export: export(public(result())), export)
            st.download_button(label, make, f"univmin-{name}.{ending}", mime, on_click="ignore")
