"""The special functions on arrays, with no Python code run for each point.

What `math` has is mapped straight from C, so that a curve and a run agree to the last bit.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from univmin.reading.formulas.values import special
from univmin.reading.formulas.values.evaluate import Operation
from univmin.reading.formulas.values.scalar import DOUBLE

# Beyond these, `math` raises an OverflowError.
_LARGEST_GAMMA = 171.6243769563027
_LARGEST_LGAMMA = 2.5e305
# Below this, gamma(x) is 1/x to rounding.
_TINY = 1e-20
# For so few points, a loop is quicker than NumPy is to start.
_FEW = 8


def _mapped(function: Callable[[float], float], x: Any) -> Any:
    return np.fromiter(map(function, memoryview(x)), np.float64, x.size)


def _is_pole(x: Any) -> Any:
    return (x <= 0) & (x == np.floor(x))


def _gamma(x: Any) -> Any:
    values = np.where(x > _LARGEST_GAMMA, np.inf, 1 / x)
    values[poles := _is_pole(x)] = np.nan
    ordinary = ~poles & (x <= _LARGEST_GAMMA) & (np.abs(x) >= _TINY)
    values[ordinary] = _mapped(math.gamma, x[ordinary])
    return values


def _lgamma(x: Any) -> Any:
    values = np.where(np.isinf(x) | (x > _LARGEST_LGAMMA), np.inf, np.nan)
    ordinary = ~_is_pole(x) & (x <= _LARGEST_LGAMMA)
    values[ordinary] = _mapped(math.lgamma, x[ordinary])
    return values


def _digamma(x: Any) -> Any:
    start = np.where(x < 0, 1 - x, x)
    values = special.far_digamma(start + special.ASYMPTOTIC, np.log)
    for step in range(special.ASYMPTOTIC):
        values -= 1 / (start + step)
    values -= np.where(x < 0, np.pi / np.tan(np.pi * (x - np.rint(x))), 0.0)
    return np.where(_is_pole(x), np.nan, values)


def _trigamma(x: Any) -> Any:
    start = np.where(x < 0, 1 - x, x)
    values = special.far_trigamma(start + special.ASYMPTOTIC)
    for step in range(special.ASYMPTOTIC):
        values += np.square(1 / (start + step))
    values = np.where(x < 0, np.square(np.pi / np.sin(np.pi * (x - np.rint(x)))) - values, values)
    return np.where(_is_pole(x), np.nan, values)


@cache
def _pascal() -> Any:
    rows = range(special.EXACT_BINOMIAL + 1)
    return np.array([[float(math.comb(n, k)) for k in rows] for n in rows])


def _binomial(n: Any, k: Any) -> Any:
    whole = (n >= 0) & (n == np.floor(n)) & (k == np.floor(k)) & np.isfinite(n) & np.isfinite(k)
    values = np.where(whole, 0.0, np.nan)
    inside = (n > -1) & (k >= 0) & (k < n + 1) & (n - k + 1 > 0)
    exact = inside & whole & (n <= special.EXACT_BINOMIAL)
    if exact.any():
        values[exact] = _pascal()[n[exact].astype(int), k[exact].astype(int)]
    rest = inside & ~exact
    n, k = n[rest], k[rest]
    logarithms = _lgamma(n + 1) - _lgamma(k + 1) - _lgamma(n - k + 1)
    values[rest] = np.where((n > _LARGEST_LGAMMA) & (n < np.inf), np.inf, np.exp(logarithms))
    return values


def _on_any_shape(name: str, on_rows: Operation) -> Operation:
    on_floats = DOUBLE.operations[name]

    def operation(*arguments: Any) -> Any:
        arrays = np.broadcast_arrays(*arguments) if len(arguments) > 1 else [np.asarray(arguments[0])]
        rows = [array.astype(np.float64).ravel() for array in arrays]
        if rows[0].size > _FEW:
            return on_rows(*rows).reshape(arrays[0].shape)
        return np.array(list(map(on_floats, *(row.tolist() for row in rows)))).reshape(arrays[0].shape)

    return operation


_ON_ROWS: dict[str, Operation] = {
    "erf": lambda x: _mapped(math.erf, x),
    "erfc": lambda x: _mapped(math.erfc, x),
    "gamma": _gamma,
    "factorial": lambda x: _gamma(x + 1),
    "lgamma": _lgamma,
    "digamma": _digamma,
    "trigamma": _trigamma,
    "binomial": _binomial,
}
SPECIAL = {name: _on_any_shape(name, on_rows) for name, on_rows in _ON_ROWS.items()}
