"""Numbers as students and their programs write them down, with the digits that each shows."""

import re
import unicodedata
from typing import NamedTuple

from univmin.base import limits
from univmin.base.errors import InputError


class Typed(NamedTuple):
    value: float
    text: str
    # The worth of its last place, 0 for a fraction; and its significant digits.
    unit: float
    digits: int


_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_NUMBER = r"[-+]?(?:\d+(?:POINT\d*)?|POINT\d+)(?:[eEdD][-+]?\d+)?"
_ANY_NUMBER = _NUMBER.replace("POINT", "[.,]")
_IS = r"\s*(?:[=≈:]|<-)\s*"
# Each is replaced in turn, to leave only numbers that may be points.
_CLEANING = [
    (r"\s*(?:[×x*·]|\\times|\\cdot)\s*10\s*(?:\^|\*\*)\s*[({]?([-+]?\d+)[)}]?", r"e\1"),
    (r"\\d?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"\1/\2"),
    # Of "f(0.76) = −24.4" the point stays. "f(x1) = −24.4" and "fx = −24.4" go whole.
    (rf"\b(?:[fFgφ]['′″]*|d2?f)\s*\(\s*({_ANY_NUMBER})\s*\)(?:{_IS}{_ANY_NUMBER})?", r" \1 "),
    (rf"\b(?:[fFgφy]|d2?f|err|eps|tol|width)[\w'′″]*(?:\s*\([^()\n]*\))?{_IS}{_ANY_NUMBER}", " "),
    # Counters: "iteration 3", "k = 3", "3." or "3)" at the head of a row, and R's "[1]".
    (rf"(?i)\b(?:iter\w*|it|step|eval\w*|point|row|no|[ikn])\b\.?(?:{_IS}|\s*#?)\d+(?![.,]?\d)", " "),
    (r"(?m)^\s*(?:\(\d+\)|\[\d+\]|#\d+|\d+[.):])(?=\s+\S)", " "),
    # Names, with their subscripts: x1, x_{2}, x(3) =, np.float64.
    (rf"(?<![\d.,])[^\W\d]\w*(?:[_^]?(?:\{{[^{{}}]*\}}|[\[(]\d+[\])](?={_IS})))?", " "),
]


def _typed(match: re.Match[str]) -> Typed:
    top, bottom = (part and re.sub("[dDE]", "e", part).replace(",", ".") for part in match.groups())
    if bottom:
        return Typed(float(top) / (float(bottom) or float("nan")), match[0], 0.0, 17)
    digits, _, exponent = top.partition("e")
    places = max(-320, min(int(exponent[:6] or 0) - len(digits.partition(".")[2]), 300))
    return Typed(float(top), match[0].rstrip(".,"), 10.0**places, len(digits.replace(".", "").lstrip("+-0")))


def tables_in(text: str) -> list[list[list[Typed]]]:
    """The rows of numbers, read with a decimal point and, where that makes sense, with a decimal comma."""
    if len(text) > limits.WORKING_LENGTH:
        raise InputError(f"The working may be at most {limits.WORKING_LENGTH:,} characters long.")
    plain = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text))
    plain = re.sub("[−–—‐‑]", "-", plain).replace("⁄", "/")
    for pattern, replacement in _CLEANING:
        plain = re.sub(pattern, replacement, plain)
    marks = [r"\.", *[","] * bool(re.search(r"\d,\d", plain) and not re.search(r"\d\.\d|,\d+,\d", plain))]
    tables = []
    for mark in reversed(marks):
        number = _NUMBER.replace("POINT", mark)
        found = re.compile(rf"({number})(?:\s*/\s*({number}))?")
        rows = ([_typed(match) for match in found.finditer(line)] for line in plain.splitlines())
        tables.append([[entry for entry in row if abs(entry.value) < float("inf")] for row in rows])
    tables = [[row for row in table if row] for table in tables if any(table)]
    if not tables:
        raise InputError(
            "No number was found in the working. Give the points in order, such as 0.764, 1.236, 0.472."
        )
    return tables
