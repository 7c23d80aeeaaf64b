"""Dichotomous search: two points close together about the middle say which half to keep."""

import math
import sys
from typing import Any, NamedTuple

from univmin.base.arithmetic import TINY, Arithmetic, midpoint
from univmin.base.wording import enclosing_interval
from univmin.methods.rounding import Values, too_narrow, values_so_far, widened, width_promised
from univmin.methods.section import PartDropped
from univmin.solving.events import Bracket, Ending, Need, Search, Status, event
from univmin.solving.method import Method, SoFar, after
from univmin.solving.options import Option, not_negative
from univmin.solving.reasons import Reason
from univmin.solving.scale import width_of

# A bracket this many gaps wide is far from the limit that the gap sets.
_WIDE = 1000
# The default gap is ε to this power of the interval: about a millionth, and well above √ε.
_GAP_POWER = 0.4
# It spans at least this many spacings of the machine's numbers.
_FEWEST_SPACINGS = 64
# A stated tol is at least this many default gaps.
_GAPS_IN_TOL = 4


@event
class PairPlaced(NamedTuple):
    line: str
    a: float
    b: float
    v1: float
    v2: float


def search(
    arithmetic: Arithmetic, bounds: Bracket, tol: float, gap: float, defaults: dict[str, float]
) -> Search:
    a, b = bounds
    values = Values(arithmetic.eps, bounds)
    status = Status.CONVERGED
    reason = Reason.BRACKET_WITHIN_TOL
    pairs: list[PairPlaced] = []
    out_of_reach = tol <= gap and "tol" not in defaults
    while b - a > tol or not pairs:
        v1, v2 = midpoint(a, b) - gap / 2, midpoint(a, b) + gap / 2
        if not a < v1 < v2 < b or (pairs and out_of_reach and b - a <= 2 * gap):
            status = Status.PRECISION_LIMIT
            reason = Reason.BRACKET_DOWN_TO_GAP
            break
        pairs.append(PairPlaced("place", a, b, v1, v2))
        yield pairs[-1]
        f1 = values.seen[v1] = yield Need("evaluate", v1)
        f2 = values.seen[v2] = yield Need("evaluate", v2)
        rounding = values.rounding_decides(v1, f1, f2)
        if f1 < f2:
            yield PartDropped("left", a, v2, (v2, b), f1, f2, rounding)
            b = v2
        else:
            yield PartDropped("right", v1, b, (a, v1), f1, f2, rounding)
            a = v1

    if not pairs:
        return (yield from too_narrow(a, b, tol))
    inside = min((point for point in values.seen.items() if a <= point[0] <= b), key=lambda point: point[1])
    end = Ending("done", status, reason, *inside, (a, b))
    return _honest(end, pairs, values, math.inf if "tol" in defaults else tol, "gap" not in defaults)


def _honest(
    end: Ending, pairs: list[PairPlaced], values: Values, promised: float, gap_stated: bool
) -> Ending:
    """The bracket is the last one before rounding chose a half.

    That shows only in hindsight: at first a tie looks like one across the bottom of a valley.
    """
    doubted = next((pair for pair in pairs if values.are_level_by_rounding(pair.v1, pair.v2)), None)
    if doubted is None:
        return values.honest(end, promised)
    bracket = float(doubted.a), float(doubted.b)
    is_early = doubted.b - doubted.a > _WIDE * (doubted.v2 - doubted.v1)
    if gap_stated and is_early and end.status is not Status.STOPPED:
        end = end.because(Status.PRECISION_LIMIT, Reason.GAP_LOST_IN_ROUNDING)
        return end._replace(bracket=bracket, details={"bracket": enclosing_interval(*bracket)})
    return widened(end, bracket, Reason.WIDENED_FOR_ROUNDING, promised)


def _if_stopped(end: Ending, so_far: SoFar) -> Ending:
    values = values_so_far(so_far)
    pairs = [event for event in so_far.events if isinstance(event, PairPlaced) and event.v2 in values.seen]
    return _honest(end, pairs, values, width_promised(end, so_far), "gap" not in so_far.defaults)


def _settle(
    options: dict[str, Any], bounds: Bracket | None, f: object, arithmetic: Arithmetic
) -> tuple[str, ...]:
    """The gap must be small beside the interval, yet wide enough for f to differ across it."""
    width = min(width_of(bounds), sys.float_info.max)
    if "gap" not in options:
        least = max(
            arithmetic.root_eps * width,
            _FEWEST_SPACINGS * arithmetic.eps * max(map(abs, bounds or (0.0,))),
            TINY,
        )
        wanted = min(arithmetic.eps**_GAP_POWER * width, options.get("tol", math.inf) / _GAPS_IN_TOL)
        options["gap"] = float(f"{max(wanted, least):.0e}")
    # A count of iterations ends the search by itself.
    options.setdefault("tol", 0.0 if "iterations" in options else 2 * options["gap"])
    return ()


def _fault(gap: float, bounds: Bracket | None) -> str | None:
    if gap >= width_of(bounds):
        return "is no narrower than the interval, so the two interior points would not fit"
    return None if gap > 0 else "must be positive"


METHOD = Method(
    "dichotomous",
    "Dichotomous search",
    search,
    (
        Option(
            "gap",
            "Gap",
            "The distance between the two interior points. The default is about a millionth of the interval.",
            fault=_fault,
            tuned=True,
            in_sight=True,
        ),
        Option(
            "tol",
            "Tolerance",
            "Stop when the bracket is no wider than this. "
            "The default is twice the gap, or 0 if iterations is set.",
            fault=not_negative,
            shared=True,
            in_sight=True,
        ),
    ),
    family="Eliminating intervals",
    ends_iteration=after(PartDropped),
    rate=math.sqrt(0.5),
    adapts=True,
    settle=_settle,
    if_stopped=_if_stopped,
)
