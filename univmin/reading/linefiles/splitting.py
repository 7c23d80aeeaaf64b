"""Cut lines of text into cells, with the separator that explains the most rows."""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice

from univmin.base.errors import InputError
from univmin.reading.linefiles.equations import has_sum, is_equation_row
from univmin.reading.linefiles.grid import (
    SAMPLE_ROWS,
    Comment,
    Grid,
    NumberedLine,
    Row,
    bounded,
    is_comment,
    quoted,
    row_error,
    trimmed,
)
from univmin.reading.linefiles.headers import find_header
from univmin.reading.linefiles.listings import LIST_START, unlisted
from univmin.reading.linefiles.named import names_its_values, tabulated
from univmin.reading.linefiles.values import SPREADSHEET_ERROR, is_meant_as_number, is_number

NumberedLines = Iterator[NumberedLine]

# In order of preference. "  " is a gap of two or more blanks, and ", " leaves decimal commas whole.
_SEPARATORS = ("", "\t", ";", "|", " ", "  ", ",", ", ", "&")
_ROW_LENGTH = 20_000
_CELLS_JUDGED = 30

_DECLARATION = re.compile(r'"?sep=([^\w"])"?[,;\s]*', re.IGNORECASE)
_COMMENT = re.compile(rf"\s*(?!{SPREADSHEET_ERROR})(?:#|%|//)")
_END_COMMENT = re.compile(rf"(?<=[\dxt;)]) +(?!{SPREADSHEET_ERROR}|#\d)(?:#|//)")
_RULE = re.compile(r"(?=.*(?:---|===|___|───|:-|-:|\|-))[-=_─┼|:+\s]+|```\w*|[\[\]]|\\hline|(?:\[,\d\]\s*)+")
# A unit in brackets stays with its name, and a no-break space stays inside 1 000.
_BLANK_SEPARATED = re.compile(
    r'"[^"]*"(?!\S)|(?:[yY] (?=[iI]nt))?(?:\S|(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d)))+'
    r"(?: [(\[][^\d()\[\]][^()\[\]]{0,20}[)\]])?"
)
_WIDE_GAP = re.compile(r"\s{2,}|\t")
_EQUATION_HEADING = re.compile("equations?|formulas?|functions?", re.IGNORECASE)


def text_grid(source: Callable[[], NumberedLines], max_lines: int) -> Grid:
    def lines() -> NumberedLines:
        return bounded(iter(rewritten) if rewritten else source(), max_lines)

    rewritten: list[NumberedLine] = []
    if any(LIST_START.match(text) for _, text in islice(lines(), SAMPLE_ROWS)):
        rewritten = list(bounded(unlisted(list(lines())), max_lines))
    if names_its_values(list(islice(lines(), SAMPLE_ROWS))):
        rewritten = tabulated(list(lines()))
    first = next(lines(), (0, ""))[1]
    if declared := _DECLARATION.fullmatch(first):
        return Grid(lambda: _rows(islice(lines(), 1, None), declared[1]), declared[1])

    def grid(separator: str) -> Grid:
        return Grid(lambda: _rows(lines(), separator), separator)

    whole = [cells[0] for _, cells in grid("").sample() if not is_comment(cells)]
    text = "\n".join(whole)
    candidates = [grid(mark) for mark in _SEPARATORS if mark in text or mark == " "]
    best_score, best = max(zip(map(_score, candidates), candidates, strict=True), key=lambda pair: pair[0])
    if best_score:
        return best
    # Nothing reads cleanly. The likeliest separator gives the most useful message.
    return grid("" if "=" in text or has_sum(text) else next((mark for mark in "\t;|," if mark in text), " "))


def _score(grid: Grid) -> float:
    """A point for each row that splits into a line, and more for a header that names its columns."""
    score = 0.0
    headed = False
    for number, all_cells in _readable_sample(grid):
        cells = all_cells[:_CELLS_JUDGED]
        numbers = sum(map(is_number, cells))
        if numbers >= 2 and "=" not in cells:
            damaged = sum(map(is_meant_as_number, cells)) > numbers
            score += 0.4 if damaged else 1
            # Cutting a label such as "line 1" at its blanks also leaves numbers, but as extra cells.
            score -= 0.001 * sum(map(bool, cells))
        elif grid.separator != " " and is_equation_row(cells):
            score += 1
        elif not headed and not numbers and is_header((number, cells)):
            score = score + 0.9
            headed = True
    return score


def _readable_sample(grid: Grid) -> list[Row]:
    # A fault that is real comes up again when the rows are read with the chosen separator.
    with suppress(InputError):
        return [row for row in grid.sample() if not is_comment(row[1])]
    return []


def is_header(row: Row) -> bool:
    try:
        header = find_header(row)
    except InputError:
        return True
    if header is None:
        return len(row[1]) > 1 and bool(_EQUATION_HEADING.fullmatch(row[1][-1]))
    return header.is_complete


def comment_in(line: str) -> Comment | None:
    marker = _COMMENT.match(line)
    return Comment(line[marker.end() :]) if marker else None


def _rows(lines: NumberedLines, separator: str) -> Iterator[Row]:
    split = partial(split_line, separator=separator)
    for number, line in lines:
        if len(line) > _ROW_LENGTH:
            raise row_error(
                number, f"{quoted(line)} is longer than {_ROW_LENGTH:,} characters; put one line in each row"
            )
        if "#" in line or "%" in line or "//" in line:
            if (comment := comment_in(line)) is not None:
                yield number, [comment]
                continue
            if '"' not in line and (marker := _END_COMMENT.search(line)):
                yield number, [Comment(line[marker.end() :])]
                line = line[: marker.start()]
        if not line[-1].isdigit() and _RULE.fullmatch(line.strip()):
            continue
        if '"' in line and separator.strip(" "):
            cells = _quoted_cells(number, line, lines, separator[0])
        else:
            cells = split(line)
        if cells:
            yield number, cells


def split_line(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.rstrip().removesuffix(";")
        if line.isascii() and line[-1:].isdigit() and not ('"' in line or "(" in line or "[" in line):
            return line.split()
        cells = [cell.strip('"') for cell in _BLANK_SEPARATED.findall(line)]
    elif separator == "  ":
        cells = _WIDE_GAP.split(line.strip())
    elif separator == "&":
        row, _, rest = line.partition("\\\\")
        cells = (line if "&" in rest else row).replace("$", "").split("&")
    elif separator == "|":
        cells = [cell.strip("*` ") for cell in line.strip().removeprefix("|").split("|")]
    else:
        cells = line.split(separator) if separator else [line]
    return trimmed([cell.strip() for cell in cells])


def _quoted_cells(number: int, line: str, following: NumberedLines, delimiter: str) -> list[str]:
    """One CSV record, which takes up further lines if a quoted cell has line breaks."""
    padding = re.compile(rf'(?<=") +(?={re.escape(delimiter)}|$)')
    physical = chain([line], (text for _, text in islice(following, 50)))
    record = csv.reader(
        (padding.sub("", text) + "\n" for text in physical),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=True,
    )

    try:
        cells = next(record)
    except csv.Error:
        if record.line_num > 1 or line.count('"') % 2:
            raise _unclosed(number, line) from None
        return split_line(line, delimiter)
    # Two stray quotation marks would otherwise swallow the rows between them.
    swallowed = (part for cell in cells for part in cell.split("\n")[1:])
    if any(sum(map(is_number, part.split(delimiter)[:_CELLS_JUDGED])) >= 2 for part in swallowed):
        raise _unclosed(number, line)
    return trimmed([cell.strip() for cell in cells])


def _unclosed(number: int, line: str) -> InputError:
    return row_error(number, f"a quotation mark in {quoted(line)} is not closed; close or remove it")
