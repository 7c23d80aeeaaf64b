import streamlit as st

from univmin.teaching.texts import text_of
from univmin.ui import line_sources
from univmin.ui.form import Form
from univmin.ui.heading import examples_menu, heading, labelled_width, menus, problem_line
from univmin.ui.line_problem import game_in, payoff_table, typeset_envelope, typeset_game
from univmin.ui.method_page import account
from univmin.ui.options import FIELD_WIDTH, group, panel
from univmin.ui.result import show_result


def options_panel() -> None:
    form.switch("maximize", "Maximize", help="Find the highest point of the lower envelope.")
    with group("Keep t within an interval (optional)"):
        form.text("a", "Lower bound a", width=FIELD_WIDTH)
        form.text("b", "Upper bound b", width=FIELD_WIDTH)


def fields_for_lines() -> None:
    with st.popover("Edit the lines"):
        line_sources.line_table(form)
    with st.popover("Upload or paste"):
        line_sources.file_or_paste(form)
    with st.popover("Random lines"):
        line_sources.random_set(form)
    form.text("t0", "Start t₀", placeholder="0", width=labelled_width("Start t₀"))
    with menus():
        examples_menu(form)
        panel(form, "Options", options_panel)


def fields_for_a_game() -> None:
    with st.popover("Edit the payoffs"):
        line_sources.payoff_fields(form)
    with menus():
        examples_menu(form)


form = Form("minimax")
is_game = line_sources.shows_a_game(form)
method = "matrix_game" if is_game else "minimax"
with heading(text_of(method).title):
    line_sources.lines_or_game(form)
    if is_game:
        fields_for_a_game()
    else:
        fields_for_lines()
game = game_in(form.fields)
if is_game:
    problem_line(form, problem=typeset_game(game) if game else "A game with two rows or two columns")
else:
    problem_line(form, problem=typeset_envelope(form.fields))
show_result(form, refusal=line_sources.upload_refusal(form))
with st.container():
    if game:
        payoff_table(game)
account(method)
