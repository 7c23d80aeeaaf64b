"""The slips that have names, and the tests that recognize them in a wrong cell."""

import re
from collections.abc import Callable
from functools import lru_cache

from univmin.base.errors import InputError
from univmin.marking.rounding import Value, worked
from univmin.marking.sheet import Functions
from univmin.marking.tables.cells import Number
from univmin.reading.formulas import Formula, formula
from univmin.solving.orders import FUNCTION_NAMES

WRONG_SIDE = "The wrong side was discarded."
WRONG_WAY = "You are ‹maximizing|minimizing›, but the problem asks for a ‹minimum|maximum›."
WRONG_SIGN = "The sign is wrong."
SWAPPED_DIGITS = "Two digits are swapped."
ZERO_OF_F = "This step looks for a zero of f. A ‹minimum|maximum› is a zero of f′, so use f′ in place of f."
DEGREES = "Your calculator is in degrees: use radians."
_F_FOR_SLOPE = "You have worked out f in place of f′, or f′ in place of f″."
_SLOPE_FOR_F = "You have worked out f′ in place of f, or f″ in place of f′."

_TRIGONOMETRIC = re.compile(r"\b(?:sin|cos|tan|cot|sec|csc)\(")


def habits_with_values(functions: Functions, x: Value, order: int) -> dict[str, Value]:
    """What a value of f or of a derivative would be after each slip that is usually made in every row."""
    results = {}
    if in_degrees := _in_degrees(functions.of_order(order)):
        results[DEGREES] = worked(in_degrees, x)
    for other, name in ((order - 1, _F_FOR_SLOPE), (order + 1, _SLOPE_FOR_F)):
        if 0 <= other < len(FUNCTION_NAMES):
            results[name] = worked(lambda x, other=other: functions.at(x, other), x)
    return results


def slip_of_the_pen(number: Number, is_right: Callable[[float], bool]) -> str:
    """The name of a slip in copying that would explain the number, if there is one."""
    if is_right(-number.value):
        return WRONG_SIGN
    digits = str(round(abs(number.value) / number.unit)) if number.unit else ""
    sign = -1 if number.value < 0 else 1
    # A zero in front lets 0.50 be 0.05.
    digits = f"0{digits}" if abs(number.value) < 1 else digits
    for place in range(len(digits) - 1):
        swapped = digits[:place] + digits[place + 1] + digits[place] + digits[place + 2 :]
        if is_right(sign * int(swapped) * number.unit):
            return SWAPPED_DIGITS
    return ""


@lru_cache(maxsize=8)
def _in_degrees(function: object) -> Formula | None:
    """The formula as a calculator that is set to degrees works it out."""
    if not isinstance(function, Formula) or not _TRIGONOMETRIC.search(text := function.plain):
        return None
    for call in reversed(list(_TRIGONOMETRIC.finditer(text))):
        end = call.end()
        while end < len(text) and text.count("(", call.start(), end) > text.count(")", call.start(), end):
            end += 1
        text = f"{text[: call.end()]}(pi/180)*({text[call.end() : end]}){text[end:]}"
    try:
        return formula(text)
    except InputError:
        return None
