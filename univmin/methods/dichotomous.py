"""Dichotomous search: two points close together about the middle say which half to keep."""

import math
from typing import Any, NamedTuple

from univmin.base.arithmetic import TINY, Arithmetic, midpoint
from univmin.methods.rounding import Values, too_narrow
from univmin.methods.section import PartDropped
from univmin.solving.events import Bracket, Ending, Need, Search, Status, event
from univmin.solving.method import Method, after
from univmin.solving.options import Option, not_negative
from univmin.solving.reasons import Reason
from univmin.solving.scale import width_of

# A bracket this many gaps wide is far from the limit that the gap sets.
_WIDE = 1000
# The default gap is ε to this power of the interval: about a millionth, and well above √ε.
_GAP_POWER = 0.4
# It spans at least this many spacings of the machine's numbers.
_FEWEST_SPACINGS = 64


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
    best = None
    # The bracket in which rounding first chose the half, long before the gap had to matter.
    doubted = None
    while b - a > tol or best is None:
        v1, v2 = midpoint(a, b) - gap / 2, midpoint(a, b) + gap / 2
        if not a < v1 < v2 < b or (best and tol <= gap and b - a <= 2 * gap):
            status = Status.PRECISION_LIMIT
            reason = Reason.BRACKET_DOWN_TO_GAP
            break
        yield PairPlaced("place", a, b, v1, v2)
        f1 = values.seen[v1] = yield Need("evaluate", v1)
        f2 = values.seen[v2] = yield Need("evaluate", v2)
        best = (v1, f1) if f1 < f2 else (v2, f2)
        rounding = values.rounding_decides(v1, f1, f2)
        if rounding and b - a > _WIDE * gap:
            doubted = doubted or (a, b)
        if f1 < f2:
            yield PartDropped("left", a, v2, (v2, b), f1, f2, rounding)
            b = v2
        else:
            yield PartDropped("right", v1, b, (a, v1), f1, f2, rounding)
            a = v1

    if best is None:
        return (yield from too_narrow(a, b, tol))
    inside = min((point for point in values.seen.items() if a <= point[0] <= b), key=lambda point: point[1])
    if doubted and "gap" not in defaults:
        return Ending("done", Status.PRECISION_LIMIT, Reason.GAP_LOST_IN_ROUNDING, *inside, doubted)
    return values.honest(
        Ending("done", status, reason, *inside, (a, b)), math.inf if "tol" in defaults else tol
    )


def _settle(
    options: dict[str, Any], bounds: Bracket | None, f: object, arithmetic: Arithmetic
) -> tuple[str, ...]:
    """The gap must be small beside the interval, yet wide enough for f to differ across it."""
    width = min(width_of(bounds), 1e308)
    if "gap" not in options:
        least = max(
            arithmetic.root_eps * width,
            _FEWEST_SPACINGS * arithmetic.eps * max(map(abs, bounds or (0.0,))),
            TINY,
        )
        wanted = min(arithmetic.eps**_GAP_POWER * width, options.get("tol", math.inf) / 4)
        options["gap"] = float(f"{max(wanted, least):.0e}")
    options.setdefault("tol", 2 * options["gap"])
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
            "Stop when the bracket is no wider than this. The default is twice the gap.",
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
)
