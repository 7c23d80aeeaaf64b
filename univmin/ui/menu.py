"""The navigation row. Streamlit's own cannot group the methods by chapter within one menu."""

import html
from collections.abc import Mapping
from functools import cache

from univmin.methods import FAMILIES
from univmin.teaching.texts import text_of
from univmin.ui.components import component
from univmin.ui.routes import HOME, MAIN_PAGES, MORE_PAGES


def page_link(name: str, markup: str) -> str:
    """A link that menu.js follows without loading the app anew, so that the user's problem is kept."""
    address = "./" if name == HOME else name
    return f'<a href="{address}" data-page="{name}">{markup}</a>'


def _links(titles: Mapping[str, str]) -> str:
    return "".join(page_link(name, html.escape(title)) for name, title in titles.items())


def _chapter(title: str, names: list[str]) -> str:
    links = _links({name: text_of(name).title for name in names})
    title = html.escape(title)
    return f'<div role="group" aria-label="{title}"><b aria-hidden="true">{title}</b>{links}</div>'


@cache
def _markup() -> str:
    chapters = "".join(_chapter(title, names) for title, names in FAMILIES.items())
    return (
        f"{page_link(HOME, 'univmin')}"
        f'<details><summary>Methods</summary><div class="um-drop um-chapters">{chapters}</div></details>'
        f"{_links(MAIN_PAGES)}"
        f'<details><summary>More</summary><div class="um-drop">{_links(MORE_PAGES)}</div></details>'
    )


def show_menu(current: str) -> str:
    """Returns the name of the page that the user has just asked for, or "" if none."""
    answer = component("menu.js")(
        key="menu", data={"markup": _markup(), "current": current}, on_go_change=lambda: None
    )
    return str(answer.get("go") or "")
