"""A coarse answer is no fault if it was asked for. This file says when it was."""

from univmin.analysis.reviewing.survey import FAIR_TOLERANCES, Survey
from univmin.methods import METHODS

# A slope tolerance suits f if it leaves the answer within this share of f's typical height of the bottom.
NEAR_THE_BOTTOM = 0.1
# f rises to its typical height over about this share of the width.
TYPICAL_RUN = 1 / 4
# A relative tolerance misleads if it allows this many times its share of the problem's size.
FAR_COARSER = 100


def as_asked(survey: Survey, x: float, lowest: float) -> bool:
    """Whether the user's stopping rule allows the answer to miss this lower point."""
    run = survey.run
    if not run.success or (run.bracket and not survey.in_bracket(x)):
        return False
    if survey.stopped_by_count:
        return bool(run.bracket) or not _worse_than_its_start(survey)
    if _within_its_gtol(survey, survey.fx - lowest):
        return True
    if not (survey.stopped_by_percent or survey.problem.is_stated("tol")):
        return False
    if not run.bracket and x in survey.walls:
        return False  # f falls on beyond the interval, where this method was free to follow it.
    if not survey.stopped_by_percent and _looks_finer_than_it_is(survey):
        return False
    # A tolerance as wide as all that was to be searched asks for nothing, and is surely a mistake.
    searched = survey.width if run.bracket else survey.valley_width(0.0)
    return abs(x - survey.x) <= FAIR_TOLERANCES * survey.allowed and survey.allowed < searched


def stopped_by_gtol(survey: Survey) -> bool:
    jac = survey.run.jac
    gtol = survey.problem.options.get("gtol", 0.0)
    return bool(survey.run.success and jac is not None and 0 < abs(jac) <= gtol)


def _within_its_gtol(survey: Survey, gain: float) -> bool:
    """A gtol above f's typical slope asks for nothing."""
    if not (stopped_by_gtol(survey) and survey.problem.is_stated("gtol")):
        return False
    typical_slope = survey.relief / (TYPICAL_RUN * survey.width)
    return bool(survey.problem.options["gtol"] < typical_slope and gain <= NEAR_THE_BOTTOM * survey.relief)


def _looks_finer_than_it_is(survey: Survey) -> bool:
    """A tol that is a share of max(1, |x|) is a trap where all the problem's numbers are far below 1."""
    method = METHODS.get(survey.run.method)
    size = max(abs(survey.x), survey.width)
    return bool(method and method.relative_tol and survey.allowed > FAR_COARSER * survey.tol * size)


def _worse_than_its_start(survey: Survey) -> bool:
    sign = survey.problem.sign
    starts = [sign * call.value for call in survey.run.calls if call.line == "start" and call.order == 0]
    return survey.fx > max(starts, default=survey.fx) + survey.clear
