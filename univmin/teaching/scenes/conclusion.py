"""The last step of a run, and the books' estimate of the error, which may end it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from univmin.base.wording import counted, digits_apart, format_number, listed, vector
from univmin.methods import aim_of, middle_offered
from univmin.solving.events import Status
from univmin.solving.iterations import ErrorEstimated
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark
from univmin.teaching.scenes.writer import compare, number
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Step

ANSWER_DIGITS = 7
# A point has several coordinates, which must all fit in the sentence.
POINT_DIGITS = 4
# Where "Converged" would claim too much.
_SUCCESS = {"bracket": "Bracket found", "step": "Step accepted"}


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    """What a method's last step shows, besides the answer and the reason for stopping."""

    marks: Sequence[Mark] = ()
    # The heading of a success, where "Converged" would claim too much.
    success: str = ""
    # The method's own test for stopping, or the one that failed.
    checks: Sequence[Check] = ()
    # One sentence more on the result, with this run's numbers.
    remark: str = ""
    working: Sequence[str] = ()
    # None shows the whole problem. Give one where the evidence for the ending would not show there.
    focus: Focus | None = None
    close_up: CloseUp | None = None


def result_step(run: Record, conclusion: Conclusion, before: Step | None) -> Step:
    end = run.last
    heading = run.outcome
    if end.status is Status.CONVERGED:
        heading = conclusion.success or _SUCCESS.get(aim_of(run), heading)
    answer = Dot("answer", end.x, end.fun, note="answer")
    sentence = f"{heading}: {_answer(run)}. {run.message}"
    if not run.success and end.status is not Status.PRECISION_LIMIT:
        answer = Dot("point", end.x, end.fun, note="point returned")
        if math.isfinite(run.x) and math.isfinite(run.fun):
            sentence = f"{heading}. {run.message} It returns {_answer(run)}."
    return Step(
        statement=end.line or "done",
        beat=Beat.RESULT,
        sentence=sentence,
        decision=Decision(
            checks=_stopping_checks(run, conclusion), reason=f"{conclusion.remark} {_cost(run)}".strip()
        ),
        marks=[*conclusion.marks, answer],
        points=before.points if before else (),
        numbers=before.numbers if before else {},
        working=[*conclusion.working, *_in_full(run)],
        focus=conclusion.focus,
        close_up=conclusion.close_up,
        tag="result",
    )


def _answer(run: Record) -> str:
    if not math.isfinite(run.x):
        return "no point was evaluated"
    place = f"{run.problem.variable} = {number(run.x, ANSWER_DIGITS)}"
    if not math.isfinite(run.fun):
        return f"f is {format_number(run.fun)} at {place}"
    answer = f"{place}, f = {number(run.fun, ANSWER_DIGITS)}"
    if run.point:
        answer += f", at the point p + α·d = {vector(run.point, POINT_DIGITS)}"
    return answer


def _cost(run: Record) -> str:
    if not run.njev:
        return f"It took {counted(run.nfev, 'evaluation')} of f."
    counts = listed(f"{count:,} of {name}" for name, count in run.counts.items())
    return f"It took {counted(len(run.calls), 'evaluation')}: {counts}."


def _in_full(run: Record) -> list[str]:
    """For Details: the answer and its bracket, with all the digits that tell them apart."""
    if not math.isfinite(run.x):
        return []
    digits = max(ANSWER_DIGITS, digits_apart((run.x, *(run.bracket or ()))))
    working = [f"The answer is {run.problem.variable} = {format_number(run.x, digits)}"]
    if run.point:
        working.append(f"The point is p + α·d = {vector(run.point, digits)}")
    if run.jac is not None:
        working.append(f"There, f′ = {format_number(run.jac)}")
    if run.bracket and run.middle is not None and run.bracket[0] < run.bracket[1]:
        a, b = (format_number(x, digits) for x in run.bracket)
        working.append(f"The bracket is [{a}, {b}]")
        if (middle := middle_offered(run)) is not None:
            working.append(f"Its middle is {format_number(middle, digits)}")
    return working


def _stopping_checks(run: Record, conclusion: Conclusion) -> Sequence[Check]:
    """A run that the books' rules stopped did not meet the method's own test."""
    estimates = [event for event in run.events if isinstance(event, ErrorEstimated)]
    if estimates and estimates[-1].percent <= run.problem.options["percent"]:
        return [_error_check(run, estimates[-1])]
    if run.status in (Status.COMPLETED, Status.MAX_EVALS, Status.STOPPED):
        return []
    return conclusion.checks


def _error_check(run: Record, estimate: ErrorEstimated) -> Check:
    allowed = run.problem.options["percent"]
    return Check(
        "Is the relative error, in per cent, small enough?",
        estimate.percent <= allowed,
        compare("error", estimate.percent, "limit", allowed),
    )


def with_error_estimate(step: Step, run: Record, estimate: ErrorEstimated) -> Step:
    """The step that ended an iteration, with the error that was then estimated."""
    formula = f"Relative error = 100·{format_number(estimate.error, 3)} / {format_number(abs(estimate.x))} %"
    return replace(
        step,
        row={**(step.row or {}), "error %": estimate.percent},
        working=[*step.working, formula, said(_error_check(run, estimate))],
    )


def said(check: Check) -> str:
    """A check as one line of working, for Details."""
    answer = "Yes" if check.answer else "No"
    if check.comparison:
        return f"{check.question} {answer}: {check.comparison}"
    return f"{check.question} {answer}"
