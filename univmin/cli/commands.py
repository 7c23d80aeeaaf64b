"""What solve, compare and minimax do and print."""

import argparse
import json
import sys
from collections.abc import Sequence

from univmin.analysis.reviewing import all_clear
from univmin.api.exportable import plain
from univmin.api.race import Race, compare
from univmin.api.results import review
from univmin.api.run import Run
from univmin.api.solve import minimax, minimize
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.cli.arguments import problem_options
from univmin.exports.saved import to_plain
from univmin.exports.tables import aligned, rows_of
from univmin.reading.files import read_file
from univmin.reading.formulas import formula
from univmin.reading.linefiles import read_lines


def _run_report(run: Run, remarks: Sequence[str], as_json: bool) -> str:

    notes: Sequence[str] = review(run)
    if as_json:
        names = (
            "method",
            "x",
            "fun",
            "jac",
            "success",
            "status",
            "message",
            "nfev",
            "njev",
            "nhev",
            "bracket",
        )
        result = {name: getattr(run, name) for name in (*names, "evaluations")}
        return json.dumps(to_plain({**result, "remarks": remarks, "review": notes}))
    result = {"x": run.x, "f(x)": run.fun, "f′(x)": run.jac, "bracket": run.bracket and list(run.bracket)}
    if run.method == "minimax":
        result = {"t": run.x, "F(t)": run.fun, "minimizers": result["bracket"]}
    counts = ", ".join(f"{count} of {name}" for name, count in plain(run).counts.items())
    result |= {"evaluations": counts, "status": f"{run.status}: {run.message}"}
    summary = aligned([item for item in result.items() if item[1] is not None])
    reviewed = [f"Review: {note}" for note in notes or [all_clear(plain(run))] if note]
    return "\n\n".join(
        [aligned(rows_of(plain(run))), summary, *(f"Note: {remark}" for remark in remarks), *reviewed]
    )


def _minimax(given: argparse.Namespace) -> tuple[Run, Sequence[str]]:

    piped = given.file == "-"
    content = (
        sys.stdin.buffer.read(limits.FILE_BYTES + 1) if piped else read_file(given.file, limits.FILE_BYTES)
    )
    lines = read_lines(content)
    return minimax(lines.slopes, lines.intercepts, given.t0), lines.remarks


def carry_out(given: argparse.Namespace) -> None:

    result: Run | Race
    if given.command == "minimax":
        result, remarks = _minimax(given)
        report = _run_report(result, remarks, given.json)
    elif given.command == "solve":
        hints = formula(given.formula).hints
        result = minimize(given.formula, given.method, **problem_options(given))
        report = _run_report(result, (*hints, *result.remarks), given.json)
    else:
        hints = formula(given.formula).hints
        chosen = {"methods": given.methods and " ".join(given.methods), "accuracy": given.accuracy}
        options = {name: value for name, value in chosen.items() if value} | problem_options(given)
        result = compare(given.formula, **options)
        data = {"accuracy": result.accuracy, "table": result.table, "remarks": (*hints, *result.remarks)}
        report = json.dumps(to_plain(data)) if given.json else "\n".join([repr(result), *hints])
    if given.html:
        try:
            result.to_html(given.html)
        except OSError as error:
            raise InputError(f"Cannot write {given.html}: {error.strerror}.") from None
    print(report, flush=True)
