import streamlit as st

from univmin.methods import FAMILIES
from univmin.teaching.texts import text_of
from univmin.ui.routes import file_page, method_pages
from univmin.ui.server import picture_url

pages = method_pages()
st.title("How is a minimum found?")
st.markdown(
    "Type a formula, and step through every decision that a method makes: where it looks, what it "
    "fits, what it throws away, and **why**."
)
with (
    st.form("formula", border=False),
    st.container(horizontal=True, vertical_alignment="center", key="fields"),
):
    f = st.text_input("Formula f", placeholder="x^2 - sin x", autocomplete="off", width=460)
    a = st.text_input("from", "-2", autocomplete="off", width=110)
    b = st.text_input("to", "3", autocomplete="off", width=100)
    if st.form_submit_button("Show the chart", type="primary"):
        st.switch_page(pages["brent"], query_params={"f": f.strip() or "x^2 - sin x", "a": a, "b": b})

with st.container(horizontal=True, gap="medium", key="home"):
    st.page_link(file_page("lessons", "Lessons"), label="**Take a guided lesson →**")
    st.page_link(file_page("compare", "Compare"), label="**Race the methods →**")
    st.page_link(file_page("play", "Play"), label="**Try to beat them →**")

# As backgrounds, the pictures come after the page and do not hold it up.
rules = (
    f'.st-key-gallery a[href$="{name}"]::before {{ background-image: url("{picture_url(name)}"); }}'
    for name in pages
)
st.html(f"<style>{''.join(rules)}</style>")
with st.container(key="gallery", gap="xsmall"):
    for family, names in FAMILIES.items():
        st.header(family)
        with st.container(horizontal=True):
            for name in names:
                st.page_link(pages[name], label=f"**{pages[name].title}** {text_of(name).summary}", width=236)
