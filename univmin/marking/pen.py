"""The marker's pen: compares cells with what they should be, and records marks and slips on one path."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from univmin.base.wording import format_number
from univmin.marking.paths import Mark, Miss, Path, Slip, Status
from univmin.marking.rounding import Value, exactly, slipped
from univmin.marking.sheet import Sheet
from univmin.marking.slips import slip_of_the_pen
from univmin.marking.tables.cells import Cell, Number, read_cell

_Option = TypeVar("_Option")
# A row with more slips than this is past explaining, and trying would take too long.
_SLIPS_EXPLAINED = 2
# Shown arithmetic has rounded terms, so it may miss its result by this share.
_ARITHMETIC_SHARE = 0.01


class TooManySlips(Exception):
    """Ends a path that has more slips than the search now looks for."""


class Expected(NamedTuple):
    """What a cell should hold: any of `values`."""

    values: Sequence[Value]
    is_point: bool = False
    # For a value of f or of a derivative: the point, and the order of the derivative.
    of_function: tuple[float, int] | None = None
    # The results of known slips, by name. Each counts once, however often it is made.
    habits: Callable[[], Mapping[str, Value]] = dict


class Pen:
    """Where there are several explanations, `plan` says which to take. Beyond it, the first is taken."""

    def __init__(
        self, sheet: Sheet, before: Path, plan: tuple[int, ...] = (), most_slips: float = math.inf
    ) -> None:
        self._most_slips = most_slips
        self.sheet = sheet
        self.marks: list[Mark] = []
        self.path = replace(before, marks=(*before.marks, self.marks), conventions=dict(before.conventions))
        self._plan = plan
        self._earlier_slips = len(before.slips)
        # Each choice that was made, with the number of options that it had.
        self.choices: list[tuple[int, int]] = []

    def choose(self, options: Sequence[_Option]) -> _Option:
        if len(options) == 1:
            return options[0]
        made = len(self.choices)
        index = self._plan[made] if made < len(self._plan) else 0
        self.choices.append((index, len(options)))
        return options[index]

    def convention(self, topic: str, options: Mapping[_Option, str]) -> _Option:
        """One of the ways in which books differ, kept for the whole table. Each has a sentence, or ""."""
        if topic not in self.path.conventions:
            self.path.conventions[topic] = self.choose(range(len(options)))
            self.remark(list(options.values())[self.path.conventions[topic]])
        return list(options)[self.path.conventions[topic]]

    def remark(self, variant: str) -> None:
        if variant and variant not in self.path.variants:
            self.path.variants += (variant,)

    @property
    def may_slip(self) -> bool:
        in_this_row = len(self.path.slips) - self._earlier_slips
        return self.path.explains_slips and self.path.hidden_slip is None and in_this_row < _SLIPS_EXPLAINED

    def mark(self, row: int, column: int, status: Status, note: str = "") -> None:
        self.marks.append(Mark(row, column, status, note))

    def mark_missing(self, row: int, column: int) -> None:
        self.mark(row, column, "missing", "It has not been filled in.")

    def mark_wrong(self, slip: Slip) -> None:
        self.path.slips += (slip,)
        self._count_slips()
        self.mark(slip.row, slip.column, "wrong", f"{slip.text} {slip.name}".strip())

    def hide_slip(self, slip: Slip) -> None:
        """A slip that has no cell of its own. It is marked in the first cell that shows it."""
        self.path.hidden_slip = slip
        self._count_slips()

    def _count_slips(self) -> None:
        if self.path.slip_count > self._most_slips:
            raise TooManySlips

    def show_hidden_slip(self, row: int, column: int) -> None:
        """This cell is the first to show a wrong decision."""
        assert self.path.hidden_slip is not None
        slip = self.path.hidden_slip
        self.path.hidden_slip = None
        self.mark_wrong(slip._replace(row=row, column=column))

    def compare(self, row: int, column: int, cell: Cell, expected: Expected) -> Value:
        """Marks a cell that holds a number. Gives the value to go on with."""
        number = cell.number
        assert number is not None
        allowed = self.sheet.allowance(number, column)
        nearest = min(expected.values, key=lambda value: value.distance_to(number.value))
        distance = nearest.distance_to(number.value)
        if distance == math.inf:
            self.mark(row, column, "unchecked", "It cannot be worked out from the numbers before it.")
            return exactly(number.value)
        if distance > allowed:
            self.mark_wrong(self._slip(row, column, number, nearest, expected))
            # The student may have gone on with the wrong number, or only have copied it down wrongly.
            if not self.path.explains_slips or (self.may_slip and not self.choose((True, False))):
                return nearest.rounded(number.unit) if number.unit < 1 else nearest
            return slipped(number.value, min(number.unit, allowed))

        self.path.misfit += distance / allowed
        if self.path.hidden_slip and expected.is_point and self._differs_from_above(row, column, number):
            self.show_hidden_slip(row, column)
        elif cell.worked_out is not None and _misses(cell.worked_out, number.value, allowed):
            text = f"The result is right, but the arithmetic shown comes to {_like(cell.worked_out, number)}."
            self.mark_wrong(Slip(row, column, self.path.iterations + 1, text))
        else:
            self.mark(row, column, "right")
        # Further digits that neither round nor cut off to this number were not the student's.
        reach = min(number.unit or allowed, allowed)
        return nearest.after_writing(number.value, reach, expected.is_point)

    def _differs_from_above(self, row: int, column: int, number: Number) -> bool:
        if not 0 < row < len(self.sheet.rows):
            return True
        above = self.sheet.rows[row - 1][column].number
        return above is None or above.value != number.value

    def _slip(self, row: int, column: int, number: Number, nearest: Value, expected: Expected) -> Slip:
        allowed = self.sheet.allowance(number, column)
        wanted = next(way for way in nearest if math.isfinite(way))

        def is_right(value: float) -> bool:
            return nearest.distance_to(value) <= min(allowed, number.unit * 0.6)

        results = expected.habits().items()
        habit = next((name for name, value in results if value.distance_to(number.value) <= allowed), "")
        name = habit or slip_of_the_pen(number, is_right)
        text = f"You have {_like(number.value, number)}, but it should be {_like(wanted, number, allowed)}."
        slip = Slip(row, column, self.path.iterations + 1, text, name, is_habit=bool(habit))
        if not (expected.is_point or expected.of_function):
            return slip
        shown = read_cell(_like(wanted, number, allowed)).number
        miss = Miss(row, column, number.value, shown.value if shown else wanted, expected.of_function)
        return slip._replace(miss=miss)


def _misses(worked_out: float, result: float, allowed: float) -> bool:
    return abs(worked_out - result) > 3 * allowed + _ARITHMETIC_SHARE * abs(result)


def _like(value: float, number: Number, allowed: float = math.inf) -> str:
    """To the student's own decimals, or to more if the cell is held to more."""
    unit = min(number.unit or allowed, allowed)
    if not 1e-12 < unit < 10 or abs(value) > 1e12:
        return format_number(value, max(number.significant_digits, 4))
    return f"{value:.{math.ceil(-math.log10(unit) - 0.01)}f}".replace("-", "−")
