import streamlit as st

from univmin.teaching.texts import text_of
from univmin.ui.form import Form
from univmin.ui.heading import examples_menu, heading, labelled_width, menus, problem_line
from univmin.ui.line_sources import file_or_paste, line_table, random_set
from univmin.ui.method_page import account
from univmin.ui.result import show_result

form = Form("minimax")
with heading(text_of("minimax").title):
    with st.popover("Edit the lines"):
        line_table(form)
    with st.popover("Upload or paste"):
        refusal = file_or_paste(form)
    with st.popover("Random lines"):
        random_set(form)
    form.text("t0", "Start t₀", placeholder="0", width=labelled_width("Start t₀"))
    with menus():
        examples_menu(form)
problem_line(form, problem=r"$F(t) = \max_i \, (\text{slope}_i \cdot t + \text{intercept}_i)$")
show_result(form, refusal=refusal)
account("minimax")
