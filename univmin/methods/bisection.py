"""Bisection on f′: the sign of the slope at the midpoint says which half holds a minimum."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic, midpoint
from univmin.methods.verdict import judged
from univmin.solving.events import Bracket, Ending, Need, Search, Status, event
from univmin.solving.method import Method, after
from univmin.solving.options import tolerance
from univmin.solving.reasons import Reason
from univmin.solving.scale import width_of

# In a bracket of this many √ε of the interval, f differs only by rounding.
_NARROW = 16


@event
class BisectionStart(NamedTuple):
    line: str
    a: float
    b: float


@event
class BisectionMidpoint(NamedTuple):
    line: str
    a: float
    b: float
    m: float


@event
class BisectionHalved(NamedTuple):
    line: str
    a: float
    b: float
    dropped: Bracket
    slope: float


def _at_an_end(bounds: Bracket, rising_at_a: bool, falling_at_b: bool) -> Search:
    """An end where f rises into the interval is a local minimum. If both are, f decides."""
    ends = []
    for x, is_minimum in zip(bounds, (rising_at_a, falling_at_b), strict=True):
        if is_minimum:
            ends.append((x, (yield Need("ends", x))))
    x, fx = min(ends, key=lambda end: end[1])
    status = Status.AT_LOWER_BOUND if x == bounds[0] else Status.AT_UPPER_BOUND
    return Ending("ends", status, Reason.FALLS_TOWARDS_END, x, fx, (x, x))


def _level(m: float, bracket: Bracket, bounds: Bracket, tol: float, arithmetic: Arithmetic) -> Search:
    fm = yield Need("level", m)
    end = Ending("level", Status.CONVERGED, Reason.SLOPE_ZERO_AT_MIDPOINT, m, fm, bracket)
    verdict = yield from judged(end, tol, bracket, arithmetic, stay_inside=True)
    # In so narrow a bracket f differs only by rounding, and the slopes at its ends are better evidence.
    if width_of(bracket) <= _NARROW * arithmetic.root_eps * width_of(bounds) < math.inf:
        return end._replace(points=verdict.points)
    return verdict


def search(arithmetic: Arithmetic, bounds: Bracket, tol: float) -> Search:
    a, b = bounds
    yield BisectionStart("start", a, b)
    if a < b:
        slope_a = yield Need("start", a, 1)
        slope_b = yield Need("start", b, 1)
        if slope_a > 0 or slope_b < 0:
            return (yield from _at_an_end(bounds, slope_a > 0, slope_b < 0))

    status = Status.CONVERGED
    reason = Reason.BRACKET_WITHIN_TOL
    while b - a > tol:
        m = midpoint(a, b)
        if not a < m < b:
            status = Status.PRECISION_LIMIT
            reason = Reason.NO_NUMBER_IN_BRACKET
            break
        yield BisectionMidpoint("middle", a, b, m)
        slope = yield Need("middle", m, 1)
        if math.isnan(slope):
            reason = Reason.NO_SLOPE_AT_MIDPOINT
            return Ending("middle", Status.UNDEFINED, reason, m, (yield Need("middle", m)), (a, b))
        if slope == 0:
            return (yield from _level(m, (a, b), bounds, tol, arithmetic))
        if slope > 0:
            yield BisectionHalved("left", a, m, (m, b), slope)
            b = m
        else:
            yield BisectionHalved("right", m, b, (a, m), slope)
            a = m

    x = midpoint(a, b)
    return Ending("done", status, reason, x, (yield Need("done", x)), (a, b))


METHOD = Method(
    "bisection",
    "Bisection on f′",
    search,
    (tolerance("Stop when the bracket is no wider than this."),),
    derivatives=1,
    rate=0.5,
    family="Using derivatives",
    ends_iteration=after(BisectionHalved),
    answer="middle",
)
