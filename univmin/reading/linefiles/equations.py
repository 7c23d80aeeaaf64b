"""Read rows that each hold one equation, such as y = 2x + 1."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from univmin.reading.linefiles.form import stated_form
from univmin.reading.linefiles.grid import (
    CELL_LENGTH,
    CellError,
    DateCell,
    Grid,
    UncalculatedCell,
    is_comment,
    quoted,
    row_error,
)
from univmin.reading.linefiles.linear import Linear, evaluate
from univmin.reading.linefiles.notation import PLAIN_SIGNS, Notation
from univmin.reading.linefiles.remarks import Remarks
from univmin.reading.linefiles.values import is_meant_as_number, within_range

_INDEX = r"(?:_?\{?[\d₀-₉]+\}?)?"
_FUNCTION = re.compile(rf"(?:[yfghlℓ]|line ?){_INDEX}|[a-z]{_INDEX}\s*[(\[]([a-z])_?[)\]]", re.IGNORECASE)
_NAME = re.compile(rf"(?![xt]$)([^\W\d_]+){_INDEX}", re.IGNORECASE)
# Not the e of 2e-3, nor the D of Fortran's 2D-3.
_LETTER = re.compile(r"(?<![^\W\d_])(?![eEπ]|(?<=\d)D[-+]\d)[a-zA-Zα-ω](?![^\W\d_])")
# "2." is numbering only in front of a name and "="; in "2. x + 1" it is the slope.
_LABEL = re.compile(r"(?:\w[\w ]*:(?!=)|\(?\w{1,6}\)\s(?=.*=)|\d+\.\s(?=\s*[a-zA-Z][\w()]*\s*=)|[•*]\s)\s*")
_DOUBTFUL_LABEL = re.compile(r"\(?\d+[.)]\s+[-+]\S|\(\d+\)\s+[\w(]|1\s+y\s*=")
_EQUATION_NUMBER = re.compile(
    r"(?<=[\w)$])(?<!sqrt)[.,;]?(?:\s+|\s*(?:\.{3,}|…+|-{2,}|\\q?quad|\\tag)\s*)"
    r"[(\[{](?:[eE]q\.? ?)?(?:[1-9]\d?(?:\.\d\d?)*[a-d']?|[a-d]|[ivIV]{1,4})[)\]}]$"
)
_BARE_EXPRESSION = re.compile(r"[^a-z]*(?:(?:pi|sqrt|e)[^a-z]*)*[xt](?![a-z]).*", re.IGNORECASE)
_FUNCTION_NAMES = re.compile(r"(?:arc|a)?(?:sin|cos|tan)h?|exp|log|abs|sqrt|frac|cdot|times|m(?:ax|in)\(")
# In these two patterns x stands for any variable.
_TWO_EXPRESSIONS = re.compile(r"x[^,x]*\d,\d[^x]*x|x[-+][\d.]+\s+[-+][\d.*]*x[-+]")
_SUM_WITH_NUMBERS = re.compile(r"(?<![\w.])(?:[\d.]+\*?x ?[-+] ?\d|[\d.]+ ?[-+] ?[\d.]*\*?x(?!\w))")
_WORD = re.compile(r"[^\W\d_]{3}")


class Equation(NamedTuple):
    slope: float
    intercept: float
    # Empty if the row declares its variable or has none.
    letter: str
    # The name on the left, if it is none of the usual ones.
    name: str
    is_numbered: bool


def read_equation(cell: str, notation: Notation) -> Equation:
    if isinstance(cell, DateCell | UncalculatedCell):
        raise CellError(cell.cause)
    if len(cell) > CELL_LENGTH:
        raise CellError(f"is longer than {CELL_LENGTH} characters")
    text = cell.translate(PLAIN_SIGNS).strip('"$` ').rstrip(",;").rstrip()
    if label := _LABEL.match(text):
        text = text[label.end() :]
    elif _DOUBTFUL_LABEL.match(text):
        raise CellError("starts with what may be the row's number; write it like 1. y = 2x + 1")
    if re.match(r"-\s+[yY]\s*=", text):
        raise CellError("starts with a dash that may be a bullet or a minus sign; write y or -y")
    if re.search(r"[\w)]\s+\(\d+-\d+\)$", text):
        raise CellError("ends with what may be the equation's number; remove it, or write * to multiply")
    text, numbers = _EQUATION_NUMBER.subn("", text)
    left, equals, right = (part.strip("$ ") for part in text.replace(":=", "=").rpartition("="))
    if _TWO_EXPRESSIONS.search(_LETTER.sub("x", right)):
        raise CellError("may be two lines side by side; put one in each row")
    function = _FUNCTION.fullmatch(left or "y")
    # "cost = 2x" is a line, but "variable = t" is not.
    name = _NAME.fullmatch(left) if not _WORD.search(left) or re.search(r"\d", right) else None
    declared = function[1] if function else None
    letters = _LETTER.findall((right if function or name else text).replace("X", "x").replace("T", "t"))
    # x and t come first, and y is the variable only in a bare expression.
    usable = [letter.lower() for letter in letters if letter not in "yY" or not left]
    variable = (declared or min(usable, key=lambda c: (c not in "xt", c == "y"), default="x")).lower()
    if function or (name and left.lower() != variable):
        line = evaluate(right, variable, notation)
        if line.y:
            raise CellError(f"has y where the variable {variable} is expected")
        if not equals and not line.t and "," in right:
            raise CellError("may be one number or two; write it as an equation, such as y = 2x + 1")
    else:
        line = _solved_for_y(
            evaluate(left, variable, notation).plus(evaluate(right, variable, notation), -1.0)
        )
    # Adding zero turns the -0.0 that signs leave behind into 0.0.
    return Equation(
        within_range(line.t) + 0.0,
        within_range(line.constant) + 0.0,
        variable if usable and not declared else "",
        name[1] if name and not function else "",
        bool(numbers),
    )


def _solved_for_y(zero: Linear) -> Linear:
    if not zero.y:
        raise CellError("cannot be solved for y; a vertical line has no slope")
    return zero.over(Linear(-zero.y))


def _is_meant_as_equation(cell: str) -> bool:
    return "=" in cell or bool(_BARE_EXPRESSION.fullmatch(cell[:CELL_LENGTH])) or has_sum(cell)


def has_sum(text: str) -> bool:
    """Whether text holds something like 6p - 4, other than the number of an exercise such as 3-b."""
    text = re.sub(r"\d-[a-dA-D]\b", "", text[:CELL_LENGTH].translate(PLAIN_SIGNS))
    return bool(_SUM_WITH_NUMBERS.search(_LETTER.sub("x", text)))


def _equation_column(cells: list[str]) -> int | None:
    """Where a row's one equation is. A number after it could be its cut-off decimals, so none may be."""
    filled = [column for column, cell in enumerate(cells) if cell]
    found = filled if len(filled) == 1 else [c for c in filled if _is_meant_as_equation(cells[c])]
    if len(found) != 1:
        return None
    numbers = [column for column in filled if column != found[0] and is_meant_as_number(cells[column])]
    if len(numbers) > 1 or any(column > found[0] for column in numbers):
        return None
    return found[0]


def is_equation_row(cells: list[str]) -> bool:
    column = _equation_column(cells)
    if column is None:
        return False
    try:
        line = read_equation(cells[column], Notation())
    except CellError:
        return False
    if "=" in cells[column] and not line.name:
        return True
    # In other letters, a lone term such as 5m or B is more likely a quantity or a label.
    return bool(line.slope) and (line.letter in "xt" or has_sum(cells[column]))


def holds_a_line(cells: list[str]) -> bool:
    """Whether a row is an equation, even one that blanks have cut into cells."""
    return is_equation_row(cells) or ("=" in cells and is_equation_row([" ".join(cells)]))


def _is_title(cells: list[str]) -> bool:
    text = " ".join(cells)[:CELL_LENGTH].translate(PLAIN_SIGNS)
    if is_equation_row(cells) or (has_sum(text) and len(re.findall(r"[^\W\d_]{2,}", text)) < 3):
        return False
    if "=" in text:
        form = stated_form([(0, cells)])
        return bool(form and form.slope)
    if _is_meant_as_equation(text.rpartition(":")[2]) or any(map(_is_meant_as_equation, cells)):
        return False
    words = _FUNCTION_NAMES.sub(" ", text)
    return bool(_WORD.search(words) or _FUNCTION.fullmatch(text)) and not is_meant_as_number(text)


def equation_lines(grid: Grid, notation: Notation, remarks: Remarks) -> Iterator[tuple[float, float]]:
    started = False
    variable = ""
    names = {""}
    for row in grid.rows():
        number, cells = row
        if is_comment(cells):
            remarks.skip(row, "comment")
            continue
        if not started and _is_title(cells):
            remarks.skip(row, "title")
            continue
        started = True
        column = 0 if len(cells) == 1 else _equation_column(cells)
        if column is None:
            raise row_error(number, f"{quoted(*cells)} is not one equation; put one in each row")
        if sum(map(bool, cells)) > 1:
            remarks.note("Ignored the cells beside the equations.")
        notation.row = number
        try:
            line = read_equation(cells[column], notation)
            variable = variable or line.letter
            if line.letter not in ("", variable) and {line.letter, variable} != {"x", "t"}:
                raise CellError(f"has {line.letter} where the rows above have the variable {variable}")
            if not line.letter and line.name not in names:
                raise CellError("sets a constant and is not a line; write a horizontal line like y = 3")
        except CellError as cause:
            raise row_error(number, f"{quoted(cells[column])} {cause}") from None
        names.add(line.name)
        if variable not in "xt":
            remarks.note(f"Took {variable} as the variable.")
        if line.is_numbered:
            remarks.note("Took the brackets that end a row as the equation's number, not as a factor.")
        yield line.slope, line.intercept
