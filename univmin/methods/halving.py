"""Interval halving: of the middle and both quarter points, keep the half centred on the best."""

import math
from typing import Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic, midpoint
from univmin.methods.rounding import Values, too_narrow, widened_if_stopped
from univmin.solving.events import Bracket, Ending, Need, Search, Status, event
from univmin.solving.method import Method, after
from univmin.solving.options import tolerance
from univmin.solving.reasons import Reason

Half = Literal["left", "middle", "right"]


@event
class QuartersPlaced(NamedTuple):
    line: str
    a: float
    b: float
    v1: float
    m: float
    v2: float


@event
class HalfKept(NamedTuple):
    line: Half
    a: float
    b: float
    rounding: bool = False


def search(arithmetic: Arithmetic, bounds: Bracket, tol: float, defaults: dict[str, float]) -> Search:
    a, b = bounds
    values = Values(arithmetic.eps, bounds)
    m = midpoint(a, b)
    fm = None
    status = Status.CONVERGED
    reason = Reason.BRACKET_WITHIN_TOL
    while b - a > tol:
        v1, v2 = midpoint(a, m), midpoint(m, b)
        if not a < v1 < m < v2 < b:
            status = Status.PRECISION_LIMIT
            reason = Reason.NO_ROOM_FOR_POINTS
            break
        yield QuartersPlaced("start" if fm is None else "place", a, b, v1, m, v2)
        fm = values.seen[m] = (yield Need("evaluate", m)) if fm is None else fm
        f1 = values.seen[v1] = yield Need("evaluate", v1)
        f2 = values.seen[v2] = yield Need("evaluate", v2)
        half = _best_half(f1, fm, f2)
        rounding = values.rounding_decides(m, fm, min(f1, f2))
        a, m, b, fm = {"left": (a, v1, m, f1), "middle": (v1, m, v2, fm), "right": (m, v2, b, f2)}[half]
        yield HalfKept(half, a, b, rounding)
        if rounding and "tol" in defaults:
            reason = Reason.VALUES_TIED_BY_ROUNDING
            break
    if fm is None:
        return (yield from too_narrow(a, b, tol))
    return values.honest(
        Ending("done", status, reason, m, fm, (a, b)), math.inf if "tol" in defaults else tol
    )


def _best_half(f1: float, fm: float, f2: float) -> Half:
    """On a tie the middle wins, and then the left."""
    if fm <= min(f1, f2):
        return "middle"
    return "left" if f1 <= f2 else "right"


METHOD = Method(
    "halving",
    "Interval halving",
    search,
    (tolerance("Stop when the bracket is no wider than this."),),
    family="Eliminating intervals",
    ends_iteration=after(HalfKept),
    rate=math.sqrt(0.5),
    adapts=True,
    if_stopped=widened_if_stopped,
)
