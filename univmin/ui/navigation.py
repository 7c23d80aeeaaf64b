"""The script that every visit runs: it only routes."""

import streamlit as st

from univmin.ui.layout import set_up_page
from univmin.ui.menu import show_menu
from univmin.ui.routes import HOME, all_pages

pages = all_pages()
page = st.navigation(list(pages.values()), position="hidden")
asked_for = show_menu(page.url_path or HOME)
if asked_for in pages:
    st.switch_page(pages[asked_for])
set_up_page(page.title, page.url_path)
page.run()
