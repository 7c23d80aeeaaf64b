import html

import streamlit as st

from univmin.methods import FAMILIES
from univmin.teaching.texts import text_of
from univmin.ui.menu import page_link
from univmin.ui.server import picture_url

FIRST_METHOD = "brent"


def card(name: str) -> str:
    """As a background, the picture comes after the page and does not hold it up."""
    text = text_of(name)
    picture = f'<span class="um-still" style="background-image: url({picture_url(name)})"></span>'
    return page_link(
        name, f"{picture}<b>{html.escape(text.title)}</b> <span>{html.escape(text.summary)}</span>"
    )


def chapter(title: str, names: list[str]) -> str:
    cards = "".join(map(card, names))
    return f'<section style="--cards: {len(names)}"><h2>{html.escape(title)}</h2>{cards}</section>'


# The ends are only suggested, so that a pasted problem can state its own.
usual = text_of(FIRST_METHOD).presets[0].fields
# A plain form that opens a link, since Streamlit's own fields would hold up the whole page while they load.
st.html(f"""
<div class="um-welcome">
  <h1>How is a minimum found?</h1>
  <p>Step through every decision that a method makes, and see why. You can also
  {page_link("lessons", "take a lesson")}, {page_link("compare", "race the methods")} or
  {page_link("play", "try to beat them")}.</p>
</div>
<form class="um-ask" action="{FIRST_METHOD}">
  <label><span><i>f</i>(<i>x</i>) =</span>
    <input name="f" aria-label="Formula f" value="x^2 - sin x" size="40" required autocomplete="off"></label>
  <label>from
    <input name="a" aria-label="Lower bound a" placeholder="{usual["a"]}" size="5" autocomplete="off"></label>
  <label>to
    <input name="b" aria-label="Upper bound b" placeholder="{usual["b"]}" size="5" autocomplete="off"></label>
  <span><button>Show the chart</button> of {html.escape(text_of(FIRST_METHOD).title)}</span>
</form>
<div class="um-gallery">{"".join(chapter(title, names) for title, names in FAMILIES.items())}</div>""")
