"""The commands and their flags. Those of the methods are made from the registry."""

import argparse
import re
import tomllib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from univmin.base import limits
from univmin.base.wording import listed
from univmin.methods import EXACTNESS, METHODS, OPTIONS
from univmin.solving.orders import FUNCTION_NAMES, derivative_keys

# Marks an argument such as -x^2 or -1e-3 as a value. Formulas and numbers ignore the space.
_LOOKS_LIKE_A_FLAG = re.compile(r"-(?!-|h$)")

# Options that each method explains in its own way.
_IN_GENERAL = {
    "tol": "Stop when the answer is about this accurate. The exact test depends on the method.",
    "x0": "The point to start from.",
    "step": "The length of the first step away from x₀.",
    "points": "The points to start from, such as 0 1 4.",
    "gap": "The distance between two points that are placed side by side.",
    "n": "The number of points at which f is evaluated.",
}


def _unmarked(argument: str) -> str:
    return argument[1:] if argument.startswith(" -") else argument


def version() -> str:
    """A checkout's own, since it may be newer than what was installed from it."""
    with suppress(OSError, KeyError, ValueError):
        project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
        if project["name"] == "univmin":
            return str(project["version"])
    from importlib import metadata

    return metadata.version("univmin")


def _add_outputs(command: argparse.ArgumentParser) -> None:
    command.add_argument("--json", action="store_true", help="print the result as JSON, for a program")
    command.add_argument(
        "--html", metavar="FILE", type=_unmarked, help="also save a web page that steps through the run"
    )
    command.add_argument("--force", action="store_true", help="let --html replace a file that is not HTML")


def _add_table(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--table", choices=("csv", "latex"), help="print only the table of iterations, as CSV or LaTeX"
    )


def _option_help(name: str) -> str:
    """What it means, and which methods take it."""
    takers = {method.name: own for method in METHODS.values() for own in method.options if own.name == name}
    sentences = [_IN_GENERAL.get(name) or f"{OPTIONS[name].label}. {OPTIONS[name].help}"]
    others = [method for method in METHODS if method not in takers]
    if len(takers) <= len(others):
        sentences.append(f"For {listed(takers)}.")
    elif others:
        sentences.append(f"Not for {listed(others, 'or')}.")
    return " ".join(sentences)


def _add_problem(command: argparse.ArgumentParser, *, needs_formula: bool = True) -> None:
    command.add_argument(
        "formula",
        metavar="FORMULA",
        nargs=None if needs_formula else "?",
        help='the function f, in quotes: "x^2 - sin x"',
    )
    command.add_argument(
        "--bounds", nargs=2, metavar=("A", "B"), help="the interval, unless FORMULA states it"
    )
    command.add_argument(
        "--through",
        nargs="+",
        metavar="P",
        help="search along a line through this point; give one number for each variable of FORMULA",
    )
    command.add_argument(
        "--direction", nargs="+", metavar="D", help="the line’s direction; the default is the steepest"
    )
    for name, option in OPTIONS.items():
        meaning = _option_help(name)
        switch: dict[str, Any] = {"action": argparse.BooleanOptionalAction} if option.kind == "switch" else {}
        several: dict[str, Any] = {"nargs": "+", "metavar": "X"} if option.kind == "points" else {}
        command.add_argument(f"--{name}", help=meaning.replace("%", "%%"), **switch, **several)
    for key, name in zip(derivative_keys(), FUNCTION_NAMES[1:], strict=True):
        command.add_argument(
            f"--{key}", metavar="FORMULA", help=f"your own {name}; by default it is derived from f"
        )
    command.add_argument("--max-evals", metavar="N", help="stop after at most N evaluations of f")
    command.add_argument(
        "--precision",
        choices=("double", "single"),
        default="double",
        help="the arithmetic: about 16 digits (double, the default) or about 7 (single)",
    )
    command.add_argument(
        "--maximize", action=argparse.BooleanOptionalAction, help="find a maximum instead of a minimum"
    )
    _add_outputs(command)


def _add_sheets(commands: Any) -> None:
    sheets = commands.add_parser(
        "sheets",
        help="write a practice problem for each student, with worked solutions and an answer key",
        description="Write question sheets, worked solutions and an answer key, as HTML and as LaTeX. "
        "Example: univmin sheets week3 --method golden --count 30",
        allow_abbrev=False,
    )
    sheets.add_argument("folder", metavar="DIR", type=_unmarked, help="the folder; no file in it is changed")
    sheets.add_argument("--method", required=True, metavar="M", help=f"one of {', '.join(METHODS)}")
    sheets.add_argument(
        "--count", type=int, default=30, metavar="N", help="how many variants; the default is 30"
    )
    sheets.add_argument(
        "--seed", default="1", metavar="S", help="the first variant’s number; the default is 1"
    )


def _add_descend(commands: Any) -> None:
    descend = commands.add_parser(
        "descend",
        help="minimize a function of several variables, by one line search after another",
        description="Search one line after another, and print each line and the result. "
        'Example: univmin descend "x^2 + 10y^2" --start 10 1 --lines 4',
        allow_abbrev=False,
    )
    descend.add_argument("formula", metavar="FORMULA", help='the function f, in quotes: "x^2 + 10y^2"')
    descend.add_argument(
        "--start", required=True, nargs="+", metavar="P", help="one number for each variable of FORMULA"
    )
    descend.add_argument(
        "--directions", default="steepest", metavar="D", help="steepest (the default), newton or powell"
    )
    descend.add_argument(
        "--search",
        nargs="+",
        default=["brent"],
        metavar="M",
        help="the line search, or two to four to compare; the default is brent",
    )
    descend.add_argument(
        "--lines",
        metavar="N",
        help=f"stop after N lines, at most {limits.DESCENT_LINES}; by default it goes on until it converges, "
        f"for up to {limits.USUAL_DESCENT_LINES}",
    )
    for name in EXACTNESS:
        descend.add_argument(f"--{name}", help=f"For the line search. {_option_help(name)}")
    descend.add_argument(
        "--maximize", action=argparse.BooleanOptionalAction, help="find a maximum instead of a minimum"
    )
    _add_outputs(descend)
    _add_table(descend)


def _add_solve(commands: Any) -> None:
    solve = commands.add_parser(
        "solve",
        help="minimize a function with one method",
        description="Minimize a function, and print each evaluation, each iteration and the result. "
        'Example: univmin solve "x^2 - sin x" --method golden --bounds 0 1 --tol 0.01',
        allow_abbrev=False,
    )
    solve.add_argument("--method", metavar="M", help=f"one of {', '.join(METHODS)}; the default is brent")
    _add_problem(solve, needs_formula=False)
    solve.add_argument(
        "--seed",
        "--variant",
        metavar="S",
        help="instead of FORMULA, take the method’s practice problem with this variant’s number",
    )
    _add_table(solve)
    solve.add_argument(
        "--check",
        nargs="+",
        metavar="FILE",
        type=_unmarked,
        help="mark the students’ working in these files, instead of printing the solution; "
        "with neither FORMULA nor --seed, each file must name its variant",
    )


def _add_compare(commands: Any) -> None:
    race = commands.add_parser(
        "compare",
        help="compare two to four methods on one function",
        description="Run several methods on one function, and print how many evaluations each needs. "
        'Example: univmin compare "e^x - 5x" --bounds 0 3 --methods golden brent',
        allow_abbrev=False,
    )
    race.add_argument(
        "--methods", nargs="+", metavar="M", help="two to four methods; the default is golden brent cubic"
    )
    race.add_argument(
        "--accuracy",
        help="count the evaluations that each method needs to get this close to the minimizer; "
        "the default is 1e-4 or less",
    )
    _add_problem(race)


def _add_minimax(commands: Any) -> None:
    lines = commands.add_parser(
        "minimax",
        help="find the t at which the highest of several straight lines is lowest, or solve a matrix game",
        allow_abbrev=False,
    )
    lines.add_argument(
        "file",
        metavar="FILE",
        type=_unmarked,
        help="the lines’ slopes and intercepts, as CSV, TSV, text or xlsx; - reads standard input",
    )
    lines.add_argument("--t0", help="the value of t to start from; the default is 0")
    lines.add_argument("--bounds", nargs=2, metavar=("A", "B"), help="keep t within this interval")
    lines.add_argument(
        "--maximize", action="store_true", help="find the t at which the lowest line is highest"
    )
    lines.add_argument(
        "--game", action="store_true", help="FILE is the payoff matrix of a game with two rows or two columns"
    )
    _add_outputs(lines)
    _add_table(lines)


def _add_site(commands: Any) -> None:
    site = commands.add_parser(
        "site", help="build a web site of the lessons and examples, for any static host", allow_abbrev=False
    )
    site.add_argument(
        "folder", metavar="DIR", type=_unmarked, help="a new or empty folder, or a site to build again"
    )
    site.add_argument(
        "lessons",
        nargs="*",
        metavar="LESSON",
        type=_unmarked,
        help="your lesson files (TOML); without any, the built-in lessons",
    )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "univmin",
        description="See how a function of one variable is minimized. With no command, opens the app.",
        epilog="For a command’s own options, add --help after it: univmin solve --help",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    parser.add_argument(
        "--port", type=int, help="the app’s port; the default is the first free one from 8501"
    )
    parser.add_argument(
        "--host",
        default="localhost",
        help="the app’s address; with 0.0.0.0, others on your network can open it",
    )
    parser.add_argument("--no-browser", action="store_true", help="start the app without opening a browser")
    commands = parser.add_subparsers(dest="command")
    _add_solve(commands)
    _add_sheets(commands)
    _add_compare(commands)
    _add_descend(commands)
    _add_minimax(commands)
    _add_site(commands)
    return parser


def problem_options(given: argparse.Namespace) -> dict[str, Any]:
    names = (
        *OPTIONS,
        "bounds",
        *derivative_keys(),
        "max_evals",
        "precision",
        "maximize",
        "through",
        "direction",
    )
    options = {name: value for name in names if (value := getattr(given, name)) is not None}
    # One argument may hold them all, as "0, 1, 4".
    for name in ("points", "through", "direction"):
        if len(options.get(name, ())) == 1:
            options[name] = options[name][0]
    return options


def parse(typed: Sequence[str]) -> argparse.Namespace:
    return _parser().parse_args([f" {a}" if a != "-" and _LOOKS_LIKE_A_FLAG.match(a) else a for a in typed])
