from functools import partial

import streamlit as st

from univmin.methods import FAMILIES, METHODS
from univmin.teaching.fields import SHARED_OPTIONS, SLOTS, entrant_keys, entrants_of
from univmin.teaching.texts import text_of
from univmin.ui.form import SHORT_FIELD, Form
from univmin.ui.method_page import budget_field, derivative_fields, heading, option_field
from univmin.ui.scoreboard import show_scoreboard
from univmin.ui.sliders import constant_sliders

text = text_of("compare")
form = Form("compare")
entrants = entrants_of(form.fields)[:4]


def enter(changed: int, method: str) -> None:
    """The other entrants keep their own settings, also when they move up into an emptied slot."""
    slots = sorted((dict(enumerate(entrants_of(form.fields)[:4], 1)) | {changed: method}).items())
    chosen = [(slot, name) for slot, name in slots if name in METHODS]
    fields = {key: value for key, value in form.fields.items() if "." not in key}
    for place, (slot, name) in enumerate(chosen, 1):
        own = entrant_keys(METHODS[name]) if slot != changed else []
        fields |= {f"m{place}.{key}": form.fields.get(f"m{slot}.{key}", "") for key in own}
    form.replace({**fields, "methods": ",".join(name for _, name in chosen)})


typeset, row = heading(text.title, form)
with row:
    form.formula_field()
    form.bound_fields()
    form.text("tol", "Tolerance", placeholder="default", width=SHORT_FIELD)
    form.switch("maximize", "Maximize")
    with st.popover("Entrants"):
        for slot, column in zip(SLOTS, st.columns(4, width=700), strict=True):
            name = entrants[slot - 1] if slot <= len(entrants) and entrants[slot - 1] in METHODS else "none"
            with column:
                form.choice(f"Method {slot}", ["none", *METHODS], name, partial(enter, slot))
                if name in METHODS:
                    form.precision(f"m{slot}.precision")
                    for option in METHODS[name].options:
                        option_field(form, option, f"m{slot}.")
                    budget_field(form, METHODS[name], f"m{slot}.")
    with st.popover("Options"):
        form.text(
            "accuracy",
            "Common accuracy",
            placeholder="1e-4 or less",
            help="Costs are compared at this error in x.",
        )
        for option in SHARED_OPTIONS:
            if option.name != "tol":
                option_field(form, option)
        derivative_fields(form, 1)
constant_sliders(form)
form.play(typeset, derivatives=int(any(METHODS[name].derivatives for name in entrants if name in METHODS)))

st.header("Which method, when?")
st.markdown(text.account)
for family, names in FAMILIES.items():
    st.subheader(family)
    st.markdown("\n".join(f"- **{text_of(name).title}**, when {text_of(name).use_when}" for name in names))
show_scoreboard()
