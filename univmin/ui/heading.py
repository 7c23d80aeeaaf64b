"""The two rows above the player: the title with the fields, and a line that says what is being solved."""

import html
from collections.abc import Callable, Sequence
from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from univmin.base.errors import InputError
from univmin.reading.formulas import Formula
from univmin.solving.options import Option
from univmin.teaching.fields import formula_of, switch
from univmin.ui.form import Form
from univmin.ui.layout import plain, typeset_formula
from univmin.ui.line_fields import is_along_a_line, line_row, typed_variables
from univmin.ui.options import option_field, settings_in_words, tolerance_buttons
from univmin.ui.sliders import constant_sliders

# Widths in pixels. A field in the row has its label beside it.
_NUMBER_WIDTH = 76
_POINTS_WIDTH = 130
_LETTER_WIDTH = 7
_MOST_VARIABLES_LISTED = 3
# With none of these, a run may go on to the limit of the arithmetic.
_STOPPING_KEYS = ("tol", "iterations", "percent", "n")


def heading(title: str) -> DeltaGenerator:
    """Returns the row for the fields, which a phone keeps folded away until it is asked for."""
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="heading"):
        st.title(title, width="content", anchor=False)
        st.html('<details class="um-fold"><summary>Change</summary></details>', width="content")
        return st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="fields")


def menus() -> DeltaGenerator:
    """The right end of the row of fields."""
    return st.container(horizontal=True, gap="xsmall", width="content", key="menus")


def _read_formula(form: Form) -> Formula | None:
    """The typed formula, or while that cannot be read, the one that the chart still shows."""
    with suppress(InputError):
        return formula_of(form.fields)
    return formula_of(form.state.shown.fields) if form.state.shown else None


def formula_field(form: Form) -> None:
    variables = ", ".join(f"<i>{html.escape(name)}</i>" for name in _shortened(typed_variables(form)))
    classes = "um-f um-along" if is_along_a_line(form) else "um-f"
    st.html(f'<span class="{classes}" aria-hidden="true"><i>f</i>({variables}) =</span>', width="content")
    form.text("f", "Formula f", placeholder="x^2 - sin x", label_visibility="collapsed")


def _shortened(variables: Sequence[str]) -> Sequence[str]:
    return variables if len(variables) <= _MOST_VARIABLES_LISTED else (variables[0], "…", variables[-1])


def bound_fields(form: Form) -> None:
    """style.css writes "from" and "to" before them."""
    start = "α from" if is_along_a_line(form) else "from"
    for key, label, word in (("a", "Lower bound a", start), ("b", "Upper bound b", "to")):
        stated = form.state.stated.get(key)
        form.text(key, label, placeholder=stated, width=labelled_width(word), label_visibility="collapsed")


def labelled_width(label: str, box_width: int = _NUMBER_WIDTH) -> int:
    return box_width + _LETTER_WIDTH * (len(label) + 1)


def start_field(form: Form, option: Option) -> None:
    """An option that stands in the row. The extra letters are room for its help mark."""
    box_width = _POINTS_WIDTH if option.kind == "points" else _NUMBER_WIDTH
    option_field(form, option, width=labelled_width(f"{option.label} (?)", box_width))


def examples_menu(form: Form) -> None:
    examples = {example.name: example.fields for example in form.state.examples}
    key = f"{form.page}.examples"
    st.menu_button(
        "Examples",
        list(examples),
        key=key,
        format_func=plain,
        on_click=lambda: form.replace(examples[st.session_state[key]]),
    )


def maximizes(form: Form) -> bool:
    try:
        return switch({**form.state.stated, **form.state.filled}.get("maximize", "false"), "maximize")
    except InputError:
        return False


def problem_line(
    form: Form, options: Sequence[Option] = (), problem: str = "", choices: Callable[[], None] | None = None
) -> None:
    """The typeset problem with its sliders, then an example's reason or what is set among these `options`.

    `problem` is Markdown, for a page that has no formula in one variable. Such a page may put its own
    `choices` where a line has its fields.
    """
    if not problem and (f := _read_formula(form)):
        problem = typeset_formula(f)
        if maximizes(form):
            problem = f"Maximize {problem}"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="problem"):
        line_row(form, choices)
        st.container(key="typeset", width="content").markdown(problem)
        constant_sliders(form)
        if example := form.state.example:
            said = f"<b>{html.escape(example.name)}.</b> {html.escape(example.why)}"
            st.html(f'<p class="um-reason">{said}</p>')
            return
        said = settings_in_words(form.fields, options)
        st.html(f'<p class="um-reason">{html.escape(said)}</p>')
        has_a_stop = any(form.fields.get(key) for key in _STOPPING_KEYS)
        if not has_a_stop and not choices and any(option.name == "tol" for option in options):
            _offer_tolerances(form)


def _offer_tolerances(form: Form) -> None:
    row = st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", width="content", key="tolerances"
    )
    with row:
        st.html('<p class="um-reason">Set a tolerance:</p>', width="content")
        tolerance_buttons(form, "offered")
