"""Finding a bracket: walk downhill in growing steps until f rises. It seeks an interval, not a minimum."""

import math
from typing import Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.methods.verdict import unfinished
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.method import Method, after, from_start_and_step
from univmin.solving.options import Option, first_step, start
from univmin.solving.reasons import Qualifier, Reason

Verdict = Literal["onward", "turn", "found"]


@event
class WalkStart(NamedTuple):
    line: str
    x: float


@event
class WalkStep(NamedTuple):
    line: str
    u: float
    step: float


@event
class WalkCompared(NamedTuple):
    """`nodes` are the last two or three points, in the direction of the walk."""

    line: Verdict
    nodes: tuple[Point, ...]


def search(arithmetic: Arithmetic, bounds: Bracket | None, x0: float, step: float, growth: float) -> Search:
    yield WalkStart("start", x0)
    x = (x0, (yield Need("start", x0)))
    behind = None
    h = step
    while abs(x[0] - x0) * arithmetic.eps**2 <= abs(step):
        if (at := x[0] + h) == x[0]:
            return Ending("step", Status.PRECISION_LIMIT, Reason.STEP_LOST_IN_ROUNDING, *x)
        yield WalkStep("step", at, h)
        u = at, (yield Need("evaluate", at))
        if u[1] <= x[1]:
            behind = x
            x = u
            yield WalkCompared("onward", (behind, x))
        elif behind is None:
            behind = u
            h = -h
            yield WalkCompared("turn", (behind, x))
        else:
            yield WalkCompared("found", (behind, x, u))
            return _found(behind, x, u)
        h *= growth
    return Ending("step", Status.UNBOUNDED, Reason.NEVER_TURNED, *x)


def _found(behind: Point, x: Point, u: Point) -> Ending:
    reason = Reason.BRACKET_FOUND
    if math.inf in (behind[1], u[1]):
        reason = Reason.BRACKET_WITH_UNDEFINED_END
    bracket = min(behind[0], u[0]), max(behind[0], u[0])
    return Ending("done", Status.CONVERGED, reason, *x, bracket, (behind, x, u))


METHOD = Method(
    "bracket",
    "Finding a bracket",
    search,
    (
        start(),
        first_step("First step h", 16),
        Option(
            "growth",
            "Growth factor",
            "Each step is this many times as long as the one before. The default is 2.",
            lambda bounds, arithmetic: 2.0,
            fault=lambda value, bounds: (
                None if value >= 1 else "must be at least 1, or the steps would shrink"
            ),
        ),
    ),
    family="Finding a bracket",
    ends_iteration=after(WalkCompared),
    aim="bracket",
    brackets=False,
    needs_bounds=False,
    max_evals=500,
    out_of_budget=Reason.NOT_YET_TURNED,
    handover=from_start_and_step,
    if_stopped=unfinished(Qualifier.NO_BRACKET_YET),
)
