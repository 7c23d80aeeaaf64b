import streamlit as st

from univmin.base.errors import InputError
from univmin.methods import METHODS
from univmin.practice.question import question_of
from univmin.practice.variants import PRACTISED, Variant, variant_of
from univmin.ui.layout import just_arrived, remembered, show_error
from univmin.ui.practice import attempt_at, paragraph, sheets_menu, show_solution, table_to_fill_in
from univmin.ui.working import show_marking, working_fields

state = st.session_state
# The last variant that was posed. It stays while the fields hold something else that cannot be read.
posed = remembered("posed variant", lambda: {"variant": Variant("golden", 1)})


def pose(variant: Variant) -> None:
    state.update(practice_method=variant.method, practice_seed=str(variant.seed))


fault = None
if just_arrived() or "practice_method" not in state:
    link = st.query_params.to_dict()
    last = posed["variant"]
    try:
        pose(variant_of(link.get("method") or last.method, link.get("seed") or last.seed))
    except InputError as error:
        fault = error
        pose(last)

with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title("Practice", width="content", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="fields"):
        method = st.selectbox(
            "Method",
            PRACTISED,
            format_func=lambda name: METHODS[name].title,
            key="practice_method",
            label_visibility="collapsed",
            width=250,
        )
        seed = st.text_input("Variant", key="practice_seed", autocomplete="off", width=150)
        try:
            posed["variant"] = variant_of(method, seed)
        except InputError as error:
            fault = error
        variant = posed["variant"]
        with st.container(horizontal=True, width="content", key="menus"):
            sheets_menu(variant)

with st.container():
    if fault:
        show_error(fault, f"This is {variant.title}.")
st.query_params.from_dict({"method": variant.method, "seed": str(variant.seed)})

question = question_of(variant)
attempt = attempt_at(variant)
with st.container(gap="xsmall", key="practice"):
    st.markdown(f"$\\displaystyle {question.function}$")
    paragraph(question.task)
    paragraph(question.notes)
    to_fill_in, to_paste = st.tabs(["Fill in the table", "Paste it, or choose a file"])
    with to_fill_in:
        table_to_fill_in(question, attempt)
    with to_paste:
        working_fields(attempt.key, question.headings)
    with st.container(gap="xsmall"):
        marking = show_marking(variant.run, attempt.key, tells_answers=attempt.has_solution)
    is_right = marking is not None and marking.verdict == "right"

    with st.container(gap="xsmall"):
        if attempt.has_hint:
            paragraph(question.hint, "Hint.")
        if attempt.has_solution:
            show_solution(variant, question)
    with st.container(horizontal=True, gap="xsmall"):
        if not (attempt.has_hint or attempt.has_solution or is_right):
            st.button("Give me a hint", on_click=setattr, args=(attempt, "has_hint", True))
        elif not attempt.has_solution:
            st.button("Show the solution", on_click=setattr, args=(attempt, "has_solution", True))
        st.button(
            "Another problem",
            on_click=pose,
            args=(Variant(variant.method, variant.seed + 1),),
            type="primary" if is_right or attempt.has_solution else "secondary",
        )
