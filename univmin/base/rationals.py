"""The fractions that floats stand for."""

from fractions import Fraction

from univmin.base.wording import format_number

# A float agrees with a fraction by chance about once in a million, if numerator × denominator is below this.
_SIMPLE_BELOW = 10**10
_LARGEST_DENOMINATOR = 10**6


def simple_fraction(value: float) -> Fraction | None:
    """2/5 for 0.4 and 1/3 for the float nearest to it, but None for √2. The value must be finite."""
    fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    is_simple = abs(fraction.numerator) * fraction.denominator < _SIMPLE_BELOW
    return fraction if is_simple and float(fraction) == value else None


def as_meant(value: float) -> Fraction:
    """The number that was typed, so that 0.1 + 0.2 is exactly 0.3."""
    return simple_fraction(value) or Fraction(repr(value))


def format_fraction(value: float, digits: int = 4) -> str:
    """Such as "−2/5", or decimals if it is no simple fraction."""
    fraction = simple_fraction(value)
    return format_number(value, digits, zeros=True) if fraction is None else str(fraction).replace("-", "−")
