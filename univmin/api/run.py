"""A finished run, as users hold it."""

from univmin.api.exportable import Exportable
from univmin.solving.events import Bracket, Event, Point, Status
from univmin.solving.record import Record


class Run(Exportable[Record]):
    @property
    def method(self) -> str:
        return self._record.method

    @property
    def x(self) -> float:
        return self._record.x

    @property
    def fun(self) -> float:
        """The user's own f at x, also when maximizing."""
        return self._record.fun

    @property
    def point(self) -> tuple[float, ...] | None:
        """On a line through a surface, x is the step α and this is p + α·d. Otherwise it is None."""
        return self._record.point

    @property
    def jac(self) -> float | None:
        """f′(x), if the method evaluated it."""
        return self._record.jac

    @property
    def status(self) -> Status:
        return self._record.status

    @property
    def success(self) -> bool:
        return self._record.success

    @property
    def message(self) -> str:
        return self._record.message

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
    def remarks(self) -> tuple[str, ...]:
        """What was noticed about the input, such as reversed bounds."""
        return self._record.remarks

    @property
    def events(self) -> tuple[Event, ...]:
        return self._record.events

    @property
    def evaluations(self) -> list[Point]:
        """Every (x, f(x)), in order."""
        return list(self._record.evaluations)

    @property
    def nfev(self) -> int:
        return self._record.nfev

    @property
    def njev(self) -> int:
        return self._record.njev

    @property
    def nhev(self) -> int:
        return self._record.nhev

    def __repr__(self) -> str:
        return f"Run({self.method}: x={self.x!r}, fun={self.fun!r}, status={self.status}, nfev={self.nfev})"
