"""A coarse answer is no fault if it was asked for. This file says when it was."""

from univmin.analysis.reviewing.survey import FAIR_TOLERANCES, Survey

# A slope tolerance suits f if it leaves the answer within this share of f's typical height of the bottom.
NEAR_THE_BOTTOM = 0.1


def as_asked(survey: Survey, x: float, lowest: float) -> bool:
    """Whether the user's stopping rule allows the answer to miss this lower point."""
    run = survey.run
    if not run.success or (run.bracket and not survey.in_bracket(x)):
        return False
    if survey.stopped_by_count:
        return bool(run.bracket) or not _worse_than_its_start(survey)
    gain = survey.fx - lowest
    if (
        stopped_by_gtol(survey)
        and survey.problem.is_stated("gtol")
        and gain <= NEAR_THE_BOTTOM * survey.relief
    ):
        return True
    if not (survey.stopped_by_percent or survey.problem.is_stated("tol")):
        return False
    if not run.bracket and x in survey.walls:
        return False  # f falls on beyond the interval, where this method was free to follow it.
    # A tolerance as wide as all that was to be searched asks for nothing, and is surely a mistake.
    searched = survey.width if run.bracket else survey.valley_width(gain)
    return abs(x - survey.x) <= FAIR_TOLERANCES * survey.allowed and survey.allowed < searched


def stopped_by_gtol(survey: Survey) -> bool:
    jac = survey.run.jac
    gtol = survey.problem.options.get("gtol", 0.0)
    return bool(survey.run.success and jac is not None and 0 < abs(jac) <= gtol)


def _worse_than_its_start(survey: Survey) -> bool:
    sign = survey.problem.sign
    starts = [sign * call.value for call in survey.run.calls if call.line == "start" and call.order == 0]
    return survey.fx > max(starts, default=survey.fx) + survey.clear
