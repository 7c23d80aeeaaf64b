"""Runs of letters: `xsinx` is x, sin, x, but `sine` is a mistake."""

import difflib
import re

from univmin.base.errors import InputError
from univmin.reading.formulas.names import CONSTANTS, FUNCTIONS, GREEK, KEYWORDS
from univmin.reading.formulas.text.source import Source

Piece = tuple[str, str, int]  # the type of token, its value, and its length in the text

_WORDS = {
    **{name: ("LETTER", letter) for name, letter in GREEK.items()},
    **{spelling: ("CONSTANT", name) for spelling, name in CONSTANTS.items()},
    **{spelling: ("FUNCTION", name) for spelling, name in FUNCTIONS.items()},
    **{word: (kind, word) for word, kind in KEYWORDS.items()},
    "true": ("NUMBER", "1"),
    "false": ("NUMBER", "0"),
}
# Inside a run, xi is x times i, and `in` or `or` is more likely part of a misspelt name.
_JOINABLE = [word for word in _WORDS if word not in KEYWORDS and word not in ("xi", "mu", "nu")]
_PART = re.compile("|".join(sorted(_JOINABLE, key=len, reverse=True)) + "|.", re.IGNORECASE | re.ASCII)
_SERIES = re.compile("sum|prod|∑|∏", re.IGNORECASE)
_FULL_NAMES = {
    "arc": "arctan, written as one word",
    "sine": "sin",
    "cosine": "cos",
    "tangent": "tan",
    "sen": "sin",
    "int": "floor",
}


def known_word(word: str) -> tuple[str, str] | None:
    return _WORDS.get(word.lower())


def _pieces(word: str) -> list[Piece]:
    pieces = []
    for part in _PART.findall(word):
        kind, value = known_word(part) or ("LETTER", part)
        pieces.append((kind, value, len(part)))
    return pieces


def is_expression(name: str, variable: str) -> bool:
    """Whether what stands before an = is mathematics, as in `cosx = x`, and not a name like `area`."""
    letters = {value for kind, value, _ in _pieces(name) if kind == "LETTER" and not value.isdigit()}
    return letters - {"e"} == {variable}


def split_word(source: Source, start: int, word: str) -> list[Piece]:
    has_series = bool(_SERIES.search(source.text)) if len(word) > 1 else False
    if (whole := known_word(word)) and not (word == "xi" and has_series):
        return [(*whole, len(word))]
    pieces = _pieces(word)
    letters = {value for kind, value, _ in pieces if kind == "LETTER"} - {"e"}
    following = source.text[start + len(word) :].lstrip()[:1]
    misspelt = word.lower() in _FULL_NAMES and following != "^"
    if misspelt or (len(word) > 2 and len(letters) > (3 if has_series else 1)):
        raise unknown_word(source, start, word)
    if re.search(r"e[^\W\d_]$", word) and pieces[-2][1] == "e" and pieces[-1][0] == "LETTER":
        letter = word[-1]
        source.hint(f"e{letter} is read as e times {letter}. For the exponential, write e^{letter}.")
    return pieces


def closest_name(word: str) -> str | None:
    word = word.lower().lstrip("\\")
    names = [name for name in (*FUNCTIONS, "pi", "else") if name[0] == word[0] or name[1:] == word[1:]]
    close = difflib.get_close_matches(word, names, n=1, cutoff=0.74)
    return _FULL_NAMES.get(word, close[0] if close else None)


def unknown_word(source: Source, start: int, word: str) -> InputError:
    is_call = source.text[start + len(word) :].lstrip()[:1] in ("(", "[")
    if close := closest_name(word):
        mend = f"Did you mean {close}?"
    elif is_call or word.startswith("\\"):
        mend = "The functions include sin, cos, tan, exp, ln, sqrt, abs, floor, max, min and sum."
    else:
        mend = "Use one letter for the variable, such as x, and numbers for everything else."
    shown = source.quote(start, start + len(word))
    return source.error(start, f"Unknown {'function' if is_call else 'name'} “{shown}”", mend)
