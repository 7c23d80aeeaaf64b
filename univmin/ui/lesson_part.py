"""One part of a lesson: its text, slider and question, beside the player."""

import re
import zlib
from functools import cache, lru_cache, partial
from pathlib import Path

import streamlit as st

from univmin.base.errors import InputError
from univmin.exports.course.lessons import check_runs, lesson_file
from univmin.player import joined_modules, player_file
from univmin.teaching.lessons import Lesson, read_lesson
from univmin.teaching.lessons.words import Words, typeset_problem, words_of
from univmin.ui.layout import plain
from univmin.ui.player import packed_script, show_player

_WORDS = "lesson_words"


@cache
def _mount_script() -> str:
    source = Path(__file__).with_name("lesson_mount.js").read_text(encoding="utf-8")
    return joined_modules("lesson.js") + re.sub(r"^import .*", "", source, flags=re.MULTILINE)


def _slid(visit: str) -> object:
    """Where the learner left this part's slider, or None."""
    slid = st.session_state.get(_WORDS, {}).get("slid")
    return slid.get(visit) if isinstance(slid, dict) else None


def _show_words(words: Words, visit: str) -> None:
    component = st.components.v2.component(
        "univmin_lesson", js=_mount_script(), css=player_file("lesson.css"), isolate_styles=False
    )
    component(key=_WORDS, data={"words": words, "visit": visit}, on_slid_change=lambda: None)


@lru_cache(maxsize=4)
def _file(source: str) -> str:
    return lesson_file(read_lesson(source.encode()))


@lru_cache(maxsize=32)
def _fault(source: str) -> str:
    try:
        check_runs(read_lesson(source.encode()))
    except InputError as error:
        return str(error)
    return ""


def _offer_file(lesson: Lesson, name: str | None) -> None:
    # The file is made after the click, when it is too late to say what is wrong with a loaded lesson.
    if name is None and (fault := _fault(lesson.source)):
        st.warning(plain(f"This lesson cannot be saved as an HTML file yet. {fault}"))
        return
    make, file_name = partial(_file, lesson.source), f"univmin-{name or 'lesson'}.html"
    st.download_button("Lesson as one HTML file", make, file_name, "text/html", on_click="ignore")


def show_part(lesson: Lesson, number: int, name: str | None, step: int | None, slider: str = "") -> None:
    """`name` is the lesson's name in links, if it has one. `step` and `slider` are what a link asked for."""
    part, visit = lesson.parts[number - 1], f"{zlib.crc32(lesson.source.encode())}-{number}"
    fields, query = dict(part.fields), {"lesson": name or "", "part": str(number)}
    words = {**words_of(lesson, number), "problem": typeset_problem(fields)}
    left, right = st.columns([1, 2.5], gap="medium")
    # Streamlit replaces elements by position. Each piece keeps its place, used or not, or else the
    # last part's text would linger beside this one's until the run is computed.
    title, text, file = (left.container() for _ in range(3))
    if name is None:
        title.header(plain(lesson.title))
    if part.slider:
        slid = _slid(visit)
        value = words["slider"]["value"] = part.slider.held(slider if slid is None else slid)
        query["slider"] = fields[part.slider.field] = repr(value)
    with text:
        _show_words(words, visit)
    with right, st.container(key="lesson_player"):
        packed = packed_script(part.method, fields)
        opening = part.opening_step(fields) if step is None else step
        show_player(packed, query if name else None, opening, compact=True, visit=visit)
    with file:
        _offer_file(lesson, name)
