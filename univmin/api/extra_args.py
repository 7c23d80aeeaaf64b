"""`args=`: what a Python function takes after x."""

from collections.abc import Callable
from typing import Any

from univmin.base.errors import InputError
from univmin.solving.orders import FUNCTION_KEYS
from univmin.solving.problem import Function, is_formula

FORMULA_TAKES_NO_ARGS = (
    "A formula takes only its variable, so it has no use for args. "
    "Write the values into the formula, or give f as a Python function."
)


def _bound(function: Callable[..., Any], args: tuple[Any, ...]) -> Function:
    return lambda x: function(x, *args)


def with_args(options: dict[str, Any], args: Any) -> dict[str, Any]:
    """The options, with each Python function among f, df and d2f made a function of x alone."""
    # As in SciPy, anything but a tuple is one argument. As with every option, None is no choice at all.
    if args is None:
        return options
    if not isinstance(args, tuple):
        args = (args,)
    if not args:
        return options
    if isinstance(options.get("f"), str) or is_formula(options.get("f")):
        raise InputError(FORMULA_TAKES_NO_ARGS)
    takers = [key for key in FUNCTION_KEYS if callable(options.get(key)) and not is_formula(options[key])]
    if not takers:
        raise InputError("args are passed to the Python functions among f, df and d2f, and none was given.")
    return options | {key: _bound(options[key], args) for key in takers}
