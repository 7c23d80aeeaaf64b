import html

import streamlit as st

from univmin.teaching.published import examples
from univmin.ui.layout import grid, plain
from univmin.ui.routes import page_named

st.title("Sources, reproduced")
st.markdown("Each table compares a published example with univmin’s result for the same problem.")

for example in examples():
    st.header(example.source)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(plain(f"{example.problem}."), width="content")
        st.page_link(page_named(example.method), label="**Step through it →**", query_params=example.fields)
    rows = []
    last_reason = ""
    for figure in example.figures:
        if figure.agrees:
            verdict = "✓ the same"
        elif figure.reason == last_reason:
            verdict = "As above."
        else:
            verdict = last_reason = figure.reason
        numbers = (number.replace("-", "−") for number in (figure.printed, figure.ours))
        rows.append([html.escape(cell) for cell in (figure.what, *numbers, verdict)])
    grid(example.source, ["quantity", "printed", "univmin", "why they differ"], rows)
