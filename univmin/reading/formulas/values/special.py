"""Relatives of the gamma function that `math` lacks."""

import math
from collections.abc import Callable
from typing import Any

_BERNOULLI = (1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6)
_DIGAMMA = tuple(b / (2 * k) for k, b in enumerate(_BERNOULLI, 1))
# From here on, the asymptotic series with these Bernoulli numbers is exact to rounding.
ASYMPTOTIC = 12
# Up to this n, a binomial of whole numbers is worked out exactly.
EXACT_BINOMIAL = 200


def _is_undefined(x: float) -> bool:
    return x != x or x == -math.inf or (x <= 0 and x.is_integer())


def _tail(coefficients: tuple[float, ...], x: Any) -> Any:
    """The sum of the kth coefficient over x^(2k), from k = 1."""
    total = 0.0
    step = 1 / x / x
    for coefficient in reversed(coefficients):
        total = (total + coefficient) * step
    return total


def far_digamma(x: Any, ln: Callable[[Any], Any]) -> Any:
    return ln(x) - 0.5 / x - _tail(_DIGAMMA, x)


def far_trigamma(x: Any) -> Any:
    return (1 + 0.5 / x + _tail(_BERNOULLI, x)) / x


def digamma(x: float) -> float:
    if _is_undefined(x):
        return math.nan
    if x < 0:
        return digamma(1 - x) - math.pi / math.tan(math.pi * math.remainder(x, 1))
    total = 0.0
    while x < ASYMPTOTIC:
        total -= 1 / x
        x += 1
    return float(total + far_digamma(x, math.log))


def trigamma(x: float) -> float:
    if _is_undefined(x):
        return math.nan
    if x < 0:
        reflection = math.pi / math.sin(math.pi * math.remainder(x, 1))
        return reflection * reflection - trigamma(1 - x)
    total = 0.0
    while x < ASYMPTOTIC:
        total += 1 / x / x
        x += 1
    return float(total + far_trigamma(x))


def binomial(n: float, k: float) -> float:
    """Defined for n > -1 and 0 ≤ k < n + 1, and as 0 for other whole k when n is whole."""
    if n >= 0 and n.is_integer() and k.is_integer():
        if not 0 <= k <= n:
            return 0.0
        if n <= EXACT_BINOMIAL:
            return float(math.comb(int(n), int(k)))
    if not (n > -1 and 0 <= k < n + 1 and n - k + 1 > 0):
        return math.nan
    try:
        return math.exp(math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1))
    except OverflowError:
        return math.inf
