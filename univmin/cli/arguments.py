"""The commands and their flags. Those of the methods are made from the registry."""

import argparse
import re
import tomllib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from univmin.methods import METHODS, OPTIONS
from univmin.solving.orders import FUNCTION_NAMES, derivative_keys

# Marks an argument such as -x^2 or -1e-3 as a value. Formulas and numbers ignore the space.
_LOOKS_LIKE_A_FLAG = re.compile(r"-(?!-|h$)")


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
    command.add_argument("--json", action="store_true", help="print JSON instead of the table")
    command.add_argument(
        "--html", metavar="FILE", type=_unmarked, help="also save the player as one HTML file"
    )


def _add_table(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--table", choices=("csv", "latex"), help="print only the table by iteration, in this form"
    )


def _add_problem(command: argparse.ArgumentParser) -> None:
    command.add_argument("formula", metavar="FORMULA", help='such as "x^2 - sin x"')
    command.add_argument("--bounds", nargs=2, metavar=("A", "B"), help="the interval, unless FORMULA states it")
    for name, option in OPTIONS.items():
        takers = [method.name for method in METHODS.values() if name in (o.name for o in method.options)]
        meaning = option.label + ("" if len(takers) == len(METHODS) else f" ({', '.join(takers)})")
        switch: dict[str, Any] = {"action": argparse.BooleanOptionalAction} if option.kind == "switch" else {}
        several: dict[str, Any] = {"nargs": "+", "metavar": "X"} if option.kind == "points" else {}
        command.add_argument(f"--{name}", help=meaning.replace("%", "%%"), **switch, **several)
    for key, name in zip(derivative_keys(), FUNCTION_NAMES[1:], strict=True):
        command.add_argument(f"--{key}", metavar="FORMULA", help=f"{name}, if not the one derived from f")
    command.add_argument("--max-evals", metavar="N", help="the budget of evaluations")
    command.add_argument("--precision", choices=("double", "single"), default="double")
    command.add_argument("--maximize", action=argparse.BooleanOptionalAction, help="find a maximum")
    _add_outputs(command)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "univmin", description="With no command, opens the app.", allow_abbrev=False
    )
    parser.add_argument("--version", action="store_true", help="print the version")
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
    _add_table(solve)
    race = commands.add_parser("compare", help="race two to four methods on a formula", allow_abbrev=False)
    race.add_argument("--methods", nargs="+", metavar="M", help="the default is golden brent cubic")
    race.add_argument("--accuracy", help="the error at which costs are compared; the default is 1e-4 or less")
    _add_problem(race)
    lines = commands.add_parser(
        "minimax", help="minimize the highest of the lines in a file", allow_abbrev=False
    )
    lines.add_argument(
        "file", metavar="FILE", type=_unmarked, help="CSV, TSV, text or xlsx; - reads standard input"
    )
    lines.add_argument("--t0", default="0", help="where the descent starts")
    _add_outputs(lines)
    _add_table(lines)
    site = commands.add_parser("site", help="write a course site that needs no server", allow_abbrev=False)
    site.add_argument("folder", metavar="DIR", type=_unmarked, help="a new folder, or an earlier site")
    site.add_argument(
        "lessons", nargs="*", metavar="LESSON", type=_unmarked, help="TOML files, in place of our lessons"
    )
    return parser


def problem_options(given: argparse.Namespace) -> dict[str, Any]:
    names = (*OPTIONS, "bounds", *derivative_keys(), "max_evals", "precision", "maximize")
    options = {name: value for name in names if (value := getattr(given, name)) is not None}
    # One argument may hold them all, as "0, 1, 4".
    return options | ({"points": given.points[0]} if len(given.points or ()) == 1 else {})


def parse(typed: Sequence[str]) -> argparse.Namespace:
    return _parser().parse_args([f" {a}" if a != "-" and _LOOKS_LIKE_A_FLAG.match(a) else a for a in typed])
