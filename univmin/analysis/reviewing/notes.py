"""The review's notes, and those that a run's own evaluations give."""

import math
from collections.abc import Iterator
from statistics import median

from univmin.analysis.valleys import lowest_of
from univmin.base.wording import digits_apart, format_number, interval
from univmin.methods import aim_of
from univmin.solving.events import Status
from univmin.solving.record import Record

NO_PROOF = "Sampling cannot prove that this is the global ‹minimum|maximum› either."


class Note(str):
    """A sentence or two. `kind` names the finding; `x` and `fun` give a better point, if it found one."""

    kind: str
    x: float | None
    fun: float | None

    def __new__(cls, text: str, kind: str = "", x: float | None = None, fun: float | None = None) -> "Note":
        note = super().__new__(cls, text)
        note.kind, note.x, note.fun = kind, x, fun
        return note


def better_point(run: Record, x: float, seen: float, advice: str) -> Note:
    fun = run.problem.sign * seen
    x_digits, f_digits = digits_apart((x, run.x), 5), digits_apart((fun, run.fun), 5)
    answer = (
        f"against {format_number(run.fun, f_digits)} at the answer"
        if math.isfinite(run.fun)
        else "where the answer has none"
    )
    text = (
        f"There is a ‹lower|higher› value elsewhere: f({format_number(x, x_digits)}) = {format_number(fun, f_digits)}, "
        f"{answer}. {advice} {NO_PROOF}"
    )
    return Note(text, "better_elsewhere", x, fun)


def notes_from_the_run(run: Record, sampled: bool) -> Iterator[Note]:
    """What the run's own evaluations show. Samples, where f is known, say the last two better."""
    bounds, sign = run.problem.bounds, run.problem.sign
    if bounds and aim_of(run) == "minimum" and not bounds[0] <= run.x <= bounds[1]:
        yield Note(
            f"The answer, {run.problem.variable} = {format_number(run.x, digits_apart((run.x, *bounds)))}, "
            f"is outside the bounds {interval(*bounds)}: this method does not keep to them. "
            "To stay inside, try Brent’s method.",
            "outside",
        )
    if sampled:
        return
    if holes := [x for x, value in run.evaluations if not sign * value < math.inf]:
        yield Note(
            f"f is undefined or infinite at {run.problem.variable} = {format_number(holes[0])}. "
            "Try an interval without it.",
            "undefined",
        )
    points = [(x, sign * y) for x, y in run.evaluations if math.isfinite(y)]
    if not points or aim_of(run) != "minimum" or run.status is Status.COMPLETED:
        return
    x, seen = lowest_of(*points)
    relief = median(y for _, y in points[:5]) - seen
    if seen < sign * run.fun - 1e-6 * max(relief, abs(run.fun)):
        yield better_point(run, x, seen, "The run passed this point itself. Try starting there.")
