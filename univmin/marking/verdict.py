"""The result of marking: the verdict, its message, and the student's table with a mark in each cell."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from univmin.base.wording import counted, listed, oriented
from univmin.marking.headings import COUNTER, LISTED, label
from univmin.marking.paths import Mark, Miss, Path, Slip, Status
from univmin.marking.sheet import Sheet
from univmin.marking.tables.closing import claims_in
from univmin.marking.tables.table import LEFT_END, RIGHT_END
from univmin.reading.linefiles.grid import quoted

Verdict = Literal["right", "wrong", "unfinished"]
# The message tells of this many slips. The table marks them all.
_SLIPS_TOLD = 3
_PARTS_OF_AN_ANSWER = {"a": "left end", "b": "right end", "point": "point", "f": "value"}
_GRAVEST_FIRST: tuple[Status, ...] = ("wrong", "unchecked", "missing", "follows", "right")


class Sign(NamedTuple):
    sign: str
    meaning: str


SIGNS: dict[Status, Sign] = {
    "right": Sign("✓", "right"),
    "wrong": Sign("✗", "wrong"),
    "follows": Sign("→", "follows from an earlier slip"),
    "missing": Sign("…", "not filled in"),
    "unchecked": Sign("?", "not checked"),
    "label": Sign("", ""),
}


class Column(NamedTuple):
    heading: str
    # None if the column was not checked.
    role: str | None

    @property
    def label(self) -> str:
        return f"read as {label(self.role)}" if self.role else "not read"


class MarkedCell(NamedTuple):
    text: str
    status: Status
    note: str = ""


@dataclass(frozen=True)
class Marking:
    verdict: Verdict
    # The student's row, or the place in a plain list, counted from 1.
    first_wrong: int | None
    slips: int
    message: str
    columns: tuple[Column, ...] = field(repr=False)
    # Each closing line, such as "x* = 1.55", is a further row of one cell.
    rows: tuple[tuple[MarkedCell, ...], ...] = field(repr=False)
    # The message without the right numbers, for a student who is still trying.
    hint: str = field(repr=False)
    # The number in which the first slip shows, if a chart can show it, and its cell in words.
    miss: Miss | None = field(repr=False)
    place_of_miss: str = field(repr=False)

    @property
    def signs(self) -> list[Sign]:
        """Those that the marked table needs a key to."""
        used = {cell.status for row in self.rows for cell in row} - {"label"}
        return [sign for status, sign in SIGNS.items() if status in used]

    def __str__(self) -> str:
        return self.message


def marking_of(sheet: Sheet, path: Path, shortfall: str, remarks: list[str]) -> Marking:
    """`shortfall` says why the working stops too early, if it does."""
    rows = _marked_rows(sheet, path)
    slips = path.slips_in_order
    gaps = _gaps(sheet, rows)
    verdict: Verdict
    if slips:
        verdict = "wrong"
        sentences = _slips_told(sheet, path, slips, rows)
    elif gaps:
        verdict = "unfinished"
        sentences = ["No slip was found, but not everything could be checked."]
    elif shortfall:
        verdict = "unfinished"
        is_begun = any(cell.status == "right" for row in rows for cell in row)
        sentences = ["Right so far, but unfinished." if is_begun else "Unfinished."]
    else:
        verdict = "right"
        sentences = ["Right: every cell was checked."]
    sentences += [*gaps, shortfall if not slips else "", *path.variants, *remarks]
    message = oriented(" ".join(filter(None, sentences)), sheet.problem.maximize)
    miss = slips[0].miss if slips else None
    return Marking(
        verdict=verdict,
        first_wrong=slips[0].row + 1 if slips else None,
        slips=path.slip_count,
        message=message,
        columns=tuple(map(Column, sheet.reading.table.headings, sheet.reading.roles)),
        rows=rows,
        hint=_hint(sheet, path) if slips else message,
        miss=miss,
        place_of_miss=_place(sheet, miss.row, miss.column) if miss else "",
    )


def _hint(sheet: Sheet, path: Path) -> str:
    first = path.slips_in_order[0]
    advice = first.name or "Work it out again."
    hint = f"Wrong: {counted(path.slip_count, 'slip')}. {_place(sheet, first.row, first.column)}: {advice}"
    return oriented(hint, sheet.problem.maximize)


def _marked_rows(sheet: Sheet, path: Path) -> tuple[tuple[MarkedCell, ...], ...]:
    marks: dict[tuple[int, int], list[Mark]] = {}
    for mark in (mark for of_row in path.marks for mark in of_row):
        is_closing = mark.row >= len(sheet.rows)
        marks.setdefault((mark.row, 0 if is_closing else mark.column), []).append(mark)

    def marked(text: str, row: int, column: int, unmarked: Status) -> MarkedCell:
        if (row, column) not in marks:
            return MarkedCell(text, unmarked)
        mark = min(marks[row, column], key=lambda mark: _GRAVEST_FIRST.index(mark.status))
        return MarkedCell(text, mark.status, oriented(mark.note, sheet.problem.maximize))

    rows = [
        tuple(
            marked(cell.text, row, column, "label" if cell.is_blank or role == COUNTER else "unchecked")
            for column, (cell, role) in enumerate(zip(cells, sheet.reading.roles, strict=True))
        )
        for row, cells in enumerate(sheet.rows)
    ]
    closing = enumerate(sheet.reading.table.closing, len(rows))
    return (*rows, *((marked(text, row, 0, "label"),) for row, text in closing))


def column_name(sheet: Sheet, column: int) -> str:
    heading = sheet.reading.table.headings[column].strip()
    role = sheet.reading.roles[column]
    if heading:
        return f"column {quoted(heading)}"
    return f"column {column + 1}, {label(role)}" if role else f"column {column + 1}"


def _place(sheet: Sheet, row: int, column: int) -> str:
    if row >= len(sheet.rows):
        claims = claims_in(sheet.reading.table.closing[row - len(sheet.rows)])
        part = _PARTS_OF_AN_ANSWER.get(claims[column][0]) if len(claims) > 1 else None
        return f"The answer’s {part}" if part else "The answer"
    if sheet.reading.table.headings == (LEFT_END, RIGHT_END) and not sheet.reading.is_list:
        return f"Bracket {row + 1}, {'right' if column else 'left'} end"
    if sheet.reading.roles == (LISTED,):
        return f"Point {row + 1}"
    return f"Row {row + 1}, {column_name(sheet, column)}"


def _slips_told(
    sheet: Sheet, path: Path, slips: list[Slip], rows: tuple[tuple[MarkedCell, ...], ...]
) -> list[str]:
    sentences = [f"Wrong: {counted(path.slip_count, 'slip')}."]
    habits: set[str] = set()
    for slip in slips:
        if slip.name not in habits and len(sentences) <= _SLIPS_TOLD:
            words = " ".join(filter(None, (slip.text, slip.name)))
            sentences.append(f"{_place(sheet, slip.row, slip.column)}: {words}")
        if slip.is_habit:
            habits.add(slip.name)
    later = [cell.status for row in rows[slips[-1].row + 1 :] for cell in row]
    if "follows" in later:
        sentences.append(f"Later cells follow from {'it' if path.slip_count == 1 else 'these'}.")
    return sentences


def _gaps(sheet: Sheet, rows: tuple[tuple[MarkedCell, ...], ...]) -> list[str]:
    """Sentences on what was not checked, or not filled in."""
    sentences = []
    unread = [column for column, role in enumerate(sheet.reading.roles) if role is None]
    unread = [column for column in unread if sheet.reading.table.column(column)]
    if unread:
        names = listed(column_name(sheet, column) for column in unread)
        usual = ", ".join(map(label, sheet.words.rule.layouts[0].split()))
        sentences.append(
            f"Not checked, because it is not clear what is meant: {names}. "
            f"Say what each column holds, or use the usual headings: {usual}."
        )
    for status, usual_note in (("unchecked", "The method has nothing to compare it with."), ("missing", "")):
        cells = (
            (row, column, cell)
            for row, cells in enumerate(rows)
            for column, cell in enumerate(cells)
            if cell.status == status and (column not in unread or row >= len(sheet.rows))
        )
        if first := next(cells, None):
            row, column, cell = first
            lead = " was not checked" if status == "unchecked" else ""
            sentences.append(f"{_place(sheet, row, column)}{lead}: {cell.note or usual_note}")
    return sentences
