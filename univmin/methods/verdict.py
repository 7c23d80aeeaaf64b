"""An honest ending for methods that stop at any level point, or merely stall."""

import math
from collections.abc import Callable
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic, clamp
from univmin.methods.rounding import LONG_FORMULA
from univmin.solving.events import Bracket, Ending, Event, Need, Search, Status, event
from univmin.solving.method import SoFar
from univmin.solving.reasons import Qualifier, Reason
from univmin.solving.scale import LARGE, unit, width_of

# The two points that judge an answer stand this many tolerances from it.
_TOLERANCES_AWAY = 10
# Rounding may push them out to a twentieth of the interval, and a coarse tol to a quarter.
_PARTS_FOR_ROUNDING = 20
_FEWEST_PARTS = 4
# Over ε to this power of x, a parabola rises by √ε, which is far above rounding.
_TELLING_POWER = 0.25


@event
class NeighboursChecked(NamedTuple):
    """The method has stopped at x. Two more evaluations judge the answer, and never change it."""

    line: str
    x: float
    left: float
    right: float


def outside_noted(end: Ending, bounds: Bracket | None) -> Ending:
    return end.qualified(Qualifier.OUTSIDE_INTERVAL) if distance_outside(end.x, bounds) else end


def distance_outside(x: float, bounds: Bracket | None) -> float:
    """It is 0 inside the bounds, and where a step to one of them has missed it by rounding."""
    if bounds is None:
        return 0.0
    a, b = map(float, bounds)
    distance = max(a - float(x), float(x) - b)
    return distance if distance > LONG_FORMULA * math.ulp(max(abs(a), abs(b))) else 0.0


def judged_by_last_fit(
    curvature_of: Callable[[Event, float], float | None],
) -> Callable[[Ending, SoFar], Ending]:
    """The verdict after a stop by `percent` or `iterations`, which must evaluate nothing more.

    Given an event and ε, `curvature_of` estimates f″. It gives None if the event is no fit, or rounding
    hides the sign.
    """

    def if_stopped(end: Ending, so_far: SoFar) -> Ending:
        if not end.status.success:
            return end
        curvatures = (curvature_of(event, so_far.eps) for event in reversed(so_far.events))
        if next(filter(None, curvatures), 0.0) < 0:
            if end.reason is Reason.WITHIN_PERCENT:
                end = end.because(Status.NOT_UNIMODAL, Reason.DRAWN_TO_WRONG_EXTREMUM)
            else:
                end = end.qualified(Qualifier.AIMED_AT_WRONG_EXTREMUM)
        return outside_noted(end, so_far.bounds)

    return if_stopped


def unfinished(qualifier: Qualifier) -> Callable[[Ending, SoFar], Ending]:
    """For a method that has nothing to show until it ends by itself."""
    return lambda end, so_far: end.qualified(qualifier) if end.reason is Reason.ITERATIONS_DONE else end


def judged(
    end: Ending,
    tol: float,
    bounds: Bracket | None,
    arithmetic: Arithmetic,
    *,
    size: float = 0.0,
    stay_inside: bool = False,
) -> Search:
    """`end`, unless f is clearly lower a short way to one side. `size` stands in for missing bounds."""
    x = end.x
    fx = end.fun
    width = width_of(bounds) or math.inf
    size = width_of(bounds) or size
    # On a vast problem f may not change over an ordinary length, so a second look may be needed.
    for length in (unit(size), size) if LARGE < size < math.inf else (unit(size),):
        # Far enough for f to differ by more than rounding, and for tol to excuse a near miss.
        telling = min(arithmetic.eps**_TELLING_POWER * max(length, abs(x)), width / _PARTS_FOR_ROUNDING)
        reach = arithmetic.real(min(max(_TOLERANCES_AWAY * tol, telling), width / _FEWEST_PARTS))
        sides = [clamp(side, *bounds) if stay_inside and bounds else side for side in (x - reach, x + reach)]
        yield NeighboursChecked("check", x, *sides)
        left = sides[0], (yield Need("check", sides[0]))
        right = sides[1], (yield Need("check", sides[1]))
        noise = LONG_FORMULA * arithmetic.eps * abs(fx)
        if min(abs(left[1] - fx), abs(right[1] - fx)) > noise:
            break
    lower_sides = sum(value < fx - noise for _, value in (left, right))
    end = end._replace(points=(left, right))
    if lower_sides == 2:
        end = end.because(Status.NOT_UNIMODAL, Reason.WRONG_EXTREMUM)._replace(line="check")
    elif lower_sides == 1:
        end = end.because(Status.UNDEFINED, Reason.STALLED)._replace(line="check")
    return outside_noted(end, bounds)


def ran_away(x: float, start: float, scale: float, arithmetic: Arithmetic) -> bool:
    """Whether x is so far out that the whole starting region is lost in its rounding."""
    return not abs(x - start) * arithmetic.eps <= max(scale, unit(scale))
