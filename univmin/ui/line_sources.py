"""Where the minimax page's lines come from: a table, a file, pasted text or a seeded random set."""

import streamlit as st

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.linefiles import Lines, read_lines
from univmin.teaching.fields import lines_of
from univmin.ui.form import Form

MOST_ROWS_EDITED = 200


def _use(form: Form, text: str) -> None:
    form.replace({"lines": text, "t0": form.fields.get("t0", "")})


def _as_text(lines: Lines) -> str:
    return "\n".join(
        f"{slope!r} {intercept!r}" for slope, intercept in zip(lines.slopes, lines.intercepts, strict=True)
    )


def line_table(form: Form) -> None:
    """The table starts from the current lines, and afresh whenever they come from elsewhere."""
    source = [form.fields.get(key, "") for key in ("lines", "count", "seed")]
    if form.state.get("table source") != source:
        try:
            lines = lines_of(form.fields)
            rows = [{"slope": c, "intercept": d} for c, d in zip(lines.slopes, lines.intercepts, strict=True)]
        except InputError:
            rows = [{"slope": 0.0, "intercept": 0.0}]
        edition = form.state.get("table edition", 0) + 1
        form.state.update(
            {"table source": source, "table rows": rows[: MOST_ROWS_EDITED + 1], "table edition": edition}
        )
    if len(form.state["table rows"]) > MOST_ROWS_EDITED:
        st.write(f"The table holds up to {MOST_ROWS_EDITED} lines. Edit a larger set in its file.")
        return

    key = f"minimax.table{form.state['table edition']}"
    edited = st.data_editor(form.state["table rows"], num_rows="dynamic", key=key, width=320)
    st.caption("Each row is the line slope·t + intercept. L1 is the first.")
    if any(st.session_state[key].values()) or form.state.get("table edited") == key:
        # NaN and None are empty cells. A half-filled row is passed on, for the reader to name.
        cells = [[repr(v) if v is not None and v == v else "" for v in row.values()] for row in edited]
        text = "slope;intercept\n" + "\n".join(map(";".join, cells))
        if text != form.fields.get("lines"):
            _use(form, text)
            form.state.update({"table source": [text, "", ""], "table edited": key})
            st.rerun()


def file_or_paste(form: Form) -> InputError | None:
    """Returns why the last upload was refused, if it was."""

    def take_file() -> None:
        if (file := st.session_state["minimax.file"]) is None:
            return form.replace(form.fields)
        try:
            lines = read_lines(file.getvalue(), max_bytes=limits.PAGE_FILE_BYTES, max_lines=limits.PAGE_LINES)
        except InputError as error:
            form.state["upload"] = form.fields, error, ()
        else:
            _use(form, _as_text(lines))
            form.state["upload"] = form.fields, None, lines.remarks
        return None

    st.file_uploader("CSV, TSV, text or xlsx", key="minimax.file", on_change=take_file)
    st.text_area(
        "Or paste lines, one a row",
        key="minimax.paste",
        placeholder="y = 2x + 1\ny = -x + 4",
        on_change=lambda: _use(form, st.session_state["minimax.paste"]),
    )
    st.button("Use the pasted lines", on_click=lambda: _use(form, st.session_state["minimax.paste"]))
    fields, refusal, remarks = form.state.get("upload", (None, None, ()))
    if fields is not form.fields:
        return None
    form.remarks += remarks
    return refusal  # type: ignore[no-any-return]


def random_set(form: Form) -> None:
    count = st.text_input("Number of lines", form.fields.get("count") or "12")
    seed = st.text_input(
        "Seed", form.fields.get("seed") or "1", help="The same seed always gives the same lines."
    )
    st.button("Draw the lines", on_click=form.replace, args=({"count": count, "seed": seed, "t0": "-4"},))
