"""The fields under Options: when to stop, the method's own settings, and the advanced ones."""

from collections.abc import Callable, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from univmin.base.arithmetic import DOUBLE
from univmin.base.limits import PAGE_EVALUATIONS
from univmin.solving.method import ITERATIONS, PERCENT, Method
from univmin.solving.options import Option
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.teaching.fields import Fields
from univmin.ui.form import Form
from univmin.ui.line_fields import is_along_a_line, line_fields

COMMON_TOLERANCES = ("0.01", "0.001", "1e-6")
# In pixels. Two fields stand side by side.
_PANEL_WIDTH = 420
FIELD_WIDTH = 200
_TOLERANCE_WIDTH = 120


def panel(form: Form, label: str, fill: Callable[[], None]) -> None:
    """A button that opens some fields. They are made only while it is open, and cost nothing otherwise."""
    popover = st.popover(label, key=f"{form.page}.{label}", on_change="rerun")
    if popover.open:
        with popover, st.container(gap="xsmall"):
            fill()


def option_field(form: Form, option: Option, prefix: str = "", width: int = FIELD_WIDTH) -> None:
    key = prefix + option.key
    if option.kind == "switch" and option.default:
        form.switch(key, option.label, bool(option.default(None, DOUBLE)), help=option.help)
    else:
        form.text(key, option.label, placeholder="default", help=option.help, width=width)


def maximize_field(form: Form) -> None:
    form.switch("maximize", "Maximize", default=form.state.stated.get("maximize") == "true")


def optional_line(form: Form) -> None:
    """For a formula in one variable. Once they are in use, these fields stand under the formula."""
    if not is_along_a_line(form):
        with group("Along a line (optional)"):
            line_fields(form, FIELD_WIDTH, FIELD_WIDTH)


def budget_field(form: Form, method: Method, prefix: str = "") -> None:
    form.text(
        f"{prefix}max_evals",
        "Most evaluations",
        placeholder=str(method.max_evals),
        help=f"The run is cut off after this many evaluations. A page allows {PAGE_EVALUATIONS:,}.",
        width=FIELD_WIDTH,
    )


def derivative_fields(form: Form, highest: int) -> None:
    for order in range(1, highest + 1):
        label = f"Your own {FUNCTION_NAMES[order]}"
        form.text(FUNCTION_KEYS[order], label, placeholder="derived from f", width=FIELD_WIDTH)


def tolerance_buttons(form: Form, place: str) -> None:
    """`place` tells these buttons from others of the kind on the page."""
    for tolerance in COMMON_TOLERANCES:
        st.button(tolerance, key=f"{place}.{tolerance}", on_click=form.adjust, args=({"tol": tolerance},))


def group(title: str = "") -> DeltaGenerator:
    """Fields that belong together, under their heading."""
    if title:
        st.html(f'<h2 class="um-group">{title}</h2>')
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", width=_PANEL_WIDTH)


def is_stopping_rule(option: Option) -> bool:
    return option.name == "tol" or option in (ITERATIONS, PERCENT)


def stopping_fields(form: Form, options: Sequence[Option]) -> None:
    """The tolerance comes first, with the common ones beside it."""
    with group("When to stop"):
        for option in options:
            if option.name == "tol":
                option_field(form, option, width=_TOLERANCE_WIDTH)
                tolerance_buttons(form, "beside")
    with group():
        for option in (ITERATIONS, PERCENT):
            if option in options:
                option_field(form, option)


def settings_in_words(fields: Fields, options: Sequence[Option]) -> str:
    """What has been set out of sight, such as "Tolerance: 0.01. Single precision." """
    said = [f"{option.label}: {fields[option.key]}." for option in options if fields.get(option.key)]
    if fields.get("precision") == "single":
        said.append("Single precision.")
    if fields.get("max_evals"):
        said.append(f"At most {fields['max_evals']} evaluations.")
    return " ".join(said)
