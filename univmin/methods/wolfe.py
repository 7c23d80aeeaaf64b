"""A step that meets the strong Wolfe conditions: grow it until one is enclosed, then zoom in by cubics.

After Nocedal and Wright, Numerical Optimization, chapter 3. See docs/methods/line-searches.md.
"""

import math
from typing import Any, NamedTuple

from univmin.base.arithmetic import Arithmetic, between, clamp
from univmin.base.errors import InputError
from univmin.methods.hermite import hermite_minimum
from univmin.methods.line_search import (
    C1,
    FIRST_OPTIONS,
    Downhill,
    StepJudged,
    StepTried,
    Verdict,
    face_downhill,
    none_found,
)
from univmin.methods.rounding import LONG_FORMULA
from univmin.methods.verdict import unfinished
from univmin.solving.events import Bracket, Ending, Need, Search, Status
from univmin.solving.method import Method, after, from_start_and_step
from univmin.solving.options import Option, share
from univmin.solving.reasons import Qualifier, Reason

GROWTH = 2
# A cubic's point keeps this share of the enclosure from both its ends, so the enclosure must shrink.
MARGIN = 0.1


class Trial(NamedTuple):
    alpha: float
    value: float
    slope: float


def search(
    arithmetic: Arithmetic,
    bounds: Bracket | None,
    x0: float,
    step: float,
    c1: float,
    c2: float,
    forward_only: bool,
) -> Search:
    line = yield from face_downhill(x0, forward_only)
    if isinstance(line, Ending):
        return line
    lo = Trial(0.0, line.value, line.slope)
    hi = None
    tried = StepTried("first", step, line.at(step))
    while tried.u not in (line.at(lo.alpha), hi and line.at(hi.alpha)):
        yield tried
        value = yield Need("evaluate", tried.u)
        slope = (yield Need("evaluate", tried.u, 1)) if value < math.inf else math.nan
        new = Trial(tried.alpha, value, line.way * slope)
        verdict = _judged(line, new, lo, c1, c2, arithmetic)
        if verdict == "accepted":
            yield StepJudged(verdict)
            return Ending("done", Status.CONVERGED, Reason.WOLFE_CONDITIONS, tried.u, value)
        lo, hi = _enclosure(verdict, new, lo, hi)
        yield StepJudged(verdict, lo.alpha, hi and hi.alpha)
        if lo.alpha * arithmetic.eps**2 > step:
            return Ending("grow", Status.UNBOUNDED, Reason.STILL_STEEP, tried.u, value)
        if hi:
            tried = _zoom(line, lo, hi, arithmetic)
        else:
            tried = StepTried("grow", GROWTH * lo.alpha, line.at(GROWTH * lo.alpha))
    return none_found(line.at(lo.alpha), lo.value)


def _judged(line: Downhill, new: Trial, lo: Trial, c1: float, c2: float, arithmetic: Arithmetic) -> Verdict:
    if not new.value <= line.highest(new.alpha, c1) or math.isnan(new.slope):
        return "too_high"
    if abs(new.slope) <= c2 * abs(line.slope):
        return "accepted"
    # Where the two values differ only by rounding, the slope is the better evidence.
    if new.value > lo.value + LONG_FORMULA * arithmetic.eps * abs(lo.value):
        return "no_better"
    return "falling" if new.slope * (new.alpha - lo.alpha) < 0 else "rising"


def _enclosure(verdict: Verdict, new: Trial, lo: Trial, hi: Trial | None) -> tuple[Trial, Trial | None]:
    """φ always falls from lo towards hi."""
    if verdict == "falling":
        return new, hi
    return (new, lo) if verdict == "rising" else (lo, new)


def _zoom(line: Downhill, lo: Trial, hi: Trial, arithmetic: Arithmetic) -> StepTried:
    aim, coefficients = hermite_minimum(lo, hi, arithmetic)
    if math.isnan(aim):
        alpha = between(lo.alpha, hi.alpha, 0.5)
        return StepTried("midpoint", alpha, line.at(alpha), aim, coefficients)
    alpha = clamp(aim, *sorted((between(lo.alpha, hi.alpha, MARGIN), between(hi.alpha, lo.alpha, MARGIN))))
    return StepTried("cubic" if alpha == aim else "margin", alpha, line.at(alpha), aim, coefficients)


def _settle(
    options: dict[str, Any], bounds: Bracket | None, f: object, arithmetic: Arithmetic
) -> tuple[str, ...]:
    if options["c1"] > options["c2"]:
        raise InputError(
            f"c1 = {options['c1']:g} is above c2 = {options['c2']:g}, "
            "so there may be no step length that meets both Wolfe conditions. Make c1 no larger than c2."
        )
    return ()


METHOD = Method(
    "wolfe",
    "Wolfe line search",
    search,
    (
        *FIRST_OPTIONS,
        C1,
        Option(
            "c2",
            "Slope fraction c₂",
            "The curvature condition: |f′| at the new point must be at most this fraction of |f′| at x₀. "
            "The default is 0.9.",
            lambda bounds, arithmetic: 0.9,
            fault=share,
            in_sight=True,
        ),
    ),
    family="Line searches",
    ends_iteration=after(StepJudged),
    aim="step",
    derivatives=1,
    brackets=False,
    needs_bounds=False,
    max_evals=500,
    settle=_settle,
    handover=from_start_and_step,
    if_stopped=unfinished(Qualifier.NO_STEP_YET),
)
