"""Check my working: a place for the student's table, and the same table with each cell marked."""

import html
from dataclasses import dataclass, field

import streamlit as st

from univmin.api.checking import marker_for
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.marking.columns import roles_on_offer
from univmin.marking.headings import label
from univmin.marking.rules import RULES
from univmin.marking.verdict import SIGNS, MarkedCell, Marking
from univmin.solving.record import Record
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


def check_my_working(run: Record, key: str) -> Marking | None:
    """The fields, and under them the marking of what was last handed in under this key."""
    working = _working(key)
    with st.form(f"{key}.working", border=False):
        with st.container(horizontal=True):
            text = st.text_area(
                "Your table, or your points in order",
                working.typed,
                key=f"{key}.working.text",
                placeholder="  ".join(label(role) for role in ("k", *RULES[run.method].layouts[0].split())),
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
    return show_marking(run, key)


def show_marking(run: Record, key: str) -> Marking | None:
    """The verdict, the marked table, and a way to correct how its columns were read."""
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
    alert(plain(marking.message))
    st.html(_table(marking))
    if marking.columns:
        _column_lists(run, key, marking)
    return marking


def _cell(cell: MarkedCell, span: int) -> str:
    sign, meaning = SIGNS[cell.status]
    mark = f'<b role="img" aria-label="{meaning}">{sign}</b>' if sign else "<b></b>"
    note = f"<small>{html.escape(cell.note)}</small>" if cell.note and cell.status != "follows" else ""
    return f'<td class="um-{cell.status}" colspan="{span}">{html.escape(cell.text)}{mark}{note}</td>'


def _table(marking: Marking) -> str:
    width = max(len(marking.columns), 1)
    head = "".join(
        f'<th scope="col">{html.escape(column.heading)}<small>{html.escape(column.label)}</small></th>'
        for column in marking.columns
    )
    body = "".join(
        f"<tr>{''.join(_cell(cell, width // len(row)) for cell in row)}</tr>" for row in marking.rows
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
