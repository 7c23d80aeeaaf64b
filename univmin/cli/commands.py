"""What solve, compare, descend and minimax do."""

import argparse
from collections.abc import Sequence

from univmin.api.descent import Descent, Descents
from univmin.api.matrix_games import matrix_game
from univmin.api.practice import exercise
from univmin.api.race import Race, compare
from univmin.api.results import Public
from univmin.api.run import Run
from univmin.api.solve import minimax, minimize
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.cli.arguments import problem_options
from univmin.cli.checking import check_files, check_variants
from univmin.cli.descents import descent_of, descent_report
from univmin.cli.html_file import save_html
from univmin.cli.reports import report
from univmin.cli.streams import is_input, read_input
from univmin.methods import method_named
from univmin.reading.files import holds, read_file
from univmin.reading.formulas import formula_or_surface
from univmin.reading.linefiles import pointing_to_games, read_lines


def _minimax(given: argparse.Namespace) -> tuple[Run, Sequence[str]]:
    piped = given.file == "-"
    content = read_input(limits.FILE_BYTES) if piped else read_file(given.file, limits.FILE_BYTES)
    # Its bytes give the file away under any name, and even through a pipe.
    if given.html and ((content and holds(given.html, content)) or (piped and is_input(given.html))):
        raise InputError(
            f"{given.html} holds the lines to be read, and --html would overwrite it. Choose another name."
        )
    if given.game:
        if given.t0 or given.bounds or given.maximize:
            raise InputError(
                "A game sets its own start, bounds and aim. Leave out --t0, --bounds and --maximize."
            )
        return matrix_game(content).run, ()
    with pointing_to_games(content, "add --game"):
        lines = read_lines(content)
    return minimax(
        lines.slopes, lines.intercepts, given.t0 or 0.0, given.bounds, given.maximize
    ), lines.remarks


def _refuse_unless_practice(given: argparse.Namespace) -> None:
    """Without a formula, solve takes a practice problem, which has all its own settings."""
    if given.seed is None and not given.check:
        raise InputError(
            'Give a FORMULA, such as "x^2 - sin x", or a practice problem’s --method and --seed.'
        )
    if given.method is None:
        raise InputError("Give a FORMULA, or the --method of the practice problem.")
    method_named(given.method)
    flags = [
        name for name, value in problem_options(given).items() if (name, value) != ("precision", "double")
    ]
    if flags:
        flag = flags[0].replace("_", "-")
        raise InputError(f"A practice problem has its own settings. Leave out --{flag}, or give a FORMULA.")


def _minimize(given: argparse.Namespace) -> tuple[Run | Race, Sequence[str]]:
    if given.formula is None:
        return exercise(given.method, given.seed), ()
    if getattr(given, "seed", None) is not None:
        raise InputError("Give either a FORMULA or a practice problem’s --seed, but not both.")
    hints = formula_or_surface(given.formula).hints
    result: Run | Race
    if given.command == "solve":
        result = minimize(
            given.formula, "brent" if given.method is None else given.method, **problem_options(given)
        )
    else:
        chosen = {"methods": given.methods and " ".join(given.methods), "accuracy": given.accuracy}
        options = {name: value for name, value in chosen.items() if value} | problem_options(given)
        result = compare(given.formula, **options)
    return result, hints


def _result_of(given: argparse.Namespace) -> tuple[Public, Sequence[str]]:
    if given.command == "descend":
        return descent_of(given), ()
    return _minimax(given) if given.command == "minimax" else _minimize(given)


def carry_out(given: argparse.Namespace) -> str:
    """Returns what is to be printed."""
    if given.command == "solve" and given.formula is None:
        _refuse_unless_practice(given)
        if given.seed is None:
            if given.html:
                raise InputError("--html saves one problem’s run, so it needs a FORMULA or a --seed.")
            return check_variants(given.method, given.check, "json" if given.json else given.table)
    result, hints = _result_of(given)
    if given.html:
        save_html(result, given.html, force=given.force)
    if getattr(given, "check", None) and isinstance(result, Run):
        return check_files(result, given.check, "json" if given.json else given.table)
    if form := getattr(given, "table", None):
        table = result.to_csv(by="iteration") if form == "csv" else result.to_latex()
        return "\n".join(table.splitlines())
    if isinstance(result, Descent | Descents):
        return descent_report(result, as_json=given.json)
    return report(result, hints, as_json=given.json)
