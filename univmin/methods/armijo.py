"""Armijo's backtracking: shrink the step length until it gives sufficient decrease."""

from univmin.base.arithmetic import Arithmetic
from univmin.methods.line_search import C1, FIRST_OPTIONS, StepJudged, StepTried, face_downhill, none_found
from univmin.methods.verdict import unfinished
from univmin.solving.events import Bracket, Ending, Need, Search, Status
from univmin.solving.method import Method, after, from_start_and_step
from univmin.solving.options import Option, share
from univmin.solving.reasons import Qualifier, Reason


def search(
    arithmetic: Arithmetic,
    bounds: Bracket | None,
    x0: float,
    step: float,
    shrink: float,
    c1: float,
    forward_only: bool,
) -> Search:
    line = yield from face_downhill(x0, forward_only)
    if isinstance(line, Ending):
        return line
    alpha = step
    while (u := line.at(alpha)) != x0 and alpha > step * arithmetic.eps**2:
        yield StepTried("first" if alpha == step else "shrink", alpha, u)
        value = yield Need("evaluate", u)
        if value <= line.highest(alpha, c1):
            yield StepJudged("accepted")
            if value == line.value:
                break  # The decrease asked for was lost in rounding, and there was none.
            return Ending("done", Status.CONVERGED, Reason.SUFFICIENT_DECREASE, u, value)
        yield StepJudged("too_high")
        alpha *= shrink
    return none_found(x0, line.value)


METHOD = Method(
    "armijo",
    "Armijo’s backtracking",
    search,
    (
        *FIRST_OPTIONS,
        Option(
            "shrink",
            "Shrink factor",
            "A step length without sufficient decrease is multiplied by this. The default is 0.5.",
            lambda bounds, arithmetic: 0.5,
            fault=share,
        ),
        C1,
    ),
    family="Line searches",
    ends_iteration=after(StepJudged),
    aim="step",
    derivatives=1,
    brackets=False,
    needs_bounds=False,
    max_evals=500,
    handover=from_start_and_step,
    if_stopped=unfinished(Qualifier.NO_STEP_YET),
)
