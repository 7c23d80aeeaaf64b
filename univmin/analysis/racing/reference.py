"""The minimizer of the basin that a run reached, to far more digits than the run has."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from univmin.analysis.sampling import sampler
from univmin.reading.formulas import MP
from univmin.solving.events import Bracket
from univmin.solving.problem import Problem, is_formula

# mpmath is some fifty times slower than floats, so a costlier formula is searched in floats.
MOST_PRECISE_COST = 400


class Reference(NamedTuple):
    # An mpmath number if `precise`, else a float.
    x: Any
    precise: bool

    def error(self, x: float) -> float:
        return float(abs(self.x - x))


def _bracket_downhill(
    f: Callable[[Any], Any], x: Any, step: Any, walls: Bracket
) -> tuple[Any, Any, Any] | None:
    """Widen around x, moving downhill, until f is higher on both sides or a wall is met."""
    fx = f(x)
    for _ in range(70):
        left, right = max(x - step, walls[0]), min(x + step, walls[1])
        f_left, f_right = f(left), f(right)
        if (f_left > fx or left == x) and (f_right > fx or right == x):
            return left, x, right
        if min(f_left, f_right) < fx:
            x, fx = (left, f_left) if f_left < f_right else (right, f_right)
        elif step > 1e-3 * max(1, abs(x)):
            return None  # A plateau has no single minimizer.
        step *= 2
    return None


def _close_in(f: Callable[[Any], Any], a: Any, x: Any, b: Any, width: Any) -> Any:
    fx = f(x)
    for _ in range(200):
        if b - a <= width:
            break
        u = x + 0.382 * ((a if x - a > b - x else b) - x)
        fu = f(u)
        if fu < fx:
            a, b = (a, x) if u < x else (x, b)
            x, fx = u, fu
        else:
            a, b = (u, b) if u < x else (a, u)
    return x


def reference_near(problem: Problem, x: float, walls: Bracket | None) -> Reference | None:
    """None if f has no single lowest point downhill from x: a plateau, a pole, an endless slope."""
    function: Any = problem.f
    precise = is_formula(function) and function.cost <= MOST_PRECISE_COST
    sample = sampler(problem)
    if sample is None or not math.isfinite(x):
        return None

    def f(at: Any) -> Any:
        value = function.precise(MP.mpf(at)) if precise else float(sample(np.array([at]))[0])
        return problem.sign * value if value == value else math.inf

    start, scale = (MP.mpf(x) if precise else x), max(abs(x), min(1.0, walls[1] - walls[0]) if walls else 1.0)
    if not (found := _bracket_downhill(f, start, 1e-7 * scale, walls or (-math.inf, math.inf))):
        return None
    best = _close_in(f, *found, (1e-20 if precise else 1e-15) * scale)
    low, high = walls or (-math.inf, math.inf)
    near, nearer = (min(f(max(best - d * scale, low)), f(min(best + d * scale, high))) for d in (1e-6, 1e-12))
    into_a_pole = f(best) == -math.inf or nearer - f(best) > 0.3 * (near - nearer) > 1e-9 * abs(near)
    return None if into_a_pole or f(best) == math.inf else Reference(best, precise)
