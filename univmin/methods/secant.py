"""The secant method on f′: Newton's, with f″ estimated from the last two slopes, and as unguarded."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic, between
from univmin.methods.newton import NewtonMove
from univmin.methods.rounding import too_narrow
from univmin.methods.verdict import judged, judged_by_last_fit, ran_away
from univmin.solving.events import Bracket, Ending, Event, Need, Point, Search, Status, event
from univmin.solving.method import Method, after, from_points
from univmin.solving.options import starts, tolerance
from univmin.solving.reasons import Reason
from univmin.solving.scale import width_of


@event
class SecantStart(NamedTuple):
    line: str
    w: float
    x: float


@event
class SecantChord(NamedTuple):
    """`w` is the older point and `x` the newer, each with f′ there. Their chord is zero at u."""

    line: str
    w: Point
    x: Point
    u: float


def search(
    arithmetic: Arithmetic, bounds: Bracket | None, tol: float, points: tuple[float, ...] = ()
) -> Search:
    w, x = start = points or _thirds(bounds or (0.0, 0.0))
    if w == x:
        return (yield from too_narrow(*(bounds or (w, x)), tol))
    scale = width_of(bounds) or abs(x - w)
    yield SecantStart("start", w, x)
    best = w, (yield Need("start", w))
    gw = yield Need("start", w, 1)
    fx = yield Need("start", x)

    while fx < math.inf:
        best = (x, fx) if fx < best[1] else best
        gx = yield Need("slope", x, 1)
        if _down_to_rounding(w, x, gw, gx, arithmetic):
            end = Ending("done", Status.PRECISION_LIMIT, Reason.STEPS_DOWN_TO_ROUNDING, x, fx)
            return (yield from judged(end, tol, bounds, arithmetic, size=max(scale, abs(x))))
        if reason := _why_no_zero(gw, gx):
            return Ending("chord", Status.UNDEFINED, reason, *best)
        u = x - gx * ((x - w) / (gx - gw)) if gx else x
        yield SecantChord("chord", (w, gw), (x, gx), u)
        if abs(u - x) <= tol:
            end = Ending("done", Status.CONVERGED, Reason.STEP_WITHIN_TOL, x, fx)
            return (yield from judged(end, tol, bounds, arithmetic, size=max(scale, abs(x))))
        w = x
        gw = gx
        before = fx
        x = u
        fx = yield Need("move", u)
        yield NewtonMove("move", x, fx, before)
        if ran_away(x, start[1], scale, arithmetic) and not fx < best[1]:
            return Ending("move", Status.UNBOUNDED, Reason.RAN_AWAY, *best)

    return Ending("move", Status.UNDEFINED, Reason.STEPPED_OUT_OF_DOMAIN, *best)


def _thirds(bounds: Bracket) -> tuple[float, ...]:
    return between(*bounds, 1 / 3), between(*bounds, 2 / 3)


def _why_no_zero(gw: float, gx: float) -> Reason | None:
    if not (math.isfinite(gw) and math.isfinite(gx)):
        return Reason.NO_SLOPE_AT_A_POINT
    return Reason.EQUAL_SLOPES if gw == gx != 0 else None


def _down_to_rounding(w: float, x: float, gw: float, gx: float, arithmetic: Arithmetic) -> bool:
    step = abs(x - w)
    return bool(gx) and step <= (arithmetic.root_eps if gw == gx else 2 * arithmetic.eps) * abs(x)


def _curvature(event: Event, eps: float) -> float | None:
    """The slope of a chord of f′, unless it is so short that rounding may have tilted it."""
    if not isinstance(event, SecantChord):
        return None
    (w, gw), (x, gx) = event.w, event.x
    return (gx - gw) / (x - w) if abs(x - w) > math.sqrt(eps) * abs(x) else None


METHOD = Method(
    "secant",
    "Secant method",
    search,
    (
        starts(
            2,
            "Two starting points. The first is replaced first. "
            "The default is a third of the way in from each end of the interval.",
        ),
        tolerance("Stop when the next step would be no longer than this."),
    ),
    family="Using derivatives",
    ends_iteration=after(NewtonMove),
    answer="latest",
    if_stopped=judged_by_last_fit(_curvature),
    derivatives=1,
    brackets=False,
    max_evals=100,
    order=1.618,
    handover=from_points("a third of the way in from each end"),
)
