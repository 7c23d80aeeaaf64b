"""Secant search, then safeguarded cubic interpolation, after IMSL's UVMID. See docs/methods/cubic.md.

c is the lowest point so far and n the other one. Once they bracket a minimum, the slope at c
points downhill towards n.
"""

import math
from collections.abc import Generator
from typing import Any, Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic, between, clamp, midpoint
from univmin.solving.events import Bracket, Event, Finished, Need, Point, Search, Status, event
from univmin.solving.options import Method, Option

# x, f(x) and f′(x).
Sloped = tuple[float, float, float]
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


def search(arithmetic: Arithmetic, bounds: Bracket, tol: float, x0: float, gtol: float) -> Search:
    tol = tol if tol >= arithmetic.eps else arithmetic.root_eps
    gtol = max(gtol, 0)
    x0 = clamp(x0, *bounds)

    yield CubicStart("start", *bounds, x0)
    known: dict[float, float] = {}
    for x in dict.fromkeys((x0, *bounds)):
        known[x] = yield Need("start", x)
    lowest = min(known, key=known.__getitem__)
    yield CubicLowest("lowest", (lowest, known[lowest]))
    c = yield from _sloped("lowest", lowest, known)

    behind = None
    while True:
        if end := _stop_at(c, bounds, gtol, bounds):
            return end
        move = _search_step(c, behind, max(tol / 2, arithmetic.eps) * max(1, abs(c[0])), bounds)
        yield move
        new = yield from _sloped("probe", move.u, known)
        bracket = _narrowed("bracketed", c, new, new)
        if bracket.why != "lower":
            break
        behind, c = c, new
        yield CubicSearchOn("bracketed", c, behind)
    return (yield from _close_in(bracket, known, arithmetic, bounds, tol, gtol))


def _close_in(
    bracket: CubicBracket,
    known: dict[float, float],
    arithmetic: Arithmetic,
    bounds: Bracket,
    tol: float,
    gtol: float,
) -> Search:
    """The second loop: a minimum is bracketed, and cubics narrow the bracket."""
    history: list[tuple[float, float]] = []
    while True:
        yield bracket
        _, _, a, b, c, n = bracket
        if end := _stop_at(c, bounds, gtol, (a, b)):
            return end
        enough = tol * max(1, abs(c[0]))
        if b - a <= enough:
            reason = "The bracket is no wider than tol·max(1, |x|)."
            return Finished("done", Status.CONVERGED, reason, c[0], c[1], (a, b))
        history = [*history[-5:], (b - a, abs(c[2]))]
        step = _cubic_step(c, n, enough / 2, _slow(history), arithmetic)
        if not a < step.u < b:
            reason = "The machine has no number inside the bracket, so tol is too small to reach."
            return Finished("done", Status.PRECISION_LIMIT, reason, c[0], c[1], (a, b))
        yield step
        bracket = _narrowed("narrow", c, n, (yield from _sloped("narrow", step.u, known)))


def _sloped(line: str, x: float, known: dict[float, float]) -> Generator[Event, Any, Sloped]:
    fx = known[x] if x in known else (yield Need(line, x))
    return x, fx, (yield Need(line, x, 1)) if fx < math.inf else math.nan


def _stop_at(c: Sloped, bounds: Bracket, gtol: float, bracket: Bracket) -> Finished | None:
    x, fx, g = c
    if math.isnan(g):
        reason = "f′ is undefined at the best point, so there is no direction to follow."
        return Finished("done", Status.UNDEFINED, reason, x, fx, bracket)
    if bounds[0] < bounds[1] and ((x == bounds[0] and g > 0) or (x == bounds[1] and g < 0)):
        status = Status.AT_LOWER_BOUND if g > 0 else Status.AT_UPPER_BOUND
        reason = (
            "f ‹falls|rises› towards this end of the interval; the ‹minimum|maximum› is probably beyond it."
        )
        return Finished("done", status, reason, x, fx, (x, x))
    if abs(g) <= gtol:
        return Finished("done", Status.CONVERGED, "The slope is within gtol of zero.", x, fx, bracket)
    if bounds[0] == bounds[1]:
        return Finished("done", Status.CONVERGED, "The interval is a single point.", x, fx, bracket)
    return None


def _search_step(c: Sloped, n: Sloped | None, shortest: float, bounds: Bracket) -> CubicSearchStep:
    xc, _, gc = c
    kind: SearchKind
    if n is None:
        kind, aim = "gradient", xc - gc
        u = aim
    else:
        xn, _, gn = n
        aim = xc - gc * ((xn - xc) / (gn - gc)) if gn != gc else math.nan
        downhill = aim >= xc if gc < 0 else aim <= xc
        kind = "secant" if downhill else "equal_slopes" if gn == gc else "uphill"
        u = aim if downhill else xc + 2 * (xc - xn)
    adjusted: Adjustment = ""
    if abs(u - xc) < shortest:
        u, adjusted = (xc + shortest if gc < 0 else xc - shortest), "short"
    if not bounds[0] <= u <= bounds[1]:
        u, adjusted = clamp(u, *bounds), "bound"
    return CubicSearchStep(kind if kind in ("gradient", "secant") else "double", kind, u, aim, adjusted)


def _cubic_step(c: Sloped, n: Sloped, margin: float, slow: bool, arithmetic: Arithmetic) -> CubicStep:
    (xc, fc, gc), (xn, fn, gn) = c, n
    h, rise = xn - xc, fn - fc
    linear, square, cube = gc * h, 3 * rise - (2 * gc + gn) * h, (gc + gn) * h - 2 * rise
    aim, scale = math.nan, max(abs(linear), abs(square), abs(cube))
    if math.isfinite(linear + square + cube) and scale > 0:
        p1, p2, p3 = linear / scale, square / scale, cube / scale
        if (discriminant := p2 * p2 - 3 * p3 * p1) >= 0:
            root = arithmetic.sqrt(discriminant)
            # Each form avoids cancellation on its side; the first also serves a parabola (p3 = 0).
            s = -p1 / (p2 + root) if p2 > 0 else (root - p2) / (3 * p3) if p3 else math.nan
            aim = xc + s * h if 0 <= s <= 1 else math.nan

    kind: StepKind
    if math.isnan(aim) or slow:
        kind, u = "no_minimum" if math.isnan(aim) else "slow", midpoint(xc, xn)
    else:
        inset = margin / abs(h)
        u = clamp(aim, *sorted((between(xc, xn, inset), between(xn, xc, inset))))
        kind = "cubic" if u == aim else "margin"
    line = {"cubic": "cubic", "margin": "margin"}.get(kind, "bisect")
    if not min(xc, xn) < u < max(xc, xn):  # Rounding has put u on an end.
        line, kind, u = "bisect", "no_minimum", midpoint(xc, xn)
    return CubicStep(line, kind, u, aim, (fc, linear, square, cube))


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
    if new[1] > c[1] or (new[1] == c[1] and not (onward and n is not new and (n[2] < 0) != (c[2] < 0))):
        why, n = "higher", new
    elif onward:
        why, c = "lower", new
    else:
        why, c, n = "turned", new, c
    return CubicBracket(line, why, min(c[0], n[0]), max(c[0], n[0]), c, n)


METHOD = Method(
    "cubic",
    "Cubic interpolation",
    search,
    (
        Option(
            "tol",
            "Tolerance",
            "Stop when the bracket is no wider than tol·max(1, |x|). The default is 1e-4; 0 means √ε.",
            lambda bounds, arithmetic: 1e-4,
            shared=True,
        ),
        Option(
            "x0",
            "Guess x₀",
            "The default is the middle of the interval.",
            lambda bounds, arithmetic: midpoint(*bounds) if bounds else 0.0,
            # The slack lets a guess on a bound survive the rounding of that bound to single precision.
            fault=lambda value, bounds: (
                "lies outside the bounds"
                if bounds and abs(clamp(value, *bounds) - value) > 2e-7 * abs(value)
                else None
            ),
            tuned=True,
        ),
        Option(
            "gtol",
            "Slope tolerance",
            "Stop when |f′| is no larger than this. The default is 1e-4.",
            lambda bounds, arithmetic: 1e-4,
            shared=True,
        ),
    ),
    derivatives=1,
    max_evals=1000,
    order=2.0,
)
