"""A game: the learner chooses the points on a hidden function, and the methods get the same budget."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from univmin.analysis.racing.race import RaceRecord
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.wording import format_number, interval, suggestion
from univmin.methods import METHODS, title_of
from univmin.methods.golden import KEPT
from univmin.methods.learner import GameStart, hint, judge
from univmin.reading.formulas import formula
from univmin.solving.driver import solve
from univmin.solving.events import Evaluation, Event, Finished, Point, Status
from univmin.solving.problem import Problem
from univmin.solving.record import Record
from univmin.teaching.game import opponent
from univmin.teaching.game.hidden import BOUNDS, hidden_function

KINDS = {
    "smooth": "Unimodal and smooth",
    "kinked": "Unimodal with a kink",
    "valleys": "Many local minima",
    "opponent": "An opponent",
}
BUDGETS = range(4, 21)
# Points nearer than this are the same point: their values would differ only by rounding.
NEAREST = 1e-6
# The error in x at which the race compares the players' costs.
RACE_ACCURACY = 0.1
BUDGET_SPENT = "The budget is spent."


class Standing(NamedTuple):
    player: str
    best_value: float
    # The total length of the parts of the interval that can still hold the minimum.
    uncertainty: float


class Game:
    def __init__(
        self, kind: str, seed: int, budget: int, probes: Sequence[float], hints: bool = False
    ) -> None:
        if kind not in KINDS:
            raise InputError(f"There is no game called {kind[:40]!r}. {suggestion(kind, KINDS)}")
        if budget not in BUDGETS:
            raise InputError(
                f"The budget must be from {BUDGETS[0]} to {BUDGETS[-1]} evaluations, not {budget}."
            )
        # The opponent has no formula until the game is over.
        self.text, lipschitz = ("", None) if kind == "opponent" else hidden_function(kind, seed)
        self.start = GameStart("start", *BOUNDS, budget, lipschitz)
        self.points: list[Point] = []
        self.events: list[Event] = [self.start]
        for x in probes[:budget]:
            self._check(x)
            value = self._value_at(x)
            self.points.append((x, value))
            self.events += [Evaluation("evaluate", x, value, 0), judge(self.start, self.points)]
        self.over = len(self.points) == budget
        if hints and not self.over:
            self.events.append(hint(self.start, self.points))
        self.run = self._record()

    def _value_at(self, x: float) -> float:
        if self.text:
            return formula(self.text)(x)
        return opponent.answer(self.start, self.points, x)

    def _check(self, x: float) -> None:
        if not BOUNDS[0] <= x <= BOUNDS[1]:
            raise InputError(f"The point {format_number(x)} is outside the interval {interval(*BOUNDS)}.")
        if any(abs(x - other) < NEAREST for other, _ in self.points):
            raise InputError(f"f is already known at {format_number(x, 7)}. Choose another point.")

    def _record(self) -> Record:
        """Until the end it has no f, so that nothing of the curve can reach the browser."""
        best = (math.nan, math.nan)
        bracket = BOUNDS
        if self.points:
            proved = judge(self.start, self.points)
            best = proved.best
            bracket = (proved.a, proved.b)
        if self.over:
            f = formula(self.text or opponent.revealed(self.start, self.points))
            end = Finished("done", Status.COMPLETED, BUDGET_SPENT, *best, bracket)
        else:
            f = None
            end = Finished("done", Status.STOPPED, "The game is not over.", *best, bracket)
        problem = Problem("play", (f,), BOUNDS, {"name": "You"}, max_evals=self.start.budget)
        return Record(problem, (*self.events, end))

    def _rivals(self) -> dict[str, dict[str, Any]]:
        """Each method, with the options that make it plan for the budget and spend exactly that."""
        budget = self.start.budget
        reductions = budget - 1
        # Between the widths that the last two reductions leave, so that it asks for just those reductions.
        tolerance = (BOUNDS[1] - BOUNDS[0]) * KEPT ** (reductions - 0.5)
        golden = {"iterations": reductions, "tol": tolerance, "strict": False}
        # The budget ends its run, and no tolerance.
        brent = {"iterations": budget - 1, "tol": 0}
        if self.start.lipschitz:
            return {"grid": {"n": budget}, "golden": golden, "brent": brent}
        return {"golden": golden, "fibonacci": {"n": budget, "strict": False}, "brent": brent}

    def _run_of(self, name: str, options: dict[str, Any]) -> Record:
        run = solve(METHODS[name], self.run.problem.f, bounds=BOUNDS, max_evals=self.start.budget, **options)
        if run.status is not Status.COMPLETED:
            return run
        # The method would speak of the iterations that were asked for, but the learner asked for none.
        return Record(run.problem, (*run.events[:-1], run.last._replace(reason=BUDGET_SPENT)))

    @lazy
    def race(self) -> RaceRecord:
        """The finished game, against the methods on the function that it revealed."""
        rivals = (self._run_of(name, options) for name, options in self._rivals().items())
        return RaceRecord((self.run, *rivals), RACE_ACCURACY)

    def standings(self) -> list[Standing]:
        """What each run of the race has proved, the learner's first. All are judged as the learner is."""
        return [self.standing_of(run) for run in self.race.runs]

    def standing_of(self, run: Record) -> Standing:
        proved = judge(self.start, run.evaluations)
        return Standing(title_of(run), proved.best[1], sum(b - a for a, b in proved.stretches))

    @property
    def guarantee(self) -> float:
        """The bracket that Fibonacci search leaves on any unimodal function, but for its last gap."""
        return (BOUNDS[1] - BOUNDS[0]) / opponent.fibonacci(self.start.budget)
