"""The loop that golden-section and Fibonacci search share: two interior points, and one part discarded."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic, between, midpoint
from univmin.methods.rounding import Values, too_narrow
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.options import Option
from univmin.solving.reasons import Reason

STRICT = Option(
    "strict",
    "Strict",
    "Stop if the values show that f is not unimodal, that is, has more than one minimum in the interval. "
    "Switch this off to go on to one of the local minima.",
    lambda bounds, arithmetic: True,
    kind="switch",
    advanced=True,
)

Reused = Literal["", "v1", "v2"]


class Plan(NamedTuple):
    """All that golden-section and Fibonacci search differ in."""

    # The fraction of the way in from each end at which the first interior points stand.
    first: float
    # Given the reductions done: where the new point goes, as a fraction of the way from the far end
    # to the point that is kept, and whether that point is used again.
    place: Callable[[int], tuple[float, bool]]
    reductions: int | None
    point_after_last: bool
    # Whether the reductions end the search, whatever the width.
    fixed: bool = False
    # The last point's signed distance from the point that is kept, if it is given.
    gap: float | None = None


@event
class ProbesPlaced(NamedTuple):
    """`reused` names the point that is already evaluated, if any. `planned` counts reductions."""

    line: str
    a: float
    b: float
    v1: float
    v2: float
    reused: Reused
    done: int
    planned: int | None


@event
class PartDropped(NamedTuple):
    """`rounding` says that rounding, and not the shape of f, decided between f1 and f2."""

    line: str
    a: float
    b: float
    dropped: Bracket
    f1: float
    f2: float
    rounding: bool = False


@event
class HumpSeen(NamedTuple):
    """A point stood no lower than both its neighbours, and the search goes on regardless."""

    line: str
    points: tuple[Point, ...]


class State:
    """The bracket [a, b], its interior points v1 < v2, and f at all four (NaN until evaluated)."""

    def __init__(self, arithmetic: Arithmetic, bounds: Bracket, first: float) -> None:
        self.values = Values(arithmetic.eps, bounds)
        self.a, self.b = bounds
        self.fa = self.fb = math.nan
        self.place_both(first)
        self.lower = self.best = (self.v1, math.inf)
        self.done = 0

    def place_both(self, fraction: float) -> None:
        self.v1 = between(self.a, self.b, fraction)
        self.v2 = between(self.b, self.a, fraction)
        self.f1 = self.f2 = math.nan
        self.reused: Reused = ""

    def place_beside(self, x: float, fx: float, gap: float) -> None:
        if gap > 0:
            self.v1, self.f1 = x, fx
            self.v2, self.f2 = x + gap, math.nan
            self.reused = "v1"
        else:
            self.v1, self.f1 = x + gap, math.nan
            self.v2, self.f2 = x, fx
            self.reused = "v2"
        if math.isnan(fx):
            self.reused = ""

    def has_room(self) -> bool:
        return self.a < self.v1 < self.v2 < self.b

    def note_values(self, f1: float, f2: float) -> None:
        self.f1, self.f2 = f1, f2
        self.lower = (self.v1, f1) if f1 < f2 else (self.v2, f2)
        self.best = self.lower if self.lower[1] <= self.best[1] else self.best
        self.values.seen |= {self.v1: f1, self.v2: f2}


def section_search(
    arithmetic: Arithmetic, bounds: Bracket, tol: float, strict: bool, plan: Plan, by_default: bool
) -> Search:
    state = State(arithmetic, bounds, plan.first)
    promised = math.inf if by_default else tol
    if plan.gap and plan.reductions == 1:
        state.place_beside(midpoint(*bounds), math.nan, plan.gap)
    if not state.has_room():
        return (yield from too_narrow(state.a, state.b, tol))

    while state.has_room():
        line = "place" if state.done else "start"
        yield ProbesPlaced(
            line, state.a, state.b, state.v1, state.v2, state.reused, state.done, plan.reductions
        )
        f1 = state.f1 if state.reused == "v1" else (yield Need("evaluate", state.v1))
        f2 = state.f2 if state.reused == "v2" else (yield Need("evaluate", state.v2))
        state.note_values(f1, f2)
        if state.b - state.a <= tol:
            break
        if hump := _hump(state):
            if end := _stop_at_hump(state, hump, strict):
                return end if end.status is Status.NOT_UNIMODAL else state.values.honest(end, promised)
            yield HumpSeen("hump", hump)
        yield _drop_a_part(state)
        if (state.b - state.a <= tol and not plan.point_after_last) or (
            plan.fixed and state.done == plan.reductions
        ):
            break
        _place_new_point(state, plan)
    return state.values.honest(_finished(state, tol, plan), promised)


def _hump(state: State) -> tuple[Point, ...]:
    """Three evaluated neighbours whose middle one is highest, with at most one equality."""
    points = [(state.a, state.fa), (state.v1, state.f1), (state.v2, state.f2), (state.b, state.fb)]
    for left, middle, right in (points[:3], points[1:]):
        # Two points without a value are not level with each other.
        level = sum(side[1] == middle[1] for side in (left, right))
        if left[1] <= middle[1] >= right[1] and level < (2 if middle[1] < math.inf else 1):
            return left, middle, right
    return ()


def _stop_at_hump(state: State, hump: tuple[Point, ...], strict: bool) -> Ending | None:
    if state.values.explains(hump):
        reason = Reason.VALUES_TIED_BY_ROUNDING
        return Ending("hump", Status.PRECISION_LIMIT, reason, *state.best, (state.a, state.b), hump)
    if not strict:
        return None
    (_, left), (_, middle), (_, right) = hump
    reason = Reason.FLAT_OR_NOT_UNIMODAL if middle in (left, right) else Reason.NOT_UNIMODAL
    return Ending("hump", Status.NOT_UNIMODAL, reason, *state.best, (state.a, state.b), hump)


def _drop_a_part(state: State) -> PartDropped:
    """The part beyond the higher point goes."""
    state.done += 1
    if state.f1 < state.f2:
        line = "left"
        dropped = (state.v2, state.b)
        state.b = state.v2
        state.fb = state.f2
    else:
        line = "right"
        dropped = (state.a, state.v1)
        state.a = state.v1
        state.fa = state.f1
    return PartDropped(
        line,
        state.a,
        state.b,
        dropped,
        state.f1,
        state.f2,
        state.values.rounding_decides(state.v1, state.f1, state.f2),
    )


def _place_new_point(state: State, plan: Plan) -> None:
    """Measured from the point that is kept. It equals a + c(b − a), but rounding cannot drift the ratio."""
    fraction, reuse = plan.place(state.done)
    if not reuse:
        state.place_both(plan.first)
    elif plan.gap and state.done + 1 == plan.reductions:
        state.place_beside(*state.lower, plan.gap)
    elif state.f1 < state.f2:
        state.v2 = state.v1
        state.f2 = state.f1
        state.reused = "v2"
        state.v1 = between(state.a, state.v2, fraction)
        state.f1 = math.nan
    else:
        state.v1 = state.v2
        state.f1 = state.f2
        state.reused = "v1"
        state.v2 = between(state.b, state.v1, fraction)
        state.f2 = math.nan


def _finished(state: State, tol: float, plan: Plan) -> Ending:
    as_planned = plan.fixed and state.done == plan.reductions
    if state.b - state.a > tol and not as_planned:
        reason = Reason.NO_ROOM_FOR_POINTS
        return Ending("place", Status.PRECISION_LIMIT, reason, *state.lower, (state.a, state.b))
    # Only where points are not reused, or f has several valleys, can the best point lie outside.
    known = [
        point for point in ((state.a, state.fa), state.lower, (state.b, state.fb)) if not math.isnan(point[1])
    ]
    inside = state.best if state.a <= state.best[0] <= state.b else min(known, key=lambda point: point[1])
    reason = Reason.PLAN_DONE if as_planned else Reason.BRACKET_WITHIN_TOL
    return Ending("done", Status.CONVERGED, reason, *inside, (state.a, state.b))
