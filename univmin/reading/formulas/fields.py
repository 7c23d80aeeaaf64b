"""Number fields: a plain number, or a formula with no variable."""

import math
import re

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.formulas.core import Formula
from univmin.reading.formulas.surfaces import formula_or_surface
from univmin.reading.formulas.tokens.scanner import could_be_thousands

_PLAIN = re.compile(r"[+-]?(?:([0-9]+)(?:([.,])([0-9]*))?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_EXAMPLES = "such as 0.5, 1e-8 or pi/2"


def number(text: str, name: str) -> float:
    """The finite number in the field called `name`."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"{name} needs a number, {_EXAMPLES}.")
    simple = text.strip().replace("−", "-")
    plain = _PLAIN.fullmatch(simple) if len(text) <= limits.FORMULA_LENGTH else None
    if plain and not (plain[2] == "," and (not plain[3] or could_be_thousands(plain[1], plain[3]))):
        value = float(simple.replace(",", "."))
    else:
        value = _evaluate(text, name)
    if not math.isfinite(value):
        fault = "is undefined" if math.isnan(value) else "is too large"
        raise InputError(f"{name} {fault}. It needs a finite number, {_EXAMPLES}.", text, 0)
    return value


def _evaluate(text: str, name: str) -> float:
    try:
        expression = formula_or_surface(text)
    except InputError as error:
        raise InputError(f"{name}: {error}", text, error.position) from None
    if not isinstance(expression, Formula) or expression.tree.letters:
        letter = expression.variable if isinstance(expression, Formula) else expression.variables[0]
        message = f"{name} needs a number, {_EXAMPLES}, but it contains the letter {letter}."
        raise InputError(message, text, max(0, text.find(letter)))
    if expression.stated_limits or expression.stated_maximize is not None:
        raise InputError(f"{name} needs just a number, {_EXAMPLES}.", text, 0)
    # A field has nowhere to show a hint, so it refuses what could be grouped in two ways.
    if expression.doubts:
        raise InputError(f"{name} can be read in two ways. {expression.doubts[0]}", text, 0)
    return expression(0.0)
