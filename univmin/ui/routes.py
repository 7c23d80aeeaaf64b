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

HOME = "home"
# Routes and titles of the pages that stand in the navigation row, and of those under More.
MAIN_PAGES = {"compare": "Compare", "lessons": "Lessons", "practice": "Practice"}
MORE_PAGES = {"play": "Play", "sources": "Sources", "open": "Open a run"}
_OTHER_TITLES = {HOME: "univmin", **MAIN_PAGES, **MORE_PAGES}


def page_named(name: str) -> st.Page:
    """A page that is not made from the registry is the file of its name in pages/."""
    title = _OTHER_TITLES.get(name) or text_of(name).title
    if name in METHODS:
        return st.Page(partial(method_page, name), title=title, url_path=name)
    return st.Page(_PAGES / f"{name}.py", title=title, url_path=name, default=name == HOME)


def all_pages() -> dict[str, st.Page]:
    methods = (name for names in FAMILIES.values() for name in names)
    return {name: page_named(name) for name in (*_OTHER_TITLES, *methods)}
