"""The plain record of a finished descent, and what is read off it."""

from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import accumulate
from typing import Any, cast

from univmin.base.lazy import lazy
from univmin.base.wording import counted, oriented
from univmin.descending.problem import DescentProblem, Directions
from univmin.reading.formulas import Line, Vector
from univmin.solving.events import Status
from univmin.solving.record import Record


class Choice(StrEnum):
    """Where a line's direction came from. The values are saved, so a name stays once it is released."""

    GRADIENT = auto()
    # Newton's direction, or why the gradient took its place.
    HESSIAN = auto()
    NOT_DOWNHILL = auto()
    NO_INVERSE = auto()
    # Powell's. AXIS_AGAIN is the first axis after the directions were reset.
    AXIS = auto()
    AXIS_AGAIN = auto()
    EARLIER_MOVE = auto()
    MOVE = auto()


class End(StrEnum):
    """Why a descent ended. The values are saved too."""

    LEVEL = auto()
    SETTLED = auto()
    LINES_DONE = auto()
    OUT_OF_LINES = auto()
    OUT_OF_TIME = auto()
    SADDLE = auto()
    WRONG_EXTREMUM = auto()
    STILL_FALLING = auto()
    UNBOUNDED = auto()
    STALLED = auto()
    NO_GRADIENT = auto()


# The status, the heading and the message of each.
_ENDS = {
    End.LEVEL: (
        Status.CONVERGED,
        "Converged",
        "The gradient is near 0, and this is a local ‹minimum|maximum›.",
    ),
    End.SETTLED: (
        Status.CONVERGED,
        "Converged",
        "The point has stopped moving, and it is a local ‹minimum|maximum›.",
    ),
    End.LINES_DONE: (
        Status.COMPLETED,
        "Lines done",
        "It has searched the {lines} asked for, and has not yet converged.",
    ),
    End.OUT_OF_LINES: (
        Status.MAX_EVALS,
        "Not converged",
        "Its budget of {lines} is spent, and f was still ‹falling|rising›.",
    ),
    End.OUT_OF_TIME: (
        Status.MAX_EVALS,
        "Not converged",
        "This formula is costly, so the budget was spent after {lines}.",
    ),
    End.SADDLE: (
        Status.NOT_UNIMODAL,
        "A saddle point",
        "f is level here, but it curves up one way and down another, so this is no ‹minimum|maximum›.",
    ),
    End.WRONG_EXTREMUM: (
        Status.NOT_UNIMODAL,
        "A ‹maximum|minimum›",
        "f is level here, but this is a ‹maximum|minimum›, not a ‹minimum|maximum›. Start elsewhere.",
    ),
    End.STILL_FALLING: (
        Status.NOT_UNIMODAL,
        "Not a ‹minimum|maximum›",
        "The descent has stopped, but f still ‹falls|rises› from here. Try another line search or start.",
    ),
    End.UNBOUNDED: (
        Status.UNBOUNDED,
        "No ‹minimum|maximum›",
        "f keeps ‹falling|rising› as far as it was followed: it is unbounded, or never reaches its "
        "‹lowest|highest› value.",
    ),
    End.STALLED: (
        Status.PRECISION_LIMIT,
        "Stalled",
        "The search finds no ‹lower|higher› point, although the gradient is not 0. The cause may be "
        "a corner, a pole or an edge of f, rounding, or too rough a search.",
    ),
    End.NO_GRADIENT: (
        Status.UNDEFINED,
        "No direction",
        "The gradient is undefined or infinite here. Powell’s directions need none.",
    ),
}


@dataclass(frozen=True, repr=False, eq=False)
class SearchedLine:
    choice: Choice
    # At the line's point, if the direction came from it.
    gradient: Vector | None
    # The last is the search. Before it come any search for a bracket, and any tries that failed.
    runs: tuple[Record, ...]
    # Whether the descent went to the search's answer. It does not, unless f is better there.
    moved: bool

    @property
    def line(self) -> Line:
        return cast(Line, self.runs[-1].problem.f)

    @property
    def alpha(self) -> float:
        return self.runs[-1].x if self.moved else 0.0

    @lazy
    def end(self) -> Vector:
        return self.line.point_at(self.alpha)

    @lazy
    def cost(self) -> int:
        """Evaluations of φ and its derivatives. A gradient counts as one more, and so does a Hessian."""
        has_hessian = self.choice in (Choice.HESSIAN, Choice.NOT_DOWNHILL, Choice.NO_INVERSE)
        return sum(len(run.calls) for run in self.runs) + (self.gradient is not None) + has_hessian


@dataclass(frozen=True, repr=False, eq=False)
class DescentRecord:
    problem: DescentProblem
    lines: tuple[SearchedLine, ...]
    end: End

    @lazy
    def path(self) -> list[Vector]:
        return [self.problem.start, *(line.end for line in self.lines)]

    @lazy
    def values(self) -> list[float]:
        """The user's own f at each point of the path."""
        return [self.problem.f(point) for point in self.path]

    @property
    def fun(self) -> float:
        return self.values[-1]

    @lazy
    def costs(self) -> list[int]:
        """The evaluations that it took to reach each point of the path."""
        return list(accumulate((line.cost for line in self.lines), initial=0))

    @property
    def nfev(self) -> int:
        return sum(run.nfev for line in self.lines for run in line.runs)

    @property
    def njev(self) -> int:
        slopes = sum(run.njev for line in self.lines for run in line.runs)
        return slopes + (len(self.lines) if self.problem.directions.use_gradient else 0)

    @property
    def nhev(self) -> int:
        curvatures = sum(run.nhev for line in self.lines for run in line.runs)
        return curvatures + (len(self.lines) if self.problem.directions is Directions.NEWTON else 0)

    @property
    def status(self) -> Status:
        return _ENDS[self.end][0]

    @property
    def outcome(self) -> str:
        """The status as a heading."""
        return oriented(_ENDS[self.end][1], self.problem.maximize)

    @property
    def message(self) -> str:
        said = _ENDS[self.end][2].format(lines=counted(len(self.lines), "line"))
        return oriented(said, self.problem.maximize)

    @lazy
    def remarks(self) -> tuple[str, ...]:
        count = sum(line.choice in (Choice.NOT_DOWNHILL, Choice.NO_INVERSE) for line in self.lines)
        if not count:
            return self.problem.remarks
        said = (
            f"On {counted(count, 'line')}, Newton’s direction did not exist or was no ‹descent|ascent› "
            "direction, so ‹−|+›∇f was taken."
        )
        return (*self.problem.remarks, oriented(said, self.problem.maximize))

    @property
    def table(self) -> list[dict[str, Any]]:
        """One row for each line. `f` is the value at `new_point`."""
        return [
            {
                "line": number,
                "point": line.line.through,
                "gradient": line.gradient,
                "direction": line.line.direction,
                "alpha": line.alpha,
                "new_point": line.end,
                "f": value,
                "evaluations": line.cost,
            }
            for number, (line, value) in enumerate(zip(self.lines, self.values[1:], strict=True), 1)
        ]
