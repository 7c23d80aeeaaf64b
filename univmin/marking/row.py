"""One iteration of the student's working, as a rule sees it.

A rule says what each quantity should be, and gets back the student's own, or the right one if they did
not write it down. It need not know whether the working is a table or a plain list of points.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import permutations
from typing import TypeVar

from univmin.base.wording import digits_apart, format_number
from univmin.marking.headings import FUNCTIONS, LISTED, label, value_role
from univmin.marking.paths import Point, Slip, Standing
from univmin.marking.pen import Expected, Pen
from univmin.marking.rounding import Value, exactly, may_be_less, worked
from univmin.marking.slips import WRONG_WAY, habits_with_values
from univmin.marking.tables.cells import plain

_Option = TypeVar("_Option")


class Row:
    def __init__(self, pen: Pen, is_skipped: bool = False) -> None:
        """A skipped iteration has no row in the table."""
        self.pen = pen
        self.convention = pen.convention
        self.problem = pen.sheet.problem
        self.options = self.problem.options
        self.bounds = self.problem.bounds or (0.0, 0.0)
        self.decimals = pen.sheet.decimals
        self.index = -1 if is_skipped else pen.path.next_row
        self.is_list = pen.sheet.reading.is_list and not is_skipped
        # For the columns of words: the row's quantities by role, the two that its decision compares,
        # and the words that describe that decision.
        self.values: dict[str, Value] = {}
        self.compared: tuple[Value, Value] | None = None
        self.outcome: set[str] = set()
        # A line search's conditions, each with the quantity that must be the smaller first.
        self.conditions: dict[str, tuple[Value, Value]] = {}
        self._earlier_standings = pen.path.standings[-2:]
        pen.path.is_complete = False

    @property
    def standing(self) -> Standing:
        """As the row has concluded."""
        return self.pen.path.standings[-1]

    # Reading the student's numbers.

    def given(self, *xs: float, topic: str = "start") -> list[Point]:
        """Points that the problem states. A list may begin with them."""
        points = [Point(exactly(x), {}) for x in xs]
        self.pen.path.first_point = points[-1].x
        if self.is_list and self.convention(f"{topic} listed", {False: "", True: ""}):
            return self._next_in_list(points)
        return points

    def carry(self, role: str, point: Point) -> Point:
        """A point from the row before, which a table shows again."""
        return point if self.is_list else self._point(self.index, role, point, is_new=False)

    def carry_all(self, roles: Sequence[str], points: Sequence[Point]) -> list[Point]:
        return [self.carry(role, point) for role, point in zip(roles, points, strict=True)]

    def place(self, role: str, *xs: Value, slips: Mapping[str, Value] | None = None) -> Point:
        """A new point. It is at the first of `xs`, unless the student has one of the others."""
        point = Point(xs[0], {})
        if self.is_list:
            return self._next_in_list([point], xs[1:], slips)[0]
        return self._point(self.index, role, point, True, xs[1:], slips)

    def place_together(
        self, points: Mapping[str, Value | Point], slips: Mapping[str, Value] | None = None
    ) -> list[Point]:
        """New points and kept ones. A list may give them in any order, and may repeat the kept ones."""
        placed = {role: at if isinstance(at, Point) else Point(at, {}) for role, at in points.items()}
        new = [role for role, at in points.items() if not isinstance(at, Point)]
        if not self.is_list:
            return [
                self._point(self.index, role, point, role in new, (), slips) for role, point in placed.items()
            ]
        repeats = len(new) < len(points) and self.convention("kept points listed", {False: "", True: ""})
        roles = list(points) if repeats else new
        if roles:
            placed |= zip(roles, self._next_in_list([placed[role] for role in roles], (), slips), strict=True)
        return list(placed.values())

    def number(self, role: str, *values: Value, is_new: bool = False, is_due: bool = True) -> Value:
        """Any other quantity. If books define it in several ways, the table must keep to one."""
        if role not in self.pen.sheet.columns:
            return values[0]
        value = values[self.convention(role, dict.fromkeys(range(len(values)), ""))]
        return self._read(self.index, role, Expected([value]), is_new, is_due) or value

    def numbers_ahead(self, *roles: str) -> list[float]:
        """The student's numbers for points that the rule leaves to them, or the ends that show them."""
        sheet = self.pen.sheet
        if self.is_list:
            cells = [sheet.cell(self.pen.path.next_row + ahead, LISTED) for ahead in range(len(roles))]
        elif self.has_column(*roles):
            cells = [sheet.cell(self.index, role) for role in roles]
        else:
            cells = [sheet.cell(self.pen.path.next_row + (self.index >= 0), end) for end in "ab"]
        return [cell.number.value for cell in cells if cell and cell.number]

    def has_column(self, *roles: str) -> bool:
        """Whether this row of a table shows any of them."""
        return self.index >= 0 and any(role in self.pen.sheet.columns for role in roles)

    def f(self, point: Point, order: int = 0) -> Value:
        """f or a derivative, as the student has it. When maximizing it is negated, so rules only minimize."""
        value = point.written.get(order) or self.rounded(self._evaluated(point.x, order))
        return self.signed(value)

    def signed(self, value: Value) -> Value:
        return value if self.problem.sign == 1 else worked(lambda y: -y, value)

    # Deciding.

    def is_less(self, left: Value, right: Value, slip: str = "", *, of_f: bool = False) -> bool:
        """Whether left < right; either, if rounding leaves it open. With `slip`, the student may err.

        `of_f` says that the answer is the other one for a student who maximizes.
        """
        answers = [answer for answer in (True, False) if may_be_less(left, right, answer)]
        if not slip or len(answers) != 1:
            return self.pen.choose(answers or [False])
        fact = self.comparison_in_words(*(self.signed(value) if of_f else value for value in (left, right)))
        return self.decide(answers, [not answers[0]], slip, fact, opposite=not answers[0] if of_f else None)

    def comparison_in_words(self, left: Value, right: Value) -> str:
        """A true statement. A number that the row shows has the student's own heading and digits."""
        sheet = self.pen.sheet
        digits = digits_apart((left.written, right.written), 5)

        def in_words(number: float) -> str:
            for role in self.values:
                cell = sheet.cell(self.index, role)
                is_same = cell and cell.number and cell.number.value == number
                if cell and is_same and role not in sheet.words.rule.points:
                    heading = sheet.reading.table.headings[sheet.columns[role]]
                    written = plain(cell.text).rpartition("=")[2].strip().replace("-", "−")
                    return f"{heading.strip() or label(role)} = {written}"
            return format_number(number, digits)

        if left.written == right.written:
            relation = "equal to"
        elif left.written < right.written:
            relation = "less than"
        else:
            relation = "greater than"
        return f"{in_words(left.written)} is {relation} {in_words(right.written)}"

    def lowest(self, points: Sequence[Point], slip: str) -> int:
        """The index of the point that the student takes to be the lowest."""
        ways = list(zip(*(self.f(point).ways for point in points), strict=True))
        right = [index for index in range(len(points)) if any(way[index] == min(way) for way in ways)] or [0]
        wrong = [index for index in range(len(points)) if index not in right]
        fact = f"the ‹lowest|highest› value is at {format_number(points[right[0]].x.written, 5)}"
        return self.decide(right, wrong, slip, fact, opposite=ways[0].index(max(ways[0])))

    def decide(
        self,
        right: Sequence[_Option],
        wrong: Sequence[_Option],
        slip: str,
        fact: str,
        opposite: object = None,
    ) -> _Option:
        """One of the right options, or a wrong one as a slip. `opposite` is what maximizing would choose."""
        path = self.pen.path
        option = self.pen.choose([*right, *wrong] if self.pen.may_slip else right)
        if option in right:
            path.has_minimized = path.has_minimized or (opposite is not None and opposite not in right)
            return option
        iteration = path.iterations + 1
        made = Slip(0, 0, iteration, f"In iteration {iteration}, {fact}.", slip, is_decision=True)
        # One wrong decision is a slip. To make every one wrongly is to go the wrong way.
        if option == opposite and not path.has_minimized and any(old.is_decision for old in path.slips):
            made = _as_wrong_way(made)
            path.slips = tuple(_as_wrong_way(old) if old.is_decision else old for old in path.slips)
        self.pen.hide_slip(made)
        return option

    def slips_into(self, habit: str, text: str) -> bool:
        """Whether the student makes a slip that spoils several cells. It is marked in the first of them."""
        if not (self.pen.may_slip and self.pen.choose((False, True))):
            return False
        self.pen.hide_slip(Slip(0, 0, self.pen.path.iterations + 1, text, habit, is_habit=True))
        return True

    def conclude(self, standing: Standing, *outcome: str) -> None:
        """Ends the row. `outcome` holds the keys of `decisions.PHRASES` that are true of it, or a role."""
        self.pen.path.standings = (*self._earlier_standings, standing)
        self.outcome |= set(outcome)

    def is_within_tolerance(self, upper: Value, lower: Value) -> bool:
        return bool(abs(upper.written - lower.written) <= self.options.get("tol", 0))

    # Cells.

    def _next_in_list(
        self, points: list[Point], others: Sequence[Value] = (), slips: Mapping[str, Value] | None = None
    ) -> list[Point]:
        path = self.pen.path
        sheet = self.pen.sheet
        rows = range(path.next_row, min(path.next_row + len(points), len(sheet.rows)))
        cells = [sheet.cell(row, LISTED) for row in rows]
        numbers = [cell.number.value if cell and cell.number else math.nan for cell in cells]

        def misfit(order: tuple[int, ...]) -> float:
            pairs = zip(order, numbers, strict=True)
            return sum(math.sqrt(points[index].x.distance_to(number)) for index, number in pairs)

        found = list(points)
        for row, index in zip(
            rows, min(permutations(range(len(points)), len(rows)), key=misfit), strict=True
        ):
            found[index] = self._point(row, LISTED, points[index], True, others, slips)
        path.next_row = rows.stop
        path.is_complete = len(rows) == len(points)
        return found

    def _point(
        self,
        row: int,
        role: str,
        point: Point,
        is_new: bool,
        others: Sequence[Value] = (),
        slips: Mapping[str, Value] | None = None,
    ) -> Point:
        """Reads the point's own cell, and those of f and its derivatives there."""
        slips_before = len(self.pen.path.slips)
        expected = Expected([point.x, *others], is_point=True, habits=lambda: slips or {})
        x = self._read(row, role, expected, is_new, not self.pen.sheet.shows_above(row, point.x.written))
        if x is None:
            x = self.rounded(point.x) if is_new else point.x
        has_moved = len(self.pen.path.slips) > slips_before and x != point.x
        written = {} if has_moved else dict(point.written)
        self.values[role] = x
        for order in range(len(FUNCTIONS)):
            if (column := value_role(role, order)) in self.pen.sheet.columns:
                known = [written[order]] if order in written else []
                expected = self._value_at(x, order, known)
                if value := self._read(row, column, expected, is_new and not known, not known):
                    written[order] = value
        return Point(x, written)

    def _value_at(self, x: Value, order: int, known: list[Value]) -> Expected:
        functions = self.pen.sheet.functions
        return Expected(
            [*known, self._evaluated(x, order)],
            of_function=(x.written, order),
            habits=lambda: habits_with_values(functions, x, order),
        )

    def _read(
        self, row: int, role: str, expected: Expected, is_new: bool, is_due: bool = False
    ) -> Value | None:
        """None if the cell is absent or blank. Only what a row before has shown may be left blank."""
        cell = self.pen.sheet.cell(row, role)
        if cell is None:
            return None
        column = self.pen.sheet.columns[role]
        if cell.number is None:
            if (is_new or is_due) and not self.is_list:
                self.pen.mark_missing(row, column)
            return None
        self.pen.path.is_complete = self.pen.path.is_complete or is_new
        self.values[role] = self.pen.compare(row, column, cell, expected)
        return self.values[role]

    def _evaluated(self, x: Value, order: int) -> Value:
        return Value(*(self.pen.sheet.functions.at(way, order) for way in x))

    def rounded(self, value: Value) -> Value:
        return value.rounded(10.0**-self.decimals)


def _as_wrong_way(slip: Slip) -> Slip:
    return slip._replace(name=WRONG_WAY, is_habit=True)
