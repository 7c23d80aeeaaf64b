"""Work out from a table's first rows where its data start and what its columns are."""

import re
from collections import Counter
from dataclasses import dataclass

from univmin.base.errors import InputError
from univmin.reading.linefiles.equations import holds_a_line
from univmin.reading.linefiles.form import Form
from univmin.reading.linefiles.grid import Grid, Row, is_comment, quoted, row_error
from univmin.reading.linefiles.headers import Header, find_header, names_intercept_first, puts_intercept_first
from univmin.reading.linefiles.remarks import Remarks
from univmin.reading.linefiles.splitting import is_header, split_line
from univmin.reading.linefiles.values import is_meant_as_number, is_number

_NUMBERED_HEADING = re.compile(
    r"(?:problem|exercise|example|question|homework|assignment|table|task|week|lab|set|sheet|chapter"
    r"|lecture|part|version|date|created|exported|aufgabe|exercice|ejercicio)\b",
    re.IGNORECASE,
)
_UNIT = re.compile(
    r"\([^\d].*\)|\[[^\d].*\]|units?|-?|(?!NA|na|n/a|N/A)[a-zA-Zµ°$€£%]{1,2}(?:/[a-zA-Z]{1,4})?"
)


@dataclass(frozen=True)
class Layout:
    slope: int
    intercept: int
    first_row: Row
    # One name a column. Without a header there are none, unless a column numbers the rows.
    names: list[str]

    @property
    def has_header(self) -> bool:
        return len(self.names) > max(self.slope, self.intercept)


def find_layout(grid: Grid, sample: list[Row], form: Form | None, remarks: Remarks) -> Layout:
    rows = [row for row in sample if not is_comment(row[1])]
    numeric = _usual_numeric_columns(rows)
    start = next((i for i, row in enumerate(rows) if numeric and _numeric_columns(row) == numeric), len(rows))
    above = rows[:start]
    data = rows[start:]
    comments = [row for row in sample if is_comment(row[1]) and (not data or row[0] < data[0][0])]

    header_row, header = _last_header(above, form, numeric)
    if header is None and data:
        header_row, header = _commented_header(comments, grid, data, form)
    if header_row and header:
        # The rows of a pasted list share a number, so a header among them is found by its place.
        place = (
            rows.index(header_row) if header_row in above else sum(row[0] < header_row[0] for row in above)
        )
        for row in rows[:place]:
            _skip_above_header(row, header_row, remarks)
        below = rows[place + (header_row in above) :]
        if len(below) > 1 and all(_UNIT.fullmatch(cell) for cell in below[0][1]):
            remarks.skip(below.pop(0), "unit row")
        return _named_layout(grid, header_row, header, below, remarks)

    while above and is_title(above[0][1], data[0][1] if data else []):
        remarks.skip(above.pop(0), "title")
    labels = [(number, [cell for cell in cells if not is_number(cell)]) for number, cells in data[:1]]
    for row in comments + rows[:start] + labels:
        _refuse_stray_names(row, grid.separator)
    if not above + data:
        first = f": row {rows[0][0]}, {quoted(*rows[0][1])}, holds no numbers" if rows else ""
        raise InputError(f"No lines were found{first}. Give a slope and an intercept in each row.")
    return _unnamed_layout(grid, above + data, numeric, form, remarks)


def _refuse_stray_names(row: Row, separator: str | None) -> None:
    """Names that are not a header may still contradict reading the slope and then the intercept."""
    number, cells = row
    if names_intercept_first(row):
        raise row_error(
            number,
            f"{quoted(*cells)} names the intercept first but does not line up with the columns; "
            "put a header with just the names directly above the numbers",
        )
    # Below "slope;intercept", 1,5 is one number with its neighbour missing.
    if separator == "," and len(cells) == 1 and is_header((number, re.split("[;\t]", cells[0]))):
        raise row_error(
            number,
            f"the header {quoted(*cells)} separates its columns differently from the rows below it; "
            "use one separator, such as a comma, in all rows",
        )


def _numeric_columns(row: Row) -> tuple[int, ...]:
    return tuple(column for column, cell in enumerate(row[1]) if cell and is_number(cell))


def _usual_numeric_columns(rows: list[Row]) -> tuple[int, ...]:
    # Reversed, so that in a tie the data beat a title that happens to hold numbers.
    shapes = Counter(shape for shape in map(_numeric_columns, reversed(rows)) if len(shape) >= 2)
    return max(shapes, key=lambda shape: (shapes[shape], len(shape) == 2), default=())


def _last_header(
    above: list[Row], form: Form | None, numeric: tuple[int, ...]
) -> tuple[Row, Header] | tuple[None, None]:
    for row in reversed(above):
        if _numeric_columns(row) or sum(map(bool, row[1])) < 2:
            continue
        header = find_header(row, form)
        if header and (header.is_complete or (row is above[-1] and {*header[:2]} & {*numeric})):
            return row, header
    return None, None


def _commented_header(
    comments: list[Row], grid: Grid, data: list[Row], form: Form | None
) -> tuple[Row, Header] | tuple[None, None]:
    """NumPy and gnuplot write the header as a comment, not always with the data's separator."""
    width = len(data[0][1])
    for number, (text,) in reversed(comments):
        for separator in (grid.separator or " ", ",", " "):
            row = (number, split_line(text, separator))
            fits = len(row[1]) == width or (len(row[1]) == width - 1 and _counts_rows(data, 0))
            if fits and (header := find_header(row, form)) and header.is_complete:
                return row, header
    return None, None


def _skip_above_header(row: Row, header_row: Row, remarks: Remarks) -> None:
    filled = [cell for cell in row[1] if cell]
    if (len(filled) > 1 and all(map(is_number, filled))) or holds_a_line([" ".join(filled)]):
        raise row_error(
            row[0], f"{quoted(*filled)} stands above the header in row {header_row[0]}; move it below"
        )
    remarks.skip(row, "title")


def is_title(cells: list[str], data_cells: list[str]) -> bool:
    """A row with something like a number in it is a title only if one bad cell cannot explain it."""
    if holds_a_line(cells):
        return False
    filled = [cell for cell in cells if cell]
    words = sum(not is_meant_as_number(cell) for cell in filled)
    if words == len(filled) or (words and filled[-1].endswith(":")):
        return True
    if is_meant_as_number(filled[0]):
        return False
    labels = sum(bool(cell) and not is_number(cell) for cell in data_cells)
    return words >= labels + 2 or (not labels and bool(_NUMBERED_HEADING.match(filled[0])))


def _counts_rows(rows: list[Row], column: int) -> bool:
    found = ["".join(cells[column : column + 1]).rstrip(".):") for _, cells in rows]
    return any(found == [str(first + i) for i in range(len(found))] for first in (0, 1))


def _has_row_numbers(grid: Grid, rows: list[Row], column: int) -> bool:
    """Whether an unnamed column numbers the rows. Between commas, 1,5,2 may instead be 1.5 and 2."""
    if not _counts_rows(rows, column):
        return False
    return grid.separator != "," or any("." in cell for _, cells in rows for cell in cells)


def _named_layout(grid: Grid, header_row: Row, header: Header, rows: list[Row], remarks: Remarks) -> Layout:
    number, names = header_row
    if not rows:
        raise row_error(number, f"no lines were found below the header {quoted(*names)}")
    slope, intercept = header.slope, header.intercept
    if slope is None or intercept is None:
        others = [column for column in _usual_numeric_columns(rows) if column not in (slope, intercept)]
        if len(others) != 1:
            role = "slope" if slope is None else "intercept"
            raise row_error(number, f"the header {quoted(*names)} names no {role}; call that column “{role}”")
        slope, intercept = (others[0] if column is None else column for column in (slope, intercept))
    if header.by_letters and max(slope, intercept) < len(names):
        remarks.note(
            f"Took {quoted(names[slope])} as the slope and {quoted(names[intercept])} as the intercept."
        )
    # R and pandas print row numbers with no name above them, so the names belong one column on.
    one_wider = all(len(cells) == len(names) + 1 and is_number(cells[-1]) for _, cells in rows)
    if grid.separator is not None and names[0] and one_wider and _has_row_numbers(grid, rows, 0):
        return Layout(slope + 1, intercept + 1, rows[0], ["row numbers", *names])
    return Layout(slope, intercept, rows[0], names)


def _unnamed_layout(
    grid: Grid, rows: list[Row], numeric: tuple[int, ...], form: Form | None, remarks: Remarks
) -> Layout:
    cells = rows[0][1]
    names: list[str] = []
    if len(numeric) == 3 and len(rows) >= 3 and _has_row_numbers(grid, rows, numeric[0]):
        names = [""] * numeric[0] + ["row numbers"]
        numeric = numeric[1:]
    if len(numeric) > 2:
        raise too_many_numbers(next(row for row in rows if _numeric_columns(row) == numeric), grid.separator)
    if not numeric:
        # No row is sound. Choose the columns that make the first row's fault clearest.
        filled = [column for column, cell in enumerate(cells) if cell]
        meant = [column for column in filled if is_meant_as_number(cells[column])]
        if len(meant) > 1:
            numeric = tuple(meant)
        elif len(filled) > 1:
            numeric = tuple(filled[-2:])
        else:
            numeric = (0, 1)
    slope, intercept = numeric[1::-1] if form and puts_intercept_first(form) else numeric[:2]
    if form or remarks.has_skipped("title") or (slope, intercept) != (0, 1):
        remarks.note(f"Took column {slope + 1} as the slope and column {intercept + 1} as the intercept.")
    return Layout(slope, intercept, rows[0], names)


def too_many_numbers(row: Row, separator: str | None) -> InputError:
    number, cells = row
    mend = "add a header row that names every column, and call two of them slope and intercept"
    if separator == ",":
        mend += ", or, if some commas are part of a number, put semicolons between the columns"
    shown = quoted((separator or " ").join(cells[:40]))
    return row_error(number, f"{shown} holds more values than a slope and an intercept; {mend}")
