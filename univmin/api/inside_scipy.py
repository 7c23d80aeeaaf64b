"""univmin's methods as the `method=` of SciPy's `minimize_scalar`."""

import inspect
import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from univmin.api.extra_args import with_args
from univmin.api.recording import evaluation, recording
from univmin.api.run import Run
from univmin.api.three_points import runs_from
from univmin.base.errors import InputError, Stop
from univmin.methods import method_named
from univmin.solving.driver import solve
from univmin.solving.events import Evaluation
from univmin.solving.method import AIMS, Method
from univmin.solving.options import as_number
from univmin.solving.orders import FUNCTION_KEYS
from univmin.solving.problem import Problem, as_function, pose
from univmin.solving.reasons import Reason
from univmin.solving.stated import settle_aim, stated_bounds

_OUR_NAMES = {"xatol": "tol", "xtol": "tol", "maxiter": "max_evals", "maxfev": "max_evals"}


def _in_our_names(method: Method, settings: dict[str, Any], theirs: dict[str, Any]) -> dict[str, Any]:
    """SciPy may hand a method any option. Like its own methods, warn of an unknown one and go on."""
    from scipy.optimize import OptimizeWarning

    known = {*inspect.signature(pose).parameters, *FUNCTION_KEYS, *(o.name for o in method.options)}
    options = {name: value for name, value in (settings | theirs).items() if name != "disp"}
    for name, ours in _OUR_NAMES.items():
        if name in options:
            options[ours] = options.pop(name)
    for name in sorted((theirs.keys() & options.keys()) - known):
        if options.pop(name) is not None:
            warnings.warn(f"{method.name} has no option called {name!r}.", OptimizeWarning, stacklevel=4)
    return options


class _BracketSearch:
    """Turns SciPy's `bracket` argument into three evaluated points."""

    def __init__(self, f: Any, maximize: bool) -> None:
        self.problem = Problem("recorded", (f,), None, {"name": "SciPy’s search"}, maximize=maximize)
        self.calls: list[Evaluation] = []
        self.started = 0

    def _height(self, x: float) -> float:
        f: Any = self.problem.f
        self.started += 1
        self.calls.append(evaluation(float(x), f(x)))
        value = self.calls[-1].value
        return math.inf if math.isnan(value) else self.problem.sign * value

    def three_points(self, bracket: Any) -> list[Evaluation] | None:
        from scipy.optimize import bracket as search_downhill

        xs = [as_number(x, "A point of the bracket") for x in bracket] if np.iterable(bracket) else []
        if len(xs) not in (2, 3):
            raise InputError("bracket must be two points to search from, or three with the best in between.")
        if len(xs) == 3:
            heights = [self._height(x) for x in xs]
        else:
            try:
                with np.errstate(all="ignore"):
                    found = search_downhill(lambda x: np.float64(self._height(x)), *xs)
            except RuntimeError:  # SciPy's BracketError is one, and is not public.
                if self.started > len(self.calls):
                    raise  # It is f's own.
                return None
            xs = found[:3]
            heights = found[3:6]
        by_x = {call.x: call for call in self.calls}
        return [by_x[x] for x in sorted(xs)] if min(heights) > -math.inf else None

    def failure(self, reason: Reason) -> Run:
        return recording(self.problem, [call for call in self.calls if math.isfinite(call.x)], reason)


def _result(run: Run, **counts: int) -> Any:
    from scipy.optimize import OptimizeResult

    answer = {name: getattr(run, name) for name in ("x", "fun", "success", "status", "message")}
    return OptimizeResult(answer | {"nfev": 0, "njev": 0, "nhev": 0, "nit": 0} | counts, run=run)


def scipy_method(method: str, **settings: Any) -> Callable[..., Any]:
    """One of our methods as the `method=` of `scipy.optimize.minimize_scalar`.

    The result's `run` holds the events. Without `bounds`, SciPy first searches for an interval.
    """
    spec = method_named(method)
    if spec.aim in ("bracket", "step"):
        raise InputError(
            f"{spec.name} seeks {AIMS[spec.aim]}, not a minimum, so it cannot serve minimize_scalar."
        )

    def custom(fun: Any, args: Any = (), bracket: Any = None, bounds: Any = None, **theirs: Any) -> Any:
        options = _in_our_names(spec, settings, theirs if bounds is None else theirs | {"bounds": bounds})
        own_args = options.pop("args", ())
        options = with_args({**options, "f": fun}, own_args if isinstance(args, tuple) and not args else args)
        f = as_function(options.pop("f"), "f")
        options["maximize"] = settle_aim(f, options.get("maximize"))[0]
        search = _BracketSearch(f, options["maximize"])
        if (
            options.get("bounds") is not None
            or options.get("points") is not None
            or (bracket is None and (stated_bounds(f) or not spec.needs_bounds))
        ):
            tries = [solve(spec, f, **options)]
            last = tries[0]
        else:
            try:
                points = search.three_points((0.0, 1.0) if bracket is None else bracket)
            except Stop:
                return _result(search.failure(Reason.BRACKET_SEARCH_STOPPED), nfev=len(search.calls))
            if points is None:
                return _result(search.failure(Reason.NO_BRACKET_FOUND), nfev=len(search.calls))
            last, tries = runs_from(points, spec, f, options)
        nfev, njev, nhev = (sum(getattr(run, name) for run in tries) for name in ("nfev", "njev", "nhev"))
        return _result(Run(last), nfev=nfev + len(search.calls), njev=njev, nhev=nhev, nit=max(nfev, njev))

    return custom
