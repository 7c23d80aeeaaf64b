"""A finished run, as users hold it."""

from univmin.api.outcomes import Outcome
from univmin.solving.events import Bracket, Event, Point
from univmin.solving.record import Record


class Run(Outcome[Record]):
    @property
    def method(self) -> str:
        return self._record.method

    @property
    def x(self) -> float:
        return self._record.x

    @property
    def point(self) -> tuple[float, ...] | None:
        """On a line through a surface, x is the step α and this is p + α·d. Otherwise it is None."""
        return self._record.point

    @property
    def jac(self) -> float | None:
        """f′(x), if the method evaluated it."""
        return self._record.jac

    @property
    def bracket(self) -> Bracket | None:
        """The last bracket; for minimax, the whole interval of minimizers."""
        return self._record.bracket

    @property
    def middle(self) -> float | None:
        """The middle of the last bracket, which many books take as the answer."""
        return self._record.middle

    @property
    def table(self) -> list[dict[str, float | str]]:
        """One dict for each iteration, with the columns that books use."""
        from univmin.teaching.walkthrough import Walkthrough

        return Walkthrough(self._record).table

    @property
    def events(self) -> tuple[Event, ...]:
        return self._record.events

    @property
    def evaluations(self) -> list[Point]:
        """Every (x, f(x)), in order."""
        return list(self._record.evaluations)

    def __repr__(self) -> str:
        return f"Run({self.method}: x={self.x!r}, fun={self.fun!r}, status={self.status}, nfev={self.nfev})"
