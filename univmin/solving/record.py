"""The plain record of a finished run: its problem, its events, and what is read off them."""

import math
from dataclasses import dataclass
from typing import cast

from univmin.base.arithmetic import midpoint
from univmin.base.lazy import lazy
from univmin.base.wording import oriented
from univmin.solving.events import Bracket, Evaluation, Event, Finished, Point, Status
from univmin.solving.messages import heading
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.problem import Problem


@dataclass(frozen=True, repr=False, eq=False)
class Record:
    problem: Problem
    events: tuple[Event, ...]

    @property
    def last(self) -> Finished:
        return cast(Finished, self.events[-1])

    @lazy
    def calls(self) -> list[Evaluation]:
        return [event for event in self.events if type(event) is Evaluation]

    @property
    def method(self) -> str:
        return self.problem.method

    @property
    def x(self) -> float:
        return self.last.x

    @property
    def fun(self) -> float:
        """The user's own f at x, also when maximizing."""
        if self.last.fun == math.inf:
            return next((value for x, value in self.evaluations if x == self.x), math.nan)
        return self.problem.sign * self.last.fun

    @property
    def point(self) -> tuple[float, ...] | None:
        return self.problem.kind.point_at(self.problem.f, self.x)

    @property
    def jac(self) -> float | None:
        return next((call.value for call in self.calls if call.order == 1 and call.x == self.x), None)

    @property
    def status(self) -> Status:
        return self.last.status

    @property
    def success(self) -> bool:
        return self.status.success

    @property
    def outcome(self) -> str:
        """The status as a heading."""
        return oriented(heading(self.last), self.problem.maximize)

    @property
    def message(self) -> str:
        return self.problem.kind.lettered(oriented(self.last.reason, self.problem.maximize))

    @property
    def bracket(self) -> Bracket | None:
        return self.last.bracket

    @property
    def middle(self) -> float | None:
        if self.bracket is None or not all(map(math.isfinite, self.bracket)):
            return None
        return midpoint(*self.bracket)

    @property
    def remarks(self) -> tuple[str, ...]:
        return self.problem.remarks

    @lazy
    def evaluations(self) -> list[Point]:
        return self.problem.kind.points_visited(self.events, self.problem.sign)

    @property
    def nfev(self) -> int:
        return len(self.evaluations)

    @property
    def njev(self) -> int:
        return sum(call.order == 1 for call in self.calls)

    @property
    def nhev(self) -> int:
        return sum(call.order == 2 for call in self.calls)

    @property
    def counts(self) -> dict[str, int]:
        """Evaluations of each of f, f′ and f″ that was evaluated at all."""
        counts = zip(FUNCTION_NAMES, (self.nfev, self.njev, self.nhev), strict=True)
        return {name: count for name, count in counts if count}
