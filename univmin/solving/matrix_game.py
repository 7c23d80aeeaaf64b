"""A two-person zero-sum game as an envelope of lines. See docs/methods/matrix-games.md.

One player has two strategies, and plays the first with some probability. Each strategy of the opponent is a
line in that probability. The lines are held as exact fractions, so rounding never decides a tie.
"""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.rationals import as_meant, format_fraction
from univmin.base.wording import counted, format_number
from univmin.reading.linefiles import read_payoffs
from univmin.solving.envelope import Envelope, Floats, Lines, on_top
from univmin.solving.kinds import ReadField
from univmin.solving.options import as_number
from univmin.solving.problem import Problem

PROBABILITIES = (0.0, 1.0)
LONGEST_LABEL = 24
_FEW_DECIMALS = 6
_PAYOFFS_LISTED = 16
_PAYOFF_DIGITS = 10
_FORM = "The payoffs must be rows of numbers, such as [[2, -1], [0, 3]], or text."
# ‹ and › have a meaning in the sentences that a label goes into.
_NOT_IN_A_LABEL = re.compile(r"[‹›|\s\x00-\x1f]+")
# Three letters in a row, which are no Roman numeral.
_WORD = re.compile(r"(?![IVXivx]{3})[^\W\d_]{3}")


def _check_size(rows: int, columns: int) -> None:
    if not rows or not columns:
        raise InputError(f"There are no payoffs. {_FORM}")
    if 2 not in (rows, columns):
        raise InputError(
            f"This game has {counted(rows, 'row')} and {counted(columns, 'column')}. "
            "The graphical method needs exactly two rows or two columns, so that one probability "
            "describes a player’s strategy. "
            "Remove any dominated strategies, or solve the game by linear programming."
        )
    if max(rows, columns) > limits.STRATEGIES:
        raise InputError(
            f"A player has {max(rows, columns):,} strategies; the limit is {limits.STRATEGIES:,}."
        )


def _payoff(given: object, row: int, column: int) -> float:
    name = f"The payoff in row {row + 1}, column {column + 1}"
    payoff = as_number(given, name)
    if abs(payoff) > limits.COEFFICIENT:
        raise InputError(f"{name} must be no larger in size than {limits.COEFFICIENT:g}.")
    return payoff + 0.0


def _matrix(payoffs: Any) -> list[list[float]]:
    try:
        given = list(np.asarray(payoffs) if hasattr(payoffs, "__array__") else payoffs)
        if any(isinstance(row, str | bytes) for row in given):
            raise TypeError
        rows = [list(row) for row in given]
    except TypeError:
        raise InputError(_FORM) from None
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(f"Row {number} has {counted(len(row), 'payoff')}, but row 1 has {len(rows[0])}.")
    _check_size(len(rows), len(rows[0]) if rows else 0)
    return [[_payoff(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(rows)]


def _labels(given: Sequence[str], count: int) -> tuple[str, ...]:
    """The user's, if there is a different one for each strategy. Otherwise numbers from 1."""
    tidied = (_NOT_IN_A_LABEL.sub(" ", label).strip() for label in given)
    labels = tuple(text if len(text) <= LONGEST_LABEL else f"{text[: LONGEST_LABEL - 1]}…" for text in tidied)
    if len(set(labels)) == len(labels) == count and all(labels):
        return labels
    return tuple(str(number) for number in range(1, count + 1))


def _names(noun: str, labels: Sequence[str], opposing: Sequence[str]) -> list[str]:
    """Such as "column II". Words such as "Advertise" need no noun, unless the other player has them too."""
    are_words = all(_WORD.search(label) for label in labels) and not set(labels) & set(opposing)
    return [label if are_words else f"{noun} {label}" for label in labels]


def _rounded(probability: Fraction) -> float:
    """What lies strictly between 0 and 1 stays so. What lies outside matters only by its side."""
    if 0 < probability < 1:
        return min(max(float(probability), math.ulp(0.0)), math.nextafter(1.0, 0.0))
    if probability in (0, 1):
        return float(probability)
    return -1.0 if probability < 0 else 2.0


class GameEnvelope(Envelope):
    """What the player with two strategies can count on. In a 2 × 2 game, that is the row player."""

    def __init__(
        self, payoffs: Any, row_labels: Sequence[str] = (), column_labels: Sequence[str] = ()
    ) -> None:
        self.payoffs = _matrix(payoffs)
        self.row_labels = _labels(row_labels, len(self.payoffs))
        self.column_labels = _labels(column_labels, len(self.payoffs[0]))
        self.row_names = _names("row", self.row_labels, self.column_labels)
        self.column_names = _names("column", self.column_labels, self.row_labels)
        self.has_two_rows = len(self.payoffs) == 2
        self.sign = -1 if self.has_two_rows else 1
        self.variable = "p" if self.has_two_rows else "q"
        # Each line's payoff against the first of the two strategies, and against the second.
        self.ends = np.array(self.payoffs).T if self.has_two_rows else np.array(self.payoffs)
        exact = [(as_meant(first), as_meant(second)) for first, second in self.ends.tolist()]
        self.exact_slopes = [first - second for first, second in exact]
        self.exact_intercepts = [second for _, second in exact]
        self.slopes = np.array(self.exact_slopes, dtype=float)
        self.intercepts = self.ends[:, 1]
        self.pieces = self._exact_pieces()

    def _exact_pieces(self) -> NDArray[np.intp]:
        slopes = [self.sign * slope for slope in self.exact_slopes]
        intercepts = [self.sign * intercept for intercept in self.exact_intercepts]
        # Of parallel lines only the highest counts, and of duplicates the first.
        highest: dict[Fraction, int] = {}
        for line in sorted(range(len(slopes)), key=lambda line: (slopes[line], -intercepts[line])):
            highest.setdefault(slopes[line], line)
        order = list(highest.values())
        kept = on_top([slopes[line] for line in order], [intercepts[line] for line in order])
        return np.array([order[k] for k in kept])

    @property
    def two_names(self) -> list[str]:
        """The strategies that are played with the probability, and with the rest."""
        return self.row_names if self.has_two_rows else self.column_names

    def name(self, line: int) -> str:
        return (self.column_names if self.has_two_rows else self.row_names)[line]

    @lazy
    def _has_decimals(self) -> bool:
        """Whether every payoff can be written in a few decimals. If not, the user has typed fractions."""
        return all(round(payoff, _FEW_DECIMALS) == payoff for row in self.payoffs for payoff in row)

    def written(self, payoff: float) -> str:
        """A payoff or a difference of two, in the user's own style."""
        return format_number(payoff, _PAYOFF_DIGITS) if self._has_decimals else format_fraction(payoff)

    @property
    def description(self) -> str:
        size = f"A {len(self.row_labels)} × {len(self.column_labels)} game"
        if self.ends.size > _PAYOFFS_LISTED:
            return size
        return f"{size} with payoffs [{'; '.join(', '.join(map(self.written, row)) for row in self.payoffs)}]"

    def exact_crossing(self, line: int, other: int) -> Fraction:
        gap = self.exact_intercepts[line] - self.exact_intercepts[other]
        return gap / (self.exact_slopes[other] - self.exact_slopes[line])

    def exact_height(self, line: int, probability: Fraction) -> Fraction:
        return self.exact_slopes[line] * probability + self.exact_intercepts[line]

    def crossings(self, line: int, others: NDArray[np.intp]) -> Floats:
        return np.array([_rounded(self.exact_crossing(line, other)) for other in others.tolist()])

    @lazy
    def _exact_corners(self) -> list[Fraction]:
        return [self.exact_crossing(left, right) for left, right in pairwise(self.pieces.tolist())]

    @lazy
    def corners(self) -> Floats:
        return np.array([_rounded(corner) for corner in self._exact_corners])

    @lazy
    def heights(self) -> Floats:
        """Only those of the corners from 0 to 1 mean anything."""
        places = (min(max(corner, Fraction(0)), Fraction(1)) for corner in self._exact_corners)
        return np.array(list(map(self.exact_height, self.pieces.tolist(), places)), dtype=float)

    def __call__(self, t: float) -> float:
        return float(self.exact_height(self.lines_beside(t)[0], as_meant(t)))


class MatrixGame(Lines):
    method = "matrix_game"
    variable_key = None
    own_options: ClassVar[dict[str, type]] = {}

    def describe(self, f: Any, variable: str) -> str:
        return str(f.description)

    def saved_fields(self, f: Any) -> dict[str, Any]:
        return {"payoffs": f.payoffs, "row_labels": f.row_labels, "column_labels": f.column_labels}

    def restored(self, read: ReadField) -> GameEnvelope:
        labels = (read(key, tuple[str, ...]) for key in ("row_labels", "column_labels"))
        game = GameEnvelope(read("payoffs", tuple[tuple[float, ...], ...]), *labels)
        if (
            read("maximize", bool) != game.has_two_rows
            or read("bounds", tuple[float, float]) != PROBABILITIES
        ):
            raise InputError("The file is damaged: “maximize” or “bounds” does not fit its game.")
        return game


MATRIX_GAME = MatrixGame()


def read_game(payoffs: object) -> tuple[GameEnvelope, tuple[str, ...]]:
    """From rows of numbers, text, or a file's bytes, with remarks on what was skipped or assumed."""
    if not isinstance(payoffs, str | bytes):
        return GameEnvelope(payoffs), ()
    table = read_payoffs(payoffs)
    return GameEnvelope(table.matrix, table.row_labels, table.column_labels), table.remarks


def pose_game(payoffs: object) -> Problem:
    game, remarks = read_game(payoffs)
    return Problem(
        MATRIX_GAME.method,
        (game,),
        PROBABILITIES,
        {},
        maximize=game.has_two_rows,
        remarks=remarks,
        kind=MATRIX_GAME,
    )
