"""A game: the learner chooses the points on a hidden function, and the methods get the same budget."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from univmin.analysis.racing.race import RaceRecord
from univmin.base.errors import InputError
from univmin.base.wording import format_number, interval, suggestion
from univmin.methods import METHODS
from univmin.methods.learner import GameStart, hint, judge
from univmin.reading.formulas import formula
from univmin.solving.driver import solve
from univmin.solving.events import Evaluation, Event, Finished, Point, Status
from univmin.solving.problem import Problem
from univmin.solving.record import Record
from univmin.teaching.game import opponent
from univmin.teaching.game.hidden import BOUNDS, hidden_function

KINDS = {
    "smooth": "One smooth valley",
    "kinked": "One valley with a kink",
    "valleys": "Many valleys",
    "opponent": "An opponent",
}
BUDGETS = range(4, 21)
# Probes nearer than this are the same probe: their values would differ only by rounding.
NEAREST = 1e-6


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
        self.text, lipschitz = ("", None) if kind == "opponent" else hidden_function(kind, seed)
        self.start = GameStart("start", *BOUNDS, budget, lipschitz)
        self.points: list[Point] = []
        self.events: list[Event] = [self.start]
        f = self._function(self.points)
        for x in probes[:budget]:
            self._check(x)
            self.events += [Evaluation("evaluate", x, f(x), 0), judge(self.start, self.points)]
        self.over = len(self.points) == budget
        if hints and not self.over:
            self.events.append(hint(self.start, self.points))
        self.run = self._record()

    def _function(self, points: list[Point]) -> Callable[[float], float]:
        """f for one player, who leaves each evaluation in `points`. The opponent's answers depend on them."""

        def f(x: float) -> float:
            points.append((x, formula(self.text)(x) if self.text else opponent.answer(self.start, points, x)))
            return points[-1][1]

        return f

    def _check(self, x: float) -> None:
        if not BOUNDS[0] <= x <= BOUNDS[1]:
            raise InputError(f"The probe {format_number(x)} is outside the interval {interval(*BOUNDS)}.")
        if any(abs(x - other) < NEAREST for other, _ in self.points):
            raise InputError(f"f is already known at {format_number(x, 7)}. Choose another point.")

    def _record(self) -> Record:
        """Until the end it has no f, so that nothing of the curve can reach the browser."""
        f = formula(self.text or opponent.revealed(self.start, self.points)) if self.over else None
        proved = judge(self.start, self.points) if self.points else None
        best, bracket = (proved.best, (proved.a, proved.b)) if proved else ((math.nan, math.nan), BOUNDS)
        status, reason = (
            (Status.COMPLETED, "The budget is spent.")
            if self.over
            else (Status.STOPPED, "The game is not over.")
        )
        problem = Problem("play", (f,), BOUNDS, {"name": "You"}, max_evals=self.start.budget)
        return Record(problem, (*self.events, Finished("done", status, reason, *best, bracket)))

    def _rival(self, name: str, f: Any) -> Record:
        budget = self.start.budget
        at_equal_cost: dict[str, dict[str, Any]] = {
            "golden": {"iterations": budget - 1, "strict": False},
            "fibonacci": {"n": budget, "strict": False},
            "brent": {"iterations": budget - 1},
            "grid": {"n": budget},
            "shubert": {"iterations": budget - 3, "lipschitz": self.start.lipschitz},
        }
        return solve(METHODS[name], f, bounds=BOUNDS, max_evals=budget, **at_equal_cost[name])

    @property
    def rivals(self) -> list[str]:
        return (
            ["grid", "golden", "brent", "shubert"]
            if self.start.lipschitz
            else ["golden", "fibonacci", "brent"]
        )

    def race(self) -> RaceRecord:
        return RaceRecord(
            (self.run, *(self._rival(name, self.run.problem.f) for name in self.rivals[:3])), 0.1
        )

    def standings(self) -> list[tuple[str, float, float]]:
        """Each player's best value, and how much of the interval can still hold the minimum.

        Each method meets the opponent for itself, and all are judged as the learner is.
        """
        players = {"You": self.points}
        for name in self.rivals:
            points = players[METHODS[name].title] = []
            self._rival(name, self._function(points))
        proved = {name: judge(self.start, points) for name, points in players.items()}
        return [(name, p.best[1], sum(b - a for a, b in p.stretches)) for name, p in proved.items()]

    @property
    def guarantee(self) -> float:
        """The width that Fibonacci search leaves of any single valley, but for its last gap."""
        return (BOUNDS[1] - BOUNDS[0]) / opponent.fibonacci(self.start.budget)
