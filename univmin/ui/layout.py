"""Pieces that every page uses. Whatever a user wrote goes through `plain` or `prose` to be shown."""

import html
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st

from univmin.base.errors import InputError
from univmin.player.bundler import compacted
from univmin.reading.formulas import Formula, Line, Surface
from univmin.reading.formulas.writing.latex import symbol
from univmin.ui.internals import with_selectors

_State = TypeVar("_State")

LONGEST_LATEX = 6_000
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M3 4Q16 50 29 4" fill="none" '
    'stroke="#0b63c5" stroke-width="4"/><circle cx="16" cy="26" r="5" fill="#087f4f"/></svg>'
)
# Where Markdown would still find a link, an emoji code or a ligature in escaped text.
_STILL_ACTIVE = re.compile(r"(:(?=\S)|@|www(?=\.)|-(?=[->])|<(?=[-=])|[>~](?==))", re.IGNORECASE)


@cache
def _style() -> str:
    style = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
    return f"<style>{with_selectors(compacted(style))}</style>"


def set_up_page(title: str, path: str) -> None:
    st.set_page_config(page_title=f"{title} · univmin" if path else title, page_icon=_ICON, layout="wide")
    st.html(_style())
    st.session_state["arrived"] = st.session_state.get("path") != path
    st.session_state["path"] = path


def just_arrived() -> bool:
    """Whether this is the first run since the user came to this page."""
    return bool(st.session_state["arrived"])


def remembered(name: str, first: Callable[[], _State]) -> _State:
    """An object that lasts for the user's whole visit. `first` makes it when it is first asked for."""
    if name not in st.session_state:
        st.session_state[name] = first()
    state: _State = st.session_state[name]
    return state


def plain(text: str) -> str:
    """Text that Markdown will show as it is."""
    broken_up = _STILL_ACTIVE.sub("\\1\u2060", " ".join(text.split()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken_up)


def typeset_formula(f: Formula, order: int = 0) -> str:
    name = f.letter + "'" * order
    if len(f.latex) > LONGEST_LATEX:
        return f"{name} is too long to typeset"
    along = r"f(p + \alpha d) = " if isinstance(f, Line) else ""
    return f"${name}({symbol(f.variable)}) = {along}{f.latex.strip()}$"


def typeset_surface(f: Surface) -> str:
    if len(f.latex) > LONGEST_LATEX:
        return "f is too long to typeset"
    return f"$f = {f.latex.strip()}$"


def prose(text: str) -> None:
    paragraphs = (" ".join(part.split()) for part in text.strip().split("\n\n"))
    st.html(f'<div class="um-prose">{html.escape((chr(10) * 2).join(paragraphs))}</div>')


def show_error(error: InputError, consequence: str = "", box: Callable[[str], object] = st.error) -> None:
    box(plain(f"{error} {consequence}"))
    if error.pointer:
        st.code(error.pointer, language=None)


def grid(
    label: str, header: Iterable[str], rows: Iterable[Sequence[str]], groups: Mapping[Any, int] | None = None
) -> None:
    """A table whose cells are markup that the caller has escaped. `groups` span columns, above them."""
    head = "".join(f'<th scope="col">{html.escape(name)}</th>' for name in header)
    if groups:
        spans = (
            f'<th scope="colgroup" colspan="{span}">{html.escape(name)}</th>' for name, span in groups.items()
        )
        head = f"{''.join(spans)}</tr><tr>{head}"
    body = "".join(
        f'<tr><th scope="row">{row[0]}</th><td>{"</td><td>".join(row[1:])}</td></tr>' for row in rows
    )
    frame = f'class="um-grid" tabindex="0" role="group" aria-label="{html.escape(label)}"'
    st.html(f"<div {frame}><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>")
