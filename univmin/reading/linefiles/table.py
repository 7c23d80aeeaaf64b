"""Read every row of a table as a slope and an intercept, or account for it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from univmin.reading.linefiles.equations import holds_a_line
from univmin.reading.linefiles.form import Form, stated_form
from univmin.reading.linefiles.grid import CellError, Comment, Grid, Row, is_comment, quoted, row_error
from univmin.reading.linefiles.headers import find_header
from univmin.reading.linefiles.layout import Layout, find_layout, too_many_numbers
from univmin.reading.linefiles.notation import Notation
from univmin.reading.linefiles.remarks import Remarks
from univmin.reading.linefiles.values import is_meant_as_number, is_number, read_number

_SUMMARY = re.compile(r"(?:grand )?(?:totals?|sum|summe|mean|average|median):?", re.IGNORECASE)
_COLUMNS_NAMED = 6


def table_lines(grid: Grid, notation: Notation, remarks: Remarks) -> Iterator[tuple[float, float]]:
    sample = grid.sample()
    is_whole = next(islice(grid.rows(), len(sample), None), None) is None
    form = stated_form([row for row in sample if sum(map(is_number, row[1][:30])) < 2])
    if is_whole and (turned := _turned(sample, form, remarks)):
        return _turned_lines(turned, notation)
    return _TableReader(grid, find_layout(grid, sample, form, remarks), form, notation, remarks).lines()


def _read(row: Row, column: int, role: str, notation: Notation) -> float:
    number, cells = row
    notation.row = number
    if column >= len(cells) or not cells[column]:
        raise row_error(number, f"the {role} is missing from {quoted(*cells)}; each row needs two numbers")
    try:
        return read_number(cells[column], notation)
    except CellError as cause:
        raise row_error(number, f"the {role} {quoted(cells[column])} {cause}") from None


def _turned(sample: list[Row], form: Form | None, remarks: Remarks) -> tuple[Row, Row] | None:
    """The row of slopes and the row of intercepts, if the table runs across the page."""
    rows = [row for row in sample if not is_comment(row[1])]
    if len(rows) < 2 or any(is_meant_as_number(cell) for _, cells in rows[:-2] for cell in cells):
        return None
    pair = rows[-2:]
    margin = next(column for column, cell in enumerate(pair[0][1]) if cell)
    first, second = ((number, cells[margin:]) for number, cells in pair)
    if not all(any(map(is_number, cells[1:])) for _, cells in (first, second)):
        return None
    names = [first[1][0], second[1][0]]
    # Two lines labelled a and b, or any labels under a header, make an ordinary table.
    labelled = len(first[1]) == 3 and [name.lower() for name in names] == ["a", "b"]
    if labelled or any((above := find_header(row)) and above.is_complete for row in rows[:-2]):
        return None
    header = find_header((first[0], names), form) if names[0] != names[1] else None
    if not header or not header.is_complete:
        return None
    for row in sample:
        if row not in pair:
            remarks.skip(row, "comment" if is_comment(row[1]) else "title")
    slopes, intercepts = (first, second) if header.slope == 0 else (second, first)
    remarks.note(f"Took row {slopes[0]} as the slopes and row {intercepts[0]} as the intercepts.")
    return slopes, intercepts


def _turned_lines(rows: tuple[Row, Row], notation: Notation) -> Iterator[tuple[float, float]]:
    slopes, intercepts = rows
    for column in range(1, max(len(slopes[1]), len(intercepts[1]))):
        yield _read(slopes, column, "slope", notation), _read(intercepts, column, "intercept", notation)


class _TableReader:
    def __init__(
        self, grid: Grid, layout: Layout, form: Form | None, notation: Notation, remarks: Remarks
    ) -> None:
        self._grid = grid
        self._layout = layout
        self._form = form
        self._notation = notation
        self._remarks = remarks
        self._ignored: dict[int, str] = {}
        self._headers: dict[tuple[str, ...], Layout] = {}

    def lines(self) -> Iterator[tuple[float, float]]:
        notation = self._notation
        # Prose is a note if a header or the end follows it. Between two lines it is a bad row.
        prose: list[Row] = []
        started = False
        for row in self._grid.rows():
            cells = row[1]
            layout = self._layout
            if type(cells[0]) is Comment:
                self._remarks.skip(row, "comment")
                continue
            started = started or row == layout.first_row
            if not started:
                continue
            if (len(cells) != 2 or len(layout.names) > 2 or not cells[1][-1].isdigit()) and self._set_aside(
                row, prose
            ):
                continue
            if prose:
                text = quoted(*prose[0][1])
                raise row_error(prose[0][0], f"{text} holds no numbers; remove it, or start it with #")
            yield (
                _read(row, layout.slope, "slope", notation),
                _read(row, layout.intercept, "intercept", notation),
            )
        self._skip_prose(prose)
        self._note_ignored_columns()

    def _set_aside(self, row: Row, prose: list[Row]) -> bool:
        """Deal with a row that is not two bare numbers. True if it is not a line."""
        cells = row[1]
        layout = self._layout
        wanted = "".join(cells[column] for column in (layout.slope, layout.intercept) if column < len(cells))
        if not wanted[-1:].isdigit() and not any(map(is_meant_as_number, cells)):
            if self._follow_header(row):
                self._skip_prose(prose)
                self._remarks.skip(row, "repeated header")
                return True
            filled = [cell for cell in cells if cell]
            alone = len(filled) == 1 or (self._grid.separator == " " and len(filled) > 2)
            if alone and row != layout.first_row and " " in " ".join(filled) and len(prose) < 20:
                if holds_a_line(filled):
                    raise row_error(
                        row[0],
                        f"{quoted(*filled)} is an equation among pairs of numbers; use one form in all rows",
                    )
                prose.append(row)
                return True
            return False
        if min(layout.slope, layout.intercept) > 0 and _SUMMARY.fullmatch(cells[0]):
            self._remarks.skip(row, "summary")
            return True
        self._check_other_cells(row)
        return False

    def _follow_header(self, row: Row) -> bool:
        """Files joined end to end repeat the header, perhaps with the columns in another order."""
        names = tuple(row[1])
        if row[1] == self._layout.names:
            return True
        if names not in self._headers:
            header = find_header(row, self._form)
            if not header or header.slope is None or header.intercept is None:
                return False
            self._headers[names] = replace(
                self._layout, slope=header.slope, intercept=header.intercept, names=row[1]
            )
        before = self._layout
        after = self._headers[names]
        if not before.has_header and (before.slope, before.intercept) != (after.slope, after.intercept):
            raise row_error(
                row[0],
                f"the rows above {quoted(*names)} have no header, so the order of their columns is unknown; "
                "add a header above them",
            )
        self._layout = after
        return True

    def _check_other_cells(self, row: Row) -> None:
        number, cells = row
        layout = self._layout
        separator = self._grid.separator
        names = layout.names
        # Blanks leave no trace of an empty cell, so the others would slide into its place.
        if separator in (" ", "  ") and len(cells) < len(names) > 2:
            raise row_error(
                number, f"{quoted(*cells)} has {len(cells)} values but the header has {len(names)} names"
            )
        for column, cell in enumerate(cells):
            if not cell or column == layout.slope or column == layout.intercept:
                continue
            name = names[column] if column < len(names) else ""
            # An unnamed number may be the tail of one that a separator has cut in two.
            anchored = layout.has_header and (
                separator is None or column < min(layout.slope, layout.intercept)
            )
            if not name and not anchored and is_meant_as_number(cell):
                raise too_many_numbers(row, separator)
            self._ignored.setdefault(column, name or cell)

    def _skip_prose(self, prose: list[Row]) -> None:
        for row in prose:
            self._remarks.skip(row, "note")
        prose.clear()

    def _note_ignored_columns(self) -> None:
        for column in sorted(self._ignored)[:_COLUMNS_NAMED]:
            self._remarks.note(f"Ignored column {column + 1}, {quoted(self._ignored[column])}.")
        if len(self._ignored) > _COLUMNS_NAMED:
            self._remarks.note(f"Ignored {len(self._ignored) - _COLUMNS_NAMED:,} more columns.")
