"""A finished run: its problem, its events, and everything that is read off them."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, cast

from univmin.driver import DERIVATIVE_NAMES
from univmin.events import Bracket, Evaluation, Event, Finished, Point, Status
from univmin.exportable import Exportable
from univmin.lazy import lazy
from univmin.wording import oriented

if TYPE_CHECKING:
    from univmin.problem import Problem


@dataclass(frozen=True, repr=False, eq=False)
class Run(Exportable):
    _problem: "Problem"
    events: tuple[Event, ...]

    @property
    def _last(self) -> Finished:
        return cast(Finished, self.events[-1])

    @lazy
    def _calls(self) -> list[Evaluation]:
        return [event for event in self.events if type(event) is Evaluation]

    @property
    def method(self) -> str:
        return self._problem.method

    @property
    def x(self) -> float:
        return self._last.x

    @property
    def fun(self) -> float:
        """The user's own f at x, also when maximizing."""
        if self._last.fun == math.inf:
            return next((value for x, value in self.evaluations if x == self.x), math.nan)
        return self._problem.sign * self._last.fun

    @property
    def jac(self) -> float | None:
        """f′(x), if the method evaluated it."""
        return next((call.value for call in self._calls if call.order == 1 and call.x == self.x), None)

    @property
    def status(self) -> Status:
        return self._last.status

    @property
    def success(self) -> bool:
        return self.status.success

    @property
    def message(self) -> str:
        return oriented(self._last.reason, self._problem.maximize)

    @property
    def bracket(self) -> Bracket | None:
        """The last bracket; for minimax, the whole interval of minimizers."""
        return self._last.bracket

    @property
    def remarks(self) -> tuple[str, ...]:
        """What was noticed about the input, such as reversed bounds."""
        return self._problem.remarks

    @property
    def evaluations(self) -> list[Point]:
        """Every (x, f(x)), in order."""
        return list(self._points)

    @lazy
    def _points(self) -> list[Point]:
        if self.method == "minimax":
            from univmin.methods.minimax import visited

            return visited(self.events)
        return [(call.x, call.value) for call in self._calls if call.order == 0]

    @property
    def nfev(self) -> int:
        return len(self._points)

    @property
    def njev(self) -> int:
        return sum(call.order == 1 for call in self._calls)

    @property
    def nhev(self) -> int:
        return sum(call.order == 2 for call in self._calls)

    @property
    def _counts(self) -> dict[str, int]:
        """Evaluations of each of f, f′ and f″ that was evaluated at all."""
        counts = zip(DERIVATIVE_NAMES, (self.nfev, self.njev, self.nhev), strict=True)
        return {name: count for name, count in counts if count}

    def _script(self) -> dict[str, Any]:
        from univmin.scenes.script import run_script

        return run_script(self)

    def _saved(self) -> dict[str, Any]:
        from univmin.exports.saved import run_data

        return run_data(self)

    def _spreadsheet(self) -> list[list[Any]]:
        from univmin.exports.tables import evaluation_rows

        return evaluation_rows(self)

    def __repr__(self) -> str:
        return f"Run({self.method}: x={self.x!r}, fun={self.fun!r}, status={self.status}, nfev={self.nfev})"
