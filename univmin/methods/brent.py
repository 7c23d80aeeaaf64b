"""Brent's method with endpoint probing, after JPL MATH77's DFMIN. See docs/methods/brent.md."""

import math
from typing import Literal, NamedTuple

from univmin.base.arithmetic import GOLDEN, Arithmetic, midpoint
from univmin.methods.rounding import Values
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event, quick
from univmin.solving.method import Method
from univmin.solving.options import Option
from univmin.solving.reasons import Reason
from univmin.solving.scale import SMALL, unit

# IC's value once both ends have moved: so far down that no endpoint is tried again soon.
NO_ENDPOINT = -99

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
_parabola, _step, _update, _need = quick(BrentParabola), quick(BrentStep), quick(BrentUpdate), quick(Need)


class State:
    """The paper's letters.

    [a, b] is the bracket (a′, b′ on the page) inside [lower, upper], and m its midpoint. x is the best
    point, w the second best and v the w before. d is the last step and e the one before it. δ is the
    least step worth taking from x, and IC counts the steps that were not parabolic.
    """

    def __init__(self, arithmetic: Arithmetic, bounds: Bracket, tol: float, by_default: bool) -> None:
        zero = arithmetic.real(0)
        self.arithmetic, self.root_eps, self.tol = arithmetic, arithmetic.root_eps, tol if tol > 0 else zero
        self.a, self.b = self.lower, self.upper = bounds
        self.values = Values(arithmetic.eps, bounds)
        self.floor = self.tol / 3 + arithmetic.eps**2 * unit(self.b - self.a)
        # With no tol given, δ has a least value beside an end: see `_default_delta`.
        self.by_default, self.end_floor = by_default, zero
        self.x = self.w = self.v = self.a + _golden_part(self.a, self.b)
        self.fx = self.fw = self.fv = math.nan
        self.d = self.e = self.to_vertex = zero
        self.m, self.delta = midpoint(self.a, self.b), self.delta_at(self.x)
        self.ic, self.endpoint_tried = 0, False
        # The length of the last step, if it ended in a blind tie.
        self.blind_step = zero

    def delta_at(self, z: float) -> float:
        delta = self.root_eps * abs(z) + self.floor
        return _default_delta(self, z, delta) if self.by_default else delta

    def farther_end(self) -> float:
        return self.a if self.x >= self.m else self.b


def search(arithmetic: Arithmetic, bounds: Bracket, tol: float, defaults: dict[str, float]) -> Search:
    s = State(arithmetic, bounds, tol, "tol" in defaults)
    yield _step(("start", "start", s.x, s.x, "", s.delta, s.ic))
    s.fx = s.fw = s.fv = s.values.seen[s.x] = yield _need(("start", s.x, 0))
    yield _update(("start", "start", s.a, s.b, (s.x, s.fx), (s.w, s.fw), (s.v, s.fv), False))

    while not (narrow := _narrow_enough(s)) or _end_worth_a_try(s):
        if narrow:
            step = _endpoint_step(s)
        elif s.blind_step:
            step = _longer_step(s)
        else:
            parabola = _try_parabola(s)
            yield parabola
            step = _parabolic_step(s) if parabola.verdict == "accepted" else _safe_step(s)
        yield step
        fu = yield _need(("evaluate", step.u, 0))
        yield _take(s, step.u, fu)
    if _delta_adapted(s):
        defaults["tol"] = 3 * s.delta
    return s.values.honest(_finished(s), 3 * s.tol or math.inf)


def _narrow_enough(s: State) -> bool:
    """Whether both ends of the bracket are within 2δ of x."""
    return abs(s.x - s.m) <= 2.0 * s.delta - (s.b - s.a) * 0.5


def _try_parabola(s: State) -> BrentParabola:
    """The vertex is x + p/q. It must lie inside the bracket, and less than |e|/2 from x."""
    x, fx, e = s.x, s.fx, abs(s.e)
    if e <= s.delta:
        return _parabola(("fit", "short_memory", math.nan, e * 0.5))
    from_w, from_v = x - s.w, x - s.v
    r = from_w * (fx - s.fv)
    q = from_v * (fx - s.fw)
    p = from_v * q - from_w * r
    q = 2.0 * (q - r)
    if q > 0.0:
        p = -p
    else:
        q = -q
    if not (0.0 < q < math.inf and math.isfinite(p)):
        return _parabola(("fit", "no_parabola", math.nan, e * 0.5))
    s.to_vertex = p / q
    inside = q * (s.a - x) < p < q * (s.b - x)
    verdict = "outside" if not inside else "accepted" if abs(p) < 0.5 * q * e else "too_long"
    return _parabola(("test", verdict, x + s.to_vertex, e * 0.5))


def _parabolic_step(s: State) -> BrentStep:
    """To the vertex; or, if that is within 2δ of an end, by δ towards the middle."""
    s.e, s.d = s.d, s.to_vertex
    aim, tau = s.x + s.d, 2.0 * s.delta
    if aim - s.a < tau or s.b - aim < tau:
        s.d = s.delta if s.x < s.m else -s.delta
        return _trial(s, "parabolic", aim, s.x + s.d, "at_end")
    if abs(s.d) < s.delta:
        return _trial(s, "parabolic", aim, aim)
    return _step(("parabolic", "parabolic", aim, aim, "", s.delta, s.ic))


def _safe_step(s: State) -> BrentStep:
    """A golden step, unless so many have gone one way that the minimum may be at that end."""
    s.ic += 1
    if s.ic < 4:
        return _golden_step(s)
    if s.a != s.lower and s.b != s.upper:
        s.ic = NO_ENDPOINT
        return _golden_step(s)
    end, other, inward = (s.lower, s.b, 1) if s.a == s.lower else (s.upper, s.a, -1)
    if s.ic == 4:
        s.end_floor = _telling_inset(s)
        s.d = s.e = end + inward * s.delta_at(end) - s.x
        return _trial(s, "near_end", s.x + s.d, s.x + s.d)
    if s.w == other and not s.endpoint_tried:
        return _endpoint_step(s)
    return _golden_step(s)


def _golden_step(s: State) -> BrentStep:
    far = s.farther_end()
    s.e, s.d = far - s.x, _golden_part(s.x, far)
    return _trial(s, "golden", s.x + s.d, s.x + s.d)


def _endpoint_step(s: State) -> BrentStep:
    s.endpoint_tried = True  # Departure: the original aims at the endpoint again and again, for ever.
    end = s.lower if s.a == s.lower else s.upper
    s.d = s.e = end - s.x
    step = _trial(s, "endpoint", s.x + s.d, end)
    exact = step.u == end or _narrow_enough(s)
    return step._replace(line="endpoint", u=end, adjusted="") if exact else step


def _trial(s: State, kind: StepKind, aim: float, u: float, adjusted: Adjustment = "") -> BrentStep:
    """The step to u, stretched if it is shorter than δ."""
    if abs(s.d) < s.delta:
        length = 1.9 * s.delta if s.b - s.a > 3 * s.delta else 0.95 * s.delta
        forward = s.x == s.a or (s.d >= 0 and s.x != s.b)
        u, adjusted = s.x + (length if forward else -length), "short"
    u = s.a if u < s.a else s.b if u > s.b else u  # Departure: rounding must not carry u outside.
    return _step(("shortest" if adjusted else kind, kind, u, aim, adjusted, s.delta, s.ic))


def _take(s: State, u: float, fu: float) -> BrentUpdate:
    """Shrink the bracket, and give u its rank among x, w and v."""
    x, fx, values = s.x, s.fx, s.values
    values.seen[u] = fu
    rounding = values.rounding_decides(x, fx, fu)
    if fu == fx and _is_blind(s, u):
        s.blind_step = abs(u - x) or s.delta
        return _update(("tie", "blind", s.a, s.b, (x, fx), (s.w, s.fw), (s.v, s.fv), rounding))
    s.blind_step = 0.0

    if fu > fx:
        outcome = "worse"
        if u < x:
            s.a = u
        else:
            s.b = u
        if fu <= s.fw or s.w == x:
            s.v, s.w = s.w, u
            s.fv, s.fw = s.fw, fu
        elif fu <= s.fv or s.v in (x, s.w):
            s.v, s.fv = u, fu
    else:
        outcome = "better" if fu < fx else "tie"
        if fu == fx:
            s.a, s.b = _shorter_side(s, u)
        elif u < x:
            s.b = x
        else:
            s.a = x
        s.v, s.w, s.x = s.w, x, u
        s.fv, s.fw, s.fx = s.fw, fx, fu
    s.m = 0.5 * s.a + 0.5 * s.b
    s.delta = s.delta_at(s.x) if s.by_default else s.root_eps * abs(s.x) + s.floor
    return _update((outcome, outcome, s.a, s.b, (s.x, s.fx), (s.w, s.fw), (s.v, s.fv), rounding))


def _shorter_side(s: State, u: float) -> Bracket:
    """After a tie, the shorter of the two brackets that hold both x and u."""
    left, right = min(s.x, u), max(s.x, u)
    return (s.a, right) if right - s.a < s.b - left else (left, s.b)


def _finished(s: State) -> Ending:
    if s.tol > 0 and s.b - s.a > 3 * s.tol:
        status = Status.PRECISION_LIMIT
        reason = Reason.BRACKET_AT_ROUNDING_LIMIT
    elif s.lower < s.upper and s.x in (s.lower, s.upper):
        status = Status.AT_LOWER_BOUND if s.x == s.lower else Status.AT_UPPER_BOUND
        reason = Reason.END_IS_BEST
    else:
        status = Status.CONVERGED
        reason = Reason.BRACKET_WITHIN_DELTA
    return Ending("done", status, reason, s.x, s.fx, (s.a, s.b))


# The rest guards against rounding and overflow. The original has none of it.


def _default_delta(s: State, z: float, delta: float) -> float:
    """δ with no tol given. Beside 0, √ε·|z| asks for digits that mean nothing, or that f cannot show.

    On an interval that is narrow beside |z|, it asks for too few.
    """
    seen, width = s.values.seen, s.upper - s.lower
    floor = s.root_eps * min(width, 1) if s.lower <= 0 <= s.upper else 0.0
    if delta > max(SMALL / 2, 8 * s.root_eps) * width:
        delta = max(s.root_eps * width, 2 * s.arithmetic.eps * abs(z), s.floor)
    may_be_zero = s.a <= 4 * floor and s.b >= -4 * floor and not seen.get(0, -math.inf) > s.fx
    if may_be_zero and abs(z) * s.root_eps <= max(SMALL, 16 * s.root_eps) * floor:
        delta = max(delta, floor)
    if min(z - s.lower, s.upper - z) <= 2 * s.end_floor:
        delta = max(delta, s.end_floor)
    return delta


def _delta_adapted(s: State) -> bool:
    return s.by_default and s.delta != s.root_eps * abs(s.x) + s.floor


def _telling_inset(s: State) -> float:
    """How far inside an end a point must be for f to differ from the end's, judging by the slope so far."""
    if not s.fx < s.fw < math.inf:
        return s.end_floor
    lost = abs(s.fx) / (s.fw - s.fx) * abs(s.w - s.x)
    return min(128 * s.arithmetic.eps * max(lost, abs(s.w - s.x)), SMALL * (s.b - s.a))


def _end_worth_a_try(s: State) -> bool:
    """Parabolas may close in on an end at 0 without ever landing on it."""
    if s.endpoint_tried or not _delta_adapted(s):
        return False
    return any(end in (s.a, s.b) and end not in s.values.seen for end in (s.lower, s.upper))


def _is_blind(s: State, u: float) -> bool:
    """Whether f(u) = f(x) says nothing: the step is too short for f to tell, and the bracket still wide."""
    width, share = s.b - s.a, 1e-3 if s.blind_step else s.root_eps
    return abs(u - s.x) < share * width < math.inf and width > s.root_eps * min(s.upper - s.lower, 1)


def _longer_step(s: State) -> BrentStep:
    """After a blind tie, the geometric mean of that step and the way to the farther end."""
    way, sqrt = s.farther_end() - s.x, s.arithmetic.sqrt
    reach = max(s.root_eps * abs(way), sqrt(s.blind_step) * sqrt(abs(way)))
    s.d = s.e = reach if way > 0 else -reach
    return _trial(s, "retry", s.x + s.d, s.x + s.d)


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
            "The uncertainty allowed in x. 0 asks for all that rounding allows. "
            "So does the default, except very near x = 0.",
            lambda bounds, arithmetic: 0.0,
            shared=True,
            in_sight=True,
        ),
    ),
    order=1.324,
    adapts=True,
    family="Fitting parabolas",
    ends_iteration=lambda e: isinstance(e, BrentUpdate) and e.outcome != "start",
)
