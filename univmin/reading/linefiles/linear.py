"""Evaluate arithmetic that is linear in the variable and in y.

The formula parser is general, and too slow for tens of thousands of rows. Here every
subexpression is just three coefficients, so one pass gives the exact slope and intercept.
"""

import math
import re
from typing import NamedTuple

from univmin.reading.linefiles.grid import CellError, quoted
from univmin.reading.linefiles.notation import Notation

_TOKEN = re.compile(r"[.,]?\d+(?:[.,']\d+|\u00a0\d{3}(?!\d))*\.?(?:[eE][+-]?\d+)?|sqrt|pi|[a-zA-Z]+|\*\*|\S")
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_LATEX_FRACTION = re.compile(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}")
_LATEX_COMMAND = re.compile(r"\\(cdot|times|left|right|,|(?=pi|sqrt))")
# Copying from a PDF or a web page puts the exponent of 3 × 10⁻⁴ on the line.
_FALLEN_EXPONENT = re.compile(r"\d\s*\*\s*10(\s*-\d+|[1-9]\d?)(?![\d.,])")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CONSTANTS = {"pi": math.pi, "π": math.pi, "½": 1 / 2, "⅓": 1 / 3, "⅔": 2 / 3, "¼": 1 / 4, "¾": 3 / 4}
# Bounds both the time a row takes and the depth of the recursion.
_MAX_TOKENS = 40
_NOT_LINEAR = "is not a straight line"


class Linear(NamedTuple):
    """constant + t*variable + y*height."""

    constant: float
    t: float = 0.0
    y: float = 0.0

    @property
    def varies(self) -> bool:
        return bool(self.t or self.y)

    def plus(self, other: "Linear", sign: float) -> "Linear":
        return Linear(self.constant + sign * other.constant, self.t + sign * other.t, self.y + sign * other.y)

    def times(self, other: "Linear") -> "Linear":
        if self.varies and other.varies:
            raise CellError(f"{_NOT_LINEAR}: it multiplies variables")
        form, factor = (other, self.constant) if other.varies else (self, other.constant)
        return Linear(form.constant * factor, form.t * factor, form.y * factor)

    def over(self, other: "Linear") -> "Linear":
        if other.varies:
            raise CellError(f"{_NOT_LINEAR}: it divides by a variable")
        if other.constant == 0:
            raise CellError("divides by zero")
        return Linear(self.constant / other.constant, self.t / other.constant, self.y / other.constant)

    def raised(self, power: "Linear") -> "Linear":
        if power == Linear(1.0):
            return self
        if self.varies or power.varies:
            raise CellError(f"{_NOT_LINEAR}: it has a variable in a power or a root")
        try:
            return Linear(math.pow(self.constant, power.constant))
        except (ValueError, OverflowError):
            raise CellError("has a power or a root with no finite real value") from None


def evaluate(text: str, variable: str, notation: Notation) -> Linear:
    """`variable` is a letter in lower case, or empty where only a number will do."""
    if "\\" in text:
        text = _LATEX_FRACTION.sub(r"((\1)/(\2))", text)
        text = _LATEX_COMMAND.sub(lambda found: "*" if found[1] in ("cdot", "times") else " ", text)
    if not text.isascii():
        text = _SUPERSCRIPT.sub(lambda found: f"^({found[0].translate(_LOWERED)})", text)
    if fallen := _FALLEN_EXPONENT.search(text):
        raise CellError(
            f"looks like a power of ten that lost its ^ in copying; "
            f"write 10^{fallen[1].strip()}, or add brackets"
        )
    tokens = _TOKEN.findall(text)
    if len(tokens) > _MAX_TOKENS:
        raise CellError(f"has more than {_MAX_TOKENS} numbers and symbols; simplify it")
    return _Parser(tokens, variable, notation).whole()


class _Parser:
    def __init__(self, tokens: list[str], variable: str, notation: Notation) -> None:
        # Reversed, so that the next token is the last; the empty token marks the end.
        self._tokens = ["", *reversed(tokens)]
        self._letter = variable
        self._notation = notation

    def whole(self) -> Linear:
        value = self._sum()
        if self._tokens[-1]:
            raise CellError(f"has {quoted(self._tokens[-1])} where + or − is expected")
        return value

    def _sum(self) -> Linear:
        value = self._product()
        while self._tokens[-1] in ("+", "-"):
            sign = 1.0 if self._tokens.pop() == "+" else -1.0
            value = value.plus(self._product(), sign)
        return value

    def _product(self) -> Linear:
        value = self._factor()
        divided = False
        while True:
            token = self._tokens[-1]
            if token in ("*", "/"):
                divided = self._tokens.pop() == "/"
                value = value.over(self._factor()) if divided else value.times(self._factor())
            elif token.isalpha() or token in _CLOSERS or token == "√":
                # (2) may be an index in x(2), and at the end a number of the equation or an uncertainty.
                is_numeral = self._tokens[-3:-2] == [_CLOSERS.get(token)] and self._tokens[-2][0].isdecimal()
                if is_numeral and (value.varies or len(self._tokens) == 4):
                    raise CellError(f"has {self._tokens[-2]} in brackets; remove it, or write * to multiply")
                factor = self._factor()
                # 1/2x has one linear reading, but 1/2pi has two.
                if divided and not factor.varies:
                    raise CellError("does not show where its denominator ends; add brackets")
                value = value.times(factor)
            else:
                return value

    def _factor(self) -> Linear:
        if self._tokens[-1] in ("+", "-"):
            sign = 1.0 if self._tokens.pop() == "+" else -1.0
            return Linear(0.0).plus(self._factor(), sign)
        value = self._atom()
        if self._tokens[-1] in ("^", "**"):
            self._tokens.pop()
            return value.raised(self._factor())
        return value

    def _atom(self) -> Linear:
        token = self._tokens.pop()
        if not token:
            raise CellError("ends too soon")
        if token[0].isdecimal() or token[-1].isdecimal():
            return Linear(self._notation.read(token))
        if token in _CLOSERS:
            value = self._sum()
            if self._tokens.pop() != _CLOSERS[token]:
                raise CellError(f"lacks a closing {_CLOSERS[token]}")
            return value
        if token in ("sqrt", "√"):
            return self._atom().raised(Linear(0.5))
        if token in _CONSTANTS:
            return Linear(_CONSTANTS[token])
        return self._variable(token)

    def _variable(self, token: str) -> Linear:
        if token.lower() == self._letter:
            return Linear(0.0, t=1.0)
        if token in ("y", "Y"):
            return Linear(0.0, y=1.0)
        raise CellError(f"{_NOT_LINEAR} like y = 2x + 1, because of {quoted(token)}")
