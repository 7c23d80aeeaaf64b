"""The tables of a descent and of a race of descents, as a reader sees them."""

from collections.abc import Sequence
from typing import Any

from univmin.base.wording import format_number, vector
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.teaching.tables import written_column

# A row holds four vectors, so each number is short.
_DIGITS = 5
_DECIMALS = 6
# A column whose largest number is between these is written with decimals.
_PLAIN_SIZES = (1e-2, 1e5)
_HEADINGS = {
    "point": "point p",
    "gradient": "gradient ∇f",
    "direction": "direction d",
    "alpha": "α",
    "new_point": "new point",
    "f": "f there",
}


def _numbers(values: Sequence[float]) -> list[str]:
    """A column that falls towards 0 keeps its decimals, as in a book, and does not turn to exponents."""
    if not _PLAIN_SIZES[0] < max(map(abs, values)) < _PLAIN_SIZES[1]:
        return written_column(values, _DIGITS)
    rounded = [round(value, _DECIMALS) + 0.0 for value in values]
    decimals = next(
        count for count in range(_DECIMALS + 1) if all(round(each, count) == each for each in rounded)
    )
    return [f"{value:.{decimals}f}".replace("-", "−") for value in rounded]


def _column(cells: Sequence[Any]) -> list[str]:
    """Each coordinate of a column of vectors has a precision of its own."""
    if not isinstance(cells[0], tuple):
        return _numbers(cells)
    parts = (_numbers(coordinates) for coordinates in zip(*cells, strict=True))
    return [f"({', '.join(coordinates)})" for coordinates in zip(*parts, strict=True)]


def written_lines(descent: DescentRecord) -> list[list[str]]:
    """Header first. Powell's directions use no gradient, and so have no column for it."""
    table = descent.table
    keys = [key for key, cell in table[0].items() if cell is not None] if table else ["line"]
    columns = [_column([row[key] for row in table]) for key in keys if table]
    return [[_HEADINGS.get(key, key) for key in keys], *map(list, zip(*columns, strict=True))]


def written_results(race: DescentRace) -> list[list[str]]:
    """Header first."""
    goal = f"error {format_number(race.accuracy, 1)}" if race.accuracy else "the goal"
    header = [
        "line search",
        "lines",
        "evaluations",
        "point",
        "error in f",
        f"evaluations to reach {goal}",
        "outcome",
    ]
    rows = [
        [
            descent.problem.search.title,
            str(row["lines"]),
            str(row["cost"]),
            vector(row["x"], _DIGITS),
            "none" if row["error"] is None else format_number(row["error"], 2),
            "not reached" if row["cost_to_accuracy"] is None else str(row["cost_to_accuracy"]),
            descent.outcome,
        ]
        for descent, row in zip(race.descents, race.table, strict=True)
    ]
    return [header, *rows]


def written_table(result: DescentRecord | DescentRace) -> list[list[str]]:
    return written_lines(result) if isinstance(result, DescentRecord) else written_results(result)
