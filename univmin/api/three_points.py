"""Running a method from a three-point bracket, so that its answer is never worse than the best of the three.

Most methods take only an interval, and may settle in another valley of it. The points that such a run
evaluated fence the best point in more closely, so the method runs again between the nearest of them.
"""

import math
from typing import Any

from univmin.base.wording import digits_apart, format_number
from univmin.solving.driver import solve
from univmin.solving.events import Ending, Evaluation, Status
from univmin.solving.messages import worded
from univmin.solving.method import Method
from univmin.solving.reasons import Reason
from univmin.solving.record import Record


def _arrived(run: Record, x: float, width: float) -> bool:
    """Whether the run ended at x, as nearly as its tolerance and rounding can tell."""
    if run.success and run.bracket and run.bracket[0] <= x <= run.bracket[1]:
        return True
    rounding = math.sqrt(run.problem.arithmetic.eps) * max(abs(x), width)
    return bool(abs(run.x - x) <= max(run.problem.options.get("tol", 0.0), rounding))


def _ending_at(best: Evaluation, run: Record, arrived: bool) -> Record:
    """The run, with a better point than its own as its last evaluation and its answer."""
    status = run.status
    if run.success:
        status = Status.CONVERGED if arrived else Status.STOPPED
    digits = digits_apart((run.x, best.x))
    details = {"ended": format_number(run.x, digits), "given": format_number(best.x, digits)}
    around = run.bracket if run.bracket and run.bracket[0] <= best.x <= run.bracket[1] else None
    fun = run.problem.sign * best.value
    last = worded(Ending("", status, Reason.GIVEN_POINT_IS_BETTER, best.x, fun, around, details=details))
    return Record(run.problem, (*run.events[:-1], best._replace(line=""), last))


def runs_from(
    points: list[Evaluation], method: Method, f: Any, options: dict[str, Any]
) -> tuple[Record, list[Record]]:
    """The run that holds the answer, and every run that was made. `points` are in order of x."""
    sign = -1 if options.get("maximize") else 1

    def height(value: float) -> float:
        return math.inf if math.isnan(value) else sign * value

    left, middle, right = points
    best = min(middle, left, right, key=lambda point: height(point.value))
    if options.get("x0") is None and any(option.name == "x0" for option in method.options):
        options = options | {"x0": best.x}
    a, b = left.x, right.x
    tries: list[Record] = []
    while True:
        run = solve(method, f, **options | {"bounds": (a, b)})
        tries.append(run)
        if height(run.fun) <= height(best.value):
            return run, tries
        worse = [x for x, value in run.evaluations if height(value) > height(best.value)]
        nearest_left = max([a, *(x for x in worse if x < best.x)])
        nearest_right = min([b, *(x for x in worse if x > best.x)])
        fence = nearest_left, nearest_right
        budget = run.problem.max_evals - max(run.nfev, run.njev)
        arrived = _arrived(run, best.x, right.x - left.x)
        # A method with a start of its own would only take the same path again.
        in_vain = fence == (a, b) or {"x0", "points"} & run.problem.options.keys()
        if arrived or in_vain or budget < 1 or run.status is Status.STOPPED:
            return _ending_at(best, run, arrived), tries
        a, b = fence
        options = options | {"max_evals": budget}
