"""Where the minimax page's lines come from: a table, a file, pasted text, a seeded random set or a game."""

import math
from dataclasses import dataclass, field

import streamlit as st

from univmin.base.errors import InputError
from univmin.reading.linefiles import Lines, Payoffs, read_payoffs
from univmin.teaching.fields import Fields, is_matrix_game, lines_of, page_lines
from univmin.ui.form import Form
from univmin.ui.layout import remembered

MOST_ROWS_EDITED = 200
# What stays when other lines are given.
_OPTION_KEYS = ("t0", "a", "b", "maximize")
# In pixels.
_MATRIX_WIDTH = 460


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

    content: bytes = b""
    fields: Fields | None = None
    refusal: InputError | None = None
    remarks: tuple[str, ...] = ()


def _use(form: Form, text: str) -> None:
    form.replace({"lines": text, **{key: form.fields.get(key, "") for key in _OPTION_KEYS}})


def _as_text(lines: Lines) -> str:
    return "\n".join(
        f"{slope!r} {intercept!r}" for slope, intercept in zip(lines.slopes, lines.intercepts, strict=True)
    )


def _matrix_text(table: Payoffs) -> str:
    rows = [[repr(payoff).removesuffix(".0") for payoff in row] for row in table.matrix]
    if all(table.row_labels) or table.column_labels:
        labels = zip(table.row_labels, rows, strict=True)
        rows = [[label or str(number), *row] for number, (label, row) in enumerate(labels, 1)]
        numbers = map(str, range(1, len(table.matrix[0]) + 1))
        rows.insert(0, ["", *(table.column_labels or numbers)])
    return "\n".join("\t".join(" ".join(cell.split()) for cell in row) for row in rows)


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


def shows_a_game(form: Form) -> bool:
    try:
        return is_matrix_game(form.fields)
    except InputError:
        return False  # The run reports the fault.


def _upload() -> _Upload:
    return remembered("upload of lines", _Upload)


def _read_upload(form: Form) -> None:
    upload = _upload()
    upload.refusal = None
    upload.remarks = ()
    try:
        if shows_a_game(form):
            table = read_payoffs(upload.content)
            form.replace({"lines": _matrix_text(table), "game": "true"})
            upload.remarks = table.remarks
        else:
            lines = page_lines(upload.content)
            _use(form, _as_text(lines))
            upload.remarks = lines.remarks
    except InputError as error:
        upload.refusal = error
    upload.fields = form.fields


def _file_field(form: Form, key: str) -> None:
    def take_file() -> None:
        _upload().fields = None
        if file := st.session_state[key]:
            _upload().content = file.getvalue()
            _read_upload(form)

    st.file_uploader("CSV, TSV, text or xlsx", key=key, on_change=take_file)


def upload_refusal(form: Form) -> InputError | None:
    """Why the last upload was refused, if it was. What was noticed in it joins the form's remarks."""
    upload = _upload()
    if upload.fields is not form.fields:
        return None
    form.remarks += upload.remarks
    return upload.refusal


def lines_or_game(form: Form) -> None:
    """The user's own text or file is read again in the other way. An example gives way to another."""
    is_game = shows_a_game(form)

    def change() -> None:
        from_a_file = _upload().fields is form.fields
        if form.state.example or form.fields.get("count"):
            examples = (example.fields for example in form.state.examples)
            form.replace(next(fields for fields in examples if is_matrix_game(fields) != is_game))
        else:
            form.replace({"lines": form.fields.get("lines", ""), "game": "" if is_game else "true"})
        if from_a_file:
            _read_upload(form)

    st.segmented_control(
        "What the numbers are",
        ("Lines", "Game"),
        default="Game" if is_game else "Lines",
        required=True,
        key=f"minimax.kind.{form.state.edition}",
        on_change=change,
        label_visibility="collapsed",
    )


def payoff_fields(form: Form) -> None:
    form.long_text("lines", "What the column player pays the row player", height=150, width=_MATRIX_WIDTH)
    st.caption("Type or paste two rows, or two columns. Labels and fractions such as 1/3 are welcome.")
    # A click takes the focus from the text, which sends it.
    st.button("Solve the game")
    _file_field(form, "minimax.game_file")


def file_or_paste(form: Form) -> None:
    _file_field(form, "minimax.file")
    st.text_area(
        "Or paste lines, one a row",
        key="minimax.paste",
        placeholder="y = 2x + 1\ny = -x + 4",
        on_change=lambda: _use(form, st.session_state["minimax.paste"]),
    )
    st.button("Use the pasted lines", on_click=lambda: _use(form, st.session_state["minimax.paste"]))


def random_set(form: Form) -> None:
    count = st.text_input("Number of lines", form.fields.get("count") or "12")
    seed = st.text_input(
        "Seed", form.fields.get("seed") or "1", help="The same seed always gives the same lines."
    )
    st.button("Draw the lines", on_click=form.replace, args=({"count": count, "seed": seed, "t0": "-4"},))
