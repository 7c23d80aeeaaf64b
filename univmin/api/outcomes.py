"""What a run has in common with a descent, and a race with a comparison of descents."""

from typing import TYPE_CHECKING, Any, TypeVar

from univmin.api.exportable import Exportable
from univmin.solving.events import Status

if TYPE_CHECKING:
    from univmin.analysis.racing.race import RaceRecord
    from univmin.descending.race import DescentRace
    from univmin.descending.record import DescentRecord
    from univmin.solving.record import Record

_One = TypeVar("_One", bound="Record | DescentRecord")
_Several = TypeVar("_Several", bound="RaceRecord | DescentRace")


class Outcome(Exportable[_One]):
    @property
    def fun(self) -> float:
        """The user's own f at x, also when maximizing."""
        return self._record.fun

    @property
    def status(self) -> Status:
        return self._record.status

    @property
    def success(self) -> bool:
        return self.status.success

    @property
    def message(self) -> str:
        return self._record.message

    @property
    def remarks(self) -> tuple[str, ...]:
        """What was noticed on the way, such as reversed bounds."""
        return self._record.remarks

    @property
    def nfev(self) -> int:
        """In a descent, with those that found the brackets."""
        return self._record.nfev

    @property
    def njev(self) -> int:
        """In a descent, gradients for the directions and slopes for the searches."""
        return self._record.njev

    @property
    def nhev(self) -> int:
        return self._record.nhev


class Comparison(Exportable[_Several]):
    @property
    def table(self) -> list[dict[str, Any]]:
        """One row for each entrant. `error` and `cost_to_accuracy` are None where there is none."""
        return self._record.table

    @property
    def remarks(self) -> tuple[str, ...]:
        """How the errors were measured, and how the problem was handed to each entrant."""
        return self._record.remarks
