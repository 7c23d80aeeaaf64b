"""A run's two tables as a reader sees them, on the page, in the terminal and in LaTeX."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise

from univmin.base.wording import digits_apart, format_number
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.teaching.walkthrough import Walkthrough

Cell = float | int | str

LEAST_DIGITS = 6
# With more, the columns would not all fit the screen. A terminal has room for all the evaluations' digits.
DIGITS_THAT_FIT = 10
MOST_DIGITS = {"double": 17, "single": 9}
# A column whose numbers differ in size by more than this factor, or lie this far from 1, gets exponents.
FIXED_POINT_RANGE = 1e4


def _with_exponent(value: float, digits: int) -> str:
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    return f"{mantissa}e{int(exponent)}"


def _digits_for(values: Sequence[float], most: int) -> int:
    """Enough to tell the values apart, but for those that the most digits could not tell apart either."""
    distinct = sorted(set(values))
    needed = (digits_apart(pair, LEAST_DIGITS) for pair in pairwise(distinct))
    return min(max((digits for digits in needed if digits < 16 or most >= 16), default=LEAST_DIGITS), most)


def written_column(cells: Sequence[Cell], most_digits: int) -> list[str]:
    """All the numbers with one precision, so that they line up when set flush right."""
    values = [cell for cell in cells if isinstance(cell, float) and math.isfinite(cell)]
    sizes = [abs(value) for value in values if value] or [1.0]
    digits = _digits_for(values, most_digits)
    wide = max(sizes) > FIXED_POINT_RANGE * min(sizes)
    exponents = wide or not 1 / FIXED_POINT_RANGE < max(sizes) < FIXED_POINT_RANGE**2
    # The largest value gets the digits, and the smallest at least three.
    decimals = max(digits - 1 - math.floor(math.log10(max(sizes))), 2 - math.floor(math.log10(min(sizes))), 0)
    while decimals and not exponents and all(round(value, decimals - 1) == value for value in values):
        decimals -= 1

    def written(cell: Cell) -> str:
        if not isinstance(cell, float):
            return str(cell)
        if not math.isfinite(cell):
            return format_number(cell)
        return _with_exponent(cell + 0.0, digits) if exponents else f"{cell + 0.0:.{decimals}f}"

    return [written(cell).replace("-", "−") for cell in cells]


def _written(rows: Sequence[Sequence[Cell]], most_digits: int) -> list[list[str]]:
    columns = [written_column(column, most_digits) for column in zip(*rows, strict=True)]
    return [list(row) for row in zip(*columns, strict=True)]


def heading_of(key: str) -> str:
    """A key of `run.table`, or a word in one of its cells, as a book would print it."""
    heading = re.sub(r"\bx([cn])\b", r"x_\1", key).replace("alpha", "α")
    for function_key, name in zip(FUNCTION_KEYS[:0:-1], FUNCTION_NAMES[:0:-1], strict=True):
        heading = heading.replace(f"{function_key}(", f"{name}(")
    return re.sub(r"(?<=\b[tvx])\d", lambda digit: chr(ord("₀") + int(digit[0])), heading)


# Programs rely on the keys and the words in `run.table`. Readers get the textbook's.
_TEXTBOOK_WORDS = {
    "dropped": "discarded",
    "too little gain": "too little decrease",
    "shortest": "moved by δ",
    "near end": "just inside an end",
    "retry": "longer step",
}


def for_readers(cell: Cell) -> Cell:
    return heading_of(_TEXTBOOK_WORDS.get(cell, cell)) if isinstance(cell, str) else cell


def written_iterations(walkthrough: Walkthrough) -> list[list[str]]:
    """The table of iterations, header first. It is empty if no iteration was completed."""
    table = walkthrough.table
    if not table:
        return []
    most = min(DIGITS_THAT_FIT, MOST_DIGITS[walkthrough.run.problem.arithmetic.name])
    header = [walkthrough.run.problem.kind.lettered(str(for_readers(key))) for key in table[0]]
    return [header, *_written([[for_readers(cell) for cell in row.values()] for row in table], most)]


def orders_evaluated(walkthrough: Walkthrough) -> list[int]:
    return sorted({order for point in walkthrough.points for order in point.values})


def evaluation_rows(walkthrough: Walkthrough) -> list[list[Cell]]:
    """The number of each point, its x, the values there, and why it was chosen."""
    orders = orders_evaluated(walkthrough)
    return [
        [number, point.x, *(point.values.get(order, "") for order in orders), *point.remarks]
        for number, point in enumerate(walkthrough.points, 1)
    ]


def written_evaluations(
    walkthrough: Walkthrough, names: Sequence[str] = FUNCTION_NAMES, most_digits: int = DIGITS_THAT_FIT
) -> list[list[str]]:
    """The table of evaluations, header first. `names` are the headings of f and its derivatives."""
    problem = walkthrough.run.problem
    functions = [names[order].replace("f", problem.kind.letter) for order in orders_evaluated(walkthrough)]
    header = ["n", problem.variable, *functions, *walkthrough.scene.remark_columns]
    rows = [[for_readers(cell) for cell in row] for row in evaluation_rows(walkthrough)]
    return [header, *_written(rows, min(most_digits, MOST_DIGITS[problem.arithmetic.name]))]
