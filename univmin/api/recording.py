"""Other optimizers in univmin's player."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from univmin.api.extra_args import FORMULA_TAKES_NO_ARGS
from univmin.api.run import Run
from univmin.base.errors import InputError
from univmin.methods import TITLES
from univmin.solving.driver import as_value
from univmin.solving.events import Ending, Evaluation, Status
from univmin.solving.messages import worded
from univmin.solving.problem import Function, Problem, as_bounds, as_function, is_formula, kind_for
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.solving.stated import interval_conflict, settle_aim, stated_bounds


def _number_in(x: Any) -> float:
    try:
        (number,) = x if isinstance(x, list | tuple) else (x,)
        return float(number.item() if hasattr(number, "item") else number)
    except (TypeError, ValueError):
        raise InputError("A recorded function takes one number at a time.") from None


def _packing_of(x: Any) -> Callable[[float], Any]:
    """How to hand over a number as this one was: bare, or alone in an array or a list."""
    if isinstance(x, np.ndarray):
        shape = x.shape
        return lambda number: np.full(shape, number)
    return (lambda number: [number]) if isinstance(x, list | tuple) else float


def _value_in(returned: Any) -> Any:
    """With SciPy's jac=True, f returns its value and then its slope."""
    return returned[0] if isinstance(returned, tuple | list) and len(returned) in (1, 2) else returned


def recording(problem: Problem, calls: list[Evaluation], reason: Reason) -> Run:
    """A run of evaluations alone, which ends at the best of them."""
    seen = [(c.x, math.inf if math.isnan(c.value) else problem.sign * c.value) for c in calls]
    best = min(seen, key=lambda point: point[1], default=(math.nan, math.nan))
    return Run(Record(problem, (*calls, worded(Ending("done", Status.STOPPED, reason, *best)))))


def evaluation(x: float, returned: Any) -> Evaluation:
    value = as_value(returned, x)
    return Evaluation("evaluate", x, math.nan if math.isnan(value) else value, 0)


class Recorder:
    """Stands in for f and notes each call. `run` holds the calls so far."""

    def __init__(self, problem: Problem) -> None:
        self._f: Any = problem.f
        self._problem = problem
        self._calls: list[Evaluation] = []

    def __call__(self, x: Any, *args: Any, **named: Any) -> Any:
        f = self._f
        at = _number_in(x)
        packed = _packing_of(x)
        if not is_formula(f):
            # Charts and the review must call f just as the optimizer does.
            self._problem = self._problem._replace(
                functions=(lambda x: _value_in(f(packed(x), *args, **named)),)
            )
        elif args or named:
            raise InputError(FORMULA_TAKES_NO_ARGS)
        returned = f(x, *args, **named)
        if math.isfinite(at):  # Any other point is on no chart.
            self._calls.append(evaluation(at, _value_in(returned)))
        return returned

    @property
    def run(self) -> Run:
        if not self._calls:
            raise InputError("Nothing is recorded yet: give this function to an optimizer first.")
        return recording(self._problem, self._calls, Reason.RECORDING_ENDED)


def record(
    f: str | Function, *, name: str = TITLES["recorded"], bounds: Any = None, maximize: bool | None = None
) -> Recorder:
    """Wrap f so that any optimizer leaves a run. `bounds` only tell the chart and review where to look."""
    function = as_function(f, "f")
    if function is None:
        raise InputError("f must be a formula or a function, not None.")
    span = stated_bounds(function) if bounds is None else as_bounds(bounds)[0]
    options = {"name": str(name)[:200]}
    switch, remarks = settle_aim(function, maximize)
    if span:
        remarks += interval_conflict(function, span)
    problem = Problem("recorded", (function,), span, options, maximize=switch, remarks=remarks)
    return Recorder(problem._replace(kind=kind_for(function)))
