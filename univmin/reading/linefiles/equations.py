"""Read rows that each hold one equation, such as y = 2x + 1."""

import re
from collections.abc import Iterator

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
_FUNCTION = re.compile(rf"(?:[yfghlℓ]|line ?){_INDEX}|[a-z]{_INDEX}\s*[(\[]([a-xz])_?[)\]]", re.IGNORECASE)
# "2." is numbering only in front of a name and "="; in "2. x + 1" it is the slope.
_LABEL = re.compile(r"(?:\w[\w ]*:(?!=)|\(?\w{1,6}\)\s(?=.*=)|\d+\.\s(?=\s*[a-zA-Z][\w()]*\s*=)|[•*]\s)\s*")
_BARE_EXPRESSION = re.compile(r"[^a-z]*(?:(?:pi|sqrt|e)[^a-z]*)*[xt](?![a-z]).*", re.IGNORECASE)
_FUNCTION_NAMES = re.compile(r"(?:arc|a)?(?:sin|cos|tan)h?|exp|log|abs|sqrt|frac|cdot|times|m(?:ax|in)\(")
_TWO_EXPRESSIONS = re.compile(r"[xt][^,xt]*\d,\d[^xt]*[xt]")
_WORD = re.compile(r"[^\W\d_]{3}")
_TERM = r"(?:[a-dkm]|slope)(?:_?[ijk]|\([ijk]\))?\s*\*?\s*[xt]"
_CONSTANT = r"(?:[a-dmnq]|intercept)(?:_?[ijk]|\([ijk]\))?"
_GENERAL_FORM = re.compile(
    rf"=\s*(?:{_TERM}\s*\+\s*{_CONSTANT}|{_CONSTANT}\s*\+\s*{_TERM})(?!\w)", re.IGNORECASE
)


def read_equation(cell: str, notation: Notation) -> tuple[float, float]:
    if isinstance(cell, DateCell | UncalculatedCell):
        raise CellError(cell.cause)
    if len(cell) > CELL_LENGTH:
        raise CellError(f"is longer than {CELL_LENGTH} characters")
    text = cell.translate(PLAIN_SIGNS).strip('"$` ').rstrip(",;").rstrip()
    if label := _LABEL.match(text):
        text = text[label.end() :]
    if re.match(r"-\s+[yY]\s*=", text):
        raise CellError("starts with a dash that may be a bullet or a minus sign; write y or -y")
    left, equals, right = text.replace(":=", "=").rpartition("=")
    if _TWO_EXPRESSIONS.search(right):
        raise CellError("may be two lines with a comma between them; put one in each row")
    if name := _FUNCTION.fullmatch(left.strip() or "y"):
        line = evaluate(right, (name[1] or "xt").lower(), notation)
        if line.y:
            raise CellError("has y where the variable x or t is expected")
        if not equals and not line.t and "," in right:
            raise CellError("may be one number or two; write it as an equation, such as y = 2x + 1")
    else:
        line = _solved_for_y(evaluate(left, "xt", notation).plus(evaluate(right, "xt", notation), -1.0))
    # Adding zero turns the -0.0 that signs leave behind into 0.0.
    return within_range(line.t) + 0.0, within_range(line.constant) + 0.0


def _solved_for_y(zero: Linear) -> Linear:
    if not zero.y:
        raise CellError("cannot be solved for y; a vertical line has no slope")
    return zero.over(Linear(-zero.y))


def _is_meant_as_equation(cell: str) -> bool:
    return "=" in cell or bool(_BARE_EXPRESSION.fullmatch(cell[:CELL_LENGTH]))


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
        slope, _ = read_equation(cells[column], Notation())
    except CellError:
        return False
    return bool(slope) or "=" in cells[column]


def _is_title(cells: list[str]) -> bool:
    text = " ".join(cells)[:CELL_LENGTH].translate(PLAIN_SIGNS)
    if "=" in text:
        return bool(_GENERAL_FORM.search(text))
    if _is_meant_as_equation(text.rpartition(":")[2]) or any(map(_is_meant_as_equation, cells)):
        return False
    words = _FUNCTION_NAMES.sub(" ", text)
    return bool(_WORD.search(words) or _FUNCTION.fullmatch(text)) and not is_meant_as_number(text)


def equation_lines(grid: Grid, notation: Notation, remarks: Remarks) -> Iterator[tuple[float, float]]:
    started = False
    for row in grid.rows():
        number, cells = row
        if is_comment(cells):
            remarks.skip(row, "comment")
            continue
        if not started and _is_title(cells) and not is_equation_row(cells):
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
            yield read_equation(cells[column], notation)
        except CellError as cause:
            raise row_error(number, f"{quoted(cells[column])} {cause}") from None
