"""Check my working: a place to paste points, and the verdict on them."""

import streamlit as st

from univmin.base.errors import InputError
from univmin.teaching.fields import run_of
from univmin.teaching.homework import check_working
from univmin.ui.form import Form
from univmin.ui.layout import plain


def working_field(form: Form) -> None:
    """A new name closes it, so that it does not cover the step that it has opened."""
    popover = st.popover("Check my working", key=f"{form.page}.check.{form.state.visit}")
    with popover.form(f"{form.page}.working", border=False, width=420):
        text = st.text_area(
            "The points at which you evaluated f, in order, or your whole table",
            st.session_state.get(f"working of {form.page}", ""),
            placeholder="x1 = 1.528, x2 = 2.472, 0.944, …",
            height=160,
        )
        submitted = st.form_submit_button("Check")
    if submitted:
        st.session_state[f"working of {form.page}"] = text
        _check(form, text)
        st.rerun()


def _check(form: Form, text: str) -> None:
    try:
        agrees, said, step = check_working(run_of(form.page, form.fields), text)
    except InputError as error:
        agrees, said, step = False, str(error), 0
    st.session_state["verdict"] = form.fields, agrees, said
    form.open_at(step)


def show_verdict(form: Form) -> None:
    """It holds until the problem changes."""
    fields, agrees, said = st.session_state.get("verdict", (None, False, ""))
    place = st.container()
    if fields is form.fields:
        (place.success if agrees else place.warning)(plain(said))
