"""Tables for spreadsheets and for the terminal."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.base.errors import InputError
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.solving.orders import FUNCTION_KEYS
from univmin.solving.record import Record
from univmin.teaching.tables import evaluation_rows, orders_evaluated
from univmin.teaching.walkthrough import Walkthrough


def _evaluation_rows(run: Record) -> list[list[Any]]:
    """The table of evaluations at full precision, header first."""
    walkthrough = Walkthrough(run)
    orders = orders_evaluated(walkthrough)
    kind = run.problem.kind
    names = [FUNCTION_KEYS[order].replace("f", kind.function_key) for order in orders]
    header = ["n", kind.variable_key or run.problem.variable, *names, *walkthrough.scene.remark_columns]
    return [header, *evaluation_rows(walkthrough)]


def _by_coordinate(row: dict[str, Any], variables: Sequence[str]) -> dict[str, Any]:
    """A vector gets a column for each variable, such as point_x and point_y."""
    cells: dict[str, Any] = {}
    for key, cell in row.items():
        if isinstance(cell, tuple):
            cells |= {f"{key}_{variable}": part for variable, part in zip(variables, cell, strict=True)}
        else:
            cells[key] = cell
    return cells


def rows_of(result: Result, by: str = "evaluation") -> list[list[Any]]:
    if by not in ("evaluation", "iteration"):
        raise InputError(f"by must be 'evaluation' or 'iteration', not {str(by)[:40]!r}.")
    if isinstance(result, Record) and by == "evaluation":
        return _evaluation_rows(result)
    if isinstance(result, DescentRecord | DescentRace):
        table = [_by_coordinate(row, result.problem.f.variables) for row in result.table]
    else:
        table = Walkthrough(result).table if isinstance(result, Record) else result.table
    return [list(table[0]) if table else ["iteration"], *(list(row.values()) for row in table)]


def in_own_variable(rows: Sequence[Sequence[Any]], result: Record | RaceRecord) -> list[Sequence[Any]]:
    """For a reader. A program that reads the CSV relies on the column's name, x."""
    header, *body = rows
    return [[result.problem.variable if name == "x" else name for name in header], *body]


def _inert(cell: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def csv_text(rows: Sequence[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def aligned(rows: Sequence[Sequence[Any]], *, flush_right: bool = False) -> str:
    pad = str.rjust if flush_right else str.ljust
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(pad, row, widths)).rstrip() for row in cells)


def race_report(race: RaceRecord) -> str:
    lines = [aligned(in_own_variable([row[:-1] for row in race.results()], race)), ""]
    for entrant, row in zip(race.entrants, race.table, strict=True):
        lines.append(f"{entrant.name}: {entrant.convergence}. {row['review']}".rstrip())
    return "\n".join([*lines, "", *race.remarks])
