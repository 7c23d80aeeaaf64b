import streamlit as st

from univmin.base.errors import InputError
from univmin.teaching.lessons import Section, built_in, read_lesson
from univmin.teaching.lessons.order import listed_titles
from univmin.ui.layout import just_arrived, show_error
from univmin.ui.lesson_part import show_part
from univmin.ui.player import linked_step

OWN = "your own"
# The page once opened on this lesson, so a link with a part and no lesson means this one.
ONCE_FIRST = "golden-ratio"
state = st.session_state


def go_to(part: int) -> None:
    state.update(lesson_part=part, lesson_step=None, lesson_slider="")


def take_file() -> None:
    state.update(lesson_name=OWN if state["lesson_file"] else next(iter(built_in())))
    go_to(1)


unknown = ""
if just_arrived():
    link = st.query_params.to_dict()
    if link.get("lesson") and link["lesson"] not in built_in():
        unknown = link["lesson"]
        link = {}
    if "part" in link or "slider" in link:
        link.setdefault("lesson", ONCE_FIRST)
    part = link.get("part", "1")
    state["lesson_name"] = link.get("lesson") or next(iter(built_in()))
    go_to(int(part) if part.isascii() and part.isdigit() and len(part) < 4 else 1)
    state["lesson_step"] = linked_step() if "step" in link else None
    state["lesson_slider"] = link.get("slider", "")

titles = {
    name: title
    for name, title in listed_titles(built_in()).items()
    if built_in()[name].section is not Section.EARLIER or name == state.get("lesson_name")
}
if state.get("lesson_file"):
    titles[OWN] = "Your own lesson"
with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title("Lessons", width="content")
    name = st.selectbox(
        "Lesson",
        titles,
        format_func=titles.__getitem__,
        key="lesson_name",
        on_change=go_to,
        args=(1,),
        label_visibility="collapsed",
        width=380,
    )
    parts_row = st.container(horizontal=True, vertical_alignment="center", width="content")
    with (
        st.container(horizontal=True, horizontal_alignment="right", key="own_lesson"),
        st.popover("Write your own"),
    ):
        st.markdown("Save a lesson with **Share → Lesson file**, edit its text, and load it here.")
        st.file_uploader("Load a lesson (a TOML file)", key="lesson_file", on_change=take_file)

with st.container():
    if unknown:
        show_error(InputError(f"There is no lesson called {unknown[:60]!r}."), "This is the first lesson.")

try:
    lesson = read_lesson(state["lesson_file"].getvalue()) if name == OWN else built_in()[name]
    count = len(lesson.parts)
    number = min(max(state["lesson_part"], 1), count)
    with parts_row:
        st.button("Previous part", on_click=go_to, args=(number - 1,), disabled=number == 1)
        st.text(f"Part {number} of {count}")
        st.button("Next part", on_click=go_to, args=(number + 1,), disabled=number == count, type="primary")
    show_part(lesson, number, None if name == OWN else name, state["lesson_step"], state["lesson_slider"])
except InputError as error:
    show_error(error)
