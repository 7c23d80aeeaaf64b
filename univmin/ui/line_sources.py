"""Where the minimax page's lines come from: a table, a file, pasted text or a seeded random set."""

import math
from dataclasses import dataclass, field

import streamlit as st

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.linefiles import Lines, read_lines
from univmin.teaching.fields import Fields, lines_of
from univmin.ui.form import Form
from univmin.ui.layout import remembered

MOST_ROWS_EDITED = 200


@dataclass
class _Table:
    # The fields lines, count and seed that the table stands for.
    source: list[str] = field(default_factory=list)
    rows: list[dict[str, float]] = field(default_factory=list)
    # A new edition is a new widget, which starts from `rows`.
    edition: int = 0
    edited: bool = False


@dataclass
class _Upload:
    """What came of the last upload. It is told for as long as the page has these very fields."""

    fields: Fields | None = None
    refusal: InputError | None = None
    remarks: tuple[str, ...] = ()


def _use(form: Form, text: str) -> None:
    form.replace({"lines": text, "t0": form.fields.get("t0", "")})


def _as_text(lines: Lines) -> str:
    return "\n".join(
        f"{slope!r} {intercept!r}" for slope, intercept in zip(lines.slopes, lines.intercepts, strict=True)
    )


def _rows_of(fields: Fields) -> list[dict[str, float]]:
    try:
        lines = lines_of(fields)
    except InputError:
        return [{"slope": 0.0, "intercept": 0.0}]
    pairs = zip(lines.slopes, lines.intercepts, strict=True)
    return [{"slope": slope, "intercept": intercept} for slope, intercept in pairs]


def _cell_text(value: float | None) -> str:
    return "" if value is None or math.isnan(value) else repr(value)


def line_table(form: Form) -> None:
    """The table starts from the current lines, and afresh whenever they come from elsewhere."""
    table = remembered("table of lines", _Table)
    source = [form.fields.get(key, "") for key in ("lines", "count", "seed")]
    if table.source != source:
        table.source = source
        table.rows = _rows_of(form.fields)[: MOST_ROWS_EDITED + 1]
        table.edition += 1
        table.edited = False
    if len(table.rows) > MOST_ROWS_EDITED:
        st.write(f"The table holds up to {MOST_ROWS_EDITED} lines. Edit a larger set in its file.")
        return

    key = f"minimax.table{table.edition}"
    rows = st.data_editor(table.rows, num_rows="dynamic", key=key, width=320)
    st.caption("Each row is the line slope·t + intercept. The chart calls the first one L1.")
    if table.edited or any(st.session_state[key].values()):
        # A half-filled row is passed on, so that the error message can name it.
        text = "slope;intercept\n" + "\n".join(";".join(map(_cell_text, row.values())) for row in rows)
        if text != form.fields.get("lines"):
            _use(form, text)
            table.source = [text, "", ""]
            table.edited = True
            st.rerun()


def file_or_paste(form: Form) -> InputError | None:
    """Returns why the last upload was refused, if it was."""
    upload = remembered("upload of lines", _Upload)

    def take_file() -> None:
        upload.refusal = None
        upload.remarks = ()
        file = st.session_state["minimax.file"]
        if file is None:
            return
        try:
            lines = read_lines(file.getvalue(), max_bytes=limits.PAGE_FILE_BYTES, max_lines=limits.PAGE_LINES)
        except InputError as error:
            upload.refusal = error
        else:
            _use(form, _as_text(lines))
            upload.remarks = tuple(lines.remarks)
        upload.fields = form.fields

    st.file_uploader("CSV, TSV, text or xlsx", key="minimax.file", on_change=take_file)
    st.text_area(
        "Or paste lines, one a row",
        key="minimax.paste",
        placeholder="y = 2x + 1\ny = -x + 4",
        on_change=lambda: _use(form, st.session_state["minimax.paste"]),
    )
    st.button("Use the pasted lines", on_click=lambda: _use(form, st.session_state["minimax.paste"]))
    if upload.fields is not form.fields:
        return None
    form.remarks += upload.remarks
    return upload.refusal


def random_set(form: Form) -> None:
    count = st.text_input("Number of lines", form.fields.get("count") or "12")
    seed = st.text_input(
        "Seed", form.fields.get("seed") or "1", help="The same seed always gives the same lines."
    )
    st.button("Draw the lines", on_click=form.replace, args=({"count": count, "seed": seed, "t0": "-4"},))
