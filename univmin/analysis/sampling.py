"""Looking at f for charts and for the review. These samples never count as evaluations."""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from univmin.base.arithmetic import SINGLE
from univmin.solving.driver import as_value
from univmin.solving.envelope import Envelope, Floats
from univmin.solving.problem import Problem, is_formula

Sampler = Callable[[Floats], Floats]

# Operations that one chart or one review may spend, and what one call of Python code counts as.
SAMPLING_COST = 150_000_000
PYTHON_CALL_COST = 5_000


def spread(low: float, high: float, count: int) -> Floats:
    """Evenly spaced points, also where high − low overflows."""
    share = np.linspace(0.0, 1.0, count)
    points = low + share * (high - low) if math.isfinite(high - low) else (1 - share) * low + share * high
    points[-1] = high
    return np.clip(points, low, high)


def affordable(problem: Problem, order: int = 0) -> int:
    """How many samples of this function fit the budget."""
    function = problem.functions[order]
    return SAMPLING_COST // max(
        getattr(function, "cost", 1) if is_formula(function) else PYTHON_CALL_COST, 300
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
