"""The ways to run a method: hand over f, or ask for each point and tell its value."""

from collections.abc import Iterable
from typing import Any

from univmin.api.extra_args import with_args
from univmin.api.run import Run
from univmin.base.errors import InputError
from univmin.methods import method_named
from univmin.solving.driver import Driver, as_value, solve
from univmin.solving.events import Status
from univmin.solving.messages import worded
from univmin.solving.orders import FUNCTION_KEYS
from univmin.solving.problem import Function, pose
from univmin.solving.reasons import Reason
from univmin.solving.record import Record


def minimize(f: str | Function, method: str = "brent", *, args: Any = (), **options: Any) -> Run:
    """Minimize a formula or a Python function, recording every evaluation and decision.

    Every method takes `bounds`, `tol`, `max_evals`, `precision` and `maximize`. Those that use
    derivatives take `df` (and `d2f`); docs/python.md lists the rest. Python functions are
    called as f(x, *args). With `through` and perhaps `direction`, the search is along that line.
    """
    if type(args) is not tuple or args:
        options = with_args({"f": f, **options}, args)
        f = options.pop("f")
    return Run(solve(method_named(method), f, **options))


def minimax(
    slopes: Iterable[float],
    intercepts: Iterable[float],
    t0: float | str = 0.0,
    bounds: Any = None,
    maximize: bool = False,
) -> Run:
    """Find the t at which the highest of the lines slope·t + intercept is lowest, starting from t0.

    t is kept within `bounds`. With `maximize`, find the t at which the lowest line is highest.
    """
    from univmin.methods.minimax import descent  # NumPy loads only when it is needed.
    from univmin.solving.envelope import pose_lines

    return Run(descent(pose_lines(slopes, intercepts, t0, bounds=bounds, maximize=maximize)))


class Solver:
    """Ask for a point, evaluate f there yourself, and tell the value. Options are `minimize`'s."""

    def __init__(self, method: str = "brent", *, args: Any = (), **options: Any) -> None:
        if "f" in options:
            raise InputError("A Solver is told the values of f. To hand over f itself, use minimize.")
        spec = method_named(method)
        self._driver = Driver(spec, pose(spec, **with_args(options, args)))
        self._driver.answer_while_able()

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
        x = self.ask()
        driver = self._driver
        told = []
        for order, (function, given) in enumerate(zip(driver.functions, (value, df, d2f), strict=False)):
            if order and function is None and given is None:
                name = FUNCTION_KEYS[order]
                raise InputError(f"This method needs a derivative: pass {name}= to tell() or to Solver().")
            told.append(as_value(given, x, order) if function is None else None)
        while driver.need is not None and driver.need.x == x and told[driver.need.order] is not None:
            order = driver.need.order
            driver.tell(told[order])
            told[order] = None
            driver.answer_while_able()

    @property
    def run(self) -> Run:
        """The run. Before the end it holds the events so far, with status `stopped`."""
        driver = self._driver
        last = () if self.done else (worded(driver.so_far(Status.STOPPED, Reason.NOT_FINISHED)),)
        return Run(Record(driver.problem, (*driver.events, *last)))
