"""A path: one explanation of the working so far, with the marks and slips that it implies."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from univmin.marking.rounding import Value

Status = Literal["right", "follows", "wrong", "missing", "unchecked", "label"]


class Point(NamedTuple):
    x: Value
    # The values of f (0), f′ (1) and f″ (2) that the student has written for it.
    written: dict[int, Value]


class Standing(NamedTuple):
    """Where the search stands after a row."""

    best: Point
    # The newest point.
    latest: Point
    bracket: tuple[Value, Value] | None = None
    # Whether the method has met its stopping rule, and whether it then cannot go on.
    may_stop: bool = False
    must_stop: bool = False
    # Besides the best point and the bracket's middle, what may be given as the answer.
    latest_is_answer: bool = False
    step_length: Value | None = None


class Mark(NamedTuple):
    """Rows and columns are counted from 0. The closing lines come after the rows."""

    row: int
    column: int
    status: Status
    note: str = ""


class Miss(NamedTuple):
    """A number of the student's beside the method's, where a chart can show them."""

    row: int
    column: int
    written: float
    wanted: float
    # The point and the order of the derivative, for values of f, f′ or f″. Otherwise they are points.
    of_function: tuple[float, int] | None = None
    # After a wrong decision, the student's bracket and the method's.
    brackets: tuple[tuple[float, ...], tuple[float, ...]] | None = None


class Slip(NamedTuple):
    # Where it shows, as in a Mark, and the iteration in which it was made, from 1.
    row: int
    column: int
    iteration: int
    text: str
    # The name of a known slip. One that is a habit counts once, however often it is made.
    name: str = ""
    is_habit: bool = False
    is_decision: bool = False
    miss: Miss | None = None


@dataclass
class Path:
    # The rule's own record of its last row, and the next row of the table to be read.
    state: Any = None
    next_row: int = 0
    iterations: int = 0
    # Those of them that came before the table's first row.
    skipped: int = 0
    # The iterations, from 1, that the table's counter passes over.
    left_out: tuple[int, ...] = ()
    # Whether the last iteration's new points were written down.
    is_complete: bool = True
    # The last three rows' standings, and the start from which the first step was taken.
    standings: tuple[Standing, ...] = ()
    first_point: Value | None = None
    marks: tuple[list[Mark], ...] = ()
    slips: tuple[Slip, ...] = ()
    # Whether to go on from the student's slips. If not, the method's own numbers and decisions are taken.
    explains_slips: bool = True
    # A wrong decision that no cell has shown yet.
    hidden_slip: Slip | None = None
    # Whether the student has yet kept the lower of two values.
    has_minimized: bool = False
    # The choice made for each thing that books do differently, and the sentences that say so.
    conventions: dict[str, int] = field(default_factory=dict)
    variants: tuple[str, ...] = ()
    # The sum of the right cells' errors, each as a share of its allowance.
    misfit: float = 0.0

    @property
    def slips_in_order(self) -> list[Slip]:
        return sorted(self.slips, key=lambda slip: (slip.row, slip.column))

    @property
    def slip_count(self) -> int:
        slips = [*self.slips, self.hidden_slip] if self.hidden_slip else self.slips
        habits = {slip.name for slip in slips if slip.is_habit}
        return len(habits) + sum(not slip.is_habit for slip in slips)

    @property
    def cost(self) -> tuple[int, float]:
        """Fewest slips first, and known ones. A variant is named only if it explains the digits better."""
        unexplained = sum(not slip.name for slip in self.slips)
        liberties = len(self.variants) / 2 + len(self.left_out)
        return self.slip_count, self.misfit + liberties + len(self.slips) + unexplained
