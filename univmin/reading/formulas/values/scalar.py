"""Arithmetic on Python floats, with IEEE results where `math` would raise."""

import math
import operator
from collections.abc import Callable
from ctypes import c_float
from fractions import Fraction
from functools import lru_cache
from math import inf, nan
from typing import Any

from univmin.reading.formulas.values import special
from univmin.reading.formulas.values.evaluate import Arithmetic, Operation, with_derived

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
SINGLE_EPSILON = 2.0**-23
# These have the same name in `math` and in mpmath.
ELEMENTARY = ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")
_LARGEST_ROOT = 255


@lru_cache(maxsize=1024)
def sign_of_power(exponent: float, tolerance: float) -> float:
    """(-1)^exponent: ±1 if the exponent is whole or a fraction with an odd denominator, else NaN."""
    if not math.isfinite(exponent):
        return nan
    if exponent.is_integer():
        return -1.0 if exponent % 2 else 1.0
    if tolerance:
        ratio = Fraction(exponent).limit_denominator(_LARGEST_ROOT)
        if ratio.denominator % 2 and abs(ratio - exponent) <= tolerance * max(1.0, abs(exponent)):
            return -1.0 if ratio.numerator % 2 else 1.0
    return nan


def _power(base: float, exponent: float, tolerance: float) -> float:
    if base != base or exponent != exponent:
        return nan
    sign = 1.0
    if base < 0 and exponent % 1 == 0:
        sign = -1.0 if exponent % 2 else 1.0
    elif base < 0:
        sign = sign_of_power(exponent, tolerance)
    try:
        return sign * math.pow(abs(base), exponent)
    except (OverflowError, ValueError):
        return sign * inf


def _divide(top: float, bottom: float) -> float:
    # The sign of a zero is ignored: 1/(-x) and 1/(0 - x) agree at 0.
    return top / bottom if bottom else top * inf


def _total(function: Operation, poles: dict[float, float] | None = None, odd: bool = False) -> Operation:
    def total(x: float) -> Any:
        try:
            return function(x)
        except OverflowError:
            return math.copysign(inf, x) if odd else inf
        except ValueError:
            return poles.get(x, nan) if poles else nan

    return total


def _whole(rounding: Callable[[float], int]) -> Operation:
    return lambda x: float(rounding(x)) if math.isfinite(x) else x


def logic(number: Callable[[float], Any]) -> dict[str, Operation]:
    """Comparisons and choices for any real scalar. Truth is 1, 0 or NaN for undefined."""
    true = number(1.0)
    false = number(0.0)
    undefined = number(nan)

    def defined(operation: Operation) -> Operation:
        return lambda a, b: undefined if a != a or b != b else operation(a, b)

    def compare(relation: Operation) -> Operation:
        return defined(lambda a, b: true if relation(a, b) else false)

    def truth(a: Any) -> Any:
        if a != a:
            return undefined
        return true if a else false

    return {name: compare(relation) for name, relation in RELATIONS.items()} | {
        "and": lambda a, b: truth(b) if truth(a) == 1 else truth(a),
        "or": lambda a, b: truth(b) if a == 0 else truth(a),
        "max": defined(max),
        "min": defined(min),
        "sign": lambda a: -truth(a) if a < 0 else truth(a),
        "abs": abs,
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
    }


_sin = _total(math.sin)
_OPERATIONS: dict[str, Operation] = {
    **logic(float),
    **{name: _total(getattr(math, name)) for name in (*ELEMENTARY, "exp", "expm1", "sqrt", "cbrt")},
    "sinh": _total(math.sinh, odd=True),
    "atanh": _total(math.atanh, {1.0: inf, -1.0: -inf}),
    "/": _divide,
    "^": _power,
    "ln": _total(math.log, {0.0: -inf}),
    "log2": _total(math.log2, {0.0: -inf}),
    "log10": _total(math.log10, {0.0: -inf}),
    "log1p": _total(math.log1p, {-1.0: -inf}),
    "floor": _whole(math.floor),
    "ceil": _whole(math.ceil),
    "trunc": _whole(math.trunc),
    "round": _whole(round),
    "mod": lambda a, b: a % b if b else nan,
    "fmod": lambda a, b: math.fmod(a, b) if b and math.isfinite(a) else nan,
    "atan2": lambda y, x: math.atan2(y + 0.0, x + 0.0),
    "hypot": lambda a, b: nan if a != a or b != b else math.hypot(a, b),
    "sinc": lambda x: _sin(x) / x if x else 1.0,
    "erf": math.erf,
    "erfc": math.erfc,
    "gamma": _total(math.gamma, odd=True),
    "factorial": _total(lambda x: math.gamma(x + 1)),
    "lgamma": _total(math.lgamma),
    "digamma": special.digamma,
    "trigamma": special.trigamma,
    "binomial": special.binomial,
}


def to_single(value: float) -> float:
    return c_float(value).value


DOUBLE = Arithmetic(
    float, {"pi": math.pi, "e": math.e, "inf": inf, "nan": nan}, with_derived(_OPERATIONS, 1.0)
)
SINGLE = DOUBLE.rounded(to_single, SINGLE_EPSILON)
