"""Checks what the user asked for and fills in the defaults."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from univmin.base import limits
from univmin.base.arithmetic import DOUBLE, PRECISIONS, Arithmetic
from univmin.base.errors import InputError
from univmin.base.wording import format_number, suggestion
from univmin.solving.events import Bracket
from univmin.solving.kinds import FUNCTION, LINE, ProblemKind
from univmin.solving.method import Method
from univmin.solving.options import as_count, as_number
from univmin.solving.orders import derivative_keys
from univmin.solving.stated import interval_conflict, settle_aim, stated_bounds

Function = Callable[[float], Any]


class Problem(NamedTuple):
    method: str
    # f, f′ and f″ as far as they are known. A formula's own derivative is filled in when needed.
    functions: tuple[Function | None, ...]
    bounds: Bracket | None
    options: Mapping[str, Any]
    arithmetic: Arithmetic = DOUBLE
    maximize: bool = False
    max_evals: int = limits.EVALUATIONS
    remarks: tuple[str, ...] = ()
    # The options that the user did not set. `options` holds the values that were used for them.
    defaults: tuple[str, ...] = ()
    # The key and text of each formula in a saved run that this release refuses to read.
    unread: tuple[tuple[str, str], ...] = ()
    kind: ProblemKind = FUNCTION

    @property
    def f(self) -> Function | None:
        return self.functions[0]

    @property
    def variable(self) -> str:
        """The letter that the user's formula has."""
        return getattr(self.f, "variable", "x")

    @property
    def description(self) -> str:
        return self.kind.describe(self.f, self.variable)

    @property
    def sign(self) -> int:
        """Methods minimize sign·f."""
        return -1 if self.maximize else 1

    def is_stated(self, option: str) -> bool:
        return option in self.options and option not in self.defaults


def is_formula(function: object) -> bool:
    """Tells a formula from Python code without importing the parser."""
    return type(function).__module__.startswith("univmin.reading.formulas")


def as_function(function: object, name: str) -> Function | None:
    if function is None or callable(function):
        return function
    if not isinstance(function, str):
        raise InputError(f"{name} must be a formula or a function, not {type(function).__name__}.")
    from univmin.reading.formulas import formula

    return formula(function)


def as_objective(f: object, through: object, direction: object, maximize: object) -> Function | None:
    """The function of one variable that is to be searched: f itself, or φ along a line through it."""
    if through is not None or direction is not None:
        from univmin.solving.along import line_through

        return line_through(f, through, direction, maximize)
    if not isinstance(f, str):
        return as_function(f, "f")
    from univmin.reading.formulas import Surface, formula_or_surface

    typed = formula_or_surface(f)
    if isinstance(typed, Surface):
        raise typed.point_needed()
    return typed


def kind_for(f: object) -> ProblemKind:
    return LINE if is_formula(f) and hasattr(f, "surface") else FUNCTION


def as_bounds(bounds: Any) -> tuple[Bracket, tuple[str, ...]]:
    """The sorted interval, with a remark if it came reversed."""
    try:
        first, second = () if isinstance(bounds, str) else bounds  # type: ignore[misc]
    except (TypeError, ValueError):
        raise InputError("bounds must be two numbers, such as (0, 5).") from None
    a, b = as_number(first, "The bound a"), as_number(second, "The bound b")
    if a <= b:
        return (a, b), ()
    return (b, a), (
        "The ends of the interval were reversed, "
        f"so it is taken as [{format_number(b, 7)}, {format_number(a, 7)}].",
    )


def _inward_in_single(bounds: Bracket) -> Bracket:
    """Round to float32 without leaving the user's interval."""
    import numpy as np

    if max(map(abs, bounds)) > float(np.finfo(np.float32).max):
        raise InputError("The bounds are too large for single precision, which ends at 3.4e38.")
    a, b = np.float32(bounds[0]), np.float32(bounds[1])
    inner_a = a if float(a) >= bounds[0] else np.nextafter(a, np.float32(np.inf))
    inner_b = b if float(b) <= bounds[1] else np.nextafter(b, np.float32(-np.inf))
    if inner_a > inner_b:
        raise InputError("Single precision has no number between these bounds. Widen them or use double.")
    return float(inner_a), float(inner_b)


def usual_budget(method: Method, options: Mapping[str, Any]) -> int:
    """The method's own, or enough for the iterations or points asked for."""
    asked = max(2 * options.get("iterations", 0), options.get("n", 0))
    return min(max(method.max_evals, asked + 5), limits.EVALUATIONS)


def _options(
    method: Method, given: dict[str, object], bounds: Bracket | None, arithmetic: Arithmetic
) -> tuple[dict[str, Any], list[str]]:
    """The options with their values, and the names of those that the user set."""
    options = {}
    stated = []
    for option in method.options:
        if (value := given.get(option.name)) is not None:
            options[option.name] = option.checked(value, bounds, arithmetic)
            stated.append(option.name)
        elif option.default:
            options[option.name] = option.default(bounds, arithmetic)
    # Like a derivative, tol may be handed to a method that has no use for it.
    for name, value in given.items():
        if value is not None and name not in stated and name not in (*derivative_keys(), "tol"):
            known = [
                *(option.name for option in method.options),
                "bounds",
                "max_evals",
                "precision",
                "maximize",
                "through",
                "direction",
            ]
            raise InputError(f"{method.name} has no option called {name[:40]!r}. {suggestion(name, known)}")
    return options, stated


def starts_at_its_point(method: Method, kind: ProblemKind) -> bool:
    """Whether the start is not the user's to choose."""
    return method.aim == "step" and kind.is_directed


def _start_at_the_point(method: Method, options: dict[str, Any], stated: list[str]) -> None:
    """A line search along a given direction starts at α = 0, and by default first tries α = 1."""
    if "x0" in stated and options["x0"] != 0:
        raise InputError(
            f"Along a line, {method.name} starts at the point itself, where α = 0. "
            "Leave out the start x0, or move the point."
        )
    options["x0"] = 0.0
    if "step" not in stated:
        options["step"] = 1.0


def pose(
    method: Method,
    f: object = None,
    /,
    *,
    bounds: object = None,
    precision: object = "double",
    maximize: object = None,
    max_evals: object = None,
    through: object = None,
    direction: object = None,
    **given: object,
) -> Problem:
    """The checked problem. f may be None, for a solver that is told the values."""
    if not isinstance(precision, str) or precision not in PRECISIONS:
        raise InputError(f"precision must be 'double' or 'single', not {str(precision)[:40]!r}.")
    arithmetic = PRECISIONS[precision]

    functions = [as_objective(f, through, direction, maximize)]
    kind = kind_for(functions[0])
    remarks: tuple[str, ...] = ()
    span = None
    if bounds is None:
        bounds = stated_bounds(functions[0])
    if bounds is not None:
        span, remarks = as_bounds(bounds)
        if arithmetic is not DOUBLE:
            span = _inward_in_single(span)
    elif method.needs_bounds and given.get("points") is None:
        raise InputError(f"{method.name} needs an interval: give both bounds, a and b.")

    options, stated = _options(method, given, span, arithmetic)
    if starts_at_its_point(method, kind):
        _start_at_the_point(method, options, stated)
    if span is None and method.brackets:
        span = min(options["points"]), max(options["points"])
    remarks += interval_conflict(functions[0], span)
    if method.settle:
        remarks += method.settle(options, span, functions[0], arithmetic)
        options = {o.name: options[o.name] for o in method.options if o.name in options}
    defaults = tuple([name for name in options if name not in stated])
    if given.get("tol") is not None and "tol" not in options:
        remarks += (f"{method.title} has no use for tol here, so it is ignored.",)
    if method.suggest and (meant := method.suggest(options, defaults)):
        remarks += (meant.remark,)

    for name in derivative_keys(method.derivatives):
        derivative = given.get(name)
        above: Any = functions[-1]
        if derivative is None and is_formula(above):
            derivative = above.derivative
        elif derivative is None and f is not None:
            raise InputError(f"{method.name} needs a derivative: pass {name}=, or give f as a formula.")
        elif is_formula(above) and (isinstance(derivative, str) or is_formula(derivative)):
            from univmin.reading.formulas import derivative_mismatch

            typed: Any = as_function(derivative, name)
            x0 = options.get("x0", options.get("points", (0.0,))[0])
            if mismatch := derivative_mismatch(above, typed, *(span or (x0 - 1, x0 + 1))):
                remarks += (mismatch,)
        functions.append(as_function(derivative, name))

    budget = usual_budget(method, options) if max_evals is None else as_count(max_evals, "max_evals")
    cost = sum(getattr(function, "cost", 0) for function in functions if is_formula(function))
    if cost * budget > limits.RUN_COST:
        budget = limits.RUN_COST // cost
        remarks += (f"This formula is costly, so the run is limited to {budget} evaluations.",)
    switch, conflict = settle_aim(functions[0], maximize)
    remarks += conflict
    # A search for a step ends by saying so, and one that may go backwards does not care.
    if kind.is_directed and method.aim != "step" and span and span[0] == 0:
        from univmin.solving.along import wrong_way

        remarks += wrong_way(functions[0], switch)
    return Problem(
        method.name, tuple(functions), span, options, arithmetic, switch, budget, remarks, defaults, kind=kind
    )
