"""The tables of a descent and of a race of descents, as a reader sees them."""

from collections.abc import Sequence
from typing import Any

from univmin.base.wording import format_number, vector
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.teaching.tables import written_column

# A row holds four vectors, so each number is short.
_DIGITS = 5
_HEADINGS = {
    "point": "point p",
    "gradient": "gradient ∇f",
    "direction": "direction d",
    "alpha": "α",
    "new_point": "new point",
    "f": "f there",
}


def _column(cells: Sequence[Any]) -> list[str]:
    """Each coordinate of a column of vectors has a precision of its own."""
    if not isinstance(cells[0], tuple):
        return written_column(cells, _DIGITS)
    parts = (written_column(coordinates, _DIGITS) for coordinates in zip(*cells, strict=True))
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
