"""Runs of letters: `xsinx` is x, sin, x, but `sine` is a mistake."""

import re
from collections.abc import Collection

from univmin.base.errors import InputError
from univmin.reading.formulas.names import CONSTANTS, FUNCTIONS, GREEK, IN_DEGREES, KEYWORDS, SHORT_SPELLINGS
from univmin.reading.formulas.text.source import Source

Piece = tuple[str, str, int]  # the type of token, its value, and its length in the text

# What a constant may be called: k, x0, k_B, \omega_{0}.
NAME = r"\\?[A-Za-zΑ-ω][A-Za-zΑ-ω0-9]*(?:_(?:[A-Za-z0-9]+|\{[A-Za-z0-9]+\}))*"

_WORDS = {
    **{name: ("LETTER", letter) for name, letter in GREEK.items()},
    **{spelling: ("CONSTANT", name) for spelling, name in CONSTANTS.items()},
    **{spelling: ("FUNCTION", name) for spelling, name in FUNCTIONS.items()},
    **{word: (kind, word) for word, kind in KEYWORDS.items()},
    "true": ("NUMBER", "1"),
    "false": ("NUMBER", "0"),
}
# Inside a run, xi is x times i, and `in` or `or` is more likely part of a misspelt name.
_JOINABLE = [word for word in _WORDS if word not in (*KEYWORDS, "xi", "mu", "nu", "pmax", "pmin", "tgamma")]
_PART = re.compile("|".join(sorted(_JOINABLE, key=len, reverse=True)) + "|.", re.IGNORECASE | re.ASCII)
_LONGEST_WORD = max(map(len, _JOINABLE))
_SERIES = re.compile("sum|prod|∑|∏", re.IGNORECASE)
_FULL_NAMES = {"sine": "sin", "cosine": "cos", "tangent": "tan"}
_ADVICE = {
    "arc": "Write an inverse function as one word, such as arcsin.",
    "int": "To round down, write floor. To round toward 0, write trunc. Integrals are not available.",
    "function": "Give it one argument, as in function(x). Set each constant on its own line, as in a <- 2.",
}
# Before an e, the letters are more likely an English word such as “the”.
_SHORT = re.compile(f"(?:{'|'.join(sorted(SHORT_SPELLINGS, key=len, reverse=True))})(?!e)", re.IGNORECASE)
_INDEX_OF_SERIES = re.compile(r"[,{(] ?([A-Za-z]) ?(?:[=,∈]|\\?in\b)")
_LETTER_D = re.compile(r"(?<![A-Za-z])(?:sin|cos|tan)?d\b(?= ?(?:[-+*/)]|$))")
_ARGUMENT = re.compile(r"\}?(?:\^\{?\d\}?)?(?: ?(?:[(\[{]|\\left)| (?:\d|[^\Wd]\b))")


def name_key(spelling: str) -> str:
    """One spelling for \\omega_{0}, omega_0, omega0 and ω₀."""
    joined = re.sub(r"^\\(?:var)?|[_{}]", "", spelling)
    stem = re.split(r"[_\d]", re.sub(r"^\\(?:var)?", "", spelling))[0]
    return GREEK.get(stem, stem) + joined[len(stem) :]


def mentions(text: str) -> set[str]:
    """Every name that the text may be using, alone or in a run such as ax."""
    names = set()
    for word in set(re.findall(NAME, text)):
        names.add(name_key(word))
        names.update(
            value for kind, value, _ in _pieces(word.lstrip("\\")) if kind == "LETTER" and value.isalpha()
        )
    return names


def known_word(word: str) -> tuple[str, str] | None:
    return _WORDS.get(word.lower())


def _pieces(word: str) -> list[Piece]:
    pieces = []
    for part in _PART.findall(word):
        kind, value = known_word(part) or ("LETTER", part)
        pieces.append((kind, value, len(part)))
    return pieces


def _with_short_spellings(source: Source, start: int, word: str, names: Collection[str]) -> list[Piece]:
    """The pieces of a word, with letters such as s and h joined into the function sh."""
    pieces: list[Piece] = []
    at = 0
    while at < len(word):
        piece = _pieces(word[at : at + _LONGEST_WORD])[0]
        short = _SHORT.match(word, at)
        follows_function = bool(pieces) and pieces[-1][0] == "FUNCTION"  # cosch is a slip, not cos ch
        if short and len(short[0]) > piece[2] and not follows_function:
            function = SHORT_SPELLINGS[short[0].lower()]
            if not _is_product(source, short[0], names):
                piece = ("FUNCTION", function, len(short[0]))
            elif source.text.startswith("(", start + short.end()):
                product = "*".join(short[0])
                source.hint(f"{short[0]} is read as {product}. For the function, write {function}.")
        pieces.append(piece)
        at += piece[2]
    return pieces


def _is_product(source: Source, letters: str, names: Collection[str]) -> bool:
    """Whether every letter has a value, except one that can be the variable."""
    valued = {"e", *names}
    if _SERIES.search(source.text):
        valued.update(_INDEX_OF_SERIES.findall(source.text))
    unset = set(letters) - valued
    if len(unset) == 1:
        return "x" in valued or "x" not in mentions(source.text)
    return not unset


def is_expression(name: str, variable: str) -> bool:
    """Whether what stands before an = is mathematics, as in `cosx = x`, and not a name like `area`."""
    letters = {value for kind, value, _ in _pieces(name) if kind == "LETTER" and not value.isdigit()}
    return letters - {"e"} == {variable}


def split_word(source: Source, start: int, word: str, names: Collection[str]) -> list[Piece]:
    """`names` are those that the text gives a value."""
    has_series = bool(_SERIES.search(source.text)) if len(word) > 1 else False
    if (whole := known_word(word)) and not (word == "xi" and has_series):
        is_used = word[0] in names or (word == "tgamma" and re.search(r"\bt\b", source.text))
        if is_used and word[1:] in FUNCTIONS:
            source.hint(f"{word} is read as one function. For a product, write {word[0]}*{word[1:]}.")
        return [(*whole, len(word))]
    pieces = _with_short_spellings(source, start, word, names)
    ending = "".join(value for _, value, _ in pieces[-2:]).lower()
    if ending in IN_DEGREES and _ARGUMENT.match(source.text, start + len(word)):
        pieces[-2:] = [("FUNCTION", ending, pieces[-2][2] + 1)]
        if "d" not in names and _LETTER_D.search(source.text):
            source.hint(
                f"{ending} is read as one function, in degrees. For a product, write {ending[:-1]}(d)*(…)."
            )
    letters = {value for kind, value, _ in pieces if kind == "LETTER"} - {"e", *names}
    following = source.text[start + len(word) :].lstrip()[:1]
    misspelt = word.lower() in (*_FULL_NAMES, *_ADVICE) and following != "^"
    if misspelt or (len(word) > 2 and len(letters) > (3 if has_series else 1)):
        raise unknown_word(source, start, word)
    if len(pieces) > 1 and pieces[-2][1] == "e" and pieces[-1][0::2] == ("LETTER", 1) and "e" not in names:
        letter = word[-1]
        source.hint(f"e{letter} is read as e times {letter}. For the exponential, write e^{letter}.")
    return pieces


def _is_slip(word: str, name: str) -> bool:
    """A letter doubled, swapped or dropped. One added or changed names another function: erfi, sinhc."""
    swapped = (name[:i] + name[i + 1] + name[i] + name[i + 2 :] for i in range(len(name) - 1))
    dropped = (name[:i] + name[i + 1 :] for i in range(2, len(name) - 1))
    return re.sub(r"(.)\1", r"\1", word) == re.sub(r"(.)\1", r"\1", name) or word in (*swapped, *dropped)


def closest_name(word: str) -> str | None:
    word = word.lower().lstrip("\\")
    close = [name for name in (*FUNCTIONS, *IN_DEGREES, "pi", "else") if _is_slip(word, name)]
    return _FULL_NAMES.get(word, close[0] if len(close) == 1 else None)


def unknown_word(source: Source, start: int, word: str) -> InputError:
    is_call = source.text[start + len(word) :].lstrip()[:1] in ("(", "[")
    if advice := _ADVICE.get(word.lower().lstrip("\\")):
        mend = advice
    elif close := closest_name(word):
        mend = f"Did you mean {close}?"
    elif is_call or word.startswith("\\"):
        mend = "The functions include sin, cos, tan, exp, ln, sqrt, abs, floor, max, min and sum."
    else:
        mend = "Use one letter for the variable, such as x, and give every other name a value, as in a = 2."
    shown = source.quote(start, start + len(word))
    return source.error(start, f"Unknown {'function' if is_call else 'name'} “{shown}”", mend)
