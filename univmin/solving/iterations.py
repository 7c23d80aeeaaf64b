"""The two ways in which books end a run: after N iterations, or at a relative error in per cent."""

import math
from typing import Any, NamedTuple

from univmin.base.arithmetic import Arithmetic, midpoint
from univmin.base.wording import counted
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.method import Method
from univmin.solving.reasons import Qualifier, Reason


@event
class ErrorEstimated(NamedTuple):
    """After an iteration: `error` is how far the answer x may be off, or how far the last point moved."""

    line: str
    x: float
    error: float

    @property
    def percent(self) -> float:
        if self.x:
            return 100 * self.error / abs(self.x)
        return math.inf if self.error else 0.0


class _Progress:
    """What a run has found so far, as seen from outside."""

    def __init__(self, method: Method, bounds: Bracket | None, arithmetic: Arithmetic) -> None:
        self.method = method
        self.arithmetic = arithmetic
        self.bracket = bounds if method.brackets else None
        self.best = self.latest = self.before = (math.nan, math.inf)

    def note(self, item: Any, value: Any) -> None:
        if type(item) is Need and item.order == 0:
            self.before = self.latest
            self.latest = (item.x, value)
            self.best = self.latest if value <= self.best[1] else self.best
        elif hasattr(item, "a"):
            self.bracket = item.a, item.b

    def answer(self) -> Point:
        """Its value is NaN where f has not been evaluated."""
        if self.method.answer == "middle" and self.bracket:
            return float(self.arithmetic.real(midpoint(*self.bracket))), math.nan
        return self.latest if self.method.answer == "latest" else self.best

    def estimate(self) -> ErrorEstimated:
        """The bracket bounds the error. Where a fit closes in without it, the last step estimates it."""
        if self.bracket and not self.method.order:
            x, _ = self.answer()
            return ErrorEstimated("done", x, max(x - self.bracket[0], self.bracket[1] - x))
        return ErrorEstimated("done", self.latest[0], abs(self.latest[0] - self.before[0]))

    def finish(self, status: Status, reason: Reason) -> Search:
        x, fx = self.answer()
        if math.isnan(fx):
            fx = yield Need("done", x)
        return Ending("done", status, reason, x, fx, self.bracket)


def _own_end(search: Search) -> Ending | None:
    """The method's verdict, if it has one without another step."""
    try:
        next(search)
    except StopIteration as end:
        last: Ending = end.value
        return last
    return None


def stopped_as_books_do(
    search: Search,
    method: Method,
    bounds: Bracket | None,
    arithmetic: Arithmetic,
    iterations: int | None = None,
    percent: float | None = None,
) -> Search:
    progress = _Progress(method, bounds, arithmetic)
    value = None
    done = 0
    while done != iterations:
        try:
            item = search.send(value)
        except StopIteration as end:
            last: Ending = end.value
            return last
        value = yield item
        progress.note(item, value)
        if not method.ends_iteration(item):
            continue
        done += 1
        if percent is not None:
            yield (estimate := progress.estimate())
            if estimate.percent <= percent and progress.answer()[1] != math.inf:
                return (yield from progress.finish(Status.CONVERGED, Reason.WITHIN_PERCENT))

    asked = counted(done, "iteration")
    own = _own_end(search)
    if own and own.status.success:
        return own._replace(status=Status.COMPLETED).qualified(Qualifier.LAST_ITERATION, iterations=asked)
    if own and progress.answer()[1] == math.inf:
        return own
    last = yield from progress.finish(Status.COMPLETED, Reason.ITERATIONS_DONE)
    return last._replace(details={"iterations": asked})
