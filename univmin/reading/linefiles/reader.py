"""From the content of a file to its lines."""

from dataclasses import dataclass, replace

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.linefiles.decoding import decode, numbered_lines, tidy, without_empty_rows
from univmin.reading.linefiles.equations import equation_lines, is_equation_row
from univmin.reading.linefiles.grid import Grid, bounded, is_comment, quoted, row_error
from univmin.reading.linefiles.notation import Notation
from univmin.reading.linefiles.remarks import Remarks
from univmin.reading.linefiles.splitting import text_grid
from univmin.reading.linefiles.table import table_lines
from univmin.reading.linefiles.values import is_number
from univmin.reading.linefiles.workbook import workbook_grid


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
    if len(content) > max_bytes or (
        isinstance(content, str) and len(content.encode(errors="replace")) > max_bytes
    ):
        raise InputError(f"The input is larger than the limit of {max_bytes:,} bytes.")
    if isinstance(content, bytes) and content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        grid, sheet, remarks = workbook_grid(content, max_bytes, max_lines)
        try:
            return _read_grid(grid, max_lines, remarks)
        except InputError as error:
            raise InputError(f"{error} (Sheet {quoted(sheet)}.)") from None
    text, remarks = (content, []) if isinstance(content, str) else decode(content)
    text = without_empty_rows(tidy(text))
    return _read_grid(text_grid(lambda: bounded(numbered_lines(text), max_lines)), max_lines, remarks)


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
    return Lines(slopes, intercepts, remarks.sentences())


def _holds_equations(grid: Grid) -> bool:
    if grid.separator == "":
        return True
    rows = [cells[:30] for _, cells in grid.sample() if not is_comment(cells)]
    pairs = sum(sum(map(is_number, cells)) >= 2 for cells in rows)
    return grid.separator != " " and sum(map(is_equation_row, rows)) > pairs
