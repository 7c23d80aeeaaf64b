"""The one place that answers a method's requests: it counts, keeps the budget and records."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from univmin.base.arithmetic import DOUBLE
from univmin.base.errors import InputError, Stop
from univmin.solving.events import Ending, Evaluation, Event, Need, Search, Status, quick
from univmin.solving.iterations import stopped_as_books_do
from univmin.solving.messages import worded
from univmin.solving.method import ITERATIONS, PERCENT, Method, SoFar
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.problem import Problem, is_formula, pose
from univmin.solving.reasons import IMPOSED, Qualifier, Reason
from univmin.solving.record import Record
from univmin.solving.shortfalls import shortfalls

_evaluation = quick(Evaluation)


def as_value(value: Any, x: float, order: int = 0) -> float:
    """What a function returned, as a float. A complex value means that it is undefined at x."""
    if hasattr(value, "dtype") and getattr(value, "size", 0) == 1:
        value = value.item()
    if isinstance(value, complex):
        return value.real if value.imag == 0 else math.nan
    try:
        if not isinstance(value, str | bytes):
            return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
    except (TypeError, ValueError):
        pass
    raise InputError(f"{FUNCTION_NAMES[order]}({x!r}) must be one number, not {type(value).__name__}.")


def _in_python_floats(value: Any) -> Any:
    """Events of a single-precision run hold plain floats too. Every float32 is one exactly."""
    if isinstance(value, tuple):
        items = map(_in_python_floats, value)
        return type(value)(*items) if hasattr(value, "_fields") else tuple(items)
    return value.item() if hasattr(value, "item") else value


def _in_single(method: Callable[..., Search], problem: Problem, given: Mapping[str, Any]) -> Search:
    """The method with float32 going in, plain floats coming out, and NumPy's overflow warnings off."""
    import numpy as np

    real = problem.arithmetic.real
    bounds = problem.bounds

    def rounded(option: Any) -> Any:
        if type(option) is tuple:
            return tuple(map(real, option))
        return real(option) if type(option) is float else option

    options = {name: rounded(option) for name, option in given.items()}
    value = None
    try:
        with np.errstate(all="ignore"):
            search = method(problem.arithmetic, bounds and (real(bounds[0]), real(bounds[1])), **options)
        while True:
            with np.errstate(all="ignore"):
                item = search.send(None if value is None else real(value))
            value = yield _in_python_floats(item)
    except StopIteration as end:
        last: Ending = _in_python_floats(end.value)
        return last


class Driver:
    """Holds a method at its next request, `need`, until it is told the value."""

    def __init__(self, method: Method, problem: Problem) -> None:
        self.method = method
        self.problem = problem
        self.events: list[Event] = []
        self.need: Need | None = None
        self._ended = False
        self._counts = [0, 0, 0]
        self._best = (math.nan, math.inf)
        self._budget = problem.max_evals
        self._maximize = problem.maximize
        self._single = problem.arithmetic is not DOUBLE
        self.functions: list[Any] = list(problem.functions)
        if self._single:
            self.functions = [f.single if is_formula(f) else f for f in self.functions]
        self._defaults = {name: problem.options[name] for name in problem.defaults}
        options = {**problem.options, "defaults": self._defaults} if method.adapts else {**problem.options}
        iterations = options.pop(ITERATIONS.name, None)
        percent = options.pop(PERCENT.name, None)
        if method.aim == "step":
            options["forward_only"] = problem.kind.is_directed
        if self._single:
            self._search = _in_single(method.search, problem, options)
        else:
            self._search = method.search(problem.arithmetic, problem.bounds, **options)
        if iterations or percent:
            self._search = stopped_as_books_do(
                self._search, method, problem.bounds, problem.arithmetic, iterations, percent
            )
        self._advance(None)

    def answer_while_able(self) -> None:
        """Call the problem's own functions, until the run ends or wants one that it lacks."""
        functions = self.functions
        try:
            while (need := self.need) is not None and (function := functions[need.order]) is not None:
                self._advance(self._seen(*need, function(need.x)), functions)
        except Stop as stop:
            self.stop(Status.STOPPED, Reason.STOPPED_BY_FUNCTION, message=f": {stop}" if str(stop) else ".")

    def tell(self, value: Any) -> None:
        assert self.need is not None
        self._advance(self._seen(*self.need, value))

    def _seen(self, line: str, x: float, order: int, value: Any) -> float:
        """Record an evaluation, and return the value that the method is to see."""
        if type(value) is not float:
            value = as_value(value, x, order)
        if self._single:
            value = float(self.problem.arithmetic.real(value))
        count = self._counts[order] = self._counts[order] + 1
        seen: float = -value if self._maximize else value
        if value != value:
            # One NaN object, so that equal runs compare equal. To a method, an undefined f is
            # worse than any number, which lets it back away from a hole.
            value = math.nan
            seen = math.nan if order else math.inf
        self.events.append(_evaluation((line, x, value, order)))
        if order == 0 and (seen < self._best[1] or count == 1):
            self._best = (x, seen)
            if seen == -math.inf:
                self.stop(Status.UNBOUNDED, Reason.INFINITE_VALUE)
        return seen

    def stop(self, status: Status, reason: Reason, **details: str) -> None:
        """End the run from outside the method, at the best point so far."""
        self._search.close()
        self._finish(self.so_far(status, reason)._replace(details=details))

    def so_far(self, status: Status, reason: Reason) -> Ending:
        brackets = ((e.a, e.b) for e in reversed(self.events) if hasattr(e, "a"))  # type: ignore[attr-defined]
        bracket = next(brackets, self.problem.bounds if self.method.brackets else None)
        x, fun = self._best if self._counts[0] else (math.nan, math.nan)
        return Ending("", status, reason, x, fun, bracket)

    def _advance(self, seen: float | None, functions: Sequence[Any] = (None, None, None)) -> None:
        """Send the method a value, and go on for as long as `functions` can answer its requests."""
        send = self._search.send
        events = self.events
        counts = self._counts
        while not self._ended:
            try:
                item: Any = send(seen)
                while type(item) is not Need:
                    events.append(item)
                    item = send(None)
            except StopIteration as end:
                return self._finish(end.value)
            self.need = line, x, order = item
            if not math.isfinite(x):
                return self.stop(Status.UNBOUNDED, Reason.POINT_OVERFLOWED)
            if counts[order] >= self._budget:
                return self._out_of_budget(x)
            if (function := functions[order]) is None:
                break
            seen = self._seen(line, x, order, function(x))
        return None

    def _out_of_budget(self, x: float) -> None:
        reason = self.method.out_of_budget
        if self._counts[0]:
            return self.stop(Status.MAX_EVALS, reason)

        def value_at_last_point() -> Search:
            """A method that has asked only for slopes still owes the user a value of f."""
            yield Need("", x)
            return self.so_far(Status.MAX_EVALS, reason)

        self._search = value_at_last_point()
        return self._advance(None)

    def _finish(self, last: Ending) -> None:
        if last.fun == math.inf and self._best[1] == math.inf and last.status is not Status.STOPPED:
            last = last.because(Status.UNDEFINED, Reason.NO_VALUES)
        if self._defaults:
            used = _in_python_floats(tuple(self._defaults.items()))
            self.problem = self.problem._replace(options={**self.problem.options, **dict(used)})
        self.events.append(worded(self._judged(last)))
        self.need = None
        self._ended = True
        if remarks := shortfalls(self.problem, self.events, self.method):
            self.problem = self.problem._replace(remarks=self.problem.remarks + remarks)

    def _judged(self, last: Ending) -> Ending:
        problem = self.problem
        if last.reason in IMPOSED and self.method.if_stopped and math.isfinite(last.fun):
            eps = problem.arithmetic.eps
            so_far = SoFar(self.events, problem.bounds, problem.options, problem.defaults, eps, problem.sign)
            last = self.method.if_stopped(last, so_far)
        if not last.short_of_tol or "tol" not in problem.options:
            return last
        if problem.is_stated("tol"):
            return last.qualified(Qualifier.SHORT_OF_TOL)
        return last._replace(status=Status.CONVERGED)


def solve(method: Method, f: object, /, **options: Any) -> Record:
    if f is None:
        raise InputError("f must be a formula or a function, not None.")
    driver = Driver(method, pose(method, f, **options))
    driver.answer_while_able()
    return Record(driver.problem, tuple(driver.events))
