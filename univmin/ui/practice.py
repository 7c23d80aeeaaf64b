"""The parts of the Practice page: the question, the table to fill in, the hint and the solution."""

import html
from dataclasses import dataclass, field
from urllib.parse import urlencode

import streamlit as st

from univmin.exports.sheets import sheet_files, zipped
from univmin.practice.question import Question
from univmin.practice.solution import ROUNDING_NOTE, solution_of
from univmin.practice.variants import VARIANTS, Variant
from univmin.teaching.pictures.typeset import html_text
from univmin.ui.downloads import Download, send
from univmin.ui.layout import grid, remembered
from univmin.ui.working import hand_in

_CLASS_SIZE = 30
# In pixels.
_COUNTER_WIDTH = 20
_CELL_WIDTH = 92
_CHOICE_WIDTH = 185


@dataclass
class Attempt:
    """How far the student has got with one variant. It outlasts a visit to another page."""

    key: str
    cells: dict[tuple[int, str], str] = field(default_factory=dict)
    has_hint: bool = False
    has_solution: bool = False


def attempt_at(variant: Variant) -> Attempt:
    key = f"practice.{variant.method}.{variant.seed}"
    return remembered(key, lambda: Attempt(key))


def paragraph(text: str, lead: str = "") -> None:
    st.html(f'<p class="um-set"><b>{html.escape(lead)}</b> {html_text(text)}</p>')


def table_to_fill_in(question: Question, attempt: Attempt) -> None:
    """Pressing Check hands the table in, under the attempt's key."""
    with st.form(f"{attempt.key}.table", border=False):
        with st.container(gap="xxsmall", key="boxes"):
            with st.container(horizontal=True, gap="xxsmall"):
                st.html("<span></span>", width=_COUNTER_WIDTH)
                for column, heading in zip(question.columns, question.headings[1:], strict=True):
                    st.html(f"<span>{html_text(heading)}</span>", width=_width(question, column))
            rows = [_row(question, attempt, number) for number in range(1, question.row_count + 1)]
        if not st.form_submit_button("Check", type="primary"):
            return
    attempt.cells = {
        (number, column): text for number, row in enumerate(rows, 1) for column, text in row.items()
    }
    if not any(attempt.cells.values()):
        st.info("Fill in the first row, or more, and then press Check.")
        hand_in(attempt.key, None)
        return
    lines = [question.headings, *([str(number), *row.values()] for number, row in enumerate(rows, 1))]
    hand_in(attempt.key, "\n".join("\t".join(line) for line in lines))


def _is_choice(question: Question, column: str) -> bool:
    return bool(question.choices) and column == question.columns[-1]


def _width(question: Question, column: str) -> int:
    return _CHOICE_WIDTH if _is_choice(question, column) else _CELL_WIDTH


def _row(question: Question, attempt: Attempt, number: int) -> dict[str, str]:
    cells = {}
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall"):
        st.html(f"<span>{number}</span>", width=_COUNTER_WIDTH)
        for column, heading in zip(question.columns, question.headings[1:], strict=True):
            label = f"Row {number}, {heading}"
            key = f"{attempt.key}.{number}.{column}"
            before = attempt.cells.get((number, column), "")
            if _is_choice(question, column):
                index = question.choices.index(before) if before else None
                text = st.selectbox(
                    label,
                    question.choices,
                    index,
                    key=key,
                    placeholder="",
                    label_visibility="collapsed",
                    width=_CHOICE_WIDTH,
                )
            else:
                text = st.text_input(
                    label,
                    before,
                    key=key,
                    autocomplete="off",
                    label_visibility="collapsed",
                    width=_CELL_WIDTH,
                )
            cells[column] = " ".join((text or "").split())
    return cells


def show_solution(variant: Variant, question: Question) -> None:
    solution = solution_of(variant)
    st.header("Solution", anchor=False)
    for derivative in solution.derivatives:
        st.markdown(f"${derivative}$")
    for number, lines in enumerate(solution.iterations, 1):
        paragraph("\n".join(lines), f"Iteration {number}.")
    with st.container(key="solved"):
        grid("The solution’s table", question.headings, [list(map(html_text, row)) for row in solution.rows])
    paragraph(f"{solution.answer_in_words}.\n{ROUNDING_NOTE}", "Answer.")
    st.link_button("Step through it on the chart", f"{variant.method}?{urlencode(variant.fields)}")


def sheets_menu(first: Variant) -> None:
    with st.popover("Sheets for a class"), st.form("sheets", border=False):
        st.markdown(
            f"A question sheet and a worked solution for each student, from variant {first.seed} on, "
            "with one answer key. Each comes as HTML and as LaTeX."
        )
        count = st.number_input("Number of students", 1, VARIANTS, _CLASS_SIZE, width=200)
        is_asked = st.form_submit_button("Download (ZIP)", type="primary")
    if is_asked:
        name = f"univmin-{first.method}-sheets.zip"
        send(Download(name, "", "", lambda: zipped(sheet_files(first, count))))
