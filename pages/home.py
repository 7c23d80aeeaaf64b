import streamlit as st

from univmin.teaching.texts import text_of
from univmin.ui.routes import file_page, method_pages

st.title("How is a minimum found?")
st.markdown(
    "Type a formula, choose a method, and step through every decision that it makes: where it looks, what it "
    "fits, what it throws away, and **why**. Use **← →** or a clicker to step, and **Space** to play. "
    "Switch on **Predict** to guess each step before you see it."
)
links = st.container(key="home")
with links.container(horizontal=True, gap="medium"):
    st.page_link(method_pages()["golden"], label="**Start with golden section →**")
    st.page_link(file_page("lessons", "Lessons"), label="**Take a guided lesson →**")
    st.page_link(file_page("compare", "Compare"), label="**Race the methods →**")

pages = list(method_pages().items())
for first in range(0, len(pages), 3):
    for column, (name, page) in zip(
        links.columns(3, gap="xsmall", border=True), pages[first : first + 3], strict=False
    ):
        with column, st.container(gap=None):
            st.page_link(page, label=f"**{page.title} →**")
            st.markdown(f"{text_of(name).summary} *Choose it when {text_of(name).use_when}*")
