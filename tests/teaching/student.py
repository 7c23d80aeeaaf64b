"""A student who answers each question from its screen alone: the rule, and the variables' values."""

import math

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from univmin.teaching.pictures.marks import Dot

GOLDEN = (3 - math.sqrt(5)) / 2


def vertex(*places):
    """Of the parabola through three points, and whether it opens upward."""
    origin = places[0].x
    unit = max(abs(place.x - origin) for place in places)
    square, linear, _ = np.polyfit(
        [(p.x - origin) / unit for p in places], [p.f - places[0].f for p in places], 2
    )
    return origin - unit * linear / (2 * square), square > 0


def section(prompt, on, ask, run):
    if "thrown away" in prompt:
        return "Right of v₂" if on["v₁"].f < on["v₂"].f else "Left of v₁"
    [survivor] = [mark.x for mark in ask.marks if isinstance(mark, Dot)]
    a, b, c = on["a"].x, on["b"].x, float(on["c"])
    return max(a + c * (b - a), b - c * (b - a), key=lambda probe: abs(probe - survivor))


def bisection(prompt, on, ask, run):
    return "Right of m" if on["m"].slope > 0 else "Left of m"


def newton(prompt, on, ask, run):
    return on["x"].x - on["x"].slope / (run.problem.sign * on["f″"])


def parabolic(prompt, on, ask, run):
    return vertex(on["x₃"], on["x₂"], on["x₁"])[0]


def brent(prompt, on, ask, run):
    x, a, b = on["x"].x, on["a′"].x, on["b′"].x
    if "Which end" in prompt:
        u = on["u"].x
        if on["u"].f == on["x"].f:
            return "b′" if max(x, u) - a < b - min(x, u) else "a′"
        return "a′" if (u > x) == (on["u"].f < on["x"].f) else "b′"
    if "Which safe step" in prompt:
        other_end = b if a == run.problem.bounds[0] else a
        if on["IC"] + 1 == 4:
            return "Just inside an end"
        tried = set(run.problem.bounds) & {
            place.x for place in on.values() if getattr(place, "f", None) is not None
        }
        return "An end itself" if on["w"].x == other_end and not tried else "A golden step"
    if "No parabola" in prompt:
        return x + GOLDEN * (max(a, b, key=lambda end: abs(end - x)) - x)
    top, _ = vertex(on["x"], on["w"], on["v"])
    if "Where" in prompt:
        return top
    if not (a < top < b and abs(top - x) < on["e"] / 2):
        return "It is refused"
    clear = abs(top - x) >= on["δ"] and min(top - a, b - top) >= 2 * on["δ"]
    return "u goes there" if clear else "It is too close, so u is moved"


def powell(prompt, on, ask, run):
    if "Which way" in prompt:
        first, second = (mark for mark in ask.marks if isinstance(mark, Dot))
        return "Right" if (first.y < second.y) == (second.x < first.x) else "Left"
    way = math.copysign(1, on["t₃"].x - on["t₁"].x)
    if "Where" in prompt:
        top, opens_upward = vertex(on["t₂"], on["t₁"], on["t₃"])
        return top if opens_upward and way * top <= way * on["cap"].x else on["cap"].x
    order = sorted(("t₁", "t₂", "t₃", "t₄"), key=lambda name: way * on[name].x)
    best = min(order[1], order[3], order[2], key=lambda name: on[name].f)
    rear, front = (abs(on[end].x - on[best].x) for end in (order[0], order[3]))
    if order[3] == "t₄" or best == order[3]:
        return order[0]
    if best == order[1]:
        return order[0] if rear > 3 * front else order[3]
    return order[3] if front > 3 * rear else order[0]


def cubic(prompt, on, ask, run):
    c, n, u = on["x_c"], on.get("x_n"), on.get("u")
    if u:
        onward = u.f < c.f and u.slope * c.slope > 0
        if "bracketed" in prompt:
            return "Not yet" if onward else "Yes"
        return "Left of u" if (c.x < u.x) == onward else "Right of u"
    if "margin" not in on:
        aim = c.x - c.slope
        if n:
            aim = c.x - c.slope * (c.x - n.x) / (c.slope - n.slope) if c.slope != n.slope else math.nan
            aim = aim if (aim - c.x) * c.slope <= 0 else c.x + 2 * (c.x - n.x)
        return float(np.clip(aim, *run.problem.bounds))
    failed = " ".join(line.rule for line in ask.working if line.passed is False)
    h = n.x - c.x
    shape = np.linalg.solve([[1, 1], [2, 3]], [n.f - c.f - c.slope * h, (n.slope - c.slope) * h])
    model = np.polynomial.Polynomial([0, c.slope * h, *shape])
    lows = [
        s.real
        for s in model.deriv().roots()
        if not s.imag and 0 <= s.real <= 1 and model.deriv(2)(s.real) > 0
    ]
    if not lows or "tenth" in failed or "5 steps" in failed:
        return (c.x + n.x) / 2
    return float(np.clip(c.x + lows[0] * h, min(c.x, n.x) + on["margin"], max(c.x, n.x) - on["margin"]))


def grid(prompt, on, ask, run):
    if "Which" in prompt:
        return "u" if on["u"].f < on["best"].f else "The old best"
    return on["best"].x - on["h"]


def halving(prompt, on, ask, run):
    if "Where" in prompt:
        return on["a"].x + (on["b"].x - on["a"].x) / 4
    return ask.choices[0 if on["v₁"].f < on["m"].f else 2 if on["v₂"].f < on["m"].f else 1]


def quadratic(prompt, on, ask, run):
    if "Where" in prompt:
        return parabolic(prompt, on, ask, run)
    return "x₁" if (on["u"].x > on["x₂"].x) == (on["u"].f < on["x₂"].f) else "x₃"


def secant(prompt, on, ask, run):
    w, x = on["w"], on["x"]
    return (w.x * x.slope - x.x * w.slope) / (x.slope - w.slope)


def bracket(prompt, on, ask, run):
    if "Where" in prompt:
        return on["x"].x + run.problem.options["growth"] * on["h"]
    return "Go on" if on["u"].f <= on["x"].f else "Stop: a bracket is found" if "w" in on else "Turn round"


def line_search(prompt, on, ask, run):
    start, options = on["x₀"], run.problem.options
    if "Which way" in prompt:
        return "Right" if start.slope < 0 else "Left"
    if "Where" in prompt and "hi" in on:
        lo, hi = on["lo"], on["hi"]
        (left, right), margin = sorted((lo, hi)), abs(hi.x - lo.x) / 10
        model = CubicHermiteSpline([left.x, right.x], [left.f, right.f], [left.slope, right.slope])
        lows = [x for x in model.derivative().roots(extrapolate=False) if model(x, 2) > 0]
        return float(np.clip(lows[0], left.x + margin, right.x - margin)) if lows else (lo.x + hi.x) / 2
    if "Where" in prompt:
        return start.x - math.copysign(on["α"], start.slope) * options.get("shrink", 2)
    u = on["u"]
    enough = start.f - u.f >= options["c1"] * on["α"] * abs(start.slope)
    if run.method == "armijo":
        return "Yes" if enough else "No"
    if enough and abs(u.slope) <= options["c2"] * abs(start.slope):
        return "Accepted"
    return "It becomes lo" if enough and u.f <= on["lo"].f else "It becomes hi"


def shubert(prompt, on, ask, run):
    return min((mark.y, mark.x) for mark in ask.marks if mark.role == "corner")[1]


STUDENTS = {
    "grid": grid,
    "dichotomous": section,
    "halving": halving,
    "quadratic": quadratic,
    "secant": secant,
    "bracket": bracket,
    "armijo": line_search,
    "wolfe": line_search,
    "shubert": shubert,
    "golden": section,
    "fibonacci": section,
    "parabolic": parabolic,
    "brent": brent,
    "powell": powell,
    "bisection": bisection,
    "newton": newton,
    "cubic": cubic,
}


def answer(ask, run):
    return STUDENTS[run.method](ask.prompt, ask.values, ask, run)
