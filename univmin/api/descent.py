"""A descent, and a race of descents, as users hold them."""

from collections.abc import Sequence
from typing import Any

from univmin.api.outcomes import Comparison, Outcome
from univmin.api.run import Run
from univmin.descending.race import DescentRace, descent_or_race
from univmin.descending.record import DescentRecord
from univmin.reading.formulas import Vector


class Descent(Outcome[DescentRecord]):
    @property
    def path(self) -> list[Vector]:
        """The start, and then the point after each line."""
        return list(self._record.path)

    @property
    def runs(self) -> list[Run]:
        """The search on each line. If no bracket was found for it, the search for a bracket."""
        return [Run(line.runs[-1]) for line in self._record.lines]

    @property
    def x(self) -> Vector:
        return self._record.path[-1]

    @property
    def table(self) -> list[dict[str, Any]]:
        """One dict for each line: its point, gradient, direction and alpha, the new point, and f there."""
        return self._record.table

    def __repr__(self) -> str:
        said = f"x={self.x!r}, fun={self.fun!r}, status={self.status}, lines={len(self._record.lines)}"
        return f"Descent({said}, nfev={self.nfev})"


class Descents(Comparison[DescentRace]):
    """One descent with each of several line searches."""

    @property
    def descents(self) -> list[Descent]:
        return list(map(Descent, self._record.descents))

    @property
    def accuracy(self) -> float | None:
        """The error in f at which the costs are compared."""
        return self._record.accuracy

    def __repr__(self) -> str:
        from univmin.exports.tables import aligned
        from univmin.teaching.descents.tables import written_results

        return aligned(written_results(self._record))


def descend(
    f: str,
    start: Sequence[float] | str,
    directions: str = "steepest",
    search: str | Sequence[str] = "brent",
    lines: int | None = None,
    maximize: bool | None = None,
    **options: float | str,
) -> Any:
    """Minimize a formula in several variables by one line search after another. Gives a `Descent`.

    `directions` is "steepest", "newton" or "powell". With two to four names for `search`, it gives
    `Descents`, which compares them. The options tol, c1, c2 and shrink go to the searches that take them.
    """
    result = descent_or_race(f, start, directions, search, lines, maximize, options)
    return Descent(result) if isinstance(result, DescentRecord) else Descents(result)
