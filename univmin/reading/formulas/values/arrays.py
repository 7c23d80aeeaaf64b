"""The arithmetic of scalar.py on NumPy arrays. Call it with NumPy's warnings switched off."""

from typing import Any

import numpy as np

from univmin.reading.formulas.values.evaluate import Arithmetic, Operation, with_derived
from univmin.reading.formulas.values.scalar import (
    DOUBLE,
    ELEMENTARY,
    RELATIONS,
    SINGLE_EPSILON,
    sign_of_power,
)
from univmin.reading.formulas.values.special_arrays import SPECIAL

_SAME_NAME = ("exp", "expm1", "sqrt", "cbrt", "log2", "log10", "log1p", "abs", "sign", "floor", "ceil")


def _defined(operation: Operation) -> Operation:
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, operation(a, b))


def _power(base: Any, exponent: Any, tolerance: float) -> Any:
    size = np.power(np.abs(base), exponent)
    if np.ndim(exponent) == 0:
        sign = sign_of_power(float(exponent), tolerance)
        if sign == 1 and exponent != 0:
            return size
    else:
        parity = exponent - 2 * np.floor(exponent / 2)  # np.mod takes several times as long
        sign = np.where(parity == np.floor(parity), 1 - 2 * parity, np.nan)  # type: ignore[assignment]
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, np.where(base < 0, sign * size, size))


def _truth(a: Any) -> Any:
    return np.abs(np.sign(a))


def _select(condition: Any, then: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, then, otherwise))


_OPERATIONS: dict[str, Operation] = {
    **{name: getattr(np, name) for name in (*ELEMENTARY, *_SAME_NAME, "trunc", "mod", "fmod")},
    **SPECIAL,
    **{name: _defined(relation) for name, relation in RELATIONS.items()},
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": lambda top, bottom: np.divide(top, bottom + 0.0),  # adding 0 turns -0 into 0
    "^": _power,
    "ln": np.log,
    "round": np.rint,
    "max": np.maximum,
    "min": np.minimum,
    "atan2": lambda y, x: np.arctan2(y + 0.0, x + 0.0),
    "hypot": _defined(np.hypot),
    "sinc": lambda x: np.where(x == 0, 1.0, np.sin(x) / x),
    "and": lambda a, b: _select(a, _truth(b), 0.0),
    "or": lambda a, b: _select(a, 1.0, _truth(b)),
}


def to_singles(values: Any) -> Any:
    return np.asarray(values).astype(np.float32).astype(np.float64)


DOUBLES = Arithmetic(np.float64, DOUBLE.constants, with_derived(_OPERATIONS, 1.0), select=_select)
SINGLES = DOUBLES.rounded(to_singles, SINGLE_EPSILON)
