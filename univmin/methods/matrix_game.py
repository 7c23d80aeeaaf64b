"""The graphical method for a game with two rows or two columns. See docs/methods/matrix-games.md."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, cast

import numpy as np

from univmin.base.rationals import format_fraction
from univmin.methods.minimax import MinimaxSlide, MinimaxStart, descend
from univmin.solving.events import Status
from univmin.solving.matrix_game import PROBABILITIES, GameEnvelope
from univmin.solving.messages import worded
from univmin.solving.problem import Problem
from univmin.solving.reasons import Reason
from univmin.solving.record import Record

VALUE_DIGITS = 7


@dataclass(frozen=True)
class Solution:
    value: float
    # Each player's probabilities.
    rows: tuple[float, ...]
    columns: tuple[float, ...]
    # The one or two lines that the opponent plays, each with its probability.
    mixture: dict[int, float]
    # Whether still other lines pass through the answer, so that the opponent has a choice of mixtures.
    has_other_mixtures: bool


def solution_at(game: GameEnvelope, arrival: Any) -> Solution:
    """From the event by which the descent reached its last point."""
    if isinstance(arrival, MinimaxSlide):
        probability = game.exact_crossing(arrival.along, arrival.onto)
        before, after = (game.exact_slopes[line] for line in (arrival.along, arrival.onto))
        # These shares make the mixture of the two lines horizontal.
        shares = {arrival.along: after / (after - before), arrival.onto: before / (before - after)}
    else:
        probability = Fraction(arrival.t)
        shares = {arrival.top if isinstance(arrival, MinimaxStart) else arrival.along: Fraction(1)}
    mixture = {line: float(share) for line, share in sorted(shares.items()) if share}
    value = game.exact_height(next(iter(shares)), probability)
    lines = range(len(game.slopes))
    has_others = len(mixture) > 1 and sum(game.exact_height(line, probability) == value for line in lines) > 2
    two = (float(probability), float(1 - probability))
    many = tuple(mixture.get(line, 0.0) for line in lines)
    rows, columns = (two, many) if game.has_two_rows else (many, two)
    return Solution(float(value), rows, columns, mixture, has_others)


def solution_of(run: Record) -> Solution:
    return solution_at(cast(GameEnvelope, run.problem.f), run.events[-2])


def strategy_in_words(names: Sequence[str], probabilities: Sequence[float]) -> str:
    """Such as "row 1 with probability 3/5 and row 2 with 2/5". At most two are ever played."""
    used = [(name, share) for name, share in zip(names, probabilities, strict=True) if share]
    if len(used) == 1:
        return f"only {used[0][0]}"
    (first, share), (second, rest) = used
    return f"{first} with probability {format_fraction(share)} and {second} with {format_fraction(rest)}"


def dominated_lines(game: GameEnvelope) -> dict[int, int]:
    """Each of the opponent's strategies that is never better than some other, with an undominated such one.

    Of identical strategies, the first counts as undominated.
    """
    gains = game.sign * game.ends
    dominated = {}
    # In this order a strategy can be dominated only by an earlier one, and then by the best so far at 0.
    order = np.lexsort((-gains[:, 1], -gains[:, 0])).tolist()
    best = order[0]
    for line in order[1:]:
        if gains[line, 1] <= gains[best, 1]:
            dominated[line] = best
        else:
            best = line
    return dict(sorted(dominated.items()))


def dominated_by_mixtures(game: GameEnvelope) -> dict[int, tuple[int, int]]:
    """Each line that no single other dominates and that never touches the envelope, with two that meet there.

    Its slope lies between theirs, so some mixture of the two is parallel to it, and better.
    """
    pieces = game.pieces.tolist()
    slopes = [game.sign * game.exact_slopes[line] for line in pieces]
    dominated = {}
    for line in sorted(set(range(len(game.slopes))) - {*pieces, *dominated_lines(game)}):
        place = bisect_left(slopes, game.sign * game.exact_slopes[line])
        left, right = pieces[place - 1 : place + 1]
        corner = game.exact_crossing(left, right)
        if game.exact_height(line, corner) != game.exact_height(left, corner):
            dominated[line] = min(left, right), max(left, right)
    return dominated


def dominated_of_the_two(game: GameEnvelope) -> int | None:
    """0 or 1, if that one of the two strategies is never better than the other."""
    losses = game.sign * game.slopes
    if (losses <= 0).all():
        return 1
    return 0 if (losses >= 0).all() else None


def saddle_points(game: GameEnvelope) -> list[tuple[int, int]]:
    """The row and column of each payoff that is the least in its row and the greatest in its column."""
    payoffs = np.array(game.payoffs)
    is_saddle = (payoffs == payoffs.min(axis=1, keepdims=True)) & (payoffs == payoffs.max(axis=0))
    return [(row, column) for row, column in np.argwhere(is_saddle).tolist()]


def solve_game(problem: Problem) -> Record:
    """The envelope is followed from probability 0."""
    game = cast(GameEnvelope, problem.f)
    events, ending = descend(game, 0.0, PROBABILITIES)
    solution = solution_at(game, events[-1])
    details = {
        "value": format_fraction(solution.value, VALUE_DIGITS),
        "rows": strategy_in_words(game.row_names, solution.rows),
        "columns": strategy_in_words(game.column_names, solution.columns),
    }
    ending = ending.because(Status.CONVERGED, Reason.GAME_SOLVED)._replace(line="done", details=details)
    return Record(problem, (*events, worded(ending)))
