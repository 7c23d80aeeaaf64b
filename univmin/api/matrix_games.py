"""A two-person zero-sum game, solved by the graphical method."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from univmin.api.run import Run
from univmin.base.rationals import format_fraction
from univmin.methods.matrix_game import VALUE_DIGITS, solution_of, solve_game
from univmin.solving.matrix_game import pose_game


@dataclass(frozen=True, repr=False)
class SolvedGame:
    # What the row player wins on average, when both play their best.
    value: float
    # The probability with which each row is played, and each column.
    rows: tuple[float, ...]
    columns: tuple[float, ...]
    # The way along the envelope, with the usual tables and exports.
    run: Run

    def __repr__(self) -> str:
        rows, columns = (", ".join(map(format_fraction, shares)) for shares in (self.rows, self.columns))
        value = format_fraction(self.value, VALUE_DIGITS).replace("−", "-")
        return f"SolvedGame(value={value}, rows=({rows}), columns=({columns}))"


def matrix_game(payoffs: Iterable[Iterable[Any]] | str | bytes) -> SolvedGame:
    """Solve a game with two rows or two columns. A payoff is what the column player pays the row player.

    Give rows of numbers, or the matrix as text or as a file's bytes, with or without labels.
    """
    record = solve_game(pose_game(payoffs))
    solution = solution_of(record)
    return SolvedGame(solution.value, solution.rows, solution.columns, Run(record))
