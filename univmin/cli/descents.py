"""What descend does, and what it prints."""

import argparse
import json
from typing import Any, cast

from univmin.api.descent import Descent, Descents, descend
from univmin.api.exportable import plain
from univmin.base.wording import format_number, vector
from univmin.cli.reports import ALL_DIGITS, printed_table
from univmin.descending.problem import SEARCH_OPTIONS
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.exports.saved_runs import to_plain
from univmin.teaching.descents.tables import written_table
from univmin.teaching.descents.words import evaluations_in_words

_ATTRIBUTES = ("x", "fun", "success", "status", "message", "nfev", "njev", "nhev", "path", "table")


def descent_of(given: argparse.Namespace) -> Descent | Descents:
    # One argument may hold all the coordinates, as "10, 1".
    start = given.start[0] if len(given.start) == 1 else given.start
    options = {name: value for name in SEARCH_OPTIONS if (value := getattr(given, name)) is not None}
    result: Descent | Descents = descend(
        given.formula, start, given.directions, " ".join(given.search), given.lines, given.maximize, **options
    )
    return result


def descent_report(result: Descent | Descents, *, as_json: bool) -> str:
    record: DescentRecord | DescentRace = plain(cast(Any, result))
    problem = record.problem
    remarks = (*problem.f.hints, *result.remarks)
    if as_json:
        names = _ATTRIBUTES if isinstance(result, Descent) else ("accuracy", "table")
        data = {name: getattr(result, name) for name in names}
        reading = {"formula": problem.f.plain, "variables": problem.f.variables, "remarks": remarks}
        return json.dumps(to_plain(data | reading))
    summary = [("read as", problem.description), ("directions", problem.title)]
    if isinstance(result, Descent):
        summary += [
            ("line search", problem.search.title),
            ("point", vector(result.x, ALL_DIGITS)),
            ("f", format_number(result.fun, ALL_DIGITS)),
            ("cost", evaluations_in_words(plain(result))),
            ("status", f"{result.status}: {result.message}"),
        ]
    table = written_table(record)
    parts = [printed_table(table, flush_right=True)] if len(table) > 1 else []
    return "\n\n".join([*parts, printed_table(summary), *(f"Note: {remark}" for remark in remarks)])
