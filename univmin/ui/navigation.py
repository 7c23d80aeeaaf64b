"""The script that every visit runs: it only routes."""

import streamlit as st

from univmin.ui.layout import set_up_page
from univmin.ui.routes import sections

page = st.navigation(sections(), position="top")
set_up_page(page.title, page.url_path)
page.run()
