"""How numbers and directions are put into words."""

import difflib
import math
import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, Context
from itertools import pairwise

_EITHER_WAY = re.compile(r"‹([^|›]*)\|([^›]*)›")


# This many digits tell any two floats apart.
_ALL_DIGITS = 17
# Any decimal number with this many survives as a float.
_SURE_DIGITS = 15
# Below this, 12000 reads better than 1.2e4.
_LARGEST_WRITTEN_OUT = 1e7


def oriented(text: str, maximize: bool) -> str:
    """Resolve each ‹lower|higher› pair: the first word when minimizing, the second when maximizing."""
    if "‹" not in text:
        return text
    return _EITHER_WAY.sub(r"\2" if maximize else r"\1", text)


def format_number(value: float, digits: int = 4, *, zeros: bool = False) -> str:
    """A number to read, with a real minus sign and a short exponent.

    With `zeros`, 1.0002 is "1.000", so that "1" always means exactly 1.
    """
    if math.isnan(value):
        return "undefined"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    text = f"{value + 0.0:.{digits}g}"
    # With 16 digits, 0.56 would be 0.5600000000000001.
    if digits >= _ALL_DIGITS or (digits > _SURE_DIGITS and float(text) == value):
        text = repr(value + 0.0).removesuffix(".0")
    elif zeros and float(text) != value:
        text = f"{value:#.{digits}g}".removesuffix(".")
    if "e+" in text and abs(value) < _LARGEST_WRITTEN_OUT:
        text = f"{float(text):.0f}"
    mantissa, _, exponent = text.partition("e")
    return (f"{mantissa}e{int(exponent)}" if exponent else text).replace("-", "−")


def rounded_up(value: float, digits: int) -> float:
    """To that many significant digits, so that a bound stays true as it is printed."""
    return float(Context(prec=digits, rounding=ROUND_CEILING).create_decimal(repr(float(value))))


def digits_apart(values: Iterable[float], least: int = 4) -> int:
    """Significant digits enough to show how the values differ from each other."""
    distinct = sorted({value for value in values if math.isfinite(value)})
    needed = least
    for low, high in pairwise(distinct):
        size = max(abs(low), abs(high))
        gap = high - low
        if math.isfinite(gap):
            needed = max(needed, math.floor(math.log10(size)) - math.floor(math.log10(gap)) + 2)
    return min(needed, _ALL_DIGITS)


def interval(a: float, b: float, digits: int = 4) -> str:
    digits = digits_apart((a, b), digits)
    return f"[{format_number(a, digits)}, {format_number(b, digits)}]"


def enclosing_interval(a: float, b: float, digits: int = 4) -> str:
    """Rounded outwards, so that it holds all that [a, b] does."""
    digits = min(digits_apart((a, b), digits), _SURE_DIGITS)
    return (
        f"[{format_number(-rounded_up(-a, digits), digits)}, {format_number(rounded_up(b, digits), digits)}]"
    )


def vector(coordinates: Iterable[float], digits: int = 7) -> str:
    return f"({', '.join(format_number(coordinate, digits) for coordinate in coordinates)})"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Iterable[str], last: str = "and") -> str:
    *head, tail = items
    return f"{', '.join(head)} {last} {tail}" if head else tail


def suggestion(word: object, known: Iterable[str]) -> str:
    names = list(known)
    close = difflib.get_close_matches(str(word)[:40].lower(), names, n=1)
    return f"Did you mean {close[0]}?" if close else f"Choose from {listed(names, 'or')}."
