"""Where a descent along an envelope stands, and how that is written and drawn."""

import math
from collections.abc import Sequence
from typing import cast

from univmin.base.wording import digits_apart, format_number, oriented
from univmin.solving.envelope import Envelope
from univmin.solving.events import Evaluation, Point
from univmin.solving.record import Record
from univmin.teaching.contract import View
from univmin.teaching.marks import Dot, Highlight, Mark
from univmin.teaching.pictures.family import Family
from univmin.teaching.pictures.worst_case_fit import data_fitted, fit_marks, fit_view
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import MOST_DIGITS, length
from univmin.teaching.spans import hull, width
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Step, Strip

# A move shorter than this share of the whole picture gets a closer view.
SHORT_MOVE = 0.08
WAYS = {-1: "left", 1: "right"}


def opening(text: str) -> str:
    """As the start of a sentence."""
    return text[:1].upper() + text[1:]


def times(coefficient: str, factor: str) -> str:
    """Such as "3t", "−t" or "(1/2)t"."""
    sign = "−" if coefficient.startswith("−") else ""
    size = coefficient.removeprefix("−")
    if "/" in size or "e" in size:
        size = f"({size})"
    return sign + ("" if size == "1" else size) + factor


def plus(first: str, second: str) -> str:
    return f"{first} − {second[1:]}" if second.startswith("−") else f"{first} + {second}"


class EnvelopeScene(Scene):
    strip = Strip.NONE

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.envelope = cast(Envelope, self.problem.f)
        self.name = self.envelope.name
        self.letter = self.problem.variable
        self.remark_columns = (oriented("‹top|bottom› line", self.problem.maximize),)
        if not all(math.isfinite(t + height) for t, height in run.evaluations):
            raise ValueError("A descent visits only finite points, so this run comes from a damaged file.")
        self.start = run.evaluations[0][0]
        self.end = run.evaluations[-1][0]
        self.family = self.family_drawn()
        self.data = self.data_drawn()
        self.direction = 0
        self.here = Named(self.letter, self.start)
        # The lines that meet at the point reached. The last is followed from there.
        self.meeting: Sequence[int] = ()
        self.close_view: Focus | None = None

    def family_drawn(self) -> Family:
        return Family(self.envelope, self.start, self.end, self.problem.bounds)

    def data_drawn(self) -> list[Point]:
        return [] if self.problem.maximize else data_fitted(self.envelope)

    def beside(self) -> View | None:
        return fit_view(self.data, self.start, self.end) if self.data else None

    def written(self, value: float, among: Sequence[float] = ()) -> str:
        """A place or a height, with the digits to tell it from the others."""
        return format_number(value, digits_apart((value, *among)), zeros=True)

    def coefficient(self, value: float) -> str:
        return format_number(value)

    def place(self, t: float, among: Sequence[float] = ()) -> str:
        return f"{self.letter} = {self.written(t, among)}"

    def slope(self, line: int) -> str:
        return self.coefficient(float(self.envelope.slopes[line]))

    def equation(self, line: int) -> str:
        intercept = float(self.envelope.intercepts[line])
        if not self.envelope.slopes[line]:
            return self.coefficient(intercept)
        rising = times(self.slope(line), self.letter)
        return plus(rising, self.coefficient(intercept)) if intercept else rising

    @property
    def own_height(self) -> float:
        return self.problem.sign * (self.here.f or 0.0)

    def height_here(self) -> str:
        return f"F({self.written(self.here.x)}) = {self.written(self.own_height)}"

    def change_to(self, value: float) -> str:
        """How the envelope's height changes in a move from here."""
        before = self.own_height
        after = self.problem.sign * value
        if before == after:
            return "changes by less than rounding"
        if digits_apart((before, after)) > MOST_DIGITS:
            return f"‹falls|rises› by {length(after - before)}"
        return f"‹falls|rises› from {self.written(before, [after])} to {self.written(after, [before])}"

    def slope_check(self, line: int, direction: int) -> Check:
        own = self.envelope.slopes[line]
        comparison = "its slope is 0"
        if own:
            comparison = f"its slope {self.slope(line)} is {'positive' if own > 0 else 'negative'}"
        question = f"Does {self.name(line)} ‹fall|rise› to the {WAYS[direction]}?"
        return Check(question, self.family.slope(line) * direction < 0, comparison)

    def arrive(self, t: float, value: float, *lines: int) -> None:
        self.here = Named(self.letter, t, value)
        self.meeting = lines

    def call(self, label: str, t: float, value: float) -> Evaluation:
        return Evaluation(label, t, self.problem.sign * value + 0.0, 0)

    def focus_for(self, t: float) -> Focus | None:
        """For a move to t. The view changes only if the move is short, or the one before was."""
        move = t - self.here.x
        was_close = self.close_view is not None
        self.close_view = None
        if 0 < abs(move) < SHORT_MOVE * width(self.family.span):
            self.close_view = Focus(xs=(self.here.x - move, t + 2 * move))
        return self.close_view or (self.family.whole if was_close else None)

    def same_view(self) -> Focus:
        """For the result, which would otherwise choose new heights, and move a line that is being dragged."""
        return self.close_view or Focus(xs=(self.here.x,), heights=self.family.whole.heights)

    def way_so_far(self, active: Sequence[int], rivals: Sequence[int] = ()) -> list[Mark]:
        return [
            *self.family.marks(active, self.direction, rivals),
            Highlight("descent", hull((self.start, self.here.x)), "the way so far"),
            *fit_marks(self.data, self.here.x),
        ]

    def picture(self, active: Sequence[int], rivals: Sequence[int] = ()) -> list[Mark]:
        return [*self.way_so_far(active, rivals), Dot("best", self.here.x, self.here.f, self.here.name)]

    def step(self, statement: str, beat: Beat, sentence: str, decision: Decision) -> Step:
        """With the picture and the variables as they now stand."""
        line = self.meeting[-1]
        numbers: dict[str, float | str] = {"L": f"{self.name(line)}: {self.equation(line)}"}
        if self.direction:
            numbers["direction"] = WAYS[self.direction]
        return Step(
            statement=statement,
            beat=beat,
            sentence=opening(sentence),
            decision=decision,
            marks=self.picture(self.meeting),
            points=[self.here],
            numbers=numbers,
        )
