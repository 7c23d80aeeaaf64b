"""From the content of a file to a payoff matrix, with its labels. A title and notes are passed over."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import takewhile

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.wording import counted, format_number
from univmin.reading.linefiles.grid import CellError, Grid, Row, is_comment, quoted, row_error
from univmin.reading.linefiles.layout import is_title
from univmin.reading.linefiles.matrix_text import plain_matrix
from univmin.reading.linefiles.notation import Notation
from univmin.reading.linefiles.reader import read_grid
from univmin.reading.linefiles.remarks import Remarks
from univmin.reading.linefiles.values import is_meant_as_number, is_number, read_number

# Several times what the largest game needs.
MOST_BYTES = 1_000_000
_MOST_CELLS = 20 * limits.STRATEGIES
_PLAYER = re.compile(r"(?:player|firm|company) \w+", re.IGNORECASE)
_ABOUT_THE_GAME = re.compile(r"\b(?:player|game|matrix|pay-?offs?)\b|^\d+[x×]\d+$", re.IGNORECASE)
# What stands above the rows' labels.
_CORNER = re.compile(r"[\\/]|strateg|player|pay-?off", re.IGNORECASE)
_SHORT_LABEL = re.compile(r"\S*\d\S*|\w|[IVX]+|[ivx]+")
_NUMBERED_LABEL = re.compile(r"((?:[^\W\d]+ ){1,3})(\d+)")
_WORD = re.compile(r"[^\W\d_]{3}")
_ROW_MINIMA = re.compile(r"(?:row.)?min(?:im(?:um|a))?|maximin", re.IGNORECASE)
_SUMMARIES: dict[re.Pattern[str], Callable[[Sequence[float]], float]] = {
    re.compile(r"(?:col(?:umn)?.)?max(?:im(?:um|a))?|minimax", re.IGNORECASE): max,
    re.compile(r"totals?|sum", re.IGNORECASE): sum,
}
_DECIMAL_COMMA = re.compile(r"\d,\d{1,2}$")


@dataclass(frozen=True)
class Payoffs:
    """What the column player pays the row player. Labels that were not given are empty."""

    matrix: list[list[float]]
    row_labels: Sequence[str]
    column_labels: Sequence[str]
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class _Strategy:
    """A row of the table: the cells before its payoffs, and those."""

    number: int
    margin: list[str]
    payoffs: list[str]

    @property
    def label(self) -> str:
        return next((cell for cell in reversed(self.margin) if cell), "").strip("[,]:= ")

    @property
    def row(self) -> Row:
        return self.number, [*self.margin, *self.payoffs]


def read_payoffs(content: bytes | str) -> Payoffs:
    """Read a file (bytes) or pasted text (str). The matrix may have any shape."""
    return read_grid(content, _payoffs_in, MOST_BYTES, limits.STRATEGIES, plain_matrix)


@contextmanager
def pointing_to_games(content: bytes | str, advice: str) -> Iterator[None]:
    """While lines are read: if they are refused and can only be a game, the message says what to do."""
    try:
        yield
    except InputError as error:
        if not _can_only_be_a_game(content):
            raise
        raise InputError(
            f"This looks like a payoff matrix. To solve it as a game, {advice}. Read as lines: {error}"
        ) from None


def _can_only_be_a_game(content: bytes | str) -> bool:
    """Whether it is a matrix with more columns than a slope and an intercept."""
    try:
        matrix = read_payoffs(content).matrix
    except InputError:
        return False
    return len(matrix) > 1 and len(matrix[0]) > 2


def _split(row: Row, separator: str | None) -> _Strategy:
    number, cells = row
    margin = list(takewhile(lambda cell: not (is_meant_as_number(cell) or is_number(cell)), cells))
    payoffs = cells[len(margin) :]
    if separator == " " and margin:
        margin = [" ".join(margin)]
    return _Strategy(number, margin, payoffs)


def _count_up(cells: Sequence[str]) -> bool:
    found = [cell.rstrip(".):") for cell in cells]
    return any(found == [str(first + k) for k in range(len(found))] for first in (0, 1))


def _numbered_labels(row: _Strategy) -> list[str]:
    """Those of a row such as "B plays 1 B plays 2", whose numbers are no payoffs. Otherwise none."""
    text = " ".join(row.row[1])
    found = list(_NUMBERED_LABEL.finditer(text))
    labels = [match[0] for match in found]
    are_alike = len({match[1] for match in found}) == 1 and _count_up([match[2] for match in found])
    return labels if len(labels) > 1 and are_alike and " ".join(labels) == text else []


def _sections(rows: list[_Strategy], remarks: Remarks) -> tuple[list[_Strategy], list[_Strategy]]:
    """The rows above the payoffs, and those of the payoffs."""
    sound = [row for row in rows if len(row.payoffs) > 1 and all(map(is_number, filter(None, row.payoffs)))]
    sound = sound or [row for row in rows if len(row.payoffs) > 1]
    if not sound:
        raise InputError(
            "No payoffs were found. Give each row of the matrix on its own line, such as 2 -1 0."
        )
    start = rows.index(sound[0])
    end = len(rows)
    # A row with a bad cell must be reported, and not taken for a title.
    while start and not _is_heading(rows[start - 1], sound[-1]):
        start -= 1
    while rows[end - 1] is not sound[-1] and _is_heading(rows[end - 1], sound[-1]):
        end -= 1
    for row in rows[end:]:
        remarks.skip(row.row, "note")
    # A player's name may stand alone, beside the middle of the rows.
    body = [row for row in rows[start:end] if row.payoffs or not _PLAYER.fullmatch(row.label)]
    return [_Strategy(row.number, row.row[1], []) for row in rows[:start]], body


def _is_heading(row: _Strategy, sound: _Strategy) -> bool:
    if not row.payoffs or _numbered_labels(row):
        return True
    # Such as "Figure 4", beside rows that have no labels.
    if len(row.payoffs) == 1 and _WORD.search(row.label) and not sound.label:
        return True
    text = " ".join(row.row[1])
    return bool(_ABOUT_THE_GAME.search(text)) or is_title(text.split(), sound.row[1])


def _numbers_head_columns(body: list[_Strategy], separator: str | None) -> bool:
    """Whether the first row of numbers is the columns' labels, such as 1 2 3."""
    first, *rest = body
    if len(rest) < 2:
        return False
    if _CORNER.search(first.label) and not any(_CORNER.search(row.label) for row in rest):
        return True
    has_an_empty_corner = bool(first.margin) and not first.label and separator != " "
    if has_an_empty_corner and all(len(row.margin) < len(first.margin) or row.label for row in rest):
        return True
    if not _count_up(first.payoffs):
        return False
    if all(len(row.payoffs) == len(first.payoffs) + 1 for row in rest):
        return _count_up([row.payoffs[0] for row in rest])
    return not first.label and all(row.label for row in rest)


def _numbers_label_rows(body: list[_Strategy], header: _Strategy | None, separator: str | None) -> bool:
    """Whether the first number of each row is its label, or a part of it as in "Row 1"."""
    firsts = [row.payoffs[0] for row in body if row.payoffs]
    counts = len(firsts) == len(body) > 1 and _count_up(firsts)
    if counts and separator == " " and body[0].label and len({row.label for row in body}) == 1:
        return True
    marks = {first[-1] for first in firsts}
    if counts and marks <= set(".):") and not body[0].payoffs[-1].endswith("."):
        return True
    if header is None or any(row.label for row in body):
        return False
    if header.payoffs:
        return len(header.payoffs) == len(body[0].payoffs) - 1
    words = _words(header, separator)
    column = len(body[0].margin)
    if len(words) == column + len(body[0].payoffs) and not words[column]:
        return sum(map(bool, words)) == len(body[0].payoffs) - 1 > 1
    if len(words) == column + len(body[0].payoffs):
        return counts and bool(_CORNER.search(words[column]))
    return counts and len(words) == len(body[0].payoffs) - 1 and all(map(_SHORT_LABEL.fullmatch, words))


def _words(header: _Strategy, separator: str | None) -> list[str]:
    cells = header.row[1]
    return " ".join(cells).split(" ") if separator == " " else cells


def _column_labels(header: _Strategy, body: list[_Strategy], separator: str | None) -> list[str]:
    """Empty if the row is a title instead."""
    count = len(body[0].payoffs)
    if len(numbered := _numbered_labels(header)) == count:
        return numbered
    words = header.payoffs or _words(header, separator)
    labels = words[-count:]
    before = " ".join(words[:-count])
    if len(labels) < count or not all(labels):
        return []
    if header.payoffs or separator != " ":
        return labels
    # Between blanks, the words of a title can be as many as the columns.
    if before and not (_CORNER.search(before) and all(map(_SHORT_LABEL.fullmatch, labels))):
        return []
    are_short = all(_SHORT_LABEL.fullmatch(label) or _ROW_MINIMA.fullmatch(label) for label in labels)
    rows_have_words = all(row.label and not _SHORT_LABEL.fullmatch(row.label) for row in body)
    alike = len({label[0].isupper() for label in labels}) == 1
    are_words = rows_have_words and alike and not _ABOUT_THE_GAME.search(" ".join(labels))
    return labels if are_short or are_words else []


def _matrix(body: list[_Strategy], notation: Notation) -> list[list[float]]:
    usual = Counter(len(row.payoffs) for row in body).most_common(1)[0][0]
    matrix = []
    for row in body:
        notation.row = row.number
        values = []
        for cell in row.payoffs:
            if not cell:
                raise row_error(row.number, f"a payoff is missing from {quoted(*row.row[1])}")
            try:
                values.append(read_number(cell, notation))
            except CellError as cause:
                raise row_error(row.number, f"the payoff {quoted(cell)} {cause}") from None
        if len(values) != usual:
            other = next(other for other in body if len(other.payoffs) == usual)
            raise row_error(
                row.number,
                f"{quoted(*row.row[1])} has {counted(len(values), 'payoff')}, but "
                f"{quoted(*other.row[1])} has {usual}; give every row the same number",
            )
        matrix.append(values)
    return matrix


def _sums_up_the_columns(last: _Strategy, others: list[_Strategy]) -> bool:
    """Its label and its numbers must both say so, since a strategy may well be called Max."""
    summary = next((summary for label, summary in _SUMMARIES.items() if label.fullmatch(last.label)), None)
    if not (others and last.payoffs and summary):
        return False
    cut = [replace(row, payoffs=row.payoffs[: len(last.payoffs)]) for row in (*others, last)]
    *rows, stated = _matrix(cut, Notation())
    return all(map(math.isclose, stated, map(summary, zip(*rows, strict=True))))


def _payoffs_in(grid: Grid, file_remarks: list[str]) -> Payoffs:
    remarks = Remarks()
    separator = grid.separator
    rows = []
    for number, cells in grid.rows():
        if is_comment(cells):
            remarks.skip((number, cells), "comment")
        else:
            # A ruled line may stand between the labels and the payoffs.
            rows.append((number, [cell for cell in cells if cell != "|"]))
    if sum(len(cells) for _, cells in rows) > _MOST_CELLS:
        raise InputError(f"This table has more than {_MOST_CELLS:,} cells, which is too many for a game.")
    above, body = _sections([_split(row, separator) for row in rows if row[1]], remarks)
    if _numbers_head_columns(body, separator):
        above.append(body.pop(0))
    if _sums_up_the_columns(body[-1], body[:-1]):
        remarks.skip(body.pop().row, "summary")
    header = above[-1] if above else None
    if _numbers_label_rows(body, header, separator):
        body = [_Strategy(row.number, [f"{row.label} {row.payoffs[0]}"], row.payoffs[1:]) for row in body]
    column_labels = _column_labels(header, body, separator) if header else []
    for row in above[:-1] if column_labels else above:
        if not _PLAYER.fullmatch(" ".join(filter(None, row.row[1]))):
            remarks.skip(row.row, "title")

    notation = Notation()
    matrix = _matrix(body, notation)
    notation_remarks = notation.settle(separator)
    if notation.needs_second_reading:
        matrix = _matrix(body, notation)
    if (
        column_labels
        and _ROW_MINIMA.fullmatch(column_labels[-1])
        and all(row[-1] == min(row) for row in matrix)
    ):
        remarks.note(f"Ignored the last column, {quoted(column_labels.pop())}.")
        matrix = [row[:-1] for row in matrix]
    # Books on games write both players' payoffs as 3,5.
    if cell := next((cell for row in body for cell in row.payoffs if _DECIMAL_COMMA.search(cell)), None):
        remarks.note(f"Read {quoted(cell)} as one payoff, {format_number(read_number(cell, notation), 12)}.")
    labels = [row.label for row in body]
    return Payoffs(matrix, labels, column_labels, (*file_remarks, *remarks.sentences(), *notation_remarks))
