from functools import partial

import streamlit as st

from univmin.methods import FAMILIES, METHODS
from univmin.teaching.fields import SHARED_OPTIONS, SLOTS, entrant_keys, entrants_of
from univmin.teaching.texts import text_of
from univmin.ui.form import Form
from univmin.ui.heading import bound_fields, examples_menu, formula_field, heading, menus, problem_line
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
from univmin.ui.scoreboard import show_scoreboard

NOBODY = "none"
# In pixels. Four fit side by side in the widest popover.
SLOT_WIDTH = 155
text = text_of("compare")
form = Form("compare")


def entrants() -> dict[int, str]:
    """The name in each slot that is taken."""
    return dict(zip(SLOTS, entrants_of(form.fields), strict=False))


def enter(changed: int, method: str) -> None:
    """The other entrants keep their own settings, also when they move up into an emptied slot."""
    slots = sorted((entrants() | {changed: method}).items())
    chosen = [(slot, name) for slot, name in slots if name in METHODS]
    fields = {key: value for key, value in form.fields.items() if "." not in key}
    for place, (slot, name) in enumerate(chosen, 1):
        if slot != changed:
            for key in entrant_keys(METHODS[name]):
                fields[f"m{place}.{key}"] = form.fields.get(f"m{slot}.{key}", "")
    form.replace({**fields, "methods": ",".join(name for _, name in chosen)})


def entrant_fields(slot: int) -> None:
    method = METHODS.get(entrants().get(slot, NOBODY))
    form.choice(
        f"Method {slot}",
        [NOBODY, *METHODS],
        method.name if method else NOBODY,
        partial(enter, slot),
        format_func=lambda name: METHODS[name].title if name in METHODS else "None",
    )
    if method is None:
        return
    prefix = f"m{slot}."
    for option in method.options:
        if not option.advanced:
            option_field(form, option, prefix)
    with group("Advanced"):
        for option in method.options:
            if option.advanced:
                option_field(form, option, prefix)
        budget_field(form, method, prefix)
        form.precision(f"{prefix}precision")


def entrants_panel() -> None:
    with st.container(horizontal=True, gap="xsmall", width=len(SLOTS) * (SLOT_WIDTH + 8)):
        for slot in SLOTS:
            with st.container(width=SLOT_WIDTH, gap="xsmall"):
                entrant_fields(slot)


def options_panel() -> None:
    maximize_field(form)
    stopping_fields(form, SHARED_OPTIONS)
    with group("Who wins"):
        form.text(
            "accuracy",
            "Common accuracy",
            placeholder="1e-4 or less",
            help="The winner is the first method whose error in x stays within this.",
            width=FIELD_WIDTH,
        )
    optional_line(form)
    with group("Advanced"):
        for option in SHARED_OPTIONS:
            if not is_stopping_rule(option):
                option_field(form, option)
        derivative_fields(form, 1)


with heading(text.title):
    formula_field(form)
    bound_fields(form)
    with menus():
        panel(form, "Methods to race", entrants_panel)
        examples_menu(form)
        panel(form, "Options", options_panel)
problem_line(form, SHARED_OPTIONS)
uses_slopes = any(METHODS[name].derivatives for name in entrants().values() if name in METHODS)
show_result(form, derivatives=1 if uses_slopes else 0)

st.header("Which method, when?")
advice = [text.account]
for family, names in FAMILIES.items():
    advice.append(f"\n### {family}")
    advice += [f"- **{text_of(name).title}**, when {text_of(name).use_when}" for name in names]
st.markdown("\n".join(advice))
show_scoreboard()
