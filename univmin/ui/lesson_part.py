"""One part of a lesson: its text, slider and question, beside the player."""

import re
import zlib
from functools import cache, lru_cache
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st

from univmin.exports.course.lessons import lesson_file
from univmin.methods import METHODS
from univmin.player import joined_modules, player_file
from univmin.teaching.lessons import Lesson, built_in, read_lesson
from univmin.teaching.lessons.order import Link, onward_links
from univmin.teaching.lessons.words import Words, typeset_problem, words_of
from univmin.teaching.texts import text_of
from univmin.ui.downloads import Download
from univmin.ui.layout import plain
from univmin.ui.player import packed_script, show_player

_WORDS = "lesson_words"


@cache
def _mount_script() -> str:
    source = Path(__file__).with_name("lesson_mount.js").read_text(encoding="utf-8")
    return joined_modules("course/lesson.js") + re.sub(r"^import .*", "", source, flags=re.MULTILINE)


def _slid(visit: str) -> object:
    """Where the learner left this part's slider, or None."""
    slid = st.session_state.get(_WORDS, {}).get("slid")
    return slid.get(visit) if isinstance(slid, dict) else None


def _show_words(words: Words, visit: str) -> None:
    component = st.components.v2.component(
        "univmin_lesson", js=_mount_script(), css=player_file("course/lesson.css"), isolate_styles=False
    )
    component(key=_WORDS, data={"words": words, "visit": visit}, on_slid_change=lambda: None)


@lru_cache(maxsize=4)
def _file(source: str) -> str:
    return lesson_file(read_lesson(source.encode()))


def _downloads(lesson: Lesson, name: str) -> list[Download]:
    return [
        Download(
            f"univmin-{name}.html",
            "Interactive lesson (HTML)",
            "All its parts in one file, which needs no server.",
            lambda: _file(lesson.source).encode(),
        ),
        Download(
            f"{name}.toml",
            "Lesson file, to edit (TOML)",
            "Plain text. Load it again under Write your own.",
            lesson.source.encode,
        ),
    ]


def _practice_link(page: str, lesson: Lesson) -> Link:
    """A page that has no practice problems opens on the lesson's last problem, for the student to change."""
    title = text_of(page).title
    if page in METHODS:
        return Link(f"Practice: {title}", f"practice?method={page}")
    problems = [part.fields for part in lesson.parts if part.method == page]
    address = f"{page}?{urlencode(problems[-1])}" if problems else page
    return Link(f"Try problems of your own: {title}", address)


def _closing_links(lesson: Lesson, name: str | None) -> list[Link]:
    onward = onward_links(name, built_in(), "lessons?lesson={}".format) if name else []
    return [*(_practice_link(page, lesson) for page in lesson.practice), *onward]


def show_part(lesson: Lesson, number: int, name: str | None, step: int | None, slider: str = "") -> None:
    """`name` is the lesson's name in links, if it has one. `step` and `slider` are what a link asked for."""
    part = lesson.parts[number - 1]
    visit = f"{zlib.crc32(lesson.source.encode())}-{number}"
    fields = dict(part.fields)
    query = {"lesson": name or "", "part": str(number)}
    words = {**words_of(lesson, number, _closing_links(lesson, name)), "problem": typeset_problem(fields)}
    left, right = st.columns([1, 2.25], gap="small")
    # Streamlit replaces elements by position. Each piece keeps its place, used or not, or else the
    # last part's text would linger beside this one's until the run is computed.
    title = left.container()
    text = left.container()
    if name is None:
        title.header(plain(lesson.title))
    if part.slider:
        slid = _slid(visit)
        value = words["slider"]["value"] = part.slider.held(slider if slid is None else slid)
        query["slider"] = fields[part.slider.field] = repr(value)
    with text:
        _show_words(words, visit)
    with right:
        packed = packed_script(part.method, fields)
        opening = part.opening_step(fields) if step is None else step
        show_player(
            packed,
            query if name else None,
            opening,
            compact=True,
            visit=visit,
            downloads=_downloads(lesson, name or "lesson"),
        )
