"""The app's pages. Those of the function methods are made from the registry."""

import os
from functools import partial
from pathlib import Path

import streamlit as st

from univmin.methods import FAMILIES, METHODS
from univmin.teaching.texts import text_of
from univmin.ui.launch import SITE
from univmin.ui.method_page import method_page
from univmin.ui.server import NAVIGATION

# From the script that routes. st.Page refuses an absolute path on a Windows network share.
_PAGES = Path(os.path.relpath(SITE / "pages", NAVIGATION.parent))


def file_page(name: str, title: str) -> st.Page:
    return st.Page(_PAGES / f"{name}.py", title=title, url_path=name, default=name == "home")


def method_pages() -> dict[str, st.Page]:
    pages = {
        name: st.Page(partial(method_page, name), title=text_of(name).title, url_path=name)
        for name in METHODS
    }
    return {**pages, "minimax": file_page("minimax", text_of("minimax").title)}


def sections() -> dict[str, list[st.Page]]:
    titles = {
        "home": "univmin",
        "compare": "Compare",
        "lessons": "Lessons",
        "play": "Play",
        "sources": "Sources",
        "open": "Open a run",
    }
    pages = method_pages()
    families = {family: [pages[name] for name in names] for family, names in FAMILIES.items()}
    return {"": [file_page(*item) for item in titles.items()], **families}
