"""The `univmin` command."""

import argparse
import io
import json
import os
import re
import sys
from collections.abc import Sequence
from typing import Any

import univmin
from univmin import limits
from univmin.errors import InputError
from univmin.methods import METHODS
from univmin.run import Run

# Marks an argument such as -x^2 or -1e-3 as a value. Formulas and numbers ignore the space.
_LOOKS_LIKE_A_FLAG = re.compile(r"-(?!-|h$)")
_OPTIONS = {option.name: option for method in reversed(METHODS.values()) for option in method.options}


def _unmarked(argument: str) -> str:
    return argument[1:] if argument.startswith(" -") else argument


def _add_outputs(command: argparse.ArgumentParser) -> None:
    command.add_argument("--json", action="store_true", help="print JSON instead of the table")
    command.add_argument(
        "--html", metavar="FILE", type=_unmarked, help="also save the player as one HTML file"
    )


def _add_problem(command: argparse.ArgumentParser) -> None:
    command.add_argument("formula", metavar="FORMULA", help='such as "x^2 - sin x"')
    command.add_argument("--bounds", nargs=2, metavar=("A", "B"), help="the interval")
    for name, option in _OPTIONS.items():
        takers = [method.name for method in METHODS.values() if name in (o.name for o in method.options)]
        meaning = option.label + ("" if len(takers) == len(METHODS) else f" ({', '.join(takers)})")
        switch: dict[str, Any] = {"action": argparse.BooleanOptionalAction} if option.kind == "switch" else {}
        command.add_argument(f"--{name}", help=meaning, **switch)
    command.add_argument("--df", metavar="FORMULA", help="f′, if not the one derived from f")
    command.add_argument("--d2f", metavar="FORMULA", help="f″, likewise")
    command.add_argument("--max-evals", metavar="N", help="the budget of evaluations")
    command.add_argument("--precision", choices=("double", "single"), default="double")
    command.add_argument("--maximize", action="store_true", help="find a maximum")
    _add_outputs(command)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "univmin", description="With no command, opens the app.", allow_abbrev=False
    )
    parser.add_argument("--port", type=int, help="the default is the first free one from 8501")
    parser.add_argument(
        "--host", default="localhost", help="the address to listen on; 0.0.0.0 serves a class"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    commands = parser.add_subparsers(dest="command")

    solve = commands.add_parser("solve", help="minimize a formula", allow_abbrev=False)
    solve.add_argument(
        "--method", default="brent", metavar="M", help=f"{', '.join(METHODS)}; the default is brent"
    )
    _add_problem(solve)
    race = commands.add_parser("compare", help="race two to four methods on a formula", allow_abbrev=False)
    race.add_argument("--methods", nargs="+", metavar="M", help="the default is golden brent cubic")
    race.add_argument("--accuracy", help="the error at which costs are compared; the default is 1e-4")
    _add_problem(race)
    lines = commands.add_parser(
        "minimax", help="minimize the highest of the lines in a file", allow_abbrev=False
    )
    lines.add_argument(
        "file", metavar="FILE", type=_unmarked, help="CSV, TSV, text or xlsx; - reads standard input"
    )
    lines.add_argument("--t0", default="0", help="where the descent starts")
    _add_outputs(lines)
    return parser


def _problem_options(given: argparse.Namespace) -> dict[str, Any]:
    names = (*_OPTIONS, "bounds", "df", "d2f", "max_evals", "precision", "maximize")
    return {name: value for name in names if (value := getattr(given, name)) is not None}


def _run_report(run: Run, remarks: Sequence[str], as_json: bool) -> str:
    from univmin.exports.saved import to_plain
    from univmin.exports.tables import aligned
    from univmin.reviewing import all_clear

    notes: Sequence[str] = univmin.review(run)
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
    counts = ", ".join(f"{count} of {name}" for name, count in run._counts.items())
    result |= {"evaluations": counts, "status": f"{run.status}: {run.message}"}
    summary = aligned([item for item in result.items() if item[1] is not None])
    review = [f"Review: {note}" for note in notes or [all_clear(run)] if note]
    return "\n\n".join(
        [aligned(run._spreadsheet()), summary, *(f"Note: {remark}" for remark in remarks), *review]
    )


def _minimax(given: argparse.Namespace) -> tuple[Run, Sequence[str]]:
    from univmin.exports.saved import read_file
    from univmin.linefiles import read_lines

    piped = given.file == "-"
    content = (
        sys.stdin.buffer.read(limits.FILE_BYTES + 1) if piped else read_file(given.file, limits.FILE_BYTES)
    )
    lines = read_lines(content)
    return univmin.minimax(lines.slopes, lines.intercepts, given.t0), lines.remarks


def _carry_out(given: argparse.Namespace) -> None:
    from univmin.exports.saved import to_plain

    result: Run | univmin.Race
    if given.command == "minimax":
        result, remarks = _minimax(given)
        report = _run_report(result, remarks, given.json)
    elif given.command == "solve":
        hints = univmin.formula(given.formula).hints
        result = univmin.minimize(given.formula, given.method, **_problem_options(given))
        report = _run_report(result, (*hints, *result.remarks), given.json)
    else:
        hints = univmin.formula(given.formula).hints
        chosen = {"methods": given.methods and " ".join(given.methods), "accuracy": given.accuracy}
        options = {name: value for name, value in chosen.items() if value} | _problem_options(given)
        result = univmin.compare(given.formula, **options)
        data = {"accuracy": result.accuracy, "table": result.table, "remarks": (*hints, *result.remarks)}
        report = json.dumps(to_plain(data)) if given.json else "\n".join([repr(result), *hints])
    if given.html:
        try:
            result.to_html(given.html)
        except OSError as error:
            raise InputError(f"Cannot write {given.html}: {error.strerror}.") from None
    print(report, flush=True)


def main(arguments: Sequence[str] | None = None) -> int:
    """Exits with 0 whatever the method's outcome, and with 2 on bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    typed = sys.argv[1:] if arguments is None else arguments
    given = _parser().parse_args([f" {a}" if a != "-" and _LOOKS_LIKE_A_FLAG.match(a) else a for a in typed])
    try:
        if given.command is None:
            from univmin.ui.launch import launch

            launch(given.host, given.port, browser=not given.no_browser)
        else:
            _carry_out(given)
    except InputError as error:
        print(f"univmin: {error}", *([error.pointer] if error.pointer else []), sep="\n", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Keep Python from flushing to it again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
