"""Finds the header, the rows and any closing answer among the lines of a student's working."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest

from univmin.base.errors import InputError
from univmin.base.wording import counted
from univmin.marking.tables.cells import BLANK, NUMERAL, Cell, interval_in, plain, read_cell
from univmin.marking.tables.closing import claims_in
from univmin.marking.tables.lines import Line, cells_of, lines_of, separator_of, spaced_cells
from univmin.marking.tables.named import DECISION, items_of, names_its_numbers, pairs_in, tabulated
from univmin.marking.tables.tidying import tidied, unwrapped
from univmin.reading.linefiles.grid import quoted

# The two columns into which a column of intervals is cut have these after its heading.
LEFT_END = " (left end)"
RIGHT_END = " (right end)"
# A closing line gives at most a bracket, a point and its value.
_NUMBERS_IN_AN_ANSWER = 4
# A list may give each iteration's points a line, so its lines may differ in length.
_WIDEST_LIST = 4
_A_NUMBER = re.compile(rf"(?<![\w.,]){NUMERAL}")
# How some row of a table on its side is sure to be headed: a, x1, f(x).
_SYMBOL = re.compile(r"[abx]$|[fx][_\d']|.*\(")


@dataclass(frozen=True)
class Table:
    """Every row is as long as `headings`, which are empty if there is no header."""

    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    # The lines after the rows, such as "x* = 1.55".
    closing: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()

    def column(self, index: int) -> list[Cell]:
        """Its cells that are not blank."""
        return [row[index] for row in self.rows if not row[index].is_blank]

    def without_bullets(self) -> "Table | None":
        """If each row begins with a dash and a blank, these may be bullets as well as minus signs."""
        texts = [plain(row[0].text) for row in self.rows]
        if len(texts) < 2 or any(self.headings) or not all(text.startswith("- ") for text in texts):
            return None
        rows = tuple((read_cell(text[2:]), *row[1:]) for text, row in zip(texts, self.rows, strict=True))
        remark = "The dashes were read as bullets, not as minus signs."
        return replace(self, rows=rows, remarks=(*self.remarks, remark))

    def as_list(self) -> "Table":
        """All its cells in one column, in the order of reading."""
        cells = [cell for row in self.rows for cell in row if not cell.is_blank]
        return replace(self, headings=("",), rows=tuple((cell,) for cell in cells))


def read_table(source: str | bytes) -> Table:
    lines, remarks = lines_of(source)
    if not any(_A_NUMBER.search(plain(line.text)) for line in lines):
        raise InputError(
            "No number was found in the working. Give your table, or your points in order, "
            "such as 0.764, 1.236, 0.472."
        )
    lines, closing = _without_closing(tidied(lines))
    texts = [line.text for line in lines]
    if names_its_numbers(texts):
        header, rows = tabulated(texts)
    else:
        header, rows, skipped = _header_and_rows(unwrapped(lines))
        remarks += [f"Line {line.number}, {quoted(line.text)}, was taken for a title." for line in skipped]
    if not rows and len(lines) == 1 and claims_in(texts[0]):
        return Table((), (), (texts[0], *closing), tuple(remarks))
    if not rows:
        raise InputError(
            "No row of numbers was found. Put each iteration in a row, with a number in each cell."
        )
    columns = _columns(header, rows)
    headings = tuple(heading for heading, _ in columns)
    cells = tuple(zip(*([read_cell(text) for text in texts] for _, texts in columns), strict=True))
    return Table(headings, cells, closing, tuple(remarks))


def _without_closing(lines: list[Line]) -> tuple[list[Line], tuple[str, ...]]:
    """A closing line has few numbers, and begins as no row before it does."""

    def opening(line: Line) -> str:
        first = re.match(r"\[|\(|[^\W\d_]+\*?|", plain(line.text).lstrip('|"#\t ,;'))
        return first[0].lower() if first else ""

    closing: list[str] = []
    while True:
        *earlier, last = lines
        numbered = [line for line in earlier if _A_NUMBER.search(plain(line.text))]
        count = len(claims_in(last.text))
        is_new = opening(last) not in {"", *map(opening, numbered)}
        if not (numbered and is_new and count <= _NUMBERS_IN_AN_ANSWER) or _goes_on(last, earlier):
            return lines, tuple(closing)
        closing.insert(0, last.text)
        lines = earlier


def _goes_on(last: Line, earlier: list[Line]) -> bool:
    """Whether it only goes on with working that names its numbers, as "f(x2) = 3" or "discard left" may."""
    is_a_step = re.match(r"\w'*\(?\w?\d", last.text) or DECISION.match(plain(last.text))
    is_a_list = any(items_of(value) for _, value in pairs_in(last.text))
    return bool(is_a_step or is_a_list) and names_its_numbers([line.text for line in earlier])


def _is_data(cells: list[str]) -> bool:
    filled = [text for text in cells if not read_cell(text).is_blank]
    numbers = sum(bool(read_cell(text).number or _ends_of(text)) for text in filled)
    return numbers > 0 and 2 * numbers >= len(filled)


def _is_row(cells: list[str], width: int) -> bool:
    """Neither "Homework 3" nor "r = 0.618" is a row of a wider table."""
    are_bare = all(read_cell(text).number and not text[0].isalpha() for text in cells)
    return _is_data(cells) and (2 * len(cells) > width or are_bare)


def _header_and_rows(lines: list[Line]) -> tuple[list[str], list[list[str]], list[Line]]:
    """The header, the rows, and the lines above them that were skipped."""
    separator = separator_of(lines)
    cut = [(line, cells_of(line, separator)) for line in lines]
    cut = [(line, cells) for line, cells in cut if cells]
    if _is_on_its_side([cells for _, cells in cut]):
        header, *rows = map(list, zip_longest(*(cells for _, cells in cut), fillvalue=""))
        return header, rows, []

    width = max((len(cells) for _, cells in cut if _is_data(cells)), default=0)
    first = next((place for place, (_, cells) in enumerate(cut) if _is_row(cells, width)), None)
    if first is None:
        return [], [], []
    above = cut[:first]
    header_line, header = above[-1] if above else (None, [])
    # One column may go without a heading. Where blanks divide the cells, each word of a title is a cell.
    is_title = separator == " " and len(header) > width + 2
    is_header = len(header) >= max(len(cut[first][1]) - 1, 1) and not is_title
    if header_line is None or not is_header:
        if separator == " " and width > _WIDEST_LIST:
            _refuse_short_rows(cut[first:])
        return [], _rows_under([], cut[first:]), [line for line, _ in above]

    body = cut[first:]
    if separator == " ":
        body = [(line, _lined_up(line, header_line)) for line, _ in body]
        _refuse_short_rows(body)
    first_row = body[0][1]
    if len(header) == len(first_row) - 1:
        lacks_first = separator == " " and read_cell(first_row[-1]).number
        header = ["", *header] if lacks_first else [*header, ""]
    return header, _rows_under(header, body), [line for line, _ in above[:-1]]


def _refuse_short_rows(body: list[tuple[Line, list[str]]]) -> None:
    """Between blanks, a cell that is left out moves the others. The first and last rows are often short."""
    width = len(body[0][1])
    for row, (line, cells) in enumerate(body[1:-1], 2):
        if len(cells) < width and _is_data(cells):
            raise InputError(
                f"Row {row} (line {line.number}) has {counted(len(cells), 'cell')}, but row 1 has {width}. "
                "Put a dash in each empty cell, or divide the cells by tabs or semicolons."
            )


def _rows_under(header: list[str], body: list[tuple[Line, list[str]]]) -> list[list[str]]:
    rows: list[list[str]] = []
    for line, cells in body:
        if cells == header:
            continue
        if not any(read_cell(text).number or _ends_of(text) for text in cells):
            raise InputError(
                f"Row {len(rows) + 1} (line {line.number}): {quoted(line.text)} holds no number. "
                "Give one table, with nothing but rows under its header."
            )
        if header and len(cells) > len(header):
            raise InputError(
                f"Row {len(rows) + 1} (line {line.number}) has {len(cells)} cells, but the header has "
                f"{len(header)}. Give each column a heading, and divide the cells by tabs or semicolons."
            )
        rows.append(cells)
    return rows


def _lined_up(line: Line, header: Line) -> list[str]:
    """In a table that is lined up with blanks, only its place shows that a cell is empty."""
    cells = spaced_cells(line)
    headings = spaced_cells(header)
    under = [
        [index for index, (_, above) in enumerate(headings) if set(above) & set(places)]
        for _, places in cells
    ]
    columns = [indices[0] for indices in under if len(indices) == 1]
    if len(cells) >= len(headings) or len(set(columns)) < len(cells) or "  " not in line.text.strip():
        return [text for text, _ in cells]
    by_column = {column: text for column, (text, _) in zip(columns, cells, strict=True)}
    return [by_column.get(column, "") for column in range(len(headings))]


def _is_on_its_side(rows: list[list[str]]) -> bool:
    """Whether each line is one quantity, with its name first, and each column an iteration."""
    stems = {re.sub(r"\d", "", row[0]) for row in rows}
    named = all(len(row) > 2 and not _is_data(row[:1]) and _is_data(row[1:]) for row in rows)
    return named and len(stems) > 1 and any(_SYMBOL.match(plain(row[0]).lower()) for row in rows)


def _ends_of(text: str) -> tuple[str, str] | None:
    ends = interval_in(text)
    return ends if ends and all(read_cell(end).number for end in ends) else None


def _columns(header: list[str], rows: list[list[str]]) -> list[tuple[str, list[str]]]:
    """Each heading with its cells. An empty column with no heading goes, and one of intervals becomes two."""
    columns = []
    for heading, *texts in zip_longest(header, *rows, fillvalue=BLANK.text):
        ends = [_ends_of(text) if text else ("", "") for text in texts]
        if any(texts) and all(ends):
            columns.append((heading + LEFT_END, [pair[0] for pair in ends if pair]))
            columns.append((heading + RIGHT_END, [pair[1] for pair in ends if pair]))
        elif heading or any(texts):
            columns.append((heading, texts))
    return columns
