"""One part of a lesson: its text, slider and question, beside the player."""

import zlib

import streamlit as st

from univmin.reading.formulas import formula
from univmin.teaching.lessons import Lesson, Quiz, Slider
from univmin.ui.layout import plain, prose, typeset_formula
from univmin.ui.player import packed_script, show_player


def _slide(slider: Slider, key: str) -> float:
    if key not in st.session_state:
        try:
            linked = float(st.query_params.get("slider", "nan"))
        except ValueError:
            linked = slider.value
        st.session_state[key] = linked if slider.min <= linked <= slider.max else slider.value
    return round(
        st.slider(plain(slider.label), slider.min, slider.max, step=slider.step, format="%g", key=key), 12
    )


def _ask(quiz: Quiz, key: str) -> None:
    choice = st.radio(f"**{plain(quiz.prompt)}**", quiz.choices, None, format_func=plain, key=key)
    if choice == quiz.answer:
        st.success(f"**Right.** {plain(quiz.why)}")
    elif choice is not None:
        st.warning(f"**Not quite.** {plain(quiz.answer)}. {plain(quiz.why)}")


def show_part(lesson: Lesson, number: int, name: str | None, step: int | None) -> None:
    """`name` is the lesson's name in links, if it has one."""
    part, visit = lesson.parts[number - 1], f"{zlib.crc32(lesson.source.encode())}.{number}"
    fields, query = dict(part.fields), {"lesson": name or "", "part": str(number)}
    words, picture = st.columns([1, 2.5], gap="medium")
    # Streamlit replaces elements by position. Each piece keeps its place, used or not, or else the
    # last part's text would linger beside this one's until the run is computed.
    title, typeset, text, slider, question = (
        words.container(key=key) for key in ("title", "typeset", "text", "slider", "question")
    )
    if name is None:
        title.header(plain(lesson.title))
    if "f" in fields:
        typeset.markdown(typeset_formula(formula(fields["f"])))
    with text:
        prose(part.text)
    if part.slider:
        with slider:
            query["slider"] = fields[part.slider.field] = repr(_slide(part.slider, f"slider {visit}"))
    if part.question:
        with question:
            _ask(part.question, f"question {visit}")
    with picture, st.container(key="lesson_player"):
        packed = packed_script(part.method, fields)
        opening = part.opening_step(fields) if step is None else step
        show_player(packed, query if name else None, opening, compact=True, visit=visit)
