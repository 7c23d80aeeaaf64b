import streamlit as st

from univmin.teaching.texts import text_of
from univmin.ui.form import SHORT_FIELD, Form
from univmin.ui.line_sources import file_or_paste, line_table, random_set
from univmin.ui.method_page import account, heading

text = text_of("minimax")
form = Form("minimax")
typeset, row = heading(text.title, form)
typeset.markdown(r"$F(t) = \max_i \, (\text{slope}_i \cdot t + \text{intercept}_i)$")

with row:
    form.text("t0", "Start t₀", placeholder="0", width=SHORT_FIELD)
    with st.popover("Edit the table"):
        line_table(form)
    with st.popover("Upload or paste"):
        refusal = file_or_paste(form)
    with st.popover("Random lines"):
        random_set(form)
form.play(refusal=refusal)
account("minimax")
