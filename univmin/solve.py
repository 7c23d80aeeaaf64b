"""The two ways to run a method: hand over f, or ask for each point and tell its value."""

from typing import Any

from univmin.arithmetic import SINGLE
from univmin.driver import Driver, as_value
from univmin.errors import InputError, Stop
from univmin.events import Status
from univmin.problem import Function, Problem, is_formula, pose
from univmin.run import Run


def _callables(problem: Problem) -> list[Any]:
    if problem.arithmetic is not SINGLE:
        return list(problem.functions)
    return [getattr(g, "single") if is_formula(g) else g for g in problem.functions]  # noqa: B009


def _answer_while_able(driver: Driver, functions: list[Any]) -> None:
    try:
        while (need := driver.need) is not None and (function := functions[need.order]) is not None:
            driver.tell(function(need.x))
    except Stop as stop:
        driver.stop(Status.STOPPED, f"The function stopped the run{f': {stop}' if str(stop) else '.'}")


def minimize(f: str | Function, method: str = "brent", **options: Any) -> Run:
    """Minimize a formula or a Python function, recording every evaluation and decision.

    Every method takes `bounds`, `tol`, `max_evals`, `precision` and `maximize`. Those that use
    derivatives take `df` (and `d2f`); docs/python.md lists the rest.
    """
    if f is None:
        raise InputError("f must be a formula or a function, not None.")
    problem = pose(method, f, **options)
    driver = Driver(problem)
    _answer_while_able(driver, _callables(problem))
    return Run(problem, tuple(driver.events))


class Solver:
    """Ask for a point, evaluate f there yourself, and tell the value. Options are `minimize`'s."""

    def __init__(self, method: str = "brent", **options: Any) -> None:
        if "f" in options:
            raise InputError("A Solver is told the values of f. To hand over f itself, use minimize.")
        problem = pose(method, **options)
        self._driver = Driver(problem)
        self._functions = _callables(problem)
        _answer_while_able(self._driver, self._functions)

    @property
    def done(self) -> bool:
        return self._driver.need is None

    def ask(self) -> float:
        """The point to evaluate next. Asking again gives the same point."""
        if self._driver.need is None:
            raise InputError("This run has ended: read solver.run.")
        return self._driver.need.x

    def tell(self, value: float, df: float | None = None, d2f: float | None = None) -> None:
        """Give f at the point asked for, and each derivative that the method needs and was not handed."""
        x, driver = self.ask(), self._driver
        told = []
        for order, (function, given) in enumerate(zip(self._functions, (value, df, d2f), strict=False)):
            if order and function is None and given is None:
                name = ("df", "d2f")[order - 1]
                raise InputError(f"This method needs a derivative: pass {name}= to tell() or to Solver().")
            told.append(as_value(given, x, order) if function is None else None)
        while driver.need is not None and driver.need.x == x and told[driver.need.order] is not None:
            order = driver.need.order
            driver.tell(told[order])
            told[order] = None
            _answer_while_able(driver, self._functions)

    @property
    def run(self) -> Run:
        """The run. Before the end it holds the events so far, with status `stopped`."""
        driver = self._driver
        last = () if self.done else (driver.so_far(Status.STOPPED, "The run has not finished yet."),)
        return Run(driver.problem, (*driver.events, *last))
