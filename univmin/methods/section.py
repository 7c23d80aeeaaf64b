"""The loop that golden-section and Fibonacci search share: two probes, one part thrown away."""

import math
from collections.abc import Callable, Generator
from typing import Any, NamedTuple

from univmin.base.arithmetic import Arithmetic, between, midpoint
from univmin.solving.events import Bracket, Event, Finished, Need, Point, Search, Status, event
from univmin.solving.options import Option

STRICT = Option(
    "strict",
    "Strict",
    "Stop when f shows that it is not unimodal. Switch this off to go on, and end in one of the valleys.",
    lambda bounds, arithmetic: True,
    kind="switch",
)

# What to do after a reduction: where the new probe goes, as a fraction of the way from the far end
# to the surviving probe, and whether that survivor is used again.
Placement = Callable[[int], tuple[float, bool]]


@event
class ProbesPlaced(NamedTuple):
    """`reused` names the probe that is already evaluated, if any. `planned` counts reductions."""

    line: str
    a: float
    b: float
    v1: float
    v2: float
    reused: str
    done: int
    planned: int | None


@event
class PartDropped(NamedTuple):
    line: str
    a: float
    b: float
    dropped: Bracket
    f1: float
    f2: float


@event
class HumpSeen(NamedTuple):
    """A probe stood no lower than both its neighbours, and the search goes on regardless."""

    line: str
    points: tuple[Point, ...]


def _hump(points: list[Point]) -> tuple[Point, ...]:
    """Three neighbours whose middle one is highest, with at most one equality. NaN is not evaluated."""
    for left, middle, right in (points[:3], points[1:]):
        # Two points without a value are not level with each other.
        level = sum(side[1] == middle[1] for side in (left, right))
        if left[1] <= middle[1] >= right[1] and level < (2 if middle[1] < math.inf else 1):
            return left, middle, right
    return ()


def _only_rounding(hump: tuple[Point, ...], bounds: Bracket, largest: float, eps: float) -> bool:
    """Whether rounding in f explains the hump. Cancellation makes that far more than ε·|f|."""
    values = [float(value) for _, value in hump]
    spread, width = max(values) - min(values), float(hump[2][0]) - float(hump[0][0])
    if not math.isfinite(spread):
        return False
    if spread <= 16 * eps * max(map(abs, values)):
        return True
    # Terms of size k·x² that cancel leave noise of ε·k·x², which hides a parabola over about √ε·|x|.
    blur = math.sqrt(eps) * abs(float(hump[1][0]))
    if width <= 6 * blur or (width <= 16 * blur and spread <= 1e-3 * max(largest, 1.0)):
        return True
    narrow = width <= eps**0.2 * (float(bounds[1]) - float(bounds[0]))
    return narrow and spread <= 64 * eps * max(largest, 1.0)


def _first_probes(a: float, b: float, fraction: float) -> tuple[float, float]:
    return between(a, b, fraction), between(b, a, fraction)


def _too_narrow(a: float, b: float, tol: float) -> Search:
    x = midpoint(a, b)
    fx = yield Need("start", x)
    status = Status.CONVERGED if b - a <= tol else Status.PRECISION_LIMIT
    return Finished("done", status, "The interval is too narrow to hold two probes.", x, fx, (a, b))


def _evaluated(x: float, known: float) -> Generator[Event, Any, float]:
    return (yield Need("evaluate", x)) if math.isnan(known) else known


def section_search(
    arithmetic: Arithmetic,
    bounds: Bracket,
    tol: float,
    strict: bool,
    *,
    first: float,
    place: Placement,
    planned: int | None,
    probe_after_last: bool,
) -> Search:
    """`first` is the fraction at which the first probes stand. NaN marks a value not yet evaluated."""
    a, b = bounds
    v1, v2 = _first_probes(a, b, first)
    if not a < v1 < v2 < b:
        return (yield from _too_narrow(a, b, tol))
    fa = fb = f1 = f2 = math.nan
    best, largest, done, reused = (v1, math.inf), 0.0, 0, ""

    while True:
        yield ProbesPlaced("place" if done else "start", a, b, v1, v2, reused, done, planned)
        f1 = yield from _evaluated(v1, f1)
        f2 = yield from _evaluated(v2, f2)
        lower = (v1, f1) if f1 < f2 else (v2, f2)
        best = lower if lower[1] <= best[1] else best
        largest = max(largest, *(abs(float(v)) if math.isfinite(v) else 0.0 for v in (f1, f2)))
        if b - a <= tol:
            break

        if hump := _hump([(a, fa), (v1, f1), (v2, f2), (b, fb)]):
            if _only_rounding(hump, bounds, largest, arithmetic.eps):
                reason = "The values now differ only by rounding, so they cannot show which part to keep."
                return Finished("hump", Status.PRECISION_LIMIT, reason, *best, (a, b), hump)
            if strict:
                reason = (
                    "A probe is at least as ‹high|low› as both of its neighbours, so f is not unimodal here. "
                    "Narrow the interval, or switch off strict to go on."
                )
                return Finished("hump", Status.NOT_UNIMODAL, reason, *best, (a, b), hump)
            yield HumpSeen("hump", hump)

        keep_left = f1 < f2
        if keep_left:
            yield PartDropped("left", a, v2, (v2, b), f1, f2)
            b, fb = v2, f2
        else:
            yield PartDropped("right", v1, b, (a, v1), f1, f2)
            a, fa = v1, f1
        done += 1
        if b - a <= tol and not probe_after_last:
            break

        # Measuring from the survivor equals a + c(b − a), and stops rounding from drifting the ratio.
        fraction, reuse = place(done)
        if not reuse:
            (v1, v2), f1, f2, reused = _first_probes(a, b, first), math.nan, math.nan, ""
        elif keep_left:
            v1, f1, v2, f2, reused = between(a, v1, fraction), math.nan, v1, f1, "v2"
        else:
            v1, f1, v2, f2, reused = v2, f2, between(b, v2, fraction), math.nan, "v1"
        if not a < v1 < v2 < b:
            if b - a <= tol:
                break
            reason = "The machine has no more numbers between the probes, so tol is too small to reach."
            return Finished("place", Status.PRECISION_LIMIT, reason, *lower, (a, b))

    # Only where probes are not reused, or f is not unimodal, can the best point lie outside.
    inside = best if a <= best[0] <= b else min((a, fa), lower, (b, fb), key=_value_if_known)
    return Finished("done", Status.CONVERGED, "The bracket is no wider than tol.", *inside, (a, b))


def _value_if_known(point: Point) -> float:
    return math.inf if math.isnan(point[1]) else point[1]
