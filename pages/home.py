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
# A plain form that opens a link, since Streamlit's own fields would hold up the whole page while they load.
st.html("""
<form class="um-ask" action="brent">
  <label>Formula f <input name="f" value="x^2 - sin x" size="40" required autocomplete="off"></label>
  <label>from <input name="a" value="-2" size="5" required autocomplete="off"></label>
  <label>to <input name="b" value="3" size="5" required autocomplete="off"></label>
  <button>Show the chart</button>
</form>""")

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
