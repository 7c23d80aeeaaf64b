"""Which letters of a formula are its variables, and in what order."""

import re
from collections.abc import Mapping, Sequence

from univmin.base.errors import InputError
from univmin.base.wording import listed
from univmin.reading.formulas.names import split_index
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.words import closest_name, unknown_word

# Each letter that has no value, and the span of the text where it first stands.
Letters = Mapping[str, tuple[int, int]]


def find_variables(source: Source, declared: Sequence[str], letters: Letters) -> tuple[str, ...]:
    """Those that the heading declares, in its order. Else the letters: x or t first, and x2 before x10."""
    variables = tuple(declared or sorted(letters, key=_usual_order) or ["x"])
    for letter in letters:
        if letter != variables[0]:
            _check_spelling(source, letters[letter][0], variables[0])
    unknown = sorted(set(letters) - set(variables), key=letters.__getitem__)
    if not unknown:
        return variables
    # In f(x) = x1^2 + x2^2, x is a vector. But f(x) = x2 is more likely x² copied from a PDF.
    are_entries = all(letter not in declared and split_index(letter)[0] in declared for letter in letters)
    if are_entries and not _other_reading(source, letters):
        return tuple(sorted(letters, key=_usual_order))
    fault = f"Unknown letter{'s' if len(unknown) > 1 else ''} {listed(unknown)}"
    mend = f"The formula is written as a function of {listed(declared)}."
    raise source.error(
        letters[unknown[0]][0], fault, f"{mend} {_advice(source, variables, unknown, letters)}"
    )


def only_variable(source: Source, variables: Sequence[str], letters: Letters, is_declared: bool) -> str:
    """The one variable, or an InputError that names them all."""
    first, *others = variables
    if others:
        remedy = "Here it may have only one variable; univmin.along(f, through) gives a line through it."
        raise several_variables(source, variables, letters, remedy)
    other_reading = _other_reading(source, letters)
    if other_reading and not is_declared:
        source.hint(f"{first} is read as one variable, a letter with an index. {other_reading}")
    return first


def several_variables(source: Source, variables: Sequence[str], letters: Letters, remedy: str) -> InputError:
    others = variables[1:]
    start = min((letters[other][0] for other in others if other in letters), default=0)
    fault = f"The formula has several variables, {listed(variables)}"
    return source.error(start, fault, f"{remedy} {_advice(source, variables, others, letters)}")


def in_natural_order(variables: Sequence[str]) -> tuple[str, ...]:
    """x, y, z, and then the alphabet. x2 comes before x10."""

    def place(variable: str) -> tuple[bool, str, int]:
        letter, index = split_index(variable)
        return letter not in ("x", "y", "z"), letter, int(index) if index else -1

    return tuple(sorted(variables, key=place))


def _usual_order(variable: str) -> tuple[bool, bool, str, int]:
    letter, index = split_index(variable)
    return letter != "x", letter != "t", letter, int(index) if index else -1


def _check_spelling(source: Source, start: int, variable: str) -> None:
    """A stray letter may be part of a misspelt function."""
    for word in re.finditer("[A-Za-z]{3,}", source.text):
        if word.start() <= start < word.end() and variable not in word[0] and closest_name(word[0]):
            raise unknown_word(source, word.start(), word[0])


def _advice(source: Source, variables: Sequence[str], others: Sequence[str], letters: Letters) -> str:
    if others[0].lower() == variables[0].lower():
        return "Capital and small letters count as different letters."
    if other_reading := _other_reading(source, letters):
        return other_reading
    if len(others) == 1:
        return f"If {others[0]} is a constant, give it a value: add “where {others[0]} = 2”."
    example = f"where {others[0]} = 2, {others[1]} = 3"
    return f"If {listed(others)} are constants, give them values: add “{example}”."


def _other_reading(source: Source, letters: Letters) -> str:
    """Copying from a PDF turns x² into x2, and people type 3x10^5 for 3·10⁵. Beside an x1, x2 is no power."""
    for name, (start, end) in letters.items():
        letter, index = split_index(name)
        if not index or int(index) < 2 or "_" in source.text[start:end] or f"{letter}1" in letters:
            continue
        if name.lower() == "x10":
            return "To multiply by a power of ten, write *10^ and the exponent."
        return f"Write {letter}^{index} for a power or {letter}*{index} for a product."
    return ""
