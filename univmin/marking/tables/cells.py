"""One cell as a student writes it: a number with the digits that it shows, an interval, or words."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from univmin.base.errors import InputError
from univmin.reading.formulas import number
from univmin.reading.linefiles.grid import CELL_LENGTH
from univmin.reading.linefiles.notation import PLAIN_SIGNS

NUMERAL = r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][-+]?\d+)?"

_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_VULGAR_FRACTION = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
# In this order, LaTeX and Markdown become what a student would type.
_MARKUP = [
    (r"\\(?:text\w*|math\w+|num|bm|mbox|emph|underline|boxed|operatorname)\s*\{([^{}]*)\}", r"\1"),
    (r"\\[dt]?frac\s*\{([\w.]*)\}\s*\{([\w.]*)\}", r"\1/\2"),
    (r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"(\1)/(\2)"),
    (r"\\(?:times|cdot)", "*"),
    (r"\\approx", "≈"),
    (r"\\(?:leftarrow|gets)", "←"),
    (r"\\leq?\b", "≤"),
    (r"\\geq?\b", "≥"),
    (r"\\prime", "'"),
    (r"\\(?:left|right|[,;!]|q?quad|[()])|\$|`|\{\}|\*\*(?!\s*[-(\d]\d?\)?\s*$)|^\*\*", ""),
    (r"\{([,\[*])\}", r"\1"),
    (r"\\([%_&#])", r"\1"),
]
_POWER_OF_TEN = re.compile(r"(?<=\d)\s*[x*]\s*10\s*(?:\^|\*\*)\s*[({]?([-+]?\d+)[)}]?")
# Copied from a page, 1.25×10⁻³ loses the raising of its exponent.
_LOWERED_EXPONENT = re.compile(r"^(-?(?:[1-9]\.\d+|0\.0+))\*10(-?\d+)$")
_SPACED_SIGN = re.compile(r"^([-+])\s+")
_DIGIT_GROUP = re.compile(r"(?<=\d) (?=\d{3}(?!\d))")
_WITH_THOUSANDS = re.compile(r"[-+]?\d{1,3}(?:,\d{3})+\.\d+")
_BLANK = re.compile(r"[-_.\"]*|n/?a", re.IGNORECASE)
_ARITHMETIC = re.compile(r"(?:[-+*/^()\d.,\s√π]|sqrt|pi|exp|ln|log|sin|cos|tan|e)+")
_INTERVAL = re.compile(r"[\[(⟨]([^\[\]()]+)[\])⟩]")
# Finding the table's shape reads each cell several times.
_REMEMBERED = 512
# "2.59 > 0" is a number that says its own sign.
_WITH_SIGN_SAID = re.compile(r"(.*\d) *([<>]) *0")
_IS = re.compile(r"[=≈]")


class Number(NamedTuple):
    value: float
    # The worth of its last digit. It is 0 for a fraction or for arithmetic, which show no rounding.
    unit: float
    significant_digits: int


class Cell(NamedTuple):
    text: str
    number: Number | None = None
    # What the arithmetic before the last "=" comes to, if any is shown.
    worked_out: float | None = None

    @property
    def is_blank(self) -> bool:
        return self.number is None and bool(_BLANK.fullmatch(plain(self.text)))


BLANK = Cell("")
# What may be written for a slope, where only its sign matters.
SIGNS = {"+": "> 0", "positive": "> 0", "+ve": "> 0", "-": "< 0", "negative": "< 0", "-ve": "< 0"}


def holds_signs(cells: Iterable[Cell]) -> bool:
    """In such a column a dash is a minus sign, and not a blank."""
    texts = {plain(cell.text).lower() for cell in cells} - {""}
    return bool(texts - {"-"}) and all(text in SIGNS or re.fullmatch("[<>] ?0", text) for text in texts)


@lru_cache(maxsize=_REMEMBERED)
def plain(text: str) -> str:
    """Without markup, and with the signs and digits of a keyboard."""
    text = _VULGAR_FRACTION.sub("+", _SUPERSCRIPT.sub(r"^\g<0>", text))
    text = unicodedata.normalize("NFKC", text).translate(PLAIN_SIGNS).replace("′", "'").replace("\xad", "-")
    for pattern, replacement in _MARKUP:
        text = re.sub(pattern, replacement, text)
    return _POWER_OF_TEN.sub(r"e\1", text).strip()


def read_cell(text: str) -> Cell:
    if len(text) > CELL_LENGTH:
        return Cell(text)
    # Spreadsheets keep a number as text with '5 or ="5".
    written = plain(text).lstrip("'=≈~").strip('"')
    sign_said = _WITH_SIGN_SAID.fullmatch(written)
    written = sign_said[1] if sign_said else written
    *before, result = _IS.split(written)
    found = _numeral(result) or _arithmetic(result)
    if found is None or re.search("[<>≤≥]", written):
        return Cell(text)
    if sign_said and (found.value < 0) != (sign_said[2] == "<"):
        return Cell(text)
    shown = next(filter(None, map(_arithmetic, before)), None)
    return Cell(text, found, shown.value if shown else None)


def interval_in(text: str) -> tuple[str, str] | None:
    """The two ends of "[1, 2]" or "(1,5; 2)", as text."""
    inside = _INTERVAL.fullmatch(plain(text))
    for separator in (";", r",\s", ",", r"(?<=\w)\s+"):
        if inside and len(ends := re.split(separator, inside[1].strip())) == 2:
            return ends[0].strip(), ends[1].strip()
    return None


def _numeral(text: str) -> Number | None:
    text = text.strip().rstrip("%…*† ").removesuffix("...")
    text = _LOWERED_EXPONENT.sub(r"\1e\2", text)
    if text.startswith("(-") and text.endswith(")"):
        text = text[1:-1]
    text = _DIGIT_GROUP.sub("", _SPACED_SIGN.sub(r"\1", text))
    if _WITH_THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    if not re.fullmatch(NUMERAL, text):
        return None
    text = re.sub("[dDE]", "e", text).replace(",", ".")
    digits, _, exponent = text.partition("e")
    if not math.isfinite(float(text)) or abs(int(exponent or 0)) > 300:
        return None
    unit = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    return Number(float(text), unit, len(digits.replace(".", "").lstrip("+-0")))


def _arithmetic(text: str) -> Number | None:
    text = text.strip()
    # 1.2.3 and "1 2" are not sums, and neither is a date.
    is_sum = re.search(r"[\d)]\s*[-+*/^(]|[√π]|pi|[a-z]\(", text) and not re.search(r"\d([-/])\d+\1\d", text)
    if not (is_sum and _ARITHMETIC.fullmatch(text)):
        return None
    try:
        return Number(number(re.sub(r"(?<=\d),(?=\d)", ".", text), "The cell"), 0.0, 0)
    except InputError:
        return None
