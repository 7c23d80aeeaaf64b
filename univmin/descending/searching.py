"""Searches one line of a descent with a method of one variable."""

import math
from typing import Any

from univmin.descending.directions import Heading
from univmin.descending.problem import DescentProblem
from univmin.descending.record import SearchedLine
from univmin.methods import bracket
from univmin.reading.formulas import Line, Vector, line
from univmin.solving.driver import solve
from univmin.solving.events import Status
from univmin.solving.method import Method
from univmin.solving.record import Record

# A search that strays to a worse point, or to a hole, is tried again with a first step this much shorter.
_TRIES = 3
_SHORTER = 128
# An answer within this share of the first step has not strayed: the line's own point is its best.
_AT_THE_POINT = 1e-3
# The methods refuse a first step that is much shorter.
_SHORTEST_STEP = 1e-36
# A line is level if φ changes by no more than rounding in this many doublings of the step.
_LEVEL_STEPS = 20
_ROUNDING = 1e-12


def _takes(method: Method, name: str, size: int = 1) -> bool:
    return any(option.name == name and option.size == size for option in method.options)


def _interval_from(walk: Record, problem: DescentProblem, step: float) -> dict[str, Any]:
    """The options that hand a bracket to the search."""
    assert walk.bracket is not None
    if _takes(problem.search, "points", 3):
        return {"points": sorted(x for x, _ in walk.last.points)}
    # φ falls from 0 along a descent direction. If it is higher at the first step, a minimum lies between.
    if problem.directions.use_gradient and walk.bracket[0] < 0:
        return {"bounds": (0.0, step)}
    return {"bounds": walk.bracket}


def _is_level(run: Record) -> bool:
    """A search for a bracket goes on along a level line until rounding, far out, makes a dip of its own."""
    if run.method != bracket.METHOD.name:
        return False
    values = [value for _, value in run.evaluations[:_LEVEL_STEPS]]
    return len(values) == _LEVEL_STEPS and math.isclose(min(values), max(values), rel_tol=_ROUNDING)


def _runs_on(phi: Line, problem: DescentProblem, step: float) -> list[Record]:
    """The search, after a search for a bracket if it needs one. If there is no bracket, only that."""
    method = problem.search
    options = {**problem.options, "maximize": problem.maximize}
    if not method.needs_bounds:
        # A search for an acceptable step always tries α = 1 first.
        if method.aim == "minimum" and _takes(method, "step"):
            options["step"] = step
        return [solve(method, phi, **options)]
    walk = solve(bracket.METHOD, phi, step=step, maximize=problem.maximize)
    if not walk.success or _is_level(walk):
        return [walk]
    return [walk, solve(method, phi, **options, **_interval_from(walk, problem, step))]


def _is_better(run: Record, problem: DescentProblem, point: Vector) -> bool:
    return problem.sign * run.fun < problem.sign * problem.f(point) and not _is_level(run)


def has_no_minimum(searched: SearchedLine, problem: DescentProblem) -> bool:
    """A search also runs for ever along a line that is merely level."""
    run = searched.runs[-1]
    return run.status is Status.UNBOUNDED and _is_better(run, problem, searched.line.through)


def search_line(problem: DescentProblem, point: Vector, heading: Heading) -> SearchedLine:
    phi = line(problem.f, point, heading.direction)
    method = problem.search
    can_try_again = method.aim == "minimum" and (method.needs_bounds or _takes(method, "step"))
    runs: list[Record] = []
    step = heading.first_step
    for _ in range(_TRIES if can_try_again else 1):
        runs += _runs_on(phi, problem, max(step, _SHORTEST_STEP))
        last = runs[-1]
        has_stayed = last.fun == problem.f(point) or abs(last.x) <= _AT_THE_POINT * step or _is_level(last)
        if _is_better(last, problem, point) or (has_stayed and last.status is not Status.UNDEFINED):
            break
        step /= _SHORTER
    moved = _is_better(last, problem, point) and last.status is not Status.UNBOUNDED
    return SearchedLine(heading.choice, heading.gradient, tuple(runs), moved)


def falls_for_ever(problem: DescentProblem, point: Vector, direction: Vector) -> bool:
    """Whether growing steps, the first of which is `direction`, find f lower and lower without end."""
    walk = solve(bracket.METHOD, line(problem.f, point, direction), maximize=problem.maximize)
    return walk.status is Status.UNBOUNDED and _is_better(walk, problem, point)
