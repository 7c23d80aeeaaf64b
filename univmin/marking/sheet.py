"""A table with its columns named, beside the problem that it works on."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from univmin.base import limits
from univmin.marking.columns import Reading
from univmin.marking.headings import COUNTER, DECISIONS, DISCARDED_PART, LISTED, NEXT_BRACKET, Vocabulary
from univmin.marking.rounding import allowance, decimals_of, usual_among
from univmin.marking.tables.cells import Cell, Number
from univmin.marking.tables.closing import claims_in
from univmin.methods import METHODS
from univmin.solving.problem import Problem, is_formula
from univmin.solving.record import Record


@lru_cache(maxsize=1)
def iterations_of(run: Record) -> int:
    return sum(map(METHODS[run.method].ends_iteration, run.events))


class Functions:
    """f, f′ and f″. Each is NaN where it is undefined or unknown."""

    def __init__(self, problem: Problem) -> None:
        self._known: list[Any] = list(problem.functions)
        self.at = cache(self._at)

    def of_order(self, order: int) -> Any:
        """A student may tabulate a derivative that the method never asks for."""
        while len(self._known) <= order:
            self._known.append(self._known[-1].derivative if is_formula(self._known[-1]) else None)
        return self._known[order]

    def _at(self, x: float, order: int) -> float:
        function = self.of_order(order)
        try:
            return float(function(x)) if function and math.isfinite(x) else math.nan
        except (ArithmeticError, ValueError, TypeError):
            return math.nan


class Sheet:
    def __init__(self, run: Record, functions: Functions, words: Vocabulary, reading: Reading) -> None:
        self.run = run
        self.problem = run.problem
        self.iterations = iterations_of(run)
        self.functions = functions
        self.words = words
        self.reading = reading
        self.rows = reading.table.rows
        self.columns = {role: index for index, role in enumerate(reading.roles) if role}

        self._first_row_with = {
            cell.number.value: row
            for row, cells in reversed(list(enumerate(self.rows)))
            for cell, role in zip(cells, reading.roles, strict=True)
            if cell.number and role != COUNTER
        }
        numbers = {
            index: [cell.number for cell in reading.table.column(index) if cell.number]
            for role, index in self.columns.items()
            if role not in (COUNTER, *DECISIONS)
        }
        on_the_axis = (*words.rule.points, LISTED, *NEXT_BRACKET, *DISCARDED_PART)
        point_columns = [index for role, index in self.columns.items() if role in on_the_axis]
        points = [number for index in point_columns for number in numbers[index]]
        everything = [number for column in numbers.values() for number in column]
        everything += [
            cell.number for line in reading.table.closing for _, cell in claims_in(line) if cell.number
        ]
        self.decimals = decimals_of(points if usual_among(points) else everything)
        self.usual = usual_among(points) or usual_among(everything)
        self._usual_in = {
            index: usual_among(column) for index, column in numbers.items() if index not in point_columns
        }

    def cell(self, row: int, role: str) -> Cell | None:
        """None if the table has no such row or column."""
        if role in self.columns and 0 <= row < len(self.rows):
            return self.rows[row][self.columns[role]]
        return None

    def gaps_before(self, row: int) -> list[int]:
        """How many iterations may be missing before this row, by its counter, which may begin at 0 or 1."""
        above, own = (self.count_in(place) for place in (row - 1, row))
        if own is None or self.reading.is_list or (row and above is None):
            return [0]
        gap = own - (above or 0) - 1
        if not 0 < gap <= min(self.iterations, limits.WORKING_ROWS):
            return [0]
        return [0, gap] if row else [0, gap, gap + 1]

    def count_in(self, row: int) -> int | None:
        cell = self.cell(row, COUNTER)
        digits = re.search(r"\d{1,4}", cell.text) if cell else None
        return int(digits[0]) if digits else None

    def shows_above(self, row: int, value: float) -> bool:
        return self._first_row_with.get(value, row) < row

    def allowance(self, number: Number, column: int | None = None) -> float:
        own = self._usual_in.get(column) if column is not None else None
        return allowance(number, own or self.usual)
