"""From the content of a file to its lines."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import chain, dropwhile, islice
from typing import TypeVar

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.linefiles.decoding import decode, numbered_lines, tidy, without_empty_rows
from univmin.reading.linefiles.equations import equation_lines, is_equation_row
from univmin.reading.linefiles.grid import SAMPLE_ROWS, Grid, Row, is_comment, quoted, row_error
from univmin.reading.linefiles.notation import Notation
from univmin.reading.linefiles.remarks import Remarks
from univmin.reading.linefiles.splitting import is_header, text_grid
from univmin.reading.linefiles.table import table_lines
from univmin.reading.linefiles.values import is_meant_as_number, is_number
from univmin.reading.linefiles.workbook import workbook_grid

_Reading = TypeVar("_Reading")


@dataclass(frozen=True)
class Lines:
    """The lines y = slope*t + intercept, with a sentence on each thing skipped or assumed."""

    slopes: list[float]
    intercepts: list[float]
    remarks: tuple[str, ...] = ()


def read_lines(
    content: bytes | str, *, max_bytes: int = limits.FILE_BYTES, max_lines: int = limits.LINES
) -> Lines:
    """Read a file (bytes) or pasted text (str). Any fault is an InputError that names its row."""
    return read_grid(
        content, lambda grid, remarks: _read_grid(grid, max_lines, remarks), max_bytes, max_lines
    )


def read_grid(
    content: bytes | str,
    interpret: Callable[[Grid, list[str]], _Reading],
    max_bytes: int,
    max_lines: int,
    rewrite: Callable[[str], str] = str,
) -> _Reading:
    """`interpret` is given the cells, and any remarks on the file. Text goes through `rewrite` first."""
    if len(content) > max_bytes or (
        isinstance(content, str) and len(content.encode(errors="replace")) > max_bytes
    ):
        raise InputError(f"The input is larger than the limit of {max_bytes:,} bytes.")
    if isinstance(content, bytes) and content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        grid, sheet, remarks = workbook_grid(content, max_bytes, max_lines)
        try:
            return interpret(grid, remarks)
        except InputError as error:
            raise InputError(f"{error} (Sheet {quoted(sheet)}.)") from None
    text, remarks = (content, []) if isinstance(content, str) else decode(content)
    text = rewrite(without_empty_rows(tidy(text)))
    return interpret(text_grid(lambda: numbered_lines(text), max_lines), remarks)


def _read_grid(grid: Grid, max_lines: int, file_remarks: list[str]) -> Lines:
    notation = Notation()
    lines = _read_once(grid, notation, max_lines)
    notation_remarks = notation.settle(grid.separator)
    if notation.needs_second_reading:
        del lines  # Frees a large file's first reading before the second is built.
        lines = _read_once(grid, notation, max_lines)
    return replace(lines, remarks=(*file_remarks, *lines.remarks, *notation_remarks))


def _read_once(grid: Grid, notation: Notation, max_lines: int) -> Lines:
    remarks = Remarks()
    read = equation_lines if _holds_equations(grid) else table_lines
    if count := _leading_count(grid, read is equation_lines, remarks):
        rows = grid.rows
        grid = replace(grid, rows=lambda: (row for row in rows() if row[0] != count[0]))
    slopes: list[float] = []
    intercepts: list[float] = []
    for slope, intercept in read(grid, notation, remarks):
        if len(slopes) == max_lines:
            raise row_error(notation.row, f"there are more lines than the limit of {max_lines:,}")
        slopes.append(slope)
        intercepts.append(intercept)
    if not slopes:
        skipped = " ".join(remarks.sentences()) or "Give a slope and an intercept in each row."
        raise InputError(f"No lines were found. {skipped}")
    if count and int(count[1][-1]) != len(slopes):
        raise row_error(
            count[0],
            f"the intercept is missing from {quoted(*count[1])}; "
            f"if this row is meant to count the lines, it should say {len(slopes)}",
        )
    if count:
        remarks.skip(count, "count of lines")
    return Lines(slopes, intercepts, remarks.sentences())


def _leading_count(grid: Grid, has_equations: bool, remarks: Remarks) -> Row | None:
    """A whole number alone, directly above the lines."""
    rows = (row for row in grid.rows() if not is_comment(row[1]))
    below_titles = dropwhile(_is_title, islice(rows, SAMPLE_ROWS))
    first, second = next(below_titles, None), next(below_titles, None)
    if not first or not second or _is_wording(second) or not re.fullmatch(r" *\d{1,7}", " ".join(first[1])):
        return None
    if not has_equations:
        return first
    # Among equations it is a horizontal line, unless it counts the others and it alone has no equals sign.
    below = ["=" in "".join(cells) for _, cells in chain([second], rows)]
    if len(below) != int(first[1][-1]):
        return None
    if not all(below):
        remarks.note(
            f"Took {quoted(*first[1])} in row {first[0]} as a horizontal line, not as a count of lines."
        )
    return first if all(below) else None


def _is_title(row: Row) -> bool:
    return _is_wording(row) and not is_header(row)


def _is_wording(row: Row) -> bool:
    return not any(map(is_meant_as_number, row[1][:30])) and not is_equation_row(row[1][:30])


def _holds_equations(grid: Grid) -> bool:
    if grid.separator == "":
        return True
    rows = [cells[:30] for _, cells in grid.sample() if not is_comment(cells)]
    pairs = sum(sum(map(is_number, cells)) >= 2 for cells in rows)
    return grid.separator != " " and sum(map(is_equation_row, rows)) > pairs
