"""What a form leads to: the player, with messages above it and the derivatives under it."""

from collections.abc import Iterator

import streamlit as st

from univmin.base.errors import InputError
from univmin.reading.formulas import PointNeeded, formula, formula_or_surface
from univmin.solving.orders import derivative_keys
from univmin.teaching.fields import Fields, formula_of
from univmin.ui.downloads import result_downloads
from univmin.ui.form import Form
from univmin.ui.form_state import Shown
from univmin.ui.layout import plain, show_error, typeset_formula
from univmin.ui.player import is_linkable, packed_script, show_player


def _hints(fields: Fields, derivatives: int) -> Iterator[str]:
    """How the formulas were read, where they could have been read otherwise."""
    if "f" in fields:
        yield from formula_or_surface(fields["f"]).hints
    for key in derivative_keys(derivatives):
        if key in fields:
            yield from formula(fields[key]).reading_hints


def _show_derivatives(fields: Fields, derivatives: int) -> None:
    f = formula_of(fields)
    for order, key in enumerate(derivative_keys(derivatives), 1):
        if key in fields:
            f = formula(fields[key])
            origin = "as you typed it."
        else:
            notes = f.kink_notes if order == 1 else ()
            f = f.derivative
            origin = " ".join([f"derived from {f.letter}.", *notes])
        st.markdown(f"{typeset_formula(f, order)}, {plain(origin)}")


def _run(form: Form, derivatives: int) -> None:
    fields = form.state.filled
    form.state.shown = Shown(fields, packed_script(form.page, fields, form.state.held, editable=True))
    form.carry_problem()
    for remark in (*form.remarks, *_hints(fields, derivatives)):
        st.info(plain(remark))


def show_result(form: Form, derivatives: int = 0, refusal: InputError | None = None) -> None:
    """Run the fields and show the player. After an error or a `refusal` the last good chart stays."""
    state = form.state
    with st.container():
        try:
            if refusal:
                raise refusal
            _run(form, derivatives)
        except InputError as error:
            consequence = "The chart still shows the last input that worked." if state.shown else ""
            show_error(error, consequence, st.warning if isinstance(error, PointNeeded) else st.error)
    shown = state.shown
    query = state.filled if is_linkable(state.filled) else None
    downloads = []
    if shown:
        is_race = state.kind.is_race(shown.fields)
        downloads = result_downloads(
            form.page,
            lambda: state.kind.result(shown.fields),
            is_race=is_race,
            is_descent=state.kind.is_descent,
        )
    show_player(shown.script if shown else "", query, state.step, visit=str(state.visit), downloads=downloads)
    # A fixed place, so that nothing below it shows twice while the page is redrawn.
    with st.container(gap="xsmall", key="under_player"):
        if shown and query is None:
            st.caption("This input is too long for a link. To pass it on, save a file from the Share menu.")
        if shown and derivatives:
            _show_derivatives(shown.fields, derivatives)
