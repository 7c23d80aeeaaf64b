"""Check my working: a place for the student's table, and the same table with each cell marked."""

import base64
import html
from collections.abc import Sequence
from dataclasses import dataclass, field

import streamlit as st

from univmin.api.checking import marker_for
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.wording import format_number
from univmin.marking.columns import roles_on_offer
from univmin.marking.headings import label
from univmin.marking.rules import RULES
from univmin.marking.verdict import SIGNS, Column, MarkedCell, Marking
from univmin.solving.record import Record
from univmin.teaching.pictures.slip import slip_picture
from univmin.ui.layout import plain, show_error

_NOT_CHECKED = "not checked"
_COLUMN_LIST_WIDTH = 150


@dataclass
class _Working:
    """What was last handed in. It outlasts the widgets, which Streamlit forgets on another page."""

    typed: str = ""
    handed_in: str | bytes | None = None
    corrections: dict[int, str | None] = field(default_factory=dict)
    # Counts what is handed in, so that the lists of columns start afresh each time.
    edition: int = 0


def _working(key: str) -> _Working:
    working: _Working = st.session_state.setdefault(f"working {key}", _Working())
    return working


def hand_in(key: str, content: str | bytes | None) -> None:
    """Have `show_marking` mark this, or with None mark nothing."""
    working = _working(key)
    working.handed_in = content
    working.corrections = {}
    working.edition += 1


def check_my_working(run: Record, key: str) -> None:
    """The fields, and under them the marking of what was last handed in under this key."""
    working_fields(key, [label(role) for role in ("k", *RULES[run.method].layouts[0].split())])
    show_marking(run, key)


def working_fields(key: str, usual_headings: Sequence[str]) -> None:
    working = _working(key)
    with st.form(f"{key}.working", border=False):
        with st.container(horizontal=True):
            text = st.text_area(
                "Your table, or your points in order",
                working.typed,
                key=f"{key}.working.text",
                placeholder="  ".join(usual_headings),
                height=150,
            )
            file = st.file_uploader(
                "Or a file: CSV, text or XLSX",
                key=f"{key}.working.file",
                max_upload_size=limits.WORKING_BYTES // 10**6,
                width=320,
            )
        if st.form_submit_button("Check", type="primary"):
            # With both given, the text counts only if it is what has just changed.
            uses_file = file is not None and (text == working.typed or not text.strip())
            hand_in(key, file.getvalue() if file and uses_file else text)
            working.typed = text


def show_marking(run: Record, key: str, *, tells_answers: bool = True) -> Marking | None:
    """The verdict, the marked table, and a way to correct how its columns were read.

    Without `tells_answers`, it says which cells are wrong, but not what they should hold.
    """
    working = _working(key)
    if working.handed_in is None:
        return None
    try:
        marking = marker_for(run).mark(working.handed_in, working.corrections)
    except InputError as error:
        show_error(error)
        if working.corrections:
            st.button("Undo my changes to the columns", on_click=hand_in, args=(key, working.handed_in))
        return None
    alert = {"right": st.success, "wrong": st.error, "unfinished": st.warning}[marking.verdict]
    alert(plain(marking.message if tells_answers else marking.hint))
    picture = _picture(run, marking) if tells_answers else ""
    st.html(f'<div class="um-marking"><div>{_table(marking, tells_answers)}</div>{picture}</div>')
    if marking.columns:
        _column_lists(run, key, marking)
    return marking


def _picture(run: Record, marking: Marking) -> str:
    if marking.miss is None:
        return ""
    source = base64.b64encode(slip_picture(run, marking.miss).encode()).decode()
    written, wanted = (format_number(number, 5) for number in (marking.miss.written, marking.miss.wanted))
    return (
        f"<figure><figcaption>{html.escape(marking.place_of_miss)}</figcaption>"
        f'<img src="data:image/svg+xml;base64,{source}" '
        f'alt="A chart of your {written} beside the method’s {wanted}">'
        "</figure>"
    )


def _cell(cell: MarkedCell, span: int, tells_answers: bool) -> str:
    sign, meaning = SIGNS[cell.status]
    mark = f'<b role="img" aria-label="{meaning}">{sign}</b>' if sign else "<b></b>"
    has_note = cell.status == "unchecked" or (cell.status == "wrong" and tells_answers)
    note = f"<small>{html.escape(cell.note)}</small>" if cell.note and has_note else ""
    return f'<td class="um-{cell.status}" colspan="{span}">{html.escape(cell.text)}{mark}{note}</td>'


def _headings(columns: Sequence[Column]) -> str:
    """How the columns were read goes without saying if each is headed by its role."""
    is_plain = all(column.role and column.heading == label(column.role) for column in columns)
    cells = (
        html.escape(column.heading) + ("" if is_plain else f"<small>{html.escape(column.label)}</small>")
        for column in columns
    )
    return "".join(f'<th scope="col">{cell}</th>' for cell in cells)


def _table(marking: Marking, tells_answers: bool) -> str:
    width = max(len(marking.columns), 1)
    head = _headings(marking.columns)
    body = "".join(
        f"<tr>{''.join(_cell(cell, width // len(row), tells_answers) for cell in row)}</tr>"
        for row in marking.rows
    )
    key = " · ".join(f"{sign} {meaning}" for sign, meaning in marking.signs)
    return (
        '<div class="um-marked" tabindex="0" role="group" aria-label="Your working, marked">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div><p>{key}</p>"
    )


def _column_lists(run: Record, key: str, marking: Marking) -> None:
    working = _working(key)
    offered = [_NOT_CHECKED, *roles_on_offer(RULES[run.method])]

    def correct(number: int, name: str) -> None:
        role = st.session_state[name]
        # Two columns cannot hold the same thing, so the one that had this role takes the other's.
        for other, column in enumerate(marking.columns, 1):
            if column.role == role:
                working.corrections[other] = marking.columns[number - 1].role
        working.corrections[number] = None if role == _NOT_CHECKED else role

    is_unclear = any(column.role is None for column in marking.columns)
    with st.expander("Correct how the columns were read", is_unclear or bool(working.corrections)):
        row = st.container(horizontal=True)
        for number, column in enumerate(marking.columns, 1):
            role = column.role or _NOT_CHECKED
            options = offered if role in offered else [role, *offered]
            name = f"{key}.working.{working.edition}.{number}.{role}"
            row.selectbox(
                plain(f"Column {number} {column.heading}"),
                options,
                options.index(role),
                format_func=label,
                key=name,
                on_change=correct,
                args=(number, name),
                width=_COLUMN_LIST_WIDTH,
            )
