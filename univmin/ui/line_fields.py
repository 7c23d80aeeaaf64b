"""The fields for a line through a surface: its point and its direction."""

from collections.abc import Callable
from contextlib import suppress

import streamlit as st

from univmin.base.errors import InputError
from univmin.base.wording import vector
from univmin.reading.formulas import Line
from univmin.teaching.fields import LINE_KEYS, formula_of, variables_of
from univmin.ui.form import Form

# In pixels, with the label beside the box.
_POINT_WIDTH = 160
_DIRECTION_WIDTH = 260
_GRADIENT_DIGITS = 4


def typed_variables(form: Form) -> tuple[str, ...]:
    """The formula's, or while that cannot be read, those of the one that the chart still shows."""
    shown = form.state.shown.fields if form.state.shown else {}
    return variables_of(form.fields.get("f", "")) or variables_of(shown.get("f", "")) or ("x",)


def is_along_a_line(form: Form) -> bool:
    return len(typed_variables(form)) > 1 or any(form.fields.get(key) for key in LINE_KEYS)


def line_fields(form: Form, point_width: int, direction_width: int) -> None:
    form.text(
        "through",
        "Point p",
        placeholder=", ".join(typed_variables(form)),
        help="The line goes through this point. Give one number for each variable.",
        width=point_width,
    )
    form.text(
        "direction",
        "Direction d",
        placeholder=_usual_direction(form),
        help="The method searches φ(α) = f(p + α·d) for the step α, which is a multiple of d. "
        "The default is the steepest direction: −∇f at p, or +∇f when maximizing.",
        width=direction_width,
    )


def line_row(form: Form, instead: Callable[[], None] | None = None) -> None:
    """Empty for a formula in one variable, whose line is under Options until it is used."""
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", width="content", key="line"
    ):
        if instead:
            instead()
        elif is_along_a_line(form):
            line_fields(form, _POINT_WIDTH, _DIRECTION_WIDTH)


def _usual_direction(form: Form) -> str:
    with suppress(InputError):
        if isinstance(f := formula_of({**form.fields, "direction": ""}), Line):
            sign = "" if f.direction == f.surface.gradient(f.through) else "−"
            return f"{sign}∇f = {vector(f.direction, _GRADIENT_DIGITS)}"
    return "steepest"
