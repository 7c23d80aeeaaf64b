"""Rows of cells: the form that text and workbooks share before they are interpreted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from univmin.base.errors import InputError

# The row's number in the user's editor, and its trimmed cells. The last cell is never empty.
Row = tuple[int, list[str]]
NumberedLine = tuple[int, str]
_Content = TypeVar("_Content")

# The layout is judged from this many rows; the remaining rows must then follow it.
SAMPLE_ROWS = 200
_ROW_WEIGHT = 400
CELL_LENGTH = 300


class Comment(str):
    """The only cell of a comment row, without its marker."""


class StoredNumber(str):
    """A number that a workbook holds as a number, so its point is surely a decimal point."""

    __slots__ = ()


class DateCell(str):
    cause = "is a date or a time; format the cell as a number and type it again"


class UncalculatedCell(str):
    cause = "is a formula with no saved result; recalculate the workbook in a spreadsheet program and save it"


class CellError(Exception):
    """Why a cell cannot be read, worded to follow the cell's text. The caller adds the row."""


@dataclass(frozen=True)
class Grid:
    rows: Callable[[], Iterator[Row]]
    # None for a worksheet, " " for any run of blanks, "" when each row is a single cell.
    separator: str | None

    def sample(self) -> list[Row]:
        """The first rows, with the comments among them."""
        sample: list[Row] = []
        wanted = SAMPLE_ROWS * _ROW_WEIGHT
        for row in islice(self.rows(), 20 * SAMPLE_ROWS):
            sample.append(row)
            # Long rows count for more, so that the time spent on the sample is bounded.
            length = len(row[1]) + sum(map(len, row[1]))
            wanted -= length if is_comment(row[1]) else max(length, _ROW_WEIGHT)
            if wanted <= 0:
                break
        return sample


def bounded(rows: Iterator[tuple[int, _Content]], max_lines: int) -> Iterator[tuple[int, _Content]]:
    """Limit the rows as well as the lines, since comments and headers take time too."""
    max_rows = 2 * max_lines + 20 * SAMPLE_ROWS
    yield from islice(rows, max_rows)
    if extra := next(rows, None):
        raise row_error(extra[0], f"there are more than {max_rows:,} rows, counting comments and headers")


def is_comment(cells: list[str]) -> bool:
    return type(cells[0]) is Comment


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def quoted(*cells: str) -> str:
    """Cells as a message shows them: short, printable and on one line."""
    text = " ".join(cell.strip() for cell in cells[:40] if cell)
    shown = "".join(c if c.isprintable() else " " for c in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"


def row_error(number: int, problem: str) -> InputError:
    return InputError(f"Row {number}: {problem}.")
