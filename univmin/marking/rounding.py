"""What rounding can explain, and no more.

A student may go on with the digits that they wrote down, or with those in their calculator. Allowing
an interval around each number would cover both, but near a minimum it would also excuse real slips.
So each quantity is worked out in each of these ways, and a cell must be close to one of the results.
"""

import math
from collections.abc import Callable
from statistics import median_high, median_low
from typing import NamedTuple

from univmin.marking.tables.cells import Number

# With this many significant digits, a number that is shorter than its neighbours was rounded on purpose.
_DELIBERATE_DIGITS = 3
# Programs that order their arithmetic differently disagree by this share, or near zero by this much.
_MACHINE_NOISE = 1e-9
_MACHINE_ZERO = 1e-14
# Work that keeps all its digits is rounded only once, and needs only this share of the allowance.
_SHARE_WITH_ALL_DIGITS = 0.6
# A table of whole numbers and fractions is exact, as far as a calculator shows.
_EXACT = Number(0.0, 1e-4, 5)


class Value(NamedTuple):
    """One quantity, as it comes out in each way of working."""

    # From the digits on the page alone.
    written: float
    # From the points as written, with all the digits of f.
    exact_f: float
    # With all digits kept throughout. The two differ only after a slip, whose further digits are unknown.
    low: float
    high: float
    # As `written`, but before it was rounded: a calculator's last answer, from which f may be found.
    unrounded: float

    @property
    def ways(self) -> tuple[float, ...]:
        return self[:4]

    def distance_to(self, number: float) -> float:
        if self.low <= number <= self.high or self.high <= number <= self.low:
            return 0.0
        distances = (
            abs(self.written - number),
            *(abs(way - number) / _SHARE_WITH_ALL_DIGITS for way in self[1:]),
        )
        return min(filter(math.isfinite, distances), default=math.inf)

    def rounded(self, unit: float) -> "Value":
        """As it would be written with a last digit of this worth."""
        return self._replace(written=round(self.written, round(-math.log10(unit)))) if unit else self

    def after_writing(self, number: float, reach: float, is_point: bool) -> "Value":
        """A right cell replaces `written`, and any other way of working that it rules out."""
        exact_f, low, high, unrounded = (way if abs(way - number) <= reach else number for way in self[1:])
        return Value(number, number if is_point else exact_f, low, high, unrounded)


def exactly(number: float) -> Value:
    return Value(*[float(number)] * len(Value._fields))


def slipped(number: float, unit: float) -> Value:
    return Value(number, number, number - unit / 2, number + unit / 2, number)


def worked(formula: Callable[..., float], *values: Value) -> Value:
    """The formula's result in each way of working. It is NaN where there is none."""
    results = []
    for arguments in zip(*(value.ways for value in values), strict=True):
        try:
            results.append(formula(*arguments))
        except (ArithmeticError, ValueError):
            results.append(math.nan)
    return Value(*results, results[0])  # type: ignore[call-arg]


def distance(one: Value, other: Value) -> Value:
    return worked(lambda x, y: abs(x - y), one, other)


def middle(one: Value, other: Value) -> Value:
    return worked(lambda x, y: (x + y) / 2, one, other)


def may_be_less(left: Value, right: Value, answer: bool) -> bool:
    """Whether some way of working gives this answer to "left < right?". A tie allows both."""
    pairs = zip(left.ways, right.ways, strict=True)
    return any(one <= other if answer else one >= other for one, other in pairs)


def usual_among(numbers: list[Number]) -> Number | None:
    """The precision to which most of these are written, if any has decimals. Copies do not count."""
    decimals = {number for number in numbers if 0 < number.unit < 1}
    if not decimals:
        return None
    unit = median_low(number.unit for number in decimals)
    return Number(0.0, unit, median_high(number.significant_digits for number in decimals))


def allowance(number: Number, usual: Number | None) -> float:
    """How far a cell may be from the true result. `usual` is the precision of the cells like it."""
    usual = usual or _EXACT
    noise = _MACHINE_NOISE * abs(number.value) + _MACHINE_ZERO
    is_short = number.unit > usual.unit and number.significant_digits < usual.significant_digits
    if is_short and number.significant_digits >= _DELIBERATE_DIGITS:
        return number.unit / 2 + usual.unit + noise
    # Among numbers with four decimals, 2.5 is 2.5000 and not a rounded 2.472.
    unit = usual.unit if is_short or number.unit in (0, 1) else number.unit
    return _units_allowed(unit) * unit + noise


def _units_allowed(unit: float) -> float:
    """Cutting digits off loses under one unit. With ample digits, the terms of a sum may be rounded too."""
    if unit > 0.05:
        return 0.99
    return 1.5 if unit > 0.005 else 2.0


def decimals_of(numbers: list[Number]) -> int:
    """The decimals to which a student is taken to round what they do not write down."""
    usual = usual_among(numbers) or _EXACT
    decimals = round(-math.log10(usual.unit))
    # Halves and tenths are more often exact than rounded.
    return decimals if decimals > 1 else round(-math.log10(_EXACT.unit))
