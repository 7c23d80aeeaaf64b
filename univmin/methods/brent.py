"""Brent's method with trials at the endpoints, after JPL MATH77's DFMIN. See docs/methods/brent.md."""

import math
from typing import Literal, NamedTuple

from univmin.base.arithmetic import GOLDEN, Arithmetic, clamp, midpoint
from univmin.methods.rounding import Values, widened_if_stopped
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event, quick
from univmin.solving.method import Method
from univmin.solving.options import Option
from univmin.solving.reasons import Reason
from univmin.solving.scale import SMALL, unit

# IC's value once both ends have moved: so far down that no endpoint is tried again soon.
NO_ENDPOINT = -99
# At this value of IC, a point just inside the end that has not moved is tried.
TRY_NEAR_END = 4

Verdict = Literal["accepted", "short_memory", "no_parabola", "outside", "too_long"]
StepKind = Literal["start", "parabolic", "golden", "near_end", "endpoint", "retry"]
Adjustment = Literal["", "short", "at_end"]
Outcome = Literal["start", "better", "worse", "tie", "blind"]


@event
class BrentParabola(NamedTuple):
    """The verdict on the parabola through x, w and v. `limit` is |e|/2.

    It names the test that failed, if any. With "short_memory", |e| ≤ δ and no parabola is tried.
    """

    line: str
    verdict: Verdict
    vertex: float
    limit: float


@event
class BrentStep(NamedTuple):
    """`aim` is where the rule `kind` pointed, and `adjusted` says why u differs, if it does."""

    line: str
    kind: StepKind
    u: float
    aim: float
    adjusted: Adjustment
    delta: float
    ic: int


@event
class BrentUpdate(NamedTuple):
    """The state after f(u) is compared with f(x). A "blind" tie is one that is no evidence.

    `rounding` says that rounding, and not the shape of f, decided the comparison.
    """

    line: str
    outcome: Outcome
    a: float
    b: float
    x: Point
    w: Point
    v: Point
    rounding: bool = False


# Each iteration makes all four, and recording them must cost less than SciPy's loop does.
_parabola = quick(BrentParabola)
_step = quick(BrentStep)
_update = quick(BrentUpdate)
_need = quick(Need)


class State:
    """The paper's letters.

    [a, b] is the bracket inside [lower, upper], and m its midpoint. x is the best
    point, w the second best and v the previous w. d is the last step and e the one before it. δ is the
    least step worth taking from x, and IC counts the steps that were not parabolic.
    """

    def __init__(self, arithmetic: Arithmetic, bounds: Bracket, tol: float, by_default: bool) -> None:
        zero = arithmetic.real(0)
        self.arithmetic = arithmetic
        self.root_eps = arithmetic.root_eps
        self.tol = tol if tol > 0 else zero
        self.a, self.b = self.lower, self.upper = bounds
        self.values = Values(arithmetic.eps, bounds)
        self.floor = self.tol / 3 + arithmetic.eps**2 * unit(self.b - self.a)
        # With no tol given, δ has a least value beside an end: see `_default_delta`.
        self.by_default = by_default
        self.end_floor = zero
        self.x = self.w = self.v = self.a + _golden_part(self.a, self.b)
        self.fx = self.fw = self.fv = math.nan
        self.d = self.e = self.to_vertex = zero
        self.m = midpoint(self.a, self.b)
        self.delta = self.delta_at(self.x)
        self.ic = 0
        self.endpoint_tried = False
        # The length of the last step, if it ended in a blind tie.
        self.blind_step = zero

    def delta_at(self, z: float) -> float:
        delta = self.root_eps * abs(z) + self.floor
        return _default_delta(self, z, delta) if self.by_default else delta

    def as_event(self, line: str, outcome: str, rounding: bool) -> BrentUpdate:
        return _update(
            (line, outcome, self.a, self.b, (self.x, self.fx), (self.w, self.fw), (self.v, self.fv), rounding)
        )

    def farther_end(self) -> float:
        return self.a if self.x >= self.m else self.b


def search(arithmetic: Arithmetic, bounds: Bracket, tol: float, defaults: dict[str, float]) -> Search:
    state = State(arithmetic, bounds, tol, "tol" in defaults)
    yield _step(("start", "start", state.x, state.x, "", state.delta, state.ic))
    state.fx = state.fw = state.fv = state.values.seen[state.x] = yield _need(("start", state.x, 0))
    yield state.as_event("start", "start", False)

    while not (narrow := _narrow_enough(state)) or _end_worth_a_try(state):
        if narrow:
            step = _endpoint_step(state)
        elif state.blind_step:
            step = _longer_step(state)
        else:
            parabola = _try_parabola(state)
            yield parabola
            step = _parabolic_step(state) if parabola.verdict == "accepted" else _golden_or_end_step(state)
        yield step
        fu = yield _need(("evaluate", step.u, 0))
        yield _take(state, step.u, fu)
    if _delta_adapted(state):
        defaults["tol"] = 3 * state.delta
    return state.values.honest(_finished(state), 3 * state.tol or math.inf)


def _narrow_enough(state: State) -> bool:
    """Whether both ends of the bracket are within 2δ of x."""
    return abs(state.x - state.m) <= 2.0 * state.delta - (state.b - state.a) * 0.5


def _try_parabola(state: State) -> BrentParabola:
    """The vertex is x + p/q. It must lie inside the bracket, and less than |e|/2 from x."""
    x = state.x
    fx = state.fx
    e = abs(state.e)
    if e <= state.delta:
        return _parabola(("fit", "short_memory", math.nan, e * 0.5))
    from_w = x - state.w
    from_v = x - state.v
    r = from_w * (fx - state.fv)
    q = from_v * (fx - state.fw)
    p = from_v * q - from_w * r
    q = 2.0 * (q - r)
    if q > 0.0:
        p = -p
    else:
        q = -q
    if not (0.0 < q < math.inf and math.isfinite(p)):
        return _parabola(("fit", "no_parabola", math.nan, e * 0.5))
    state.to_vertex = p / q
    inside = q * (state.a - x) < p < q * (state.b - x)
    if not inside:
        verdict = "outside"
    elif abs(p) < 0.5 * q * e:
        verdict = "accepted"
    else:
        verdict = "too_long"
    return _parabola(("test", verdict, x + state.to_vertex, e * 0.5))


def _parabolic_step(state: State) -> BrentStep:
    """To the vertex; or, if that is within 2δ of an end, by δ towards the middle."""
    state.e = state.d
    state.d = state.to_vertex
    aim = state.x + state.d
    tau = 2.0 * state.delta
    if aim - state.a < tau or state.b - aim < tau:
        state.d = state.delta if state.x < state.m else -state.delta
        return _trial(state, "parabolic", aim, state.x + state.d, "at_end")
    if abs(state.d) < state.delta:
        return _trial(state, "parabolic", aim, aim)
    return _step(("parabolic", "parabolic", aim, aim, "", state.delta, state.ic))


def _golden_or_end_step(state: State) -> BrentStep:
    """A golden step, unless so many have gone one way that the minimum may be at that end."""
    state.ic += 1
    if state.ic < TRY_NEAR_END:
        return _golden_step(state)
    if state.a != state.lower and state.b != state.upper:
        state.ic = NO_ENDPOINT
        return _golden_step(state)
    end, other, inward = (state.lower, state.b, 1) if state.a == state.lower else (state.upper, state.a, -1)
    if state.ic == TRY_NEAR_END:
        state.end_floor = _telling_inset(state)
        state.d = state.e = end + inward * state.delta_at(end) - state.x
        return _trial(state, "near_end", state.x + state.d, state.x + state.d)
    if state.w == other and not state.endpoint_tried:
        return _endpoint_step(state)
    return _golden_step(state)


def _golden_step(state: State) -> BrentStep:
    far = state.farther_end()
    state.e = far - state.x
    state.d = _golden_part(state.x, far)
    return _trial(state, "golden", state.x + state.d, state.x + state.d)


def _endpoint_step(state: State) -> BrentStep:
    state.endpoint_tried = True  # Departure: the original aims at the endpoint again and again, for ever.
    end = state.lower if state.a == state.lower else state.upper
    state.d = state.e = end - state.x
    step = _trial(state, "endpoint", state.x + state.d, end)
    exact = step.u == end or _narrow_enough(state)
    return step._replace(line="endpoint", u=end, adjusted="") if exact else step


def _trial(state: State, kind: StepKind, aim: float, u: float, adjusted: Adjustment = "") -> BrentStep:
    """The step to u, stretched if it is shorter than δ."""
    if abs(state.d) < state.delta:
        # The original's lengths: just under 2δ, or just under δ where the bracket has no room for that.
        length = 1.9 * state.delta if state.b - state.a > 3 * state.delta else 0.95 * state.delta
        forward = state.x == state.a or (state.d >= 0 and state.x != state.b)
        u = state.x + (length if forward else -length)
        adjusted = "short"
    u = clamp(u, state.a, state.b)  # Departure: rounding must not carry u outside.
    return _step(("shortest" if adjusted else kind, kind, u, aim, adjusted, state.delta, state.ic))


def _take(state: State, u: float, fu: float) -> BrentUpdate:
    """Shrink the bracket, and give u its rank among x, w and v."""
    x = state.x
    fx = state.fx
    values = state.values
    values.seen[u] = fu
    rounding = values.rounding_decides(x, fx, fu)
    if fu == fx and _is_blind(state, u):
        state.blind_step = abs(u - x) or state.delta
        return state.as_event("tie", "blind", rounding)
    state.blind_step = 0.0

    if fu > fx:
        outcome = "worse"
        if u < x:
            state.a = u
        else:
            state.b = u
        if fu <= state.fw or state.w == x:
            state.v = state.w
            state.w = u
            state.fv = state.fw
            state.fw = fu
        elif fu <= state.fv or state.v in (x, state.w):
            state.v, state.fv = u, fu
    else:
        outcome = "better" if fu < fx else "tie"
        if fu == fx:
            state.a, state.b = _shorter_side(state, u)
        elif u < x:
            state.b = x
        else:
            state.a = x
        state.v = state.w
        state.w = x
        state.x = u
        state.fv = state.fw
        state.fw = fx
        state.fx = fu
    state.m = 0.5 * state.a + 0.5 * state.b
    state.delta = state.delta_at(state.x) if state.by_default else state.root_eps * abs(state.x) + state.floor
    return state.as_event(outcome, outcome, rounding)


def _shorter_side(state: State, u: float) -> Bracket:
    """After a tie, the shorter of the two brackets that hold both x and u."""
    left, right = min(state.x, u), max(state.x, u)
    return (state.a, right) if right - state.a < state.b - left else (left, state.b)


def _finished(state: State) -> Ending:
    if state.tol > 0 and state.b - state.a > 3 * state.tol:
        status = Status.PRECISION_LIMIT
        reason = Reason.BRACKET_AT_ROUNDING_LIMIT
    elif state.lower < state.upper and state.x in (state.lower, state.upper):
        status = Status.AT_LOWER_BOUND if state.x == state.lower else Status.AT_UPPER_BOUND
        reason = Reason.END_IS_BEST
    else:
        status = Status.CONVERGED
        reason = Reason.BRACKET_WITHIN_DELTA
    return Ending("done", status, reason, state.x, state.fx, (state.a, state.b))


# The rest guards against rounding and overflow. The original has none of it.

# A point must lie this many roundings of f inside an end for f to tell it from the end.
_TELLING_ROUNDINGS = 128
# A tie that follows a blind one is blind too, if the step is under this share of the bracket.
_STILL_BLIND = 1e-3


def _default_delta(state: State, z: float, delta: float) -> float:
    """δ with no tol given. Beside 0, √ε·|z| asks for digits that mean nothing, or that f cannot show.

    On an interval that is narrow beside |z|, it asks for too few.
    """
    seen = state.values.seen
    width = state.upper - state.lower
    floor = state.root_eps * min(width, 1) if state.lower <= 0 <= state.upper else 0.0
    too_coarse = delta > max(SMALL / 2, 8 * state.root_eps) * width
    if too_coarse:
        delta = max(state.root_eps * width, 2 * state.arithmetic.eps * abs(z), state.floor)
    # The stopping test leaves a bracket of up to 4δ, so 0 is still in play within that distance of it.
    may_be_zero = state.a <= 4 * floor and state.b >= -4 * floor and not seen.get(0, -math.inf) > state.fx
    far_below_floor = abs(z) * state.root_eps <= max(SMALL, 16 * state.root_eps) * floor
    if may_be_zero and far_below_floor:
        delta = max(delta, floor)
    if min(z - state.lower, state.upper - z) <= 2 * state.end_floor:
        delta = max(delta, state.end_floor)
    return delta


def _delta_adapted(state: State) -> bool:
    return state.by_default and state.delta != state.root_eps * abs(state.x) + state.floor


def _telling_inset(state: State) -> float:
    """How far inside an end a point must be for f to differ from the end's, judging by the slope so far."""
    if not state.fx < state.fw < math.inf:
        return state.end_floor
    lost = abs(state.fx) / (state.fw - state.fx) * abs(state.w - state.x)
    return min(
        _TELLING_ROUNDINGS * state.arithmetic.eps * max(lost, abs(state.w - state.x)),
        SMALL * (state.b - state.a),
    )


def _end_worth_a_try(state: State) -> bool:
    """Parabolas may close in on an end at 0 without ever landing on it."""
    if state.endpoint_tried or not _delta_adapted(state):
        return False
    return any(
        end in (state.a, state.b) and end not in state.values.seen for end in (state.lower, state.upper)
    )


def _is_blind(state: State, u: float) -> bool:
    """Whether f(u) = f(x) says nothing: the step is too short for f to tell, and the bracket still wide."""
    width = state.b - state.a
    share = _STILL_BLIND if state.blind_step else state.root_eps
    return abs(u - state.x) < share * width < math.inf and width > state.root_eps * min(
        state.upper - state.lower, 1
    )


def _longer_step(state: State) -> BrentStep:
    """After a blind tie, the geometric mean of that step and the way to the farther end."""
    way = state.farther_end() - state.x
    sqrt = state.arithmetic.sqrt
    reach = max(state.root_eps * abs(way), sqrt(state.blind_step) * sqrt(abs(way)))
    state.d = state.e = reach if way > 0 else -reach
    return _trial(state, "retry", state.x + state.d, state.x + state.d)


def _golden_part(start: float, end: float) -> float:
    span = end - start
    return GOLDEN * span if math.isfinite(span) else GOLDEN * end - GOLDEN * start


METHOD = Method(
    "brent",
    "Brent’s method",
    search,
    (
        Option(
            "tol",
            "Tolerance",
            "The error allowed in the answer. With 0, or by default, "
            "the method goes on until rounding error stops it.",
            lambda bounds, arithmetic: 0.0,
            shared=True,
            in_sight=True,
        ),
    ),
    order=1.324,
    adapts=True,
    family="Fitting parabolas",
    if_stopped=widened_if_stopped,
    ends_iteration=lambda e: isinstance(e, BrentUpdate) and e.outcome != "start",
)
