"""The app's pages. Those of the function methods are made from the registry."""

from functools import partial

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from univmin.methods import METHODS
from univmin.teaching.texts import text_of
from univmin.ui.launch import SITE
from univmin.ui.method_page import method_page


def file_page(name: str, title: str) -> StreamlitPage:
    return st.Page(SITE / "pages" / f"{name}.py", title=title, url_path=name, default=name == "home")


def method_pages() -> dict[str, StreamlitPage]:
    pages = {
        name: st.Page(partial(method_page, name), title=text_of(name).title, url_path=name)
        for name in METHODS
    }
    return {**pages, "minimax": file_page("minimax", text_of("minimax").title)}


def sections() -> dict[str, list[StreamlitPage]]:
    titles = {
        "home": "univmin",
        "compare": "Compare",
        "lessons": "Lessons",
        "sources": "Sources",
        "open": "Open a run",
    }
    return {"": [file_page(*item) for item in titles.items()], "Methods": list(method_pages().values())}
