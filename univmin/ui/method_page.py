"""The page of one function method, made from its registry entry and its text."""

from contextlib import suppress
from typing import Any

import streamlit as st

from univmin.base.arithmetic import DOUBLE
from univmin.base.errors import InputError
from univmin.base.limits import PAGE_EVALUATIONS
from univmin.methods import METHODS
from univmin.solving.method import ITERATIONS, PERCENT, Method
from univmin.solving.options import Option
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.teaching.fields import run_of
from univmin.teaching.texts import text_of
from univmin.ui.form import SHORT_FIELD, Form
from univmin.ui.sliders import constant_sliders
from univmin.ui.working import check_my_working


def heading(title: str, form: Form) -> tuple[Any, Any]:
    """The title row with the presets. Returns the place for the typeset formula, and the row for fields."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="heading"):
        st.title(title, width="content")
        typeset = st.container(key="typeset", width="content")
        form.preset_list()
    return typeset, st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="fields")


def option_field(form: Form, option: Option, prefix: str = "", **style: Any) -> None:
    if option.kind == "switch" and option.default:
        form.switch(prefix + option.key, option.label, bool(option.default(None, DOUBLE)), help=option.help)
    else:
        form.text(prefix + option.key, option.label, placeholder="default", help=option.help, **style)


def budget_field(form: Form, method: Method, prefix: str = "") -> None:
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
    # In sight are the fields that the method really uses: its start, its interval if it keeps one, and tol.
    in_sight = [option for option in method.options if option.in_sight]
    typeset, row = heading(text.title, form)
    with row:
        form.formula_field()
        if method.needs_bounds:
            form.bound_fields()
        for option in in_sight:
            option_field(
                form,
                option,
                width=max(SHORT_FIELD, 95 + 8 * len(option.label)) + 50 * (option.kind == "points"),
            )
        form.switch("maximize", "Maximize")
        with st.popover("Options"):
            # The ways in which books stop come first.
            for option in sorted(method.options, key=lambda option: option not in (ITERATIONS, PERCENT)):
                if option not in in_sight:
                    option_field(form, option)
            form.precision()
            if not method.needs_bounds:
                st.caption(
                    "An interval only chooses the default start, and where the chart and the review look."
                )
                form.bound_fields()
            derivative_fields(form, method.derivatives)
            budget_field(form, method)
    constant_sliders(form)
    form.play(typeset, method.derivatives)
    with suppress(InputError), st.expander("Check my working"):
        check_my_working(run_of(name, form.fields), name)
    account(name)
