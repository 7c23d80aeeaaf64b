"""The page of one function method, made from its registry entry and its text."""

from typing import Any

import streamlit as st

from univmin.base.arithmetic import DOUBLE
from univmin.base.limits import PAGE_EVALUATIONS
from univmin.methods import METHODS
from univmin.solving.options import Method
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.teaching.texts import text_of
from univmin.ui.form import Form


def heading(title: str) -> tuple[Any, Any]:
    """The title row: the place for the typeset formula, and the row itself for switches."""
    row = st.container(horizontal=True, vertical_alignment="center", gap="medium", key="heading")
    row.title(title, width="content")
    return row.container(key="typeset"), row


def option_fields(form: Form, method: Method, prefix: str = "") -> None:
    for option in method.options:
        if option.kind == "switch":
            form.switch(
                prefix + option.key, option.label, bool(option.default(None, DOUBLE)), help=option.help
            )
        elif prefix or option.name != "tol":
            form.text(prefix + option.key, option.label, placeholder="default", help=option.help)
    limit = f"At most {PAGE_EVALUATIONS:,}."
    form.text(f"{prefix}max_evals", "Most evaluations", placeholder=str(method.max_evals), help=limit)


def derivative_fields(form: Form, highest: int) -> None:
    for order in range(1, highest + 1):
        form.text(FUNCTION_KEYS[order], f"Your own {FUNCTION_NAMES[order]}", placeholder="derived from f")


def account(name: str) -> None:
    text = text_of(name)
    st.header("How it works")
    st.markdown(f"{text.account}\n**Choose it when** {text.use_when}")


def method_page(name: str) -> None:
    method, text = METHODS[name], text_of(name)
    form = Form(name, method.needs_bounds)
    typeset, row = heading(text.title)
    with row:
        form.switch("maximize", "Maximize")
        form.precision()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.preset_list()
        form.problem_fields()
        with st.popover("Options"):
            derivative_fields(form, method.derivatives)
            option_fields(form, method)
            st.caption(f"Tolerance: {method.options[0].help}")
    form.play(typeset, method.derivatives)
    account(name)
