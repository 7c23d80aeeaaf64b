"""The page of one function method, made from its registry entry and its text."""

from contextlib import suppress

import streamlit as st

from univmin.base.errors import InputError
from univmin.marking.rules import RULES
from univmin.methods import METHODS
from univmin.solving.method import Method
from univmin.solving.options import Option
from univmin.teaching.fields import run_of
from univmin.teaching.texts import text_of
from univmin.ui.form import Form
from univmin.ui.heading import (
    bound_fields,
    examples_menu,
    formula_field,
    heading,
    menus,
    problem_line,
    start_field,
)
from univmin.ui.line_fields import is_along_a_line
from univmin.ui.options import (
    FIELD_WIDTH,
    budget_field,
    derivative_fields,
    group,
    is_stopping_rule,
    maximize_field,
    option_field,
    optional_line,
    panel,
    stopping_fields,
)
from univmin.ui.result import show_result
from univmin.ui.working import check_my_working


def account(name: str) -> None:
    text = text_of(name)
    st.header("How it works")
    st.markdown(f"{text.account}\n**Choose it when** {text.use_when}")


def _options_panel(form: Form, method: Method, options: list[Option]) -> None:
    others = [option for option in options if not is_stopping_rule(option)]
    maximize_field(form)
    stopping_fields(form, options)
    if own := [option for option in others if not option.advanced]:
        with group("The method’s settings"):
            for option in own:
                option_field(form, option)
    if not method.needs_bounds:
        with group("Interval (optional)"):
            meaning = "The interval only sets the default start, and where the chart and the review look."
            form.text("a", "Lower bound a", help=meaning, width=FIELD_WIDTH)
            form.text("b", "Upper bound b", width=FIELD_WIDTH)
    optional_line(form)
    with group("Advanced"):
        for option in others:
            if option.advanced:
                option_field(form, option)
        derivative_fields(form, method.derivatives)
        budget_field(form, method)
        form.precision()


def method_page(name: str) -> None:
    method = METHODS[name]
    form = Form(name)
    in_the_row = [option for option in method.options if option.in_sight and not is_stopping_rule(option)]
    in_the_panel = [option for option in method.options if option not in in_the_row]
    if method.aim == "step" and is_along_a_line(form) and not form.fields.get("x0"):
        # The search starts at the line's point.
        in_the_row = [option for option in in_the_row if option.name != "x0"]
    with heading(text_of(name).title):
        formula_field(form)
        if method.needs_bounds:
            bound_fields(form)
        for option in in_the_row:
            start_field(form, option)
        with menus():
            examples_menu(form)
            panel(form, "Options", lambda: _options_panel(form, method, in_the_panel))
    problem_line(form, in_the_panel)
    show_result(form, method.derivatives)
    if name in RULES:
        with suppress(InputError), st.expander("Check my working"):
            check_my_working(run_of(name, form.fields), name)
    account(name)
