"""A descent as plain data, and back. It holds every run, and is not worked out again when opened."""

import math
from typing import Any

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.descending.problem import DescentProblem, pose_descent
from univmin.descending.race import DescentRace
from univmin.descending.record import Choice, DescentRecord, End, SearchedLine
from univmin.exports.saved_runs import run_data, run_from, to_plain, typed
from univmin.reading.formulas import Line, Vector
from univmin.teaching.scripts import script_of

DESCENT_VERSION = 2


def descent_data(descent: DescentRecord) -> dict[str, Any]:
    problem = descent.problem
    return {
        "format": "univmin-descent",
        "version": DESCENT_VERSION,
        "f": problem.f.text,
        "start": list(problem.start),
        "directions": problem.directions,
        "search": problem.search.name,
        "options": dict(problem.options),
        "lines": problem.lines,
        "maximize": problem.maximize,
        "end": descent.end,
        "searched": [
            {
                "choice": line.choice,
                "gradient": to_plain(line.gradient),
                "moved": line.moved,
                "runs": list(map(run_data, line.runs)),
            }
            for line in descent.lines
        ],
    }


def _line_from(data: Any, number: int, problem: DescentProblem, point: Vector) -> SearchedLine:
    def field(name: str, kind: Any) -> Any:
        return typed(typed(data, dict, f"line {number}").get(name), kind, f"“{name}” of line {number}")

    runs = tuple(run_from(run, DESCENT_VERSION) for run in field("runs", list))
    phis = [run.problem.f for run in runs]
    fits = (
        isinstance(phi, Line) and (phi.surface.text, phi.through) == (problem.f.text, point) for phi in phis
    )
    if not runs or not all(fits):
        raise InputError(f"The file is damaged: line {number} does not start where the descent had got to.")
    searched = SearchedLine(
        field("choice", Choice), field("gradient", Vector | None), runs, field("moved", bool)
    )
    if not math.isfinite(problem.f(searched.end)):
        raise InputError(f"The file is damaged: line {number} ends where f has no value.")
    return searched


def descent_from(data: Any) -> DescentRecord:
    def field(name: str, kind: Any) -> Any:
        return typed(typed(data, dict, "a descent").get(name), kind, f"“{name}”")

    given = (
        field("f", str),
        field("start", Vector),
        field("directions", str),
        field("search", str),
        field("lines", int | None),
        field("maximize", bool),
        field("options", dict),
    )
    try:
        problem = pose_descent(*given)
    except InputError as fault:
        raise InputError(f"The file’s descent cannot be read. {fault}") from None
    if len(field("searched", list)) > limits.DESCENT_LINES:
        raise InputError(
            f"The file has more than {limits.DESCENT_LINES} lines, which is the limit of a descent."
        )
    lines: list[SearchedLine] = []
    for number, line in enumerate(field("searched", list), 1):
        lines.append(_line_from(line, number, problem, lines[-1].end if lines else problem.start))
    descent = DescentRecord(problem, tuple(lines), field("end", End))
    try:
        script_of(descent)
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError):
        raise InputError("The file is damaged: its lines do not form a descent.") from None
    return descent


def race_of_descents(items: list[Any]) -> DescentRace:
    race = DescentRace(tuple(map(descent_from, items)))
    problems = {(each.problem.description, each.problem.directions) for each in race.descents}
    if len(problems) > 1:
        raise InputError("The file is damaged: its descents are not of one problem.")
    return race
