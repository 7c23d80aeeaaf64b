"""Looking at f for charts and for the review. These samples never count as evaluations."""

import math
import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from univmin.base.arithmetic import SINGLE
from univmin.solving.driver import as_value
from univmin.solving.envelope import Envelope, Floats
from univmin.solving.events import Bracket
from univmin.solving.problem import Problem, is_formula
from univmin.solving.record import Record

Sampler = Callable[[Floats], Floats]

# Operations that one chart, or all the reviews of a run or a race, may spend.
SAMPLING_COST = 40_000_000
MOST_SAMPLES = 500_000
# The cost of Python code is unknown.
PYTHON_SAMPLES = 30_000


def spread(low: float, high: float, count: int) -> Floats:
    """Evenly spaced points, also where high − low overflows."""
    share = np.linspace(0.0, 1.0, count)
    points = low + share * (high - low) if math.isfinite(high - low) else (1 - share) * low + share * high
    points[-1] = high
    return np.clip(points, low, high)


def extent(run: Record) -> Bracket:
    """The interval, or without one the stretch that the run covered, with room around its answer."""
    if run.problem.bounds:
        return run.problem.bounds
    x = run.x if math.isfinite(run.x) else 0.0
    xs = [x, *(call.x for call in run.calls)]
    room = (max(max(xs) - min(xs), abs(x)) or 1.0) / 2
    return max(min(*xs, x - room), -sys.float_info.max), min(max(*xs, x + room), sys.float_info.max)


def width_of(run: Record) -> float:
    """The length against which distances in x are judged. It is positive and finite."""
    low, high = extent(run)
    return min(high - low, 1e308) or abs(low) or 1.0


def affordable(problem: Problem, order: int = 0) -> int:
    """How many samples of this function fit the budget."""
    function: Any = problem.functions[order]
    return (
        min(MOST_SAMPLES, SAMPLING_COST // function.sampling_cost) if is_formula(function) else PYTHON_SAMPLES
    )


def sampler(problem: Problem, order: int = 0) -> Sampler | None:
    """The user's f (or f′) on arrays, in the run's precision; None if the run does not know it."""
    function: Any = problem.functions[order] if order < len(problem.functions) else None
    single = problem.arithmetic == SINGLE
    if function is None:
        return None
    if isinstance(function, Envelope):
        return function.sample
    if is_formula(function):
        return lambda xs: function.sample(xs, single)

    def value_at(x: float) -> float:
        try:
            return float(problem.arithmetic.real(as_value(function(float(problem.arithmetic.real(x))), x)))
        except Exception:
            # The method never came here, so the user's code owes us no value.
            return math.nan

    def sample(xs: Floats) -> Floats:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            return np.array([value_at(x) for x in xs.tolist()], dtype=np.float64)

    return sample
