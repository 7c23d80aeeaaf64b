"""The two precisions, and the few operations that must not overflow in either."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple


class Arithmetic(NamedTuple):
    """`real` rounds a number to the working precision. Sums and products of its results stay there."""

    name: str
    eps: float
    real: Callable[[Any], float]

    def sqrt(self, value: float) -> float:
        return self.real(math.sqrt(value))

    @property
    def root_eps(self) -> float:
        return self.real(math.sqrt(self.eps))


def _float32(value: float) -> Any:
    import numpy as np

    with np.errstate(over="ignore"):
        return np.float32(value)


DOUBLE = Arithmetic("double", 2.0**-52, float)
SINGLE = Arithmetic("single", 2.0**-23, _float32)
PRECISIONS = {"double": DOUBLE, "single": SINGLE}

# Caps that keep a length or a slope finite and not zero, with room to compute with it.
HUGE = 1e300
TINY = 1e-300

# c = 0.382: an interior point of golden-section search stands this fraction of the way along its bracket.
GOLDEN = (3 - math.sqrt(5)) / 2


def between(start: float, end: float, fraction: float) -> float:
    """The point that fraction of the way from start to end, even where end − start overflows."""
    span = end - start
    return start + fraction * span if math.isfinite(span) else (1 - fraction) * start + fraction * end


def midpoint(a: float, b: float) -> float:
    middle = 0.5 * (a + b)
    return middle if math.isfinite(middle) else 0.5 * a + 0.5 * b


def clamp(x: float, lower: float, upper: float) -> float:
    if x < lower:
        return lower
    return upper if x > upper else x
