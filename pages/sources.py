import html

import streamlit as st

from univmin.teaching.published import examples
from univmin.ui.layout import grid, plain
from univmin.ui.routes import method_pages

st.title("Sources, reproduced")
st.markdown("The figures that each publication printed, beside ours, which are computed as this page loads.")

for example in examples():
    st.header(example.source)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(plain(f"{example.problem}."), width="content")
        st.page_link(
            method_pages()[example.method], label="**Step through it →**", query_params=example.fields
        )
    rows, said = [], ""
    for figure in example.figures:
        verdict = "✓ the same" if figure.agrees else "As above." if figure.reason == said else figure.reason
        said = said if figure.agrees else figure.reason
        numbers = (number.replace("-", "−") for number in (figure.printed, figure.ours))
        rows.append([html.escape(cell) for cell in (figure.what, *numbers, verdict)])
    grid(example.source, ["figure", "printed", "univmin", "difference"], rows)
