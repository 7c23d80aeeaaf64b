"""One iteration written out as on a blackboard: each formula with its numbers, and then the decision.

Every result is the run's own, from its row of `run.table`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from univmin.base.arithmetic import GOLDEN
from univmin.methods.fibonacci import fibonacci_numbers
from univmin.practice.question import DECIMALS
from univmin.reading.formulas import Formula
from univmin.teaching.tables import for_readers, heading_of

_GOLDEN = f"{GOLDEN:.6f}"


@dataclass(frozen=True)
class Iteration:
    # Counted from 1.
    number: int
    row: Mapping[str, Any]
    f: Formula
    options: Mapping[str, Any]
    # The points at which the run has evaluated f, in order, up to its end.
    points: list[float]

    def equations(self, *keys: str) -> str:
        """Cells of the row, as "f(u) = 2.5000, f′(u) = −1.2000"."""
        return ", ".join(f"{heading_of(key)} = {shown(self.row[key])}" for key in keys)


def shown(value: float) -> str:
    """A number that is exact with fewer decimals goes without the zeros."""
    rounded = round(value, DECIMALS) + 0.0
    text = f"{rounded:.{DECIMALS}f}"
    if abs(rounded - value) < 1e-12:
        text = text.rstrip("0").rstrip(".")
    return text.replace("-", "−")


def term(value: float) -> str:
    """As it stands after a sign."""
    return f"({shown(value)})" if value < 0 else shown(value)


def _sign(left: float, right: float) -> str:
    return "<" if left < right else ">"


def _compared(it: Iteration, left: str, right: str) -> str:
    return f"{it.equations(left)} {_sign(it.row[left], it.row[right])} {it.equations(right)}"


def _discard(it: Iteration) -> str:
    return f"{_compared(it, 'f(v1)', 'f(v2)')}, so discard the part {for_readers(it.row['dropped'])}."


def _by_fractions(it: Iteration, fractions: tuple[str, str]) -> list[str]:
    """After the first iteration only one point is new."""
    a, b = it.row["a"], it.row["b"]
    earlier = it.points[: it.number] if it.number > 1 else []
    left, right = (
        f"{it.equations(key)} is kept"
        if it.row[key] in earlier
        else f"{heading_of(key)} = {shown(a)} + {fraction}·{shown(b - a)} = {shown(it.row[key])}"
        for key, fraction in zip(("v1", "v2"), fractions, strict=True)
    )
    return [f"In [{shown(a)}, {shown(b)}], {left}, and {right}.", _discard(it)]


def _golden(it: Iteration) -> list[str]:
    return _by_fractions(it, (_GOLDEN, f"{1 - GOLDEN:.6f}"))


def _fibonacci(it: Iteration) -> list[str]:
    k = it.options["n"] + 1 - it.number
    if k > 2:
        numbers = fibonacci_numbers(k)
        return _by_fractions(it, (f"({numbers[k - 2]}/{numbers[k]})", f"({numbers[k - 1]}/{numbers[k]})"))
    beside = f"v₂ = v₁ + {shown(it.options['gap'])} = {shown(it.row['v2'])}"
    return [f"The point that is kept is at the middle: {it.equations('v1')}. So {beside}.", _discard(it)]


def _dichotomous(it: Iteration) -> list[str]:
    ends = f"{shown(it.row['a'])} + {term(it.row['b'])}"
    gap = shown(it.options["gap"])
    left = f"v₁ = ({ends} − {gap})/2 = {shown(it.row['v1'])}"
    return [f"{left}, and v₂ = ({ends} + {gap})/2 = {shown(it.row['v2'])}.", _discard(it)]


def _midpoint(it: Iteration) -> str:
    return f"m = ({shown(it.row['a'])} + {term(it.row['b'])})/2 = {shown(it.row['m'])}"


def _halving(it: Iteration) -> list[str]:
    lowest = min(("f(v1)", "f(m)", "f(v2)"), key=it.row.__getitem__)
    return [
        f"{_midpoint(it)}, and the quarter points are {it.equations('v1', 'v2')}.",
        f"{it.equations('f(v1)', 'f(m)', 'f(v2)')}. The lowest is {heading_of(lowest)}, "
        f"so keep the {it.row['kept']} half.",
    ]


def _grid(it: Iteration) -> list[str]:
    spacing = it.points[1] - it.points[0]
    place = f"u = {shown(it.points[0] - spacing)} + {it.number}·{shown(spacing)} = {shown(it.row['u'])}"
    return [f"{place}, and {it.equations('f(u)')}. The best point so far is {shown(it.row['best'])}."]


def _bisection(it: Iteration) -> list[str]:
    slope = f"{it.equations('df(m)')} {_sign(it.row['df(m)'], 0)} 0"
    return [f"{_midpoint(it)}.", f"{slope}, so discard the part {it.row['dropped']}."]


def _bracket(it: Iteration) -> list[str]:
    then = {"onward": "go onward", "turn": "turn round", "found": "the bracket is found"}[it.row["then"]]
    place = f"u = {shown(it.row['x'])} + {term(it.row['step'])} = {shown(it.row['u'])}."
    return [place, f"{_compared(it, 'f(u)', 'f(x)')}, so {then}."]


def _parabola(it: Iteration, *keys: str) -> str:
    """p and q are the two products of the formula for the vertex, which needs more digits of them."""
    x1, x2, x3 = (it.row[key] for key in keys)
    p = (x2 - x1) * (it.f(x2) - it.f(x3))
    q = (x2 - x3) * (it.f(x2) - it.f(x1))
    three = ", ".join(f"({shown(x)}, {shown(it.f(x))})" for x in (x1, x2, x3))
    return f"The parabola through {three} has " + f"p = {p:.7f} and q = {q:.7f}.".replace("-", "−")


def _parabolic(it: Iteration) -> list[str]:
    vertex = f"Its vertex is {it.equations('u')}, and {it.equations('f(u)')}."
    return [_parabola(it, "x1", "x2", "x3"), f"{vertex} Discard the oldest point, x₁."]


def _quadratic(it: Iteration) -> list[str]:
    decision = f"{_compared(it, 'f(u)', 'f(x2)')}, so discard {for_readers(it.row['dropped'])}."
    return [_parabola(it, "x1", "x2", "x3"), f"Its vertex is {it.equations('u')}. {decision}"]


def _powell(it: Iteration) -> list[str]:
    t1, t3, t4 = (it.row[key] for key in ("t1", "t3", "t4"))
    place = f"Its vertex is {it.equations('t4')}."
    if shown(t4) == shown(t3 + 2 * (t3 - t1)):
        place = f"It is still falling at the furthest point allowed, so t₄ = t₃ + 2 (t₃ − t₁) = {shown(t4)}."
    decision = f"{it.equations('f(t4)')}, and the rule discards {for_readers(it.row['dropped'])}."
    return [_parabola(it, "t1", "t2", "t3"), f"{place} {decision}"]


def _brent(it: Iteration) -> list[str]:
    x = it.row["x"]
    u = it.row["u"]
    if it.row["step"] == "parabolic":
        three = ", ".join(f"({shown(it.row[key])}, {shown(it.f(it.row[key]))})" for key in "xwv")
        place = f"The parabola through {three} has its vertex at u = {shown(u)}, and that step is safe."
    else:
        is_a_parabola = len({it.row[key] for key in "xwv"}) == 3
        reason = "The parabolic step is not safe" if is_a_parabola else "x, w and v do not all differ"
        far_end = it.row["b" if u > x else "a"]
        place = f"{reason}, so u = {shown(x)} + {_GOLDEN}·({shown(far_end)} − {term(x)}) = {shown(u)}."
    worse = "x" if it.row["f(u)"] < it.row["f(x)"] else "u"
    return [place, f"{_compared(it, 'f(u)', 'f(x)')}, so cut the bracket at {worse}."]


def _newton(it: Iteration) -> list[str]:
    x, slope, curvature, u = (it.row[key] for key in ("x", "df(x)", "d2f(x)", "u"))
    place = f"u = {shown(x)} − {term(slope)}/{term(curvature)} = {shown(u)}."
    return [f"{it.equations('x', 'df(x)', 'd2f(x)')}.", place]


def _secant_step(x: float, w: float, slope: Formula) -> str:
    at_x = slope(x)
    at_w = slope(w)
    return f"{shown(x)} − {term(at_x)}·({shown(x)} − {term(w)})/({shown(at_x)} − {term(at_w)})"


def _secant(it: Iteration) -> list[str]:
    step = _secant_step(it.row["x"], it.row["w"], it.f.derivative)
    return [f"{it.equations('df(w)', 'df(x)')}.", f"u = {step} = {shown(it.row['u'])}."]


def _cubic_through(it: Iteration, *ends: float) -> str:
    slope = it.f.derivative
    described = (f"f = {shown(it.f(x))} and f′ = {shown(slope(x))} at {shown(x)}" for x in ends)
    return f"The cubic with {', and '.join(described)}"


def _cubic(it: Iteration) -> list[str]:
    xc, xn, u, slope = (it.row[key] for key in ("xc", "xn", "u", "df(xc)"))
    if it.row["step"] == "cubic":
        place = f"{_cubic_through(it, xc, xn)}, has its minimum at u = {shown(u)}."
    elif u in it.points[:3]:
        place = (
            f"The {it.row['step']} step from {shown(xc)} stops at the end of the interval: u = {shown(u)}."
        )
    elif it.row["step"] == "secant":
        place = f"The secant step gives u = {_secant_step(xc, xn, it.f.derivative)} = {shown(u)}."
    else:
        place = f"The gradient step gives u = {shown(xc)} − {term(slope)} = {shown(u)}."
    if it.row["f(u)"] >= it.row["f(xc)"]:
        decision = "So a minimum lies between x_c and u."
    elif it.row["df(u)"] * slope < 0:
        decision = "f′ has changed sign, so a minimum lies between x_c and u."
    else:
        decision = "f′ has kept its sign, so the minimum lies beyond u."
    return [place, f"{_compared(it, 'f(u)', 'f(xc)')}, and {it.equations('df(u)')}. {decision}"]


def _trial(it: Iteration) -> list[str]:
    x0 = it.options["x0"]
    alpha = shown(it.row["alpha"])
    slope = it.f.derivative(x0)
    limit = f"{shown(it.f(x0))} − {shown(it.options['c1'])}·{alpha}·{shown(abs(slope))}"
    start = f"f(x₀) = {shown(it.f(x0))} and f′(x₀) = {shown(slope)}, so d = {'+1' if slope < 0 else '−1'}. "
    return [
        f"{start if it.number == 1 else ''}α = {alpha} gives {it.equations('u')}.",
        f"{_compared(it, 'f(u)', 'limit')}, which is {limit}.",
    ]


def _armijo(it: Iteration) -> list[str]:
    return [*_trial(it), f"Verdict: {for_readers(it.row['verdict'])}."]


def _wolfe(it: Iteration) -> list[str]:
    *trial, verdict = _armijo(it)
    if it.row["f(u)"] > it.row["limit"]:
        return [*trial, verdict]
    slope = abs(it.row["df(u)"])
    most = it.options["c2"] * abs(it.f.derivative(it.options["x0"]))
    return [*trial, f"|f′(u)| = {shown(slope)} {_sign(slope, most)} c₂·|f′(x₀)| = {shown(most)}. {verdict}"]


def _shubert(it: Iteration) -> list[str]:
    u = it.row["u"]
    earlier = it.points[: it.points.index(u)]
    p = max(x for x in earlier if x < u)
    q = min(x for x in earlier if x > u)
    shift = f"({shown(it.f(p))} − {term(it.f(q))})/(2·{shown(it.options['lipschitz'])})"
    return [
        f"The lowest corner is at u = ({shown(p)} + {term(q)})/2 + {shift} = {shown(u)}, "
        f"and {it.equations('f(u)')}.",
        f"The lowest corner now has the height {shown(it.row['bound'])}, "
        f"so the gap is {shown(it.row['f(best)'])} − {term(it.row['bound'])} = {shown(it.row['gap'])}.",
    ]


ARITHMETIC: dict[str, Callable[[Iteration], list[str]]] = {
    "bracket": _bracket,
    "grid": _grid,
    "dichotomous": _dichotomous,
    "halving": _halving,
    "golden": _golden,
    "fibonacci": _fibonacci,
    "parabolic": _parabolic,
    "quadratic": _quadratic,
    "brent": _brent,
    "powell": _powell,
    "bisection": _bisection,
    "secant": _secant,
    "newton": _newton,
    "cubic": _cubic,
    "armijo": _armijo,
    "wolfe": _wolfe,
    "shubert": _shubert,
}
