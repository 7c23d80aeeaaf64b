"""Read one cell as a number, and tell numbers, damaged numbers and words apart."""

import math
import re

from univmin.base import limits
from univmin.reading.linefiles.grid import CELL_LENGTH, CellError, DateCell, StoredNumber, UncalculatedCell
from univmin.reading.linefiles.linear import evaluate
from univmin.reading.linefiles.notation import PLAIN_SIGNS, Notation

# Includes the ### that a too narrow column shows, where it is followed as a cell would be.
SPREADSHEET_ERROR = r"#(?:N/A|NV|[A-ZÄÖÜ/0]{3,12}[!?]|#{2,30}(?=[,;\t]| [-\d.,]{1,30}$))"

_MISSING = re.compile(
    rf"[+-]?(?:nan|inf|infinity|∞)|n/?a|null|none|true|false|[-?]+|##+|{SPREADSHEET_ERROR}", re.IGNORECASE
)
_CURRENCY = re.compile(r"^([+-]?)[$€£¥]\s*|\s*[$€£¥]$")
_LEDGER_NEGATIVE = re.compile(r"\([\d.,]+\)|[\d.,]+-")
_ARITHMETIC = re.compile(r"pi|sqrt|[π√^⁰¹²³⁴⁵⁶⁷⁸⁹½⅓⅔¼¾]|\*\s*10|\\d?frac")
_NAME_WITH_INDEX = re.compile(r"[^\W\d_]+(?:[ _#-]|(?<=\w\w)\.)?[(\[]?\d+[)\]]?:?|\[\d+,\]")
_WORD = re.compile(r"[^\W\d_]{3}")
_DIGIT = re.compile(r"\d")
_STARTS_AS_NUMBER = re.compile(r"[+-]?[.,]?\d\S*")


def read_number(cell: str, notation: Notation) -> float:
    try:
        value = float(cell)
    except ValueError:
        return within_range(_spelled_number(cell, notation))
    if isinstance(cell, StoredNumber) or cell in ("0", "0.0"):
        return within_range(value)
    # Nearly every cell ends here. Zero may be an underflow, and float() alone would take 1_0.
    if 0 < abs(value) <= limits.COEFFICIENT and "_" not in cell and notation.accepts_point(cell):
        return value
    return within_range(_spelled_number(cell, notation) if math.isfinite(value) else value)


def within_range(value: float) -> float:
    if not math.isfinite(value):
        raise CellError("is not a finite number")
    if abs(value) > limits.COEFFICIENT:
        raise CellError(f"is too large; the limit is {limits.COEFFICIENT:g}")
    return value


def _spelled_number(cell: str, notation: Notation) -> float:
    if isinstance(cell, DateCell | UncalculatedCell):
        raise CellError(cell.cause)
    if len(cell) > CELL_LENGTH:
        raise CellError("is too long to be a number")
    # Spreadsheets keep a number as text with '5 or ="5".
    text = cell.translate(PLAIN_SIGNS).removeprefix("=").strip("'\"“”")
    if _LEDGER_NEGATIVE.fullmatch(text):
        raise CellError("may be a negative number; if so, write it with a minus sign in front")
    if _ARITHMETIC.search(text):
        value = evaluate(text, "", notation)
        if value.varies:
            raise CellError("is not a number")
        return value.constant
    # Other arithmetic is left alone: 2024-01-05 and 1-2 are not subtractions.
    numerator, slash, denominator = _CURRENCY.sub(r"\1", text).partition("/")
    if slash:
        divisor = _signed(denominator, notation)
        if divisor == 0:
            raise CellError("divides by zero")
        return _signed(numerator, notation) / divisor
    if numerator.endswith("%"):
        return _signed(numerator[:-1], notation) / 100
    return _signed(numerator, notation)


def _signed(text: str, notation: Notation) -> float:
    text = text.strip()
    if text.startswith("-"):
        return -notation.read(text[1:].lstrip())
    return notation.read(text.removeprefix("+").lstrip())


def is_number(cell: str) -> bool:
    try:
        read_number(cell, Notation())
    except CellError:
        return False
    return True


def is_meant_as_number(cell: str) -> bool:
    """True for numbers and for what stands where one was meant: 1.2.3, 5kg, NaN, #REF!, a date."""
    if isinstance(cell, DateCell | UncalculatedCell):
        return True
    text = cell[:CELL_LENGTH].translate(PLAIN_SIGNS)
    if _NAME_WITH_INDEX.fullmatch(text):
        return False
    if _MISSING.fullmatch(text) or _STARTS_AS_NUMBER.fullmatch(text):
        return True
    if _ARITHMETIC.search(text) and is_number(cell):
        return True
    return bool(_DIGIT.search(text)) and not _WORD.search(text) and "=" not in text
