"""The review's notes, and those that a run's own evaluations give."""

import math
from collections.abc import Iterator
from enum import StrEnum
from statistics import median

from univmin.analysis.valleys import lowest_of
from univmin.base.wording import digits_apart, format_number, interval, oriented
from univmin.methods import aim_of
from univmin.methods.verdict import distance_outside
from univmin.solving.events import Status
from univmin.solving.reasons import Reason
from univmin.solving.record import Record

NO_PROOF = "The review cannot prove that this point is the global ‹minimum|maximum›."


# Values that differ by under this share of f's height are equally low.
SAME_DEPTH = 1e-6
# Without samples, f's typical height is read off this many of the run's first values.
FIRST_VALUES = 5
# A number in a note has between these many digits. Two that need more are given by their difference.
FEWEST_DIGITS = 5
MOST_DIGITS = 10


class NoteKind(StrEnum):
    BETTER_ELSEWHERE = "better_elsewhere"
    WRONG_EXTREMUM = "wrong_extremum"
    INFLECTION = "inflection"
    PLATEAU = "plateau"
    POLE = "pole"
    OUTSIDE = "outside"
    UNDEFINED = "undefined"
    TOLERANCE = "tolerance"
    TOO_SHORT = "timid"
    SLOPE_BOUND = "slope_bound"


HEADLINES = {
    NoteKind.BETTER_ELSEWHERE: "there is a ‹lower|higher› value elsewhere",
    NoteKind.WRONG_EXTREMUM: "the answer is a ‹maximum|minimum›, not a ‹minimum|maximum›",
    NoteKind.INFLECTION: "the answer is an inflection point",
    NoteKind.PLATEAU: "f is flat around the answer",
    NoteKind.POLE: "the answer is next to a pole",
    NoteKind.OUTSIDE: "the answer is outside the interval",
    NoteKind.UNDEFINED: "f is undefined or infinite in places",
    NoteKind.TOLERANCE: "the tolerance is too small to reach",
    NoteKind.TOO_SHORT: "the step is too short",
    NoteKind.SLOPE_BOUND: "the slope bound L is too small",
}


class Note(str):
    """A finding and advice, in sentences.

    `headline` is the finding as one clause that can follow "Review: ". `x` and `fun` give a better
    point, if the review found one.
    """

    kind: NoteKind
    headline: str
    x: float | None
    fun: float | None

    def __new__(
        cls, text: str, kind: NoteKind, x: float | None = None, fun: float | None = None, headline: str = ""
    ) -> "Note":
        note = super().__new__(cls, text)
        note.kind = kind
        note.headline = headline or HEADLINES[kind]
        note.x = x
        note.fun = fun
        return note

    def __getnewargs__(self) -> tuple[str, NoteKind]:  # type: ignore[override]
        """Lets a note be copied and pickled."""
        return str(self), self.kind

    def oriented(self, maximize: bool) -> "Note":
        return Note(oriented(self, maximize), self.kind, self.x, self.fun, oriented(self.headline, maximize))


def better_point(run: Record, x: float, seen: float, advice: str) -> Note:
    fun = run.problem.sign * seen
    x_digits = min(digits_apart((x, run.x), FEWEST_DIGITS), MOST_DIGITS)
    f_digits = digits_apart((fun, run.fun), FEWEST_DIGITS)
    if not math.isfinite(run.fun):
        answer = "while f has no finite value at the answer"
    elif f_digits > MOST_DIGITS:
        f_digits = FEWEST_DIGITS
        answer = f"which is {format_number(abs(fun - run.fun), 2)} ‹lower|higher› than at the answer"
    else:
        answer = f"compared with {format_number(run.fun, f_digits)} at the answer"
    found = f"f({format_number(x, x_digits)}) = {format_number(fun, f_digits)}"
    finding = f"a ‹lower|higher› value {_where(run, x)}"
    text = f"There is {finding}: {found}, {answer}. {advice} {NO_PROOF}"
    return Note(text, NoteKind.BETTER_ELSEWHERE, x, fun, f"there is {finding}")


def _where(run: Record, x: float) -> str:
    if not (run.bracket and run.bracket[0] <= x <= run.bracket[1]):
        return "elsewhere"
    # Such a run's bracket is an earlier one than its last [a, b].
    return "in a discarded part" if run.last.why is Reason.GAP_LOST_IN_ROUNDING else "inside the bracket"


def notes_from_the_run(run: Record, sampled: bool) -> Iterator[Note]:
    """What the run's own evaluations show. Samples, where f is known, say the last two better."""
    bounds = run.problem.bounds
    sign = run.problem.sign
    if bounds and aim_of(run) == "minimum" and (distance := distance_outside(run.x, bounds)):
        yield Note(
            f"The answer, {run.problem.variable} = {format_number(run.x, FEWEST_DIGITS)}, "
            f"is outside the interval {interval(*bounds)} by {format_number(distance, 2)}. "
            "This method uses the interval only to start. To stay inside it, try Brent’s method.",
            NoteKind.OUTSIDE,
        )
    if sampled:
        return
    if holes := [x for x, value in run.evaluations if not sign * value < math.inf]:
        yield Note(
            f"f is undefined or infinite at {run.problem.variable} = {format_number(holes[0])}. "
            "Try an interval that leaves this point out.",
            NoteKind.UNDEFINED,
        )
    points = [(x, sign * y) for x, y in run.evaluations if math.isfinite(y)]
    if not points or aim_of(run) != "minimum" or run.status is Status.COMPLETED:
        return
    x, seen = lowest_of(*points)
    relief = median(y for _, y in points[:FIRST_VALUES]) - seen
    if seen < sign * run.fun - SAME_DEPTH * max(relief, abs(run.fun)):
        yield better_point(
            run, x, seen, "The method evaluated this point but did not keep it. Try starting there."
        )
