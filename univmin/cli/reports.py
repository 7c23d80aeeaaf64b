"""A run or a race as the commands print it: text to read, or JSON."""

import json
import sys
from collections.abc import Sequence
from typing import Any

from univmin.analysis.reviewing import all_clear
from univmin.api.exportable import plain
from univmin.api.race import Race
from univmin.api.results import review
from univmin.api.run import Run
from univmin.api.terminal import as_printed
from univmin.base.rationals import format_fraction
from univmin.base.wording import format_number, oriented, vector
from univmin.exports.saved_runs import to_plain
from univmin.exports.tables import aligned
from univmin.methods import middle_offered
from univmin.methods.matrix_game import VALUE_DIGITS, solution_of
from univmin.reading.formulas import Formula, Line
from univmin.solving.matrix_game import MATRIX_GAME
from univmin.solving.orders import FUNCTION_KEYS
from univmin.solving.problem import Problem
from univmin.solving.record import Record
from univmin.teaching.tables import written_evaluations, written_iterations
from univmin.teaching.walkthrough import Walkthrough

ALL_DIGITS = 17
_ATTRIBUTES = ("method", "x", "fun", "jac", "success", "status", "message", "nfev", "njev", "nhev", "bracket")


def printed_table(rows: Sequence[Sequence[Any]], *, flush_right: bool = False) -> str:
    """Spelling out a character makes its cell wider, so that comes first."""
    printed = [[as_printed(str(cell), sys.stdout) for cell in row] for row in rows]
    return aligned(printed, flush_right=flush_right)


def _reading(problem: Problem) -> dict[str, Any]:
    f = problem.f
    if not isinstance(f, Formula):
        return {}
    reading: dict[str, Any] = {"formula": f.plain, "variable": f.variable}
    if isinstance(f, Line):
        reading |= {"variables": f.surface.variables, "through": f.through, "direction": f.direction}
    return reading


def _read_as(problem: Problem) -> str | None:
    if not isinstance(problem.f, Formula):
        return None
    if isinstance(problem.f, Line):
        return f"{problem.description}, so φ(α) = {problem.f.short}"
    heading = f"f({problem.f.variable}) = "
    return heading + problem.f.plain.removeprefix(heading)


def _defaults(problem: Problem) -> dict[str, Any]:
    return {name: value for name, value in problem.options.items() if name in problem.defaults}


def _defaults_used(problem: Problem) -> str | None:
    """Numbers only: a switch that the user left alone is no news."""
    numbers = {name: value for name, value in _defaults(problem).items() if type(value) in (float, int)}
    return ", ".join(f"{name} = {format_number(value)}" for name, value in numbers.items()) or None


def _run_data(run: Run, remarks: Sequence[str]) -> dict[str, Any]:
    problem = plain(run).problem
    data = {name: getattr(run, name) for name in (*_ATTRIBUTES, "evaluations", "middle", "table")}
    if run.point:
        data["point"] = run.point
    if problem.kind is MATRIX_GAME:
        solution = solution_of(plain(run))
        data |= {"value": solution.value, "rows": solution.rows, "columns": solution.columns}
    return {
        **data,
        "remarks": remarks,
        "review": review(run),
        **_reading(problem),
        "defaults": _defaults(problem),
    }


def _game_summary(run: Record) -> list[tuple[str, Any]]:
    solution = solution_of(run)
    return [
        ("read as", run.problem.description),
        ("value", format_fraction(solution.value, VALUE_DIGITS)),
        ("rows", ", ".join(map(format_fraction, solution.rows))),
        ("columns", ", ".join(map(format_fraction, solution.columns))),
        ("in words", run.message),
    ]


def _run_text(run: Run, remarks: Sequence[str]) -> str:
    record = plain(run)
    x = record.problem.variable
    f = record.problem.kind.letter
    lettered = record.problem.kind.lettered
    summary = [
        ("read as", _read_as(record.problem)),
        ("defaults", _defaults_used(record.problem)),
        (x, run.x),
        (f"{f}({x})", run.fun),
        (f"{f}′({x})", run.jac),
        ("p + α·d", run.point and vector(run.point, ALL_DIGITS)),
        (
            oriented(record.problem.kind.bracket_name, record.problem.maximize),
            run.bracket and list(run.bracket),
        ),
        ("its middle", middle_offered(record)),
        ("evaluations", ", ".join(f"{count} of {lettered(name)}" for name, count in record.counts.items())),
        ("status", f"{run.status}: {run.message}"),
    ]
    if record.problem.kind is MATRIX_GAME:
        summary = _game_summary(record)
    notes: Sequence[str] = review(run)
    walkthrough = Walkthrough(record)
    tables = (written_evaluations(walkthrough, FUNCTION_KEYS, ALL_DIGITS), written_iterations(walkthrough))
    return "\n\n".join(
        [
            *(printed_table(table, flush_right=True) for table in tables if table),
            printed_table([row for row in summary if row[1] is not None]),
            *(f"Note: {remark}" for remark in remarks),
            *(f"Review: {lettered(note)}" for note in notes or [all_clear(record)] if note),
        ]
    )


def _race_data(race: Race, remarks: Sequence[str]) -> dict[str, Any]:
    data = {"accuracy": race.accuracy, "table": race.table, "remarks": remarks}
    defaults = [_defaults(run.problem) for run in plain(race).runs]
    return {**data, **_reading(plain(race).problem), "defaults": defaults}


def _race_text(race: Race, hints: Sequence[str]) -> str:
    record = plain(race)
    used = ((entrant.name, _defaults_used(entrant.run.problem)) for entrant in record.entrants)
    defaults = [f"Defaults of {name}: {values}." for name, values in used if values]
    return "\n".join([repr(race), "", f"Read as {_read_as(record.problem)}", *hints, *defaults])


def report(result: Run | Race, hints: Sequence[str], *, as_json: bool) -> str:
    """`hints` are what was noticed while reading the formula or the file."""
    remarks = (*hints, *result.remarks)
    if as_json:
        data = _run_data(result, remarks) if isinstance(result, Run) else _race_data(result, remarks)
        return json.dumps(to_plain(data))
    return _run_text(result, remarks) if isinstance(result, Run) else _race_text(result, hints)
