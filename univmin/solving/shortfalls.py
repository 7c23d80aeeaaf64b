"""A run can end well and yet not do all that was asked. A remark then says why, and what to set."""

import math
from collections.abc import Callable, Sequence

from univmin.base.arithmetic import DOUBLE
from univmin.base.wording import format_number
from univmin.solving.events import Event, Status
from univmin.solving.method import Method
from univmin.solving.problem import Problem
from univmin.solving.reasons import DECIDING_OPTION, LIMITS_ON_TOL, Reason
from univmin.solving.record import Record

# How each option ends a run, and what to do for the run to go further.
_STOPS = {
    "tol": ("it met the {default}tolerance {value}", "a smaller tol"),
    "gtol": ("it met the {default}slope tolerance {value}", "a smaller gtol"),
    "percent": ("the relative error was within {value}%", "a smaller percent"),
    "iterations": ("it had done the iterations that you asked for", "more iterations"),
    "n": ("its plan for n = {value} evaluations was complete", "a larger n"),
    "gap": ("the bracket cannot become much narrower than the {default}gap {value}", "a smaller gap"),
}


def shortfalls(problem: Problem, events: Sequence[Event], method: Method) -> tuple[str, ...]:
    """Nothing is added to a failure, whose message says all this."""
    if _RIVALS_OF_TOL.isdisjoint(problem.options):
        return ()
    run = Record(problem, tuple(events))
    if not (run.success or run.status is Status.PRECISION_LIMIT):
        return ()
    remarks = (remark(run, method) for option, remark in _REMARKS.items() if run.problem.is_stated(option))
    return tuple(filter(None, remarks))


def _too_few_iterations(run: Record, method: Method) -> str | None:
    asked = run.problem.options["iterations"]
    done = sum(map(method.ends_iteration, run.events))
    if done >= asked:
        return None
    return _stopped(run, f"after {done:,} of the {asked:,} iterations that you asked for")


def _too_few_points(run: Record, method: Method) -> str | None:
    asked = run.problem.options["n"]
    if run.nfev >= asked or _deciding_option(run):
        return None
    return _stopped(run, f"after {run.nfev:,} of the n = {asked:,} evaluations that you asked for")


def _percent_not_met(run: Record, method: Method) -> str | None:
    percent = run.problem.options["percent"]
    error = _error(run, method)
    if run.last.why is Reason.WITHIN_PERCENT or error <= percent / 100 * abs(run.x):
        return None
    goal = f"percent = {format_number(percent)}"
    if abs(run.x) <= error < math.inf and run.status is not Status.COMPLETED:
        return f"The answer is too close to 0 for its relative error to be within {goal}. Set tol instead."
    return _stopped(run, f"before the relative error was within {goal}")


def _tol_not_met(run: Record, method: Method) -> str | None:
    if not _ended_by_default(run, "gtol"):
        return None
    tol = run.problem.options["tol"]
    if _error(run, method) <= method.tol_as_distance(tol, run.x, run.problem.bounds):
        return None
    return _stopped(run, f"before the answer was within tol = {format_number(tol)}")


def _gtol_not_met(run: Record, method: Method) -> str | None:
    gtol = run.problem.options["gtol"]
    # A gtol of 0 only switches that test off.
    if not (_ended_by_default(run, "tol") and 0 < gtol < abs(run.jac or 0.0)):
        return None
    return _stopped(run, f"before the slope was within gtol = {format_number(gtol)}")


_REMARKS: dict[str, Callable[[Record, Method], str | None]] = {
    "iterations": _too_few_iterations,
    "n": _too_few_points,
    "percent": _percent_not_met,
    "tol": _tol_not_met,
    "gtol": _gtol_not_met,
}
_RIVALS_OF_TOL = _REMARKS.keys() - {"tol"}


def _deciding_option(run: Record) -> str | None:
    """The option whose test ended the run. One that is 0 has left it to rounding."""
    option = DECIDING_OPTION.get(run.last.why)
    return option if option and run.problem.options.get(option) else None


def _ended_by_default(run: Record, option: str) -> bool:
    return _deciding_option(run) == option and not run.problem.is_stated(option)


def _ended_by_rounding(run: Record) -> bool:
    why = run.last.why
    return not _deciding_option(run) and (why in LIMITS_ON_TOL or DECIDING_OPTION.get(why) == "tol")


def _stopped(run: Record, when: str) -> str:
    option = _deciding_option(run)
    if _ended_by_default(run, "tol") and run.problem.is_stated("gap"):
        option = "gap"  # The default tol follows from it.
    advice = "No option would take it further."
    if run.jac == 0:
        cause = "f′ is exactly zero at the answer"
    elif option:
        default = "" if run.problem.is_stated(option) else "default "
        wording, remedy = _STOPS[option]
        cause = wording.format(default=default, value=format_number(run.problem.options[option], 3))
        advice = f"To go further, try {remedy}."
    elif _ended_by_rounding(run):
        cause = "it had reached the limit of rounding error"
        if run.problem.arithmetic is not DOUBLE:
            advice = "To go further, try double precision."
    else:
        cause = "the method had no further step to take"
    return f"The run stopped {when}, because {cause}. {advice}"


def _error(run: Record, method: Method) -> float:
    """How far the answer may be from the minimizer, by the best evidence that the run holds."""
    if run.status in (Status.AT_LOWER_BOUND, Status.AT_UPPER_BOUND):
        return 0.0
    errors = [_distance_to_zero_slope(run)]
    if run.bracket:
        errors.append(max(run.x - run.bracket[0], run.bracket[1] - run.x))
    if method.order and _deciding_option(run) == "tol":
        errors.append(method.tol_as_distance(run.problem.options["tol"], run.x, run.problem.bounds))
    if not run.bracket and _ended_by_rounding(run):
        errors.append(float(run.problem.arithmetic.root_eps) * abs(run.x))
    return min(errors)


def _distance_to_zero_slope(run: Record) -> float:
    """Along the secant line of f′ through the answer and the nearest other point."""
    slope = run.jac
    if slope == 0:
        return 0.0
    others = [call for call in run.calls if call.order == 1 and call.x != run.x and math.isfinite(call.value)]
    if slope is None or not others:
        return math.inf
    nearest = min(others, key=lambda call: abs(call.x - run.x))
    if nearest.value == slope:
        return math.inf
    return abs(slope * (nearest.x - run.x) / (nearest.value - slope))
