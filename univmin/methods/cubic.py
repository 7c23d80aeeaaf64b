"""Secant search, then safeguarded cubic interpolation, after IMSL's UVMID. See docs/methods/cubic.md.

c is the lowest point so far and n the other one. Once they bracket a minimum, the slope at c
points downhill towards n.
"""

import math
from collections.abc import Generator
from typing import Any, Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic, between, clamp, midpoint
from univmin.methods.hermite import Sloped, hermite_minimum
from univmin.methods.rounding import LONG_FORMULA, Values
from univmin.solving.events import Bracket, Ending, Event, Need, Point, Search, Status, event
from univmin.solving.method import Method, after
from univmin.solving.options import Option
from univmin.solving.reasons import Reason
from univmin.solving.scale import SMALL, tightened, unit, width_of

SearchKind = Literal["gradient", "secant", "equal_slopes", "uphill"]
Adjustment = Literal["", "short", "bound"]
StepKind = Literal["cubic", "no_minimum", "slow", "margin"]
Narrowing = Literal["higher", "turned", "lower"]


@event
class CubicStart(NamedTuple):
    line: str
    a: float
    b: float
    guess: float


@event
class CubicLowest(NamedTuple):
    line: str
    lowest: Point


@event
class CubicSearchStep(NamedTuple):
    """`kind` is the rule, or why the secant was refused. `adjusted` says why u is not `aim`."""

    line: str
    kind: SearchKind
    u: float
    aim: float
    adjusted: Adjustment


@event
class CubicSearchOn(NamedTuple):
    line: str
    c: Sloped
    n: Sloped


@event
class CubicStep(NamedTuple):
    """`kind` is "cubic", or the safeguard that overrode it.

    `coefficients` give the cubic in powers of s = (x − x_c)/(x_n − x_c).
    """

    line: str
    kind: StepKind
    u: float
    aim: float
    coefficients: tuple[float, ...]


@event
class CubicBracket(NamedTuple):
    """`why` is "higher" (the new point is not lower), "turned" (its slope points back) or "lower"."""

    line: str
    why: Narrowing
    a: float
    b: float
    c: Sloped
    n: Sloped


class State:
    """The tolerances, and all that has been evaluated."""

    def __init__(
        self, arithmetic: Arithmetic, bounds: Bracket, tol: float, gtol: float, defaults: dict[str, float]
    ) -> None:
        self.arithmetic = arithmetic
        self.bounds = bounds
        self.defaults = defaults
        self.tol = tol if tol >= arithmetic.eps else arithmetic.root_eps
        self.gtol = max(gtol, 0)
        # The 1 of the original's max(1, |x|).
        self.unit = unit(width_of(bounds))
        self.start: list[Point] = []
        self.sloped: list[Sloped] = []

    def enough(self, x: float) -> float:
        """A bracket around x is narrow enough at this width."""
        return self.tol * max(self.unit, abs(x))


def search(
    arithmetic: Arithmetic, bounds: Bracket, tol: float, x0: float, gtol: float, defaults: dict[str, float]
) -> Search:
    state = State(arithmetic, bounds, tol, gtol, defaults)
    x0 = clamp(x0, *bounds)
    yield CubicStart("start", *bounds, x0)
    for x in dict.fromkeys((x0, *bounds)):
        state.start.append((x, (yield Need("start", x))))
    lowest = min(state.start, key=lambda point: point[1])
    yield CubicLowest("lowest", lowest)
    c = yield from _sloped(state, "lowest", lowest[0])

    behind = None
    while True:
        if end := _stop_at(state, c, bounds):
            return end
        move = _search_step(c, behind, _shortest_step(state, c[0]), bounds)
        yield move
        new = yield from _sloped(state, "probe", move.u)
        bracket = _narrowed("bracketed", c, new, new)
        if bracket.why != "lower" and not _rise_is_rounding(state, c, new):
            return _honest(state, (yield from _close_in(state, bracket)))
        behind = c
        c = new
        yield CubicSearchOn("bracketed", c, behind)


def _close_in(state: State, bracket: CubicBracket) -> Search:
    """The second loop: a minimum is bracketed, and cubics narrow the bracket."""
    history: list[tuple[float, float]] = []
    while True:
        yield bracket
        _, _, a, b, c, n = bracket
        if end := _stop_at(state, c, (a, b)):
            return end
        if b - a <= state.enough(c[0]):
            reason = Reason.BRACKET_WITHIN_RELATIVE_TOL
            return Ending("done", Status.CONVERGED, reason, c[0], c[1], (a, b), details={"unit": state.unit})
        history = [*history[-5:], (b - a, abs(c[2]))]
        step = _cubic_step(c, n, state.enough(c[0]) / 2, _slow(history), state.arithmetic)
        if not a < step.u < b:
            return Ending("done", Status.PRECISION_LIMIT, Reason.NO_NUMBER_IN_BRACKET, c[0], c[1], (a, b))
        yield step
        bracket = _narrowed("narrow", c, n, (yield from _sloped(state, "narrow", step.u)))


def _sloped(state: State, line: str, x: float) -> Generator[Event, Any, Sloped]:
    known = dict(state.start)
    fx = known[x] if x in known else (yield Need(line, x))
    state.sloped.append((x, fx, (yield Need(line, x, 1)) if fx < math.inf else math.nan))
    return state.sloped[-1]


def _stop_at(state: State, c: Sloped, bracket: Bracket) -> Ending | None:
    x, fx, g = c
    bounds = state.bounds
    if math.isnan(g):
        return Ending("done", Status.UNDEFINED, Reason.NO_SLOPE_AT_BEST, x, fx, bracket)
    if bounds[0] < bounds[1] and ((x == bounds[0] and g > 0) or (x == bounds[1] and g < 0)):
        status = Status.AT_LOWER_BOUND if g > 0 else Status.AT_UPPER_BOUND
        return Ending("done", status, Reason.FALLS_TOWARDS_END, x, fx, (x, x))
    _tighten_gtol(state, c)
    if abs(g) <= state.gtol:
        return Ending("done", Status.CONVERGED, Reason.SLOPE_WITHIN_GTOL, x, fx, bracket)
    if bounds[0] == bounds[1]:
        return Ending("done", Status.CONVERGED, Reason.SINGLE_POINT, x, fx, bracket)
    return None


def _search_step(c: Sloped, n: Sloped | None, shortest: float, bounds: Bracket) -> CubicSearchStep:
    xc, _, gc = c
    kind: SearchKind
    if n is None:
        kind = "gradient"
        aim = xc - gc
        u = aim
    else:
        xn, _, gn = n
        aim = xc - gc * ((xn - xc) / (gn - gc)) if gn != gc else math.nan
        downhill = aim >= xc if gc < 0 else aim <= xc
        if downhill:
            kind = "secant"
            u = aim
        else:
            kind = "equal_slopes" if gn == gc else "uphill"
            u = xc + 2 * (xc - xn)
    adjusted: Adjustment = ""
    if abs(u - xc) < shortest:
        u = xc + shortest if gc < 0 else xc - shortest
        adjusted = "short"
    if not bounds[0] <= u <= bounds[1]:
        u = clamp(u, *bounds)
        adjusted = "bound"
    return CubicSearchStep(kind if kind in ("gradient", "secant") else "double", kind, u, aim, adjusted)


def _cubic_step(c: Sloped, n: Sloped, margin: float, slow: bool, arithmetic: Arithmetic) -> CubicStep:
    xc = c[0]
    xn = n[0]
    aim, coefficients = hermite_minimum(c, n, arithmetic)
    kind: StepKind
    if math.isnan(aim) or slow:
        kind = "no_minimum" if math.isnan(aim) else "slow"
        u = midpoint(xc, xn)
    else:
        inset = margin / abs(xn - xc)
        u = clamp(aim, *sorted((between(xc, xn, inset), between(xn, xc, inset))))
        kind = "cubic" if u == aim else "margin"
    line = {"cubic": "cubic", "margin": "margin"}.get(kind, "bisect")
    if not min(xc, xn) < u < max(xc, xn):  # Rounding has put u on an end.
        line = "bisect"
        kind = "no_minimum"
        u = midpoint(xc, xn)
    return CubicStep(line, kind, u, aim, coefficients)


def _slow(history: list[tuple[float, float]]) -> bool:
    """The safeguard, given the recent widths and slopes.

    Fast convergence often comes from one side and leaves the bracket wide, so a slope that has
    fallen tenfold excuses two steps that did not halve it. Nothing excuses five.
    """
    width, slope = history[-1]
    if len(history) > 5 and width > history[-6][0] / 2:
        return True
    return len(history) > 2 and width > history[-3][0] / 2 and slope > history[-3][1] / 10


def _narrowed(line: str, c: Sloped, n: Sloped, new: Sloped) -> CubicBracket:
    onward = new[2] < 0 if c[2] < 0 else new[2] > 0
    why: Narrowing
    # Where f ties by rounding, slopes that still enclose zero are the better evidence.
    slopes_enclose_zero = onward and n is not new and (n[2] < 0) != (c[2] < 0)
    if new[1] > c[1] or (new[1] == c[1] and not slopes_enclose_zero):
        why = "higher"
        n = new
    elif onward:
        why = "lower"
        c = new
    else:
        why = "turned"
        n = c
        c = new
    return CubicBracket(line, why, min(c[0], n[0]), max(c[0], n[0]), c, n)


# The rest guards against scale and rounding. The original has none of it.

# The original's default for both tolerances.
_USUAL = 1e-4
# A slope within this many ε of the size of f's slopes is as good as zero.
_SLOPE_ROUNDINGS = 100
# A guess on a bound must survive the rounding of that bound to single precision.
_GUESS_SLACK = 2e-7


def _default_tol(bounds: Bracket | None, arithmetic: Arithmetic) -> float:
    """tol is relative to |x|, so it must be finer on an interval that is narrow beside |x|."""
    width = width_of(bounds)
    size = width / max(unit(width), *map(abs, bounds or (0,)))
    return max(tightened(_USUAL, size), arithmetic.eps)


def _chords(state: State) -> list[float]:
    """How steeply f rises from the lowest of the three first points to each of the others."""
    x, fx = min(state.start, key=lambda point: point[1])
    return [(fu - fx) / abs(u - x) for u, fu in state.start if fx < fu < math.inf]


def _tighten_gtol(state: State, c: Sloped) -> None:
    """A default gtol may end the run only where the slope's zero is near, judging by how fast f′ changes."""
    x, _, g = c
    if "gtol" not in state.defaults or not 0 < abs(g) <= state.gtol:
        return
    if "tol" not in state.defaults and max(_chords(state), default=0.0) >= SMALL:
        return  # With a stated tol, a problem of ordinary scale is run as the original would.
    if others := [(abs(u - x), gu) for u, _, gu in state.sloped if u != x and math.isfinite(gu)]:
        distance, other_g = min(others)
        fitting = _USUAL * abs(other_g - g) * (width_of(state.bounds) / distance)
    else:
        fitting = _SLOPE_ROUNDINGS * state.arithmetic.eps * min(_chords(state), default=0.0)
    if abs(g) > fitting:
        state.gtol = state.defaults["gtol"] = fitting


def _shortest_step(state: State, x: float) -> float:
    """Half a tolerance. The first step, −f′, presumes that f″ is near 1, and is too short if it is tiny."""
    length = max(state.unit, abs(x))
    width = width_of(state.bounds)
    if (
        len(state.sloped) == 1
        and max(_chords(state), default=math.inf) < state.arithmetic.root_eps * width < math.inf
    ):
        length = max(length, width)
    return max(state.tol / 2, state.arithmetic.eps) * length


def _tied(state: State, c: Sloped, n: Sloped, *, at_last: bool = False) -> bool:
    """Whether f′ says that f falls from c through n, by less than rounding lets f show."""
    values = Values(state.arithmetic.eps, state.bounds)
    values.seen = dict(state.start) | {x: fx for x, fx, _ in state.sloped}
    # In the last bracket, allow for terms as large as f has been, which may have cancelled.
    noise = values.noise(c[1])
    if at_last:
        noise = max(noise, values.eps * values.largest())
    onward = n[2] < 0 if c[2] < 0 else n[2] > 0
    return onward and max(n[1] - c[1], abs(c[2] * (n[0] - c[0]))) <= LONG_FORMULA * noise


def _rise_is_rounding(state: State, c: Sloped, new: Sloped) -> bool:
    """With no tol given, the search goes on past a point that only rounding keeps from being lower."""
    return "tol" in state.defaults and new[0] != c[0] and _tied(state, c, new)


def _honest(state: State, end: Ending) -> Ending:
    """If rounding in f closed the bracket while f′ still fell through it, widen it to where f′ turns."""
    if end.bracket is None or end.bracket[0] == end.bracket[1] or end.status is Status.UNDEFINED:
        return end
    by_x = {point[0]: point for point in state.sloped}
    c, n = (by_x[x] for x in sorted(end.bracket, key=lambda x: x != end.x))
    if c[2] == 0 or not _tied(state, c, n, at_last=True):
        return end
    if c[2] < 0:
        bracket = (
            c[0],
            min((x for x, _, g in state.sloped if x > n[0] and not g < 0), default=state.bounds[1]),
        )
    else:
        bracket = (
            max((x for x, _, g in state.sloped if x < n[0] and not g > 0), default=state.bounds[0]),
            c[0],
        )
    if abs(c[2]) <= state.gtol:
        return end._replace(bracket=bracket)
    reason = Reason.WIDENED_BY_SLOPES
    if bracket[1] - bracket[0] <= state.enough(c[0]):
        return end._replace(reason=reason, bracket=bracket)
    return end._replace(status=Status.PRECISION_LIMIT, reason=reason, bracket=bracket)


def _guess_fault(x0: float, bounds: Bracket | None) -> str | None:
    if bounds and abs(clamp(x0, *bounds) - x0) > _GUESS_SLACK * abs(x0):
        return "lies outside the bounds"
    return None


METHOD = Method(
    "cubic",
    "Cubic interpolation",
    search,
    (
        Option(
            "tol",
            "Tolerance",
            "Stop when the bracket is no wider than this times max(1, |x|). "
            "The default is 1e-4, or less on a very narrow interval.",
            _default_tol,
            shared=True,
            in_sight=True,
        ),
        Option(
            "x0",
            "Guess x₀",
            "A first guess at the answer. The default is the middle of the interval.",
            lambda bounds, arithmetic: midpoint(*bounds) if bounds else 0.0,
            fault=_guess_fault,
            tuned=True,
            in_sight=True,
        ),
        Option(
            "gtol",
            "Slope tolerance",
            "Stop when |f′| is no larger than this. The default is 1e-4, or less where f is very flat.",
            lambda bounds, arithmetic: _USUAL,
            shared=True,
            advanced=True,
        ),
    ),
    derivatives=1,
    relative_tol=True,
    max_evals=1000,
    order=2.0,
    adapts=True,
    family="Using derivatives",
    ends_iteration=after(CubicSearchOn, CubicBracket),
)
