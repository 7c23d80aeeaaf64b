"""A slider for each named constant of a formula, as in k=2; (x-k)^2."""

import math
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from univmin.base.errors import InputError
from univmin.reading.formulas import formula_or_surface
from univmin.ui.form import Form
from univmin.ui.layout import plain, remembered

MOST_SLIDERS = 6
# A slider cannot take steps for a constant of a size outside these.
SMALLEST = 1e-100
LARGEST = 1e14


@dataclass
class _Sliders:
    problem_number: int = -1
    # The value that each constant was typed with, which is the middle of its slider.
    centres: dict[str, float] = field(default_factory=dict)


def reach_of(value: float) -> tuple[float, float, float]:
    """The lowest value, the highest, and the step: as far again to each side, or 5 for an everyday number."""
    reach = 5.0 if value == 0 or 0.5 <= abs(value) <= 5 else abs(value)
    step = 10.0 ** math.floor(math.log10(reach / 20))
    return value - round(reach / step) * step, value + round(reach / step) * step, step


def _move(form: Form, name: str, key: str, step: float) -> None:
    text = form.fields.get("f", "")
    value = st.session_state[key]
    with suppress(InputError):
        for constant in formula_or_surface(text).constants:
            if constant.name == name:
                first, last = constant.span
                # Sums of steps leave crumbs, such as 1e-17 for 0.
                written = f"{round(value, 6 - math.floor(math.log10(step))) + 0.0:.12g}"
                form.adjust({"f": text[:first] + written + text[last:]})


def constant_sliders(form: Form) -> None:
    """Each keeps its range and its focus until the formula is typed anew."""
    row = st.container(horizontal=True, gap="small", width="content", key="constants")
    try:
        constants = formula_or_surface(form.fields.get("f", "")).constants
    except InputError:
        return
    sliders = remembered(f"sliders of {form.page}", _Sliders)
    if sliders.problem_number != form.state.problem_number:
        sliders.problem_number = form.state.problem_number
        sliders.centres = {
            constant.name: constant.value
            for constant in constants[:MOST_SLIDERS]
            if constant.value == 0 or SMALLEST < abs(constant.value) < LARGEST
        }
    for name, first in sliders.centres.items():
        low, high, step = reach_of(first)
        key = f"{form.page}.constant.{name}.{sliders.problem_number}"
        row.slider(
            plain(name),
            low,
            high,
            first,
            step,
            "%g",
            key,
            on_change=_move,
            args=(form, name, key, step),
            width=260,
        )
