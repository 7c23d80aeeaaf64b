"""Other optimizers in univmin's player, and univmin's methods inside SciPy."""

import math
from collections.abc import Callable
from typing import Any

from univmin.api.run import Run
from univmin.api.solve import minimize
from univmin.base.errors import InputError
from univmin.methods import TITLES, method_named
from univmin.solving.driver import as_value
from univmin.solving.events import Evaluation, Finished, Status
from univmin.solving.options import as_switch
from univmin.solving.orders import derivative_keys
from univmin.solving.problem import Function, Problem, as_bounds, as_function
from univmin.solving.record import Record


class Recorder:
    """Stands in for f and notes each call. `run` holds the calls so far."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._calls: list[Evaluation] = []
        # The optimizer's extra arguments, which charts and the review must pass to f too.
        self._extra: tuple[tuple[Any, ...], dict[str, Any]] = (), {}

    def __call__(self, x: Any, *args: Any, **named: Any) -> Any:
        try:
            at = float(x.item() if hasattr(x, "item") else x)
        except (TypeError, ValueError):
            raise InputError("A recorded function takes one number at a time.") from None
        f: Any = self._problem.f
        self._extra = args, named
        value = f(x, *args, **named)
        if not math.isfinite(at):
            return value  # No point on any chart.
        seen = as_value(value, at)
        self._calls.append(Evaluation("evaluate", at, math.nan if math.isnan(seen) else seen, 0))
        return value

    @property
    def run(self) -> Run:
        if not self._calls:
            raise InputError("Nothing is recorded yet: give this function to an optimizer first.")
        problem, (args, named) = self._problem, self._extra
        if args or named:
            f: Any = problem.f
            problem = problem._replace(functions=(lambda x: f(x, *args, **named),))
        seen = [(c.x, math.inf if math.isnan(c.value) else problem.sign * c.value) for c in self._calls]
        reason = (
            "The recording ends here. It cannot know the optimizer’s verdict, so x is the best point seen."
        )
        last = Finished("done", Status.STOPPED, reason, *min(seen, key=lambda point: point[1]))
        return Run(Record(problem, (*self._calls, last)))


def record(
    f: str | Function, *, name: str = TITLES["recorded"], bounds: Any = None, maximize: bool = False
) -> Recorder:
    """Wrap f so that any optimizer leaves a run. `bounds` only tell the chart and review where to look."""
    function = as_function(f, "f")
    if function is None:
        raise InputError("f must be a formula or a function, not None.")
    span = None if bounds is None else as_bounds(bounds)[0]
    options = {"name": str(name)[:200]}
    return Recorder(Problem("recorded", (function,), span, options, maximize=as_switch(maximize, "maximize")))


def scipy_method(method: str, **settings: Any) -> Callable[..., Any]:
    """One of our methods as the `method=` of `scipy.optimize.minimize_scalar`.

    The result's `run` holds the events. Without `bounds`, SciPy first searches downhill for an interval.
    """
    spec = method_named(method)

    def solve(
        fun: Any, args: tuple[Any, ...] = (), bracket: Any = None, bounds: Any = None, **options: Any
    ) -> Any:
        from scipy.optimize import OptimizeResult
        from scipy.optimize import bracket as search_downhill

        options = {**settings, **options}
        options.pop("disp", None)
        for theirs, ours in (
            ("xatol", "tol"),
            ("xtol", "tol"),
            ("maxiter", "max_evals"),
            ("maxfev", "max_evals"),
        ):
            if theirs in options:
                options[ours] = options.pop(theirs)
        bounds, searched = options.pop("bounds", None) if bounds is None else bounds, 0
        if bounds is None and (bracket is not None or spec.needs_bounds):
            # To SciPy, a pair of points is only where to start looking.
            if bracket is None or len(bracket) == 2:
                *bracket, _, _, _, searched = search_downhill(
                    fun, *(() if bracket is None else bracket), args=args
                )
            bounds = min(bracket), max(bracket)

        def with_args(function: Any) -> Any:
            return (lambda x: function(x, *args)) if args and callable(function) else function

        derivatives = {name: with_args(options.pop(name)) for name in derivative_keys() if name in options}
        run = minimize(with_args(fun), spec.name, bounds=bounds, **derivatives, **options)
        names = ("x", "fun", "success", "status", "message", "njev", "nhev")
        counts = {"nfev": run.nfev + searched, "nit": max(run.nfev, run.njev)}
        return OptimizeResult({name: getattr(run, name) for name in names}, **counts, run=run)

    return solve
