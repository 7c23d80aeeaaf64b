"""Cuts a column of points, such as "(−4, −5)", into one column for each variable."""

import re
from collections.abc import Sequence
from dataclasses import replace

from univmin.marking.tables.cells import Cell, plain, read_cell
from univmin.marking.tables.table import LEFT_END, RIGHT_END, Table
from univmin.solving.options import split_numbers


def _coordinates(cell: Cell, count: int) -> list[Cell] | None:
    text = plain(cell.text)
    parts = [read_cell(part) for part in split_numbers(text, count)] if re.match(r"[(\[]", text) else []
    return parts if len(parts) == count and all(part.number for part in parts) else None


def with_points_cut(table: Table, variables: Sequence[str]) -> Table:
    """A pair has been cut already, since it looks like an interval, and needs only its headings."""
    headings = list(table.headings)
    count = len(variables)
    for index, heading in enumerate(headings):
        if count == 2 and heading.endswith(LEFT_END) and headings[index + 1].endswith(RIGHT_END):
            headings[index : index + 2] = variables
            return replace(table, headings=tuple(headings))
        points = [_coordinates(row[index], count) for row in table.rows]
        if count > 2 and all(points):
            headings[index : index + 1] = variables
            rows = (
                (*row[:index], *(point or ()), *row[index + 1 :])
                for row, point in zip(table.rows, points, strict=True)
            )
            return replace(table, headings=tuple(headings), rows=tuple(rows))
    return table
